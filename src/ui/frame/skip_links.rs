//! The page's first tab stops, which lead straight to the diagram or the result, and to the table.

use leptos::prelude::*;

use crate::app::app;
use crate::ui::controls::focus_first;

#[component]
pub fn SkipLinks() -> impl IntoView {
    let app = app();
    let label = move || {
        let report = app.calculation.report.read();
        if report.as_ref().is_some_and(|it| it.drawing.is_some()) {
            t!("skip-to-diagram")
        } else {
            t!("skip-to-result")
        }
    };
    let to_result = |_| focus_first(&[".sketch button", ".stage [role=application]", ".results"]);
    let to_table = move |_| {
        app.inputs_folded.set(false);
        request_animation_frame(|| focus_first(&[".typing"]));
    };
    view! {
        <button class="skip" on:click=to_result>
            {label}
        </button>
        <button class="skip" on:click=to_table>
            {t!("skip-to-table")}
        </button>
    }
}
