//! One line of the grid: its number and its visible cells.

use std::ops::Range;

use gridrel_study::table::Table;
use gridrel_study::text::clip;
use leptos::prelude::*;

use super::geometry::{Geometry, top};
use super::grid_state::GridState;
use crate::logic::cells::{Position, Selection};

const MAX_CELL_CHARACTERS: usize = 200;

/// `block` is the selection, if it is more than one cell. `numeric` has an entry for each column.
pub fn line_view(
    grid: GridState,
    block: Option<Selection>,
    line: usize,
    columns: Range<usize>,
    geometry: &Geometry,
    numeric: &[bool],
) -> AnyView {
    let table = grid.table.read();
    let marks = grid.marks.read();
    let severity = |column| {
        marks
            .of(line, column)
            .map_or("", |(severity, _)| severity.key())
    };
    let remark = |column| marks.of(line, column).map(|(_, text)| text.clone());
    let cell = |column: usize| {
        let position = Position { line, column };
        let mut class = format!("cell {}", severity(Some(column)));
        if line > 0 && numeric.get(column) == Some(&true) {
            class += " numeric";
        }
        if block.is_some_and(|block| block.contains(position)) {
            class += " selected";
        }
        let text = if line == 0 {
            clip(&grid.header(column), MAX_CELL_CHARACTERS)
        } else {
            clip(position.text(&table), MAX_CELL_CHARACTERS)
        };
        if line == 0 && geometry.is_merged(column) {
            class += " merged";
        }
        let role = if line == 0 && !text.is_empty() {
            "columnheader"
        } else {
            "cell"
        };
        let style = geometry.column_style(column);
        view! {
            <div class=class role=role style=style title=remark(Some(column))>
                {text}
            </div>
        }
    };
    view! {
        <div class="line" role="row" aria-rowindex=line + 1 style=format!("top:{}px", top(line))>
            <div class=format!("number {}", severity(None)) role="cell" title=remark(None)>
                {line_number(&table, line)}
            </div>
            {columns.map(cell).collect_view()}
        </div>
    }
    .into_any()
}

/// The number that the row has in the user's file, or `+` for the spare line.
fn line_number(table: &Table, line: usize) -> Option<String> {
    match line.checked_sub(1) {
        None if table.header_row == 0 => None,
        None => Some(table.header_row.to_string()),
        Some(row) if row < table.rows.len() => Some(table.row_number(row).to_string()),
        Some(_) => Some("+".into()),
    }
}
