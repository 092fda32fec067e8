//! A table's cells. Only those in view are on the page, so its size does not matter.

use gridrel_study::input::header::{Match, Matcher};
use gridrel_study::spec::Kind;
use leptos::html;
use leptos::prelude::*;
use web_sys::MouseEvent;

use super::cell_editor::{CellEditor, CellInput};
use super::geometry::{Geometry, HEAD, LINE, top};
use super::grid_line::line_view;
use super::grid_state::GridState;
use super::marks::position_of;
use super::meaning::{Meaning, label_of};
use crate::app::language::lang;
use crate::browser::size::size_of;
use crate::logic::cells::Selection;
use crate::logic::import::ColumnUse;

#[component]
pub fn Grid(grid: GridState) -> impl IntoView {
    let GridState {
        app,
        spec,
        table,
        selection,
        ..
    } = grid;
    let frame = NodeRef::<html::Div>::new();
    let editor = CellEditor::new(grid);
    let size = size_of(frame);
    let scroll = RwSignal::new([0; 2]);
    let is_dragging = StoredValue::new(false);
    let headers = Memo::new(move |_| table.read().columns.clone());
    let uses = Memo::new(move |_| ColumnUse::of_table(spec, &table.read()));
    let labels = Memo::new(move |_| {
        let label = |used: &ColumnUse| label_of(app, used);
        uses.read().iter().map(label).collect::<Vec<_>>()
    });
    let geometry =
        Memo::new(move |_| Geometry::new(&table.read(), &grid.titles.read(), &labels.read()));
    let in_view = Memo::new(move |_| geometry.read().in_view(scroll.get(), size.get()));
    let columns = Memo::new(move |_| in_view.get().1);
    let numeric = Memo::new(move |_| {
        let is_numeric = |found: &Match| {
            found
                .field()
                .is_some_and(|field| matches!(field.kind, Kind::Number(_)))
        };
        Matcher::new(spec)
            .columns(&headers.read())
            .iter()
            .map(is_numeric)
            .collect::<Vec<_>>()
    });

    keep_selection_in_table(grid);
    let picked = follow_diagram(grid, editor);
    let is_on_show = Memo::new(move |_| size.get()[0] > 0);
    scroll_to_selection(grid, frame, geometry, is_on_show);
    follow_focus_requests(grid, frame, editor);

    let position_under = move |event: &MouseEvent| {
        let frame = frame.get_untracked()?;
        let target = event_target::<web_sys::Element>(event);
        let corner = frame.get_bounding_client_rect();
        let at = [
            event.client_x() - corner.left() as i32 - 1,
            event.client_y() - corner.top() as i32 - 1,
        ];
        let is_cell = at[0] < frame.client_width()
            && at[1] < frame.client_height()
            && !(LINE..HEAD).contains(&at[1]);
        let is_control = target.matches("select, option, input").unwrap_or(false);
        if !is_cell || is_control {
            return None;
        }
        let scroll = [frame.scroll_left(), frame.scroll_top()];
        Some(geometry.read_untracked().position_at(at, scroll))
    };
    let press = move |event: MouseEvent| {
        let Some(position) = position_under(&event) else {
            return;
        };
        event.prevent_default();
        editor.commit();
        editor.go(position, event.shift_key());
        editor.focus();
        is_dragging.set_value(event.button() == 0);
    };
    let drag = move |event: MouseEvent| {
        if event.buttons() != 1 {
            is_dragging.set_value(false);
        }
        if is_dragging.get_value()
            && let Some(position) = position_under(&event)
            && position != selection.get_untracked().end
        {
            editor.go(position, true);
        }
    };
    let double_click = move |event: MouseEvent| {
        if position_under(&event).is_some() {
            editor.begin();
        }
    };
    let scrolled = move |_| {
        if let Some(frame) = frame.get_untracked() {
            scroll.set([frame.scroll_left(), frame.scroll_top()]);
        }
    };
    let extent = move || {
        let [width, height] = geometry.read().size();
        let margin = geometry.read().margin();
        format!("width:{width}px;height:{height}px;--margin:{margin}px")
    };
    // `None` for a single cell, so that moving the cursor draws no line again.
    let block = Memo::new(move |_| {
        Some(selection.get()).filter(|selection| selection.anchor != selection.end)
    });
    let headed_columns = move || {
        let count = headers.read().len();
        columns.get().filter(move |&column| column < count)
    };
    let line = move |line: usize| {
        line_view(
            grid,
            block.get(),
            line,
            columns.get(),
            &geometry.read(),
            &numeric.read(),
        )
    };
    let mark = move |line: usize| {
        let style = format!("top:{}px;width:{}px", top(line), geometry.read().size()[0]);
        view! { <div class="picked" style=style></div> }
    };
    view! {
        <div
            class="grid"
            node_ref=frame
            on:scroll=scrolled
            on:mousedown=press
            on:mousemove=drag
            on:dblclick=double_click
        >
            <div
                class="extent"
                style=extent
                role="table"
                aria-label=lang().scoped_label("input", app.analysis().key, spec.key).name
                aria-rowcount=move || table.read().rows.len() + 2
            >
                <div class="head" role="rowgroup">
                    {move || line(0)}
                    <div class="line meanings" role="row">
                        <div class="number" role="cell" title=t!("read-as")>
                            "↳"
                        </div>
                        <For each=headed_columns key=|column| *column let:column>
                            <div
                                role="cell"
                                class:merged=move || geometry.read().is_merged(column)
                                style=move || geometry.read().column_style(column)
                            >
                                <Meaning grid uses column />
                            </div>
                        </For>
                    </div>
                </div>
                <div role="rowgroup">{move || in_view.get().0.map(line).collect_view()}</div>
            </div>
            {move || picked.get().map(mark)}
            <CellInput editor geometry />
        </div>
    }
}

/// A table can shrink under the selection.
fn keep_selection_in_table(grid: GridState) {
    Effect::new(move || {
        let table = grid.table.get();
        let old = grid.selection.get_untracked();
        let new = Selection {
            anchor: old.anchor.clamped(&table),
            end: old.end.clamped(&table),
        };
        if new != old {
            grid.selection.set(new);
        }
    });
}

/// Returns the line of what is selected on the diagram. The cursor goes there too, unless the user
/// is at work in the grid.
fn follow_diagram(grid: GridState, editor: CellEditor) -> Memo<Option<usize>> {
    let picked = Memo::new(move |_| {
        let part = grid.app.selection.get()?;
        grid.with_drawn_rows(|rows| {
            // A node may have several loads.
            let own = grid.selection.get().anchor.line.checked_sub(1);
            let own = own.filter(|&row| rows.part_in(row).as_ref() == Some(&part));
            Some(own.or_else(|| rows.row_of(&part))? + 1)
        })
    });
    Effect::new(move || {
        let mut cursor = grid.selection.get_untracked().anchor;
        if let Some(line) = picked.get()
            && line != cursor.line
            && !editor.has_focus()
        {
            cursor.line = line;
            grid.selection.set(Selection::at(cursor));
        }
    });
    picked
}

fn scroll_to_selection(
    grid: GridState,
    frame: NodeRef<html::Div>,
    geometry: Memo<Geometry>,
    is_on_show: Memo<bool>,
) {
    Effect::new(move || {
        let end = grid.selection.get().end;
        let Some(frame) = frame.get().filter(|_| is_on_show.get()) else {
            return;
        };
        let scroll = [frame.scroll_left(), frame.scroll_top()];
        let size = [frame.client_width(), frame.client_height()];
        let [left, top] = geometry.read_untracked().scroll_to(end, scroll, size);
        frame.scroll_to_with_x_and_y(left.into(), top.into());
    });
}

/// Selects the cell that a diagnostic is about, when the user follows its link.
fn follow_focus_requests(grid: GridState, frame: NodeRef<html::Div>, editor: CellEditor) {
    Effect::new(move || {
        let Some(place) = grid.app.focus_request.get() else {
            return;
        };
        if place.table.as_deref() != Some(grid.spec.key) {
            return;
        }
        let Some(frame) = frame.get() else {
            return;
        };
        grid.app.focus_request.set(None);
        let position = position_of(grid.spec, &grid.table.read_untracked(), &place);
        editor.go(position, false);
        editor.focus();
        if let Some(inputs) = frame.parent_element() {
            inputs.scroll_into_view();
        }
    });
}
