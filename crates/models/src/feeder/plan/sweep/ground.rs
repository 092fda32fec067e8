//! What every sweep of one feeder needs, whatever the prices.

use super::label::{Open, Stretch, shields};
use super::terms::Terms;
use crate::feeder::plan::Measure;
use crate::feeder::plan::part::Part;
use crate::feeder::stage::PerStage;
use crate::feeder::tree::{GRID, SectionId, push_down, sum_up};
use crate::feeder::{Control, Device, Section, Stage};

/// The labels remember what they buy for so many ties within the feeder. Each end of a further one
/// may be bought by itself, at half the price, which still gives a bound.
const MAX_RINGS: u32 = 4;

/// What may be bought for one section. Offers are places in the part's list.
#[derive(Clone, Default)]
pub struct Site {
    pub line: Open,
    pub rebuilt: Option<(usize, Open)>,
    pub devices: Vec<(usize, Device)>,
    pub indicator: Option<usize>,
}

pub struct TieEnd {
    pub point: usize,
    /// Where the paths from its two ends to the source meet.
    pub meeting: usize,
    pub control: Option<Control>,
    pub offers: Vec<(usize, Control)>,
    /// Its place in [`super::label::Label::rings`].
    pub shift: Option<u32>,
}

pub struct Ground {
    pub gates: Vec<Device>,
    pub sites: Vec<Site>,
    /// By section, at its far node.
    pub weights: Vec<PerStage<f64>>,
    /// By point.
    pub under: Vec<PerStage<f64>>,
    /// In the order of their points.
    pub ends: Vec<TieEnd>,
    /// The meeting point of each remembered tie, and the shift of its first end.
    pub rings: Vec<(usize, u32)>,
    /// By point: whether a tie within the feeder leaves its subtree, or has just ended.
    pub is_in_ring: Vec<bool>,
    /// By point: the most that a unit of each open amount there can yet cost.
    pub stakes: Vec<Open>,
    /// By point, its own gate included.
    pub reclosers_above: Vec<u32>,
    /// Labels count reclosers up to this.
    pub most_reclosers: u32,
    /// The stages after which anybody waits.
    pub is_used: PerStage<bool>,
    pub gamma: f64,
    pub constant: f64,
}

impl Ground {
    pub fn new(part: &Part) -> Self {
        let terms = Terms::new(part);
        let network = &part.network;
        let tree = &network.tree;
        let gates = network.gates(&part.layout);
        let sites = sites(part, &terms);
        let worst: Vec<Open> = sites.iter().map(Site::worst).collect();
        let is_used = PerStage::from_fn(|stage| worst.iter().any(|it| it.wait[stage] > 0.0));
        let used = |it: &PerStage<f64>| PerStage::from_fn(|at| it[at] * f64::from(is_used[at]));
        let weights: Vec<_> = terms.weights.iter().map(used).collect();
        let sums = PerStage::from_fn(|stage| network.sum_under(|it| weights[it][stage]));
        let under = |point| PerStage::from_fn(|stage| sums[stage][point]);
        let is_recloser = |&device: &Device| u32::from(device == Device::Recloser);
        let mut reclosers_above: Vec<u32> = gates.iter().map(is_recloser).collect();
        push_down(&tree.parent, &mut reclosers_above);
        let has_fuses = part.offers.iter().any(|it| it.measure.is(Device::Fuse));
        let has_indicators =
            part.layout.has_indicators() || sites.iter().any(|site| site.indicator.is_some());
        let mut ground = Self {
            under: (0..tree.len()).map(under).collect(),
            gates,
            sites,
            weights,
            ends: Vec::new(),
            rings: Vec::new(),
            is_in_ring: Vec::new(),
            stakes: Vec::new(),
            reclosers_above,
            most_reclosers: match part.reclosers_in_series {
                Some(most) => most.clamp(1, tree.len()) as u32,
                None => u32::from(has_fuses),
            },
            is_used,
            gamma: terms.gamma * f64::from(has_indicators),
            constant: terms.constant,
        };
        ground.add_ties(part);
        ground.stakes = ground.stakes(part, &worst);
        ground
    }

    fn add_ties(&mut self, part: &Part) {
        let tree = &part.network.tree;
        let mut offers = vec![Vec::new(); part.layout.ties.len()];
        for (index, offer) in part.offers.iter().enumerate() {
            if let Measure::Tie { tie, control } = offer.measure {
                offers[tie].push((index, control));
            }
        }
        let mut ring_ends = vec![0_i32; tree.len()];
        for (index, tie) in part.network.ties().iter().enumerate() {
            let (control, offers) = (part.layout.ties[index], &offers[index]);
            let [a, b] = tie.points();
            if a == b || (control.is_none() && offers.is_empty()) {
                continue;
            }
            let meeting = tree.common_ancestor(a, b);
            let mut shift = None;
            if meeting != GRID {
                ring_ends[a] += 1;
                ring_ends[b] += 1;
                ring_ends[tree.parent[meeting]] -= 2;
                let count = self.rings.len() as u32;
                shift = (!offers.is_empty() && count < MAX_RINGS).then_some(4 * count);
                self.rings.extend(shift.map(|shift| (meeting, shift)));
            }
            for (point, side) in [(a, 0), (b, 2)].into_iter().filter(|it| it.0 != GRID) {
                self.ends.push(TieEnd {
                    point,
                    meeting,
                    control,
                    offers: offers.clone(),
                    shift: shift.map(|shift| shift + side),
                });
            }
        }
        self.ends.sort_by_key(|end| end.point);
        sum_up(&tree.parent, &mut ring_ends);
        self.is_in_ring = ring_ends.into_iter().map(|count| count > 0).collect();
    }

    /// No measure joins two pieces, so those of the layout as it is are the largest.
    fn stakes(&self, part: &Part, worst: &[Open]) -> Vec<Open> {
        let tree = &part.network.tree;
        let shielded = PerStage::from_fn(|stage| tree.tops(|it| shields(stage, self.gates[it])));
        let isolated = PerStage::from_fn(|stage| tree.tops(|it| stage.opens(self.gates[it])));
        let lines = || (0..worst.len()).map(|it| SectionId(it).line()).zip(worst);
        let mut zones = vec![Stretch::default(); tree.len()];
        for (line, open) in lines() {
            let zone = &mut zones[shielded[Stage::Remote][line]];
            zone.rate += open.zone.rate;
            zone.km += open.zone.km;
        }
        let mut waits = vec![PerStage::<f64>::default(); tree.len()];
        for (line, open) in lines() {
            let mut wait = open.wait;
            wait[Stage::Remote] += open.zone.rate * zones[shielded[Stage::Remote][line]].km;
            for stage in Stage::SWITCHING {
                waits[isolated[stage][line]][stage] += wait[stage];
            }
        }
        let at = |point: usize| {
            let top = shielded[Stage::Remote][point];
            let search = |share: f64| Stretch {
                rate: share * self.under[top][Stage::Remote] * zones[top].km,
                km: share * self.under[top][Stage::Remote] * zones[top].rate,
            };
            Open {
                dark: PerStage::from_fn(|stage| waits[isolated[stage][point]][stage]),
                wait: PerStage::from_fn(|stage| self.under[shielded[stage][point]][stage]),
                zone: search(1.0 - self.gamma),
                piece: search(self.gamma),
            }
        };
        let at_grid = std::iter::once(Open::default());
        at_grid.chain((1..tree.len()).map(at)).collect()
    }
}

impl Site {
    fn worst(&self) -> Open {
        let rebuilt = self.rebuilt.map_or(self.line, |(_, open)| open);
        self.line.zip(&rebuilt, f64::max)
    }
}

fn sites(part: &Part, terms: &Terms) -> Vec<Site> {
    let sections = part.network.sections();
    let as_built = |section| Site {
        line: terms.line(section),
        ..Site::default()
    };
    let mut sites: Vec<Site> = sections.iter().map(as_built).collect();
    for (index, offer) in part.offers.iter().enumerate() {
        match offer.measure {
            Measure::Device { section, device } => sites[section].devices.push((index, device)),
            Measure::Indicator { section } => sites[section].indicator = Some(index),
            Measure::Rebuild {
                section,
                failures_per_year,
                repair_h,
            } => {
                let rebuilt = Section {
                    failures_per_year: failures_per_year * part.network.rate_factor(section),
                    repair_h,
                    ..sections[section]
                };
                sites[section].rebuilt = Some((index, terms.line(&rebuilt)));
            }
            Measure::Tie { .. } => {}
        }
    }
    sites
}
