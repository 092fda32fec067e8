//! Planned work: a piece of line is taken out, after every tie that can help has been closed.

use super::islands::{Cut, Islands};
use super::transfer::Dispatcher;
use crate::feeder::indices::surplus;
use crate::feeder::stage::PerStage;
use crate::feeder::tree::{SectionId, push_down};
use crate::feeder::{Exposure, Indices, Layout, Network, Stage};

/// The interruptions of a year's planned work.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Planned {
    /// For a load at each section's far node.
    pub exposures: Vec<Exposure>,
    pub indices: Indices,
    /// Whether some limited tie may take a little less than the most that it could.
    pub is_thinned: bool,
}

impl Planned {
    /// `jobs_per_year` is by section, and each job takes `hours`. Every tie works, within its
    /// capacity.
    pub fn new(network: &Network, layout: &Layout, jobs_per_year: &[f64], hours: f64) -> Self {
        let gates = network.gates(layout);
        let islands = Islands::new(network, layout, &gates);
        let mut dispatcher = Dispatcher::new(network, &gates, false);
        let mut of_piece = vec![0.0; gates.len()];
        for (section, jobs) in jobs_per_year.iter().enumerate() {
            of_piece[islands.tops[Stage::Transfer][SectionId(section).line()]] += jobs;
        }
        let mut cut_off = of_piece.clone();
        let mut fed = vec![0.0; gates.len()];
        for (piece, &jobs) in of_piece.iter().enumerate().filter(|(_, it)| **it > 0.0) {
            let mut cuts = PerStage::default();
            cuts[Stage::Transfer] = Some(Cut { top: piece, piece });
            for group in islands.groups(piece, cuts) {
                let transfer = dispatcher.transfer(group);
                for &area in &dispatcher.transfers[transfer][0].fed[Stage::Transfer] {
                    for &top in &dispatcher.areas[area].tops {
                        fed[top] += jobs;
                    }
                    for &hole in &dispatcher.areas[area].holes {
                        cut_off[hole] += jobs;
                    }
                }
            }
        }
        push_down(&network.tree.parent, &mut cut_off);
        push_down(&network.tree.parent, &mut fed);
        let mut planned = Self {
            exposures: Vec::new(),
            indices: Indices::default(),
            is_thinned: dispatcher.is_thinned,
        };
        planned
            .indices
            .add(network.source_load(), Exposure::default());
        for (id, section) in network.numbered_sections() {
            let interruptions = surplus(cut_off[id.node()], fed[id.node()]);
            let exposure = Exposure {
                interruptions,
                outage_h: interruptions * hours,
                momentary: 0.0,
            };
            planned.indices.add(section.load, exposure);
            planned.exposures.push(exposure);
        }
        planned
    }
}
