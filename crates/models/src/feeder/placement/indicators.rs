//! The best places for fault indicators, with the reclosers and ties as they are being tried.
//!
//! An indicator changes only the search times within its own search zone. So each search zone is a
//! subproblem, and `curve` shares the indicators among them. A zone is solved by `dominance` where
//! the patrol model holds and the work allows. Otherwise indicators are added one at a time, and
//! each count is then proven by branch and bound for as long as the work allows.

use super::bound::{Choice, minimise};
use super::cost::PatrolModel;
use super::curve::{Curve, Subproblem};
use super::dominance;
use super::effort::Pass;
use super::sites::SiteId;
use super::state::SearchState;
use super::trial::Item;

/// The work allowed for one search zone.
fn max_work(pass: Pass) -> u64 {
    match pass {
        Pass::Quick => 3_000_000,
        Pass::Full => 600_000_000,
    }
}

/// A piece of line between protective devices and remote switches.
pub struct SearchZone {
    pub sites: Vec<SiteId>,
    /// The indicators that may be added to it; at least one.
    pub places: Vec<Item>,
}

/// The search zones that can take an indicator, within the zone that was costed last.
pub fn search_zones(state: &SearchState) -> Vec<SearchZone> {
    let survey = state.model().survey();
    let mut sites = survey.sites.clone();
    sites.sort_by_key(|&site| survey.of[site].searched);
    let mut zones = Vec::new();
    for sites in sites.chunk_by(|&a, &b| survey.of[a].searched == survey.of[b].searched) {
        let places: Vec<Item> = sites[1..]
            .iter()
            .filter(|&&site| state.trial().sites[site].takes_indicator)
            .map(|&site| Item::Indicator(site))
            .collect();
        if !places.is_empty() {
            zones.push(SearchZone {
                sites: sites.to_vec(),
                places,
            });
        }
    }
    zones
}

/// The objective for each count of indicators from 0 to `max_count`.
pub fn curve(state: &mut SearchState, max_count: usize) -> Curve {
    let mut base = state.fixed_cost;
    let mut subproblems = Vec::new();
    for top in state.trial().zone_tops() {
        let cost = state.zone_cost(top);
        base += cost;
        if max_count == 0 {
            continue;
        }
        for zone in search_zones(state) {
            if state.effort.is_used_up() {
                break;
            }
            state
                .effort
                .spend_overhead(max_count, zone.places.len().min(max_count));
            let mut solved = solve_zone(state, top, cost, &zone, max_count.min(zone.places.len()));
            // `base` has the cost without indicators already, so keep only the change.
            let without = solved.costs[0];
            for cost in &mut solved.costs {
                *cost -= without;
            }
            subproblems.push(solved);
        }
    }
    Curve::new(base, subproblems, max_count)
}

/// `zone` lies in the zone under `top`, which was costed last, and costs `cost` with no indicator
/// added.
fn solve_zone(
    state: &mut SearchState,
    top: SiteId,
    cost: f64,
    zone: &SearchZone,
    max_count: usize,
) -> Subproblem {
    let max_work = max_work(state.effort.pass).min(state.effort.left() / 2);
    if let Ok(model) = PatrolModel::new(state.trial(), state.model(), &zone.sites, cost)
        && let Some(choices) = dominance::solve(state, &model, max_count, max_work)
    {
        return Subproblem::listed(choices, max_count + 1);
    }
    by_bounds(state, top, &zone.places, max_count, max_work / 4)
}

fn by_bounds(
    state: &mut SearchState,
    top: SiteId,
    places: &[Item],
    max_count: usize,
    max_work: u64,
) -> Subproblem {
    let deadline = state.effort.spent + max_work;
    let mut score = |state: &mut SearchState| state.zone_cost(top);
    let mut choices = vec![Choice::to_beat(score(state))];
    let mut proven = 1;
    for count in 1..=max_count {
        let earlier = choices[count - 1].items.clone();
        let mut free = places.to_vec();
        free.retain(|item| !earlier.contains(item));
        let mut best = Choice::to_beat(f64::INFINITY);
        state.with(&earlier, |state| {
            minimise(state, &[(&free, 1)], &mut best, u64::MAX, &mut score)
        });
        if state.effort.is_used_up() {
            break;
        }
        best.items.extend(earlier);
        // For a count of 1, the step above has tried every place.
        if proven == count
            && (count == 1 || minimise(state, &[(places, count)], &mut best, deadline, &mut score))
        {
            proven += 1;
        }
        choices.push(best);
    }
    Subproblem::listed(choices, proven)
}
