//! Finds latitude written before longitude where both are in range, which only other evidence can
//! show: a layer that meets another only when turned, or a column of lengths that fits only then.

use geographiclib_rs::{Geodesic, InverseGeodesic};
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;

use super::placing::Bounds;
use crate::gis::layer::{Feature, Frame, Geometry, Layer, Position};

/// Layers this many degrees apart are not of one network, and this near they may be.
const FAR: f64 = 0.5;
const NEAR: f64 = 0.02;

const SAMPLE_LINES: usize = 60;
const MIN_LINES: usize = 5;
const MAX_STEPS: usize = 200;
/// A metre, a kilometre, a foot and a mile.
const UNITS_M: [f64; 4] = [1.0, 1000.0, 0.3048, 1609.344];
const TOLERANCE: f64 = 0.02;

pub fn check(layers: &[Layer], log: &mut Log) {
    let in_degrees = layers.iter().filter(|it| it.frame == Frame::Degrees);
    let placed: Vec<_> = (in_degrees.filter_map(|it| Some((it, Bounds::of(it)?)))).collect();
    let lines = placed.iter().filter(|(layer, _)| layer.has_lines());
    let Some(&(main, home)) = lines.max_by_key(|(layer, _)| layer.features.len()) else {
        return;
    };
    for &(layer, bounds) in &placed {
        let file = layer.label.clone();
        if bounds.gap_to(home) > FAR && bounds.swapped().gap_to(home) < NEAR {
            let other = main.label.clone();
            let message = msg!("gis-swapped-layers", file = file, other = other);
            log.error(Place::NOWHERE, message);
        } else if bounds.swapped().is_in_range()
            && let Some(header) = column_that_fits_swapped(layer)
        {
            let message = msg!("gis-swapped-lengths", file = file, header = header);
            log.warn(Place::NOWHERE, message);
        }
    }
}

/// Four in five of its cells must be the swapped lengths in some unit. Lengths with an allowance
/// for sag are in proportion to the true ones, so fewer than half may be in any such proportion.
fn column_that_fits_swapped(layer: &Layer) -> Option<&String> {
    let earth = Geodesic::wgs84();
    let step = layer.features.len().div_ceil(SAMPLE_LINES).max(1);
    let measured = layer.features.iter().step_by(step).filter_map(|feature| {
        let as_given = length_m(&earth, feature, |[x, y]| [x, y])?;
        Some((
            feature,
            as_given,
            length_m(&earth, feature, |[x, y]| [y, x])?,
        ))
    });
    let measured: Vec<_> = measured.collect();
    let fits = |column: &usize| {
        let ratios = measured.iter().filter_map(|(feature, as_given, swapped)| {
            let cell: f64 = feature.cells[*column].replace(',', ".").parse().ok()?;
            (cell > 0.0).then_some((as_given / cell, swapped / cell))
        });
        let (as_given, swapped): (Vec<f64>, Vec<f64>) = ratios.unzip();
        let share = |ratios: &[f64], unit: f64| {
            let near = ratios
                .iter()
                .filter(|it| (*it / unit - 1.0).abs() < TOLERANCE);
            near.count() as f64 / ratios.len() as f64
        };
        swapped.len() >= MIN_LINES
            && UNITS_M.iter().any(|&unit| share(&swapped, unit) >= 0.8)
            && as_given.iter().all(|&ratio| share(&as_given, ratio) < 0.5)
    };
    let column = (0..layer.headers.len()).find(fits)?;
    Some(&layer.headers[column])
}

fn length_m(earth: &Geodesic, feature: &Feature, order: fn(Position) -> Position) -> Option<f64> {
    let Geometry::Lines(lines) = &feature.geometry else {
        return None;
    };
    let steps = lines.iter().flat_map(|line| line.positions.windows(2));
    if steps.clone().nth(MAX_STEPS).is_some() {
        return None;
    }
    let length = |step: &[Position]| -> f64 {
        let [from, to] = [step[0], step[1]].map(order);
        earth.inverse(from[1], from[0], to[1], to[0])
    };
    Some(steps.map(length).sum())
}
