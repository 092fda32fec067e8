//! The things that are sorted from left to right: bays, joined where they run straight on.

use std::iter::successors;

use super::bays::{Bay, Bays, Far};
use super::ranks::Ranks;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Course {
    /// Bays one under another.
    Down,
    /// A bay between two hubs of one rank.
    Across,
    /// No bay: it keeps a place for a hub that has none going up or down.
    Post,
}

pub struct Strand {
    pub course: Course,
    /// From the top.
    pub bays: Vec<usize>,
    pub hubs: Vec<usize>,
    pub has_source: bool,
    pub has_outgoing: bool,
}

pub struct Strands {
    /// In the order of the user's table.
    pub all: Vec<Strand>,
    /// For each node, the strands that touch it.
    pub at: Vec<Vec<usize>>,
}

/// The hub at a bay's top and the one at its bottom, or `None` for a bay within one rank.
fn top_and_bottom(bay: &Bay, ranks: &Ranks) -> Option<[Option<usize>; 2]> {
    let hub = bay.hub();
    match bay.far {
        Far::Source => Some([None, Some(hub)]),
        Far::Outgoing => Some([Some(hub), None]),
        Far::Hub(far) if ranks.rank[hub] < ranks.rank[far] => Some([Some(hub), Some(far)]),
        Far::Hub(far) if ranks.rank[hub] > ranks.rank[far] => Some([Some(far), Some(hub)]),
        Far::Hub(_) => None,
    }
}

/// The bay above a hub and the bay below it that make one straight line. The bays of a diameter
/// come first, then those that lead to other hubs.
fn straight_through(hub: usize, bays: &Bays, ranks: &Ranks) -> Option<[usize; 2]> {
    let importance = |bay: &Bay| match bay.hubs() {
        Some([a, b]) if ranks.group[a] == ranks.group[b] => 2,
        Some(_) => 1,
        None => 0,
    };
    let only = |end: usize, least: u8| {
        let mut found = bays.at[hub].iter().copied().filter(|&bay| {
            let bay = &bays.all[bay];
            let ends = top_and_bottom(bay, ranks);
            importance(bay) >= least && ends.is_some_and(|ends| ends[end] == Some(hub))
        });
        found.next().filter(|_| found.next().is_none())
    };
    (0..=2)
        .rev()
        .find_map(|least| Some([only(1, least)?, only(0, least)?]))
}

impl Strands {
    pub fn of(bays: &Bays, ranks: &Ranks) -> Self {
        let mut next = vec![None; bays.all.len()];
        for &hub in &bays.hubs {
            if let Some([above, below]) = straight_through(hub, bays, ranks) {
                next[above] = Some(below);
            }
        }
        let mut strands = Self {
            all: Vec::new(),
            at: vec![Vec::new(); bays.at.len()],
        };
        let mut is_taken = vec![false; bays.all.len()];
        let above = |&bay: &usize| next.iter().position(|&below| below == Some(bay));
        for any in 0..bays.all.len() {
            let first = successors(Some(any), above).last().unwrap_or(any);
            if std::mem::replace(&mut is_taken[first], true) {
                continue;
            }
            let bay = &bays.all[first];
            let Some([top, _]) = top_and_bottom(bay, ranks) else {
                let hubs = bay.hubs().into_iter().flatten().collect();
                strands.add(Course::Across, vec![first], hubs, bays);
                continue;
            };
            let run: Vec<usize> = successors(Some(first), |&bay| next[bay]).collect();
            let bottom = |&bay: &usize| top_and_bottom(&bays.all[bay], ranks)?[1];
            let hubs = top.into_iter().chain(run.iter().filter_map(bottom));
            let hubs = hubs.collect();
            strands.add(Course::Down, run, hubs, bays);
        }
        for &hub in &bays.hubs {
            let is_across = |&strand: &usize| strands.all[strand].course == Course::Across;
            if strands.at[hub].iter().all(is_across) {
                strands.add(Course::Post, Vec::new(), vec![hub], bays);
            }
        }
        strands
    }

    fn add(&mut self, course: Course, run: Vec<usize>, hubs: Vec<usize>, bays: &Bays) {
        for &hub in &hubs {
            self.at[hub].push(self.all.len());
        }
        let reaches = |far: Far| run.iter().any(|&bay| bays.all[bay].far == far);
        self.all.push(Strand {
            course,
            has_source: reaches(Far::Source),
            has_outgoing: reaches(Far::Outgoing),
            bays: run,
            hubs,
        });
    }

    /// The first and the last place of a hub's strands, given the place of each strand.
    pub fn span(&self, hub: usize, place: &[usize]) -> [usize; 2] {
        let mut span = [usize::MAX, 0];
        for &strand in &self.at[hub] {
            span = [span[0].min(place[strand]), span[1].max(place[strand])];
        }
        span
    }
}

/// Whether two hubs cannot stand side by side. They may share the bay that joins them.
pub fn overlap(a: [usize; 2], b: [usize; 2]) -> bool {
    a[0] < b[1] && b[0] < a[1]
}
