//! What is asked of the planner, and what it answers.

use super::{Measure, Offer};
use crate::feeder::placement::Objective;
use crate::feeder::{Layout, Network, Practice, Tariff};

/// The yearly figure that a plan lowers.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Aim<'a> {
    Index(Objective),
    Damage(&'a Tariff),
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Goal {
    /// The least objective with so many of the reclosers and indicators on offer. Prices play no
    /// part. Each tie on offer is taken, unless it then changes nothing.
    Count { reclosers: usize, indicators: usize },
    /// The least objective for at most this cost.
    Budget(f64),
    /// The least cost for an objective of at most this.
    Target(f64),
    /// The least cost with which each group of feeders that can has a SAIDI of at most `saidi_min`.
    /// A group lists places in [`Network::feeders`], and each is in one. The aim must be SAIDI.
    TargetForEach {
        saidi_min: f64,
        groups: Vec<Vec<usize>>,
    },
    /// The least objective + this × cost, which is above 0.
    Value(f64),
}

/// A network, and what may be bought for it.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Brief<'a> {
    pub network: &'a Network,
    /// What is there already.
    pub layout: &'a Layout,
    pub practice: &'a Practice,
    pub aim: Aim<'a>,
    /// As [`super::Catalogue::offers`] gives them, or some of those.
    pub offers: &'a [Offer],
    pub reclosers_in_series: Option<usize>,
    /// 1 is about ten seconds of one core. Work is counted, not timed.
    pub effort: f64,
}

impl<'a> Brief<'a> {
    pub fn new(
        network: &'a Network,
        layout: &'a Layout,
        practice: &'a Practice,
        aim: Aim<'a>,
        offers: &'a [Offer],
    ) -> Self {
        Self {
            network,
            layout,
            practice,
            aim,
            offers,
            reclosers_in_series: None,
            effort: 1.0,
        }
    }
}

/// A plan, and what is known about it. Every objective comes from the general evaluator.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// In the order to build them: the greatest gain for its price first.
    pub steps: Vec<Step>,
    pub cost: f64,
    /// With nothing bought.
    pub objective_before: f64,
    pub objective: f64,
    /// No plan gets below this in what the goal makes least. It equals the plan's own figure
    /// exactly if the plan is proven. For a target, it is of the groups that meet it.
    pub bound: f64,
    pub is_proven: bool,
    /// What misses the target. Nothing is bought for it.
    pub misses: Vec<Miss>,
    /// The least objective that is known for each cost, in rising order of cost. It runs from
    /// nothing to twice this plan's cost, or to four of the dearest offer if that is more. This
    /// plan is on it unless a cheaper one is as good.
    pub frontier: Vec<Point>,
    /// For [`Goal::Count`]: with no reclosers, with at most one, and so on. Its points have the
    /// plan's ties, and no new indicators.
    pub curve: Vec<CountPoint>,
}

impl Answer {
    pub fn measures(&self) -> impl Iterator<Item = Measure> {
        self.steps.iter().map(|step| step.offer.measure)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    pub offer: Offer,
    /// With this and all earlier steps. In a plan of very many it is given only now and then, and
    /// always for the last.
    pub objective: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Miss {
    /// Its place among the goal's groups; 0 for the whole network.
    pub group: usize,
    /// The least that was found for it at any cost, in the target's own terms.
    pub least_found: f64,
    /// No plan gets below this. If it is above the target, the target is proven out of reach.
    pub bound: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Point {
    pub cost: f64,
    pub objective: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CountPoint {
    pub objective: f64,
    pub is_proven: bool,
}

/// Follows a search while it runs. `()` is the follower that does nothing.
pub trait Follower {
    /// The share of the effort that is spent, from 0 to 1.
    fn progress(&self, _share: f64) {}

    /// An answer to keep in case the search is cancelled. Its steps are in no order and have no
    /// objectives but the last, and it has no curve.
    fn best_so_far(&self, _answer: &Answer) {}
}

impl Follower for () {}
