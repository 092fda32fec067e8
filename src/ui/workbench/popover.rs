//! Lays the controls of the selected part over the diagram, beside that part.

use gloo::events::{EventListener, EventListenerOptions};
use gridrel_study::diagram::{Part as DiagramPart, Point};
use leptos::html;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::edits::{Edits, Panel};
use super::inspector::Controls;
use super::viewer::Viewer;
use crate::browser::size::size_of;
use crate::logic::navigation::PartId;
use crate::logic::placing;
use crate::ui::frame::shortcuts::is_in_field;

/// As in the style sheets. On a screen this narrow, the controls are a sheet at the bottom.
const PHONE_PX: f32 = 600.0;

/// The ends of the selected part, in pixels from the diagram's corner.
pub fn selected_line(viewer: Viewer) -> Option<[Point; 2]> {
    let part = viewer.selected()?;
    let line = viewer.with_drawing(|drawing| match part {
        DiagramPart::Section(index) => drawing.sections.get(index).map(|it| [it.start, it.end]),
        DiagramPart::Tie(index) => drawing.ties.get(index)?.stubs.into_iter().flatten().next(),
    })?;
    Some(line.map(viewer.camera()?.projection()))
}

fn window_size() -> Point {
    let sides = [window().inner_width(), window().inner_height()];
    sides.map(|side| side.ok().and_then(|it| it.as_f64()).unwrap_or(0.0) as f32)
}

#[component]
pub fn Popover(
    edits: Edits,
    diagram: NodeRef<html::Div>,
    element: NodeRef<html::Div>,
) -> impl IntoView {
    let app = edits.app;
    let size = size_of(element);
    let page_moved = Trigger::new();
    StoredValue::new_local(["scroll", "resize"].map(|kind| {
        let options = EventListenerOptions::run_in_capture_phase();
        EventListener::new_with_options(&window(), kind, options, move |_| page_moved.notify())
    }));
    // A part that is not drawn yet keeps the place of the one before it.
    let line = Memo::new(move |last: Option<&Option<[Point; 2]>>| {
        selected_line(edits.viewer).or(last.copied().flatten())
    });
    // `None` while the diagram is scrolled out of sight.
    let on_page = move || {
        let bounds = diagram.get()?.get_bounding_client_rect();
        let [left, top, width, height] =
            [bounds.left(), bounds.top(), bounds.width(), bounds.height()].map(|it| it as f32);
        let in_stage = |[x, y]: Point| [left + x.clamp(0.0, width), top + y.clamp(0.0, height)];
        let line = line.get().unwrap_or_default().map(in_stage);
        (top + height > 0.0 && top < window_size()[1]).then_some((line, [top, top + height]))
    };
    let style = move || {
        page_moved.track();
        app.calculation.status.track();
        let size = size.get().map(|side| side as f32);
        match on_page().map(|(line, stage)| placing::in_stage(line, size, stage, window_size())) {
            Some([x, y]) => format!("--x:{x:.0}px;--y:{y:.0}px"),
            None => "--x:-200vw;--y:0;--sheet:-200vh".into(),
        }
    };
    let is_open = Memo::new(move |_| match app.selection.get() {
        Some(PartId::Section(_)) => edits.spot.read().is_some(),
        Some(PartId::Tie(id)) => {
            super::ties::control_of(edits, &id).is_some() || edits.viewer.selected().is_some()
        }
        None => false,
    });
    // On a phone, the page moves so that the sheet does not hide the part. A longer answer pushes
    // the diagram down, so that is checked once a new result is laid out.
    let answered = Trigger::new();
    Effect::new(move || {
        app.calculation.report.track();
        request_animation_frame(move || answered.notify());
    });
    Effect::new(move || {
        answered.track();
        let ([width, height], sheet) = (window_size(), size.get()[1] as f32);
        if is_open.get()
            && width <= PHONE_PX
            && let Some(([start, end], _)) = on_page()
        {
            let hidden = start[1].max(end[1]) + 40.0 - (height - sheet);
            window().scroll_by_with_x_and_y(0.0, hidden.max(0.0).into());
        }
    });
    let selection = Memo::new(move |_| app.selection.get());
    Effect::new(move || {
        selection.track();
        // Renaming changes the selection too.
        if edits.panel.get_untracked() == Panel::NewTie && edits.focus.get_untracked().is_none() {
            edits.panel.set(Panel::Main);
        }
    });
    let on_key_down = move |event: KeyboardEvent| {
        let is_plain = !(event.ctrl_key() || event.meta_key() || event.alt_key());
        if event.key() == "Escape" {
            edits.focus_diagram();
            edits.panel.set(Panel::Main);
            event.prevent_default();
        } else if is_plain && !is_in_field(&event) && edits.shortcut(&event.code()) {
            event.prevent_default();
        }
    };
    view! {
        <div
            class="inspector popover"
            role="group"
            aria-label=t!("draw-controls")
            node_ref=element
            hidden=move || !is_open.get()
            style=style
            on:keydown=on_key_down
        >
            <Show when=move || is_open.get()>
                <Controls edits />
            </Show>
        </div>
    }
}
