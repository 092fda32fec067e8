//! A chart, drawn to the width that it has, and the downloads that every picture offers.

use leptos::html;
use leptos::prelude::*;

use super::ShownReport;
use crate::app::app;
use crate::app::language::lang;
use crate::browser::files;
use crate::browser::size::width_of;
use crate::ui::controls::Button;

/// The width of a downloaded picture, whatever the screen's width is.
pub const FILE_WIDTH_PX: u32 = 900;

/// Draws the report's chart with that key, at any width.
pub fn drawer(report: ShownReport, key: String) -> impl Fn(u32) -> String + Copy + Send + Sync {
    let chart = Memo::new(move |_| {
        let report = report.read();
        report.charts.iter().find(|chart| chart.key == key).cloned()
    });
    move |width| match &*chart.read() {
        Some(chart) if width > 0 => chart.svg(lang(), width),
        _ => String::new(),
    }
}

#[component]
pub fn Chart(report: ShownReport, key: String) -> impl IntoView {
    let element = NodeRef::<html::Div>::new();
    let name = key.clone();
    let width = width_of(element);
    let svg = drawer(report, key.clone());
    view! {
        <figure class="card chart" data-chart=key>
            <div class="graphic" node_ref=element inner_html=move || svg(width.get())></div>
            <div class="row end tools">
                <Downloads name svg=move || untrack(|| svg(FILE_WIDTH_PX)) />
            </div>
        </figure>
    }
}

#[component]
pub fn Downloads(name: String, #[prop(into)] svg: Callback<(), String>) -> impl IntoView {
    let app = app();
    let name = StoredValue::new(name);
    let file = move |kind: &str| app.file_name(&format!("-{}.{kind}", name.read_value()));
    let is_stale = move || !app.calculation.status.get().is_current();
    view! {
        <Button
            class="quiet"
            label="SVG".into()
            title=t!("svg-help")
            disabled=is_stale
            on_press=move || files::download(&file("svg"), svg.run(()).as_bytes())
        />
        <Button
            class="quiet"
            label="PNG".into()
            title=t!("png-help")
            disabled=is_stale
            on_press=move || app.download_png(file("png"), svg.run(()))
        />
    }
}
