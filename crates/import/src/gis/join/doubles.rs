//! Drops what is drawn twice, whichever way it runs and however it is cut into lines.
//!
//! Strokes are ranked, and a stretch is dropped where a stroke of an earlier rank runs along it, so
//! one copy always stays. "Along" is within a hand's miss for a whole stroke, and for the segment
//! at a stroke's end, since that is where copies differ. Elsewhere it is tight, so that two cables
//! that share a trench for a while both stay. Each segment costs a few look-ups in an R-tree.

use std::cmp::Reverse;

use super::lengths::Line;
use super::plane::{Index, Point, Stroke, TIGHT_M, between, distance};

/// A shorter overlap within a segment is a line that overshoots its junction.
const MIN_OVERLAP_M: f64 = 10.0;
/// A stretch must be this many times as long as it is far from its copy.
const SLENDERNESS: f64 = 5.0;

struct Search<'a> {
    strokes: &'a [Stroke],
    lines: &'a [Line<'a>],
    index: Index,
    loose_m: f64,
}

/// Returns what stays, and for each line the share of it that was dropped.
pub fn drop(mut strokes: Vec<Stroke>, lines: &[Line], loose_m: f64) -> (Vec<Stroke>, Vec<f64>) {
    // The copy that says more stays, and then the longer one.
    strokes.sort_by_cached_key(|stroke| {
        let item = lines[stroke.line].item;
        let is_filled = |key: &&str| !["", "none", "closed", "0"].contains(&item.text(key));
        let keys = ["device", "far_device", "status", "customers", "load_kw"];
        Reverse((
            keys.into_iter().filter(is_filled).count(),
            stroke.length() as u64,
        ))
    });
    let search = Search {
        strokes: &strokes,
        lines,
        index: Index::new(&strokes),
        loose_m,
    };
    let mut kept = Vec::new();
    let mut dropped = vec![0.0; lines.len()];
    for (rank, stroke) in strokes.iter().enumerate() {
        let mut left = 1.0;
        for [start, end] in search.own_stretches(rank) {
            let share = (end - start) / stroke.length();
            left -= share;
            kept.push(Stroke::new(
                stroke.line,
                stroke.share * share,
                stroke.part(start, end),
            ));
        }
        dropped[stroke.line] += stroke.share * left;
    }
    kept.sort_by_key(|stroke| stroke.line);
    (kept, dropped)
}

impl Search<'_> {
    fn own_stretches(&self, rank: usize) -> Vec<[f64; 2]> {
        let stroke = &self.strokes[rank];
        let ends = |segment: usize| [stroke.points[segment], stroke.points[segment + 1]];
        let width = self.loose_m.min(stroke.length() / SLENDERNESS);
        let is_copy = |segment: usize| {
            let [a, b] = ends(segment);
            self.covered(rank, a, b, width, |_| true) >= distance(a, b)
        };
        if stroke.segments().all(is_copy) {
            return Vec::new();
        }
        let mut stretches: Vec<[f64; 2]> = Vec::new();
        for segment in stroke.segments() {
            let [a, b] = ends(segment);
            let length = distance(a, b);
            let width = self.loose_m.min(length / SLENDERNESS);
            let is_loose = |other| self.is_outer([rank, segment]) || self.is_outer(other);
            let forward = self.covered(rank, a, b, width, is_loose);
            if forward >= length {
                continue;
            }
            let overlap = |a, b| {
                let covered = self.covered(rank, a, b, TIGHT_M, |_| true);
                if covered < MIN_OVERLAP_M {
                    0.0
                } else {
                    covered
                }
            };
            let mut start = stroke.along[segment];
            let mut end = stroke.along[segment + 1];
            if length > MIN_OVERLAP_M {
                start += if forward > 0.0 { overlap(a, b) } else { 0.0 };
                end -= overlap(b, a);
            }
            match stretches.last_mut() {
                Some(last) if last[1] == start => last[1] = end.max(start),
                _ if start < end => stretches.push([start, end]),
                _ => {}
            }
        }
        stretches
    }

    fn is_outer(&self, [stroke, segment]: [usize; 2]) -> bool {
        segment == 0 || segment + 1 == self.strokes[stroke].segments().end
    }

    /// Lines that name different feeders are different circuits on the same poles.
    fn may_be_copies(&self, ranks: [usize; 2]) -> bool {
        let [a, b] = ranks.map(|rank| self.lines[self.strokes[rank].line].item.text("feeder"));
        a == b || a.is_empty() || b.is_empty()
    }

    /// For how many metres from `a` towards `b` earlier strokes run alongside.
    fn covered(
        &self,
        rank: usize,
        a: Point,
        b: Point,
        width: f64,
        is_loose: impl Fn([usize; 2]) -> bool,
    ) -> f64 {
        let length = distance(a, b);
        let mut reached = 0.0;
        loop {
            let mut furthest = reached;
            for other @ [stroke, segment] in self.index.near(between(a, b, reached / length), width)
            {
                if stroke >= rank || !self.may_be_copies([rank, stroke]) {
                    continue;
                }
                let width = if is_loose(other) {
                    width
                } else {
                    width.min(TIGHT_M)
                };
                let points = &self.strokes[stroke].points;
                if let Some(end) = alongside([a, b], [points[segment], points[segment + 1]], width)
                {
                    furthest = end.max(furthest);
                }
            }
            if furthest + width >= length && (furthest > 0.0 || length <= width) {
                return length;
            }
            if furthest <= reached {
                return reached;
            }
            reached = furthest;
        }
    }
}

/// How far along `own` the segment `other` reaches, if it stays within `width` of it meanwhile.
fn alongside([a, b]: [Point; 2], other: [Point; 2], width: f64) -> Option<f64> {
    let length = distance(a, b);
    let [east, north] = [0, 1].map(|axis| (b[axis] - a[axis]) / length);
    // Each end as its distances along `own` and to the side of it.
    let mut ends = other.map(|[x, y]| {
        let [x, y] = [x - a[0], y - a[1]];
        [x * east + y * north, y * east - x * north]
    });
    ends.sort_by(|p, q| p[0].total_cmp(&q[0]));
    let [near, far] = ends;
    let [start, end] = [near[0].max(0.0), far[0].min(length)];
    let is_close = |along: f64| {
        let share = (along - near[0]) / (far[0] - near[0]);
        between(near, far, share)[1].abs() <= width
    };
    (start < end && is_close(start) && is_close(end)).then_some(end)
}
