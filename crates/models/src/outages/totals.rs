//! Sums of rows, and the indices that follow from them.

use super::Outage;

/// Where a row counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Unplanned,
    Momentary,
    Planned,
    Excluded,
    /// Short, and planned or excluded.
    Nowhere,
}

impl Class {
    pub fn of(outage: &Outage, momentary_min: f64) -> Self {
        let is_sustained = outage.duration_min > momentary_min;
        match (is_sustained, outage.is_excluded, outage.is_planned) {
            (true, true, _) => Self::Excluded,
            (true, false, true) => Self::Planned,
            (true, false, false) => Self::Unplanned,
            (false, false, false) => Self::Momentary,
            (false, ..) => Self::Nowhere,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Sum {
    pub rows: usize,
    /// Customers interrupted, each as often as they were.
    pub customers: f64,
    pub customer_min: f64,
}

impl Sum {
    pub(super) fn add(&mut self, outage: &Outage) {
        self.rows += 1;
        self.customers += outage.customers;
        self.customer_min += outage.customer_min();
    }

    /// `None` where it is unknown how many are served, or none are.
    pub fn per(&self, served: Option<f64>) -> Option<Indices> {
        let served = served.filter(|&served| served > 0.0)?;
        Some(Indices {
            saifi: self.customers / served,
            saidi_min: self.customer_min / served,
        })
    }

    /// `None` where nobody was interrupted.
    pub fn caidi_min(&self) -> Option<f64> {
        (self.customers > 0.0).then(|| self.customer_min / self.customers)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Indices {
    pub saifi: f64,
    pub saidi_min: f64,
}

/// The rows of one year, of the whole network or of a part.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Totals {
    /// Sustained, and not excluded. These give SAIFI and SAIDI.
    pub unplanned: Sum,
    /// The same without the major event days.
    pub normal: Sum,
    pub momentary: Sum,
    pub planned: Sum,
    pub excluded: Sum,
    /// Over the `rows_with_load` among the `unplanned`.
    pub ens_kwh: f64,
    pub rows_with_load: usize,
}

impl Totals {
    pub(super) fn add(&mut self, outage: &Outage, class: Class, is_major: bool) {
        match class {
            Class::Unplanned => {
                self.unplanned.add(outage);
                if !is_major {
                    self.normal.add(outage);
                }
                if let Some(load_kw) = outage.load_kw {
                    self.ens_kwh += load_kw * outage.duration_min / 60.0;
                    self.rows_with_load += 1;
                }
            }
            Class::Momentary => self.momentary.add(outage),
            Class::Planned => self.planned.add(outage),
            Class::Excluded => self.excluded.add(outage),
            Class::Nowhere => {}
        }
    }
}
