//! Choosing the layout on the diagram, and adding, copying, renaming and deleting layouts.

use gridrel_study::analyses::feeder::{BASE, SHOWN_LAYOUT, edit};
use leptos::html;
use leptos::prelude::*;

use super::effect::gain;
use crate::app::app;
use crate::ui::controls::Button;
use crate::ui::results::{ShownReport, ViewChoice};

#[component]
pub fn Layouts(report: ShownReport) -> impl IntoView {
    let app = app();
    let is_renaming = RwSignal::new(false);
    let current = Memo::new(move |_| {
        report
            .read()
            .drawing
            .as_ref()
            .map(|drawing| drawing.layout.clone())
            .unwrap_or_default()
    });
    let is_editable = Memo::new(move |_| {
        report
            .read()
            .drawing
            .as_ref()
            .is_some_and(|drawing| drawing.is_editable)
    });
    let is_base = move || current.get() == BASE;
    let copy = move || {
        let original = current.get_untracked();
        let name = if original == BASE {
            t!("new-layout-name")
        } else {
            t!("copied-layout-name", name = &original)
        };
        app.edit(|study| edit::copy_layout(study, &original, &name));
    };
    let add = move || app.edit(|study| edit::copy_layout(study, BASE, &t!("new-layout-name")));
    let delete = move || app.edit(|study| edit::delete_layout(study, &current.get_untracked()));
    let rename_form = move || view! { <Rename current is_renaming /> };
    view! {
        <Show when=move || is_editable.get()>
            <Show when=move || !is_renaming.get() fallback=rename_form>
                <ViewChoice report setting=SHOWN_LAYOUT.key.into() />
                <Button class="quiet" label=t!("new-layout") on_press=add />
                <Button class="quiet" label=t!("copy-layout") on_press=copy />
                <Button
                    class="quiet"
                    label=t!("rename-layout")
                    disabled=is_base
                    on_press=move || is_renaming.set(true)
                />
                <Button class="quiet" label=t!("delete-layout") disabled=is_base on_press=delete />
                <b class="gain" role="status">
                    {move || (!is_base()).then(|| gain(&report.read()))}
                </b>
            </Show>
        </Show>
    }
}

#[component]
fn Rename(current: Memo<String>, is_renaming: RwSignal<bool>) -> impl IntoView {
    let app = app();
    let field = NodeRef::<html::Input>::new();
    field.on_load(|field| {
        queue_microtask(move || {
            let _ = field.focus();
            field.select();
        })
    });
    let rename = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let name = field
            .get_untracked()
            .map(|field| field.value())
            .unwrap_or_default();
        if !name.trim().is_empty() {
            app.edit(|study| edit::rename_layout(study, &current.get_untracked(), name.trim()));
        }
        is_renaming.set(false);
    };
    let cancel_on_escape = move |event: web_sys::KeyboardEvent| {
        if event.key() == "Escape" {
            is_renaming.set(false);
        }
    };
    view! {
        <form class="row" on:submit=rename on:keydown=cancel_on_escape>
            <input node_ref=field aria-label=t!("layout-name") value=current.get_untracked() />
            <button class="primary">{t!("rename-layout")}</button>
            <Button label=t!("cancel") on_press=move || is_renaming.set(false) />
        </form>
    }
}
