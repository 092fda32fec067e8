//! The list of analyses, and running one.

pub use gridrel_analyses::ANALYSES;
use gridrel_analyses::bad_rows;
use gridrel_analyses::feeder::skipped::Skipped;

use crate::diagnostic::{Log, Place};
use crate::input::Input;
use crate::progress::Watcher;
use crate::spec::Analysis;
use crate::text::Msg;
use crate::{Outcome, Study, msg};

/// What the page needs of the feeder analyses, to edit their diagram.
pub mod feeder {
    pub use gridrel_analyses::feeder::{
        CAPACITY_KW, CONTROL_KEYS, COORDINATES, DAMAGE, DEVICE_KEYS, FAULT, FEEDER, LENGTH_KM,
        LOADS, PLACEMENT, ROUTES, SECTIONS, SOURCES, SUGGESTED_LIMIT_KW, TIES, TYPES,
        chosen_measures, measure_keys, setting_applies, source_name,
    };
    pub use gridrel_core::layouts::{BASE, SHOWN_LAYOUT};

    /// The picture of a loop or an island, and the edits that mend it.
    pub mod tangle {
        pub use gridrel_analyses::feeder::open::open_row;
        pub use gridrel_analyses::feeder::tangle::{
            Sketch, SketchLine, SketchNode, Tangle, Trouble,
        };
    }

    /// Drawing a feeder and trying devices on it, by the ids of its parts.
    pub mod editing {
        pub use gridrel_analyses::feeder::editing::{
            Editor, Entry, Fitted, Growth, Quantity, Target, entry, fitted, saidi_with_recloser,
            shown_layout, sketch, tie_control,
        };
    }

    /// The diagram's edits, as changes to the study's tables.
    pub mod edit {
        pub use gridrel_analyses::feeder::edit::{
            add_tie, capacity_cell, set_candidate, set_capacity, set_control, set_device,
            set_indicator,
        };
        pub use gridrel_core::layouts::{add_layout, copy_layout, delete_layout, rename_layout};
    }
}

pub fn find(key: &str) -> Option<&'static Analysis> {
    ANALYSES
        .iter()
        .copied()
        .find(|analysis| analysis.key == key)
}

pub fn unknown(key: &str) -> Msg {
    msg!(
        "unknown-analysis",
        name = key,
        known = Msg::names(ANALYSES.iter().map(|analysis| analysis.key))
    )
}

pub fn run(study: &Study) -> Outcome {
    run_watched(study, &())
}

pub fn run_watched(study: &Study, watcher: &dyn Watcher) -> Outcome {
    let mut log = Log::default();
    let skipped = Skipped::of(study, &mut log);
    let study = skipped.as_ref().map_or(study, |it| &it.rest);
    let mut report = match find(&study.analysis) {
        Some(analysis) => Input::read(analysis, study, watcher, &mut log)
            .and_then(|input| bad_rows::run(analysis, input, &mut log)),
        None => {
            log.error(Place::NOWHERE, unknown(&study.analysis));
            None
        }
    };
    if let Some((report, skipped)) = report.as_mut().zip(skipped.as_ref()) {
        skipped.add_to(report);
    }
    debug_assert!(
        report.is_some() || log.passed().is_none(),
        "a refusal must say why"
    );
    Outcome {
        analysis: study.analysis.clone(),
        report: log.passed().and(report),
        diagnostics: log.finish_for(&study.analysis),
    }
}
