//! The right side: the answer, the figures, then pictures, tables and the method.

mod answer;
mod basis;
mod chart;
mod customers;
mod messages;
mod table;

use std::sync::Arc;

use gridrel_study::report::Report;
use gridrel_study::text::Msg;
use leptos::prelude::*;

use super::controls::Button;
use super::workbench::Workbench;
use crate::app::app;
use crate::app::calculation::Status;
use crate::app::language::{translate, translate_key};

pub use answer::ViewChoice;
pub use chart::Downloads;

/// The report on show. The components that take it exist only while there is one.
pub type ShownReport = Signal<Arc<Report>>;

#[component]
pub fn Results() -> impl IntoView {
    let app = app();
    let calculation = app.calculation;
    let report: ShownReport = Signal::derive(move || calculation.report.get().unwrap_or_default());
    let remarks = messages::all_remarks(app);
    let has_report = Memo::new(move |_| calculation.report.read().is_some());
    let has_drawing = Memo::new(move |_| report.read().drawing.is_some());
    let charts = move || {
        report
            .read()
            .charts
            .iter()
            .map(|chart| chart.key.clone())
            .collect::<Vec<_>>()
    };
    let state = move || match calculation.status.get() {
        Status::Running => "running",
        status if status.is_current() => "current",
        _ => "stale",
    };
    let is_busy = move || (calculation.status.get() == Status::Running).to_string();
    view! {
        <section class="results" tabindex="-1" aria-labelledby="analysis-name" data-state=state>
            <h1 id="analysis-name">{translate_key("analysis", app.analysis().key)}</h1>
            <Progress />
            <messages::Errors remarks />
            <messages::LostViews />
            <Show when=move || has_report.get() fallback=basis::RecordsWithoutResult>
                <div class="report" aria-busy=is_busy>
                    <answer::Answer report>
                        <messages::LeadingFixes remarks />
                        <basis::BasisBar />
                        <customers::AskForCustomers />
                    </answer::Answer>
                    <messages::SkippedRows report />
                    <messages::Remarks remarks />
                    <Show when=move || has_drawing.get()>
                        <Workbench report />
                    </Show>
                    <For each=charts key=Clone::clone let:key>
                        <chart::Chart report key />
                    </For>
                    <table::Tables report />
                    <Method report />
                </div>
            </Show>
        </section>
    }
}

/// Shows that the calculation is running, was cancelled or has crashed.
#[component]
fn Progress() -> impl IntoView {
    let calculation = app().calculation;
    let status = Memo::new(move |_| calculation.status.get());
    let restart = move || calculation.restart();
    let stopped = move |text: String, detail: Option<String>| {
        let detail = detail.map(|detail| view! { <samp tabindex="0">{detail}</samp> });
        view! {
            <div class="progress caution" role="status">
                <span class="grow">{text}{detail}</span>
                <Button class="primary" label=t!("run") on_press=restart />
            </div>
        }
        .into_any()
    };
    let running = move || {
        let share = move || calculation.progress.get();
        view! {
            <div class="progress running">
                <span>{t!("calculating")}</span>
                <progress aria-label=t!("calculating") max="1" value=share></progress>
                <Button label=t!("cancel") on_press=move || calculation.cancel() />
            </div>
        }
        .into_any()
    };
    move || match status.get() {
        Status::Running => running(),
        Status::Cancelled { has_best: true } => stopped(t!("cancelled-with-best"), None),
        Status::Cancelled { has_best: false } => stopped(t!("cancelled"), None),
        Status::Crashed => stopped(t!("worker-crashed"), Some(calculation.last_crash.get())),
        Status::Fresh | Status::Refused => ().into_any(),
    }
}

#[component]
fn Method(report: ShownReport) -> impl IntoView {
    let list = move |of: fn(&Report) -> &[Msg]| {
        move || {
            of(&report.read())
                .iter()
                .map(|line| view! { <li>{translate(line)}</li> })
                .collect_view()
        }
    };
    view! {
        <details class="card method">
            <summary>{t!("how-calculated")}</summary>
            <h2>{t!("heading-formulas")}</h2>
            <ul>{list(|report| &report.formulas)}</ul>
            <h2>{t!("heading-assumptions")}</h2>
            <ul>{list(|report| &report.assumptions)}</ul>
        </details>
    }
}
