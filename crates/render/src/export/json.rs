//! The JSON form of an outcome, which scripts depend on. It is written as it goes, never held
//! whole.

use std::io::{self, Write};

use gridrel_core::Outcome;
use gridrel_core::basis::Basis;
use gridrel_core::diagnostic::Diagnostic;
use gridrel_core::report::ResultTable;
use gridrel_core::text::Lang;
use serde::ser::{Serialize, SerializeMap, Serializer};

pub fn write(outcome: &Outcome, lang: Lang, out: impl Write) -> io::Result<()> {
    let report = outcome.report.iter();
    let figures = report
        .clone()
        .flat_map(|report| &report.figures)
        .map(|figure| (&figure.key, figure.cell()));
    let tables = report
        .clone()
        .flat_map(|report| &report.tables)
        .map(|table| (&table.key, List(rows(table))));
    let summary = report
        .flat_map(|report| &report.summary)
        .map(|sentence| lang.text(sentence));
    let diagnostics = outcome
        .diagnostics
        .iter()
        .map(|diagnostic| Entry::new(diagnostic, lang));

    let mut serializer = serde_json::Serializer::new(out);
    let mut object = serializer.serialize_map(None)?;
    object.serialize_entry("analysis", &outcome.analysis)?;
    object.serialize_entry("summary", &List(summary))?;
    if let Some(basis) = outcome.report.as_ref().and_then(Basis::of) {
        object.serialize_entry("basis", basis.key())?;
    }
    object.serialize_entry("figures", &Object(figures))?;
    object.serialize_entry("tables", &Object(tables))?;
    object.serialize_entry("diagnostics", &List(diagnostics))?;
    Ok(object.end()?)
}

fn rows(table: &ResultTable) -> impl Iterator<Item: Serialize> + Clone {
    (0..table.rows).map(|row| {
        Object(
            table
                .columns
                .iter()
                .map(move |column| (&column.key, column.cell(row))),
        )
    })
}

struct List<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

struct Object<I>(I);

impl<K: Serialize, V: Serialize, I: Iterator<Item = (K, V)> + Clone> Serialize for Object<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.clone())
    }
}

#[derive(serde::Serialize)]
struct Entry<'a> {
    severity: &'static str,
    code: String,
    message: String,
    table: Option<&'a str>,
    row: Option<u32>,
    column: Option<&'a str>,
    #[serde(skip_serializing_if = "<[u32]>::is_empty")]
    more_rows: &'a [u32],
}

impl<'a> Entry<'a> {
    fn new(diagnostic: &'a Diagnostic, lang: Lang) -> Self {
        let Diagnostic {
            severity,
            place,
            repeat_rows,
            ..
        } = diagnostic;
        Self {
            severity: severity.key(),
            code: diagnostic.code(),
            message: diagnostic.text(lang),
            table: place.table.as_deref(),
            row: place.row,
            column: place.column.as_deref(),
            more_rows: &repeat_rows[..repeat_rows.len().min(100)],
        }
    }
}
