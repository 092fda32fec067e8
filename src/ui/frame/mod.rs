//! What surrounds every analysis: the bars, the notices and the dialogs.

mod about;
mod fold;
mod notices;
pub mod shortcuts;
mod side_bar;
mod skip_links;
mod top_bar;

use gridrel_study::text::Lang;
use leptos::prelude::*;

use super::dialogs::Dialogs;
use super::inputs::Inputs;
use super::preview::PreviewDialog;
use super::results::Results;
use crate::app::{app, title};

pub use top_bar::choose_files;

#[component]
pub fn Frame(lang: RwSignal<Lang>) -> impl IntoView {
    let app = app();
    let key = Memo::new(move |_| app.work.read().key);
    let name = Memo::new(move |_| title(&app.work.read()));
    Effect::new(move || document().set_title(&format!("{} · gridrel", name.get())));
    view! {
        <div id="app">
            <skip_links::SkipLinks />
            <top_bar::TopBar lang />
            <side_bar::SideBar />
            <about::About />
            <main class:inputs-folded=move || app.inputs_folded.get()>
                <notices::Banners />
                // Selections, scrolling and zoom belong to one study.
                <For each=move || [key.get()] key=|key| *key let:_key>
                    <Inputs />
                    <fold::Fold />
                    <Results />
                </For>
            </main>
            <notices::Toast />
            <Dialogs />
            <PreviewDialog />
        </div>
    }
}
