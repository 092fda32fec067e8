//! The results of the general evaluator, and the two functions that ask for them.

use std::ops::Range;

use super::cases::Cases;
use super::evaluator::Evaluator;
use super::schedule::Sustained;
use super::stage::PerStage;
use super::tree::SectionId;
use super::{Exposure, Indices, Layout, Load, Network, Outage, Practice, Stage};

/// What permanent faults on one section do. Where devices may fail, each figure is a mean.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Fault {
    /// The time until the crew has found it.
    pub locate_h: f64,
    /// The load still dark after each of [`Stage::SWITCHING`].
    pub dark: [Load; 4],
    /// This section's part of the yearly sums.
    pub customer_hours: f64,
    pub customer_interruptions: f64,
    pub ens_kwh: f64,
}

impl Fault {
    /// Records that `stage` leaves a load dark, and counts that load's wait for the next stage.
    pub(super) fn add_stage(&mut self, stage: Stage, dark: Load, wait: Sustained) {
        self.dark[stage as usize] += dark;
        self.customer_hours += dark.customers * wait.outage_h;
        self.customer_interruptions += dark.customers * wait.interruptions;
        self.ens_kwh += dark.kw * wait.outage_h;
    }

    /// The same faults, so many times as often.
    pub(super) fn at_rate(self, per_year: f64) -> Self {
        Self {
            customer_hours: per_year * self.customer_hours,
            customer_interruptions: per_year * self.customer_interruptions,
            ens_kwh: per_year * self.ens_kwh,
            ..self
        }
    }

    pub(super) fn dark_customers(&self) -> PerStage<f64> {
        PerStage(self.dark.map(|load| load.customers))
    }
}

/// A layout's reliability: by load point, by faulted section and in all.
#[derive(Clone, Debug)]
pub struct Evaluation {
    /// For a load at each section's far node.
    pub exposures: Vec<Exposure>,
    /// For a load at a source: its own transformer's failures.
    pub at_source: Exposure,
    /// One for each section.
    pub faults: Vec<Fault>,
    pub indices: Indices,
}

impl Evaluation {
    /// The indices of the customers on a range of sections.
    pub fn indices_of(&self, network: &Network, sections: Range<usize>) -> Indices {
        self.indices_of_all(network, &[sections])
    }

    /// The indices of the customers on several ranges of sections together.
    pub fn indices_of_all(&self, network: &Network, ranges: &[Range<usize>]) -> Indices {
        let mut indices = Indices::default();
        for index in ranges.iter().cloned().flatten() {
            indices.add(network.sections()[index].load, self.exposures[index]);
        }
        indices
    }
}

/// The yearly reliability of a layout, in time near linear in the number of sections.
pub fn evaluate(network: &Network, layout: &Layout, practice: &Practice) -> Evaluation {
    let cases = (!network.is_plain()).then(|| Cases::new(network, layout));
    Evaluator::new(network, layout, practice).evaluate(cases.as_ref())
}

/// For a permanent fault on the section `faulted`, the outage on each section's line and at its far
/// node. It is `None` where supply is not interrupted. Where devices may fail, it is of the
/// likeliest case.
pub fn outages(
    network: &Network,
    layout: &Layout,
    practice: &Practice,
    faulted: usize,
) -> Vec<[Option<Outage>; 2]> {
    if network.is_plain() {
        return Evaluator::new(network, layout, practice).outages(SectionId(faulted));
    }
    let view = Cases::new(network, layout).view(network, layout, practice, faulted);
    view.outages
}
