//! Where to add reclosers, fault indicators and automatic ties.
//!
//! A *zone* is what lies between a breaker or recloser and the next ones below it. A *region* is a
//! zone of the given layout, before anything is added. A *place* is where a device may be added.
//!
//! The searches rest on two facts about the plain model:
//! - What a zone's faults cost depends only on that zone and its boundary (`cost`). So regions are
//!   independent (`curve`), and dynamic programmes apply (`chain`, `tree`, `dominance`).
//! - No added recloser, indicator or automatic tie makes anything worse. So filling *all* of a set
//!   of places bounds any choice among them, which gives a branch and bound (`bound`).
//!
//! `mix` answers for given counts, and `target` for a target. Both build on `reclosers` and
//! `indicators`, which choose a method for each part of the feeder.
//!
//! Neither fact holds for a network that is not plain. There these searches only propose, and
//! `detailed` has the last word.

mod bound;
mod chain;
mod cost;
mod curve;
mod detailed;
mod dominance;
mod effort;
mod indicators;
mod local;
mod mix;
mod problem;
mod reclosers;
mod sites;
mod state;
mod target;
#[cfg(test)]
mod tests;
mod tree;
mod trial;

#[allow(deprecated)]
pub use crate::compat::MOST_TIES_ON_A_FEEDER;
pub use cost::MAX_TIES_ON_A_FEEDER;
pub use effort::Observer;
pub use problem::{Answer, Objective, Plan, Problem, Step};
pub use target::Prices;

use self::effort::{Effort, Pass};
use self::state::SearchState;
use self::trial::Item;
use super::indices::surplus;

/// The work above which [`Search::savings`] gives no answer.
const MAX_SAVINGS_WORK: usize = 40_000_000;

/// A problem ready to be solved.
pub struct Search<'a> {
    state: SearchState<'a>,
    is_miss_proven: bool,
}

impl<'a> Search<'a> {
    /// `None` if a feeder has more than [`MAX_TIES_ON_A_FEEDER`].
    pub fn new(problem: Problem<'a>, observer: &'a dyn Observer) -> Option<Self> {
        let effort = Effort::new(problem.optional_work, observer);
        let state = SearchState::new(problem, effort).ok()?;
        Some(Self {
            state,
            is_miss_proven: true,
        })
    }

    /// Makes each call of [`Self::best`], [`Self::cheapest`] and [`Self::savings`] end within about
    /// so much work, in the units of [`Problem::optional_work`], whatever was promised. An answer
    /// that had to stop is not proven. It may have fewer devices than were asked for, and a shorter
    /// curve; or, for a target, far more than are needed. An evaluation that has begun is finished.
    #[must_use]
    pub fn within(mut self, work: u64) -> Self {
        self.state.effort.allow_each_question(work);
        self
    }

    /// How many sections may take a recloser.
    pub fn recloser_places(&self) -> usize {
        self.state.recloser_places()
    }

    /// The best places for so many devices, or for as many as there are places.
    pub fn best(&mut self, reclosers: usize, indicators: usize) -> Answer {
        let reclosers = reclosers.min(self.recloser_places());
        let method = if self.is_plain() {
            mix::best
        } else {
            detailed::best
        };
        let objective = |answer: &Answer| answer.objective;
        self.solve(f64::INFINITY, objective, |state| {
            method(state, reclosers, indicators)
        })
    }

    /// The cheapest plan that brings the objective down to `target`; or else the objective with
    /// every possible device added. For a network that is not plain, the error is the least
    /// objective that was found, and [`Self::is_miss_proven`] says whether a plan may still exist.
    pub fn cheapest(&mut self, target: f64, prices: Prices) -> Result<Answer, f64> {
        let price = |answer: &Answer| prices.of(&answer.plan);
        if !self.is_plain() {
            let rank = |it: &Answer| (it.objective.max(target), price(it));
            let answer = self.solve(target, rank, |state| {
                detailed::cheapest(state, target, prices)
            });
            if answer.objective <= target {
                return Ok(answer);
            }
            self.is_miss_proven = answer.is_proven;
            return Err(answer.objective);
        }
        let everything = target::everything(self.state.trial());
        let floor = self.state.with(&everything, SearchState::total);
        if floor <= target {
            return Ok(self.solve(f64::INFINITY, price, |state| {
                target::cheapest(state, target, prices)
            }));
        }
        // The two figures differ by rounding at most. The one that is given must miss the target.
        let evaluated = self.state.evaluate(&everything);
        Err(if evaluated > target { evaluated } else { floor })
    }

    /// After [`Self::cheapest`] has given an error: whether no plan at all meets that target.
    pub fn is_miss_proven(&self) -> bool {
        self.is_miss_proven
    }

    fn is_plain(&self) -> bool {
        self.state.trial().problem.network.is_plain()
    }

    /// Runs a quick pass, and then a full one unless the first has proven everything. An answer
    /// with an objective above `limit` is not worth keeping. A full pass that had to stop counts
    /// only if its `rank` is the lower.
    fn solve<R: PartialOrd>(
        &mut self,
        limit: f64,
        rank: impl Fn(&Answer) -> R,
        method: impl Fn(&mut SearchState) -> Answer,
    ) -> Answer {
        self.state.effort.begin_question();
        let quick = self.run(Pass::Quick, &method);
        let is_all_proven = quick.is_proven && quick.curve.iter().all(|step| step.is_proven);
        if is_all_proven || self.state.effort.is_used_up() {
            return quick;
        }
        if quick.objective <= limit {
            self.state.effort.offer(&quick);
        }
        let full = self.run(Pass::Full, &method);
        let is_in_vain = self.state.effort.is_used_up() && rank(&quick) <= rank(&full);
        if is_in_vain || (quick.objective <= limit && full.objective > limit) {
            return quick;
        }
        full
    }

    /// The fast models choose the plan, but its figure comes from the general evaluator.
    fn run(&mut self, pass: Pass, method: impl Fn(&mut SearchState) -> Answer) -> Answer {
        self.state.effort.begin(pass);
        let mut answer = method(&mut self.state);
        let items = self.state.trial().items_of(&answer.plan);
        answer.objective = self.state.evaluate(&items);
        if self.state.effort.is_used_up() {
            answer.is_proven = false;
            answer.are_indicators_exact = false;
            for step in &mut answer.curve {
                step.is_proven = false;
            }
        }
        answer
    }

    /// What one more recloser on each section would take off the objective, with the plan in place.
    /// `None` where that would take long: it costs a look at a zone for every place in it.
    /// In a network that is not plain, a saving can be negative.
    pub fn savings(&mut self, plan: &Plan) -> Option<Vec<Option<f64>>> {
        self.state.effort.begin_question();
        let items = self.state.trial().items_of(plan);
        if !self.is_plain() {
            return detailed::savings(&mut self.state, &items);
        }
        self.state.with(&items, savings)
    }
}

fn savings(state: &mut SearchState) -> Option<Vec<Option<f64>>> {
    let trial = state.trial();
    let zones: Vec<_> = trial
        .zone_tops()
        .into_iter()
        .map(|top| trial.zone_sites(top))
        .collect();
    let work = zones
        .iter()
        .map(|sites| sites.len().saturating_mul(sites.len()))
        .fold(0, usize::saturating_add);
    if work >= MAX_SAVINGS_WORK || work as u64 > state.effort.left() {
        return None;
    }
    let mut savings = vec![None; trial.problem.candidates.len()];
    for sites in zones {
        let top = sites[0];
        let before = state.zone_cost(top);
        for &id in &sites[1..] {
            let site = state.trial().sites[id];
            if site.takes_recloser {
                let after = state.with(&[Item::Recloser(id)], |state| {
                    state.zone_cost(top) + state.zone_cost(id)
                });
                savings[site.section.0] = Some(surplus(before, after));
            }
        }
    }
    Some(savings)
}
