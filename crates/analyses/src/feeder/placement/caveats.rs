//! The warnings and notes about a plan, and what it assumes.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::text::{Msg, human};
use gridrel_models::feeder::IndicatorModel;
use gridrel_models::feeder::placement::Objective;
use gridrel_models::feeder::plan::Measure;

use super::appraisal::Appraisal;
use super::measures::MeasureKind;
use super::request::Request;
use super::search::is_recloser;
use super::spec::*;
use crate::feeder::spec::{KWH_PRICE, TARGET};

pub(super) fn log(plan: &Appraisal, log: &mut Log) {
    let request = plan.request;
    let misses = &plan.found.misses;
    if misses.iter().any(|miss| !miss.is_proven) {
        log.warn(Place::setting(TARGET.key), msg!("target-maybe-unmet"));
    } else if !misses.is_empty() {
        log.warn(Place::setting(TARGET.key), msg!("target-unmet"));
    }
    if plan.found.network_miss(request).is_some() {
        return;
    }
    tell_of_placeholders(plan, log);
    if plan.payback_years().is_none() && request.feeder.has_kw {
        log.note(Place::NOWHERE, msg!("no-payback"));
    }
    if plan.gap().is_none() {
        log.note(Place::NOWHERE, msg!("no-gap"));
    }
    if request.goal == Goal::Target && !request.settings.is_given(&MEASURES) && plan.cost > 0.0 {
        log.note(Place::setting(MEASURES.key), msg!("other-measures-untried"));
    }
    warn_of_budgets(plan, log);
    if request.goal == Goal::Count {
        warn_of_wasted_devices(plan, log);
    }
}

fn tell_of_placeholders(plan: &Appraisal, log: &mut Log) {
    let request = plan.request;
    // Only a count does not choose by the price of every kind.
    let is_used = |kind: &&MeasureKind| request.goal != Goal::Count || plan.count(**kind) > 0;
    let kinds = request.measures.kinds.iter().filter(is_used);
    let mut prices = Vec::from_iter(kinds.filter_map(|kind| kind.price()));
    if plan.payback_years().is_some() && !plan.is_payback_by_sector() {
        prices.push(&KWH_PRICE);
    }
    if let Some(price) = prices.iter().find(|it| !request.settings.is_given(it)) {
        log.note(Place::setting(price.key), msg!("placeholder-prices"));
    }
}

fn warn_of_budgets(plan: &Appraisal, log: &mut Log) {
    let request = plan.request;
    let settings = request.settings;
    let cheapest = request.offers.iter().map(|it| it.price).reduce(f64::min);
    match (request.goal, cheapest) {
        (Goal::Budget | Goal::Value, None) => {
            log.warn(Place::setting(MEASURES.key), msg!("nothing-on-offer"));
        }
        (Goal::Budget, Some(price)) if settings.optional(&BUDGET) < Some(price) => {
            let message = msg!("budget-below-cheapest", price = request.money.exact(price));
            log.warn(Place::setting(BUDGET.key), message);
        }
        _ => {}
    }
    let dearest = plan.works.iter().map(|work| work.cost).fold(0.0, f64::max);
    if settings
        .optional(&BUDGET_PER_YEAR)
        .is_some_and(|it| it < dearest)
    {
        let message = msg!(
            "work-above-yearly-budget",
            price = request.money.exact(dearest)
        );
        log.warn(Place::setting(BUDGET_PER_YEAR.key), message);
    }
}

fn warn_of_wasted_devices(plan: &Appraisal, log: &mut Log) {
    let request = plan.request;
    let [reclosers, indicators] = request.counts();
    let placed = plan.count(MeasureKind::Recloser);
    let placed_indicators = plan.count(MeasureKind::Indicator);
    let offers = request.offers.iter().map(|offer| offer.measure);
    let places = offers.clone().filter(|&it| is_recloser(it)).count();
    let indicator_places = offers
        .filter(|it| matches!(it, Measure::Indicator { .. }))
        .count();
    // A new recloser takes the place of an indicator.
    let indicator_places = indicator_places.saturating_sub(placed);
    for (field, asked, count, places) in [
        (&RECLOSERS, reclosers, placed, places),
        (&INDICATORS, indicators, placed_indicators, indicator_places),
    ] {
        let here = Place::setting(field.key);
        if count < asked.min(places) {
            log.warn(here, msg!("fewer-devices", count = count));
        } else if count < asked {
            log.warn(here, msg!("more-devices-than-places", count = count));
        }
    }
    let curve = &plan.found.curve;
    if let Some(last) = curve.iter().find(|step| step.reclosers == placed)
        && let Some(enough) =
            (curve.iter()).find(|it| it.objective <= last.objective * (1.0 + 1e-9))
        && enough.reclosers < placed
    {
        let message = msg!("reclosers-wasted", count = enough.reclosers, asked = placed);
        log.warn(Place::setting(RECLOSERS.key), message);
    }
    let is_of_frequency = request.aim == Aim::Index(Objective::Saifi);
    if placed_indicators > 0 && (is_of_frequency || request.practice.patrol_h_per_km == 0.0) {
        log.warn(Place::setting(INDICATORS.key), msg!("indicators-wasted"));
    }
}

pub(super) fn formulas(plan: &Appraisal) -> Vec<Msg> {
    let settings = plan.request.settings;
    let mut formulas = vec![msg!("formula-placement"), msg!("formula-gap")];
    formulas.push(if plan.is_payback_by_sector() {
        msg!("formula-payback-by-damage")
    } else {
        msg!("formula-payback")
    });
    if plan.after.damage_per_year.is_some() {
        formulas.push(msg!(
            "formula-npv",
            rate = settings.number(&DISCOUNT_RATE),
            years = human::years(settings.number(&LIFE_YEARS)),
            upkeep = settings.number(&UPKEEP_SHARE)
        ));
    }
    formulas
}

/// Says what the search lowers. The labels of the figures and columns that are in that index, or
/// for the bound in money, take their names and units from it.
fn measured(request: &Request) -> Msg {
    let field = |key| Msg::field(super::PLACEMENT.key, key);
    let index = || field(request.aim.figure_key());
    let bound = match request.goal {
        Goal::Count | Goal::Budget => index(),
        Goal::Target => field("cost"),
        Goal::Value => field("npv"),
    };
    msg!(
        "assume-measured",
        aim = request.aim.word(),
        objective = index(),
        gain = index(),
        before = index(),
        after = index(),
        bound = bound
    )
}

pub fn assumptions(request: &Request) -> Vec<Msg> {
    let mut assumptions = vec![
        measured(request),
        request.money.assumption(),
        msg!("assume-devices-stay"),
        match request.reclosers_in_series() {
            Some(most) => msg!("assume-series-limited", most = most),
            None => msg!("assume-series-unlimited"),
        },
        match request.practice.indicator_model {
            IndicatorModel::Published => msg!("assume-published-model"),
            IndicatorModel::Expected => msg!("assume-expected-model"),
        },
    ];
    if let Some(line_type) = request.measures.rebuild_type {
        let name = request.feeder.types.names.get(line_type);
        assumptions.push(msg!("assume-rebuilt", name = name));
    }
    if request.settings.is_given(&BUDGET_PER_YEAR) {
        assumptions.push(msg!("assume-years"));
    }
    assumptions
}
