//! The diagram's edits, as changes to the study's tables, so that they can be seen, undone and
//! saved like any other.

use gridrel_core::Study;
use gridrel_core::drawing::{Drawing, DrawnSection, DrawnTie};
use gridrel_core::edit::{append, columns, find_column, same_name, set_cell, unused_name};
use gridrel_core::layouts::{NONE, set_change};
use gridrel_core::spec::{Field, TableSpec};
use gridrel_core::text::Lang;

use super::editing::{Editor, Target, Tongue};
use super::spec::*;
use super::ties::FIRST_SECTION_INDEX;

/// `device` is one of [`DEVICE_KEYS`].
pub fn set_device(study: &mut Study, layout: &str, section: &DrawnSection, device: &str) {
    if layout == BASE {
        let cell = if device == NONE.key { "" } else { device };
        set_cell(study, &SECTIONS, section.table_index, &DEVICE, cell);
    } else {
        set_change(study, layout, &section.id, device);
    }
}

pub fn set_indicator(study: &mut Study, layout: &str, section: &DrawnSection, fitted: bool) {
    if layout == BASE {
        let cell = if fitted { "yes" } else { "" };
        set_cell(study, &SECTIONS, section.table_index, &INDICATOR, cell);
    } else {
        set_change(study, layout, &section.id, key_of(&INDICATOR_KEYS, fitted));
    }
}

/// Renames the feeder whose first section is at that place in the table, if there still is one.
pub fn name_feeder(study: &mut Study, first_section: usize, name: &str) {
    let sections = study.table(SECTIONS.key);
    if sections.is_none_or(|table| first_section >= table.rows.len()) {
        return;
    }
    let (table, [column]) = columns(study, &SECTIONS, [&FEEDER_NAME]);
    let old = table.rows[first_section].cell(column).trim().to_string();
    for row in 0..table.rows.len() {
        let has_old = !old.is_empty() && same_name(table.rows[row].cell(column).trim(), &old);
        if row == first_section || has_old {
            table.set_cell(row, column, name);
        }
    }
}

/// Fills the column in every row, because an empty cell means no once any cell says yes.
pub fn set_candidate(study: &mut Study, drawing: &Drawing, changed: usize, is_candidate: bool) {
    let tongue = Tongue::of(study, &SECTIONS, Lang::En);
    let [yes, no] = ["yes", "no"].map(|key| tongue.word(key));
    let (table, [column]) = columns(study, &SECTIONS, [&CANDIDATE]);
    for (index, section) in drawing.sections.iter().enumerate() {
        let is_candidate = if index == changed {
            is_candidate
        } else {
            section.candidate
        };
        table.set_cell(
            section.table_index,
            column,
            if is_candidate { &yes } else { &no },
        );
    }
}

/// `control` is one of [`CONTROL_KEYS`].
pub fn set_control(study: &mut Study, layout: &str, tie: &DrawnTie, control: &str) {
    if layout != BASE {
        set_change(study, layout, &tie.id, control);
    } else if let Some(row) = tie.table_index.checked_sub(FIRST_SECTION_INDEX) {
        set_cell(study, &SECTIONS, row, &TIE_CONTROL, control);
    } else {
        set_cell(study, &TIES, tie.table_index, &CONTROL, control);
    }
}

/// The table, the row and the column for the capacity of the tie with that `table_index`.
pub fn capacity_cell(table_index: usize) -> (&'static TableSpec, usize, &'static Field) {
    match table_index.checked_sub(FIRST_SECTION_INDEX) {
        Some(row) => (&SECTIONS, row, &TIE_CAPACITY_KW),
        None => (&TIES, table_index, &CAPACITY_KW),
    }
}

/// It holds in every layout. An empty text is no limit, and adds no column.
pub fn set_capacity(study: &mut Study, table_index: usize, text: &str) {
    let (spec, row, field) = capacity_cell(table_index);
    let table = study.table(spec.key);
    let has_column = table.is_some_and(|table| find_column(table, spec, field.key).is_some());
    if has_column || !text.trim().is_empty() {
        set_cell(study, spec, row, field, text.trim());
    }
}

/// A tie to another node, or with `to` empty to a neighbouring feeder. Added to a layout other than
/// the base, it exists in that layout only.
pub fn add_tie(study: &mut Study, layout: &str, from: &str, to: &str, control: &str) {
    // A study that is refused has no trunk to keep.
    let _ = Editor::new(study, Lang::En, Target::AsBuilt).mark_trunk();
    let (table, places) = columns(study, &TIES, [&ID, &FROM, &TO, &CONTROL]);
    let stem = format!("tie {from} {to}");
    let id = unused_name(stem.trim_end(), |id| {
        table
            .rows
            .iter()
            .any(|row| same_name(row.cell(places[0]), id))
    });
    if layout == BASE {
        append(table, places, [&id, from, to, control]);
    } else {
        append(table, places, [&id, from, to, NONE.key]);
        set_change(study, layout, &id, control);
    }
}
