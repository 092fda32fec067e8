//! Coordinates for the hubs and the bays, in columns across and in elements down.
//!
//! Hubs of a rank share a row unless they overlap, as the two bars of a double bus do. Two strands
//! that reach the same height keep their order, at least a column apart. So no two bays meet, and a
//! bay meets a hub only at its own end, or by crossing it. Symbols stand between the rows, where
//! nothing crosses.

use super::bays::{Bay, Bays, Far};
use super::order::places;
use super::ranks::Ranks;
use super::strands::{Course, Strand, Strands, overlap};

/// The plain wire at each end of a bay's elements.
pub const LEAD: f64 = 0.25;
/// The plain wire before a source or a load's arrow.
pub const TAIL: f64 = 0.4;
/// Under an arrow, for its name.
const NAME_ROOM: f64 = 1.2;
const MIN_GAP: f64 = 0.8;
const SWEEPS: usize = 6;

/// Row 0 is the sources'.
pub struct Grid {
    /// By node.
    pub row: Vec<usize>,
    /// By row, and one more for the bottom.
    pub y: Vec<f64>,
    /// By bay: its column, or the middle of a bay that lies in a row.
    pub x: Vec<f64>,
    /// By bay: the row under which its elements stand, or `None` if it lies in a row.
    pub gap: Vec<Option<usize>>,
    /// By node: the column for a hub at which no upright bay ends.
    pub post: Vec<f64>,
}

struct Rows {
    of_hub: Vec<usize>,
    /// For each hub, the lowest row of its rank.
    lowest: Vec<usize>,
    last: usize,
}

impl Grid {
    pub fn of(bays: &Bays, ranks: &Ranks, strands: &Strands, order: &[usize]) -> Self {
        let rows = Rows::of(bays, ranks, strands, order);
        let gap: Vec<Option<usize>> = bays.all.iter().map(|bay| rows.gap(bay)).collect();
        let mut heights = vec![MIN_GAP; rows.last + 1];
        for (bay, &gap) in bays.all.iter().zip(&gap) {
            let ends = match bay.far {
                Far::Hub(_) => 2.0 * LEAD,
                Far::Source => LEAD + TAIL,
                Far::Outgoing => LEAD + TAIL + NAME_ROOM,
            };
            if let Some(gap) = gap {
                heights[gap] = heights[gap].max(bay.elements.len() as f64 + ends);
            }
        }
        let mut y = vec![0.0];
        for (row, height) in heights.into_iter().enumerate() {
            y.push(y[row] + height);
        }
        let mut x = vec![0.0; bays.all.len()];
        let mut post = vec![0.0; bays.at.len()];
        for (strand, halves) in strands.all.iter().zip(rows.columns(bays, strands, order)) {
            let column = f64::from(halves) / 2.0;
            for &bay in &strand.bays {
                x[bay] = column;
            }
            if strand.course == Course::Post {
                post[strand.hubs[0]] = column;
            }
        }
        Self {
            row: rows.of_hub,
            y,
            x,
            gap,
            post,
        }
    }
}

/// The room that a strand takes.
struct Extent {
    /// Twice the row. An odd number is in the gap under a row.
    top: usize,
    bottom: usize,
    /// In half columns.
    half_width: i32,
}

impl Rows {
    fn of(bays: &Bays, ranks: &Ranks, strands: &Strands, order: &[usize]) -> Self {
        let place = places(order);
        let mut rows = Self {
            of_hub: vec![0; bays.at.len()],
            lowest: vec![0; bays.at.len()],
            last: 0,
        };
        for rank in 0..bays.hubs.len() {
            let hubs = bays.hubs.iter().copied();
            let hubs: Vec<usize> = hubs.filter(|&hub| ranks.rank[hub] == rank).collect();
            let first = rows.last + 1;
            for &hub in &hubs {
                let span = strands.span(hub, &place);
                let mut row = first;
                while hubs.iter().any(|&other| {
                    rows.of_hub[other] == row && overlap(span, strands.span(other, &place))
                }) {
                    row += 1;
                }
                rows.of_hub[hub] = row;
                rows.last = rows.last.max(row);
            }
            for hub in hubs {
                rows.lowest[hub] = rows.last;
            }
        }
        rows
    }

    fn gap(&self, bay: &Bay) -> Option<usize> {
        let hub = bay.hub();
        match bay.far {
            Far::Source => Some(0),
            Far::Outgoing => Some(self.lowest[hub]),
            Far::Hub(far) if self.of_hub[hub] == self.of_hub[far] => None,
            Far::Hub(far) if self.lowest[hub] == self.lowest[far] => {
                Some(self.of_hub[hub].min(self.of_hub[far]))
            }
            Far::Hub(far) => Some(self.lowest[hub].min(self.lowest[far])),
        }
    }

    fn extent(&self, strand: &Strand, bays: &Bays) -> Extent {
        let last = strand.hubs[strand.hubs.len() - 1];
        let [a, b] = [strand.hubs[0], last].map(|hub| 2 * self.of_hub[hub]);
        let mut extent = Extent {
            top: if strand.has_source { 0 } else { a.min(b) },
            bottom: a.max(b),
            half_width: 1,
        };
        if strand.has_outgoing {
            extent.bottom = 2 * self.lowest[last] + 1;
        }
        if strand.course == Course::Across && a == b {
            extent.half_width = bays.all[strand.bays[0]].elements.len() as i32;
        }
        extent
    }

    /// For each strand, those to its left and those to its right that it must keep clear of, each
    /// with the least distance in half columns.
    fn clearances(
        &self,
        bays: &Bays,
        strands: &Strands,
        order: &[usize],
    ) -> Vec<[Vec<(usize, i32)>; 2]> {
        let all = &strands.all;
        let extents: Vec<Extent> = all.iter().map(|it| self.extent(it, bays)).collect();
        // One may go on where the other ends.
        let is_above = |a: usize, b: usize| {
            extents[a].bottom < extents[b].top
                || (extents[a].bottom == extents[b].top
                    && all[a].course == Course::Down
                    && all[b].course == Course::Down
                    && all[a].hubs.last() == all[b].hubs.first())
        };
        let mut clearances = vec![[Vec::new(), Vec::new()]; all.len()];
        for (place, &right) in order.iter().enumerate() {
            for &left in &order[..place] {
                if !is_above(left, right) && !is_above(right, left) {
                    let distance = extents[left].half_width + extents[right].half_width;
                    clearances[right][0].push((left, distance));
                    clearances[left][1].push((right, distance));
                }
            }
        }
        clearances
    }

    /// Each strand's place in half columns: midway between the farthest left and the farthest right
    /// that it can be, and then as near to where it is wanted as the others let it come.
    fn columns(&self, bays: &Bays, strands: &Strands, order: &[usize]) -> Vec<i32> {
        let clearances = self.clearances(bays, strands, order);
        let least = |strand: usize, x: &[i32]| {
            let others = clearances[strand][0].iter();
            others.fold(0, |least, &(other, gap)| least.max(x[other] + gap))
        };
        let mut x = vec![0; order.len()];
        for &strand in order {
            x[strand] = least(strand, &x);
        }
        let width = x.iter().copied().max().unwrap_or(0);
        let most = |strand: usize, x: &[i32]| {
            let others = clearances[strand][1].iter();
            others.fold(width, |most, &(other, gap)| most.min(x[other] - gap))
        };
        let mut rightmost = vec![0; order.len()];
        for &strand in order.iter().rev() {
            rightmost[strand] = most(strand, &rightmost);
            x[strand] = (x[strand] + rightmost[strand]) / 2;
        }
        for _ in 0..SWEEPS {
            for &strand in order.iter().chain(order.iter().rev()) {
                if let Some(wanted) = wanted(strand, strands, &x) {
                    x[strand] = wanted.min(most(strand, &x)).max(least(strand, &x));
                }
            }
        }
        x
    }
}

/// Where a strand would stand if the bays on its side of each hub were centred on those at the
/// other side. A hub with few bays has more say.
fn wanted(index: usize, strands: &Strands, x: &[i32]) -> Option<i32> {
    let mut sum = 0.0;
    let mut weights = 0.0;
    for &hub in &strands.all[index].hubs {
        let side = |is_above: bool| -> Vec<usize> {
            let is_on_side = |&other: &usize| {
                let strand = &strands.all[other];
                let goes_on = if is_above {
                    strand.has_source || strand.hubs.first() != Some(&hub)
                } else {
                    strand.has_outgoing || strand.hubs.last() != Some(&hub)
                };
                strand.course == Course::Down && goes_on
            };
            strands.at[hub].iter().copied().filter(is_on_side).collect()
        };
        let [above, below] = [true, false].map(side);
        let (own, opposite) = match [&above, &below].map(|side| side.contains(&index)) {
            [true, false] => (above, below),
            [false, true] => (below, above),
            _ => continue,
        };
        let places = || opposite.iter().map(|&other| x[other]);
        if let (Some(left), Some(right)) = (places().min(), places().max()) {
            let sides = own.iter().map(|&other| (x[index] - x[other]).signum());
            let weight = (own.len() as f64).powi(-3);
            sum += weight * f64::from((left + right) / 2 + sides.sum::<i32>());
            weights += weight;
        }
    }
    (weights > 0.0).then(|| (sum / weights).round() as i32)
}
