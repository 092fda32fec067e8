//! The import that the user is checking. The open study is not touched until they accept it.

use std::sync::Arc;

use futures::future::{AbortHandle, abortable};
use gridrel_study::diagnostic::{Diagnostic, Place, Severity};
use gridrel_study::import::Opened;
use gridrel_study::msg;
use leptos::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::App;
use crate::browser::worker::{Worker, WorkerError};
use crate::logic::import::{Draft, Plan, Trial};
use crate::logic::protocol::{Module, Reply, Request};

#[derive(Clone, Copy, Default)]
pub struct Preview {
    pub is_open: RwSignal<bool>,
    /// With the latest choices, which `draft` may not show yet.
    pub plan: RwSignal<Plan>,
    pub draft: RwSignal<Arc<Draft>>,
    /// Stops the work on the next draft, while there is any.
    pending: RwSignal<Option<AbortHandle>>,
}

impl Preview {
    pub fn show(self, draft: Arc<Draft>) {
        self.stop();
        self.plan.set(draft.plan.clone());
        self.draft.set(draft);
        self.is_open.set(true);
    }

    pub fn close(self) {
        self.stop();
        self.is_open.set(false);
        // The files may be large.
        *self.plan.write_untracked() = Plan::default();
        *self.draft.write_untracked() = Arc::default();
    }

    pub fn is_busy(self) -> bool {
        self.pending.read().is_some()
    }

    fn stop(self) {
        if let Some(pending) = self.pending.write().take() {
            pending.abort();
        }
    }
}

impl App {
    /// Reads the files as the changed plan says. An earlier reading that is under way is stopped.
    pub fn change_plan(self, change: impl FnOnce(&mut Plan, &Draft)) {
        let preview = self.preview;
        let shown = preview.draft.get_untracked();
        preview.plan.update(|plan| change(plan, &shown));
        let plan = preview.plan.get_untracked();
        let opened = plan.reads_like(&shown.plan).then(|| shown.opened.clone());
        let (job, handle) = abortable(async move {
            match self.make_draft(plan, opened).await {
                Ok(draft) => preview.draft.set(draft.into()),
                Err(error) => self.report_import_crash(Some(error)),
            }
            preview.pending.set(None);
        });
        preview.stop();
        preview.pending.set(Some(handle));
        spawn_local(async move { _ = job.await });
    }

    /// Shows the last import again. The study may have changed since, so it is tried anew.
    pub fn reopen_preview(self) {
        if let Some(draft) = self.last_import.get_untracked() {
            self.preview.show(draft);
            self.change_plan(|_, _| {});
        }
    }

    /// Whether the last import is a network that could be read with a fuse on every lateral.
    pub fn may_fuse_laterals(self) -> bool {
        self.last_import.read().as_ref().is_some_and(|draft| {
            let mut sources = draft.plan.sources.iter();
            draft.opened.imported.guesses.may_fuse_laterals
                && !sources.any(|it| it.options.network.fuse_laterals)
        })
    }

    pub fn preview_with_fuses(self) {
        if let Some(draft) = self.last_import.get_untracked() {
            self.preview.show(draft);
            self.change_plan(|plan, _| {
                plan.set_common_options(|options| options.network.fuse_laterals = true);
            });
        }
    }

    pub fn accept_preview(self) {
        let draft = self.preview.draft.get_untracked();
        self.accept(&draft);
    }

    /// `opened` is what the plan's files give, if that is known.
    pub(super) async fn make_draft(
        self,
        mut plan: Plan,
        opened: Option<Arc<Opened>>,
    ) -> Result<Draft, WorkerError> {
        let mut worker = Worker::spawn(Module::Whole)?;
        let opened = match opened {
            Some(opened) => opened,
            None => read(&plan, &mut worker).await?.into(),
        };
        let imported = &opened.imported;
        plan.analysis.clone_from(&imported.study.analysis);
        plan.is_analysis_settled = true;
        let study = (plan.landing(&self.work.read_untracked(), &imported.study)).after;
        let mut trial = Trial::default();
        if !imported.is_refused() {
            worker.send(&Request::Try(study.clone()))?;
            // A study that crashes the calculation can still be opened, which then reports it.
            if let Ok(Reply::Tried(tried)) = worker.reply().await {
                trial = tried;
            }
        }
        Ok(Draft {
            plan,
            opened,
            study,
            trial,
        })
    }
}

async fn read(plan: &Plan, worker: &mut Worker) -> Result<Opened, WorkerError> {
    worker.send(&Request::Import {
        analysis: plan.analysis.clone(),
        may_go_elsewhere: !plan.is_analysis_settled,
        sources: plan.sources.clone(),
        directions: plan.directions(),
    })?;
    let Reply::Imported(mut opened) = worker.reply().await? else {
        return Err(WorkerError::BadMessage);
    };
    for why in &plan.unread {
        let message = msg!("skipped-unreadable", why = why.clone());
        let note = Diagnostic::new(Severity::Note, Place::NOWHERE, message);
        opened.imported.diagnostics.push(note);
    }
    Ok(opened)
}
