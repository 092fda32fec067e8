//! The preview of an import: what each file and sheet was taken for, and the means to change it.
//!
//! Its controls stay in place while the files are read again, so that they keep the focus.

mod common_options;
mod layers;
mod map;
mod messages;
mod outcome;
mod part;
mod part_list;
mod sample;

use gridrel_study::analyses::ANALYSES;
use gridrel_study::import::PartPreview;
use leptos::html;
use leptos::prelude::*;

pub use self::part::separator_name;
use super::controls::{Icon, IconButton, LabelledSelect, options};
use crate::app::app;
use crate::app::language::{translate, translate_key};

/// The id of the part whose columns are on show.
type Selected = RwSignal<String>;

pub fn part_name(part: &PartPreview) -> String {
    if part.name.is_empty() {
        translate(&part.label)
    } else {
        part.name.clone()
    }
}

#[component]
pub fn PreviewDialog() -> impl IntoView {
    let preview = app().preview;
    let element = NodeRef::<html::Dialog>::new();
    let is_open = Memo::new(move |_| preview.is_open.get());
    Effect::new(move || match (element.get(), is_open.get()) {
        // Its controls must exist first, for one of them to get the focus.
        (Some(dialog), true) => queue_microtask(move || _ = dialog.show_modal()),
        (Some(dialog), false) => dialog.close(),
        _ => {}
    });
    view! {
        <dialog
            class="preview"
            node_ref=element
            aria-labelledby="preview-title"
            aria-busy=move || preview.is_busy().to_string()
            on:cancel=move |_: web_sys::Event| preview.close()
        >
            <Show when=move || is_open.get()>
                <Steps />
            </Show>
        </dialog>
    }
}

#[component]
fn Steps() -> impl IntoView {
    let app = app();
    let preview = app.preview;
    let selected = RwSignal::new(String::new());
    // Other files may be dropped while the preview is open.
    Effect::new(move || {
        let draft = preview.draft.read();
        if draft.part(&selected.read_untracked()).is_none()
            && let Some(part) = draft.first_to_check()
        {
            selected.set(part.id.clone());
        }
    });
    let keys = ANALYSES.iter().map(|analysis| analysis.key);
    let analysis = Signal::derive(move || preview.plan.read().analysis.clone());
    let set_analysis = move |key: String| app.change_plan(|plan, _| plan.set_analysis(&key));
    let elsewhere = move || {
        let open = app.analysis().key;
        (analysis.get() != open)
            .then(|| t!("goes-elsewhere", open = translate_key("analysis", open)))
    };
    view! {
        <header>
            <h2 id="preview-title" tabindex="-1" autofocus>
                {t!("preview-title")}
            </h2>
            <p class="elsewhere">{elsewhere}</p>
            <LabelledSelect
                label=t!("preview-analysis")
                options=options(keys, |key| translate_key("analysis", key))
                value=analysis
                on_change=set_analysis
            />
            <IconButton icon=Icon::Close label=t!("close") on_press=move || preview.close() />
        </header>
        <div class="preview-body">
            <div class="preview-side">
                <part_list::PartList selected />
                <common_options::CommonOptions />
            </div>
            <div class="preview-main">
                <Show when=move || preview.draft.read().map().is_some()>
                    <map::Map />
                </Show>
                <For each=move || [selected.get()] key=Clone::clone let:id>
                    <part::Part id />
                </For>
                <messages::Messages selected />
            </div>
        </div>
        <outcome::Outcome />
    }
}
