//! A plan as a report. Its figures come from evaluating the plan as the `feeder` analysis would,
//! not from the search.

use gridrel_core::diagnostic::Log;
use gridrel_core::drawing::Drawing;
use gridrel_core::handover::{Cargo, Handover};
use gridrel_core::layouts::{AUTOMATIC, RECLOSER};
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report, ResultTable};
use gridrel_core::text::Format;
use gridrel_models::feeder::placement::{Answer, Objective, Plan};
use gridrel_models::feeder::{IndicatorModel, zones};

use super::{Miss, Request, charts, summary};
use crate::feeder::basis::Grounds;
use crate::feeder::network::Feeder;
use crate::feeder::spec::*;
use crate::feeder::{self, Compared, FEEDER, Shown, compare, damage, planned};

/// A device to add, as the `layouts` table names it, and the node at which it stands.
struct NewDevice<'a> {
    element: &'a str,
    device: &'static str,
    node: &'a str,
}

pub(super) fn build(
    request: &Request,
    answer: Result<&Answer, Miss>,
    savings: Option<Vec<Option<f64>>>,
    log: &mut Log,
) -> Report {
    let feeder = request.feeder;
    let practice = request.practice;
    let target_min = request.settings.number(&TARGET);
    let plan = answer.map(|answer| answer.plan.clone()).unwrap_or_default();
    let layout = plan.applied_to(&request.start);
    let start = feeder.variant_of(request.start.clone());
    let variant = feeder.variant_of(layout);
    let (mut before, evaluation) = compare(feeder, request.start_name, &start, &practice);
    before.damage_per_year =
        damage::of(feeder, &start, &practice, &evaluation).map(|it| it.per_year);
    before.planned = planned::of(feeder, &start).map(|it| it.indices);
    let (after, evaluation) = compare(feeder, request.start_name, &variant, &practice);
    let damage = damage::of(feeder, &variant, &practice, &evaluation);
    let planned = planned::of(feeder, &variant);
    let after = Compared {
        label: msg!("found-layout-name"),
        damage_per_year: damage.as_ref().map(|it| it.per_year),
        planned: planned.as_ref().map(|it| it.indices),
        is_thinned: after.is_thinned || planned.as_ref().is_some_and(|it| it.is_thinned),
        ..after
    };
    let shown = Shown {
        feeder,
        name: request.start_name,
        layout: variant.layout(),
        variant: &variant,
        practice,
        evaluation,
        target_min,
    };
    let grounds = Grounds::of(&shown, request.settings);
    // A plan is only as real as the layout that it starts from.
    let unreal = before.unreal(feeder, &grounds);
    let after = Compared {
        too_long: after.too_long.clone().filter(|_| unreal.is_none()),
        ..after
    };
    if unreal.is_some() {
        feeder::summary::warn_if_too_long(feeder, &before, &grounds, log);
    }
    feeder::summary::log_caveats(&shown, std::slice::from_ref(&after), &grounds, log);
    let objective = request.objective.of(&after.indices);
    let cost = request.prices.of(&plan);
    let saved_kwh = shown.if_loaded(before.indices.ens_kwh - after.indices.ens_kwh);
    let payback = saved_kwh
        .map(|kwh| cost / (kwh * request.settings.number(&KWH_PRICE)))
        .filter(|years| years.is_finite() && *years > 0.0);
    summary::log_caveats(request, answer, payback.is_some(), log);

    let devices = new_devices(feeder, &plan);
    let count = |key: &str, of: &[usize]| Figure::new(key, Format::WHOLE, of.len() as f64).minor();
    let mut report = Report {
        summary: summary::sentences(request, answer, &before, &after, payback, &grounds),
        met: Some(after.saidi_min() <= target_min),
        figures: vec![
            Figure::new("saidi_min", Format::Plain, after.indices.saidi_min()),
            Figure::new("saifi", Format::Plain, after.indices.saifi()),
            Figure::new(
                "ens_kwh",
                Format::Plain,
                shown.if_loaded(after.indices.ens_kwh),
            ),
            Figure::new("cost", Format::WHOLE, cost),
            Figure::new("payback_years", Format::Fixed(1), payback),
            Figure::flag(
                "proven_optimal",
                answer.is_ok_and(|answer| answer.is_proven),
            ),
            count("reclosers", &plan.reclosers),
            count("automatic_ties", &plan.ties),
            count("indicators", &plan.indicators),
            Figure::new("objective", Format::Plain, objective).minor(),
            Figure::flag("meets_target", after.saidi_min() <= target_min).minor(),
        ],
        drawing: Some(draw(&shown, &plan, savings.unwrap_or_default(), objective)),
        tables: vec![devices_table(&devices), curve_table(request, answer.ok())],
        formulas: vec![
            if feeder.network.is_plain() {
                msg!("formula-placement")
            } else {
                msg!("formula-placement-full")
            },
            msg!("formula-payback"),
        ],
        assumptions: vec![
            msg!("assume-devices-stay"),
            match practice.indicator_model {
                IndicatorModel::Published => msg!("assume-published-model"),
                IndicatorModel::Expected => msg!("assume-expected-model"),
            },
        ],
        ..Report::default()
    };
    report.formulas.extend(feeder::summary::formulas(&practice));
    report
        .assumptions
        .extend(feeder::summary::assumptions(feeder));
    if let Ok(answer) = answer {
        report.charts = charts::curves(request, answer);
    }
    damage::add_to(&mut report, &shown, damage.as_ref(), request.settings, log);
    if let Some((was, now)) = before.damage_per_year.zip(after.damage_per_year) {
        let saved = Figure::new("damage_saved_per_year", Format::WHOLE, was - now);
        report.figures.push(saved.minor());
    }
    planned::add_to(&mut report, feeder, planned.as_ref());
    grounds.add_to(&mut report, &shown, unreal.is_some());
    if feeder.layouts.names.len() > 1 {
        report.views.push(feeder.layouts.view(request.start_name));
    }
    if !devices.is_empty() {
        report
            .handovers
            .push(handover(request.start_name, &devices));
    }
    report
}

/// Marks the plan's devices, and gives each section's saving as a share of the `objective`.
fn draw(shown: &Shown, plan: &Plan, savings: Vec<Option<f64>>, objective: f64) -> Drawing {
    let zones = zones(&shown.feeder.network, shown.layout, &shown.evaluation);
    let mut drawing = feeder::drawing::draw(shown, &zones, None);
    drawing.is_editable = false;
    for &section in plan.reclosers.iter().chain(&plan.indicators) {
        drawing.sections[section].is_proposed = true;
    }
    if objective > 0.0 {
        for (section, saving) in drawing.sections.iter_mut().zip(savings) {
            section.saving = saving.map(|saving| saving / objective);
        }
    }
    drawing
}

fn new_devices<'a>(feeder: &'a Feeder, plan: &Plan) -> Vec<NewDevice<'a>> {
    let on_section = |section: usize, device: &'static str| NewDevice {
        element: feeder.id(section),
        device,
        node: feeder.nodes.get(feeder.order[section].supply),
    };
    let mut devices = Vec::new();
    for &section in &plan.reclosers {
        devices.push(on_section(section, RECLOSER.key));
    }
    for &tie in &plan.ties {
        let tie = &feeder.ties[tie];
        devices.push(NewDevice {
            element: &tie.id,
            device: AUTOMATIC.key,
            node: tie.nodes[0].map_or("", |node| feeder.nodes.get(node)),
        });
    }
    for &section in &plan.indicators {
        devices.push(on_section(section, ADD_INDICATOR.key));
    }
    devices
}

/// Keeps the plan as a layout of the `feeder` analysis.
fn handover(start: &str, devices: &[NewDevice]) -> Handover {
    let changes = devices
        .iter()
        .map(|new| [new.element.into(), new.device.into()])
        .collect();
    Handover {
        label: msg!("keep-as-layout"),
        to: FEEDER.key.into(),
        cargo: Cargo::Layout {
            start: start.into(),
            changes,
        },
    }
}

fn devices_table(devices: &[NewDevice]) -> ResultTable {
    ResultTable::of("devices", devices)
        .name("element", |new| new.element)
        .word("device", |new| new.device)
        .name("from", |new| new.node)
        .done()
}

fn curve_table(request: &Request, answer: Option<&Answer>) -> ResultTable {
    let format = match request.objective {
        Objective::Saidi => Format::Fixed(1),
        Objective::Saifi => Format::Fixed(3),
        Objective::Ens => Format::WHOLE,
    };
    let steps = answer.map(|answer| answer.curve.as_slice());
    ResultTable::of("curve", steps.unwrap_or_default())
        .number("reclosers", Format::WHOLE, |step| step.reclosers as f64)
        .number("objective", format, |step| step.objective)
        .flag("proven_optimal", |step| step.is_proven)
        .number("automatic_ties", Format::WHOLE, |step| step.ties as f64)
        .number("indicators", Format::WHOLE, |step| step.indicators as f64)
        .number("cost", Format::WHOLE, |step| request.cost_of(step))
        .done()
}
