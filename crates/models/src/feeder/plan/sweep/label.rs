//! A label: one way to equip the subtree under a point, with all that the rest needs to know of it.

use crate::feeder::stage::PerStage;
use crate::feeder::{Device, Stage};

/// In place of a tie's reach, where no tie leaves the subtree.
pub const NO_TIE: u32 = u32::MAX;

/// A stretch of line that a crew searches as one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Stretch {
    /// Its faults a year, times what each further km of search adds to one of them.
    pub rate: f64,
    pub km: f64,
}

/// What is still open at the top of a subtree. Less of each is better.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Open {
    /// The weight in the subtree that each stage leaves dark, for a fault just above it.
    pub dark: PerStage<f64>,
    /// What the subtree's faults cost each unit of weight above it that the stage leaves dark.
    pub wait: PerStage<f64>,
    /// Its part of the search zone at its top.
    pub zone: Stretch,
    /// Its part of the piece that the indicators point to.
    pub piece: Stretch,
}

impl Open {
    #[inline(always)]
    pub fn values(&self) -> [f64; 12] {
        let ([a, b, c, d], [e, f, g, h]) = (self.dark.0, self.wait.0);
        let (zone, piece) = (self.zone, self.piece);
        [
            a, b, c, d, e, f, g, h, zone.rate, zone.km, piece.rate, piece.km,
        ]
    }

    #[inline(always)]
    pub fn zip(&self, other: &Self, with: impl Fn(f64, f64) -> f64) -> Self {
        let stretch = |a: Stretch, b: Stretch| Stretch {
            rate: with(a.rate, b.rate),
            km: with(a.km, b.km),
        };
        Self {
            dark: PerStage::from_fn(|stage| with(self.dark[stage], other.dark[stage])),
            wait: PerStage::from_fn(|stage| with(self.wait[stage], other.wait[stage])),
            zone: stretch(self.zone, other.zone),
            piece: stretch(self.piece, other.piece),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Label {
    /// What the subtree's faults cost the subtree's own loads.
    pub value: f64,
    pub money: f64,
    pub open: Open,
    /// For each stage, the highest point at which a tie from the subtree meets its other end: the
    /// grid, for a tie to another feeder.
    pub reach: PerStage<u32>,
    /// The most reclosers on a path down from here, as far as that matters.
    pub reclosers: u32,
    /// What it buys for each end of a tie within the feeder, two bits an end.
    pub rings: u32,
    /// The two trails of purchases that it joins.
    pub trails: [u32; 2],
}

impl Label {
    pub fn of(open: Open) -> Self {
        Self {
            value: 0.0,
            money: 0.0,
            open,
            reach: PerStage([NO_TIE; 4]),
            reclosers: 0,
            rings: 0,
            trails: [0; 2],
        }
    }

    /// Both, joined with no device between them. Each one's faults now reach the other's loads,
    /// and lengthen the search for the other's faults. `gamma` is the weight of the piece in that.
    #[inline]
    pub fn joined(&self, other: &Self, gamma: f64) -> Self {
        let (a, b) = (&self.open, &other.open);
        let across = |a: Stretch, b: Stretch| a.rate * b.km + b.rate * a.km;
        let search = gamma * across(a.piece, b.piece) + (1.0 - gamma) * across(a.zone, b.zone);
        let mut open = a.zip(b, |a, b| a + b);
        open.wait[Stage::Remote] += search;
        let mut value = self.value + other.value + open.dark[Stage::Remote] * search;
        for stage in Stage::SWITCHING {
            value += a.dark[stage] * b.wait[stage] + b.dark[stage] * a.wait[stage];
        }
        Self {
            value,
            money: self.money + other.money,
            open,
            reach: PerStage::from_fn(|stage| self.reach[stage].min(other.reach[stage])),
            reclosers: self.reclosers.max(other.reclosers),
            rings: self.rings | other.rings,
            trails: [self.trails[0], other.trails[0]],
        }
    }

    /// Where the last tie out of the subtree turns out to end within it, it has fed nobody from the
    /// faults that are still open. `under` is the subtree's weight.
    pub fn end_ties_at(&mut self, point: usize, under: PerStage<f64>) {
        for stage in Stage::SWITCHING {
            if self.reach[stage] as usize == point {
                self.reach[stage] = NO_TIE;
                self.value +=
                    (under[stage] - self.open.dark[stage]).max(0.0) * self.open.wait[stage];
                self.open.dark[stage] = under[stage];
            }
        }
    }

    /// The same with a device, or an indicator, at its top.
    #[inline]
    pub fn behind(mut self, device: Device, has_indicator: bool, under: PerStage<f64>) -> Self {
        let open = &mut self.open;
        if has_indicator || device.bounds_search() {
            open.piece = Stretch::default();
        }
        if device.bounds_search() {
            open.zone = Stretch::default();
        }
        for stage in Stage::SWITCHING {
            if shields(stage, device) {
                open.wait[stage] = 0.0;
            }
            if stage.opens(device) {
                let is_fed = self.reach[stage] != NO_TIE;
                open.dark[stage] = if is_fed { 0.0 } else { under[stage] };
            }
        }
        self
    }
}

/// Whether the loads above a device are back after this stage, for a fault below it.
pub fn shields(stage: Stage, device: Device) -> bool {
    device.is_protective() || stage.opens(device)
}
