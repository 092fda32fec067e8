//! Under the diagram: the legend, then zoom, find, colouring and downloads.

use gridrel_study::analyses::feeder::FAULT;
use gridrel_study::diagram::Shading;
use leptos::html;
use leptos::prelude::*;

use super::viewer::Viewer;
use crate::app::app;
use crate::app::language::translate_key;
use crate::browser::size::width_of;
use crate::logic::navigation::{self, Focus, Found, PartId};
use crate::ui::controls::{Icon, IconButton, Select, options};
use crate::ui::results::Downloads;

#[component]
pub fn Legend(viewer: Viewer) -> impl IntoView {
    let element = NodeRef::<html::Div>::new();
    let width_px = width_of(element);
    let svg = move || viewer.legend_svg(width_px.get());
    view! { <div class="graphic" node_ref=element inner_html=svg></div> }
}

#[component]
pub fn Toolbar(viewer: Viewer) -> impl IntoView {
    let app = app();
    let is_whole = move || !viewer.is_zoomed();
    let is_missing = RwSignal::new(false);
    let find = move |text: String| {
        let report = viewer.report.get_untracked();
        let Some(whole) = &report.drawing else { return };
        let feeders = viewer.feeders.get_untracked();
        let found = navigation::find(whole, &feeders, &text);
        is_missing.set(found.is_none() && !text.trim().is_empty());
        match found {
            Some(Found::Part(part)) => app.selection.set(Some(PartId::of(whole, part))),
            Some(Found::Feeder(rank)) => {
                app.show_feeders(Focus::Feeder(feeders.ranked()[rank].name.clone()));
            }
            None => viewer.clear_selection(),
        }
    };
    // The way to a neighbour without a pointer. The button stays, and so keeps the focus.
    let neighbour = Memo::new(move |_| viewer.neighbour());
    let go_to_neighbour = move |_| {
        if let Some((tie, _)) = neighbour.get_untracked() {
            viewer.follow_tie(tie);
        }
    };
    let way_on = move || {
        neighbour
            .get()
            .map(|(_, name)| t!("go-to-feeder", feeder = &name))
    };
    let colourings = Signal::derive(move || {
        let keys = viewer.colourings.get().into_iter().map(Shading::key);
        options(keys, |key| translate_key("colouring", key))
    });
    let set_colouring = move |key: String| {
        let mut offered = viewer.colourings.get_untracked().into_iter();
        let chosen = offered.find(|colouring| colouring.key() == key);
        viewer.chosen_colouring.set(chosen);
        // A fault has colours of its own, which would hide the chosen ones.
        app.edit(|study| study.set(FAULT.key, ""));
    };
    view! {
        <div class="row tools">
            <IconButton icon=Icon::Plus label=t!("zoom-in") on_press=move || viewer.zoom_in() />
            <IconButton
                icon=Icon::Minus
                label=t!("zoom-out")
                disabled=is_whole
                on_press=move || viewer.zoom_out()
            />
            <IconButton
                icon=Icon::Fit
                label=t!("zoom-whole")
                disabled=is_whole
                on_press=move || viewer.show_whole()
            />
            <input
                type="search"
                class="find"
                aria-label=t!("find-part")
                placeholder=t!("find-part")
                on:input=move |event| find(event_target_value(&event))
                on:keydown=move |event| {
                    if event.key() == "Enter" {
                        find(event_target_value(&event));
                    }
                }
            />
            <span class="not-found" role="status">
                {move || is_missing.get().then(|| t!("find-no-match"))}
            </span>
            <Select
                label=t!("colour-by")
                options=colourings
                value=Signal::derive(move || viewer.colouring().key().to_string())
                on_change=set_colouring
            />
            <Show when=move || neighbour.read().is_some()>
                <button type="button" class="quiet" on:click=go_to_neighbour>
                    {way_on}
                </button>
            </Show>
            <span class="grow"></span>
            <Downloads name="diagram".into() svg=move || untrack(|| viewer.file_svg()) />
        </div>
    }
}
