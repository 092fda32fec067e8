//! The age at which replacing a unit costs least.

use gridrel_core::chart::{Axis, Chart, Series, Tone};
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::Settings;
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report};
use gridrel_core::text::{Family, Format, Msg, human};
use gridrel_models::life::{Ageing, Costs, Weibull};

use super::curve::{self, Curve};
use super::report::age_axis;
use super::{DISCOUNT_RATE, FAILURE_COST, REPLACEMENT_COST};
use crate::money::Money;

/// A saving below this share of the cost is not worth planning for.
const WORTHWHILE: f64 = 0.02;

pub struct Prices {
    costs: Costs,
    pub money: Money,
}

/// `None` unless both costs are given. Only one of them draws a warning.
pub fn read_prices(settings: &Settings, log: &mut Log) -> Option<Prices> {
    let replacement = settings.optional(&REPLACEMENT_COST);
    let failure = settings.optional(&FAILURE_COST);
    let mut warn_missing = |key: &str, given: &str| {
        log.warn(
            Place::setting(key),
            msg!(
                "needed-with",
                key = Family::Field.named(key),
                given = Family::Field.named(given)
            ),
        );
    };
    match (replacement, failure) {
        (Some(_), None) => warn_missing(FAILURE_COST.key, REPLACEMENT_COST.key),
        (None, Some(_)) => warn_missing(REPLACEMENT_COST.key, FAILURE_COST.key),
        (Some(planned), Some(failure)) if failure < planned => {
            log.warn(Place::setting(FAILURE_COST.key), msg!("failure-costs-less"));
        }
        _ => {}
    }
    let costs = Costs {
        replacement: replacement?,
        failure: failure?,
        discount_rate: settings.number(&DISCOUNT_RATE),
    };
    Some(Prices {
        costs,
        money: Money::of(settings),
    })
}

pub struct Advice {
    law: Weibull,
    costs: Costs,
    money: Money,
    /// `None` if it is cheapest to run to failure.
    pub age: Option<f64>,
    /// Why not to lean on it.
    pub caveat: Option<Msg>,
}

impl Advice {
    pub fn new(curve: &Curve, prices: &Prices) -> Self {
        let costs = prices.costs;
        let law = curve.law;
        let age = law.best_replacement_age(costs);
        let oldest = curve::oldest(curve.units);
        let steepest = Weibull {
            shape: curve.shape_bounds[1],
            ..law
        };
        let caveat = match age {
            None if is_worthwhile(steepest, costs) => Some(msg!("run-to-failure-doubtful")),
            None => None,
            Some(_) if curve.ageing != Ageing::WearsOut => Some(msg!("replacement-doubtful")),
            Some(_) if !is_worthwhile(law, costs) => Some(msg!(
                "replacement-saves-little",
                share = Format::Percent.of(WORTHWHILE)
            )),
            Some(age) if age > oldest => Some(msg!(
                "replacement-extrapolated",
                oldest = human::years(oldest)
            )),
            Some(_) => None,
        };
        Self {
            law,
            costs,
            money: prices.money.clone(),
            age,
            caveat,
        }
    }

    pub fn sentences(&self) -> Vec<Msg> {
        let advice = self.age.map_or(msg!("run-to-failure"), |age| {
            msg!(
                "replace-at",
                age = human::of_years(age),
                cost = self.money.sum(self.law.yearly_cost(self.costs, age)),
                waiting = self.money.sum(cost_of_waiting(self.law, self.costs))
            )
        });
        [advice].into_iter().chain(self.caveat.clone()).collect()
    }

    /// Adds the figures and the chart.
    pub fn add_to(&self, report: &mut Report, log: &mut Log) {
        let best = Figure::new("replacement_age_years", Format::Rough, self.age);
        report.figures.push(Figure {
            headline: self.age.is_some(),
            ..best
        });
        let Some(age) = self.age else {
            return log.note(Place::NOWHERE, msg!("no-replacement-age"));
        };
        let cost = self.law.yearly_cost(self.costs, age);
        report
            .figures
            .push(Figure::new("yearly_cost", Format::Rough, cost));
        // It matters more than the chart of the failure rate.
        report
            .charts
            .insert(1, chart(self.law, self.costs, &self.money, age));
    }
}

fn cost_of_waiting(law: Weibull, costs: Costs) -> f64 {
    law.yearly_cost(costs, law.quantile(1.0 - 1e-15))
}

fn is_worthwhile(law: Weibull, costs: Costs) -> bool {
    law.best_replacement_age(costs).is_some_and(|age| {
        law.yearly_cost(costs, age) < (1.0 - WORTHWHILE) * cost_of_waiting(law, costs)
    })
}

fn chart(law: Weibull, costs: Costs, money: &Money, best_age: f64) -> Chart {
    let ages = (12..=100).map(|step| best_age * f64::from(step) / 40.0);
    let name = || money.axis(msg!("axis-yearly-cost"));
    let series = vec![
        Series::line(
            name(),
            Tone::Main,
            ages.map(|age| (age, law.yearly_cost(costs, age))),
        ),
        Series::points(
            Msg::field("life", "replacement_age_years"),
            Tone::Alert,
            [(best_age, law.yearly_cost(costs, best_age))],
        ),
    ];
    let axes = [age_axis(), Axis::from_zero(name(), Format::Plain)];
    Chart::lines(
        "replacement",
        msg!("chart-replacement"),
        axes,
        series,
        Vec::new(),
    )
}
