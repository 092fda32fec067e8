//! Which blocks a limited tie picks up.
//!
//! The blocks within its reach form a forest around what it already feeds, and `knapsack` chooses
//! among them. Among more than [`MAX_BLOCKS`], it instead takes the nearest that fit, and whole
//! branches at a time. That costs little more than a walk along the trunk, and leaves less of the
//! capacity unused than any block beside the set needs.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::area::{Area, AreaId};
use super::blocks::Blocks;
use super::islands::End;
use super::knapsack::{self, ROUNDING};
use crate::feeder::tree::Tree;

const MAX_BLOCKS: usize = 256;

/// What a limited tie is asked to do.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Request {
    pub tie: usize,
    /// Its end that is cut off.
    pub end: End,
    /// What it has fed since an earlier stage.
    pub held: Option<AreaId>,
    /// What other ties feed.
    pub taken: Vec<AreaId>,
    /// The closed, unlimited ties between the islands that it reaches.
    pub links: Vec<[End; 2]>,
}

pub struct Pickup {
    pub area: Area,
    /// Whether it may be less than the best.
    pub is_thinned: bool,
    /// The highest block that was looked at.
    pub highest: usize,
    /// As `Cases::work`.
    pub work: usize,
}

/// A set of blocks as it grows.
struct Growth<'a> {
    tree: &'a Tree,
    blocks: &'a Blocks,
    request: &'a Request,
    /// What is fed already, by this tie or another.
    fed: Vec<&'a Area>,
    capacity_kw: f64,
    room_kw: f64,
    seen: FxHashSet<usize>,
    knapsack_steps: usize,
    /// 1 for a top of the set, and −1 for a hole.
    gates: FxHashMap<usize, i8>,
}

impl Pickup {
    pub fn new(
        tree: &Tree,
        blocks: &Blocks,
        areas: &[Area],
        request: &Request,
        capacity_kw: f64,
    ) -> Self {
        let nothing = Area::default();
        let held = request.held.map_or(&nothing, |held| &areas[held]);
        let taken = request.taken.iter().map(|&area| &areas[area]);
        let tops = held.tops.iter().map(|&top| (top, 1));
        let mut growth = Growth {
            tree,
            blocks,
            request,
            fed: taken.chain([held]).collect(),
            capacity_kw,
            room_kw: capacity_kw - held.total(&blocks.under_kw),
            seen: FxHashSet::default(),
            knapsack_steps: 0,
            gates: tops.chain(held.holes.iter().map(|&it| (it, -1))).collect(),
        };
        let border = growth.border_of(held);
        let is_thinned = growth.take_best(&border).unwrap_or_else(|| {
            growth.take_nearest(&border);
            true
        });
        let gates = |wanted: i8| {
            let chosen = growth.gates.iter().filter(|(_, sum)| **sum == wanted);
            let mut gates: Vec<usize> = chosen.map(|(&gate, _)| gate).collect();
            gates.sort_unstable();
            gates
        };
        Self {
            area: Area {
                tops: gates(1),
                holes: gates(-1),
            },
            is_thinned,
            work: 2 * growth.knapsack_steps + 40 * growth.seen.len(),
            highest: (growth.seen.iter().chain(&held.tops).copied().min()).unwrap_or(0),
        }
    }
}

impl Growth<'_> {
    /// The blocks next to an area, or the tie's own if the area is empty.
    fn border_of(&self, area: &Area) -> Vec<End> {
        let Request { end, links, .. } = self.request;
        if area.tops.is_empty() {
            return vec![self.blocks.block_of(*end)];
        }
        let in_island = |point: usize| {
            let mut islands = links.as_flattened().iter().chain([end]).map(|it| it.island);
            let island = islands.find(|island| island.contains(self.tree, point))?;
            Some(End { point, island })
        };
        let above = area.tops.iter().map(|&top| self.tree.parent[top]);
        let on_lines = above
            .chain(area.holes.iter().copied())
            .filter_map(in_island);
        let both_ways = links.iter().flat_map(|&[a, b]| [[a, b], [b, a]]);
        let linked = both_ways.filter(|[near, _]| area.contains(self.tree, near.point));
        let ends = on_lines.chain(linked.map(|[_, far]| far));
        ends.map(|end| self.blocks.block_of(end)).collect()
    }

    fn fits(&self, kw: f64) -> bool {
        kw <= self.room_kw + ROUNDING * self.capacity_kw
    }

    fn is_dark(&self, block: End) -> bool {
        !self
            .fed
            .iter()
            .any(|it| it.contains(self.tree, block.point))
    }

    fn unseen(&mut self, blocks: impl Iterator<Item = End>) -> Vec<End> {
        blocks.filter(|it| self.seen.insert(it.point)).collect()
    }

    fn unseen_neighbours(&mut self, block: End) -> Vec<End> {
        self.unseen(
            self.blocks
                .neighbours(self.tree, block, &self.request.links),
        )
    }

    /// A gate between two blocks of the set is a top of one and a hole of the other.
    fn take(&mut self, top: usize) {
        *self.gates.entry(top).or_default() += 1;
        for child in self.blocks.children_of(self.tree, top) {
            *self.gates.entry(child).or_default() -= 1;
        }
    }

    /// Says whether the knapsack was thinned. `None`, with nothing taken, among too many blocks.
    fn take_best(&mut self, border: &[End]) -> Option<bool> {
        let mut tops = Vec::new();
        let mut parents = Vec::new();
        let mut forest = Vec::new();
        let border = self.unseen(border.iter().copied()).into_iter();
        let mut pending: Vec<(End, Option<usize>, f64)> =
            border.map(|it| (it, None, 0.0)).collect();
        while let Some((block, parent, before_kw)) = pending.pop() {
            let load = self.blocks.own[block.point];
            let path_kw = before_kw + load.kw;
            if !self.fits(path_kw) || !self.is_dark(block) {
                continue;
            }
            if tops.len() == MAX_BLOCKS {
                return None;
            }
            let next = self.unseen_neighbours(block).into_iter();
            pending.extend(next.map(|it| (it, Some(tops.len()), path_kw)));
            tops.push(block.point);
            parents.push(parent);
            forest.push(knapsack::Block {
                kw: load.kw,
                customers: load.customers,
                end: tops.len(),
            });
        }
        for (index, parent) in parents.into_iter().enumerate().rev() {
            if let Some(parent) = parent {
                forest[parent].end = forest[parent].end.max(forest[index].end);
            }
        }
        let devices = self.blocks.devices_in_feeder[self.request.end.point];
        let choice = knapsack::best(&forest, self.room_kw, self.capacity_kw, devices);
        self.knapsack_steps = choice.steps;
        for index in choice.blocks {
            self.take(tops[index]);
        }
        Some(choice.is_thinned)
    }

    fn take_nearest(&mut self, border: &[End]) {
        // A branch can be taken at one go only if none of these is in it.
        let Request { end, links, .. } = self.request;
        let ends = || links.as_flattened().iter().chain([end]);
        let fed_tops = self.fed.iter().flat_map(|area| area.tops.iter().copied());
        let mut obstacles: Vec<usize> = fed_tops
            .chain(ends().map(|end| end.point))
            .chain(ends().filter_map(|end| end.island.hole))
            .collect();
        obstacles.sort_unstable();
        let looked_at = std::mem::take(&mut self.seen);
        let mut queue = VecDeque::from(self.unseen(border.iter().copied()));
        while let Some(block) = queue.pop_front() {
            let own_kw = self.blocks.own[block.point].kw;
            if !self.fits(own_kw) || !self.is_dark(block) {
                continue;
            }
            let branch = self.tree.subtree(block.point);
            let next = obstacles.get(obstacles.partition_point(|&it| it < branch.start));
            let branch_kw = self.blocks.under_kw[block.point];
            if self.fits(branch_kw) && !next.is_some_and(|it| branch.contains(it)) {
                *self.gates.entry(block.point).or_default() += 1;
                self.room_kw -= branch_kw;
            } else {
                self.take(block.point);
                self.room_kw -= own_kw;
                queue.extend(self.unseen_neighbours(block));
            }
        }
        self.seen.extend(looked_at);
    }
}
