//! What a network's result rests on, and the records that calibrate it.
//!
//! The fields are the same elements whatever the basis, so that they keep the focus while the
//! result changes under the user's typing.

use gridrel_study::diagnostic::Topic;
use gridrel_study::handover::records;
use gridrel_study::report::Basis;
use leptos::prelude::*;
use web_sys::MouseEvent;

use crate::app::app;
use crate::app::language::translate_key;
use crate::ui::controls::Button;
use crate::ui::inputs::{InlineSetting, element_id};
use crate::ui::remark::focus_around;

/// Nothing, in an analysis that takes no records.
#[component]
pub fn BasisBar() -> impl IntoView {
    let app = app();
    app.analysis().table(records::TABLE)?;
    let basis = Memo::new(move |_| Basis::of(app.calculation.report.read().as_ref()?));
    let badge = move || {
        let key = basis.get()?.key();
        Some(view! { <span class="badge" data-basis=key>{translate_key("badge", key)}</span> })
    };
    let rows = Memo::new(move |_| records::rows_in(app.work.read().study()));
    let has_records = Memo::new(move |_| records::are_in(app.work.read().study()));
    let is_by_feeder = Memo::new(move |_| {
        let diagnostics = app.calculation.diagnostics.read();
        let mut topics = diagnostics.iter().map(|diagnostic| diagnostic.topic());
        rows.get() > 0 && !topics.any(|topic| topic == Topic::UnmatchedRecords)
    });
    let show_table = move || app.tab.set(records::TABLE);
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
        let label = t!("records-of-feeders", count = rows.get());
        view! {
            <Button class="quiet" label title=t!("records-by-feeder-help") on_press=show_table />
            {editing_button(t!("records-use-whole"), records::clear_table)}
        }
    };
    let further = move || {
        if !has_records.get() {
            return view! { <a href="#outages">{t!("records-open-log")}</a> }.into_any();
        }
        view! {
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
            {badge}
            <Show when=move || !is_by_feeder.get() fallback=move || by_feeder>
                <Fields has_records />
            </Show>
            {further}
        </div>
    })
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
