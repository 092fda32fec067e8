//! What is asked of a system, and what is found, whether it came as components or as transitions.

use gridrel_sorting::Sorting;

use super::chain::{down_share, total};
use super::supply::Shortfall;
use super::{Chain, Consumer, LoadCurve};
use crate::HOURS_PER_YEAR;

/// The course in time is given at this many even steps after time 0.
pub(super) const STEPS: usize = 60;
pub(super) const MAX_STATES_LISTED: usize = 4096;

/// The chain is too large for elimination, and iteration did not converge on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unsolved;

/// Where a system starts, how long it is followed, and whom it serves.
#[derive(Clone, Debug)]
pub struct Question {
    /// The state at time 0.
    pub initial: u64,
    /// The end of the course in time; by default, about when it settles.
    pub time_h: Option<f64>,
    /// At least one.
    pub consumers: Vec<Consumer>,
    pub load: Option<LoadCurve>,
}

/// The mean time to the first failure (MTTF).
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MeanTime {
    Hours(f64),
    /// There is some chance of never failing.
    Unbounded,
    Unsolved,
}

impl MeanTime {
    pub(super) fn from_rate(per_hour: f64) -> Self {
        if per_hour.recip().is_finite() {
            Self::Hours(per_hour.recip())
        } else {
            Self::Unbounded
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct State {
    /// For components, bit i is set when component i has failed.
    pub index: u64,
    pub probability: f64,
    /// At the end of the course.
    pub at_time: Option<f64>,
    pub up: bool,
    /// The most that all consumers together can draw; infinite where nothing limits it.
    pub capacity_kw: f64,
}

/// The unavailability as a function of time.
#[derive(Clone, Debug, PartialEq)]
pub struct Course {
    pub horizon_h: f64,
    /// At evenly spaced times from 0 to the horizon, both included.
    pub unavailability: Vec<f64>,
}

/// How well one consumer is served.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Service {
    /// k_e, a share of time.
    pub quality: f64,
    /// The share of its energy that it gets.
    pub energy_share: f64,
}

/// A system's long run, and its course in time.
#[derive(Clone, Debug)]
pub struct Solution {
    /// How many there are.
    pub states: u64,
    /// All states in order or, when there are too many, the likeliest first.
    pub listed: Vec<State>,
    pub availability: f64,
    pub unavailability: f64,
    pub outages_per_year: f64,
    pub mttf: MeanTime,
    /// `None` where the chain is too large and too stiff to follow for so long.
    pub course: Option<Course>,
    pub consumers: Vec<Service>,
    /// For each component, what the lowest k_e would gain if it never failed.
    pub influence: Vec<f64>,
}

impl Solution {
    /// The figures that follow from a chain's steady state alone; the caller adds the rest.
    pub(super) fn steady(
        chain: &Chain,
        up: &[bool],
        probabilities: &[f64],
        mttf: MeanTime,
    ) -> Self {
        let working = probabilities.iter().zip(up).filter(|(_, up)| **up);
        Self {
            states: chain.states() as u64,
            listed: Vec::new(),
            availability: total(working.map(|(&p, _)| p)).min(1.0),
            unavailability: down_share(probabilities, up),
            outages_per_year: HOURS_PER_YEAR * chain.flow_out(probabilities, up),
            mttf,
            course: None,
            consumers: Vec::new(),
            influence: Vec::new(),
        }
    }

    /// `None` where outages do not recur.
    pub fn mean_outage_h(&self) -> Option<f64> {
        Some(HOURS_PER_YEAR * self.unavailability / self.outages_per_year)
            .filter(|hours| hours.is_finite())
    }
}

impl Question {
    pub(super) fn services(&self, shortfalls: &[Shortfall]) -> Vec<Service> {
        let usable = self.load.as_ref().map_or(Shortfall::ALL, LoadCurve::usable);
        let service = |short: &Shortfall| Service {
            quality: (usable.time - short.time).max(0.0),
            energy_share: (usable.energy - short.energy).max(0.0),
        };
        shortfalls.iter().map(service).collect()
    }
}

/// The states to list.
pub(super) fn likeliest(probabilities: &[f64]) -> Vec<usize> {
    let mut states: Vec<usize> = (0..probabilities.len()).collect();
    if states.len() > MAX_STATES_LISTED {
        states.order_by(|&a, &b| probabilities[b].total_cmp(&probabilities[a]));
        states.truncate(MAX_STATES_LISTED);
    }
    states
}
