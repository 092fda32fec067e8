//! What can be bought, where, and which purchases go together.

use std::borrow::Cow;

use crate::feeder::tree::SectionId;
use crate::feeder::{Control, Device, Layout, Network};

/// One change to a network.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Measure {
    /// A recloser, a remote switch, a switch or a fuse at a section's supply end.
    Device {
        section: usize,
        device: Device,
    },
    Indicator {
        section: usize,
    },
    /// The section gets these figures. The network's factors apply to them.
    Rebuild {
        section: usize,
        failures_per_year: f64,
        repair_h: f64,
    },
    /// A tie gets this control, and is built if the layout lacks it.
    Tie {
        tie: usize,
        control: Control,
    },
}

/// A place that takes at most one measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Slot {
    Device(usize),
    Indicator(usize),
    Line(usize),
    Tie(usize),
}

impl Measure {
    /// `None` for a tie.
    pub fn section(self) -> Option<usize> {
        match self.slot() {
            Slot::Device(section) | Slot::Indicator(section) | Slot::Line(section) => Some(section),
            Slot::Tie(_) => None,
        }
    }

    pub(super) fn slot(self) -> Slot {
        match self {
            Self::Device { section, .. } => Slot::Device(section),
            Self::Indicator { section } => Slot::Indicator(section),
            Self::Rebuild { section, .. } => Slot::Line(section),
            Self::Tie { tie, .. } => Slot::Tie(tie),
        }
    }

    /// The same measure on another section, or another tie.
    pub(super) fn moved_to(mut self, place: usize) -> Self {
        match &mut self {
            Self::Device { section, .. }
            | Self::Indicator { section }
            | Self::Rebuild { section, .. } => *section = place,
            Self::Tie { tie, .. } => *tie = place,
        }
        self
    }

    pub(super) fn is(self, kind: Device) -> bool {
        matches!(self, Self::Device { device, .. } if device == kind)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Offer {
    pub measure: Measure,
    pub price: f64,
}

impl Offer {
    pub fn new(measure: Measure, price: f64) -> Self {
        Self { measure, price }
    }
}

/// The price of each kind of measure that may be bought. None is below 0.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Catalogue {
    pub recloser: Option<f64>,
    pub remote: Option<f64>,
    pub switch: Option<f64>,
    pub fuse: Option<f64>,
    pub indicator: Option<f64>,
    pub automatic_tie: Option<f64>,
    pub remote_tie: Option<f64>,
    /// By tie, or empty: the price of building it with manual control, where the layout lacks it.
    pub new_ties: Vec<Option<f64>>,
    /// A [`Measure::Rebuild`] for each section that has one.
    pub rebuilds: Vec<Offer>,
}

impl Catalogue {
    /// Every measure in every place that may take it. `candidates` says, for each section, whether
    /// it may take any. The price of a new tie with a better control includes both.
    pub fn offers(&self, network: &Network, layout: &Layout, candidates: &[bool]) -> Vec<Offer> {
        let gates = network.gates(layout);
        let reclosing = |section: usize| {
            let id = SectionId(section);
            f64::from(gates[id.line()].recloses() || gates[id.node()].recloses())
        };
        let reclosing_under = network.sum_under(reclosing);
        let mut offers = Vec::new();
        for section in (0..candidates.len()).filter(|&section| candidates[section]) {
            let line = SectionId(section).line();
            let there = gates[line];
            let is_free = !there.bounds_search();
            let takes_fuse = !network.sections()[section].trunk && reclosing_under[line] == 0.0;
            for (device, price, is_allowed) in [
                (Device::Recloser, self.recloser, !there.is_protective()),
                (Device::Remote, self.remote, is_free),
                (Device::Switch, self.switch, there == Device::None),
                (Device::Fuse, self.fuse, is_free && takes_fuse),
            ] {
                let price = price.filter(|_| is_allowed);
                offers.extend(price.map(|it| Offer::new(Measure::Device { section, device }, it)));
            }
            let price = self.indicator;
            let price = price.filter(|_| is_free && !layout.sections[section].indicator);
            offers.extend(price.map(|price| Offer::new(Measure::Indicator { section }, price)));
        }
        let is_candidate = |it: &&Offer| it.measure.section().is_some_and(|it| candidates[it]);
        offers.extend(self.rebuilds.iter().filter(is_candidate));
        offers.sort_by_key(|offer| offer.measure.section());
        for (tie, &there) in layout.ties.iter().enumerate() {
            let building = match there {
                Some(_) => Some(0.0),
                None => self.new_ties.get(tie).copied().flatten(),
            };
            for (control, price) in [
                (Control::Manual, Some(0.0)),
                (Control::Remote, self.remote_tie),
                (Control::Automatic, self.automatic_tie),
            ] {
                if let (Some(building), Some(price)) = (building, price)
                    && there.is_none_or(|there| control < there)
                {
                    offers.push(Offer::new(Measure::Tie { tie, control }, building + price));
                }
            }
        }
        offers
    }
}

/// The network and the layout with the measures in place.
pub fn apply<'a>(
    network: &'a Network,
    layout: &Layout,
    measures: impl IntoIterator<Item = Measure>,
) -> (Cow<'a, Network>, Layout) {
    let mut network = Cow::Borrowed(network);
    let mut layout = layout.clone();
    for measure in measures {
        match measure {
            Measure::Device { section, device } => layout.sections[section].device = device,
            Measure::Indicator { section } => layout.sections[section].indicator = true,
            Measure::Rebuild {
                section,
                failures_per_year,
                repair_h,
            } => network
                .to_mut()
                .rebuild(section, failures_per_year, repair_h),
            Measure::Tie { tie, control } => layout.ties[tie] = Some(control),
        }
    }
    (network, layout)
}

/// Whether the measures can all be taken: one in each place, no new fuse above a new recloser, and
/// no new recloser on a path with more than `reclosers_in_series`.
pub fn go_together(
    network: &Network,
    layout: &Layout,
    measures: &[Measure],
    reclosers_in_series: Option<usize>,
) -> bool {
    let mut slots: Vec<Slot> = measures.iter().map(|it| it.slot()).collect();
    slots.sort_unstable();
    if slots.windows(2).any(|pair| pair[0] == pair[1]) {
        return false;
    }
    let sections_of = |kind: Device| {
        let own = measures.iter().filter(move |it| it.is(kind));
        own.filter_map(|it| it.section())
    };
    let has_recloser_below = |fuse: usize| {
        let below = network.subtree(fuse);
        sections_of(Device::Recloser).any(|it| below.contains(&it))
    };
    if sections_of(Device::Fuse).any(has_recloser_below) {
        return false;
    }
    let Some(most) = reclosers_in_series else {
        return true;
    };
    let mut gates = network.gates(layout);
    let mut has_new = vec![false; gates.len()];
    for line in sections_of(Device::Recloser).map(|it| SectionId(it).line()) {
        gates[line] = Device::Recloser;
        has_new[line] = true;
    }
    let mut on_path = vec![0; gates.len()];
    (1..gates.len()).all(|point| {
        let parent = network.tree.parent[point];
        on_path[point] = on_path[parent] + usize::from(gates[point] == Device::Recloser);
        has_new[point] |= has_new[parent];
        !has_new[point] || on_path[point] <= most
    })
}
