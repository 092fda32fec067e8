//! The result of the open study, and the state of its calculation.
//!
//! State flows one way. An edit starts a calculation, and a calculation never edits the study.

mod runner;

use std::sync::Arc;

use futures::channel::mpsc::{UnboundedSender, unbounded};
use gridrel_study::diagnostic::Diagnostic;
use gridrel_study::report::{Figure, Report};
use gridrel_study::{Outcome, Study};
use leptos::prelude::*;

use super::App;
use crate::browser::worker::WorkerError;
use crate::logic::views::LostView;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Running,
    /// The report matches the study.
    Fresh,
    /// The input has an error.
    Refused,
    /// If `has_best`, the report is the best that the search had found by then.
    Cancelled {
        has_best: bool,
    },
    Crashed,
}

impl Status {
    pub fn is_current(self) -> bool {
        matches!(self, Self::Fresh | Self::Cancelled { has_best: true })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Command {
    Run,
    Cancel,
}

#[derive(Clone, Copy)]
pub struct Calculation {
    pub status: RwSignal<Status>,
    /// From 0 to 1, for a job that reports its progress.
    pub progress: RwSignal<Option<f64>>,
    /// The figures of the best that a running search has found.
    pub best_so_far: RwSignal<Vec<Figure>>,
    /// The last report. It is stale unless `status` is current.
    pub report: RwSignal<Option<Arc<Report>>>,
    pub diagnostics: RwSignal<Arc<Vec<Diagnostic>>>,
    /// The settings of the study that were left out in order to get `report`.
    pub lost_views: RwSignal<Vec<LostView>>,
    /// Why the worker stopped, when `status` is `Crashed`.
    pub last_crash: RwSignal<Option<WorkerError>>,
    /// What `report` was calculated from.
    reported: StoredValue<Study>,
    commands: StoredValue<Option<UnboundedSender<Command>>>,
}

impl Calculation {
    pub fn new() -> Self {
        Self {
            status: RwSignal::new(Status::Running),
            progress: RwSignal::new(None),
            best_so_far: RwSignal::default(),
            report: RwSignal::new(None),
            diagnostics: RwSignal::default(),
            lost_views: RwSignal::default(),
            last_crash: RwSignal::default(),
            reported: StoredValue::default(),
            commands: StoredValue::new(None),
        }
    }

    pub(super) fn start(self, app: App) {
        let (sender, receiver) = unbounded();
        self.commands.set_value(Some(sender));
        runner::spawn(app, receiver);
    }

    fn send(self, command: Command) {
        if let Some(sender) = &*self.commands.read_value() {
            // The runner lives as long as the page.
            let _ = sender.unbounded_send(command);
        }
    }

    pub fn restart(self) {
        self.status.set(Status::Running);
        self.send(Command::Run);
    }

    pub fn cancel(self) {
        self.send(Command::Cancel);
    }

    /// Drops the result, when another study is opened.
    pub fn clear(self) {
        self.report.set(None);
        self.lost_views.set(Vec::new());
        self.diagnostics.set(Arc::default());
    }

    /// `None` unless the study has been calculated or refused as it now is.
    pub fn outcome(self, analysis: &str) -> Option<Outcome> {
        let report = match self.status.get_untracked() {
            Status::Refused => None,
            status if status.is_current() => Some(Report::clone(&*self.report.get_untracked()?)),
            _ => return None,
        };
        Some(Outcome {
            analysis: analysis.into(),
            report,
            diagnostics: self.diagnostics.get_untracked().to_vec(),
        })
    }

    /// What the report was calculated from.
    pub fn reported(self) -> Study {
        self.reported.get_value()
    }

    /// Whether the rows that the report refers to are still in their places in `study`.
    pub fn rows_match(self, study: &Study, table: &str) -> bool {
        let rows = |study: &Study| study.table(table).map(|table| table.rows.len());
        self.status.get_untracked() != Status::Refused
            && self.reported.with_value(rows) == rows(study)
    }
}
