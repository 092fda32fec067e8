//! How well a row of headers fits a table's declaration.

use gridrel_core::input::header::{Match, Matcher, time_pairs};
use gridrel_core::map::ROUTES_KEY;
use gridrel_core::spec::TableSpec;
use gridrel_core::table::{Column, Table};

/// Counts of columns.
#[derive(Clone, Copy, Default)]
pub struct Fit {
    pub known: i32,
    /// Of the known ones, those that were found by their cells.
    pub guessed: i32,
    pub unknown: i32,
    /// Columns of the user's own, in a table that takes them.
    pub others: i32,
    /// Required columns.
    pub missing: i32,
}

impl Fit {
    pub fn of<'a>(
        spec: &TableSpec,
        matcher: &Matcher,
        headers: impl Iterator<Item = &'a str>,
    ) -> Self {
        let mut fit = Self::default();
        let mut keys = Vec::new();
        for header in
            headers.filter(|header| !header.trim().is_empty() && *header != Column::IGNORED)
        {
            match matcher.header(header) {
                Match::Known(meaning) if !keys.contains(&meaning.field.key) => {
                    keys.push(meaning.field.key)
                }
                Match::Other(_) => fit.others += 1,
                _ => fit.unknown += 1,
            }
        }
        let is_given = |key: &str| {
            let mut pairs = time_pairs(spec.columns);
            keys.contains(&key)
                || pairs.any(|(day, time)| day.key == key && keys.contains(&time.key))
        };
        // Routes require no column, so that a slip in them costs no result, but are known by both.
        let needs_all = spec.key == ROUTES_KEY;
        let missing = spec
            .columns
            .iter()
            .filter(|field| (field.required || needs_all) && !is_given(field.key));
        Self {
            known: keys.len() as i32,
            missing: missing.count() as i32,
            ..fit
        }
    }

    pub fn of_table(spec: &TableSpec, table: &Table) -> Self {
        let headers = table
            .columns
            .iter()
            .map(|column| column.read_as.as_deref().unwrap_or(&column.header));
        Self::of(spec, &Matcher::new(spec), headers)
    }

    pub fn is_plausible(&self) -> bool {
        self.known > self.missing
    }

    /// It has every column that the table cannot do without.
    pub fn is_complete(&self) -> bool {
        self.missing == 0 && self.known > 0
    }

    /// It is complete, and not mostly something else.
    pub fn is_close(&self) -> bool {
        self.is_complete() && (self.known >= 3 || self.known >= self.unknown)
    }

    /// Between a main table that lacks a column and another with an unknown column, the main one
    /// wins.
    pub fn score(&self, spec: &TableSpec) -> i32 {
        let penalty = if !spec.main && self.unknown > 0 { 2 } else { 0 };
        2 * self.known - self.missing - penalty
    }

    /// The row with the greatest rank is the header: one with every required column, then one with
    /// many known columns, and failing those, one with three cells or more.
    pub fn rank(&self) -> (bool, i32, i32) {
        if self.is_plausible() {
            (self.missing == 0, self.known, 0)
        } else {
            (false, 0, (self.known + self.unknown + self.others).min(3))
        }
    }
}
