//! Clicks on the diagram's signposts: a neighbouring feeder's name, and a fold.

use gloo::events::{EventListener, EventListenerOptions};
use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

use super::viewer::Viewer;

/// Takes a press on a signpost before the diagram can take it for a selection.
pub fn listen(viewer: Viewer, element: NodeRef<html::Div>) {
    let listeners = StoredValue::new_local(None);
    let on_event = move |event: &Event| {
        let tie = index_in(event, "data-tie-to");
        let fold = index_in(event, "data-fold");
        if tie.or(fold).is_some() {
            event.stop_propagation();
        }
        match (event.type_().as_str(), tie, fold) {
            ("click", Some(tie), _) => viewer.follow_tie(tie),
            ("click", _, Some(section)) => viewer.open_fold(section),
            _ => {}
        }
    };
    Effect::new(move || {
        let Some(element) = element.get() else { return };
        let first = EventListenerOptions::run_in_capture_phase();
        let listen = |name| EventListener::new_with_options(&element, name, first, on_event);
        listeners.set_value(Some(["pointerdown", "click"].map(listen)));
    });
}

fn index_in(event: &Event, attribute: &str) -> Option<usize> {
    let target: Element = event.target()?.dyn_into().ok()?;
    let signpost = target.closest(&format!("[{attribute}]")).ok()??;
    signpost.get_attribute(attribute)?.parse().ok()
}
