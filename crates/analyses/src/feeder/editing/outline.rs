//! What an edit must know of the study, found without running the whole analysis.

use gridrel_core::diagnostic::Log;
use gridrel_core::drawing::Drawing;
use gridrel_core::input::Input;
use gridrel_core::report::{Figure, Report};
use gridrel_core::spec::Analysis;
use gridrel_core::text::{Format, Lang, Msg};
use gridrel_core::{Study, msg};

use super::grid::Grid;
use super::{Editor, Target};
use crate::feeder::network::Feeder;
use crate::feeder::skipped::Skipped;
use crate::feeder::spec::*;
use crate::feeder::{FEEDER, calibration, drawing};
use crate::{bad_rows, positions};

/// A saving is worked out while the pointer waits, so only for a study of at most so many rows.
const MAX_ROWS_FOR_SAVING: usize = 2000;
/// The same where a tie has a limit, which is much dearer.
const MAX_LIMITED_FOR_SAVING: usize = 300;

const OUTLINE: Analysis = Analysis {
    run: run_outline,
    ..FEEDER
};
const SAIDI: Analysis = Analysis {
    run: run_saidi,
    ..FEEDER
};

fn run(analysis: &'static Analysis, study: &Study, log: &mut Log) -> Option<Report> {
    let skipped = Skipped::of(study, log);
    let study = skipped.as_ref().map_or(study, |it| &it.rest);
    let input = Input::read(analysis, study, &(), log)?;
    bad_rows::run(analysis, input, log)
}

fn run_outline(input: &Input, log: &mut Log) -> Option<Report> {
    let feeder = Feeder::read(input, false, log)?;
    let chosen = (feeder.layouts).chosen(&input.settings, &mut Log::default());
    let chosen = chosen.unwrap_or(0);
    let name = feeder.layouts.names.get(chosen);
    Some(Report {
        drawing: Some(drawing::outline(&feeder, &feeder.layout(chosen), name)),
        views: vec![feeder.layouts.view(name)],
        ..Report::default()
    })
}

fn run_saidi(input: &Input, log: &mut Log) -> Option<Report> {
    let mut feeder = Feeder::read(input, false, log)?;
    let is_limited = feeder.ties.iter().any(|tie| tie.limit.is_some());
    if is_limited && feeder.order.len() > MAX_LIMITED_FOR_SAVING {
        return None;
    }
    let settings = &input.settings;
    let practice = practice(settings, INDICATOR_MODEL.of_settings(settings));
    calibration::apply(&mut feeder, input, &practice, log)?;
    let variant = feeder.variant(feeder.layouts.chosen(settings, log)?);
    let saidi_min = variant.evaluate(&practice).indices.saidi_min();
    Some(Report {
        figures: vec![Figure::new(SAIDI_MIN.key, Format::Plain, saidi_min)],
        ..Report::default()
    })
}

/// The outline of a study that lacks nothing but customers, with a stand-in for them.
fn without_customers(study: &Study) -> Option<Report> {
    let mut study = study.clone();
    let mut sections = Grid::of(&study, &SECTIONS, Lang::En);
    let first = sections.rows().next()?;
    if !["", "0"].contains(&sections.cell(first, &CUSTOMERS)) {
        return None;
    }
    sections.set(first, &CUSTOMERS, "1");
    sections.save(&mut study);
    run(&OUTLINE, &study, &mut Log::default())
}

/// The sections and ties, with no results and no positions.
pub fn outline(study: &Study) -> Result<Drawing, Msg> {
    let report = run(&OUTLINE, study, &mut Log::default()).or_else(|| without_customers(study));
    (report.and_then(|it| it.drawing)).ok_or(msg!("draw-mend-first"))
}

/// For a feeder that has no customers yet: a report of its diagram alone.
pub fn sketch(study: &Study) -> Option<Report> {
    let mut report = without_customers(study)?;
    let drawing = report.drawing.as_mut()?;
    for section in &mut drawing.sections {
        (section.customers, section.loaded) = (0.0, false);
    }
    positions::arrange(drawing);
    Some(report)
}

/// SAIDI of the layout on show with a recloser on that section, just as the analysis would give
/// it. `None` for a study so large that the answer would be slow.
pub fn saidi_with_recloser(study: &Study, section: &str) -> Option<f64> {
    if study.table(SECTIONS.key)?.rows.len() > MAX_ROWS_FOR_SAVING {
        return None;
    }
    let mut study = study.clone();
    let mut editor = Editor::new(&mut study, Lang::En, Target::Trial);
    editor.set_device(section, "recloser").ok()?;
    run(&SAIDI, &study, &mut Log::default())?.figure(SAIDI_MIN.key)
}
