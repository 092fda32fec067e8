//! What happened: the reliability indices of IEEE 1366, from a log of outages.
//!
//! [`History`] sums the log by day and by year, and then breaks any year down on request.

mod breakdown;
mod calendar;
mod chance;
mod events;
mod history;
mod major_days;
mod nodes;
mod served;
mod totals;

pub use breakdown::{Cause, Event, Feeder};
pub use calendar::Day;
pub use chance::{Excess, FALSE_ALARMS};
pub use history::{Gap, History, Year};
pub use major_days::{Basis, MIN_DAYS, Threshold};
pub use nodes::Repeats;
pub use served::customers_served;
pub use totals::{Indices, Sum, Totals};

/// How a log is counted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rules {
    /// An outage that lasts longer is sustained.
    pub momentary_min: f64,
    /// The first month of a year, from 1 to 12.
    pub year_starts: u32,
    /// All who are served, in place of the sum over the feeders.
    pub customers: Option<f64>,
    /// The daily SAIDI above which a day is major, in place of the one that the log gives.
    pub t_med_min: Option<f64>,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            momentary_min: 3.0,
            year_starts: 1,
            customers: None,
            t_med_min: None,
        }
    }
}

impl Rules {
    /// The year that holds a moment, named by the calendar year in which it ends.
    pub fn year_of(&self, seconds: i64) -> i32 {
        Day::of(seconds).month().year(self.year_starts)
    }
}

/// One row of a log: some customers out for some time.
///
/// Events, feeders, nodes and causes are numbered by the caller, from 0 and without large gaps.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Outage {
    /// Seconds from 1970-01-01 00:00 on the wall clock.
    pub start_s: i64,
    pub duration_min: f64,
    pub customers: f64,
    pub load_kw: Option<f64>,
    /// The event's name as the log gives it. The model tells apart the events that reuse one.
    pub event: Option<u32>,
    pub feeder: Option<u32>,
    pub node: Option<u32>,
    pub cause: Option<u32>,
    pub is_planned: bool,
    /// Its cause or class is one that the user does not count.
    pub is_excluded: bool,
}

impl Outage {
    /// An unplanned outage that counts, of which nothing more is known.
    pub fn new(start_s: i64, duration_min: f64, customers: f64) -> Self {
        Self {
            start_s,
            duration_min,
            customers,
            ..Self::default()
        }
    }

    pub fn customer_min(&self) -> f64 {
        self.customers * self.duration_min
    }
}

/// How many customers a feeder serves.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Served {
    /// Numbered as in [`Outage::feeder`].
    pub feeder: u32,
    pub customers: f64,
    /// `None` holds for any year.
    pub year: Option<i32>,
    pub length_km: Option<f64>,
}

impl Served {
    pub fn new(feeder: u32, customers: f64) -> Self {
        Self {
            feeder,
            customers,
            ..Self::default()
        }
    }
}
