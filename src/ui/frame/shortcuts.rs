//! What works anywhere on the page: undo, save, open, paste and dropping files.

use gloo::events::{EventListener, EventListenerOptions};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DragEvent, Element, Event, KeyboardEvent};

use crate::app::{App, Dialog};
use crate::browser::dropped::Dropped;
use crate::browser::{clipboard, files};
use crate::logic::work::Work;

/// A field has its own undo and paste. The grid's is one only while a cell is being edited.
pub fn is_in_field(event: &Event) -> bool {
    let target = event
        .target()
        .and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| {
        target
            .matches("textarea, input:not(.idle, [type=checkbox])")
            .unwrap_or(false)
    })
}

fn on<E: JsCast>(kind: &'static str, handle: impl Fn(&E) + 'static) {
    let may_prevent = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&window(), kind, may_prevent, move |event| {
        if !event.default_prevented()
            && let Some(event) = event.dyn_ref()
        {
            handle(event);
        }
    })
    .forget();
}

/// The Latin letter of a key pressed with Ctrl or ⌘, on a Cyrillic layout too.
pub fn control_letter(event: &KeyboardEvent) -> Option<char> {
    if !(event.ctrl_key() || event.meta_key()) || event.alt_key() {
        return None;
    }
    let letter = match event.key().parse::<char>() {
        Ok(letter) if letter.is_ascii_alphabetic() => letter,
        _ => event.code().strip_prefix("Key")?.parse().ok()?,
    };
    Some(letter.to_ascii_lowercase())
}

pub fn listen(app: App) {
    on("keydown", move |event: &KeyboardEvent| {
        // The study behind the preview stays as it is.
        if app.preview.is_open.get_untracked() {
            return;
        }
        match (control_letter(event), event.shift_key(), is_in_field(event)) {
            (Some('z'), false, false) => app.step(Work::undo),
            (Some('z'), true, false) | (Some('y'), _, false) => app.step(Work::redo),
            (Some('s'), false, _) => app.save_file(),
            (Some('o'), false, _) => app.dialog.set(Some(Dialog::Open)),
            _ => return,
        }
        event.prevent_default();
    });
    on("paste", move |event: &ClipboardEvent| {
        if is_in_field(event) {
            return;
        }
        let text = clipboard::pasted_text(event);
        if !text.trim().is_empty() {
            app.import_text(text, Some(app.tab.get_untracked()));
        } else if let Some(data) = event.clipboard_data() {
            app.import_files(files::listed(data.files()));
        }
        event.prevent_default();
    });
    let with_files = |event: &DragEvent| {
        event
            .data_transfer()
            .filter(|data| data.types().includes(&"Files".into(), 0))
    };
    on("dragover", move |event: &DragEvent| {
        if with_files(event).is_some() {
            event.prevent_default();
        }
    });
    on("drop", move |event: &DragEvent| {
        let Some(data) = with_files(event) else {
            return;
        };
        event.prevent_default();
        app.import_dropped(Dropped::of(&data));
    });
}
