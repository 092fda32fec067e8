//! The choices that only the layers of a GIS have: how they join, and what their codes mean.

use gridrel_study::import::{CodedColumn, Connectivity, Joining};
use leptos::prelude::*;

use crate::app::app;
use crate::app::language::translate_key;
use crate::ui::controls::{Select, options};

#[component]
pub fn JoinOptions() -> impl IntoView {
    let app = app();
    let preview = app.preview;
    let draft = preview.draft;
    let has_ids = move || draft.read().map().is_some_and(|map| map.by_ids.is_some());
    let name = |way: Joining| match way {
        Joining::Ids => t!("survey-by-ids"),
        _ => t!("survey-by-geometry"),
    };
    let counts = move |way: Joining| {
        let draft = draft.read();
        let map = draft.map()?;
        let Connectivity { pieces, loops, .. } = match way {
            Joining::Ids => map.by_ids?,
            _ => map.by_geometry,
        };
        Some(t!(
            "survey-counts",
            way = name(way),
            pieces = pieces,
            loops = loops
        ))
    };
    let better = move || {
        let draft = draft.read();
        let map = draft.map().filter(|_| draft.plan.map.joining.is_none());
        map.map_or(t!("survey-join-best"), |map| {
            t!("survey-join-taken", way = name(map.joined_by))
        })
    };
    let choice = move |way: Option<Joining>| {
        let text = move || way.map_or_else(|| Some(better()), counts);
        view! {
            <label class="check" hidden=move || text().is_none()>
                <input
                    type="radio"
                    name="joining"
                    prop:checked=move || preview.plan.read().map.joining == way
                    on:change=move |_| app.change_plan(|plan, _| plan.map.joining = way)
                />
                {text}
            </label>
        }
    };
    // Memos, so that a new draft does not overwrite what is being typed.
    let tolerance = Memo::new(move |_| preview.plan.read().map.tolerance_m().to_string());
    let nodes = Memo::new(move |_| preview.plan.read().source_nodes.clone());
    let set_tolerance = move |event| {
        let metres = event_target_value(&event).parse().ok();
        app.change_plan(|plan, _| plan.map.set_tolerance_m(metres));
    };
    let set_nodes =
        move |event| app.change_plan(|plan, _| plan.source_nodes = event_target_value(&event));
    view! {
        <fieldset class="joining">
            <legend>{t!("survey-join")}</legend>
            {[None, Some(Joining::Ids), Some(Joining::Geometry)].map(choice)}
            <p class="help" hidden=has_ids>
                {t!("survey-no-ids")}
            </p>
        </fieldset>
        <label class="labelled">
            <span>{t!("survey-tolerance")}</span>
            <input type="number" min="0" step="any" prop:value=tolerance on:change=set_tolerance />
        </label>
        <label
            class="labelled"
            title=t!("survey-source-nodes-help")
            hidden=move || !has_ids() && nodes.read().is_empty()
        >
            <span>{t!("survey-source-nodes")}</span>
            <input type="text" prop:value=nodes on:change=set_nodes />
        </label>
    }
}

/// Each coded column of a layer, with a list for each of its values.
#[component]
pub fn Codes(id: StoredValue<String>) -> impl IntoView {
    let draft = app().preview.draft;
    let columns = move || {
        let draft = draft.read();
        let columns = draft.map().into_iter().flat_map(|map| &map.coded_columns);
        Vec::from_iter(columns.filter(|it| it.part == *id.read_value()).cloned())
    };
    view! {
        <For each=columns key=|it| (it.header.clone(), it.key.clone()) let:column>
            <Values column />
        </For>
    }
}

/// The lists stay in place when the files are read again, and only their choices follow.
#[component]
fn Values(column: CodedColumn) -> impl IntoView {
    let app = app();
    let keys = std::iter::once("").chain(column.choices.iter().map(String::as_str));
    let choices = options(keys, |key| match key {
        "" => t!("survey-value-unknown"),
        "open" => t!("survey-open"),
        "closed" => t!("survey-closed"),
        _ => translate_key("word", key),
    });
    let names = StoredValue::new([column.part, column.header.clone()]);
    let list = |(index, value): (usize, &gridrel_study::import::CodedValue)| {
        let meaning = Signal::derive(move || {
            let draft = app.preview.draft.read();
            let [part, header] = &*names.read_value();
            let mut columns = draft.map().into_iter().flat_map(|map| &map.coded_columns);
            let own = columns.find(|it| it.part == *part && it.header == *header);
            own.and_then(|it| it.values.get(index)?.meaning.clone())
                .unwrap_or_default()
        });
        let text = value.text.clone();
        let set = move |meaning: String| {
            let [part, header] = names.get_value();
            // A value that is read as itself is as if nothing had been chosen.
            let meaning = if meaning.is_empty() { &text } else { &meaning };
            app.change_plan(|plan, _| plan.map.read_value_as(Some(&part), &header, &text, meaning));
        };
        view! {
            <span class="code" class:unknown=move || meaning.read().is_empty()>
                <b>{value.text.clone()}</b>
                <span class="help">{format!("×{}", value.count)}</span>
                <Select
                    label=t!("survey-value", value = &value.text, header = &column.header)
                    options=choices.clone()
                    value=meaning
                    on_change=set
                />
            </span>
        }
    };
    view! {
        <div class="codes">
            <span>{t!("survey-values", header = &column.header)}</span>
            {column.values.iter().enumerate().map(list).collect_view()}
        </div>
    }
}
