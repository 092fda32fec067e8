//! Two optional questions: the rating that gives a wanted life, and the failure rate at an age.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::Settings;
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report};
use gridrel_core::text::{Format, Msg, human};
use gridrel_models::thermal::Ageing;

use super::{AGE, CABLES, TARGET_LIFE};
use crate::rates::{self, Rate};

/// The figure of the rating that is advised without measured currents.
const ADVISED_RATIO: &str = "fluctuating_target_rating_ratio";

/// Zero where the peaks wear the insulation out at once.
pub fn fluctuating_life_years(ageing: &Ageing) -> f64 {
    ageing.fluctuating_life_years().unwrap_or(0.0)
}

/// Rounded up to three digits, so that the rating as printed gives the life too.
pub fn rounded_up(rating: f64) -> Msg {
    let scale = 10_f64.powf((2.0 - rating.log10().floor()).max(0.0));
    Format::Rough.of((rating * scale).ceil() / scale)
}

pub fn add_target(
    report: &mut Report,
    ageing: &Ageing,
    settings: &Settings,
    mean_a: Option<f64>,
    log: &mut Log,
) {
    let Some(years) = settings.optional(&TARGET_LIFE) else {
        return;
    };
    let fleet_margin = ageing.margin_for(years, Ageing::mean_life_years);
    let own_margin = ageing.margin_for(years, fluctuating_life_years);
    report.met = Some(fluctuating_life_years(ageing) >= years);
    for (prefix, margin) in [("target", fleet_margin), ("fluctuating_target", own_margin)] {
        let mut add = |key: &str, value: Option<f64>| {
            let figure = Figure::new(&format!("{prefix}_{key}"), Format::Plain, value);
            report.figures.push(Figure {
                headline: mean_a.is_none() && figure.key == ADVISED_RATIO,
                ..figure
            });
        };
        let beta = margin.map(|margin| (margin - 1.0) / ageing.variation);
        add("beta", beta);
        add("rating_ratio", margin);
        if let Some(mean_a) = mean_a {
            add("rated_a", margin.map(|margin| margin * mean_a));
        }
    }
    if let (Some(fleet), Some(own)) = (fleet_margin, own_margin) {
        // With measured currents, the advice comes from those.
        if mean_a.is_none() {
            let years = || human::years(years);
            report.summary.push(msg!(
                "thermal-target",
                years = years(),
                rating = rounded_up(own)
            ));
            report.assumptions.push(msg!(
                "thermal-fleet-target",
                years = years(),
                rating = rounded_up(fleet)
            ));
            if own < 1.0 {
                report.summary.push(msg!("thermal-target-overloads"));
            }
        }
    } else {
        let longest = ageing.insulation.unheated_life_years;
        log.warn(
            Place::setting(TARGET_LIFE.key),
            msg!("life-out-of-reach", years = human::years(longest)),
        );
    }
}

pub fn add_hazard(report: &mut Report, ageing: &Ageing, settings: &Settings, log: &mut Log) {
    let Some(age) = settings.optional(&AGE) else {
        return;
    };
    let hazard = ageing.hazard_per_year(age);
    report
        .figures
        .push(Figure::new("hazard_per_year", Format::Rough, hazard).minor());
    let Some(hazard) = hazard else {
        log.warn(Place::setting(AGE.key), msg!("no-hazard"));
        return;
    };
    report.summary.push(msg!(
        "thermal-hazard",
        age = human::years(age),
        count = human::counted(100.0 * hazard)
    ));
    let rate = Rate {
        wear_out: Some(hazard),
        ..Rate::default()
    };
    let names = settings.name(&CABLES).unwrap_or("").split([',', ';']);
    let rates: Vec<_> = names.map(|name| (name.trim().into(), rate)).collect();
    rates::add_to(report, &rates);
}
