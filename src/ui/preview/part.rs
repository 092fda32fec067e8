//! One file or sheet: how its text is read, and then its columns.

use gridrel_study::fix::Fix;
use gridrel_study::import::{ENCODINGS, Fate, Options, Reading, SEPARATORS};
use gridrel_study::spec::TableSpec;
use leptos::prelude::*;

use super::sample::Sample;
use crate::app::app;
use crate::app::language::{lang, translate, translate_key};
use crate::ui::controls::{LabelledSelect, options};
use crate::ui::notation::{dates_select, decimal_select, has_dates};

pub fn separator_name(separator: u8) -> Option<&'static str> {
    let found = SEPARATORS.iter().find(|(_, known)| *known == separator);
    found.map(|&(name, _)| name)
}

fn separator_named(name: &str) -> Option<u8> {
    let found = SEPARATORS.iter().find(|(known, _)| *known == name);
    found.map(|&(_, separator)| separator)
}

#[component]
pub fn Part(id: String) -> impl IntoView {
    let draft = app().preview.draft;
    let id = StoredValue::new(id);
    let heading = move || {
        let draft = draft.read();
        let part = draft.part(&id.read_value())?;
        Some(view! {
            <h3>{translate(&part.label)}</h3>
            <p class="help">{lang().text_without_flags(&part.reason)}</p>
        })
    };
    let spec = move || {
        let draft = draft.read();
        match &draft.part(&id.read_value())?.fate {
            Fate::Table(key) => draft.analysis().table(key),
            _ => None,
        }
    };
    view! {
        <section class="part" aria-label=t!("preview-part")>
            <div class="row">{heading}</div>
            <div class="row">
                <TextOptions id />
                <For each=spec key=|spec| spec.key let:spec>
                    <Notation spec />
                </For>
            </div>
            <super::layers::Codes id />
            <Sample id />
        </section>
    }
}

#[component]
fn TextOptions(id: StoredValue<String>) -> impl IntoView {
    let app = app();
    let draft = app.preview.draft;
    let reading = move || -> Option<Reading> {
        let draft = draft.read();
        draft.reading_of(draft.part(&id.read_value())?).cloned()
    };
    let setter = move |set: fn(&mut Options, String)| {
        move |value: String| {
            app.change_plan(|plan, draft| {
                if let Some(part) = draft.part(&id.read_value()) {
                    plan.set_options(part, |options| set(options, value));
                }
            });
        }
    };
    let set_encoding = setter(|options, name| options.encoding = Some(name));
    let set_separator = setter(|options, name| options.separator = separator_named(&name));
    let set_header = setter(|options, row| options.header_row = row.trim().parse().ok());
    let encoding = move || reading()?.encoding;
    let separator = move || separator_name(reading()?.separator?);
    // A memo, so that a new draft does not overwrite a number that is being typed.
    let header_row = Memo::new(move |_| {
        let draft = draft.read();
        let part = draft.part(&id.read_value());
        part.map_or(0, |part| part.header_row).to_string()
    });
    let separators = SEPARATORS.map(|(name, _)| name);
    view! {
        <Show when=move || reading().is_some()>
            <label class="labelled" title=t!("read-header-help")>
                <span>{t!("read-header")}</span>
                <input
                    type="number"
                    min="0"
                    prop:value=move || header_row.get()
                    on:change=move |event| set_header(event_target_value(&event))
                />
            </label>
        </Show>
        // Only a text file has an encoding and a separator.
        <Show when=move || encoding().is_some()>
            <LabelledSelect
                label=t!("read-encoding")
                options=options(ENCODINGS, |name| name.into())
                value=Signal::derive(move || encoding().unwrap_or_default())
                on_change=set_encoding
            />
            <LabelledSelect
                label=t!("read-separator")
                options=options(separators, |name| translate_key("separator", name))
                value=Signal::derive(move || separator().unwrap_or("").to_string())
                on_change=set_separator
            />
        </Show>
    }
}

/// These hold for the whole table, and are kept as fixes.
#[component]
fn Notation(spec: &'static TableSpec) -> impl IntoView {
    let app = app();
    let table = move || app.preview.draft.read().study.table(spec.key).cloned();
    let set_decimal = move |mark: Option<_>| {
        app.change_plan(|plan, _| {
            plan.fixes
                .retain(|fix| !matches!(fix, Fix::Decimal { table, .. } if table == spec.key));
            let table = spec.key.into();
            plan.fixes
                .extend(mark.map(|mark| Fix::Decimal { table, mark }));
        });
    };
    let set_dates = move |order: Option<_>| {
        app.change_plan(|plan, _| {
            plan.fixes
                .retain(|fix| !matches!(fix, Fix::Dates { table, .. } if table == spec.key));
            let table = spec.key.into();
            plan.fixes
                .extend(order.map(|order| Fix::Dates { table, order }));
        });
    };
    let decimal = Signal::derive(move || table()?.decimal);
    let dates = Signal::derive(move || table()?.dates);
    view! {
        {decimal_select(decimal, set_decimal)}
        {has_dates(spec).then(|| dates_select(dates, set_dates))}
    }
}
