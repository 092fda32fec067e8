//! The sentences and the figures.

use gridrel_core::msg;
use gridrel_core::report::Figure;
use gridrel_core::text::Format::{self, Percent, Rough};
use gridrel_core::text::{Msg, human};
use gridrel_models::outages::{Event, Sum, Year};

use super::findings::{Findings, day_label, is_beyond_chance};
use super::indices::{COUNTS, EXCLUDED, FURTHER, Index, MAIN, MAJOR, Part};
use crate::headline::keep_first;

/// A few events dominate if one in twenty of them, or a single one among five or more, holds this
/// share of SAIDI.
const DOMINANT_SHARE: f64 = 0.25;
const NAMED_EVENTS: usize = 3;

pub fn sentences(findings: &Findings) -> Vec<Msg> {
    let mut sentences = headline(findings);
    sentences.extend(major_days(findings));
    sentences.extend(set_apart(findings));
    sentences.extend(dominant_events(findings));
    sentences.extend(largest_feeder(findings));
    sentences.extend(feeders_beyond_chance(findings));
    sentences.extend(largest_cause(findings));
    sentences.extend(repeats(findings));
    sentences
}

/// With every digit that is needed to tell it from the target.
fn minutes(findings: &Findings, saidi_min: f64) -> Msg {
    let is_close = (saidi_min / findings.target_min - 1.0).abs() < 0.01;
    if is_close { Format::Fixed(2) } else { Rough }.of(saidi_min)
}

fn headline(findings: &Findings) -> Vec<Msg> {
    let shown = findings.year;
    let year = shown.number.to_string();
    let target = findings.target_min;
    let unplanned = &shown.totals.unplanned;
    let saidi_min = findings.network_saidi_min(unplanned);
    let saidi = saidi_min.map(|saidi_min| minutes(findings, saidi_min));
    let mut sentences = vec![match (saidi, findings.meets_target(shown)) {
        (None, _) => msg!(
            "outages-counts-only",
            year = &year,
            interrupted = human::amount(unplanned.customers),
            minutes = human::amount(unplanned.customer_min)
        ),
        (Some(saidi), Some(true)) => {
            msg!(
                "outages-within",
                year = &year,
                saidi = saidi,
                target = target
            )
        }
        (Some(saidi), Some(false)) => {
            msg!(
                "outages-above",
                year = &year,
                saidi = saidi,
                target = target
            )
        }
        (Some(saidi), None) if saidi_min > Some(target) => {
            msg!(
                "outages-already-above",
                year = &year,
                saidi = saidi,
                target = target
            )
        }
        (Some(saidi), None) => msg!("outages-no-verdict", year = &year, saidi = saidi),
    }];
    if shown.is_partial() {
        let [first, last] = shown.covered.map(day_label);
        sentences.push(msg!("outages-partial", first = first, last = last));
    }
    sentences
}

fn major_days(findings: &Findings) -> Option<Msg> {
    let year = findings.year;
    let count = year.major_days().count();
    if count == 0 {
        return None;
    }
    let normal = &year.totals.normal;
    let share = Percent.of(1.0 - findings.share(normal)?);
    let days = Msg::list(year.major_days().map(|index| day_label(year.day(index))));
    let major = msg!(
        "outages-major-days",
        count = count,
        days = days,
        share = share
    );
    Some(match findings.network_saidi_min(normal) {
        Some(saidi_min) => msg!(
            "outages-without-major-days",
            major = major,
            count = count,
            saidi = minutes(findings, saidi_min)
        ),
        None => major,
    })
}

fn set_apart(findings: &Findings) -> Vec<Msg> {
    let totals = &findings.year.totals;
    let saidi = |sum: &Sum| findings.network_saidi_min(sum).filter(|&it| it > 0.0);
    let mut sentences = Vec::new();
    if let Some(planned) = saidi(&totals.planned) {
        sentences.push(msg!("outages-planned", saidi = Rough.of(planned)));
    }
    if let Some(excluded) = saidi(&totals.excluded) {
        sentences.push(msg!("outages-excluded", saidi = Rough.of(excluded)));
    }
    sentences
}

fn event_label(findings: &Findings, event: &Event) -> Msg {
    let day = day_label(event.day);
    match (findings.event_name(event), findings.line(event)) {
        (Some(name), _) => msg!("outages-named-event", name = name, day = day),
        (None, Some(line)) => msg!("outages-event-in-row", row = line.to_string(), day = day),
        (None, None) => day,
    }
}

fn dominant_events(findings: &Findings) -> Option<Msg> {
    let events = &findings.events;
    if events.len() < 5 {
        return None;
    }
    let mut share = 0.0;
    for (count, event) in (1..).zip(&events[..(events.len() / 20).max(1)]) {
        share += findings.share(&event.sum)?;
        if share >= DOMINANT_SHARE {
            let named = events.iter().take(NAMED_EVENTS.min(count));
            return Some(msg!(
                "outages-few-dominate",
                count = count,
                all = events.len(),
                share = Percent.of(share),
                events = Msg::list(named.map(|event| event_label(findings, event)))
            ));
        }
    }
    None
}

/// Whether the first of some parts, which are in falling order, is larger than the second.
fn leads<T>(parts: &[T], sum: fn(&T) -> &Sum) -> bool {
    matches!(parts, [first, second, ..] if sum(first).customer_min > sum(second).customer_min)
}

fn largest_feeder(findings: &Findings) -> Option<Msg> {
    let first = findings.feeders.first()?;
    if first.feeder.is_none() || !leads(&findings.feeders, |it| &it.totals.unplanned) {
        return None;
    }
    Some(msg!(
        "outages-largest-feeder",
        name = findings.feeder_name(first.feeder),
        share = Percent.of(findings.share(&first.totals.unplanned)?)
    ))
}

fn feeders_beyond_chance(findings: &Findings) -> Option<Msg> {
    if !findings.has_tested_feeders() || findings.events.is_empty() {
        return None;
    }
    let worse = findings.feeders.iter().filter(|it| is_beyond_chance(it));
    let names: Vec<&str> = worse.map(|it| findings.feeder_name(it.feeder)).collect();
    Some(if names.is_empty() {
        msg!("outages-feeders-alike")
    } else {
        msg!(
            "outages-feeders-worse",
            count = names.len(),
            names = Msg::names(&names)
        )
    })
}

fn largest_cause(findings: &Findings) -> Option<Msg> {
    let first = findings.causes.first()?;
    if first.cause.is_none() || !leads(&findings.causes, |it| &it.totals.unplanned) {
        return None;
    }
    Some(msg!(
        "outages-largest-cause",
        name = findings.cause_name(first.cause),
        share = Percent.of(findings.share(&first.totals.unplanned)?)
    ))
}

/// CEMI and CELID. They are unknown if no row of the year's outages names its node, or if the nodes
/// have more customers than are served.
pub fn shares_of_customers(findings: &Findings) -> Option<[f64; 2]> {
    let repeats = findings.repeats?;
    let served = findings.year.customers?;
    let is_known = repeats.rows > 0 || findings.events.is_empty();
    (is_known && repeats.interrupted <= served)
        .then(|| [repeats.often / served, repeats.long / served])
}

fn repeats(findings: &Findings) -> Option<Msg> {
    let [often, long] = shares_of_customers(findings)?;
    Some(msg!(
        "outages-repeats",
        often = Percent.of(often),
        count = findings.cemi_n,
        long = Percent.of(long),
        hours = findings.celid_h
    ))
}

pub fn figures(findings: &Findings) -> Vec<Figure> {
    let year = findings.year;
    let figure = |index: &Index| {
        let format = match (index.key, index.format) {
            ("asai", _) => Percent,
            (_, Format::WHOLE) => Format::WHOLE,
            _ => Rough,
        };
        Figure::new(index.key, format, (index.of)(Part::network(year)))
    };
    let (main, small) = match year.customers {
        Some(_) => (MAIN, COUNTS),
        None => (COUNTS, MAIN),
    };
    let first = main.iter().chain(FURTHER).chain(MAJOR);
    let mut figures: Vec<Figure> = first.map(figure).collect();
    if findings.has_excluded() {
        figures.extend(EXCLUDED.iter().map(figure));
    }
    if let Some(repeats) = findings.repeats {
        let shares = shares_of_customers(findings);
        figures.extend([
            Figure::new("caifi", Rough, repeats.caifi()),
            Figure::new("cemi", Percent, shares.map(|[often, _]| often)),
            Figure::new("celid", Percent, shares.map(|[_, long]| long)),
        ]);
    }
    figures.extend(small.iter().map(figure));
    figures.extend([
        Figure::new("faults", Format::WHOLE, findings.events.len() as f64),
        Figure::new("customers", Format::WHOLE, year.customers),
        Figure::new("year", Format::Name, f64::from(year.number)),
        Figure::flag("partial", year.is_partial()),
    ]);
    keep_first(&mut figures, headlines(year));
    figures
}

/// The figures in the order of their claim to be shown large.
fn headlines(year: &Year) -> &'static [&'static str] {
    if year.customers.is_none() {
        &["customers_interrupted", "customer_minutes"]
    } else if year.major_days().next().is_some() {
        &["saidi_min", "saifi", "caidi_min", "saidi_normal_min"]
    } else {
        &["saidi_min", "saifi", "caidi_min", "ens_kwh"]
    }
}
