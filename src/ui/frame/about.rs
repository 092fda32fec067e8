//! The footer: what this copy of the app is, and what the user can rely on.

use gridrel_study::VERSION;
use leptos::prelude::*;

use crate::app::app;
use crate::app::language::lang;
use crate::browser::host::{OfflineState, host};

#[component]
pub fn About() -> impl IntoView {
    let app = app();
    let is_single_file = host().is_single_file();
    let offline = move || match app.offline.get() {
        OfflineState::Ready => t!("works-offline"),
        OfflineState::Preparing => t!("offline-preparing"),
        OfflineState::Unsupported => t!("offline-unsupported"),
        _ => t!("offline-failed"),
    };
    let has_failed = move || app.offline.get() == OfflineState::Failed;
    view! {
        <footer class="about">
            <p class="eviction" role="status">
                <Show when=move || app.autosave.may_be_evicted.get()>{t!("may-be-evicted")}</Show>
            </p>
            <p>
                <a href=host().guide_address(lang().code()) target="_blank" title=t!("guide-help")>
                    {t!("guide")}
                </a>
            </p>
            <p>{t!("stays-here")}</p>
            <p class="offline" class:warning=has_failed role="status">
                {offline}
            </p>
            <Show when=move || !is_single_file>
                <p>
                    <a href="gridrel.html" download title=t!("single-file-help")>
                        {t!("single-file")}
                    </a>
                </p>
            </Show>
            <p>{t!("version", version = VERSION, build = host().build())}</p>
        </footer>
    }
}
