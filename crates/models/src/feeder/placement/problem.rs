//! What is asked of a search, and what it answers.

use crate::feeder::schedule::Sustained;
use crate::feeder::{Control, Device, Indices, Layout, Load, Network, Practice};

/// The index that a search makes as small as it can.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Objective {
    Saidi,
    Saifi,
    Ens,
}

impl Objective {
    /// In minutes a year, interruptions a year, or kWh a year.
    pub fn of(self, indices: &Indices) -> f64 {
        match self {
            Self::Saidi => indices.saidi_min().unwrap_or(0.0),
            Self::Saifi => indices.saifi().unwrap_or(0.0),
            Self::Ens => indices.ens_kwh,
        }
    }

    /// The objective is a sum over the loads of `weight` × `count`. `whole` is the network's load.
    pub(in crate::feeder) fn weight(self, load: Load, whole: Load) -> f64 {
        match self {
            Self::Ens => load.kw,
            Self::Saidi | Self::Saifi if whole.customers == 0.0 => 0.0,
            Self::Saidi => 60.0 * load.customers / whole.customers,
            Self::Saifi => load.customers / whole.customers,
        }
    }

    /// What the objective counts of a load's outages.
    pub(in crate::feeder) fn count(self, outages: Sustained) -> f64 {
        match self {
            Self::Saifi => outages.interruptions,
            Self::Saidi | Self::Ens => outages.outage_h,
        }
    }
}

/// A network, and what may be added to it.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub network: &'a Network,
    /// What is there already, and stays.
    pub layout: &'a Layout,
    pub practice: &'a Practice,
    pub objective: Objective,
    /// For each section, whether it may take a new device.
    pub candidates: &'a [bool],
    /// Whether the ties of the layout may be made automatic.
    pub automate_ties: bool,
    /// The work, in looks at one section, that may go into improvements and proofs beyond those
    /// promised.
    pub optional_work: u64,
}

impl Problem<'_> {
    /// An `optional_work` of about two seconds.
    pub const USUAL_WORK: u64 = 150_000_000;
}

/// What to add, by section or tie.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plan {
    pub reclosers: Vec<usize>,
    pub indicators: Vec<usize>,
    pub ties: Vec<usize>,
}

impl Plan {
    /// A copy of the layout with the plan's devices in it.
    pub fn applied_to(&self, layout: &Layout) -> Layout {
        let mut layout = layout.clone();
        for &section in &self.reclosers {
            layout.sections[section].device = Device::Recloser;
        }
        for &section in &self.indicators {
            layout.sections[section].indicator = true;
        }
        for &tie in &self.ties {
            layout.ties[tie] = Some(Control::Automatic);
        }
        layout
    }
}

/// The best that was found with so many reclosers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pub reclosers: usize,
    pub indicators: usize,
    pub ties: usize,
    /// As the search found it. It equals the general evaluator's figure, except for rounding.
    pub objective: f64,
    /// No plan with these counts does better.
    pub is_proven: bool,
}

/// The plan that a search found, and what is known about it.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    pub plan: Plan,
    /// With the plan in place, by the general evaluator.
    pub objective: f64,
    /// No plan with as many devices does better; or, for a target, no cheaper one meets it.
    pub is_proven: bool,
    /// No other places for its indicators do better with its reclosers.
    pub are_indicators_exact: bool,
    /// From no reclosers up. In a large network that is not plain, some counts may be left out.
    pub curve: Vec<Step>,
}
