//! The columns of the user's own, in a table that takes them.

use super::Sheet;
use super::cell::{CellReader, Value, trimmed};
use super::cell_error::CellError;
use super::header::Match;
use super::notation::{Evidence, Notation};
use super::number::numeral_and_suffix;
use crate::diagnostic::{Log, Place};
use crate::msg;
use crate::spec::{Field, Kind};
use crate::text::{Family, spelling::fold};

impl<'a> Sheet<'a> {
    pub(super) fn read_others(&mut self, matches: &[Match], log: &mut Log) {
        for (column, found) in matches.iter().enumerate() {
            if let &Match::Other(field) = found {
                self.read_other(column, field, log);
            }
        }
    }

    /// A column with no value of its kind at all, such as remarks among measurements, is passed
    /// over.
    fn read_other(&mut self, column: usize, field: &'static Field, log: &mut Log) {
        let table = self.table;
        let header = table.columns[column].header.as_str();
        let at_header = self.header_place().column(header);
        if self
            .others
            .iter()
            .any(|(earlier, _)| fold(earlier) == fold(header))
        {
            let message = msg!(
                "repeated-column",
                header = header,
                first = header,
                key = Family::Field.named(field.key)
            );
            return log.error(at_header, message);
        }
        let cells = self.cells_without_unit(column, field);
        let mut evidence = Evidence::default();
        for cell in &cells {
            evidence.see(field.kind, trimmed(cell));
        }
        let notation = Notation {
            evidence,
            decimal: table.decimal,
            dates: table.dates,
        };
        let mut reader = CellReader::new(field, 1.0, notation);
        let read: Vec<_> = cells.iter().map(|cell| reader.read(cell)).collect();
        let is_text = |cell: &Result<Value, CellError>| {
            matches!(cell, Err(CellError::NotANumber | CellError::Percent(_)))
        };
        // A failed formula may hide a value, unless the rest of its column is text.
        let has_text = read.iter().any(is_text);
        if read.iter().all(|cell| match cell {
            Ok(value) => *value == Value::Empty,
            Err(CellError::Spreadsheet) => has_text,
            Err(_) => is_text(cell),
        }) {
            if cells
                .iter()
                .any(|cell| cell.starts_with(|first: char| first.is_ascii_digit()))
            {
                log.warn(at_header, msg!("column-not-numbers", header = header));
            } else {
                log.note(
                    at_header,
                    msg!("ignored-columns", count = 1_usize, headers = header),
                );
            }
            return;
        }
        let mut values = Vec::with_capacity(read.len());
        for ((value, cell), &row) in read.into_iter().zip(cells).zip(&self.rows) {
            values.push(value.unwrap_or_else(|error| {
                let here = Place::table(self.spec.key)
                    .row(table.row_number(row))
                    .column(header);
                log.error(here, error.message(cell));
                Value::Bad
            }));
        }
        self.others.push((header, values));
    }

    /// "64 mm" under "rainfall, mm" gives "64". So does "64%", in a column of percentages.
    fn cells_without_unit(&self, column: usize, field: &Field) -> Vec<&'a str> {
        let table = self.table;
        let unit = match table.columns[column].header.rsplit_once([',', '(', '[']) {
            _ if !matches!(field.kind, Kind::Number(_)) => "",
            _ if is_in_percent(self.rows.iter().map(|&row| table.rows[row].cell(column))) => "%",
            Some((_, unit)) => unit.trim_matches([' ', ')', ']']),
            None => "",
        };
        let is_word = !unit.ends_with(|last: char| last.is_ascii_digit());
        let cell = |&row: &usize| {
            let cell = trimmed(table.rows[row].cell(column));
            cell.strip_suffix(unit).filter(|_| is_word).unwrap_or(cell)
        };
        self.rows.iter().map(cell).collect()
    }
}

/// Whether there are numbers among the cells, and each has a per cent sign.
pub fn is_in_percent<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let mut numbers = cells
        .map(|cell| numeral_and_suffix(trimmed(cell)))
        .filter(|(numeral, _)| numeral.is_some())
        .peekable();
    numbers.peek().is_some() && numbers.all(|(_, suffix)| suffix == "%")
}
