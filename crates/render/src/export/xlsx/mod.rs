//! The whole study with its results as a workbook, which opens again as the same study.

mod worksheet;

use gridrel_core::diagnostic::SETTINGS;
use gridrel_core::input::Sheet;
use gridrel_core::report::{Cell, Report, ResultTable};
use gridrel_core::spec::{Analysis, Kind, TableSpec};
use gridrel_core::spreadsheet::RESULT_PREFIX;
use gridrel_core::table::Table;
use gridrel_core::text::{Format, Lang, Msg};
use gridrel_core::{Outcome, Study, VERSION, msg};
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, XlsxError};

use self::worksheet::{MAX_ROWS, SheetWriter};
use super::{labelled, settings_used, title};

pub fn write(
    analysis: &Analysis,
    study: &Study,
    outcome: &Outcome,
    lang: Lang,
) -> Result<Vec<u8>, Msg> {
    for table in result_tables(outcome) {
        if table.rows >= MAX_ROWS {
            return Err(msg!("workbook-too-long", table = &table.key));
        }
    }
    write_workbook(analysis, study, outcome, lang)
        .map_err(|error| msg!("workbook-not-written", detail = error.to_string()))
}

fn result_tables(outcome: &Outcome) -> impl Iterator<Item = &ResultTable> {
    outcome.report.iter().flat_map(|report| &report.tables)
}

fn write_workbook(
    analysis: &Analysis,
    study: &Study,
    outcome: &Outcome,
    lang: Lang,
) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    // With a fixed date, the same study always gives the same bytes.
    let created = ExcelDateTime::from_ymd(1980, 1, 1)?;
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&created));

    add_summary(&mut workbook, analysis, study, outcome, lang)?;
    if let Some(report) = &outcome.report {
        for table in result_tables(outcome) {
            add_result(&mut workbook, analysis, report, table, lang)?;
        }
    }
    for spec in analysis.tables {
        if let Some(table) = study.table(spec.key) {
            add_input(&mut workbook, spec, table)?;
        }
    }
    add_settings(&mut workbook, study)?;
    workbook.save_to_buffer()
}

fn add_summary(
    workbook: &mut Workbook,
    analysis: &Analysis,
    study: &Study,
    outcome: &Outcome,
    lang: Lang,
) -> Result<(), XlsxError> {
    let no_report = Report::default();
    let report = outcome.report.as_ref().unwrap_or(&no_report);
    let settings = settings_used(analysis, study, lang, &|_| true);

    let sentence = |message: &Msg| (lang.text_without_flags(message), Cell::Empty);
    let figures = report.listed_figures().map(|figure| {
        let label = report.figure_label(figure, analysis.key, lang).with_unit();
        (label, figure.cell())
    });
    let messages = outcome
        .diagnostics
        .iter()
        .map(|diagnostic| (labelled(diagnostic, analysis, lang), Cell::Empty));
    let settings = settings
        .iter()
        .map(|(label, value)| (label.clone(), Cell::Name(value)));
    let blocks: [(String, Vec<(String, Cell)>); 5] = [
        (
            title(study, lang),
            report.summary.iter().map(sentence).collect(),
        ),
        (lang.text(&msg!("heading-figures")), figures.collect()),
        (lang.text(&msg!("heading-messages")), messages.collect()),
        (lang.text(&msg!("heading-settings")), settings.collect()),
        (
            lang.text(&msg!("heading-assumptions")),
            report.assumptions.iter().map(sentence).collect(),
        ),
    ];

    let mut sheet = SheetWriter::new(workbook, &format!("{RESULT_PREFIX}summary"))?;
    sheet.set_width(0, 56)?;
    sheet.set_width(1, 24)?;
    for (heading, lines) in blocks {
        if lines.is_empty() {
            continue;
        }
        sheet.bold_text(&heading)?;
        sheet.end_row();
        for (text, value) in lines {
            sheet.text(&text)?;
            sheet.cell(value, lang)?;
            sheet.end_row();
        }
        sheet.end_row();
    }
    sheet.text(&lang.text(&msg!("made-with", version = VERSION)))
}

fn add_result(
    workbook: &mut Workbook,
    analysis: &Analysis,
    report: &Report,
    table: &ResultTable,
    lang: Lang,
) -> Result<(), XlsxError> {
    let mut sheet = SheetWriter::new(workbook, &format!("{RESULT_PREFIX}{}", table.key))?;
    let columns = table.columns.iter();
    sheet.headings(columns.map(|column| report.heading(column, analysis.key, lang)))?;
    for row in 0..table.rows {
        for cell in table.row(row) {
            sheet.cell(cell, lang)?;
        }
        sheet.end_row();
    }
    Ok(())
}

/// Numbers become numbers, in the columns' own units. A table with errors stays as it was typed.
fn add_input(
    workbook: &mut Workbook,
    spec: &'static TableSpec,
    typed: &Table,
) -> Result<(), XlsxError> {
    let standard = Sheet::standardised(spec, typed);
    let table = standard.as_ref().unwrap_or(typed);
    let numeric: Vec<bool> = table
        .columns
        .iter()
        .map(|column| standard.is_some() && holds_numbers(spec, &column.header))
        .collect();

    let mut sheet = SheetWriter::new(workbook, spec.key)?;
    sheet.headings(table.columns.iter().map(|column| &column.header))?;
    for row in &table.rows {
        for (text, &is_numeric) in row.cells().zip(&numeric) {
            match text.parse::<f64>() {
                Ok(number) if is_numeric && number.is_finite() => {
                    sheet.cell(Cell::Number(number, Format::Exact), Lang::En)?;
                }
                _ => sheet.text(text)?,
            }
        }
        sheet.end_row();
    }
    Ok(())
}

fn holds_numbers(spec: &TableSpec, header: &str) -> bool {
    spec.columns
        .iter()
        .any(|field| field.key == header && matches!(field.kind, Kind::Number(_) | Kind::Month))
}

fn add_settings(workbook: &mut Workbook, study: &Study) -> Result<(), XlsxError> {
    let mut sheet = SheetWriter::new(workbook, SETTINGS)?;
    sheet.headings(["key", "value"])?;
    sheet.set_width(0, 32)?;
    for (key, value) in &study.settings {
        sheet.text(key)?;
        sheet.text(value)?;
        sheet.end_row();
    }
    Ok(())
}
