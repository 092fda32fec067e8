//! Which hubs stand above which, and which of them are drawn as busbars.
//!
//! Hubs stand in the order in which the supply reaches them. Three kinds of group stay together:
//! sections that couplers join, on one level; a ring, on two; and the diameters between two
//! busbars, with those busbars above and below them.

use super::Network;
use super::bays::{Bay, Bays, Far};
use super::patterns::Member;
use crate::positions::stress::hops;

/// A node with so many elements is a busbar, even if it never fails.
const BUSBAR_DEGREE: usize = 4;

/// By node. Only a hub's entries have a meaning.
pub struct Ranks {
    /// From 0 at the top.
    pub rank: Vec<usize>,
    pub group: Vec<usize>,
    pub is_busbar: Vec<bool>,
}

/// What is known of the hubs before they are ranked.
pub struct Yard<'a> {
    network: &'a Network,
    pub bays: &'a Bays,
    pub has_switches: bool,
    /// The hubs that have a bay from a source.
    pub fed: Vec<usize>,
    pub depth: Vec<usize>,
}

impl Ranks {
    pub fn of(network: &Network, bays: &Bays) -> Self {
        let count = network.nodes.len();
        let sources = bays.all.iter().filter(|bay| bay.far == Far::Source);
        let mut yard = Yard {
            network,
            bays,
            has_switches: network.has_switches(),
            fed: sources.map(Bay::hub).collect(),
            depth: Vec::new(),
        };
        let alone: Vec<usize> = (0..count).collect();
        yard.depth = yard.depths(&alone);
        let mut members = vec![None; count];
        yard.find_patterns(&alone, &mut members);
        let sections = yard.sections(&members);
        yard.find_patterns(&sections, &mut members);
        let group: Vec<usize> = (0..count)
            .map(|hub| members[hub].map_or(sections[hub], |member| member.group))
            .collect();
        let levels = yard.levels(&group);
        let height = |hub: usize| {
            let offset = members[hub].map_or(0, |member| member.offset);
            levels[group[hub]] * count + offset
        };
        let mut heights: Vec<usize> = bays.hubs.iter().map(|&hub| height(hub)).collect();
        heights.sort_unstable();
        heights.dedup();
        let is_busbar = |hub: usize| match members[hub] {
            Some(member) => member.is_pole || yard.is_busbar(hub),
            None => yard.is_busbar(hub) || yard.is_terminal_busbar(hub),
        };
        Self {
            rank: (0..count)
                .map(|hub| heights.partition_point(|&above| above < height(hub)))
                .collect(),
            is_busbar: (0..count).map(is_busbar).collect(),
            group,
        }
    }
}

impl Yard<'_> {
    pub fn is_listed(&self, hub: usize) -> bool {
        self.network.nodes[hub].symbol.tone.is_some()
    }

    fn is_busbar(&self, hub: usize) -> bool {
        self.is_listed(hub) || self.bays.degree(hub) >= BUSBAR_DEGREE
    }

    /// A source or a load at which lines or transformers meet.
    fn is_terminal_busbar(&self, hub: usize) -> bool {
        let node = &self.network.nodes[hub];
        (node.is_source || node.is_load)
            && self.bays.degree(hub) > 1
            && self.bays.of_hub(hub).any(|bay| !bay.is_all_switches)
    }

    /// The bays between hubs, each with its hubs.
    pub fn ties(&self) -> impl Iterator<Item = (&Bay, [usize; 2])> {
        let bays = self.bays.all.iter();
        bays.filter_map(|bay| Some((bay, bay.hubs()?)))
    }

    /// For each group, the fewest bays between it and a group that a source feeds.
    fn depths(&self, group: &[usize]) -> Vec<usize> {
        let mut neighbours = vec![Vec::new(); group.len()];
        for (_, [a, b]) in self.ties() {
            neighbours[group[a]].push(group[b]);
            neighbours[group[b]].push(group[a]);
        }
        let fed: Vec<usize> = self.fed.iter().map(|&hub| group[hub]).collect();
        let depths = hops(&neighbours, &fed);
        depths.into_iter().map(|depth| depth as usize).collect()
    }

    /// For each hub, the first of the busbars that couplers join it to, or else itself.
    fn sections(&self, members: &[Option<Member>]) -> Vec<usize> {
        let mut section: Vec<usize> = (0..members.len()).collect();
        for (bay, ends) in self.ties() {
            let is_free_busbar = |&hub: &usize| self.is_busbar(hub) && members[hub].is_none();
            if bay.is_all_switches && ends.iter().all(is_free_busbar) {
                let [a, b] = ends.map(|hub| section[hub]);
                for own in section.iter_mut().filter(|own| **own == a.max(b)) {
                    *own = a.min(b);
                }
            }
        }
        section
    }

    /// Each group's level. Where the supply reaches two groups at once, a busbar is below a plain
    /// hub, and of two busbars with more than switches between them, the one at the `to` end is.
    fn levels(&self, group: &[usize]) -> Vec<usize> {
        let depth = self.depths(group);
        let mut steps = Vec::new();
        for (_, ends) in self.ties() {
            let [a, b] = ends.map(|hub| group[hub]);
            let is_busbar = ends.map(|hub| self.has_switches && self.is_busbar(hub));
            if depth[a] < depth[b] || (depth[a] == depth[b] && a != b && is_busbar[1]) {
                steps.push([a, b]);
            } else if depth[b] < depth[a] || (a != b && is_busbar[0]) {
                steps.push([b, a]);
            }
        }
        let mut level = depth;
        // The steps may go round in a circle. Any levels can be drawn, so it is enough to stop.
        for _ in &self.bays.hubs {
            for &[above, below] in &steps {
                level[below] = level[below].max(level[above] + 1);
            }
        }
        level
    }
}
