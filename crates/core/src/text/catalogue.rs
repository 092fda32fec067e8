//! The Fluent catalogues, one per language.

use fluent_bundle::{FluentArgs, FluentBundle, FluentResource, FluentValue};
use serde::{Deserialize, Serialize};

use super::{Arg, Format, Msg};
use crate::msg;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Lang {
    #[default]
    En,
    Uk,
}

macro_rules! catalogues {
    ($($file:literal),*) => {
        [
            concat!($(include_str!(concat!("../../messages/en/", $file, ".ftl"))),*),
            concat!($(include_str!(concat!("../../messages/uk/", $file, ".ftl"))),*),
        ]
    };
}

/// The Fluent source of each of [`Lang::ALL`].
pub const CATALOGUES: [&str; 2] = catalogues!(
    "common",
    "quantities",
    "input",
    "sheets",
    "gis-files",
    "columns",
    "parts",
    "networks",
    "gis",
    "page",
    "report",
    "handovers",
    "fixes",
    "command",
    "feeder",
    "viewing",
    "drawing",
    "loops",
    "map",
    "full-model",
    "placement",
    "plan",
    "calibration",
    "outages",
    "markov",
    "reconstruction",
    "forecast",
    "outage-log",
    "thermal",
    "factors",
    "condition",
    "scheme",
    "diagrams",
    "risk",
    "life"
);

thread_local! {
    static BUNDLES: [std::cell::OnceCell<FluentBundle<FluentResource>>; 2] = Default::default();
}

/// How a column, a setting or a figure is shown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub name: String,
    pub unit: Option<String>,
    pub help: Option<String>,
}

impl Label {
    pub fn with_unit(&self) -> String {
        self.unit.as_ref().map_or_else(
            || self.name.clone(),
            |unit| format!("{}, {unit}", self.name),
        )
    }
}

impl Lang {
    pub const ALL: [Self; 2] = [Self::En, Self::Uk];
    /// Stands before the key of a message that a catalogue lacks. Tests look for it.
    pub const MISSING: char = '⟦';

    pub fn code(self) -> &'static str {
        match self {
            Self::En => "en",
            Self::Uk => "uk",
        }
    }

    /// From a tag such as `uk-UA` or `uk_UA.UTF-8`.
    pub fn from_tag(tag: &str) -> Option<Self> {
        let code = tag.split(['-', '_', '.']).next()?;
        Self::ALL
            .into_iter()
            .find(|lang| lang.code().eq_ignore_ascii_case(code))
    }

    pub fn text(self, message: &Msg) -> String {
        match message {
            Msg::Keyed { key, args } => self
                .declared_text(message)
                .or_else(|| self.look_up(key, None, args))
                .unwrap_or_else(|| missing(key)),
            Msg::Located { whole, .. } => self.text(whole),
            Msg::Verbatim(text) => text.clone(),
            Msg::Number(number, format) => self.number(*number, *format),
            Msg::Field { analysis, key } => self.label(analysis, key).with_unit(),
            Msg::List { items, more } => {
                let items: Vec<String> = items
                    .iter()
                    .map(|item| super::clip(&self.text(item), 60))
                    .collect();
                let items = items.join(", ");
                if *more == 0 {
                    items
                } else {
                    self.text(&msg!(
                        "list-more",
                        items = Msg::Verbatim(items),
                        more = *more
                    ))
                }
            }
        }
    }

    /// The label of a column, setting or figure: `field-ANALYSIS-KEY` if there is one, else
    /// `field-KEY`.
    pub fn label(self, analysis: &str, key: &str) -> Label {
        self.scoped_label("field", analysis, key)
    }

    /// [`Lang::label`], with the currency as the unit of a sum of money.
    pub fn priced_label(self, analysis: &str, key: &str, currency: Option<&Msg>) -> Label {
        self.family_label("field", analysis, key, currency)
    }

    /// The same for any family of keys, such as `input` and `result` for the titles of tables.
    pub fn scoped_label(self, family: &str, analysis: &str, key: &str) -> Label {
        self.family_label(family, analysis, key, None)
    }

    pub(crate) fn family_label(
        self,
        family: &str,
        analysis: &str,
        key: &str,
        currency: Option<&Msg>,
    ) -> Label {
        let keys = [
            format!("{family}-{analysis}-{key}"),
            format!("{family}-{key}"),
        ];
        let found = keys.iter().find_map(|key| {
            let attribute = |name| self.look_up(key, Some(name), &[]);
            let money = currency.and_then(|currency| {
                let args = [("currency".into(), currency.clone().into())];
                self.look_up(key, Some("money"), &args)
            });
            Some(Label {
                name: self.look_up(key, None, &[])?,
                unit: money.or_else(|| attribute("unit")),
                help: attribute("help"),
            })
        });
        found.unwrap_or_else(|| Label {
            name: missing(&keys[1]),
            unit: None,
            help: None,
        })
    }

    fn look_up(self, key: &str, attribute: Option<&str>, args: &[(String, Arg)]) -> Option<String> {
        let value = |arg: &Arg| match arg {
            Arg::Count(count) => FluentValue::from(count),
            Arg::Msg(message) => FluentValue::from(self.text(message)),
        };
        let args: FluentArgs = args
            .iter()
            .map(|(name, arg)| (name.as_str(), value(arg)))
            .collect();
        BUNDLES.with(|bundles| {
            let bundle = bundles[self as usize].get_or_init(|| self.bundle());
            let message = bundle.get_message(key)?;
            let pattern = attribute.map_or(message.value(), |name| {
                Some(message.get_attribute(name)?.value())
            })?;
            let mut errors = Vec::new();
            let text = bundle.format_pattern(pattern, Some(&args), &mut errors);
            // Long messages are wrapped in the catalogue, not on the screen. An abbreviation's point
            // also ends its sentence.
            Some(if errors.is_empty() {
                text.replace('\n', " ").replace(" од..", " од.")
            } else {
                missing(key)
            })
        })
    }

    fn bundle(self) -> FluentBundle<FluentResource> {
        let mut bundle = FluentBundle::new(vec![self.code().parse().unwrap_or_default()]);
        bundle.set_use_isolating(false);
        bundle.set_formatter(Some(match self {
            Self::En => |value, _| Self::En.count(value),
            Self::Uk => |value, _| Self::Uk.count(value),
        }));
        let resource = FluentResource::try_new(CATALOGUES[self as usize].into());
        bundle.add_resource_overriding(resource.unwrap_or_else(|(readable_part, _)| readable_part));
        bundle
    }

    fn count(self, value: &FluentValue) -> Option<String> {
        if let FluentValue::Number(count) = value {
            Some(self.number(count.value, Format::Plain))
        } else {
            None
        }
    }
}

fn missing(key: &str) -> String {
    format!("{}{key}", Lang::MISSING)
}
