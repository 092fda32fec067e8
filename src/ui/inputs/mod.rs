//! The left side: getting data in, the tables and the settings.

mod add;
mod cell_editor;
mod geometry;
mod goal;
mod grid;
mod grid_line;
mod grid_state;
mod import_summary;
mod marks;
mod meaning;
mod notation;
mod setting;
mod settings;
mod table;

use gridrel_study::analyses::feeder::PLACEMENT;
use gridrel_study::diagnostic::Severity;
use gridrel_study::spec::TableSpec;
use gridrel_study::text::Format;
use leptos::prelude::*;

use super::controls::{Button, Select, Switcher, options};
use super::frame::choose_files;
use crate::app::language::lang;
use crate::app::{Dialog, app};
use crate::logic::extras::is_folded;
use crate::logic::rows::count_on_tab;
use crate::logic::work::Work;

pub use meaning::label_of;
pub use setting::{InlineSetting, element_id};

#[component]
pub fn Inputs() -> impl IntoView {
    let app = app();
    let analysis = app.analysis();
    let tab = move |spec: &&TableSpec| {
        let mut label = lang().scoped_label("input", analysis.key, spec.key).name;
        let rows = count_on_tab(spec, &app.table(spec.key));
        let has_error = app.calculation.diagnostics.read().iter().any(|diagnostic| {
            diagnostic.severity == Severity::Error
                && diagnostic.place.table.as_deref() == Some(spec.key)
        });
        if rows > 0 {
            label += &format!(" ({})", lang().number(rows as f64, Format::WHOLE));
        }
        if has_error && !app.table(spec.key).rows.is_empty() {
            label += " ⚠";
        }
        (spec.key.to_string(), label)
    };
    let has_tab = move |spec: &&&TableSpec| {
        !is_folded(analysis, spec)
            || app.tab.get() == spec.key
            || app.work.read().study().table(spec.key).is_some()
    };
    let tabs = move || analysis.tables.iter().filter(has_tab).map(tab).collect();
    let show = move |key: String| app.show_table(&key);
    let is_busy = move || app.import_jobs.is_busy().to_string();
    let paste = move || app.dialog.set(Some(Dialog::Paste));
    view! {
        <section class="inputs" aria-label=t!("heading-inputs") aria-busy=is_busy>
            <div class="row">
                <Button class="primary" label=t!("paste") on_press=paste />
                <Button label=t!("choose-files") on_press=choose_files />
                <Examples />
            </div>
            <ExampleNote />
            <import_summary::ImportSummary />
            {(analysis.key == PLACEMENT.key).then(|| view! { <goal::Goal /> })}
            <Switcher
                class="tabs"
                label=t!("input-tables")
                options=Signal::derive(tabs)
                value=Signal::derive(move || app.tab.get().to_string())
                on_change=show
            />
            <For each=move || analysis.table(app.tab.get()) key=|spec| spec.key let:spec>
                <table::TableEditor spec />
            </For>
            <settings::Settings />
        </section>
    }
}

#[component]
fn Examples() -> impl IntoView {
    let app = app();
    let analysis = app.analysis();
    let keys = std::iter::once("").chain(analysis.examples.iter().map(|example| example.key));
    let name = |key: &str| match key {
        "" => t!("examples"),
        _ => lang().scoped_label("example", analysis.key, key).name,
    };
    let open = move |key: String| {
        let example = analysis.examples.iter().find(|example| example.key == key);
        if let Some(example) = example {
            app.go_to(Work::example(analysis, example, lang()));
        }
    };
    view! {
        <span class="examples">
            <Select label=t!("examples") options=options(keys, name) value="" on_change=open />
        </span>
    }
}

#[component]
fn ExampleNote() -> impl IntoView {
    let work = app().work.read_untracked();
    let help = work.example.and_then(|key| {
        lang()
            .scoped_label("example", work.analysis().key, key)
            .help
    });
    help.map(|help| {
        view! {
            <p class="help">
                <b>{t!("this-is-an-example")}</b>
                " "
                {help}
            </p>
        }
    })
}
