//! What a log shows for the chosen year: all that the sentences, tables and charts are made from.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Names, Settings};
use gridrel_core::msg;
use gridrel_core::text::Msg;
use gridrel_models::outages::{
    Cause, Day, Event, Feeder, History, Outage, Repeats, Rules, Sum, Year,
};

use super::log::Records;
use super::settings::{self, CELID_H, CEMI_N, SHOWN_YEAR, TARGET};
use super::spec::START;

/// Stands for the feeder or the cause of the rows that name none.
pub const UNNAMED: &str = "unnamed";

pub struct Findings<'f> {
    pub records: &'f Records<'f, 'f>,
    /// It can break any other year down too.
    pub history: &'f History<'f>,
    pub rules: Rules,
    pub target_min: f64,
    /// Without those that are missing from the log.
    pub years: Vec<&'f Year>,
    /// The chosen one, which the fields below describe.
    pub year: &'f Year,
    /// Empty if no feeder is named.
    pub feeders: Vec<Feeder>,
    /// Those with a sustained outage. Empty if no cause is named.
    pub causes: Vec<Cause>,
    pub events: Vec<Event>,
    /// `None` if no node is named.
    pub repeats: Option<Repeats>,
    pub cemi_n: usize,
    pub celid_h: f64,
}

impl<'f> Findings<'f> {
    pub fn new(
        records: &'f Records<'f, 'f>,
        history: &'f History<'f>,
        settings: &Settings,
        log: &mut Log,
    ) -> Option<Self> {
        let years = history.years().iter();
        let years: Vec<&Year> = years.filter(|year| !history.is_missing(year)).collect();
        let year = match settings.optional(&SHOWN_YEAR) {
            Some(number) => find_year(&years, number as i32, log)?,
            None => history.default_year(),
        };
        let mut feeders = Vec::new();
        if records.outages.iter().any(|it| it.feeder.is_some()) {
            feeders = history.feeders(year);
        }
        let mut causes = Vec::new();
        if !records.causes.is_empty() {
            causes = history.causes(year);
            causes.retain(|Cause { totals, .. }| {
                totals.unplanned.rows + totals.planned.rows + totals.excluded.rows > 0
            });
        }
        let cemi_n = settings.number(&CEMI_N) as usize;
        let celid_h = settings.number(&CELID_H);
        let has_nodes = !records.nodes.is_empty();
        Some(Self {
            records,
            history,
            rules: settings::rules(settings),
            target_min: settings.number(&TARGET),
            years,
            year,
            feeders,
            causes,
            events: history.events(year),
            repeats: has_nodes.then(|| history.repeats(year, cemi_n, 60.0 * celid_h)),
            cemi_n,
            celid_h,
        })
    }

    /// `None` for a year that the log does not wholly hold, or whose customers are unknown.
    pub fn meets_target(&self, year: &Year) -> Option<bool> {
        let saidi_min = saidi_min(&year.totals.unplanned, year.customers)?;
        let is_complete = self.history.is_complete(year);
        is_complete.then_some(saidi_min <= self.target_min)
    }

    /// Of the chosen year's SAIDI. `None` if that is 0.
    pub fn share(&self, sum: &Sum) -> Option<f64> {
        let whole = self.year.totals.unplanned.customer_min;
        (whole > 0.0).then(|| sum.customer_min / whole)
    }

    /// What a part adds to the network's SAIDI in the chosen year.
    pub fn network_saidi_min(&self, sum: &Sum) -> Option<f64> {
        saidi_min(sum, self.year.customers)
    }

    pub fn has_excluded(&self) -> bool {
        self.years.iter().any(|year| year.totals.excluded.rows > 0)
    }

    pub fn has_tested_feeders(&self) -> bool {
        self.feeders.iter().any(|feeder| feeder.excess.is_some())
    }

    pub fn feeder_name(&self, feeder: Option<u32>) -> &str {
        name(&self.records.feeders, feeder).unwrap_or(UNNAMED)
    }

    pub fn cause_name(&self, cause: Option<u32>) -> &str {
        name(&self.records.causes, cause).unwrap_or(UNNAMED)
    }

    pub fn largest_outage(&self, event: &Event) -> &Outage {
        &self.records.outages[event.largest_row]
    }

    pub fn event_name(&self, event: &Event) -> Option<&str> {
        name(&self.records.events, self.largest_outage(event).event)
    }

    /// The line on which the user finds an event's largest row.
    pub fn line(&self, event: &Event) -> Option<u32> {
        self.records.place(event.largest_row, &START).row
    }
}

fn name<'n>(names: &'n Names, number: Option<u32>) -> Option<&'n str> {
    Some(names.get(number? as usize))
}

fn find_year<'y>(years: &[&'y Year], number: i32, log: &mut Log) -> Option<&'y Year> {
    let found = years.iter().copied().find(|year| year.number == number);
    if found.is_none() {
        let message = msg!(
            "outages-unknown-year",
            year = number.to_string(),
            known = Msg::names(years.iter().rev().map(|year| year.number))
        );
        log.error(Place::setting(SHOWN_YEAR.key), message);
    }
    found
}

pub fn saifi(sum: &Sum, customers: Option<f64>) -> Option<f64> {
    Some(sum.per(customers)?.saifi)
}

pub fn saidi_min(sum: &Sum, customers: Option<f64>) -> Option<f64> {
    Some(sum.per(customers)?.saidi_min)
}

pub fn is_beyond_chance(feeder: &Feeder) -> bool {
    feeder.excess.is_some_and(|it| it.is_beyond_chance)
}

/// A date as the reader's language writes it.
pub fn day_label(day: Day) -> Msg {
    let (year, month, day) = day.parts();
    msg!(
        "outages-day",
        year = year.to_string(),
        month = format!("{month:02}"),
        day = format!("{day:02}")
    )
}

pub fn year_label(history: &History, year: &Year) -> Msg {
    if history.is_complete(year) {
        Msg::verbatim(year.number)
    } else {
        msg!("outages-part-of-year", year = year.number.to_string())
    }
}
