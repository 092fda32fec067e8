//! Every file and sheet, with the table that it is taken for.

use gridrel_study::diagnostic::SETTINGS;
use gridrel_study::import::{Fate, LAYER_ROLES, PartPreview, SKIP};
use leptos::prelude::*;

use super::{Selected, part_name};
use crate::app::app;
use crate::app::language::{lang, translate, translate_key};
use crate::ui::controls::{Select, options};

#[component]
pub fn PartList(selected: Selected) -> impl IntoView {
    let draft = app().preview.draft;
    // A part keeps its place when it is left out. Those that are used at first come first.
    let ids = Memo::new(move |earlier: Option<&Vec<String>>| {
        let draft = draft.read();
        let mut parts: Vec<&PartPreview> = draft.opened.parts.iter().collect();
        parts.sort_by_cached_key(|part| {
            let place = earlier.and_then(|ids| ids.iter().position(|id| *id == part.id));
            let is_left_out = matches!(part.fate, Fate::LeftOut { .. });
            (place.unwrap_or(usize::MAX), is_left_out)
        });
        Vec::from_iter(parts.into_iter().map(|part| part.id.clone()))
    });
    view! {
        <ul class="parts" aria-label=t!("preview-parts")>
            <For each=move || ids.get() key=Clone::clone let:id>
                <PartItem id selected />
            </For>
        </ul>
    }
}

#[component]
fn PartItem(id: String, selected: Selected) -> impl IntoView {
    let app = app();
    let draft = app.preview.draft;
    let id = StoredValue::new(id);
    let text = move |of: fn(&PartPreview) -> String| {
        move || {
            draft
                .read()
                .part(&id.read_value())
                .map(of)
                .unwrap_or_default()
        }
    };
    let name = text(part_name);
    let table = text(|part| match &part.fate {
        Fate::Table(key) | Fate::Layer(key) => key.clone(),
        Fate::LeftOut { .. } => SKIP.into(),
        _ => String::new(),
    });
    let class = text(|part| match part.fate {
        Fate::Unreadable => "unreadable".into(),
        Fate::LeftOut { .. } => "left-out".into(),
        _ => "taken".into(),
    });
    let rows = text(|part| match part.row_count {
        0 => String::new(),
        count => t!("count-of-rows", count = count),
    });
    let reason = text(|part| lang().text_without_flags(&part.reason));
    let tables = Signal::derive(move || {
        let draft = draft.read();
        let analysis = draft.analysis();
        let part = draft.part(&id.read_value());
        let fate = part.map(|part| &part.fate);
        let is_layer = part.is_some_and(|part| part.is_layer);
        let mut keys = vec![""];
        if is_layer {
            keys.extend(LAYER_ROLES);
        } else if fate != Some(&Fate::Network) {
            keys.extend(analysis.tables.iter().map(|spec| spec.key));
            keys.push(SETTINGS);
        }
        keys.push(SKIP);
        options(keys, |key| match (key, fate) {
            ("", Some(Fate::Network)) => t!("part-network"),
            ("", Some(Fate::Unreadable)) => t!("part-unreadable"),
            ("", _) => t!("detected"),
            (SETTINGS, _) => t!("heading-settings"),
            (SKIP, _) => t!("part-left-out"),
            _ if is_layer => translate_key("role", key),
            _ => lang().scoped_label("input", analysis.key, key).name,
        })
    });
    let take_as = move |table: String| {
        selected.set(id.get_value());
        app.change_plan(|plan, _| plan.take_as(&id.read_value(), &table));
    };
    let is_selected = move || (*selected.read() == *id.read_value()).to_string();
    view! {
        <li class=class>
            <button
                aria-pressed=is_selected
                title=text(|part| translate(&part.label))
                on:click=move |_| selected.set(id.get_value())
            >
                <b>{name}</b>
                " "
                <span class="help">{rows}</span>
            </button>
            <Select
                label=t!("part-table", name = untrack(name))
                options=tables
                value=Signal::derive(table)
                on_change=take_as
            />
            <p class="help" title=reason>
                {reason}
            </p>
        </li>
    }
}
