//! Days, months, and years that start in any month.

use std::fmt;

use chrono::{Datelike, NaiveDate};

pub(super) const SECONDS_A_DAY: i64 = 86_400;
/// The number of 1970-01-01, where 0001-01-01 is day 1.
const EPOCH: i32 = 719_163;

/// Counted from 1970-01-01, and shown in that form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Day(pub i32);

impl Day {
    /// The day that holds a moment, which is given as in [`Outage`](super::Outage).
    pub fn of(seconds: i64) -> Self {
        Self(seconds.div_euclid(SECONDS_A_DAY) as i32)
    }

    /// The calendar year, the month from 1 and the day from 1.
    pub fn parts(self) -> (i32, u32, u32) {
        let date = NaiveDate::from_num_days_from_ce_opt(self.0 + EPOCH).unwrap_or_default();
        (date.year(), date.month(), date.day())
    }

    pub(super) fn month(self) -> Month {
        let (year, month, _) = self.parts();
        Month(12 * year + month as i32 - 1)
    }
}

impl fmt::Display for Day {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let (year, month, day) = self.parts();
        write!(formatter, "{year}-{month:02}-{day:02}")
    }
}

/// Counted from January of the year 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Month(pub i32);

impl Month {
    pub fn first_of(year: i32, year_starts: u32) -> Self {
        Self(12 * year - months_early(year_starts))
    }

    /// The calendar year in which its year ends.
    pub fn year(self, year_starts: u32) -> i32 {
        (self.0 + months_early(year_starts)).div_euclid(12)
    }

    pub fn first_day(self) -> Day {
        let month = self.0.rem_euclid(12) as u32 + 1;
        let date = NaiveDate::from_ymd_opt(self.0.div_euclid(12), month, 1).unwrap_or_default();
        Day(date.num_days_from_ce() - EPOCH)
    }

    pub fn last_day(self) -> Day {
        Day(Self(self.0 + 1).first_day().0 - 1)
    }
}

/// How long before January a year starts.
fn months_early(year_starts: u32) -> i32 {
    (13 - year_starts as i32) % 12
}
