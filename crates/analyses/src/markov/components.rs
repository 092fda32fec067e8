//! A system given as components.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Record, Sheet};
use gridrel_core::msg;
use gridrel_core::spec::Field;
use gridrel_core::text::Format;
use gridrel_models::markov::{Component, LoadCurve, Question, System, Wiring};

use super::demand::{self, Consumers};
use super::picture::Picture;
use super::spec::*;
use super::{MAX_STATES_DRAWN, Naming, Solved, network, or_refuse, peaks};
use crate::rates::Carried;

/// The components and their consumers, with a repair crew for every component.
pub(super) struct ComponentStudy<'a> {
    pub system: System,
    pub ids: Names<'a>,
    pub consumers: Consumers,
    pub load: Option<LoadCurve>,
    /// Each component's voltage drop per MW. Empty if none is given, or there is no load curve.
    pub drops: Vec<f64>,
}

impl<'a> ComponentStudy<'a> {
    /// `drop_columns` are the columns that would make the voltage depend on the state.
    pub fn read(
        input: &Input<'a>,
        sheet: &Sheet<'a>,
        drop_columns: &[&Field],
        log: &mut Log,
    ) -> Option<Self> {
        let mut ids = Names::default();
        for record in sheet.records() {
            if let Some(id) = record.name(&ID) {
                ids.add_unique(id, || record.place(&ID), log);
            }
        }
        let carried = Carried::read(input, &ids, log);
        let component = |(index, record): (usize, Record)| Component {
            failures_per_year: carried.of(
                index,
                record.number(&FAILURES_PER_YEAR).unwrap_or(0.0),
                None,
            ),
            repair_h: record.number(&REPAIR_H).unwrap_or(1.0),
            capacity_kw: record.number(&CAPACITY_KW).unwrap_or(f64::INFINITY),
        };
        let drop_column = drop_columns
            .iter()
            .find(|field| sheet.records().any(|record| record.is_filled(field)));
        let load = demand::load_curve(input, drop_column.is_some(), log);
        let mut drops = Vec::new();
        if let Some(field) = drop_column {
            if input.sheet(&LOAD).is_some() {
                drops.extend(
                    sheet
                        .records()
                        .map(|record| record.number(&DROP).unwrap_or(0.0)),
                );
            } else {
                log.warn(sheet.place(field), msg!("drops-unused"));
            }
        }
        let is_network = sheet
            .records()
            .any(|record| record.is_filled(&FROM) || record.is_filled(&TO));
        let (wiring, mut consumers) = if is_network {
            network::read(input, sheet, load.as_ref(), log)?
        } else {
            let consumers = demand::consumers(input, None, load.as_ref(), log);
            (Wiring::Series, consumers)
        };
        if consumers.is_empty() {
            consumers.push(demand::whole_load());
        }
        if load.is_none() && sheet.records().any(|record| record.is_filled(&CAPACITY_KW)) {
            log.note(sheet.place(&CAPACITY_KW), msg!("capacities-unused"));
        }
        let system = System {
            components: sheet.records().enumerate().map(component).collect(),
            wiring,
            crews: sheet.len(),
        };
        Some(Self {
            system,
            ids,
            consumers,
            load,
            drops,
        })
    }
}

pub(super) fn solve<'a>(input: &Input<'a>, sheet: &Sheet<'a>, log: &mut Log) -> Option<Solved> {
    let ComponentStudy {
        mut system,
        ids,
        consumers,
        load,
        drops,
    } = ComponentStudy::read(input, sheet, &[&DROP], log)?;
    if let Some(crews) = input.settings.optional(&CREWS) {
        system.crews = crews as usize;
    }
    if sheet.len() > system.most_components() {
        let here = sheet.record(system.most_components()).place(&ID);
        log.error(
            here,
            msg!(
                "too-many-components",
                count = sheet.len(),
                most = system.most_components()
            ),
        );
        return None;
    }
    let initial = initial_state(input, sheet.len(), log);
    if input.sheet(&STATES).is_some() {
        log.warn(Place::table(STATES.key), msg!("states-unused"));
    }
    log.passed()?;

    let (names, consumers): (Vec<String>, _) = consumers.into_iter().unzip();
    let question = Question {
        initial,
        time_h: input.settings.optional(&TIME),
        consumers,
        load,
    };
    let at_peak = peaks::with_peaks(&question, input);
    peaks::warn_of_overload(&system, &at_peak, sheet, &ids, log);
    let solution = or_refuse(system.solve_with_drops(&question, &drops), log)?;
    let mut assumptions = vec![
        if system.wiring == Wiring::Series {
            msg!("assume-series")
        } else {
            msg!("assume-network")
        },
        if system.is_independent() {
            msg!("assume-enough-crews")
        } else {
            msg!("assume-crews", count = system.crews)
        },
        msg!("assume-state-numbers"),
    ];
    if !drops.is_empty() {
        assumptions.push(msg!("assume-drops"));
    }
    let picture = Picture {
        system: &system,
        sheet,
        at_peak: &at_peak,
        consumers: &names,
    };
    Some(Solved {
        network: Some(picture.of_standby()),
        chain: (solution.states <= MAX_STATES_DRAWN).then(|| system.chain()),
        naming: Naming::Components(ids.iter().map(String::from).collect()),
        consumers: names,
        knows_up: true,
        solution,
        question,
        assumptions,
    })
}

fn initial_state(input: &Input, components: usize, log: &mut Log) -> u64 {
    let text = input.settings.name(&INITIAL).unwrap_or("1");
    let states = 1_u64 << components;
    let number = text
        .parse::<u64>()
        .ok()
        .filter(|number| (1..=states).contains(number));
    if number.is_none() {
        log.error(
            Place::setting(INITIAL.key),
            msg!(
                "not-a-state-number",
                text = text,
                most = Format::Name.of(states as f64)
            ),
        );
    }
    number.map_or(0, |number| number - 1)
}
