//! Autosave: every edit is saved, and no tab writes over another tab's work.
//!
//! A work writes only to a record that it has read or made itself. So a record that could not be
//! read is never overwritten.

mod bookmark;
pub mod rescue;
mod restore;

use std::collections::HashMap;
use std::rc::Rc;

use gloo::timers::future::TimeoutFuture;
use gridrel_study::saved::project;
use gridrel_study::{Study, msg};
use leptos::prelude::*;
use wasm_bindgen::closure::Closure;
use wasm_bindgen_futures::spawn_local;

use self::bookmark::Bookmark;
use super::App;
use super::notices::{Action, Notice, Topic};
use crate::browser::host::host;
use crate::browser::storage::{Database, Entry, StorageError, random_id};
use crate::browser::worker::Worker;
use crate::logic::protocol::{Reply, Request};
use crate::logic::work::Work;

/// A study with more rows is saved after a pause, so that typing stays quick.
const MAX_ROWS_SAVED_AT_ONCE: usize = 2000;
const PAUSE_MS: u32 = 700;
/// A study with more rows is turned into text by a worker, so that the page does not freeze.
const MAX_ROWS_WRITTEN_HERE: usize = 30_000;

/// The state of the open work.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SaveStatus {
    NothingToSave,
    Saving,
    Saved,
    Failed,
}

/// A record of the database, as this tab last read or wrote it.
struct Record {
    entry: Entry,
    study: Study,
}

struct SaveJob {
    work_key: u32,
    study: Study,
    example: Option<&'static str>,
}

impl SaveJob {
    fn of(work: &Work) -> Self {
        Self {
            work_key: work.key,
            study: work.study().clone(),
            example: work.origin(),
        }
    }

    fn rows(&self) -> usize {
        self.study.tables.iter().map(|table| table.rows.len()).sum()
    }

    fn is_large(&self) -> bool {
        self.rows() > MAX_ROWS_SAVED_AT_ONCE
    }

    /// If the worker fails, the page does the work itself.
    async fn text(&self) -> String {
        if self.rows() > MAX_ROWS_WRITTEN_HERE
            && let Ok(Reply::ProjectFile(bytes)) =
                Worker::once(Request::WriteProject(self.study.clone())).await
            && let Ok(text) = String::from_utf8(bytes.into_vec())
        {
            return text;
        }
        project::write(&self.study)
    }
}

#[derive(Default)]
struct State {
    database: Option<Rc<Database>>,
    /// By the work's key.
    records: HashMap<u32, Record>,
    /// At most one job for each work. A job that fails stays here, and is tried with the next save.
    waiting: Vec<SaveJob>,
    is_saving: bool,
    /// The key of an example that is shown because the user's work could not be read.
    stand_in: Option<u32>,
    has_reported_bookmark_error: bool,
    has_requested_persistence: bool,
}

#[derive(Clone, Copy)]
pub struct Autosave {
    pub status: RwSignal<SaveStatus>,
    /// There is saved work, and the browser has not promised to keep it.
    pub may_be_evicted: RwSignal<bool>,
    state: StoredValue<State, LocalStorage>,
}

impl Autosave {
    pub fn new() -> Self {
        Self {
            status: RwSignal::new(SaveStatus::NothingToSave),
            may_be_evicted: RwSignal::new(false),
            state: StoredValue::new_local(State::default()),
        }
    }

    pub(super) async fn connect(self, app: App) {
        if let Err(error) = self.open_database().await {
            report_save_error(app, &error);
        }
    }

    async fn open_database(self) -> Result<(), StorageError> {
        let database = Database::open().await?;
        self.state.write_value().database = Some(Rc::new(database));
        Ok(())
    }

    fn database(self) -> Result<Rc<Database>, StorageError> {
        let database = self.state.read_value().database.clone();
        database.ok_or(StorageError::Blocked)
    }

    fn record_id(self, work: &Work) -> Option<String> {
        let state = self.state.read_value();
        Some(state.records.get(&work.key)?.entry.id.clone())
    }

    /// Whether the work holds changes that the database does not.
    pub fn is_unsaved(self, work: &Work) -> bool {
        let state = self.state.read_value();
        let saved = state.records.get(&work.key).map(|record| &record.study);
        work.touched && saved != Some(work.study())
    }

    /// Whether any work of this tab, open or not, has yet to reach the database.
    fn has_unsaved_work(self) -> bool {
        let state = self.state.read_value();
        state.is_saving || !state.waiting.is_empty()
    }

    /// Saves the open work soon, if it holds anything of the user's.
    pub(super) fn schedule(self, app: App) {
        let work = app.work.read_untracked();
        self.state
            .write_value()
            .waiting
            .retain(|job| job.work_key != work.key);
        if !work.touched {
            return self.set_status(app, &work, SaveStatus::NothingToSave);
        }
        // A save that is under way may be about to replace the record.
        if self.is_unsaved(&work) || self.state.read_value().is_saving {
            self.set_status(app, &work, SaveStatus::Saving);
            self.enqueue(app, &work);
        } else {
            self.set_status(app, &work, SaveStatus::Saved);
        }
    }

    fn enqueue(self, app: App, work: &Work) {
        let mut state = self.state.write_value();
        state.waiting.push(SaveJob::of(work));
        if !state.is_saving {
            state.is_saving = true;
            spawn_local(self.save_waiting(app));
        }
    }

    /// `work` is the open work.
    fn set_status(self, app: App, work: &Work, status: SaveStatus) {
        self.status.set(status);
        rescue::track(work.study(), status);
        self.update_bookmark(app, work);
        if status == SaveStatus::Saved {
            self.request_persistence();
        }
    }

    /// Some browsers ask the user, so this is done once, and only when there is work to keep.
    fn request_persistence(self) {
        if self.state.read_value().has_requested_persistence {
            return;
        }
        self.state.write_value().has_requested_persistence = true;
        let report = move |is_persistent: bool| self.may_be_evicted.set(!is_persistent);
        host().request_persistence(Closure::<dyn Fn(bool)>::new(report).into_js_value());
    }

    fn update_bookmark(self, app: App, work: &Work) {
        // The bookmark stays on the unread record, so that a reload tries it again.
        if self.state.read_value().stand_in == Some(work.key) && !work.touched {
            return;
        }
        let bookmark = match (self.record_id(work), work.example) {
            (Some(id), _) => Bookmark::Record(id),
            (None, Some(example)) => Bookmark::Example(example.into()),
            (None, None) => Bookmark::Unsaved,
        };
        if bookmark.write(work.analysis()).is_err() {
            self.report_bookmark_error(app);
        }
    }

    /// No work is lost with a bookmark, so the user is told briefly, and only once.
    fn report_bookmark_error(self, app: App) {
        let mut state = self.state.write_value();
        if !state.has_reported_bookmark_error {
            state.has_reported_bookmark_error = true;
            app.notices.toast(msg!("open-study-not-remembered"));
        }
    }

    async fn save_waiting(self, app: App) {
        let mut failures: Vec<(SaveJob, StorageError)> = Vec::new();
        loop {
            let needs_pause = self
                .state
                .read_value()
                .waiting
                .iter()
                .any(SaveJob::is_large);
            if needs_pause {
                TimeoutFuture::new(PAUSE_MS).await;
            }
            let Some(job) = self.state.write_value().waiting.pop() else {
                break;
            };
            failures.retain(|(older, _)| older.work_key != job.work_key);
            if let Err(error) = self.save_or_reconnect(app, &job).await {
                failures.push((job, error));
            }
        }
        match failures.last() {
            Some((_, error)) => report_save_error(app, error),
            None => app.notices.dismiss(Topic::SaveFailed),
        }
        self.state.update_value(|state| {
            state.waiting = failures.into_iter().map(|(job, _)| job).collect();
            state.is_saving = false;
        });
        let work = app.work.read_untracked();
        let status = if !work.touched {
            SaveStatus::NothingToSave
        } else if self.is_unsaved(&work) {
            SaveStatus::Failed
        } else {
            SaveStatus::Saved
        };
        self.set_status(app, &work, status);
    }

    /// The browser closes the database when site data is cleared, so a new connection may help.
    async fn save_or_reconnect(self, app: App, job: &SaveJob) -> Result<(), StorageError> {
        match self.save(app, job).await {
            Err(StorageError::Blocked | StorageError::Other(_)) => {
                self.open_database().await?;
                self.save(app, job).await
            }
            result => result,
        }
    }

    async fn save(self, app: App, job: &SaveJob) -> Result<(), StorageError> {
        let text = job.text().await;
        let (id, token) = match self.state.read_value().records.get(&job.work_key) {
            Some(record) => (record.entry.id.clone(), record.entry.token.clone()),
            None => (random_id(), String::new()),
        };
        let entry = Entry {
            id: id.clone(),
            token,
            name: match job.example {
                None | Some("") => super::name_of(&job.study),
                Some(_) => job.study.name.clone(),
            },
            analysis: job.study.analysis.clone(),
            example: job.example.map(String::from),
            saved_at: 0.0,
        };
        let database = self.database()?;
        let entry = database.save(entry, &text).await?;
        if entry.id != id {
            app.notices
                .post(Notice::info(Topic::SavedAsCopy, msg!("saved-as-copy")));
        }
        let record = Record {
            entry,
            study: job.study.clone(),
        };
        self.state
            .write_value()
            .records
            .insert(job.work_key, record);
        Ok(())
    }

    /// Returns when no save is under way.
    pub async fn flush(self) {
        while self.state.read_value().is_saving {
            TimeoutFuture::new(20).await;
        }
    }

    pub async fn delete(self, app: App, id: &str) -> Result<(), StorageError> {
        self.database()?.delete(id).await?;
        let mut keys = Vec::new();
        self.state.update_value(|state| {
            let deleted = state.records.extract_if(|_, record| record.entry.id == id);
            keys.extend(deleted.map(|(key, _)| key));
            state.waiting.retain(|job| !keys.contains(&job.work_key));
        });
        app.shelf.write().retain(|work| !keys.contains(&work.key));
        Ok(())
    }
}

fn report_save_error(app: App, error: &StorageError) {
    let notice = Notice::alert(Topic::SaveFailed, msg!("storage-failed"));
    app.notices
        .post(notice.with_detail(error).with_action(Action::SaveFile));
}
