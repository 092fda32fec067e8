//! A table's cells as checked values, by column.

use super::cell::{CellReader, Value, trimmed};
use super::cell_error::CellError;
use super::header::{Match, Matcher, Meaning, UnitColumn};
use super::notation::{Evidence, Notation};
use super::time_columns::keeps_time;
use super::{Date, Moment, Record};
use crate::diagnostic::{Log, Place};
use crate::msg;
use crate::spec::{Field, TableSpec};
use crate::table::{Column, Row, Table};
use crate::text::{Family, Msg};

pub struct Sheet<'a> {
    pub(super) spec: &'static TableSpec,
    pub(super) table: &'a Table,
    /// The places in the table of the rows that hold data.
    pub(super) rows: Vec<usize>,
    pub(super) columns: Vec<(&'static str, Vec<Value<'a>>)>,
    /// The columns that keep their time of day. An empty or bad cell has neither date nor time.
    pub(super) moments: Vec<(&'static str, Vec<Moment>)>,
    /// The user's own columns, by their headers.
    pub(super) others: Vec<(&'a str, Vec<Value<'a>>)>,
    pub(super) unit_columns: Vec<UnitColumn>,
}

impl<'a> Sheet<'a> {
    fn new(spec: &'static TableSpec, table: &'a Table) -> Self {
        Self {
            spec,
            table,
            rows: Vec::new(),
            columns: Vec::new(),
            moments: Vec::new(),
            others: Vec::new(),
            unit_columns: Vec::new(),
        }
    }

    /// `None` when a required column is missing; the other columns are still checked. `is_name`
    /// says whether a word such as "sum" is known to be a name.
    pub(crate) fn read(
        spec: &'static TableSpec,
        table: &'a Table,
        is_name: &dyn Fn(&str) -> bool,
        log: &mut Log,
    ) -> Option<Self> {
        let mut sheet = Self::new(spec, table);
        let matcher = Matcher::new(spec);
        let (matches, unit_columns) = matcher.table_with_notes(table, log);
        sheet.unit_columns = unit_columns;
        let complete = sheet.report_columns(&matcher, &matches, log);
        sheet.choose_rows(&matches, is_name, log);
        sheet.report_contrary_units(&matches, log);
        sheet.read_cells(&matches, log);
        sheet.read_others(&matches, log);
        complete.then_some(sheet)
    }

    /// The places in `table.rows` of the rows that hold data. The log tells of the others.
    pub fn data_rows(spec: &'static TableSpec, table: &'a Table, log: &mut Log) -> Vec<usize> {
        let mut sheet = Self::new(spec, table);
        let (matches, _) = Matcher::new(spec).table(table);
        sheet.choose_rows(&matches, &|_| false, log);
        sheet.rows
    }

    /// The column that gives the unit of the one at `place`, if its header leaves that open.
    pub(super) fn unit_column_of(&self, place: usize) -> Option<usize> {
        let mut columns = self.unit_columns.iter();
        let units = columns.find(|units| units.of == place && units.applies)?;
        Some(units.column)
    }

    fn read_cells(&mut self, matches: &[Match], log: &mut Log) {
        let table = self.table;
        let known: Vec<(usize, &Meaning)> = matches
            .iter()
            .enumerate()
            .filter_map(|(place, found)| Some((place, found.meaning()?)))
            .collect();
        let mut cells = vec![""; matches.len()];
        let mut evidence = vec![Evidence::default(); known.len()];
        // For each known column, its moments if it keeps its time of day.
        let mut moments: Vec<Option<Vec<Moment>>> = known
            .iter()
            .map(|(_, meaning)| keeps_time(self.spec.columns, meaning.field))
            .map(|keeps| keeps.then(|| Vec::with_capacity(self.rows.len())))
            .collect();
        for &row in &self.rows {
            split_into(&mut cells, &table.rows[row]);
            for (column, &(place, meaning)) in known.iter().enumerate() {
                let cell = trimmed(cells[place]);
                match moments[column] {
                    Some(_) => evidence[column].see_moment(cell),
                    None => evidence[column].see(meaning.field.kind, cell),
                }
            }
        }
        let reader = |(&(_, meaning), own): (&(usize, &Meaning), &Evidence)| {
            let notation = Notation {
                evidence: own.or_that_of(&evidence),
                decimal: table.decimal,
                dates: table.dates,
            };
            CellReader::new(meaning.field, meaning.factor(), notation)
        };
        let mut readers: Vec<CellReader> = known.iter().zip(&evidence).map(reader).collect();
        self.columns = known
            .iter()
            .map(|(_, meaning)| (meaning.field.key, Vec::with_capacity(self.rows.len())))
            .collect();
        for &row in &self.rows {
            split_into(&mut cells, &table.rows[row]);
            for (column, &(place, &Meaning { field, .. })) in known.iter().enumerate() {
                let here = || {
                    Place::table(self.spec.key)
                        .row(table.row_number(row))
                        .column(field.key)
                };
                let units = self.unit_column_of(place);
                let unit = units.map(|units| cells[units]);
                let read = match &mut moments[column] {
                    Some(moments) => read_moment(&readers[column], cells[place], moments),
                    None => readers[column].read_in(cells[place], unit),
                };
                let value = match read {
                    Ok(Value::Empty) if field.required => {
                        log.error(
                            here(),
                            msg!("empty-cell", key = Family::Field.named(field.key)),
                        );
                        Value::Bad
                    }
                    Ok(value) => value,
                    Err(error @ CellError::RowUnit(_)) => {
                        let header = units.map_or("", |units| &table.columns[units].header);
                        log.error(here().column(header), error.message(unit.unwrap_or("")));
                        Value::Bad
                    }
                    Err(error) => {
                        log.error(here(), error.message(cells[place]));
                        Value::Bad
                    }
                };
                warn_if_implausible(field, value, here, log);
                self.columns[column].1.push(value);
            }
        }
        let keys = known.iter().map(|(_, meaning)| meaning.field.key);
        self.moments = (keys.zip(moments))
            .filter_map(|(key, moments)| Some((key, moments?)))
            .collect();
        for ((_, meaning), _) in known
            .iter()
            .zip(&readers)
            .filter(|(_, reader)| reader.took_thousands)
        {
            log.note(self.place(meaning.field), msg!("took-thousands"));
        }
    }

    /// Each of the user's own columns: its header, and a cell for each record.
    pub fn others<T>(&self, of: fn(Value<'a>) -> Option<T>) -> Vec<(&'a str, Vec<Option<T>>)> {
        self.others
            .iter()
            .map(|(header, values)| (*header, values.iter().copied().map(of).collect()))
            .collect()
    }

    /// The table with its numbers and dates in one notation, under headers that are keys: what any
    /// reader takes as this one did. `None` for a table with errors.
    pub fn standardised(spec: &'static TableSpec, table: &'a Table) -> Option<Table> {
        let mut log = Log::default();
        // Only the whole study can tell a node named "sum" from a total, so such a row stays.
        let sheet = Self::read(spec, table, &|_| true, &mut log).filter(|_| !log.has_error())?;
        let matcher = Matcher::new(spec);
        let (matches, _) = matcher.table(table);
        let is_declared = |header: &str| !matches!(matcher.header(header), Match::Other(_));
        let header = |(column, found): (&Column, &Match)| match found {
            Match::Known(meaning) => meaning.field.key.into(),
            Match::Other(field) if column.read_as.is_some() && is_declared(&column.header) => {
                format!("{} ({})", column.header, field.key)
            }
            Match::Unknown | Match::Other(_) => column.header.clone(),
            // Without a header, a column is not taken for one of the user's own.
            _ if spec.others.is_some() => String::new(),
            _ => format!("{} ({})", column.header, Column::IGNORED),
        };
        let headers: Vec<String> = table.columns.iter().zip(&matches).map(header).collect();
        let row = |record: Record| {
            let cells = table.rows[record.table_index()].cells().zip(&matches);
            Row::new(cells.map(|(cell, found)| {
                if let Some(moment) = found.meaning().and_then(|it| record.moment(it.field)) {
                    return moment.to_string();
                }
                match found.meaning().map(|meaning| record.value(meaning.field)) {
                    Some(Value::Number(number)) => number.to_string(),
                    Some(Value::Date(Date { year, month, day })) => {
                        format!("{year}-{month:02}-{day:02}")
                    }
                    _ => cell.into(),
                }
            }))
        };
        Some(Table {
            rows: sheet.records().map(row).collect(),
            ..Table::new(spec.key, headers.iter().map(String::as_str))
        })
    }

    /// A column that is filled in some rows must be filled in all.
    pub fn require_throughout(&self, field: &Field, log: &mut Log) {
        if self.records().any(|record| record.is_filled(field)) {
            let empty = self.records().filter(|record| !record.is_filled(field));
            for record in empty {
                log.error(
                    record.place(field),
                    msg!("empty-cell", key = Family::Field.named(field.key)),
                )
            }
        }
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

    /// The record of the row at that place in the table, if it holds data.
    pub(crate) fn record_at(&self, table_index: usize) -> Option<Record<'_, 'a>> {
        Some(self.record(self.rows.binary_search(&table_index).ok()?))
    }

    pub fn records(&self) -> impl Iterator<Item = Record<'_, 'a>> + Clone {
        (0..self.rows.len()).map(|index| self.record(index))
    }

    pub fn header_place(&self) -> Place {
        Place::table(self.spec.key).row(self.table.header_row)
    }

    /// A whole column, by its header.
    pub fn place(&self, field: &Field) -> Place {
        self.header_place().column(field.key)
    }
}

/// Adds the cell to `moments`. Its value is its date, or its text if it is only a time.
fn read_moment<'a>(
    reader: &CellReader,
    cell: &'a str,
    moments: &mut Vec<Moment>,
) -> Result<Value<'a>, CellError> {
    let read = reader.read_moment(cell);
    moments.push(read.ok().flatten().unwrap_or_default());
    Ok(match read? {
        Some(moment) => moment.date.map_or(Value::Name(trimmed(cell)), Value::Date),
        None => Value::Empty,
    })
}

fn split_into<'a>(cells: &mut [&'a str], row: &'a Row) {
    let mut given = row.cells();
    for cell in cells {
        *cell = given.next().unwrap_or("");
    }
}

pub(super) fn warn_if_implausible(
    field: &Field,
    value: Value,
    here: impl Fn() -> Place,
    log: &mut Log,
) {
    if let Value::Number(number) = value
        && number > field.plausible
        && let Some(unit) = field.units.first()
    {
        log.warn(
            here(),
            msg!(
                "implausible",
                value = number,
                unit = Msg::of("unit", unit.key)
            ),
        );
    }
}
