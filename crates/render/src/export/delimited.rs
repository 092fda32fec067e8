//! Tables as CSV files, and as cells for the clipboard.

use std::borrow::Cow;

use gridrel_core::report::{Cell, Report, ResultTable};
use gridrel_core::spreadsheet::needs_guard;
use gridrel_core::table::Table;
use gridrel_core::text::{Format, Lang};

/// A leading apostrophe makes a spreadsheet keep as text what it would otherwise run.
fn guarded(text: &str) -> Cow<'_, str> {
    if needs_guard(text) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

/// As typed, but guarded unless it is a number or a dash.
fn guarded_input(text: &str) -> Cow<'_, str> {
    let is_harmless = text.strip_prefix('-').is_some_and(|rest| {
        rest.bytes()
            .all(|byte| byte.is_ascii_digit() || b".,".contains(&byte))
    });
    if is_harmless {
        text.into()
    } else {
        guarded(text)
    }
}

fn cell_text(cell: Cell<'_>, lang: Lang) -> Cow<'_, str> {
    match cell {
        Cell::Empty => "".into(),
        Cell::Number(number, _) => lang.number(number, Format::Exact).into(),
        Cell::Name(name) => guarded(name),
        Cell::Word(_) | Cell::Flag(_) => cell.text(lang).into(),
    }
}

struct CsvWriter(csv::Writer<Vec<u8>>);

impl CsvWriter {
    fn new(separator: u8) -> Self {
        let mut builder = csv::WriterBuilder::new();
        Self(
            builder
                .delimiter(separator)
                .flexible(true)
                .terminator(csv::Terminator::CRLF)
                .from_writer(Vec::new()),
        )
    }

    /// A spreadsheet that writes decimal commas expects semicolons.
    fn csv(lang: Lang) -> Self {
        Self::new(if lang.decimal_mark() == ',' {
            b';'
        } else {
            b','
        })
    }

    fn add<'a>(&mut self, cells: impl IntoIterator<Item = Cow<'a, str>>) {
        // Writing to memory cannot fail.
        let _ = self.0.write_record(cells.into_iter().map(Cow::into_owned));
    }

    fn add_result(
        &mut self,
        table: &ResultTable,
        headings: impl Iterator<Item = String>,
        lang: Lang,
    ) {
        self.add(headings.map(|heading| guarded(&heading).into_owned().into()));
        for row in 0..table.rows {
            self.add(table.row(row).map(|cell| cell_text(cell, lang)));
        }
    }

    fn add_input(&mut self, table: &Table) {
        self.add(table.columns.iter().map(|column| guarded(&column.header)));
        for row in &table.rows {
            self.add(row.padded(table.columns.len()).map(guarded_input));
        }
    }

    fn text(self) -> String {
        String::from_utf8(self.0.into_inner().unwrap_or_default()).unwrap_or_default()
    }

    /// Without a byte-order mark, Excel reads UTF-8 in the system's code page.
    fn file(self) -> String {
        let text = self.text();
        if text.is_ascii() {
            text
        } else {
            format!("\u{feff}{text}")
        }
    }
}

fn keys(table: &ResultTable) -> impl Iterator<Item = String> {
    table.columns.iter().map(|column| column.key.clone())
}

pub fn result_csv(table: &ResultTable, lang: Lang) -> String {
    let mut writer = CsvWriter::csv(lang);
    writer.add_result(table, keys(table), lang);
    writer.file()
}

/// For people rather than scripts: the headings are in the language.
pub fn labelled_csv(analysis: &str, report: &Report, table: &ResultTable, lang: Lang) -> String {
    let mut writer = CsvWriter::csv(lang);
    let columns = table.columns.iter();
    let headings = columns.map(|it| report.heading(it, analysis, lang));
    writer.add_result(table, headings, lang);
    writer.file()
}

/// The figures and then every table, each under its name and after an empty row.
pub fn report_csv(report: &Report, lang: Lang) -> String {
    let mut writer = CsvWriter::csv(lang);
    writer.add(["figure".into(), "value".into()]);
    for figure in &report.figures {
        writer.add([figure.key.as_str().into(), cell_text(figure.cell(), lang)]);
    }
    for table in &report.tables {
        writer.add(["".into(), "".into()]);
        writer.add([table.key.as_str().into()]);
        writer.add_result(table, keys(table), lang);
    }
    writer.file()
}

pub fn input_csv(table: &Table, lang: Lang) -> String {
    let mut writer = CsvWriter::csv(lang);
    writer.add_input(table);
    writer.file()
}

pub fn result_cells(analysis: &str, table: &ResultTable, lang: Lang) -> String {
    labelled_cells(analysis, &Report::default(), table, lang)
}

/// [`result_cells`], with the report's currency and units in the headings.
pub fn labelled_cells(analysis: &str, report: &Report, table: &ResultTable, lang: Lang) -> String {
    let mut writer = CsvWriter::new(b'\t');
    let columns = table.columns.iter();
    let headings = columns.map(|it| report.heading(it, analysis, lang));
    writer.add_result(table, headings, lang);
    writer.text()
}

pub fn input_cells(table: &Table) -> String {
    let mut writer = CsvWriter::new(b'\t');
    writer.add_input(table);
    writer.text()
}

/// A block of the editor's cells, for the clipboard.
pub fn block<'a>(rows: impl Iterator<Item = impl Iterator<Item = &'a str>>) -> String {
    let mut writer = CsvWriter::new(b'\t');
    for row in rows {
        writer.add(row.map(guarded_input));
    }
    writer.text()
}
