//! A plan as a report.

use gridrel_core::diagnostic::Log;
use gridrel_core::drawing::Drawing;
use gridrel_core::msg;
use gridrel_core::report::Report;
use gridrel_models::feeder::plan::Measure;
use gridrel_models::feeder::zones;

use super::appraisal::{Appraisal, Evaluated};
use super::request::Request;
use super::search::Found;
use super::{caveats, charts, summary, tables, works};
use crate::feeder::basis::Grounds;
use crate::feeder::{self, Shown, damage, planned};
use crate::headline;

/// `savings` is by section, or empty.
pub fn build(request: &Request, found: &Found, savings: Vec<Option<f64>>, log: &mut Log) -> Report {
    let feeder = &request.feeder;
    let before = Evaluated::of(request, &works::variant(request, &[]));
    let variant = works::variant(request, &Vec::from_iter(found.measures()));
    let mut after = Evaluated::of(request, &variant);
    after.compared.label = msg!("found-layout-name");
    let shown = Shown {
        feeder,
        name: request.start_name(),
        layout: variant.layout(),
        variant: &variant,
        practice: request.practice,
        evaluation: after.evaluation.clone(),
        target_min: request.target_min(),
    };
    let grounds = Grounds::of(&shown, request.settings);
    // A plan is only as real as the layout that it starts from.
    let is_unreal = before.compared.unreal(feeder, &grounds).is_some();
    if is_unreal {
        after.compared.too_long = None;
        feeder::summary::warn_if_too_long(feeder, &before.compared, &grounds, log);
    }
    feeder::summary::log_caveats(&shown, std::slice::from_ref(&after.compared), &grounds, log);
    let plan = Appraisal::new(request, found, &before, &after);
    caveats::log(&plan, log);

    let mut report = Report {
        summary: summary::sentences(&plan, &shown, &grounds),
        met: Some(plan.meets_target()),
        figures: plan.figures(),
        drawing: Some(draw(&shown, found, savings)),
        charts: charts::all(&plan),
        tables: tables::all(&plan),
        formulas: caveats::formulas(&plan),
        assumptions: caveats::assumptions(request),
        ..Report::default()
    };
    report.tables.extend(feeder::ranking::outlets(feeder));
    report
        .formulas
        .extend(feeder::summary::formulas(&request.practice));
    report
        .assumptions
        .extend(feeder::summary::assumptions(&shown));
    damage::add_to(
        &mut report,
        &shown,
        after.damage.as_ref(),
        request.settings,
        log,
    );
    planned::add_to(&mut report, feeder, after.planned.as_ref());
    grounds.add_to(&mut report, &shown, is_unreal);
    headline::keep_first(&mut report.figures, &plan.headlines());
    if feeder.layouts.names.len() > 1 {
        report.views.push(feeder.layouts.view(request.start_name()));
    }
    if !plan.works.is_empty() {
        report.handovers.push(works::handover(request, &plan.works));
    }
    report
}

/// Marks the sections that get a device or an indicator.
fn draw(shown: &Shown, found: &Found, savings: Vec<Option<f64>>) -> Drawing {
    let zones = zones(&shown.feeder.network, shown.layout, &shown.evaluation);
    let mut drawing = feeder::drawing::draw(shown, &zones, None);
    drawing.is_editable = false;
    for measure in found.measures() {
        if let Measure::Device { section, .. } | Measure::Indicator { section } = measure {
            drawing.sections[section].is_proposed = true;
        }
    }
    for (section, saving) in drawing.sections.iter_mut().zip(savings) {
        section.saving = saving;
    }
    drawing
}
