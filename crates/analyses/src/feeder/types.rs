//! The `types` table: the figures that a section has from its type, unless it has its own.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Record};
use gridrel_core::msg;
use gridrel_core::text::Msg;

use super::lines::Lines;
use super::spec::*;
use crate::rates::Carried;

/// Each is `None` where the table leaves it to the setting.
#[derive(Clone, Copy)]
pub struct LineType {
    pub failures_per_100km_year: Option<f64>,
    pub repair_h: Option<f64>,
    pub planned_per_100km_year: Option<f64>,
}

/// With the settings' figures in place of those that the table leaves out.
#[derive(Clone, Copy, Default)]
pub struct FullType {
    pub failures_per_100km_year: f64,
    pub repair_h: f64,
    pub planned_per_100km_year: f64,
}

#[derive(Default)]
pub struct Types<'a> {
    pub names: Names<'a>,
    /// By name.
    pub figures: Vec<LineType>,
    usual: FullType,
}

impl<'a> Types<'a> {
    pub fn read(
        input: &'a Input<'a>,
        lines: &Lines<'_, 'a>,
        carried: &Carried,
        log: &mut Log,
    ) -> Self {
        let settings = &input.settings;
        let usual_rate = carried.usual_per_100km_year;
        let mut types = Self {
            usual: FullType {
                failures_per_100km_year: usual_rate.unwrap_or(settings.number(&RATE)),
                repair_h: settings.number(&REPAIR_H),
                planned_per_100km_year: settings.number(&PLANNED_RATE),
            },
            ..Self::default()
        };
        for record in input.records(&TYPES) {
            if let Some(name) = record.name(&TYPE)
                && let Some(_) = types.names.add_unique(name, || record.place(&TYPE), log)
            {
                types.figures.push(LineType {
                    failures_per_100km_year: record.number(&RATE),
                    repair_h: record.number(&REPAIR_H),
                    planned_per_100km_year: record.number(&PLANNED_RATE),
                });
            }
        }
        // A table may be there only to give the type that sections are rebuilt as.
        let is_for_rebuilding = settings.is_given(&REBUILD_TYPE)
            || input
                .records(&LAYOUTS)
                .any(|it| it.is_filled(&REBUILD_TYPE));
        if lines.sheet.has(&TYPE) || !(types.names.is_empty() || is_for_rebuilding) {
            types.check_sections(lines, is_for_rebuilding, log);
        }
        types
    }

    /// The type that a cell or a setting names for rebuilt sections.
    pub fn to_rebuild_as(&self, name: Option<&str>, here: Place, log: &mut Log) -> Option<usize> {
        match name {
            _ if self.names.is_empty() => log.error(here, msg!("rebuild-needs-types")),
            None => {
                let known = Msg::names(self.names.iter());
                log.error(here, msg!("rebuild-needs-type", known = known));
            }
            Some(name) => return self.names.require(name, "line-type", || here, log),
        }
        None
    }

    pub fn in_full(&self, line_type: usize) -> FullType {
        let own = self.figures[line_type];
        let usual = self.usual;
        FullType {
            failures_per_100km_year: own
                .failures_per_100km_year
                .unwrap_or(usual.failures_per_100km_year),
            repair_h: own.repair_h.unwrap_or(usual.repair_h),
            planned_per_100km_year: own
                .planned_per_100km_year
                .unwrap_or(usual.planned_per_100km_year),
        }
    }

    /// Each type that the table lacks is told of once, at its first cell.
    fn check_sections(&self, lines: &Lines<'_, 'a>, is_for_rebuilding: bool, log: &mut Log) {
        let has_table = !self.names.is_empty();
        let mut used = Names::default();
        for record in (0..lines.edges.len()).map(|edge| lines.record(edge)) {
            if let Some(name) = record.name(&TYPE)
                && used.add(name).1
                && has_table
                && self.names.find(name).is_none()
            {
                let known = Msg::names(self.names.iter().take(5));
                let message = msg!("type-not-listed", name = name, known = known);
                log.warn(record.place(&TYPE), message);
            }
        }
        if has_table && used.is_empty() && !is_for_rebuilding {
            log.warn(Place::table(TYPES.key), msg!("types-unused"));
        } else if !has_table && !used.is_empty() {
            let message = msg!("types-not-given", names = Msg::names(used.iter()));
            log.note(lines.sheet.place(&TYPE), message);
        }
    }

    fn of(&self, section: Record) -> Option<LineType> {
        if self.figures.is_empty() {
            return None;
        }
        Some(self.figures[self.names.find(section.name(&TYPE)?)?])
    }

    /// Faults per 100 km a year: the section's own, or its type's.
    pub fn rate(&self, section: Record) -> Option<f64> {
        let by_type = || self.of(section)?.failures_per_100km_year;
        section.number(&RATE).or_else(by_type)
    }

    pub fn repair_h(&self, section: Record) -> Option<f64> {
        let by_type = || self.of(section)?.repair_h;
        section.number(&REPAIR_H).or_else(by_type)
    }

    /// Jobs per 100 km a year.
    pub fn planned_rate(&self, section: Record) -> Option<f64> {
        let by_type = || self.of(section)?.planned_per_100km_year;
        section.number(&PLANNED_RATE).or_else(by_type)
    }
}
