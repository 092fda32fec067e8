//! The `risk` analysis: what it costs a year to keep each breaker.

mod report;
mod spec;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Record, Settings};
use gridrel_core::msg;
use gridrel_core::report::Report;
use gridrel_core::spec::{Analysis, Field, SettingGroup, VIEW_GROUP};
use gridrel_core::text::{Family, human};
use gridrel_models::HOURS_PER_YEAR;
use gridrel_models::life::Weibull;
use gridrel_models::risk::{Consequences, LifeCurve, Line, Overcurrent, Risk};
use gridrel_sorting::Sorting;

use self::spec::*;
use crate::bad_rows;
use crate::example::example;
use crate::money::{CURRENCY, Money};
pub use spec::{EARLY, SCALE, SHAPE};

pub const RISK: Analysis = Analysis {
    key: "risk",
    group: "substations",
    tables: &[&BREAKERS],
    settings: &[
        SettingGroup {
            key: "damage",
            fields: &[
                &CURRENCY,
                &DAMAGE_FACTOR,
                &LIFE_COST,
                &PRESENCE,
                &FATALITY,
                &ENVIRONMENT_COST,
            ],
        },
        SettingGroup {
            key: "overcurrent",
            fields: &[&FAULT_RATE, &DESTROY_RATIO, &SPREAD_RATIO, &SPREAD_BAYS],
        },
        SettingGroup {
            key: "life_curve",
            fields: &[&SHAPE, &SCALE],
        },
        SettingGroup {
            key: "early_failures",
            fields: &EARLY,
        },
        SettingGroup {
            key: "presence",
            fields: &[&REPAIRS_H, &INSPECTIONS_H, &SWITCHING_H],
        },
        SettingGroup {
            key: VIEW_GROUP,
            fields: &[&SHOWN_BREAKER],
        },
        bad_rows::SETTINGS,
    ],
    presets: &[],
    examples: &[
        example!("risk", "substation", "breakers", "settings"),
        example!("risk", "aged", "breakers", "settings"),
        example!("risk", "overrated", "breakers", "settings"),
    ],
    run,
};

/// One row of the `breakers` table, with its risk.
struct Assessed<'a> {
    id: &'a str,
    /// The price of all the breakers that the row counts.
    price: f64,
    /// `None` for a breaker within its rated life.
    failures_per_year: Option<f64>,
    /// The breaker's line and its rated breaking current in kA, if the row gives a line.
    line: Option<(Line, f64)>,
    chances: Overcurrent,
    risk: Risk,
    /// The part of the risk that comes from fault current, which a like breaker would have too.
    overcurrent_risk: f64,
    /// Whether the row gives an age or a line to go by.
    has_data: bool,
}

impl Assessed<'_> {
    /// The yearly risk as a share of the price, by which breakers are ranked.
    fn price_ratio(&self) -> f64 {
        self.risk.total() / self.price
    }
}

/// Whether all of the fields are filled. It is an error if only some are.
fn has_all(record: Record, fields: &[&Field], log: &mut Log) -> bool {
    let (filled, empty): (Vec<&Field>, Vec<&Field>) =
        fields.iter().partition(|field| record.is_filled(field));
    if let Some(given) = filled.first() {
        for field in &empty {
            log.error(
                record.place(field),
                msg!(
                    "needed-with",
                    key = Family::Field.named(field.key),
                    given = Family::Field.named(given.key)
                ),
            )
        }
    }
    empty.is_empty()
}

fn consequences(settings: &Settings, log: &mut Log) -> Consequences {
    let by_parts = [&REPAIRS_H, &INSPECTIONS_H, &SWITCHING_H]
        .iter()
        .filter_map(|part| settings.optional(part))
        .reduce(|sum, hours| sum + hours);
    if by_parts.is_some_and(|hours| hours > HOURS_PER_YEAR || settings.is_given(&PRESENCE)) {
        log.error(Place::setting(PRESENCE.key), msg!("presence-twice"));
    }
    if settings.number(&SPREAD_RATIO) < settings.number(&DESTROY_RATIO) {
        log.error(Place::setting(SPREAD_RATIO.key), msg!("ratios-crossed"));
    }
    Consequences {
        presence: by_parts.map_or(settings.number(&PRESENCE), |hours| hours / HOURS_PER_YEAR),
        fatality: settings.number(&FATALITY),
        life_cost: settings.number(&LIFE_COST),
        environment_cost: settings.number(&ENVIRONMENT_COST),
        damage_factor: settings.number(&DAMAGE_FACTOR),
        destroy_ratio: settings.number(&DESTROY_RATIO),
        spread_ratio: settings.number(&SPREAD_RATIO),
        spread_bays: settings.number(&SPREAD_BAYS),
    }
}

fn life_curve(settings: &Settings, log: &mut Log) -> Option<LifeCurve> {
    let mut fields = vec![&SHAPE, &SCALE];
    if EARLY.iter().any(|field| settings.is_given(field)) {
        fields.extend(EARLY);
    }
    let given = fields.iter().find(|field| settings.is_given(field))?;
    for field in fields.iter().filter(|field| !settings.is_given(field)) {
        log.error(
            Place::setting(field.key),
            msg!(
                "needed-with",
                key = Family::Field.named(field.key),
                given = Family::Field.named(given.key)
            ),
        );
    }
    let early = match EARLY.map(|field| settings.optional(field)) {
        [Some(shape), Some(scale), Some(end), Some(start)] => {
            Some((Weibull { shape, scale }, [end, start]))
        }
        _ => None,
    };
    let curve = LifeCurve {
        wear_out: Weibull {
            shape: settings.optional(&SHAPE)?,
            scale: settings.optional(&SCALE)?,
        },
        early,
    };
    if !curve.is_rising() {
        log.error(Place::setting(WEAR_FROM.key), msg!("life-curve-falls"));
    }
    Some(curve)
}

/// `None` for a breaker within its rated life.
fn aged_rate(record: Record, curve: Option<LifeCurve>, log: &mut Log) -> Option<f64> {
    if !has_all(record, &[&AGE_YEARS, &RATED_LIFE], log) {
        return None;
    }
    let age = record.number(&AGE_YEARS)?;
    if age <= record.number(&RATED_LIFE)? {
        return None;
    }
    let rate_cell = || record.place(&FAILURES_PER_YEAR);
    let from_curve = curve.map(|curve| curve.hazard(age));
    let Some(rate) = record.number(&FAILURES_PER_YEAR).or(from_curve) else {
        if !record.is_filled(&FAILURES_PER_YEAR) {
            log.error(rate_cell(), msg!("aged-without-rate"));
        }
        return None;
    };
    if !rate.is_finite() || rate > 1e6 {
        log.error(record.place(&AGE_YEARS), msg!("age-beyond-curve"));
    } else if rate > 1.0 {
        log.warn(rate_cell(), msg!("fails-yearly", rate = rate));
    }
    Some(rate)
}

/// A rated current alone is only nameplate data, and does not describe a line.
fn mentions_line(record: Record) -> bool {
    record.is_filled(&LINE_KM) || record.is_filled(&START_KA) || record.is_filled(&END_KA)
}

/// The breaker's line, and its rated breaking current in kA.
fn line(record: Record, settings: &Settings, log: &mut Log) -> Option<(Line, f64)> {
    let fields = [&LINE_KM, &START_KA, &END_KA, &RATED_KA];
    if !mentions_line(record) || !has_all(record, &fields, log) {
        return None;
    }
    let line = Line {
        faults_per_year: settings.number(&FAULT_RATE) * record.number(&LINE_KM)? / 100.0,
        start_ka: record.number(&START_KA)?,
        end_ka: record.number(&END_KA)?,
    };
    if line.end_ka > line.start_ka {
        log.error(
            record.place(&END_KA),
            msg!("end-above-start", end = line.end_ka, start = line.start_ka),
        );
    }
    Some((line, record.number(&RATED_KA)?))
}

fn assess<'a>(
    id: &'a str,
    record: Record,
    curve: Option<LifeCurve>,
    consequences: &Consequences,
    settings: &Settings,
    log: &mut Log,
) -> Assessed<'a> {
    let count = record.number(&COUNT).unwrap_or(1.0);
    let price = record.number(&PRICE).unwrap_or(1.0);
    let failures_per_year = aged_rate(record, curve, log);
    let line = line(record, settings, log);
    let mentions_age = record.is_filled(&AGE_YEARS) || record.is_filled(&RATED_LIFE);
    let has_data = mentions_age || mentions_line(record);
    if !has_data {
        log.warn(
            record.place(&BREAKER),
            msg!("breaker-unassessed", name = id),
        );
    } else if failures_per_year.is_none() && record.number(&FAILURES_PER_YEAR) > Some(0.0) {
        let message = msg!("rate-not-counted", name = id);
        log.warn(record.place(&FAILURES_PER_YEAR), message);
    }
    let chances = line
        .map(|(line, rated_ka)| consequences.overcurrent(&line, rated_ka))
        .unwrap_or_default();
    let faults_per_year = line.map_or(0.0, |(line, _)| line.faults_per_year);
    let destroyed_per_year = faults_per_year * (chances.destroy + chances.spread);
    if destroyed_per_year > 0.1 {
        log.warn(
            record.place(&RATED_KA),
            msg!(
                "destroyed-often",
                name = id,
                often = human::how_often(destroyed_per_year)
            ),
        );
    }
    let of_ageing = consequences.of_ageing(count * failures_per_year.unwrap_or(0.0), price);
    let of_overcurrent = consequences.of_overcurrent(count * faults_per_year, chances, price);
    Assessed {
        id,
        price: count * price,
        failures_per_year,
        line,
        chances,
        risk: of_ageing + of_overcurrent,
        overcurrent_risk: of_overcurrent.total(),
        has_data,
    }
}

fn run(input: &Input, log: &mut Log) -> Option<Report> {
    let settings = &input.settings;
    let consequences = consequences(settings, log);
    let curve = life_curve(settings, log);
    let mut ids = Names::default();
    let mut breakers = Vec::new();
    for record in input.records(&BREAKERS) {
        if let Some(id) = record.name(&BREAKER) {
            ids.add_unique(id, || record.place(&BREAKER), log);
            breakers.push(assess(id, record, curve, &consequences, settings, log));
        }
    }
    let shown = settings
        .name(&SHOWN_BREAKER)
        .and_then(|id| ids.require(id, "breaker", || Place::setting(SHOWN_BREAKER.key), log));
    log.passed()?;
    if !settings.is_given(&LIFE_COST) {
        log.note(Place::setting(LIFE_COST.key), msg!("life-cost-default"));
    }
    let shown = shown.map(|place| breakers[place].id);
    breakers.order_by(|a, b| b.price_ratio().total_cmp(&a.price_ratio()));
    Some(report::build(
        &breakers,
        shown,
        &consequences,
        &Money::of(settings),
    ))
}
