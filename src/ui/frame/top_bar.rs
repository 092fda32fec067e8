//! The study's name, and what can be done with the study as a whole.

use gridrel_study::msg;
use gridrel_study::text::Lang;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use crate::app::autosave::SaveStatus;
use crate::app::{Dialog, app, language, title};
use crate::browser::files;
use crate::logic::work::Work;
use crate::ui::controls::{Button, Icon, IconButton, Select, options};

const FILE_INPUT: &str = "files";

pub fn choose_files() {
    let input = document()
        .get_element_by_id(FILE_INPUT)
        .and_then(|input| input.dyn_into::<HtmlInputElement>().ok());
    if let Some(input) = input {
        input.click();
    }
}

#[component]
pub fn TopBar(lang: RwSignal<Lang>) -> impl IntoView {
    let app = app();
    let name = Memo::new(move |_| (app.work.read().key, app.work.read().study().name.clone()));
    let rename = move |event| {
        let name = event_target_value(&event);
        app.edit(|study| study.name = name.trim().into());
    };
    let activity = move || {
        if app.import_jobs.is_busy() {
            return t!("reading-files");
        }
        match app.autosave.status.get() {
            SaveStatus::NothingToSave => String::new(),
            SaveStatus::Saving => t!("kept-saving"),
            SaveStatus::Saved => t!("kept-saved"),
            SaveStatus::Failed => t!("kept-failed"),
        }
    };
    let take_files = move |event: web_sys::Event| {
        let input: HtmlInputElement = event_target(&event);
        app.import_files(files::listed(input.files()));
        // So that the same file can be chosen again once it is corrected.
        input.set_value("");
    };
    let set_language = move |code: String| {
        let chosen = Lang::from_tag(&code).unwrap_or_default();
        if language::remember(chosen).is_err() {
            app.notices.toast(msg!("language-not-remembered"));
        }
        app.translate_examples(chosen);
        lang.set(chosen);
    };
    let own_name = |code: &str| {
        Lang::from_tag(code)
            .unwrap_or_default()
            .text(&msg!("language-name"))
    };
    let show = move |dialog: Dialog| move || app.dialog.set(Some(dialog));
    view! {
        <header class="top-bar">
            <span class="brand">"gridrel"</span>
            <input
                class="study-name"
                aria-label=t!("study-name")
                placeholder=move || title(&app.work.read())
                prop:value=move || name.get().1
                on:change=rename
            />
            <span class="kept" class:failed=move || app.autosave.status.get() == SaveStatus::Failed>
                {activity}
            </span>
            <div class="actions">
                <IconButton
                    icon=Icon::Undo
                    label=t!("undo")
                    on_press=move || app.step(Work::undo)
                    disabled=move || !app.work.read().can_undo()
                />
                <IconButton
                    icon=Icon::Redo
                    label=t!("redo")
                    on_press=move || app.step(Work::redo)
                    disabled=move || !app.work.read().can_redo()
                />
                <button
                    aria-label=t!("new-label")
                    title=t!("new-help")
                    on:click=move |_| app.start_new_study()
                >
                    {t!("new")}
                </button>
                <Button label=t!("open") on_press=show(Dialog::Open) />
                <Button label=t!("save") title=t!("save-help") on_press=move || app.save_file() />
                <Button label=t!("share") on_press=show(Dialog::Share) />
                <Button label=t!("export") on_press=show(Dialog::Export) />
                <Select
                    label=t!("language")
                    options=options(Lang::ALL.map(Lang::code), own_name)
                    value=language::lang().code()
                    on_change=set_language
                />
            </div>
            <input
                id=FILE_INPUT
                type="file"
                multiple
                hidden
                aria-label=t!("choose-files")
                on:change=take_files
            />
        </header>
    }
}
