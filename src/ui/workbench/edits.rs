//! Edits to the study that the user makes through the diagram.

use gridrel_study::Study;
use gridrel_study::analyses::feeder::{SECTIONS, TIES};
use gridrel_study::diagram::{Drawing, DrawnSection, Part as DiagramPart};
use leptos::prelude::*;

use super::viewer::Viewer;
use crate::app::App;

/// Does nothing if rows were added or deleted since the diagram was drawn, because the drawing
/// would then point at the wrong rows.
pub fn edit_selected(
    app: App,
    viewer: Viewer,
    change: impl FnOnce(&mut Study, &Drawing, DiagramPart),
) {
    let study = app.study();
    let rows_match = |table: &str| app.calculation.rows_match(&study, table);
    if !rows_match(SECTIONS.key) || !rows_match(TIES.key) {
        return;
    }
    let report = viewer.report.get_untracked();
    if let Some(drawing) = &report.drawing
        && let Some(part) = untrack(|| viewer.selected_in_whole())
    {
        app.edit(|study| change(study, drawing, part));
    }
}

/// `change` is given the name of the layout on show, and the selected section.
pub fn edit_selected_section(
    app: App,
    viewer: Viewer,
    change: impl FnOnce(&mut Study, &str, &DrawnSection),
) {
    edit_selected(app, viewer, |study, drawing, part| {
        if let DiagramPart::Section(index) = part {
            change(study, &drawing.layout, &drawing.sections[index]);
        }
    });
}
