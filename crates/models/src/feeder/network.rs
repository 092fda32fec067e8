//! What every layout of a study shares: the sections, their loads and where the ties are.

use std::ops::{AddAssign, Range};

use super::tree::{SectionId, Tree, node_or_grid, sum_up};
use super::{Details, Device, Layout};

/// Customers and their mean load.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Load {
    pub customers: f64,
    pub kw: f64,
}

impl AddAssign for Load {
    fn add_assign(&mut self, other: Self) {
        self.customers += other.customers;
        self.kw += other.kw;
    }
}

/// A stretch of line between two nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Section {
    /// The section that feeds this one; `None` where it leaves a source.
    pub parent: Option<usize>,
    pub length_km: f64,
    pub failures_per_year: f64,
    pub repair_h: f64,
    /// Whether it is on the main line, not on a lateral.
    pub trunk: bool,
    /// At the far node.
    pub load: Load,
}

impl Section {
    /// The length that a search of it takes: a crew walks a lateral twice, out and back.
    pub fn reduced_km(&self) -> f64 {
        if self.trunk {
            self.length_km
        } else {
            2.0 * self.length_km
        }
    }
}

/// A normally open point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tie {
    /// The sections at whose far nodes it ends; `None` for a source or an outside neighbour.
    pub ends: [Option<usize>; 2],
}

impl Tie {
    pub(super) fn points(&self) -> [usize; 2] {
        self.ends.map(node_or_grid)
    }
}

/// What lies below a section, itself included: one entry each of C·L, C·N and C·P.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Below {
    pub length_km: f64,
    pub load: Load,
}

/// What a network's rates and times are multiplied by.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Factors {
    /// For the sections and transformers of each of [`Network::feeders`].
    pub rates: Vec<f64>,
    /// For the transformers at the sources.
    pub common_rate: f64,
    /// For all that the crew does: travel, search, switching and repair, but not for remote
    /// switching. Whether an outage is momentary is judged without it.
    pub time: f64,
}

impl Factors {
    /// The same rate factor for every feeder.
    pub fn uniform(network: &Network, rate: f64, time: f64) -> Self {
        Self {
            rates: network.feeders().map(|_| rate).collect(),
            common_rate: rate,
            time,
        }
    }
}

/// One or more radial feeders, without their devices.
#[derive(Clone, Debug)]
pub struct Network {
    sections: Vec<Section>,
    ties: Vec<Tie>,
    source_load: Load,
    pub(super) tree: Tree,
    /// [`Factors::time`]. The sections' repair times are without it.
    pub(super) time_factor: f64,
    /// The rate factor of each section's transformer. The sections' own rates already have it.
    transformer_factors: Vec<f64>,
    pub(super) source_transformer_factor: f64,
    details: Details,
}

impl Network {
    /// `sections` must be in depth-first order, as [`super::topology::orient`] gives them.
    /// `source_load` is connected straight to the sources, where no fault on a section reaches it.
    pub fn new(sections: Vec<Section>, ties: Vec<Tie>, source_load: Load) -> Self {
        let tree = Tree::new(sections.iter().map(|section| section.parent));
        Self {
            transformer_factors: vec![1.0; sections.len()],
            sections,
            ties,
            source_load,
            tree,
            time_factor: 1.0,
            source_transformer_factor: 1.0,
            details: Details::default(),
        }
    }

    /// The same network in the full model. With the default details, it is in the plain one.
    pub fn with_details(self, details: Details) -> Self {
        Self { details, ..self }
    }

    pub fn details(&self) -> &Details {
        &self.details
    }

    /// Whether every device works, and every tie carries any load.
    pub fn is_plain(&self) -> bool {
        self.details.is_plain()
    }

    /// The load at a section's far node that counts against a tie's capacity.
    pub(super) fn peak_kw(&self, section: usize) -> f64 {
        let peak_kw = self.details.peak_kw.get(section).copied();
        peak_kw.unwrap_or(self.sections[section].load.kw)
    }

    /// For each point, the sum under it of something that each section has at its far node.
    pub(super) fn sum_under(&self, of_section: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; self.tree.len()];
        for section in 0..self.sections.len() {
            sums[SectionId(section).node()] = of_section(section);
        }
        sum_up(&self.tree.parent, &mut sums);
        sums
    }

    /// A copy in which the factors hold, for every evaluation, simulation and search.
    pub fn scaled(&self, factors: &Factors) -> Self {
        let mut scaled = self.clone();
        for (feeder, factor) in self.feeders().zip(&factors.rates) {
            for index in feeder {
                scaled.sections[index].failures_per_year *= factor;
                scaled.transformer_factors[index] *= factor;
            }
        }
        scaled.source_transformer_factor *= factors.common_rate;
        scaled.time_factor *= factors.time;
        scaled
    }

    /// One feeder as a network of its own, with these ties. Their other ends lead outside.
    pub(super) fn part(&self, feeder: Range<usize>, ties: &[usize]) -> Self {
        let own = |section: Option<usize>| {
            let section = section.filter(|it| feeder.contains(it))?;
            Some(section - feeder.start)
        };
        let sections = self.sections[feeder.clone()].iter().map(|section| Section {
            parent: own(section.parent),
            ..*section
        });
        let own_ties = ties.iter().map(|&tie| Tie {
            ends: self.ties[tie].ends.map(own),
        });
        Self {
            time_factor: self.time_factor,
            transformer_factors: self.transformer_factors[feeder.clone()].to_vec(),
            details: self.details.part(feeder.clone(), ties),
            ..Self::new(sections.collect(), own_ties.collect(), Load::default())
        }
    }

    /// What is left without any feeder.
    pub(super) fn sources_alone(&self) -> Self {
        Self {
            time_factor: self.time_factor,
            source_transformer_factor: self.source_transformer_factor,
            ..Self::new(Vec::new(), Vec::new(), self.source_load)
        }
    }

    /// Gives a section other figures, to which the network's factors apply.
    pub(super) fn rebuild(&mut self, section: usize, failures_per_year: f64, repair_h: f64) {
        self.sections[section].failures_per_year = failures_per_year * self.rate_factor(section);
        self.sections[section].repair_h = repair_h;
    }

    /// Of a section's feeder: the same as for its transformer.
    pub(super) fn rate_factor(&self, section: usize) -> f64 {
        self.transformer_factors[section]
    }

    pub(super) fn transformer_factor(&self, section: usize) -> f64 {
        self.transformer_factors[section]
    }

    /// The whole load, with each part weighted by its transformer's rate factor.
    pub(super) fn transformer_load(&self) -> Load {
        let loads = self.sections.iter().map(|section| section.load);
        let at_sources = (self.source_load, &self.source_transformer_factor);
        let mut sum = Load::default();
        for (load, factor) in loads.zip(&self.transformer_factors).chain([at_sources]) {
            sum.customers += factor * load.customers;
            sum.kw += factor * load.kw;
        }
        sum
    }

    pub fn sections(&self) -> &[Section] {
        &self.sections
    }

    pub(super) fn section(&self, id: SectionId) -> &Section {
        &self.sections[id.0]
    }

    pub(super) fn numbered_sections(&self) -> impl Iterator<Item = (SectionId, &Section)> {
        (0..self.sections.len()).map(SectionId).zip(&self.sections)
    }

    pub fn ties(&self) -> &[Tie] {
        &self.ties
    }

    /// The load that is connected straight to the sources.
    pub fn source_load(&self) -> Load {
        self.source_load
    }

    /// A section and all below it: its row of the path matrix has ones in exactly this range.
    pub fn subtree(&self, section: usize) -> Range<usize> {
        let points = self.tree.subtree(SectionId(section).line());
        section..SectionId::of_point(points.end).0
    }

    /// The sections of each feeder.
    pub fn feeders(&self) -> impl Iterator<Item = Range<usize>> {
        (0..self.sections.len())
            .filter(|&i| self.sections[i].parent.is_none())
            .map(|head| self.subtree(head))
    }

    /// The cumulative vectors, by one sweep from the leaves.
    pub fn below(&self) -> Vec<Below> {
        let mut below: Vec<Below> = self
            .sections
            .iter()
            .map(|section| Below {
                length_km: section.length_km,
                load: section.load,
            })
            .collect();
        for (index, section) in self.sections.iter().enumerate().rev() {
            if let Some(parent) = section.parent {
                let Below { length_km, load } = below[index];
                below[parent].length_km += length_km;
                below[parent].load += load;
            }
        }
        below
    }

    /// The device that in fact stands at a section's supply end: a section that leaves a source has
    /// a breaker unless the layout gives it another protective device.
    pub fn supply_device(&self, layout: &Layout, section: usize) -> Device {
        let device = layout.sections[section].device;
        if self.sections[section].parent.is_none() && !device.is_protective() {
            Device::Breaker
        } else {
            device
        }
    }

    /// The device between each point and its parent.
    pub(super) fn gates(&self, layout: &Layout) -> Vec<Device> {
        let ends = |section| {
            [
                self.supply_device(layout, section),
                layout.sections[section].far_device,
            ]
        };
        std::iter::once(Device::None)
            .chain((0..self.sections.len()).flat_map(ends))
            .collect()
    }

    /// The load under each point, in a tree over the same points.
    pub(super) fn load_under(&self, parent: &[usize]) -> Vec<Load> {
        let mut loads = vec![Load::default(); self.tree.len()];
        for (id, section) in self.numbered_sections() {
            loads[id.node()] = section.load;
        }
        sum_up(parent, &mut loads);
        loads
    }
}
