//! One year by feeder, by cause and by event.

use std::collections::BTreeMap;

use gridrel_sorting::Sorting;
use rustc_hash::FxHashMap;

use super::chance::{self, Excess};
use super::history::{Entry, History, Year};
use super::totals::{Class, Sum, Totals};
use super::{Day, Outage, served};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Feeder {
    /// `None` for the rows that name no feeder.
    pub feeder: Option<u32>,
    pub customers: Option<f64>,
    pub length_km: Option<f64>,
    pub totals: Totals,
    /// The events with a sustained unplanned row on it.
    pub faults: usize,
    /// `None` unless it and another feeder have a length.
    pub excess: Option<Excess>,
}

impl Feeder {
    pub fn faults_per_100km(&self) -> Option<f64> {
        Some(100.0 * self.faults as f64 / self.length_km?)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Cause {
    /// `None` for the rows that name no cause.
    pub cause: Option<u32>,
    pub totals: Totals,
    /// The events with a sustained unplanned row of this cause.
    pub faults: usize,
}

/// The sustained unplanned rows of one event.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Event {
    /// The one with the most customer-minutes.
    pub largest_row: usize,
    pub day: Day,
    /// Of the longest row.
    pub duration_min: f64,
    pub sum: Sum,
}

impl History<'_> {
    /// Those with a row in the year or a count of customers, the most customer-minutes first.
    pub fn feeders(&self, year: &Year) -> Vec<Feeder> {
        let mut parts = self.parts(year, |outage| outage.feeder);
        let served = served::by_feeder(self.served, year.number);
        // A feeder that is counted only in other years may not have existed in this one.
        let is_dated = self.served.iter().any(|row| row.year == Some(year.number));
        for row in served.values() {
            if !is_dated || row.year.is_none_or(|its| its == year.number) {
                parts.entry(Some(row.feeder)).or_default();
            }
        }
        let feeder = |(feeder, (totals, faults)): (Option<u32>, (Totals, usize))| {
            let served = feeder.and_then(|feeder| served.get(&feeder));
            Feeder {
                feeder,
                customers: served.map(|row| row.customers),
                length_km: served.and_then(|row| row.length_km).filter(|&km| km > 0.0),
                totals,
                faults,
                excess: None,
            }
        };
        let mut feeders: Vec<Feeder> = parts.into_iter().map(feeder).collect();
        self.compare_with_chance(year, &mut feeders);
        feeders.order_by(|a, b| larger_first(&a.totals.unplanned, &b.totals.unplanned));
        feeders
    }

    /// The most customer-minutes first.
    pub fn causes(&self, year: &Year) -> Vec<Cause> {
        let parts = self.parts(year, |outage| outage.cause).into_iter();
        let cause = |(cause, (totals, faults))| Cause {
            cause,
            totals,
            faults,
        };
        let mut causes: Vec<Cause> = parts.map(cause).collect();
        causes.order_by(|a, b| larger_first(&a.totals.unplanned, &b.totals.unplanned));
        causes
    }

    /// The most customer-minutes first.
    pub fn events(&self, year: &Year) -> Vec<Event> {
        let entries: Vec<Entry> = year.unplanned().copied().collect();
        let event = |entries: &[Entry]| {
            let mut event = Event {
                largest_row: entries[0].row,
                day: year.day(entries[0].day.into()),
                duration_min: 0.0,
                sum: Sum::default(),
            };
            for entry in entries {
                let outage = &self.outages[entry.row];
                event.sum.add(outage);
                event.duration_min = event.duration_min.max(outage.duration_min);
                if outage.customer_min() > self.outages[event.largest_row].customer_min() {
                    event.largest_row = entry.row;
                }
            }
            event
        };
        let same_event = entries.chunk_by(|a, b| a.event == b.event);
        let mut events: Vec<Event> = same_event.map(event).collect();
        events.sort_unstable_by(|a, b| {
            let by_date = || (a.day, a.largest_row).cmp(&(b.day, b.largest_row));
            larger_first(&a.sum, &b.sum).then_with(by_date)
        });
        events
    }

    /// The totals and the faults of each value of `key`.
    fn parts(
        &self,
        year: &Year,
        key: fn(&Outage) -> Option<u32>,
    ) -> BTreeMap<Option<u32>, (Totals, usize)> {
        // Each part has the last event that it counted too.
        let mut parts = FxHashMap::<_, (Totals, usize, Option<usize>)>::default();
        for entry in &year.entries {
            let part = parts.entry(key(&self.outages[entry.row]));
            let (totals, faults, last_event) = part.or_default();
            year.add_to(totals, entry, self.outages);
            if entry.class == Class::Unplanned && *last_event != Some(entry.event) {
                *last_event = Some(entry.event);
                *faults += 1;
            }
        }
        let parts = parts.into_iter();
        parts
            .map(|(key, (totals, faults, _))| (key, (totals, faults)))
            .collect()
    }

    fn compare_with_chance(&self, year: &Year, feeders: &mut [Feeder]) {
        let mut measured: Vec<&mut Feeder> = feeders
            .iter_mut()
            .filter(|feeder| feeder.length_km.is_some())
            .collect();
        if measured.len() < 2 {
            return;
        }
        let numbers = measured.iter().map(|it| it.feeder);
        let places: FxHashMap<Option<u32>, usize> = numbers.zip(0..).collect();
        let lengths_km: Vec<f64> = measured.iter().filter_map(|it| it.length_km).collect();
        let faults = year.unplanned().filter_map(|entry| {
            let place = places.get(&self.outages[entry.row].feeder)?;
            Some((*place, entry.day))
        });
        for (feeder, excess) in measured.iter_mut().zip(chance::test(&lengths_km, faults)) {
            feeder.excess = Some(excess);
        }
    }
}

fn larger_first(a: &Sum, b: &Sum) -> std::cmp::Ordering {
    b.customer_min.total_cmp(&a.customer_min)
}
