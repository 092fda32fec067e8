//! The user's word on single files, sheets and columns, which settles what would be guessed.

use std::sync::Arc;

use gridrel_core::Study;
use gridrel_core::input::header::{
    Match, Matcher, Meaning, is_unit_open, unit_columns, with_header_unit,
};
use gridrel_core::spec::{Analysis, TableSpec};
use gridrel_core::table::{Column, Table};
use gridrel_core::text::spelling::{fold, is_among, squash};
use gridrel_core::units::{LENGTH, Unit};
use serde::{Deserialize, Serialize};

use crate::map_directions::{Joining, MapDirections};
use crate::source::{File, base_name, stem};

/// Where two directions are about the same thing, the later one holds.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Directions {
    pub(crate) tables: Vec<TableRule>,
    pub(crate) columns: Vec<ColumnRule>,
    /// For the lengths that name no unit, such as `m` or `kft`.
    pub length_unit: Option<String>,
    /// A row that cannot be split into its cells is then left for the study's `skip_bad_rows`
    /// setting, and does not refuse the import.
    pub skip_bad_rows: bool,
    /// For the layers of a GIS. `None` takes the way that gives fewer pieces and loops.
    #[serde(default)]
    pub joining: Option<Joining>,
    /// For layers with no loads: puts one customer at the end of each branch.
    #[serde(default)]
    pub loads_at_ends: bool,
    #[serde(default)]
    pub(crate) map: MapDirections,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct TableRule {
    pub part: String,
    pub table: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct ColumnRule {
    pub part: Option<String>,
    pub column: ColumnName,
    pub meaning: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum ColumnName {
    /// A column without a header goes by its number, from 1.
    Header(String),
    /// From 0.
    Index(usize),
}

impl Directions {
    /// Takes a file or a sheet for a table, or with [`crate::SKIP`] leaves it out. `part` is its
    /// name, or the `id` that a preview gave it.
    pub fn take_as(&mut self, part: &str, table: &str) {
        self.tables.retain(|rule| rule.part != part);
        self.tables.push(TableRule {
            part: part.into(),
            table: table.into(),
        });
    }

    /// Reads the columns with this header as `KEY`, `KEY:UNIT` or `ignore`, everywhere or in one
    /// part. With `KEY` alone, a unit in the header still holds.
    pub fn read_header_as(&mut self, part: Option<&str>, header: &str, meaning: &str) {
        self.add_column_rule(part, ColumnName::Header(header.into()), meaning);
    }

    /// The same for one part's column by its place, from 0.
    pub fn read_column_as(&mut self, part: &str, index: usize, meaning: &str) {
        self.add_column_rule(Some(part), ColumnName::Index(index), meaning);
    }

    /// For when the part is taken for another table, to which those meanings do not belong.
    pub fn forget_columns_of(&mut self, part: &str) {
        self.columns
            .retain(|rule| rule.part.as_deref() != Some(part));
    }

    fn add_column_rule(&mut self, part: Option<&str>, column: ColumnName, meaning: &str) {
        self.columns
            .retain(|rule| rule.part.as_deref() != part || rule.column != column);
        self.columns.push(ColumnRule {
            part: part.map(String::from),
            column,
            meaning: meaning.into(),
        });
    }

    pub fn length_unit(&self) -> Option<&'static Unit> {
        let name = self.length_unit.as_deref()?;
        LENGTH
            .iter()
            .find(|unit| is_among(name, unit.key) || is_among(name, unit.spellings))
    }

    pub(crate) fn table_for(&self, part: &PartName) -> Option<&str> {
        let rule = self
            .tables
            .iter()
            .rfind(|rule| part.is_called(&rule.part))?;
        Some(&rule.table)
    }

    /// Gives the columns the meanings that were asked for, and returns the rules that applied.
    /// `part` is `None` for a table that no single file or sheet holds.
    pub(crate) fn label(
        &self,
        part: Option<&PartName>,
        spec: &TableSpec,
        columns: &mut [Column],
    ) -> Vec<usize> {
        let mut applied = Vec::new();
        for (number, rule) in self.columns.iter().enumerate() {
            let is_for_part = match &rule.part {
                Some(name) => part.map_or(name == spec.key, |part| part.is_called(name)),
                None => true,
            };
            for (index, column) in columns.iter_mut().enumerate() {
                if is_for_part && rule.column.names(index, &column.header) {
                    column.read_as = Some(with_header_unit(spec, &column.header, &rule.meaning));
                    applied.push(number);
                }
            }
        }
        applied
    }

    /// Gives [`Self::length_unit`] to the columns of lengths that name none.
    pub(crate) fn give_length_unit(&self, spec: &TableSpec, table: &mut Table) {
        let Some(unit) = self.length_unit() else {
            return;
        };
        for (index, meaning) in lengths_without_unit(spec, table) {
            table.columns[index].read_as = Some(format!("{}:{}", meaning.field.key, unit.key));
        }
    }

    /// Applies the directions about columns to a study that is already in tables. Returns the
    /// headers that none of them has.
    pub fn apply_to(&self, analysis: &Analysis, study: &mut Study) -> Vec<String> {
        let applied = self.label_study(analysis, study);
        self.unused_headers(&applied)
    }

    pub(crate) fn label_study(&self, analysis: &Analysis, study: &mut Study) -> Vec<usize> {
        let mut applied = Vec::new();
        for table in &mut study.tables {
            let Some(spec) = analysis.table(&table.name) else {
                continue;
            };
            let table = Arc::make_mut(table);
            applied.extend(self.label(None, spec, &mut table.columns));
            self.give_length_unit(spec, table);
        }
        applied
    }

    pub(crate) fn unused_headers(&self, applied: &[usize]) -> Vec<String> {
        let unused = self
            .columns
            .iter()
            .enumerate()
            .filter(|(number, _)| !applied.contains(number));
        let header = |(_, rule): (usize, &ColumnRule)| match &rule.column {
            ColumnName::Header(header) => Some(header.clone()),
            ColumnName::Index(_) => None,
        };
        unused.filter_map(header).collect()
    }
}

/// The columns of lengths whose unit is named neither in the header nor in a column beside them.
pub(crate) fn lengths_without_unit(spec: &TableSpec, table: &Table) -> Vec<(usize, Meaning)> {
    let matches = Matcher::new(spec).columns(&table.columns);
    let mut lengths = Vec::new();
    for (index, (column, found)) in table.columns.iter().zip(&matches).enumerate() {
        if let Match::Known(meaning) = *found
            && meaning.field.units == LENGTH
            && is_unit_open(column, &meaning)
        {
            lengths.push((index, meaning));
        }
    }
    if !lengths.is_empty() {
        let beside = unit_columns(table, &matches);
        lengths.retain(|&(index, _)| beside.iter().all(|units| units.of != index));
    }
    lengths
}

impl ColumnName {
    fn names(&self, index: usize, header: &str) -> bool {
        match self {
            Self::Index(own) => *own == index,
            Self::Header(own) if header.is_empty() => own.parse() == Ok(index + 1),
            Self::Header(own) => squash(own) == squash(header),
        }
    }
}

/// A file, a member of an archive, or a sheet, by the names that the user may call it.
#[derive(Clone, Debug)]
pub(crate) struct PartName {
    /// Unlike the names, it is never the same for two parts.
    pub id: String,
    pub file: String,
    pub sheet: Option<String>,
}

impl PartName {
    pub fn new(file: &File, sheet: Option<&str>) -> Self {
        let in_file = sheet.map_or(String::new(), |sheet| format!("[{sheet}]"));
        Self {
            id: format!("#{}/{}{in_file}", file.index, file.part),
            file: file.name.clone(),
            sheet: sheet.map(String::from),
        }
    }

    /// The name to tell the user to call it by.
    pub fn short(&self) -> &str {
        self.sheet.as_deref().unwrap_or(base_name(&self.file))
    }

    pub fn is_called(&self, name: &str) -> bool {
        let is = |own: &str| fold(own) == fold(name);
        let of_file = [self.file.as_str(), base_name(&self.file), stem(&self.file)];
        let is_sheet = |sheet: &String| {
            is(sheet) || of_file.iter().any(|file| is(&format!("{file}[{sheet}]")))
        };
        name == self.id || of_file.into_iter().any(is) || self.sheet.as_ref().is_some_and(is_sheet)
    }
}
