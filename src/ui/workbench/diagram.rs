//! The single-line diagram: panning, zooming and selecting, by pointer and by keyboard.

use gridrel_study::analyses::feeder::editing::Growth;
use gridrel_study::diagram::{Drawing, DrawnSection, Part as DiagramPart, Point};
use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use super::edits::{Edits, Panel, focus_quietly};
use super::effect::saving;
use super::popover::{Popover, selected_line};
use super::taps::keep_taps_on;
use super::viewer::Viewer;
use crate::logic::navigation::{self, Direction};
use crate::ui::controls::{Icon, IconButton};

/// A press that moves less than this is a click.
const DRAG_THRESHOLD_PX: f32 = 5.0;
const PAN_STEP_PX: f32 = 60.0;
/// From the end of a line to the handle beyond it.
const HANDLE_REACH_PX: f32 = 26.0;

/// A pointer that is down.
#[derive(Clone, Copy)]
struct Press {
    pointer: i32,
    /// Where it went down, or where it was last dragged to.
    pixel: Point,
    has_dragged: bool,
}

fn distance(a: Point, b: Point) -> f32 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The section under a pixel.
fn section_at(viewer: Viewer, pixel: Point) -> Option<DrawnSection> {
    viewer.with_drawing(|drawing| match viewer.part_at(pixel)? {
        DiagramPart::Section(index) => drawing.sections.get(index).cloned(),
        DiagramPart::Tie(_) => None,
    })
}

/// The far node of the section under a pixel, or its supply node if the pixel is right by that.
fn node_at(viewer: Viewer, pixel: Point) -> Option<String> {
    let section = section_at(viewer, pixel)?;
    let [start, end] = [section.start, section.end].map(viewer.camera()?.projection());
    if 3.0 * distance(pixel, start) > distance(pixel, end) {
        return Some(section.node);
    }
    let parent = |all: &Drawing| Some(all.sections.get(section.parent?)?.node.clone());
    viewer.with_drawing(parent).or(section.source)
}

/// One pointer pans, and two pinch. Returns whether this one is dragging.
fn drag(viewer: Viewer, presses: &mut [Press], pointer: i32, pixel: Point) -> bool {
    let other = presses.iter().find(|it| it.pointer != pointer).copied();
    let Some(press) = presses.iter_mut().find(|it| it.pointer == pointer) else {
        return false;
    };
    let last = press.pixel;
    press.has_dragged |= distance(pixel, last) > DRAG_THRESHOLD_PX;
    if press.has_dragged {
        press.pixel = pixel;
        viewer.move_camera(|camera| match other {
            Some(other) => {
                let [now, before] = [pixel, last].map(|it| distance(it, other.pixel).max(1.0));
                camera.zoomed(now / before, other.pixel)
            }
            None => camera.panned([pixel[0] - last[0], pixel[1] - last[1]]),
        });
    }
    press.has_dragged
}

#[component]
pub fn Diagram(viewer: Viewer, element: NodeRef<html::Div>) -> impl IntoView {
    let edits = Edits::new(viewer, element);
    let controls = NodeRef::<html::Div>::new();
    keep_taps_on(element);
    let deletion = move || {
        let (text, study) = edits.deletion.get()?;
        (*edits.app.work.read().study() == study).then_some(text)
    };
    let presses = StoredValue::new(Vec::<Press>::new());
    // The section under the mouse, and where the mouse is.
    let hovered = RwSignal::new(None::<(String, Point)>);
    let on_pointer_down = move |event: PointerEvent| {
        let mut presses = presses.write_value();
        if event.is_primary() {
            presses.clear();
        }
        // No finger of a pinch makes a click.
        let has_dragged = !presses.is_empty();
        presses.iter_mut().for_each(|it| it.has_dragged = true);
        presses.push(Press {
            pointer: event.pointer_id(),
            pixel: pixel_of(&event, element),
            has_dragged,
        });
        hovered.set(None);
    };
    let on_pointer_move = move |event: PointerEvent| {
        let pixel = pixel_of(&event, element);
        if event.buttons() != 1 {
            let section = untrack(|| section_at(viewer, pixel));
            hovered.set(section.map(|it| (it.id, pixel)));
        } else if drag(
            viewer,
            &mut presses.write_value(),
            event.pointer_id(),
            pixel,
        ) && let Some(element) = element.get_untracked()
        {
            let _ = element.set_pointer_capture(event.pointer_id());
        }
    };
    let release = move |event: &PointerEvent| {
        let mut presses = presses.write_value();
        let place = (presses.iter()).position(|it| it.pointer == event.pointer_id())?;
        Some(presses.remove(place))
    };
    let on_pointer_up = move |event: PointerEvent| {
        if release(&event).is_none_or(|press| press.has_dragged) {
            return;
        }
        let pixel = pixel_of(&event, element);
        // A field that is being typed in gives its text to the part that is still selected.
        edits.focus_diagram();
        if edits.panel.get_untracked() == Panel::NewTie
            && let Some(node) = untrack(|| node_at(viewer, pixel))
        {
            return edits.add_tie(&node);
        }
        edits.leave();
        viewer.select(|_| viewer.part_at(pixel));
    };
    // The wheel alone scrolls the page, until the user has clicked into the diagram.
    let on_wheel = move |event: WheelEvent| {
        let zooms_in = event.delta_y() < 0.0;
        let can_zoom = zooms_in || untrack(|| viewer.is_zoomed());
        let has_focus = element
            .get_untracked()
            .is_some_and(|element| document().active_element().as_ref() == Some(&element));
        if event.ctrl_key() || (has_focus && can_zoom) {
            event.prevent_default();
            let factor = if zooms_in { 1.25 } else { 0.8 };
            viewer.move_camera(|camera| camera.zoomed(factor, pixel_of(&event, element)));
        }
    };
    let on_key_down = move |event: KeyboardEvent| {
        if handle_key(edits, controls, &event) {
            event.prevent_default();
        }
    };
    view! {
        <div
            class="graphic"
            class:zoomed=move || viewer.is_zoomed()
            node_ref=element
            tabindex="0"
            role="application"
            aria-label=t!("diagram-keys")
            inner_html=move || viewer.screen_svg()
            on:pointerdown=on_pointer_down
            on:pointermove=on_pointer_move
            on:pointerup=on_pointer_up
            on:pointercancel=move |event| _ = release(&event)
            on:pointerleave=move |_| hovered.set(None)
            on:wheel=on_wheel
            on:keydown=on_key_down
        ></div>
        <Popover edits diagram=element element=controls />
        <p class="deletion" role="status" hidden=move || deletion().is_none()>
            {deletion}
        </p>
        <Handle edits />
        <SavingTip edits hovered />
    }
}

/// At the end of a line that is selected, the button that draws it on.
#[component]
fn Handle(edits: Edits) -> impl IntoView {
    let is_end = Memo::new(move |_| edits.is_editable.get() && edits.count_beyond() == Some(0));
    let style = Memo::new(move |_| {
        (is_end.get() && edits.panel.get() == Panel::Main).then_some(())?;
        let [start, end] = selected_line(edits.viewer)?;
        let reach = HANDLE_REACH_PX / distance(start, end).max(1.0);
        let [x, y] = [0, 1].map(|axis| end[axis] + reach * (end[axis] - start[axis]));
        let [width, height] = edits.viewer.camera()?.size;
        ((0.0..width).contains(&x) && (0.0..height).contains(&y))
            .then(|| format!("left:{x:.0}px;top:{y:.0}px"))
    });
    view! {
        <span class="handle" hidden=move || style.read().is_none() style=move || style.get()>
            <IconButton
                icon=Icon::Plus
                label=t!("draw-extend")
                on_press=move || edits.grow(Growth::Continue)
            />
        </span>
    }
}

#[component]
fn SavingTip(edits: Edits, hovered: RwSignal<Option<(String, Point)>>) -> impl IntoView {
    // The selected section's saving is among its controls.
    let section = Memo::new(move |_| {
        let (id, _) = hovered.get()?;
        let is_selected = edits.spot.read().as_ref().is_some_and(|it| it.id == id);
        (!is_selected && edits.panel.get() != Panel::NewTie).then_some(id)
    });
    let saving = saving(edits, section);
    move || {
        let (text, (_, [x, y])) = (saving.get()?, hovered.get()?);
        let share = 100.0 * x / edits.viewer.camera()?.size[0];
        let style = format!("left:{x:.0}px;top:{y:.0}px;--share:-{share:.0}%");
        Some(view! { <p class="saving-tip" style=style>{text}</p> })
    }
}

/// The pointer's position, from the element's top left corner.
pub fn pixel_of(event: &MouseEvent, element: NodeRef<html::Div>) -> Point {
    let Some(element) = element.get_untracked() else {
        return [0.0; 2];
    };
    let bounds = element.get_bounding_client_rect();
    [
        (f64::from(event.client_x()) - bounds.left()) as f32,
        (f64::from(event.client_y()) - bounds.top()) as f32,
    ]
}

/// Returns whether the diagram used the key.
fn handle_key(edits: Edits, controls: NodeRef<html::Div>, event: &KeyboardEvent) -> bool {
    let viewer = edits.viewer;
    if event.ctrl_key() || event.meta_key() || event.alt_key() {
        return false;
    }
    let on_arrow = |direction: Direction| {
        if event.shift_key() {
            viewer.move_camera(|camera| camera.panned(pan_shift(direction)));
        } else {
            edits.leave();
            viewer.select(|drawing| Some(navigation::step(drawing, viewer.selected(), direction)));
        }
    };
    match event.key().as_str() {
        "ArrowLeft" => on_arrow(Direction::Left),
        "ArrowRight" => on_arrow(Direction::Right),
        "ArrowUp" => on_arrow(Direction::Up),
        "ArrowDown" => on_arrow(Direction::Down),
        "+" | "=" => viewer.zoom_in(),
        "-" => viewer.zoom_out(),
        "0" => viewer.show_whole(),
        "Escape" => edits.back(),
        "Enter" if untrack(|| viewer.selected()).is_none() => on_arrow(Direction::Down),
        "Enter" => focus_first_in(controls),
        _ => return edits.shortcut(&event.code()),
    }
    true
}

fn focus_first_in(controls: NodeRef<html::Div>) {
    let first =
        |all: web_sys::HtmlDivElement| all.query_selector("button:not(.target *), input").ok()?;
    if let Some(first) = controls.get_untracked().and_then(first) {
        focus_quietly(first.unchecked_ref());
    }
}

/// To look in one direction, the drawing moves in the opposite one.
fn pan_shift(direction: Direction) -> Point {
    match direction {
        Direction::Left => [PAN_STEP_PX, 0.0],
        Direction::Right => [-PAN_STEP_PX, 0.0],
        Direction::Up => [0.0, PAN_STEP_PX],
        Direction::Down => [0.0, -PAN_STEP_PX],
    }
}
