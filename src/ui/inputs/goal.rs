//! What a placement is to find, and what it may buy.

use gridrel_study::analyses::feeder::{PLACEMENT, chosen_measures, measure_keys};
use gridrel_study::spec::{Field, Kind};
use leptos::prelude::*;

use super::setting::{Problem, Setting, SettingField, element_id};
use crate::app::app;
use crate::app::language::{lang, translate, translate_key};
use crate::logic::goal::{self, GOAL, MEASURES, Spot};

fn stands(key: &'static str, spot: Spot) -> Memo<bool> {
    let app = app();
    Memo::new(move |_| goal::spot(app.work.read().study(), key) == spot)
}

#[component]
pub fn Goal() -> impl IntoView {
    let app = app();
    let fields = PLACEMENT.all_settings();
    let fields = fields.filter(|field| ![GOAL, MEASURES].contains(&field.key));
    let setting = |field: &'static Field| {
        let is_here = stands(field.key, Spot::WithGoal);
        view! {
            <Show when=move || is_here.get()>
                <Setting field />
            </Show>
        }
    };
    let has_measures = stands(MEASURES, Spot::WithGoal);
    view! {
        <fieldset class="settings goal" disabled=move || app.import_jobs.is_busy()>
            {goal::field(GOAL).map(|field| view! { <Goals field /> })}
            {fields.map(setting).collect_view()}
            <Show when=move || has_measures.get()>
                <Measures />
            </Show>
        </fieldset>
    }
}

#[component]
fn Goals(field: &'static Field) -> impl IntoView {
    let app = app();
    let choices = match field.kind {
        Kind::Choice(choices) => choices,
        _ => &[],
    };
    let radio = move |key: &'static str| {
        let choose = move |_| {
            let report = app.calculation.report.get_untracked();
            let cost = report.and_then(|report| report.figure("cost"));
            app.edit(|study| goal::choose(study, key, cost));
        };
        view! {
            <label class="check">
                <input
                    type="radio"
                    name=GOAL
                    value=key
                    prop:checked=move || goal::of(app.work.read().study()) == Some(key)
                    on:change=choose
                />
                {translate_key("seek", key)}
            </label>
        }
    };
    view! {
        <fieldset class="options" id=element_id(GOAL) tabindex="-1">
            <legend>{translate_key("settings", GOAL)}</legend>
            {choices.iter().map(|choice| radio(choice.key)).collect_view()}
            <Problem field />
        </fieldset>
    }
}

#[component]
fn Measures() -> impl IntoView {
    let app = app();
    let chosen = Memo::new(move |_| chosen_measures(app.work.read().study()));
    let currency = move || {
        let currency = translate(&app.work.read().study().currency()?);
        Some(view! { <span class="unit">", "{currency}</span> })
    };
    view! {
        <fieldset class="options" id=element_id(MEASURES) tabindex="-1">
            <legend>{t!("may-buy")}{currency}</legend>
            {measure_keys().map(|key| view! { <Measure key chosen /> }).collect_view()}
            {goal::field(MEASURES).map(|field| view! { <Problem field /> })}
            <p class="help">{t!("may-buy-help")}</p>
        </fieldset>
    }
}

#[component]
fn Measure(key: &'static str, chosen: Memo<Vec<&'static str>>) -> impl IntoView {
    let app = app();
    let label = lang().scoped_label("buy", PLACEMENT.key, key);
    let is_on = Memo::new(move |_| chosen.read().contains(&key));
    let toggle = move |event| {
        app.edit(|study| goal::tick(study, key, event_target_checked(&event)));
    };
    let is_own = move |field: &&Field| goal::measure_of(field.key) == Some(key);
    let fields: Vec<_> = PLACEMENT.all_settings().filter(is_own).collect();
    let (prices, others): (Vec<_>, Vec<_>) = fields
        .into_iter()
        .partition(|field| matches!(field.kind, Kind::Number(_)));
    let price = move |&field: &&'static Field| {
        let label = move || t!("price-of", what = app.label(field.key).with_unit());
        view! {
            <SettingField field label=Signal::derive(label) />
            <Problem field />
        }
    };
    let other = |&field: &&'static Field| view! { <Setting field /> };
    let help = label.help.filter(|_| prices.is_empty());
    view! {
        <div class="measure">
            <label class="check">
                // An empty list would stand for the usual measures.
                <input
                    type="checkbox"
                    prop:checked=move || is_on.get()
                    disabled=move || *chosen.read() == [key]
                    on:change=toggle
                />
                {label.name}
            </label>
            <Show when=move || is_on.get()>
                {prices.iter().map(price).collect_view()}
                {others.iter().map(other).collect_view()}
                <p class="help">{help.clone()}</p>
            </Show>
        </div>
    }
}
