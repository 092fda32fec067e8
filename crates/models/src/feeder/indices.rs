//! What a load point suffers in a year, and the IEEE 1366 averages over many.

use std::ops::AddAssign;

use super::schedule::Sustained;
use super::{Load, Network, Practice};
use crate::HOURS_PER_YEAR;

/// Interruptions and their duration, in a year.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Exposure {
    /// Sustained ones only, as is `outage_h`.
    pub interruptions: f64,
    pub outage_h: f64,
    /// The number of momentary interruptions.
    pub momentary: f64,
}

impl Exposure {
    /// What a load suffers from the failures of its own transformer, with this rate factor.
    pub(super) fn of_own_transformer(network: &Network, factor: f64, practice: &Practice) -> Self {
        let per_year = practice.transformer_failures_per_year;
        let sustained = Sustained::of_own_transformer(network, practice);
        Self {
            interruptions: factor * sustained.interruptions,
            outage_h: factor * sustained.outage_h,
            momentary: factor * (per_year - sustained.interruptions),
        }
    }
}

impl AddAssign for Exposure {
    fn add_assign(&mut self, other: Self) {
        self.interruptions += other.interruptions;
        self.outage_h += other.outage_h;
        self.momentary += other.momentary;
    }
}

/// `whole − part`, or exactly zero where the two differ only by the order in which they were
/// summed.
pub(super) fn surplus(whole: f64, part: f64) -> f64 {
    if whole - part > 1e-12 * whole {
        whole - part
    } else {
        0.0
    }
}

/// Sums over load points. The averages are `None` where there are no customers to average over.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Indices {
    pub load: Load,
    pub customer_interruptions: f64,
    pub customer_hours: f64,
    pub customer_momentary: f64,
    /// Energy not supplied.
    pub ens_kwh: f64,
}

impl Indices {
    /// Adds one load point.
    pub fn add(&mut self, load: Load, exposure: Exposure) {
        self.load += load;
        self.customer_interruptions += load.customers * exposure.interruptions;
        self.customer_hours += load.customers * exposure.outage_h;
        self.customer_momentary += load.customers * exposure.momentary;
        self.ens_kwh += load.kw * exposure.outage_h;
    }

    fn per_customer(&self, sum: f64) -> Option<f64> {
        (self.load.customers > 0.0).then(|| sum / self.load.customers)
    }

    /// Sustained interruptions a year, for the average customer.
    pub fn saifi(&self) -> Option<f64> {
        self.per_customer(self.customer_interruptions)
    }

    /// Minutes without supply a year, for the average customer.
    pub fn saidi_min(&self) -> Option<f64> {
        self.per_customer(60.0 * self.customer_hours)
    }

    /// Momentary interruptions a year, for the average customer.
    pub fn maifi(&self) -> Option<f64> {
        self.per_customer(self.customer_momentary)
    }

    /// The mean length of a sustained interruption. `None` also where nobody is ever interrupted.
    pub fn caidi_min(&self) -> Option<f64> {
        (self.customer_interruptions > 0.0)
            .then(|| 60.0 * self.customer_hours / self.customer_interruptions)
    }

    /// The share of time with supply. `None` also where the outages add up to more than a year,
    /// which one fault at a time cannot do.
    pub fn asai(&self) -> Option<f64> {
        self.per_customer(self.customer_hours)
            .map(|hours| 1.0 - hours / HOURS_PER_YEAR)
            .filter(|&asai| asai >= 0.0)
    }
}
