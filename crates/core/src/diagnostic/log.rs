//! Collects the diagnostics of a run or an import.

use std::collections::{BTreeMap, BTreeSet};

use gridrel_sorting::Sorting;

use super::{Diagnostic, Place, Severity};
use crate::msg;
use crate::text::Msg;

/// The numbers of all the rows that have errors of their own, by table.
#[derive(Clone, Debug, Default)]
pub struct BadRows(BTreeMap<String, BTreeSet<u32>>);

impl BadRows {
    pub fn count(&self) -> usize {
        self.0.values().map(BTreeSet::len).sum()
    }

    pub fn of_table(&self, table: &str) -> Option<&BTreeSet<u32>> {
        self.0.get(table)
    }

    fn add(&mut self, place: &Place) {
        let table = place.table.clone().unwrap_or_default();
        self.0.entry(table).or_default().extend(place.row);
    }
}

/// Collects diagnostics. A problem is spelled out three times in a column; further repeats join the
/// third.
#[derive(Clone, Debug, Default)]
pub struct Log {
    found: Vec<Diagnostic>,
    bad_rows: BadRows,
}

impl Log {
    const SPELLED_OUT: usize = 3;
    const MAX_REPEAT_ROWS: usize = 20_000;

    pub fn error(&mut self, place: Place, message: Msg) {
        self.push(Diagnostic::new(Severity::Error, place, message));
    }

    pub fn warn(&mut self, place: Place, message: Msg) {
        self.push(Diagnostic::new(Severity::Warning, place, message));
    }

    pub fn note(&mut self, place: Place, message: Msg) {
        self.push(Diagnostic::new(Severity::Note, place, message));
    }

    /// For a message that must be spelled out however often it comes, since each names another
    /// file.
    pub fn push_ungrouped(&mut self, new: Diagnostic) {
        self.found.push(new);
    }

    pub fn push(&mut self, new: Diagnostic) {
        if new.refuses_its_row() {
            self.bad_rows.add(&new.place);
        }
        let alike = |old: &&mut Diagnostic| {
            old.message.key() == new.message.key()
                && old.severity == new.severity
                && (&old.place.table, &old.place.column) == (&new.place.table, &new.place.column)
        };
        let Some(last) = self
            .found
            .iter_mut()
            .filter(alike)
            .nth(Self::SPELLED_OUT - 1)
        else {
            return self.found.push(new);
        };
        last.repeats += 1 + new.repeats;
        if last.repeat_rows.len() < Self::MAX_REPEAT_ROWS {
            last.repeat_rows.extend(new.place.row);
            last.repeat_rows.extend(new.repeat_rows);
        }
    }

    pub fn bad_rows(&self) -> &BadRows {
        &self.bad_rows
    }

    /// Turns the errors of single rows into warnings that those rows were skipped.
    pub fn excuse_bad_rows(&mut self) {
        for diagnostic in self.found.iter_mut().filter(|it| it.refuses_its_row()) {
            let why = diagnostic.message.clone();
            diagnostic.severity = Severity::Warning;
            diagnostic.message = Msg::Located {
                key: why.key().into(),
                whole: Box::new(msg!("skipped-row", why = why)),
            };
        }
    }

    /// Takes the errors of single rows, and nothing else, from a log that began as a copy of this.
    pub fn take_bad_rows_of(&mut self, later: Self) {
        let new = later.found.into_iter().skip(self.found.len());
        self.found.extend(new.filter(Diagnostic::refuses_its_row));
        self.bad_rows = later.bad_rows;
    }

    /// `None` once there is an error, so that `log.passed()?` stops before calculating.
    pub fn passed(&self) -> Option<()> {
        if self.has_error() { None } else { Some(()) }
    }

    pub fn has_error(&self) -> bool {
        self.found.iter().any(|it| it.severity == Severity::Error)
    }

    /// [`Log::finish`], with the analysis's own labels for the keys in the messages.
    pub fn finish_for(mut self, analysis: &str) -> Vec<Diagnostic> {
        for diagnostic in &mut self.found {
            diagnostic.message.declare_in(analysis);
        }
        self.finish()
    }

    /// Errors first, then warnings, then notes, each in the order found.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        self.found.order_by_key(|diagnostic| diagnostic.severity);
        self.found
    }
}
