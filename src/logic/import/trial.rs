//! A first run of an imported study, cut down to what the preview shows.

use gridrel_study::diagnostic::{Diagnostic, Log};
use gridrel_study::input::Input;
use gridrel_study::report::Figure;
use gridrel_study::text::Msg;
use gridrel_study::{Outcome, Study, analyses};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Trial {
    pub diagnostics: Vec<Diagnostic>,
    /// The sentence that answers the question.
    pub answer: Option<Msg>,
    /// The totals by which the user knows their own data, such as customers and length.
    pub totals: Vec<Figure>,
}

impl Trial {
    /// Only reads the tables, for a study whose calculation is too long to wait for.
    pub fn of_input(study: &Study) -> Self {
        let mut log = Log::default();
        if let Some(analysis) = analyses::find(&study.analysis) {
            Input::read(analysis, study, &(), &mut log);
        }
        // The calculation has begun, so any errors are of rows that it skips.
        log.excuse_bad_rows();
        Self {
            diagnostics: log.finish_for(&study.analysis),
            ..Self::default()
        }
    }
}

impl From<Outcome> for Trial {
    fn from(outcome: Outcome) -> Self {
        let report = outcome.report.unwrap_or_default();
        let is_total =
            |figure: &Figure| !figure.headline && figure.is_listed() && figure.value.is_some();
        Self {
            diagnostics: outcome.diagnostics,
            answer: report.summary.into_iter().next(),
            totals: report.figures.into_iter().filter(is_total).collect(),
        }
    }
}
