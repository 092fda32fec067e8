//! The list of feeders beside the diagram, from the worst to the best.

use gridrel_study::diagram::RankedFeeder;
use gridrel_study::text::Format;
use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, KeyboardEvent};

use super::viewer::Viewer;
use crate::app::app;
use crate::app::language::lang;
use crate::logic::navigation::Focus;

#[component]
pub fn Ranking(viewer: Viewer) -> impl IntoView {
    let app = app();
    let list = NodeRef::<html::Ol>::new();
    let count = Memo::new(move |_| viewer.feeders.read().ranked().len());
    let shown = viewer.shown_feeder;
    let button_at = move |rank: usize| {
        let selector = format!("li:nth-child({}) button", rank + 1);
        let found = list.get()?.query_selector(&selector).ok()??;
        found.dyn_into::<HtmlElement>().ok()
    };
    // Only the list scrolls, never the page.
    Effect::new(move || {
        if let Some((list, button)) = list.get().zip(shown.get().and_then(button_at)) {
            let top = button.offset_top();
            let least = top + button.offset_height() - list.client_height();
            list.set_scroll_top(list.scroll_top().max(least).min(top));
        }
    });
    let show = move |rank: usize| {
        if let Some(feeder) = viewer.feeders.read_untracked().ranked().get(rank) {
            app.show_feeders(Focus::Feeder(feeder.name.clone()));
        }
    };
    let miss_label = Memo::new(move |_| match viewer.report.read().met {
        Some(_) => t!("over-target"),
        None => t!("over-target-assumed"),
    });
    // By rank, so that an edit rewrites only the rows that it changes.
    let row = move |rank: usize| {
        let feeder = Memo::new(move |_| viewer.feeders.read().ranked().get(rank).cloned());
        let is_shown = move || shown.get() == Some(rank);
        let on_key_down = move |event: KeyboardEvent| {
            let next = match event.key().as_str() {
                "ArrowDown" => rank + 1,
                "ArrowUp" => rank.saturating_sub(1),
                _ => return,
            };
            event.prevent_default();
            if let Some(button) = untrack(|| button_at(next)) {
                let _ = button.focus();
                show(next);
            }
        };
        view! {
            <li>
                <button
                    type="button"
                    aria-pressed=move || is_shown().to_string()
                    tabindex=move || if shown.get().unwrap_or(0) == rank { 0 } else { -1 }
                    on:click=move |_| show(rank)
                    on:keydown=on_key_down
                >
                    {move || feeder.get().map(|feeder| entry(feeder, miss_label))}
                </button>
            </li>
        }
    };
    let unit = move || {
        if viewer.feeders.read().are_ranked_by_saidi() {
            t!("feeders-ranked-unit")
        } else {
            lang().label(app.analysis().key, "after").name
        }
    };
    view! {
        <Show when=move || { count.get() > 1 }>
            <div class="ranking" role="group" aria-label=t!("feeders-ranked")>
                <p>
                    <b>{t!("feeders-ranked")}</b>
                    <span class="unit">{unit}</span>
                </p>
                <ol node_ref=list>
                    <For each=move || 0..count.get() key=|rank| *rank children=row />
                </ol>
                <button
                    type="button"
                    aria-pressed=move || shown.read().is_none().to_string()
                    on:click=move |_| app.show_feeders(Focus::All)
                >
                    {t!("all-feeders")}
                </button>
            </div>
        </Show>
    }
}

fn entry(feeder: RankedFeeder, miss_label: Memo<String>) -> impl IntoView {
    let figure = match feeder.figure {
        Some(value) if value < 10.0 => lang().number(value, Format::Plain),
        Some(value) => lang().number(value, Format::WHOLE),
        None => "—".into(),
    };
    let mark = feeder.misses_target.then(|| {
        view! { <span class="miss" role="img" aria-label=miss_label title=miss_label>"▲"</span> }
    });
    let title = feeder.name.clone();
    view! {
        <span class="name" title=title>{feeder.name}</span>
        {mark}
        <span>{figure}</span>
    }
}
