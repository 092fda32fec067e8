//! What each of several limited ties feeds, which no public figure shows.

use super::Cases;
use super::transfer::Branch;
use crate::feeder::random::{Case, detailed_case};
use crate::feeder::tree::SectionId;
use crate::feeder::{Network, Stage};

/// Gives the number of stages at which more than one limited tie feeds a load.
fn check_branch(network: &Network, cases: &Cases, branch: &Branch) -> usize {
    let holds = |area: usize, point| cases.areas[area].contains(&network.tree, point);
    let mut shared_stages = 0;
    let mut was_fed = vec![false; network.tree.len()];
    for stage in Stage::SWITCHING {
        let fed = &branch.fed[stage];
        for (point, was_fed) in was_fed.iter_mut().enumerate() {
            let times = fed.iter().filter(|&&area| holds(area, point)).count();
            assert!(times <= 1, "point {point} is fed twice");
            // Only the manual stages can give an island back to the source.
            assert!(times == 1 || !*was_fed || stage != Stage::Transfer);
            *was_fed = times == 1;
        }
        // The limited ties' areas come last, in the order of the ties.
        let working = branch.shortfalls.iter().filter(|it| it.stage == stage);
        let mut ties: Vec<usize> = working.map(|it| it.tie).collect();
        ties.sort_unstable();
        let mut loaded = 0;
        for (&tie, &area) in ties.iter().zip(&fed[fed.len() - ties.len()..]) {
            let sections = (0..network.sections().len()).map(SectionId);
            let taken = sections.filter(|id| holds(area, id.node()));
            let kw: f64 = taken.map(|id| network.peak_kw(id.0)).sum();
            assert!(Some(kw) <= network.details().tie(tie).capacity_kw);
            loaded += usize::from(kw > 0.0);
        }
        shared_stages += usize::from(loaded > 1);
    }
    shared_stages
}

#[test]
fn no_tie_is_overloaded_and_no_block_is_fed_twice() {
    let mut shared_stages = 0;
    for seed in 0..4000 {
        let Case {
            network, layout, ..
        } = detailed_case(seed, 30, 3 + seed as usize % 4);
        let cases = Cases::new(&network, &layout);
        for branch in cases.transfers.iter().flat_map(|it| &it.branches) {
            shared_stages += check_branch(&network, &cases, branch);
        }
    }
    assert!(shared_stages > 200, "{shared_stages}");
}
