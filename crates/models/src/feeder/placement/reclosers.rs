//! The best reclosers for every count: each region by the strongest method that fits it.
//!
//! The methods are tried in this order:
//! 1. `tree`, if the recloser model holds and the work allows;
//! 2. `chain`, if all places lie on one path and the work allows;
//! 3. `local` for each count, and then `bound` to prove or improve it. Once a proof runs out of
//!    work, no higher count is proven.

use super::bound::{Choice, minimise};
use super::chain;
use super::curve::{Choices, Curve, Subproblem};
use super::effort::Pass;
use super::local::LocalSearch;
use super::sites::Region;
use super::state::SearchState;
use super::tree::TreeProgramme;
use super::trial::Item;

/// Up to so many reclosers are always proven, in a region with up to so many layouts of them.
const PROMISED_COUNT: usize = 3;
const PROMISED_LAYOUTS: f64 = 1.1e7;

/// The objective for each count of reclosers from 0 to `max_count`, with the ties and indicators
/// as they are being tried.
pub fn curve(state: &mut SearchState, max_count: usize) -> Curve {
    let mut base = state.fixed_cost;
    let mut subproblems = Vec::new();
    let mut places_left = state.recloser_places();
    for region in state.regions.clone() {
        let places = region.places.len();
        if max_count == 0 || places == 0 || state.effort.is_used_up() {
            base += state.zone_cost(region.top);
        } else {
            let shares = places_left / places;
            state
                .effort
                .spend_overhead(max_count, places.min(max_count));
            subproblems.push(solve_region(state, &region, max_count.min(places), shares));
        }
        places_left -= places;
    }
    Curve::new(base, subproblems, max_count)
}

/// The region may have one of `shares` equal parts of the optional work that is left.
fn solve_region(
    state: &mut SearchState,
    region: &Region,
    max_count: usize,
    shares: usize,
) -> Subproblem {
    let sites = state.trial().zone_sites(region.top);
    if let Ok(model) = state.recloser_model(&sites) {
        let mut programme = TreeProgramme::new(state.trial(), model, max_count);
        if state.effort.affords(programme.work()) {
            return Subproblem {
                costs: programme.solve(&mut state.effort),
                proven: max_count + 1,
                choices: Choices::Retraced(programme),
            };
        }
    }
    let chain_work = chain::work(region.places.len(), sites.len(), max_count);
    if chain::is_chain(state.trial(), &region.places) && state.effort.affords(chain_work) {
        let choices = chain::solve(state, region.top, &region.places, max_count);
        return Subproblem::listed(choices, max_count + 1);
    }
    search_and_prove(state, region, max_count, shares)
}

fn search_and_prove(
    state: &mut SearchState,
    region: &Region,
    max_count: usize,
    shares: usize,
) -> Subproblem {
    let places = Item::reclosers(&region.places);
    let mut score = |state: &mut SearchState| state.cost_from(region.top);
    let mut local = LocalSearch::new(region.top);
    let mut choices = vec![Choice::to_beat(state.zone_cost(region.top))];
    // The local search is exact for one recloser, since it adds the best one.
    let mut proven = 2;
    let mut layouts = 1.0;
    for count in 1..=max_count {
        let began = state.effort.spent;
        let deadline = state.effort.deadline(2 * shares * (max_count + 1 - count));
        let mut best = local.add_and_improve(state, &choices[count - 1], deadline);
        state.effort.charge(began);
        if state.effort.is_used_up() {
            break;
        }

        layouts *= (places.len() + 1 - count) as f64 / count as f64;
        if proven == count {
            let is_promised = state.effort.pass == Pass::Full
                && count <= PROMISED_COUNT
                && layouts <= PROMISED_LAYOUTS;
            let began = state.effort.spent;
            let deadline = if is_promised {
                began + state.effort.left() / 2
            } else {
                state.effort.deadline(2 * shares)
            };
            if minimise(state, &[(&places, count)], &mut best, deadline, &mut score) {
                proven += 1;
            }
            if !is_promised {
                state.effort.charge(began);
            }
        }
        choices.push(best);
    }
    Subproblem::listed(choices, proven)
}
