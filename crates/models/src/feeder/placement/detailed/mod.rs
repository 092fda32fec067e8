//! The searches for a network whose devices may fail, or whose ties have limits.
//!
//! **Problem.** Here a fault's cost no longer depends on its zone alone, and an added device can
//! make things worse: a limited tie may trade many customers for one larger load. So no other
//! module's figures or proofs hold.
//!
//! **Method.** The plain model's search proposes a plan, and the general evaluator judges it
//! (`judge`). A local search improves it. Every layout is tried, if the work allows that.
//!
//! **Why it is right.** Every figure comes from the general evaluator. A plan is called proven in
//! two cases only: every rival was tried, or it does as well as the plain model's proven best,
//! where that is a bound ([`plain_model_is_a_bound`]).
//!
//! **Cost.** One evaluation for each layout that is tried. Their work is counted, and is bounded.

mod count;
mod judge;
mod target;

pub use count::best;
pub use target::cheapest;

use self::judge::Judge;
use super::Problem;
use super::bound::is_better;
use super::sites::SiteId;
use super::state::SearchState;
use super::trial::{Item, Trial};
use crate::feeder::Device;
use crate::feeder::indices::surplus;

/// Whether the plain model never gives a layout a greater objective than the full one does.
///
/// A tie that fails or has a limit feeds no more than an ideal one, and a device that fails cuts
/// off more. There is one exception. A blown fuse passes nothing at the remote stage, so the line
/// between it and a remote switch below is back sooner if the fuse fails.
fn plain_model_is_a_bound(trial: &Trial) -> bool {
    let mut is_behind_one = trial.sites.map(|_| false);
    for id in trial.sites.ids() {
        let site = &trial.sites[id];
        is_behind_one[id] = is_behind_one[site.parent] || is_fuse_that_may_fail(trial, id);
        if is_behind_one[id] && site.device == Device::Remote {
            return false;
        }
    }
    true
}

fn is_fuse_that_may_fail(trial: &Trial, id: SiteId) -> bool {
    let site = &trial.sites[id];
    let details = trial.problem.network.details();
    let at_supply_end = || (trial.sites.line_of(site.section) == id).then_some(site.section.0);
    site.device == Device::Fuse
        && site.parent != id
        && details.success(Device::Fuse, at_supply_end()) < 1.0
}

/// Whether a score is no more than a bound, except for rounding.
fn meets(score: f64, bound: f64) -> bool {
    score <= bound * (1.0 + 1e-11)
}

/// As [`super::Search::savings`]. It costs an evaluation for each place.
pub fn savings(state: &mut SearchState, items: &[Item]) -> Option<Vec<Option<f64>>> {
    let mut savings = vec![None; state.trial().problem.candidates.len()];
    let sections = state.trial().sites.map(|site| site.section.0);
    let mut judge = Judge::new(state, Problem::USUAL_WORK / 2);
    let before = judge.score(items);
    let mut places = judge.reclosers.clone();
    places.retain(|place| !items.contains(place));
    if !judge.affords(places.len() as f64) {
        return None;
    }
    // The layouts may be harder than the one by which the work was guessed.
    judge.allow(Problem::USUAL_WORK);
    for place in places {
        if !judge.has_work() {
            return None;
        }
        let after = judge.score(&[items, &[place]].concat());
        if let Item::Recloser(site) = place {
            savings[sections[site]] = Some(if is_better(before, after) {
                before - after
            } else {
                surplus(before, after)
            });
        }
    }
    Some(savings)
}
