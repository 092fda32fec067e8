//! A browser sends a tap's click after the finger has lifted, to whatever is there by then. The
//! diagram has acted already, and may have opened controls under the finger.

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, MouseEvent, PointerEvent};

/// A tap that begins on `element` presses nothing outside it.
pub fn keep_taps_on(element: NodeRef<html::Div>) {
    let began_inside = StoredValue::new(false);
    let listen = move |event: &Event| {
        let target = event.target();
        let node = target.as_ref().and_then(|it| it.dyn_ref());
        let is_inside = element.get_untracked().is_some_and(|it| it.contains(node));
        if event.type_() == "pointerdown" {
            let is_mouse = event.unchecked_ref::<PointerEvent>().pointer_type() == "mouse";
            began_inside.set_value(is_inside && !is_mouse);
            return;
        }
        let is_by_key = event.unchecked_ref::<MouseEvent>().detail() == 0;
        if began_inside.get_value() && !is_inside && !is_by_key {
            event.prevent_default();
            event.stop_propagation();
        }
    };
    let options = EventListenerOptions {
        phase: EventListenerPhase::Capture,
        passive: false,
    };
    StoredValue::new_local(
        ["pointerdown", "mousedown", "click"]
            .map(|kind| EventListener::new_with_options(&window(), kind, options, listen)),
    );
}
