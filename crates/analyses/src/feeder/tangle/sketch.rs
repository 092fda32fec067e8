//! Places a loop or an island, with what surrounds it, on a grid.
//!
//! A node's column is its depth in its tree, and each leaf has a row of its own. A loop is two arms
//! of the trees and the edge that closes them, which is placed as one more leaf of the lower arm.
//! What branches off the upper arm goes above it, and the rest below the lower. So the arms lie in
//! neighbouring rows, and no branch crosses the loop. It takes time linear in the network's size.

use super::forest::Forest;
use crate::feeder::lines::Lines;

/// A network of up to this many nodes is drawn whole.
const MAX_WHOLE: usize = 40;
/// How many nodes are drawn around each place of interest in a larger one.
const SURROUNDINGS: usize = 12;

/// A column and a row.
type Spot = [usize; 2];

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SketchNode {
    pub name: String,
    pub spot: Spot,
    pub is_source: bool,
    /// It is in the loop or the island.
    pub is_marked: bool,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SketchLine {
    pub id: String,
    /// Its place among the rows of `sections`.
    pub table_index: usize,
    /// A marked line's second and third spots are the ends of a level stretch that is its own.
    pub path: Vec<Spot>,
    pub is_marked: bool,
    pub is_open: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Sketch {
    pub nodes: Vec<SketchNode>,
    pub lines: Vec<SketchLine>,
    /// Some of the network is left out.
    pub is_partial: bool,
}

/// In the order in which a node's children go down the page.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    Above,
    UpperArm,
    LowerArm,
    Below,
}

/// What is to be drawn. The lists are by node.
struct Subject {
    is_shown: Vec<bool>,
    is_marked: Vec<bool>,
    arm: Vec<Option<Side>>,
    /// The edge that closes the loop, then its ends on the upper and the lower arm.
    closing: Option<(usize, [usize; 2])>,
}

impl Subject {
    fn new(count: usize) -> Self {
        Self {
            is_shown: vec![count <= MAX_WHOLE; count],
            is_marked: vec![false; count],
            arm: vec![None; count],
            closing: None,
        }
    }

    /// Shows the `seeds`, and the nodes nearest to them.
    fn show_around(&mut self, lines: &Lines, mut seeds: Vec<usize>) {
        let most = seeds.len() + SURROUNDINGS;
        for &seed in &seeds {
            self.is_shown[seed] = true;
        }
        let mut next = 0;
        while let Some(&node) = seeds.get(next) {
            next += 1;
            let edges = lines.graph.edges_at(node).iter();
            for far in edges.flat_map(|&edge| lines.edges[edge]) {
                if !self.is_shown[far] && seeds.len() < most {
                    self.is_shown[far] = true;
                    seeds.push(far);
                }
            }
        }
    }

    /// The spot of each node shown, and after the nodes that of the closing edge's leaf.
    fn place(&self, forest: &Forest) -> Vec<Spot> {
        let leaf = self.is_shown.len();
        let top = leaf + 1;
        let mut children = vec![Vec::new(); top + 1];
        let mut spots = vec![[0; 2]; top + 1];
        let shown = forest.order.iter().filter(|&&node| self.is_shown[node]);
        for &node in shown.clone() {
            let parent = forest.parent[node].map(|it| it.0);
            let parent = parent.filter(|&it| self.is_shown[it]);
            let is_above = parent.is_some_and(|it| self.arm[it] == Some(Side::UpperArm));
            // An island goes under the network that is to feed it.
            let is_above = is_above || (parent.is_none() && !self.is_marked[node]);
            let aside = if is_above { Side::Above } else { Side::Below };
            children[parent.unwrap_or(top)].push((self.arm[node].unwrap_or(aside), node));
            spots[node][0] = parent.map_or(0, |it| spots[it][0] + 1);
        }
        if let Some((_, [upper, lower])) = self.closing {
            children[lower].push((Side::LowerArm, leaf));
            spots[leaf][0] = spots[upper][0].max(spots[lower][0] + 1);
            // The end of the upper arm keeps a row clear for the closing edge.
            children[upper].push((Side::UpperArm, upper));
        }
        let mut rows = 0;
        let mut pending = vec![(top, false)];
        while let Some((node, is_own_row)) = pending.pop() {
            if is_own_row || children[node].is_empty() {
                spots[node][1] = rows;
                rows += 1;
            } else {
                children[node].sort_unstable();
                let below = children[node].iter().rev();
                pending.extend(below.map(|&(_, child)| (child, child == node)));
            }
        }
        for &node in shown.rev() {
            if let Some(&(_, next)) = children[node].iter().find(|it| it.0 != Side::Above) {
                spots[node][1] = spots[next][1];
            }
        }
        spots.truncate(top);
        spots
    }
}

impl Sketch {
    pub(super) fn of_loop(lines: &Lines, forest: &Forest, closing: usize) -> Self {
        let mut subject = Subject::new(lines.nodes.len());
        let mut arms = lines.edges[closing].map(|end| forest.way_back(end));
        if arms[0].len() < arms[1].len() {
            arms.reverse();
        }
        let [upper, lower] = &arms;
        let pairs = upper.iter().rev().zip(lower.iter().rev());
        let shared = pairs.take_while(|(a, b)| a == b).count();
        let mut ring = Vec::new();
        for (arm, side) in [(lower, Side::LowerArm), (upper, Side::UpperArm)] {
            for &node in arm {
                subject.arm[node] = Some(side);
            }
            ring.extend(&arm[..arm.len() - shared.saturating_sub(1)]);
        }
        for &node in &ring {
            subject.is_marked[node] = true;
        }
        subject.closing = Some((closing, [upper[0], lower[0]]));
        subject.show_around(lines, ring);
        Self::new(lines, forest, &subject)
    }

    pub(super) fn of_island(lines: &Lines, forest: &Forest, head: usize) -> Self {
        let mut subject = Subject::new(lines.nodes.len());
        subject.is_marked = forest.root.iter().map(|&root| root == head).collect();
        subject.show_around(lines, vec![head]);
        // The node that should feed it is often in a row just before its own.
        let first = lines.graph.edges_at(head).first().map_or(0, |&edge| edge);
        let (before, after) = lines.edges.split_at(first);
        let mut near = before.iter().rev().chain(after).map(|&[_, to]| to);
        let near = near.find(|&node| !subject.is_marked[node]);
        subject.show_around(lines, near.into_iter().collect());
        Self::new(lines, forest, &subject)
    }

    fn new(lines: &Lines, forest: &Forest, subject: &Subject) -> Self {
        let spots = subject.place(forest);
        let is_drawn = |node: usize| subject.is_shown[node] && !lines.is_loose(node, &[]);
        let elbow = |from: Spot, to: Spot| vec![from, [from[0], to[1]], to];
        let mut sketch = Self {
            is_partial: subject.is_shown.contains(&false),
            ..Self::default()
        };
        for &node in forest.order.iter().filter(|&&node| subject.is_shown[node]) {
            sketch.nodes.push(SketchNode {
                name: lines.nodes.get(node).into(),
                spot: spots[node],
                is_source: forest.is_source[node],
                is_marked: subject.is_marked[node],
            });
        }
        for (edge, &ends) in lines.edges.iter().enumerate() {
            if !ends.into_iter().all(is_drawn) {
                continue;
            }
            let feeding = |far: usize| Some((forest.parent[far].filter(|it| it.1 == edge)?.0, far));
            let (path, is_marked) = match (subject.closing, ends.into_iter().find_map(feeding)) {
                (Some((closing, [upper, lower])), _) if closing == edge => {
                    let leaf = spots[spots.len() - 1];
                    let mut path = elbow(spots[lower], leaf);
                    path.extend([[leaf[0], spots[upper][1]], spots[upper]]);
                    (path, true)
                }
                (_, Some((supply, far))) => (
                    elbow(spots[supply], spots[far]),
                    subject.is_marked[supply] && subject.is_marked[far],
                ),
                _ => (ends.map(|end| spots[end]).into(), false),
            };
            sketch.lines.push(SketchLine {
                id: lines.id(edge).into(),
                table_index: lines.record(edge).table_index(),
                path,
                is_marked,
                is_open: false,
            });
        }
        for row in lines.open {
            if row.ends.into_iter().all(is_drawn) {
                sketch.lines.push(SketchLine {
                    id: lines.open_id(row).into(),
                    table_index: lines.sheet.record(row.record).table_index(),
                    path: row.ends.map(|end| spots[end]).into(),
                    is_marked: false,
                    is_open: true,
                });
            }
        }
        sketch
    }
}
