//! Takes or leaves out each layer, and finds the one plane that those taken share.

use gridrel_core::diagnostic::Place;
use gridrel_core::msg;
use gridrel_core::table::{Column, Row};
use gridrel_core::text::spelling::squash;
use gridrel_core::text::{Family, Msg};

use super::attributes::Taken;
use super::lengths::shapes;
use super::plane::Plane;
use super::roles::{self, Role};
use crate::gis::layer::{Frame, Layer, Position};
use crate::job::Job;
use crate::preview::{Fate, PartPreview, SAMPLE_ROWS};
use crate::source::File;
use crate::{LAYER_ROLES, MapTables, SKIP};

/// No map has larger coordinates, and their squares are safely finite.
const MAX_COORDINATE: f64 = 1e10;

pub fn take<'a>(
    layers: &'a [Layer],
    files: &[File],
    tables: &MapTables,
    job: &mut Job,
) -> Vec<Taken<'a>> {
    let mut all = Vec::new();
    for layer in layers {
        let file = &files[layer.file];
        let part = layer.part_name(file);
        job.names.push(part.clone());
        let left_out = Fate::LeftOut { resembles: None };
        let label = layer.label.clone();
        let reason = msg!("reason-skipped");
        let mut preview = PartPreview::new(&part, label, file.index, &file.part, left_out, reason);
        let role = match job.directions.table_for(&part) {
            Some(SKIP) => None,
            Some(key) => {
                let role = Role::named(key);
                if role.is_none() {
                    let roles = Family::Role.list(LAYER_ROLES);
                    let label = layer.label.clone();
                    let message = msg!("gis-no-such-role", layer = label, roles = roles);
                    job.log.error(Place::NOWHERE, message);
                }
                role.map(|role| (role, msg!("reason-directed")))
            }
            None => roles::guess(layer, &part, tables, job.directions).or_else(|| {
                let message = msg!(
                    "gis-doubtful-layer",
                    layer = layer.label.clone(),
                    count = layer.features.len(),
                    name = part.short()
                );
                super::warn(job, message);
                preview.reason = msg!("gis-reason-doubtful");
                preview.is_doubtful = true;
                None
            }),
        };
        let mut columns: Vec<Column> = layer.headers.iter().map(|it| Column::new(it)).collect();
        if let Some((role, reason)) = role {
            let taken = Taken::new(layer, part, role, tables, job);
            preview.fate = Fate::Layer(role.key().into());
            preview.reason = reason;
            preview.is_doubtful = taken.is_doubtful;
            columns.clone_from(&taken.columns);
            all.push(taken);
        } else {
            // A direction for its columns is no slip.
            let spec = Role::Devices.spec(tables);
            let applied = job
                .directions
                .label(Some(&part), spec, &mut columns.clone());
            job.applied_rules.extend(applied);
        }
        let sample = layer.features.iter().take(SAMPLE_ROWS);
        let sample: Vec<Row> = sample.map(|feature| Row::new(&feature.cells)).collect();
        preview.show(columns, &sample, 1);
        preview.row_count = layer.features.len();
        preview.is_layer = true;
        job.parts.push(preview);
    }
    check_value_rules(&all, layers, job);
    all
}

/// Values are mapped in vain under a header that no layer has, or that is read as nothing.
fn check_value_rules(taken: &[Taken], layers: &[Layer], job: &mut Job) {
    let rules = job.directions.map.values.iter();
    // The page's rules name their layer, and may outlast its column's meaning.
    let mut headers: Vec<&String> = rules
        .filter(|rule| rule.part.as_ref().is_none_or(|part| !part.starts_with('#')))
        .map(|rule| &rule.header)
        .collect();
    headers.dedup();
    for header in headers {
        let is_it = |other: &String| squash(other) == squash(header);
        let is_used = |it: &Taken| {
            it.used
                .iter()
                .any(|used| is_it(&it.columns[used.column].header))
        };
        if !layers.iter().flat_map(|layer| &layer.headers).any(is_it) {
            job.log
                .error(Place::NOWHERE, msg!("no-such-header", header = header));
        } else if !taken.iter().any(is_used) {
            job.log
                .error(Place::NOWHERE, msg!("gis-values-in-vain", header = header));
        }
    }
}

pub struct Ground {
    pub plane: Plane,
    /// `None` for degrees, and for a plane whose unit nobody has given.
    pub metres_per_unit: Option<f64>,
    /// Of the lines, from corner to corner.
    pub width_m: f64,
}

pub fn ground<'a>(taken: &'a [Taken<'a>], job: &mut Job) -> Result<Ground, Msg> {
    let placed = || {
        taken
            .iter()
            .filter(|it| it.items().any(|item| item.position().is_some()))
    };
    let frame = placed().next().map_or(Frame::Degrees, |it| it.layer.frame);
    let mut metres_per_unit = None;
    for other in placed() {
        let is_alike = match (frame, other.layer.frame) {
            (
                Frame::Plane { .. },
                Frame::Plane {
                    metres_per_unit: own,
                },
            ) => {
                metres_per_unit = metres_per_unit.or(own);
                own.is_none() || own == metres_per_unit
            }
            (first, own) => first == own,
        };
        if !is_alike {
            let first = Msg::list(placed().take(1).map(|it| it.layer.label.clone()));
            return Err(msg!(
                "gis-mixed-frames",
                first = first,
                other = other.layer.label.clone()
            ));
        }
    }
    let mut on_lines: Vec<Position> = Vec::new();
    for item in taken.iter().flat_map(Taken::items) {
        let positions = || {
            shapes(item)
                .iter()
                .flat_map(|it| it.positions.iter().copied())
        };
        if positions()
            .chain(item.position())
            .flatten()
            .any(|it| it.abs() > MAX_COORDINATE)
        {
            let layer = item.taken.layer.label.clone();
            return Err(msg!("gis-off-the-map", layer = layer, name = item.name()));
        }
        on_lines.extend(positions());
    }
    let plane = if frame == Frame::Degrees {
        let middle = on_lines.len() / 2;
        if !on_lines.is_empty() {
            on_lines.select_nth_unstable_by(middle, |a, b| a[1].total_cmp(&b[1]));
        }
        Plane::at_latitude(on_lines.get(middle).map_or(0.0, |it| it[1]))
    } else {
        job.has_lengths_without_unit |= metres_per_unit.is_none();
        let given = job.directions.length_unit().map(|it| 1000.0 * it.factor);
        metres_per_unit = metres_per_unit.or(given);
        Plane::in_unit(metres_per_unit.unwrap_or(1.0))
    };
    let corner = |pick: fn(f64, f64) -> f64| {
        let corner = on_lines
            .iter()
            .copied()
            .reduce(|a, b| [pick(a[0], b[0]), pick(a[1], b[1])]);
        plane.point(corner.unwrap_or_default())
    };
    Ok(Ground {
        plane,
        metres_per_unit,
        width_m: super::plane::distance(corner(f64::min), corner(f64::max)),
    })
}
