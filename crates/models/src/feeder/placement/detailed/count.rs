//! The best places for given numbers of reclosers and indicators. Any of the ties that may be
//! automatic can be made so.

use super::judge::{Counts, Judge, is_free, without};
use super::{meets, plain_model_is_a_bound};
use crate::feeder::placement::bound::{Choice, is_better};
use crate::feeder::placement::state::SearchState;
use crate::feeder::placement::trial::Item;
use crate::feeder::placement::{Answer, Problem, Step, indicators, mix, reclosers};

/// There must be at least `count` places. The curve leaves out the steps that would take too long
/// even to evaluate, but never its first or its last.
pub fn best(state: &mut SearchState, count: usize, indicators: usize) -> Answer {
    let plain = mix::best(state, count, indicators);
    let count = plain.curve.len() - 1;
    let mut work_left = state.effort.end_proofs();
    let is_bound = plain_model_is_a_bound(state.trial());
    let bound = |step: &Step| (is_bound && step.is_proven).then_some(step.objective);
    let proposal = state.trial().items_of(&plain.plan);
    let ties: Vec<Item> = plain.plan.ties.iter().copied().map(Item::Tie).collect();
    let alone = state.with(&ties, |state| reclosers::curve(state, count));

    let mut judge = Judge::new(state, Problem::USUAL_WORK);
    let mut choices = vec![start(&mut judge, proposal, indicators)];
    for fewer in (0..count).rev() {
        if fewer == 0 || (judge.has_work() && judge.state.affords_retracing(fewer)) {
            let mut items = [&alone.choice(fewer)[..], &ties].concat();
            if indicators > 0 {
                let place = |state: &mut SearchState| indicators::curve(state, indicators);
                let curve = judge.state.with(&items, place);
                items.extend(curve.choice(curve.costs().len() - 1));
            }
            choices.push(start(&mut judge, items, indicators));
        }
    }

    let mut curve = Vec::new();
    let steps = choices.len();
    for (index, choice) in choices.iter_mut().enumerate() {
        // The count that was asked for comes first, and has two thirds of the work.
        let share = match index {
            0 => work_left / 3 * 2,
            _ => work_left / (steps - index) as u64,
        };
        let began = judge.state.effort.spent;
        judge.allow(share);
        let reclosers = Counts::of(&choice.items).reclosers;
        let is_proven = refine(
            &mut judge,
            choice,
            indicators,
            bound(&plain.curve[reclosers]),
        );
        if index == 0 {
            judge.allow(Problem::USUAL_WORK);
            drop_idle_ties(&mut judge, choice);
        }
        work_left = work_left.saturating_sub(judge.state.effort.spent - began);
        let counts = Counts::of(&choice.items);
        curve.push(Step {
            reclosers,
            indicators: counts.indicators,
            ties: counts.ties,
            objective: choice.score,
            is_proven,
        });
    }
    let is_proven = curve[0].is_proven;
    curve.reverse();
    Answer {
        plan: state.plan_of(&choices[0].items),
        objective: choices[0].score,
        is_proven,
        are_indicators_exact: is_proven || indicators == 0,
        curve,
    }
}

/// A proposal, with as many indicators as were asked for. The plain model has fewer places.
fn start(judge: &mut Judge, mut items: Vec<Item>, indicators: usize) -> Choice {
    let missing = indicators.saturating_sub(Counts::of(&items).indicators);
    let free = judge.indicators.iter().filter(|&&it| is_free(&items, it));
    let more: Vec<Item> = free.take(missing).copied().collect();
    items.extend(more);
    judge.choice(items)
}

/// Improves a choice, and says whether it is then proven the best with its count of reclosers.
fn refine(judge: &mut Judge, best: &mut Choice, indicators: usize, bound: Option<f64>) -> bool {
    let meets_bound = |best: &Choice| bound.is_some_and(|bound| meets(best.score, bound));
    if meets_bound(best) {
        return true;
    }
    let ties = judge.ties.clone();
    // Without limits, an automatic tie never does harm.
    let details = judge.state.trial().problem.network.details();
    let fewest_ties = if details.has_limited_ties() {
        0
    } else {
        ties.len()
    };
    let reclosers = Counts::of(&best.items).reclosers;
    let all_counts = (fewest_ties..=ties.len()).map(|ties| Counts {
        reclosers,
        ties,
        indicators,
    });
    if judge.affords(all_counts.clone().map(|it| judge.layouts(it)).sum()) {
        return all_counts.into_iter().all(|it| judge.try_all(best, it));
    }
    judge.toggle(best, &ties);
    judge.move_items(best);
    while judge.toggle(best, &ties) {
        judge.move_items(best);
    }
    meets_bound(best)
}

/// A tie that gains nothing is not worth automating.
fn drop_idle_ties(judge: &mut Judge, best: &mut Choice) {
    for item in best.items.clone() {
        if matches!(item, Item::Tie(_)) && judge.has_work() {
            let fewer = judge.choice(without(&best.items, item));
            if !is_better(best.score, fewer.score) {
                *best = fewer;
            }
        }
    }
}
