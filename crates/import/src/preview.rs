//! The record of an import that the user can check: what became of each file and sheet.

use std::ops::Range;

use gridrel_core::diagnostic::{Diagnostic, Severity};
use gridrel_core::msg;
use gridrel_core::table::{Column, Row};
use gridrel_core::text::Msg;
use gridrel_core::text::spelling::is_among;
use serde::{Deserialize, Serialize};

use crate::directions::PartName;
use crate::source::{File, stem};
use crate::{Imported, MapPreview};

/// How many rows of each part are kept to show.
pub(crate) const SAMPLE_ROWS: usize = 6;

/// An import, with all that is needed to show it and to ask about it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Opened {
    pub imported: Imported,
    /// Every file, member of an archive and sheet, in the order in which they were brought.
    pub parts: Vec<PartPreview>,
    /// [`crate::Directions::length_unit`] makes, or would make, a difference.
    pub has_lengths_without_unit: bool,
    /// For the layers of a GIS.
    #[serde(default)]
    pub map: Option<MapPreview>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PartPreview {
    /// What [`crate::Directions`] call it by.
    pub id: String,
    /// The sheet's name, or the file's without its folders.
    pub name: String,
    pub label: Msg,
    /// As in its [`crate::Reading`]: its source, and the key of its options there.
    pub source: usize,
    pub part: String,
    pub fate: Fate,
    /// Why that is its fate, as a sentence.
    pub reason: Msg,
    /// Something was guessed that the user should look at.
    pub is_doubtful: bool,
    /// Its own columns; `read_as` holds what the user or a guess made of each.
    pub columns: Vec<Column>,
    /// Its first rows of data, and how many it has.
    pub sample: Vec<Row>,
    pub row_count: usize,
    /// From 1, or 0 if it has no header.
    pub header_row: u32,
    /// Where its rows are in the study's table, which may have other parts too.
    pub rows_in_table: Range<usize>,
    /// It is a layer of a GIS, whether or not it was taken.
    #[serde(default)]
    pub is_layer: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Fate {
    /// It is this table, or a part of it.
    Table(String),
    /// It is an OpenDSS or pandapower network, or one of its files.
    Network,
    LeftOut {
        /// The table that it is most like.
        resembles: Option<String>,
    },
    Unreadable,
    /// It is a layer of a GIS, taken for one of [`crate::LAYER_ROLES`].
    Layer(String),
}

impl PartPreview {
    pub(crate) fn new(
        name: &PartName,
        label: Msg,
        source: usize,
        part: &str,
        fate: Fate,
        reason: Msg,
    ) -> Self {
        Self {
            id: name.id.clone(),
            name: name.short().into(),
            label,
            source,
            part: part.into(),
            fate,
            reason,
            is_doubtful: false,
            columns: Vec::new(),
            sample: Vec::new(),
            row_count: 0,
            header_row: 0,
            rows_in_table: 0..0,
            is_layer: false,
        }
    }

    /// For a file whose cells were not read.
    pub(crate) fn of_file(file: &File, fate: Fate, reason: Msg) -> Self {
        Self::new(
            &PartName::new(file, None),
            file.label(),
            file.index,
            &file.part,
            fate,
            reason,
        )
    }

    pub(crate) fn show(&mut self, columns: Vec<Column>, rows: &[Row], header_row: u32) {
        let filled = rows.iter().filter(|row| !row.is_blank());
        self.sample = filled.clone().take(SAMPLE_ROWS).cloned().collect();
        self.row_count = filled.count();
        self.columns = columns;
        self.header_row = header_row;
    }

    fn is_table(&self, table: &str) -> bool {
        matches!(&self.fate, Fate::Table(own) if own == table)
    }
}

impl From<Imported> for Opened {
    fn from(imported: Imported) -> Self {
        Self {
            imported,
            ..Self::default()
        }
    }
}

impl Opened {
    /// Whether the user should see how the files were read before the result.
    pub fn is_in_doubt(&self) -> bool {
        self.imported.is_refused() || self.parts.iter().any(|part| part.is_doubtful)
    }

    /// The part that a row of one of the study's tables came from, and the row's number there.
    pub fn origin_of(&self, table: &str, row: u32) -> Option<(&PartPreview, u32)> {
        let mut parts = self.parts.iter().filter(|part| part.is_table(table));
        let Some(index) = self.imported.study.table(table)?.row_index(row) else {
            return parts.next().map(|first| (first, first.header_row));
        };
        let part = parts.find(|part| part.rows_in_table.contains(&index))?;
        let below_header = index - part.rows_in_table.start + 1;
        Some((part, part.header_row + below_header as u32))
    }

    /// Makes the diagnostics of a run speak of the user's files. A row of a joined table gets its
    /// own file and number, and an error names its file unless that is named for the table.
    pub fn locate(&self, diagnostics: &mut [Diagnostic]) {
        self.imported.locate_settings(diagnostics);
        for diagnostic in diagnostics {
            let (Some(table), Some(row)) = (&diagnostic.place.table, diagnostic.place.row) else {
                continue;
            };
            let Some((part, own_row)) = self.origin_of(table, row) else {
                continue;
            };
            let is_joined = self.parts.iter().filter(|it| it.is_table(table)).count() > 1;
            let is_about_data = own_row > part.header_row;
            let is_evident = part.name.is_empty() || is_among(stem(&part.name), table);
            let needs_file = if is_joined {
                is_about_data
            } else {
                diagnostic.severity == Severity::Error && !is_evident
            };
            if !needs_file {
                continue;
            }
            // The repeats in other files are still counted, but their numbers would mislead.
            let in_same_file = |&row: &u32| match self.origin_of(table, row) {
                Some((other, row)) if other.id == part.id => Some(row),
                _ => None,
            };
            diagnostic.repeat_rows = diagnostic
                .repeat_rows
                .iter()
                .filter_map(in_same_file)
                .collect();
            diagnostic.place.row = Some(own_row);
            diagnostic.message = in_file(&part.label, &diagnostic.message);
        }
    }
}

/// The message with the file's name before it, and the same code.
pub(crate) fn in_file(file: &Msg, message: &Msg) -> Msg {
    let whole = msg!("in-file", file = file.clone(), message = message.clone());
    Msg::Located {
        key: message.key().into(),
        whole: Box::new(whole),
    }
}
