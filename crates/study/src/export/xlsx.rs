//! The whole study with its results as a workbook, which opens again as the same study.

use rust_xlsxwriter::{Format as Style, Workbook, Worksheet, XlsxError};

use super::{plain, settings_used, title};
use crate::diagnostic::SETTINGS;
use crate::input::Sheet;
use crate::report::{Cell, ResultTable};
use crate::spec::{Analysis, Kind, TableSpec};
use crate::table::Table;
use crate::text::{Format, Lang, Msg, clip};
use crate::{Outcome, Study, VERSION, msg};

/// Begins the name of every sheet that is not input, so that reading the workbook passes over it.
pub const RESULT_PREFIX: &str = "result_";
const LONGEST_CELL: usize = 32_767;

pub fn write(analysis: &Analysis, study: &Study, outcome: &Outcome, lang: Lang) -> Result<Vec<u8>, Msg> {
    build(analysis, study, outcome, lang).map_err(|error| msg!("workbook-unwritten", detail = error.to_string()))
}

fn build(analysis: &Analysis, study: &Study, outcome: &Outcome, lang: Lang) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    summary(workbook.add_worksheet().set_name(format!("{RESULT_PREFIX}summary"))?, analysis, study, outcome, lang)?;
    for table in outcome.report.iter().flat_map(|report| &report.tables) {
        results(workbook.add_worksheet().set_name(format!("{RESULT_PREFIX}{}", table.key))?, analysis, table, lang)?;
    }
    for (spec, table) in analysis.tables.iter().filter_map(|spec| Some((*spec, study.table(spec.key)?))) {
        inputs(workbook.add_worksheet().set_name(spec.key)?, spec, table)?;
    }
    let sheet = workbook.add_worksheet().set_name(SETTINGS)?;
    headings(sheet, ["key".into(), "value".into()].into_iter())?;
    for (row, (key, value)) in (1..).zip(&study.settings) {
        sheet.write_string(row, 0, key)?.write_string(row, 1, value)?;
    }
    sheet.set_column_width(0, 32)?;
    workbook.save_to_buffer()
}

fn headings(sheet: &mut Worksheet, headings: impl Iterator<Item = String>) -> Result<(), XlsxError> {
    let style = Style::new().set_bold().set_text_wrap().set_background_color(0x00e4_e8ed);
    for (column, heading) in (0..).zip(headings) {
        let width = heading.chars().count().clamp(11, 22) as f64 + 2.0;
        sheet.write_string_with_format(0, column, clip(&heading, 255), &style)?.set_column_width(column, width)?;
    }
    sheet.set_freeze_panes(1, 0).map(drop)
}

fn number_style(format: Format) -> Style {
    match format {
        Format::WHOLE => Style::new().set_num_format("#,##0"),
        Format::Fixed(decimals) => Style::new().set_num_format(format!("#,##0.{}", "0".repeat(decimals.into()))),
        _ => Style::new(),
    }
}

/// Text is written as a string, never as a formula, whatever it begins with.
fn put(sheet: &mut Worksheet, row: u32, column: u16, cell: Cell, lang: Lang) -> Result<(), XlsxError> {
    match cell {
        Cell::Empty => Ok(()),
        Cell::Number(number, _) => sheet.write_number(row, column, number).map(drop),
        _ => sheet.write_string(row, column, cell.text(lang).chars().take(LONGEST_CELL).collect::<String>()).map(drop),
    }
}

fn summary(
    sheet: &mut Worksheet,
    analysis: &Analysis,
    study: &Study,
    outcome: &Outcome,
    lang: Lang,
) -> Result<(), XlsxError> {
    let (bold, report) = (Style::new().set_bold(), outcome.report.iter());
    let sentence = |message: &Msg| (lang.text(message), None);
    let figures = report.clone().flat_map(|report| &report.figures);
    let settings = settings_used(analysis, study, lang);
    let parts: [(String, Vec<(String, _)>); 5] = [
        (title(study, lang), report.clone().flat_map(|report| &report.summary).map(sentence).collect()),
        (
            lang.text(&msg!("heading-figures")),
            figures.map(|f| (lang.label(analysis.key, &f.key).with_unit(), Some(f.cell()))).collect(),
        ),
        (
            lang.text(&msg!("heading-messages")),
            outcome.diagnostics.iter().map(|d| (plain::diagnostic(d, lang), None)).collect(),
        ),
        (
            lang.text(&msg!("heading-settings")),
            settings.iter().map(|(label, value)| (label.clone(), Some(Cell::Name(value)))).collect(),
        ),
        (
            lang.text(&msg!("heading-assumptions")),
            report.flat_map(|report| &report.assumptions).map(sentence).collect(),
        ),
    ];
    let mut row = 0;
    for (heading, lines) in parts.iter().filter(|(_, lines)| !lines.is_empty()) {
        sheet.write_string_with_format(row, 0, clip(heading, 255), &bold)?;
        for (text, value) in lines {
            row += 1;
            put(sheet, row, 0, Cell::Name(text), lang)?;
            put(sheet, row, 1, value.unwrap_or(Cell::Empty), lang)?;
        }
        row += 2;
    }
    sheet.write_string(row, 0, lang.text(&msg!("made-with", version = VERSION)))?;
    sheet.set_column_width(0, 56)?.set_column_width(1, 24).map(drop)
}

fn results(sheet: &mut Worksheet, analysis: &Analysis, table: &ResultTable, lang: Lang) -> Result<(), XlsxError> {
    headings(sheet, table.columns.iter().map(|column| column.heading(analysis.key, lang)))?;
    for (place, column) in (0..).zip(&table.columns) {
        if let crate::report::Values::Numbers(_, format) = column.values {
            sheet.set_column_format(place, &number_style(format))?;
        }
        (0..table.rows).try_for_each(|row| put(sheet, row as u32 + 1, place, column.cell(row), lang))?;
    }
    Ok(())
}

/// Numbers become numbers, in the columns' own units. A table with errors stays as it was typed.
fn inputs(sheet: &mut Worksheet, spec: &'static TableSpec, typed: &Table) -> Result<(), XlsxError> {
    let standard = Sheet::standardised(spec, typed);
    let table = standard.as_ref().unwrap_or(typed);
    let holds_numbers = |header: &str| {
        spec.columns.iter().any(|field| field.key == header && matches!(field.kind, Kind::Number(_) | Kind::Month))
    };
    let numeric: Vec<bool> =
        table.columns.iter().map(|column| standard.is_some() && holds_numbers(&column.header)).collect();
    headings(sheet, table.columns.iter().map(|column| column.header.clone()))?;
    for (row, cells) in (1..).zip(&table.rows) {
        for ((column, text), &numeric) in
            (0..).zip(cells.cells()).zip(&numeric).filter(|((_, text), _)| !text.is_empty())
        {
            let number = text.parse().ok().filter(|number: &f64| numeric && number.is_finite());
            put(
                sheet,
                row,
                column,
                number.map_or(Cell::Name(text), |number| Cell::Number(number, Format::Exact)),
                Lang::En,
            )?;
        }
    }
    Ok(())
}
