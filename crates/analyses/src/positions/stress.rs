//! Lays a graph out by stress majorisation, with its sources on the left.
//!
//! The wanted distance between two nodes is the fewest links between them. The stress of a layout
//! is the sum, over all pairs of nodes, of (distance / wanted distance − 1)². Each step moves one
//! node to the weighted mean of the points where the other nodes want it, which never raises the
//! stress. That finds only a local minimum, so several starts are tried. A round costs O(nodes²).

use std::collections::VecDeque;

const ROUNDS: usize = 200;

type Point = [f64; 2];

/// The fewest links from any of the `starts` to each node. A node that cannot be reached gets one
/// more than the farthest that can.
pub(super) fn hops(neighbours: &[Vec<usize>], starts: &[usize]) -> Vec<f64> {
    let mut hops = vec![None; neighbours.len()];
    let mut pending: VecDeque<(usize, f64)> = starts.iter().map(|&start| (start, 0.0)).collect();
    while let Some((node, count)) = pending.pop_front() {
        if hops[node].is_none() {
            hops[node] = Some(count);
            pending.extend(neighbours[node].iter().map(|&next| (next, count + 1.0)));
        }
    }
    let beyond = hops
        .iter()
        .flatten()
        .fold(0.0, |most: f64, &count| most.max(count))
        + 1.0;
    hops.into_iter()
        .map(|count| count.unwrap_or(beyond))
        .collect()
}

/// Returns each node's position, in units of one link. The work grows with the square of the nodes.
pub fn lay_out(
    nodes: usize,
    links: &[[usize; 2]],
    sources: &[usize],
    targets: &[usize],
) -> Vec<[f64; 2]> {
    let mut neighbours = vec![Vec::new(); nodes];
    for &[a, b] in links {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    let wanted = (0..nodes)
        .map(|node| hops(&neighbours, &[node]))
        .collect::<Vec<_>>();
    let depth = hops(&neighbours, sources);
    let starts = if nodes > 40 { 4 } else { 12 };
    let best = (0..nodes)
        .step_by(nodes.div_ceil(starts).max(1))
        .map(|pivot| minimise_stress(starting_points(pivot, &depth, &wanted), &wanted))
        .map(|points| (stress(&points, &wanted), points))
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, points)| points)
        .unwrap_or_default();
    rotate(best, sources, targets)
}

/// Spreads the nodes by their depth from the sources, and by their distance from the `pivot`.
fn starting_points(pivot: usize, depth: &[f64], wanted: &[Vec<f64>]) -> Vec<Point> {
    let point = |node: usize| {
        let sideways = wanted[pivot][node] - (depth[node] - depth[pivot]).abs();
        // This only separates nodes that would start at the same point.
        let jitter = 0.3 * (node as f64 * 2.4).sin();
        [depth[node], sideways + jitter]
    };
    (0..depth.len()).map(point).collect()
}

fn vector(from: Point, to: Point) -> Point {
    [to[0] - from[0], to[1] - from[1]]
}

fn length([x, y]: Point) -> f64 {
    x.hypot(y)
}

fn stress(points: &[Point], wanted: &[Vec<f64>]) -> f64 {
    let mut sum = 0.0;
    for a in 0..points.len() {
        for b in 0..a {
            sum += (length(vector(points[b], points[a])) / wanted[a][b] - 1.0).powi(2);
        }
    }
    sum
}

fn minimise_stress(mut points: Vec<Point>, wanted: &[Vec<f64>]) -> Vec<Point> {
    for _ in 0..ROUNDS {
        for node in 0..points.len() {
            points[node] = better_position(points[node], &points, &wanted[node]);
        }
    }
    points
}

/// `wanted` is the wanted distance from `point` to each of the `points`.
fn better_position(point: Point, points: &[Point], wanted: &[f64]) -> Point {
    let mut sum = [0.0; 2];
    let mut weights = 0.0;
    for (&other, &distance) in points.iter().zip(wanted) {
        if distance > 0.0 {
            let [dx, dy] = vector(other, point);
            let weight = (distance * distance).recip();
            let stretch = distance / (dx * dx + dy * dy).sqrt().max(1e-9);
            sum[0] += weight * (other[0] + stretch * dx);
            sum[1] += weight * (other[1] + stretch * dy);
            weights += weight;
        }
    }
    if weights > 0.0 {
        [sum[0] / weights, sum[1] / weights]
    } else {
        point
    }
}

/// Rotates the layout so that the targets are to the right of the sources. If their centres nearly
/// coincide, the node farthest from the sources is put to the right instead.
fn rotate(points: Vec<Point>, sources: &[usize], targets: &[usize]) -> Vec<Point> {
    let centre = |nodes: &[usize]| {
        [0, 1].map(|axis| {
            nodes.iter().map(|&node| points[node][axis]).sum::<f64>() / nodes.len().max(1) as f64
        })
    };
    let from = centre(sources);
    let farthest = points
        .iter()
        .map(|&point| vector(from, point))
        .max_by(|&a, &b| length(a).total_cmp(&length(b)))
        .unwrap_or([1.0, 0.0]);
    let to_targets = vector(from, centre(targets));
    let [x, y] = if length(to_targets) > 0.5 {
        to_targets
    } else {
        farthest
    };
    let (sin, cos) = y.atan2(x).sin_cos();
    points
        .iter()
        .map(|[x, y]| [x * cos + y * sin, y * cos - x * sin])
        .collect()
}
