//! The SVG of a picture, gathered so that its parts overlap in the right order.

use std::fmt::Write;

use gridrel_core::drawing::Point;
use gridrel_sorting::Sorting;

use super::colouring::Stroke;
use super::labels::Labels;
use super::symbols::{Symbol, load_points};

pub(super) const MAX_SYMBOLS: usize = 1200;

/// The picture as it is being drawn, in pixels, from the lowest layer to the highest.
pub(super) struct Layers {
    pub lines: String,
    /// Sections and load points share paths, since many elements make a browser slow.
    outlines: Vec<(Stroke, String)>,
    pub targets: String,
    pub loads: Vec<Point>,
    pub symbols: Vec<String>,
    pub labels: Labels,
    /// Above all else, and open to clicks.
    pub signs: String,
    symbol_size: f32,
}

impl Layers {
    pub fn new(size: Point, symbol_size: f32) -> Self {
        Self {
            lines: String::new(),
            outlines: Vec::new(),
            targets: String::new(),
            loads: Vec::new(),
            symbols: Vec::new(),
            labels: Labels::new(size),
            signs: String::new(),
            symbol_size,
        }
    }

    pub fn add_line(&mut self, stroke: Stroke, route: &[Point]) {
        match self.outlines.iter_mut().find(|(known, _)| *known == stroke) {
            Some((_, outline)) => trace(outline, route),
            None => self.outlines.push((stroke, outline_of(route))),
        }
    }

    pub fn markup(mut self, weight_share: f32) -> String {
        self.outlines
            .order_by(|((_, a), _), ((_, b), _)| a.total_cmp(b));
        let drawn = |((colour, weight), outline): &(Stroke, String)| {
            path(outline, (colour, weight * weight_share), "")
        };
        let sections = self.outlines.iter().map(drawn).collect::<String>();
        let loads = load_points(&self.loads, self.symbol_size);
        let above = [loads, self.symbols.concat(), self.labels.markup].concat();
        format!(
            r#"{}{sections}{}<g pointer-events="none">{above}</g>{}"#,
            self.lines, self.targets, self.signs
        )
    }

    pub fn add_symbol(&mut self, symbol: Symbol, at: Point, line: [Point; 2]) {
        if self.symbols.len() < MAX_SYMBOLS {
            let markup = self.symbol(symbol, at, line);
            self.symbols.push(markup);
        }
    }

    /// The symbol, turned to the direction of the line. Labels will keep clear of it.
    pub fn symbol(&mut self, symbol: Symbol, at: Point, [from, to]: [Point; 2]) -> String {
        let angle = (to[1] - from[1]).atan2(to[0] - from[0]).to_degrees();
        self.labels
            .avoid_symbol(at, symbol.radius(self.symbol_size));
        symbol.markup(at, angle, self.symbol_size)
    }
}

/// Adds a line through the points to an SVG path. It is written in whole tenths of a pixel, since
/// formatting fractions would take most of a frame.
fn trace(outline: &mut String, route: &[Point]) {
    for (index, point) in route.iter().enumerate() {
        let command = if index == 0 { 'M' } else { 'L' };
        for (before, pixels) in [command, ' '].into_iter().zip(point) {
            let sign = if *pixels < 0.0 { "-" } else { "" };
            let tenths = (pixels.abs() * 10.0).round() as u32;
            let _ = write!(outline, "{before}{sign}{}.{}", tenths / 10, tenths % 10);
        }
    }
}

pub(super) fn outline_of(route: &[Point]) -> String {
    let mut outline = String::new();
    trace(&mut outline, route);
    outline
}

pub(super) fn segment(line: [Point; 2]) -> String {
    outline_of(&line)
}

pub(super) fn path(outline: &str, (colour, weight): (&str, f32), extra: &str) -> String {
    format!(
        "<path d=\"{outline}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{weight}\" \
         stroke-linecap=\"round\" stroke-linejoin=\"round\"{extra}/>"
    )
}
