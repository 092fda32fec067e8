//! A load curve, sorted and summed so that the share of any band of loads is one subtraction.

use std::ops::{Range, RangeInclusive};

use gridrel_sorting::Sorting;

use super::supply::Shortfall;

/// A load, and for how long it lasts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LoadLevel {
    pub kw: f64,
    pub hours: f64,
    pub voltage_in_limits: bool,
}

#[derive(Clone, Debug)]
pub struct LoadCurve {
    /// Ascending.
    levels: Vec<LoadLevel>,
    /// The shares of time and of energy, with the voltage in limits, of the first i levels.
    usable_below: Vec<Shortfall>,
    voltage: Option<SourceVoltage>,
}

/// The voltage from which drops are taken, and the limits for what is left.
#[derive(Clone, Debug)]
pub(super) struct SourceVoltage {
    pub by_level_pu: Vec<f64>,
    pub min_pu: f64,
    pub max_pu: f64,
    /// Whether some level's is above `max_pu`.
    pub is_ever_high: bool,
}

impl LoadCurve {
    /// `None` unless some level has both load and duration.
    pub fn new(mut levels: Vec<LoadLevel>) -> Option<Self> {
        levels.order_by(|a, b| a.kw.total_cmp(&b.kw));
        let hours: f64 = levels.iter().map(|level| level.hours).sum();
        let kwh: f64 = levels.iter().map(|level| level.hours * level.kw).sum();
        let mut usable_hours = 0.0;
        let mut usable_kwh = 0.0;
        let mut usable_below = vec![Shortfall::default()];
        for level in &levels {
            if level.voltage_in_limits {
                usable_hours += level.hours;
                usable_kwh += level.hours * level.kw;
            }
            usable_below.push(Shortfall {
                time: usable_hours / hours,
                energy: usable_kwh / kwh,
            });
        }
        (kwh > 0.0).then_some(Self {
            levels,
            usable_below,
            voltage: None,
        })
    }

    /// A curve for components that drop voltage. Each level comes with the source's voltage in per
    /// unit, and the limits hold at the consumers, so `voltage_in_limits` is not used.
    pub fn with_source_voltage(
        mut levels: Vec<(LoadLevel, f64)>,
        limits_pu: RangeInclusive<f64>,
    ) -> Option<Self> {
        levels.order_by(|a, b| a.0.kw.total_cmp(&b.0.kw));
        let (mut levels, by_level_pu): (Vec<LoadLevel>, Vec<f64>) = levels.into_iter().unzip();
        for level in &mut levels {
            level.voltage_in_limits = true;
        }
        let (min_pu, max_pu) = limits_pu.into_inner();
        let voltage = SourceVoltage {
            is_ever_high: by_level_pu.iter().any(|&pu| pu > max_pu),
            by_level_pu,
            min_pu,
            max_pu,
        };
        Some(Self {
            voltage: Some(voltage),
            ..Self::new(levels)?
        })
    }

    pub(super) fn voltage(&self) -> Option<&SourceVoltage> {
        self.voltage.as_ref()
    }

    /// From the lowest load to the highest.
    pub fn levels(&self) -> &[LoadLevel] {
        &self.levels
    }

    pub fn peak_kw(&self) -> f64 {
        self.levels.last().map_or(0.0, |level| level.kw)
    }

    /// The shares with the voltage in limits: what a supply that never fails would serve.
    pub(super) fn usable(&self) -> Shortfall {
        self.band(0..self.levels.len())
    }

    pub(super) fn band(&self, levels: Range<usize>) -> Shortfall {
        let low = self.usable_below[levels.start];
        let high = self.usable_below[levels.end];
        Shortfall {
            time: high.time - low.time,
            energy: high.energy - low.energy,
        }
    }

    /// How many levels a capacity carries. A load equal to it on paper is carried.
    pub(super) fn carried_by(&self, capacity_kw: f64) -> usize {
        self.levels
            .partition_point(|level| level.kw <= capacity_kw * (1.0 + 1e-9))
    }
}
