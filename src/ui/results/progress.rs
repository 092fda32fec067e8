//! The state of a calculation that has not simply finished.

use gridrel_study::report::Figure;
use leptos::prelude::*;

use crate::app::app;
use crate::app::calculation::Status;
use crate::app::language::lang;
use crate::browser::worker::WorkerError;
use crate::logic::goal::progress_keys;
use crate::ui::controls::Button;

/// Shows that the calculation is running, was cancelled or has crashed.
#[component]
pub fn Progress() -> impl IntoView {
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
                <div class="grow">
                    <Standing />
                    <progress aria-label=t!("calculating") max="1" value=share></progress>
                </div>
                <Button label=t!("cancel") on_press=move || calculation.cancel() />
            </div>
        }
        .into_any()
    };
    move || match status.get() {
        Status::Running => running(),
        Status::Cancelled { has_best: true } => stopped(t!("cancelled-with-best"), None),
        Status::Cancelled { has_best: false } => stopped(t!("cancelled"), None),
        Status::Crashed => {
            let error = calculation.last_crash.get();
            let text = match error {
                Some(WorkerError::NoModule(_)) => t!("module-not-downloaded"),
                _ => t!("worker-crashed"),
            };
            stopped(text, error.map(|it| it.to_string()))
        }
        Status::Fresh | Status::Refused => ().into_any(),
    }
}

/// The best that a search has found so far, and how far from its bound that is.
#[component]
fn Standing() -> impl IntoView {
    let app = app();
    let entry = move |figure: &Figure| {
        let mut label = figure.label(app.analysis().key, lang());
        label.unit = label.unit.or_else(|| app.label(&figure.key).unit);
        view! {
            " "
            <span data-so-far=figure.key.clone()>
                {label.name}" "<b>{figure.cell().text(lang())}</b>" "{label.unit}
            </span>
        }
    };
    move || {
        let figures = app.calculation.best_so_far.read();
        let find = |key| {
            figures
                .iter()
                .find(|it| it.key == key && it.value.is_some())
        };
        let keys = progress_keys(app.work.read().study());
        let entries: Vec<_> = keys.into_iter().filter_map(find).map(entry).collect();
        let lead = if entries.is_empty() {
            t!("calculating")
        } else {
            t!("best-so-far")
        };
        view! { <p class="standing">{lead}{entries}</p> }
    }
}
