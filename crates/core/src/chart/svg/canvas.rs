//! What every chart shares: the title, the legend, text, and values on hover, which plotters lacks.

use std::fmt::Write;

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::chart::theme::{self, FONT, INK, MUTED, PAPER, TEXT_PX, fitted, text_width, wrapped};
use crate::chart::{Style, Tone};
use crate::text::{Lang, Msg, escape, printable};

pub(super) type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;
pub(super) type Point = (i32, i32);

pub(super) const MARGIN: i32 = 12;
const LINE: i32 = 19;

/// plotters divides a font's size by this when it writes SVG.
const FONT_SCALE: f64 = 1.24;

pub(super) fn font(colour: &RGBColor) -> TextStyle<'_> {
    (FONT, TEXT_PX * FONT_SCALE).into_font().color(colour)
}

pub(super) struct Canvas {
    pub lang: Lang,
    pub width: i32,
    title: String,
    legend: Vec<LegendEntry>,
}

struct LegendEntry {
    x: i32,
    /// From 0.
    line: i32,
    tone: Tone,
    style: Style,
    name: String,
}

/// The chart as it is being drawn, in pixels.
pub(super) struct Surface<'a> {
    pub area: DrawingArea<SVGBackend<'a>, Shift>,
    /// Where the plot itself begins, under the title and the legend.
    pub top: i32,
    hovers: String,
}

impl Canvas {
    pub fn new(lang: Lang, width: u32, title: &Msg) -> Self {
        Self {
            lang,
            width: width.clamp(280, 4000) as i32,
            title: lang.text(title),
            legend: Vec::new(),
        }
    }

    pub fn add_to_legend(&mut self, tone: Tone, style: Style, name: &Msg) {
        let name = fitted(&self.lang.text(name), self.width - 2 * MARGIN - 20);
        let mut entry = LegendEntry {
            x: MARGIN,
            line: 0,
            tone,
            style,
            name,
        };
        if let Some(last) = self.legend.last() {
            let x = last.x + text_width(&last.name) + 34;
            if x + 20 + text_width(&entry.name) > self.width - MARGIN {
                entry.line = last.line + 1;
            } else {
                entry.x = x;
                entry.line = last.line;
            }
        }
        self.legend.push(entry);
    }

    pub fn finish(self, plot_height: i32, plot: impl FnOnce(&mut Surface) -> Drawn) -> String {
        // The title is bolder and larger than the text that `text_width` measures.
        let title = wrapped(&self.title, (self.width - 2 * MARGIN) * 5 / 6);
        let legend_top = MARGIN + LINE * title.len() as i32;
        let legend_lines = self.legend.last().map_or(0, |last| last.line + 1);
        let top = legend_top + LINE * legend_lines + 6;
        let mut svg = String::new();
        let hovers = {
            let size = (self.width as u32, (top + plot_height + MARGIN / 2) as u32);
            let area = SVGBackend::with_string(&mut svg, size).into_drawing_area();
            let mut surface = Surface {
                area,
                top,
                hovers: String::new(),
            };
            let drawn = self
                .heading(&surface, &title, legend_top)
                .and_then(|()| plot(&mut surface));
            // Only writing can fail, and this backend writes to a string.
            debug_assert!(drawn.is_ok());
            surface.hovers
        };
        let body = svg
            .trim_end()
            .trim_start_matches("<svg")
            .trim_end_matches("</svg>");
        format!(
            r#"<svg role="img" aria-label="{}"{body}{hovers}</svg>"#,
            escape(&self.title)
        )
    }

    fn heading(&self, surface: &Surface, title: &[String], legend_top: i32) -> Drawn {
        surface.area.fill(&PAPER)?;
        let bold = (FONT, 13.5 * FONT_SCALE, FontStyle::Bold)
            .into_font()
            .color(&INK);
        for (line, text) in (0..).zip(title) {
            surface.area.draw(&Text::new(
                text.as_str(),
                (MARGIN, MARGIN + LINE * line),
                &bold,
            ))?;
        }
        for entry in &self.legend {
            let x = entry.x;
            let y = legend_top + LINE * entry.line + 8;
            let colour = theme::colour(entry.tone);
            match entry.style {
                Style::Columns => {
                    surface.rectangle([(x, y - 5), (x + 13, y + 5)], colour.filled())?
                }
                Style::Line => surface.line(vec![(x, y), (x + 14, y)], colour, 2)?,
                Style::Points => surface.circle((x + 7, y), 4, colour.filled())?,
            }
            surface.text(&entry.name, (x + 19, y), HPos::Left, MUTED)?;
        }
        Ok(())
    }
}

impl Surface<'_> {
    /// Centred vertically on `at`.
    pub fn text(&self, text: &str, at: Point, side: HPos, colour: RGBColor) -> Drawn {
        let text: String = text.chars().map(printable).collect();
        self.area.draw(&Text::new(
            text,
            at,
            font(&colour).pos(Pos::new(side, VPos::Center)),
        ))
    }

    pub fn line(&self, points: Vec<Point>, colour: RGBColor, width: u32) -> Drawn {
        self.area
            .draw(&PathElement::new(points, colour.stroke_width(width)))
    }

    pub fn rectangle(&self, corners: [Point; 2], style: ShapeStyle) -> Drawn {
        self.area.draw(&Rectangle::new(corners, style))
    }

    pub fn circle(&self, centre: Point, radius: i32, style: ShapeStyle) -> Drawn {
        self.area.draw(&Circle::new(centre, radius, style))
    }

    pub fn polygon(&self, corners: Vec<Point>, style: ShapeStyle) -> Drawn {
        self.area.draw(&Polygon::new(corners, style))
    }

    pub fn dashes(&self, from: Point, to: Point) -> Drawn {
        self.area.draw(&DashedPathElement::new(
            [from, to],
            5,
            4,
            INK.stroke_width(1),
        ))
    }

    /// SVG that lies above all that plotters draws.
    pub fn add_markup(&mut self, markup: &str) {
        self.hovers += markup;
    }

    /// Shows `text` while the pointer is between two corners.
    pub fn hover(&mut self, corners: [Point; 2], text: &str) {
        self.add_hover(corners, text, "");
    }

    /// The same for the strip round a value of the x axis, which a page can read from `data-x`.
    pub fn hover_at(&mut self, value: f64, corners: [Point; 2], text: &str) {
        self.add_hover(corners, text, &format!(r#" data-x="{value}""#));
    }

    fn add_hover(&mut self, [(left, top), (right, bottom)]: [Point; 2], text: &str, extra: &str) {
        let x = left.min(right);
        let y = top.min(bottom);
        let width = (right - left).abs();
        let height = (bottom - top).abs();
        let _ = write!(
            self.hovers,
            "<rect class=\"hover\" x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" \
             fill-opacity=\"0\"{extra}><title>{}</title></rect>",
            escape(text)
        );
    }
}
