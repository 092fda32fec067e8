//! Messages for a reader who has no command line.
//!
//! A catalogue names a flag only in a bracket that opens with it, such as `(--open c)`.

use super::{Arg, Lang, Msg};

/// These stand in for the brackets of an argument, which may be the user's own text, while the
/// catalogue's are looked for. Unicode keeps them for such internal use.
const HIDDEN_OPEN: &str = "\u{fdd0}";
const HIDDEN_CLOSE: &str = "\u{fdd1}";

impl Lang {
    /// Like [`Lang::text`], without the brackets that name command-line flags, and with labels in
    /// place of keys.
    pub fn text_without_flags(self, message: &Msg) -> String {
        if let Some(label) = self.declared_label(message) {
            return label;
        }
        let (key, args) = match message {
            Msg::Keyed { key, args } => (key.clone(), args),
            Msg::Located { whole, .. } => return self.text_without_flags(whole),
            Msg::List { items, more } => {
                let plain = |item| Msg::Verbatim(self.text_without_flags(item));
                let items = items.iter().map(plain).collect();
                return self.text(&Msg::List { items, more: *more });
            }
            _ => return self.text(message),
        };
        let hide = |(name, arg): &(String, Arg)| {
            let Arg::Msg(inner) = arg else {
                return (name.clone(), arg.clone());
            };
            let text = self.text_without_flags(inner);
            let text = text.replace('(', HIDDEN_OPEN).replace(')', HIDDEN_CLOSE);
            (name.clone(), Msg::Verbatim(text).into())
        };
        let args = args.iter().map(hide).collect();
        remove_flags(&self.text(&Msg::Keyed { key, args }))
            .replace(HIDDEN_OPEN, "(")
            .replace(HIDDEN_CLOSE, ")")
    }
}

fn remove_flags(mut text: &str) -> String {
    let mut kept = String::new();
    while let Some((before, bracket)) = text.split_once("(--")
        && let Some((_, after)) = bracket.split_once(')')
    {
        kept += before.trim_end();
        text = after;
    }
    kept + text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::msg;

    #[test]
    fn flags_go_and_the_users_own_brackets_stay() {
        let name = "old (--as) lines (1).csv";
        let advice = msg!("taken-by-headers", file = name, name = name);
        let message = msg!("in-file", file = "(--x)", message = advice);
        assert_eq!(
            Lang::En.text_without_flags(&message),
            format!(
                "(--x): {name} was taken for this table by its headers alone. \
                 If it is something else, leave it out."
            )
        );
        assert_eq!(
            Lang::Uk.text_without_flags(&message).matches("--").count(),
            2
        );
    }
}
