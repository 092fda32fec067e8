//! The keys of tables, columns, units and choices, where a message names them.
//!
//! The command's English shows the key, which is what its options take. Everything else shows the
//! label.

use super::{Arg, Lang, Msg};

const KEY: &str = "declared";

#[derive(Clone, Copy)]
pub enum Family {
    Table,
    /// A column or a setting.
    Field,
    Unit,
    /// One of a cell's fixed words.
    Word,
    /// What a layer of a GIS is taken for.
    Role,
}

impl Family {
    fn prefix(self) -> &'static str {
        match self {
            Self::Table => "input",
            Self::Field => "field",
            Self::Unit => "unit",
            Self::Word => "word",
            Self::Role => "role",
        }
    }

    pub fn named(self, key: &str) -> Msg {
        let args = [("member", key), ("family", self.prefix()), ("analysis", "")];
        Msg::Keyed {
            key: KEY.into(),
            args: args.map(|(name, text)| (name.into(), text.into())).into(),
        }
    }

    pub fn list<'a>(self, keys: impl IntoIterator<Item = &'a str>) -> Msg {
        Msg::list(keys.into_iter().map(|key| self.named(key)))
    }
}

impl Msg {
    /// The key, the family and the analysis of what [`Family::named`] made.
    fn declared(&self) -> Option<[&str; 3]> {
        let Self::Keyed { key, args } = self else {
            return None;
        };
        let text = |place: usize| match args.get(place)? {
            (_, Arg::Msg(Self::Verbatim(text))) => Some(text.as_str()),
            _ => None,
        };
        (key == KEY).then_some(())?;
        Some([text(0)?, text(1)?, text(2)?])
    }

    pub(crate) fn declared_key(&self) -> Option<&str> {
        self.declared().map(|[key, ..]| key)
    }

    /// Tells the keys in the message whose they are, since an analysis may label one its own way.
    pub(crate) fn declare_in(&mut self, analysis: &str) {
        match self {
            Self::Keyed { key, args } if key == KEY => args[2].1 = analysis.into(),
            Self::Keyed { args, .. } => {
                for (_, arg) in args {
                    if let Arg::Msg(inner) = arg {
                        inner.declare_in(analysis);
                    }
                }
            }
            Self::Located { whole, .. } => whole.declare_in(analysis),
            Self::List { items, .. } => items.iter_mut().for_each(|it| it.declare_in(analysis)),
            Self::Verbatim(_) | Self::Number(..) | Self::Field { .. } => {}
        }
    }
}

impl Lang {
    /// `None` for any other message. A key without a label stands for itself.
    pub(super) fn declared_label(self, message: &Msg) -> Option<String> {
        let [key, family, analysis] = message.declared()?;
        let label = self.scoped_label(family, analysis, key);
        Some(if label.name.contains(Self::MISSING) {
            key.into()
        } else if family == Family::Field.prefix() {
            self.text(&crate::msg!("quoted", name = label.with_unit()))
        } else {
            label.name
        })
    }

    pub(super) fn declared_text(self, message: &Msg) -> Option<String> {
        match self {
            Self::En => message.declared_key().map(String::from),
            Self::Uk => self.declared_label(message),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::msg;

    #[test]
    fn only_the_commands_english_shows_a_key() {
        let message = msg!("empty-cell", key = Family::Field.named("load_kw"));
        assert!(Lang::En.text(&message).contains(" load_kw,"));
        assert!(Lang::En.text_without_flags(&message).contains("“Load, kW”"));
        assert!(Lang::Uk.text(&message).contains("«Навантаження, кВт»"));
        let list = Family::Field.list(["from", "to"]);
        assert_eq!(Lang::En.text_without_flags(&list), "“From”, “To”");
    }
}
