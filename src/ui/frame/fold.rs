//! The strip between the inputs and the results, which folds the inputs away and brings them back.

use leptos::prelude::*;

use crate::app::app;

#[component]
pub fn Fold() -> impl IntoView {
    let is_folded = app().inputs_folded;
    let label = move || {
        if is_folded.get() {
            t!("unfold-inputs")
        } else {
            t!("fold-inputs")
        }
    };
    view! {
        <button
            class="fold"
            aria-expanded=move || (!is_folded.get()).to_string()
            on:click=move |_| is_folded.update(|it| *it = !*it)
        >
            <span>{label}</span>
        </button>
    }
}
