//! The cheapest plan that meets a target.
//!
//! The plain model is asked for ever lower targets, until its plan meets the real one. What that
//! plan can do without is then taken out. Last, every cheaper layout is tried, if the work allows.

use super::judge::{Counts, Judge, is_free, without};
use super::{meets, plain_model_is_a_bound};
use crate::feeder::placement::bound::Choice;
use crate::feeder::placement::state::SearchState;
use crate::feeder::placement::trial::Item;
use crate::feeder::placement::{Answer, Prices, Problem, Step, reclosers, target};

const MAX_PROPOSALS: usize = 8;

struct TargetSearch<'s, 'a> {
    judge: Judge<'s, 'a>,
    target: f64,
    prices: Prices,
    /// The cheapest that meets the target; until there is one, that with the least objective.
    best: Choice,
}

/// If no plan is found, the answer is the layout that came nearest. It is then proven if no layout
/// meets the target.
pub fn cheapest(state: &mut SearchState, target: f64, prices: Prices) -> Answer {
    let everything = target::everything(state.trial());
    let floor = state.with(&everything, SearchState::total);
    let plain = (floor <= target).then(|| target::cheapest(state, target, prices));
    let is_bound = plain_model_is_a_bound(state.trial());
    let optional_work = state.effort.end_proofs();
    let mut judge = Judge::new(state, Problem::USUAL_WORK);
    let mut search = TargetSearch {
        best: judge.choice(Vec::new()),
        judge,
        target,
        prices,
    };
    if let Some(plain) = &plain {
        search.take_proposals(plain, floor);
    }
    if !search.is_met() {
        search.take_everything(everything);
    }
    search.judge.allow(Problem::USUAL_WORK / 4);
    search.prune(false);

    let is_proven_by_bound = |search: &TargetSearch| match &plain {
        _ if search.is_met() && search.best.items.is_empty() => true,
        Some(plain) => is_bound && plain.is_proven && meets(search.price(), prices.of(&plain.plan)),
        None => is_bound && !search.is_met(),
    };
    let mut is_proven = is_proven_by_bound(&search);
    if !is_proven {
        search.judge.allow(optional_work / 2);
        search.improve();
        search.judge.allow(optional_work);
        is_proven = is_proven_by_bound(&search) || search.try_all_cheaper();
    }
    let curve = search.curve(is_bound);
    let best = search.best;
    Answer {
        plan: state.plan_of(&best.items),
        objective: best.score,
        is_proven,
        are_indicators_exact: Counts::of(&best.items).indicators == 0,
        curve,
    }
}

impl TargetSearch<'_, '_> {
    fn is_met(&self) -> bool {
        self.best.score <= self.target
    }

    fn price_of(&self, counts: Counts) -> f64 {
        self.prices
            .of_counts(counts.reclosers, counts.ties, counts.indicators)
    }

    /// What a plan must cost less than.
    fn price(&self) -> f64 {
        if self.is_met() {
            self.price_of(Counts::of(&self.best.items))
        } else {
            f64::INFINITY
        }
    }

    fn offer(&mut self, choice: Choice) {
        let is_better = if choice.score <= self.target {
            self.price_of(Counts::of(&choice.items)) < self.price()
        } else {
            choice.score < self.best.score
        };
        if is_better {
            self.best = choice;
        }
    }

    /// `floor` is the least objective of the plain model.
    fn take_proposals(&mut self, first: &Answer, floor: f64) {
        let mut plain = first.clone();
        for _ in 0..MAX_PROPOSALS {
            let items = self.judge.state.trial().items_of(&plain.plan);
            let choice = self.judge.choice(items);
            let miss = choice.score - self.target;
            self.offer(choice);
            if self.is_met() || meets(plain.objective, floor) || !self.judge.has_work() {
                return;
            }
            let aim = (plain.objective - miss).max((plain.objective + floor) / 2.0);
            plain = target::cheapest(self.judge.state, aim, self.prices);
        }
    }

    /// This need not be the least objective, since an item can do harm.
    fn take_everything(&mut self, mut items: Vec<Item>) {
        let mut at_fuses = self.judge.indicators.clone();
        let is_for_recloser = |it: &Item| match *it {
            Item::Indicator(site) => self.judge.state.trial().sites[site].takes_recloser,
            _ => false,
        };
        at_fuses.retain(|it| !is_for_recloser(it));
        items.extend(at_fuses);
        let choice = self.judge.choice(items);
        self.offer(choice);
    }

    /// Takes out, dearest first, what the plan can do without, perhaps once the rest is moved.
    fn prune(&mut self, may_move: bool) {
        let mut items = self.best.items.clone();
        let price = |item: &Item| self.price_of(Counts::of(&[*item]));
        items.sort_by(|a, b| price(b).total_cmp(&price(a)));
        for item in items {
            if self.is_met() && self.judge.has_work() && self.best.items.contains(&item) {
                let mut fewer = self.judge.choice(without(&self.best.items, item));
                if may_move && fewer.score > self.target {
                    self.judge.move_items(&mut fewer);
                }
                self.offer(fewer);
            }
        }
    }

    fn improve(&mut self) {
        let judge = &mut self.judge;
        let mut places = [&judge.ties[..], &judge.reclosers, &judge.indicators].concat();
        let effort = &mut judge.state.effort;
        effort.spend_overhead(places.len(), self.best.items.len() / 8);
        if effort.is_used_up() {
            return;
        }
        // What is there goes first: taking out is what can help a layout that has everything.
        places.sort_by_cached_key(|&place| is_free(&self.best.items, place));
        while !self.is_met() && self.judge.toggle(&mut self.best, &places) {}
        loop {
            let count = self.best.items.len();
            self.prune(false);
            self.prune(true);
            if self.best.items.len() == count {
                return;
            }
        }
    }

    /// Says whether every layout that is cheaper than the best was tried.
    fn try_all_cheaper(&mut self) -> bool {
        let limit = self.price() * (1.0 - 1e-12);
        let mut cheaper = Vec::new();
        let mut layouts = 0.0;
        for reclosers in 0..=self.judge.reclosers.len() {
            for ties in 0..=self.judge.ties.len() {
                let all = (0..=self.judge.indicators.len()).map(|indicators| Counts {
                    reclosers,
                    ties,
                    indicators,
                });
                for counts in all.take_while(|&it| self.price_of(it) < limit) {
                    layouts += self.judge.layouts(counts);
                    if !self.judge.affords(layouts) {
                        return false;
                    }
                    cheaper.push(counts);
                }
            }
        }
        cheaper.sort_by(|&a, &b| self.price_of(a).total_cmp(&self.price_of(b)));
        for counts in cheaper {
            if self.price_of(counts) < self.price() {
                let mut least = Choice::to_beat(f64::INFINITY);
                let is_complete = self.judge.try_all(&mut least, counts);
                self.offer(least);
                if !is_complete {
                    return false;
                }
            }
        }
        true
    }

    /// The plain model's reclosers for each count, with every tie automatic and no new indicators.
    fn curve(&mut self, is_bound: bool) -> Vec<Step> {
        let judge = &mut self.judge;
        let last = if self.best.score <= self.target {
            Counts::of(&self.best.items).reclosers + 1
        } else {
            0
        };
        let ties = judge.ties.clone();
        let plain = judge.state.with(&ties, |it| reclosers::curve(it, last));
        let mut curve = vec![Step {
            reclosers: 0,
            indicators: 0,
            ties: 0,
            objective: judge.score(&[]),
            is_proven: true,
        }];
        judge.allow(Problem::USUAL_WORK / 2);
        for (count, &bound) in plain.costs().iter().enumerate().skip(1) {
            if judge.has_work() && judge.state.affords_retracing(count) {
                let objective = judge.score(&[&plain.choice(count)[..], &ties].concat());
                curve.push(Step {
                    reclosers: count,
                    indicators: 0,
                    ties: ties.len(),
                    objective,
                    is_proven: is_bound && plain.is_proven(count) && meets(objective, bound),
                });
            }
        }
        curve
    }
}
