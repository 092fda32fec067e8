//! The blocks into which a stage can divide a part that is cut off.

use super::islands::End;
use crate::feeder::tree::{SectionId, Tree};
use crate::feeder::{Device, Load, Network, Stage};

/// A network's blocks at one stage. Each is named by its top, and its load is the peak load.
pub struct Blocks {
    tops: Vec<usize>,
    /// For each point, the load under it that is in its own block.
    pub own: Vec<Load>,
    /// For each point, all the load under it.
    pub under_kw: Vec<f64>,
    /// For each point, how many devices of any kind its feeder has.
    pub devices_in_feeder: Vec<usize>,
    /// Each block after the block that feeds it, sorted.
    children: Vec<[usize; 2]>,
}

impl Blocks {
    pub fn new(network: &Network, gates: &[Device], stage: Stage) -> Self {
        let tree = &network.tree;
        // A fuse is not used to leave load off.
        let tops = tree.tops(|point| stage.opens(gates[point]) && gates[point] != Device::Fuse);
        let mut own = vec![Load::default(); tree.len()];
        for (index, section) in network.sections().iter().enumerate() {
            own[SectionId(index).node()] = Load {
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
                let load = own[point];
                own[parent] += load;
            }
        }
        children.sort_unstable();
        let mut devices_in_feeder = vec![0; tree.len()];
        for sections in network.feeders() {
            let points = tree.subtree(SectionId(sections.start).line());
            let devices = gates[points.clone()].iter();
            devices_in_feeder[points].fill(devices.filter(|&&it| it != Device::None).count());
        }
        Self {
            tops,
            devices_in_feeder,
            own,
            under_kw: network.sum_under(|section| network.peak_kw(section)),
            children,
        }
    }

    /// The block of a point in an island. An island behind a fuse begins inside a block.
    pub fn block_of(&self, End { point, island }: End) -> End {
        End {
            point: self.tops[point].max(island.top),
            island,
        }
    }

    /// The tops of the blocks that hang from a block, an island's hole among them.
    pub fn children_of(&self, tree: &Tree, top: usize) -> impl Iterator<Item = usize> {
        let whole = self.tops[top];
        let position = |point: usize| self.children.partition_point(|&it| it < [whole, point]);
        let range = position(top)..position(tree.subtree(top).end);
        self.children[range].iter().map(|&[_, child]| child)
    }

    /// The blocks next to one: along its lines, and then through `links`.
    pub fn neighbours(
        &self,
        tree: &Tree,
        block: End,
        links: &[[End; 2]],
    ) -> impl Iterator<Item = End> {
        let End { point: top, island } = block;
        let above = (top != island.top).then(|| tree.parent[top]);
        let below = self.children_of(tree, top);
        let on_lines = above
            .into_iter()
            .chain(below.filter(move |&it| Some(it) != island.hole))
            .map(move |point| End { point, island });
        let both_ways = links.iter().flat_map(|&[a, b]| [[a, b], [b, a]]);
        let linked = both_ways.filter(move |&[near, _]| self.block_of(near) == block);
        on_lines
            .chain(linked.map(|[_, far]| far))
            .map(|end| self.block_of(end))
    }
}
