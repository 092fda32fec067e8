//! The right side: the answer, the figures, then pictures, tables and the method.

mod answer;
mod basis;
mod chart;
mod customers;
mod frontier;
mod messages;
mod progress;
mod table;
mod tangle;

use std::sync::Arc;

use gridrel_study::report::{Figure, Report};
use gridrel_study::text::Msg;
use leptos::prelude::*;

use super::workbench::Workbench;
use crate::app::app;
use crate::app::calculation::Status;
use crate::app::language::{translate, translate_key};
use crate::logic::charts::Charts;
use crate::logic::frontier::FRONTIER;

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
    let charts = Memo::new(move |_| Charts::of(&report.read()));
    let chart = move |key: String| {
        if key == FRONTIER {
            view! { <frontier::Frontier report /> }.into_any()
        } else {
            view! { <chart::Chart report key /> }.into_any()
        }
    };
    let state = move || match calculation.status.get() {
        Status::Running => "running",
        status if status.is_current() => "current",
        _ => "stale",
    };
    // The lesser figures and charts wait until the user asks for them.
    let is_expanded = RwSignal::new(false);
    let has_more = move || {
        let is_minor = |figure: &Figure| !figure.headline && figure.value.is_some();
        has_drawing.get() || report.read().listed_figures().any(is_minor)
    };
    let more_or_less = move || {
        if is_expanded.get() {
            t!("answer-less")
        } else {
            t!("answer-more")
        }
    };
    let more = move || {
        view! {
            <button
                class="quiet more"
                hidden=move || !has_more()
                aria-expanded=move || is_expanded.get().to_string()
                on:click=move |_| is_expanded.update(|it| *it = !*it)
            >
                {more_or_less}
            </button>
        }
        .into_any()
    };
    let is_busy = move || (calculation.status.get() == Status::Running).to_string();
    view! {
        <section class="results" tabindex="-1" aria-labelledby="analysis-name" data-state=state>
            <h1 id="analysis-name">{translate_key("analysis", app.analysis().key)}</h1>
            <progress::Progress />
            <messages::Errors remarks />
            <messages::LostViews />
            <super::workbench::Blank />
            <Show when=move || has_report.get() fallback=basis::RecordsWithoutResult>
                <div class="report" aria-busy=is_busy>
                    <div class="screen" class:with-diagram=move || has_drawing.get()>
                        <div class="lead" class:brief=move || !is_expanded.get()>
                            <answer::Answer report more=more()>
                                <messages::LeadingFixes remarks />
                                <basis::BasisBar />
                                <customers::AskForCustomers />
                            </answer::Answer>
                            <messages::Remarks remarks />
                            <messages::SkippedRows report />
                        </div>
                        <Show when=move || has_drawing.get()>
                            <Workbench report />
                        </Show>
                    </div>
                    <For each=move || charts.get().shown key=Clone::clone children=chart />
                    <details
                        class="more-charts"
                        hidden=move || charts.read().folded.is_empty()
                        prop:open=move || is_expanded.get()
                    >
                        <summary>
                            {move || t!("more-charts", count = charts.read().folded.len())}
                        </summary>
                        <For each=move || charts.get().folded key=Clone::clone children=chart />
                    </details>
                    <table::Tables report />
                    <Method report />
                </div>
            </Show>
        </section>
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
