//! A chain given as transitions.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Record, Sheet};
use gridrel_core::msg;
use gridrel_core::spec::Field;
use gridrel_core::text::Msg;
use gridrel_models::markov::{Chain, Question, StateSpace, StateTraits, Structure, Transition};

use super::spec::*;
use super::{MAX_STATES_DRAWN, Naming, Solved, demand, or_refuse};

/// The states of a chain, each list in the order of their numbers.
#[derive(Default)]
struct States<'s, 'a> {
    names: Names<'a>,
    traits: Vec<StateTraits>,
    /// The cell that first names each state.
    cells: Vec<(Record<'s, 'a>, &'static Field)>,
    /// Whether a `states` table lists them. If not, the transitions define them.
    are_listed: bool,
}

impl<'s, 'a> States<'s, 'a> {
    /// Without an `up` column, a state is up unless its capacity is zero.
    fn read(input: &'s Input<'a>, has_up: bool, log: &mut Log) -> Self {
        let mut states = Self {
            are_listed: input.sheet(&STATES).is_some(),
            ..Self::default()
        };
        for record in input.records(&STATES) {
            let Some(name) = record.name(&STATE) else {
                continue;
            };
            if states
                .names
                .add_unique(name, || record.place(&STATE), log)
                .is_none()
            {
                continue;
            }
            let capacity_kw = record.number(&CAPACITY_KW);
            let up = if has_up {
                record.flag(&UP)
            } else {
                capacity_kw != Some(0.0)
            };
            states.traits.push(StateTraits { up, capacity_kw });
            states.cells.push((record, &STATE));
        }
        states
    }

    /// The state that a cell names. A new name adds a state, unless the states are listed.
    fn in_cell(
        &mut self,
        record: Record<'s, 'a>,
        field: &'static Field,
        log: &mut Log,
    ) -> Option<usize> {
        if self.are_listed {
            return self.names.in_cell(record, field, "state", log);
        }
        let (state, is_new) = self.names.add(record.name(field)?);
        if is_new {
            self.traits.push(StateTraits {
                up: true,
                capacity_kw: None,
            });
            self.cells.push((record, field));
        }
        Some(state)
    }

    fn place(&self, state: usize) -> Place {
        let (record, field) = self.cells[state];
        record.place(field)
    }
}

fn read_transitions<'s, 'a>(
    sheet: &'s Sheet<'a>,
    states: &mut States<'s, 'a>,
    unit: TimeUnit,
    log: &mut Log,
) -> Vec<Transition> {
    let mut transitions = Vec::with_capacity(sheet.len());
    for record in sheet.records() {
        let from = states.in_cell(record, &FROM, log);
        let to = states.in_cell(record, &TO, log);
        let (Some(from), Some(to), Some(rate)) = (from, to, record.number(&RATE)) else {
            continue;
        };
        if from == to {
            log.warn(record.place(&TO), msg!("self-transition"));
        }
        transitions.push(Transition {
            from,
            to,
            per_hour: rate / unit.hours(),
        });
    }
    transitions
}

pub(super) fn solve<'a>(input: &Input<'a>, sheet: &Sheet<'a>, log: &mut Log) -> Option<Solved> {
    let has_values = |field| input.records(&STATES).any(|record| record.is_filled(field));
    let has_up = has_values(&UP);
    let has_capacity = has_values(&CAPACITY_KW);
    let unit = TIME_UNIT.of_settings(&input.settings);
    let mut states = States::read(input, has_up, log);
    let transitions = read_transitions(sheet, &mut states, unit, log);
    let names = &states.names;
    names.warn_of_look_alikes(|state| states.place(state), log);
    let initial = match input.settings.name(&INITIAL) {
        Some(name) => names.require(name, "state", || Place::setting(INITIAL.key), log),
        None => Some(0),
    };
    let load = demand::load_curve(input, false, log);
    let mut consumers = demand::consumers(input, None, load.as_ref(), log);
    if consumers.is_empty() {
        consumers.push(demand::whole_load());
    }
    if input.settings.is_given(&CREWS) {
        log.warn(Place::setting(CREWS.key), msg!("crews-unused"));
    }
    log.passed()?;

    let initial = initial?;
    let chain = Chain::new(names.len(), transitions);
    let structure = Structure::of(&chain, initial);
    explain(&structure, &states, initial, log);
    let (consumer_names, consumers) = consumers.into_iter().unzip();
    let question = Question {
        initial: initial as u64,
        time_h: input.settings.optional(&TIME),
        consumers,
        load,
    };
    let space = StateSpace {
        chain,
        traits: states.traits,
    };
    let solution = or_refuse(space.solve(&question, &structure), log)?;
    let unit_word = Msg::word(TIME_UNIT.key_of(unit).unwrap_or_default());
    let mut assumptions = vec![msg!("assume-rate-unit", unit = unit_word)];
    if has_capacity && !has_up {
        assumptions.push(msg!("assume-up-by-capacity"));
    }
    Some(Solved {
        network: None,
        chain: (solution.states <= MAX_STATES_DRAWN).then_some(space.chain),
        naming: Naming::States(names.iter().map(String::from).collect()),
        consumers: consumer_names,
        knows_up: has_up || has_capacity,
        solution,
        question,
        assumptions,
    })
}

/// Warns of states that make the steady state differ from what the user may expect.
fn explain(structure: &Structure, states: &States, initial: usize, log: &mut Log) {
    let names = &states.names;
    let list = |group: &[usize]| Msg::names(group.iter().map(|&state| names.get(state)));
    if let Some(&first) = structure.unreachable.first() {
        let message = msg!(
            "unreachable-states",
            count = structure.unreachable.len(),
            states = list(&structure.unreachable),
            initial = names.get(initial)
        );
        log.warn(states.place(first), message);
    }
    for group in &structure.closed {
        let here = states.place(group[0]);
        if let [only] = group[..] {
            log.warn(here, msg!("absorbing-state", state = names.get(only)));
        } else if !structure.passing.is_empty() {
            let left = list(&structure.passing);
            log.warn(
                here,
                msg!("closed-states", states = list(group), left = left),
            );
        }
    }
}
