//! The `counts` or `events` table as a history of each territory, and of the whole network.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Date, Input, Names, Record, Sheet};
use gridrel_core::msg;
use gridrel_core::spec::Field;
use gridrel_core::text::{Family, Format, Msg};
use gridrel_models::forecast::Year;
use gridrel_sorting::Sorting;

use super::silence;
use super::spec::*;
use crate::labels::name_or_word;

/// Each territory costs twelve bootstraps and five back-tests.
const MAX_TERRITORIES: usize = 300;
/// A longer gap between two faults more likely comes from a mistyped year.
const LONGEST_SILENCE_MONTHS: usize = 36;

/// By year.
pub type Counts = BTreeMap<u16, [Option<u32>; 12]>;

pub struct Territory {
    pub name: String,
    pub counts: Counts,
    /// By year, in place of `counts` when the table has no months.
    pub totals: BTreeMap<u16, u32>,
    /// Whether it starts or ends with zeros that look like a missing part of the log.
    pub has_silence: bool,
    /// The cell that a diagnostic about this history points at.
    pub place: Place,
}

impl Territory {
    fn new(name: &str, place: Place) -> Self {
        Self {
            name: name.into(),
            counts: Counts::new(),
            totals: BTreeMap::new(),
            has_silence: false,
            place,
        }
    }

    /// Those with any observation, in order.
    pub fn years(&self) -> impl Iterator<Item = Year> {
        let by_month = self.counts.iter();
        let whole = self.totals.iter();
        by_month
            .filter_map(|(&year, &months)| Year::of_months(year, months))
            .chain(whole.map(|(&year, &total)| Year::of_total(year, total)))
    }
}

/// The whole network first, then its territories.
pub fn read(input: &Input, log: &mut Log) -> Option<Vec<Territory>> {
    let (sheet, time) = match input.sheet(&COUNTS) {
        Some(sheet) => (sheet, &YEAR),
        None => (input.sheet(&EVENTS)?, &DATE),
    };
    let (mut territories, of_record) = territories(sheet, time, log)?;
    match input.sheet(&COUNTS) {
        Some(_) => read_counts(sheet, &of_record, &mut territories, log),
        None => read_events(sheet, &of_record, &mut territories, log),
    }
    log.passed()?;
    silence::settle(&mut territories, &input.settings, log);
    if territories.iter().any(|territory| territory.name != ALL) {
        territories.insert(0, whole_network(&territories, log));
    }
    Some(territories)
}

/// The territories, still without counts, and the territory of each record.
fn territories(sheet: &Sheet, time: &Field, log: &mut Log) -> Option<(Vec<Territory>, Vec<usize>)> {
    let any_named = sheet.records().any(|record| record.is_filled(&TERRITORY));
    let mut names = Names::default();
    let mut territories = Vec::new();
    let mut of_record = Vec::new();
    for record in sheet.records() {
        if any_named && !record.is_filled(&TERRITORY) {
            log.error(
                record.place(&TERRITORY),
                msg!("empty-cell", key = Family::Field.named(TERRITORY.key)),
            );
        }
        let (index, is_new) = names.add(record.name(&TERRITORY).unwrap_or(ALL));
        if is_new {
            territories.push(Territory::new(names.get(index), record.place(time)));
        }
        of_record.push(index);
    }
    let cell_of = |index: usize| territories[index].place.clone().column(TERRITORY.key);
    names.warn_of_look_alikes(cell_of, log);
    if names.len() > MAX_TERRITORIES {
        log.error(
            cell_of(MAX_TERRITORIES),
            msg!(
                "too-many-territories",
                count = names.len(),
                most = MAX_TERRITORIES
            ),
        );
    }
    match names.find(ALL) {
        Some(index) if names.len() == 1 => territories[index].name = ALL.into(),
        Some(index) if log.passed().is_some() => log.error(
            cell_of(index),
            msg!("all-is-reserved", name = names.get(index)),
        ),
        _ => {}
    }
    if names.len() > MAX_TERRITORIES {
        return None;
    }
    Some((territories, of_record))
}

fn read_counts(sheet: &Sheet, of_record: &[usize], territories: &mut [Territory], log: &mut Log) {
    let is_wide = MONTH_COLUMNS.iter().any(|field| sheet.has(field)) && !sheet.has(&MONTH);
    let has_months = is_wide || sheet.records().any(|record| record.is_filled(&MONTH));
    if !has_months && sheet.has(&COUNT) {
        return read_totals(sheet, of_record, territories, log);
    }
    let needed: &[&Field] = if is_wide {
        &MONTH_COLUMNS
    } else {
        &[&MONTH, &COUNT]
    };
    if let Some(field) = needed.iter().find(|field| !sheet.has(field)) {
        return sheet.report_missing(field, log);
    }
    let mut rows = HashMap::new();
    for (record, &territory) in sheet.records().zip(of_record) {
        let mut cells: Vec<(usize, &Field)> = Vec::new();
        if is_wide {
            cells.extend(MONTH_COLUMNS.into_iter().enumerate());
        } else if let Some(month) = record.number(&MONTH) {
            cells.push((month as usize - 1, &COUNT));
        }
        if !is_wide && !record.is_filled(&MONTH) {
            log.error(
                record.place(&MONTH),
                msg!("empty-cell", key = Family::Field.named(MONTH.key)),
            );
        }
        let Some(year) = record.number(&YEAR).map(|year| year as u16) else {
            continue;
        };
        for (month, field) in cells {
            if let Some(row) = rows.insert((territory, year, month), record.row_number()) {
                log.error(
                    record.place(if is_wide { &YEAR } else { &MONTH }),
                    msg!("repeated-month", row = row.to_string()),
                );
                break;
            }
            territories[territory].counts.entry(year).or_default()[month] =
                month_count(record, field, log);
        }
    }
    // A pivot table leaves out the months without a fault. Reading them as gaps raises every mean.
    for (index, territory) in territories.iter().enumerate() {
        let months = territory
            .counts
            .keys()
            .flat_map(|&year| (0..12).map(move |month| (year, month)));
        let listed: Vec<bool> = months
            .map(|(year, month)| rows.contains_key(&(index, year, month)))
            .collect();
        let absent = inner_gaps(&listed);
        if absent > 0 {
            log.warn(
                territory.place.clone(),
                msg!(
                    "absent-months",
                    place = in_territory(&territory.name),
                    count = absent
                ),
            );
        }
    }
}

/// The column of counts accepts a year's worth, which is too much for a month.
fn month_count(record: Record, field: &Field, log: &mut Log) -> Option<u32> {
    let count = record.number(field)?;
    let most = f64::from(MAX_FAULTS_A_MONTH);
    if count > most {
        let message = msg!(
            "out-of-range",
            text = Format::Exact.of(count),
            least = Format::Exact.of(0.0),
            most = Format::Exact.of(most)
        );
        log.error(record.place(field), message);
    }
    Some(count as u32)
}

/// A row for each year.
fn read_totals(sheet: &Sheet, of_record: &[usize], territories: &mut [Territory], log: &mut Log) {
    let mut rows = BTreeMap::new();
    for (record, &territory) in sheet.records().zip(of_record) {
        let Some(year) = record.number(&YEAR).map(|year| year as u16) else {
            continue;
        };
        if let Some(row) = rows.insert((territory, year), record.row_number()) {
            // More likely these are months, whose column is missing or was not recognised.
            if !sheet.has(&MONTH) {
                sheet.report_missing(&MONTH, log);
            }
            let message = msg!("repeated-year", row = row.to_string());
            return log.error(record.place(&YEAR), message);
        }
        if let Some(count) = record.number(&COUNT) {
            territories[territory].totals.insert(year, count as u32);
        }
    }
    for (index, territory) in territories.iter().enumerate() {
        let (Some(first), Some(last)) = (territory.years().next(), territory.years().last()) else {
            continue;
        };
        let absent = (first.number..last.number).filter(|&year| !rows.contains_key(&(index, year)));
        let absent: Vec<u16> = absent.collect();
        if !absent.is_empty() {
            let message = msg!(
                "absent-years",
                place = in_territory(&territory.name),
                years = Msg::names(absent)
            );
            log.warn(territory.place.clone(), message);
        }
    }
}

/// Counts the months that are not listed, between the first and the last that are.
fn inner_gaps(listed: &[bool]) -> usize {
    let first = listed.iter().position(|&is_listed| is_listed);
    let last = listed.iter().rposition(|&is_listed| is_listed);
    let (Some(first), Some(last)) = (first, last) else {
        return 0;
    };
    listed[first..last]
        .iter()
        .filter(|&&is_listed| !is_listed)
        .count()
}

/// One row of the fault log: one fault, or as many as its count says.
struct Event<'s, 'a> {
    date: Date,
    territory: usize,
    record: Record<'s, 'a>,
}

/// The number of months since the start of year 0.
fn month_number(date: Date) -> usize {
    usize::from(date.year) * 12 + usize::from(date.month) - 1
}

pub fn month_of_year(month: usize, year: u16) -> Msg {
    msg!(
        "month-of-year",
        month = Msg::of("month", month),
        year = year.to_string()
    )
}

fn month_name(date: Date) -> Msg {
    month_of_year(date.month.into(), date.year)
}

fn read_events(sheet: &Sheet, of_record: &[usize], territories: &mut [Territory], log: &mut Log) {
    let mut events = Vec::new();
    for (record, &territory) in sheet.records().zip(of_record) {
        if let Some(date) = record.date(&DATE) {
            events.push(Event {
                date,
                territory,
                record,
            });
        }
    }
    events.order_by_key(|event| event.date);
    let (Some(first), Some(last)) = (events.first(), events.last()) else {
        return;
    };
    for territory in territories.iter_mut() {
        for month in month_number(first.date)..=month_number(last.date) {
            territory.counts.entry((month / 12) as u16).or_default()[month % 12] = Some(0);
        }
    }
    let is_counted = sheet.records().any(|it| it.is_filled(&LOGGED_COUNT));
    sheet.require_throughout(&LOGGED_COUNT, log);
    for event in &events {
        let faults = event.record.number(&LOGGED_COUNT).unwrap_or(1.0) as u32;
        let counts = &mut territories[event.territory].counts;
        let months = counts.entry(event.date.year).or_default();
        if let Some(count) = &mut months[usize::from(event.date.month) - 1] {
            *count = count.saturating_add(faults);
            if is_counted && *count > MAX_FAULTS_A_MONTH {
                let message = msg!("crowded-month", most = MAX_FAULTS_A_MONTH as usize);
                return log.error(event.record.place(&LOGGED_COUNT), message);
            }
        }
    }
    if is_counted {
        let listed: BTreeSet<usize> = events.iter().map(|it| month_number(it.date)).collect();
        let absent = month_number(last.date) + 1 - month_number(first.date) - listed.len();
        if absent > 0 {
            log.warn(
                sheet.place(&DATE),
                msg!("months-without-rows", count = absent),
            );
        }
    }
    let span = msg!(
        "assumed-span",
        first = month_name(first.date),
        last = month_name(last.date)
    );
    log.note(sheet.place(&DATE), span);
    warn_of_silences(&events, log);
}

fn warn_of_silences(events: &[Event], log: &mut Log) {
    for (index, (earlier, later)) in events.iter().zip(&events[1..]).enumerate() {
        if month_number(later.date) - month_number(earlier.date) > LONGEST_SILENCE_MONTHS {
            // The mistyped date is more likely on the side of the gap that has fewer faults.
            let suspect = if 2 * index < events.len() {
                earlier
            } else {
                later
            };
            let message = msg!(
                "long-silence",
                first = month_name(earlier.date),
                last = month_name(later.date)
            );
            log.warn(suspect.record.place(&DATE), message);
        }
    }
}

/// A month or a year counts for the network only when it was observed in every territory.
fn whole_network(territories: &[Territory], log: &mut Log) -> Territory {
    let mut counts = Counts::new();
    let mut partial = 0_usize;
    let years: BTreeSet<u16> = territories
        .iter()
        .flat_map(|territory| territory.counts.keys().copied())
        .collect();
    for year in years {
        let mut sums = [None; 12];
        for (month, sum) in sums.iter_mut().enumerate() {
            let observed: Vec<u32> = territories
                .iter()
                .filter_map(|territory| territory.counts.get(&year)?[month])
                .collect();
            if observed.len() == territories.len() {
                *sum = Some(observed.iter().sum());
            } else if !observed.is_empty() {
                partial += 1;
            }
        }
        counts.insert(year, sums);
    }
    if partial > 0 {
        log.note(
            Place::NOWHERE,
            msg!("partly-observed-months", count = partial),
        );
    }
    Territory {
        counts,
        totals: network_totals(territories, log),
        ..Territory::new(ALL, territories[0].place.clone())
    }
}

fn network_totals(territories: &[Territory], log: &mut Log) -> BTreeMap<u16, u32> {
    let years = territories.iter().flat_map(|it| it.totals.keys().copied());
    let mut totals = BTreeMap::new();
    let mut partial = Vec::new();
    for year in years.collect::<BTreeSet<u16>>() {
        let counts = territories.iter().map(|it| it.totals.get(&year));
        match counts.sum::<Option<u32>>() {
            Some(total) => totals.extend([(year, total)]),
            None => partial.push(year),
        }
    }
    if !partial.is_empty() {
        let message = msg!("partly-observed-years", years = Msg::names(partial));
        log.note(Place::NOWHERE, message);
    }
    totals
}

/// Where the faults are: "in the whole network".
pub fn in_territory(name: &str) -> Msg {
    if name == ALL {
        msg!("in-whole-network")
    } else {
        msg!("in-territory", name = name)
    }
}

pub fn label(territory: &str) -> Msg {
    name_or_word(territory, ALL)
}
