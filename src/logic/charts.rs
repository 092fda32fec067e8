//! Which of a report's charts are on show, and which are folded away.

use gridrel_study::chart::Plot;
use gridrel_study::report::Report;

/// Besides the pictures of the network.
const SHOWN: usize = 2;

/// The charts' keys.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Charts {
    pub shown: Vec<String>,
    pub folded: Vec<String>,
}

impl Charts {
    pub fn of(report: &Report) -> Self {
        let keys = |is_network: bool| {
            let of_kind = report
                .listed_charts()
                .filter(move |chart| matches!(chart.plot, Plot::Scheme(_)) == is_network);
            of_kind.map(|chart| chart.key.clone())
        };
        Self {
            shown: keys(true).chain(keys(false).take(SHOWN)).collect(),
            folded: keys(false).skip(SHOWN).collect(),
        }
    }
}
