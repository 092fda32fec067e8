//! Which feeders fail more often, for their length, than chance explains.
//!
//! Faults are not independent: a storm brings many at once, often to one feeder, and a log may give
//! one fault several rows. So only the weeks in which a feeder had any fault are counted, and each
//! week has a severity of its own. If all lines are alike, a feeder of length L is hit in a week
//! with the chance 1 − exp(−λ·L), where λ is such that these chances add up to the number of
//! feeders that were hit in that week.
//!
//! A feeder's count of weeks is then a sum of unequal trials. Its upper tail is at most that of the
//! binomial law with the same mean (Hoeffding), which gives the p-value. The level is shared among
//! the feeders (Bonferroni). The cost is linear in the faults and in the feeders.

use statrs::function::beta::beta_reg;

/// The most that the chance may be of naming any feeder, where all lines are alike.
pub const FALSE_ALARMS: f64 = 0.05;
const WEEKS: usize = 53;

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Excess {
    /// Those in which the feeder had a fault.
    pub weeks: u32,
    /// What its length would give.
    pub expected_weeks: f64,
    pub is_beyond_chance: bool,
}

/// Each fault is its feeder's place in `lengths_km`, and its day of the year.
pub(super) fn test(lengths_km: &[f64], faults: impl Iterator<Item = (usize, u16)>) -> Vec<Excess> {
    let mut is_hit = vec![[false; WEEKS]; lengths_km.len()];
    for (feeder, day) in faults {
        is_hit[feeder][usize::from(day / 7)] = true;
    }
    // A week in which every feeder was hit, or none, tells no feeder from another.
    let mut weeks_of_all = 0;
    let mut severities = Vec::new();
    for week in 0..WEEKS {
        let hit = is_hit.iter().filter(|weeks| weeks[week]).count();
        if hit == lengths_km.len() {
            weeks_of_all += 1;
        } else if hit > 0 {
            severities.push(severity(lengths_km, hit as f64));
        }
    }
    let level = FALSE_ALARMS / lengths_km.len() as f64;
    let excess = |(length_km, is_hit): (&f64, &[bool; WEEKS])| {
        let weeks = is_hit.iter().filter(|&&is_hit| is_hit).count() as u32;
        let chances = severities
            .iter()
            .map(|per_km| hit_chance(per_km * length_km));
        let mean: f64 = chances.sum();
        let count = f64::from(weeks - weeks_of_all);
        let trials = severities.len() as f64;
        // P(X ≥ k) = I_p(k, n − k + 1), which bounds the tail from one above the mean.
        let is_beyond_chance =
            count >= mean + 1.0 && beta_reg(count, trials - count + 1.0, mean / trials) < level;
        Excess {
            weeks,
            expected_weeks: mean + f64::from(weeks_of_all),
            is_beyond_chance,
        }
    };
    lengths_km.iter().zip(&is_hit).map(excess).collect()
}

fn hit_chance(mean_faults: f64) -> f64 {
    -(-mean_faults).exp_m1()
}

/// The λ at which `hit` feeders are expected to be hit. That number is concave in λ, so Newton's
/// method rises to the root from 0 without passing it.
fn severity(lengths_km: &[f64], hit: f64) -> f64 {
    let mut per_km = 0.0;
    for _ in 0..100 {
        let mut lacking = hit;
        let mut slope = 0.0;
        for length_km in lengths_km {
            let chance = hit_chance(per_km * length_km);
            lacking -= chance;
            slope += length_km * (1.0 - chance);
        }
        let next = per_km + lacking / slope;
        if lacking < 1e-6 || !next.is_finite() {
            break;
        }
        per_km = next;
    }
    per_km
}
