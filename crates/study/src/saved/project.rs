//! `NAME.gridrel.json`: a study as readable JSON, a table row to a line.

use std::borrow::Cow;
use std::collections::BTreeMap;

use gridrel_core::bounded::AtMost;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{
    DATE_ORDERS, DECIMALS, FORMAT, MAX_TABLES, from_stored, is_valid, meaning, to_store, word,
};
use crate::table::{Column, MAX_COLUMNS, MAX_ROWS, Row, Table};
use crate::text::Msg;
use crate::{Study, msg};

pub const EXTENSION: &str = ".gridrel.json";

#[derive(Deserialize)]
struct AnyVersion {
    format: u32,
}

#[derive(Deserialize)]
struct ProjectV1 {
    #[serde(default)]
    name: String,
    analysis: String,
    #[serde(default)]
    settings: BTreeMap<String, String>,
    #[serde(default)]
    tables: AtMost<TableV1, MAX_TABLES>,
}

#[derive(Deserialize)]
struct TableV1 {
    name: String,
    header_row: Option<u32>,
    #[serde(default)]
    decimal: String,
    #[serde(default)]
    dates: String,
    columns: AtMost<ColumnV1, MAX_COLUMNS>,
    rows: AtMost<RowV1, MAX_ROWS>,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum ColumnV1 {
    Header(String),
    Corrected { header: String, read_as: String },
}

#[derive(Deserialize)]
#[serde(from = "AtMost<String, MAX_COLUMNS>")]
struct RowV1(Row);

impl From<AtMost<String, MAX_COLUMNS>> for RowV1 {
    fn from(cells: AtMost<String, MAX_COLUMNS>) -> Self {
        Self(Row::new(cells.0))
    }
}

pub fn write(study: &Study) -> String {
    let (format, study) = to_store(study);
    let mut text = String::from("{\n");
    text += &format!("  \"format\": {format},\n");
    text += &format!("  \"name\": {},\n", json!(study.name));
    text += &format!("  \"analysis\": {},\n", json!(study.analysis));
    text += &format!("  \"settings\": {},\n", json!(study.settings));
    text += "  \"tables\": [";
    for (index, table) in study.tables.iter().enumerate() {
        if index > 0 {
            text.push(',');
        }
        write_table(&mut text, table);
    }
    text + "\n  ]\n}\n"
}

fn write_table(text: &mut String, table: &Table) {
    let column = |Column { header, read_as }: Column| match read_as {
        Some(read_as) => ColumnV1::Corrected { header, read_as },
        None => ColumnV1::Header(header),
    };
    let columns: Vec<ColumnV1> = table.columns.iter().cloned().map(column).collect();
    let mut fields = vec![
        ("name", json!(table.name)),
        ("header_row", json!(table.header_row)),
    ];
    if table.decimal.is_some() {
        fields.push(("decimal", json!(word(&DECIMALS, table.decimal))));
    }
    if table.dates.is_some() {
        fields.push(("dates", json!(word(&DATE_ORDERS, table.dates))));
    }
    fields.push(("columns", json!(columns)));

    text.push_str("\n    {\n");
    for (key, value) in fields {
        text.push_str(&format!("      \"{key}\": {value},\n"));
    }
    text.push_str("      \"rows\": [");
    for (index, row) in table.rows.iter().enumerate() {
        if index > 0 {
            text.push(',');
        }
        text.push_str("\n        ");
        write_row(text, row);
    }
    text.push_str("\n      ]\n    }");
}

/// The page saves after every edit, so a cell that needs no escaping is copied as it is.
fn write_row(text: &mut String, row: &Row) {
    let needs_escape = |byte: u8| byte < b' ' || byte == b'"' || byte == b'\\';
    text.push('[');
    for (index, cell) in row.cells().enumerate() {
        if index > 0 {
            text.push(',');
        }
        if cell.bytes().any(needs_escape) {
            text.push_str(&json!(cell).to_string());
        } else {
            text.push('"');
            text.push_str(cell);
            text.push('"');
        }
    }
    text.push(']');
}

/// Whether a file is meant as a project, valid or not.
pub fn is_project(name: &str, bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let is_json = start
        .trim_start_matches(['\u{feff}', ' ', '\t', '\r', '\n'])
        .starts_with('{');
    let has_our_key = start.contains("\"format\"") || start.contains("\"analysis\"");
    // A map's layer or attribute may have such a name too.
    let is_map = start.contains("\"FeatureCollection\"");
    name.to_lowercase().ends_with(EXTENSION) || (is_json && has_our_key && !is_map)
}

enum ProjectError {
    NotUtf8,
    Json(serde_json::Error),
    /// Its format has this later version.
    Newer(u32),
    /// Its JSON has the right shape, but is not a study that could have been saved.
    Invalid,
}

impl From<serde_json::Error> for ProjectError {
    fn from(error: serde_json::Error) -> Self {
        Self::Json(error)
    }
}

impl ProjectError {
    fn message(self) -> Msg {
        match self {
            Self::NotUtf8 => msg!("project-not-utf8"),
            Self::Json(error) if error.is_eof() => msg!("project-cut"),
            Self::Json(error) => msg!(
                "project-damaged",
                row = error.line().to_string(),
                detail = error.to_string()
            ),
            Self::Newer(format) => msg!("project-newer", format = format.to_string()),
            Self::Invalid => msg!("project-unsound"),
        }
    }
}

pub fn read(bytes: &[u8]) -> Result<Study, Msg> {
    parse(bytes).map_err(ProjectError::message)
}

/// UTF-8, or UTF-16 with its mark, as Notepad may save it. Also says whether any bytes were not text.
fn decode(bytes: &[u8]) -> (Cow<'_, str>, bool) {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        (
            String::from_utf16_lossy(&units).into(),
            String::from_utf16(&units).is_err(),
        )
    };
    match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => {
            (String::from_utf8_lossy(rest), str::from_utf8(rest).is_err())
        }
    }
}

fn parse(bytes: &[u8]) -> Result<Study, ProjectError> {
    let (text, is_damaged) = decode(bytes);
    // A file that ends in the middle of a letter is reported as cut, further on.
    if is_damaged && text.trim_end_matches('\u{fffd}').contains('\u{fffd}') {
        return Err(ProjectError::NotUtf8);
    }
    let AnyVersion { format } = serde_json::from_str(&text)?;
    if format > FORMAT {
        return Err(ProjectError::Newer(format));
    }
    let project: ProjectV1 = serde_json::from_str(&text)?;
    let mut tables = Vec::new();
    for table in project.tables.0 {
        tables.push(read_table(table).ok_or(ProjectError::Invalid)?.into());
    }
    let study = Study {
        name: project.name,
        analysis: project.analysis,
        tables,
        settings: project.settings,
    };
    if format == 0 || !is_valid(&study) {
        return Err(ProjectError::Invalid);
    }
    Ok(from_stored(format, study))
}

fn read_table(table: TableV1) -> Option<Table> {
    let column = |column: ColumnV1| match column {
        ColumnV1::Header(header) => Column {
            header,
            read_as: None,
        },
        ColumnV1::Corrected { header, read_as } => Column {
            header,
            read_as: Some(read_as),
        },
    };
    Some(Table {
        name: table.name,
        header_row: table.header_row.unwrap_or(1),
        columns: table.columns.0.into_iter().map(column).collect(),
        rows: table.rows.0.into_iter().map(|row| row.0).collect(),
        decimal: meaning(&DECIMALS, &table.decimal)?,
        dates: meaning(&DATE_ORDERS, &table.dates)?,
    })
}
