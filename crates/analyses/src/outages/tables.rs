//! The result tables. Those without a column `year` are for the chosen one. None has more than the
//! 16 columns that a printed report can show.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::report::{Builder, ResultTable};
use gridrel_core::text::Format::{self, Fixed, Percent};
use gridrel_models::outages::{Feeder, Sum, Year};

use super::findings::{Findings, UNNAMED, is_beyond_chance, saidi_min, saifi};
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
        worse_feeders(findings),
        causes(findings),
        major_days(findings),
        longest(findings),
        year_counts(findings),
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

fn by_year<'f>(key: &str, findings: &'f Findings) -> Builder<'f, &'f Year> {
    ResultTable::of(key, &findings.years).number("year", Format::Name, |it| f64::from(it.number))
}

fn years(findings: &Findings) -> ResultTable {
    let table = by_year("years", findings)
        .flag("partial", |year| year.is_partial())
        .flag("meets_target", |year| findings.meets_target(year));
    with_indices(table, &[MAIN, MAJOR, FURTHER], |year| Part::network(year)).done()
}

fn year_counts(findings: &Findings) -> ResultTable {
    let gaps = findings.history.gaps();
    let table = by_year("year_counts", findings)
        .number("months", Format::WHOLE, |year| f64::from(year.months))
        .when(!gaps.is_empty(), |table| {
            table.flag("has_gap", |year| gaps.iter().any(|gap| gap.touches(year)))
        })
        .number("customers", Format::WHOLE, |year| year.customers);
    let excluded = if findings.has_excluded() {
        EXCLUDED
    } else {
        &[]
    };
    with_indices(table, &[COUNTS, excluded], |year| Part::network(year)).done()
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
    let is_counted = rows.iter().any(|(it, _)| it.customers.is_some());
    let further = if is_counted { FURTHER } else { COUNTS };
    with_indices(table, &[MAIN, further], |&(_, part)| part)
        .number("customers", Format::WHOLE, |(it, _)| it.customers)
        .done()
}

/// What the verdict on these feeders rests on.
fn worse_feeders(findings: &Findings) -> ResultTable {
    let worse = findings.feeders.iter().filter(|it| is_beyond_chance(it));
    let rows: Vec<_> = worse.filter_map(|it| Some((it, it.excess?))).collect();
    ResultTable::of("worse_feeders", &rows)
        .name("feeder", |(it, _)| findings.feeder_name(it.feeder))
        .number("length_km", Fixed(1), |(it, _)| it.length_km)
        .number("fault_weeks", Format::WHOLE, |(_, it)| f64::from(it.weeks))
        .number("expected_weeks", Fixed(1), |(_, it)| it.expected_weeks)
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
