//! What the faults of one zone cost: by the general evaluator, and by its fast special cases.
//!
//! A search asks for this millions of times, and cannot wait for the general evaluator. Each fast
//! model is exact under some conditions. Its constructor checks them and refuses otherwise, so an
//! algorithm that is given a model may rely on them.
//!
//! | Model | A fault's cost depends on | Holds when | Used by |
//! | --- | --- | --- | --- |
//! | [`GeneralModel`] | the whole layout | always | the answer's figure |
//! | [`ZoneModel`] | its own zone | a feeder has at most 128 ties | every search |
//! | [`RecloserModel`] | the nearest recloser | no tie, no patrol time | `tree` |
//! | [`PatrolModel`] | its piece's length | cost is linear in search time | `dominance` |
//!
//! The models differ only in how they find the search time and the load left dark. All take the
//! stages' times, and the rule for counting an outage, from `feeder::schedule`. `tests` compares
//! each with the general one on random feeders. The fast models ignore a network's `Details`, so
//! where it has any, they only propose plans for `detailed` to judge.

mod general;
mod patrol;
mod recloser;
mod survey;
#[cfg(test)]
mod tests;
mod ties;
mod zone;

pub use general::GeneralModel;
pub use patrol::PatrolModel;
pub use recloser::RecloserModel;
pub use ties::MAX_TIES_ON_A_FEEDER;
pub use zone::ZoneModel;

use super::Problem;
use super::sites::{Site, SiteId};
use super::trial::Trial;
use crate::feeder::schedule::{Schedule, Sustained, is_linear_in_search};
use crate::feeder::stage::PerStage;

pub trait CostModel {
    /// What the faults in the zone under `top` add to the objective, in the layout being tried.
    fn zone_cost(&mut self, trial: &Trial, top: SiteId) -> f64;
}

/// Why a fast model does not hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unfit {
    /// A feeder has more than [`MAX_TIES_ON_A_FEEDER`].
    TooManyTies,
    /// A tie ends in the region or below it.
    HasTies,
    /// A fault's cost depends on the length of its search zone.
    DependsOnPatrol,
    /// A short search can make an outage momentary, or end before remote switching does.
    NotLinearInSearch,
}

/// What a site's faults add in a year, for each unit of weight that each stage leaves dark.
#[inline(always)]
fn waits(problem: &Problem, site: &Site, locate_h: f64) -> PerStage<f64> {
    let count = |hours: f64| {
        let outages = Sustained::of(site.failures_per_year, hours);
        problem.objective.count(outages)
    };
    let time_factor = problem.network.time_factor;
    Schedule::new(problem.practice, time_factor, locate_h, site.repair_h).waits(count)
}

/// Whether the faults of all these sites cost the same for each further hour of search.
fn are_linear(trial: &Trial, sites: &[SiteId]) -> bool {
    let Problem {
        network, practice, ..
    } = trial.problem;
    sites.iter().all(|&id| {
        let site = &trial.sites[id];
        site.failures_per_year == 0.0
            || is_linear_in_search(practice, network.time_factor, site.repair_h)
    })
}
