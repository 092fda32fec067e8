//! Sorts the strands from left to right.
//!
//! An order costs more for each strand that crosses a hub, and for each two hubs of a rank that
//! cannot stand side by side. Of equal orders the one with the shortest hubs is best, and then the
//! nearest to the user's table. A strand is moved, or a run of them reversed, for as long as that
//! lowers the cost. This starts from the table's order and from depth-first walks, the cheapest
//! first, and stops after [`MAX_STEPS`]. Every order can be drawn, so stopping costs only beauty.

use super::ranks::Ranks;
use super::strands::{Strands, overlap};

const CROSSING: usize = 2;
const STACKED_BUSBARS: usize = 5;
const STACKED_HUBS: usize = 8;
const MAX_STEPS: usize = 3_000_000;
/// After so many, an order in which nothing crosses is good enough.
const ENOUGH_STEPS: usize = 200_000;
const MAX_WALKS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    conflicts: usize,
    length: usize,
    disorder: usize,
}

struct Search<'a> {
    strands: &'a Strands,
    hubs: Vec<usize>,
    /// Each hub with each strand that passes its rank.
    passing: Vec<[usize; 2]>,
    /// Two hubs of one rank, and the cost of their overlap.
    rivals: Vec<([usize; 2], usize)>,
    steps: usize,
}

/// The strands, from the left.
pub fn search(strands: &Strands, ranks: &Ranks) -> Vec<usize> {
    let mut search = Search::new(strands, ranks);
    let mut starts = vec![(0..strands.all.len()).collect()];
    let stride = search.hubs.len().div_ceil(MAX_WALKS).max(1);
    for &first in search.hubs.iter().step_by(stride) {
        let mut order = Vec::new();
        let mut is_seen = vec![false; strands.at.len()];
        for &hub in [first].iter().chain(&search.hubs) {
            walk(hub, strands, &mut is_seen, &mut order);
        }
        starts.push(order);
    }
    let mut best: Option<(Cost, Vec<usize>)> = None;
    while let Some(next) = (0..starts.len()).min_by_key(|&start| search.cost(&starts[start])) {
        let (cost, order) = search.improve(starts.swap_remove(next));
        if best.as_ref().is_none_or(|(least, _)| cost < *least) {
            best = Some((cost, order));
        }
        if cost.conflicts == 0 && search.steps > ENOUGH_STEPS {
            break;
        }
    }
    best.map(|(_, order)| order).unwrap_or_default()
}

/// Adds a hub's own strands, and then each of the others with all that lies beyond it.
fn walk(hub: usize, strands: &Strands, is_seen: &mut [bool], order: &mut Vec<usize>) {
    if std::mem::replace(&mut is_seen[hub], true) {
        return;
    }
    for is_own in [true, false] {
        for &strand in &strands.at[hub] {
            let hubs = &strands.all[strand].hubs;
            if (hubs.len() == 1) == is_own && !order.contains(&strand) {
                order.push(strand);
                for &next in hubs {
                    walk(next, strands, is_seen, order);
                }
            }
        }
    }
}

/// For each strand, its place in the order.
pub fn places(order: &[usize]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    for (place, &strand) in order.iter().enumerate() {
        places[strand] = place;
    }
    places
}

impl<'a> Search<'a> {
    fn new(strands: &'a Strands, ranks: &Ranks) -> Self {
        let nodes = 0..strands.at.len();
        let hubs: Vec<usize> = nodes.filter(|&it| !strands.at[it].is_empty()).collect();
        let mut passing = Vec::new();
        let mut rivals = Vec::new();
        for &hub in &hubs {
            let rank = ranks.rank[hub];
            for (index, strand) in strands.all.iter().enumerate() {
                let ranks = || strand.hubs.iter().map(|&hub| ranks.rank[hub]);
                if (strand.has_source || ranks().any(|other| other < rank))
                    && ranks().any(|other| other > rank)
                    && !strand.hubs.contains(&hub)
                {
                    passing.push([hub, index]);
                }
            }
            for &other in &hubs {
                if other < hub && ranks.rank[other] == rank {
                    let cost = if ranks.is_busbar[hub] && ranks.is_busbar[other] {
                        STACKED_BUSBARS
                    } else {
                        STACKED_HUBS
                    };
                    rivals.push(([other, hub], cost));
                }
            }
        }
        Self {
            strands,
            hubs,
            passing,
            rivals,
            steps: 0,
        }
    }

    fn cost(&mut self, order: &[usize]) -> Cost {
        self.steps += 3 * order.len() + self.passing.len() + self.rivals.len();
        let place = places(order);
        let mut spans = vec![[0; 2]; self.strands.at.len()];
        let mut conflicts = 0;
        let mut length = 0;
        for &hub in &self.hubs {
            spans[hub] = self.strands.span(hub, &place);
            length += spans[hub][1] - spans[hub][0];
        }
        for &[hub, strand] in &self.passing {
            if overlap(spans[hub], [place[strand]; 2]) {
                conflicts += CROSSING;
            }
        }
        for &([a, b], cost) in &self.rivals {
            if overlap(spans[a], spans[b]) {
                conflicts += cost;
            }
        }
        let shifts = place.iter().enumerate();
        Cost {
            conflicts,
            length,
            disorder: shifts.map(|(own, now)| now.abs_diff(own).pow(2)).sum(),
        }
    }

    fn improve(&mut self, mut order: Vec<usize>) -> (Cost, Vec<usize>) {
        let moves: [fn(&mut [usize]); 3] = [
            |run| run.rotate_left(1),
            |run| run.rotate_right(1),
            |run| run.reverse(),
        ];
        let mut best = self.cost(&order);
        loop {
            let before = best;
            for length in 2..=order.len() {
                for start in 0..=order.len() - length {
                    if self.steps > MAX_STEPS {
                        return (best, order);
                    }
                    for change in moves {
                        let mut tried = order.clone();
                        change(&mut tried[start..start + length]);
                        let cost = self.cost(&tried);
                        if cost < best {
                            best = cost;
                            order = tried;
                        }
                    }
                }
            }
            if best == before {
                return (best, order);
            }
        }
    }
}
