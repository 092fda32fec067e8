//! One table, read and written by the meaning of its columns.

use std::sync::Arc;

use gridrel_core::Study;
use gridrel_core::edit::same_name;
use gridrel_core::input::header::{Match, Matcher};
use gridrel_core::input::read_choice;
use gridrel_core::spec::{Field, TableSpec};
use gridrel_core::table::{Column, Row, Table};
use gridrel_core::text::Lang;

use super::tongue::Tongue;
use crate::feeder::spec::{FROM, ID, TO};

pub struct Grid {
    pub spec: &'static TableSpec,
    pub table: Arc<Table>,
    pub tongue: Tongue,
    matcher: Matcher,
    matches: Vec<Match>,
    has_ukrainian_headers: bool,
    is_changed: bool,
}

impl Grid {
    pub fn of(study: &Study, spec: &'static TableSpec, lang: Lang) -> Self {
        let matcher = Matcher::new(spec);
        let has_ukrainian_headers = Tongue::of_headers(study, spec) == Some(Tongue::Ukrainian);
        let table = study.table(spec.key).cloned().unwrap_or_else(|| {
            let mut table = spec.template();
            let usual = spec.columns.iter().filter(|field| !field.rare);
            let column = |field: &&Field| new_column(&matcher, field, has_ukrainian_headers);
            table.columns = usual.map(column).collect();
            table.into()
        });
        Self {
            spec,
            matches: matcher.columns(&table.columns),
            table,
            tongue: Tongue::of(study, spec, lang),
            matcher,
            has_ukrainian_headers,
            is_changed: false,
        }
    }

    pub fn save(self, study: &mut Study) {
        if self.is_changed {
            study.put_table(self.table);
        }
    }

    pub fn table_mut(&mut self) -> &mut Table {
        self.is_changed = true;
        Arc::make_mut(&mut self.table)
    }

    pub fn column(&self, field: &Field) -> Option<usize> {
        let is_it = |found: &Match| found.meaning().is_some_and(|it| it.field.key == field.key);
        self.matches.iter().position(is_it)
    }

    /// How many of the field's own unit make one of its column's.
    pub fn factor(&self, field: &Field) -> f64 {
        let meaning = self.column(field).and_then(|it| self.matches[it].meaning());
        meaning.map_or(1.0, |it| it.factor())
    }

    /// The columns that give a field's unit row by row.
    pub fn unit_columns(&self, field: &Field) -> Vec<usize> {
        let all = self.matcher.table(&self.table).1.into_iter();
        let own = all.filter(|it| Some(it.of) == self.column(field));
        own.map(|it| it.column).collect()
    }

    /// Those that are not blank.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.table.rows.len()).filter(|&row| !self.table.rows[row].is_blank())
    }

    pub fn rows_with(&self, field: &Field, name: &str) -> Vec<usize> {
        let has_name = |&row: &usize| same_name(self.cell(row, field), name);
        self.rows().filter(has_name).collect()
    }

    pub fn next_row(&self) -> usize {
        self.rows().next_back().map_or(0, |last| last + 1)
    }

    pub fn cell(&self, row: usize, field: &Field) -> &str {
        let place = self.table.rows.get(row).zip(self.column(field));
        place.map_or("", |(row, column)| row.cell(column).trim())
    }

    pub fn choice(&self, row: usize, field: &'static Field) -> Option<&'static str> {
        read_choice(field, self.cell(row, field))
    }

    /// Of a section or a tie.
    pub fn id(&self, row: usize) -> String {
        match [&ID, &FROM, &TO].map(|field| self.cell(row, field)) {
            ["", from, ""] => format!("{from}-outside"),
            ["", from, to] => format!("{from}-{to}"),
            [id, ..] => id.into(),
        }
    }

    pub fn find(&self, id: &str) -> Option<usize> {
        self.rows().find(|&row| same_name(&self.id(row), id))
    }

    /// An empty text adds no column.
    pub fn set(&mut self, row: usize, field: &Field, text: &str) {
        if self.cell(row, field) == text {
            return;
        }
        let column = self.column(field).unwrap_or_else(|| {
            let column = new_column(&self.matcher, field, self.has_ukrainian_headers);
            self.table_mut().columns.push(column);
            self.matches = self.matcher.columns(&self.table.columns);
            self.matches.len() - 1
        });
        self.table_mut().set_cell(row, column, text);
    }

    pub fn set_word(&mut self, row: usize, field: &Field, key: &str) {
        self.set(row, field, &self.tongue.word(key));
    }

    /// Returns the new row, which is the last.
    pub fn copy(&mut self, row: usize) -> usize {
        let (new, copy) = (self.next_row(), self.table.rows[row].clone());
        self.table_mut().rows.insert(new, copy);
        new
    }

    pub fn remove(&mut self, is_gone: impl Fn(&Self, usize) -> bool) {
        let rows = self.table.rows.iter().enumerate();
        let kept = rows.filter(|(index, row)| row.is_blank() || !is_gone(self, *index));
        let kept: Vec<Row> = kept.map(|(_, row)| row.clone()).collect();
        if kept.len() < self.table.rows.len() {
            self.table_mut().rows = kept;
        }
    }
}

/// A Ukrainian header is used only where it reads back as the field.
fn new_column(matcher: &Matcher, field: &Field, is_ukrainian: bool) -> Column {
    let reads_back = |header: &String| {
        let found = matcher.header(header);
        (found.meaning()).is_some_and(|it| it.field.key == field.key && it.factor() == 1.0)
    };
    let header = is_ukrainian.then(|| Lang::Uk.label("feeder", field.key).with_unit());
    Column::new(header.filter(reads_back).as_deref().unwrap_or(field.key))
}
