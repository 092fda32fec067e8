//! One diagnostic in a list, with a link to its place and the buttons that fix it.

use gridrel_study::diagnostic::Diagnostic;
use gridrel_study::spec::Analysis;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, FocusOptions, HtmlElement, MouseEvent};

use crate::app::language::{lang, translate_key};

#[component]
pub fn RemarkItem(
    diagnostic: Diagnostic,
    analysis: &'static Analysis,
    /// Shows the place. Without it, the place is not a link.
    #[prop(optional_no_strip)]
    on_place: Option<Callback<()>>,
    /// The text of each button, and what it does.
    #[prop(optional)]
    fixes: Vec<(String, Callback<()>)>,
    /// The message may no longer hold, so its fixes wait.
    #[prop(into, optional)]
    is_stale: Signal<bool>,
    /// Puts the message away. Without it, there is no button for that.
    #[prop(optional_no_strip)]
    on_dismiss: Option<Callback<()>>,
) -> impl IntoView {
    let severity = diagnostic.severity.key();
    let place = |place: String| match on_place {
        Some(show) => view! {
            <button class="place" on:click=move |_| show.run(())>
                {place}
            </button>
            " "
        }
        .into_any(),
        None => view! { <b>{place}</b>" " }.into_any(),
    };
    let button = move |(label, apply): (String, Callback<()>)| {
        let press = move |event: MouseEvent| {
            focus_around(&event_target(&event));
            apply.run(());
        };
        view! {
            " "
            <button class="fix" disabled=move || is_stale.get() on:click=press>
                {label}
            </button>
        }
    };
    let dismiss = |run: Callback<()>| {
        let press = move |event: MouseEvent| {
            focus_around(&event_target(&event));
            run.run(());
        };
        view! {
            <button class="dismiss" aria-label=t!("dismiss") title=t!("dismiss") on:click=press></button>
        }
    };
    view! {
        <li class=severity data-code=diagnostic.code()>
            <span class="unseen">{translate_key("severity", severity)}": "</span>
            {diagnostic.place.label(analysis, lang()).map(place)}
            {diagnostic.text_without_flags(lang())}
            {fixes.into_iter().map(button).collect_view()}
            {on_dismiss.map(dismiss)}
        </li>
    }
}

/// Gives the focus to the region that holds a button which is about to disappear, so that Tab goes
/// on from there.
pub fn focus_around(button: &Element) {
    if let Ok(Some(region)) = button.closest("[tabindex]")
        && let Some(region) = region.dyn_ref::<HtmlElement>()
    {
        let options = FocusOptions::new();
        options.set_prevent_scroll(true);
        let _ = region.focus_with_options(&options);
    }
}
