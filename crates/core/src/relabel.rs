//! Labels that depend on the study. A report says so in its assumptions, as it does its currency.

use crate::msg;
use crate::report::Report;
use crate::text::{Arg, Label, Lang, Msg};

impl Report {
    /// A plan's `gain` is in minutes for one study and in kWh for another. Each argument of the
    /// assumption `assume-measured` is such a key, with the field whose name and unit it takes.
    pub(crate) fn measured_label(&self, key: &str, lang: Lang) -> Option<Label> {
        let Msg::Keyed { args, .. } = self.assumption("assume-measured")? else {
            return None;
        };
        let (_, measure) = args.iter().find(|(name, _)| name == key)?;
        let Arg::Msg(Msg::Field {
            analysis,
            key: field,
        }) = measure
        else {
            return None;
        };
        let like = lang.priced_label(analysis, field, self.currency());
        let name = Msg::Keyed {
            key: format!("measured-{key}"),
            args: vec![("index".into(), like.name.into())],
        };
        Some(Label {
            name: lang.text(&name),
            unit: like.unit,
            help: lang.label(analysis, key).help,
        })
    }

    /// Among several feeders, a figure's label says that it is not that of the one on show.
    pub(crate) fn of_network(&self, key: &str, mut label: Label, lang: Lang) -> Label {
        let is_mean = matches!(key, "saidi_min" | "saifi");
        if is_mean && self.assumption("assume-whole-network").is_some() {
            label.name = lang.text(&msg!("figure-of-network", index = label.name));
        }
        label
    }

    pub(crate) fn assumption(&self, key: &str) -> Option<&Msg> {
        self.assumptions.iter().find(|it| it.key() == key)
    }
}
