//! What SAIDI would be with other rates and times, without a whole evaluation for each.
//!
//! Whom each stage leaves dark depends on the devices alone. So the faults of an evaluation are
//! costed again by a new schedule, which is exact and takes a few plain passes over the sections.

use super::cases::{Cases, Dark};
use super::locating::locate_times_h;
use super::schedule::{Schedule, Sustained, fault_cost};
use super::{Device, Effects, Evaluation, Layout, Network, Practice};

/// An evaluated layout, ready to be costed again.
pub struct Sensitivity<'a> {
    network: &'a Network,
    layout: &'a Layout,
    evaluation: &'a Evaluation,
    gates: Vec<Device>,
    /// In the full model: its cases, and the customers that each leaves dark.
    cases: Option<(&'a Cases, Vec<Dark>)>,
    transformer_customers: f64,
}

impl<'a> Sensitivity<'a> {
    /// `evaluation` must be that of the same network and layout.
    pub fn new(network: &'a Network, effects: &'a Effects, evaluation: &'a Evaluation) -> Self {
        let layout = effects.layout();
        let customers = |section: usize| network.sections()[section].load.customers;
        let with_dark = |cases: &'a Cases| (cases, cases.dark(&network.sum_under(customers)));
        Self {
            cases: effects.needed_cases(network).map(with_dark),
            network,
            layout,
            evaluation,
            gates: network.gates(layout),
            transformer_customers: network.transformer_load().customers,
        }
    }

    /// SAIDI under `practice`, with every section's rate and repair time multiplied so.
    pub fn saidi_min(&self, practice: &Practice, rate_factor: f64, repair_factor: f64) -> f64 {
        let network = self.network;
        let on_lines = self.customer_hours_on_lines(practice, repair_factor);
        let transformer = Sustained::of_own_transformer(network, practice);
        let customer_hours =
            rate_factor * on_lines + self.transformer_customers * transformer.outage_h;
        60.0 * customer_hours / self.evaluation.indices.load.customers
    }

    fn customer_hours_on_lines(&self, practice: &Practice, repair_factor: f64) -> f64 {
        let network = self.network;
        if let Some((cases, dark)) = &self.cases {
            let cost = |it: &Schedule, dark: Dark| fault_cost(it.waits(|hours| hours), dark.after);
            let by_section = cases.yearly(network, practice, repair_factor, dark, cost);
            return by_section.iter().sum();
        }
        let locate_h = locate_times_h(network, self.layout, &self.gates, practice);
        let mut on_lines = 0.0;
        for (index, section) in network.sections().iter().enumerate() {
            let repair_h = repair_factor * section.repair_h;
            let schedule = Schedule::new(practice, network.time_factor, locate_h[index], repair_h);
            let dark = self.evaluation.faults[index].dark_customers();
            on_lines += section.failures_per_year * fault_cost(schedule.waits(|hours| hours), dark);
        }
        on_lines
    }
}
