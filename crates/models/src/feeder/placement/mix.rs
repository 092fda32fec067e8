//! The best places for given numbers of reclosers and indicators together.
//!
//! **Method.** Every tie that may be automatic is made so, and `reclosers` gives the best reclosers
//! for each count. With no indicators, that is the answer. With indicators, a choice of reclosers
//! is scored by the objective with the best indicators for it. Each count's reclosers are moved one
//! at a time under that score, and then proven or improved by branch and bound. Last, each tie that
//! changes nothing is left as it was.
//!
//! **Why it is right.** An added recloser makes no layout worse, so it does not make the best
//! layout of indicators worse either. That is all that `bound` needs. A proof counts only if every
//! placing of indicators within it was exact.
//!
//! **Cost.** Each score places the indicators anew over the whole network, so the optional work
//! decides how much is proven.

use super::bound::{Choice, Group, is_better, minimise};
use super::state::SearchState;
use super::trial::Item;

use super::{Answer, Step, indicators, reclosers};

/// The best `count` indicators with their objective, and whether they are proven the best.
fn with_indicators(state: &mut SearchState, count: usize) -> (Choice, bool) {
    let curve = indicators::curve(state, count);
    let count = curve.costs().len() - 1;
    (
        Choice {
            items: curve.choice(count),
            score: curve.costs()[count].max(0.0),
        },
        curve.is_proven(count),
    )
}

/// [`minimise`] for the objective with the best indicators. That too is a score which nothing added
/// raises.
pub fn minimise_with_indicators(
    state: &mut SearchState,
    groups: &[Group],
    indicators: usize,
    best: &mut Choice,
    deadline: u64,
) -> bool {
    let mut is_exact = true;
    let mut score = |state: &mut SearchState| {
        if indicators == 0 {
            return state.total();
        }
        let (choice, is_proven) = with_indicators(state, indicators);
        is_exact &= is_proven;
        choice.score
    };
    minimise(state, groups, best, deadline, &mut score) && is_exact
}

/// Moves one recloser at a time, each time with the indicators placed anew.
fn improve(
    state: &mut SearchState,
    places: &[Item],
    indicators: usize,
    best: &mut Choice,
    deadline: u64,
) {
    let mut unmoved = 0;
    while unmoved < best.items.len() && !state.effort.has_reached(deadline) {
        best.items.rotate_left(1);
        let others = best.items[1..].to_vec();
        let mut moved = Choice::to_beat(best.score);
        let free: Vec<Item> = places
            .iter()
            .copied()
            .filter(|place| !others.contains(place))
            .collect();
        state.with(&others, |state| {
            minimise_with_indicators(state, &[(&free, 1)], indicators, &mut moved, deadline)
        });
        unmoved += 1;
        if let [item] = moved.items[..] {
            best.items[0] = item;
            best.score = moved.score;
            unmoved = 1;
        }
    }
}

/// The reclosers and indicators for one point of the curve.
struct Mix {
    items: Vec<Item>,
    are_indicators_exact: bool,
}

/// Adds indicators to the best reclosers for a step, moves those reclosers to suit them, and
/// updates the step. The proof may have one of `shares` equal parts of the optional work.
fn add_indicators(
    state: &mut SearchState,
    step: &mut Step,
    reclosers: Vec<Item>,
    indicators: usize,
    shares: usize,
) -> Mix {
    let places = state.trial().recloser_items();
    let began = state.effort.spent;
    let deadline = state.effort.deadline(shares);
    let (first, is_exact) = state.with(&reclosers, |state| with_indicators(state, indicators));
    let mut best = Choice {
        items: reclosers,
        score: first.score,
    };
    improve(state, &places, indicators, &mut best, deadline);
    step.is_proven = if step.reclosers == 0 {
        is_exact
    } else {
        let groups = [(&places[..], step.reclosers)];
        minimise_with_indicators(state, &groups, indicators, &mut best, deadline)
    };
    state.effort.charge(began);
    let (placed, are_indicators_exact) = if best.score < first.score {
        state.with(&best.items, |state| with_indicators(state, indicators))
    } else {
        (first, is_exact)
    };
    step.objective = placed.score;
    step.indicators = placed.items.len();
    Mix {
        items: [best.items, placed.items].concat(),
        are_indicators_exact,
    }
}

/// The mix for `count` reclosers, and the curve up to it. So many `ties` have been automated.
fn best_mix(
    state: &mut SearchState,
    count: usize,
    indicators: usize,
    ties: usize,
) -> (Mix, Vec<Step>) {
    let alone = reclosers::curve(state, count);
    let count = alone.costs().len() - 1;
    let step = |(reclosers, &objective)| Step {
        reclosers,
        indicators: 0,
        ties,
        objective,
        is_proven: alone.is_proven(reclosers),
    };
    let mut curve: Vec<Step> = alone.costs().iter().enumerate().map(step).collect();
    let items = alone.choice(count);
    if indicators == 0 {
        let mix = Mix {
            items,
            are_indicators_exact: true,
        };
        return (mix, curve);
    }
    // The count that was asked for comes first, and has half of the work.
    let mix = add_indicators(state, &mut curve[count], items, indicators, 2);
    for fewer in (0..count).rev() {
        if !state.affords_retracing(fewer) {
            break;
        }
        add_indicators(
            state,
            &mut curve[fewer],
            alone.choice(fewer),
            indicators,
            fewer,
        );
    }
    (mix, curve)
}

/// There must be at least `reclosers` places.
pub fn best(state: &mut SearchState, reclosers: usize, indicators: usize) -> Answer {
    let ties = state.trial().tie_items();
    let (mix, mut curve) = state.with(&ties, |state| {
        best_mix(state, reclosers, indicators, ties.len())
    });
    let mut items = [&mix.items[..], &ties].concat();
    let objective = state.with(&items, SearchState::total);
    // A tie that changes nothing is not worth automating.
    for tie in ties {
        if state.effort.is_used_up() {
            break;
        }
        let without: Vec<Item> = items.iter().copied().filter(|&item| item != tie).collect();
        if !is_better(objective, state.with(&without, SearchState::total)) {
            items = without;
        }
    }
    let plan = state.plan_of(&items);
    let reclosers = curve.len() - 1;
    curve[0].ties = curve[0].ties.min(plan.ties.len());
    curve[reclosers].ties = plan.ties.len();
    Answer {
        plan,
        objective,
        is_proven: curve[reclosers].is_proven,
        are_indicators_exact: mix.are_indicators_exact,
        curve,
    }
}
