//! The spread of a single year's SAIDI, by Monte Carlo simulation.
//!
//! The general evaluator says how long each fault takes to find, and whom each stage leaves dark.
//! Neither depends on the repair time. So a simulated fault only draws a repair time, and is then
//! costed by the same schedule as in the evaluator. Where devices or ties may fail, it first draws
//! which of them work.

use fastrand::Rng;

use super::cases::Cases;
use super::schedule::{Schedule, fault_cost};
use super::stage::PerStage;
use super::{Effects, Evaluation, Network, Practice, Stage};

/// What to simulate. The same seed gives the same years.
pub struct Simulation {
    pub years: usize,
    pub seed: u64,
    /// A repair time's standard deviation over its mean.
    pub repair_variation: f64,
}

/// Something that fails.
struct Cause {
    /// The faults a year of this cause and all before it.
    cumulative_per_year: f64,
    mean_repair_h: f64,
    effect: Effect,
}

#[derive(Clone, Copy)]
enum Effect {
    /// A fault on a section, with the customers still dark after each stage.
    Line {
        section: usize,
        locate_h: f64,
        dark: PerStage<f64>,
    },
    /// A load's own transformer fails, and its customers wait for the repair.
    Transformer { customers: f64 },
}

impl Effect {
    fn interrupts_anybody(&self) -> bool {
        match *self {
            Self::Line { dark, .. } => dark[Stage::Automatic] > 0.0,
            Self::Transformer { customers } => customers > 0.0,
        }
    }

    fn customer_hours(&self, repair_h: f64, practice: &Practice, time_factor: f64) -> f64 {
        match *self {
            Self::Line { locate_h, dark, .. } => {
                let schedule = Schedule::new(practice, time_factor, locate_h, repair_h);
                fault_cost(schedule.waits(|hours| hours), dark)
            }
            Self::Transformer { customers } if practice.is_sustained(repair_h) => {
                customers * time_factor * repair_h
            }
            Self::Transformer { .. } => 0.0,
        }
    }
}

/// An evaluated layout, ready to be simulated year by year.
pub struct BadYears<'a> {
    causes: Vec<Cause>,
    customers: f64,
    practice: &'a Practice,
    /// The causes' times are without it.
    time_factor: f64,
    /// In the full model: its cases, and the customers under each point.
    cases: Option<(&'a Cases, Vec<f64>)>,
}

impl<'a> BadYears<'a> {
    /// `source_customers` has an entry for each source with a load of its own.
    pub fn new(
        network: &Network,
        evaluation: &Evaluation,
        practice: &'a Practice,
        source_customers: &[f64],
    ) -> Self {
        let mut years = Self {
            causes: Vec::new(),
            customers: evaluation.indices.load.customers,
            practice,
            time_factor: network.time_factor,
            cases: None,
        };
        for (index, fault) in evaluation.faults.iter().enumerate() {
            let section = &network.sections()[index];
            let effect = Effect::Line {
                section: index,
                locate_h: fault.locate_h / network.time_factor,
                dark: fault.dark_customers(),
            };
            years.add_cause(section.failures_per_year, section.repair_h, effect);
        }
        let on_sections = network
            .sections()
            .iter()
            .enumerate()
            .map(|(index, section)| (section.load.customers, network.transformer_factor(index)));
        let at_sources = source_customers
            .iter()
            .map(|&customers| (customers, network.source_transformer_factor));
        for (customers, factor) in on_sections.chain(at_sources) {
            years.add_cause(
                factor * practice.transformer_failures_per_year,
                practice.transformer_repair_h,
                Effect::Transformer { customers },
            );
        }
        years
    }

    /// Draws for each fault which devices and ties work. Without this, a fault in the full model
    /// has its mean effect, and the years spread too little.
    pub fn with_failures(self, network: &Network, effects: &'a Effects) -> Self {
        let customers = |section: usize| network.sections()[section].load.customers;
        let cases = effects.needed_cases(network);
        Self {
            cases: cases.map(|cases| (cases, network.sum_under(customers))),
            ..self
        }
    }

    fn draw_effect(&self, cause: &Cause, rng: &mut Rng) -> Effect {
        let (Some((cases, under)), Effect::Line { section, .. }) = (&self.cases, cause.effect)
        else {
            return cause.effect;
        };
        let (locate_h, dark) = cases.draw(self.practice, under, section, rng);
        Effect::Line {
            section,
            locate_h,
            dark,
        }
    }

    fn add_cause(&mut self, per_year: f64, mean_repair_h: f64, effect: Effect) {
        if per_year > 0.0 && effect.interrupts_anybody() {
            self.causes.push(Cause {
                cumulative_per_year: self.faults_per_year() + per_year,
                mean_repair_h,
                effect,
            });
        }
    }

    /// The mean number of faults drawn for a year. A simulation's work is its years times this.
    pub fn faults_per_year(&self) -> f64 {
        self.causes
            .last()
            .map_or(0.0, |cause| cause.cumulative_per_year)
    }

    /// Each year's SAIDI in minutes, from the best year to the worst. `progress` is called with the
    /// share that is done.
    pub fn simulate(&self, simulation: &Simulation, progress: &dyn Fn(f64)) -> Vec<f64> {
        let mut rng = Rng::with_seed(simulation.seed);
        // A lognormal with mean 1: exp(σZ − σ²/2), where σ² = ln(1 + variation²).
        let sigma = simulation.repair_variation.powi(2).ln_1p().sqrt();
        let mut years = Vec::with_capacity(simulation.years);
        for year in 0..simulation.years {
            if year.is_multiple_of(simulation.years.div_ceil(100)) {
                progress(year as f64 / simulation.years as f64);
            }
            years.push(self.draw_saidi_min(sigma, &mut rng));
        }
        years.sort_by(f64::total_cmp);
        years
    }

    /// The causes lie end to end, each as long as its rate. Points at exponential gaps along them
    /// give each an independent Poisson count.
    fn draw_saidi_min(&self, sigma: f64, rng: &mut Rng) -> f64 {
        let per_year = self.faults_per_year();
        let mut customer_hours = 0.0;
        let mut at = draw_exponential(rng);
        while at < per_year {
            let index = self
                .causes
                .partition_point(|cause| cause.cumulative_per_year <= at);
            let cause = &self.causes[index];
            let repair_h = cause.mean_repair_h * (sigma * (draw_normal(rng) - sigma / 2.0)).exp();
            let effect = self.draw_effect(cause, rng);
            customer_hours += effect.customer_hours(repair_h, self.practice, self.time_factor);
            at += draw_exponential(rng);
        }
        60.0 * customer_hours / self.customers
    }
}

/// With mean 1.
fn draw_exponential(rng: &mut Rng) -> f64 {
    -(1.0 - rng.f64()).ln()
}

/// Standard normal, by the Box–Muller transform.
fn draw_normal(rng: &mut Rng) -> f64 {
    (2.0 * draw_exponential(rng)).sqrt() * (std::f64::consts::TAU * rng.f64()).cos()
}
