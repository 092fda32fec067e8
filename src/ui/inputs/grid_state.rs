//! What the components of one table's editor share.

use std::sync::Arc;

use gridrel_study::spec::TableSpec;
use gridrel_study::table::{Column, Table};
use leptos::prelude::*;

use super::marks::Marks;
use crate::app::App;
use crate::app::language::lang;
use crate::logic::cells::{Position, Selection};
use crate::logic::rows::DrawnRows;

#[derive(Clone, Copy)]
pub struct GridState {
    pub app: App,
    pub spec: &'static TableSpec,
    pub table: Memo<Arc<Table>>,
    /// For each column whose header is a key that no file of the user's gave it, the label that is
    /// shown in its place.
    pub titles: Memo<Vec<Option<String>>>,
    pub marks: Memo<Arc<Marks>>,
    pub selection: RwSignal<Selection>,
}

impl GridState {
    pub fn new(app: App, spec: &'static TableSpec) -> Self {
        let table = Memo::new(move |_| app.table(spec.key));
        let marks = Memo::new(move |_| {
            let diagnostics = app.calculation.diagnostics.read();
            Arc::new(Marks::new(spec, &table.read(), &diagnostics, lang()))
        });
        let columns = Memo::new(move |_| table.read().columns.clone());
        let own_headers = Memo::new(move |_| app.work.read().own_headers.clone());
        let title = move |column: &Column| {
            let is_key = spec.columns.iter().any(|it| it.key == column.header);
            let is_own = own_headers.read().contains(&column.header);
            (is_key && !is_own).then(|| app.label(&column.header).with_unit())
        };
        Self {
            titles: Memo::new(move |_| columns.read().iter().map(title).collect()),
            app,
            spec,
            table,
            marks,
            selection: RwSignal::new(Selection::at(Position::FIRST)),
        }
    }

    /// A column's header, as it is shown.
    pub fn header(self, column: usize) -> String {
        let title = self.titles.read().get(column).cloned().flatten();
        title.unwrap_or_else(|| Position { line: 0, column }.text(&self.table.read()).into())
    }

    /// `None` unless the table's rows are on the diagram, and are still where it has them.
    pub fn with_drawn_rows<T>(self, read: impl FnOnce(DrawnRows) -> Option<T>) -> Option<T> {
        let Self { app, spec, .. } = self;
        if !DrawnRows::are_in(spec) {
            return None;
        }
        let report = app.calculation.report.get()?;
        let table = self.table.get();
        if !app.calculation.rows_match(&app.study(), spec.key) {
            return None;
        }
        read(DrawnRows {
            spec,
            table: &table,
            drawing: report.drawing.as_ref()?,
        })
    }

    /// Selects on the diagram what the cursor's row stands for.
    pub fn share_selection(self) {
        if !DrawnRows::are_in(self.spec) {
            return;
        }
        let row = self.selection.get_untracked().anchor.line.checked_sub(1);
        let part = untrack(|| self.with_drawn_rows(|rows| rows.part_in(row?)));
        if part != self.app.selection.get_untracked() {
            self.app.selection.set(part);
        }
    }

    pub fn edit(self, change: impl FnOnce(Selection, &mut Table)) {
        let selection = self.selection.get_untracked();
        self.app
            .edit_table(self.spec.key, |table| change(selection, table));
    }
}
