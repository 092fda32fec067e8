//! The threshold of a major event day, by the 2.5 β method of IEEE 1366.

/// Fewer days with an outage give no threshold.
pub const MIN_DAYS: usize = 30;
pub(super) const YEARS_BEFORE: usize = 5;

/// What a threshold was found from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Basis {
    Given,
    EarlierYears,
    OwnYear,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Threshold {
    /// A day's SAIDI times the customers served, so that it is known even where they are not.
    pub customer_min: f64,
    pub basis: Basis,
}

impl Threshold {
    /// Rounding must not make major days of days that are all alike.
    pub fn is_passed_by(&self, customer_min: f64) -> bool {
        customer_min > self.customer_min * (1.0 + 1e-12)
    }
}

/// T = exp(α + 2.5 β), where α and β are the mean and the sample standard deviation of the
/// logarithms of the daily SAIDI. Days without any are left out.
pub(super) fn t_med_min(daily_saidi_min: impl Iterator<Item = f64>) -> Option<f64> {
    let logs: Vec<f64> = daily_saidi_min
        .filter(|&saidi| saidi > 0.0)
        .map(f64::ln)
        .collect();
    if logs.len() < MIN_DAYS {
        return None;
    }
    let count = logs.len() as f64;
    let alpha = logs.iter().sum::<f64>() / count;
    let squares: f64 = logs.iter().map(|log| (log - alpha).powi(2)).sum();
    let beta = (squares / (count - 1.0)).sqrt();
    Some((alpha + 2.5 * beta).exp())
}
