//! The diagnostics, each with a link to its cell or setting, and with the buttons that fix it.

use gridrel_study::analyses::feeder::tangle::Trouble;
use gridrel_study::diagnostic::{Severity, Topic};
use gridrel_study::fix::{Fix, Lead, SKIP_BAD_ROWS, leads};
use gridrel_study::handover::records;
use gridrel_study::msg;
use gridrel_study::report::Report;
use gridrel_study::text::Msg;
use leptos::prelude::*;
use web_sys::MouseEvent;

use super::ShownReport;
use super::customers::asks_for_customers;
use super::tangle::{TanglePicture, first_tangle};
use crate::app::calculation::Status;
use crate::app::language::{lang, translate};
use crate::app::{App, app};
use crate::logic::remarks::{Remark, remarks};
use crate::logic::views::LostView;
use crate::ui::controls::Button;
use crate::ui::remark::{RemarkItem, focus_around};

/// Messages can be dismissed only beside a result, since without one any of them may be the cause.
fn list(app: App, remarks: Vec<Remark>) -> impl IntoView {
    let can_dismiss = remarks.iter().all(|it| it.rank != Severity::Error);
    let button = move |fix: Fix| {
        let label = translate(&fix.label_for(app.analysis().key));
        let apply = move |()| app.apply_fix(&fix);
        (label, Callback::new(apply))
    };
    let lead = move |lead: Lead| {
        let label = translate(&lead.label);
        (label, Callback::new(move |()| app.lead_to(&lead.place)))
    };
    let item = move |remark: Remark| {
        let diagnostic = remark.diagnostic.clone();
        let dismissed = diagnostic.clone();
        let dismiss = move |()| app.dismissed.update(|all| all.push(dismissed.clone()));
        let on_dismiss = can_dismiss.then(|| Callback::new(dismiss));
        let show = Callback::new(move |()| app.focus_on(&remark.diagnostic.place));
        let leads = leads(&app.study(), &diagnostic).into_iter().map(lead);
        let fixes = remark.fixes.into_iter().map(button).chain(leads).collect();
        let is_stale = move || app.calculation.status.get() == Status::Running;
        let analysis = app.analysis();
        view! { <RemarkItem diagnostic analysis on_place=Some(show) fixes is_stale on_dismiss /> }
    };
    view! { <ul class="messages">{remarks.into_iter().map(item).collect_view()}</ul> }
}

/// The remarks on the study as it was last calculated.
pub fn all_remarks(app: App) -> Memo<Vec<Remark>> {
    Memo::new(move |_| remarks(&app.study(), &app.calculation.diagnostics.read()))
}

fn of_rank(all: Memo<Vec<Remark>>, rank: Severity) -> Memo<Vec<Remark>> {
    Memo::new(move |_| {
        let all = all.read();
        all.iter().filter(|it| it.rank == rank).cloned().collect()
    })
}

/// Why there is no result. Warnings come too, since one of them may be the cause.
#[component]
pub fn Errors(remarks: Memo<Vec<Remark>>) -> impl IntoView {
    let app = app();
    let tangle = first_tangle(app);
    let errors = of_rank(remarks, Severity::Error);
    let warnings = of_rank(remarks, Severity::Warning);
    let has_report = Memo::new(move |_| app.calculation.report.read().is_some());
    move || {
        let errors = errors.get();
        if errors.is_empty() {
            return ().into_any();
        }
        if let [only] = &errors[..]
            && only.diagnostic.topic() == Topic::NoInput
        {
            let (text, help) = if records::are_in(app.work.read().study()) {
                (t!("records-await-network"), t!("records-await-help"))
            } else {
                (only.diagnostic.text_without_flags(lang()), t!("empty-help"))
            };
            return view! {
                <div class="card empty">
                    <p>{text}</p>
                    <p class="help">{help}</p>
                </div>
            }
            .into_any();
        }
        let diagnostics = errors.iter().map(|remark| &remark.diagnostic);
        let faults = diagnostics.filter(|it| it.severity == Severity::Error);
        let count: usize = faults.map(|fault| 1 + fault.repeats).sum();
        let tangle = tangle.get();
        let is_pictured = |remark: &Remark| {
            let is_loop = remark.diagnostic.topic() == Topic::Loop;
            is_loop
                && tangle
                    .as_ref()
                    .is_some_and(|it| it.trouble == Trouble::Loop)
        };
        let all = errors.into_iter().chain(warnings.get());
        let (pictured, listed): (Vec<_>, Vec<_>) = all.partition(is_pictured);
        let has_no_words = pictured.is_empty();
        let is_faded = has_report.get() && tangle.is_none();
        let picture = tangle.map(|tangle| {
            view! {
                <TanglePicture tangle>
                    <details class="notes" hidden=has_no_words>
                        <summary>{t!("tangle-in-words")}</summary>
                        {list(app, pictured)}
                    </details>
                </TanglePicture>
            }
        });
        view! {
            <div class="refusal" role="alert">
                <h2>{t!("refused", count = count)}</h2>
                {list(app, listed)}
                {is_faded.then(|| view! { <p class="help">{t!("stale")}</p> })}
            </div>
            {picture}
        }
        .into_any()
    }
}

#[component]
pub fn Remarks(remarks: Memo<Vec<Remark>>) -> impl IntoView {
    let app = app();
    let errors = of_rank(remarks, Severity::Error);
    let warnings = of_rank(remarks, Severity::Warning);
    let notes = of_rank(remarks, Severity::Note);
    let is_dismissed = move |remark: &Remark| app.dismissed.read().contains(&remark.diagnostic);
    let on_show = move |all: Memo<Vec<Remark>>| {
        Memo::new(move |_| {
            let mut all = all.get();
            all.retain(|remark| !is_in_answer(app, remark) && !is_dismissed(remark));
            all
        })
    };
    let warnings = on_show(warnings);
    let notes = on_show(notes);
    let dismissed = move || remarks.read().iter().filter(|it| is_dismissed(it)).count();
    let restore = move |event: MouseEvent| {
        focus_around(&event_target(&event));
        app.dismissed.set(Vec::new());
    };
    view! {
        <Show when=move || errors.read().is_empty()>
            <button class="quiet" hidden=move || dismissed() == 0 on:click=restore>
                {move || t!("show-dismissed", count = dismissed())}
            </button>
            <details class="notes" hidden=move || notes.read().is_empty()>
                <summary>{move || t!("notes", count = notes.read().len())}</summary>
                {move || list(app, notes.get())}
            </details>
            <details class="notes warnings" open hidden=move || warnings.read().is_empty()>
                <summary>{move || t!("warnings", count = warnings.read().len())}</summary>
                {move || list(app, warnings.get())}
            </details>
        </Show>
    }
}

/// Whether the answer itself says what a warning does, or asks what it asks.
fn is_in_answer(app: App, remark: &Remark) -> bool {
    let report = app.calculation.report.read();
    let leads_with_cause = || report.as_deref().is_some_and(is_unreal);
    asks_for_customers(&remark.diagnostic)
        || (remark.diagnostic.topic() == Topic::OutagesOverlap && leads_with_cause())
}

fn is_unreal(report: &Report) -> bool {
    let first = report.summary.first().map(Msg::key);
    matches!(first, Some("feeder-unreal" | "feeder-unlikely"))
}

/// The buttons for the cause that a result which cannot be real leads with.
#[component]
pub fn LeadingFixes(remarks: Memo<Vec<Remark>>) -> impl IntoView {
    let app = app();
    let is_stale = move || app.calculation.status.get() == Status::Running;
    let button = move |label: String, apply: Callback<()>| {
        let press = move |event: MouseEvent| {
            focus_around(&event_target(&event));
            apply.run(());
        };
        view! {
            <button class="fix" disabled=is_stale on:click=press>
                {label}
            </button>
        }
    };
    move || {
        let remarks = remarks.read();
        let causes = remarks
            .iter()
            .filter(|it| it.diagnostic.topic() == Topic::OutagesOverlap && is_in_answer(app, it));
        let code = causes.clone().next()?.diagnostic.code();
        let mut buttons = Vec::new();
        if app.may_fuse_laterals() {
            let fuse = Callback::new(move |()| app.preview_with_fuses());
            buttons.push(button(format!("{}…", t!("guess-fuses")), fuse));
        }
        for fix in causes.flat_map(|remark| remark.fixes.clone()) {
            let label = translate(&fix.label());
            let apply = Callback::new(move |()| app.apply_fix(&fix));
            buttons.push(button(label, apply));
        }
        Some(view! { <div class="row" data-code=code>{buttons}</div> })
    }
}

/// The sentence of the report's summary that tells of skipped rows, if any were.
pub fn skipped_rows(report: &Report) -> Option<Msg> {
    let count = report.figure("skipped_rows").filter(|&count| count > 0.0)?;
    Some(msg!("skipped-rows", count = count as usize))
}

#[component]
pub fn SkippedRows(report: ShownReport) -> impl IntoView {
    let app = app();
    let stop = move || app.edit(|study| study.set(SKIP_BAD_ROWS.key, ""));
    move || {
        let message = skipped_rows(&report.read())?;
        Some(view! {
            <div class="progress caution skipped" role="status">
                <b class="grow">{translate(&message)}</b>
                <Button label=t!("stop-skipping") on_press=stop />
            </div>
        })
    }
}

/// Says that the default view is shown in place of one that the study no longer has.
#[component]
pub fn LostViews() -> impl IntoView {
    let app = app();
    let views = Memo::new(move |_| app.calculation.lost_views.get());
    let message = move |view: LostView| {
        let label = Msg::field(app.analysis().key, view.key);
        let text = t!("view-lost", label = label, value = &view.value);
        let accept = move || app.edit(|study| view.remove_from(study));
        view! {
            <div class="progress caution" role="status">
                <span class="grow">{text}</span>
                <Button label=t!("keep-default-view") on_press=accept />
            </div>
        }
    };
    move || views.get().into_iter().map(message).collect_view()
}
