//! One row of checked values.

use super::{Date, Moment, Sheet, Value};
use crate::diagnostic::Place;
use crate::spec::Field;

/// One row of a sheet. A cell that is bad, or whose column is absent, reads as empty.
#[derive(Clone, Copy)]
pub struct Record<'s, 'a> {
    pub(super) sheet: &'s Sheet<'a>,
    pub(super) index: usize,
}

impl<'a> Record<'_, 'a> {
    pub(super) fn value(&self, field: &Field) -> Value<'a> {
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
        if let Value::Date(date) = self.value(field) {
            Some(date)
        } else {
            None
        }
    }

    /// For a date column that keeps its time of day, as one does whose table also has `KEY_time`.
    pub fn moment(&self, field: &Field) -> Option<Moment> {
        let mut columns = self.sheet.moments.iter();
        let (_, moments) = columns.find(|(key, _)| *key == field.key)?;
        Some(moments[self.index]).filter(|moment| *moment != Moment::default())
    }

    /// Whether the user typed anything there, good or bad.
    pub fn is_filled(&self, field: &Field) -> bool {
        self.value(field) != Value::Empty
    }

    /// Its place in [`crate::table::Table::rows`].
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
