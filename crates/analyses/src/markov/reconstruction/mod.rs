//! The `reconstruction` analysis: which cables to replace in which year.

mod outlook;
mod report;
mod search;
mod summary;
mod tables;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Record, Settings};
use gridrel_core::report::Report;
use gridrel_core::spec::{Analysis, Field, Range, SettingGroup};
use gridrel_core::text::Family;
use gridrel_core::{msg, units};
use gridrel_models::markov::reconstruction::{Job, MAX_COMPONENTS, Planner, Programme};
use gridrel_models::markov::{Component, Question};

use super::components::ComponentStudy;
use super::peaks;
use super::picture::Picture;
use super::spec::*;
use crate::bad_rows;
use crate::example::example;
use crate::money::{CURRENCY, Money};
use crate::rates::RATES;
use crate::vocabulary::COST;

const BUDGET: Field = Field::number("budget_per_year", Range::NOT_NEGATIVE);
const YEARS: Field = Field::number("years", Range::whole(1.0, 50.0)).default("10");
const TARGET_QUALITY: Field = Field::number("target_quality", Range::SHARE).units(units::SHARE);

const TARGET_BY_YEAR: Field = Field::number("target_by_year", Range::whole(1.0, 50.0)).rare();

pub const RECONSTRUCTION: Analysis = Analysis {
    key: "reconstruction",
    group: "cables",
    tables: &[&RENEWED_COMPONENTS, &CONSUMERS, &LOAD, &RATES],
    settings: &[
        SettingGroup {
            key: "money",
            fields: &[&BUDGET, &CURRENCY, &YEARS, &TARGET_QUALITY, &TARGET_BY_YEAR],
        },
        SettingGroup {
            key: "system",
            fields: &[&SOURCE],
        },
        outlook::SETTINGS,
        SettingGroup {
            key: "voltage",
            fields: &[&VOLTAGE_MIN, &VOLTAGE_MAX],
        },
        bad_rows::SETTINGS,
    ],
    presets: &[],
    examples: &[example!(
        "reconstruction",
        "city",
        "components",
        "consumers",
        "../../markov/city/load",
        "settings"
    )],
    run,
};

/// `None` for a component that is not to be replaced.
fn job(component: usize, record: Record, old: Component, log: &mut Log) -> Option<Job> {
    let given = [
        &NEW_RATE,
        &NEW_REPAIR_H,
        &NEW_CAPACITY_KW,
        &NEW_DROP,
        &COST,
        &WORKS_DAYS,
    ]
    .into_iter()
    .find(|field| record.is_filled(field))?;
    for field in [&NEW_RATE, &COST] {
        if !record.is_filled(field) {
            log.error(
                record.place(field),
                msg!(
                    "needed-with",
                    key = Family::Field.named(field.key),
                    given = Family::Field.named(given.key)
                ),
            );
        }
    }
    let new = Component {
        failures_per_year: record.number(&NEW_RATE)?,
        repair_h: record.number(&NEW_REPAIR_H).unwrap_or(old.repair_h),
        capacity_kw: record.number(&NEW_CAPACITY_KW).unwrap_or(old.capacity_kw),
    };
    Some(Job {
        component,
        new,
        cost: record.number(&COST)?,
        days: record.number(&WORKS_DAYS).unwrap_or(0.0),
    })
}

/// The year in which the target is to be met for the least money.
fn read_deadline(settings: &Settings, log: &mut Log) -> Option<usize> {
    let year = settings.optional(&TARGET_BY_YEAR)?;
    if !settings.is_given(&TARGET_QUALITY) {
        log.error(
            Place::setting(TARGET_QUALITY.key),
            msg!("deadline-without-target"),
        );
    }
    if year > settings.number(&YEARS) {
        let message = msg!("deadline-after-plan", year = year);
        log.error(Place::setting(YEARS.key), message);
    }
    Some(year as usize)
}

fn run(input: &Input, log: &mut Log) -> Option<Report> {
    let sheet = input.sheet(&COMPONENTS)?;
    let settings = &input.settings;
    if sheet.len() > MAX_COMPONENTS {
        log.error(
            sheet.record(MAX_COMPONENTS).place(&ID),
            msg!(
                "too-many-to-schedule",
                count = sheet.len(),
                most = MAX_COMPONENTS
            ),
        );
        return None;
    }
    let ComponentStudy {
        system,
        ids,
        consumers,
        load,
        drops,
    } = ComponentStudy::read(input, sheet, &[&DROP, &NEW_DROP], log)?;
    let outlook = outlook::read(input, sheet, drops, log);
    let jobs: Vec<Job> = sheet
        .records()
        .enumerate()
        .filter_map(|(index, record)| job(index, record, system.components[index], log))
        .collect();
    if jobs.is_empty() && log.passed().is_some() {
        log.error(sheet.place(&NEW_RATE), msg!("no-jobs"));
    }
    let by_year = read_deadline(settings, log);
    if by_year.is_none() && !settings.is_given(&BUDGET) {
        log.error(Place::setting(BUDGET.key), msg!("no-budget"));
    }
    log.passed()?;
    if let Some(job) = jobs
        .iter()
        .find(|job| !sheet.record(job.component).is_filled(&WORKS_DAYS))
    {
        log.note(
            sheet.record(job.component).place(&WORKS_DAYS),
            msg!("works-take-no-time"),
        );
    }
    let (names, mut consumers): (Vec<String>, Vec<_>) = consumers.into_iter().unzip();
    // Without a load curve, the peaks still give each consumer's weight.
    if load.is_none()
        && let Some(sheet) = input.sheet(&CONSUMERS)
    {
        for (consumer, record) in consumers.iter_mut().zip(sheet.records()) {
            consumer.scale = record.number(&PEAK_KW).unwrap_or(1.0);
        }
        sheet.require_throughout(&PEAK_KW, log);
    }
    let question = Question {
        initial: 0,
        time_h: None,
        consumers,
        load,
    };
    let programme = Programme {
        system: &system,
        question: &question,
        jobs: &jobs,
        budget_per_year: settings.optional(&BUDGET).unwrap_or(f64::INFINITY),
        years: settings.number(&YEARS) as usize,
    };
    let at_peak = peaks::with_peaks(&question, input);
    peaks::warn_of_overload(&system, &at_peak, sheet, &ids, log);
    let target = settings.optional(&TARGET_QUALITY);
    let mut planner = Planner::with_outlook(&programme, &outlook);
    let progress = |share| input.watcher.progress(share);
    let chosen = search::choose(&mut planner, target, by_year, &progress);
    let picture = Picture {
        system: &system,
        sheet,
        at_peak: &at_peak,
        consumers: &names,
    };
    let network = picture.of_schedule(&jobs, &chosen.schedule);
    let planned = report::Planned {
        programme: &programme,
        outlook: &outlook,
        at_peak: &at_peak,
        schedule: chosen.schedule,
        is_proven: chosen.is_proven,
        deadline: chosen.deadline,
        ids: &ids,
        consumers: &names,
        target,
        money: Money::of(settings),
    };
    let mut report = planned.report(&mut planner, log);
    report.charts.insert(0, network);
    Some(report)
}
