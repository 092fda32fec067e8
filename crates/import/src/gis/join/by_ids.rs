//! Joins lines by the node ids in their `from` and `to` columns.

use std::collections::HashMap;

use super::Map;
use super::drawing::Drawing;
use super::lengths::{Line, shapes};
use super::plane::{LOOSE_M, Plane, Point, Stroke, distance};

pub fn draw<'a>(map: &'a Map<'a>) -> Drawing<'a> {
    let mut drawing = Drawing::new(&map.lines);
    let mut kept: Vec<(Stroke, [usize; 2])> = Vec::new();
    let mut first_between = HashMap::new();
    for (number, line) in map.lines.iter().enumerate() {
        let ends = ["from", "to"].map(|key| match line.item.text(key) {
            "" => drawing.net.add_node(None),
            name => drawing.node_named(name),
        });
        let stroke = Stroke::new(number, 1.0, points_of(line, map.plane));
        let key = (
            ends[0].min(ends[1]),
            ends[0].max(ends[1]),
            line.item.is_open(),
        );
        let first = *first_between.entry(key).or_insert(kept.len());
        // Two lines between the same nodes that take different ways are a loop.
        let is_copy = kept.get(first).is_some_and(|(other, _)| {
            !line.item.is_open() && (has_same_way(&stroke, other) || stroke.points.is_empty())
        });
        if is_copy {
            drawing.net.findings.doubles.push((line.item, line.km));
        } else {
            kept.push((stroke, ends));
        }
    }
    let turned = drawn_backwards(&kept, drawing.net.nodes.len());
    for ((mut stroke, ends), is_turned) in kept.into_iter().zip(turned) {
        if is_turned {
            stroke.points.reverse();
            stroke = Stroke::new(stroke.line, 1.0, stroke.points);
        }
        drawing.add_stroke(stroke, ends);
    }
    drawing
}

/// The line's parts one after another, each turned to follow the one before.
fn points_of(line: &Line, plane: Plane) -> Vec<Point> {
    let mut points: Vec<Point> = Vec::new();
    for (number, shape) in shapes(line.item).iter().enumerate() {
        let mut part: Vec<Point> = shape.positions.iter().map(|&it| plane.point(it)).collect();
        let ends = [part[0], part[part.len() - 1]];
        let gap = |point: Point| distance(point, ends[0]).min(distance(point, ends[1]));
        if number == 1 && gap(points[0]) < gap(points[points.len() - 1]) {
            points.reverse();
        }
        if points
            .last()
            .is_some_and(|&it| distance(it, ends[1]) < distance(it, ends[0]))
        {
            part.reverse();
        }
        points.append(&mut part);
    }
    points
}

fn has_same_way(a: &Stroke, b: &Stroke) -> bool {
    let middle = |stroke: &Stroke| stroke.point_at(stroke.length() / 2.0);
    !a.points.is_empty() && !b.points.is_empty() && distance(middle(a), middle(b)) <= LOOSE_M
}

/// For each stroke, whether it is drawn from `to` to `from`, judged by where its neighbours end.
fn drawn_backwards(strokes: &[(Stroke, [usize; 2])], nodes: usize) -> Vec<bool> {
    let mut at_node = vec![[None; 2]; nodes];
    for (number, (stroke, ends)) in strokes.iter().enumerate() {
        for &node in ends.iter().filter(|_| !stroke.points.is_empty()) {
            let slot = usize::from(at_node[node][0].is_some());
            at_node[node][slot] = Some(number);
        }
    }
    let is_backwards = |(number, (stroke, [from, to])): (usize, &(Stroke, [usize; 2]))| {
        let miss = |node: usize, point: Point| {
            let other = at_node[node].into_iter().flatten().find(|&it| it != number);
            let ends = other.and_then(|other| strokes[other].0.ends());
            ends.map_or(0.0, |[a, b]| distance(a, point).min(distance(b, point)))
        };
        stroke.ends().is_some_and(|[start, end]| {
            miss(*from, end) + miss(*to, start) < miss(*from, start) + miss(*to, end)
        })
    };
    strokes.iter().enumerate().map(is_backwards).collect()
}
