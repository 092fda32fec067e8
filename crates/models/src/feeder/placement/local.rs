//! A local search for the reclosers of one region, where no exact method fits.
//!
//! **Method.** Start from the choice for one recloser fewer, and add the one that saves the most.
//! Then take each recloser out in turn, and put back the best one. When that no longer helps, take
//! out two at a time (neighbours in depth-first order), and put the best pair into one zone. After
//! any gain, go back to single moves.
//!
//! **What it gives.** A move is kept only if it lowers the cost, so the search ends. The result is
//! the best for one recloser. For more it may not be; `bound` then starts from it.
//!
//! **Cost.** The best addition to a zone takes a branch and bound. A move changes few zones, so the
//! answers are kept, and most zones of the next move cost only a look-up.

use std::collections::HashMap;

use super::bound::{Choice, is_better, minimise};
use super::sites::SiteId;
use super::state::SearchState;
use super::trial::Item;

/// One or two more reclosers for a zone.
#[derive(Clone)]
struct Addition {
    sites: Vec<SiteId>,
    saving: f64,
}

pub struct LocalSearch {
    top: SiteId,
    chosen: Vec<SiteId>,
    /// The best addition, by a zone's [`outline`] and the number of reclosers.
    known: HashMap<(Vec<SiteId>, usize), Option<Addition>>,
}

fn recloser_sites(items: &[Item]) -> Vec<SiteId> {
    let mut sites = Vec::new();
    for &item in items {
        if let Item::Recloser(site) = item {
            sites.push(site);
        }
    }
    sites
}

impl LocalSearch {
    pub fn new(top: SiteId) -> Self {
        Self {
            top,
            chosen: Vec::new(),
            known: HashMap::new(),
        }
    }

    fn items(&self) -> Vec<Item> {
        Item::reclosers(&self.chosen)
    }

    fn cost(&self, state: &mut SearchState) -> f64 {
        state.with(&self.items(), |state| state.cost_from(self.top))
    }

    /// `from` with one more recloser, improved until `deadline`.
    pub fn add_and_improve(
        &mut self,
        state: &mut SearchState,
        from: &Choice,
        deadline: u64,
    ) -> Choice {
        self.chosen = recloser_sites(&from.items);
        self.add(state, 1);
        let mut cost = self.cost(state);
        let mut width = 1;
        while width <= 2 && !state.effort.has_reached(deadline) {
            let before = cost;
            for site in self.chosen.clone() {
                if !state.effort.has_reached(deadline) {
                    cost = self.try_move(state, site, width, cost);
                }
            }
            width = if is_better(cost, before) {
                1
            } else {
                width + 1
            };
        }
        Choice {
            items: self.items(),
            score: cost,
        }
    }

    /// Takes out the recloser at `site` and, for a width of 2, the one before it. Puts as many back
    /// in the best places, and keeps the move if it is better. Gives the cost after it.
    fn try_move(&mut self, state: &mut SearchState, site: SiteId, width: usize, cost: f64) -> f64 {
        let kept = self.chosen.clone();
        let before = self
            .chosen
            .iter()
            .copied()
            .filter(|&other| other < site)
            .max();
        self.chosen
            .retain(|&other| other != site && (width == 1 || Some(other) != before));
        self.add(state, kept.len() - self.chosen.len());
        let new_cost = self.cost(state);
        if self.chosen.len() != kept.len() || !is_better(new_cost, cost) {
            self.chosen = kept;
            return cost;
        }
        new_cost
    }

    /// Adds so many to the one zone where they save the most.
    fn add(&mut self, state: &mut SearchState, count: usize) {
        let tops = [&[self.top], &self.chosen[..]].concat();
        let mut best: Option<Addition> = None;
        state.with(&self.items(), |state| {
            for top in tops {
                if let Some(next) = self.best_in(state, top, count)
                    && best.as_ref().is_none_or(|best| next.saving > best.saving)
                {
                    best = Some(next);
                }
            }
        });
        if let Some(best) = best {
            self.chosen.extend(best.sites);
        }
    }

    fn best_in(&mut self, state: &mut SearchState, top: SiteId, count: usize) -> Option<Addition> {
        let sites = state.trial().zone_sites(top);
        state.effort.spend(sites.len() / 4);
        let known = self.known.entry((outline(&sites), count));
        known
            .or_insert_with(|| best_addition(state, &sites, count))
            .clone()
    }
}

/// A short key for a zone: the two ends of each run of consecutive sites in it.
fn outline(sites: &[SiteId]) -> Vec<SiteId> {
    let mut ends = vec![sites[0], sites[sites.len() - 1]];
    for pair in sites.windows(2) {
        if pair[1] > pair[0].next() {
            ends.extend(pair);
        }
    }
    ends
}

/// `None` if the zone of these sites has too few places.
fn best_addition(state: &mut SearchState, sites: &[SiteId], count: usize) -> Option<Addition> {
    let top = sites[0];
    let mut places = sites[1..].to_vec();
    places.retain(|&site| state.trial().sites[site].takes_recloser);
    let before = state.zone_cost(top);
    let mut score = |state: &mut SearchState| {
        let mut cost = 0.0;
        for &site in &places {
            if state.trial().starts_zone(site) {
                cost += state.zone_cost(site);
            }
        }
        cost + state.zone_cost(top)
    };
    // A pair in a wide, even zone has no good bound, and one found early will do.
    let deadline = if count == 1 {
        u64::MAX
    } else {
        state.effort.spent + 2000 * sites.len() as u64
    };
    let items = Item::reclosers(&places);
    let mut best = Choice::to_beat(f64::INFINITY);
    minimise(state, &[(&items, count)], &mut best, deadline, &mut score);
    if count == 0 || best.items.len() != count {
        return None;
    }
    Some(Addition {
        sites: recloser_sites(&best.items),
        saving: before - best.score,
    })
}
