//! From a study's text to checked values, by the analysis's declarations.
//!
//! Whatever can be read two ways is settled by the rest of its table or reported, never guessed.

mod cell;
mod cell_error;
mod columns;
mod date;
mod decimal_commas;
mod described;
mod distinct;
pub mod header;
mod header_unit;
mod keyed;
mod moment;
mod names;
mod notation;
pub mod number;
mod others;
mod record;
mod rows;
mod settings;
mod sheet;
mod skip;
mod spellings;
mod time_columns;
mod totals;
mod unit_column;
mod unused;

pub use cell::{Value, read_choice};
pub use date::{Date, MONTHS, is_written_as_date};
pub use decimal_commas::with_decimal_commas;
pub use keyed::KeyedTable;
pub use moment::{Moment, Time, is_written_as_time};
pub use names::Names;
pub use others::is_in_percent;
pub use record::Record;
pub use settings::Settings;
pub use sheet::Sheet;

use crate::diagnostic::{Log, Place};
use crate::msg;
use crate::progress::Watcher;
use crate::spec::{Analysis, TableSpec};
use crate::study::Study;
use crate::text::Family;

pub struct Input<'a> {
    sheets: Vec<Sheet<'a>>,
    pub settings: Settings<'a>,
    pub watcher: &'a dyn Watcher,
}

impl<'a> Input<'a> {
    /// `None` when a table or a column that the analysis cannot do without is missing.
    pub fn read(
        analysis: &'static Analysis,
        study: &'a Study,
        watcher: &'a dyn Watcher,
        log: &mut Log,
    ) -> Option<Self> {
        let settings = Settings::read(analysis, study, log);
        let names = totals::NamesLikeTotals::new(analysis, study);
        let tables = analysis
            .tables
            .iter()
            .filter_map(|spec| Some((*spec, study.table(spec.key)?)));
        let sheets = tables
            .filter(|(_, table)| !table.is_blank())
            .map(|(spec, table)| {
                let is_name = |label: &str| names.contains(label);
                Sheet::read(spec, table, &is_name, log)
            });
        let sheets: Vec<Option<Sheet>> = sheets.collect();
        let mut sheets: Vec<Sheet> = sheets.into_iter().collect::<Option<_>>()?;
        sheets.retain(|sheet| !sheet.is_empty());

        let mains: Vec<&TableSpec> = analysis
            .tables
            .iter()
            .copied()
            .filter(|spec| spec.main)
            .collect();
        let given: Vec<&str> = sheets
            .iter()
            .filter(|sheet| sheet.spec.main)
            .map(|sheet| sheet.spec.key)
            .collect();
        match (mains.first(), given.len()) {
            (None, _) | (_, 1) => {
                return Some(Self {
                    sheets,
                    settings,
                    watcher,
                });
            }
            (Some(first), 0) => {
                let columns = Family::Field.list(
                    first
                        .columns
                        .iter()
                        .filter(|field| !field.rare)
                        .map(|field| field.key),
                );
                log.error(
                    Place::table(first.key),
                    msg!(
                        "missing-table",
                        table = Family::Table.named(first.key),
                        columns = columns
                    ),
                );
            }
            _ => log.error(
                Place::table(given[1]),
                msg!(
                    "rival-tables",
                    first = Family::Table.named(given[0]),
                    second = Family::Table.named(given[1])
                ),
            ),
        }
        None
    }

    /// `None` when the study has no rows in that table.
    pub fn sheet(&self, spec: &TableSpec) -> Option<&Sheet<'a>> {
        self.sheets.iter().find(|sheet| sheet.spec.key == spec.key)
    }

    pub fn records(&self, spec: &TableSpec) -> impl Iterator<Item = Record<'_, 'a>> + use<'_, 'a> {
        self.sheet(spec).into_iter().flat_map(Sheet::records)
    }
}
