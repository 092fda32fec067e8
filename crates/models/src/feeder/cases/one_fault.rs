//! A single fault: as it most likely goes, or as chance has it.

use fastrand::Rng;

use super::area::AreaId;
use super::transfer::Branch;
use super::{Case, Cases};
use crate::feeder::indices::surplus;
use crate::feeder::schedule::Schedule;
use crate::feeder::stage::PerStage;
use crate::feeder::tree::{SectionId, push_down};
use crate::feeder::{Device, Layout, Network, Outage, Practice, Stage};

/// Why no switching brings a load back before the repair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hindrance {
    /// No device stands between it and the fault.
    InFaultedPiece,
    /// No working tie with supply on its other side reaches it.
    NoTie,
    /// This tie reaches it, but has no capacity left for it.
    TieLimit(usize),
}

/// What a permanent fault on one section most likely does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FaultView {
    /// For each section, the outage on its line and at its far node.
    pub outages: Vec<[Option<Outage>; 2]>,
    /// For each section's far node, if it is still dark after all the switching.
    pub hindrances: Vec<Option<Hindrance>>,
    /// The chance that the devices and ties behave so.
    pub chance: f64,
}

impl Cases {
    /// The likeliest case, with the likeliest branch of each transfer.
    pub fn view(
        &self,
        network: &Network,
        layout: &Layout,
        practice: &Practice,
        faulted: usize,
    ) -> FaultView {
        let class = &self.classes[self.class_of_section[faulted]];
        let case = likeliest(&self.cases[class.cases.clone()], |case| case.chance);
        let transfers = self.transfers_of(case).iter();
        let branches: Vec<&Branch> = transfers
            .map(|&it| likeliest(&self.transfers[it].branches, |branch| branch.chance))
            .collect();
        let tree = &network.tree;
        let mut first_to_reach = vec![Stage::Automatic; tree.len()];
        for stage in Stage::SWITCHING {
            let fed = branches.iter().flat_map(|branch| &branch.fed[stage]);
            let is_fed = self.cover(network, fed);
            for point in tree.subtree(case.cut_off[stage]).filter(|&it| !is_fed[it]) {
                first_to_reach[point] = stage.next();
            }
        }
        let locate_h = class.locate_h(case, practice);
        let schedule = Schedule::new(practice, network.time_factor, locate_h, class.repair_h);
        let interrupted = tree.subtree(case.cut_off[Stage::Automatic]);
        let outage = |point: usize| {
            interrupted
                .contains(&point)
                .then(|| schedule.outage(first_to_reach[point]))
        };

        let gates = network.gates(layout);
        let pieces = tree.tops(|point| gates[point] != Device::None);
        let shortfalls = branches.iter().flat_map(|branch| &branch.shortfalls);
        let shortfalls: Vec<_> = shortfalls
            .filter(|it| it.stage == Stage::Transfer)
            .collect();
        let hindrance = |point: usize| {
            let is_in = |&area: &AreaId| self.areas[area].contains(tree, point);
            if pieces[point] == case.cut_off[Stage::Transfer] {
                Hindrance::InFaultedPiece
            } else if let Some(it) = shortfalls.iter().find(|it| it.islands.iter().any(is_in)) {
                Hindrance::TieLimit(it.tie)
            } else {
                Hindrance::NoTie
            }
        };
        let ids = || (0..network.sections().len()).map(SectionId);
        let is_left = |point: usize| first_to_reach[point] == Stage::Repair;
        FaultView {
            outages: ids().map(|id| [id.line(), id.node()].map(outage)).collect(),
            hindrances: ids()
                .map(|id| is_left(id.node()).then(|| hindrance(id.node())))
                .collect(),
            chance: case.chance * branches.iter().map(|it| it.chance).product::<f64>(),
        }
    }

    /// For each point, whether it is in one of the areas, which do not overlap.
    fn cover<'a>(&self, network: &Network, areas: impl Iterator<Item = &'a AreaId>) -> Vec<bool> {
        let mut counts = vec![0_i32; network.tree.len()];
        for &area in areas {
            for &top in &self.areas[area].tops {
                counts[top] += 1;
            }
            for &hole in &self.areas[area].holes {
                counts[hole] -= 1;
            }
        }
        push_down(&network.tree.parent, &mut counts);
        counts.into_iter().map(|count| count > 0).collect()
    }

    /// Draws which devices and ties work for a fault. Gives the time to find it, without the time
    /// factor, and what each stage leaves dark of that whose sums are `under`.
    pub fn draw(
        &self,
        practice: &Practice,
        under: &[f64],
        faulted: usize,
        rng: &mut Rng,
    ) -> (f64, PerStage<f64>) {
        let class = &self.classes[self.class_of_section[faulted]];
        let case: &Case = drawn(&self.cases[class.cases.clone()], |it| it.chance, rng);
        let mut fed = PerStage::<f64>::default();
        for &transfer in self.transfers_of(case) {
            let branch = drawn(&self.transfers[transfer].branches, |it| it.chance, rng);
            for stage in Stage::SWITCHING {
                let areas = branch.fed[stage].iter();
                fed[stage] += areas.map(|&it| self.areas[it].total(under)).sum::<f64>();
            }
        }
        let dark = PerStage::from_fn(|stage| surplus(under[case.cut_off[stage]], fed[stage]));
        (class.locate_h(case, practice), dark)
    }
}

/// Of equally likely ones, the first. There is at least one.
fn likeliest<T>(items: &[T], chance: impl Fn(&T) -> f64) -> &T {
    let likelier = |best, item| {
        if chance(item) > chance(best) {
            item
        } else {
            best
        }
    };
    items.iter().fold(&items[0], likelier)
}

/// There is at least one, and their chances add up to 1.
fn drawn<'a, T>(items: &'a [T], chance: impl Fn(&T) -> f64, rng: &mut Rng) -> &'a T {
    let mut left = rng.f64();
    let is_hit = |item: &&T| {
        left -= chance(item);
        left < 0.0
    };
    items.iter().find(is_hit).unwrap_or(&items[0])
}
