//! A part's columns, with what each is read as, over its first rows and its rows with problems.

use gridrel_study::import::{Fate, layer_spec};
use gridrel_study::input::header::Matcher;
use gridrel_study::spec::TableSpec;
use gridrel_study::table::Column;
use gridrel_study::text::clip;
use leptos::prelude::*;

use crate::app::app;
use crate::app::language::{lang, translate_key};
use crate::logic::import::{ColumnUse, Draft, ShownRow, field_key};
use crate::ui::controls::{Options, Select, options};

const MAX_CELL_CHARACTERS: usize = 40;

/// A column of the part, and its place and its use in the study's table if the part is in one.
#[derive(Clone, Default)]
struct Head {
    header: String,
    in_table: Option<(&'static TableSpec, usize, ColumnUse)>,
}

fn heads(draft: &Draft, id: &str) -> Vec<Head> {
    let Some(part) = draft.part(id) else {
        return Vec::new();
    };
    if let Fate::Layer(role) = &part.fate
        && let Some(spec) = layer_spec(role)
    {
        let matches = Matcher::new(spec).columns(&part.columns);
        let head = |(place, column): (usize, &Column)| Head {
            header: clip(&column.header, MAX_CELL_CHARACTERS),
            in_table: Some((spec, place, ColumnUse::of_match(&matches[place]))),
        };
        return part.columns.iter().enumerate().map(head).collect();
    }
    let table = draft.table_of(part);
    let spec = table.and_then(|table| draft.analysis().table(&table.name));
    let uses = spec
        .zip(table)
        .map(|(spec, table)| ColumnUse::of_table(spec, table));
    let head = |(column, place): (&Column, Option<usize>)| {
        let in_table = || Some((spec?, place?, *uses.as_ref()?.get(place?)?));
        Head {
            header: clip(&column.header, MAX_CELL_CHARACTERS),
            in_table: in_table(),
        }
    };
    let places = draft.places_in_table(part);
    part.columns.iter().zip(places).map(head).collect()
}

#[component]
pub fn Sample(id: StoredValue<String>) -> impl IntoView {
    let draft = app().preview.draft;
    // Each new draft sets the lists again, since it may have overruled a choice.
    let heads =
        Memo::new_with_compare(move |_| heads(&draft.read(), &id.read_value()), |_, _| true);
    let rows = move || {
        let draft = draft.read();
        let part = draft.part(&id.read_value());
        let rows = part.map_or(Vec::new(), |part| draft.rows_to_show(part));
        rows.into_iter()
            .map(|it| row(it, &heads.read()))
            .collect_view()
    };
    view! {
        <div
            class="sample"
            role="group"
            tabindex="0"
            aria-label=t!("read-as")
            hidden=move || heads.read().is_empty()
        >
            <table>
                <thead>
                    <tr>
                        <td class="number"></td>
                        <For each=move || 0..heads.read().len() key=|column| *column let:column>
                            <ColumnHead id heads column />
                        </For>
                    </tr>
                </thead>
                <tbody>{rows}</tbody>
            </table>
        </div>
    }
}

fn row(row: ShownRow, heads: &[Head]) -> impl IntoView + use<> {
    let cell = |(column, (text, head)): (usize, (&String, &Head))| {
        let class = match (row.problem, head.in_table) {
            (Some((severity, Some(own))), _) if own == column => severity.key(),
            (_, Some((_, _, used))) if used.key == Column::IGNORED => "unused",
            _ => "",
        };
        view! { <td class=class>{clip(text, MAX_CELL_CHARACTERS)}</td> }
    };
    let cells = row.cells.iter().zip(heads).enumerate();
    let severity = row.problem.map_or("", |(severity, _)| severity.key());
    view! {
        <tr>
            <td class=format!("number {severity}")>{row.number}</td>
            {cells.map(cell).collect_view()}
        </tr>
    }
}

#[component]
fn ColumnHead(id: StoredValue<String>, heads: Memo<Vec<Head>>, column: usize) -> impl IntoView {
    let app = app();
    let head = move || heads.read().get(column).cloned().unwrap_or_default();
    let used = move || {
        head()
            .in_table
            .map_or(ColumnUse::UNUSED, |(_, _, used)| used)
    };
    let read_as = move |meaning: String| {
        let Some((spec, place, _)) = untrack(head).in_table else {
            return;
        };
        let holds = |head: &Head| {
            (head.in_table).is_some_and(|(.., it)| it.is_declared && it.key == field_key(&meaning))
        };
        let holder = heads.read_untracked().iter().position(holds);
        let id = id.get_value();
        app.change_plan(|plan, draft| match draft.part(&id).map(|part| &part.fate) {
            Some(Fate::Layer(role)) => {
                // The role was perhaps guessed from the columns, and must not change with them.
                plan.take_as(&id, role);
                plan.choose_column(&id, role, place, &meaning, holder);
            }
            _ => plan.read_column_as(draft, spec.key, place, &meaning),
        });
    };
    let meanings = Signal::derive(move || {
        let analysis = app.preview.draft.read().analysis().key;
        let in_table = head().in_table;
        in_table.map_or(Vec::new(), |(spec, _, _)| meanings(analysis, spec))
    });
    let unit = Signal::derive(move || {
        let used = used();
        match used.unit {
            Some(unit) => format!("{}:{}", used.key, unit.key),
            None => used.key.into(),
        }
    });
    view! {
        <th scope="col" class:unused=move || used().key == Column::IGNORED>
            <span>{move || head().header}</span>
            <Show when=move || head().in_table.is_some()>
                <Select
                    label=t!("column-meaning", number = column + 1)
                    options=meanings
                    value=Signal::derive(move || used().key.to_string())
                    on_change=read_as
                />
            </Show>
            <Show when=move || { used().units.len() > 1 }>
                <Select
                    label=t!("column-unit", number = column + 1)
                    options=Signal::derive(move || units(used()))
                    value=unit
                    on_change=read_as
                />
            </Show>
        </th>
    }
}

fn meanings(analysis: &str, spec: &TableSpec) -> Options {
    let fields = spec.columns.iter().copied().chain(spec.others);
    let mut keys = vec![Column::IGNORED];
    keys.extend(fields.map(|field| field.key));
    keys.push(Column::UNIT);
    options(keys, |key| match key {
        Column::IGNORED => t!("not-used"),
        Column::UNIT => t!("column-of-units"),
        _ => {
            let label = lang().label(analysis, key);
            let mut fields = spec.columns.iter();
            // The list of units, where there is one, says the rest.
            if fields.any(|field| field.key == key && field.units.len() > 1) {
                label.name
            } else {
                label.with_unit()
            }
        }
    })
}

/// The bare key leaves the unit to the file.
fn units(used: ColumnUse) -> Options {
    let own = if used.has_unit_by_row() {
        t!("unit-by-row")
    } else {
        t!("detected")
    };
    let mut units = vec![(used.key.to_string(), own)];
    for unit in used.units {
        let meaning = format!("{}:{}", used.key, unit.key);
        units.push((meaning, translate_key("unit", unit.key)));
    }
    units
}
