//! Adds, changes, renames and deletes layouts.

use std::collections::HashMap;

use super::spec::*;
use crate::Study;
use crate::edit::{append, columns, same_name, unused_name};
use crate::input::read_choice;
use crate::table::{Row, Table};
use crate::text::spelling::fold;

const BEFORE_TYPE: char = ':';

/// What a change is made to. An element takes one change of each in a layout.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Slot {
    Device,
    Indicator,
    Line,
}

impl Slot {
    fn of(key: &str) -> Self {
        if key == ADD_INDICATOR.key || key == NO_INDICATOR.key {
            Self::Indicator
        } else if key == REBUILD.key {
            Self::Line
        } else {
            Self::Device
        }
    }
}

/// The change that rebuilds a section as a type of line, such as `rebuild:cable`.
pub fn rebuild_as(line_type: &str) -> String {
    format!("{}{BEFORE_TYPE}{line_type}", REBUILD.key)
}

/// Sets an element's device or its indicator in a layout, in place of any earlier such change.
pub fn set_change(study: &mut Study, layout: &str, element: &str, key: &str) {
    set_changes(study, layout, &[[element.into(), key.into()]]);
}

/// Each change is a key of [`CHANGE`], or comes from [`rebuild_as`].
fn set_changes(study: &mut Study, layout: &str, changes: &[[String; 2]]) {
    let has_type = changes.iter().any(|[_, it]| it.contains(BEFORE_TYPE));
    let type_column = has_type.then(|| columns(study, &LAYOUTS, [&REBUILD_TYPE]).1[0]);
    let (table, places) = columns(study, &LAYOUTS, [&LAYOUT, &ELEMENT, &CHANGE]);
    let [layout_column, element_column, change_column] = places;
    let mut only_naming = Vec::new();
    let mut rows_of: HashMap<(String, Slot), Vec<usize>> = HashMap::new();
    for (index, row) in table.rows.iter().enumerate() {
        if !same_name(row.cell(layout_column), layout) {
            continue;
        }
        let element = row.cell(element_column);
        if element.trim().is_empty() {
            only_naming.push(index);
        } else {
            let slot = read_choice(&CHANGE, row.cell(change_column)).map_or(Slot::Device, Slot::of);
            rows_of
                .entry((fold(element), slot))
                .or_default()
                .push(index);
        }
    }
    let last = table.rows.iter().rposition(|row| !row.is_blank());
    let mut next = last.map_or(0, |last| last + 1);
    for [element, change] in changes {
        let (key, line_type) = change.split_once(BEFORE_TYPE).unwrap_or((change, ""));
        let rows = rows_of.entry((fold(element), Slot::of(key))).or_default();
        rows.append(&mut only_naming);
        if rows.is_empty() {
            table.set_cell(next, layout_column, layout);
            rows.push(next);
            next += 1;
        }
        for &row in rows.iter() {
            table.set_cell(row, element_column, element);
            table.set_cell(row, change_column, key);
            if let Some(column) = type_column {
                table.set_cell(row, column, line_type);
            }
        }
    }
}

fn is_taken(table: &Table, column: usize, name: &str) -> bool {
    same_name(name, BASE)
        || table
            .rows
            .iter()
            .any(|row| same_name(row.cell(column), name))
}

/// Adds a layout with the changes of `original`, and shows it. Its name is `name`, numbered if
/// taken.
pub fn copy_layout(study: &mut Study, original: &str, name: &str) {
    let (table, [column]) = columns(study, &LAYOUTS, [&LAYOUT]);
    let name = unused_name(name, |name| is_taken(table, column, name));
    let rows = table
        .rows
        .iter()
        .filter(|row| same_name(row.cell(column), original));
    let copies: Vec<Row> = rows.map(|row| row.with_cell(column, &name)).collect();
    if copies.is_empty() {
        append(table, [column], [&name]);
    }
    table.rows.extend(copies);
    study.set(SHOWN_LAYOUT.key, &name);
}

/// [`copy_layout`], and then each element's change.
pub fn add_layout(study: &mut Study, original: &str, name: &str, changes: &[[String; 2]]) {
    copy_layout(study, original, name);
    let name = study.setting(SHOWN_LAYOUT.key).unwrap_or(name).to_string();
    set_changes(study, &name, changes);
}

pub fn rename_layout(study: &mut Study, old: &str, new: &str) {
    let (table, [column]) = columns(study, &LAYOUTS, [&LAYOUT]);
    let new = unused_name(new, |name| {
        !same_name(name, old) && is_taken(table, column, name)
    });
    for row in &mut table.rows {
        if same_name(row.cell(column), old) {
            *row = row.with_cell(column, &new);
        }
    }
    study.set(SHOWN_LAYOUT.key, &new);
}

pub fn delete_layout(study: &mut Study, name: &str) {
    let (table, [column]) = columns(study, &LAYOUTS, [&LAYOUT]);
    table.rows.retain(|row| !same_name(row.cell(column), name));
    study.set(SHOWN_LAYOUT.key, "");
}
