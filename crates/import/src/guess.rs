//! Finds a required column by its cells, where no header names it.

use std::collections::HashSet;

use gridrel_core::input::header::{Match, Matcher};
use gridrel_core::input::is_written_as_date;
use gridrel_core::spec::{Field, Kind, TableSpec};
use gridrel_core::table::{Column, Row};

/// How many rows are looked at.
pub const SAMPLE_ROWS: usize = 40;

#[derive(Clone, Copy)]
pub struct Guess {
    pub column: usize,
    pub field: &'static Field,
    /// Another column that would do as well.
    pub rival: Option<usize>,
}

/// Gives a meaning to a column of dates, and to an unnamed first column of names, if the table
/// lacks such a column and cannot do without it.
pub fn guess_columns(
    spec: &TableSpec,
    matcher: &Matcher,
    columns: &mut [Column],
    rows: &[Row],
) -> Vec<Guess> {
    let sample: Vec<&Row> = rows
        .iter()
        .filter(|row| !row.is_blank())
        .take(SAMPLE_ROWS)
        .collect();
    let matches = matcher.columns(columns);
    let is_given = |field: &Field| {
        let mut meanings = matches.iter().filter_map(Match::meaning);
        meanings.any(|meaning| meaning.field.key == field.key)
    };
    let has_known_column = matches.iter().any(|found| found.meaning().is_some());
    let mut guesses = Vec::new();
    for &field in spec
        .columns
        .iter()
        .filter(|field| field.required && !is_given(field))
    {
        let is_free = |&column: &usize| {
            columns[column].read_as.is_none() && matches!(matches[column], Match::Unknown)
        };
        let holds_it = |&column: &usize| match field.kind {
            Kind::Date => holds_dates(&sample, column),
            Kind::Name => has_known_column && is_index(columns, &sample, column),
            _ => false,
        };
        let mut found = (0..columns.len()).filter(is_free).filter(holds_it);
        if let Some(column) = found.next() {
            guesses.push(Guess {
                column,
                field,
                rival: found.next(),
            });
            columns[column].read_as = Some(field.key.into());
        }
    }
    guesses
}

/// Nearly every row has one there; a total or a slip does not spoil it.
fn holds_dates(sample: &[&Row], column: usize) -> bool {
    let dates = sample
        .iter()
        .filter(|row| is_written_as_date(row.cell(column)))
        .count();
    dates > 0 && 5 * dates >= 4 * sample.len()
}

/// As pandas writes a table's index: the first column, the only one without a header, and with no
/// value twice.
fn is_index(columns: &[Column], sample: &[&Row], column: usize) -> bool {
    let mut seen = HashSet::new();
    column == 0
        && columns[0].header.is_empty()
        && columns.get(1).is_some_and(|next| !next.header.is_empty())
        && sample
            .iter()
            .all(|row| !row.cell(0).trim().is_empty() && seen.insert(row.cell(0)))
}
