//! Seeded questions for the planner, and every plan that answers them. The rules for where a
//! measure may go, and which go together, are written here anew.

use std::iter::successors;

use fastrand::Rng;
use gridrel_models::feeder::placement::Objective;
use gridrel_models::feeder::plan::{Aim, Brief, Catalogue, Measure, Offer};
use gridrel_models::feeder::*;

use super::random::{self, Case};

pub struct Trial {
    /// Its network is without the factors.
    pub case: Case,
    factors: Factors,
    pub network: Network,
    /// `None` for damage.
    pub objective: Option<Objective>,
    pub tariff: Tariff,
    pub candidates: Vec<bool>,
    pub catalogue: Catalogue,
    pub offers: Vec<Offer>,
    pub reclosers_in_series: Option<usize>,
    pub rng: Rng,
}

/// A plan, as the general evaluator finds it.
pub struct Rival {
    pub offers: Vec<Offer>,
    pub cost: f64,
    pub objective: f64,
    /// By feeder, if the objective is SAIDI.
    pub customer_hours: Vec<f64>,
}

pub fn pick<T: Copy>(rng: &mut Rng, from: &[T]) -> T {
    from[rng.usize(..from.len())]
}

fn rebuilt(network: &Network, sections: Vec<Section>) -> Network {
    Network::new(sections, network.ties().to_vec(), network.source_load())
        .with_details(network.details().clone())
}

fn tariff(network: &Network, rng: &mut Rng) -> Tariff {
    let curve = |rng: &mut Rng| {
        let mut cost = 0.0;
        let minutes = [pick(rng, &[0.0, 1.0]), 20.0, 100.0, 240.0, 600.0];
        DamageCurve::new(&minutes.map(|minutes| {
            cost += pick(rng, &[0.0, 0.3, 1.0, 9.0]);
            (minutes, cost)
        }))
    };
    let curves = vec![curve(rng), curve(rng)];
    let sectors = &[None, Some(0), Some(1)][..pick(rng, &[1, 3, 3])];
    let sections = network.sections().iter().enumerate();
    let loads = sections
        .map(|(index, section)| (Some(index), section.load))
        .chain([(None, network.source_load())])
        .map(|(section, load)| SectorLoad::new(section, pick(rng, sectors), load.kw));
    Tariff::new(curves, 2.5, loads.collect())
}

/// Half have whole prices, so that many plans cost the same.
fn catalogue(network: &Network, rng: &mut Rng) -> Catalogue {
    let mut catalogue = Catalogue::default();
    let is_whole = rng.bool();
    let price = |rng: &mut Rng| {
        let price = 0.2 + 9.0 * rng.f64();
        (rng.f64() < 0.8).then(|| if is_whole { price.round() } else { price })
    };
    catalogue.recloser = price(rng).or(Some(5.0));
    catalogue.remote = price(rng);
    catalogue.switch = price(rng);
    catalogue.fuse = price(rng);
    catalogue.indicator = price(rng);
    catalogue.automatic_tie = price(rng);
    catalogue.remote_tie = price(rng);
    catalogue.new_ties = network.ties().iter().map(|_| price(rng)).collect();
    for (section, line) in network.sections().iter().enumerate() {
        let measure = Measure::Rebuild {
            section,
            failures_per_year: line.failures_per_year * pick(rng, &[0.0, 0.3, 1.2]),
            repair_h: pick(rng, &[0.02, 1.0, 14.0]),
        };
        let price = price(rng).filter(|_| rng.f64() < 0.4);
        let offer = price.map(|price| Offer::new(measure, price));
        catalogue.rebuilds.extend(offer);
    }
    catalogue
}

impl Trial {
    /// Half are in the full model, half have factors, and a third are cut into more feeders. All
    /// that the rules allow is on offer.
    pub fn new(seed: u64, max_sections: usize) -> Self {
        let mut rng = Rng::with_seed(!seed);
        let mut case = match rng.usize(..6) {
            limited_ties @ 0..3 => random::detailed_case(seed, max_sections, limited_ties),
            _ => random::case(seed, max_sections),
        };
        let mut sections = case.network.sections().to_vec();
        if rng.u8(..3) == 0 {
            let cut = sections.len() / 2;
            for section in &mut sections[cut..] {
                section.parent = section.parent.filter(|&parent| parent >= cut);
            }
        }
        case.network = rebuilt(&case.network, sections);
        for fittings in case.layout.sections.iter_mut().filter(|_| rng.bool()) {
            *fittings = Fittings::default();
        }
        let factors = if rng.bool() {
            random::factors(&case.network, seed)
        } else {
            Factors::uniform(&case.network, 1.0, 1.0)
        };
        let indices = [Objective::Saidi, Objective::Saifi, Objective::Ens].map(Some);
        let sections = case.network.sections();
        let mut trial = Self {
            network: case.network.scaled(&factors),
            objective: pick(
                &mut rng,
                &[indices[0], indices[0], indices[1], indices[2], None, None],
            ),
            tariff: tariff(&case.network, &mut rng),
            candidates: sections.iter().map(|_| rng.f64() < 0.9).collect(),
            catalogue: catalogue(&case.network, &mut rng),
            offers: Vec::new(),
            reclosers_in_series: rng.bool().then(|| rng.usize(..4)),
            case,
            factors,
            rng,
        };
        trial.offers = trial.allowed_offers();
        trial
    }

    /// Leaves at most so many of the offers.
    pub fn keep_offers(&mut self, count: usize) {
        while self.offers.len() > count {
            self.offers.remove(self.rng.usize(..self.offers.len()));
        }
    }

    pub fn brief(&self, effort: f64) -> Brief<'_> {
        let aim = self.objective.map_or(Aim::Damage(&self.tariff), Aim::Index);
        let Case {
            layout, practice, ..
        } = &self.case;
        let mut brief = Brief::new(&self.network, layout, practice, aim, &self.offers);
        brief.reclosers_in_series = self.reclosers_in_series;
        brief.effort = effort;
        brief
    }

    /// A section, and each above it.
    pub fn path(&self, section: usize) -> impl Iterator<Item = usize> {
        successors(Some(section), |&it| self.network.sections()[it].parent)
    }

    fn allowed_offers(&self) -> Vec<Offer> {
        let (layout, prices) = (&self.case.layout, &self.catalogue);
        let mut offers = Vec::new();
        let mut add = |measure, price: Option<f64>, is_allowed: bool| {
            offers.extend(
                price
                    .filter(|_| is_allowed)
                    .map(|it| Offer::new(measure, it)),
            );
        };
        let count = layout.sections.len();
        for section in (0..count).filter(|&it| self.candidates[it]) {
            let there = self.network.supply_device(layout, section);
            let is_free = matches!(there, Device::None | Device::Switch);
            let is_above_recloser = (0..count).any(|other| {
                let fittings = layout.sections[other];
                (fittings.device.recloses() || fittings.far_device.recloses())
                    && self.path(other).any(|it| it == section)
            });
            let takes_fuse = !self.network.sections()[section].trunk && !is_above_recloser;
            let at = |device| Measure::Device { section, device };
            add(
                at(Device::Recloser),
                prices.recloser,
                is_free || there == Device::Remote,
            );
            add(at(Device::Remote), prices.remote, is_free);
            add(at(Device::Switch), prices.switch, there == Device::None);
            add(at(Device::Fuse), prices.fuse, is_free && takes_fuse);
            let takes_indicator = is_free && !layout.sections[section].indicator;
            add(
                Measure::Indicator { section },
                prices.indicator,
                takes_indicator,
            );
            for it in &prices.rebuilds {
                add(
                    it.measure,
                    Some(it.price),
                    it.measure.section() == Some(section),
                );
            }
        }
        for (tie, &there) in layout.ties.iter().enumerate() {
            let with = |control| Measure::Tie { tie, control };
            let building = there.map_or(prices.new_ties[tie], |_| Some(0.0));
            let both = |upgrade: Option<f64>| Some(building? + upgrade?);
            add(with(Control::Manual), building, there.is_none());
            let is_by_hand = matches!(there, None | Some(Control::Manual));
            add(with(Control::Remote), both(prices.remote_tie), is_by_hand);
            let is_lesser = there != Some(Control::Automatic);
            add(
                with(Control::Automatic),
                both(prices.automatic_tie),
                is_lesser,
            );
        }
        offers
    }

    pub fn go_together(&self, offers: &[Offer]) -> bool {
        let clash = |a: Measure, b: Measure| match (a, b) {
            (Measure::Tie { tie: a, .. }, Measure::Tie { tie: b, .. }) => a == b,
            (Measure::Device { section, device }, Measure::Device { section: other, .. }) => {
                section == other
                    || (device == Device::Fuse
                        && is_recloser(b)
                        && self.path(other).any(|it| it == section))
            }
            _ => a == b,
        };
        let has_clash = offers.iter().enumerate().any(|(index, a)| {
            let mut earlier = offers[..index].iter();
            earlier.any(|b| clash(a.measure, b.measure) || clash(b.measure, a.measure))
        });
        let is_new = |section: usize| {
            let mut reclosers = offers.iter().filter(|it| is_recloser(it.measure));
            reclosers.any(|it| it.measure.section() == Some(section))
        };
        let on = |section: usize| {
            let fittings = self.case.layout.sections[section];
            usize::from(is_new(section) || fittings.device == Device::Recloser)
                + usize::from(fittings.far_device == Device::Recloser)
        };
        let is_graded = |most: usize| {
            (0..self.candidates.len()).all(|end| {
                !self.path(end).any(is_new) || self.path(end).map(on).sum::<usize>() <= most
            })
        };
        !has_clash && self.reclosers_in_series.is_none_or(is_graded)
    }

    pub fn rival(&self, offers: Vec<Offer>) -> Rival {
        let mut layout = self.case.layout.clone();
        let mut sections = self.case.network.sections().to_vec();
        for offer in &offers {
            match offer.measure {
                Measure::Device { section, device } => layout.sections[section].device = device,
                Measure::Indicator { section } => layout.sections[section].indicator = true,
                Measure::Tie { tie, control } => layout.ties[tie] = Some(control),
                other => {
                    let Measure::Rebuild {
                        section,
                        failures_per_year,
                        repair_h,
                    } = other
                    else {
                        panic!("{other:?} has no rule here");
                    };
                    sections[section].failures_per_year = failures_per_year;
                    sections[section].repair_h = repair_h;
                }
            }
        }
        let network = rebuilt(&self.case.network, sections).scaled(&self.factors);
        let (effects, practice) = (Effects::new(layout), &self.case.practice);
        let mut customer_hours = Vec::new();
        let objective = if let Some(objective) = self.objective {
            let evaluation = effects.evaluate(&network, practice);
            let hours = |it: usize| {
                evaluation.exposures[it].outage_h * network.sections()[it].load.customers
            };
            customer_hours.extend(network.feeders().map(|it| it.map(hours).sum::<f64>()));
            objective.of(&evaluation.indices)
        } else {
            effects.damage(&network, practice, &self.tariff).per_year
        };
        Rival {
            cost: offers.iter().map(|offer| offer.price).sum(),
            offers,
            objective,
            customer_hours,
        }
    }

    /// Every set of the offers that go together. The first is empty.
    pub fn rivals(&self) -> Vec<Rival> {
        let mut plans = vec![Vec::new()];
        for &offer in &self.offers {
            for index in 0..plans.len() {
                let longer = [&plans[index][..], &[offer]].concat();
                if self.go_together(&longer) {
                    plans.push(longer);
                }
            }
        }
        plans.into_iter().map(|plan| self.rival(plan)).collect()
    }
}

pub fn is_recloser(measure: Measure) -> bool {
    matches!(
        measure,
        Measure::Device {
            device: Device::Recloser,
            ..
        }
    )
}

pub fn least(figures: impl Iterator<Item = f64>) -> f64 {
    figures.fold(f64::INFINITY, f64::min)
}

/// Allows for rounding, in figures of about `scale`.
pub fn is_at_most(figure: f64, limit: f64, scale: f64) -> bool {
    figure <= limit + 2e-9 * limit.abs().max(scale) + 1e-12
}

/// Runs the check for each seed, and names the first ones that fail. `PROPTEST_CASES` asks for
/// more. Gives what the checks gave.
pub fn for_seeds<T>(count: u64, check: impl Fn(u64) -> Result<T, String>) -> Vec<T> {
    let asked = std::env::var("PROPTEST_CASES").ok();
    let count = asked.and_then(|it| it.parse().ok()).unwrap_or(count);
    let mut results = Vec::new();
    let mut failures = Vec::new();
    for seed in 0..count {
        match check(seed) {
            Ok(result) => results.push(result),
            Err(why) => failures.push(format!("seed {seed}: {why}")),
        }
    }
    let first = failures[..failures.len().min(12)].join("\n");
    assert!(failures.is_empty(), "{} failed:\n{first}", failures.len());
    results
}

macro_rules! ensure {
    ($holds:expr, $($shown:expr),+) => {
        let holds: bool = $holds;
        if !holds {
            return Err(format!("{}, for {:?}", stringify!($holds), ($(&$shown,)+)));
        }
    };
}
pub(super) use ensure;
