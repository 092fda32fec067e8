//! The special case in which indicators change a fault's cost only through the length searched.
//!
//! Indicators do not change who is dark. They cut a search zone into pieces, and a fault in a piece
//! of reduced length z takes a search of h(z) km. If every hour of search adds the same to a
//! fault's cost, the piece costs W·h(z) on top of a constant. W is the sum, over its sites, of
//! faults a year × the weight that waits for the crew × hours per km.

use super::{CostModel, Unfit, ZoneModel, are_linear};
use crate::feeder::placement::Objective;
use crate::feeder::placement::sites::{SiteId, position};
use crate::feeder::placement::trial::Trial;
use crate::feeder::{Practice, Stage};

/// Holds for indicators added to one search zone, while all else stays as it was.
pub struct PatrolModel<'a> {
    practice: &'a Practice,
    /// The sites of the search zone, in order.
    pub sites: &'a [SiteId],
    /// For each of them, what a further kilometre searched for its faults adds to the objective.
    pub weights: Vec<f64>,
    /// The reduced length of the search zone.
    pub whole_km: f64,
    /// The cost of the zone that holds the search zone, with no indicator added.
    given_cost: f64,
}

impl<'a> PatrolModel<'a> {
    /// `sites` are a search zone within the zone that `zones` costed last, at `given_cost`. Refuses
    /// one in which a fault's cost is not linear in its search time.
    pub fn new(
        trial: &Trial<'a>,
        zones: &ZoneModel,
        sites: &'a [SiteId],
        given_cost: f64,
    ) -> Result<Self, Unfit> {
        if !are_linear(trial, sites) {
            return Err(Unfit::NotLinearInSearch);
        }
        let practice = trial.problem.practice;
        let hours_per_km = match trial.problem.objective {
            Objective::Saifi => 0.0,
            Objective::Saidi | Objective::Ens => {
                trial.problem.network.time_factor
                    * (practice.locate_h(1.0) - practice.locate_h(0.0))
            }
        };
        let weight = |&site: &SiteId| {
            let waiting = zones.dark(trial, site)[Stage::Remote];
            trial.sites[site].failures_per_year * waiting * hours_per_km
        };
        Ok(Self {
            practice,
            sites,
            weights: sites.iter().map(weight).collect(),
            whole_km: sites.iter().map(|&site| trial.sites[site].reduced_km).sum(),
            given_cost,
        })
    }

    /// h(z): the length searched for a fault in a piece of this length. It rises and is concave.
    pub fn searched_km(&self, piece_km: f64) -> f64 {
        self.practice.search_km(self.whole_km, piece_km)
    }

    /// W·h(z).
    pub fn piece_cost(&self, weight: f64, piece_km: f64) -> f64 {
        weight * self.searched_km(piece_km)
    }

    /// The sum over the pieces, with an indicator at each site that `is_cut` picks.
    fn patrol_cost(&self, trial: &Trial, is_cut: impl Fn(SiteId) -> bool) -> f64 {
        let mut weights = self.weights.clone();
        let mut lengths_km = vec![0.0; weights.len()];
        let mut cost = 0.0;
        for (index, &site) in self.sites.iter().enumerate().rev() {
            lengths_km[index] += trial.sites[site].reduced_km;
            if index == 0 || is_cut(site) {
                cost += self.piece_cost(weights[index], lengths_km[index]);
            } else {
                let parent = position(self.sites, trial.sites[site].parent);
                weights[parent] += weights[index];
                lengths_km[parent] += lengths_km[index];
            }
        }
        cost
    }
}

impl CostModel for PatrolModel<'_> {
    fn zone_cost(&mut self, trial: &Trial, _top: SiteId) -> f64 {
        let given = self.patrol_cost(trial, |site| trial.sites[site].has_indicator);
        let tried = self.patrol_cost(trial, |site| trial.has_indicator(site));
        self.given_cost + (tried - given)
    }
}
