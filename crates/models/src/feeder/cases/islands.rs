//! Where the ends of the ties lie, while a piece of line is isolated.

use petgraph::unionfind::UnionFind;

use crate::feeder::stage::PerStage;
use crate::feeder::tree::Tree;
use crate::feeder::{Control, Device, Layout, Network, Stage};

/// A healthy part of a feeder that is cut off from its source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Island {
    pub top: usize,
    /// The isolated piece, for the island that lies between it and a blown fuse above it.
    pub hole: Option<usize>,
}

impl Island {
    pub fn contains(self, tree: &Tree, point: usize) -> bool {
        let is_under = |top: usize| tree.subtree(top).contains(&point);
        is_under(self.top) && !self.hole.is_some_and(is_under)
    }
}

/// A point in an island.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct End {
    pub point: usize,
    pub island: Island,
}

/// What one stage isolates.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cut {
    /// All under this point is cut off.
    pub top: usize,
    /// The top of the isolated piece. It is below `top` only behind a blown fuse.
    pub piece: usize,
}

/// What closing a tie would join, at one stage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Span {
    /// It cannot be closed yet, would feed the fault, or has supply on both sides.
    Useless,
    FromSupply(End),
    Between([End; 2]),
}

impl Span {
    pub fn ends(&self) -> &[End] {
        match self {
            Self::Useless => &[],
            Self::FromSupply(end) => std::slice::from_ref(end),
            Self::Between(ends) => ends,
        }
    }
}

/// A tie's part in one fault.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Role {
    pub tie: usize,
    /// False also for a tie that could carry all that is interrupted.
    pub is_limited: bool,
    pub spans: [Span; 4],
}

pub struct Islands<'a> {
    network: &'a Network,
    /// For each point, the point behind the nearest device above it that the stage can open.
    pub tops: PerStage<Vec<usize>>,
    /// The ends of the layout's ties, sorted, each with its tie.
    ends: Vec<(usize, usize, Control)>,
    peak_under: Vec<f64>,
}

impl<'a> Islands<'a> {
    pub fn new(network: &'a Network, layout: &Layout, gates: &[Device]) -> Self {
        let mut ends = Vec::new();
        for (index, (tie, control)) in network.ties().iter().zip(&layout.ties).enumerate() {
            if let Some(control) = *control {
                ends.extend(tie.points().map(|point| (point, index, control)));
            }
        }
        ends.sort_unstable();
        Self {
            network,
            tops: PerStage::from_fn(|stage| network.tree.tops(|point| stage.opens(gates[point]))),
            ends,
            peak_under: network.sum_under(|section| network.peak_kw(section)),
        }
    }

    /// The ties that can help while `isolated`, a point, is cut out. They come in groups that share
    /// no island, with the quickest ties first. A stage without a cut is not used.
    pub fn groups(&self, isolated: usize, cuts: PerStage<Option<Cut>>) -> Vec<Vec<Role>> {
        let Some(widest) = cuts.0.iter().flatten().next() else {
            return Vec::new();
        };
        let interrupted = self.network.tree.subtree(widest.top);
        let position = |point: usize| self.ends.partition_point(|end| end.0 < point);
        let inside = &self.ends[position(interrupted.start)..position(interrupted.end)];
        let mut ties: Vec<_> = inside.iter().map(|&(_, tie, by)| (by, tie)).collect();
        ties.sort_unstable();
        ties.dedup();
        let role = |(control, tie): (Control, usize)| {
            let capacity_kw = self.network.details().tie(tie).capacity_kw;
            let span = |stage: Stage| match cuts[stage] {
                Some(cut) if stage.closes(control) => self.span(tie, isolated, stage, cut),
                _ => Span::Useless,
            };
            Role {
                tie,
                is_limited: capacity_kw.is_some_and(|kw| kw < self.peak_under[widest.top]),
                spans: Stage::SWITCHING.map(span),
            }
        };
        let roles = ties.into_iter().map(role);
        grouped(roles.filter(|it| it.spans != [Span::Useless; 4]).collect())
    }

    fn span(&self, tie: usize, isolated: usize, stage: Stage, cut: Cut) -> Span {
        let tree = &self.network.tree;
        let mut ends = [None; 2];
        for (end, point) in ends.iter_mut().zip(self.network.ties()[tie].points()) {
            if tree.subtree(cut.top).contains(&point) {
                let Some(island) = island_of(tree, &self.tops[stage], point, isolated, cut) else {
                    return Span::Useless;
                };
                *end = Some(End { point, island });
            }
        }
        match ends {
            [None, None] => Span::Useless,
            [Some(end), None] | [None, Some(end)] => Span::FromSupply(end),
            [Some(a), Some(b)] => Span::Between([a, b]),
        }
    }
}

/// `None` for a point in the isolated piece itself. The devices on the way down to `isolated` have
/// all failed, so an island begins at the first device off that way.
fn island_of(
    tree: &Tree,
    tops: &[usize],
    point: usize,
    isolated: usize,
    cut: Cut,
) -> Option<Island> {
    if !tree.subtree(cut.piece).contains(&point) {
        return Some(Island {
            top: cut.top,
            hole: Some(cut.piece),
        });
    }
    let is_cut_off = |point: usize| !tree.subtree(tops[point]).contains(&isolated);
    is_cut_off(point).then(|| Island {
        top: tree.climb(point, is_cut_off),
        hole: None,
    })
}

fn grouped(roles: Vec<Role>) -> Vec<Vec<Role>> {
    if roles.len() < 2 {
        return roles.into_iter().map(|role| vec![role]).collect();
    }
    let mut visits = Vec::new();
    for (index, role) in roles.iter().enumerate() {
        for (stage, span) in role.spans.iter().enumerate() {
            visits.extend(
                span.ends()
                    .iter()
                    .map(|end| ((stage, end.island.top), index)),
            );
        }
    }
    visits.sort_unstable();
    let mut sets = UnionFind::<usize>::new(roles.len());
    for pair in visits.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
        sets.union(pair[0].1, pair[1].1);
    }
    let mut groups = vec![Vec::new(); roles.len()];
    for (index, role) in roles.into_iter().enumerate() {
        groups[sets.find_mut(index)].push(role);
    }
    groups.retain(|group| !group.is_empty());
    groups
}
