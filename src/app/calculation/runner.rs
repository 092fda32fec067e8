//! The task that runs the open study in a worker, whenever it changes.

use std::pin::pin;

use futures::StreamExt;
use futures::channel::mpsc::UnboundedReceiver;
use futures::future::{Either, select};
use gloo::timers::future::TimeoutFuture;
use gridrel_study::analyses::feeder::FEEDER;
use gridrel_study::analyses::feeder::editing::sketch;
use gridrel_study::{Outcome, Study, msg};
use leptos::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::{Command, Status};
use crate::app::App;
use crate::app::notices::{Notice, Topic};
use crate::browser::worker::{Worker, WorkerError};
use crate::logic::protocol::{Module, Reply, Request};
use crate::logic::views::LostView;

/// A job is not stopped before it is this old, because waiting costs less than a new worker.
const MIN_JOB_MS: u32 = 250;

/// How a job ended.
enum JobEnd {
    Finished(Outcome),
    /// The study changed, so the job was stopped.
    Superseded,
    /// With the best result so far, if the search had one.
    Cancelled(Option<Outcome>),
}

struct Runner {
    app: App,
    commands: UnboundedReceiver<Command>,
    worker: Option<Worker>,
}

pub(super) fn spawn(app: App, commands: UnboundedReceiver<Command>) {
    let mut runner = Runner {
        app,
        commands,
        // If this fails, the first job tries again and reports the error.
        worker: Worker::spawn(Module::First).ok(),
    };
    spawn_local(async move {
        loop {
            runner.wait_for_work().await;
            runner.run_until_current().await;
        }
    });
}

impl Runner {
    /// Returns when the study must be run, or when the idle worker has crashed.
    async fn wait_for_work(&mut self) {
        loop {
            let command = match &mut self.worker {
                Some(worker) => match select(self.commands.next(), pin!(worker.reply())).await {
                    Either::Left((command, _)) => Ok(command),
                    Either::Right((reply, _)) => {
                        Err(reply.err().unwrap_or(WorkerError::BadMessage))
                    }
                },
                None => Ok(self.commands.next().await),
            };
            match command {
                Ok(Some(Command::Cancel)) => {}
                Ok(_) => return,
                Err(error) => {
                    self.worker = None;
                    return self.report_restart(&error);
                }
            }
        }
    }

    /// Empties the queue of commands, and returns the last one.
    fn take_commands(&mut self) -> Option<Command> {
        let mut last = None;
        while let Ok(command) = self.commands.try_recv() {
            last = Some(command);
        }
        last
    }

    /// Runs the study, and again if it has changed meanwhile. After a crash it tries once more.
    async fn run_until_current(&mut self) {
        let calculation = self.app.calculation;
        let mut has_crashed = false;
        let mut lost_views: Vec<LostView> = Vec::new();
        loop {
            self.take_commands();
            let mut study = self.app.study();
            for view in &lost_views {
                view.remove_from(&mut study);
            }
            let end = self.run(&study).await;
            calculation.progress.set(None);
            calculation.best_so_far.set(Vec::new());
            if self.take_commands() == Some(Command::Run) {
                lost_views.clear();
                continue;
            }
            match end {
                Ok(JobEnd::Superseded) => lost_views.clear(),
                Ok(JobEnd::Finished(outcome)) => {
                    if let Some(view) = LostView::find(&study, &outcome) {
                        lost_views.push(view);
                        continue;
                    }
                    let status = if outcome.report.is_some() {
                        Status::Fresh
                    } else {
                        Status::Refused
                    };
                    return self.publish(study, outcome, lost_views, status);
                }
                Ok(JobEnd::Cancelled(Some(best))) => {
                    let status = Status::Cancelled { has_best: true };
                    return self.publish(study, best, lost_views, status);
                }
                Ok(JobEnd::Cancelled(None)) => {
                    return calculation
                        .status
                        .set(Status::Cancelled { has_best: false });
                }
                Err(error) if has_crashed || matches!(error, WorkerError::NoModule(_)) => {
                    self.app.notices.dismiss(Topic::WorkerRestarted);
                    calculation.last_crash.set(Some(error));
                    return calculation.status.set(Status::Crashed);
                }
                Err(error) => {
                    has_crashed = true;
                    self.report_restart(&error);
                }
            }
        }
    }

    /// The worker is used again only if it finishes its job.
    async fn run(&mut self, study: &Study) -> Result<JobEnd, WorkerError> {
        let module = Module::for_running(study);
        let mut worker = match self.worker.take() {
            Some(worker) if [module, Module::Whole].contains(&worker.module) => worker,
            _ => Worker::spawn(module)?,
        };
        worker.send(&Request::Run(study.clone()))?;
        let mut next_command = pin!(async {
            TimeoutFuture::new(MIN_JOB_MS).await;
            self.commands.next().await
        });
        let mut best = None;
        let outcome = loop {
            let reply = match select(pin!(worker.reply()), next_command.as_mut()).await {
                Either::Left((reply, _)) => reply?,
                Either::Right((Some(Command::Cancel), _)) => return Ok(JobEnd::Cancelled(best)),
                Either::Right(_) => return Ok(JobEnd::Superseded),
            };
            match reply {
                Reply::Ran(outcome) => break outcome,
                Reply::Progress(share) => self.app.calculation.progress.set(Some(share)),
                Reply::BestSoFar(outcome) => {
                    if let Some(report) = &outcome.report {
                        self.app.calculation.best_so_far.set(report.figures.clone());
                    }
                    best = Some(outcome);
                }
                _ => return Err(WorkerError::BadMessage),
            }
        };
        self.worker = Some(worker);
        Ok(JobEnd::Finished(outcome))
    }

    fn report_restart(&self, error: &WorkerError) {
        let notice = Notice::alert(Topic::WorkerRestarted, msg!("worker-restarted"));
        self.app.notices.post(notice.with_detail(error));
    }

    fn publish(&self, study: Study, outcome: Outcome, lost_views: Vec<LostView>, status: Status) {
        let calculation = self.app.calculation;
        // A feeder that lacks only customers has no figures, but can be drawn.
        let lacks_customers = (outcome.diagnostics.iter()).any(|it| it.code() == "no_customers");
        let sketch =
            || (lacks_customers && study.analysis == FEEDER.key).then(|| sketch(&study))?;
        if let Some(report) = outcome.report.or_else(sketch) {
            calculation.report.set(Some(report.into()));
            calculation.reported.set_value(study);
        }
        calculation.diagnostics.set(outcome.diagnostics.into());
        calculation.lost_views.set(lost_views);
        calculation.status.set(status);
    }
}
