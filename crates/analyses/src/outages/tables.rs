//! The result tables. All but `years` and `major_days` are for the chosen year.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::report::{Builder, ResultTable};
use gridrel_core::text::Format::{self, Fixed, Percent};
use gridrel_models::outages::{Feeder, Sum, Year};

use super::findings::{Findings, UNNAMED, saidi_min, saifi};
use super::indices::{COUNTS, EXCLUDED, FURTHER, Index, MAIN, MAJOR, Part};

const MAX_FEEDERS: usize = 5000;
/// A cause that is typed freely can differ in every row.
const MAX_CAUSES: usize = 200;
const MAX_EVENTS: usize = 50;

pub fn all(findings: &Findings, log: &mut Log) -> Vec<ResultTable> {
    if findings.feeders.len() > MAX_FEEDERS {
        log.note(
            Place::NOWHERE,
            msg!("outages-feeders-cut", count = MAX_FEEDERS),
        );
    }
    if findings.causes.len() > MAX_CAUSES {
        log.note(
            Place::NOWHERE,
            msg!("outages-causes-cut", count = MAX_CAUSES),
        );
    }
    let mut tables = vec![
        years(findings),
        feeders(findings),
        causes(findings),
        major_days(findings),
        longest(findings),
    ];
    tables.retain(|table| table.rows > 0);
    tables
}

fn first<T>(items: &[T], most: usize) -> &[T] {
    &items[..items.len().min(most)]
}

fn with_indices<'a, T>(
    table: Builder<'a, T>,
    lists: &[&[Index]],
    part: impl Fn(&'a T) -> Part<'a>,
) -> Builder<'a, T> {
    lists.iter().copied().flatten().fold(table, |table, index| {
        table.number(index.key, index.format, |row| (index.of)(part(row)))
    })
}

fn excluded(findings: &Findings) -> &'static [Index] {
    if findings.has_excluded() {
        EXCLUDED
    } else {
        &[]
    }
}

fn years(findings: &Findings) -> ResultTable {
    let gaps = findings.history.gaps();
    let table = ResultTable::of("years", &findings.years)
        .number("year", Format::Name, |year| f64::from(year.number))
        .flag("partial", |year| year.is_partial())
        .when(!gaps.is_empty(), |table| {
            table.flag("has_gap", |year| gaps.iter().any(|gap| gap.touches(year)))
        })
        .flag("meets_target", |year| findings.meets_target(year));
    let lists = [MAIN, MAJOR, FURTHER, excluded(findings), COUNTS];
    with_indices(table, &lists, |year| Part::network(year))
        .number("customers", Format::WHOLE, |year| year.customers)
        .done()
}

fn feeders(findings: &Findings) -> ResultTable {
    let rows: Vec<(&Feeder, Part)> = first(&findings.feeders, MAX_FEEDERS)
        .iter()
        .map(|feeder| {
            let part = Part {
                year: findings.year,
                totals: &feeder.totals,
                customers: feeder.customers,
            };
            (feeder, part)
        })
        .collect();
    let table = ResultTable::of("feeders", &rows)
        .name_or(UNNAMED, "feeder", |(it, _)| findings.feeder_name(it.feeder))
        .number("saidi_share", Percent, |(it, _)| {
            findings.share(&it.totals.unplanned)
        })
        .number("faults", Format::WHOLE, |(it, _)| it.faults as f64)
        .number("faults_per_100km", Fixed(1), |(it, _)| {
            it.faults_per_100km()
        })
        .flag("worse_than_chance", |(it, _)| {
            Some(it.excess?.is_beyond_chance)
        });
    let lists = [MAIN, FURTHER, excluded(findings), COUNTS];
    with_indices(table, &lists, |&(_, part)| part)
        .number("customers", Format::WHOLE, |(it, _)| it.customers)
        .when(findings.has_tested_feeders(), |table| {
            table
                .number("fault_weeks", Format::WHOLE, |(it, _)| {
                    Some(f64::from(it.excess?.weeks))
                })
                .number("expected_weeks", Fixed(1), |(it, _)| {
                    Some(it.excess?.expected_weeks)
                })
        })
        .done()
}

fn causes(findings: &Findings) -> ResultTable {
    let saidi = |sum: &Sum| findings.network_saidi_min(sum);
    ResultTable::of("causes", first(&findings.causes, MAX_CAUSES))
        .name_or(UNNAMED, "cause", |it| findings.cause_name(it.cause))
        .number("saidi_share", Percent, |it| {
            findings.share(&it.totals.unplanned)
        })
        .number("faults", Format::WHOLE, |it| it.faults as f64)
        .number("saidi_min", Fixed(1), |it| saidi(&it.totals.unplanned))
        .number("saifi", Fixed(3), |it| {
            saifi(&it.totals.unplanned, findings.year.customers)
        })
        .number("caidi_min", Fixed(1), |it| it.totals.unplanned.caidi_min())
        .number("saidi_planned_min", Fixed(1), |it| {
            saidi(&it.totals.planned)
        })
        .when(findings.has_excluded(), |table| {
            table.number("saidi_excluded_min", Fixed(1), |it| {
                saidi(&it.totals.excluded)
            })
        })
        .done()
}

fn major_days(findings: &Findings) -> ResultTable {
    let mut rows: Vec<(&Year, usize)> = Vec::new();
    for &year in &findings.years {
        rows.extend(year.major_days().map(|index| (year, index)));
    }
    ResultTable::of("major_days", &rows)
        .name("date", |&(year, index)| year.day(index).to_string())
        .number("year", Format::Name, |(year, _)| f64::from(year.number))
        .number("saidi_min", Fixed(1), |&(year, index)| {
            saidi_min(&year.days[index], year.customers)
        })
        .number("saifi", Fixed(3), |&(year, index)| {
            saifi(&year.days[index], year.customers)
        })
        .number("saidi_share", Percent, |&(year, index)| {
            year.days[index].customer_min / year.totals.unplanned.customer_min
        })
        .number("t_med_min", Fixed(2), |(year, _)| year.t_med_min())
        .done()
}

fn longest(findings: &Findings) -> ResultTable {
    ResultTable::of("longest", first(&findings.events, MAX_EVENTS))
        .name("date", |event| event.day.to_string())
        .number("row", Format::Name, |event| {
            findings.line(event).map(f64::from)
        })
        .when(!findings.records.events.is_empty(), |table| {
            table.name("event", |event| findings.event_name(event).unwrap_or(""))
        })
        .when(!findings.feeders.is_empty(), |table| {
            table.name_or(UNNAMED, "feeder", |event| {
                findings.feeder_name(findings.largest_outage(event).feeder)
            })
        })
        .when(!findings.causes.is_empty(), |table| {
            table.name_or(UNNAMED, "cause", |event| {
                findings.cause_name(findings.largest_outage(event).cause)
            })
        })
        .number("duration_min", Format::WHOLE, |event| event.duration_min)
        .number("customers_interrupted", Format::WHOLE, |event| {
            event.sum.customers
        })
        .number("saidi_min", Fixed(2), |event| {
            findings.network_saidi_min(&event.sum)
        })
        .number("saidi_share", Percent, |event| findings.share(&event.sum))
        .done()
}
