//! Which table a file is, by its name or else by its headers, and where its header is.

use super::Options;
use super::grid::Grid;
use crate::diagnostic::SETTINGS;
use crate::input::header::{Match, Matcher};
use crate::spec::{Analysis, Field, TableSpec};
use crate::table::Row;
use crate::text::spelling::is_among;

/// How many rows that are not blank may stand above the header.
pub const HEADER_SEARCH_ROWS: usize = 50;

pub const SETTINGS_TABLE: TableSpec = TableSpec {
    key: SETTINGS,
    names: "setting|parameters|options|налаштування|параметри|настройки|параметры",
    main: false,
    columns: &[
        &Field::name("key").required().aliases("setting|parameter|name|ключ|параметр|налаштування|настройка"),
        &Field::name("value").required().aliases("значення|значение"),
    ],
};

#[derive(Clone, Copy)]
pub struct Recognised {
    pub spec: &'static TableSpec,
    /// An index into the grid's rows.
    pub header: usize,
    pub score: i32,
    pub by_name: bool,
}

pub struct Recogniser(Vec<(&'static TableSpec, Matcher)>);

/// A file's name without its folders or its extension.
fn stem(name: &str) -> &str {
    let name = name.rsplit(['/', '\\']).next().unwrap_or(name);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

fn is_named(spec: &TableSpec, name: &str) -> bool {
    is_among(name, spec.key) || is_among(name, spec.names)
}

/// Whether a file's name is that of one of the analysis's tables.
pub fn is_named_for(analysis: &Analysis, name: &str) -> bool {
    analysis.tables.iter().copied().chain([&SETTINGS_TABLE]).any(|spec| is_named(spec, stem(name)))
}

impl Recogniser {
    pub fn new(analysis: &'static Analysis) -> Self {
        Self(analysis.tables.iter().copied().chain([&SETTINGS_TABLE]).map(|spec| (spec, Matcher::new(spec))).collect())
    }

    pub fn recognise(&self, name: &str, grid: &Grid, options: &Options) -> Option<Recognised> {
        let name = stem(name);
        let judged = self.0.iter().map(|(spec, matcher)| {
            let (header, fit) = best_header(spec, matcher, grid, options);
            let by_name = options.table.as_deref().map_or_else(|| is_named(spec, name), |table| table == spec.key);
            let is_mentioned =
                name.split(|c: char| !c.is_alphabetic()).any(|word| !word.is_empty() && is_named(spec, word));
            (Recognised { spec, header, score: fit.score(spec) + 3 * i32::from(is_mentioned), by_name }, fit)
        });
        let judged: Vec<(Recognised, Fit)> = judged.collect();
        let by_headers = judged.iter().rev().filter(|(_, fit)| fit.is_plausible()).max_by_key(|(found, _)| found.score);
        // A loose name such as "customers" does not make a complete `sections` table anything else.
        let is_outdone = |fit: &Fit| {
            options.table.is_none() && fit.missing > 0 && by_headers.is_some_and(|(_, best)| best.missing == 0)
        };
        let by_name =
            judged.iter().find(|(found, fit)| found.by_name && (is_among(name, found.spec.key) || !is_outdone(fit)));
        by_name.or(by_headers).map(|&(found, _)| found)
    }

    /// The first main table, headed by the first of the widest rows.
    pub fn fallback(&self, grid: &Grid, options: &Options) -> Option<Recognised> {
        let (spec, matcher) = self.0.iter().find(|(spec, _)| spec.main)?;
        Some(Recognised { spec, header: best_header(spec, matcher, grid, options).0, score: 0, by_name: false })
    }
}

#[derive(Clone, Copy, Default)]
struct Fit {
    known: i32,
    unknown: i32,
    /// Required columns.
    missing: i32,
}

impl Fit {
    fn of(spec: &TableSpec, matcher: &Matcher, row: &Row) -> Self {
        let (mut fit, mut keys) = (Self::default(), Vec::new());
        for cell in row.cells().filter(|cell| !cell.trim().is_empty()) {
            match matcher.header(cell) {
                Match::Known(meaning) if !keys.contains(&meaning.field.key) => keys.push(meaning.field.key),
                _ => fit.unknown += 1,
            }
        }
        let missing = spec.columns.iter().filter(|field| field.required && !keys.contains(&field.key)).count();
        Self { known: keys.len() as i32, missing: missing as i32, ..fit }
    }

    fn is_plausible(&self) -> bool {
        self.known > self.missing
    }

    /// Between a main table that lacks a column and a lesser one with a strange column, the main one wins.
    fn score(&self, spec: &TableSpec) -> i32 {
        2 * self.known - self.missing - 2 * i32::from(!spec.main && self.unknown > 0)
    }
}

fn best_header(spec: &TableSpec, matcher: &Matcher, grid: &Grid, options: &Options) -> (usize, Fit) {
    let fit = |index: usize| Fit::of(spec, matcher, &grid.rows.get(index).cloned().unwrap_or_default());
    if let Some(index) = options.header_row.map(|row| (row as usize).saturating_sub(1).min(grid.rows.len())) {
        return (index, fit(index));
    }
    let rows = (0..grid.rows.len()).filter(|&index| !grid.rows[index].is_blank()).take(HEADER_SEARCH_ROWS);
    let rank = |&(index, fit): &(usize, Fit)| {
        let merit = if fit.is_plausible() { (fit.missing == 0, fit.known) } else { (false, 0) };
        (merit, if fit.is_plausible() { 0 } else { (fit.known + fit.unknown).min(3) }, std::cmp::Reverse(index))
    };
    rows.map(|index| (index, fit(index))).max_by_key(rank).unwrap_or_else(|| (0, fit(0)))
}
