//! A report and its diagnostics as text for a terminal.

use gridrel_core::diagnostic::Diagnostic;
use gridrel_core::msg;
use gridrel_core::report::{Report, ResultColumn, ResultTable};
use gridrel_core::spec::Analysis;
use gridrel_core::text::{Lang, Msg, clip, printable};

const MAX_ROWS: usize = 25;
const MAX_COLUMNS: usize = 16;
const MAX_CELL_WIDTH: usize = 40;
const HEADING_WIDTH: usize = 12;

/// With its place in keys.
pub fn diagnostic(diagnostic: &Diagnostic, lang: Lang) -> String {
    placed(diagnostic, diagnostic.place.text(lang), lang)
}

/// The keys are English, so another language gives the place in its labels.
pub fn diagnostic_of(analysis: &Analysis, diagnostic: &Diagnostic, lang: Lang) -> String {
    let place = &diagnostic.place;
    let label = place.label(analysis, lang).filter(|_| lang != Lang::En);
    placed(diagnostic, label.or_else(|| place.text(lang)), lang)
}

fn placed(diagnostic: &Diagnostic, place: Option<String>, lang: Lang) -> String {
    let severity = lang.text(&Msg::of("severity", diagnostic.severity.key()));
    let parts = [Some(severity), place, Some(diagnostic.text(lang))];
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
            report.figure_label(figure, analysis, lang).with_unit(),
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
        lines.extend(table_lines(
            headings(analysis, report, table, lang),
            table,
            lang,
        ));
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

/// The rows of a table's head. In English it is the columns' keys, which are short, carry their
/// units and are the JSON's. In another language it is their labels, on several lines.
fn headings(analysis: &str, report: &Report, table: &ResultTable, lang: Lang) -> Vec<Vec<String>> {
    let lines = |column: &ResultColumn| match lang {
        Lang::En => vec![clip(&column.key, MAX_CELL_WIDTH)],
        Lang::Uk => wrapped(&clip(&report.heading(column, analysis, lang), 80)),
    };
    let columns: Vec<Vec<String>> = table.columns.iter().map(lines).collect();
    let height = columns.iter().map(Vec::len).max().unwrap_or(0);
    let row = |from_bottom: usize| {
        let cells = columns.iter().map(|it| it.iter().rev().nth(from_bottom));
        cells.map(|it| it.cloned().unwrap_or_default()).collect()
    };
    (0..height).rev().map(row).collect()
}

fn wrapped(heading: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in heading.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().chain(word.chars()).count() < HEADING_WIDTH => {
                *line += &format!(" {word}");
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

fn table_lines(mut rows: Vec<Vec<String>>, table: &ResultTable, lang: Lang) -> Vec<String> {
    for row in 0..table.rows.min(MAX_ROWS) {
        let cells = table
            .row(row)
            .map(|cell| clip(&cell.text(lang), MAX_CELL_WIDTH));
        rows.push(cells.collect());
    }
    let numeric: Vec<bool> = table.columns.iter().map(ResultColumn::is_numeric).collect();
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
