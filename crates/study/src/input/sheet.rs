//! A table's cells as checked values, by column.

use super::Date;
use super::cell::{CellReader, Value, trimmed};
use super::header::{Match, Matcher, Meaning};
use super::notation::{Evidence, Notation};
use crate::diagnostic::{Log, Place};
use crate::msg;
use crate::spec::{Field, Kind, TableSpec};
use crate::table::{Column, Row, Table};
use crate::text::Msg;

pub struct Sheet<'a> {
    pub(super) spec: &'static TableSpec,
    table: &'a Table,
    /// The places in the table of the rows that hold data.
    rows: Vec<usize>,
    columns: Vec<(&'static str, Vec<Value<'a>>)>,
}

/// One row of a sheet. A cell that is bad, or whose column is absent, reads as empty.
#[derive(Clone, Copy)]
pub struct Record<'s, 'a> {
    sheet: &'s Sheet<'a>,
    index: usize,
}

impl<'a> Sheet<'a> {
    /// `None` when a required column is missing; the other columns are still checked.
    pub(super) fn read(spec: &'static TableSpec, table: &'a Table, log: &mut Log) -> Option<Self> {
        let mut sheet = Self { spec, table, rows: Vec::new(), columns: Vec::new() };
        let matcher = Matcher::new(spec);
        let matches = matcher.columns(&table.columns);
        let complete = sheet.report_columns(&matcher, &matches, log);
        sheet.choose_rows(&matches, log);
        sheet.read_cells(&matches, log);
        complete.then_some(sheet)
    }

    fn report_columns(&self, matcher: &Matcher, matches: &[Match], log: &mut Log) -> bool {
        let has =
            |field: &Field| matches.iter().filter_map(Match::meaning).any(|meaning| meaning.field.key == field.key);
        let mut filled = vec![false; matches.len()];
        for row in &self.table.rows {
            filled.iter_mut().zip(row.cells()).for_each(|(filled, cell)| *filled |= !cell.trim().is_empty());
        }
        let mut unknown = Vec::new();
        for (index, column) in self.table.columns.iter().enumerate().filter(|&(index, _)| filled[index]) {
            let (header, here) = (&column.header, self.header_place().column(&column.header));
            match matches[index] {
                Match::Known(meaning) => self.report_unit(header, meaning, log),
                Match::Unclear([a, b]) => {
                    log.error(here, msg!("unclear-column", header = header, a = a.key, b = b.key))
                }
                Match::Repeated { field, first } => {
                    let (first, exact) =
                        (&self.table.columns[first], matches[first].meaning().is_some_and(|m| m.exact));
                    let is_twin = matcher.header(header).meaning().is_some_and(|meaning| meaning.exact);
                    if first.read_as.is_some() || (exact && !is_twin) || (field.key == "id" && !is_twin) {
                        log.warn(
                            here,
                            msg!("outranked-column", header = header, first = &first.header, key = field.key),
                        );
                    } else {
                        log.error(
                            here,
                            msg!("repeated-column", header = header, first = &first.header, key = field.key),
                        );
                    }
                }
                Match::Unknown if column.read_as.is_some() => {
                    let keys = Msg::names(self.spec.columns.iter().map(|field| field.key));
                    log.error(
                        here,
                        msg!("unknown-meaning", meaning = column.read_as.as_deref().unwrap_or(""), keys = keys),
                    );
                }
                Match::Unknown if header.trim().is_empty() => {
                    log.warn(self.header_place(), msg!("headless-column", number = index + 1));
                }
                Match::Unknown => match matcher.resembled(header).find(|field| !has(field)) {
                    Some(field) => log.warn(here, msg!("doubtful-column", header = header, key = field.key)),
                    None => unknown.push(header),
                },
                Match::Ignored => {}
            }
        }
        if !unknown.is_empty() {
            log.note(
                self.header_place(),
                msg!("ignored-columns", count = unknown.len(), headers = Msg::names(unknown)),
            );
        }
        let missing: Vec<_> = self.spec.columns.iter().filter(|field| field.required && !has(field)).collect();
        missing.iter().for_each(|field| self.report_missing(field, log));
        missing.is_empty()
    }

    fn report_unit(&self, header: &str, Meaning { field, unit, .. }: Meaning, log: &mut Log) {
        let (Some(own), here) = (field.units.first(), self.place(field)) else { return };
        let to = Msg::of("unit", own.key);
        match unit {
            None => log.warn(here, msg!("assumed-unit", header = header, unit = to)),
            Some(unit) if unit.key != own.key => {
                log.note(here, msg!("converted-unit", header = header, from = Msg::of("unit", unit.key), to = to));
            }
            Some(_) => {}
        }
    }

    pub fn report_missing(&self, field: &Field, log: &mut Log) {
        let headers = Msg::names(self.table.columns.iter().map(|column| &column.header).filter(|h| !h.is_empty()));
        log.error(self.place(field), msg!("missing-column", key = field.key, headers = headers));
    }

    /// Leaves out blank rows, totals, a header printed again, and remarks under the table.
    fn choose_rows(&mut self, matches: &[Match], log: &mut Log) {
        let (rows, header) = (&self.table.rows, Row::new(self.table.columns.iter().map(|column| &column.header)));
        let is_lone = |row: &Row| row.cells().filter(|cell| !cell.trim().is_empty()).count() <= 1;
        let last_full = rows.iter().rposition(|row| !is_lone(row));
        // Remarks are set off by a blank row, and have words where a table's cell has a name or a number.
        let is_remark = |row: &Row| row.is_blank() || row.cells().any(|cell| cell.split_whitespace().count() > 2);
        let gap = last_full.and_then(|last| (last..rows.len()).find(|&index| rows[index].is_blank()));
        let needs_several = self.spec.columns.iter().filter(|field| field.required).count() > 1;
        let end = gap.filter(|&gap| needs_several || rows[gap..].iter().all(is_remark)).unwrap_or(rows.len());
        for (index, row) in rows.iter().enumerate().filter(|(_, row)| !row.is_blank()) {
            let here = || Place::table(self.spec.key).row(self.table.row_number(index));
            if is_total(row, matches) {
                log.note(here(), msg!("totals-row"));
            } else if *row == header {
                log.note(here(), msg!("repeated-header"));
            } else if index >= end || (row.cell(0).starts_with("# ") && is_lone(row)) {
                log.warn(here(), msg!("remark-row", text = row.cells().collect::<String>()));
            } else {
                self.rows.push(index);
            }
        }
    }

    fn read_cells(&mut self, matches: &[Match], log: &mut Log) {
        let table = self.table;
        let known: Vec<(usize, &Meaning)> =
            matches.iter().enumerate().filter_map(|(place, found)| Some((place, found.meaning()?))).collect();
        let mut cells: Vec<&str> = Vec::new();
        let mut evidence = vec![Evidence::default(); known.len()];
        for &row in &self.rows {
            cells.splice(.., table.rows[row].padded(matches.len()));
            for (&(place, meaning), evidence) in known.iter().zip(&mut evidence) {
                evidence.see(meaning.field.kind, trimmed(cells[place]));
            }
        }
        let reader = |(&(_, meaning), own): (&(usize, &Meaning), &Evidence)| {
            let notation = Notation { evidence: own.or_that_of(&evidence), decimal: table.decimal, dates: table.dates };
            CellReader::new(meaning.field, meaning.factor(), notation)
        };
        let mut readers: Vec<CellReader> = known.iter().zip(&evidence).map(reader).collect();
        self.columns =
            known.iter().map(|(_, meaning)| (meaning.field.key, Vec::with_capacity(self.rows.len()))).collect();
        for &row in &self.rows {
            cells.splice(.., table.rows[row].padded(matches.len()));
            for (column, &(place, &Meaning { field, .. })) in known.iter().enumerate() {
                let here = || Place::table(self.spec.key).row(table.row_number(row)).column(field.key);
                let value = match readers[column].read(cells[place]) {
                    Ok(Value::Empty) if field.required => Err(msg!("empty-cell", key = field.key)),
                    read => read,
                };
                let value = value.unwrap_or_else(|message| {
                    log.error(here(), message);
                    Value::Bad
                });
                warn_if_implausible(field, value, here, log);
                self.columns[column].1.push(value);
            }
        }
        for ((_, meaning), _) in known.iter().zip(&readers).filter(|(_, reader)| reader.took_thousands) {
            log.note(self.place(meaning.field), msg!("took-thousands"));
        }
    }

    /// The table with its numbers and dates in one notation, under headers that are keys: what any
    /// reader takes as this one did. `None` for a table with errors.
    pub fn standardised(spec: &'static TableSpec, table: &'a Table) -> Option<Table> {
        let mut log = Log::default();
        let sheet = Self::read(spec, table, &mut log).filter(|_| log.passed().is_some())?;
        let matches = Matcher::new(spec).columns(&table.columns);
        let header = |(column, found): (&Column, &Match)| match found {
            Match::Known(meaning) => meaning.field.key.into(),
            Match::Unknown => column.header.clone(),
            _ => format!("{} ({})", column.header, Column::IGNORED),
        };
        let headers: Vec<String> = table.columns.iter().zip(&matches).map(header).collect();
        let row = |record: Record| {
            let cells = table.rows[record.table_index()].cells().zip(&matches);
            Row::new(cells.map(|(cell, found)| match found.meaning().map(|meaning| record.value(meaning.field)) {
                Some(Value::Number(number)) => number.to_string(),
                Some(Value::Date(Date { year, month, day })) => format!("{year}-{month:02}-{day:02}"),
                _ => cell.into(),
            }))
        };
        Some(Table {
            rows: sheet.records().map(row).collect(),
            ..Table::new(spec.key, headers.iter().map(String::as_str))
        })
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn has(&self, field: &Field) -> bool {
        self.columns.iter().any(|(key, _)| *key == field.key)
    }

    pub fn record(&self, index: usize) -> Record<'_, 'a> {
        Record { sheet: self, index }
    }

    pub fn records(&self) -> impl Iterator<Item = Record<'_, 'a>> + Clone {
        (0..self.rows.len()).map(|index| self.record(index))
    }

    fn header_place(&self) -> Place {
        Place::table(self.spec.key).row(self.table.header_row)
    }

    /// A whole column, by its header.
    pub fn place(&self, field: &Field) -> Place {
        self.header_place().column(field.key)
    }
}

pub(super) fn warn_if_implausible(field: &Field, value: Value, here: impl Fn() -> Place, log: &mut Log) {
    if let (Some(number), Some(unit)) = (value.number().filter(|&n| n > field.plausible), field.units.first()) {
        log.warn(here(), msg!("implausible", value = number, unit = Msg::of("unit", unit.key)));
    }
}

/// A row labelled as a total, in which no other name that a real row needs is filled in.
fn is_total(row: &Row, matches: &[Match]) -> bool {
    const ALONE: [&str; 7] = ["total", "totals", "sum", "subtotal", "grand total", "сума", "сумма"];
    const LEADING: [&str; 6] = ["всього", "усього", "разом", "итого", "всего", "підсумок"];
    let says_total = |cell: &str| {
        let cell = cell.trim();
        cell.starts_with(['t', 'T', 's', 'S', 'g', 'G', 'в', 'В', 'у', 'У', 'р', 'Р', 'и', 'И', 'с', 'С', 'п', 'П'])
            && {
                let cell = cell.trim_end_matches([':', '.']).to_lowercase();
                ALONE.contains(&cell.as_str()) || LEADING.contains(&cell.split([' ', ',']).next().unwrap_or(""))
            }
    };
    let first = row.cells().position(|cell| !cell.trim().is_empty());
    let cells = || row.cells().zip(matches).enumerate();
    let label =
        cells().find(|(index, (cell, found))| (Some(*index) == first || found.meaning().is_some()) && says_total(cell));
    let is_needed_name =
        |found: &Match| found.meaning().is_some_and(|m| m.field.required && matches!(m.field.kind, Kind::Name));
    label.is_some_and(|(label, _)| {
        cells().all(|(index, (cell, found))| {
            index == label || !is_needed_name(found) || !cell.contains(char::is_alphanumeric)
        })
    })
}

impl<'a> Record<'_, 'a> {
    fn value(&self, field: &Field) -> Value<'a> {
        let column = self.sheet.columns.iter().find(|(key, _)| *key == field.key);
        column.map_or(Value::Empty, |(_, values)| values[self.index])
    }

    pub fn name(&self, field: &Field) -> Option<&'a str> {
        self.value(field).name()
    }

    pub fn number(&self, field: &Field) -> Option<f64> {
        self.value(field).number()
    }

    pub fn choice(&self, field: &Field) -> Option<&'static str> {
        self.value(field).choice()
    }

    pub fn flag(&self, field: &Field) -> bool {
        self.value(field) == Value::Flag(true)
    }

    pub fn date(&self, field: &Field) -> Option<Date> {
        if let Value::Date(date) = self.value(field) { Some(date) } else { None }
    }

    /// Whether the user typed anything there, good or bad.
    pub fn is_filled(&self, field: &Field) -> bool {
        self.value(field) != Value::Empty
    }

    /// Its place in [`Table::rows`].
    pub fn table_index(&self) -> usize {
        self.sheet.rows[self.index]
    }

    pub fn row_number(&self) -> u32 {
        self.sheet.table.row_number(self.table_index())
    }

    pub fn place(&self, field: &Field) -> Place {
        self.sheet.place(field).row(self.row_number())
    }
}
