//! Exporting the study and its results: links, files and the clipboard.

use std::cell::RefCell;

use gloo::utils::window;
use gridrel_study::export::gis::GisFormat;
use gridrel_study::export::{self, delimited, html};
use gridrel_study::report::Report;
use gridrel_study::saved::{link, project};
use gridrel_study::text::Msg;
use gridrel_study::{Outcome, Study, msg};
use wasm_bindgen_futures::spawn_local;

use super::App;
use super::language::lang;
use crate::browser::storage::WebStorage;
use crate::browser::worker::Worker;
use crate::browser::{clipboard, files};
use crate::logic::protocol::{Reply, Request};

#[derive(Clone, Copy)]
pub enum Export {
    Report,
    Workbook,
    Tables,
    Map(GisFormat),
}

/// The page's address, for links. `None` for a local file, whose address is of no use to others.
pub fn own_address() -> Option<String> {
    let location = window().location();
    if !location.protocol().ok()?.starts_with("http") {
        return None;
    }
    Some(location.origin().ok()? + &location.pathname().ok()?)
}

thread_local! {
    static AUTHOR: RefCell<Option<String>> = const { RefCell::new(None) };
}
const AUTHOR_KEY: &str = "author";

/// The name for reports. It is this browser's, and is in no link or project file.
pub fn author() -> String {
    let stored = || WebStorage::Local.get(AUTHOR_KEY).unwrap_or_default();
    AUTHOR
        .with_borrow(Clone::clone)
        .or_else(stored)
        .unwrap_or_default()
}

pub fn set_author(name: String) {
    // Where it cannot be stored, it lasts until the page is closed.
    let _ = WebStorage::Local.set(AUTHOR_KEY, &name);
    AUTHOR.set(Some(name));
}

fn byline() -> html::Byline {
    let now = js_sys::Date::new_0();
    let local_seconds = now.get_time() / 1000.0 - 60.0 * now.get_timezone_offset();
    html::Byline::new(&author(), &lang().date(local_seconds as i64))
}

impl App {
    pub fn link(self) -> Result<String, Msg> {
        link::write(&self.named_study(), own_address().as_deref())
    }

    /// Such as `Feeder-7-layouts.csv`, for the ending `-layouts.csv`.
    pub fn file_name(self, ending: &str) -> String {
        export::file_stem(&self.titled_study()) + ending
    }

    pub fn save_file(self) {
        files::download(
            &self.file_name(project::EXTENSION),
            project::write(&self.named_study()).as_bytes(),
        );
    }

    pub fn copy(self, text: String) {
        spawn_local(async move {
            if clipboard::copy(&text).await {
                self.notices.toast(msg!("copied"));
            } else {
                self.notices.alert(msg!("not-copied"));
            }
        });
    }

    pub fn download_png(self, name: String, svg: String) {
        spawn_local(async move {
            if files::download_png(&name, &svg).await.is_err() {
                self.notices.alert(msg!("png-failed"));
            }
        });
    }

    pub fn export(self, kind: Export) {
        let analysis = self.analysis();
        let study = self.named_study();
        let Some(outcome) = self.calculation.outcome(analysis.key) else {
            return;
        };
        let (ending, text) = match (kind, &outcome.report) {
            (Export::Workbook, _) => return spawn_local(self.export_workbook(study, outcome)),
            (Export::Map(format), Some(report)) => {
                return spawn_local(self.export_map(study, report.clone(), format));
            }
            (Export::Tables, Some(report)) => {
                ("-results.csv", delimited::report_csv(report, lang()))
            }
            _ => (
                "-report.html",
                html::write_by(&byline(), analysis, &self.titled_study(), &outcome, lang()),
            ),
        };
        files::download(&self.file_name(ending), text.as_bytes());
    }

    async fn export_map(self, study: Study, report: Report, format: GisFormat) {
        let name = self.file_name(&format!("-results.{}", format.extension()));
        match Worker::once(Request::Map(study, Box::new(report), format, lang())).await {
            Ok(Reply::Map(file)) => {
                files::download(&name, file.text.as_bytes());
                if !file.warnings.is_empty() {
                    let warnings = file.warnings.iter().map(|it| lang().text_without_flags(it));
                    self.notices
                        .alert(Msg::verbatim(Vec::from_iter(warnings).join(" ")));
                }
            }
            Ok(Reply::Refused(why)) => self.notices.alert(why),
            other => self
                .notices
                .alert_crash(msg!("export-map-crashed"), other.err()),
        }
    }

    async fn export_workbook(self, study: Study, outcome: Outcome) {
        let name = self.file_name(".xlsx");
        match Worker::once(Request::Workbook(study, Box::new(outcome), lang())).await {
            Ok(Reply::Workbook(bytes)) => files::download(&name, &bytes),
            Ok(Reply::Refused(why)) => self.notices.alert(why),
            other => self
                .notices
                .alert_crash(msg!("export-crashed"), other.err()),
        }
    }
}
