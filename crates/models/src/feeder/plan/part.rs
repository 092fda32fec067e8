//! One feeder as a problem of its own.
//!
//! A fault cuts off only its own feeder, and a tie to another finds that one live. So the feeders'
//! objectives add, and only a measure on a tie between two belongs to both.

use super::{Aim, Brief, Measure, Offer, apply, go_together};
use crate::feeder::placement::Objective;
use crate::feeder::{Effects, Indices, Layout, Load, Network, Practice, SectorLoad, Tariff};

/// An offer with its place among the brief's.
pub type Listed = (usize, Offer);

#[derive(Clone)]
pub struct Part<'a> {
    pub network: Network,
    pub layout: Layout,
    pub practice: &'a Practice,
    pub objective: Objective,
    /// Of its own loads, if the aim is damage.
    pub tariff: Option<Tariff>,
    /// The load of the whole network, over which the indices are averaged.
    pub whole: Load,
    /// With its own numbers for sections and ties. A tie to another feeder is at half its price.
    pub offers: Vec<Offer>,
    /// For each offer, its place among the brief's.
    pub ids: Vec<usize>,
    pub reclosers_in_series: Option<usize>,
}

/// An objective, and the work that it took to find.
#[derive(Clone, Copy)]
pub struct Judged {
    pub value: f64,
    pub work: f64,
}

/// By section, the place of its feeder.
pub fn feeder_of_sections(network: &Network) -> Vec<usize> {
    let feeders = network.feeders().enumerate();
    feeders
        .flat_map(|(feeder, sections)| sections.map(move |_| feeder))
        .collect()
}

/// The feeders in which a tie ends, each once.
pub fn feeders_of_tie(network: &Network, feeder_of: &[usize], tie: usize) -> Vec<usize> {
    let ends = network.ties()[tie].ends.into_iter().flatten();
    let mut feeders: Vec<usize> = ends.map(|section| feeder_of[section]).collect();
    feeders.dedup();
    feeders
}

/// One for each feeder. `layout` takes the place of the brief's.
pub fn parts<'a>(brief: &Brief<'a>, layout: &Layout, offers: &[Listed]) -> Vec<Part<'a>> {
    let network = brief.network;
    let ranges: Vec<_> = network.feeders().collect();
    let feeder_of = feeder_of_sections(network);
    let mut ties = vec![Vec::new(); ranges.len()];
    for tie in 0..network.ties().len() {
        for feeder in feeders_of_tie(network, &feeder_of, tie) {
            ties[feeder].push(tie);
        }
    }
    let mut whole = network.source_load();
    for section in network.sections() {
        whole += section.load;
    }
    let (objective, tariff) = brief.aim.in_parts();
    let without_loads = |it: &Tariff| Tariff::new(it.curves.clone(), it.kwh_price, Vec::new());
    let mut parts = Vec::new();
    for (range, ties) in ranges.iter().zip(&ties) {
        parts.push(Part {
            network: network.part(range.clone(), ties),
            layout: Layout {
                sections: layout.sections[range.clone()].to_vec(),
                ties: ties.iter().map(|&tie| layout.ties[tie]).collect(),
            },
            practice: brief.practice,
            objective,
            tariff: tariff.map(without_loads),
            whole,
            offers: Vec::new(),
            ids: Vec::new(),
            reclosers_in_series: brief.reclosers_in_series,
        });
    }
    let local = |section: usize| {
        let feeder = feeder_of[section];
        (feeder, section - ranges[feeder].start)
    };
    for load in tariff.iter().flat_map(|tariff| &tariff.loads) {
        if let Some((feeder, section)) = load.section.map(local)
            && let Some(own) = &mut parts[feeder].tariff
        {
            let load = SectorLoad::new(Some(section), load.sector, load.kw);
            own.loads.push(load);
        }
    }
    for &(id, Offer { measure, price }) in offers {
        let places: Vec<(usize, usize)> = match measure {
            Measure::Tie { tie, .. } => {
                let feeders = feeders_of_tie(network, &feeder_of, tie).into_iter();
                let own = |feeder: usize| (feeder, ties[feeder].partition_point(|&it| it < tie));
                feeders.map(own).collect()
            }
            _ => Vec::from_iter(measure.section().map(local)),
        };
        for &(feeder, place) in &places {
            let offer = Offer::new(measure.moved_to(place), price / places.len() as f64);
            parts[feeder].offers.push(offer);
            parts[feeder].ids.push(id);
        }
    }
    parts
}

impl Part<'_> {
    pub fn measures(&self, chosen: &[usize]) -> Vec<Measure> {
        chosen.iter().map(|&it| self.offers[it].measure).collect()
    }

    pub fn money(&self, chosen: &[usize]) -> f64 {
        chosen.iter().map(|&it| self.offers[it].price).sum::<f64>() + 0.0
    }

    pub fn allows(&self, chosen: &[usize]) -> bool {
        let measures = self.measures(chosen);
        go_together(
            &self.network,
            &self.layout,
            &measures,
            self.reclosers_in_series,
        )
    }

    /// Its part of the objective with these offers taken, by the general evaluator.
    pub fn judge(&self, chosen: &[usize]) -> Judged {
        let (network, layout) = apply(&self.network, &self.layout, self.measures(chosen));
        let aim = (self.objective, self.tariff.as_ref());
        judge(&network, layout, self.practice, aim, Some(self.whole))
    }
}

impl<'a> Aim<'a> {
    /// Damage comes with ENS, which it is in proportion to for loads without a sector.
    pub(super) fn in_parts(self) -> (Objective, Option<&'a Tariff>) {
        match self {
            Self::Index(objective) => (objective, None),
            Self::Damage(tariff) => (Objective::Ens, Some(tariff)),
        }
    }
}

/// `whole` is the load to average over, if that is not the network's own.
pub fn judge(
    network: &Network,
    layout: Layout,
    practice: &Practice,
    (objective, tariff): (Objective, Option<&Tariff>),
    whole: Option<Load>,
) -> Judged {
    let effects = Effects::new(layout);
    let sweeps = 3000.0 + 400.0 * network.sections().len() as f64;
    let cases = || 12.0 * effects.cases(network).work as f64;
    if let Some(tariff) = tariff.filter(|it| it.has_sectors()) {
        return Judged {
            value: effects.damage(network, practice, tariff).per_year,
            work: cases() * (1.0 + 0.2 * tariff.curves.len() as f64),
        };
    }
    let indices = effects.evaluate(network, practice).indices;
    let load = whole.unwrap_or(indices.load);
    Judged {
        value: tariff.map_or(1.0, |it| it.kwh_price) * objective.of(&Indices { load, ..indices }),
        work: sweeps + if network.is_plain() { 0.0 } else { cases() },
    }
}
