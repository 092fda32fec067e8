//! A table as it was understood, for writing into other formats.

use super::Sheet;
use super::cell::Value;
use super::header::Matcher;
use crate::diagnostic::Log;
use crate::spec::TableSpec;
use crate::table::Table;

/// The columns that are used, under their keys and in their own units.
pub struct KeyedTable<'a> {
    pub keys: Vec<&'static str>,
    /// Each row that holds data, with its place in the table. A bad cell stays as it was typed.
    pub rows: Vec<(usize, Vec<Value<'a>>)>,
}

impl<'a> KeyedTable<'a> {
    /// `is_name` says whether a word such as "sum" is a name, and not the start of a row of totals.
    pub fn read(
        spec: &'static TableSpec,
        table: &'a Table,
        is_name: &dyn Fn(&str) -> bool,
    ) -> Option<Self> {
        let sheet = Sheet::read(spec, table, is_name, &mut Log::default())?;
        let (matches, _) = Matcher::new(spec).table(table);
        let known = (0..matches.len()).filter(|&place| matches[place].meaning().is_some());
        let places: Vec<usize> = known.collect();
        let row = |(record, &index): (usize, &usize)| {
            let columns = sheet.columns.iter().zip(&places);
            let values = columns.map(|((_, values), &place)| match values[record] {
                Value::Bad => Value::Name(table.rows[index].cell(place)),
                value => value,
            });
            (index, values.collect())
        };
        Some(Self {
            keys: sheet.columns.iter().map(|(key, _)| *key).collect(),
            rows: sheet.rows.iter().enumerate().map(row).collect(),
        })
    }
}
