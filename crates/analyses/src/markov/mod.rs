//! The `markov` analysis: state probabilities, availability and the quality of functioning.

mod charts;
mod components;
mod demand;
mod network;
mod peaks;
mod picture;
mod reconstruction;
mod report;
mod spec;
mod transitions;

use gridrel_core::chart::Chart;
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::Input;
use gridrel_core::msg;
use gridrel_core::report::Report;
use gridrel_core::spec::{Analysis, SettingGroup};
use gridrel_core::text::Msg;
use gridrel_models::markov::{Chain, Question, Solution, Unsolved};

pub use self::reconstruction::RECONSTRUCTION;
use self::spec::*;
use crate::bad_rows;
use crate::example::example;
use crate::rates::RATES;

pub const MARKOV: Analysis = Analysis {
    key: "markov",
    group: "cables",
    tables: &[
        &COMPONENTS,
        &CONSUMERS,
        &LOAD,
        &TRANSITIONS,
        &STATES,
        &RATES,
    ],
    settings: &[
        SettingGroup {
            key: "system",
            fields: &[&SOURCE, &CREWS, &TIME_UNIT.field],
        },
        SettingGroup {
            key: "course",
            fields: &[&TIME, &INITIAL],
        },
        SettingGroup {
            key: "voltage",
            fields: &[&VOLTAGE_MIN, &VOLTAGE_MAX],
        },
        bad_rows::SETTINGS,
    ],
    presets: &[],
    examples: &[
        example!(
            "markov",
            "city",
            "components",
            "consumers",
            "load",
            "settings"
        ),
        example!(
            "markov",
            "standby",
            "transitions",
            "states",
            "load",
            "settings"
        ),
        example!("markov", "sixteen_before", "components"),
        example!("markov", "sixteen_after", "components"),
    ],
    run,
};

/// The largest chain whose graph can still be read.
const MAX_STATES_DRAWN: u64 = 16;

/// A solution with the user's names for its parts.
struct Solved {
    solution: Solution,
    question: Question,
    naming: Naming,
    consumers: Vec<String>,
    /// A chain of transitions has none.
    network: Option<Chart>,
    /// For a chain small enough to draw.
    chain: Option<Chain>,
    /// Whether the input says which states are up.
    knows_up: bool,
    assumptions: Vec<Msg>,
}

/// How states are named: by number, given the components' ids, or by the user's own names.
enum Naming {
    Components(Vec<String>),
    States(Vec<String>),
}

impl Naming {
    fn state(&self, index: u64) -> String {
        match self {
            Self::Components(_) => (index + 1).to_string(),
            Self::States(names) => names[index as usize].clone(),
        }
    }

    /// The components that have failed in a state.
    fn failed(&self, index: u64) -> Vec<&str> {
        let Self::Components(ids) = self else {
            return Vec::new();
        };
        ids.iter()
            .enumerate()
            .filter(|(bit, _)| index >> bit & 1 == 1)
            .map(|(_, id)| id.as_str())
            .collect()
    }

    fn label(&self, index: u64) -> Msg {
        match self {
            Self::States(_) => Msg::verbatim(self.state(index)),
            Self::Components(_) if index == 0 => msg!("state-all-working"),
            Self::Components(_) => {
                msg!(
                    "state-failed",
                    state = self.state(index),
                    count = index.count_ones() as usize,
                    failed = Msg::names(self.failed(index))
                )
            }
        }
    }
}

fn or_refuse(solution: Result<Solution, Unsolved>, log: &mut Log) -> Option<Solution> {
    if solution.is_err() {
        log.error(Place::NOWHERE, msg!("chain-unsolved"));
    }
    solution.ok()
}

fn run(input: &Input, log: &mut Log) -> Option<Report> {
    let solved = if let Some(sheet) = input.sheet(&COMPONENTS) {
        components::solve(input, sheet, log)?
    } else {
        if let Some(rates) = input.sheet(&RATES) {
            log.warn(rates.header_place(), msg!("rates-unused"));
        }
        transitions::solve(input, input.sheet(&TRANSITIONS)?, log)?
    };
    Some(report::build(&solved, log))
}
