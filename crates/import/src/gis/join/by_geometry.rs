//! Joins lines whose ends coincide. Wider gaps are for [`super::gaps`].

use std::cmp::Reverse;
use std::collections::HashMap;

use super::drawing::Drawing;
use super::lengths::shapes;
use super::plane::{LOOSE_M, Point, Stroke, TIGHT_M, distance};
use super::{Map, doubles};

pub fn draw<'a>(map: &'a Map<'a>) -> Drawing<'a> {
    let mut drawing = Drawing::new(&map.lines);
    let mut strokes = Vec::new();
    for (number, line) in map.lines.iter().enumerate() {
        let first = strokes.len();
        for shape in shapes(line.item) {
            let mut points: Vec<Point> = shape
                .positions
                .iter()
                .map(|&it| map.plane.point(it))
                .collect();
            points.dedup_by(|a, b| distance(*a, *b) < 1e-6);
            if points.len() > 1 {
                strokes.push(Stroke::new(number, 1.0, points));
            }
        }
        let metres: f64 = strokes[first..].iter().map(Stroke::length).sum();
        for stroke in &mut strokes[first..] {
            stroke.share = stroke.length() / metres;
        }
        if strokes.len() == first {
            drawing.net.findings.shapeless.push(line.item);
        }
    }
    let loose_m = map.tolerance_m.clamp(TIGHT_M, LOOSE_M);
    let (strokes, dropped) = doubles::drop(strokes, &map.lines, loose_m);
    for (line, share) in map.lines.iter().zip(dropped) {
        if share > 1e-9 {
            drawing
                .net
                .findings
                .doubles
                .push((line.item, share * line.km));
        }
    }
    let mut grid = Grid::default();
    for stroke in strokes {
        if let Some(ends) = stroke.ends() {
            let ends = ends.map(|point| grid.node_at(point, &mut drawing));
            drawing.add_stroke(stroke, ends);
        }
    }
    name_by_ids(&mut drawing);
    drawing
}

/// The nodes so far, by the square that they are in.
#[derive(Default)]
struct Grid(HashMap<[i64; 2], Vec<(Point, usize)>>);

impl Grid {
    const SIDE_M: f64 = 20.0 * TIGHT_M;

    fn node_at(&mut self, point: Point, drawing: &mut Drawing) -> usize {
        let square = |shift: f64| point.map(|it| ((it + shift) / Self::SIDE_M).floor() as i64);
        let [least, most] = [square(-TIGHT_M), square(TIGHT_M)];
        for east in least[0]..=most[0] {
            for north in least[1]..=most[1] {
                let mut nodes = self.0.get(&[east, north]).into_iter().flatten();
                if let Some(&(_, node)) = nodes.find(|(at, _)| distance(*at, point) <= TIGHT_M) {
                    return node;
                }
            }
        }
        let node = drawing.net.add_node(Some(point));
        self.0.entry(square(0.0)).or_default().push((point, node));
        node
    }
}

/// Keeps the lines' node ids as names, for tables that refer to them. A line may be drawn in
/// either direction, so a node takes the id that most of its lines have.
fn name_by_ids(drawing: &mut Drawing) {
    let mut votes: HashMap<(usize, &str), usize> = HashMap::new();
    for (number, stations) in drawing.stations.iter().enumerate() {
        let is_whole = drawing.strokes[number].share > 0.999;
        let Some(ids) = drawing.item_of(number).ends().filter(|_| is_whole) else {
            continue;
        };
        for (side, station) in stations.iter().enumerate() {
            *votes.entry((station.nodes[0], ids[side])).or_default() += 3;
            *votes.entry((station.nodes[0], ids[1 - side])).or_default() += 2;
        }
    }
    let mut votes: Vec<_> = votes.into_iter().collect();
    votes.sort_unstable_by_key(|&(candidate, count)| (Reverse(count), candidate));
    for ((node, id), _) in votes {
        drawing.offer_name(node, id);
    }
}
