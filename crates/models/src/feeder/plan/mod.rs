//! An investment plan: what to buy for a network of many feeders, where, and in which order.
//!
//! Feeders meet only at ties, so each is a problem of its own (`part`), and they are joined by a
//! price on money (`want`). At a price, one sweep over a feeder gives its best plan in a relaxed
//! model (`sweep`). `market` finds the price, shares the money, and closes the gap that is left.
//! `ties` deals with the measures that belong to two feeders, and `steps` puts the plan in order.
//!
//! Nothing assumes that a measure helps. Bounds come from the relaxed model, or from judging every
//! plan. Objectives come from the general evaluator. A plan is proven when the two meet.
//!
//! All work is counted (`work`), so a search ends within its effort, with the same answer on any
//! machine and any number of cores.

mod brief;
mod count;
mod groups;
mod market;
mod offer;
mod part;
mod share;
mod stall;
mod steps;
mod sweep;
mod ties;
mod trial;
mod want;
mod work;

use std::cell::Cell;

pub use brief::{Aim, Answer, Brief, CountPoint, Follower, Goal, Miss, Point, Step};
pub use offer::{Catalogue, Measure, Offer, apply, go_together};

use self::groups::{Found, Group};
use self::part::Judged;
use self::share::keep_unbeaten;
use self::want::{Want, meets};
use self::work::{Meter, USUAL_WORK, Work};
use super::{Layout, Network};

/// More points than this add nothing to a chart.
const MAX_POINTS: usize = 80;
/// The least work between two reports of the best so far.
const REPORT_EVERY: f64 = USUAL_WORK / 10.0;

/// The objective with these measures in place, by the general evaluator.
pub fn objective(brief: &Brief, measures: impl IntoIterator<Item = Measure>) -> f64 {
    judged(brief, measures).value
}

fn judged(brief: &Brief, measures: impl IntoIterator<Item = Measure>) -> Judged {
    let (network, layout) = apply(brief.network, brief.layout, measures);
    part::judge(&network, layout, brief.practice, brief.aim.in_parts(), None)
}

fn judge(brief: &Brief, chosen: &[usize], work: Work) -> f64 {
    let judged = judged(brief, brief.measures(chosen));
    work.spend(judged.work);
    judged.value
}

impl Brief<'_> {
    fn measures(&self, chosen: &[usize]) -> Vec<Measure> {
        chosen.iter().map(|&id| self.offers[id].measure).collect()
    }
}

/// One search, as a whole.
struct Planner<'a> {
    brief: &'a Brief<'a>,
    goal: &'a Goal,
    follower: &'a dyn Follower,
    meter: &'a Meter<'a>,
    before: f64,
    /// The part of the objective that is in no feeder: the transformers at the sources.
    rest: f64,
    next_report: Cell<f64>,
}

/// The best plan that the effort finds, with a bound on the best that there is.
pub fn solve(brief: &Brief, goal: &Goal, follower: &dyn Follower) -> Answer {
    let meter = Meter::of_effort(brief.effort, follower);
    let planner = Planner {
        brief,
        goal,
        follower,
        meter: &meter,
        before: judge(brief, &[], meter.work()),
        rest: at_sources(brief),
        next_report: Cell::new(0.0),
    };
    let work = meter.work().part(0.85);
    if let Goal::Count {
        reclosers,
        indicators,
    } = *goal
    {
        return planner.count([reclosers, indicators], work);
    }
    // The feeders' objectives add up to the network's only to within rounding.
    let answer = planner.spend(1.0 + 1e-12, work);
    match *goal {
        Goal::Target(target) if answer.misses.is_empty() && answer.objective > target => planner
            .spend(
                1.0 - 1e-11,
                Meter::of_effort(brief.effort, &()).work().part(0.3),
            ),
        _ => answer,
    }
}

fn at_sources(brief: &Brief) -> f64 {
    let network = brief.network;
    let mut whole = network.source_load();
    for section in network.sections() {
        whole += section.load;
    }
    let (objective, tariff) = brief.aim.in_parts();
    let mut tariff = tariff.cloned();
    if let Some(tariff) = &mut tariff {
        tariff.loads.retain(|load| load.section.is_none());
    }
    let sources: Network = network.sources_alone();
    let aim = (objective, tariff.as_ref());
    part::judge(
        &sources,
        Layout::default(),
        brief.practice,
        aim,
        Some(whole),
    )
    .value
}

impl Planner<'_> {
    fn count(&self, counts: [usize; 2], work: Work) -> Answer {
        let report = |chosen: &[usize], bound: f64| self.report(chosen, bound);
        let counted = count::solve(self.brief, counts, work, &report);
        let mut answer = self.finished(counted.chosen, counted.bound, Vec::new());
        answer.curve = counted.curve;
        for point in &mut answer.curve {
            point.objective += self.rest;
        }
        answer
    }

    /// `leeway` multiplies a target.
    fn spend(&self, leeway: f64, work: Work) -> Answer {
        let (groups, scales) = self.groups(leeway);
        let chosen = |found: &Found| {
            let mut chosen: Vec<usize> = found.purchases.iter().map(|it| it.0).collect();
            chosen.sort_unstable();
            chosen
        };
        let report = |found: &Found| self.report(&chosen(found), found.bound);
        let found = ties::solve(self.brief, &groups, work, &report);
        let mut answer = self.finished(chosen(&found), found.bound, found.frontier.clone());
        for miss in &found.misses {
            answer.is_proven &= groups[miss.group].is_out_of_reach(miss);
            let in_own_terms = |value: f64| match self.goal {
                Goal::Target(_) => value + self.rest,
                _ => value / scales[miss.group],
            };
            answer.misses.push(Miss {
                least_found: in_own_terms(miss.least_found),
                bound: in_own_terms(miss.bound),
                ..*miss
            });
        }
        answer
    }

    /// With each group's share of the customers, by which its own SAIDI counts in the network's.
    fn groups(&self, leeway: f64) -> (Vec<Group>, Vec<f64>) {
        let network = self.brief.network;
        let below = network.below();
        let heads = network.feeders().map(|sections| sections.start);
        let customers: Vec<f64> = heads.map(|head| below[head].load.customers).collect();
        let want = match *self.goal {
            Goal::Budget(budget) => Want::Budget(budget),
            Goal::Target(target) => Want::Target(target * leeway - self.rest),
            Goal::Value(price) => Want::Value(price),
            Goal::Count { .. } => Want::Budget(0.0),
            Goal::TargetForEach {
                saidi_min,
                ref groups,
            } => {
                let all = customers.iter().sum::<f64>() + network.source_load().customers;
                let group = |feeders: &Vec<usize>| {
                    let own: f64 = feeders.iter().map(|&it| customers[it]).sum();
                    let scale = if own > 0.0 { own / all } else { 1.0 };
                    let want = Want::Target(saidi_min * leeway * scale);
                    let feeders = feeders.clone();
                    (Group { feeders, want }, scale)
                };
                return groups.iter().map(group).unzip();
            }
        };
        let feeders = (0..customers.len()).collect();
        (vec![Group { feeders, want }], vec![1.0])
    }

    /// `bound` is without the part of the objective that is in no feeder.
    fn answer(&self, chosen: &[usize], bound: f64) -> Answer {
        let objective = judge(self.brief, chosen, self.meter.work());
        let offers = chosen.iter().map(|&id| self.brief.offers[id]);
        let cost = offers.clone().map(|offer| offer.price).sum::<f64>() + 0.0;
        let (score, bound) = match *self.goal {
            Goal::Target(_) | Goal::TargetForEach { .. } => (cost, bound),
            Goal::Value(price) => (objective + price * cost, bound + self.rest),
            Goal::Budget(_) | Goal::Count { .. } => (objective, bound + self.rest),
        };
        let is_proven = meets(score, bound);
        let objective_before = self.before;
        let step = |offer| Step {
            offer,
            objective: None,
        };
        let mut answer = Answer {
            steps: offers.map(step).collect(),
            cost,
            objective_before,
            objective,
            bound: if is_proven { score } else { bound },
            is_proven,
            ..Answer::default()
        };
        answer.complete(Vec::new());
        answer
    }

    fn report(&self, chosen: &[usize], bound: f64) {
        let spent = self.meter.spent();
        if spent >= self.next_report.get() {
            self.next_report.set(spent + REPORT_EVERY);
            self.follower.best_so_far(&self.answer(chosen, bound));
        }
    }

    fn finished(&self, chosen: Vec<usize>, bound: f64, mut frontier: Vec<Point>) -> Answer {
        // The last touches have their share even if the search has overrun its own.
        let meter = Meter::of_effort(0.15 * self.brief.effort, &());
        let chosen = steps::without_idle_ties(self.brief, chosen, meter.work().part(0.3));
        let mut answer = self.answer(&chosen, bound);
        answer.steps = steps::in_order(self.brief, &chosen, self.before, meter.work());
        for point in &mut frontier {
            point.objective += self.rest;
        }
        answer.complete(frontier);
        answer
    }
}

impl Answer {
    /// Gives the last step its objective, and makes the frontier of these points and the steps.
    fn complete(&mut self, mut points: Vec<Point>) {
        if let Some(last) = self.steps.last_mut() {
            last.objective = Some(self.objective);
        }
        let mut cost = 0.0;
        let start = Point {
            cost,
            objective: self.objective_before,
        };
        let own = Point {
            cost: self.cost,
            objective: self.objective,
        };
        for step in &self.steps {
            cost += step.offer.price;
            points.extend(step.objective.map(|objective| Point { cost, objective }));
        }
        let is_like = |a: f64, b: f64| meets(a, b) && meets(b, a);
        for exact in [start, own] {
            points.retain(|it| {
                !(is_like(it.cost, exact.cost) && is_like(it.objective, exact.objective))
            });
            points.push(exact);
        }
        keep_unbeaten(&mut points, |point| (point.cost, point.objective));
        let stride = points.len().div_ceil(MAX_POINTS);
        let kept = points.iter().enumerate();
        let kept = kept.filter(|&(index, point)| index % stride == 0 || *point == own);
        self.frontier = kept.map(|(_, point)| *point).collect();
    }
}
