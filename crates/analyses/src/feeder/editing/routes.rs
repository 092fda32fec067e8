//! Keeps the map true when a section is split.

use gridrel_core::drawing::Drawing;
use gridrel_core::map::{Geography, Position, Projection, write_route};

use super::Editor;
use super::numbers::written;
use crate::feeder::FEEDER;
use crate::feeder::spec::*;

/// The two halves of a route, which share the point in its middle.
pub(super) struct Halves([Vec<Position>; 2]);

impl Editor<'_> {
    /// `None` for a section that is not on the map.
    pub(super) fn halves(&self, drawing: &Drawing, section: usize) -> Option<Halves> {
        let geography = Geography::of(&FEEDER, self.study, drawing)?;
        let projection = Projection::fit(&geography.ends, geography.unit)?;
        let route = &geography.sections[section];
        let length = |leg: &[Position]| projection.distance(leg[0], leg[1]);
        let mut left = route.windows(2).map(length).sum::<f64>() / 2.0;
        for (index, leg) in route.windows(2).enumerate() {
            if left <= length(leg) {
                let share = left / length(leg).max(f64::MIN_POSITIVE);
                let along = |axis: usize| leg[0][axis] + share * (leg[1][axis] - leg[0][axis]);
                // A centimetre, in degrees.
                let middle = [0, 1].map(|axis| (along(axis) * 1e7).round() / 1e7);
                let mut halves = [
                    [&route[..=index], &[middle]].concat(),
                    [&[middle], &route[index + 1..]].concat(),
                ];
                for half in &mut halves {
                    half.dedup();
                }
                return Some(Halves(halves));
            }
            left -= length(leg);
        }
        None
    }

    /// Puts the new node between the halves, and gives each of the sections `ids` its own.
    pub(super) fn place_halves(&mut self, Halves(halves): Halves, node: &str, ids: [&str; 2]) {
        self.change(&COORDINATES, |grid| {
            let row = grid.next_row();
            grid.set(row, &NODE, node);
            for (field, value) in [&X, &Y].into_iter().zip(halves[1][0]) {
                grid.set(row, field, &written(grid, value, ""));
            }
        });
        self.change(&ROUTES, |grid| {
            for (id, half) in ids.into_iter().zip(halves) {
                let rows = grid.rows_with(&ID, id);
                grid.remove(|_, row| rows.contains(&row));
                if half.len() > 2 {
                    let row = grid.next_row();
                    grid.set(row, &ID, id);
                    grid.set(row, &ROUTE, &write_route(&half));
                }
            }
        });
    }
}
