//! The report on a fitted life curve.

use gridrel_core::chart::{Axis, Chart, Series, Tone};
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::handover::{Cargo, Handover};
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report, ResultTable};
use gridrel_core::text::{Format, Msg, human};
use gridrel_models::life::{Fit, Lifetime, Step, Weibull, kaplan_meier_of_groups};

use super::curve;
use crate::rates::cell_text;
use crate::risk::{self, RISK};

const MAX_STEPS_DRAWN: usize = 300;

pub fn build(fit: &Fit, units: &[(Lifetime, usize)], confidence: f64, log: &mut Log) -> Report {
    let steps = kaplan_meier_of_groups(units);
    let oldest = curve::oldest(units);
    let mean = fit.law.mean();
    if mean > oldest {
        log.note(
            Place::NOWHERE,
            msg!("life-extrapolated", oldest = human::years(oldest)),
        );
    }
    let b10 = fit.law.quantile(0.1);
    if units.iter().all(|(unit, _)| unit.entry > b10) {
        log.note(Place::NOWHERE, msg!("life-youth-unseen"));
    }
    if !mean.is_finite() || !fit.scale_bounds[1].is_finite() {
        log.warn(Place::NOWHERE, msg!("life-unbounded"));
    }
    Report {
        figures: figures(fit, curve::count(units), curve::failures(units)),
        charts: charts(fit.law, &steps, oldest),
        tables: vec![survival_table(fit, &steps), laws_table(fit)],
        formulas: vec![
            msg!("formula-weibull"),
            msg!(
                "formula-weibull-bounds",
                confidence = Format::Percent.of(confidence)
            ),
            msg!("formula-replacement"),
        ],
        assumptions: vec![msg!("assume-one-population"), msg!("assume-censoring")],
        handovers: vec![handover_to_risk(msg!("use-curve-in-risk"), fit.law)],
        ..Report::default()
    }
}

/// Sets the wear-out curve of the `risk` analysis, and clears its curve of early failures.
pub fn handover_to_risk(label: Msg, law: Weibull) -> Handover {
    let mut settings = vec![
        (risk::SHAPE.key.into(), cell_text(law.shape)),
        (risk::SCALE.key.into(), cell_text(law.scale)),
    ];
    for field in risk::EARLY {
        settings.push((field.key.into(), String::new()));
    }
    Handover {
        label,
        to: RISK.key.into(),
        cargo: Cargo::Settings(settings),
    }
}

fn figures(fit: &Fit, units: usize, failures: usize) -> Vec<Figure> {
    let rough = |key: &str, value: f64| Figure::new(key, Format::Rough, value);
    vec![
        rough("b10_years", fit.law.quantile(0.1)),
        rough("mean_life_years", fit.law.mean()),
        rough("shape", fit.law.shape).minor(),
        rough("scale_years", fit.law.scale).minor(),
        rough("shape_low", fit.shape_bounds[0]).minor(),
        rough("shape_high", fit.shape_bounds[1]).minor(),
        rough("scale_low_years", fit.scale_bounds[0]).minor(),
        rough("scale_high_years", fit.scale_bounds[1]).minor(),
        Figure::new("units", Format::WHOLE, units as f64).minor(),
        Figure::new("failures", Format::WHOLE, failures as f64).minor(),
        Figure::new(
            "p_constant_rate",
            Format::Probability,
            fit.p_of_constant_rate(),
        )
        .minor(),
        Figure::new("log_likelihood", Format::Fixed(2), fit.log_likelihood).minor(),
    ]
}

struct FittedLaw {
    key: &'static str,
    law: Weibull,
    log_likelihood: f64,
    parameters: f64,
}

fn laws_table(fit: &Fit) -> ResultTable {
    let weibull = FittedLaw {
        key: "weibull",
        law: fit.law,
        log_likelihood: fit.log_likelihood,
        parameters: 2.0,
    };
    let exponential = FittedLaw {
        key: "exponential",
        law: Weibull {
            shape: 1.0,
            scale: fit.constant_rate.recip(),
        },
        log_likelihood: fit.constant_log_likelihood,
        parameters: 1.0,
    };
    ResultTable::of("laws", &[weibull, exponential])
        .word("law", |row| row.key)
        .number("shape", Format::Plain, |row| row.law.shape)
        .number("scale_years", Format::Plain, |row| row.law.scale)
        .number("log_likelihood", Format::Fixed(2), |row| row.log_likelihood)
        .number("aic", Format::Fixed(2), |row| {
            2.0 * (row.parameters - row.log_likelihood)
        })
        .done()
}

fn survival_table(fit: &Fit, steps: &[Step]) -> ResultTable {
    ResultTable::of("survival", steps)
        .number("age_years", Format::Plain, |step| step.age)
        .number("at_risk", Format::WHOLE, |step| step.at_risk as f64)
        .number("failures", Format::WHOLE, |step| step.failures as f64)
        .number("kaplan_meier", Format::Fixed(4), |step| step.survival)
        .number("fitted_survival", Format::Fixed(4), |step| {
            fit.law.survival(step.age)
        })
        .number("hazard_per_year", Format::Plain, |step| {
            fit.law.hazard(step.age)
        })
        .done()
}

pub fn age_axis() -> Axis {
    Axis::from_zero(Msg::field("life", "age_years"), Format::Plain)
}

/// The corners of the Kaplan–Meier curve, up to the oldest age.
fn staircase(steps: &[Step], oldest: f64) -> Vec<(f64, f64)> {
    let stride = steps.len().div_ceil(MAX_STEPS_DRAWN);
    let mut points = vec![(0.0, 1.0)];
    let mut survival = 1.0;
    // The stride is counted from the end, so that the last step is always drawn.
    for step in steps.iter().rev().step_by(stride).rev() {
        points.push((step.age, survival));
        survival = step.survival;
        points.push((step.age, survival));
    }
    points.push((oldest, survival));
    points
}

fn charts(law: Weibull, steps: &[Step], oldest: f64) -> Vec<Chart> {
    let observed = staircase(steps, oldest);
    let survival = vec![
        Series::line(Msg::field("life", "kaplan_meier"), Tone::Alert, observed),
        Series::of_function(
            Msg::field("life", "fitted_survival"),
            Tone::Main,
            oldest,
            |age| law.survival(age),
        ),
    ];
    let hazard = || Msg::field("life", "hazard_per_year");
    vec![
        Chart::lines(
            "survival",
            msg!("chart-survival"),
            [
                age_axis(),
                Axis::from_zero(msg!("axis-surviving"), Format::Fixed(3)),
            ],
            survival,
            Vec::new(),
        ),
        Chart::lines(
            "hazard",
            msg!("chart-hazard"),
            [age_axis(), Axis::from_zero(hazard(), Format::Plain)],
            vec![Series::of_function(hazard(), Tone::Main, oldest, |age| {
                law.hazard(age)
            })],
            Vec::new(),
        ),
    ]
}
