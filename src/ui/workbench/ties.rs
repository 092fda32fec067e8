//! The inspector's controls for ties: adding one, choosing how one is operated, and its capacity.

use gridrel_study::analyses::feeder::{CAPACITY_KW, CONTROL_KEYS, TIES, edit};
use gridrel_study::diagram::{Drawing, DrawnSection, DrawnTie};
use gridrel_study::spec::{Field, TableSpec};
use leptos::prelude::*;

use super::edits::{edit_selected, edit_selected_section};
use super::viewer::Viewer;
use crate::app::language::lang;
use crate::app::{App, app};
use crate::logic::import::ColumnUse;
use crate::ui::controls::{LabelledSelect, Switcher, options, word_label};
use crate::ui::inputs::label_of;

const MAX_SUGGESTIONS: usize = 80;

#[component]
pub fn NewTie(
    viewer: Viewer,
    section: Signal<DrawnSection>,
    #[prop(into)] on_done: Callback<()>,
) -> impl IntoView {
    let app = app();
    let other_end = RwSignal::new(String::new());
    let control = RwSignal::new("automatic".to_string());
    let capacity = RwSignal::new(String::new());
    let add = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let other_end = other_end.get_untracked();
        let control = control.get_untracked();
        edit_selected_section(app, viewer, |study, layout, section| {
            edit::add_tie(study, layout, &section.node, other_end.trim(), &control);
            let ties = study.table(TIES.key);
            let added = ties.and_then(|ties| ties.rows.iter().rposition(|row| !row.is_blank()));
            if let Some(row) = added {
                edit::set_capacity(study, row, &capacity.get_untracked());
            }
        });
        on_done.run(());
    };
    let suggestions = move || {
        let typed = other_end.get();
        viewer
            .with_drawing(|drawing| Some(nodes_starting_with(drawing, &typed)))
            .unwrap_or_default()
            .into_iter()
            .map(|node| view! { <option value=node></option> })
            .collect_view()
    };
    let controls = CONTROL_KEYS
        .into_iter()
        .filter(|(_, control)| control.is_some())
        .map(|(key, _)| key);
    view! {
        <form class="row" on:submit=add>
            <label class="labelled">
                <span>{move || t!("tie-from", node = &section.read().node)}</span>
                <input
                    list="nodes"
                    placeholder=t!("neighbouring-feeder")
                    on:input=move |event| other_end.set(event_target_value(&event))
                />
                <datalist id="nodes">{suggestions}</datalist>
            </label>
            <LabelledSelect
                label=t!("tie-control")
                options=options(controls, word_label)
                value=control
                on_change=move |key: String| control.set(key)
            />
            <Capacity
                table_index=Signal::stored(0)
                value=capacity
                on_change=move |text: String| capacity.set(text)
            />
            <button class="primary">{t!("add")}</button>
        </form>
    }
}

fn nodes_starting_with(drawing: &Drawing, typed: &str) -> Vec<String> {
    let typed = typed.to_lowercase();
    drawing
        .sections
        .iter()
        .map(|section| &section.node)
        .filter(|node| node.to_lowercase().starts_with(&typed))
        .take(MAX_SUGGESTIONS)
        .cloned()
        .collect()
}

#[component]
pub fn TieControls(viewer: Viewer, tie: Signal<DrawnTie>) -> impl IntoView {
    let app = app();
    let set_control = move |key: String| {
        let tie = tie.get_untracked();
        edit_selected(app, viewer, |study, drawing, _| {
            edit::set_control(study, &drawing.layout, &tie, &key)
        })
    };
    let table_index = Signal::derive(move || tie.read().table_index);
    let capacity = Signal::derive(move || {
        let (spec, row, field) = edit::capacity_cell(table_index.get());
        let table = app.table(spec.key);
        let cell = || {
            let (column, _) = column_of(app, spec, field)?;
            Some(table.rows.get(row)?.cell(column))
        };
        cell().unwrap_or("").to_string()
    });
    let set_capacity = move |text: String| {
        edit_selected(app, viewer, |study, _, _| {
            edit::set_capacity(study, table_index.get_untracked(), &text)
        })
    };
    view! {
        <Switcher
            class="segments"
            label=t!("tie-control")
            options=options(CONTROL_KEYS.map(|(key, _)| key), word_label)
            value=Signal::derive(move || tie.get().control)
            on_change=set_control
        />
        <div class="row">
            <Capacity table_index value=capacity on_change=set_capacity />
            <span class="help">{t!("tie-capacity-everywhere")}</span>
        </div>
    }
}

fn column_of(app: App, spec: &TableSpec, field: &Field) -> Option<(usize, ColumnUse)> {
    let uses = ColumnUse::of_table(spec, &app.table(spec.key));
    let mut columns = uses.into_iter().enumerate();
    columns.find(|(_, used)| used.key == field.key)
}

/// The text goes to the table as it is typed, so the label names the unit of the table's column.
#[component]
fn Capacity(
    /// As in [`DrawnTie`]. It tells which table has the tie.
    table_index: Signal<usize>,
    #[prop(into)] value: Signal<String>,
    #[prop(into)] on_change: Callback<(String,)>,
) -> impl IntoView {
    let app = app();
    let analysis = app.analysis().key;
    let label = move || {
        let (spec, _, field) = edit::capacity_cell(table_index.get());
        match column_of(app, spec, field) {
            Some((_, used)) => label_of(analysis, &used),
            None => lang().label(analysis, field.key).with_unit(),
        }
    };
    let value = Memo::new(move |_| value.get());
    view! {
        <label class="labelled" title=lang().label(analysis, CAPACITY_KW.key).help>
            <span>{label}</span>
            <input
                class="capacity"
                inputmode="decimal"
                placeholder=t!("tie-no-limit")
                prop:value=move || value.get()
                on:change=move |event| on_change.run((event_target_value(&event),))
            />
        </label>
    }
}
