//! Lays a feeder out with its trunk straight and every lateral at a right angle to its parent.
//!
//! The tree is cut into *runs*: straight lines that follow the trunk, or else the deepest branch.
//! From the leaves up, each run spaces its side runs so that their bounding boxes do not meet.

use gridrel_core::drawing::{Drawing, Point};

/// Between one feeder's lowest lateral and the next one's highest.
const FEEDER_GAP: f32 = 1.6;

/// A section, or the stub of a tie.
#[derive(Clone, Default)]
struct Piece {
    parent: Option<usize>,
    trunk: bool,
    depth: u32,
    /// The room that it takes by itself.
    own_length: f32,
    straight_on: Option<usize>,
    branches: Vec<usize>,
    /// Along its run: where it starts, where its far node begins, and where that ends.
    along: [f32; 3],
    /// For the first piece of a run: where along the parent run it leaves, and to which side.
    tap: f32,
    side: usize,
    /// For the first piece of a run: how far the run and all on it reach ahead, and to either side.
    length: f32,
    reach: [f32; 2],
}

const LEFT: usize = 0;
const RIGHT: usize = 1;

pub fn arrange(drawing: &mut Drawing) {
    arrange_with_lengths(drawing, &[]);
}

/// Gives each section the room that `lengths` says, and 1 where it does not.
pub fn arrange_with_lengths(drawing: &mut Drawing, lengths: &[f32]) {
    let piece = |parent, trunk, depth| Piece {
        parent,
        trunk,
        depth,
        own_length: 1.0,
        ..Piece::default()
    };
    let mut pieces: Vec<Piece> = drawing
        .sections
        .iter()
        .map(|section| piece(section.parent, section.trunk, 1))
        .collect();
    for (piece, &length) in pieces.iter_mut().zip(lengths) {
        piece.own_length = length;
    }
    pieces.extend(
        drawing
            .ties
            .iter()
            .flat_map(|tie| tie.sections)
            .flatten()
            .map(|section| piece(Some(section), false, 0)),
    );
    choose_runs(&mut pieces);
    for first in (0..pieces.len()).rev() {
        if pieces[first]
            .parent
            .is_none_or(|parent| pieces[parent].straight_on != Some(first))
        {
            measure_run(&mut pieces, first);
        }
    }
    let mut placed = place(&pieces).into_iter();
    for (section, points) in drawing.sections.iter_mut().zip(&mut placed) {
        [section.start, section.far, section.end] = points;
    }
    for tie in &mut drawing.ties {
        tie.stubs = tie.sections.map(|section| {
            section
                .and_then(|_| placed.next())
                .map(|[start, _, end]| [start, end])
        });
    }
}

fn choose_runs(pieces: &mut [Piece]) {
    for index in (0..pieces.len()).rev() {
        pieces[index].branches.sort();
        let Some(parent) = pieces[index].parent else {
            continue;
        };
        let rank = |piece: usize| {
            let Piece { trunk, depth, .. } = pieces[piece];
            // A trunk that ends at a tie runs straight into it, rather than on along a lateral.
            let is_tie_on_trunk = pieces[parent].trunk && depth == 0;
            (trunk, is_tie_on_trunk, depth)
        };
        let takes_over = pieces[parent]
            .straight_on
            .is_none_or(|other| rank(index) >= rank(other));
        let turned = if takes_over {
            pieces[parent].straight_on.replace(index)
        } else {
            Some(index)
        };
        pieces[parent].branches.extend(turned);
        pieces[parent].depth = pieces[parent].depth.max(pieces[index].depth + 1);
    }
}

/// A run to the left has its own left side facing back along its parent; likewise to the right.
fn measure_run(pieces: &mut [Piece], first: usize) {
    let mut at = 0.0_f32;
    let mut used = [0.0_f32; 2];
    let mut reach = [0.0_f32; 2];
    let mut next = Some(first);
    while let Some(index) = next {
        let start = at;
        let mut far = None;
        at += pieces[index].own_length;
        for branch in std::mem::take(&mut pieces[index].branches) {
            let branch = &mut pieces[branch];
            let earliest = |side: usize| at.max(used[side] + branch.reach[side] + 1.0);
            let side = if (earliest(RIGHT), used[RIGHT]) < (earliest(LEFT), used[LEFT]) {
                RIGHT
            } else {
                LEFT
            };
            at = earliest(side);
            branch.tap = at;
            branch.side = side;
            used[side] = at + branch.reach[1 - side];
            reach[side] = reach[side].max(branch.length);
            far.get_or_insert(at);
        }
        pieces[index].along = [start, far.unwrap_or(at), at];
        next = pieces[index].straight_on;
    }
    pieces[first].length = at.max(used[LEFT]).max(used[RIGHT]);
    pieces[first].reach = reach;
}

fn place(pieces: &[Piece]) -> Vec<[Point; 3]> {
    // The origin and the direction of each piece's run.
    let mut runs: Vec<(Point, Point)> = Vec::with_capacity(pieces.len());
    let point = |(origin, ahead): (Point, Point), along: f32| {
        [origin[0] + along * ahead[0], origin[1] + along * ahead[1]]
    };
    let mut floor = 0.0;
    for (index, piece) in pieces.iter().enumerate() {
        runs.push(match piece.parent {
            None => {
                let y = floor + piece.reach[LEFT];
                floor = y + piece.reach[RIGHT] + FEEDER_GAP;
                ([0.0, y], [1.0, 0.0])
            }
            Some(parent) if pieces[parent].straight_on == Some(index) => runs[parent],
            Some(parent) => {
                let [x, y] = runs[parent].1;
                (
                    point(runs[parent], piece.tap),
                    if piece.side == LEFT { [y, -x] } else { [-y, x] },
                )
            }
        });
    }
    pieces
        .iter()
        .zip(runs)
        .map(|(piece, run)| piece.along.map(|along| point(run, along)))
        .collect()
}
