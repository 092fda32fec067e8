//! What a plan is worth over its life.

use gridrel_core::input::Settings;

use super::spec::{DISCOUNT_RATE, LIFE_YEARS, UPKEEP_SHARE};

pub struct Finance {
    /// What 1 a year is worth today: A = (1 − (1 + rate)^−years) / rate.
    pub annuity: f64,
    upkeep_share: f64,
}

impl Finance {
    pub fn read(settings: &Settings) -> Self {
        let rate = settings.number(&DISCOUNT_RATE);
        let years = settings.number(&LIFE_YEARS);
        Self {
            // This form keeps its digits at a rate near 0.
            annuity: if rate > f64::EPSILON {
                -(-years * rate.ln_1p()).exp_m1() / rate
            } else {
                years
            },
            upkeep_share: settings.number(&UPKEEP_SHARE),
        }
    }

    pub fn npv(&self, saved_per_year: f64, cost: f64) -> f64 {
        self.annuity * (saved_per_year - self.upkeep_share * cost) - cost
    }

    /// Whether a plan with this simple payback has a net present value of at least 0. One whose
    /// payback is longer than its life never has, since A is at most the life.
    pub fn repays(&self, payback_years: f64) -> bool {
        self.npv(1.0, payback_years) >= 0.0
    }

    /// What a purchase of 1 costs a year, so that NPV = A × (damage saved − this × cost).
    pub fn yearly_charge(&self) -> f64 {
        (1.0 + self.annuity * self.upkeep_share) / self.annuity
    }
}
