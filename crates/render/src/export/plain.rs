//! A report and its diagnostics as text for a terminal.

use gridrel_core::diagnostic::Diagnostic;
use gridrel_core::msg;
use gridrel_core::report::{Report, ResultTable};
use gridrel_core::text::{Lang, Msg, clip, printable};

const MAX_ROWS: usize = 25;
const MAX_COLUMNS: usize = 16;
const MAX_CELL_WIDTH: usize = 40;

pub fn diagnostic(diagnostic: &Diagnostic, lang: Lang) -> String {
    let severity = lang.text(&Msg::of("severity", diagnostic.severity.key()));
    let parts = [
        Some(severity),
        diagnostic.place.text(lang),
        Some(diagnostic.text(lang)),
    ];
    parts
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(": ")
        .chars()
        .map(printable)
        .collect()
}

pub fn report(analysis: &str, report: &Report, lang: Lang) -> String {
    let mut lines: Vec<String> = report
        .summary
        .iter()
        .map(|sentence| lang.text(sentence))
        .collect();
    lines.push(String::new());
    let figures = report.listed_figures().map(|figure| {
        vec![
            figure.label(analysis, lang).with_unit(),
            figure.cell().text(lang),
        ]
    });
    lines.extend(aligned(&figures.collect::<Vec<_>>(), &[false, true]));
    for table in report
        .tables
        .iter()
        .filter(|table| table.columns.len() <= MAX_COLUMNS)
    {
        lines.push(String::new());
        lines.push(lang.scoped_label("result", analysis, &table.key).name);
        lines.extend(table_lines(table, lang));
    }
    lines.push(String::new());
    lines.push(lang.text(&msg!("heading-assumptions")));
    for assumption in &report.assumptions {
        lines.push(format!("  {}", lang.text(assumption)));
    }
    lines
        .iter()
        .flat_map(|line| line.chars().map(printable).chain(['\n']))
        .collect()
}

/// Headed by the columns' keys, which are short, carry their units and are the JSON's.
fn table_lines(table: &ResultTable, lang: Lang) -> Vec<String> {
    let columns = || table.columns.iter();
    let keys = columns().map(|column| clip(&column.key, MAX_CELL_WIDTH));
    let mut rows = vec![keys.collect()];
    for row in 0..table.rows.min(MAX_ROWS) {
        let cells = table
            .row(row)
            .map(|cell| clip(&cell.text(lang), MAX_CELL_WIDTH));
        rows.push(cells.collect());
    }
    let numeric: Vec<bool> = columns().map(|column| column.is_numeric()).collect();
    let mut lines = aligned(&rows, &numeric);
    if table.rows > MAX_ROWS {
        lines.push(format!(
            "  {}",
            lang.text(&msg!("more-rows-in-json", count = table.rows - MAX_ROWS))
        ));
    }
    lines
}

pub fn aligned(rows: &[Vec<String>], to_the_right: &[bool]) -> Vec<String> {
    let width = |column: usize| {
        rows.iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..to_the_right.len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).zip(to_the_right);
        let padded = cells.map(|((cell, &width), &right)| {
            if right {
                format!("  {cell:>width$}")
            } else {
                format!("  {cell:<width$}")
            }
        });
        padded.collect::<String>().trim_end().to_string()
    };
    rows.iter().map(line).collect()
}
