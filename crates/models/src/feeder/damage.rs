//! What outages cost the customers, in money.

use super::cases::{Cases, Dark};
use super::schedule::{Schedule, Sustained, fault_cost};
use super::tree::{GRID, SectionId};
use super::{Layout, Network, Practice, Stage};

/// What an outage costs a sector for each kW of mean load, by its length.
#[derive(Clone, Debug, PartialEq)]
pub struct DamageCurve {
    /// Hours and costs, from 0 hours on.
    points: Vec<(f64, f64)>,
}

impl DamageCurve {
    /// `points` are minutes, which rise, and costs, which never fall. The last is beyond 0 minutes.
    /// The curve starts from 0 unless the first is at 0 minutes.
    pub fn new(points: &[(f64, f64)]) -> Self {
        let start = (points[0].0 > 0.0).then_some((0.0, 0.0));
        let in_hours = points.iter().map(|&(minutes, cost)| (minutes / 60.0, cost));
        Self {
            points: start.into_iter().chain(in_hours).collect(),
        }
    }

    /// Linear between the points, and in proportion to the time beyond the last.
    pub fn cost_per_kw(&self, hours: f64) -> f64 {
        let next = self.points.partition_point(|point| point.0 <= hours).max(1);
        let (from_h, from) = self.points[next - 1];
        match self.points.get(next) {
            Some(&(to_h, to)) => from + (to - from) * (hours - from_h) / (to_h - from_h),
            None => from * hours / from_h,
        }
    }

    /// The hours at which it bends, from 0 on.
    pub fn corners_h(&self) -> impl Iterator<Item = f64> {
        self.points.iter().map(|point| point.0)
    }

    fn is_beyond(&self, hours: f64) -> bool {
        self.corners_h()
            .all(|corner| hours > corner * (1.0 + 1e-12))
    }
}

/// A mean load, and the sector that it belongs to.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SectorLoad {
    /// The section at whose far node it is; `None` at a source.
    pub section: Option<usize>,
    /// Its place in [`Tariff::curves`]; `None` for a load that is costed by its energy.
    pub sector: Option<usize>,
    pub kw: f64,
}

impl SectorLoad {
    pub fn new(section: Option<usize>, sector: Option<usize>, kw: f64) -> Self {
        Self {
            section,
            sector,
            kw,
        }
    }
}

/// What each load's outages cost.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tariff {
    /// By sector.
    pub curves: Vec<DamageCurve>,
    /// For the energy not supplied to a load that has no sector.
    pub kwh_price: f64,
    /// All the loads of the network.
    pub loads: Vec<SectorLoad>,
}

impl Tariff {
    pub fn new(curves: Vec<DamageCurve>, kwh_price: f64, loads: Vec<SectorLoad>) -> Self {
        Self {
            curves,
            kwh_price,
            loads,
        }
    }

    /// Without any, the damage is in proportion to the energy not supplied.
    pub fn has_sectors(&self) -> bool {
        self.loads.iter().any(|load| load.sector.is_some())
    }
}

/// The damage of a year's unplanned outages.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Damage {
    pub per_year: f64,
    pub by_sector: Vec<f64>,
    pub without_sector: f64,
    /// By the faulted section. The rest of the whole comes from the loads' own transformers.
    pub by_section: Vec<f64>,
    /// The part that comes from outages longer than their curve's last point.
    pub beyond_curves: f64,
}

/// The loads of one sector, or those of none.
struct Loads<'a> {
    cases: &'a Cases,
    network: &'a Network,
    practice: &'a Practice,
    under: Vec<f64>,
    dark: Vec<Dark>,
    /// Their sum, each times its transformer's rate factor.
    transformer_kw: f64,
}

impl Damage {
    pub(super) fn new(
        cases: &Cases,
        network: &Network,
        layout: &Layout,
        practice: &Practice,
        tariff: &Tariff,
    ) -> Self {
        let mut damage = Self {
            by_section: vec![0.0; network.sections().len()],
            ..Self::default()
        };
        let loads_of = |sector| Loads::new(cases, network, practice, tariff, sector);
        for (sector, curve) in tariff.curves.iter().enumerate() {
            let Some(loads) = loads_of(Some(sector)) else {
                damage.by_sector.push(0.0);
                continue;
            };
            let (mut by_section, transformers) = loads.cost(|hours| curve.cost_per_kw(hours));
            loads.add_blinks(&mut by_section, layout, curve.cost_per_kw(0.0));
            let sum = damage.add(&by_section, transformers);
            damage.by_sector.push(sum);
            let beyond = |hours| f64::from(curve.is_beyond(hours)) * curve.cost_per_kw(hours);
            let (by_section, transformers) = loads.cost(beyond);
            damage.beyond_curves += by_section.iter().sum::<f64>() + transformers;
        }
        if let Some(loads) = loads_of(None) {
            let (by_section, transformers) = loads.energy_cost(tariff.kwh_price);
            damage.without_sector = damage.add(&by_section, transformers);
        }
        damage
    }

    /// Gives the sum that it added.
    fn add(&mut self, by_section: &[f64], transformers: f64) -> f64 {
        for (sum, more) in self.by_section.iter_mut().zip(by_section) {
            *sum += more;
        }
        let sum = by_section.iter().sum::<f64>() + transformers;
        self.per_year += sum;
        sum
    }
}

impl<'a> Loads<'a> {
    /// `None` if there are none.
    fn new(
        cases: &'a Cases,
        network: &'a Network,
        practice: &'a Practice,
        tariff: &Tariff,
        sector: Option<usize>,
    ) -> Option<Self> {
        let mut own = tariff
            .loads
            .iter()
            .filter(|it| it.sector == sector)
            .peekable();
        own.peek()?;
        let mut kw = vec![0.0; network.sections().len()];
        let mut transformer_kw = 0.0;
        for load in own {
            if let Some(section) = load.section {
                kw[section] += load.kw;
                transformer_kw += load.kw * network.transformer_factor(section);
            } else {
                transformer_kw += load.kw * network.source_transformer_factor;
            }
        }
        let under = network.sum_under(|section| kw[section]);
        Some(Self {
            cases,
            network,
            practice,
            dark: cases.dark(&under),
            under,
            transformer_kw,
        })
    }

    fn yearly(&self, cost: impl Fn(&Schedule, Dark) -> f64) -> Vec<f64> {
        self.cases
            .yearly(self.network, self.practice, 1.0, &self.dark, cost)
    }

    /// By section, and of the transformers. Momentary outages count too.
    fn cost(&self, per_kw: impl Fn(f64) -> f64) -> (Vec<f64>, f64) {
        let by_section = self.yearly(|schedule, dark| {
            // Everybody who is interrupted bears the cost of 0 minutes, even if back at once.
            let mut so_far = per_kw(0.0);
            let mut cost = so_far * dark.interrupted;
            for stage in Stage::SWITCHING {
                let until_next = per_kw(schedule.outage(stage.next()).hours);
                cost += dark.after[stage] * (until_next - so_far);
                so_far = until_next;
            }
            cost
        });
        let repair_h = self.network.time_factor * self.practice.transformer_repair_h;
        let per_year = self.practice.transformer_failures_per_year;
        (
            by_section,
            per_year * self.transformer_kw * per_kw(repair_h),
        )
    }

    /// By section, and of the transformers.
    fn energy_cost(&self, kwh_price: f64) -> (Vec<f64>, f64) {
        let count = |hours| kwh_price * hours;
        let by_section =
            self.yearly(|schedule, dark| fault_cost(schedule.waits(count), dark.after));
        let transformer = Sustained::of_own_transformer(self.network, self.practice);
        (
            by_section,
            self.transformer_kw * count(transformer.outage_h),
        )
    }

    /// A temporary fault blinks all below the nearest breaker or recloser.
    fn add_blinks(&self, by_section: &mut [f64], layout: &Layout, per_kw: f64) {
        let per_fault = self.practice.temporary_per_permanent * per_kw;
        if per_fault == 0.0 {
            return;
        }
        let gates = self.network.gates(layout);
        let reclosed = self.network.tree.tops(|point| gates[point].recloses());
        for (index, section) in self.network.sections().iter().enumerate() {
            let top = reclosed[SectionId(index).line()];
            if top != GRID {
                by_section[index] += section.failures_per_year * per_fault * self.under[top];
            }
        }
    }
}
