//! One setting, as a labelled field with its unit, default and help.

use gloo::timers::callback::Timeout;
use gridrel_study::diagnostic::{Place, Severity};
use gridrel_study::export::default_text;
use gridrel_study::input::read_choice;
use gridrel_study::spec::{Field, Kind};
use leptos::prelude::*;

use crate::app::app;
use crate::app::language::{lang, translate_key};
use crate::ui::controls::{Select, options};

/// Results follow typing after a pause, so that a half-typed number is not an error.
const PAUSE_MS: u32 = 450;

pub fn element_id(key: &str) -> String {
    format!("setting-{key}")
}

fn typed_value(field: &'static Field) -> Memo<String> {
    let app = app();
    Memo::new(move |_| {
        let work = app.work.read();
        work.study().setting(field.key).unwrap_or("").to_string()
    })
}

fn problem_with(field: &'static Field) -> Memo<Option<(Severity, String)>> {
    let app = app();
    Memo::new(move |_| {
        let place = Place::setting(field.key);
        let diagnostics = app.calculation.diagnostics.read();
        let diagnostic = diagnostics
            .iter()
            .find(|diagnostic| diagnostic.place == place)?;
        Some((diagnostic.severity, diagnostic.text_without_flags(lang())))
    })
}

/// A setting on one line, for a place among the results, which list its problems themselves.
#[component]
pub fn InlineSetting(field: &'static Field, id: String, label: String) -> impl IntoView {
    let help = lang().label(app().analysis().key, field.key).help;
    let value = typed_value(field);
    let help_id = format!("help-{id}");
    view! {
        <label class="labelled" title=help.clone()>
            <span>{label}</span>
            <TextSetting field id value />
        </label>
        <span id=help_id hidden>
            {help}
        </span>
    }
}

/// A setting's text field alone, where what stands beside it says what it is.
#[component]
pub fn SettingField(field: &'static Field, #[prop(into)] label: Signal<String>) -> impl IntoView {
    let id = element_id(field.key);
    let value = typed_value(field);
    view! {
        <label class="unseen" for=id.clone()>
            {label}
        </label>
        <TextSetting field id value />
    }
}

/// The message about a setting, if there is one.
#[component]
pub fn Problem(field: &'static Field) -> impl IntoView {
    let problem = problem_with(field);
    move || {
        let (severity, text) = problem.get()?;
        Some(view! { <p class=format!("remark {}", severity.key())>{text}</p> })
    }
}

#[component]
pub fn Setting(field: &'static Field) -> impl IntoView {
    let app = app();
    let label = lang().label(app.analysis().key, field.key);
    let value = typed_value(field);
    let words: Vec<&str> = match field.kind {
        Kind::Choice(choices) => choices.iter().map(|choice| choice.key).collect(),
        Kind::YesNo => vec!["no", "yes"],
        _ => Vec::new(),
    };
    let control = if words.is_empty() {
        view! { <TextSetting field id=element_id(field.key) value /> }.into_any()
    } else {
        view! { <ChoiceSetting field value words label=label.name.clone() /> }.into_any()
    };
    let unit = move || {
        let unit = app.label(field.key).unit?;
        Some(view! { <span class="unit">", "{unit}</span> })
    };
    view! {
        <div class="setting" class:changed=move || !value.read().is_empty()>
            <label for=element_id(field.key)>{label.name}{unit}</label>
            {control}
            <p class="help" id=format!("help-{}", element_id(field.key))>
                {label.help}
            </p>
            <Problem field />
        </div>
    }
}

#[component]
fn ChoiceSetting(
    field: &'static Field,
    value: Memo<String>,
    words: Vec<&'static str>,
    label: String,
) -> impl IntoView {
    let app = app();
    let default = field.default.unwrap_or("");
    let mut options = options(words, |word| translate_key("word", word));
    if field.default.is_none() {
        options.insert(0, (String::new(), t!("as-usual")));
    }
    let shown = Signal::derive(move || {
        let value = value.get();
        let word = if value.is_empty() {
            default
        } else {
            read_choice(field, &value).unwrap_or("")
        };
        word.to_string()
    });
    let set = move |word: String| {
        let value = if word == default { "" } else { &word };
        app.edit(|study| study.set(field.key, value));
    };
    view! { <Select id=element_id(field.key) label options value=shown on_change=set /> }
}

#[component]
fn TextSetting(field: &'static Field, id: String, value: Memo<String>) -> impl IntoView {
    let app = app();
    let problem = problem_with(field);
    let is_invalid = move || matches!(problem.get(), Some((Severity::Error, _)));
    let timer = StoredValue::new_local(None);
    let work_key = app.work.read_untracked().key;
    let set = move |text: String| {
        // Another study may have been opened during the pause.
        if app.work.read_untracked().key == work_key {
            let value = if text.trim().is_empty() { "" } else { &text };
            app.edit(|study| study.set(field.key, value));
        }
    };
    view! {
        <input
            id=id.clone()
            inputmode=matches!(field.kind, Kind::Number(_)).then_some("decimal")
            autocomplete="off"
            placeholder=default_text(field, lang())
            aria-describedby=format!("help-{id}")
            aria-invalid=move || is_invalid().to_string()
            prop:value=move || value.get()
            on:input=move |event| {
                let text = event_target_value(&event);
                timer.set_value(Some(Timeout::new(PAUSE_MS, move || set(text))));
            }
            on:change=move |event| {
                timer.set_value(None);
                set(event_target_value(&event));
            }
        />
    }
}
