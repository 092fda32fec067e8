//! What a result rests on.

use crate::report::Report;

/// Where the rates and times behind a result come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Basis {
    /// They are scaled to a recorded SAIFI, SAIDI or both.
    Calibrated,
    /// All that matter are the user's own.
    Own,
    /// Some that matter are defaults or presets.
    Placeholders,
}

impl Basis {
    /// A report tells its basis in the one sentence of its summary whose key starts with `basis-`
    /// and [`Self::key`]. `None` for an analysis that does not tell it.
    pub fn of(report: &Report) -> Option<Self> {
        let mut keys = report.summary.iter().map(|sentence| sentence.key());
        let rest = keys.find_map(|key| key.strip_prefix("basis-"))?;
        [Self::Calibrated, Self::Own, Self::Placeholders]
            .into_iter()
            .find(|basis| rest.starts_with(basis.key()))
    }

    /// Its word in the JSON.
    pub fn key(self) -> &'static str {
        match self {
            Self::Calibrated => "calibrated",
            Self::Own => "own",
            Self::Placeholders => "placeholders",
        }
    }
}
