//! The `placement` analysis: what to buy for a network, where, and in which order.

mod appraisal;
mod caveats;
mod charts;
mod fallback;
mod finance;
mod measures;
mod report;
mod request;
mod search;
pub(super) mod spec;
mod summary;
mod tables;
mod works;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::Input;
use gridrel_core::msg;
use gridrel_core::report::Report;
use gridrel_core::spec::{Analysis, SettingGroup, VIEW_GROUP};
use gridrel_models::feeder::placement::Objective;

use self::request::Request;
use self::search::Found;
use self::spec::*;
pub use self::spec::{chosen_measures, implied_settings, measure_keys, setting_applies};
use super::spec::*;
use crate::example::example;

pub const PLACEMENT: Analysis = Analysis {
    key: "placement",
    group: "lines",
    tables: super::FEEDER.tables,
    settings: &[
        GOAL_SETTINGS,
        PRICE_SETTINGS,
        RECORDED_SETTINGS,
        FAULT_SETTINGS,
        LOCATING_SETTINGS,
        SWITCHING_SETTINGS,
        SettingGroup {
            key: "diagram",
            fields: &[&SOURCES, &DIAGRAM.field],
        },
        SettingGroup {
            key: VIEW_GROUP,
            fields: &[&SHOWN_LAYOUT],
        },
        INVESTMENT_SETTINGS,
        GRADING_SETTINGS,
        SUCCESS_SETTINGS,
        PLANNED_SETTINGS,
        KVA_SETTINGS,
        MAP_SETTINGS,
        COVERAGE_SETTINGS,
        SKIPPING_SETTINGS,
        EFFORT_SETTINGS,
    ],
    presets: PRESETS,
    examples: &[
        example!(
            "placement",
            "rural",
            "../../feeder/rural/sections",
            "../../feeder/rural/ties",
            "settings"
        ),
        example!(
            "placement",
            "target",
            "../../feeder/rural/sections",
            "../../feeder/rural/ties",
            "settings"
        ),
        example!(
            "placement",
            "budget",
            "sections",
            "ties",
            "types",
            "settings"
        ),
    ],
    run,
};

/// The settings with which a study asks for the cheapest way to its target.
pub fn for_target() -> Vec<(String, String)> {
    let goal = GOAL.key_of(Goal::Target).unwrap_or_default();
    vec![(GOAL.field.key.into(), goal.into())]
}

fn run(input: &Input, log: &mut Log) -> Option<Report> {
    if cfg!(feature = "without-search") {
        unreachable!("the page sends a search to a worker that has the whole module");
    }
    let request = Request::read(input, log)?;
    let found = search::find(&request);
    let savings = savings(&request, &found, log);
    Some(report::build(&request, &found, savings, log))
}

/// By section, or empty: what one more recloser would save, as a share of the objective.
fn savings(request: &Request, found: &Found, log: &mut Log) -> Vec<Option<f64>> {
    let tariff = &request.feeder.tariff;
    let (index, worth) = match request.aim {
        Aim::Index(index) => (index, 1.0),
        Aim::Damage if tariff.curves.is_empty() => (Objective::Ens, tariff.kwh_price),
        Aim::Damage => return Vec::new(),
    };
    if found.objective <= 0.0 || !request.watcher.wants_drawing() {
        return Vec::new();
    }
    let variant = works::variant(request, &Vec::from_iter(found.measures()));
    let Some(savings) = fallback::savings(request, &variant, index) else {
        log.note(Place::NOWHERE, msg!("savings-left-out"));
        return Vec::new();
    };
    let share = |saving: Option<f64>| Some(worth * saving? / found.objective);
    savings.into_iter().map(share).collect()
}
