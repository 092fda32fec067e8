//! The objective as a sum of products: a load's weight times a fault's wait, for each stage.
//!
//! An index is such a sum, with each wait linear in the length of the search. There are three
//! exceptions, and in each the terms here are lower than the truth, so that they give a bound.
//! - Where a quick crew makes an outage momentary, or beats the dispatcher, the search is left out
//!   of that outage.
//! - The published formula for indicators is taken as if they always worked.
//! - A sector's damage is taken from the straight line under its curve.

use super::label::{Open, Stretch};
use crate::feeder::indices::surplus;
use crate::feeder::placement::Objective;
use crate::feeder::plan::Measure;
use crate::feeder::plan::part::Part;
use crate::feeder::schedule::{Schedule, Sustained};
use crate::feeder::stage::PerStage;
use crate::feeder::{Effects, IndicatorModel, Section, Stage, Tariff};

pub struct Terms<'a> {
    part: &'a Part<'a>,
    /// By section, of the load at its far node.
    pub weights: Vec<PerStage<f64>>,
    /// What no measure changes: the loads' own transformers.
    pub constant: f64,
    /// The weight of the indicated piece in the length of a search. The zone has the rest.
    pub gamma: f64,
    /// For damage by sector: the shortest outage of anybody whom automation does not bring back.
    shortest_h: Option<f64>,
}

impl<'a> Terms<'a> {
    pub fn new(part: &'a Part<'a>) -> Self {
        let (network, practice) = (&part.network, part.practice);
        let price = part.tariff.as_ref().map_or(1.0, |it| it.kwh_price);
        let weight = |load| price * part.objective.weight(load, part.whole);
        let transformer = Sustained::of_own_transformer(network, practice);
        let sections = network.sections().iter();
        let reliability = practice.indicator_reliability;
        let mut terms = Self {
            part,
            weights: sections.map(|it| PerStage([weight(it.load); 4])).collect(),
            constant: weight(network.transformer_load()) * part.objective.count(transformer),
            gamma: match practice.indicator_model {
                IndicatorModel::Published => reliability.ceil(),
                IndicatorModel::Expected => reliability,
            },
            shortest_h: None,
        };
        if let Some(tariff) = part.tariff.as_ref().filter(|it| it.has_sectors()) {
            terms.weigh_by_sector(tariff);
        }
        terms
    }

    fn schedule(&self, search_km: f64, repair_h: f64) -> Schedule {
        let Part {
            network, practice, ..
        } = self.part;
        let locate_h = practice.locate_h(search_km);
        Schedule::new(practice, network.time_factor, locate_h, repair_h)
    }

    /// Whether every outage that the crew ends is sustained.
    fn is_sustained(&self, repair_h: f64) -> bool {
        let practice = self.part.practice;
        let work_h = repair_h.min(practice.switching_h).min(practice.transfer_h);
        practice.is_sustained(practice.locate_h(0.0) + work_h)
    }

    /// The first stage bears the cost of the shortest outage, and the others the least slope from
    /// there to any outage that the crew can end.
    fn weigh_by_sector(&mut self, tariff: &Tariff) {
        let Part {
            network, practice, ..
        } = self.part;
        let rebuilt = self.part.offers.iter().filter_map(|it| match it.measure {
            Measure::Rebuild { repair_h, .. } => Some(repair_h),
            _ => None,
        });
        let repairs_h = network
            .sections()
            .iter()
            .map(|it| it.repair_h)
            .chain(rebuilt);
        let quickest_h = repairs_h.clone().fold(f64::INFINITY, f64::min);
        let quickest = self.schedule(0.0, quickest_h);
        let all_km = network.sections().iter().map(Section::reduced_km).sum();
        let slowest = self.schedule(all_km, repairs_h.fold(0.0, f64::max));
        let shortest_h = quickest.outage(Stage::Remote).hours;
        let crew_h = quickest.outage(Stage::Manual).hours..=slowest.outage(Stage::Repair).hours;

        let mut lines = Vec::new();
        for curve in &tariff.curves {
            let first = curve.cost_per_kw(shortest_h);
            let corners = curve.corners_h().filter(|it| crew_h.contains(it));
            let hours = corners.chain([*crew_h.start(), *crew_h.end()]);
            let slopes = hours
                .filter(|&hours| hours > shortest_h)
                .map(|hours| (curve.cost_per_kw(hours) - first) / (hours - shortest_h));
            lines.push((first, slopes.reduce(f64::min).unwrap_or(0.0).max(0.0)));
        }
        let price = tariff.kwh_price * f64::from(self.is_sustained(quickest_h));
        let first = price * shortest_h * f64::from(practice.is_sustained(practice.remote_h));
        self.weights.fill(PerStage::default());
        for load in &tariff.loads {
            let Some(section) = load.section else {
                continue;
            };
            let (first, slope) = load.sector.map_or((first, price), |sector| lines[sector]);
            for stage in Stage::SWITCHING {
                let per_kw = if stage == Stage::Automatic {
                    first
                } else {
                    slope
                };
                self.weights[section][stage] += load.kw * per_kw;
            }
        }
        let damage = Effects::new(self.part.layout.clone()).damage(network, practice, tariff);
        self.constant = surplus(damage.per_year, damage.by_section.iter().sum());
        self.shortest_h = Some(shortest_h);
    }

    /// A section by itself, with no load.
    pub fn line(&self, section: &Section) -> Open {
        let Part {
            network,
            practice,
            objective,
            ..
        } = self.part;
        let per_year = section.failures_per_year;
        let schedule = self.schedule(0.0, section.repair_h);
        let end = |stage: Stage| schedule.outage(stage).hours;
        let mut wait = match self.shortest_h {
            None => schedule.waits(|hours| objective.count(Sustained::of(per_year, hours))),
            Some(shortest_h) => PerStage::from_fn(|stage| match stage {
                Stage::Automatic => per_year,
                Stage::Remote => per_year * (end(Stage::Manual) - shortest_h),
                _ => per_year * (end(stage.next()) - end(stage)),
            }),
        };
        let counts_search = self.shortest_h.is_some()
            || (*objective != Objective::Saifi && self.is_sustained(section.repair_h));
        let h_per_km = network.time_factor * (practice.locate_h(1.0) - practice.locate_h(0.0));
        let stretch = Stretch {
            rate: per_year * h_per_km * f64::from(counts_search),
            km: section.reduced_km(),
        };
        wait[Stage::Remote] += stretch.rate * stretch.km;
        Open {
            dark: PerStage::default(),
            wait,
            zone: stretch,
            piece: stretch,
        }
    }
}
