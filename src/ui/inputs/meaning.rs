//! The list under each header, which shows what the column is read as and lets the user correct it.

use gridrel_study::input::header::{self, Match};
use gridrel_study::spec::TableSpec;
use gridrel_study::table::{Column, Table};
use leptos::prelude::*;

use super::grid_state::GridState;
use crate::app::App;
use crate::app::language::translate_key;
use crate::logic::import::{ColumnUse, field_key};
use crate::ui::controls::Select;

pub fn label_of(app: App, used: &ColumnUse) -> String {
    let label = match used.key {
        Column::IGNORED => return t!("not-used"),
        Column::UNIT => return t!("column-of-units"),
        key => app.label(key),
    };
    match used.unit {
        Some(unit) if unit.factor != 1.0 => {
            format!("{}, {}", label.name, translate_key("unit", unit.key))
        }
        None if used.has_unit_by_row() => format!("{}, {}", label.name, t!("unit-by-row")),
        _ if used.is_declared => label.with_unit(),
        _ => label.name,
    }
}

/// What [`Column::read_as`] must be for a column to be read so.
fn read_as(used: &ColumnUse) -> String {
    match used.unit {
        Some(unit) => format!("{}:{}", used.key, unit.key),
        None => used.key.into(),
    }
}

#[component]
pub fn Meaning(grid: GridState, uses: Memo<Vec<ColumnUse>>, column: usize) -> impl IntoView {
    let GridState { app, spec, .. } = grid;
    let current = Memo::new(move |_| *uses.read().get(column).unwrap_or(&ColumnUse::UNUSED));
    let options = Signal::derive(move || {
        let readings = [Match::Ignored]
            .into_iter()
            .chain(spec.others.map(Match::Other))
            .chain(header::Meaning::all(spec).map(Match::Known));
        let mut all: Vec<_> = readings.map(|found| ColumnUse::of_match(&found)).collect();
        // A column of units, and the one that it is about, are listed only where they are found.
        if !all.contains(&current.get()) {
            all.push(current.get());
        }
        let option = |used: &ColumnUse| (read_as(used), label_of(app, used));
        all.iter().map(option).collect::<Vec<_>>()
    });
    let value = Memo::new(move |_| read_as(&current.get()));
    let correct = move |meaning: String| {
        app.edit_table(spec.key, |table| set_meaning(spec, table, column, &meaning));
    };
    let title = move || label_of(app, &current.get());
    let label = t!("column-meaning", number = column + 1);
    let is_skipped = move || grid.selection.read().anchor.column != column;
    view! {
        <span class="meaning" class:unused=move || value.get() == Column::IGNORED title=title>
            <Select label options value on_change=correct is_skipped />
        </span>
    }
}

/// A field can come from only one column, so a column that was chosen for it before is now ignored.
fn set_meaning(spec: &TableSpec, table: &mut Table, column: usize, meaning: &str) {
    let field = field_key(meaning);
    let is_declared = spec.columns.iter().any(|declared| declared.key == field);
    for (index, other) in table.columns.iter_mut().enumerate() {
        if index == column {
            other.read_as = Some(meaning.into());
        } else if is_declared && other.read_as.as_deref().map(field_key) == Some(field) {
            other.read_as = Some(Column::IGNORED.into());
        }
    }
}
