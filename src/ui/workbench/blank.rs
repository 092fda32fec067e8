//! A blank feeder study: a source, with a handle that draws the first section.

use gridrel_study::analyses::feeder::{FEEDER, SECTIONS};
use leptos::prelude::*;

use super::edits::begin_drawing;
use crate::app::app;

#[component]
pub fn Blank() -> impl IntoView {
    let app = app();
    let is_blank = Memo::new(move |_| {
        let work = app.work.read();
        let sections = work.study().table(SECTIONS.key);
        app.started.get()
            && work.analysis().key == FEEDER.key
            && sections.is_none_or(|table| table.is_blank())
    });
    // A result for sections that are all gone is of no use, even faded.
    Effect::new(move || {
        if is_blank.get() && app.calculation.report.read().is_some() {
            app.calculation.report.set(None);
        }
    });
    view! {
        <Show when=move || is_blank.get()>
            <div class="card blank">
                <p>{t!("draw-start-help")}</p>
                <button on:click=move |_| begin_drawing(app)>
                    <svg viewBox="0 0 160 48" aria-hidden="true">
                        <path class="bus" d="M6 4V44" />
                        <path class="lead-out" d="M10 24H126" />
                        <circle cx="142" cy="24" r="15" />
                        <path class="plus" d="M135 24h14M142 17v14" />
                    </svg>
                    {t!("draw-start")}
                </button>
            </div>
        </Show>
    }
}
