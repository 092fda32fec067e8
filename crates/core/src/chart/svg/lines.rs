//! Lines, points, columns and bands on two axes.

use gridrel_sorting::Sorting;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::canvas::{Canvas, Drawn, MARGIN, Point, Surface, font};
use super::scale::{Direction, Scale};
use crate::chart::theme::{GRID, INK, MUTED, QUIET, colour, text_width};
use crate::chart::{Lines, Mark, Series, Span, Style, Tone};
use crate::text::Lang;

const HEIGHT: i32 = 250;
const AXIS: i32 = 42;
const LABEL_HEIGHT: i32 = 15;

/// The area between the axes, in pixels.
struct Frame<'a> {
    left: i32,
    right: i32,
    top: i32,
    /// The value that columns start from.
    base: f64,
    to_pixel: &'a dyn Fn(f64, f64) -> Point,
}

impl Frame<'_> {
    fn x_of(&self, x: f64) -> i32 {
        (self.to_pixel)(x, self.base).0
    }

    fn y_of(&self, y: f64) -> i32 {
        (self.to_pixel)(0.0, y).1
    }

    fn pixels(&self, series: &Series) -> Vec<Point> {
        series
            .points
            .iter()
            .map(|&(x, y)| (self.to_pixel)(x, y))
            .collect()
    }
}

pub(super) fn draw(lines: &Lines, mut canvas: Canvas) -> String {
    let lang = canvas.lang;
    let width = canvas.width;
    if lines.series.len() > 1 {
        for series in &lines.series {
            canvas.add_to_legend(series.tone, series.style, &series.name);
        }
    }
    let points = || lines.series.iter().flat_map(|series| &series.points);
    let heights = points()
        .map(|&(_, y)| y)
        .chain(lines.marks.iter().map(|mark| mark.value));
    let y_scale = Scale::new(&lines.y, heights, HEIGHT - AXIS, Direction::Vertical, lang);
    let left = y_scale.widest_label() + 32;
    let x_scale = Scale::new(
        &lines.x,
        points().map(|&(x, _)| x),
        width - 3 * MARGIN - left,
        Direction::Horizontal,
        lang,
    );
    let right = (x_scale.widest_label() / 2 + 4).max(2 * MARGIN);

    canvas.finish(HEIGHT + 12, |surface| {
        let area = surface.area.clone();
        let top = surface.top + 12;
        let base = y_scale.base();
        let mut chart = ChartBuilder::on(&area)
            .margin_top(top)
            .margin_left(MARGIN)
            .margin_right(right)
            .margin_bottom(MARGIN / 2)
            .x_label_area_size(AXIS)
            .y_label_area_size(left)
            .build_cartesian_2d(x_scale, y_scale)?;
        chart
            .configure_mesh()
            .disable_x_mesh()
            .bold_line_style(GRID)
            .axis_style(QUIET)
            .label_style(font(&MUTED))
            .x_desc(lang.text(&lines.x.title))
            .y_desc(lang.text(&lines.y.title))
            .draw()?;
        let frame = Frame {
            left: MARGIN + left,
            right: width - right,
            top,
            base,
            to_pixel: &|x, y| chart.backend_coord(&(x, y)),
        };
        for series in &lines.series {
            match series.ranges() {
                Some(ranges) => draw_band(surface, &frame, &lines.x.span, &ranges, series.tone)?,
                None => draw_series(surface, &frame, series)?,
            }
        }
        draw_marks(surface, &frame, lines, lang)?;
        add_hovers(surface, &frame, lines, lang);
        Ok(())
    })
}

fn draw_series(surface: &Surface, frame: &Frame, series: &Series) -> Drawn {
    let pixels = frame.pixels(series);
    let colour = colour(series.tone);
    match series.style {
        Style::Line => surface.line(pixels, colour, 2)?,
        Style::Points => {
            for pixel in pixels {
                surface.circle(pixel, 4, colour.filled())?;
            }
        }
        Style::Columns => {
            let gaps = pixels.windows(2).map(|pair| pair[1].0 - pair[0].0);
            let gap = gaps.min().unwrap_or((frame.right - frame.left) / 12);
            let half = (gap * 2 / 5).clamp(1, 28);
            let floor = frame.y_of(frame.base);
            for (x, y) in pixels {
                surface.rectangle([(x - half, y), (x + half, floor)], colour.filled())?;
            }
        }
    }
    Ok(())
}

/// Among categories a band is as wide as its categories, and breaks at one that it lacks.
fn draw_band(
    surface: &Surface,
    frame: &Frame,
    span: &Span,
    ranges: &[(f64, [f64; 2])],
    tone: Tone,
) -> Drawn {
    let (margin, max_step) = match span {
        Span::Categories(_) => (0.5, 1.0),
        _ => (0.0, f64::INFINITY),
    };
    for piece in ranges.chunk_by(|a, b| b.0 - a.0 <= max_step) {
        let (first, last) = (piece[0], piece[piece.len() - 1]);
        let mut widened = vec![(first.0 - margin, first.1)];
        widened.extend(piece);
        widened.push((last.0 + margin, last.1));
        let upper = widened.iter().map(|&(x, [_, y])| (frame.to_pixel)(x, y));
        let lower = widened.iter().map(|&(x, [y, _])| (frame.to_pixel)(x, y));
        surface.polygon(upper.chain(lower.rev()).collect(), colour(tone).filled())?;
    }
    Ok(())
}

/// Each mark's label goes where the fewest lines cross it.
fn draw_marks(surface: &Surface, frame: &Frame, lines: &Lines, lang: Lang) -> Drawn {
    let mut marks: Vec<(i32, &Mark)> = lines
        .marks
        .iter()
        .map(|mark| (frame.y_of(mark.value), mark))
        .collect();
    marks.order_by_key(|&(y, _)| y);
    let curves: Vec<Vec<Point>> = lines
        .series
        .iter()
        .map(|series| frame.pixels(series))
        .collect();
    let mut label_y = i32::MIN;
    for (y, mark) in marks {
        surface.dashes((frame.left, y), (frame.right, y))?;
        // Above its line, or below it where the label before is in the way.
        let first_free = label_y + LABEL_HEIGHT;
        label_y = if y - 9 >= first_free {
            y - 9
        } else {
            (y + 9).max(first_free)
        };
        let label = lang.text(&mark.label);
        let length = text_width(&label);
        let room = (frame.right - frame.left - length - 6).max(0);
        let right = (0..=4)
            .map(|step| (frame.right - room * step / 4).max(length))
            .min_by_key(|&right| crossings(&curves, [right - length, right], label_y))
            .unwrap_or(frame.right);
        surface.text(&label, (right, label_y), HPos::Right, INK)?;
    }
    Ok(())
}

/// Divides the frame into vertical strips, each of which shows the values at its x.
fn add_hovers(surface: &mut Surface, frame: &Frame, lines: &Lines, lang: Lang) {
    let points = lines.series.iter().flat_map(|series| &series.points);
    let mut xs: Vec<f64> = points.map(|&(x, _)| x).collect();
    xs.order_by(f64::total_cmp);
    xs.dedup_by_key(|x| frame.x_of(*x) / 4);
    let mut left = frame.left;
    for (index, &x) in xs.iter().enumerate() {
        let right = match xs.get(index + 1) {
            Some(&next) => (frame.x_of(x) + frame.x_of(next)) / 2,
            None => frame.right,
        };
        let corners = [(left, frame.top), (right, frame.top + HEIGHT - AXIS)];
        surface.hover_at(x, corners, &values_at(lines, x, lang));
        left = right;
    }
}

/// How many pieces of the series pass through a label at that height.
fn crossings(series: &[Vec<Point>], [left, right]: [i32; 2], y: i32) -> usize {
    let crosses = |pair: &&[Point]| {
        let (x0, y0) = pair[0];
        let (x1, y1) = pair[1];
        let height_at = |x: i32| y0 + (y1 - y0) * (x - x0) / (x1 - x0).max(1);
        let a = height_at(left.max(x0));
        let b = height_at(right.min(x1));
        x0 <= right
            && x1 >= left
            && a.min(b) <= y + LABEL_HEIGHT / 2
            && a.max(b) >= y - LABEL_HEIGHT / 2
    };
    series
        .iter()
        .flat_map(|points| points.windows(2))
        .filter(crosses)
        .count()
}

fn values_at(lines: &Lines, x: f64, lang: Lang) -> String {
    let place = match &lines.x.span {
        Span::Categories(labels) => labels
            .get(x as usize)
            .map(|label| lang.text(label))
            .unwrap_or_default(),
        _ => lang.number(x, lines.x.format),
    };
    let mut text = format!("{}: {place}", lang.text(&lines.x.title));
    for series in &lines.series {
        if let Some(&(_, y)) = series.points.iter().rfind(|point| point.0 == x) {
            let mut value = lang.number(y, lines.y.format);
            let ranges = series.ranges().unwrap_or_default();
            if let Some(&(_, [low, _])) = ranges.iter().find(|range| range.0 == x) {
                value = format!("{}–{value}", lang.number(low, lines.y.format));
            }
            text += &format!("; {}: {value}", lang.text(&series.name));
        }
    }
    text
}
