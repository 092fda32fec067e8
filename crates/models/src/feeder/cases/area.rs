//! A set of points that a tie feeds, stored as the few gates at which it begins and ends.

use crate::feeder::indices::surplus;
use crate::feeder::tree::Tree;

/// An area's place in the list of all that a layout's ties ever feed.
pub type AreaId = usize;

/// A point is in the area if the nearest of these above it, or at it, is a top.
#[derive(Clone, Debug, Default)]
pub struct Area {
    pub tops: Vec<usize>,
    pub holes: Vec<usize>,
}

impl Area {
    pub fn contains(&self, tree: &Tree, point: usize) -> bool {
        let above = |gates: &[usize]| {
            let gates = gates.iter();
            gates
                .filter(|&&gate| tree.subtree(gate).contains(&point))
                .count()
        };
        let tops = above(&self.tops);
        tops > 0 && tops > above(&self.holes)
    }

    /// The sum of something over the area, given its sum under each point.
    pub fn total(&self, under: &[f64]) -> f64 {
        let sum = |gates: &[usize]| gates.iter().map(|&gate| under[gate]).sum();
        surplus(sum(&self.tops), sum(&self.holes))
    }
}
