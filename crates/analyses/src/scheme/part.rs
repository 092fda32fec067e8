//! An element or a busbar as the tables give it: its own row, and any rows of a variant on top.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::Record;
use gridrel_core::msg;
use gridrel_core::spec::Field;
use gridrel_core::text::Family;
use gridrel_models::scheme::Group;

use super::failure::Failure;
use super::spec::*;

#[derive(Clone)]
pub struct Part<'a> {
    pub name: &'a str,
    pub failure: Failure,
    own: Record<'a, 'a>,
    /// A cell that is filled here overrides those before it.
    changes: Vec<Record<'a, 'a>>,
}

impl<'a> Part<'a> {
    /// A row that says nothing of failures is an error, in a column that its table uses.
    pub fn read(name: &'a str, own: Record<'a, 'a>, column: &Field, log: &mut Log) -> Self {
        let failure = Failure::read(own, log).unwrap_or_else(|| {
            log.error(own.place(column), msg!("no-failure-figure"));
            Failure::NEVER
        });
        Self {
            name,
            failure,
            own,
            changes: Vec::new(),
        }
    }

    /// `failure` is what the row gives. A new rate keeps the repair time, unless that is new too.
    pub fn change(&mut self, row: Record<'a, 'a>, failure: Option<Failure>) {
        self.changes.push(row);
        self.failure = match failure.unwrap_or(self.failure) {
            Failure::Rate { per_year, .. } => Failure::Rate {
                per_year,
                repair_h: self.number(&REPAIR_H),
            },
            fixed => fixed,
        };
    }

    /// The last row that fills the column, or else the last of all.
    pub fn row(&self, field: &Field) -> Record<'a, 'a> {
        let mut rows = self.changes.iter().rev().chain([&self.own]);
        let filled = rows.find(|row| row.is_filled(field));
        *filled.or(self.changes.last()).unwrap_or(&self.own)
    }

    pub fn number(&self, field: &Field) -> Option<f64> {
        self.row(field).number(field)
    }

    pub fn text(&self, field: &Field) -> Option<&'a str> {
        self.row(field).name(field)
    }

    pub fn flag(&self, field: &Field) -> bool {
        self.row(field).flag(field)
    }

    pub fn place(&self, field: &Field) -> Place {
        self.row(field).place(field)
    }

    pub fn group(&self, log: &mut Log) -> Group {
        let is_filled = |field: &Field| self.row(field).is_filled(field);
        let units = self.number(&UNITS).unwrap_or(1.0) as u32;
        let needed = self.number(&NEEDED).unwrap_or(1.0) as u32;
        let is_maintained = self.number(&MAINTENANCE_PER_YEAR).unwrap_or(0.0) > 0.0;
        for (field, is_required) in [
            (&NEEDED, units > 1),
            (&UNITS, needed > 1),
            (&MAINTENANCE_H, is_maintained),
        ] {
            if is_required && !is_filled(field) {
                log.error(
                    self.place(field),
                    msg!("empty-cell", key = Family::Field.named(field.key)),
                );
            }
        }
        if needed > units && is_filled(&UNITS) {
            log.error(
                self.place(&NEEDED),
                msg!("needs-more-than-it-has", count = units as usize),
            );
        }
        Group {
            units,
            needed: needed.min(units),
        }
    }
}
