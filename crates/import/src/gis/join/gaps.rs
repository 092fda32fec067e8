//! Closes the gaps between pieces, the narrowest first, and never one that would make a loop.
//!
//! This is Kruskal's algorithm on the pieces. A gap runs from the end of a stroke to the nearest
//! place on another, or between two strokes that share an inner vertex. All sources count as one
//! node, so two feeders are not joined. The cost is a look-up in an R-tree for each end, and a sort.

use rstar::RTree;

use super::drawing::Drawing;
use super::plane::{LOOSE_M, Point, Spot, TIGHT_M, distance};
use super::sets::Sets;

struct Gap {
    from: Spot,
    to: Spot,
    is_from_dead_end: bool,
}

struct Pieces {
    /// With the open devices and lines open.
    live: Sets,
    /// As if they were closed.
    drawn: Sets,
}

impl Pieces {
    fn of(drawing: &Drawing) -> Self {
        let mut pieces = Self {
            live: Sets::default(),
            drawn: Sets::default(),
        };
        for (stroke, stations) in drawing.stations.iter().enumerate() {
            let is_open = drawing.item_of(stroke).is_open();
            for pair in stations.windows(2) {
                pieces.drawn.join(pair[0].nodes[1], pair[1].nodes[0]);
                if !is_open {
                    pieces.live.join(pair[0].nodes[1], pair[1].nodes[0]);
                }
            }
        }
        for tie in &drawing.net.ties {
            pieces.drawn.join(tie.from, tie.to.unwrap_or(tie.from));
        }
        for pair in drawing.net.sources.windows(2) {
            pieces.join(pair[0], pair[1]);
        }
        pieces
    }

    fn join(&mut self, a: usize, b: usize) {
        self.live.join(a, b);
        self.drawn.join(a, b);
    }
}

pub fn close(drawing: &mut Drawing, tolerance_m: f64) {
    let mut pieces = Pieces::of(drawing);
    let mut gaps = find(drawing, &mut pieces.live, tolerance_m.max(TIGHT_M));
    gaps.sort_by(|a, b| a.to.gap.total_cmp(&b.to.gap));
    let open_points = open_points(drawing);
    let mut refused = Vec::new();
    for Gap {
        from,
        to,
        is_from_dead_end,
    } in gaps
    {
        let [a, b] = [from, to].map(|spot| node_beside(drawing, spot));
        let point = drawing.strokes[from.stroke].point_at(from.along);
        let is_at_open_point = || {
            let nearest = open_points.nearest_neighbor(point);
            nearest.is_some_and(|&open| distance(open, point) <= 2.0 * to.gap + TIGHT_M)
        };
        if pieces.live.are_joined(a, b) {
            if is_from_dead_end && to.gap <= LOOSE_M && !is_at_open_point() {
                refused.push((a, from.stroke));
            }
            continue;
        }
        // To close this gap would be to go round an open device.
        if pieces.drawn.are_joined(a, b) && is_at_open_point() {
            continue;
        }
        let ends = [
            drawing.node_at(from, TIGHT_M),
            drawing.node_at(to, LOOSE_M.max(to.gap)),
        ];
        for node in [b, ends[0], ends[1]] {
            pieces.join(a, node);
        }
        drawing.same.join(ends[0], ends[1]);
        for node in ends {
            drawing.net.nodes[node].ends += 1;
        }
        let line = drawing.item_of(from.stroke);
        drawing.net.findings.gaps.push((to.gap, line));
    }
    refused.retain(|&(node, _)| drawing.net.nodes[node].ends == 1);
    refused.sort_unstable();
    refused.dedup();
    for (_, stroke) in refused {
        let line = drawing.item_of(stroke);
        drawing.net.findings.touching.push(line);
    }
}

/// A node of the piece that the spot is in. The two ends of an open line are in different pieces.
fn node_beside(drawing: &Drawing, spot: Spot) -> usize {
    let stations = &drawing.stations[spot.stroke];
    let last = stations[stations.len() - 1];
    if last.along - spot.along <= TIGHT_M.min(spot.along) {
        last.nodes[0]
    } else {
        drawing.node_before(spot)
    }
}

fn open_points(drawing: &Drawing) -> RTree<Point> {
    let nodes = drawing.net.nodes.iter().filter(|node| node.is_cut);
    let mut points: Vec<Point> = nodes.filter_map(|node| node.at).collect();
    for (number, stroke) in drawing.strokes.iter().enumerate() {
        if drawing.item_of(number).is_open() {
            points.push(stroke.point_at(stroke.length() / 2.0));
        }
    }
    RTree::bulk_load(points)
}

fn find(drawing: &Drawing, live: &mut Sets, tolerance_m: f64) -> Vec<Gap> {
    let mut gaps = Vec::new();
    let mut is_seen = vec![false; drawing.net.nodes.len()];
    for (number, stroke) in drawing.strokes.iter().enumerate() {
        for (vertex, &point) in stroke.points.iter().enumerate() {
            let from = Spot {
                stroke: number,
                along: stroke.along[vertex],
                gap: 0.0,
            };
            let own = node_beside(drawing, from);
            let node = &drawing.net.nodes[own];
            let is_end = vertex == 0 || vertex + 1 == stroke.points.len();
            if is_end && (node.is_cut || std::mem::replace(&mut is_seen[own], true)) {
                continue;
            }
            let is_from_dead_end = is_end && node.ends == 1;
            let radius = match (is_end, is_from_dead_end) {
                (_, true) => tolerance_m,
                (true, _) => tolerance_m.min(LOOSE_M),
                _ => TIGHT_M,
            };
            for mut to in drawing.spots_near(point, radius) {
                let other = &drawing.strokes[to.stroke];
                // Lines that only cross do not meet.
                let next = other.along.partition_point(|&it| it < to.along - TIGHT_M);
                let is_at_vertex = other
                    .along
                    .get(next)
                    .is_some_and(|it| it - to.along <= TIGHT_M);
                if to.stroke == number || !(is_end || is_at_vertex) {
                    continue;
                }
                // An open line is met only at its ends.
                if drawing.item_of(to.stroke).is_open() {
                    to.along = if 2.0 * to.along < other.length() {
                        0.0
                    } else {
                        other.length()
                    };
                    to.gap = distance(point, other.point_at(to.along));
                }
                let is_apart = !live.are_joined(own, node_beside(drawing, to));
                // A short spur ends near the line that it leaves.
                let touches = is_from_dead_end && to.gap <= LOOSE_M.min(stroke.length() / 5.0);
                let is_allowed = is_end || !drawing.item_of(number).is_open();
                if to.gap <= radius && is_allowed && (is_apart || touches) {
                    gaps.push(Gap {
                        from,
                        to,
                        is_from_dead_end,
                    });
                }
            }
        }
    }
    gaps
}
