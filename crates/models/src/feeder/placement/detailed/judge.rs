//! Scores layouts with the general evaluator, within a limit of work: one, its neighbours, or all
//! that have given counts of devices.

use std::iter::successors;

use super::is_fuse_that_may_fail;
use crate::feeder::Effects;
use crate::feeder::placement::bound::{Choice, is_better};
use crate::feeder::placement::state::SearchState;
use crate::feeder::placement::trial::Item;

/// A device is first moved by up to so many places, and then anywhere.
const NEAR: usize = 3;

/// How many there are of each kind of item.
#[derive(Clone, Copy)]
pub struct Counts {
    pub reclosers: usize,
    pub ties: usize,
    pub indicators: usize,
}

impl Counts {
    pub fn of(items: &[Item]) -> Self {
        let count = |is_kind: fn(&&Item) -> bool| items.iter().filter(is_kind).count();
        Self {
            reclosers: count(|it| matches!(it, Item::Recloser(_))),
            ties: count(|it| matches!(it, Item::Tie(_))),
            indicators: count(|it| matches!(it, Item::Indicator(_))),
        }
    }
}

pub struct Judge<'s, 'a> {
    pub state: &'s mut SearchState<'a>,
    /// All that may be added, each list sorted.
    pub reclosers: Vec<Item>,
    pub ties: Vec<Item>,
    pub indicators: Vec<Item>,
    deadline: u64,
    /// Of the last evaluation.
    last_work: usize,
}

impl<'s, 'a> Judge<'s, 'a> {
    pub fn new(state: &'s mut SearchState<'a>, work: u64) -> Self {
        let trial = state.trial();
        let mut indicators = trial.indicator_items();
        // An indicator at a fuse still bounds the search when the fuse fails.
        for id in trial.sites.ids() {
            let site = &trial.sites[id];
            if is_fuse_that_may_fail(trial, id)
                && trial.sites.line_of(site.section) == id
                && trial.problem.candidates[site.section.0]
                && !site.has_indicator
            {
                indicators.push(Item::Indicator(id));
            }
        }
        indicators.sort_unstable();
        Self {
            reclosers: trial.recloser_items(),
            ties: trial.tie_items(),
            indicators,
            deadline: state.effort.spent.saturating_add(work),
            last_work: 0,
            state,
        }
    }

    /// Allows so much work from now on.
    pub fn allow(&mut self, work: u64) {
        self.deadline = self.state.effort.spent.saturating_add(work);
    }

    pub fn has_work(&self) -> bool {
        !self.state.effort.has_reached(self.deadline)
    }

    /// Whether the work that is left is likely to last for so many layouts.
    pub fn affords(&self, layouts: f64) -> bool {
        let left = self.deadline.saturating_sub(self.state.effort.spent);
        layouts * self.last_work as f64 <= left.min(self.state.effort.left()) as f64
    }

    pub fn score(&mut self, items: &[Item]) -> f64 {
        let problem = self.state.trial().problem;
        let effects = Effects::new(self.state.plan_of(items).applied_to(problem.layout));
        let evaluation = effects.evaluate(problem.network, problem.practice);
        self.last_work = effects.cases(problem.network).work;
        self.state.effort.spend(self.last_work);
        problem.objective.of(&evaluation.indices)
    }

    pub fn choice(&mut self, items: Vec<Item>) -> Choice {
        Choice {
            score: self.score(&items),
            items,
        }
    }

    /// Takes the items in place of `best` if they do better, and says whether it did.
    pub fn consider(&mut self, best: &mut Choice, items: Vec<Item>) -> bool {
        let choice = self.choice(items);
        let is_taken = is_better(choice.score, best.score);
        if is_taken {
            *best = choice;
        }
        is_taken
    }

    /// Moves one item at a time to a free place of its kind, for as long as that helps.
    pub fn move_items(&mut self, best: &mut Choice) {
        for reach in [NEAR, usize::MAX] {
            let mut unmoved = 0;
            while unmoved < best.items.len() && self.has_work() {
                best.items.rotate_left(1);
                unmoved = if self.move_first(best, reach) {
                    0
                } else {
                    unmoved + 1
                };
            }
        }
    }

    fn move_first(&mut self, best: &mut Choice, reach: usize) -> bool {
        let places = match best.items[0] {
            Item::Recloser(_) => &self.reclosers,
            Item::Indicator(_) => &self.indicators,
            Item::Tie(_) => &self.ties,
        };
        let now = places.partition_point(|&place| place < best.items[0]);
        let end = now.saturating_add(reach).min(places.len() - 1);
        let places = places[now.saturating_sub(reach)..=end].to_vec();
        let mut has_moved = false;
        for place in places {
            if self.has_work() && is_free(&best.items, place) {
                let items = [&[place], &best.items[1..]].concat();
                has_moved |= self.consider(best, items);
            }
        }
        has_moved
    }

    /// Adds or takes out each of `places` in turn, wherever that helps. Says whether any did.
    pub fn toggle(&mut self, best: &mut Choice, places: &[Item]) -> bool {
        let mut has_helped = false;
        for &place in places {
            if !self.has_work() {
                break;
            } else if best.items.contains(&place) {
                has_helped |= self.consider(best, without(&best.items, place));
            } else if is_free(&best.items, place) {
                has_helped |= self.consider(best, [&best.items[..], &[place]].concat());
            }
        }
        has_helped
    }

    /// At least the number of layouts that [`Self::try_all`] tries.
    pub fn layouts(&self, counts: Counts) -> f64 {
        let indicators = self.indicators.len();
        binomial(self.reclosers.len(), counts.reclosers)
            * binomial(self.ties.len(), counts.ties)
            * binomial(indicators, counts.indicators.min(indicators))
    }

    /// Tries every layout with these counts, or with as many indicators as its reclosers leave room
    /// for. Says whether the work lasted.
    pub fn try_all(&mut self, best: &mut Choice, counts: Counts) -> bool {
        let all_reclosers = self.reclosers.clone();
        let all_ties = self.ties.clone();
        for reclosers in subsets(&all_reclosers, counts.reclosers) {
            let mut free = self.indicators.clone();
            free.retain(|&place| is_free(&reclosers, place));
            for indicators in subsets(&free, counts.indicators.min(free.len())) {
                for ties in subsets(&all_ties, counts.ties) {
                    if !self.has_work() {
                        return false;
                    }
                    self.consider(best, [&reclosers[..], &indicators, &ties].concat());
                }
            }
        }
        true
    }
}

/// An indicator beside a recloser tells nothing, even when the recloser fails.
pub fn is_free(items: &[Item], place: Item) -> bool {
    match place {
        Item::Recloser(site) | Item::Indicator(site) => {
            !items.contains(&Item::Recloser(site)) && !items.contains(&Item::Indicator(site))
        }
        Item::Tie(_) => !items.contains(&place),
    }
}

pub fn without(items: &[Item], item: Item) -> Vec<Item> {
    items.iter().copied().filter(|&it| it != item).collect()
}

fn binomial(of: usize, count: usize) -> f64 {
    let factor = |taken: usize| (of - taken) as f64 / (taken + 1) as f64;
    (0..count.min(of - count)).map(factor).product()
}

/// There are at least `count` items.
fn subsets(of: &[Item], count: usize) -> impl Iterator<Item = Vec<Item>> {
    let next = move |chosen: &Vec<usize>| {
        let movable = (0..count).rfind(|&it| chosen[it] < of.len() - count + it)?;
        let moved = (chosen[movable] + 1..).take(count - movable);
        Some(chosen[..movable].iter().copied().chain(moved).collect())
    };
    successors(Some((0..count).collect()), next)
        .map(|chosen| chosen.into_iter().map(|index| of[index]).collect())
}
