//! What a fitted curve may be taken to show: whether age matters, and whether the curve fits.

use gridrel_sorting::Sorting;
use statrs::function::gamma::gamma_ur;

use super::{Fit, Lifetime, Weibull};
use crate::numeric::normal_bound;

const BANDS: usize = 6;
/// With fewer, the bands are too thin for the χ² law.
const MIN_FAILURES: usize = 30;
const MISFIT_LEVEL: f64 = 0.01;
/// A large fleet shows even a slight misfit, so one band must be off by this factor.
const MATERIAL_RATIO: f64 = 1.3;

/// P(χ² > statistic).
pub(super) fn chi_square_p(statistic: f64, df: usize) -> f64 {
    if statistic == f64::INFINITY {
        0.0
    } else if statistic > 1e-300 {
        gamma_ur(df as f64 / 2.0, statistic / 2.0)
    } else {
        1.0
    }
}

/// What the records show of the failure rate's course with age.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ageing {
    WearsOut,
    FailsYoung,
    Unclear,
}

impl Ageing {
    /// The shape's bounds must leave out 1, and the likelihood ratio must agree at the 5% level.
    /// `gain` is the log-likelihood over that of constant rates. Each fitted scale biases the shape
    /// upwards, which moves the ratio's root by up to 0.55·(scales + 1)/√failures.
    pub(super) fn of([low, high]: [f64; 2], gain: f64, failures: f64, scales: usize) -> Self {
        let root = (2.0 * gain).max(0.0).sqrt();
        let bias = 0.55 * (scales + 1) as f64 / failures.sqrt();
        let needed = normal_bound(0.95);
        if low > 1.0 && root - bias > needed {
            Self::WearsOut
        } else if high < 1.0 && root > needed {
            Self::FailsYoung
        } else {
            Self::Unclear
        }
    }
}

impl Fit {
    /// `failures` is the number that the law was fitted to.
    pub fn ageing(&self, failures: usize) -> Ageing {
        let gain = self.log_likelihood - self.constant_log_likelihood;
        Ageing::of(self.shape_bounds, gain, failures as f64, 1)
    }
}

/// A band of ages, with its failures and the number that the fit expects there.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Misfit {
    pub ages: [f64; 2],
    pub failures: f64,
    pub expected: f64,
}

impl Misfit {
    fn deviance(&self) -> f64 {
        2.0 * (self.failures * (self.failures / self.expected).ln() - self.failures + self.expected)
    }
}

/// The worst band, if the fitted laws clearly miss the records. Each set of units has its own law.
///
/// The ages are cut into bands with equal numbers of failures. A band's expected number is the
/// hazard that the units gathered while watched in it, and the Poisson deviance compares the two.
pub fn misfit(fitted: &[(&[(Lifetime, usize)], Weibull)]) -> Option<Misfit> {
    let units = || fitted.iter().flat_map(|&(units, _)| units);
    let mut failed: Vec<(f64, usize)> = units()
        .filter(|(unit, count)| unit.has_failed && *count > 0)
        .map(|&(unit, count)| (unit.age, count))
        .collect();
    failed.order_by(|a, b| a.0.total_cmp(&b.0));
    let total: usize = failed.iter().map(|&(_, count)| count).sum();
    if total < MIN_FAILURES {
        return None;
    }
    let oldest = units().map(|(unit, _)| unit.age).fold(0.0, f64::max);
    let mut bands = Vec::new();
    let mut start = 0.0;
    let mut inside = 0;
    let mut left = total;
    for together in failed.chunk_by(|a, b| a.0 == b.0) {
        let count: usize = together.iter().map(|&(_, count)| count).sum();
        inside += count;
        left -= count;
        if left == 0 || (inside >= total / BANDS && left >= total / BANDS / 2) {
            let end = if left == 0 { oldest } else { together[0].0 };
            bands.push(Misfit {
                ages: [start, end],
                failures: inside as f64,
                expected: expected_failures(fitted, [start, end]),
            });
            start = end;
            inside = 0;
        }
    }
    let deviance = bands.iter().map(Misfit::deviance).sum();
    if bands.len() < 3 || chi_square_p(deviance, bands.len() - 2) >= MISFIT_LEVEL {
        return None;
    }
    bands
        .into_iter()
        .filter(|band| (band.failures / band.expected).ln().abs() > MATERIAL_RATIO.ln())
        .max_by(|a, b| a.deviance().total_cmp(&b.deviance()))
}

fn expected_failures(fitted: &[(&[(Lifetime, usize)], Weibull)], [start, end]: [f64; 2]) -> f64 {
    let mut sum = 0.0;
    for &(units, law) in fitted {
        let gathered = |age: f64| (age / law.scale).powf(law.shape);
        for &(unit, count) in units {
            let hazard = gathered(unit.age.min(end)) - gathered(unit.entry.max(start));
            sum += count as f64 * hazard.max(0.0);
        }
    }
    sum
}
