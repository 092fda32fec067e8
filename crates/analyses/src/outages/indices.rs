//! The indices of a year, or of a feeder in a year. The figures and the tables share this list.

use gridrel_core::text::Format::{self, Fixed};
use gridrel_models::outages::{Totals, Year};

use super::findings::{saidi_min, saifi};

/// The network or one feeder, in one year.
#[derive(Clone, Copy)]
pub struct Part<'p> {
    pub year: &'p Year,
    pub totals: &'p Totals,
    pub customers: Option<f64>,
}

impl<'p> Part<'p> {
    pub fn network(year: &'p Year) -> Self {
        Self {
            year,
            totals: &year.totals,
            customers: year.customers,
        }
    }

    /// `None` also where the customers were out for more than the year, which cannot be.
    pub fn asai(self) -> Option<f64> {
        let saidi_min = saidi_min(&self.totals.unplanned, self.customers)?;
        Some(self.year.asai(saidi_min)).filter(|&asai| asai >= 0.0)
    }
}

pub struct Index {
    pub key: &'static str,
    pub format: Format,
    pub of: fn(Part) -> Option<f64>,
}

const fn index(key: &'static str, format: Format, of: fn(Part) -> Option<f64>) -> Index {
    Index { key, format, of }
}

pub const MAIN: &[Index] = &[
    index("saidi_min", Fixed(1), |it| {
        saidi_min(&it.totals.unplanned, it.customers)
    }),
    index("saifi", Fixed(3), |it| {
        saifi(&it.totals.unplanned, it.customers)
    }),
    index("caidi_min", Fixed(1), |it| it.totals.unplanned.caidi_min()),
    index("maifi", Fixed(3), |it| {
        saifi(&it.totals.momentary, it.customers)
    }),
    index("asai", Fixed(6), |it| it.asai()),
];

pub const FURTHER: &[Index] = &[
    index("saidi_normal_min", Fixed(1), |it| {
        it.year.threshold?;
        saidi_min(&it.totals.normal, it.customers)
    }),
    index("saifi_normal", Fixed(3), |it| {
        it.year.threshold?;
        saifi(&it.totals.normal, it.customers)
    }),
    index("saidi_planned_min", Fixed(1), |it| {
        saidi_min(&it.totals.planned, it.customers)
    }),
    index("saifi_planned", Fixed(3), |it| {
        saifi(&it.totals.planned, it.customers)
    }),
    index("ens_kwh", Format::WHOLE, |it| {
        let is_known = it.totals.rows_with_load > 0 || it.totals.unplanned.rows == 0;
        is_known.then_some(it.totals.ens_kwh)
    }),
];

/// Shown only if some row is excluded.
pub const EXCLUDED: &[Index] = &[
    index("saidi_excluded_min", Fixed(1), |it| {
        saidi_min(&it.totals.excluded, it.customers)
    }),
    index("saifi_excluded", Fixed(3), |it| {
        saifi(&it.totals.excluded, it.customers)
    }),
];

/// Of the network alone.
pub const MAJOR: &[Index] = &[
    index("major_event_days", Format::WHOLE, |it| {
        it.year.threshold?;
        Some(it.year.major_days().count() as f64)
    }),
    index("t_med_min", Fixed(2), |it| it.year.t_med_min()),
];

/// These need no count of the customers served.
pub const COUNTS: &[Index] = &[
    index("customers_interrupted", Format::WHOLE, |it| {
        Some(it.totals.unplanned.customers)
    }),
    index("customer_minutes", Format::WHOLE, |it| {
        Some(it.totals.unplanned.customer_min)
    }),
];
