//! The fixes that start a table or a column of the full feeder model.

use std::collections::HashSet;

use gridrel_analyses::feeder::{DAMAGE, LOADS, SECTIONS, SECTOR, TYPE, TYPES, example_costs};
use gridrel_core::edit::find_column;
use gridrel_core::text::spelling::fold;

use crate::export::delimited::localised;
use crate::import::name_in;
use crate::spec::TableSpec;
use crate::table::{Column, DecimalMark, Row};
use crate::text::Lang;
use crate::{Study, msg};

/// A table that holds anything is the user's, and stays.
fn is_empty(study: &Study, table: &str) -> bool {
    study.table(table).is_none_or(|table| table.is_blank())
}

/// The names in a column, each once.
fn cells_of<'a>(study: &'a Study, spec: &TableSpec, key: &str) -> Vec<&'a str> {
    let Some(table) = study.table(spec.key) else {
        return Vec::new();
    };
    let Some(column) = find_column(table, spec, key) else {
        return Vec::new();
    };
    let mut seen = HashSet::new();
    let names = table.rows.iter().map(|row| row.cell(column).trim());
    names
        .filter(|name| !name.is_empty() && seen.insert(fold(name)))
        .collect()
}

/// The sectors that an unknown one could be changed to.
pub fn sectors(study: &Study) -> Vec<&str> {
    cells_of(study, &DAMAGE, SECTOR.key)
}

/// A row for each type that `sections` names. Its figures are empty, so the settings still apply.
pub fn make_types(study: &mut Study) {
    let names = cells_of(study, &SECTIONS, TYPE.key);
    if names.is_empty() || !is_empty(study, TYPES.key) {
        return;
    }
    let mut types = TYPES.template();
    types.rows = names.into_iter().map(|name| Row::new([name])).collect();
    study.put_table(types.into());
}

/// A sector takes the user's name for it, where that is plain. Each row names its source in a
/// column that is not read, so that the name goes where it goes.
pub fn fill_example_damage(study: &mut Study, lang: Lang) {
    if !is_empty(study, DAMAGE.key) {
        return;
    }
    let mut damage = DAMAGE.template();
    damage.columns.push(Column {
        read_as: Some(Column::IGNORED.into()),
        ..Column::new(&lang.text(&msg!("example-damage-column")))
    });
    let mut used = cells_of(study, &SECTIONS, SECTOR.key);
    used.extend(cells_of(study, &LOADS, SECTOR.key));
    for sector in &example_costs::SECTORS {
        let own_name = name_in(lang, sector.name);
        let source = format!("{own_name}: {}", name_in(lang, example_costs::SOURCE));
        for name in sector.names_among(&used) {
            let name = if used.contains(&name) {
                name
            } else {
                &own_name
            };
            for (minutes, cost) in example_costs::MINUTES.into_iter().zip(sector.costs) {
                let cells = [name, &minutes.to_string(), &cost.to_string(), &source];
                damage.rows.push(Row::new(cells));
            }
        }
    }
    // Otherwise 4.914 could be taken for thousands.
    damage.decimal = Some(DecimalMark::Point);
    study.put_table(localised(&DAMAGE, &damage, lang).into_owned().into());
}
