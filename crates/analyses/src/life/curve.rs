//! A fitted life curve, of the fleet or of one group, and what may be said of it.

use gridrel_core::msg;
use gridrel_core::text::{Format, Msg, human};
use gridrel_models::life::{Ageing, Fit, Lifetime, Misfit, Weibull};

/// With fewer failures, the shape is biased upwards and its bounds are too narrow.
const ENOUGH_FAILURES: usize = 15;

/// Lifetimes, each with the number of units that had it.
pub type Units = [(Lifetime, usize)];

pub fn count(units: &Units) -> usize {
    units.iter().map(|&(_, count)| count).sum()
}

pub fn failures(units: &Units) -> usize {
    let failed = units.iter().filter(|(unit, _)| unit.has_failed);
    failed.map(|&(_, count)| count).sum()
}

pub fn oldest(units: &Units) -> f64 {
    units.iter().map(|(unit, _)| unit.age).fold(0.0, f64::max)
}

#[derive(Clone, Copy)]
pub struct Curve<'a> {
    pub units: &'a Units,
    pub law: Weibull,
    pub shape_bounds: [f64; 2],
    pub ageing: Ageing,
}

impl<'a> Curve<'a> {
    pub fn of(fit: &Fit, units: &'a Units) -> Self {
        Self {
            units,
            law: fit.law,
            shape_bounds: fit.shape_bounds,
            ageing: fit.ageing(failures(units)),
        }
    }

    pub fn sentences(&self) -> Vec<Msg> {
        let failures = failures(self.units);
        let b10 = human::of_years(self.law.quantile(0.1));
        let verdict = match self.ageing {
            Ageing::WearsOut => {
                let mean = human::years(self.law.mean());
                msg!("life-wears-out", b10 = b10, mean = mean)
            }
            Ageing::FailsYoung => msg!("life-fails-young", b10 = b10),
            _ => {
                let years =
                    |&(unit, count): &(Lifetime, usize)| count as f64 * (unit.age - unit.entry);
                let rate = failures as f64 / self.units.iter().map(years).sum::<f64>();
                msg!("life-unclear", often = human::how_often(rate))
            }
        };
        let mut sentences = vec![verdict];
        if failures < ENOUGH_FAILURES {
            sentences.push(msg!("life-few-failures", count = failures));
        }
        sentences
    }
}

pub fn misfit_sentence(band: Misfit) -> Msg {
    msg!(
        "life-misfit",
        from = Format::Rough.of(band.ages[0]),
        to = human::of_years(band.ages[1]),
        failures = band.failures.round() as usize,
        expected = Format::Rough.of(band.expected)
    )
}
