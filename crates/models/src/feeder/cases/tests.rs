//! What each of several limited ties feeds, which no public figure shows.

use fastrand::Rng;

use super::Cases;
use super::blocks::Blocks;
use super::transfer::Branch;
use crate::feeder::random::{Case, detailed_case};
use crate::feeder::tree::SectionId;
use crate::feeder::{
    Control, Details, Device, Fittings, Layout, Load, Network, Section, Stage, Tie, TieDetails,
};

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

/// One long feeder with a device on most sections, and its ties at up to a third of its load.
fn crowded_case(seed: u64) -> (Network, Layout) {
    let mut rng = Rng::with_seed(seed);
    let count = 900;
    let mut path = vec![];
    let mut sections = Vec::new();
    for index in 0..count {
        if index > 1 && rng.f64() < 0.15 {
            path.truncate(path.len().saturating_sub(rng.usize(1..6)).max(1));
        }
        sections.push(Section {
            parent: path.last().copied(),
            length_km: 1.0,
            failures_per_year: 0.1,
            repair_h: 5.0,
            trunk: true,
            load: Load {
                customers: 1.0,
                kw: f64::from(rng.u8(1..=10)),
            },
        });
        path.push(index);
    }
    let devices = [Device::Switch, Device::Switch, Device::Remote, Device::None];
    let fittings = |_| Fittings {
        device: devices[rng.usize(..4)],
        ..Fittings::default()
    };
    let layout = Layout {
        sections: (0..count).map(fittings).collect(),
        ties: vec![Some(Control::Remote), Some(Control::Manual)],
    };
    let ties = [count - 1, count / 2].map(|end| Tie {
        ends: [Some(end), None],
    });
    let details = Details {
        ties: vec![TieDetails::new(Some(1500.0), 0.9); 2],
        ..Details::default()
    };
    let network = Network::new(sections, ties.into(), Load::default());
    (network.with_details(details), layout)
}

#[test]
fn among_very_many_blocks_a_tie_is_filled_and_not_overloaded() {
    for seed in 0..3 {
        let (network, layout) = crowded_case(seed);
        let cases = Cases::new(&network, &layout);
        assert!(cases.is_thinned);
        let blocks = Blocks::new(&network, &network.gates(&layout), Stage::Transfer);
        let mut full_ties = 0;
        for branch in cases.transfers.iter().flat_map(|it| &it.branches) {
            if branch.shortfalls.iter().all(|it| it.customers == 0.0) {
                continue;
            }
            check_branch(&network, &cases, branch);
            let last = branch.shortfalls.iter();
            let last: Vec<_> = last.filter(|it| it.stage == Stage::Transfer).collect();
            if let ([shortfall], [area]) = (&last[..], &branch.fed[Stage::Transfer][..])
                && shortfall.customers > 0.0
            {
                let area = &cases.areas[*area];
                let unused_kw = 1500.0 - area.total(&blocks.under_kw);
                assert!(area.holes.iter().all(|&it| blocks.own[it].kw > unused_kw));
                full_ties += 1;
            }
        }
        assert!(full_ties > 0);
    }
}
