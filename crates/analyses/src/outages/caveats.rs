//! Why a figure is undefined, or rests on less than it seems to.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::text::Msg;
use gridrel_models::outages::{Basis, MIN_DAYS};

use super::findings::{Findings, day_label};
use super::indices::Part;
use super::settings::{ALL_CUSTOMERS, T_MED_MIN};
use super::spec::{LOAD_KW, LOG, NODE, SERVED, START};

pub fn log_all(findings: &Findings, log: &mut Log) {
    customers(findings, log);
    for gap in findings.history.gaps() {
        let message = msg!(
            "outages-gap",
            first = day_label(gap.first),
            last = day_label(gap.last)
        );
        log.warn(Place::table(LOG.key).column(START.key), message);
    }
    thresholds(findings, log);
    empty_cells(findings, log);
    feeders(findings, log);
}

fn customers(findings: &Findings, log: &mut Log) {
    let year = findings.year;
    let place = Place::setting(ALL_CUSTOMERS.key);
    let Some(customers) = year.customers else {
        log.warn(place, msg!("outages-no-customers"));
        return;
    };
    if Part::network(year).asai().is_none() {
        log.warn(place.clone(), msg!("outages-longer-than-year"));
    }
    if findings
        .repeats
        .is_some_and(|it| it.interrupted > customers)
    {
        log.warn(place, msg!("outages-nodes-exceed"));
    }
    if findings.rules.customers.is_some() {
        return;
    }
    // Their outages count in the indices, and their customers are not in the denominator.
    let feeders = findings.feeders.iter();
    let unlisted = feeders.filter(|it| it.feeder.is_some() && it.customers.is_none());
    let names: Vec<&str> = unlisted.map(|it| findings.feeder_name(it.feeder)).collect();
    if !names.is_empty() {
        let message = msg!("outages-feeders-unlisted", names = Msg::names(names));
        log.warn(Place::table(SERVED.key), message);
    }
    let mut dated = findings.records.served.iter().filter_map(|row| row.year);
    let is_borrowed = dated.clone().count() > 0 && !dated.any(|its| its == year.number);
    if is_borrowed {
        let message = msg!("outages-nearest-year", year = year.number.to_string());
        log.note(Place::table(SERVED.key), message);
    }
}

fn thresholds(findings: &Findings, log: &mut Log) {
    let place = || Place::setting(T_MED_MIN.key);
    if findings.rules.t_med_min.is_some() {
        return;
    }
    let years_with = |basis: Option<Basis>| -> Vec<i32> {
        let years = findings.years.iter();
        let found = years.filter(|year| year.threshold.map(|it| it.basis) == basis);
        found.map(|year| year.number).collect()
    };
    let own = years_with(Some(Basis::OwnYear));
    if !own.is_empty() {
        let message = msg!(
            "outages-own-threshold",
            years = Msg::names(own),
            least = MIN_DAYS
        );
        log.note(place(), message);
    }
    let without = years_with(None);
    if !without.is_empty() {
        let message = msg!(
            "outages-no-threshold",
            years = Msg::names(without),
            least = MIN_DAYS
        );
        log.note(place(), message);
    }
}

fn empty_cells(findings: &Findings, log: &mut Log) {
    let totals = &findings.year.totals;
    let all = totals.unplanned.rows;
    if totals.unplanned.caidi_min().is_none() {
        log.note(Place::NOWHERE, msg!("outages-nobody-interrupted"));
    }
    let count = all - totals.rows_with_load;
    if count > 0 && count == all {
        log.note(Place::table(LOG.key), msg!("outages-no-loads"));
    } else if count > 0 {
        let message = msg!("outages-some-loads", count = count, all = all);
        log.warn(Place::table(LOG.key).column(LOAD_KW.key), message);
    }
    let count = findings.repeats.map_or(0, |repeats| all - repeats.rows);
    if count > 0 {
        let message = msg!("outages-some-nodes", count = count, all = all);
        log.warn(Place::table(LOG.key).column(NODE.key), message);
    }
}

fn feeders(findings: &Findings, log: &mut Log) {
    let named = || findings.feeders.iter().filter(|it| it.feeder.is_some());
    let count = named()
        .filter(|it| it.customers.is_none_or(|it| it == 0.0))
        .count();
    if count > 0 {
        log.note(
            Place::NOWHERE,
            msg!("outages-feeders-uncounted", count = count),
        );
    }
    let count = named().filter(|it| it.length_km.is_none()).count();
    if count > 0 {
        log.note(
            Place::NOWHERE,
            msg!("outages-feeders-unmeasured", count = count),
        );
    }
}
