//! The blocks into which a stage can divide a part that is cut off, and which of them a limited tie
//! picks up.

use rustc_hash::{FxHashMap, FxHashSet};

use super::area::{Area, AreaId};
use super::islands::{End, Island};
use super::knapsack::{self, ROUNDING};
use crate::feeder::tree::{SectionId, Tree};
use crate::feeder::{Device, Load, Network, Stage};

/// Whether a stage can leave the load behind this device off. A fuse is not used for that.
fn divides(stage: Stage, device: Device) -> bool {
    stage.opens(device) && device != Device::Fuse
}

/// A network's blocks at one stage. Each is named by its top.
pub struct Blocks {
    tops: Vec<usize>,
    /// For each point, the peak load under it that is in its own block.
    under: Vec<Load>,
    /// Each block after the block that feeds it, sorted.
    children: Vec<[usize; 2]>,
}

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
    pub is_thinned: bool,
    /// The highest block that was within reach.
    pub highest: usize,
    /// As `Cases::work`.
    pub work: usize,
}

impl Blocks {
    pub fn new(network: &Network, gates: &[Device], stage: Stage) -> Self {
        let tree = &network.tree;
        let tops = tree.tops(|point| divides(stage, gates[point]));
        let mut under = vec![Load::default(); tree.len()];
        for (index, section) in network.sections().iter().enumerate() {
            under[SectionId(index).node()] = Load {
                kw: network.peak_kw(index),
                ..section.load
            };
        }
        let mut children = Vec::new();
        for point in (1..tree.len()).rev() {
            let parent = tree.parent[point];
            if tops[point] == point {
                children.push([tops[parent], point]);
            } else {
                let load = under[point];
                under[parent] += load;
            }
        }
        children.sort_unstable();
        Self {
            tops,
            under,
            children,
        }
    }

    /// The block of a point in an island. An island behind a fuse begins inside a block.
    fn block_of(&self, End { point, island }: End) -> End {
        End {
            point: self.tops[point].max(island.top),
            island,
        }
    }

    /// The tops of the blocks that hang from a block, an island's hole among them.
    fn children_of(&self, tree: &Tree, top: usize) -> impl Iterator<Item = usize> {
        let whole = self.tops[top];
        let position = |point: usize| self.children.partition_point(|&it| it < [whole, point]);
        let range = position(top)..position(tree.subtree(top).end);
        self.children[range].iter().map(|&[_, child]| child)
    }

    /// The blocks next to one: along its lines, and then through `links`.
    fn neighbours(&self, tree: &Tree, block: End, links: &[[End; 2]]) -> Vec<End> {
        let End { point: top, island } = block;
        let above = (top != island.top).then(|| tree.parent[top]);
        let below = self.children_of(tree, top);
        let on_lines = above
            .into_iter()
            .chain(below.filter(|&it| Some(it) != island.hole))
            .map(|point| End { point, island });
        let both_ways = links.iter().flat_map(|&[a, b]| [[a, b], [b, a]]);
        let linked = both_ways.filter(|&[near, _]| self.block_of(near) == block);
        on_lines
            .chain(linked.map(|[_, far]| far))
            .map(|end| self.block_of(end))
            .collect()
    }

    /// The set of whole blocks that the tie feeds: what it holds, and the best that fits beside it.
    pub fn pick_up(
        &self,
        tree: &Tree,
        areas: &[Area],
        request: &Request,
        capacity_kw: f64,
    ) -> Pickup {
        let is_in = |area: &AreaId, block: End| areas[*area].contains(tree, block.point);
        let start = self.block_of(request.end);
        let mut seen = FxHashSet::from_iter([start.point]);
        let mut fed = Vec::new();
        let mut next = Vec::new();
        let mut pending = vec![start];
        while let Some(block) = pending.pop() {
            if request.held.is_some_and(|held| is_in(&held, block)) {
                fed.push(block);
                let neighbours = self.neighbours(tree, block, &request.links).into_iter();
                pending.extend(neighbours.filter(|it| seen.insert(it.point)));
            } else {
                next.push(block);
            }
        }
        let held_kw: f64 = fed.iter().map(|block| self.under[block.point].kw).sum();
        let room_kw = capacity_kw - held_kw;

        // A tie within one island stays open, since it would close a loop.
        let mut links = request.links.clone();
        links.retain(|[a, b]| a.island != b.island);
        let mut candidates: Vec<End> = Vec::new();
        let mut parents = Vec::new();
        let mut pending: Vec<_> = next.into_iter().map(|it| (it, None, 0.0)).collect();
        while let Some((block, parent, before_kw)) = pending.pop() {
            let path_kw = before_kw + self.under[block.point].kw;
            let is_taken = request.taken.iter().any(|area| is_in(area, block));
            if is_taken || path_kw > room_kw + ROUNDING * capacity_kw {
                continue;
            }
            let neighbours = self.neighbours(tree, block, &links).into_iter();
            let new = neighbours.filter(|it| seen.insert(it.point));
            pending.extend(new.map(|it| (it, Some(candidates.len()), path_kw)));
            candidates.push(block);
            parents.push(parent);
        }
        let choice = knapsack::best(&self.forest(&candidates, &parents), room_kw, capacity_kw);
        fed.extend(choice.blocks.iter().map(|&index| candidates[index]));
        let own_island = seen.iter().filter(|&&top| start.island.contains(tree, top));
        Pickup {
            area: self.area_of(tree, &fed),
            is_thinned: choice.is_thinned,
            work: 2 * choice.steps + 40 * seen.len(),
            highest: own_island.copied().min().unwrap_or(start.point),
        }
    }

    fn forest(&self, blocks: &[End], parents: &[Option<usize>]) -> Vec<knapsack::Block> {
        let alone = |(index, block): (usize, &End)| knapsack::Block {
            kw: self.under[block.point].kw,
            customers: self.under[block.point].customers,
            end: index + 1,
        };
        let mut forest: Vec<_> = blocks.iter().enumerate().map(alone).collect();
        for (index, parent) in parents.iter().enumerate().rev() {
            if let Some(parent) = *parent {
                forest[parent].end = forest[parent].end.max(forest[index].end);
            }
        }
        forest
    }

    fn area_of(&self, tree: &Tree, blocks: &[End]) -> Area {
        // A gate between two of the blocks is a top of one and a hole of the other.
        let mut balance = FxHashMap::<usize, i8>::default();
        for block in blocks {
            *balance.entry(block.point).or_default() += 1;
            for child in self.children_of(tree, block.point) {
                *balance.entry(child).or_default() -= 1;
            }
        }
        let gates = |wanted: i8| {
            let chosen = balance.iter().filter(|(_, sum)| **sum == wanted);
            let mut gates: Vec<usize> = chosen.map(|(&gate, _)| gate).collect();
            gates.sort_unstable();
            gates
        };
        Area {
            tops: gates(1),
            holes: gates(-1),
        }
    }
}

impl Island {
    fn contains(self, tree: &Tree, point: usize) -> bool {
        let is_under = |top: usize| tree.subtree(top).contains(&point);
        is_under(self.top) && !self.hole.is_some_and(is_under)
    }
}
