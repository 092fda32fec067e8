//! The `life` analysis: how fast a fleet ages (a Weibull fit), and when to replace its units.

mod curve;
mod groups;
mod outcome;
mod replacement;
mod report;

use gridrel_core::diagnostic::Log;
use gridrel_core::input::{Input, Record};
use gridrel_core::report::Report;
use gridrel_core::spec::{Analysis, Field, Range, SettingGroup, TableSpec};
use gridrel_core::table::{Row, Table};
use gridrel_core::{msg, units};
use gridrel_models::life::{Ageing, Lifetime, Unfitted, fit_groups, misfit};

use self::curve::Curve;
use self::groups::{GROUP, Groups};
use self::outcome::{CENSORED, FAILED, STATUS};
use self::replacement::Prices;
use crate::bad_rows;
use crate::example::example;
use crate::grouped::{self, COUNT};
use crate::money::CURRENCY;
use crate::rates::cell_text;
use crate::vocabulary::{AGE_YEARS, CONFIDENCE, ID};

/// The counts of units must fit in 32 bits.
const MAX_UNITS: usize = 1_000_000_000;

const ENTRY: Field = Field::number("entry_years", Range::NOT_NEGATIVE)
    .units(units::YEARS)
    .aliases(
        "entry|entry age|age at entry|вік на початку|вік на початок спостережень|\
         возраст в начале|возраст на начало наблюдений",
    );
const LIFETIMES: TableSpec = TableSpec::main(
    "lifetimes",
    "fleet|парк|наробіток|наработка",
    &[
        &ID.rare(),
        &AGE_YEARS.required(),
        &FAILED,
        &ENTRY,
        &COUNT,
        &STATUS,
        &CENSORED,
        &GROUP,
    ],
);

const REPLACEMENT_COST: Field = Field::number("replacement_cost", Range::POSITIVE);
const FAILURE_COST: Field = Field::number("failure_cost", Range::POSITIVE);
const DISCOUNT_RATE: Field = Field::number("discount_rate", Range::SHARE)
    .units(units::SHARE)
    .default("0");

pub const LIFE: Analysis = Analysis {
    key: "life",
    group: "substations",
    tables: &[&LIFETIMES],
    settings: &[
        SettingGroup {
            key: "replacement",
            fields: &[&REPLACEMENT_COST, &FAILURE_COST, &CURRENCY, &DISCOUNT_RATE],
        },
        SettingGroup {
            key: "bounds",
            fields: &[&CONFIDENCE.rare()],
        },
        bad_rows::SETTINGS,
    ],
    presets: &[],
    examples: &[
        example!("life", "breakers", "lifetimes", "settings"),
        example!("life", "nist", "lifetimes"),
    ],
    run,
};

/// A `lifetimes` table of failed units, each given as its age, its count and its group.
pub(crate) fn table_of_failed<'a>(units: impl Iterator<Item = (f64, usize, &'a str)>) -> Table {
    let headers = [AGE_YEARS.key, FAILED.key, COUNT.key, GROUP.key];
    let mut table = Table::new(LIFETIMES.key, headers);
    for (age, count, group) in units {
        let cells = [&cell_text(age), "yes", &count.to_string(), group];
        table.rows.push(Row::new(cells));
    }
    table
}

/// `None` for a unit that was not observed for any time.
fn lifetime(record: Record, has_failed: bool, log: &mut Log) -> Option<Lifetime> {
    let unit = Lifetime {
        entry: record.number(&ENTRY).unwrap_or(0.0),
        age: record.number(&AGE_YEARS)?,
        has_failed,
    };
    if unit.age > unit.entry {
        return Some(unit);
    }
    if unit.entry > unit.age {
        let message = msg!("entry-after-age", entry = unit.entry, age = unit.age);
        log.error(record.place(&ENTRY), message);
    } else if unit.has_failed {
        log.error(record.place(&AGE_YEARS), msg!("failed-at-entry"));
    } else {
        log.note(record.place(&AGE_YEARS), msg!("never-watched"));
    }
    None
}

fn run(input: &Input, log: &mut Log) -> Option<Report> {
    let sheet = input.sheet(&LIFETIMES)?;
    let confidence = input.settings.number(&CONFIDENCE);
    let outcomes = outcome::read(sheet, log)?;
    let counts = grouped::counts(sheet, MAX_UNITS, log)?;
    let mut units: Vec<(Lifetime, usize)> = Vec::new();
    let mut group_of = Vec::new();
    for ((record, has_failed), count) in sheet.records().zip(outcomes).zip(counts) {
        if count > 0
            && let Some(unit) = lifetime(record, has_failed == Some(true), log)
        {
            units.push((unit, count));
            group_of.push(record.name(&GROUP));
        }
    }
    log.passed()?;
    let failures = curve::failures(&units);
    let fit = match fit_groups(&units, confidence) {
        Ok(fit) => fit,
        Err(reason) => {
            let message = match reason {
                Unfitted::TooFewFailures => msg!("too-few-failures", count = failures),
                Unfitted::NoSpread => msg!("failures-without-spread"),
                Unfitted::NoShape => msg!("no-weibull-fits"),
            };
            log.error(sheet.place(&FAILED), message);
            return None;
        }
    };
    let groups = Groups::fit(&units, &group_of, sheet, confidence, log);
    let prices = replacement::read_prices(&input.settings, log);
    let mut report = report::build(&fit, &units, confidence, log);
    report
        .assumptions
        .extend(prices.as_ref().map(|it| it.money.assumption()));
    if !groups.as_ref().is_some_and(Groups::differ) {
        conclude(&mut report, &Curve::of(&fit, &units), prices.as_ref(), log);
    }
    if let Some(groups) = groups {
        groups.add_to(&mut report, prices.as_ref());
    }
    Some(report)
}

/// The sentences on a fleet that follows one law.
fn conclude(report: &mut Report, curve: &Curve, prices: Option<&Prices>, log: &mut Log) {
    let misfit = misfit(&[(curve.units, curve.law)]);
    // A rate that falls and then rises can pass for a falling or a constant one.
    if misfit.is_none() || curve.ageing == Ageing::WearsOut {
        report.summary.extend(curve.sentences());
    }
    report.summary.extend(misfit.map(curve::misfit_sentence));
    if curve::failures(curve.units) == curve::count(curve.units) {
        report.summary.push(msg!("life-only-failed"));
    }
    if let Some(prices) = prices {
        let advice = replacement::Advice::new(curve, prices);
        advice.add_to(report, log);
        if misfit.is_none() {
            report.summary.extend(advice.sentences());
        }
    }
}
