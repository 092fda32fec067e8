//! A log, summed by day and by year.
//!
//! Each row is given the day on which its event began. The days' sums give each year's threshold,
//! and a second pass gives the totals with and without the major days. The cost is two sorts of the
//! rows, and otherwise linear in the rows and in the days that they span.

use super::calendar::{Day, Month};
use super::major_days::{self, Basis, Threshold, YEARS_BEFORE};
use super::totals::{Class, Sum, Totals};
use super::{Outage, Rules, Served, customers_served, events};

/// Months without a row are a gap if the other months' pace would give them so many days with one.
const GAP_DAYS: f64 = 20.0;

/// A row of the log, as it counts in its year.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub row: usize,
    /// The row with which its event began.
    pub event: usize,
    /// From the year's first day.
    pub day: u16,
    pub class: Class,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Year {
    /// The calendar year in which it ends.
    pub number: i32,
    pub first_day: Day,
    /// The first and the last of its days that the log spans.
    pub covered: [Day; 2],
    /// How many of its months the log spans.
    pub months: u32,
    pub customers: Option<f64>,
    /// The sustained unplanned rows of each of its days.
    pub days: Vec<Sum>,
    pub threshold: Option<Threshold>,
    pub totals: Totals,
    /// In order of their events.
    pub(super) entries: Vec<Entry>,
}

impl Year {
    fn new(number: i32, [first, last]: [Month; 2], served: &[Served], rules: &Rules) -> Self {
        let january = Month::first_of(number, rules.year_starts);
        let december = Month(january.0 + 11);
        let from = first.max(january);
        let to = last.min(december);
        let length = december.last_day().0 - january.first_day().0 + 1;
        Self {
            number,
            first_day: january.first_day(),
            covered: [from.first_day(), to.last_day()],
            months: (to.0 - from.0 + 1) as u32,
            customers: rules.customers.or_else(|| customers_served(served, number)),
            days: vec![Sum::default(); length as usize],
            threshold: None,
            totals: Totals::default(),
            entries: Vec::new(),
        }
    }

    pub fn is_partial(&self) -> bool {
        self.months < 12
    }

    /// The day at a place in [`Self::days`].
    pub fn day(&self, index: usize) -> Day {
        Day(self.first_day.0 + index as i32)
    }

    /// Over all the year's hours, even if it is partial.
    pub fn asai(&self, saidi_min: f64) -> f64 {
        1.0 - saidi_min / (1440.0 * self.days.len() as f64)
    }

    pub fn t_med_min(&self) -> Option<f64> {
        Some(self.threshold?.customer_min / self.customers?)
    }

    pub fn is_major(&self, index: usize) -> bool {
        let customer_min = self.days[index].customer_min;
        self.threshold
            .is_some_and(|it| it.is_passed_by(customer_min))
    }

    /// Their places in [`Self::days`].
    pub fn major_days(&self) -> impl Iterator<Item = usize> {
        (0..self.days.len()).filter(|&index| self.is_major(index))
    }

    /// Without a count of customers, any constant finds the same major days.
    fn scale(&self) -> f64 {
        self.customers.unwrap_or(1.0)
    }

    fn daily_saidi_min(&self) -> impl Iterator<Item = f64> {
        self.days.iter().map(|day| day.customer_min / self.scale())
    }

    fn threshold_after(&self, earlier: &[Self], rules: &Rules) -> Option<Threshold> {
        let (t_med_min, basis) = if let Some(given) = rules.t_med_min {
            self.customers?;
            (given, Basis::Given)
        } else {
            let before = &earlier[earlier.len().saturating_sub(YEARS_BEFORE)..];
            match major_days::t_med_min(before.iter().flat_map(Self::daily_saidi_min)) {
                Some(found) => (found, Basis::EarlierYears),
                None => (
                    major_days::t_med_min(self.daily_saidi_min())?,
                    Basis::OwnYear,
                ),
            }
        };
        Some(Threshold {
            customer_min: t_med_min * self.scale(),
            basis,
        })
    }

    pub(super) fn add_to(&self, totals: &mut Totals, entry: &Entry, outages: &[Outage]) {
        let is_major = self.is_major(entry.day.into());
        totals.add(&outages[entry.row], entry.class, is_major);
    }

    pub(super) fn unplanned(&self) -> impl Iterator<Item = &Entry> {
        let entries = self.entries.iter();
        entries.filter(|entry| entry.class == Class::Unplanned)
    }
}

/// Whole months without a row, in a log so busy that their rows are probably missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gap {
    pub first: Day,
    pub last: Day,
}

impl Gap {
    pub fn touches(&self, year: &Year) -> bool {
        self.first <= year.covered[1] && year.covered[0] <= self.last
    }
}

#[derive(Clone, Debug)]
pub struct History<'a> {
    pub(super) outages: &'a [Outage],
    pub(super) served: &'a [Served],
    years: Vec<Year>,
    gaps: Vec<Gap>,
}

impl<'a> History<'a> {
    /// `None` for an empty log. Every start must lie in the years 1 to 9999.
    pub fn new(outages: &'a [Outage], served: &'a [Served], rules: &Rules) -> Option<Self> {
        let first_rows = events::first_rows(outages);
        let day_of = |&event: &usize| Day::of(outages[event].start_s);
        let days: Vec<Day> = first_rows.iter().map(day_of).collect();
        let span = [days.iter().min()?.month(), days.iter().max()?.month()];
        let [first, last] = span.map(|month| month.year(rules.year_starts));
        let mut years: Vec<Year> = (first..=last)
            .map(|number| Year::new(number, span, served, rules))
            .collect();

        for (row, outage) in outages.iter().enumerate() {
            let later = years.partition_point(|year| year.first_day <= days[row]);
            let year = &mut years[later - 1];
            let entry = Entry {
                row,
                event: first_rows[row],
                day: (days[row].0 - year.first_day.0) as u16,
                class: Class::of(outage, rules.momentary_min),
            };
            if entry.class == Class::Unplanned {
                year.days[usize::from(entry.day)].add(outage);
            }
            year.entries.push(entry);
        }
        for index in 0..years.len() {
            years[index].entries.sort_by_key(|entry| entry.event);
            years[index].threshold = years[index].threshold_after(&years[..index], rules);
            let mut totals = Totals::default();
            for entry in &years[index].entries {
                years[index].add_to(&mut totals, entry, outages);
            }
            years[index].totals = totals;
        }
        Some(Self {
            outages,
            served,
            gaps: gaps(&years, span),
            years,
        })
    }

    /// Every year from the log's first to its last. There is at least one.
    pub fn years(&self) -> &[Year] {
        &self.years
    }

    pub fn gaps(&self) -> &[Gap] {
        &self.gaps
    }

    /// Whether the log spans all of a year, with no gap in it.
    pub fn is_complete(&self, year: &Year) -> bool {
        !year.is_partial() && !self.gaps.iter().any(|gap| gap.touches(year))
    }

    /// Whether a year has no row, and that is because of a gap.
    pub fn is_missing(&self, year: &Year) -> bool {
        year.entries.is_empty() && !self.is_complete(year)
    }

    /// The last whole year that is not missing, or else the last year.
    pub fn default_year(&self) -> &Year {
        let is_whole = |year: &&Year| !year.is_partial() && !self.is_missing(year);
        let last = &self.years[self.years.len() - 1];
        self.years.iter().rfind(is_whole).unwrap_or(last)
    }
}

fn gaps(years: &[Year], [first, last]: [Month; 2]) -> Vec<Gap> {
    // The month of each day that has a row, in order.
    let mut months = Vec::new();
    for year in years {
        let mut has_row = vec![false; year.days.len()];
        for entry in &year.entries {
            has_row[usize::from(entry.day)] = true;
        }
        let busy = (0..has_row.len()).filter(|&index| has_row[index]);
        months.extend(busy.map(|index| year.day(index).month()));
    }
    let spanned = last.0 - first.0 + 1;
    let mut gaps = Vec::new();
    for pair in months.windows(2) {
        let empty = pair[1].0 - pair[0].0 - 1;
        let pace = months.len() as f64 / f64::from(spanned - empty);
        if pace * f64::from(empty) >= GAP_DAYS {
            gaps.push(Gap {
                first: Month(pair[0].0 + 1).first_day(),
                last: Month(pair[1].0 - 1).last_day(),
            });
        }
    }
    gaps
}
