//! What the user is told about a table's headers.

use super::Sheet;
use super::cell::{is_in_minutes, trimmed};
use super::cell_error::{is_spreadsheet_error, unit_keys};
use super::distinct::distinct_cells;
use super::header::{Match, Matcher, Meaning};
use super::header_unit::{HeaderUnit, header_unit, states_unit};
use super::number::numeral;
use super::unused::{Unused, is_count_header};
use crate::diagnostic::Log;
use crate::msg;
use crate::spec::{Field, Kind};
use crate::table::Column;
use crate::text::{Family, Msg};
use crate::units;

impl Sheet<'_> {
    /// Says whether every required column is there.
    pub(super) fn report_columns(
        &self,
        matcher: &Matcher,
        matches: &[Match],
        log: &mut Log,
    ) -> bool {
        let has = |field: &Field| {
            matches
                .iter()
                .filter_map(Match::meaning)
                .any(|meaning| meaning.field.key == field.key)
        };
        let filled = self.filled_columns();
        let is_unused = |index: usize| {
            matches!(matches[index], Match::Unknown)
                || self.table.columns[index].read_as.as_deref() == Some(Column::UNUSED)
        };
        let cells = distinct_cells(self.table, |index| filled[index] && is_unused(index));
        let mut unknown = Vec::new();
        for (index, column) in self
            .table
            .columns
            .iter()
            .enumerate()
            .filter(|&(index, _)| filled[index])
        {
            let header = &column.header;
            let here = self.header_place().column(&column.header);
            match matches[index] {
                Match::Known(meaning) => {
                    self.report_unit(index, meaning, log);
                    self.report_header_unit(column, meaning, matcher, log);
                }
                Match::Unclear([a, b]) => log.error(
                    here,
                    msg!(
                        "unclear-column",
                        header = header,
                        a = Family::Field.named(a.key),
                        b = Family::Field.named(b.key)
                    ),
                ),
                Match::Repeated { field, first } => {
                    let exact = matches[first].meaning().is_some_and(|it| it.exact);
                    let first = &self.table.columns[first];
                    let is_twin = matcher
                        .header(header)
                        .meaning()
                        .is_some_and(|meaning| meaning.exact);
                    if first.read_as.is_some()
                        || (exact && !is_twin)
                        || (field.key == "id" && !is_twin)
                    {
                        log.warn(
                            here,
                            msg!(
                                "outranked-column",
                                header = header,
                                first = &first.header,
                                key = Family::Field.named(field.key)
                            ),
                        );
                    } else {
                        log.error(
                            here,
                            msg!(
                                "repeated-column",
                                header = header,
                                first = &first.header,
                                key = Family::Field.named(field.key)
                            ),
                        );
                    }
                }
                Match::Unknown if column.read_as.is_some() => {
                    let read_as = column.read_as.as_deref().unwrap_or("");
                    log.error(here, self.unknown_meaning(read_as));
                }
                _ if is_unused(index)
                    && (header.trim().is_empty() || is_spreadsheet_error(header)) =>
                {
                    log.warn(
                        self.header_place(),
                        msg!("headless-column", number = index + 1),
                    );
                }
                _ if is_unused(index) => {
                    let unused = Unused {
                        spec: self.spec,
                        columns: &self.table.columns,
                        matcher,
                        matches,
                        header,
                        cells: &cells[index],
                        rows: self.table.rows.len(),
                    };
                    match unused.warning() {
                        Some(warning) => log.warn(here, warning),
                        None => unknown.push(header),
                    }
                }
                Match::Other(field)
                    if matches!(field.kind, Kind::Name)
                        && column.read_as.is_none()
                        && is_count_header(header) =>
                {
                    log.warn(here, msg!("count-as-category", header = header));
                }
                Match::Ignored | Match::Unknown | Match::Other(_) => {}
            }
        }
        if !unknown.is_empty() {
            log.note(
                self.header_place(),
                msg!(
                    "ignored-columns",
                    count = unknown.len(),
                    headers = Msg::names(unknown)
                ),
            );
        }
        let missing: Vec<_> = self
            .spec
            .columns
            .iter()
            .filter(|field| field.required && !has(field))
            .collect();
        for field in &missing {
            self.report_missing(field, log);
        }
        missing.is_empty()
    }

    /// For each column, whether any row has something in it.
    fn filled_columns(&self) -> Vec<bool> {
        let mut filled = vec![false; self.table.columns.len()];
        for row in &self.table.rows {
            for (filled, cell) in filled.iter_mut().zip(row.cells()) {
                *filled = *filled || !cell.trim().is_empty();
            }
            if !filled.contains(&false) {
                break;
            }
        }
        filled
    }

    /// A column cannot be read as its `read_as` says.
    fn unknown_meaning(&self, read_as: &str) -> Msg {
        let (key, unit) = read_as.split_once(':').unwrap_or_default();
        let mut fields = self.spec.columns.iter();
        if let Some(field) = fields.find(|field| field.key == key && !field.units.is_empty()) {
            let keys = unit_keys(field);
            return msg!(
                "foreign-unit",
                text = unit,
                key = Family::Field.named(key),
                units = keys
            );
        }
        let keys = Family::Field.list(self.spec.columns.iter().map(|field| field.key));
        msg!("unknown-meaning", meaning = read_as, keys = keys)
    }

    /// A unit in the header that the user's correction goes against, or leaves out.
    fn report_header_unit(
        &self,
        column: &Column,
        meaning: Meaning,
        matcher: &Matcher,
        log: &mut Log,
    ) {
        let Some(read_as) = &column.read_as else {
            return;
        };
        let header = &column.header;
        let field = meaning.field;
        let used = meaning.unit.or(field.units.first());
        let used = used.map_or(Msg::verbatim(field.key), |unit| Msg::of("unit", unit.key));
        let message = match header_unit(matcher, header, field) {
            HeaderUnit::Listed(unit) if unit.factor != meaning.factor() => msg!(
                "contrary-unit",
                header = header,
                named = Msg::of("unit", unit.key),
                used = used
            ),
            HeaderUnit::Unlisted(text) | HeaderUnit::Unknown(text)
                if !states_unit(read_as, &meaning) =>
            {
                msg!("unread-unit", header = header, text = text, used = used)
            }
            _ => return,
        };
        log.warn(self.place(field), message);
    }

    /// A column of units that goes against the unit in its neighbour's header.
    pub(super) fn report_contrary_units(&self, matches: &[Match], log: &mut Log) {
        for found in self.unit_columns.iter().filter(|found| !found.applies) {
            let Some(meaning) = matches[found.of].meaning() else {
                continue;
            };
            let header = &self.table.columns[found.of].header;
            let mut agreeing = "";
            for &row in &self.rows {
                let text = self.table.rows[row].cell(found.column).trim();
                if text.is_empty() || text == agreeing {
                    continue;
                }
                if units::factor(text, meaning.field.units) == Some(meaning.factor()) {
                    agreeing = text;
                    continue;
                }
                let here = self.place(meaning.field).row(self.table.row_number(row));
                log.warn(
                    here,
                    msg!("contrary-row-unit", header = header, text = text),
                );
                break;
            }
        }
    }

    fn report_unit(&self, index: usize, Meaning { field, unit, .. }: Meaning, log: &mut Log) {
        let column = &self.table.columns[index];
        let header = &column.header;
        let Some(own) = field.units.first() else {
            return;
        };
        let here = self.place(field);
        let to = Msg::of("unit", own.key);
        if let Some(units) = self.unit_column_of(index) {
            let units = &self.table.columns[units].header;
            return log.note(here, msg!("units-by-row", header = header, units = units));
        }
        let is_yearly = unit.is_some_and(|unit| unit.key.ends_with("year") || unit.key == "years");
        if is_yearly && column.read_as.is_none() && may_mean_hours(header) {
            log.warn(here.clone(), msg!("year-or-hour", header = header));
        }
        match unit {
            // A share has no unit to name, and a percentage in its place would be out of range.
            None if own.key == "share" => {}
            None if is_in_minutes(field) && !self.has_bare_number(index) => {}
            None => log.warn(here, msg!("assumed-unit", header = header, unit = to)),
            Some(unit) if unit.key != own.key => {
                log.note(
                    here,
                    msg!(
                        "converted-unit",
                        header = header,
                        from = Msg::of("unit", unit.key),
                        to = to
                    ),
                );
            }
            Some(_) => {}
        }
    }

    /// Whether any cell of the column leaves its unit to the header, as `1:30` does not.
    fn has_bare_number(&self, column: usize) -> bool {
        let mut rows = self.table.rows.iter();
        rows.any(|row| numeral(trimmed(row.cell(column))).is_some())
    }

    pub fn report_missing(&self, field: &Field, log: &mut Log) {
        let headers = Msg::names(
            self.table
                .columns
                .iter()
                .map(|column| &column.header)
                .filter(|h| !h.is_empty()),
        );
        log.error(
            self.place(field),
            msg!(
                "missing-column",
                key = Family::Field.named(field.key),
                headers = headers
            ),
        );
    }
}

/// `год` is read as the Russian year, but in a Ukrainian header it is an hour.
fn may_mean_hours(header: &str) -> bool {
    let header = header.to_lowercase();
    let mut words = header.split(|letter: char| !letter.is_alphabetic());
    header.contains(['і', 'ї', 'є', 'ґ']) && words.any(|word| word == "год")
}
