//! The Open dialog's list of autosaved studies.

use gridrel_study::export::reference::example_title;
use gridrel_study::text::Lang;
use gridrel_study::{analyses, msg};
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;

use crate::app::language::{lang, translate_key};
use crate::app::notices::{Notice, Topic};
use crate::app::{app, title};
use crate::browser::storage::{Entry, Listing};
use crate::ui::controls::{Button, Icon, IconButton};

#[component]
pub fn Recent() -> impl IntoView {
    let app = app();
    let listing = RwSignal::new(Ok(Listing::default()));
    let refresh = move || {
        spawn_local(async move {
            // The dialog may be closed by the time that storage answers.
            listing.try_set(app.autosave.list().await);
        })
    };
    refresh();
    let entries = move || match listing.get() {
        Ok(listing) => listing.entries,
        Err(_) => Vec::new(),
    };
    let problem = move || {
        let text = match listing.get() {
            Ok(listing) if listing.has_damaged => t!("some-autosaves-damaged"),
            Ok(_) => return None,
            Err(_) => t!("storage-unread"),
        };
        Some(view! { <p class="caution" role="alert">{text}</p> })
    };
    // These are only in this tab's memory.
    let unsaved = move || -> Vec<(u32, String)> {
        app.autosave.status.track();
        let shelf = app.shelf.read();
        let works = shelf
            .iter()
            .rev()
            .filter(|work| app.autosave.is_unsaved(work));
        works.map(|work| (work.key, title(work))).collect()
    };
    let in_memory = move |(key, name): (u32, String)| {
        view! {
            <li>
                <button class="choice" on:click=move |_| app.return_to(key)>
                    <b>{name}</b>
                    <span>{t!("kept-failed")}</span>
                </button>
            </li>
        }
    };
    view! {
        {problem}
        <Show when=move || !entries().is_empty() || !unsaved().is_empty()>
            <h3>{t!("recent")}</h3>
            <ul class="choices recent">
                {move || unsaved().into_iter().map(in_memory).collect_view()}
                <For each=entries key=|entry| entry.id.clone() let:entry>
                    <SavedStudy entry on_deleted=refresh />
                </For>
            </ul>
        </Show>
    }
}

#[component]
fn SavedStudy(entry: Entry, #[prop(into)] on_deleted: Callback<()>) -> impl IntoView {
    let app = app();
    let name = study_name(&entry);
    let description = format!("{} · {}", analysis_name(&entry), local_time(entry.saved_at));
    let id = StoredValue::new(entry.id);
    let is_confirming = RwSignal::new(false);
    let open = move |_| {
        let id = id.get_value();
        spawn_local(async move {
            app.autosave.flush().await;
            app.dialog.set(None);
            app.autosave.open_record(app, &id).await;
        });
    };
    let delete = move || {
        let id = id.get_value();
        spawn_local(async move {
            match app.autosave.delete(app, &id).await {
                Ok(()) => _ = on_deleted.try_run(()),
                Err(error) => {
                    app.dialog.set(None);
                    let notice = Notice::alert(Topic::ActionFailed, msg!("autosave-not-deleted"));
                    app.notices.post(notice.with_detail(error));
                }
            }
        });
    };
    let delete_label = t!("forget-study", name = &name);
    let ask = move || is_confirming.set(true);
    let first_button = move || {
        view! { <IconButton icon=Icon::Close label=delete_label.clone() on_press=ask /> }
    };
    view! {
        <li>
            <button class="choice" on:click=open>
                <b>{name}</b>
                <span>{description}</span>
            </button>
            <Show when=move || is_confirming.get() fallback=first_button>
                <Button label=t!("delete-for-good") on_press=delete />
            </Show>
        </li>
    }
}

fn analysis_name(entry: &Entry) -> String {
    match analyses::find(&entry.analysis) {
        Some(analysis) => translate_key("analysis", analysis.key),
        None => entry.analysis.clone(),
    }
}

fn study_name(entry: &Entry) -> String {
    if !entry.name.is_empty() {
        return entry.name.clone();
    }
    match (analyses::find(&entry.analysis), &entry.example) {
        (Some(analysis), Some(example)) if !example.is_empty() => {
            example_title(analysis, example, lang())
        }
        _ => analysis_name(entry),
    }
}

fn local_time(milliseconds: f64) -> String {
    let locale = match lang() {
        // Plain `en` would put the month first.
        Lang::En => "en-GB",
        other => other.code(),
    };
    let date = js_sys::Date::new(&milliseconds.into());
    date.to_locale_string(locale, &JsValue::UNDEFINED).into()
}
