//! The controls for ties: adding one, choosing how one is operated, its capacity, and removing it.

use gridrel_study::analyses::feeder::editing::{Quantity, tie_control};
use gridrel_study::analyses::feeder::{CAPACITY_KW, CONTROL_KEYS, TIES};
use gridrel_study::diagram::DrawnTie;
use gridrel_study::text::Msg;
use gridrel_study::text::spelling::fold;
use leptos::html;
use leptos::prelude::*;

use super::edits::{Edits, Focus, focus_quietly};
use super::fields::{NumberField, column_label};
use super::inspector::TargetChoice;
use crate::logic::navigation::PartId;
use crate::ui::controls::{Button, Switcher, options, word_label};

const MAX_SUGGESTIONS: usize = 80;

fn drawn(edits: Edits, id: &str) -> Option<DrawnTie> {
    let report = edits.viewer.report.read();
    let mut ties = report.drawing.as_ref()?.ties.iter();
    ties.find(|tie| tie.id == id).cloned()
}

/// In the layout on show: by the tables, which are never behind, or else by the drawing.
pub fn control_of(edits: Edits, id: &str) -> Option<String> {
    let in_tables = || tie_control(edits.app.work.read().study(), id).map(String::from);
    let in_tables = edits.is_editable.get().then(in_tables).flatten();
    in_tables.or_else(|| Some(drawn(edits, id)?.control))
}

pub fn title(edits: Edits, id: &str) -> String {
    let control = control_of(edits, id).unwrap_or("none".into());
    t!("hover-tie", id = id, control = Msg::word(&control))
}

/// The nodes of the whole network whose folded names pass the test.
fn nodes(edits: Edits, test: impl Fn(&str) -> bool) -> Vec<String> {
    let report = edits.viewer.report.read();
    let sections = report.drawing.iter().flat_map(|drawing| &drawing.sections);
    let all = sections.flat_map(|section| section.source.iter().chain([&section.node]));
    let found = all.filter(|node| test(&fold(node)));
    found.take(MAX_SUGGESTIONS).cloned().collect()
}

#[component]
pub fn NewTie(edits: Edits) -> impl IntoView {
    let other_end = RwSignal::new(String::new());
    let field = NodeRef::<html::Input>::new();
    Effect::new(move || {
        if let (Some(field), Some(Focus::OtherEnd)) = (field.get(), edits.focus.get()) {
            edits.focus.set(None);
            focus_quietly(&field);
        }
    });
    let add = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        edits.add_tie(&other_end.get_untracked());
    };
    let suggestions = move || {
        let typed = fold(&other_end.read());
        let nodes = nodes(edits, |node| node.starts_with(&typed)).into_iter();
        (nodes.map(|node| view! { <option value=node></option> })).collect_view()
    };
    // A slip in a node's name would make a neighbour of it, so the reading is said beforehand.
    let reading = move || {
        let name = other_end.read().trim().to_string();
        let typed = fold(&name);
        if name.is_empty() {
            t!("draw-tie-help")
        } else if nodes(edits, |node| node == typed).is_empty() {
            t!("draw-tie-outside", name = &name)
        } else {
            t!("draw-tie-inside", name = &name)
        }
    };
    let controls = CONTROL_KEYS.into_iter().filter(|(_, it)| it.is_some());
    let from = move || {
        t!(
            "tie-from",
            node = &edits.spot.get().unwrap_or_default().node
        )
    };
    view! {
        <form on:submit=add>
            <TargetChoice edits />
            <div class="row entries">
                <label class="entry wide">
                    <span>{from}</span>
                    <input
                        node_ref=field
                        list="nodes"
                        autocomplete="off"
                        placeholder=t!("neighbouring-feeder")
                        on:input=move |event| other_end.set(event_target_value(&event))
                    />
                    <datalist id="nodes">{suggestions}</datalist>
                </label>
                <label class="entry">
                    <span>{move || column_label(edits.app, &TIES, &CAPACITY_KW)}</span>
                    <input
                        inputmode="decimal"
                        placeholder=t!("tie-no-limit")
                        value=edits.new_capacity.get_untracked()
                        on:input=move |event| edits.new_capacity.set(event_target_value(&event))
                    />
                </label>
            </div>
            <p class="help">{reading}</p>
            <div class="row">
                <Switcher
                    class="segments grow"
                    label=t!("tie-control")
                    options=options(controls.map(|(key, _)| key), word_label)
                    value=edits.new_control
                    on_change=move |key: String| edits.new_control.set(key)
                />
                <button class="primary">{t!("add")}</button>
                <Button label=t!("cancel") on_press=move || edits.back() />
            </div>
        </form>
    }
}

#[component]
pub fn TieControls(edits: Edits) -> impl IntoView {
    let id = Memo::new(move |_| match edits.app.selection.get() {
        Some(PartId::Tie(id)) => id,
        _ => String::new(),
    });
    let set_control = move |key: String| {
        edits.apply(|editor| editor.set_control(&id.get_untracked(), &key));
    };
    let leads_outside =
        move || drawn(edits, &id.get()).is_some_and(|it| it.sections.contains(&None));
    view! {
        <p class="help">{move || leads_outside().then(|| t!("draw-tie-leads-outside"))}</p>
        <TargetChoice edits />
        <div class="row">
            <Switcher
                class="segments grow"
                label=t!("tie-control")
                options=options(CONTROL_KEYS.map(|(key, _)| key), word_label)
                value=Signal::derive(move || control_of(edits, &id.get()).unwrap_or_default())
                on_change=set_control
            />
            <Button label=t!("draw-remove-tie") on_press=move || edits.delete() />
        </div>
        <div class="row entries">
            <NumberField edits quantity=Quantity::Capacity />
            <span class="help">{t!("tie-capacity-everywhere")}</span>
        </div>
    }
}
