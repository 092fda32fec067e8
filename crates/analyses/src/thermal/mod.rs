//! The `thermal` analysis: the life of a cable's insulation under its load, and the rating for a
//! wanted life.

mod charts;
mod profile;
mod questions;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Settings};
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report};
use gridrel_core::spec::{Analysis, Field, Range, SettingGroup};
use gridrel_core::text::{Format, human};
use gridrel_core::units;
use gridrel_models::thermal::{Ageing, Insulation, rule_life_years};

use self::profile::{LOAD, Profile};
use crate::bad_rows;
use crate::example::example;

const BETA: Field = Field::number("beta", Range::between(-100.0, 1000.0)).default("2");
const VARIATION: Field = Field::number("variation", Range::between(0.0, 10.0))
    .units(units::SHARE)
    .default("0.25");
const RATED_A: Field = Field::number("rated_a", Range::POSITIVE).units(units::AMPERES);
const RATED_RISE: Field = Field::number("rated_rise_k", Range::between(0.1, 1000.0))
    .default("45")
    .rare();
const AGEING: Field = Field::number("ageing_per_k", Range::between(1e-6, 10.0))
    .default("0.0497")
    .rare();
const UNHEATED_LIFE: Field = Field::number("unheated_life_years", Range::between(1e-3, 1e9))
    .default("176")
    .rare();
const TIME_CONSTANT: Field = Field::number("time_constant_h", Range::between(1e-6, 1e6))
    .units(units::DURATION)
    .default("1")
    .rare();
const TARGET_LIFE: Field = Field::number("target_life_years", Range::between(1e-3, Range::HUGE));
const AGE: Field = Field::number("age_years", Range::NOT_NEGATIVE);
const CABLES: Field = Field::name("cables");

pub const THERMAL: Analysis = Analysis {
    key: "thermal",
    group: "cables",
    tables: &[&LOAD],
    settings: &[
        SettingGroup {
            key: "load",
            fields: &[&RATED_A, &BETA, &VARIATION],
        },
        SettingGroup {
            key: "questions",
            fields: &[&TARGET_LIFE, &AGE, &CABLES],
        },
        SettingGroup {
            key: "insulation",
            fields: &[&RATED_RISE, &AGEING, &UNHEATED_LIFE, &TIME_CONSTANT],
        },
        bad_rows::SETTINGS,
    ],
    presets: &[],
    examples: &[
        example!("thermal", "measured", "load", "settings"),
        example!("thermal", "paper", "settings"),
    ],
    run,
};

fn run(input: &Input, log: &mut Log) -> Option<Report> {
    let settings = &input.settings;
    let insulation = Insulation {
        rated_rise_k: settings.number(&RATED_RISE),
        ageing_per_k: settings.number(&AGEING),
        unheated_life_years: settings.number(&UNHEATED_LIFE),
    };
    let profile = Profile::read(input, log);
    log.passed()?;
    let mut beta = settings.number(&BETA);
    let mut variation = settings.number(&VARIATION);
    let mut margin = 1.0 + beta * variation;
    if let Some(profile) = &profile {
        margin = profile.rated_a / profile.mean_a;
        variation = profile.variation;
        beta = (margin - 1.0) / variation;
    }
    let ageing = Ageing {
        insulation,
        margin,
        variation,
    };
    if margin <= 0.0 || ageing.usual_rise_k() * insulation.ageing_per_k > 100.0 {
        let setting = if profile.is_some() { &RATED_A } else { &BETA };
        log.error(Place::setting(setting.key), msg!("rating-far-too-low"));
        return None;
    }
    if margin < 1.0 {
        log.warn(Place::NOWHERE, msg!("mean-above-rating"));
    }
    let mut report = build_report(&ageing, beta, settings, log);
    add_answer(&mut report, &ageing, profile.is_some(), settings, log);
    let mean_a = profile.as_ref().map(|profile| profile.mean_a);
    questions::add_target(&mut report, &ageing, settings, mean_a, log);
    if let Some(profile) = &profile {
        profile.add_to(&mut report, &insulation, settings, log);
    }
    questions::add_hazard(&mut report, &ageing, settings, log);
    Some(report)
}

/// Whether the insulation's constants have their default values, which are those of paper.
fn is_paper(settings: &Settings) -> bool {
    [&RATED_RISE, &AGEING, &UNHEATED_LIFE].iter().all(|field| {
        Some(settings.number(field)) == field.default.and_then(|text| text.parse().ok())
    })
}

fn build_report(ageing: &Ageing, beta: f64, settings: &Settings, log: &mut Log) -> Report {
    let variation = ageing.variation;
    let is_paper = is_paper(settings);
    let rule_applies = is_paper && (1.0..=3.0).contains(&beta) && (0.2..=0.3).contains(&variation);
    if !rule_applies {
        log.note(
            Place::NOWHERE,
            if variation > 0.0 {
                msg!("rule-out-of-range")
            } else {
                msg!("no-variation")
            },
        );
    }
    Report {
        figures: figures(ageing, beta),
        charts: charts::all(ageing, beta, settings.optional(&TARGET_LIFE)),
        tables: vec![charts::by_beta(ageing)],
        formulas: vec![
            msg!("formula-thermal-life"),
            msg!("formula-thermal-fluctuating"),
            msg!("formula-thermal-rule"),
            msg!("formula-thermal-step"),
        ],
        assumptions: vec![
            msg!("assume-normal-current"),
            msg!("assume-only-heat"),
            if is_paper {
                msg!("assume-paper")
            } else {
                msg!("assume-own-insulation")
            },
        ],
        ..Report::default()
    }
}

/// One life is the answer: that under the measured currents, which the profile adds, or else that of
/// one cable under a random load. A fleet at steady loads has no peaks, so it is only for comparison.
fn add_answer(
    report: &mut Report,
    ageing: &Ageing,
    is_measured: bool,
    settings: &Settings,
    log: &mut Log,
) {
    let life = ageing.fluctuating_life_years();
    if is_measured {
        report.assumptions.insert(0, msg!("assume-measured-load"));
        for figure in &mut report.figures {
            figure.headline = false;
        }
        // Measured currents have no unbounded peaks, so an undefined life is no cause for alarm.
        if life.is_none() {
            log.note(Place::NOWHERE, msg!("no-fluctuating-life"));
        }
    } else {
        report.assumptions.insert(0, msg!("assume-varying-load"));
        let chart = charts::life_by_ratio(ageing, settings.optional(&TARGET_LIFE));
        report.charts.insert(0, chart);
        report.summary.push(match life {
            Some(years) => msg!("thermal-fluctuating", years = human::years(years)),
            None => {
                log.warn(Place::NOWHERE, msg!("no-fluctuating-life"));
                msg!("thermal-peaks")
            }
        });
    }
    if ageing.variation > 0.0 {
        let mean = human::years(ageing.mean_life_years());
        let b10 = human::years(ageing.life_quantile_years(0.1));
        report
            .assumptions
            .push(msg!("thermal-fleet", mean = mean, b10 = b10));
    }
}

fn figures(ageing: &Ageing, beta: f64) -> Vec<Figure> {
    let rough = |key: &str, value: Option<f64>| Figure::new(key, Format::Rough, value);
    let by_rule = rule_life_years(beta, ageing.variation);
    vec![
        rough("fluctuating_life_years", ageing.fluctuating_life_years()),
        rough("mean_life_years", Some(ageing.mean_life_years())).minor(),
        rough("b10_years", Some(ageing.life_quantile_years(0.1))).minor(),
        rough("life_sd_years", Some(ageing.life_sd_years())).minor(),
        rough("rule_life_years", (by_rule > 0.0).then_some(by_rule)).minor(),
        rough("beta", Some(beta)).minor(),
        rough("variation", Some(ageing.variation)).minor(),
    ]
}
