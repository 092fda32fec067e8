//! Columns that give another column's unit, row by row, as `Units` does beside `Length`.

use gridrel_sorting::Sorting;

use super::described::match_columns;
use super::distinct::{are_numbers, distinct_cells, mostly};
use super::header::{Match, Matcher, Meaning};
use super::header_unit::{names_unit, states_unit, words_of};
use super::unused::is_marked_ignored;
use crate::diagnostic::Log;
use crate::table::{Column, Table};
use crate::text::spelling::{is_among, squash};
use crate::units;

const UNIT_WORDS: &str = "unit|units|uom|од|одиниця|одиниці|ед|единица|единицы|розмірність|\
                          размерность";
const COMPANIONS: &str = "of|measure|measurement|вим|виміру|вимірювання|изм|измерения";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnitColumn {
    pub column: usize,
    /// The column of numbers that it is about.
    pub of: usize,
    /// False where that column's header or the user names a unit. It is then only checked.
    pub applies: bool,
}

/// For a header such as "Length unit", the rest of it, squashed. That is empty for plain "Units".
pub fn subject(header: &str) -> Option<String> {
    let is_unit_word = |word: &str| is_among(word, UNIT_WORDS);
    let rest = words_of(header).filter(|it| !is_unit_word(it) && !is_among(it, COMPANIONS));
    words_of(header)
        .any(is_unit_word)
        .then(|| rest.map(squash).collect())
}

/// Whether neither the header nor the user names the unit of a column that has one.
pub fn is_unit_open(column: &Column, meaning: &Meaning) -> bool {
    match &column.read_as {
        _ if meaning.field.units.is_empty() => false,
        None => meaning.unit.is_none(),
        Some(read_as) => {
            !states_unit(read_as, meaning) && !names_unit(&column.header, meaning.field)
        }
    }
}

impl Matcher {
    /// Like [`Matcher::columns`], but it also finds the columns of units by their cells. Those are
    /// [`Match::Ignored`] in the first list, and may settle a header that is unclear by itself.
    pub fn table(&self, table: &Table) -> (Vec<Match>, Vec<UnitColumn>) {
        self.table_with_notes(table, &mut Log::default())
    }

    pub(super) fn table_with_notes(
        &self,
        table: &Table,
        log: &mut Log,
    ) -> (Vec<Match>, Vec<UnitColumn>) {
        let mut matches = match_columns(self, table, log);
        let is_unclear = |found: &Match| matches!(found, Match::Unclear(_));
        // With several unclear headers, the user must say which is which.
        if let Some(index) = matches.iter().position(is_unclear)
            && let Some(meaning) = settled_by_units(table, &matches, index)
        {
            matches[index] = Match::Known(meaning);
        }
        let found = unit_columns(table, &matches);
        for units in &found {
            matches[units.column] = Match::Ignored;
        }
        (matches, found)
    }
}

/// Which of two fields an unclear column is, if its column of units fits only one.
fn settled_by_units(table: &Table, matches: &[Match], index: usize) -> Option<Meaning> {
    let Match::Unclear(fields) = matches[index] else {
        return None;
    };
    let fits = |meaning: &Meaning| {
        let mut known = matches.iter().filter_map(Match::meaning);
        if known.any(|other| other.field.key == meaning.field.key) {
            return false;
        }
        let mut tried = matches.to_vec();
        tried[index] = Match::Known(*meaning);
        let found = unit_columns(table, &tried);
        found.iter().filter(|it| it.of == index).any(|it| {
            let cells = &distinct_cells(table, |column| column == it.column)[it.column];
            mostly(cells, |cell| {
                units::factor(cell, meaning.field.units).is_some()
            })
        })
    };
    let meanings = fields.map(|field| Meaning {
        field,
        unit: None,
        exact: false,
    });
    meanings.into_iter().find(fits)
}

/// The table's columns of units. `matches` is from [`Matcher::columns`], which goes by headers
/// alone, and has these as unknown or as the user's own.
pub fn unit_columns(table: &Table, matches: &[Match]) -> Vec<UnitColumn> {
    let numbers: Vec<(usize, &Meaning)> = (matches.iter().enumerate())
        .filter_map(|(index, found)| Some((index, found.meaning()?)))
        .filter(|(_, meaning)| !meaning.field.units.is_empty())
        .collect();
    let follows_number = |index: usize| numbers.iter().any(|(number, _)| number + 1 == index);
    let is_candidate = |index: usize| {
        let column = &table.columns[index];
        match (matches[index], column.read_as.as_deref()) {
            (Match::Unknown | Match::Other(_), Some(read_as)) => read_as == Column::UNIT,
            (Match::Unknown | Match::Other(_), None) => {
                !is_marked_ignored(&column.header)
                    && (follows_number(index) || subject(&column.header).is_some())
            }
            _ => false,
        }
    };
    let cells = distinct_cells(table, |index| !numbers.is_empty() && is_candidate(index));
    // A column right beside its numbers has the first claim on them.
    let mut candidates: Vec<usize> = (0..cells.len())
        .filter(|&it| !cells[it].is_empty())
        .collect();
    candidates.order_by_key(|&index| !follows_number(index));
    let mut found: Vec<UnitColumn> = Vec::new();
    for column in candidates {
        let free = numbers
            .iter()
            .filter(|(of, _)| found.iter().all(|it| it.of != *of));
        let claims = free.filter_map(|&(of, meaning)| {
            let applies = is_unit_open(&table.columns[of], meaning);
            let claim = claim(table, column, &cells[column], of, meaning)?;
            Some((claim, !applies, of > column, of.abs_diff(column), of))
        });
        if let Some((_, is_settled, _, _, of)) = claims.min() {
            found.push(UnitColumn {
                column,
                of,
                applies: !is_settled,
            });
        }
    }
    found
}

/// Why a column's cells are the units of another, the best reason first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    /// Its header names the other.
    Named,
    /// They are units of the other's quantity, and stand right after it.
    Beside,
    Elsewhere,
    /// They are meant as its units, but are not of its quantity.
    Unfit,
}

fn claim(
    table: &Table,
    column: usize,
    cells: &[&str],
    of: usize,
    meaning: &Meaning,
) -> Option<Claim> {
    let Column { header, read_as } = &table.columns[column];
    let fits = |cell: &str| units::factor(cell, meaning.field.units).is_some();
    let is_beside = of + 1 == column;
    let subject = subject(header).or(read_as.as_ref().map(|_| String::new()));
    match subject.as_deref() {
        _ if are_numbers(cells) => None,
        Some("") if cells.iter().any(|cell| fits(cell)) => Some(if is_beside {
            Claim::Beside
        } else {
            Claim::Elsewhere
        }),
        Some("") => {
            let is_meant = read_as.is_some() || (is_beside && mostly(cells, units::is_unit));
            is_meant.then_some(Claim::Unfit)
        }
        Some(subject) => {
            let is_named = squash(&table.columns[of].header) == subject
                || is_among(subject, meaning.field.aliases)
                || is_among(subject, meaning.field.key);
            // "Одиниця довжини" has the name in another case, and "Size unit" another subject.
            let is_inflected = is_beside && mostly(cells, fits);
            (is_named || is_inflected).then_some(Claim::Named)
        }
        // Under any other header, single letters are more likely phases or codes.
        None => {
            let is_clear =
                header.trim().is_empty() || cells.iter().any(|it| it.chars().count() > 1);
            let is_open = is_unit_open(&table.columns[of], meaning);
            let are_units = cells.iter().all(|cell| fits(cell));
            (is_beside && is_open && is_clear && are_units).then_some(Claim::Beside)
        }
    }
}
