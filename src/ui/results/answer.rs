//! The sentence that answers the question, and the figures under it.

use gridrel_study::export::delimited;
use gridrel_study::handover::Delivery;
use gridrel_study::report::{Cell, Figure, View};
use gridrel_study::text::Msg;
use leptos::prelude::*;

use super::ShownReport;
use super::messages::skipped_rows;
use crate::app::app;
use crate::app::language::{lang, translate};
use crate::browser::files;
use crate::logic::fault::is_about_fault;
use crate::ui::controls::{Button, LabelledSelect};

/// Over a diagram, the sentences after these wait under "More".
const BRIEF_SENTENCES: usize = 4;

/// `children` stand between the sentences and the figures. The button `more` unfolds the rest.
#[component]
pub fn Answer(report: ShownReport, more: AnyView, children: Children) -> impl IntoView {
    let sentences = move || {
        let report = report.read();
        // These have places of their own.
        let skipped = skipped_rows(&report);
        let summary = report
            .summary
            .iter()
            .filter(|it| Some(*it) != skipped.as_ref() && !is_about_fault(it));
        let sentence = |(index, message): (usize, &Msg)| {
            // What the answer rests on is never put away.
            let is_later = index >= BRIEF_SENTENCES && !message.key().starts_with("basis-");
            view! { <p class:first=index == 0 class:later=is_later>{translate(message)}" "</p> }
        };
        summary.enumerate().map(sentence).collect_view()
    };
    let verdict = move || match report.read().met {
        // The whole may meet the target while some feeders do not.
        Some(true)
            if report
                .read()
                .summary
                .iter()
                .any(|it| it.key() == "feeders-miss") =>
        {
            "answer missed"
        }
        Some(true) => "answer met",
        Some(false) => "answer missed",
        None => "answer",
    };
    // The diagram has its own control for the layout.
    let views = move || -> Vec<String> {
        let report = report.read();
        if report
            .drawing
            .as_ref()
            .is_some_and(|drawing| drawing.is_editable)
        {
            return Vec::new();
        }
        report
            .views
            .iter()
            .map(|view| view.setting.clone())
            .collect()
    };
    let app = app();
    let labels = Memo::new(move |_| {
        let report = report.read();
        Delivery::labels(&report).map(translate).collect::<Vec<_>>()
    });
    let handover = move |(index, label): (usize, String)| {
        let on_press = move || {
            if let Some(delivery) = Delivery::of(&report.get_untracked(), index) {
                app.hand_over(delivery);
            }
        };
        let is_stale = move || !app.calculation.status.get().is_current();
        view! { <Button class="onward" label on_press disabled=is_stale /> }
    };
    view! {
        <div class=verdict role="status">
            {sentences}
        </div>
        {children()}
        <Figures report headline=true />
        {more}
        <Figures report headline=false />
        <div class="row">
            <For each=views key=Clone::clone let:setting>
                <ViewChoice report setting />
            </For>
            {move || labels.get().into_iter().enumerate().map(handover).collect_view()}
            <ListOfWorks report />
        </div>
    }
}

/// Downloads what a plan builds.
#[component]
fn ListOfWorks(report: ShownReport) -> impl IntoView {
    const KEY: &str = "works";
    let app = app();
    let download = move || {
        let report = report.get_untracked();
        if let Some(table) = report.table(KEY) {
            let text = delimited::labelled_csv(app.analysis().key, &report, table, lang());
            files::download(&app.file_name("-works.csv"), text.as_bytes());
        }
    };
    view! {
        <Show when=move || report.read().table(KEY).is_some_and(|table| table.rows != 0)>
            <Button
                class="onward"
                label=t!("list-of-works")
                title=t!("list-of-works-help")
                on_press=download
                disabled=move || !app.calculation.status.get().is_current()
            />
        </Show>
    }
}

#[component]
fn Figures(report: ShownReport, headline: bool) -> impl IntoView {
    let app = app();
    let figure = move |figure: &Figure| {
        let label = report
            .read()
            .figure_label(figure, app.analysis().key, lang());
        // A stale figure has no data attributes, so that no script takes it for the current one.
        let is_current = app.calculation.status.get().is_current();
        let value = match figure.cell() {
            Cell::Number(number, _) => number.to_string(),
            Cell::Flag(flag) => flag.to_string(),
            _ => "null".into(),
        };
        // A diagnostic says why it is undefined, and a row of dashes would only hide the rest.
        let is_hidden = (!headline && figure.value.is_none()) || !figure.is_listed();
        let unit = figure.unit_after(&label, lang());
        view! {
            <div title=label.help hidden=is_hidden>
                <dt>{label.name}</dt>
                <dd>
                    <b
                        data-figure=is_current.then(|| figure.key.clone())
                        data-value=is_current.then_some(value)
                    >
                        {figure.cell().text(lang())}
                    </b>
                    " "
                    <span class="unit">{unit}</span>
                </dd>
            </div>
        }
    };
    let figures = move || {
        let report = report.read();
        let chosen = report
            .figures
            .iter()
            .filter(|figure| figure.headline == headline);
        chosen.map(figure).collect_view()
    };
    let class = if headline { "figures" } else { "figures minor" };
    view! { <dl class=class>{figures}</dl> }
}

/// A setting that chooses which part of the result is shown.
#[component]
pub fn ViewChoice(report: ShownReport, setting: String) -> impl IntoView {
    let app = app();
    let key = StoredValue::new(setting.clone());
    let view = Memo::new(move |_| {
        report
            .read()
            .views
            .iter()
            .find(|view| view.setting == *key.read_value())
            .cloned()
    });
    let options = |view: View| {
        view.options
            .into_iter()
            .map(|(value, label)| (value, translate(&label)))
            .collect()
    };
    view! {
        <LabelledSelect
            label=lang().label(app.analysis().key, &setting).name
            options=Signal::derive(move || view.get().map(options).unwrap_or_default())
            value=Signal::derive(move || view.get().map(|view| view.current).unwrap_or_default())
            on_change=move |value: String| app.edit(|study| study.set(&key.read_value(), &value))
        />
    }
}
