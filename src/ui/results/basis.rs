//! What a network's result rests on, and the records that calibrate it.
//!
//! The fields are the same elements whatever the basis, so that they keep the focus while the
//! result changes under the user's typing.

use gridrel_study::handover::records::{self, Question};
use gridrel_study::report::Basis;
use leptos::prelude::*;
use web_sys::MouseEvent;

use crate::app::app;
use crate::app::language::translate_key;
use crate::logic::work::Work;
use crate::ui::controls::{Button, Select, options};
use crate::ui::frame::choose_files;
use crate::ui::inputs::{InlineSetting, element_id};
use crate::ui::remark::focus_around;

const LOG_ANALYSIS: &str = "outages";

/// Nothing, in an analysis that takes no records.
#[component]
pub fn BasisBar() -> impl IntoView {
    let app = app();
    app.analysis().table(records::TABLE)?;
    let basis = Memo::new(move |_| {
        let report = app.calculation.report.read();
        let report = report.as_ref()?;
        Some(match Basis::of(report)? {
            Basis::Calibrated if report.met.is_none() => "partly",
            basis => basis.key(),
        })
    });
    let badge = move || {
        let key = basis.get()?;
        Some(view! { <span class="badge" data-basis=key>{translate_key("badge", key)}</span> })
    };
    let has_records = Memo::new(move |_| records::are_in(app.work.read().study()));
    let diagnostics = app.calculation.diagnostics;
    let used = Memo::new(move |_| records::rows_used(app.work.read().study(), &diagnostics.read()));
    let is_by_feeder = Memo::new(move |_| used.get() > 0);
    let questions = Memo::new(move |_| Question::all(app.work.read().study(), &diagnostics.read()));
    let is_foreign = Memo::new(move |_| {
        let report = app.calculation.report.read();
        report
            .as_ref()
            .is_some_and(|it| records::are_of_another_network(it))
    });
    let show_table = move || app.show_table(records::TABLE);
    let editing_button = move |label: String, change: fn(&mut gridrel_study::Study)| {
        let press = move |event: MouseEvent| {
            focus_around(&event_target(&event));
            app.edit(change);
        };
        view! {
            <button class="quiet" on:click=press>
                {label}
            </button>
        }
    };
    let by_feeder = move || {
        let label = t!("records-of-feeders", count = used.get());
        view! {
            <Button class="quiet" label title=t!("records-by-feeder-help") on_press=show_table />
            {editing_button(t!("records-use-whole"), records::clear_table)}
        }
    };
    let further = move || {
        if !has_records.get() {
            return view! { <LogButton /> }.into_any();
        }
        view! {
            <Show when=move || is_foreign.get()>
                {editing_button(t!("records-adopt"), records::adopt)}
            </Show>
            <Show when=move || !is_by_feeder.get()>
                <Button
                    class="quiet"
                    label=t!("records-by-feeder")
                    title=t!("records-by-feeder-help")
                    on_press=show_table
                />
            </Show>
            {editing_button(t!("records-clear"), records::clear)}
        }
        .into_any()
    };
    Some(view! {
        <div class="row asking">
            {move || questions.get().into_iter().map(ask).collect_view()}
            {badge}
            <Show when=move || !is_by_feeder.get() fallback=move || by_feeder>
                <Fields has_records />
            </Show>
            {further}
        </div>
    })
}

fn ask(question: Question) -> impl IntoView {
    let app = app();
    let label = if question.is_whole_network {
        t!("records-which")
    } else {
        t!("records-which-of", feeder = question.feeder.as_str())
    };
    let mut choices = options(question.choices.clone(), str::to_string);
    choices.insert(0, (String::new(), t!("records-choose")));
    let answer = move |name: String| {
        if !name.is_empty() {
            app.edit(|study| question.answer(study, &name));
        }
    };
    let text = label.clone();
    view! {
        <div class="row question">
            <strong>{text}</strong>
            <Select label options=choices value=String::new() on_change=answer />
        </div>
    }
}

/// Leads back to the user's own log, or else asks for its files.
#[component]
fn LogButton() -> impl IntoView {
    let app = app();
    let is_own_log = |work: &&Work| {
        let is_log = work.analysis().key == LOG_ANALYSIS;
        is_log && !work.began_as_example && !work.study().tables.is_empty()
    };
    let own_log = Memo::new(move |_| app.shelf.read().iter().rfind(is_own_log).map(|it| it.key));
    let press = move || match own_log.get_untracked() {
        Some(key) => app.return_to(key),
        None => choose_files(),
    };
    move || {
        let label = match own_log.get() {
            Some(_) => t!("records-back-to-log"),
            None => t!("records-open-log"),
        };
        view! { <Button class="quiet log" label on_press=press /> }
    }
}

#[component]
fn Fields(has_records: Memo<bool>) -> impl IntoView {
    let app = app();
    let heading = move || {
        if has_records.get() {
            t!("records-given")
        } else {
            t!("records-ask")
        }
    };
    let setting = |(key, label): (&str, String)| {
        let field = app.analysis().all_settings().find(|it| it.key == key)?;
        Some(view! { <InlineSetting field id=element_id(key) label /> })
    };
    let labels = [t!("records-saifi"), t!("records-saidi")];
    let settings = records::SETTINGS.into_iter().zip(labels).map(setting);
    let settings = settings.collect_view();
    // An import may replace the study, and a figure typed meanwhile would go to the old one.
    view! {
        <fieldset class="row" aria-labelledby="records" disabled=move || app.import_jobs.is_busy()>
            <span id="records">{heading}</span>
            {settings}
        </fieldset>
    }
}

/// Records may be why there is no result, or may wait for a network, so they stay within reach.
#[component]
pub fn RecordsWithoutResult() -> impl IntoView {
    let app = app();
    let has_had_records = Memo::new(move |had: Option<&bool>| {
        had == Some(&true) || records::are_in(app.work.read().study())
    });
    view! {
        <Show when=move || has_had_records.get()>
            <BasisBar />
        </Show>
    }
}
