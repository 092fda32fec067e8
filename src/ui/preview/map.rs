//! The map of a GIS's layers: what they join into, and where the user puts the sources.

use gridrel_study::diagram::{Camera, Point};
use leptos::html;
use leptos::prelude::*;
use web_sys::{KeyboardEvent, PointerEvent, WheelEvent};

use super::common_options::Check;
use crate::app::app;
use crate::app::language::lang;
use crate::browser::size::size_of;
use crate::ui::controls::{Button, Icon, IconButton};
use crate::ui::workbench::pixel_of;

/// A press that moves less than this is a click.
const DRAG_THRESHOLD_PX: f32 = 5.0;
const ZOOM_STEP: f32 = 1.6;

#[component]
pub fn Map() -> impl IntoView {
    let app = app();
    let draft = app.preview.draft;
    let element = NodeRef::<html::Div>::new();
    let size = size_of(element);
    let survey = Memo::new(move |_| draft.read().survey());
    // The camera that the user has moved, and the position in the middle of its view.
    let moved = RwSignal::new(None::<(Camera, [f64; 2])>);
    let cursor = RwSignal::new(None::<[f64; 2]>);
    let whole = Memo::new(move |_| {
        let size = size.get().map(|side| side as f32);
        Some(survey.read().as_ref()?.camera(size))
    });
    let camera = move || match moved.get() {
        Some((old, middle)) => Some(survey.read().as_ref()?.resume(whole.get()?, old, middle)),
        None => whole.get(),
    };
    let move_camera = move |change: &dyn Fn(Camera) -> Camera| {
        let new = untrack(camera).map(change).filter(|it| !it.is_whole());
        let survey = survey.read_untracked();
        moved.set(
            new.zip(survey.as_ref())
                .map(|(new, it)| (new, it.middle(&new))),
        );
    };
    let zoom = move |factor: f32| {
        let point = untrack(|| {
            let survey = survey.read();
            match cursor.get() {
                Some(position) => Some(survey.as_ref()?.point(position)),
                None => survey.as_ref()?.central_point(&camera()?),
            }
        });
        move_camera(&|camera| {
            let middle = camera.size.map(|side| side / 2.0);
            camera.zoomed(factor, point.map_or(middle, camera.projection()))
        });
    };
    let put_source = move |position: [f64; 2]| {
        if let Some(survey) = &*survey.read_untracked() {
            app.change_plan(|plan, draft| plan.put_source(draft, survey, position));
        }
    };
    // Where the pointer went down or was last dragged to, and whether it has been dragged.
    let press = StoredValue::new(None::<(Point, bool)>);
    let on_pointer_move = move |event: PointerEvent| {
        let pixel = pixel_of(&event, element);
        if let Some((last, has_dragged)) = press.get_value().filter(|_| event.buttons() == 1) {
            let shift = [pixel[0] - last[0], pixel[1] - last[1]];
            if has_dragged || shift[0].hypot(shift[1]) > DRAG_THRESHOLD_PX {
                press.set_value(Some((pixel, true)));
                if moved.read_untracked().is_some() {
                    move_camera(&|camera| camera.panned(shift));
                }
            }
        }
    };
    let on_pointer_up = move |event: PointerEvent| {
        let pixel = pixel_of(&event, element);
        let clicked = || survey.read().as_ref()?.position_at(&camera()?, pixel);
        if let Some((_, false)) = press.write_value().take()
            && let Some(position) = untrack(clicked)
        {
            cursor.set(None);
            put_source(position);
        }
    };
    let on_wheel = move |event: WheelEvent| {
        event.prevent_default();
        let factor = if event.delta_y() < 0.0 { 1.25 } else { 0.8 };
        move_camera(&|camera| camera.zoomed(factor, pixel_of(&event, element)));
    };
    let step = move |towards: Point| {
        let survey = survey.read_untracked();
        if let Some((survey, camera)) = survey.as_ref().zip(untrack(camera))
            && let Some(next) = survey.step(&camera, cursor.get_untracked(), towards)
        {
            cursor.set(Some(next));
            move_camera(&|camera| camera.showing(survey.point(next)));
        }
    };
    let on_key_down = move |event: KeyboardEvent| {
        match (event.key().as_str(), cursor.get_untracked()) {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            ("ArrowLeft", _) => step([-1.0, 0.0]),
            ("ArrowRight", _) | ("Enter" | " ", None) => step([1.0, 0.0]),
            ("ArrowUp", _) => step([0.0, -1.0]),
            ("ArrowDown", _) => step([0.0, 1.0]),
            ("Enter" | " ", Some(position)) => put_source(position),
            ("+" | "=", _) => zoom(ZOOM_STEP),
            ("-", _) => zoom(1.0 / ZOOM_STEP),
            ("0", _) => moved.set(None),
            _ => return,
        }
        event.prevent_default();
    };
    let svg = move || {
        Some(
            survey
                .read()
                .as_ref()?
                .svg(&camera()?, cursor.get(), lang()),
        )
    };
    view! {
        <section class="survey" aria-label=t!("survey-title")>
            <Prompt />
            <div class="survey-map">
                <div
                    class="graphic"
                    class:zoomed=move || moved.read().is_some()
                    node_ref=element
                    tabindex="0"
                    role="application"
                    aria-label=t!("survey-keys")
                    inner_html=move || svg().unwrap_or_default()
                    on:pointerdown=move |event| {
                        press.set_value(Some((pixel_of(&event, element), false)))
                    }
                    on:pointermove=on_pointer_move
                    on:pointerup=on_pointer_up
                    on:wheel=on_wheel
                    on:keydown=on_key_down
                ></div>
                <div class="survey-zoom">
                    <IconButton
                        icon=Icon::Plus
                        label=t!("zoom-in")
                        on_press=move || zoom(ZOOM_STEP)
                    />
                    <IconButton
                        icon=Icon::Minus
                        label=t!("zoom-out")
                        on_press=move || zoom(1.0 / ZOOM_STEP)
                    />
                    <IconButton
                        icon=Icon::Fit
                        label=t!("zoom-whole")
                        on_press=move || moved.set(None)
                    />
                </div>
            </div>
            <Key />
        </section>
    }
}

/// What is still wanted of the user.
#[component]
fn Prompt() -> impl IntoView {
    let app = app();
    let preview = app.preview;
    let draft = preview.draft;
    let has_own = move || !preview.plan.read().map.source_positions().is_empty();
    let request = move || {
        let draft = draft.read();
        match draft.unfed_pieces().len() {
            _ if draft.map()?.needs_source => Some(t!("survey-ask-source")),
            0 => has_own().then(|| t!("survey-move-source")),
            count => Some(t!("survey-ask-more", count = count)),
        }
    };
    let may_guess_loads = move || {
        let draft = draft.read();
        let has_table = draft.study.table("loads").is_some() || draft.trial.answer.is_some();
        let lacks_loads = draft.map().is_some_and(|map| map.lacks_loads) && !has_table;
        lacks_loads || draft.plan.map.loads_at_ends
    };
    let forget = move || app.change_plan(|plan, _| plan.map.forget_sources());
    view! {
        <div class="survey-prompt" class:wanted=move || !draft.read().unfed_pieces().is_empty()>
            <p aria-live="polite">{request}</p>
            <Show when=has_own>
                <Button class="quiet" label=t!("survey-forget-sources") on_press=forget />
            </Show>
        </div>
        <Show when=may_guess_loads>
            <Check
                label=t!("survey-loads-at-ends")
                get=|plan| plan.map.loads_at_ends
                set=|plan, is_on| plan.map.loads_at_ends = is_on
            />
        </Show>
    }
}

#[component]
fn Key() -> impl IntoView {
    let draft = app().preview.draft;
    let unattached = move || draft.read().map().map_or(0, |map| map.unattached.len());
    view! {
        <p class="survey-key help">
            <span>{t!("survey-pieces")}</span>
            <span class="source">{t!("survey-source")}</span>
            <span class="loop" hidden=move || !draft.read().has_loops()>
                {t!("survey-loop")}
            </span>
            <span class="unattached" hidden=move || unattached() == 0>
                {move || t!("survey-unattached", count = unattached())}
            </span>
        </p>
    }
}
