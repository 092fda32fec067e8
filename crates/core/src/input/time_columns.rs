//! Which columns keep their time of day, and which of two holds the date and which the time.
//!
//! A date column `KEY` keeps its time if its table also declares a date column `KEY_time`. Each of
//! the two may hold a date, a time or both, and [`Record::moment`](super::Record::moment) reads it.
//! Any other date column drops the time.

use super::header::{Match, Meaning};
use crate::spec::{Field, Kind};
use crate::table::Column;

const ENDING: &str = "_time";

/// Each date column that keeps its time, with the column that may hold that time.
pub fn time_pairs(
    fields: &'static [&'static Field],
) -> impl Iterator<Item = (&'static Field, &'static Field)> {
    let dates = move || fields.iter().copied().filter(|field| is_date(field));
    dates().filter_map(move |time| {
        let key = time.key.strip_suffix(ENDING)?;
        Some((dates().find(|day| day.key == key)?, time))
    })
}

pub fn keeps_time(fields: &'static [&'static Field], field: &Field) -> bool {
    time_pairs(fields).any(|(day, time)| day.key == field.key || time.key == field.key)
}

fn is_date(field: &Field) -> bool {
    matches!(field.kind, Kind::Date)
}

fn says(column: &Column, words: &[&str]) -> bool {
    let header = column.header.to_lowercase();
    words.iter().any(|word| header.contains(word))
}

fn says_time(column: &Column) -> bool {
    says(column, &["time", "час", "время"])
}

fn says_date(column: &Column) -> bool {
    says(column, &["date", "дата", "timestamp"])
}

fn columns_of(matches: &[Match], test: impl Fn(&Field) -> bool) -> Vec<usize> {
    let passes = |&index: &usize| matches[index].meaning().is_some_and(|it| test(it.field));
    (0..matches.len()).filter(passes).collect()
}

/// Beside "Outage start date", "Outage start time" is no second date.
pub fn settle_times(fields: &'static [&'static Field], columns: &[Column], matches: &mut [Match]) {
    for (day, time) in time_pairs(fields) {
        pair(day, time, columns, matches);
    }
    let dates = columns_of(matches, |it| is_date(it) && !keeps_time(fields, it));
    let (times, days): (Vec<usize>, Vec<usize>) = dates.into_iter().partition(|&index| {
        let column = &columns[index];
        column.read_as.is_none() && says_time(column) && !says_date(column)
    });
    if !days.is_empty() {
        for index in times {
            matches[index] = Match::Unknown;
        }
    }
}

fn pair(day: &'static Field, time: &'static Field, columns: &[Column], matches: &mut [Match]) {
    let days = columns_of(matches, |field| field.key == day.key);
    let times = columns_of(matches, |field| field.key == time.key);
    // The greater, the more surely a column is the one with the date.
    let rank = |index: usize| {
        let column = &columns[index];
        let is_day = says_date(column) || says(column, &["day"]);
        (column.read_as.is_some(), is_day, !says_time(column))
    };
    let (index, field) = match (&days[..], &times[..]) {
        // Alone, "Start time" has the date too.
        ([], &[only]) => (only, day),
        (&[a, b], []) if rank(a) != rank(b) => {
            let lesser = if rank(a) < rank(b) { a } else { b };
            if columns[lesser].read_as.is_some() {
                return;
            }
            (lesser, time)
        }
        _ => return,
    };
    matches[index] = Match::Known(Meaning {
        field,
        unit: None,
        exact: false,
    });
}
