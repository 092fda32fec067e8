//! The grid's keyboard and clipboard.
//!
//! One text field lies over the current cell and always has the focus. While it is idle, its text
//! is all selected, so that typing replaces it with any keyboard or input method.
//!
//! The keys are a spreadsheet's. So that the grid is still one tab stop, Tab moves among the cells
//! only once the user has clicked or pressed another key in it, and until Escape.

use gridrel_study::export::delimited;
use gridrel_study::import::{looks_like_table, pasted_cells};
use gridrel_study::msg;
use gridrel_study::saved::link;
use gridrel_study::table::{MAX_COLUMNS, MAX_ROWS};
use leptos::html;
use leptos::prelude::*;
use web_sys::{ClipboardEvent, KeyboardEvent};

use super::geometry::{Geometry, top};
use super::grid_state::GridState;
use crate::app::language::lang;
use crate::browser::clipboard;
use crate::logic::cells::{Position, Selection};
use crate::ui::frame::shortcuts::control_letter;

const PAGE_LINES: isize = 10;
/// A caret position past the end of any text.
const END_OF_TEXT: u32 = i32::MAX as u32;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Idle,
    /// Begun by typing: the arrows leave the cell.
    Replacing,
    /// Begun by F2 or a double click: the arrows move the caret.
    Editing,
}

#[derive(Clone, Copy)]
pub struct CellEditor {
    grid: GridState,
    mode: RwSignal<Mode>,
    field: NodeRef<html::Input>,
    /// Tab moves among the cells, and not on through the page.
    holds_tab: StoredValue<bool>,
    /// The column in which a run of Tabs began, and to which Enter returns.
    first_column: StoredValue<Option<usize>>,
}

impl CellEditor {
    pub fn new(grid: GridState) -> Self {
        Self {
            grid,
            mode: RwSignal::new(Mode::Idle),
            field: NodeRef::new(),
            holds_tab: StoredValue::new(false),
            first_column: StoredValue::new(None),
        }
    }

    fn is_idle(self) -> bool {
        self.mode
            .try_get_untracked()
            .is_none_or(|mode| mode == Mode::Idle)
    }

    pub fn has_focus(self) -> bool {
        let field = self.field.get_untracked();
        field.is_some_and(|field| document().active_element().as_ref() == Some(&field))
    }

    pub fn focus(self) {
        self.holds_tab.set_value(true);
        let without_scrolling = web_sys::FocusOptions::new();
        without_scrolling.set_prevent_scroll(true);
        if let Some(field) = self.field.get_untracked() {
            let _ = field.focus_with_options(&without_scrolling);
        }
        self.show_cell();
    }

    /// Puts the current cell's text into the idle field. This cannot wait for an effect, because
    /// the next key may come first.
    fn show_cell(self) {
        if !self.is_idle() {
            return;
        }
        let Some(field) = self.field.get_untracked() else {
            return;
        };
        let anchor = self.grid.selection.get_untracked().anchor;
        field.set_value(anchor.text(&self.grid.table.read_untracked()));
        if self.has_focus() {
            let _ = field.set_selection_range(0, END_OF_TEXT);
        }
    }

    /// Moves the cursor, or extends the selection, to `end`.
    pub fn go(self, end: Position, extends: bool) {
        self.grid.selection.update(|old| {
            *old = if extends {
                Selection { end, ..*old }
            } else {
                Selection::at(end)
            }
        });
        self.first_column.set_value(None);
        self.grid.share_selection();
        self.show_cell();
    }

    pub fn begin(self) {
        self.mode.set(Mode::Editing);
        if let Some(field) = self.field.get_untracked() {
            let _ = field.set_selection_range(END_OF_TEXT, END_OF_TEXT);
        }
    }

    pub fn commit(self) {
        if !self.is_idle()
            && let Some(field) = self.field.try_get_untracked().flatten()
        {
            self.mode.set(Mode::Idle);
            self.grid
                .edit(|selection, table| selection.anchor.put(table, &field.value()));
        }
    }

    /// How far a key moves the cursor, in lines and columns.
    fn movement(self, event: &KeyboardEvent) -> Option<(isize, isize)> {
        let mode = self.mode.get_untracked();
        let forward = if event.shift_key() { -1 } else { 1 };
        let step = if event.ctrl_key() || event.meta_key() {
            isize::MAX / 2
        } else {
            1
        };
        Some(match event.key().as_str() {
            "ArrowUp" => (-step, 0),
            "ArrowDown" => (step, 0),
            "PageUp" => (-PAGE_LINES, 0),
            "PageDown" => (PAGE_LINES, 0),
            "Tab" => (0, forward),
            "Enter" => (forward, 0),
            "ArrowLeft" if mode != Mode::Editing => (0, -step),
            "ArrowRight" if mode != Mode::Editing => (0, step),
            "Home" if mode == Mode::Idle => (1 - step, -(MAX_COLUMNS as isize)),
            "End" if mode == Mode::Idle => (step - 1, MAX_COLUMNS as isize),
            _ => return None,
        })
    }

    /// Returns whether the grid used the key.
    fn handle_key(self, event: &KeyboardEvent) -> bool {
        let grid = self.grid;
        let key = event.key();
        match key.as_str() {
            "Tab" if self.is_idle() && !self.holds_tab.get_value() => return false,
            "Shift" => {}
            "Escape" if self.is_idle() => self.holds_tab.set_value(false),
            _ => self.holds_tab.set_value(true),
        }
        if let Some((lines, columns)) = self.movement(event) {
            self.commit();
            let extends = event.shift_key() && !matches!(key.as_str(), "Tab" | "Enter");
            let from = grid.selection.with_untracked(|selection| {
                if extends {
                    selection.end
                } else {
                    selection.anchor
                }
            });
            let first_column = self.first_column.get_value().unwrap_or(from.column);
            let mut start = from;
            if key == "Enter" {
                start.column = first_column;
            }
            let to = start.moved(lines, columns, &grid.table.read_untracked());
            self.go(to, extends);
            if key == "Tab" {
                self.first_column.set_value(Some(first_column));
            }
            // At either end of a row, Tab leaves the grid.
            return key != "Tab" || to != from;
        }
        match (key.as_str(), self.is_idle()) {
            ("F2", true) => self.begin(),
            ("Delete" | "Backspace", true) => grid.edit(Selection::clear),
            ("Escape", false) => self.mode.set(Mode::Idle),
            (_, true) if control_letter(event) == Some('a') => grid
                .selection
                .set(Selection::all(&grid.table.read_untracked())),
            _ => return false,
        }
        self.show_cell();
        true
    }

    fn copy(self, event: &ClipboardEvent, cuts: bool) {
        if !self.is_idle() {
            return;
        }
        let Some(data) = event.clipboard_data() else {
            return;
        };
        event.prevent_default();
        let selection = self.grid.selection.get_untracked();
        let table = self.grid.table.get_untracked();
        let text = selection.copied(&delimited::localised(self.grid.spec, &table, lang()));
        let _ = data.set_data("text/plain", &text);
        if cuts {
            self.grid.edit(Selection::clear);
        }
    }

    /// Cells go where the cursor is; a whole table, or a link, is imported as a file would be.
    fn paste(self, event: &ClipboardEvent) {
        let GridState {
            app,
            spec,
            selection,
            table,
            ..
        } = self.grid;
        let text = clipboard::pasted_text(event);
        if text.is_empty() || (!self.is_idle() && !text.contains(['\t', '\n'])) {
            return;
        }
        event.prevent_default();
        self.mode.set(Mode::Idle);
        let is_block = text.trim().contains('\n') && text.contains('\t');
        // A block pasted over an example's first cell must not leave the example's rows below it.
        let is_over_example = app.work.read_untracked().began_as_example
            && selection.get_untracked().anchor.line <= 1
            && selection.get_untracked().anchor.column == 0;
        let replaces =
            is_block && (is_over_example || app.work.read_untracked().is_untouched_example());
        if replaces
            || link::is_link(&text)
            || looks_like_table(&text)
            || (is_block && table.read_untracked().rows.is_empty())
        {
            return app.import_text(text, Some(spec.key));
        }
        let mut filled = None;
        let block = pasted_cells(&text).unwrap_or_default();
        self.grid
            .edit(|selection, table| filled = selection.paste(table, &block));
        match filled {
            Some(filled) => selection.set(filled),
            None if text.trim().is_empty() => {}
            None => app.notices.alert(msg!(
                "paste-too-large",
                rows = MAX_ROWS,
                columns = MAX_COLUMNS
            )),
        }
    }
}

#[component]
pub fn CellInput(editor: CellEditor, geometry: Memo<Geometry>) -> impl IntoView {
    let CellEditor {
        grid: GridState {
            table, selection, ..
        },
        mode,
        field,
        holds_tab,
        ..
    } = editor;
    Effect::new(move || {
        table.track();
        selection.track();
        field.track();
        editor.show_cell();
    });
    let position = move || selection.get().anchor;
    let label = move || {
        let table = table.read();
        let Position { line, column } = position();
        let row = line
            .checked_sub(1)
            .map_or(table.header_row, |row| table.row_number(row));
        t!(
            "cell-label",
            header = editor.grid.header(column),
            row = row.to_string()
        )
    };
    let style = move || {
        let Position { line, column } = position();
        format!(
            "top:{}px;{}",
            top(line),
            geometry.read().column_style(column)
        )
    };
    let on_input = move |_| {
        if editor.is_idle() {
            mode.set(Mode::Replacing);
        }
    };
    view! {
        <input
            node_ref=field
            class="typing"
            class:idle=move || mode.get() == Mode::Idle
            class:on-head=move || position().line == 0
            style=style
            aria-label=label
            autocomplete="off"
            spellcheck="false"
            on:focus=move |_| editor.show_cell()
            on:blur=move |_| {
                holds_tab.try_set_value(false);
                editor.commit();
            }
            on:input=on_input
            on:keydown=move |event| {
                if !event.is_composing() && editor.handle_key(&event) {
                    event.prevent_default();
                }
            }
            on:copy=move |event| editor.copy(&event, false)
            on:cut=move |event| editor.copy(&event, true)
            on:paste=move |event| editor.paste(&event)
        />
    }
}
