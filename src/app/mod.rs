//! The page's state, and everything that changes it.

pub mod autosave;
pub mod calculation;
mod chosen_files;
pub mod export;
mod handover;
mod import;
mod job_queue;
pub mod language;
pub mod notices;
mod offline;
pub mod preview;
mod routing;

use std::sync::Arc;

use gridrel_study::diagnostic::{Diagnostic, Place};
use gridrel_study::export::reference;
use gridrel_study::fix::Fix;
use gridrel_study::handover::records;
use gridrel_study::spec::Analysis;
use gridrel_study::table::{Column, Table};
use gridrel_study::text::{Label, Lang, Msg};
use gridrel_study::{Study, analyses};
use leptos::prelude::*;

use self::autosave::Autosave;
use self::calculation::Calculation;
use self::job_queue::JobQueue;
use self::notices::Notices;
use self::preview::Preview;
use crate::browser::host::OfflineState;
use crate::logic::import::{ColumnUse, Draft};
use crate::logic::navigation::{Focus, PartId};
use crate::logic::work::Work;

/// How many works that were put aside a tab keeps in memory, besides what autosave keeps.
const SHELF_SIZE: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialog {
    Open,
    Paste,
    Share,
    Export,
}

#[derive(Clone, Copy)]
pub struct App {
    pub work: RwSignal<Work>,
    /// False until the tab knows which study to open.
    pub started: RwSignal<bool>,
    /// Works put aside, the latest last.
    pub shelf: RwSignal<Vec<Work>>,
    pub calculation: Calculation,
    pub autosave: Autosave,
    pub notices: Notices,
    /// The last files or pasted text, and how they were read.
    pub last_import: RwSignal<Option<Arc<Draft>>>,
    pub preview: Preview,
    /// Imports of files and pasted text.
    pub import_jobs: JobQueue,
    pub dialog: RwSignal<Option<Dialog>>,
    /// The input table on show.
    pub tab: RwSignal<&'static str>,
    /// The results have the inputs' place too.
    pub inputs_folded: RwSignal<bool>,
    /// The warnings and notes on the open study that the user has put away.
    pub dismissed: RwSignal<Vec<Diagnostic>>,
    /// A cell or a setting that is to take the focus.
    pub focus_request: RwSignal<Option<Place>>,
    /// The section or tie that the diagram and the tables show as selected.
    pub selection: RwSignal<Option<PartId>>,
    /// Which feeders the diagram shows. `None` until that is chosen.
    pub focus: RwSignal<Option<Focus>>,
    pub offline: RwSignal<OfflineState>,
    /// What the open study's sums of money are in, if it says.
    currency: Memo<Option<Msg>>,
}

pub fn app() -> App {
    expect_context()
}

impl App {
    pub fn start() -> Self {
        let first = analyses::ANALYSES[0];
        let work = RwSignal::new(Work::untouched(Study::new(first.key)));
        let app = Self {
            work,
            currency: Memo::new(move |_| work.read().study().currency()),
            started: RwSignal::new(false),
            shelf: RwSignal::default(),
            calculation: Calculation::new(),
            autosave: Autosave::new(),
            notices: Notices::new(),
            last_import: RwSignal::new(None),
            preview: Preview::default(),
            import_jobs: JobQueue::default(),
            dialog: RwSignal::new(None),
            tab: RwSignal::new(first.tables[0].key),
            inputs_folded: RwSignal::new(false),
            dismissed: RwSignal::default(),
            focus_request: RwSignal::new(None),
            selection: RwSignal::new(None),
            focus: RwSignal::new(None),
            offline: RwSignal::new(OfflineState::Preparing),
        };
        app.calculation.start(app);
        autosave::rescue::listen(app.autosave);
        routing::start(app);
        offline::watch(app);
        app
    }

    pub fn analysis(self) -> &'static Analysis {
        self.work.read_untracked().analysis()
    }

    pub fn study(self) -> Study {
        self.work.read_untracked().study().clone()
    }

    /// The label of a column or a setting, with the study's currency. It follows that setting.
    pub fn label(self, key: &str) -> Label {
        let currency = self.currency.read();
        language::lang().priced_label(self.analysis().key, key, currency.as_ref())
    }

    /// The study as it is exported. An example that the user has not named gets its title, and
    /// the view is the one on show.
    pub fn named_study(self) -> Study {
        let work = self.work.read_untracked();
        let mut study = self.study();
        if work.example.is_some() && study.name.is_empty() {
            study.name = title(&work);
        }
        for view in self.calculation.lost_views.read_untracked().iter() {
            view.remove_from(&mut study);
        }
        study
    }

    /// The study for a file's name or a report's title, where a network's source is better than no
    /// name. Links and project files do not hold that, so that it keeps following the tables.
    pub fn titled_study(self) -> Study {
        let mut study = self.named_study();
        study.name = name_of(&study);
        study
    }

    pub fn edit(self, change: impl FnOnce(&mut Study)) {
        self.step(|work| work.edit(change));
    }

    pub fn edit_table(self, key: &str, change: impl FnOnce(&mut Table)) {
        let Some(spec) = self.analysis().table(key) else {
            return;
        };
        self.edit(|study| {
            let was_absent = study.table(key).is_none();
            let table = study.table_mut(key, || spec.template());
            change(table);
            if was_absent && *table == spec.template() {
                study.remove_table(key);
            }
        });
    }

    /// Applies an edit, an undo or a redo. `step` returns whether it changed anything.
    pub fn step(self, step: impl FnOnce(&mut Work) -> bool) {
        let changed = self.work.try_maybe_update(|work| {
            let changed = step(work);
            (changed, changed)
        });
        if changed == Some(true) {
            self.calculation.restart();
            self.autosave.schedule(self);
            routing::replace_address(self.analysis());
        }
    }

    /// Opens `work`, and puts the work that was open on the shelf.
    pub fn open(self, work: Work) {
        let analysis = work.analysis();
        let study = work.study();
        // Records that wait for a network leave its table on show, to paste into.
        let mut specs = analysis.tables.iter().filter(|it| it.key != records::TABLE);
        let filled = specs.find(|it| study.table(it.key).is_some_and(|table| !table.is_blank()));
        self.tab.set(filled.unwrap_or(&analysis.tables[0]).key);
        let key = work.key;
        let old = self.work.try_update(|open| std::mem::replace(open, work));
        self.shelf.update(|shelf| {
            shelf.retain(|other| {
                other.key != key && (other.touched || other.analysis().key != analysis.key)
            });
            if let Some(old) = old
                && old.key != key
                && self.started.get_untracked()
            {
                shelf.push(old);
            }
            shelf.drain(..shelf.len().saturating_sub(SHELF_SIZE));
        });
        self.started.set(true);
        self.dialog.set(None);
        self.selection.set(None);
        self.inputs_folded.set(false);
        self.dismissed.set(Vec::new());
        self.focus.set(None);
        self.preview.close();
        self.last_import.set(None);
        self.notices.clear();
        self.calculation.clear();
        self.calculation.restart();
        self.autosave.schedule(self);
    }

    /// Opens `work`, and changes the address to match.
    pub fn go_to(self, work: Work) {
        if work.analysis().key == self.analysis().key {
            routing::replace_address(work.analysis());
        } else {
            routing::push_address(work.analysis());
        }
        self.open(work);
    }

    /// Gives the untouched examples, open or put aside, their names in that language.
    pub fn translate_examples(self, lang: Lang) {
        self.shelf.update(|shelf| {
            for work in shelf {
                work.translate(lang);
            }
        });
        if self.work.try_update(|work| work.translate(lang)) == Some(true) {
            self.selection.set(None);
            self.focus.set(None);
            self.calculation.clear();
            self.calculation.restart();
        }
    }

    /// Opens an empty study of the open analysis. The one that was open is kept.
    pub fn start_new_study(self) {
        let study = Study::new(self.analysis().key);
        self.open_with_way_back(Work::untouched(study), Self::go_to);
    }

    /// The key of the open work, if the user might want it back once it is put aside.
    fn touched_work_key(self) -> Option<u32> {
        let work = self.work.read_untracked();
        work.touched.then_some(work.key)
    }

    pub fn return_to(self, key: u32) {
        let work = self
            .shelf
            .read_untracked()
            .iter()
            .find(|work| work.key == key)
            .cloned();
        if let Some(work) = work {
            self.go_to(work);
        }
    }

    pub fn is_known(self, study: &Study) -> bool {
        let is_known = analyses::find(&study.analysis).is_some();
        if !is_known {
            self.notices.alert(analyses::unknown(&study.analysis));
        }
        is_known
    }

    pub fn show_table(self, key: &str) {
        if let Some(spec) = self.analysis().table(key) {
            self.inputs_folded.set(false);
            self.tab.set(spec.key);
        }
    }

    /// Has the diagram show the whole of a feeder, or all of them.
    pub fn show_feeders(self, focus: Focus) {
        self.selection.set(None);
        self.focus.set(Some(focus));
    }

    /// Applies a fix as one step of undo, and shows the table that it fills.
    pub fn apply_fix(self, fix: &Fix) {
        self.edit(|study| fix.apply_in(language::lang(), study));
        if let Some(key) = fix.table_to_check() {
            self.show_table(key);
        }
    }

    /// Takes the user to a cell, a table or a setting.
    pub fn focus_on(self, place: &Place) {
        if let Some(key) = &place.table {
            self.show_table(key);
        }
        self.inputs_folded.set(false);
        self.focus_request.set(Some(place.clone()));
    }

    /// Takes the user to a place that is to be filled in, and adds its column if that is missing.
    pub fn lead_to(self, place: &Place) {
        let spec = (place.table.as_deref()).and_then(|key| self.analysis().table(key));
        if let (Some(spec), Some(key)) = (spec, &place.column) {
            self.edit_table(spec.key, |table| {
                if ColumnUse::of_table(spec, table)
                    .iter()
                    .any(|it| it.key == key)
                {
                    return;
                }
                // A row may be wider than the headers, and its last cells must stay out of it.
                let width = table.rows.iter().map(|row| row.width()).max().unwrap_or(0);
                while table.columns.len() < width {
                    table.columns.push(Column::new(""));
                }
                table.columns.push(Column::new(key));
            });
        }
        self.focus_on(place);
    }

    /// The open study's table of that name, or else its template.
    pub fn table(self, key: &str) -> Arc<Table> {
        let work = self.work.read();
        if let Some(table) = work.study().table(key) {
            return table.clone();
        }
        match work.analysis().table(key) {
            Some(spec) => spec.template().into(),
            None => Table::new(key, []).into(),
        }
    }
}

pub fn title(work: &Work) -> String {
    match work.example {
        Some(example) if work.study().name.is_empty() => {
            reference::example_title(work.analysis(), example, language::lang())
        }
        _ => {
            let mut named = Study::new(&work.study().analysis);
            named.name = name_of(work.study());
            gridrel_study::export::title(&named, language::lang())
        }
    }
}

/// The study's own name, or else that of its network's source. It is empty if it has neither.
fn name_of(study: &Study) -> String {
    if study.name.is_empty() {
        analyses::feeder::source_name(study).unwrap_or("").into()
    } else {
        study.name.clone()
    }
}
