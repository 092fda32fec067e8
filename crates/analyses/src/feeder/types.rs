//! The `types` table: the figures that a section has from its type, unless it has its own.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Record};
use gridrel_core::msg;
use gridrel_core::text::Msg;

use super::lines::Lines;
use super::spec::*;

/// Each is `None` where the table leaves it to the setting.
#[derive(Clone, Copy)]
pub struct LineType {
    pub failures_per_100km_year: Option<f64>,
    pub repair_h: Option<f64>,
    pub planned_per_100km_year: Option<f64>,
}

#[derive(Default)]
pub struct Types<'a> {
    pub names: Names<'a>,
    /// By name.
    pub figures: Vec<LineType>,
}

impl<'a> Types<'a> {
    pub fn read(input: &'a Input<'a>, lines: &Lines<'_, 'a>, log: &mut Log) -> Self {
        let mut types = Self::default();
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
        if lines.sheet.has(&TYPE) || !types.names.is_empty() {
            types.check_sections(lines, log);
        }
        types
    }

    /// Each type that the table lacks is told of once, at its first cell.
    fn check_sections(&self, lines: &Lines<'_, 'a>, log: &mut Log) {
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
        if has_table && used.is_empty() {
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
