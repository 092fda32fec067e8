//! The result tables of a schedule.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::report::ResultTable;
use gridrel_core::text::{Format, human};
use gridrel_models::markov::reconstruction::{Exposure, Programme};

use super::report::{Planned, Qualities, ScheduledJob};
use crate::labels::name_or_word;
use crate::markov::demand::own_name;
use crate::markov::report::lost_h;

pub(super) fn schedule(planned: &Planned, jobs: &[ScheduledJob]) -> ResultTable {
    let programme = planned.programme;
    ResultTable::of("schedule", jobs)
        .number("year", Format::Name, |row| row.year as f64)
        .name("id", |row| planned.name(row.job))
        .number("cost", Format::Plain, |row| programme.jobs[row.job].cost)
        .number("works_days", Format::Plain, |row| {
            programme.jobs[row.job].days
        })
        .when(programme.budget_per_year.is_finite(), |table| {
            table.number("money_left", Format::Plain, |row| {
                (row.year as f64 * programme.budget_per_year - row.spent).max(0.0)
            })
        })
        .done()
}

struct YearRow {
    year: usize,
    consumer: usize,
    quality: f64,
}

pub(super) fn years(planned: &Planned, qualities: &Qualities) -> ResultTable {
    let mut rows = Vec::new();
    for (year, by_consumer) in qualities.by_year.iter().enumerate() {
        for (consumer, &quality) in by_consumer.iter().enumerate() {
            rows.push(YearRow {
                year,
                consumer,
                quality,
            });
        }
    }
    let share_of_new = |row: &YearRow| {
        let new = qualities.all_new[row.year][row.consumer];
        // Both may be zero.
        if row.quality == new {
            1.0
        } else {
            row.quality / new
        }
    };
    ResultTable::of("years", &rows)
        .number("year", Format::Name, |row| row.year as f64)
        .name_or(own_name(planned.consumers), "node", |row| {
            &planned.consumers[row.consumer]
        })
        .number("quality", Format::Probability, |row| row.quality)
        .number("unserved_h", Format::Rough, |row| lost_h(row.quality))
        .number("share_of_new", Format::Probability, share_of_new)
        .done()
}

struct WorksRow<'a> {
    year: usize,
    job: &'a str,
    node: &'a str,
    exposure: Exposure,
}

/// How each consumer is supplied while each job is under way.
pub(super) fn works(planned: &Planned, jobs: &[ScheduledJob], log: &mut Log) -> ResultTable {
    let at_peak = Programme {
        question: planned.at_peak,
        ..*planned.programme
    };
    let mut rows = Vec::new();
    for scheduled in jobs {
        let job = planned.name(scheduled.job);
        let days = planned.programme.jobs[scheduled.job].days;
        let exposures = at_peak.exposures_in(
            planned.outlook,
            scheduled.year,
            scheduled.done_before,
            scheduled.job,
        );
        for (node, exposure) in planned.consumers.iter().zip(exposures) {
            if exposure.route.is_none() && days > 0.0 {
                let message = msg!(
                    "works-cut-off",
                    name = job,
                    node = name_or_word(node, own_name(planned.consumers)),
                    time = human::duration(24.0 * days)
                );
                log.warn(Place::NOWHERE, message);
            }
            rows.push(WorksRow {
                year: scheduled.year,
                job,
                node,
                exposure,
            });
        }
    }
    let route = |row: &WorksRow| {
        let components = row.exposure.route.iter().flatten();
        let ids: Vec<&str> = components.map(|&index| planned.ids.get(index)).collect();
        ids.join(" → ")
    };
    ResultTable::of("works", &rows)
        .number("year", Format::Name, |row| row.year as f64)
        .name("id", |row| row.job)
        .name_or(own_name(planned.consumers), "node", |row| row.node)
        .word("meanwhile", |row| exposure_key(&row.exposure))
        .name("route", route)
        .done()
}

fn exposure_key(exposure: &Exposure) -> &'static str {
    if exposure.route.is_none() {
        "no_supply"
    } else if exposure.is_overloaded {
        "short_at_peak"
    } else if exposure.loses_reserve {
        "no_reserve"
    } else {
        "unaffected"
    }
}
