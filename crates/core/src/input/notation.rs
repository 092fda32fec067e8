//! What the clear cells of a column say about its unclear ones.

use super::cell_error::CellError;
use super::date::{Date, Reading, date};
use super::moment::{Moment, is_dotted_time, moment};
use super::number::{Numeral, numeral_and_suffix};
use crate::spec::Kind;
use crate::table::{DateOrder, DecimalMark};

/// Each array is indexed by the enum that it is about.
#[derive(Clone, Copy, Debug, Default)]
pub struct Evidence {
    decimal: [bool; 2],
    points_group: bool,
    order: [bool; 2],
    dotted_times: bool,
}

impl Evidence {
    pub fn see(&mut self, kind: Kind, cell: &str) {
        match kind {
            Kind::Number(_) => {
                if let Some(Numeral::Telling {
                    decimal, grouped, ..
                }) = numeral_and_suffix(cell).0
                {
                    self.decimal[decimal as usize] = true;
                    self.points_group |= grouped && decimal == DecimalMark::Comma;
                }
            }
            Kind::Date => {
                if let Some(Reading::Telling(_, order)) = date(cell) {
                    self.order[order as usize] = true;
                }
            }
            _ => {}
        }
    }

    /// [`Self::see`] for a column that keeps its time of day.
    pub fn see_moment(&mut self, cell: &str) {
        self.dotted_times |= is_dotted_time(cell);
        // A date that starts with its year says nothing of the order.
        let is_iso = cell.as_bytes().get(4) == Some(&b'-') && cell.as_bytes().get(7) == Some(&b'-');
        if !is_iso && let Some((Some(Reading::Telling(_, order)), _)) = moment(cell, false) {
            self.order[order as usize] = true;
        }
    }

    /// A column with no telling number or date of its own follows the others of its table.
    pub fn or_that_of(self, table: &[Self]) -> Self {
        let any = |mark: usize| table.iter().any(|column| column.decimal[mark]);
        let decimal = if self.decimal == [false; 2] {
            [any(0), any(1)]
        } else {
            self.decimal
        };
        let order = if self.order == [false; 2] {
            [0, 1].map(|order| table.iter().any(|column| column.order[order]))
        } else {
            self.order
        };
        Self {
            decimal,
            points_group: table.iter().any(|column| column.points_group),
            order,
            dotted_times: table.iter().any(|column| column.dotted_times),
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Notation {
    pub evidence: Evidence,
    /// The user's own word, which comes first.
    pub decimal: Option<DecimalMark>,
    pub dates: Option<DateOrder>,
}

impl Notation {
    /// Whether `mark` is the decimal one in a number like `1,234`; `None` where only the user can
    /// say. Few of our users group thousands with points, so that needs a cell such as `1.234,5` to
    /// show it.
    pub fn is_decimal(&self, mark: DecimalMark, whole: bool) -> Option<bool> {
        match (self.decimal, mark, self.evidence.decimal) {
            (Some(decimal), ..) => Some(decimal == mark),
            (_, DecimalMark::Point, [_, false]) | (_, DecimalMark::Comma, [false, true]) => {
                Some(true)
            }
            (_, DecimalMark::Point, [false, true]) => self.evidence.points_group.then_some(false),
            (_, DecimalMark::Point, [true, true]) => (!self.evidence.points_group).then_some(true),
            (_, DecimalMark::Comma, [true, false]) => Some(false),
            (_, DecimalMark::Comma, [false, false]) if whole => Some(false),
            _ => None,
        }
    }

    pub fn moment(&self, text: &str) -> Result<Moment, CellError> {
        let parts = moment(text, self.evidence.dotted_times);
        let (reading, time) = parts.ok_or(CellError::NotAMoment)?;
        let date = reading.map(|reading| self.date(reading).ok_or(CellError::UnclearDate));
        Ok(Moment {
            date: date.transpose()?,
            time,
        })
    }

    pub fn date(&self, reading: Reading) -> Option<Date> {
        let order = self.dates.or(match self.evidence.order {
            [true, false] => Some(DateOrder::DayFirst),
            [false, true] => Some(DateOrder::MonthFirst),
            _ => None,
        });
        match reading {
            Reading::Plain(date) | Reading::Telling(date, _) => Some(date),
            Reading::Unclear {
                day_first,
                month_first,
            } => match order? {
                DateOrder::DayFirst => Some(day_first),
                DateOrder::MonthFirst => Some(month_first),
            },
        }
    }
}
