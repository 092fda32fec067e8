//! The `condition` analysis: which measurements tell sound cables from bad, and a verdict for each
//! cable.

mod features;
mod rules;
mod training;
mod verdicts;

use gridrel_core::diagnostic::Log;
use gridrel_core::input::{Input, Names, Value};
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report};
use gridrel_core::spec::{Analysis, Field, TableSpec};
use gridrel_core::text::Format;

use super::vocabulary::{MEASUREMENT, NAME};
use crate::bad_rows;
use crate::example::example;

const CABLE: Field = NAME.required();
const CLASS: Field =
    Field::name("class").aliases("state|condition|known state|клас|стан|класс|состояние");
const MEASUREMENTS: TableSpec = TableSpec::main(
    "measurements",
    "вимірювання|виміри|измерения",
    &[&CABLE, &CLASS],
)
.with_others(&MEASUREMENT);

pub const CONDITION: Analysis = Analysis {
    key: "condition",
    group: "cables",
    tables: &[&MEASUREMENTS, &rules::RULES],
    settings: &[bad_rows::SETTINGS],
    presets: &[],
    examples: &[example!("condition", "cables", "measurements", "rules")],
    run,
};

/// A measurement, with its value for each cable.
struct Column<'a> {
    name: &'a str,
    values: Vec<Option<f64>>,
}

fn run(input: &Input, log: &mut Log) -> Option<Report> {
    let sheet = input.sheet(&MEASUREMENTS)?;
    let mut ids = Names::default();
    for record in sheet.records() {
        if let Some(id) = record.name(&CABLE) {
            ids.add_unique(id, || record.place(&CABLE), log);
        }
    }
    let columns: Vec<Column> = sheet
        .others(Value::number)
        .into_iter()
        .map(|(name, values)| Column { name, values })
        .collect();
    let has_classes = sheet.records().any(|record| record.is_filled(&CLASS));
    if columns.is_empty() {
        log.error(sheet.header_place(), msg!("no-measurements"));
    } else if !has_classes && input.sheet(&rules::RULES).is_none() {
        log.error(sheet.place(&CLASS), msg!("no-classes-or-rules"));
    }
    let rules = rules::read(input, &columns, log);
    log.passed()?;
    let mut report = Report {
        figures: vec![Figure {
            headline: rules.is_empty(),
            ..Figure::new("cables", Format::WHOLE, ids.len() as f64)
        }],
        ..Report::default()
    };
    if !rules.is_empty() {
        verdicts::add_to(&mut report, &rules, &ids, &columns);
    }
    if has_classes {
        features::add_to(&mut report, sheet, &columns, log);
    }
    Some(report)
}
