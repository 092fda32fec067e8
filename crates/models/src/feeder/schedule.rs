//! What one fault costs, once it is known whom each stage leaves dark (without supply).
//!
//! The customers still dark after each stage are nested sets. So an outage is a sum of steps: each
//! stage adds the wait until the next stage to everybody whom it leaves dark.
//!
//! ```text
//! cost = Σ over the switching stages s of dark(s) × wait(s)
//! wait(s) = count(end(next stage)) − count(end(s))
//! ```
//!
//! `end(s)` is the outage of a customer whom stage s is the first to reach. `count` says what an
//! outage of that length is worth: its hours, or one interruption. A momentary one is worth nothing.
//!
//! For example, 100 customers lose supply. Remote switching brings 60 back after 0.1 h, the crew 30
//! more after 2 h, and the repair the last 10 after 5 h. That is 100 × 0.1 + 40 × 1.9 + 10 × 3 =
//! 116 customer-hours.
//!
//! A network's time factor multiplies the crew's times, so it can change whether the crew or the
//! dispatcher is the quicker. What is momentary is judged without it. An outage's worth still never
//! falls with a later stage or a longer search, which is what the searches rely on.
//!
//! The evaluator, the simulation and the searches all take their times and waits from here.

use std::ops::AddAssign;

use super::indices::surplus;
use super::stage::PerStage;
use super::{Network, Practice, Stage};

/// How one fault ends for one place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outage {
    pub restored_by: Stage,
    pub hours: f64,
}

/// Something in which outages are counted.
pub(super) trait Measure: Copy + Default + AddAssign {
    /// What this has over `other`, which is no greater.
    fn less(self, other: Self) -> Self;
}

impl Measure for f64 {
    fn less(self, other: Self) -> Self {
        self - other
    }
}

/// The outages of a year that are too long to be momentary.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sustained {
    pub interruptions: f64,
    pub outage_h: f64,
}

impl Sustained {
    /// What a load suffers from the failures of its own transformer, before any rate factor.
    pub fn of_own_transformer(network: &Network, practice: &Practice) -> Self {
        let repair_h = practice.transformer_repair_h;
        if practice.is_sustained(repair_h) {
            let hours = network.time_factor * repair_h;
            Self::of(practice.transformer_failures_per_year, hours)
        } else {
            Self::default()
        }
    }

    /// Of outages that come `per_year` times and last `hours` each.
    #[inline]
    pub fn of(per_year: f64, hours: f64) -> Self {
        Self {
            interruptions: per_year,
            outage_h: per_year * hours,
        }
    }

    pub fn times(self, factor: f64) -> Self {
        Self {
            interruptions: factor * self.interruptions,
            outage_h: factor * self.outage_h,
        }
    }
}

impl AddAssign for Sustained {
    fn add_assign(&mut self, other: Self) {
        self.interruptions += other.interruptions;
        self.outage_h += other.outage_h;
    }
}

impl Measure for Sustained {
    fn less(self, other: Self) -> Self {
        Self {
            interruptions: surplus(self.interruptions, other.interruptions),
            outage_h: surplus(self.outage_h, other.outage_h),
        }
    }
}

/// When each stage of one fault's restoration ends.
#[derive(Clone, Copy)]
pub(super) struct Schedule {
    ends: [Outage; 5],
    is_sustained: [bool; 5],
}

impl Schedule {
    /// `locate_h` and `repair_h` are without the time factor.
    #[inline]
    pub fn new(practice: &Practice, time_factor: f64, locate_h: f64, repair_h: f64) -> Self {
        let end = |restored_by: Stage, hours: f64| Outage { restored_by, hours };
        // A later stage can be the quicker one, as when a repair takes less time than switching.
        let quicker = |own: Outage, later: Outage| {
            if later.hours < own.hours { later } else { own }
        };
        let repair = end(Stage::Repair, locate_h + repair_h);
        let transfer = quicker(end(Stage::Transfer, locate_h + practice.transfer_h), repair);
        let manual = quicker(
            end(Stage::Manual, locate_h + practice.switching_h),
            transfer,
        );
        let scaled = |crew: Outage| end(crew.restored_by, time_factor * crew.hours);
        let is_sustained = |crew: Outage| practice.is_sustained(crew.hours);
        Self {
            ends: [
                end(Stage::Automatic, 0.0),
                quicker(end(Stage::Remote, practice.remote_h), scaled(manual)),
                scaled(manual),
                scaled(transfer),
                scaled(repair),
            ],
            is_sustained: [
                false,
                practice.is_sustained(practice.remote_h) && is_sustained(manual),
                is_sustained(manual),
                is_sustained(transfer),
                is_sustained(repair),
            ],
        }
    }

    /// The outage of a customer whom `stage` is the first to reach.
    #[inline]
    pub fn outage(&self, stage: Stage) -> Outage {
        self.ends[stage as usize]
    }

    /// What it costs a customer that `stage` does not reach it, so that it waits for the next.
    /// `count` gives the worth of a sustained outage of so many hours.
    #[inline]
    pub fn wait<M: Measure>(&self, stage: Stage, count: impl Fn(f64) -> M) -> M {
        let until = |stage: Stage| {
            if self.is_sustained[stage as usize] {
                count(self.outage(stage).hours)
            } else {
                M::default()
            }
        };
        if stage == Stage::Automatic {
            // This stage takes no time, so nothing has been counted yet.
            return until(stage.next());
        }
        until(stage.next()).less(until(stage))
    }

    #[inline]
    pub fn waits(&self, count: impl Fn(f64) -> f64) -> PerStage<f64> {
        PerStage::from_fn(|stage| self.wait(stage, &count))
    }
}

/// The cost of a fault, from its [`Schedule::waits`] and the weight that each stage leaves dark.
#[inline]
pub(super) fn fault_cost(waits: PerStage<f64>, dark: PerStage<f64>) -> f64 {
    let step = |stage: Stage| waits[stage] * dark[stage];
    step(Stage::Automatic) + step(Stage::Remote) + step(Stage::Manual) + step(Stage::Transfer)
}

/// Whether each further hour of search adds the same to the outage of all whom the remote stage
/// leaves dark, and to no other, however short the search is. This fails if a quick crew can make
/// an outage momentary, or can finish before the dispatcher.
pub(super) fn is_linear_in_search(practice: &Practice, time_factor: f64, repair_h: f64) -> bool {
    let quickest_work_h = repair_h.min(practice.switching_h).min(practice.transfer_h);
    let quickest_h = practice.locate_h(0.0) + quickest_work_h;
    time_factor * quickest_h >= practice.remote_h && practice.is_sustained(quickest_h)
}
