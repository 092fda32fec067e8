//! How much a search may still do. Work is counted, not timed, so that every machine gives the same
//! answer. Its unit is about a nanosecond of one core.

use std::cell::Cell;

use super::Follower;

/// At an effort of 1.
pub const USUAL_WORK: f64 = 7e9;
/// At an effort of 0.
const LEAST_WORK: f64 = 2e7;

pub struct Meter<'a> {
    total: f64,
    spent: Cell<f64>,
    reported: Cell<f64>,
    follower: &'a dyn Follower,
}

/// The right to work until the meter shows a certain count.
#[derive(Clone, Copy)]
pub struct Work<'a> {
    meter: &'a Meter<'a>,
    until: f64,
}

impl<'a> Meter<'a> {
    pub fn of_effort(effort: f64, follower: &'a dyn Follower) -> Self {
        Self::new(LEAST_WORK + effort * USUAL_WORK, follower)
    }

    pub fn new(total: f64, follower: &'a dyn Follower) -> Self {
        Self {
            total,
            spent: Cell::new(0.0),
            reported: Cell::new(0.0),
            follower,
        }
    }

    pub fn work(&'a self) -> Work<'a> {
        Work {
            meter: self,
            until: self.total,
        }
    }

    pub fn spent(&self) -> f64 {
        self.spent.get()
    }

    fn share_spent(&self) -> f64 {
        (self.spent() / self.total).min(1.0)
    }
}

impl Work<'_> {
    pub fn left(self) -> f64 {
        (self.until - self.meter.spent()).max(0.0)
    }

    pub fn is_out(self) -> bool {
        self.left() == 0.0
    }

    /// So much of what is left. What that does not use stays for this.
    pub fn part(self, share: f64) -> Self {
        Self {
            until: self.meter.spent() + share * self.left(),
            ..self
        }
    }

    pub fn spend(self, work: f64) {
        let meter = self.meter;
        meter.spent.set(meter.spent() + work);
        if meter.spent() >= meter.reported.get() + meter.total.min(USUAL_WORK) / 100.0 {
            meter.reported.set(meter.spent());
            meter.follower.progress(meter.share_spent());
        }
    }
}

/// Runs independent tasks on all cores. Each is given its allowance beforehand, and the results
/// come in order, so the number of cores changes nothing.
pub fn each<T: Sync, R: Send>(tasks: &[T], run: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    #[cfg(not(target_arch = "wasm32"))]
    if tasks.len() > 1 {
        use rayon::prelude::*;
        return tasks.par_iter().map(run).collect();
    }
    tasks.iter().map(run).collect()
}
