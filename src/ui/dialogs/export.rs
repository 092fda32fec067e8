//! The Export dialog: the result as a report, a workbook, CSV or a map.

use gridrel_study::analyses::feeder::COORDINATES;
use gridrel_study::export::gis::GisFormat;
use leptos::prelude::*;

use crate::app::app;
use crate::app::calculation::Status;
use crate::app::export::{Export, author, set_author};

#[component]
pub fn ExportChoices() -> impl IntoView {
    let app = app();
    let is_stale = move || !app.calculation.status.get().is_current();
    let is_refused = move || app.calculation.status.get() == Status::Refused;
    let choice = move |kind: Export, name: String, help: String| {
        let holds_inputs = matches!(kind, Export::Report | Export::Workbook);
        let is_unready = move || is_stale() && !(holds_inputs && is_refused());
        let export = move |_| {
            app.export(kind);
            app.dialog.set(None);
        };
        view! {
            <li>
                <button class="choice" disabled=is_unready on:click=export>
                    <b>{name}</b>
                    <span>{help}</span>
                </button>
            </li>
        }
    };
    let has_map = move || {
        let work = app.work.read();
        let table = work.study().table(COORDINATES.key);
        app.analysis().table(COORDINATES.key).is_some() && table.is_some_and(|it| !it.is_blank())
    };
    view! {
        <Show when=is_stale>
            <p class="caution">
                {move || if is_refused() { t!("export-refused") } else { t!("export-unready") }}
            </p>
        </Show>
        <label class="labelled" title=t!("report-author-help")>
            <span>{t!("report-author")}</span>
            <input
                autocomplete="name"
                prop:value=author()
                on:input=|event| set_author(event_target_value(&event))
            />
        </label>
        <ul class="choices">
            {choice(Export::Report, t!("export-report"), t!("export-report-help"))}
            {choice(Export::Workbook, t!("export-workbook"), t!("export-workbook-help"))}
            {choice(Export::Tables, t!("export-tables"), t!("export-tables-help"))}
            <Show when=has_map>
                {choice(
                    Export::Map(GisFormat::GeoJson),
                    t!("export-geojson"),
                    t!("export-geojson-help"),
                )}
                {choice(Export::Map(GisFormat::Kml), t!("export-kml"), t!("export-kml-help"))}
            </Show>
        </ul>
        <p class="help">{t!("export-parts")}</p>
    }
}
