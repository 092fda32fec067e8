//! What a plan gives: how each file was read, and how the study fares with it.

use std::collections::BTreeMap;
use std::sync::Arc;

use gridrel_study::diagnostic::{Diagnostic, Severity, Topic};
use gridrel_study::import::{Fate, Opened, PartPreview, Reading};
use gridrel_study::input::header::Matcher;
use gridrel_study::spec::Analysis;
use gridrel_study::table::{Column, Row, Table};
use gridrel_study::text::spelling::squash;
use gridrel_study::{Study, analyses};

use super::{Plan, Trial};

/// How many of a part's first rows are shown, and how many of its rows with problems.
const FIRST_ROWS: usize = 4;
const FAULTY_ROWS: usize = 20;

#[derive(Clone, Default)]
pub struct Draft {
    pub plan: Plan,
    pub opened: Arc<Opened>,
    /// As Open would leave it.
    pub study: Study,
    /// Empty if the import is refused.
    pub trial: Trial,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ShownRow {
    /// In its own file. It is not known for a part that is left out.
    pub number: Option<u32>,
    /// In the order of the part's columns.
    pub cells: Vec<String>,
    /// The worst problem in the row, with its column if it has one.
    pub problem: Option<(Severity, Option<usize>)>,
}

impl Draft {
    pub fn analysis(&self) -> &'static Analysis {
        analyses::find(&self.opened.imported.study.analysis).unwrap_or(analyses::ANALYSES[0])
    }

    /// Those of the import, and then those of the trial.
    pub fn diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        let of_import = self.opened.imported.diagnostics.iter();
        of_import.chain(&self.trial.diagnostics)
    }

    /// Whether the user should see the preview before the result.
    pub fn is_in_doubt(&self) -> bool {
        let of_import = &self.opened.imported.diagnostics;
        let is_about_brought = |diagnostic: &&Diagnostic| {
            let table = diagnostic.place.table.as_deref();
            table.is_some_and(|table| self.read_table(table).is_some())
        };
        let of_trial = self.trial.diagnostics.iter();
        self.opened.is_in_doubt()
            || self.is_map_in_doubt()
            || of_import.iter().any(|it| it.severity != Severity::Note)
            || of_trial.filter(is_about_brought).any(doubts_the_reading)
    }

    pub fn has_bad_rows(&self) -> bool {
        let is_unsplit = |it: &Diagnostic| it.severity == Severity::Error && it.place.row.is_some();
        let mut of_trial = self.trial.diagnostics.iter();
        self.opened.imported.diagnostics.iter().any(is_unsplit)
            || of_trial.any(|it| it.topic() == Topic::BadRows)
    }

    /// The table as it was read, before any fix.
    pub fn read_table(&self, key: &str) -> Option<&Table> {
        self.opened.imported.study.table(key).map(Arc::as_ref)
    }

    pub fn part(&self, id: &str) -> Option<&PartPreview> {
        self.opened.parts.iter().find(|part| part.id == id)
    }

    pub fn parts_of(&self, table: &str) -> impl Iterator<Item = &PartPreview> {
        let is_of_table =
            move |part: &&PartPreview| matches!(&part.fate, Fate::Table(own) if own == table);
        self.opened.parts.iter().filter(is_of_table)
    }

    pub fn table_of(&self, part: &PartPreview) -> Option<&Table> {
        match &part.fate {
            Fate::Table(key) => self.read_table(key),
            _ => None,
        }
    }

    pub fn reading_of(&self, part: &PartPreview) -> Option<&Reading> {
        let mut readings = self.opened.imported.readings.iter();
        readings.find(|it| it.source == part.source && it.part == part.part)
    }

    /// The part to show first: the one with the first problem, or else the one that matters most.
    pub fn first_to_check(&self) -> Option<&PartPreview> {
        let problems = self.trial.diagnostics.iter();
        let mut problems = problems.filter(|it| it.severity != Severity::Note);
        let parts = &self.opened.parts;
        let master = self.opened.imported.master.as_ref();
        let is_master = |part: &&PartPreview| master.is_some_and(|it| it.ends_with(&part.name));
        (problems.find_map(|problem| self.origin_of(problem)))
            .or(parts.iter().find(is_master))
            .or(parts.iter().find(|part| part.fate == Fate::Unreadable))
            .or(parts
                .iter()
                .find(|part| matches!(part.fate, Fate::Layer(_))))
            .or(parts.iter().find(|part| self.table_of(part).is_some()))
            .or(parts.first())
    }

    /// The part that a diagnostic of the trial is about.
    pub fn origin_of(&self, diagnostic: &Diagnostic) -> Option<&PartPreview> {
        let place = &diagnostic.place;
        let origin = (self.opened).origin_of(place.table.as_deref()?, place.row.unwrap_or(0));
        origin.map(|(part, _)| part)
    }

    /// For each of the part's columns, its place in the study's table. Files that are joined may
    /// have their columns in different orders, and under different headers.
    pub fn places_in_table(&self, part: &PartPreview) -> Vec<Option<usize>> {
        let table = self.table_of(part);
        let spec = table.and_then(|table| self.analysis().table(&table.name));
        let (Some(table), Some(spec)) = (table, spec) else {
            return vec![None; part.columns.len()];
        };
        if self.parts_of(spec.key).count() == 1 {
            return (0..part.columns.len()).map(Some).collect();
        }
        let matcher = Matcher::new(spec);
        let names = |columns: &[Column]| -> Vec<String> {
            let matches = matcher.columns(columns);
            let names = columns.iter().zip(matches).map(|(column, found)| {
                let field = found.meaning().map(|it| format!("={}", it.field.key));
                field.unwrap_or_else(|| squash(&column.header))
            });
            names.collect()
        };
        let mut free: Vec<Option<String>> = names(&table.columns).into_iter().map(Some).collect();
        let place = |name: String| {
            let place = free.iter().position(|it| it.as_ref() == Some(&name))?;
            free[place] = None;
            Some(place)
        };
        names(&part.columns).into_iter().map(place).collect()
    }

    /// The part's first rows, and then its first rows that have errors or warnings.
    pub fn rows_to_show(&self, part: &PartPreview) -> Vec<ShownRow> {
        let Some(table) = self.table_of(part) else {
            let as_it_is = |row: &Row| ShownRow {
                number: None,
                cells: row.padded(part.columns.len()).map(String::from).collect(),
                problem: None,
            };
            return part.sample.iter().map(as_it_is).collect();
        };
        let places = self.places_in_table(part);
        let problems = self.problems(part, table);
        let filled = (part.rows_in_table.clone()).filter(|&index| !table.rows[index].is_blank());
        let mut indices: Vec<usize> = filled.take(FIRST_ROWS).collect();
        indices.extend(problems.keys().take(FAULTY_ROWS));
        indices.sort();
        indices.dedup();
        let shown = |index: usize| {
            let cell = |place: &Option<usize>| place.map_or("", |it| table.rows[index].cell(it));
            let problem = problems.get(&index).map(|&(severity, place)| {
                let column = places.iter().position(|it| it.is_some() && *it == place);
                (severity, column)
            });
            let origin = self.opened.origin_of(&table.name, table.row_number(index));
            ShownRow {
                number: origin.map(|(_, number)| number),
                cells: places.iter().map(cell).map(String::from).collect(),
                problem,
            }
        };
        indices.into_iter().map(shown).collect()
    }

    /// By the index of each of the part's rows in the table, its worst problem and its column.
    fn problems(
        &self,
        part: &PartPreview,
        table: &Table,
    ) -> BTreeMap<usize, (Severity, Option<usize>)> {
        let spec = self.analysis().table(&table.name);
        let matches = spec.map_or(Vec::new(), |it| Matcher::new(it).columns(&table.columns));
        // The import gives the rows of a joined table by their numbers in their own files.
        let is_joined = self.parts_of(&table.name).count() > 1;
        let of_import = self.opened.imported.diagnostics.iter();
        let diagnostics = (of_import.filter(|_| !is_joined))
            .chain(&self.trial.diagnostics)
            .filter(|it| it.severity != Severity::Note)
            .filter(|it| it.place.table.as_ref() == Some(&table.name));
        let mut problems = BTreeMap::new();
        for diagnostic in diagnostics {
            let key = diagnostic.place.column.as_deref();
            let mut keys = matches.iter().map(|it| Some(it.meaning()?.field.key));
            let column = keys.position(|own| own.is_some() && own == key);
            let rows = diagnostic.place.row.iter().chain(&diagnostic.repeat_rows);
            let indices = rows.filter_map(|&row| table.row_index(row));
            for index in indices.filter(|index| part.rows_in_table.contains(index)) {
                let problem = (diagnostic.severity, column);
                problems.entry(index).or_insert(problem);
            }
        }
        problems
    }
}

/// Whether it is about columns, units or cells, rather than about the network that they describe.
fn doubts_the_reading(diagnostic: &Diagnostic) -> bool {
    match diagnostic.topic() {
        _ if diagnostic.severity == Severity::Note => false,
        Topic::MistakenColumn
        | Topic::DoubtfulOutcome
        | Topic::DoubtfulColumn
        | Topic::RepeatedColumn
        | Topic::HeadlessColumn
        | Topic::MissingColumn
        | Topic::AssumedUnit
        | Topic::ContraryUnit
        | Topic::ImplausibleValue
        | Topic::UnclearNumber
        | Topic::UnclearDate
        | Topic::UnknownName
        | Topic::UnknownChoice
        | Topic::RivalTables
        | Topic::BadValue => true,
        Topic::Other => diagnostic.severity == Severity::Error && diagnostic.place.row.is_some(),
        _ => false,
    }
}
