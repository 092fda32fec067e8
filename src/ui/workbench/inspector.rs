//! What is selected on the diagram, and what can be done there.

use gridrel_study::analyses::feeder::editing::{Growth, Quantity, Target, shown_layout};
use gridrel_study::analyses::feeder::{DEVICE_KEYS, FAULT, SECTIONS, SHOWN_LAYOUT, edit};
use gridrel_study::diagnostic::{Severity, Topic};
use leptos::prelude::*;

use super::edits::{Edits, Focus, Panel, Spot, is_protective};
use super::effect::{last_effect, saving, share_of_feeder};
use super::fields::{NumberField, TextField};
use super::ties::{self, NewTie, TieControls};
use super::viewer::Viewer;
use crate::app::app;
use crate::app::language::lang;
use crate::logic::navigation::PartId;
use crate::ui::controls::{Button, Icon, IconButton, Switcher, options, word_label};

const TRIAL: &str = "trial";
const AS_BUILT: &str = "built";

/// The line under the diagram, which says what to do next.
#[component]
pub fn Inspector(viewer: Viewer) -> impl IntoView {
    let app = app();
    let has = move |test: fn(&gridrel_study::diagram::Drawing) -> bool| {
        viewer.report.read().drawing.as_ref().is_some_and(test)
    };
    let is_sketch = move || viewer.report.read().figures.is_empty();
    // While a line is being drawn, its lack of customers is the next step and not an error.
    let is_drafting = move || {
        let diagnostics = app.calculation.diagnostics.read();
        let mut errors = diagnostics
            .iter()
            .filter(|it| it.severity == Severity::Error);
        is_sketch() && errors.all(|it| it.code() == "no_customers" || it.topic() == Topic::NoInput)
    };
    let hint = move || {
        if is_sketch() {
            t!("draw-needs-customers")
        } else if has(|drawing| drawing.is_editable) {
            t!("select-help")
        } else {
            t!("select-help-proposal")
        }
    };
    let whose_figures = move || {
        let feeders = viewer.feeders.read();
        let shown = feeders.ranked().get(viewer.shown_feeder.get()?)?;
        (feeders.ranked().len() > 1).then(|| t!("draw-whose-figures", name = &shown.name))
    };
    view! {
        <p class="whose-figures" hidden=move || whose_figures().is_none()>
            {whose_figures}
        </p>
        <div class="row hint" class:drafting=is_drafting>
            <p class="grow">{hint}</p>
            <Show when=move || has(|drawing| drawing.fault.is_some())>
                <Button
                    class="quiet"
                    label=t!("clear-fault")
                    on_press=move || app.edit(|study| study.set(FAULT.key, ""))
                />
            </Show>
        </div>
    }
}

#[component]
pub fn Controls(edits: Edits) -> impl IntoView {
    let is_section = Memo::new(move |_| edits.spot.read().is_some());
    let title = move || match edits.app.selection.get()? {
        PartId::Tie(id) => Some(ties::title(edits, &id)),
        PartId::Section(id) => Some(t!("draw-title", name = &id)),
    };
    let close = move || {
        edits.panel.set(Panel::Main);
        edits.back();
    };
    let panel = Memo::new(move |_| edits.panel.get());
    let body = move || match (edits.is_editable.get(), is_section.get(), panel.get()) {
        (false, true, _) => view! { <CandidateCheckbox edits /> }.into_any(),
        (false, false, _) => ().into_any(),
        (true, false, _) => view! { <TieControls edits /> }.into_any(),
        (true, true, Panel::Main) => view! { <SectionControls edits /> }.into_any(),
        (true, true, Panel::Names) => view! { <Names edits /> }.into_any(),
        (true, true, Panel::NewTie) => view! { <NewTie edits /> }.into_any(),
    };
    let section =
        Memo::new(move |_| Some(edits.spot.get()?.id).filter(|_| panel.get() == Panel::Main));
    let saving = saving(edits, section);
    view! {
        <p class="title" role="status">
            {title}
            " "
            <span class="help">{move || share_of_feeder(edits)}</span>
        </p>
        {body}
        <div class="consequence" role="status" hidden=move || !edits.is_editable.get()>
            <b class="effect">{move || last_effect(edits)}</b>
            <span class="saving">{saving}</span>
            <span class="objection">{edits.objection}</span>
        </div>
        <IconButton icon=Icon::Close label=t!("draw-close") on_press=close />
    }
}

/// Says whether a change is a trial or is to the network as built, and lets the user choose.
#[component]
pub fn TargetChoice(edits: Edits) -> impl IntoView {
    let app = edits.app;
    let is_base = Memo::new(move |_| shown_layout(app.work.read().study()).is_none());
    let choices = move || {
        let trial = if is_base.get() {
            t!("draw-to-trial")
        } else {
            t!("draw-to-layout")
        };
        vec![
            (TRIAL.into(), trial),
            (AS_BUILT.into(), t!("draw-to-built")),
        ]
    };
    let value = move || {
        let is_built = is_base.get() && edits.target.get() == Target::AsBuilt;
        if is_built { AS_BUILT } else { TRIAL }.to_string()
    };
    let choose = move |key: String| {
        if key == AS_BUILT {
            edits.set_target(Target::AsBuilt);
            app.edit(|study| study.set(SHOWN_LAYOUT.key, ""));
        } else {
            edits.set_target(Target::Trial);
        }
    };
    view! {
        <div class="row target">
            <span class="help">{t!("draw-target")}</span>
            <Switcher
                class="tabs"
                label=t!("draw-target")
                options=Signal::derive(choices)
                value=Signal::derive(value)
                on_change=choose
            />
        </div>
    }
}

#[component]
fn SectionControls(edits: Edits) -> impl IntoView {
    let spot = move || edits.spot.get().unwrap_or_default();
    let devices = move || {
        let keys = DEVICE_KEYS.into_iter().map(|(key, _)| key);
        let is_head = spot().is_head;
        options(
            keys.filter(|key| !is_head || is_protective(key)),
            word_label,
        )
    };
    let show_fault = move || {
        let id = untrack(spot).id;
        edits.app.edit(|study| study.set(FAULT.key, &id));
    };
    let is_open = edits.is_line_open;
    view! {
        <TargetChoice edits />
        <Switcher
            class="segments"
            label=t!("device-here")
            options=Signal::derive(devices)
            value=Signal::derive(move || spot().device.to_string())
            on_change=move |key: String| edits.set_device(&key)
        />
        <div class="row">
            <label class="check">
                <input
                    type="checkbox"
                    prop:checked=move || spot().indicator
                    on:change=move |_| edits.toggle_indicator()
                />
                {word_label("indicator")}
            </label>
            <Button
                label=t!("add-tie")
                on_press=move || edits.open(Panel::NewTie, Focus::OtherEnd)
            />
            <Button label=t!("fault-here") on_press=show_fault />
            <button
                type="button"
                class="quiet unfold"
                aria-expanded=move || is_open.get().to_string()
                on:click=move |_| is_open.set(!is_open.get_untracked())
            >
                {t!("draw-line")}
            </button>
        </div>
        <Show when=move || is_open.get()>
            <LineControls edits />
        </Show>
    }
}

/// The section's numbers, and what changes the feeder's shape.
#[component]
fn LineControls(edits: Edits) -> impl IntoView {
    let set_trunk = move |event| {
        edits.apply_here(|editor, spot| editor.set_trunk(&spot.id, event_target_checked(&event)));
    };
    let grow = move |label: String, key: &str, growth: Growth| {
        view! { <Button label title=key.to_string() on_press=move || edits.grow(growth) /> }
    };
    let beyond = Memo::new(move |_| edits.count_beyond().unwrap_or(0));
    view! {
        <div class="row entries">
            <NumberField edits quantity=Quantity::Length />
            <NumberField edits quantity=Quantity::Customers />
            <NumberField edits quantity=Quantity::Load />
            <label class="check">
                <input
                    type="checkbox"
                    prop:checked=move || edits.drawn(|_, section| section.trunk) == Some(true)
                    on:change=set_trunk
                />
                {lang().label("feeder", "trunk").name}
            </label>
        </div>
        <div class="row">
            {grow(t!("draw-continue"), "C", Growth::Continue)}
            {move || (beyond.get() > 0).then(|| grow(t!("draw-branch"), "B", Growth::Branch))}
            <Button label=t!("draw-split") title="D".to_string() on_press=move || edits.split() />
            {grow(t!("draw-feeder"), "N", Growth::Feeder)}
            <Button
                label=t!("draw-rename")
                title="F2".to_string()
                on_press=move || edits.open(Panel::Names, Focus::Name)
            />
            <button type="button" title=t!("draw-delete-help") on:click=move |_| edits.delete()>
                {move || t!("draw-delete", count = beyond.get())}
            </button>
        </div>
        <p class="keys">{t!("draw-keys")}</p>
    }
}

#[component]
fn Names(edits: Edits) -> impl IntoView {
    let of = move |name: fn(Spot) -> String| {
        Signal::derive(move || edits.spot.get().map(name).unwrap_or_default())
    };
    let rename_section = move |new: String| {
        edits.reshape(|editor, spot| editor.rename_section(&spot.id, &new));
    };
    let node_field = move |label: String, name: fn(Spot) -> String| {
        let rename = move |new: String| {
            edits.reshape(|editor, spot| editor.rename_node(&spot.id, &name(spot.clone()), &new));
        };
        view! { <TextField edits label value=of(name) on_change=rename /> }
    };
    view! {
        <div class="row entries">
            <TextField
                edits
                label=t!("draw-section-name")
                value=of(|spot| spot.id)
                on_change=rename_section
                focus=Some(Focus::Name)
            />
            {node_field(t!("draw-supply-node"), |spot| spot.supply_node)}
            {node_field(t!("draw-far-node"), |spot| spot.node)}
            <Button label=t!("draw-back") on_press=move || edits.back() />
        </div>
    }
}

/// A proposed layout cannot be edited. The user can only say whether a section may get a device.
#[component]
fn CandidateCheckbox(edits: Edits) -> impl IntoView {
    let app = edits.app;
    // The drawing points at rows, so it is of no use once they have moved.
    let is_stale = move || {
        app.calculation.status.track();
        !(app.calculation).rows_match(app.work.read().study(), SECTIONS.key)
    };
    let toggle = move |event| {
        let report = edits.viewer.report.get_untracked();
        if let Some(drawing) = &report.drawing
            && let Some(spot) = edits.spot.get_untracked()
            && let Some(index) = drawing.sections.iter().position(|it| it.id == spot.id)
        {
            let is_candidate = event_target_checked(&event);
            app.edit(|study| edit::set_candidate(study, drawing, index, is_candidate));
        }
    };
    let is_candidate = move || edits.drawn(|_, section| section.candidate) == Some(true);
    view! {
        <label class="check">
            <input type="checkbox" disabled=is_stale prop:checked=is_candidate on:change=toggle />
            {lang().label("feeder", "candidate").name}
        </label>
    }
}
