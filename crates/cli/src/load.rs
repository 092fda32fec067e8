//! From the paths and options of a call to a study.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use gridrel_study::diagnostic::{Diagnostic, Place, Severity};
use gridrel_study::export::reference::example_title;
use gridrel_study::import::{self, Imported, Opened, Source};
use gridrel_study::input::Settings;
use gridrel_study::saved::{link, project};
use gridrel_study::spec::{Analysis, Example};
use gridrel_study::text::Msg;
use gridrel_study::{Study, analyses, fix, msg};

use crate::arguments::{Call, Origin};
use crate::disk::{files_in, name_of, named_by_script, read};

const SOURCES: &str = "sources";

pub fn load(call: &Call) -> Opened {
    let mut opened = read_origin(call).unwrap_or_else(|why| {
        let key = match &call.origin {
            Origin::Files { analysis, .. } => analysis.key,
            Origin::Saved(_) => "",
        };
        let mut refused = of_study(Study::new(key));
        refused.imported.diagnostics.push(refusal(why));
        refused
    });
    let has_map = opened.map.is_some();
    let loaded = &mut opened.imported;
    if !has_map && !loaded.is_refused() && call.directions.is_about_map() {
        let warning = Diagnostic::new(Severity::Warning, Place::NOWHERE, msg!("options-need-map"));
        loaded.diagnostics.push(warning);
    }
    if let Some(analysis) = analyses::find(&loaded.study.analysis) {
        apply_settings(analysis, call, has_map, loaded);
        apply_table_options(call, loaded);
    }
    opened
}

fn read_origin(call: &Call) -> Result<Opened, Msg> {
    match &call.origin {
        Origin::Saved(argument) => Ok(of_study(saved(argument)?)),
        Origin::Files {
            analysis,
            paths,
            example,
        } => {
            let is_asked = |known: &&Example| Some(known.key) == example.as_deref();
            let Some(example) = analysis.examples.iter().find(is_asked) else {
                return files(analysis, paths, call);
            };
            let mut study = import::example_in(call.lang, analysis, example);
            study.name = example_title(analysis, example.key, call.lang);
            match call.directions.apply_to(analysis, &mut study).first() {
                Some(header) => Err(msg!("no-such-header", header = header)),
                None => Ok(of_example(study, example, call)),
            }
        }
    }
}

/// A reader is told where the example comes from, as in the page.
fn of_example(study: Study, example: &Example, call: &Call) -> Opened {
    let label = (call.lang).scoped_label("example", &study.analysis, example.key);
    let mut opened = of_study(study);
    if let Some(help) = label.help.filter(|_| !call.json) {
        let note = Diagnostic::new(Severity::Note, Place::NOWHERE, Msg::verbatim(help));
        opened.imported.diagnostics.push(note);
    }
    opened
}

fn of_study(study: Study) -> Opened {
    Imported {
        study,
        ..Imported::default()
    }
    .into()
}

fn refusal(why: Msg) -> Diagnostic {
    Diagnostic::new(Severity::Error, Place::NOWHERE, why)
}

fn apply_settings(analysis: &Analysis, call: &Call, has_map: bool, loaded: &mut Imported) {
    for (key, value) in &call.settings {
        let key = Settings::key_for(analysis, key);
        // The import has added these to the sources that the map marks.
        if has_map && key == SOURCES {
            continue;
        }
        // An empty value restores a default, but must not hide a mistyped key.
        let is_known = analysis.all_settings().any(|field| field.key == key);
        let is_mistyped = value.is_empty() && !is_known;
        loaded
            .study
            .set(&key, if is_mistyped { " " } else { value });
        loaded
            .setting_rows
            .retain(|(from_file, _)| *from_file != key);
    }
}

fn apply_table_options(call: &Call, loaded: &mut Imported) {
    for table in loaded.study.tables.iter_mut().map(Arc::make_mut) {
        table.decimal = call.decimal.or(table.decimal);
        table.dates = call.dates.or(table.dates);
    }
    if call.directions.skip_bad_rows {
        loaded.study.set(fix::SKIP_BAD_ROWS.key, "yes");
    }
    if !loaded.is_refused() {
        for element in &call.open {
            if let Err(why) = fix::open(&mut loaded.study, element) {
                loaded.diagnostics.push(refusal(why));
            }
        }
        if call.limit_ties {
            let before = loaded.study.clone();
            fix::Fix::AcceptSuggestedLimits.apply(&mut loaded.study);
            if loaded.study == before {
                let message = msg!("no-limits-suggested");
                let warning = Diagnostic::new(Severity::Warning, Place::NOWHERE, message);
                loaded.diagnostics.push(warning);
            }
        }
    }
}

fn saved(argument: &OsStr) -> Result<Study, Msg> {
    let path = Path::new(argument);
    let text = argument.to_string_lossy();
    if !path.exists() && (link::is_link(&text) || text.contains("://") || text.contains('#')) {
        return link::read(&text);
    }
    let bytes = read(path)?;
    match std::str::from_utf8(&bytes) {
        Ok(text) if link::is_link(text) => link::read(text),
        _ => project::read(&bytes),
    }
}

fn files(analysis: &'static Analysis, paths: &[PathBuf], call: &Call) -> Result<Opened, Msg> {
    let mut sources = Vec::new();
    let mut skipped = Vec::new();
    for path in paths {
        let incidental = path.is_dir();
        let files = if incidental {
            files_in(path)?
        } else {
            vec![path.clone()]
        };
        for file in files {
            match read(&file) {
                Ok(bytes) => sources.push(Source {
                    incidental,
                    options: call.reading.clone(),
                    ..Source::new(&name_of(&file), bytes)
                }),
                Err(why) if incidental && !import::is_named_for(analysis, &name_of(&file)) => {
                    skipped.push(why)
                }
                Err(why) => return Err(why),
            }
        }
    }
    if let Some(saved) = sources
        .iter()
        .find(|source| !source.incidental && project::is_project(&source.name, &source.bytes))
    {
        return Err(msg!("project-needs-run", file = &saved.name));
    }
    // A map is joined with its sources known.
    let mut directions = call.directions.clone();
    let is_sources = |(key, _): &&(String, String)| Settings::key_for(analysis, key) == SOURCES;
    if let Some((_, nodes)) = call.settings.iter().rfind(is_sources) {
        directions.add_source_node(nodes);
    }
    let mut opened = import::open(analysis, &sources, &directions, &named_by_script);
    for why in skipped {
        let message = msg!("skipped-unreadable", why = why);
        let note = Diagnostic::new(Severity::Note, Place::NOWHERE, message);
        opened.imported.diagnostics.push(note);
    }
    Ok(opened)
}
