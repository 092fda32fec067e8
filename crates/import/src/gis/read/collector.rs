//! Sorts one file's features into layers, within the limits, and says which had no usable shape.

use std::collections::HashMap;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::table::{MAX_COLUMNS, MAX_ROWS};
use gridrel_core::text::{Msg, clip};

use super::group::{Group, Kind};
use super::stamp::{self, Stamp};
use crate::error::ReadError;
use crate::gis::layer::{Attachment, Geometry, Layer, Line, Position};
use crate::gis::projection::Crs;
use crate::source::{File, stem};

const MAX_LAYERS: usize = 1000;
/// In all files together. Features with different attributes make a table far larger than the file.
const MAX_CELLS: usize = 10_000_000;

/// The shapes of one feature, as the file has them.
#[derive(Default)]
pub struct Shapes {
    pub lines: Vec<Vec<Position>>,
    pub points: Vec<Position>,
    pub has_area: bool,
    pub is_damaged: bool,
}

/// A layer whose positions are still the file's own.
pub struct Draft {
    pub layer: Layer,
    /// `None` if the file does not say.
    pub crs: Option<Crs>,
}

/// What all the files have given so far.
#[derive(Default)]
pub struct Contents {
    pub drafts: Vec<Draft>,
    pub attachments: Vec<Attachment>,
    /// Why each file that gave nothing did so.
    pub unused: Vec<Msg>,
    pub cells: usize,
}

pub struct Collector {
    pub label: Msg,
    pub crs: Option<Crs>,
    pub stamp: Option<Stamp>,
    /// For features that name no layer.
    pub name: String,
    file: usize,
    groups: Vec<Group>,
    places: HashMap<(String, Kind), usize>,
    count: u32,
    cells: usize,
    areas: usize,
    has_results: bool,
    /// Features by their numbers.
    empty: Vec<u32>,
    damaged: Vec<u32>,
    scattered: Vec<u32>,
}

impl Collector {
    pub fn new(index: usize, file: &File, cells_so_far: usize) -> Self {
        Self {
            label: file.label(),
            crs: None,
            stamp: None,
            name: stem(&file.name).into(),
            file: index,
            groups: Vec::new(),
            places: HashMap::new(),
            count: 0,
            cells: cells_so_far,
            areas: 0,
            has_results: false,
            empty: Vec::new(),
            damaged: Vec::new(),
            scattered: Vec::new(),
        }
    }

    pub fn read_stamp(&mut self, json: &str) -> Result<(), ReadError> {
        let damaged = |_| msg!("gis-damaged", file = self.label.clone());
        let stamp: Stamp = serde_json::from_str(json).map_err(damaged)?;
        for table in &stamp.tables {
            self.cells += table
                .rows
                .len()
                .saturating_mul(table.headers.len())
                .min(MAX_CELLS);
            if table.rows.len() > MAX_ROWS || table.headers.len() > MAX_COLUMNS {
                return Err(self.too_much());
            }
            self.check_size()?;
        }
        self.stamp = Some(stamp);
        Ok(())
    }

    /// Counts a record that is not to be read, so that the others keep their numbers.
    pub fn skip(&mut self) {
        self.count += 1;
    }

    pub fn add(
        &mut self,
        layer: Option<&str>,
        cells: impl IntoIterator<Item = (impl AsRef<str>, String)>,
        shapes: Shapes,
    ) -> Result<(), ReadError> {
        self.count += 1;
        if self.count as usize > MAX_ROWS {
            return Err(ReadError::TooManyRows);
        }
        let mut cells: Vec<_> = cells.into_iter().collect();
        let is_only_shown =
            (cells.iter()).any(|(key, cell)| stamp::is_only_shown(key.as_ref(), cell));
        let count = cells.len();
        cells.retain(|(key, _)| !stamp::is_result(key.as_ref()));
        self.has_results |= cells.len() < count;
        if is_only_shown {
            return Ok(());
        }
        let Some(geometry) = self.geometry(shapes) else {
            self.areas += 1;
            return Ok(());
        };
        let kind = match geometry {
            Geometry::Lines(_) => Kind::Lines,
            Geometry::Point(_) => Kind::Points,
            Geometry::Missing => Kind::Shapeless,
        };
        let key = (layer.unwrap_or(&self.name).to_string(), kind);
        let place = *self.places.entry(key).or_insert_with_key(|(name, _)| {
            self.groups.push(Group::new(name, kind));
            self.groups.len() - 1
        });
        let group = &mut self.groups[place];
        let before = group.cell_count();
        group.push(self.count, cells, geometry)?;
        self.cells += group.cell_count() - before;
        self.check_size()
    }

    fn check_size(&self) -> Result<(), ReadError> {
        if self.groups.len() > MAX_LAYERS || self.cells > MAX_CELLS {
            return Err(self.too_much());
        }
        Ok(())
    }

    fn too_much(&self) -> ReadError {
        ReadError::from(msg!(
            "gis-too-much",
            file = self.label.clone(),
            layers = MAX_LAYERS,
            cells = MAX_CELLS
        ))
    }

    /// `None` for a polygon. A point that comes with lines only says where their label goes.
    fn geometry(&mut self, mut shapes: Shapes) -> Option<Geometry> {
        let positions = shapes.lines.iter().flatten().chain(&shapes.points);
        // NaN fails this too, as does the -1e308 that stands for no data.
        let is_sound = positions.flatten().all(|it| it.abs() < 1e12);
        if shapes.is_damaged || !is_sound {
            self.damaged.push(self.count);
            return Some(Geometry::Missing);
        }
        shapes.lines.retain(|line| line.len() >= 2);
        if !shapes.lines.is_empty() {
            let line = |positions| Line {
                positions,
                projected_metres: None,
            };
            return Some(Geometry::Lines(
                shapes.lines.into_iter().map(line).collect(),
            ));
        }
        if let Some(&first) = shapes.points.first() {
            if shapes.points.iter().any(|point| *point != first) {
                self.scattered.push(self.count);
            }
            return Some(Geometry::Point(first));
        }
        if shapes.has_area {
            return None;
        }
        self.empty.push(self.count);
        Some(Geometry::Missing)
    }

    pub fn finish(mut self, all: &mut Contents, log: &mut Log) {
        if let Err(error) = self.merge_shapeless() {
            return log.error(Place::NOWHERE, error.message(self.label));
        }
        let file = self.label.clone();
        if self.groups.is_empty() {
            return all.unused.push(match self.areas {
                0 => msg!("gis-no-shapes", file = file),
                _ => msg!("gis-polygons-only", file = file),
            });
        }
        self.report(log);
        if let Some(stamp) = self.stamp.take() {
            if let Some(plane) = stamp.plane {
                let metres_per_unit = plane.metres_per_unit.filter(|it| (1e-6..1e4).contains(it));
                self.crs = Some(Crs::Local { metres_per_unit });
            }
            let attachments = stamp.tables.into_iter().map(|table| Attachment {
                file: self.file,
                name: table.name,
                headers: table.headers,
                rows: table.rows,
            });
            all.attachments.extend(attachments);
        }
        all.cells = self.cells;
        let is_alone = self.groups.len() == 1;
        for group in std::mem::take(&mut self.groups) {
            let (part, name) = self.part_name(&group);
            let (part, label) = if is_alone {
                (None, file.clone())
            } else {
                (
                    Some(part),
                    msg!("gis-layer-of", file = file.clone(), layer = name),
                )
            };
            all.drafts.push(Draft {
                layer: group.into_layer(self.file, part, label),
                crs: self.crs.clone(),
            });
        }
    }

    /// What directions call the layer, and what people are shown.
    fn part_name(&self, group: &Group) -> (String, Msg) {
        let name = &group.name;
        let has = |kind| self.places.contains_key(&(name.clone(), kind));
        match group.kind {
            Kind::Lines if has(Kind::Points) => (
                format!("{name} (lines)"),
                msg!("gis-lines-of", layer = name),
            ),
            Kind::Points if has(Kind::Lines) => (
                format!("{name} (points)"),
                msg!("gis-points-of", layer = name),
            ),
            _ => (name.clone(), Msg::verbatim(clip(name, 160))),
        }
    }

    /// A feature without a shape stays with the lines of its layer, or else with the points.
    fn merge_shapeless(&mut self) -> Result<(), ReadError> {
        for index in 0..self.groups.len() {
            let group = &mut self.groups[index];
            let place = |kind| self.places.get(&(group.name.clone(), kind)).copied();
            let home = place(Kind::Lines).or(place(Kind::Points));
            let Some(home) = home.filter(|_| group.kind == Kind::Shapeless) else {
                continue;
            };
            let headers = std::mem::take(&mut group.headers);
            for feature in std::mem::take(&mut group.features) {
                let home = &mut self.groups[home];
                let before = home.cell_count();
                let cells = headers.iter().zip(feature.cells);
                home.push(feature.number, cells, Geometry::Missing)?;
                self.cells += home.cell_count() - before;
                self.check_size()?;
            }
            self.groups[home].features.sort_by_key(|it| it.number);
        }
        self.groups.retain(|group| !group.features.is_empty());
        Ok(())
    }

    fn report(&self, log: &mut Log) {
        let file = || self.label.clone();
        if self.has_results {
            log.note(Place::NOWHERE, msg!("gis-own-results", file = file()));
        }
        if self.areas > 0 {
            let areas = msg!("gis-polygons", file = file(), count = self.areas);
            log.note(Place::NOWHERE, areas);
        }
        // We write a row that has no place without a shape, and it goes by its nodes.
        if !self.empty.is_empty() && self.stamp.is_none() {
            let numbers = Msg::names(&self.empty);
            let empty = msg!("gis-empty-geometry", file = file(), numbers = numbers);
            log.warn(Place::NOWHERE, empty);
        }
        if !self.damaged.is_empty() {
            let numbers = Msg::names(&self.damaged);
            let damaged = msg!("gis-bad-geometry", file = file(), numbers = numbers);
            log.warn(Place::NOWHERE, damaged);
        }
        if !self.scattered.is_empty() {
            let numbers = Msg::names(&self.scattered);
            let scattered = msg!("gis-several-points", file = file(), numbers = numbers);
            log.warn(Place::NOWHERE, scattered);
        }
    }
}
