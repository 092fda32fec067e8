//! One input table: its grid, and the commands under it.

use gridrel_study::analyses::feeder::DAMAGE;
use gridrel_study::export::delimited;
use gridrel_study::fix::Fix;
use gridrel_study::spec::TableSpec;
use gridrel_study::table::Table;
use leptos::prelude::*;

use super::add::AddList;
use super::grid::Grid;
use super::grid_state::GridState;
use super::notation::Notation;
use crate::app::app;
use crate::app::language::{lang, translate};
use crate::browser::files;
use crate::logic::cells::Selection;
use crate::logic::import::ColumnUse;
use crate::ui::controls::Button;

#[component]
pub fn TableEditor(spec: &'static TableSpec) -> impl IntoView {
    let app = app();
    let grid = GridState::new(app, spec);
    let table = grid.table;
    let edit = move |change: fn(Selection, &mut Table)| move || grid.edit(change);
    let download = move |table: &Table| {
        files::download(
            &format!("{}.csv", spec.key),
            delimited::input_csv(table, lang()).as_bytes(),
        )
    };
    let copy = move || {
        let table = table.get_untracked();
        let table = delimited::localised(spec, &table, lang());
        app.copy(delimited::input_cells(&table));
    };
    let is_empty = move || table.read().rows.is_empty();
    let remark = move || {
        let (severity, text) = grid.marks.read().at(grid.selection.get().anchor)?.clone();
        Some(view! { <p class=format!("remark {}", severity.key())>{text}</p> })
    };
    let insert_row = edit(Selection::insert_row);
    let delete_rows = edit(Selection::delete_rows);
    view! {
        <p class="help">{lang().scoped_label("input", app.analysis().key, spec.key).help}</p>
        <Grid grid />
        <div role="status">{remark}</div>
        <RareColumnHelp grid />
        <Show when=move || spec.key == DAMAGE.key && table.read().is_blank()>
            <ExampleDamage />
        </Show>
        <div class="row tools">
            <Button class="quiet" label=t!("insert-row") on_press=insert_row disabled=is_empty />
            <Button class="quiet" label=t!("delete-rows") on_press=delete_rows disabled=is_empty />
            <Button
                class="quiet"
                label=t!("clear-table")
                on_press=move || app.edit(|study| study.remove_table(spec.key))
                disabled=is_empty
            />
            <AddList grid />
            <span class="grow"></span>
            <Button
                class="quiet"
                label=t!("copy")
                title=t!("copy-help")
                on_press=copy
                disabled=is_empty
            />
            <Button
                class="quiet"
                label="CSV".into()
                title=t!("csv-help")
                on_press=move || download(&table.read_untracked())
                disabled=is_empty
            />
            <Button
                class="quiet"
                label=t!("template")
                title=t!("template-help")
                on_press=move || download(&spec.template())
            />
        </div>
        <Notation grid />
    }
}

/// Says what the column under the cursor means, if it is one that few studies have.
#[component]
fn RareColumnHelp(grid: GridState) -> impl IntoView {
    let GridState { app, spec, .. } = grid;
    let uses = Memo::new(move |_| ColumnUse::of_table(spec, &grid.table.read()));
    let key = Memo::new(move |_| {
        let key = uses.read().get(grid.selection.get().anchor.column)?.key;
        let mut fields = spec.columns.iter();
        fields.any(|it| it.key == key && it.rare).then_some(key)
    });
    move || {
        let label = app.label(key.get()?);
        let name = label.with_unit();
        Some(view! { <p class="help"><b>{name}". "</b>{label.help?}</p> })
    }
}

#[component]
fn ExampleDamage() -> impl IntoView {
    let app = app();
    view! {
        <div class="row">
            <Button
                label=translate(&Fix::ExampleDamage.label())
                on_press=move || app.apply_fix(&Fix::ExampleDamage)
            />
            <p class="help">{t!("example-damage-help")}</p>
        </div>
    }
}
