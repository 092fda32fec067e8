//! The list that adds a column which a table lacks, or a table which has no tab yet.

use gridrel_study::diagnostic::Place;
use gridrel_study::text::Label;
use leptos::prelude::*;
use web_sys::{Event, HtmlSelectElement};

use super::grid_state::GridState;
use crate::app::language::lang;
use crate::logic::extras::{columns_to_add, tables_to_add};

/// Sets the value of a table's option apart from a column's.
const TABLE_PREFIX: &str = "table:";

#[component]
pub fn AddList(grid: GridState) -> impl IntoView {
    let GridState { app, spec, .. } = grid;
    let analysis = app.analysis();
    let columns = Memo::new(move |_| {
        let fields = columns_to_add(spec, &grid.table.read());
        fields.iter().map(|field| field.key).collect::<Vec<_>>()
    });
    let tables = Memo::new(move |_| {
        let specs = tables_to_add(analysis, app.work.read().study());
        let keys = specs.iter().map(|other| other.key);
        keys.filter(|&key| key != spec.key).collect::<Vec<_>>()
    });
    let option = |value: String, label: Label| {
        let text = label.with_unit();
        view! {
            <option value=value title=label.help>
                {text}
            </option>
        }
    };
    let group = move |title: String, options: Vec<_>| {
        (!options.is_empty()).then(|| view! { <optgroup label=title>{options}</optgroup> })
    };
    let groups = move || {
        let table = |key: &str| {
            let label = lang().scoped_label("input", analysis.key, key);
            option(format!("{TABLE_PREFIX}{key}"), label)
        };
        let column = |key: &str| option(key.into(), app.label(key));
        (
            group(
                t!("add-table"),
                tables.get().into_iter().map(table).collect(),
            ),
            group(
                t!("add-column"),
                columns.get().into_iter().map(column).collect(),
            ),
        )
    };
    let add = move |event: Event| {
        let list = event_target::<HtmlSelectElement>(&event);
        let value = list.value();
        list.set_value("");
        if let Some(key) = value.strip_prefix(TABLE_PREFIX) {
            app.show_table(key);
        } else if !value.is_empty() {
            app.lead_to(&Place::table(spec.key).column(&value));
        }
    };
    view! {
        <select
            class="add"
            aria-label=t!("add-input-label")
            title=t!("add-input-label")
            hidden=move || columns.read().is_empty() && tables.read().is_empty()
            on:change=add
        >
            <option value="">{t!("add-input")}</option>
            {groups}
        </select>
    }
}
