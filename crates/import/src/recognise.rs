//! Which table a file is, by its name or else by its headers, and where its header is.

use std::cmp::Reverse;

use gridrel_core::diagnostic::SETTINGS;
use gridrel_core::input::header::Matcher;
use gridrel_core::map::ROUTES_KEY;
use gridrel_core::spec::{Analysis, Field, TableSpec};
use gridrel_core::table::{Column, Row};
use gridrel_core::text::spelling::is_among;

use crate::Options;
use crate::fit::Fit;
use crate::grid::Grid;
use crate::guess::guess_columns;
use crate::source::stem;

/// How many rows that are not blank may stand above the header.
pub const HEADER_SEARCH_ROWS: usize = 50;

pub const SETTINGS_TABLE: TableSpec = TableSpec::optional(
    SETTINGS,
    "setting|parameters|options|налаштування|параметри|настройки|параметры",
    &[
        &Field::name("key")
            .required()
            .aliases("setting|parameter|name|ключ|параметр|налаштування|настройка"),
        &Field::name("value").required().aliases("значення|значение"),
    ],
);

/// How well a file or a sheet would do as one table.
#[derive(Clone, Copy)]
pub struct Recognised {
    pub spec: &'static TableSpec,
    /// An index into the grid's rows; `None` for a table without a header.
    pub header: Option<usize>,
    pub fit: Fit,
    pub score: i32,
    pub naming: Naming,
}

/// What a file's name, or the user, says of which table it is. The later variants say more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Naming {
    Nothing,
    /// A word of the name is one for the table, as in `north loads`.
    Mentioned,
    /// The name is a word for the table, such as `lines`.
    Synonym,
    /// The name is the table's key.
    Key,
    Directed,
}

impl Recognised {
    pub fn is_by_name(&self) -> bool {
        self.naming >= Naming::Synonym
    }
}

/// Gives columns the meanings that the user asked for, as those of the table.
pub type Label<'a> = &'a dyn Fn(&TableSpec, &mut [Column]);

pub struct Recogniser(Vec<(&'static TableSpec, Matcher)>);

fn is_named(spec: &TableSpec, name: &str) -> bool {
    is_among(name, spec.key) || is_among(name, spec.names)
}

/// Whether a file's name is that of one of the analysis's tables.
pub fn is_named_for(analysis: &Analysis, name: &str) -> bool {
    analysis
        .tables
        .iter()
        .copied()
        .chain([&SETTINGS_TABLE])
        .any(|spec| is_named(spec, stem(name)))
}

impl Recogniser {
    pub fn new(analysis: &'static Analysis) -> Self {
        Self(
            analysis
                .tables
                .iter()
                .copied()
                .chain([&SETTINGS_TABLE])
                .map(|spec| (spec, Matcher::new(spec)))
                .collect(),
        )
    }

    pub fn of_one(spec: &'static TableSpec) -> Self {
        Self(vec![(spec, Matcher::new(spec))])
    }

    pub fn recognise(&self, name: &str, grid: &Grid, options: &Options) -> Option<Recognised> {
        self.recognise_labelled(name, grid, options, &|_, _| {})
    }

    pub fn recognise_labelled(
        &self,
        name: &str,
        grid: &Grid,
        options: &Options,
        label: Label,
    ) -> Option<Recognised> {
        let name = stem(name);
        let is_asked = |spec: &TableSpec| options.table.as_deref() == Some(spec.key);
        let is_any_asked = self.0.iter().any(|(spec, _)| is_asked(spec));
        let judged: Vec<Recognised> = self
            .0
            .iter()
            .filter(|(spec, _)| !is_any_asked || is_asked(spec))
            .map(|(spec, matcher)| judge(spec, matcher, name, grid, options, label))
            .collect();
        let by_headers = best_by_headers(&judged);
        // A loose name such as "customers" does not make a complete `sections` table anything else.
        // "Routes" is as loose, though it is a key.
        let is_overruled = |found: &Recognised| {
            let is_loose_key = found.naming == Naming::Key && found.spec.key == ROUTES_KEY;
            (found.naming == Naming::Synonym || is_loose_key)
                && found.fit.missing > 0
                && by_headers.is_some_and(|best| best.fit.missing == 0)
        };
        let by_name = judged
            .iter()
            .find(|found| found.is_by_name() && !is_overruled(found));
        by_name.or(by_headers).copied()
    }

    /// The table that the options fall back on, or else the first main one, or the first.
    pub fn fallback(&self, grid: &Grid, options: &Options) -> Option<Recognised> {
        let asked = self
            .0
            .iter()
            .find(|(spec, _)| Some(spec.key) == options.fallback_table.as_deref());
        let (spec, matcher) = asked
            .or(self.0.iter().find(|(spec, _)| spec.main))
            .or(self.0.first())?;
        Some(judge(spec, matcher, "", grid, options, &|_, _| {}))
    }
}

/// Of equals, the first. A table that is known by its cells alone comes after a complete one.
fn best_by_headers(judged: &[Recognised]) -> Option<&Recognised> {
    let plausible = judged.iter().rev().filter(|found| found.fit.is_plausible());
    let (by_cells, by_headers): (Vec<&Recognised>, Vec<&Recognised>) =
        plausible.partition(|found| found.fit.known == found.fit.guessed);
    let best = by_headers.into_iter().max_by_key(|found| found.score);
    let complete = best.filter(|best| best.fit.is_complete());
    complete.or(by_cells.last().copied()).or(best)
}

fn naming(spec: &TableSpec, name: &str, options: &Options) -> Naming {
    let mut words = name.split(|c: char| !c.is_alphabetic());
    match &options.table {
        Some(table) if table == spec.key => Naming::Directed,
        None if is_among(name, spec.key) => Naming::Key,
        None if is_named(spec, name) => Naming::Synonym,
        _ if words.any(|word| !word.is_empty() && is_named(spec, word)) => Naming::Mentioned,
        _ => Naming::Nothing,
    }
}

fn judge(
    spec: &'static TableSpec,
    matcher: &Matcher,
    name: &str,
    grid: &Grid,
    options: &Options,
    label: Label,
) -> Recognised {
    let header = best_header(spec, matcher, grid, options);
    let mut columns = header_columns(grid, header, matcher);
    label(spec, &mut columns);
    let guesses = guess_columns(spec, matcher, &mut columns, rows_under(grid, header));
    let meanings = columns
        .iter()
        .map(|column| column.read_as.as_deref().unwrap_or(&column.header));
    let fit = Fit {
        guessed: guesses.len() as i32,
        ..Fit::of(spec, matcher, meanings)
    };
    let naming = naming(spec, name, options);
    let bonus = if naming >= Naming::Mentioned { 3 } else { 0 };
    Recognised {
        spec,
        header,
        fit,
        score: fit.score(spec) + bonus,
        naming,
    }
}

/// A column for each cell of the header, with the rows around it that belong to it. Without a
/// header, one for each cell of the first row.
pub fn header_columns(grid: &Grid, header: Option<usize>, matcher: &Matcher) -> Vec<Column> {
    match header.filter(|&index| index < grid.rows.len()) {
        Some(index) => {
            let cells = grid.header(index, matcher).cells;
            cells.iter().map(|cell| Column::new(cell.trim())).collect()
        }
        None => {
            let first = grid.rows.iter().find(|row| !row.is_blank());
            vec![Column::default(); first.map_or(0, Row::width)]
        }
    }
}

pub fn rows_under(grid: &Grid, header: Option<usize>) -> &[Row] {
    grid.rows
        .get(header.map_or(0, |index| index + 1)..)
        .unwrap_or(&[])
}

fn best_header(
    spec: &TableSpec,
    matcher: &Matcher,
    grid: &Grid,
    options: &Options,
) -> Option<usize> {
    if let Some(row) = options.header_row {
        return (row as usize)
            .checked_sub(1)
            .map(|index| index.min(grid.rows.len()));
    }
    let rows = grid
        .rows
        .iter()
        .enumerate()
        .filter(|(_, row)| !row.is_blank())
        .take(HEADER_SEARCH_ROWS);
    let fits = rows.map(|(index, row)| (index, Fit::of(spec, matcher, row.cells())));
    let Some((index, fit)) = fits.max_by_key(|&(index, fit)| (fit.rank(), Reverse(index))) else {
        return Some(0);
    };
    // A row with numbers and no name that we know is data, and must not be lost to the header.
    let is_number = |cell: &str| {
        cell.contains(|c: char| c.is_ascii_digit()) && !cell.contains(char::is_alphabetic)
    };
    let is_data = fit.known == 0 && grid.rows[index].cells().any(is_number);
    if is_data { None } else { Some(index) }
}
