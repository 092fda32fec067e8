//! The `placement` analysis: what to add to a feeder, and where.

mod charts;
mod report;
mod spec;
mod summary;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Settings, read_choice};
use gridrel_core::progress::Watcher;
use gridrel_core::report::Report;
use gridrel_core::spec::{Analysis, SettingGroup, VIEW_GROUP};
use gridrel_core::{Outcome, Study, msg};
use gridrel_models::feeder::placement::{
    Answer, MAX_TIES_ON_A_FEEDER, Objective, Observer, Plan, Prices, Problem, Search, Step,
};
use gridrel_models::feeder::{Layout, Practice};

use self::spec::*;
use super::network::Feeder;
use super::spec::*;
use crate::example::example;

pub const PLACEMENT: Analysis = Analysis {
    key: "placement",
    group: "lines",
    tables: super::FEEDER.tables,
    settings: &[
        RECORDED_SETTINGS,
        SettingGroup {
            key: "goal",
            fields: &[
                &GOAL.field,
                &RECLOSERS,
                &INDICATORS,
                &AUTOMATE_TIES,
                &TARGET,
                &OBJECTIVE.field,
                &CANDIDATES.field,
                &EFFORT,
            ],
        },
        SettingGroup {
            key: "prices",
            fields: &[&RECLOSER_PRICE, &TIE_PRICE, &INDICATOR_PRICE, &KWH_PRICE],
        },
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
        SUCCESS_SETTINGS,
        PLANNED_SETTINGS,
        KVA_SETTINGS,
        COVERAGE_SETTINGS,
        SKIPPING_SETTINGS,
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
    ],
    run,
};

/// What the user asks of which feeder.
struct Request<'a> {
    feeder: &'a Feeder<'a>,
    settings: &'a Settings<'a>,
    start_name: &'a str,
    start: Layout,
    practice: Practice,
    objective: Objective,
    goal: Goal,
    prices: Prices,
    /// What was logged before the search, for a result that is shown before its end.
    log: Log,
    watcher: &'a dyn Watcher,
}

/// No plan was found that meets the target.
#[derive(Clone, Copy)]
struct Miss {
    /// The least that was found.
    saidi_min: f64,
    is_proven: bool,
}

impl Request<'_> {
    fn cost_of(&self, step: &Step) -> f64 {
        self.prices
            .of_counts(step.reclosers, step.ties, step.indicators)
    }
}

impl Observer for Request<'_> {
    fn progress(&self, share: f64) {
        self.watcher.progress(share);
    }

    fn best_so_far(&self, answer: &Answer) {
        self.watcher.best_so_far(&|| {
            let mut log = self.log.clone();
            let report = report::build(self, Ok(answer), None, &mut log);
            Outcome {
                analysis: PLACEMENT.key.into(),
                report: Some(report),
                diagnostics: log.finish(),
            }
        });
    }
}

/// The settings that a study leaves empty, and that `feeder` would fill in otherwise than
/// `placement` does.
pub fn implied_settings(study: &Study) -> Vec<(&'static str, &'static str)> {
    let typed = |key: &str| study.setting(key).unwrap_or("").trim();
    let is_for_target = study.analysis == PLACEMENT.key
        && read_choice(&GOAL.field, typed(GOAL.field.key)) == GOAL.key_of(Goal::Target);
    let key = INDICATOR_MODEL.field.key;
    match INDICATOR_MODEL.key_of(Goal::Target.usual_indicator_model()) {
        Some(model) if is_for_target && typed(key).is_empty() => vec![(key, model)],
        _ => Vec::new(),
    }
}

fn read_objective(goal: Goal, feeder: &Feeder, settings: &Settings, log: &mut Log) -> Objective {
    let here = || Place::setting(OBJECTIVE.field.key);
    let mut objective = OBJECTIVE.of_settings(settings);
    if goal == Goal::Target && objective != Objective::Saidi {
        log.note(here(), msg!("target-is-saidi"));
        objective = Objective::Saidi;
    }
    if objective == Objective::Ens && !feeder.has_kw {
        log.error(here(), msg!("ens-needs-load"));
    }
    objective
}

/// For each section, whether a device may be placed on it.
fn candidates(feeder: &Feeder, settings: &Settings) -> Vec<bool> {
    let anywhere = CANDIDATES.of_settings(settings) == Candidates::All;
    feeder
        .network
        .sections()
        .iter()
        .zip(&feeder.candidates)
        .map(|(section, &is_marked)| is_marked && (anywhere || section.trunk))
        .collect()
}

fn run(input: &Input, log: &mut Log) -> Option<Report> {
    let mut feeder = Feeder::read(input, log)?;
    let settings = &input.settings;
    let start = feeder.layouts.chosen(settings, log)?;
    let goal = GOAL.of_settings(settings);
    let objective = read_objective(goal, &feeder, settings, log);
    let indicator_model = if settings.is_given(&INDICATOR_MODEL.field) {
        INDICATOR_MODEL.of_settings(settings)
    } else {
        goal.usual_indicator_model()
    };
    let practice = practice(settings, indicator_model);
    super::calibration::apply(&mut feeder, input, &practice, log)?;
    feeder.start_from(start);
    let request = Request {
        feeder: &feeder,
        settings,
        start_name: feeder.layouts.names.get(start),
        start: feeder.layout(start),
        practice,
        objective,
        goal,
        prices: Prices {
            recloser: settings.number(&RECLOSER_PRICE),
            tie: settings.number(&TIE_PRICE),
            indicator: settings.number(&INDICATOR_PRICE),
        },
        log: log.clone(),
        watcher: input.watcher,
    };
    let candidates = candidates(&feeder, settings);
    let problem = Problem {
        network: &feeder.network,
        layout: &request.start,
        practice: &request.practice,
        objective,
        candidates: &candidates,
        automate_ties: if settings.is_given(&AUTOMATE_TIES) {
            settings.flag(&AUTOMATE_TIES)
        } else {
            goal == Goal::Target
        },
        optional_work: (settings.number(&EFFORT) * Problem::USUAL_WORK as f64) as u64,
    };
    let Some(mut search) = Search::new(problem, &request) else {
        log.error(
            Place::table(TIES.key),
            msg!("too-many-ties", most = MAX_TIES_ON_A_FEEDER),
        );
        return None;
    };
    let answer = match goal {
        Goal::Target => search.cheapest(settings.number(&TARGET), request.prices),
        Goal::Count => Ok(search.best(
            settings.number(&RECLOSERS) as usize,
            settings.number(&INDICATORS) as usize,
        )),
    };
    let savings = match &answer {
        Ok(answer) => search.savings(&answer.plan),
        Err(_) => search.savings(&Plan::default()),
    };
    if savings.is_none() {
        log.note(Place::NOWHERE, msg!("savings-left-out"));
    }
    let miss = |&saidi_min: &f64| Miss {
        saidi_min,
        is_proven: search.is_miss_proven(),
    };
    Some(report::build(
        &request,
        answer.as_ref().map_err(miss),
        savings,
        log,
    ))
}
