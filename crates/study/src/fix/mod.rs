//! The ways out of a refusal or a warning, each a change to the study that one button can make.

mod advice;
mod bracket;
mod columns;
mod full_model;
mod lead;
mod nodes;
mod offer;

use std::sync::Arc;

pub use gridrel_analyses::bad_rows::SKIP_BAD_ROWS;
use gridrel_analyses::feeder::open as lines;
use gridrel_analyses::feeder::{
    DAMAGE, FIXED_REPAIR, NODE_COLUMNS, SECTIONS, SOURCES, TIES, TYPES, suggested_limits,
};
use gridrel_core::edit::{find_column, same_name};
use serde::{Deserialize, Serialize};

pub use self::lead::{Lead, leads};
pub use self::offer::offered;
use crate::diagnostic::SETTINGS;
use crate::import::setting_in;
use crate::table::{Column, DateOrder, DecimalMark, Row, Table};
use crate::text::{Lang, Msg};
use crate::{Study, analyses, msg};

/// A table is given by its key, a column by its place in [`Table::columns`], and a row by the
/// number that the user sees.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Fix {
    /// Makes a line a tie.
    Open {
        line: String,
    },
    /// Puts an open row of `sections` back in service.
    Close {
        line: String,
        row: u32,
    },
    /// Lets an open row of `sections` that ends nowhere give supply.
    TieToNeighbour {
        row: u32,
    },
    AddSource {
        node: String,
    },
    /// Sets [`Column::read_as`].
    ReadColumn {
        table: String,
        column: usize,
        read_as: String,
        label: Msg,
    },
    IgnoreColumn {
        table: String,
        column: usize,
        header: String,
    },
    Decimal {
        table: String,
        mark: DecimalMark,
    },
    Dates {
        table: String,
        order: DateOrder,
    },
    /// Replaces a name throughout the column or the setting with that `key`. A node's name is
    /// replaced wherever the study's tables name nodes.
    Respell {
        table: String,
        key: String,
        from: String,
        to: String,
    },
    RenameSetting {
        from: String,
        to: String,
    },
    /// Gives a setting a value.
    Set {
        key: String,
        value: String,
        label: Msg,
    },
    RemoveSetting {
        key: String,
    },
    RemoveTable {
        table: String,
        title: Msg,
    },
    /// `count` is of all the study's bad rows, where that is known.
    SkipBadRows {
        count: Option<usize>,
    },
    /// Adds no travel or patrol to the repair times.
    FixedRepair,
    /// Makes the `types` table from the types that `sections` names.
    MakeTypes,
    /// Fills an empty `damage` table with published costs, each row naming its source and date.
    ExampleDamage,
    /// Gives each tie that has no capacity the limit that was suggested for it on import.
    AcceptSuggestedLimits,
    /// Gives several settings their values, by their keys.
    SetAll {
        values: Vec<(String, String)>,
        label: Msg,
    },
    /// Empties the rows' cells in the column with that `key`, or else the whole rows.
    Empty {
        table: String,
        rows: Vec<u32>,
        key: Option<String>,
    },
}

/// Makes a line a tie. `element` is its id in any case, with or without OpenDSS's class before it,
/// or its two nodes as `FROM-TO`.
pub fn open(study: &mut Study, element: &str) -> Result<(), Msg> {
    lines::open(study, element)
}

impl Fix {
    /// The text of its button.
    pub fn label(&self) -> Msg {
        match self {
            Self::Open { line } => msg!("fix-open", line = line),
            Self::Close { line, .. } => msg!("fix-close", line = line),
            Self::TieToNeighbour { .. } => msg!("fix-tie-to-neighbour"),
            Self::AddSource { node } => msg!("fix-source", node = node),
            Self::ReadColumn { label, .. }
            | Self::Set { label, .. }
            | Self::SetAll { label, .. } => label.clone(),
            Self::Empty {
                rows, key: None, ..
            } => msg!("fix-empty-rows", count = rows.len()),
            Self::Empty { rows, .. } => msg!("fix-empty-cells", count = rows.len()),
            Self::IgnoreColumn { header, .. } if header.is_empty() => msg!("fix-ignore-it"),
            Self::IgnoreColumn { header, .. } => msg!("fix-ignore", header = header),
            Self::Decimal { mark, .. } => match mark {
                DecimalMark::Point => msg!("fix-decimal-point"),
                DecimalMark::Comma => msg!("fix-decimal-comma"),
            },
            Self::Dates { order, .. } => match order {
                DateOrder::DayFirst => msg!("fix-day-first"),
                DateOrder::MonthFirst => msg!("fix-month-first"),
            },
            Self::Respell { to, .. } | Self::RenameSetting { to, .. } => {
                msg!("fix-respell", name = to)
            }
            Self::RemoveSetting { key } => msg!("fix-remove", name = key),
            Self::RemoveTable { title, .. } => msg!("fix-remove", name = title.clone()),
            Self::SkipBadRows { count: Some(count) } => msg!("fix-skip-rows", count = *count),
            Self::SkipBadRows { count: None } => msg!("fix-skip-bad-rows"),
            Self::FixedRepair => msg!("fix-fixed-repair"),
            Self::MakeTypes => msg!("fix-make-types"),
            Self::ExampleDamage => msg!("fix-example-damage"),
            Self::AcceptSuggestedLimits => msg!("fix-accept-limits"),
        }
    }

    /// [`Fix::label`], which calls a setting by its label in that analysis.
    pub fn label_for(&self, analysis: &str) -> Msg {
        match self {
            Self::RenameSetting { to, .. } => msg!("fix-use-as", field = Msg::field(analysis, to)),
            _ => self.label(),
        }
    }

    /// [`Fix::apply`], which writes new names and numbers in that language.
    pub fn apply_in(&self, lang: Lang, study: &mut Study) {
        match self {
            Self::ExampleDamage => full_model::fill_example_damage(study, lang),
            Self::Set { key, value, .. } => set_in(lang, study, key, value),
            Self::SetAll { values, .. } => {
                for (key, value) in values {
                    set_in(lang, study, key, value);
                }
            }
            _ => self.apply(study),
        }
    }

    /// The key of a table that it fills, and that the user should then look through.
    pub fn table_to_check(&self) -> Option<&'static str> {
        match self {
            Self::MakeTypes => Some(TYPES.key),
            Self::ExampleDamage => Some(DAMAGE.key),
            Self::AcceptSuggestedLimits => Some(TIES.key),
            _ => None,
        }
    }

    /// Changes nothing if the study no longer has the line, the table or the column.
    pub fn apply(&self, study: &mut Study) {
        match self {
            Self::Open { line } => open(study, line).unwrap_or(()),
            Self::Close { row, .. } => edit_section(study, *row, lines::close),
            Self::TieToNeighbour { row } => edit_section(study, *row, lines::tie_to_neighbour),
            Self::AddSource { node } => {
                let sources = match study.setting(SOURCES.key) {
                    Some(earlier) => format!("{earlier}, {node}"),
                    None => node.clone(),
                };
                study.set(SOURCES.key, &sources);
            }
            Self::ReadColumn {
                table,
                column,
                read_as,
                ..
            } => read_column_as(study, table, *column, read_as),
            Self::IgnoreColumn { table, column, .. } => {
                read_column_as(study, table, *column, Column::IGNORED);
            }
            Self::Decimal { table, mark } => edit(study, table, |it| it.decimal = Some(*mark)),
            Self::Dates { table, order } => edit(study, table, |it| it.dates = Some(*order)),
            Self::Respell {
                table,
                key,
                from,
                to,
            } if table == SETTINGS => respell_setting(study, key, from, to),
            Self::Respell {
                table,
                key,
                from,
                to,
            } => respell_cells(study, table, key, from, to),
            Self::RenameSetting { from, to } => {
                if let Some(value) = study.settings.remove(from) {
                    study.set(to, &value);
                }
            }
            Self::Set { .. } | Self::SetAll { .. } | Self::ExampleDamage => {
                self.apply_in(Lang::En, study);
            }
            Self::Empty { table, rows, key } => empty(study, table, rows, key.as_deref()),
            Self::RemoveSetting { key } => study.set(key, ""),
            Self::RemoveTable { table, .. } => study.remove_table(table),
            Self::SkipBadRows { .. } => study.set(SKIP_BAD_ROWS.key, "yes"),
            Self::FixedRepair => {
                for (key, value) in FIXED_REPAIR.values {
                    study.set(key, value);
                }
            }
            Self::MakeTypes => full_model::make_types(study),
            Self::AcceptSuggestedLimits => suggested_limits::accept(study),
        }
    }
}

fn edit(study: &mut Study, name: &str, change: impl FnOnce(&mut Table)) {
    if let Some(table) = study.tables.iter_mut().find(|table| table.name == name) {
        change(Arc::make_mut(table));
    }
}

fn set_in(lang: Lang, study: &mut Study, key: &str, value: &str) {
    let analysis = analyses::find(&study.analysis);
    match analysis.and_then(|it| it.all_settings().find(|field| field.key == key)) {
        Some(field) => study.set(key, &setting_in(lang, field, value)),
        None => study.set(key, value),
    }
}

fn empty(study: &mut Study, name: &str, rows: &[u32], key: Option<&str>) {
    let Some(spec) = analyses::find(&study.analysis).and_then(|it| it.table(name)) else {
        return;
    };
    edit(study, name, |table| {
        let column = key.map(|key| find_column(table, spec, key));
        for &number in rows {
            let row = table.row_index(number).filter(|&it| it < table.rows.len());
            match (row, column) {
                (Some(row), None) => table.rows[row] = Row::default(),
                (Some(row), Some(Some(column))) => table.set_cell(row, column, ""),
                _ => {}
            }
        }
    });
}

fn edit_section(study: &mut Study, row: u32, change: fn(&mut Study, usize)) {
    let index_in = |table: &Arc<Table>| table.row_index(row).filter(|&it| it < table.rows.len());
    if let Some(index) = study.table(SECTIONS.key).and_then(index_in) {
        change(study, index);
    }
}

fn read_column_as(study: &mut Study, table: &str, column: usize, read_as: &str) {
    edit(study, table, |table| {
        if let Some(column) = table.columns.get_mut(column) {
            column.read_as = Some(read_as.into());
        }
    });
}

/// A setting may hold a list of names.
fn respell_setting(study: &mut Study, key: &str, from: &str, to: &str) {
    let typed = study.setting(key).unwrap_or("");
    let respelled = if same_name(typed, from) {
        to.into()
    } else {
        let names = typed.split([',', ';']).map(str::trim);
        let names = names.map(|name| if same_name(name, from) { to } else { name });
        names.collect::<Vec<_>>().join(", ")
    };
    study.set(key, &respelled);
}

fn respell_cells(study: &mut Study, table: &str, key: &str, from: &str, to: &str) {
    let Some(analysis) = analyses::find(&study.analysis) else {
        return;
    };
    let is_node = NODE_COLUMNS.contains(&key);
    let keys = if is_node { &NODE_COLUMNS[..] } else { &[key] };
    for spec in analysis
        .tables
        .iter()
        .filter(|it| is_node || it.key == table)
    {
        let Some(table) = study.table(spec.key).cloned() else {
            continue;
        };
        let by_header = |key: &str| table.columns.iter().position(|it| it.header == key);
        let find = |key: &&str| find_column(&table, spec, key).or_else(|| by_header(key));
        for column in keys.iter().filter_map(find) {
            for (index, row) in table.rows.iter().enumerate() {
                if same_name(row.cell(column).trim(), from) {
                    edit(study, spec.key, |table| table.set_cell(index, column, to));
                }
            }
        }
    }
}
