//! Small controls that the whole page shares.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, KeyboardEvent};

use crate::app::language::translate_key;

/// Each value with its label.
pub type Options = Vec<(String, String)>;

pub fn options<V: Into<String>>(
    values: impl IntoIterator<Item = V>,
    label: impl Fn(&str) -> String,
) -> Options {
    values
        .into_iter()
        .map(Into::into)
        .map(|value: String| (value.clone(), label(&value)))
        .collect()
}

/// A drop-down list. It keeps the focus when its value or its options change.
#[component]
pub fn Select(
    /// The name that a screen reader gives it.
    label: String,
    #[prop(into)] options: Signal<Options>,
    #[prop(into)] value: Signal<String>,
    #[prop(into)] on_change: Callback<(String,)>,
    #[prop(optional)] id: Option<String>,
    /// Tab passes it by.
    #[prop(into, optional)]
    is_skipped: Signal<bool>,
) -> impl IntoView {
    let options = Memo::new(move |_| options.get());
    let element = NodeRef::<leptos::html::Select>::new();
    // Options are reused as the list changes, so the choice is made again after each change.
    Effect::new(move || {
        options.track();
        let value = value.get();
        if let Some(select) = element.get() {
            queue_microtask(move || select.set_value(&value));
        }
    });
    let option = move |(key, text): (String, String)| {
        let is_chosen = value.with_untracked(|value| *value == key);
        view! {
            <option value=key selected=is_chosen>
                {text}
            </option>
        }
    };
    view! {
        <select
            id=id
            tabindex=move || is_skipped.get().then_some("-1")
            aria-label=label
            node_ref=element
            on:change=move |event| on_change.run((event_target_value(&event),))
        >
            {move || options.get().into_iter().map(option).collect_view()}
        </select>
    }
}

/// A drop-down list with a visible label.
#[component]
pub fn LabelledSelect(
    label: String,
    #[prop(into)] options: Signal<Options>,
    #[prop(into)] value: Signal<String>,
    #[prop(into)] on_change: Callback<(String,)>,
) -> impl IntoView {
    view! {
        <label class="labelled">
            <span>{label.clone()}</span>
            <Select label options value on_change />
        </label>
    }
}

#[derive(Clone, Copy)]
pub enum Icon {
    Undo,
    Redo,
    Close,
    Plus,
    Minus,
    Fit,
    Previous,
    Next,
}

#[component]
pub fn IconButton(
    icon: Icon,
    label: String,
    #[prop(into)] on_press: Callback<()>,
    #[prop(into, optional)] disabled: Signal<bool>,
) -> impl IntoView {
    let outline = match icon {
        Icon::Undo => "M6 3L2.5 6.5L6 10M3 6.5H10a3.5 3.5 0 0 1 0 7H7",
        Icon::Redo => "M10 3l3.5 3.5L10 10M13 6.5H6a3.5 3.5 0 0 0 0 7h3",
        Icon::Close => "M4 4l8 8M12 4l-8 8",
        Icon::Plus => "M3 8h10M8 3v10",
        Icon::Minus => "M3 8h10",
        Icon::Fit => "M2 6V3h3M11 3h3v3M14 10v3h-3M5 13H2v-3",
        Icon::Previous => "M10 3L5 8l5 5",
        Icon::Next => "M6 3l5 5l-5 5",
    };
    view! {
        <button
            class="icon"
            aria-label=label.clone()
            title=label
            disabled=move || disabled.get()
            on:click=move |_| on_press.run(())
        >
            <svg viewBox="0 0 16 16" aria-hidden="true">
                <path d=outline />
            </svg>
        </button>
    }
}

#[component]
pub fn Button(
    label: String,
    #[prop(into)] on_press: Callback<()>,
    /// `primary`, `onward` or `quiet`.
    #[prop(optional)]
    class: &'static str,
    #[prop(optional)] title: Option<String>,
    #[prop(into, optional)] disabled: Signal<bool>,
) -> impl IntoView {
    view! {
        <button
            type="button"
            class=class
            title=title
            disabled=move || disabled.get()
            on:click=move |_| on_press.run(())
        >
            {label}
        </button>
    }
}

/// A row of buttons, of which one is on. Tabs are one tab stop, and the arrow keys move among them.
#[component]
pub fn Switcher(
    label: String,
    #[prop(into)] options: Signal<Options>,
    #[prop(into)] value: Signal<String>,
    #[prop(into)] on_change: Callback<(String,)>,
    /// `tabs` or `segments`.
    class: &'static str,
) -> impl IntoView {
    let button = move |(key, text): (String, String)| {
        let own_key = key.clone();
        let is_on = Signal::derive(move || value.with(|value| *value == own_key));
        let is_skipped = move || class == "tabs" && !is_on.get();
        let choose = move |_| on_change.run((key.clone(),));
        view! {
            <button
                type="button"
                aria-pressed=move || is_on.get().to_string()
                tabindex=move || is_skipped().then_some("-1")
                on:click=choose
                on:keydown=focus_neighbour
            >
                {text}
            </button>
        }
    };
    view! {
        <div class=class role="group" aria-label=label>
            <For each=move || options.get() key=Clone::clone children=button />
        </div>
    }
}

fn focus_neighbour(event: KeyboardEvent) {
    let button = event_target::<Element>(&event);
    focus(match event.key().as_str() {
        "ArrowLeft" => button.previous_element_sibling(),
        "ArrowRight" => button.next_element_sibling(),
        _ => None,
    });
}

/// Gives the focus to what the first of the selectors that finds anything finds.
pub fn focus_first(selectors: &[&str]) {
    let find = |selector: &&str| document().query_selector(selector).ok()?;
    focus(selectors.iter().find_map(find));
}

fn focus(element: Option<Element>) {
    if let Some(element) = element.and_then(|it| it.dyn_into::<HtmlElement>().ok()) {
        let _ = element.focus();
    }
}

/// A word of the catalogue, such as `recloser`, with a capital letter.
pub fn word_label(key: &str) -> String {
    let word = translate_key("word", key);
    let mut letters = word.chars();
    match letters.next() {
        Some(first) => first.to_uppercase().chain(letters).collect(),
        None => String::new(),
    }
}
