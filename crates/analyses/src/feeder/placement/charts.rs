//! Charts of the objective against the cost, and against the number of reclosers.

use gridrel_core::chart::{Axis, Chart, Lines, Plot, Series, Style, Tone};
use gridrel_core::msg;
use gridrel_core::text::{Format, Msg};
use gridrel_models::feeder::placement::Step;

use super::appraisal::Appraisal;
use super::measures::MeasureKind;
use super::spec::{Aim, Goal};
use crate::feeder::charts::targets;

/// With more, a point for each would only thicken the line.
const MAX_POINTS: usize = 40;

pub(super) fn all(plan: &Appraisal) -> Vec<Chart> {
    let mut charts = Vec::new();
    if plan.request.goal == Goal::Count && !plan.found.curve.is_empty() {
        charts.push(curve(plan));
    }
    charts.extend(frontier(plan));
    charts
}

fn series(name: Msg, style: Style, tone: Tone, points: Vec<(f64, f64)>) -> Series {
    Series {
        name,
        style,
        tone,
        points,
    }
}

/// `None` if nothing is known but the network as it is.
fn frontier(plan: &Appraisal) -> Option<Chart> {
    let points = Some(plan.frontier()).filter(|points| points.len() > 1)?;
    let mut all = Vec::new();
    if points.len() <= MAX_POINTS {
        all.push(series(
            msg!("legend-other-plans"),
            Style::Points,
            Tone::Main,
            points.clone(),
        ));
    }
    all.insert(
        0,
        series(msg!("legend-frontier"), Style::Line, Tone::Main, points),
    );
    let title = plan.request.money.axis(Msg::field("placement", "cost"));
    let x = Axis::from_zero(title, plan.money_format());
    let title = msg!("chart-cost", index = plan.request.aim.name());
    Some(Chart::new(
        "frontier",
        title,
        lines(plan, x, all, plan.cost),
    ))
}

fn curve(plan: &Appraisal) -> Chart {
    let curve = &plan.found.curve;
    let points = |is_wanted: fn(&Step) -> bool| {
        let steps = curve.iter().filter(|step| is_wanted(step));
        steps
            .map(|it| (it.reclosers as f64, it.objective))
            .collect()
    };
    let lacks_indicators =
        plan.count(MeasureKind::Indicator) > 0 && curve.iter().all(|it| it.indicators == 0);
    let name = if lacks_indicators {
        msg!("legend-without-indicators")
    } else {
        msg!("legend-best-for-count")
    };
    let mut all = vec![series(name, Style::Line, Tone::Main, points(|_| true))];
    if curve.len() <= MAX_POINTS {
        let proven = points(|step| step.is_proven);
        let others = points(|step| !step.is_proven);
        all.push(series(
            msg!("legend-proven"),
            Style::Points,
            Tone::Main,
            proven,
        ));
        all.push(series(
            msg!("legend-best-found"),
            Style::Points,
            Tone::Quiet,
            others,
        ));
    }
    let x = Axis::from_zero(msg!("axis-reclosers"), Format::WHOLE);
    let own = plan.count(MeasureKind::Recloser) as f64;
    let title = msg!("chart-curve", index = plan.request.aim.name());
    Chart::new("curve", title, lines(plan, x, all, own))
}

/// Adds the target, and this plan at `own_x`.
fn lines(plan: &Appraisal, x: Axis, mut all: Vec<Series>, own_x: f64) -> Plot {
    let request = plan.request;
    let mut marks = Vec::new();
    if request.aim == Aim::SAIDI {
        marks = targets(request.target_min());
        marks.retain(|mark| mark.value == request.target_min());
    }
    let own = vec![(own_x, plan.objective())];
    all.push(series(
        msg!("legend-this-plan"),
        Style::Points,
        Tone::Alert,
        own,
    ));
    all.retain(|series| !series.points.is_empty());
    let y_title = match request.aim {
        Aim::Damage => request.money.axis(request.aim.name()),
        Aim::Index(_) => Msg::field("feeder", request.aim.figure_key()),
    };
    Plot::Lines(Lines {
        x,
        y: Axis::from_zero(y_title, Format::Plain),
        series: all,
        marks,
    })
}
