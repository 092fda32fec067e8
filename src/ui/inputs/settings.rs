//! The settings of the open study, in their groups, with the presets above them.

use gridrel_study::diagnostic::Place;
use gridrel_study::fix::SKIP_BAD_ROWS;
use gridrel_study::handover::records;
use gridrel_study::import::setting_in;
use gridrel_study::spec::{Field, Preset, SettingGroup, VIEW_GROUP};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::setting::{Setting, element_id};
use crate::app::calculation::Status;
use crate::app::language::{lang, translate_key};
use crate::app::{App, app};
use crate::logic::goal::{GOAL, Spot, spot};
use crate::ui::controls::{Switcher, options};

#[component]
pub fn Settings() -> impl IntoView {
    let app = app();
    let analysis = app.analysis();
    follow_focus_requests(app);
    // An import may replace the study, and a setting typed meanwhile would go to the old one.
    let group = move |group: &'static SettingGroup| {
        // A placement's goal has its own heading, above the tables.
        let title = match group.key {
            GOAL => t!("settings-of-search"),
            key => translate_key("settings", key),
        };
        let setting = |&field: &&'static Field| {
            let is_shown = is_in_group(app, field);
            view! {
                <Show when=move || is_shown.get()>
                    <Setting field />
                </Show>
            }
        };
        let is_folded =
            group.is_rare() || group.fields.iter().any(|it| it.key == SKIP_BAD_ROWS.key);
        let fields = view! {
            <fieldset class="settings" disabled=move || app.import_jobs.is_busy()>
                <legend class:unseen=is_folded>{title.clone()}</legend>
                {group.fields.iter().map(setting).collect_view()}
            </fieldset>
        };
        if !is_folded {
            return fields.into_any();
        }
        view! {
            <details class="folded">
                <summary>{title}</summary>
                {fields}
            </details>
        }
        .into_any()
    };
    // The recorded indices have their fields beside the answer.
    let is_elsewhere = |group: &SettingGroup| {
        let is_record = |field: &&Field| records::SETTINGS.contains(&field.key);
        group.key == VIEW_GROUP || group.fields.iter().all(is_record)
    };
    let groups = analysis.settings.iter().filter(move |it| !is_elsewhere(it));
    view! {
        <Show when=move || !analysis.settings.is_empty()>
            <h2>{t!("heading-settings")}</h2>
        </Show>
        <UnknownSettings />
        <Show when=move || !analysis.presets.is_empty()>
            <Presets />
        </Show>
        {groups.map(group).collect_view()}
    }
}

/// Whether a setting is shown in its group. One that does not bear on the goal is shown once a
/// message is about it, and stays while it has a value, so as not to vanish as it is corrected.
fn is_in_group(app: App, field: &'static Field) -> Memo<bool> {
    let state = Memo::new(move |before: Option<&(Spot, bool)>| {
        let work = app.work.read();
        let spot = spot(work.study(), field.key);
        if spot != Spot::Nowhere {
            return (spot, spot == Spot::InGroup);
        }
        let place = Place::setting(field.key);
        let is_remarked = app.calculation.status.get() != Status::Running
            && (app.calculation.diagnostics.read().iter()).any(|it| it.place == place);
        let stays = before == Some(&(spot, true)) && work.study().setting(field.key).is_some();
        (spot, is_remarked || stays)
    });
    Memo::new(move |_| state.get().1)
}

/// A file may hold a setting that the analysis does not have. Each gets a button that removes it.
#[component]
fn UnknownSettings() -> impl IntoView {
    let app = app();
    let analysis = app.analysis();
    let keys = move || -> Vec<String> {
        let is_unknown = |key: &&String| analysis.all_settings().all(|field| field.key != *key);
        let work = app.work.read();
        work.study()
            .settings
            .keys()
            .filter(is_unknown)
            .cloned()
            .collect()
    };
    let button = move |key: String| {
        let id = element_id(&key);
        let label = t!("remove-setting", key = &key);
        view! {
            <button id=id on:click=move |_| app.edit(|study| study.set(&key, ""))>
                {label}
            </button>
        }
    };
    view! { <For each=keys key=Clone::clone children=button /> }
}

#[component]
fn Presets() -> impl IntoView {
    let app = app();
    let analysis = app.analysis();
    let presets = analysis.presets;
    let is_applied = move |preset: &&Preset| {
        let work = app.work.read();
        let mut values = preset.values.iter();
        values
            .all(|(key, value)| work.study().setting(key).unwrap_or("").replace(',', ".") == *value)
    };
    let current = Signal::derive(move || match presets.iter().find(is_applied) {
        Some(preset) => preset.key.to_string(),
        None => String::new(),
    });
    let apply = move |key: String| {
        if let Some(preset) = presets.iter().find(|preset| preset.key == key) {
            app.edit(|study| {
                for field in analysis.all_settings() {
                    if let Some((key, value)) = preset.values.iter().find(|it| it.0 == field.key) {
                        study.set(key, &setting_in(lang(), field, value));
                    }
                }
            });
        }
    };
    let keys = presets.iter().map(|preset| preset.key);
    view! {
        <Switcher
            class="segments"
            label=t!("presets")
            options=options(keys, |key| translate_key("preset", key))
            value=current
            on_change=apply
        />
    }
}

/// Focuses the setting that a diagnostic is about, when the user follows its link.
fn follow_focus_requests(app: App) {
    Effect::new(move || {
        if let Some(place) = app.focus_request.get()
            && let Some(key) = &place.column
            && place == Place::setting(key)
            && let Some(element) = document().get_element_by_id(&element_id(key))
            && let Some(element) = element.dyn_ref::<HtmlElement>()
        {
            if let Ok(Some(fold)) = element.closest("details") {
                let _ = fold.set_attribute("open", "");
            }
            let _ = element.focus();
            app.focus_request.set(None);
        }
    });
}
