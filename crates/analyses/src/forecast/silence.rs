//! Territories whose log starts late or stops early, so that their first or last zeros are no
//! observations. Only the user can know, so nothing is cut until a setting names the territory.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Names, Settings};
use gridrel_core::msg;
use gridrel_core::spec::Field;
use gridrel_core::text::Msg;
use gridrel_core::text::spelling::is_among;
use gridrel_models::forecast::silent_start;

use super::history::{Territory, in_territory, month_of_year};
use super::spec::{ALL, STARTS_LATE, STOPS_EARLY};

/// Other ways to write `all` in these settings.
const EVERY_ONE: &str = "усі|всі";
/// The significance level for one end of one territory's log.
const LEVEL: f64 = 0.001;
/// More territories than this share the level of so many.
const MAX_FULL_TESTS: f64 = 10.0;

#[derive(Clone, Copy)]
enum End {
    Start,
    Stop,
}

/// One count of a territory.
struct Period {
    year: u16,
    /// January is 0, and `None` is the whole year.
    month: Option<usize>,
    count: u32,
}

/// Cuts the zeros off the territories that the settings name, and warns of others that look alike.
pub fn settle(territories: &mut [Territory], settings: &Settings, log: &mut Log) {
    let level = LEVEL * (MAX_FULL_TESTS / territories.len() as f64).min(1.0);
    let ends = [(End::Start, &STARTS_LATE), (End::Stop, &STOPS_EARLY)];
    for (end, setting) in ends {
        for index in listed(territories, settings, setting, log) {
            cut(&mut territories[index], end);
        }
    }
    for territory in territories {
        for (end, setting) in ends {
            if let Some(message) = warning(territory, end, level) {
                territory.has_silence = true;
                log.warn(Place::setting(setting.key), message);
            }
        }
    }
}

/// A name may hold a comma, so commas part names only where that is not one.
fn listed(
    territories: &[Territory],
    settings: &Settings,
    setting: &Field,
    log: &mut Log,
) -> Vec<usize> {
    let mut names = Names::default();
    for territory in territories {
        names.add(territory.name.as_str());
    }
    let (all, _) = names.add(ALL);
    let mut typed = Vec::new();
    for part in settings.name(setting).unwrap_or("").split(';') {
        match names.find(part.trim()) {
            Some(_) => typed.push(part.trim()),
            None => typed.extend(part.split(',').map(str::trim)),
        }
    }
    let found: Vec<usize> = typed
        .into_iter()
        .filter(|name| !name.is_empty())
        .map(|name| {
            if names.find(name).is_none() && is_among(name, EVERY_ONE) {
                ALL
            } else {
                name
            }
        })
        .filter_map(|name| names.require(name, "territory", || Place::setting(setting.key), log))
        .collect();
    if found.contains(&all) {
        (0..territories.len()).collect()
    } else {
        found
    }
}

/// From that end inwards.
fn periods(territory: &Territory, end: End) -> Vec<Period> {
    let mut periods = Vec::new();
    for year in territory.years() {
        let period = |month, count| Period {
            year: year.number,
            month,
            count,
        };
        periods.extend(year.observed().map(|(it, count)| period(Some(it), count)));
        if !year.has_months() {
            periods.push(period(None, year.faults()));
        }
    }
    if let End::Stop = end {
        periods.reverse();
    }
    periods
}

/// A territory that never had a fault stays as it is.
fn cut(territory: &mut Territory, end: End) {
    let periods = periods(territory, end);
    let zeros = periods.iter().position(|it| it.count > 0).unwrap_or(0);
    for period in &periods[..zeros] {
        match period.month {
            Some(month) => territory.counts.entry(period.year).or_default()[month] = None,
            None => territory.totals.retain(|&year, _| year != period.year),
        }
    }
}

fn warning(territory: &Territory, end: End, level: f64) -> Option<Msg> {
    let periods = periods(territory, end);
    let counts: Vec<_> = periods.iter().map(|it| (it.month, it.count)).collect();
    let silence = silent_start(&counts).filter(|it| it.p_value <= level)?;
    let fault = &periods[silence.length];
    let time = match fault.month {
        Some(month) => month_of_year(month + 1, fault.year),
        None => Msg::verbatim(fault.year),
    };
    let name = &territory.name;
    Some(match end {
        End::Start => msg!(
            "starts-late",
            place = in_territory(name),
            time = time,
            name = name
        ),
        End::Stop => msg!(
            "stops-early",
            place = in_territory(name),
            time = time,
            name = name
        ),
    })
}
