//! The cheapest mix of reclosers, automatic ties and indicators that meets a target.
//!
//! **Method.** Start from the plan that has every recloser and tie, which meets the target.
//! 1. Find good plans. Take the best reclosers for each count, with all ties automatic and then
//!    with fewer and fewer. Complete each with the fewest indicators that meet the target.
//! 2. Prove. For each count of reclosers and of ties that costs less than the best plan so far,
//!    spend the difference on indicators, and look by branch and bound for a layout that meets the
//!    target. If there is one, take it and look again.
//!
//! **Why it is right.** A plan's price depends only on its three counts, and more indicators never
//! make it worse. So if step 2 finishes for every pair of counts, no cheaper plan meets the target.
//!
//! **Cost.** One branch and bound for each affordable pair of counts. Each may have a third of the
//! optional work that is left; if one runs out, the answer is not proven.
//!
//! **Example.** A recloser costs 10 and an indicator 3, there are no ties, and step 1 finds a plan
//! for 20. Step 2 then tries no recloser with 6 indicators, and one recloser with 3.

use super::bound::{Choice, Group};
use super::state::SearchState;
use super::trial::{Item, Trial};

use super::mix::minimise_with_indicators;
use super::{Answer, Plan, Step, indicators, reclosers};

/// The price of a recloser, of making a tie automatic, and of an indicator. Each is above zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Prices {
    pub recloser: f64,
    pub tie: f64,
    pub indicator: f64,
}

impl Prices {
    /// The price of so many of each.
    pub fn of_counts(self, reclosers: usize, ties: usize, indicators: usize) -> f64 {
        self.recloser * reclosers as f64
            + self.tie * ties as f64
            + self.indicator * indicators as f64
    }

    /// The price of a plan.
    pub fn of(self, plan: &Plan) -> f64 {
        self.of_counts(plan.reclosers.len(), plan.ties.len(), plan.indicators.len())
    }
}

/// More indicators than this in one plan are not looked for one by one.
const MAX_INDICATORS: usize = 64;

/// The items that give the least objective of all. Indicators add nothing to them, since there is a
/// recloser wherever an indicator could go.
pub fn everything(trial: &Trial) -> Vec<Item> {
    [trial.recloser_items(), trial.tie_items()].concat()
}

/// The fewest indicators that meet the target, and whether their places are proven the best. `None`
/// if `max_count` of them are not enough.
fn fewest_indicators(
    state: &mut SearchState,
    target: f64,
    max_count: usize,
) -> Option<(Vec<Item>, bool)> {
    if state.total() <= target {
        return Some((Vec::new(), true));
    }
    if max_count == 0 || state.with(&state.trial().indicator_items(), SearchState::total) > target {
        return None;
    }
    // A short curve is much quicker to find, and is often enough.
    for tried in [4, 16, MAX_INDICATORS] {
        if tried / 4 > max_count {
            break;
        }
        let curve = indicators::curve(state, tried.min(max_count));
        if let Some(count) = curve.costs().iter().position(|&cost| cost <= target) {
            return Some((curve.choice(count), curve.is_proven(count)));
        }
    }
    None
}

struct TargetSearch {
    target: f64,
    prices: Prices,
    /// The cheapest plan so far that meets the target, and its price.
    items: Vec<Item>,
    price: f64,
    are_indicators_exact: bool,
}

impl TargetSearch {
    /// The most indicators that keep a plan cheaper than the best; `None` if it is too expensive
    /// without any.
    fn affordable(&self, reclosers: usize, ties: usize) -> Option<usize> {
        let room = self.price * (1.0 - 1e-12) - self.prices.of_counts(reclosers, ties, 0);
        (room > 0.0).then(|| (room / self.prices.indicator) as usize)
    }

    /// Takes these reclosers and ties, with the fewest indicators that meet the target, if that is
    /// cheaper. Says whether it did.
    fn consider(&mut self, state: &mut SearchState, items: &[Item]) -> bool {
        let ties = items
            .iter()
            .filter(|item| matches!(item, Item::Tie(_)))
            .count();
        let Some(max_count) = self.affordable(items.len() - ties, ties) else {
            return false;
        };
        let needed = state.with(items, |state| {
            fewest_indicators(state, self.target, max_count)
        });
        let Some((indicators, is_exact)) = needed else {
            return false;
        };
        self.price = self
            .prices
            .of_counts(items.len() - ties, ties, indicators.len());
        self.items = [items, &indicators].concat();
        self.are_indicators_exact = is_exact;
        true
    }

    /// With all the ties, and then with fewer and fewer, the least useful going first.
    fn consider_with_ties(
        &mut self,
        state: &mut SearchState,
        reclosers: &[Item],
        mut ties: Vec<Item>,
    ) {
        loop {
            self.consider(state, &[reclosers, &ties].concat());
            let sections = state.trial().problem.candidates.len();
            if ties.len() as u64 * sections as u64 >= state.effort.left() {
                return;
            }
            let without = |place: usize| [reclosers, &ties[..place], &ties[place + 1..]].concat();
            let costs: Vec<f64> = (0..ties.len())
                .map(|place| state.with(&without(place), SearchState::total))
                .collect();
            let Some(least) = (0..ties.len()).min_by(|&a, &b| costs[a].total_cmp(&costs[b])) else {
                return;
            };
            ties.remove(least);
        }
    }

    /// Takes every cheaper plan that has these counts of reclosers and ties. Says whether it is
    /// proven that none is left.
    fn exhaust(&mut self, state: &mut SearchState, groups: [Group; 2], deadline: u64) -> bool {
        let places = state.trial().indicator_items().len();
        while let Some(max_count) = self
            .affordable(groups[0].1, groups[1].1)
            .map(|max_count| max_count.min(places))
        {
            let mut found = Choice::to_beat(self.target * (1.0 + 2e-12));
            let is_complete = minimise_with_indicators(
                state,
                &groups,
                max_count.min(MAX_INDICATORS),
                &mut found,
                deadline,
            );
            if found.score > self.target || !self.consider(state, &found.items) {
                return is_complete && max_count <= MAX_INDICATORS && found.score > self.target;
            }
        }
        true
    }
}

/// [`everything`] must meet the target.
pub fn cheapest(state: &mut SearchState, target: f64, prices: Prices) -> Answer {
    let places = state.trial().recloser_items();
    let ties = state.trial().tie_items();
    let mut search = TargetSearch {
        target,
        prices,
        items: everything(state.trial()),
        price: prices.of_counts(places.len(), ties.len(), 0),
        are_indicators_exact: true,
    };
    let mut max_count = 3;
    let automated = loop {
        let curve = state.with(&ties, |state| reclosers::curve(state, max_count));
        let is_enough = curve.costs().iter().any(|&cost| cost <= target);
        if is_enough || max_count >= places.len() || state.effort.is_used_up() {
            break curve;
        }
        max_count *= 2;
    };
    let enough = automated
        .costs()
        .iter()
        .position(|&cost| cost <= target)
        .unwrap_or(automated.costs().len() - 1);
    for count in (0..=enough).rev() {
        search.consider_with_ties(state, &automated.choice(count), ties.clone());
        if !state.affords_retracing(count) {
            break;
        }
    }
    if !ties.is_empty() {
        let plain = reclosers::curve(
            state,
            ((search.price / prices.recloser) as usize).min(2 * max_count),
        );
        for count in (0..plain.costs().len()).rev() {
            if !state.affords_retracing(count) {
                break;
            }
            search.consider(state, &plain.choice(count));
        }
    }

    let mut is_proven = true;
    for reclosers in 0..=places.len() {
        for tie_count in 0..=ties.len() {
            if search.affordable(reclosers, tie_count).is_none() {
                break;
            }
            state.effort.spend_overhead(1, places.len() + ties.len());
            if state.effort.is_used_up() {
                break;
            }
            // Without indicators, a proven curve already rules out the counts that it leaves above
            // the target.
            let is_ruled_out = reclosers < enough
                && automated.is_proven(reclosers)
                && search.affordable(reclosers, tie_count) == Some(0);
            let began = state.effort.spent;
            let deadline = state.effort.deadline(3);
            is_proven &= is_ruled_out
                || search.exhaust(state, [(&places, reclosers), (&ties, tie_count)], deadline);
            state.effort.charge(began);
        }
    }
    let step = |(count, &objective)| Step {
        reclosers: count,
        indicators: 0,
        ties: if count == 0 { 0 } else { ties.len() },
        objective,
        is_proven: automated.is_proven(count),
    };
    let mut curve: Vec<Step> = automated
        .costs()
        .iter()
        .enumerate()
        .take(enough + 2)
        .map(step)
        .collect();
    curve[0].objective = state.total();
    Answer {
        plan: state.plan_of(&search.items),
        objective: state.with(&search.items, SearchState::total),
        is_proven,
        are_indicators_exact: search.are_indicators_exact,
        curve,
    }
}
