//! The length of each line: a column's, if that can be a length, or else its shape's.

use geographiclib_rs::{Geodesic, InverseGeodesic};
use gridrel_core::input::header::is_unit_open;
use gridrel_core::msg;
use gridrel_core::text::Msg;
use gridrel_core::units::LENGTH;

use super::attributes::{Item, Taken, quantity};
use super::plane::{Plane, distance};
use crate::gis::layer::{Geometry, Line as Shape, Position};
use crate::job::Job;

const KEY: &str = "length_km";
/// Sag, slack and slopes make a line longer than its shape, but not by more than this factor.
const AGREEMENT: f64 = 1.25;

pub struct Line<'a> {
    pub item: Item<'a>,
    pub km: f64,
    /// No column gave its length.
    pub is_measured: bool,
}

pub fn shapes<'a>(item: Item<'a>) -> &'a [Shape] {
    match &item.feature.geometry {
        Geometry::Lines(shapes) => shapes,
        _ => &[],
    }
}

fn sum_over(shape: &Shape, step: impl Fn(Position, Position) -> f64) -> f64 {
    let pairs = shape.positions.windows(2);
    pairs.map(|pair| step(pair[0], pair[1])).sum()
}

fn measured_km(item: Item, plane: Plane, earth: &Geodesic) -> f64 {
    let step = |a: Position, b: Position| -> f64 {
        if plane.is_in_degrees {
            earth.inverse(a[1], a[0], b[1], b[0])
        } else {
            distance(plane.point(a), plane.point(b))
        }
    };
    let metres = |shape: &Shape| {
        shape
            .projected_metres
            .unwrap_or_else(|| sum_over(shape, step))
    };
    shapes(item).iter().map(metres).sum::<f64>() / 1000.0 + 0.0
}

fn agrees(ratio: f64) -> bool {
    (1.0 / AGREEMENT..AGREEMENT).contains(&ratio)
}

/// The median, over a sample of the lines, of the column's number to what `measure` gives.
fn usual_ratio<'a>(taken: &'a Taken<'a>, measure: impl Fn(Item) -> f64) -> Option<f64> {
    let ratio = |item: Item| match quantity(item.text(KEY))? {
        (value, "") => Some(value / measure(item)).filter(|it| it.is_finite() && *it > 0.0),
        _ => None,
    };
    let sample = taken.items().step_by(1 + taken.layer.features.len() / 1000);
    let mut ratios: Vec<f64> = sample.filter_map(ratio).collect();
    ratios.sort_by(f64::total_cmp);
    ratios.get(ratios.len() / 2).copied()
}

/// Kilometres to a unit of the layer's column of lengths, or `None` if it has none that will do.
fn column_factor<'a>(
    taken: &'a Taken<'a>,
    plane: Plane,
    has_scale: bool,
    earth: &Geodesic,
    job: &mut Job,
) -> Option<f64> {
    let used = taken.find(KEY)?;
    let column = &taken.columns[used.column];
    let layer = taken.layer.label.clone();
    let header = &column.header;
    let in_degrees = |item: Item| shapes(item).iter().map(|it| sum_over(it, distance)).sum();
    let degrees = usual_ratio(taken, in_degrees).filter(|_| plane.is_in_degrees);
    if degrees.is_some_and(agrees) {
        super::warn(
            job,
            msg!("gis-length-in-degrees", layer = layer, header = header),
        );
        return None;
    }
    let per_km = usual_ratio(taken, |item| measured_km(item, plane, earth));
    let is_open = is_unit_open(column, &used.meaning);
    job.has_lengths_without_unit |= is_open;
    let given = job.directions.length_unit().filter(|_| is_open);
    let factor = given.map_or(used.meaning.factor(), |unit| unit.factor);
    let Some(per_km) = per_km else {
        return Some(factor);
    };
    if !is_open || given.is_some() {
        if has_scale && !agrees(per_km * factor) {
            let times = per_km * factor;
            let message = msg!(
                "gis-length-differs",
                layer = layer,
                header = header,
                times = times
            );
            super::warn(job, message);
        }
        return Some(factor);
    }
    // A yard is too like a metre to be told from it, and the metre comes first.
    let Some(unit) = LENGTH.iter().find(|unit| agrees(per_km * unit.factor)) else {
        super::warn(
            job,
            msg!("gis-length-unclear", layer = layer, header = header),
        );
        return None;
    };
    let name = Msg::of("unit", unit.key);
    super::note(
        job,
        msg!(
            "gis-length-unit",
            layer = layer,
            header = header,
            unit = name
        ),
    );
    Some(unit.factor)
}

/// `has_scale` is false where the plane's unit is only assumed.
pub fn lines_of<'a>(
    taken: &'a Taken<'a>,
    plane: Plane,
    has_scale: bool,
    job: &mut Job,
) -> Vec<Line<'a>> {
    let earth = Geodesic::wgs84();
    let factor = column_factor(taken, plane, has_scale, &earth, job);
    let used = taken.find(KEY);
    // A GIS writes 0 where nobody typed a length. Under our own header it is meant.
    let is_zero_meant = used.is_some_and(|it| taken.columns[it.column].header == KEY);
    let is_guessed = used.is_some_and(|it| {
        is_unit_open(&taken.columns[it.column], &it.meaning) && job.directions.length_unit.is_none()
    });
    let mut lacking = Vec::new();
    let line = |item: Item<'a>| {
        let given = factor.and_then(|factor| match quantity(item.text(KEY))? {
            (value, "") => Some(value * factor),
            _ => item.number(KEY),
        });
        let given = given.filter(|&km| km > 0.0 || (km == 0.0 && is_zero_meant));
        let km = given.unwrap_or_else(|| measured_km(item, plane, &earth));
        if given.is_none() && (factor.is_some() || shapes(item).is_empty()) {
            lacking.push(item.name());
        }
        Line {
            item,
            km,
            is_measured: given.is_none() || is_guessed,
        }
    };
    let lines = taken.items().map(line).collect();
    if !lacking.is_empty() {
        let layer = taken.layer.label.clone();
        let names = Msg::names(lacking);
        super::warn(
            job,
            msg!("gis-length-lacking", layer = layer, names = names),
        );
    }
    lines
}
