//! The cases with their rates and times: what each section's faults cost, and who suffers them.

use super::{Case, Cases, Class};
use crate::feeder::indices::surplus;
use crate::feeder::schedule::{Measure, Schedule, Sustained};
use crate::feeder::stage::PerStage;
use crate::feeder::tree::{SectionId, push_down};
use crate::feeder::{Exposure, Fault, Load, Network, Practice, Stage};

/// The mean of the customers, or of some load, that one case leaves without supply.
#[derive(Clone, Copy)]
pub struct Dark {
    pub interrupted: f64,
    pub after: PerStage<f64>,
}

impl Class {
    /// Without the time factor.
    pub(super) fn locate_h(&self, case: &Case, practice: &Practice) -> f64 {
        let mut indicated_km = self.indicated_km;
        if self.is_behind_fuse {
            indicated_km += case.more_indicated_km;
        }
        practice.locate_h(practice.search_km(case.zone_km, indicated_km))
    }
}

impl Cases {
    /// For each case, the mean of what each stage leaves dark. `under` is the sum of the customers,
    /// or of some load, under each point.
    pub fn dark(&self, under: &[f64]) -> Vec<Dark> {
        let areas: Vec<f64> = self.areas.iter().map(|area| area.total(under)).collect();
        let mut transfers = vec![PerStage::<f64>::default(); self.transfers.len()];
        for (sums, transfer) in transfers.iter_mut().zip(&self.transfers) {
            for &(stage, area, chance) in &transfer.fed {
                sums[stage] += chance * areas[area];
            }
        }
        let dark = |case: &Case| Dark {
            interrupted: under[case.cut_off[Stage::Automatic]],
            after: PerStage::from_fn(|stage| {
                let own = self.transfers_of(case).iter();
                let fed = own.map(|&transfer| transfers[transfer][stage]).sum();
                surplus(under[case.cut_off[stage]], fed)
            }),
        };
        self.cases.iter().map(dark).collect()
    }

    /// Calls `visit` with the place of each class, and the place and schedule of each of its cases.
    fn visit(
        &self,
        network: &Network,
        practice: &Practice,
        repair_factor: f64,
        mut visit: impl FnMut(usize, usize, &Schedule),
    ) {
        for (index, class) in self.classes.iter().enumerate() {
            let repair_h = repair_factor * class.repair_h;
            for case in class.cases.clone() {
                let locate_h = class.locate_h(&self.cases[case], practice);
                let schedule = Schedule::new(practice, network.time_factor, locate_h, repair_h);
                visit(index, case, &schedule);
            }
        }
    }

    /// For each section, the yearly sum of `cost`. That is given a fault's schedule, and what it
    /// leaves dark by [`Self::dark`].
    pub fn yearly(
        &self,
        network: &Network,
        practice: &Practice,
        repair_factor: f64,
        dark: &[Dark],
        cost: impl Fn(&Schedule, Dark) -> f64,
    ) -> Vec<f64> {
        let mut of_class = vec![0.0; self.classes.len()];
        self.visit(network, practice, repair_factor, |class, case, schedule| {
            if dark[case].interrupted > 0.0 {
                of_class[class] += self.cases[case].chance * cost(schedule, dark[case]);
            }
        });
        let classes = network.sections().iter().zip(&self.class_of_section);
        classes
            .map(|(section, &class)| section.failures_per_year * of_class[class])
            .collect()
    }

    fn rates(&self, network: &Network) -> Vec<f64> {
        let rate = |class: &Class| {
            let sections = self.sections[class.sections.clone()].iter();
            sections
                .map(|&it| network.sections()[it].failures_per_year)
                .sum()
        };
        self.classes.iter().map(rate).collect()
    }

    /// What permanent faults do in a year, by the faulted section and by the load point.
    pub fn outages(&self, network: &Network, practice: &Practice) -> (Vec<Fault>, Vec<Exposure>) {
        let sections = network.sections();
        let customers = self.dark(&network.sum_under(|it| sections[it].load.customers));
        let kw = self.dark(&network.sum_under(|it| sections[it].load.kw));
        let rates = self.rates(network);
        let points = network.tree.len();
        let mut trips = vec![0.0; points];
        let mut cut_off = vec![Sustained::default(); points];
        let mut transferred = vec![PerStage::<Sustained>::default(); self.transfers.len()];
        // For a rate of one fault a year.
        let mut of_class = vec![Fault::default(); self.classes.len()];
        self.visit(network, practice, 1.0, |class, index, schedule| {
            let case = &self.cases[index];
            let fault = &mut of_class[class];
            let locate_h = self.classes[class].locate_h(case, practice);
            fault.locate_h += case.chance * network.time_factor * locate_h;
            trips[case.cut_off[Stage::Automatic]] += case.chance * rates[class];
            for stage in Stage::SWITCHING {
                let dark = Load {
                    customers: case.chance * customers[index].after[stage],
                    kw: case.chance * kw[index].after[stage],
                };
                let wait = schedule.wait(stage, |hours| Sustained::of(1.0, hours));
                fault.add_stage(stage, dark, wait);
                let wait = wait.times(case.chance * rates[class]);
                cut_off[case.cut_off[stage]] += wait;
                for &transfer in self.transfers_of(case) {
                    transferred[transfer][stage] += wait;
                }
            }
        });

        let mut fed = vec![Sustained::default(); points];
        for (transfer, waits) in self.transfers.iter().zip(transferred) {
            for &(stage, area, chance) in &transfer.fed {
                let wait = waits[stage].times(chance);
                for &top in &self.areas[area].tops {
                    fed[top] += wait;
                }
                for &hole in &self.areas[area].holes {
                    cut_off[hole] += wait;
                }
            }
        }
        let parent = &network.tree.parent;
        push_down(parent, &mut trips);
        push_down(parent, &mut cut_off);
        push_down(parent, &mut fed);
        let exposure = |section: usize| {
            let node = SectionId(section).node();
            let sustained = cut_off[node].less(fed[node]);
            Exposure {
                interruptions: sustained.interruptions,
                outage_h: sustained.outage_h,
                momentary: surplus(trips[node], sustained.interruptions),
            }
        };
        let classes = sections.iter().zip(&self.class_of_section);
        let faults = classes.map(|(it, &class)| of_class[class].at_rate(it.failures_per_year));
        (
            faults.collect(),
            (0..sections.len()).map(exposure).collect(),
        )
    }

    /// For each tie, the customer-hours a year that are lost because it cannot take all that it
    /// reaches, and the greatest peak load that it reaches then.
    pub fn shortfalls(&self, network: &Network, practice: &Practice) -> Vec<(f64, f64)> {
        let rates = self.rates(network);
        let mut hours = vec![PerStage::<f64>::default(); self.transfers.len()];
        self.visit(network, practice, 1.0, |class, case, schedule| {
            let case = &self.cases[case];
            let waits = schedule.waits(|hours| hours);
            for &transfer in self.transfers_of(case) {
                for stage in Stage::SWITCHING {
                    hours[transfer][stage] += case.chance * rates[class] * waits[stage];
                }
            }
        });
        let peak_under = network.sum_under(|section| network.peak_kw(section));
        let mut of_tie = vec![(0.0, 0.0_f64); network.ties().len()];
        for (transfer, hours) in self.transfers.iter().zip(hours) {
            for branch in &transfer.branches {
                for shortfall in &branch.shortfalls {
                    let lost = branch.chance * shortfall.customers * hours[shortfall.stage];
                    if lost > 0.0 {
                        let islands = shortfall.islands.iter();
                        let kw = islands.map(|&it| self.areas[it].total(&peak_under)).sum();
                        let (customer_hours, wanted_kw) = &mut of_tie[shortfall.tie];
                        *customer_hours += lost;
                        *wanted_kw = wanted_kw.max(kw);
                    }
                }
            }
        }
        of_tie
    }
}
