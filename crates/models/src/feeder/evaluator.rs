//! The general evaluator: a failure modes and effects analysis (FMEA) of any layout.
//!
//! A permanent fault on a section is described by three things:
//! 1. which protective device trips, and so who is interrupted;
//! 2. how long the crew takes to find it (`locating`), and so when each stage ends (`schedule`);
//! 3. whom each stage leaves dark (`restoration`).
//!
//! [`Evaluator`] holds these for every section at once. The yearly indices and the view of a single
//! fault are two ways to read it. The simulation replays its faults with random repair times, and
//! the searches report its figure for the plan that they find.
//!
//! It never follows one fault through the network. Each stage takes a fixed number of sweeps over
//! the feeder, so the time is near linear in the number of sections.
//!
//! Where devices may fail or ties have limits, `cases` takes the place of those sweeps. The
//! schedule, the temporary faults and the transformers are the same in both.

use super::cases::Cases;
use super::indices::surplus;
use super::locating::locate_times_h;
use super::restoration::Restoration;
use super::schedule::{Schedule, Sustained};
use super::tree::{GRID, SectionId, push_down};
use super::{
    Device, Evaluation, Exposure, Fault, Indices, Layout, Network, Outage, Practice, Stage,
};

pub(super) struct Evaluator<'a> {
    network: &'a Network,
    layout: &'a Layout,
    practice: &'a Practice,
    /// For each point, the device between it and its parent.
    gates: Vec<Device>,
    /// For each point, the point just behind the nearest protective device above it.
    tripped: Vec<usize>,
    /// For each section, the time to find a fault on it, without the time factor.
    locate_h: Vec<f64>,
}

impl<'a> Evaluator<'a> {
    pub fn new(network: &'a Network, layout: &'a Layout, practice: &'a Practice) -> Self {
        let gates = network.gates(layout);
        Self {
            network,
            layout,
            practice,
            tripped: network.tree.tops(|point| gates[point].is_protective()),
            locate_h: locate_times_h(network, layout, &gates, practice),
            gates,
        }
    }

    /// What each fault costs and what each load point suffers, in a year.
    pub fn evaluate(&self, cases: Option<&Cases>) -> Evaluation {
        let (faults, mut exposures) = match cases {
            Some(cases) => cases.outages(self.network, self.practice),
            None => self.permanent_outages(),
        };
        self.add_blinks(&mut exposures);
        let transformer =
            |factor| Exposure::of_own_transformer(self.network, factor, self.practice);
        let at_source = transformer(self.network.source_transformer_factor);
        let mut indices = Indices::default();
        indices.add(self.network.source_load(), at_source);
        for (index, exposure) in exposures.iter_mut().enumerate() {
            *exposure += transformer(self.network.transformer_factor(index));
            indices.add(self.network.sections()[index].load, *exposure);
        }
        Evaluation {
            exposures,
            at_source,
            faults,
            indices,
        }
    }

    /// For one fault, the outage on each section's line and at its far node.
    pub fn outages(&self, faulted: SectionId) -> Vec<[Option<Outage>; 2]> {
        let mut first_to_reach = vec![Stage::Automatic; self.gates.len()];
        let mut dark = vec![0.0; self.gates.len()];
        self.visit_stages(|_, restoration| {
            restoration.spread(&mut dark, |section| f64::from(section == faulted));
            for (stage, &dark) in first_to_reach.iter_mut().zip(&dark) {
                if dark > 0.0 {
                    *stage = stage.next();
                }
            }
        });
        let schedule = self.schedule(faulted);
        let interrupted = self.network.tree.subtree(self.tripped[faulted.line()]);
        let outage = |point: usize| {
            interrupted
                .contains(&point)
                .then(|| schedule.outage(first_to_reach[point]))
        };
        self.network
            .numbered_sections()
            .map(|(id, _)| [outage(id.line()), outage(id.node())])
            .collect()
    }

    #[inline]
    fn schedule(&self, faulted: SectionId) -> Schedule {
        let repair_h = self.network.section(faulted).repair_h;
        Schedule::new(
            self.practice,
            self.network.time_factor,
            self.locate_h[faulted.0],
            repair_h,
        )
    }

    /// Calls `visit` for each switching stage in turn, with whom it leaves dark.
    fn visit_stages(&self, mut visit: impl FnMut(Stage, &Restoration)) {
        let restore =
            |stage| Restoration::new(self.network, self.layout, &self.gates, &self.tripped, stage);
        let mut restoration = restore(Stage::Automatic);
        let mut previous = Stage::Automatic;
        for stage in Stage::SWITCHING {
            if stage != previous && self.switches_more(stage, previous) {
                restoration = restore(stage);
            }
            visit(stage, &restoration);
            previous = stage;
        }
    }

    /// A stage that has nothing more to open or close leaves the same customers dark.
    fn switches_more(&self, stage: Stage, previous: Stage) -> bool {
        let opens_more = |&device| stage.opens(device) != previous.opens(device);
        let closes_more = |&control| stage.closes(control) != previous.closes(control);
        self.gates.iter().any(opens_more) || self.layout.ties.iter().flatten().any(closes_more)
    }

    /// The sustained outages of a year, summed by the faulted section and by the load point.
    fn sustained_outages(&self) -> (Vec<Fault>, Vec<Exposure>) {
        let new_fault = |&locate_h: &f64| Fault {
            locate_h: self.network.time_factor * locate_h,
            ..Fault::default()
        };
        let mut faults: Vec<Fault> = self.locate_h.iter().map(new_fault).collect();
        let mut exposures = vec![Exposure::default(); faults.len()];
        // Touching fresh memory is half the cost of all this, so the stages share one buffer.
        let mut at_point = vec![Sustained::default(); self.gates.len()];
        self.visit_stages(|stage, restoration| {
            restoration.spread(&mut at_point, |faulted| {
                let per_year = self.network.section(faulted).failures_per_year;
                let count = |hours| Sustained::of(per_year, hours);
                let wait = self.schedule(faulted).wait(stage, count);
                faults[faulted.0].add_stage(stage, restoration.dark_load(faulted), wait);
                wait
            });
            for (index, exposure) in exposures.iter_mut().enumerate() {
                let waits = at_point[SectionId(index).node()];
                exposure.interruptions += waits.interruptions;
                exposure.outage_h += waits.outage_h;
            }
        });
        (faults, exposures)
    }

    /// Whatever interrupts a customer and is not sustained is momentary.
    fn permanent_outages(&self) -> (Vec<Fault>, Vec<Exposure>) {
        let (faults, mut exposures) = self.sustained_outages();
        let permanent = self.trips_above(&self.tripped);
        for (index, exposure) in exposures.iter_mut().enumerate() {
            let interruptions = permanent[SectionId(index).node()];
            exposure.momentary = surplus(interruptions, exposure.interruptions);
        }
        (faults, exposures)
    }

    /// A temporary fault is momentary for everybody below the nearest breaker or recloser.
    fn add_blinks(&self, exposures: &mut [Exposure]) {
        let temporary_per_permanent = self.practice.temporary_per_permanent;
        if temporary_per_permanent > 0.0 {
            let reclosed = self.network.tree.tops(|point| self.gates[point].recloses());
            let blinks = self.trips_above(&reclosed);
            for (index, exposure) in exposures.iter_mut().enumerate() {
                exposure.momentary += temporary_per_permanent * blinks[SectionId(index).node()];
            }
        }
    }

    /// For each point, the permanent faults a year that open a device above it. `opened` gives, for
    /// the point of a fault, the point behind the device that opens.
    fn trips_above(&self, opened: &[usize]) -> Vec<f64> {
        let mut per_year = vec![0.0; opened.len()];
        for (id, section) in self.network.numbered_sections() {
            per_year[opened[id.line()]] += section.failures_per_year;
        }
        // On a feeder protected by fuses alone, no device blinks.
        per_year[GRID] = 0.0;
        push_down(&self.network.tree.parent, &mut per_year);
        per_year
    }
}
