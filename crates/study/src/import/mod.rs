//! From the user's files to a study's tables.
//!
//! This finds each table's encoding, separator and header, and which table it is. Cells stay text:
//! what they mean is for [`crate::input`] to say, so that the page can show and mend a bad one.

mod decode;
mod delimited;
mod grid;
mod recognise;

pub use decode::ENCODINGS;
pub use delimited::{SEPARATORS, pasted_cells};
pub use recognise::is_named_for;
use serde::{Deserialize, Serialize};

use self::grid::Grid;
use self::recognise::{Recognised, Recogniser};
use crate::diagnostic::{Diagnostic, Log, Place, SETTINGS, Severity};
use crate::input::Settings;
use crate::input::header::Matcher;
use crate::spec::{Analysis, Example};
use crate::table::Table;
use crate::text::Msg;
use crate::{Study, msg};

pub const MOST_BYTES: usize = 64 << 20;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Source {
    /// Empty for pasted text.
    pub name: String,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
    /// It came with a folder, and is skipped if it is no table of the analysis.
    pub incidental: bool,
    pub options: Options,
}

impl Source {
    pub fn new(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into(), ..Self::default() }
    }

    fn label(&self) -> Msg {
        if self.name.is_empty() { msg!("pasted-text") } else { Msg::verbatim(&self.name) }
    }
}

/// The user's word on what would otherwise be detected.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Options {
    pub encoding: Option<String>,
    pub separator: Option<u8>,
    pub header_row: Option<u32>,
    pub table: Option<String>,
}

/// How one table was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// Its place among the sources.
    pub source: usize,
    pub label: Msg,
    pub table: String,
    /// These two are `None` for a workbook.
    pub encoding: Option<String>,
    pub separator: Option<u8>,
    pub header_row: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Imported {
    pub study: Study,
    pub readings: Vec<Reading>,
    /// The row of the `settings` table that each setting came from.
    pub setting_rows: Vec<(String, u32)>,
    /// With an error among them, the study is incomplete and must not be used.
    pub diagnostics: Vec<Diagnostic>,
}

impl Imported {
    pub fn is_refused(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// Gives each diagnostic about a setting the row that the setting came from.
    pub fn locate_settings(&self, diagnostics: &mut [Diagnostic]) {
        for (key, row) in &self.setting_rows {
            let about_it = diagnostics.iter_mut().filter(|diagnostic| diagnostic.place == Place::setting(key));
            about_it.for_each(|diagnostic| diagnostic.place.row = Some(*row));
        }
    }
}

/// A text file or a sheet, on its way to being a table.
struct Candidate {
    reading: Reading,
    grid: Grid,
    found: Option<Recognised>,
    incidental: bool,
}

pub fn import(analysis: &'static Analysis, sources: &[Source]) -> Imported {
    let (recogniser, mut log) = (Recogniser::new(analysis), Log::default());
    let mut candidates = Vec::new();
    for (index, source) in sources.iter().enumerate() {
        match read_source(index, source, &recogniser, &mut log) {
            Ok(read) => candidates.extend(read),
            Err(why) if source.incidental && !is_named_for(analysis, &source.name) => {
                log.note(Place::NOWHERE, msg!("skipped-unreadable", why = why));
            }
            Err(why) => log.error(Place::NOWHERE, why),
        }
    }
    // One lone table that nothing identifies is taken for the main one, so that its columns can be named.
    if let [only @ Candidate { found: None, incidental: false, .. }] = &mut candidates[..] {
        only.found = recogniser.fallback(&only.grid, &sources[only.reading.source].options);
    }
    // A table named for what it is comes before one that only has the right headers.
    candidates.sort_by_key(|candidate| !candidate.found.is_some_and(|found| found.by_name));

    let mut imported = Imported { study: Study::new(analysis.key), ..Imported::default() };
    let mut named = 0;
    for Candidate { reading, grid, found, incidental } in candidates {
        let (file, known) = (reading.label.clone(), Msg::names(analysis.tables.iter().map(|table| table.key)));
        let Some(found) = found else {
            match incidental {
                true => log.note(Place::NOWHERE, msg!("skipped-file", file = file)),
                false => log.error(Place::NOWHERE, msg!("unknown-table", file = file, tables = known)),
            }
            continue;
        };
        if let Some(earlier) = imported.readings.iter().position(|earlier| earlier.table == found.spec.key) {
            let (first, here) = (imported.readings[earlier].label.clone(), Place::table(found.spec.key));
            match incidental && earlier < named && !found.by_name {
                true => log.warn(here, msg!("skipped-twin", file = file, first = first)),
                false => log.error(here, msg!("repeated-table", file = file, first = first)),
            }
            continue;
        }
        named += usize::from(found.by_name);
        let table = grid.into_table(found, &mut log);
        imported.readings.push(Reading { table: table.name.clone(), header_row: table.header_row, ..reading });
        match found.spec.key {
            SETTINGS => read_settings(analysis, &table, &mut imported, &mut log),
            _ => imported.study.put_table(table.into()),
        }
    }
    imported.study.tables.sort_by_key(|table| analysis.tables.iter().position(|spec| spec.key == table.name));
    Imported { diagnostics: log.finish(), ..imported }
}

fn read_source(index: usize, source: &Source, recogniser: &Recogniser, log: &mut Log) -> Result<Vec<Candidate>, Msg> {
    if source.bytes.len() > MOST_BYTES {
        return Err(too_large(source.label()));
    }
    let decoded = decode::decode(source)?;
    let (grid, separator) = delimited::read(&decoded.text, source, recogniser)?;
    let found = recogniser.recognise(&source.name, &grid, &source.options);
    if let Some(found) = found.filter(|_| decoded.guessed) {
        log.note(
            Place::table(found.spec.key),
            msg!("guessed-encoding", file = source.label(), encoding = decoded.encoding),
        );
    }
    let (encoding, separator) = (Some(decoded.encoding.into()), Some(separator));
    let reading =
        Reading { source: index, label: source.label(), table: String::new(), encoding, separator, header_row: 1 };
    Ok(vec![Candidate { reading, grid, found, incidental: source.incidental }])
}

pub fn too_large(file: Msg) -> Msg {
    msg!("file-too-large", file = file, most = MOST_BYTES >> 20)
}

fn read_settings(analysis: &Analysis, table: &Table, imported: &mut Imported, log: &mut Log) {
    let matches = Matcher::new(&recognise::SETTINGS_TABLE).columns(&table.columns);
    let place =
        |key: &str| matches.iter().position(|found| found.meaning().is_some_and(|meaning| meaning.field.key == key));
    let (Some(keys), Some(values)) = (place("key"), place("value")) else {
        return log.error(Place::table(SETTINGS).row(table.header_row), msg!("settings-need-headers"));
    };
    for (index, row) in
        table.rows.iter().enumerate().filter(|(_, row)| !row.is_blank() && !row.cell(keys).starts_with('#'))
    {
        let (key, value, row) =
            (Settings::key_for(analysis, row.cell(keys)), row.cell(values).trim(), table.row_number(index));
        if imported.study.setting(&key).is_some_and(|earlier| earlier != value) {
            log.error(Place::setting(&key).row(row), msg!("repeated-setting", key = &key));
        }
        imported.study.set(&key, value);
        imported.setting_rows.push((key, row));
    }
}

pub fn example(analysis: &'static Analysis, example: &Example) -> Study {
    let sources: Vec<Source> = example.files.iter().map(|&(table, text)| Source::new(table, text)).collect();
    import(analysis, &sources).study
}
