//! Where an outcome goes: standard output, standard error and `--out`.

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::time::SystemTime;

use gridrel_study::diagnostic::{Diagnostic, Place, Severity};
use gridrel_study::diagram::Overlay;
use gridrel_study::export::gis::{self, GisFormat};
use gridrel_study::export::{delimited, html, json, plain, xlsx};
use gridrel_study::report::Report;
use gridrel_study::saved::project;
use gridrel_study::text::Msg;
use gridrel_study::{Outcome, Study, analyses, msg};

use crate::arguments::{Call, Origin};

const PICTURE_WIDTH_PX: u32 = 900;
const DIAGRAM: &str = "diagram";

#[derive(Clone, Copy)]
pub enum FileKind {
    Project,
    Json,
    Csv,
    Xlsx,
    Html,
    Svg,
    Gis(GisFormat),
}

impl FileKind {
    pub fn of(path: &str) -> Option<Self> {
        let kinds = [
            (project::EXTENSION, Self::Project),
            (".json", Self::Json),
            (".csv", Self::Csv),
            (".xlsx", Self::Xlsx),
            (".html", Self::Html),
            (".htm", Self::Html),
            (".svg", Self::Svg),
            (".geojson", Self::Gis(GisFormat::GeoJson)),
            (".kml", Self::Gis(GisFormat::Kml)),
        ];
        kinds
            .into_iter()
            .find(|(extension, _)| path.to_lowercase().ends_with(extension))
            .map(|(_, kind)| kind)
    }
}

/// Whether anything that the call writes shows the diagram.
pub fn has_drawing(call: &Call) -> bool {
    matches!(
        call.out,
        Some((_, FileKind::Html | FileKind::Svg | FileKind::Gis(_)))
    )
}

pub fn print(call: &Call, outcome: &Outcome, link: Option<&str>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    if call.json {
        json::write(outcome, call.lang, &mut out)?;
        writeln!(out)?;
        return out.flush();
    }
    match (link, &outcome.report) {
        (Some(link), _) => writeln!(out, "{link}")?,
        (None, Some(report)) => write!(
            out,
            "{}",
            plain::report(&outcome.analysis, report, call.lang)
        )?,
        (None, None) => {}
    }
    out.flush()?;
    for diagnostic in &outcome.diagnostics {
        let line = match analyses::find(&outcome.analysis) {
            Some(analysis) => plain::diagnostic_of(analysis, diagnostic, call.lang),
            None => plain::diagnostic(diagnostic, call.lang),
        };
        writeln!(io::stderr(), "{line}")?;
    }
    Ok(())
}

/// Returns the file that was written. A refused study can still be written in the two forms that
/// hold its tables, so that what was read can be mended.
pub fn write_file<'a>(
    call: &'a Call,
    study: &Study,
    outcome: &mut Outcome,
) -> Result<Option<&'a Path>, Msg> {
    let (Some((path, kind)), Some(analysis)) = (&call.out, analyses::find(&study.analysis)) else {
        return Ok(None);
    };
    let lang = call.lang;
    let file = path.to_string_lossy();
    let unwritten = |error: io::Error| {
        msg!(
            "unwritten-file",
            file = file.as_ref(),
            detail = error.to_string()
        )
    };
    let bytes = match (kind, &outcome.report) {
        (_, None) if study.tables.is_empty() => return Ok(None),
        (FileKind::Project, _) => project::write(study).into(),
        (FileKind::Xlsx, _) => xlsx::write(analysis, study, outcome, lang)?,
        (_, None) => return Ok(None),
        (FileKind::Html, Some(_)) => {
            html::write_by(&byline(call), analysis, study, outcome, lang).into()
        }
        (FileKind::Csv, Some(report)) => csv(call, report)?.into(),
        (FileKind::Gis(format), Some(report)) => {
            let map = gis::write(analysis, study, report, *format, lang)?;
            let warning = |why| Diagnostic::new(Severity::Warning, Place::NOWHERE, why);
            let warnings = map.warnings.into_iter().map(warning);
            outcome.diagnostics.extend(warnings);
            map.text.into()
        }
        (FileKind::Svg, Some(report)) => {
            picture(call, report, &Overlay::of(analysis, study, report))?.into()
        }
        (FileKind::Json, Some(_)) => {
            let mut bytes = Vec::new();
            json::write(outcome, lang, &mut bytes).map_err(unwritten)?;
            bytes
        }
    };
    if is_an_input(call, path) {
        return Err(msg!("out-is-input", file = file.as_ref()));
    }
    std::fs::write(path, bytes).map_err(unwritten)?;
    Ok(Some(path))
}

/// The date is today's in UTC, unless the call gives one.
fn byline(call: &Call) -> html::Byline {
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
    let today = || call.lang.date(now.as_secs() as i64);
    let date = call.date.clone().unwrap_or_else(today);
    html::Byline::new(&call.author, &date)
}

/// Writing results over the user's own table would lose it.
fn is_an_input(call: &Call, out: &Path) -> bool {
    let Origin::Files {
        paths, analysis, ..
    } = &call.origin
    else {
        return false;
    };
    let Ok(out) = out.canonicalize() else {
        return false;
    };
    // Any GIS file in a folder is read as a layer.
    let is_table = gridrel_study::import::is_named_for(analysis, &out.to_string_lossy())
        || (matches!(call.out, Some((_, FileKind::Gis(_)))) && !is_our_map(&out));
    paths
        .iter()
        .filter_map(|path| path.canonicalize().ok())
        .any(|path| path == out || (is_table && out.parent() == Some(&path)))
}

fn is_our_map(path: &Path) -> bool {
    let text = std::fs::read_to_string(path).unwrap_or_default();
    text.contains("\n\"gridrel\":") || text.contains("<Data name=\"gridrel\">")
}

fn csv(call: &Call, report: &Report) -> Result<String, Msg> {
    let Some(name) = &call.only_table else {
        return Ok(delimited::report_csv(report, call.lang));
    };
    let unknown = || {
        msg!(
            "no-such-result",
            name = name,
            names = Msg::names(report.tables.iter().map(|table| &table.key))
        )
    };
    Ok(delimited::result_csv(
        report.table(name).ok_or_else(unknown)?,
        call.lang,
    ))
}

/// The diagram or the chart that `--table` names; by default, the first there is.
fn picture(call: &Call, report: &Report, overlay: &Overlay) -> Result<String, Msg> {
    let names = report
        .drawing
        .iter()
        .map(|_| DIAGRAM)
        .chain(report.charts.iter().map(|chart| chart.key.as_str()));
    let name = call
        .only_table
        .as_deref()
        .or(names.clone().next())
        .unwrap_or("");
    if name == DIAGRAM
        && let Some(svg) = html::overlaid_diagram(report, overlay, PICTURE_WIDTH_PX, call.lang)
    {
        return Ok(svg);
    }
    match report.charts.iter().find(|chart| chart.key == name) {
        Some(chart) => Ok(chart.svg(call.lang, PICTURE_WIDTH_PX)),
        None => Err(msg!(
            "no-such-result",
            name = name,
            names = Msg::names(names)
        )),
    }
}
