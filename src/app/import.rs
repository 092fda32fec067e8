//! Importing files, pasted cells and links. What is refused leaves the study as it was.

use gridrel_study::import::Source;
use gridrel_study::saved::{link, project};
use gridrel_study::text::Msg;
use gridrel_study::{Study, msg};
use leptos::prelude::*;

use super::App;
use super::chosen_files::{ChosenFiles, read_all};
use super::notices::{Action, Notice, Topic};
use crate::browser::dropped::Dropped;
use crate::browser::worker::{Worker, WorkerError};
use crate::logic::arrival::{Arrival, merge};
use crate::logic::import::{Draft, Plan};
use crate::logic::protocol::{Reply, Request};
use crate::logic::work::Work;

impl App {
    pub fn import_files(self, chosen: Vec<web_sys::File>) {
        self.import_jobs.push(self.read_files(chosen));
    }

    pub fn import_dropped(self, dropped: Dropped) {
        self.import_jobs.push(async move {
            match dropped.files().await {
                Some(files) => self.read_files(files).await,
                None => self.refuse(msg!("dropped-folder-unread")),
            }
        });
    }

    async fn read_files(self, chosen: Vec<web_sys::File>) {
        let ChosenFiles {
            mut sources,
            skipped,
        } = match read_all(chosen).await {
            Ok(files) => files,
            Err(why) => return self.refuse(why),
        };
        if sources.is_empty() {
            return;
        }
        match sources.iter().position(is_saved_study) {
            None => self.read(sources, skipped).await,
            Some(index) if sources.len() == 1 => self.open_saved(sources.remove(index)).await,
            Some(index) => self.refuse(msg!("project-among-files", file = &sources[index].name)),
        }
    }

    /// `table` is the one that it was pasted into, for text that does not say which it is.
    pub fn import_text(self, text: String, table: Option<&str>) {
        let mut source = Source::new("", text);
        source.options.fallback_table = table.map(String::from);
        self.import_jobs.push(async move {
            if is_saved_study(&source) {
                self.open_saved(source).await;
            } else {
                self.read(vec![source], Vec::new()).await;
            }
        });
    }

    fn refuse(self, why: Msg) {
        self.dialog.set(None);
        self.preview.close();
        self.notices.alert(why);
    }

    pub(super) fn report_import_crash(self, error: Option<WorkerError>) {
        self.dialog.set(None);
        self.preview.close();
        self.notices.alert_crash(msg!("reading-crashed"), error);
    }

    async fn open_saved(self, source: Source) {
        let opened = match as_link(&source) {
            Some(text) => link::read(text),
            None => match Worker::once(Request::OpenProject(source.bytes.into())).await {
                Ok(Reply::Project(study)) => Ok(study),
                Ok(Reply::Refused(why)) => Err(why),
                other => return self.report_import_crash(other.err()),
            },
        };
        match opened {
            Ok(study) if self.is_known(&study) => {
                self.open_with_way_back(Work::own(study), Self::go_to)
            }
            Ok(_) => self.dialog.set(None),
            Err(why) => self.refuse(why),
        }
    }

    /// Opens `work`. If the user's own work was open, a notice offers to go back to it.
    pub(super) fn open_with_way_back(self, work: Work, open: fn(Self, Work)) {
        let previous = self.touched_work_key();
        open(self, work);
        if let Some(key) = previous {
            self.notices.post(opened_as_new(key));
        }
    }

    async fn read(self, sources: Vec<Source>, unread: Vec<Msg>) {
        let plan = Plan::new(self.analysis().key, sources, unread);
        let draft = match self.make_draft(plan, None).await {
            Ok(draft) => draft,
            Err(error) => return self.report_import_crash(Some(error)),
        };
        self.dialog.set(None);
        if draft.is_in_doubt() {
            self.preview.show(draft.into());
        } else {
            self.accept(&draft);
        }
    }

    /// Puts the import into the open study as one edit, or opens it as a study of its own.
    pub(super) fn accept(self, draft: &Draft) {
        let imported = &draft.opened.imported.study;
        let landing = draft.plan.landing(&self.work.read_untracked(), imported);
        self.preview.close();
        match landing.arrival {
            Arrival::Merge => {
                self.notices.clear();
                self.edit(|study| study.clone_from(&landing.after));
                let first = imported.tables.first();
                if let Some(spec) = first.and_then(|table| self.analysis().table(&table.name)) {
                    self.show_table(spec.key);
                }
            }
            Arrival::NewStudy => self.open_imported(landing.after.clone()),
        }
        let columns = draft.opened.parts.iter().flat_map(|part| &part.columns);
        let headers = columns.map(|column| column.header.clone());
        self.work.update(|work| work.own_headers.extend(headers));
        let mut kept = draft.clone();
        kept.plan.earlier = Some(landing);
        self.last_import.set(Some(kept.into()));
    }

    fn open_imported(self, study: Study) {
        let left = self.analysis().key;
        let is_elsewhere = left != study.analysis;
        let can_merge = !is_elsewhere && !self.work.read_untracked().began_as_example;
        let previous = self.touched_work_key();
        self.go_to(Work::own(study));
        if is_elsewhere {
            let message = msg!(
                "opened-elsewhere",
                here = Msg::of("analysis", self.analysis().key),
                left = Msg::of("analysis", left)
            );
            self.notices
                .post(Notice::info(Topic::OpenedElsewhere, message));
        }
        if let Some(key) = previous {
            let mut notice = opened_as_new(key);
            if can_merge {
                notice = notice.with_action(Action::MergeInto(key));
            }
            self.notices.post(notice);
        }
    }

    pub fn merge_into(self, key: u32) {
        let imported = self.study();
        self.return_to(key);
        self.edit(|study| merge(study, &imported));
    }
}

fn opened_as_new(previous: u32) -> Notice {
    Notice::info(Topic::OpenedAsNew, msg!("opened-as-new")).with_action(Action::ReturnTo(previous))
}

fn as_link(source: &Source) -> Option<&str> {
    std::str::from_utf8(&source.bytes)
        .ok()
        .filter(|text| link::is_link(text))
}

fn is_saved_study(source: &Source) -> bool {
    !source.incidental
        && (project::is_project(&source.name, &source.bytes) || as_link(source).is_some())
}
