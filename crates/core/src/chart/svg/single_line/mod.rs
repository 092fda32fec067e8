//! A single-line diagram: a [`Scheme`] whose parts have [`Glyph`]s.

mod labels;
mod signs;
mod spacing;

use gridrel_sorting::Sorting;

use self::signs::Sign;
use self::spacing::Spacing;
use super::canvas::Canvas;
use super::sketch::{Area, Point, Sketch, circle, line};
use crate::chart::theme::{INK, colour};
use crate::chart::{Glyph, Joint, Link, Scheme, Style, Symbol};

const WIRE: f64 = 1.5;
const BUSBAR: f64 = 5.0;
/// The radius of the arc with which a wire crosses another.
const HOP: f64 = 7.0;

pub(super) fn is_one(scheme: &Scheme) -> bool {
    let has_glyph = |joint: &Joint| Glyph::of(&joint.symbol.detail).is_some();
    scheme.joints.first().is_some_and(has_glyph)
}

fn is_busbar(symbol: &Symbol) -> bool {
    Glyph::of(&symbol.detail) == Some(Glyph::Busbar)
}

/// A scheme in pixels.
struct Diagram<'a> {
    scheme: &'a Scheme,
    spacing: Spacing,
    /// For each joint, the links that end at it.
    meetings: Vec<Meeting>,
}

#[derive(Clone, Copy, Default)]
struct Meeting {
    links: usize,
    upright: usize,
}

impl<'a> Diagram<'a> {
    fn new(scheme: &'a Scheme, spacing: Spacing) -> Self {
        let mut diagram = Self {
            scheme,
            spacing,
            meetings: vec![Meeting::default(); scheme.joints.len()],
        };
        for link in &scheme.links {
            for joint in link.ends {
                diagram.meetings[joint].links += 1;
                diagram.meetings[joint].upright += usize::from(diagram.is_upright(link));
            }
        }
        diagram
    }

    fn at(&self, joint: usize) -> Point {
        let [x, y] = self.scheme.joints[joint].at;
        [x * self.spacing.column, y * self.spacing.pitch].map(f64::round)
    }

    fn ends(&self, link: &Link) -> [Point; 2] {
        link.ends.map(|joint| self.at(joint))
    }

    fn area(&self, link: &Link) -> Area {
        let [from, to] = self.ends(link);
        Area::between(from, to)
    }

    fn is_upright(&self, link: &Link) -> bool {
        let [from, to] = self.ends(link);
        from[0] == to[0]
    }

    /// Whether wires branch or turn at a joint.
    fn is_junction(&self, joint: usize) -> bool {
        let Meeting { links, upright } = self.meetings[joint];
        links > 2 || (links == 2 && upright == 1)
    }

    /// The whole busbar that begins at a joint, or `None` if none does.
    fn busbar(&self, first: usize) -> Option<Area> {
        let pieces = || self.scheme.links.iter().filter(|it| is_busbar(&it.symbol));
        if !is_busbar(&self.scheme.joints[first].symbol) || pieces().any(|it| it.ends[1] == first) {
            return None;
        }
        let last = pieces().fold(first, |last, piece| match piece.ends {
            [from, to] if from == last => to,
            _ => last,
        });
        let mut area = Area::between(self.at(first), self.at(last));
        area.half[0] += (0.3 * self.spacing.column).min(22.0);
        Some(area)
    }

    /// The heights at which an upright link crosses other links, from the top.
    fn crossings(&self, link: &Link) -> Vec<f64> {
        let own = self.area(link);
        let others = self.scheme.links.iter().map(|other| self.area(other));
        let crossed = others.filter(|other| other.half[1] == 0.0 && other.meets(&own));
        let mut heights: Vec<f64> = crossed.map(|other| other.centre[1]).collect();
        heights.order_by(f64::total_cmp);
        heights
    }

    fn draw_highlights(&self, sketch: &mut Sketch) {
        let mut glow = |area: Area| {
            let outline = line([area.corner(-1.0), area.corner(1.0)]);
            sketch.add(&format!(
                "<path d=\"{outline}\" stroke=\"#F5D547\" stroke-opacity=\"0.6\" \
                 stroke-width=\"26\" stroke-linecap=\"round\"/>"
            ));
        };
        for link in &self.scheme.links {
            if link.symbol.is_highlighted && !is_busbar(&link.symbol) {
                let area = self.area(link);
                glow(Area::new(area.centre, area.half.map(|half| half.min(10.0))));
            }
        }
        for (index, joint) in self.scheme.joints.iter().enumerate() {
            if let Some(area) = self.busbar(index).filter(|_| joint.symbol.is_highlighted) {
                glow(area);
            }
        }
    }

    /// Returns whether any wires cross.
    fn draw_wires(&self, sketch: &mut Sketch) -> bool {
        let mut outline = String::new();
        let mut has_crossings = false;
        for link in self.scheme.links.iter().filter(|it| !is_busbar(&it.symbol)) {
            let area = self.area(link);
            let mut from = area.corner(-1.0);
            if self.is_upright(link) {
                for y in self.crossings(link) {
                    outline += &line([from, [from[0], y - HOP]]);
                    outline += &format!("a{HOP} {HOP} 0 0 1 0 {}", 2.0 * HOP);
                    from[1] = y + HOP;
                    has_crossings = true;
                }
            }
            outline += &line([from, area.corner(1.0)]);
        }
        sketch.add(r#"<g stroke-linecap="square">"#);
        sketch.path(&outline, INK, WIRE, None);
        sketch.add("</g>");
        has_crossings
    }

    /// Returns the signs that it has used.
    fn draw(&self, sketch: &mut Sketch, canvas: &Canvas) -> Vec<Sign> {
        let mut used = Vec::new();
        self.draw_highlights(sketch);
        if self.draw_wires(sketch) {
            used.push(Sign::Crossing);
        }
        let mut dots = String::new();
        for (index, joint) in self.scheme.joints.iter().enumerate() {
            let at = self.at(index);
            let ink = joint.symbol.tone.map_or(INK, colour);
            let mut hover = Area::new(at, [5.0; 2]);
            if let Some(area) = self.busbar(index) {
                let outline = line([area.corner(-1.0), area.corner(1.0)]);
                sketch.path(&outline, ink, BUSBAR, None);
                hover = area.grown(7.0);
                used.push(Sign::Busbar);
            }
            if let Some(sign) = Sign::of_joint(joint) {
                sketch.placed(at, 0.0, &|sketch| sign.draw(sketch, ink));
                hover = hover.grown(6.0);
                used.push(sign);
            }
            let Meeting { links, upright } = self.meetings[index];
            if is_busbar(&joint.symbol) && upright > 0 {
                dots += &circle(at, 4.0);
            } else if links > 2 {
                dots += &circle(at, 3.0);
            }
            if !joint.symbol.name.is_empty() || Sign::of_joint(joint).is_some() {
                sketch.hover(hover, &canvas.lang.text(&joint.symbol.detail));
            }
        }
        sketch.path(&dots, INK, 0.0, Some(INK));
        for link in &self.scheme.links {
            let Some(sign) = Sign::of_link(link) else {
                continue;
            };
            let centre = self.area(link).centre;
            let ink = link.symbol.tone.map_or(INK, colour);
            let turn = if self.is_upright(link) { 90.0 } else { 0.0 };
            sketch.placed(centre, turn, &|sketch| sign.draw(sketch, ink));
            used.push(sign);
            if link.is_directed {
                let [from, to] = self.ends(link);
                let turn = (to[1] - from[1]).atan2(to[0] - from[0]).to_degrees();
                sketch.placed(centre, turn, &|sketch| {
                    sketch.path("M15-4L22 0L15 4Z", INK, 0.0, Some(INK));
                });
                used.push(Sign::OneWay);
            }
            let detail = canvas.lang.text(&link.symbol.detail);
            sketch.hover(Area::new(centre, [13.0; 2]), &detail);
        }
        used
    }
}

pub(super) fn draw(scheme: &Scheme, mut canvas: Canvas) -> String {
    for (tone, name) in &scheme.legend {
        canvas.add_to_legend(*tone, Style::Columns, name);
    }
    let (diagram, labels) = spacing::fit(scheme, &canvas);
    let mut sketch = Sketch::default();
    let used = diagram.draw(&mut sketch, &canvas);
    labels.write(&mut sketch);
    sketch.finish(labels.bounds(), signs::legend(&used, &canvas), canvas)
}
