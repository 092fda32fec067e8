//! Whom each fault leaves dark, when devices may fail and ties have limits.
//!
//! **Problem.** In the plain model one sweep answers for all faults (`restoration`). Here a fault
//! has several *cases*, one for each protective device that may be the first to work, and a limited
//! tie feeds a set of blocks that is no subtree.
//!
//! **Method.** A *piece* is the line between neighbouring devices of any kind, and all its faults
//! have the same cases. For each case, `islands` finds the healthy parts in which the ties end, and
//! `transfer` what the ties feed there. A stage leaves dark what it cuts off, less what is fed.
//! Nothing here depends on a rate or a time; `costs` brings those in.
//!
//! **Why the cases are so few.** Only the devices above a fault are asked to clear it, one after
//! another, so the first that works says it all. Groups of ties that share no island are
//! independent, so their means add, and their cases need not be combined.
//!
//! **Cost.** For each piece and case, a logarithmic step for each tie that loses supply. Cases with
//! the same islands share one transfer.

mod area;
mod blocks;
mod costs;
mod islands;
mod knapsack;
mod one_fault;
mod pickup;
mod planned;
#[cfg(test)]
mod tests;
mod transfer;

use std::ops::Range;

pub(super) use costs::Dark;
pub use knapsack::MAX_SUMS;
pub use one_fault::{FaultView, Hindrance};
pub use planned::Planned;
pub use transfer::{MAX_BRANCHES, MAX_LIMITED_TIES};

use self::area::{Area, AreaId};
use self::islands::{Cut, Islands};
use self::transfer::{Branch, Dispatcher};
use super::locating::Search;
use super::stage::PerStage;
use super::tree::{GRID, SectionId};
use super::{Device, Layout, Network, Stage};

/// A device is taken to work once the chance that the fault gets past it is below this.
const NEGLIGIBLE: f64 = 1e-12;

/// The faults of one piece that take equally long to find and to repair.
struct Class {
    /// In `Cases::sections`.
    sections: Range<usize>,
    cases: Range<usize>,
    /// The reduced length that the indicators point to.
    indicated_km: f64,
    /// Whether that length grows when the fuse above it fails.
    is_behind_fuse: bool,
    repair_h: f64,
}

/// A fault in one piece, cleared by one device.
struct Case {
    chance: f64,
    /// For each stage, the point under which all is cut off. The first is behind that device.
    cut_off: PerStage<usize>,
    zone_km: f64,
    /// What the failed fuses add to the indicated length.
    more_indicated_km: f64,
    /// In `Cases::transfers_of_cases`.
    transfers: Range<usize>,
}

/// What a group of ties does.
struct Transfer {
    branches: Vec<Branch>,
    /// Each area with the chance that it is fed at a stage.
    fed: Vec<(Stage, AreaId, f64)>,
}

#[derive(Default)]
pub(super) struct Cases {
    sections: Vec<usize>,
    class_of_section: Vec<usize>,
    classes: Vec<Class>,
    cases: Vec<Case>,
    transfers_of_cases: Vec<usize>,
    transfers: Vec<Transfer>,
    areas: Vec<Area>,
    pub is_thinned: bool,
    pub has_untried_ties: bool,
    /// Roughly what it takes to list and to cost these, in the units of a search's effort.
    pub work: usize,
}

/// What is needed while the cases are listed.
struct Survey<'a> {
    network: &'a Network,
    gates: &'a [Device],
    tripped: Vec<usize>,
    search: Search,
    islands: Islands<'a>,
    dispatcher: Dispatcher<'a>,
}

impl Cases {
    pub fn new(network: &Network, layout: &Layout) -> Self {
        let gates = network.gates(layout);
        let mut survey = Survey {
            network,
            gates: &gates,
            tripped: network.tree.tops(|point| gates[point].is_protective()),
            search: Search::new(network, layout, &gates),
            islands: Islands::new(network, layout, &gates),
            dispatcher: Dispatcher::new(network, &gates, true),
        };
        let key = |section: usize| {
            let line = SectionId(section).line();
            let piece = survey.islands.tops[Stage::Manual][line];
            let repair = network.sections()[section].repair_h.to_bits();
            (piece, survey.search.indicated[line], repair, section)
        };
        let mut keys: Vec<_> = (0..network.sections().len()).map(key).collect();
        keys.sort_unstable();
        let mut all = Self {
            class_of_section: vec![0; keys.len()],
            ..Self::default()
        };
        for piece in keys.chunk_by(|a, b| a.0 == b.0) {
            let top = piece[0].0;
            let cases = all.add_cases(&mut survey, top);
            for class in piece.chunk_by(|a, b| (a.1, a.2) == (b.1, b.2)) {
                let (_, indicated, _, section) = class[0];
                let first = all.sections.len();
                for &(.., section) in class {
                    all.sections.push(section);
                    all.class_of_section[section] = all.classes.len();
                }
                all.classes.push(Class {
                    sections: first..all.sections.len(),
                    cases: cases.clone(),
                    indicated_km: survey.search.indicated_km[indicated],
                    is_behind_fuse: indicated == survey.search.zone[top],
                    repair_h: network.sections()[section].repair_h,
                });
            }
        }
        let dispatcher = survey.dispatcher;
        Self {
            transfers: dispatcher.transfers.into_iter().map(averaged).collect(),
            work: dispatcher.work + 300 + 40 * all.sections.len() + 20 * all.cases.len(),
            areas: dispatcher.areas,
            is_thinned: dispatcher.is_thinned,
            has_untried_ties: dispatcher.has_untried_ties,
            ..all
        }
    }

    /// Goes up from the piece, through each device that may fail.
    fn add_cases(&mut self, survey: &mut Survey, piece: usize) -> Range<usize> {
        let first = self.cases.len();
        let parent = &survey.network.tree.parent;
        let mut tripped = survey.tripped[piece];
        let mut zone = survey.search.zone[piece];
        let mut indicated = zone;
        let mut zone_km = survey.search.zone_km[zone];
        let mut more_indicated_km = 0.0;
        let mut reaching = 1.0;
        loop {
            let mut passing = reaching * (1.0 - survey.success(tripped));
            if passing < NEGLIGIBLE {
                passing = 0.0;
            }
            if passing < reaching {
                let cuts = survey.cuts(piece, tripped);
                let first = self.transfers_of_cases.len();
                for group in survey.islands.groups(piece, PerStage(cuts.0.map(Some))) {
                    let transfer = survey.dispatcher.transfer(group);
                    self.transfers_of_cases.push(transfer);
                }
                self.cases.push(Case {
                    chance: reaching - passing,
                    cut_off: PerStage(cuts.0.map(|cut| cut.top)),
                    zone_km,
                    more_indicated_km,
                    transfers: first..self.transfers_of_cases.len(),
                });
            }
            if passing == 0.0 {
                return first..self.cases.len();
            }
            // A failed fuse tells the crew nothing, so the search goes on above it.
            if tripped == zone && survey.gates[tripped] == Device::Fuse {
                let search = &survey.search;
                zone = search.zone[parent[tripped]];
                zone_km += search.zone_km[zone];
                if tripped == indicated && !search.has_indicator[tripped] {
                    indicated = search.indicated[parent[tripped]];
                    more_indicated_km += search.indicated_km[indicated];
                }
            }
            reaching = passing;
            tripped = survey.tripped[parent[tripped]];
        }
    }

    fn transfers_of(&self, case: &Case) -> &[usize] {
        &self.transfers_of_cases[case.transfers.clone()]
    }
}

impl Survey<'_> {
    /// Of the protective device just above a point. The first of a feeder always works.
    fn success(&self, point: usize) -> f64 {
        if self.network.tree.parent[point] == GRID {
            return 1.0;
        }
        let section = SectionId::of_point(point);
        let at_supply_end = (point == section.line()).then_some(section.0);
        let details = self.network.details();
        details.success(self.gates[point], at_supply_end)
    }

    /// The devices that have failed can still be opened, but not by automation.
    fn cuts(&self, piece: usize, tripped: usize) -> PerStage<Cut> {
        let at = |top: usize| Cut { top, piece: top };
        // Of two ancestors, the later in depth-first order is the nearer.
        let mut remote = at(self.islands.tops[Stage::Remote][piece].max(tripped));
        if self.gates[tripped] == Device::Fuse {
            remote.top = tripped;
        }
        PerStage([at(tripped), remote, at(piece), at(piece)])
    }
}

fn averaged(branches: Vec<Branch>) -> Transfer {
    let mut fed = Vec::new();
    for branch in &branches {
        for stage in Stage::SWITCHING {
            let areas = branch.fed[stage].iter();
            fed.extend(areas.map(|&area| (stage, area, branch.chance)));
        }
    }
    fed.sort_by_key(|&(stage, area, _)| (stage as usize, area));
    fed.dedup_by(|next, kept| {
        let is_same = (next.0, next.1) == (kept.0, kept.1);
        if is_same {
            kept.2 += next.2;
        }
        is_same
    });
    Transfer { branches, fed }
}
