//! SVG for the pictures of networks, which are drawn at the size they need and then fitted in.

use std::fmt::Write;

use plotters::style::RGBColor;

use super::canvas::{Canvas, MARGIN};
use crate::chart::theme::{FONT, TEXT_PX, hex};
use crate::text::escape;

pub(super) type Point = [f64; 2];

/// From one line of text to the next.
pub(super) const LINE: f64 = 14.0;

#[derive(Clone, Copy)]
pub(super) struct Area {
    pub centre: Point,
    /// Half of its width and of its height.
    pub half: Point,
}

impl Area {
    pub fn new(centre: Point, half: Point) -> Self {
        Self { centre, half }
    }

    pub fn between(a: Point, b: Point) -> Self {
        Self {
            centre: [0, 1].map(|axis| (a[axis] + b[axis]) / 2.0),
            half: [0, 1].map(|axis| (a[axis] - b[axis]).abs() / 2.0),
        }
    }

    pub fn grown(self, by: f64) -> Self {
        Self::new(self.centre, self.half.map(|half| half + by))
    }

    /// The top left corner for -1, and the bottom right one for 1.
    pub fn corner(self, side: f64) -> Point {
        [0, 1].map(|axis| self.centre[axis] + side * self.half[axis])
    }

    pub fn meets(&self, other: &Self) -> bool {
        (self.centre[0] - other.centre[0]).abs() < self.half[0] + other.half[0]
            && (self.centre[1] - other.centre[1]).abs() < self.half[1] + other.half[1]
    }

    pub fn holds(&self, point: Point) -> bool {
        self.meets(&Self::new(point, [0.0; 2]))
    }

    /// The least area that holds them all.
    pub fn around(areas: &[Self]) -> Self {
        let edge = |side: f64, farther: fn(f64, f64) -> f64| {
            [0, 1].map(|axis| {
                let edges = areas.iter().map(|area| area.corner(side)[axis]);
                edges.reduce(farther).unwrap_or(0.0)
            })
        };
        Self::between(edge(-1.0, f64::min), edge(1.0, f64::max))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Default)]
pub(super) struct Sketch {
    markup: String,
    hovers: String,
}

impl Sketch {
    pub fn add(&mut self, markup: &str) {
        self.markup += markup;
    }

    pub fn path(&mut self, outline: &str, colour: RGBColor, width: f64, fill: Option<RGBColor>) {
        let fill = fill.map_or("none".into(), hex);
        let colour = hex(colour);
        let _ = write!(
            self.markup,
            r#"<path d="{outline}" fill="{fill}" stroke="{colour}" stroke-width="{width}"/>"#
        );
    }

    /// Draws with the origin moved to a point, and turned clockwise by so many degrees.
    pub fn placed(&mut self, [x, y]: Point, degrees: f64, draw: &dyn Fn(&mut Self)) {
        let _ = write!(
            self.markup,
            r#"<g transform="translate({x:.1} {y:.1}) rotate({degrees:.0})">"#
        );
        draw(self);
        self.markup += "</g>";
    }

    /// Centred vertically on the point.
    pub fn text(&mut self, text: &str, [x, y]: Point, anchor: Anchor, colour: RGBColor) {
        let anchor = match anchor {
            Anchor::Start => "start",
            Anchor::Middle => "middle",
            Anchor::End => "end",
        };
        let _ = write!(
            self.markup,
            r#"<text x="{x:.1}" y="{:.1}" text-anchor="{anchor}" fill="{}">{}</text>"#,
            y + 4.0,
            hex(colour),
            escape(text)
        );
    }

    pub fn hover(&mut self, area: Area, text: &str) {
        let [x, y] = area.corner(-1.0);
        let [width, height] = area.half.map(|half| 2.0 * half);
        let _ = write!(
            self.hovers,
            "<rect class=\"hover\" x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" \
             height=\"{height:.1}\" fill-opacity=\"0\"><title>{}</title></rect>",
            escape(text)
        );
    }

    /// The whole chart: the sketch's `bounds` centred, and made smaller if they are too wide. Under
    /// them comes the `footer`, as it is, with its height.
    pub fn finish(
        self,
        bounds: Area,
        (footer, footer_height): (Self, f64),
        canvas: Canvas,
    ) -> String {
        let scale = scale(2.0 * bounds.half[0], canvas.width);
        let x = f64::from(canvas.width) / 2.0 - scale * bounds.centre[0];
        let height = 2.0 * scale * bounds.half[1] + 2.0 * f64::from(MARGIN);
        canvas.finish((height + footer_height).ceil() as i32, |surface| {
            let top = f64::from(surface.top);
            let y = top + height / 2.0 - scale * bounds.centre[1];
            surface.add_markup(&format!(
                "<g font-family=\"{FONT}\" font-size=\"{TEXT_PX}\">\
                 <g transform=\"translate({x:.0} {y:.0}) scale({scale:.4})\">{}{}</g>\
                 <g transform=\"translate(0 {:.0})\">{}</g></g>",
                self.markup,
                self.hovers,
                top + height,
                footer.markup
            ));
            Ok(())
        })
    }
}

/// By how much a picture that is `needed` pixels wide is scaled in a chart of that `width`.
pub(super) fn scale(needed: f64, width: i32) -> f64 {
    (f64::from(width - MARGIN) / needed).min(1.0)
}

pub(super) fn line([a, b]: [Point; 2]) -> String {
    format!("M{:.1} {:.1}L{:.1} {:.1}", a[0], a[1], b[0], b[1])
}

pub(super) fn rectangle(area: Area) -> String {
    let [left, top] = area.corner(-1.0);
    let [right, bottom] = area.corner(1.0);
    format!("M{left:.1} {top:.1}H{right:.1}V{bottom:.1}H{left:.1}Z")
}

pub(super) fn circle([x, y]: Point, radius: f64) -> String {
    let arc = format!("a{radius} {radius} 0 1 0");
    let across = 2.0 * radius;
    format!(
        "M{:.1} {y:.1}{arc} {across} 0{arc} -{across} 0Z",
        x - radius
    )
}
