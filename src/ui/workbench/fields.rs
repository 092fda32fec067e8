//! The fields in which numbers and names are typed on the diagram.

use gridrel_study::analyses::feeder::editing::{Quantity, entry};
use gridrel_study::spec::{Field, TableSpec};
use leptos::html;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::edits::{Edits, Focus, focus_quietly};
use crate::app::App;
use crate::logic::import::ColumnUse;
use crate::logic::navigation::PartId;
use crate::ui::inputs::label_of;

/// Enter takes the text, and goes back to the diagram.
#[component]
pub fn TextField(
    edits: Edits,
    #[prop(into)] label: Signal<String>,
    #[prop(into)] value: Signal<String>,
    #[prop(into)] on_change: Callback<(String,)>,
    /// The request that gives it the focus.
    #[prop(optional_no_strip)]
    focus: Option<Focus>,
    #[prop(default = "text")] inputmode: &'static str,
    #[prop(optional)] placeholder: String,
) -> impl IntoView {
    let element = NodeRef::<html::Input>::new();
    // With the selection, so that text which was refused does not stay for another part.
    let shown = Memo::new(move |_| (value.get(), edits.app.selection.get()));
    Effect::new(move |last: Option<Option<_>>| {
        let (input, now) = (element.get()?, shown.get());
        if last.flatten().as_ref() != Some(&now) {
            input.set_value(&now.0);
        }
        if focus.is_some() && edits.focus.get() == focus {
            edits.focus.set(None);
            focus_quietly(&input);
            input.select();
        }
        Some(now)
    });
    let on_key_down = move |event: KeyboardEvent| match event.key().as_str() {
        "Enter" => {
            event.prevent_default();
            edits.focus_diagram();
        }
        "Escape" => {
            event_target::<web_sys::HtmlInputElement>(&event).set_value(&value.get_untracked());
        }
        _ => {}
    };
    view! {
        <label class="entry">
            <span>{label}</span>
            <input
                node_ref=element
                inputmode=inputmode
                placeholder=placeholder
                autocomplete="off"
                on:keydown=on_key_down
                on:change=move |event| on_change.run((event_target_value(&event),))
            />
        </label>
    }
}

/// A number is typed in the unit of the table's column, so the label names that.
pub fn column_label(app: App, spec: &TableSpec, field: &Field) -> String {
    let uses = ColumnUse::of_table(spec, &app.table(spec.key));
    match uses.iter().find(|used| used.key == field.key) {
        Some(used) => label_of(app, used),
        None => app.label(field.key).with_unit(),
    }
}

#[component]
pub fn NumberField(edits: Edits, quantity: Quantity) -> impl IntoView {
    let app = edits.app;
    let place = move || {
        let (PartId::Section(id) | PartId::Tie(id)) = app.selection.get()?;
        Some((id, edits.spot.get().unwrap_or_default().node))
    };
    let place = Memo::new(move |_| place());
    let cell = Memo::new(move |_| {
        let (id, node) = place.get()?;
        let entry = entry(app.work.read().study(), quantity, &id, &node)?;
        let more = if entry.is_sum { " + …" } else { "" };
        Some((
            column_label(app, entry.table, entry.field),
            entry.text + more,
        ))
    });
    let set = move |text: String| {
        if let Some((id, node)) = place.get_untracked() {
            edits.apply(|editor| editor.set_number(quantity, &id, &node, &text));
        }
    };
    let placeholder = (quantity == Quantity::Capacity).then(|| t!("tie-no-limit"));
    view! {
        <TextField
            edits
            label=Signal::derive(move || cell.get().unwrap_or_default().0)
            value=Signal::derive(move || cell.get().unwrap_or_default().1)
            on_change=set
            focus=(quantity == Quantity::Length).then_some(Focus::Length)
            inputmode="decimal"
            placeholder=placeholder.unwrap_or_default()
        />
    }
}
