//! Which analysis files are meant for, when they are dropped or pasted on the page.

use gridrel_core::input::header::{Matcher, time_pairs};
use gridrel_core::input::{is_written_as_date, is_written_as_time};
use gridrel_core::spec::{Analysis, Field, Kind, TableSpec};
use gridrel_core::table::Table;
use gridrel_core::units;

use crate::fit::Fit;
use crate::guess::SAMPLE_ROWS;
use crate::job::{Job, Target, open};
use crate::recognise::Recogniser;
use crate::source::File;
use crate::{Directions, Fate, Imported, Opened, PartPreview, Source, delimited, opendss};

/// Files stay in the `current` analysis if they can serve it. They go to another of `all` only if
/// they are plainly its input.
pub fn open_any(
    current: Target,
    all: &[Target],
    sources: &[Source],
    directions: &Directions,
) -> Opened {
    let job = Job::run(current, sources, directions, &|_| None);
    let is_foreign = job.has_foreign_file;
    let own = job.finish();
    let imported = &own.imported;
    let is_directed = !directions.tables.is_empty()
        || !directions.columns.is_empty()
        || sources
            .iter()
            .any(|source| source.options.table.is_some() || !source.parts.is_empty());
    let is_unreadable = imported.is_refused() && !is_foreign && !imported.study.tables.is_empty();
    let fits = fits_of(imported, current.analysis, |_| true);
    let is_used = |part: &PartPreview| matches!(part.fate, Fate::Table(_) | Fate::Network);
    let is_all_useful =
        !imported.is_refused() && own.parts.iter().all(is_used) && fits.iter().all(Fit::is_close);
    let has_likely_table = fits.iter().any(|fit| fit.is_plausible() && fit.known >= 2);
    let whole = whole_input(imported, current.analysis);
    if is_directed || own.map.is_some() || whole.is_some_and(|fit| fit.is_close()) {
        return own;
    }
    let is_served =
        is_unreadable || (is_all_useful && !tables(imported, current.analysis).any(is_misread));
    // A log has nodes and customers, as a table of loads has, but much else besides.
    if is_served && !has_unread_times(imported, current.analysis) {
        return own;
    }
    let known_in_part = fits.iter().map(|fit| fit.known + 1).max();
    let known_in_part = known_in_part.filter(|_| is_served).unwrap_or(0);
    // What serves this analysis, if only by a column or two, leaves it only for a far better fit.
    let known_here = whole.map_or(known_in_part, |fit| fit.known + 2);
    let mut best: Option<((bool, i32), Opened)> = None;
    for &other in all
        .iter()
        .filter(|it| it.analysis.key != current.analysis.key)
        .filter(|it| !is_served || it.analysis.tables.iter().any(|spec| is_log(spec)))
    {
        let opened = open(other, sources, directions, &|_| None);
        // A map is a network even while it is refused for want of a source.
        if opened.map.is_some() && imported.is_refused() {
            return opened;
        }
        let Some(fit) = whole_input(&opened.imported, other.analysis) else {
            continue;
        };
        // A table that takes any column of the user's own would otherwise take any file.
        let merit = (fit.known >= fit.others.min(2), fit.known);
        let is_plain = fit.is_close() || (whole.is_none() && !has_likely_table);
        if is_plain && fit.known > known_here && best.as_ref().is_none_or(|(best, _)| merit > *best)
        {
            best = Some((merit, opened));
        }
    }
    best.map_or(own, |(_, opened)| opened)
}

fn fits_of(imported: &Imported, analysis: &Analysis, is_wanted: impl Fn(bool) -> bool) -> Vec<Fit> {
    let specs = analysis.tables.iter().filter(|spec| is_wanted(spec.main));
    specs
        .filter_map(|spec| Some(Fit::of_table(spec, imported.study.table(spec.key)?)))
        .collect()
}

/// The fit of a table that is a whole input of the analysis, with every column that is required.
fn whole_input(imported: &Imported, analysis: &Analysis) -> Option<Fit> {
    if imported.is_refused() || tables(imported, analysis).any(is_unfit) {
        return None;
    }
    let has_main = analysis.tables.iter().any(|spec| spec.main);
    let fits = fits_of(imported, analysis, |is_main| is_main || !has_main);
    fits.into_iter()
        .filter(Fit::is_complete)
        .max_by_key(|fit| fit.known)
}

/// A declaration, and the table that was read by it.
type Filled<'a> = (&'static TableSpec, &'a Table);

fn tables<'a>(imported: &'a Imported, analysis: &Analysis) -> impl Iterator<Item = Filled<'a>> {
    let specs = analysis.tables.iter();
    specs.filter_map(|&spec| Some((spec, &**imported.study.table(spec.key)?)))
}

fn is_log(spec: &TableSpec) -> bool {
    time_pairs(spec.columns).next().is_some()
}

/// For each column, its field if it has one.
fn fields((spec, table): Filled) -> Vec<Option<&'static Field>> {
    let matches = Matcher::new(spec).columns(&table.columns);
    let meanings = matches.iter().map(|found| found.meaning());
    meanings.map(|it| it.map(|it| it.field)).collect()
}

/// Whether most of the column's first cells pass the test.
fn holds(table: &Table, column: usize, test: impl Fn(&str) -> bool) -> bool {
    let rows = table.rows.iter().filter(|row| !row.is_blank());
    let cells: Vec<&str> = rows.take(SAMPLE_ROWS).map(|row| row.cell(column)).collect();
    2 * cells.iter().filter(|cell| test(cell)).count() > cells.len()
}

fn is_unfit(filled @ (spec, _): Filled) -> bool {
    is_misread(filled) || (is_log(spec) && !has_ends(filled))
}

/// A log that does not say how long its events lasted can only have them counted.
fn has_ends(filled @ (spec, _): Filled) -> bool {
    let mut fields = fields(filled).into_iter().flatten();
    fields.any(|field| {
        let mut ends = time_pairs(spec.columns).filter(|(day, _)| !day.required);
        field.units == units::MINUTES || ends.any(|(day, _)| day.key == field.key)
    })
}

/// "Start" and "End" head the nodes of a section, and the times of an outage. The cells tell which.
fn is_misread(filled @ (spec, table): Filled) -> bool {
    // Excel's counts of days from 1982 to 2064.
    let is_serial = |cell: &str| {
        let days = cell.trim().replace(',', ".").parse::<f64>();
        days.is_ok_and(|days| (30_000.0..60_000.0).contains(&days))
    };
    let is_when = |it: &str| is_written_as_time(it) || is_written_as_date(it) || is_serial(it);
    let is_wrong = |(column, field): (usize, Option<&Field>)| match field {
        Some(field) if is_log(spec) => {
            field.required && matches!(field.kind, Kind::Date) && !holds(table, column, is_when)
        }
        Some(field) => {
            let is_dated = |cell: &str| is_written_as_time(cell) && is_written_as_date(cell);
            matches!(field.kind, Kind::Name) && holds(table, column, is_dated)
        }
        None => false,
    };
    fields(filled).into_iter().enumerate().any(is_wrong)
}

/// Whether a column holds times of day, and the analysis does not read it as such.
fn has_unread_times(imported: &Imported, analysis: &Analysis) -> bool {
    tables(imported, analysis).any(|filled @ (_, table)| {
        let mut columns = fields(filled).into_iter().enumerate();
        columns.any(|(column, field)| {
            field.is_none_or(|field| !matches!(field.kind, Kind::Date))
                && holds(table, column, is_written_as_time)
        })
    })
}

/// Whether pasted text is a whole table with its header, or a circuit, rather than some cells.
pub fn looks_like_table(text: &str, analyses: &[&'static Analysis]) -> bool {
    let start = &text[..text.floor_char_boundary(20_000)];
    let source = Source::new("", start);
    let file = File::whole(0, &source);
    let start = start.replace('\r', "");
    let is_table = |&analysis: &&'static Analysis| {
        let recogniser = Recogniser::new(analysis);
        let Ok((grid, _)) = delimited::read(&start, &file, &recogniser) else {
            return false;
        };
        let found = recogniser.recognise("", &grid, &source.options);
        found.is_some_and(|found| found.fit.known - found.fit.guessed >= 2)
    };
    text.trim().contains('\n') && (opendss::is_script(&file) || analyses.iter().any(is_table))
}
