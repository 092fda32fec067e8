//! A small directed graph, its vertices in columns.
//!
//! A vertex's [`notes`] are written in its box. An edge's first note is written on its arrow, if
//! every edge's can be written clear of the other arrows. If not, the notes of the chart's title
//! are written under the graph.

use super::canvas::{Canvas, MARGIN};
use super::sketch::{Anchor, Area, LINE, Point, Sketch, rectangle};
use crate::chart::theme::{INK, MUTED, PAPER, QUIET, colour, fitted, text_width, wrapped};
use crate::chart::{Edge, Graph, Style, Vertex, notes};
use crate::msg;
use crate::text::{Lang, Msg};

/// The least and the greatest width of a column, in pixels.
const COLUMN: [f64; 2] = [112.0, 260.0];
/// With more edges, their notes are only shown on hover.
const MAX_LABELLED: usize = 30;
/// The points of an arrow, less one.
const STEPS: u8 = 48;
/// Where along its arrow a note is tried, in steps.
const LABEL_STEPS: [usize; 9] = [24, 19, 29, 15, 33, 12, 36, 9, 39];
/// How far an arrow's middle is tried to the left of the straight line, in pixels.
const BOWS: [f64; 7] = [12.0, 30.0, 50.0, 70.0, 90.0, 120.0, 160.0];

struct VertexBox {
    area: Area,
    /// Its label, then its notes.
    lines: Vec<String>,
}

pub(super) fn draw(graph: &Graph, title: &Msg, mut canvas: Canvas) -> String {
    let lang = canvas.lang;
    for (tone, name) in &graph.legend {
        canvas.add_to_legend(*tone, Style::Columns, name);
    }
    let boxes = lay_out(graph, &canvas);
    let arrow = |edge: &Edge| arrow(edge, graph, &boxes);
    let arrows: Vec<Vec<Point>> = graph.edges.iter().map(arrow).collect();
    let labels = place_labels(graph, &boxes, &arrows, lang);
    let mut sketch = Sketch::default();
    let mut taken: Vec<Area> = boxes.iter().map(|it| it.area.grown(2.0)).collect();
    let ink = if labels.is_some() { MUTED } else { QUIET };
    for (index, (edge, points)) in graph.edges.iter().zip(&arrows).enumerate() {
        let [.., before, _, tip] = points[..] else {
            continue;
        };
        let corners = points.iter().step_by(3).chain([&tip]);
        let outline: String = corners.map(|[x, y]| format!(" {x:.1} {y:.1}")).collect();
        sketch.path(&format!("M{outline}"), ink, 1.0, None);
        let turn = (tip[1] - before[1]).atan2(tip[0] - before[0]).to_degrees();
        sketch.placed(tip, turn, &|sketch| {
            sketch.path("M0 0L-8 3.2V-3.2Z", ink, 0.0, Some(ink));
        });
        let hover = match &labels {
            Some(labels) => labels[index].1,
            None => Area::new(points[points.len() * 3 / 4], [8.0; 2]),
        };
        sketch.hover(hover, &lang.text(&edge.detail));
        taken.push(hover);
        taken.extend(points.iter().map(|&point| Area::new(point, [1.0; 2])));
    }
    for (text, area) in labels.iter().flatten() {
        sketch.path(&rectangle(*area), PAPER, 0.0, Some(PAPER));
        sketch.text(text, area.centre, Anchor::Middle, INK);
    }
    for (vertex, VertexBox { area, lines }) in graph.vertices.iter().zip(&boxes) {
        sketch.path(&rectangle(*area), colour(vertex.tone), 2.0, Some(PAPER));
        for (row, line) in lines.iter().enumerate() {
            let down = LINE * (row as f64 - (lines.len() - 1) as f64 / 2.0);
            let at = [area.centre[0], area.centre[1] + down];
            sketch.text(line, at, Anchor::Middle, if row == 0 { INK } else { MUTED });
        }
        sketch.hover(*area, &lang.text(&vertex.detail));
    }
    let footer = caption(graph, title, labels.is_some(), &canvas);
    sketch.finish(Area::around(&taken), footer, canvas)
}

/// Says what the numbers on the arrows are, or where to find them. Returns its height too.
fn caption(graph: &Graph, title: &Msg, is_labelled: bool, canvas: &Canvas) -> (Sketch, f64) {
    let mut sketch = Sketch::default();
    let mut height = 0.0;
    let has_note = |edge: &Edge| notes(&edge.detail).next().is_some();
    if graph.edges.iter().any(has_note) {
        let captions: Vec<Msg> = if is_labelled {
            vec![msg!("rates-on-arrows")]
        } else {
            notes(title)
                .cloned()
                .chain([msg!("rates-on-hover")])
                .collect()
        };
        let lines = |caption: &Msg| wrapped(&canvas.lang.text(caption), canvas.width - 2 * MARGIN);
        for line in captions.iter().flat_map(lines) {
            let at = [f64::from(MARGIN), height + LINE / 2.0];
            sketch.text(&line, at, Anchor::Start, MUTED);
            height += LINE + 2.0;
        }
    }
    (sketch, height)
}

fn lines(vertex: &Vertex, room: i32, lang: Lang) -> Vec<String> {
    let mut lines = vec![fitted(&vertex.label, room)];
    for note in notes(&vertex.detail) {
        let mut note = wrapped(&lang.text(note), room);
        if note.len() > 2 {
            note[1] = fitted(&note[1..].join(" "), room);
            note.truncate(2);
        }
        lines.extend(note);
    }
    lines
}

/// Spreads each column's vertices evenly over the height.
fn lay_out(graph: &Graph, canvas: &Canvas) -> Vec<VertexBox> {
    let vertices = &graph.vertices;
    let columns = vertices.iter().map(|it| it.column + 1).max().unwrap_or(1);
    let room = f64::from(canvas.width - MARGIN) / (columns as f64 - 0.4);
    let column_width = room.clamp(COLUMN[0], COLUMN[1]);
    let text_room = (column_width * 0.6 - 10.0).max(76.0) as i32;
    let gap = if graph.edges.len() > MAX_LABELLED {
        26.0
    } else {
        96.0
    };
    let mut boxes = Vec::new();
    let mut height = 0.0_f64;
    let in_column = |column: usize, before: usize| {
        let earlier = vertices[..before].iter();
        earlier.filter(|it| it.column == column).count() as f64
    };
    for vertex in vertices {
        let lines = lines(vertex, text_room, canvas.lang);
        let widest = lines.iter().map(|line| text_width(line)).max().unwrap_or(0);
        let half = [
            (f64::from(widest) / 2.0 + 5.0).max(13.0),
            (LINE * lines.len() as f64 / 2.0 + 6.0).max(20.0),
        ];
        height = height.max((2.0 * half[1] + gap) * in_column(vertex.column, vertices.len()));
        let area = Area::new([column_width * vertex.column as f64, 0.0], half);
        boxes.push(VertexBox { area, lines });
    }
    for (index, (vertex, shown)) in vertices.iter().zip(&mut boxes).enumerate() {
        let row = in_column(vertex.column, index) + 0.5;
        shown.area.centre[1] = height * row / in_column(vertex.column, vertices.len());
    }
    boxes
}

/// The points of an arrow from one box to another, which goes round the other boxes if it can.
fn arrow(edge: &Edge, graph: &Graph, boxes: &[VertexBox]) -> Vec<Point> {
    let [from, to] = [edge.from, edge.to].map(|vertex| boxes[vertex].area);
    let is_across = graph.vertices[edge.from].column != graph.vertices[edge.to].column;
    // Between columns, an arrow aims at the near side of a box, and at the part of it that faces
    // the other box.
    let aim = |own: Area, other: Area| {
        let [x, y] = own.centre;
        if !is_across {
            return [x, y];
        }
        let inset = (own.half[0] - 10.0).copysign(other.centre[0] - x);
        let reach = own.half[1] - 8.0;
        [
            x + inset,
            y + ((other.centre[1] - y) / 5.0).clamp(-reach, reach),
        ]
    };
    let bowed = |bow: f64| -> Vec<Point> {
        let points = arc(aim(from, to), aim(to, from), bow);
        let is_outside = |&point: &Point| !from.holds(point) && !to.grown(1.0).holds(point);
        points.filter(is_outside).collect()
    };
    let is_clear = |points: &Vec<Point>| {
        let mut others = boxes.iter().enumerate();
        !others.any(|(vertex, other)| {
            let area = other.area.grown(5.0);
            vertex != edge.from && vertex != edge.to && points.iter().any(|&it| area.holds(it))
        })
    };
    let clear = BOWS.into_iter().map(bowed).find(is_clear);
    clear.unwrap_or_else(|| bowed(BOWS[0]))
}

/// Points along a curve that bows to the left, so that opposite edges stay apart.
fn arc(from: Point, to: Point, bow: f64) -> impl Iterator<Item = Point> {
    let across = to[0] - from[0];
    let down = to[1] - from[1];
    let length = across.hypot(down).max(1.0);
    (0..=STEPS).map(move |step| {
        let along = f64::from(step) / f64::from(STEPS);
        let aside = (2.0 + 4.0 * (bow - 2.0) * along * (1.0 - along)) / length;
        [
            from[0] + along * across + aside * down,
            from[1] + along * down - aside * across,
        ]
    })
}

/// Each edge's note and its place, or `None` unless all have one.
fn place_labels(
    graph: &Graph,
    boxes: &[VertexBox],
    arrows: &[Vec<Point>],
    lang: Lang,
) -> Option<Vec<(String, Area)>> {
    if graph.edges.len() > MAX_LABELLED {
        return None;
    }
    let mut labels: Vec<(String, Area)> = Vec::new();
    for (index, (edge, points)) in graph.edges.iter().zip(arrows).enumerate() {
        let text = lang.text(notes(&edge.detail).next()?);
        let half = [f64::from(text_width(&text)) / 2.0 + 1.0, 6.5];
        let is_free = |area: &Area| {
            let mut others = arrows.iter().enumerate().filter(|(it, _)| *it != index);
            !boxes.iter().any(|it| it.area.grown(3.0).meets(area))
                && !labels.iter().any(|(_, it)| it.grown(2.0).meets(area))
                && !others.any(|(_, points)| points.iter().any(|&point| area.holds(point)))
        };
        let mut places = Vec::new();
        // On the arrow, or else beside it at the outer side of its bow.
        for aside in [0.0, 1.0] {
            for step in LABEL_STEPS {
                let at = *points.get(points.len() * step / usize::from(STEPS))?;
                let [from, to] = [points[0], points[points.len() - 1]];
                let left = [to[1] - from[1], from[0] - to[0]];
                let shift = aside / left[0].hypot(left[1]).max(1.0);
                let centre = [0, 1].map(|axis| at[axis] + shift * left[axis] * half[axis]);
                places.push(Area::new(centre, half));
            }
        }
        let area = places.into_iter().find(is_free)?;
        labels.push((text, area));
    }
    Some(labels)
}
