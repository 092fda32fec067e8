//! The feeder as a tree of *points*, which lets a device at either end of a section be one thing:
//! a gate between a point and its parent.
//!
//! Point 0 is the grid: every source and every outside neighbour. Section `i` is two points, its
//! line and its far node. Points are in depth-first order, so a subtree is a range.

use std::ops::{AddAssign, Range};

pub(super) const GRID: usize = 0;

/// A section's place in [`super::Network::sections`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SectionId(pub usize);

impl SectionId {
    /// The section that a point other than the grid belongs to.
    pub fn of_point(point: usize) -> Self {
        Self((point - 1) / 2)
    }

    /// The point that stands for its line.
    pub fn line(self) -> usize {
        2 * self.0 + 1
    }

    /// The point that stands for its far node.
    pub fn node(self) -> usize {
        2 * self.0 + 2
    }
}

/// The point of a section's far node, or the grid for no section.
pub(super) fn node_or_grid(section: Option<usize>) -> usize {
    section.map_or(GRID, |section| SectionId(section).node())
}

#[derive(Clone, Debug)]
pub(super) struct Tree {
    pub parent: Vec<usize>,
    end: Vec<usize>,
    /// An ancestor, spaced as in a skew-binary list, so that a climb takes O(log n) steps.
    jump: Vec<usize>,
}

impl Tree {
    /// `parents` gives each section's parent section, in depth-first order.
    pub fn new(parents: impl Iterator<Item = Option<usize>>) -> Self {
        let mut parent = vec![GRID];
        for (section, above) in parents.enumerate() {
            parent.extend([node_or_grid(above), SectionId(section).line()]);
        }
        let mut end: Vec<usize> = (1..=parent.len()).collect();
        for point in (1..parent.len()).rev() {
            end[parent[point]] = end[parent[point]].max(end[point]);
        }
        let mut depth = vec![0_usize; parent.len()];
        let mut jump = vec![GRID; parent.len()];
        for (point, &above) in parent.iter().enumerate().skip(1) {
            let once = jump[above];
            let twice = jump[jump[above]];
            depth[point] = depth[above] + 1;
            let even = depth[above] - depth[once] == depth[once] - depth[twice];
            jump[point] = if even { twice } else { above };
        }
        Self { parent, end, jump }
    }

    pub fn len(&self) -> usize {
        self.parent.len()
    }

    pub fn subtree(&self, point: usize) -> Range<usize> {
        point..self.end[point]
    }

    /// The lowest point above both, or one of them.
    pub fn common_ancestor(&self, a: usize, b: usize) -> usize {
        if a == b {
            return a;
        }
        self.parent[self.climb(a.max(b), |point| point > a.min(b))]
    }

    /// The highest point above this one for which `holds` is true. It must be true from this point
    /// up to that one, and false from there up to the grid.
    pub fn climb(&self, mut point: usize, holds: impl Fn(usize) -> bool) -> usize {
        while holds(self.parent[point]) {
            point = if holds(self.jump[point]) {
                self.jump[point]
            } else {
                self.parent[point]
            };
        }
        point
    }

    /// Cuts the tree above every point that `is_top` picks, and gives each point the top of its
    /// piece.
    pub fn tops(&self, is_top: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut tops = vec![GRID; self.len()];
        for point in 1..self.len() {
            tops[point] = if is_top(point) {
                point
            } else {
                tops[self.parent[point]]
            };
        }
        tops
    }
}

/// Turns each value into the sum over its subtree. Parents must come before their children.
pub(super) fn sum_up<T: Copy + AddAssign>(parent: &[usize], values: &mut [T]) {
    for point in (1..values.len()).rev() {
        let value = values[point];
        values[parent[point]] += value;
    }
}

/// Turns each value into the sum over its path to the grid.
pub(super) fn push_down<T: Copy + AddAssign>(parent: &[usize], values: &mut [T]) {
    for point in 1..values.len() {
        let value = values[parent[point]];
        values[point] += value;
    }
}
