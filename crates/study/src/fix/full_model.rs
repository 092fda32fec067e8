//! The fixes that start a table or a column of the full feeder model.

use std::collections::HashSet;

use gridrel_analyses::feeder::{DAMAGE, SECTIONS, TYPE, TYPES};
use gridrel_core::edit::find_column;
use gridrel_core::text::spelling::fold;

use crate::Study;
use crate::table::{Column, DecimalMark, Row};

const EXAMPLE_MINUTES: [u32; 5] = [1, 20, 60, 240, 480];
/// The cost for a kW of an outage of each of [`EXAMPLE_MINUTES`], in the RBTS test system.
const EXAMPLE_COSTS: [(&str, [f64; 5]); 4] = [
    ("residential", [0.001, 0.093, 0.482, 4.914, 15.69]),
    ("commercial", [0.381, 2.969, 8.552, 31.317, 83.008]),
    ("industrial", [1.625, 3.868, 9.085, 25.163, 55.808]),
    ("government", [0.044, 0.369, 1.492, 6.558, 26.04]),
];
const EXAMPLE_SOURCE: &str = "Billinton et al., 1989; 1987 dollars";

/// A table that holds anything is the user's, and stays.
fn is_empty(study: &Study, table: &str) -> bool {
    study.table(table).is_none_or(|table| table.is_blank())
}

/// A row for each type that `sections` names. Its figures are empty, so the settings still apply.
pub fn make_types(study: &mut Study) {
    let Some(sections) = study.table(SECTIONS.key) else {
        return;
    };
    let Some(column) = find_column(sections, &SECTIONS, TYPE.key) else {
        return;
    };
    if !is_empty(study, TYPES.key) {
        return;
    }
    let mut seen = HashSet::new();
    let names = sections.rows.iter().map(|row| row.cell(column).trim());
    let names = names.filter(|name| !name.is_empty() && seen.insert(fold(name)));
    let mut types = TYPES.template();
    types.rows = names.map(|name| Row::new([name])).collect();
    study.put_table(types.into());
}

/// Each row names its source in a column that is not read, so that the name goes where it goes.
pub fn fill_example_damage(study: &mut Study) {
    if !is_empty(study, DAMAGE.key) {
        return;
    }
    let mut damage = DAMAGE.template();
    damage.columns.push(Column {
        read_as: Some(Column::IGNORED.into()),
        ..Column::new("source")
    });
    for (sector, costs) in EXAMPLE_COSTS {
        for (minutes, cost) in EXAMPLE_MINUTES.into_iter().zip(costs) {
            let cells = [
                sector,
                &minutes.to_string(),
                &cost.to_string(),
                EXAMPLE_SOURCE,
            ];
            damage.rows.push(Row::new(cells));
        }
    }
    // Otherwise 4.914 could be taken for thousands.
    damage.decimal = Some(DecimalMark::Point);
    study.put_table(damage.into());
}
