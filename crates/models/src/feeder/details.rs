//! What the full model adds to a network: devices that fail, and ties with a limit.

use std::ops::Range;

use super::Device;

/// The default is the plain model, in which every device works and a tie carries any load.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Details {
    /// The chance that a breaker clears a fault.
    pub breaker_success: f64,
    pub recloser_success: f64,
    pub fuse_success: f64,
    /// By section, or empty: a protective device at the supply end, with a chance of its own. It
    /// holds only in the layouts that have that kind of device there.
    pub own_success: Vec<Option<(Device, f64)>>,
    /// By tie, or empty.
    pub ties: Vec<TieDetails>,
    /// By section: the load at its far node that counts against a tie's capacity. If this is
    /// empty, the mean loads count.
    pub peak_kw: Vec<f64>,
}

impl Default for Details {
    fn default() -> Self {
        Self {
            breaker_success: 1.0,
            recloser_success: 1.0,
            fuse_success: 1.0,
            own_success: Vec::new(),
            ties: Vec::new(),
            peak_kw: Vec::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TieDetails {
    /// The load that can be taken through it; `None` for any.
    pub capacity_kw: Option<f64>,
    /// The chance that it works for a fault.
    pub success: f64,
}

impl TieDetails {
    /// A tie that always works, and carries any load.
    pub const IDEAL: Self = Self::new(None, 1.0);

    pub const fn new(capacity_kw: Option<f64>, success: f64) -> Self {
        Self {
            capacity_kw,
            success,
        }
    }
}

impl Details {
    /// Whether the figures are those of the plain model, in every layout.
    pub fn is_plain(&self) -> bool {
        !self.has_failing_devices() && !self.has_failing_ties() && !self.has_limited_ties()
    }

    pub fn has_failing_devices(&self) -> bool {
        let own = self.own_success.iter().flatten().map(|&(_, chance)| chance);
        let usual = [
            self.breaker_success,
            self.recloser_success,
            self.fuse_success,
        ];
        own.chain(usual).any(|chance| chance < 1.0)
    }

    pub fn has_failing_ties(&self) -> bool {
        self.ties.iter().any(|tie| tie.success < 1.0)
    }

    pub fn has_limited_ties(&self) -> bool {
        self.ties.iter().any(|tie| tie.capacity_kw.is_some())
    }

    /// The same, but every protective device works.
    pub fn with_working_devices(&self) -> Self {
        Self {
            ties: self.ties.clone(),
            peak_kw: self.peak_kw.clone(),
            ..Self::default()
        }
    }

    /// The same, but every tie works.
    pub fn with_working_ties(&self) -> Self {
        self.with_ties(|tie| TieDetails::new(tie.capacity_kw, 1.0))
    }

    /// The same, but every tie carries any load.
    pub fn with_unlimited_ties(&self) -> Self {
        self.with_ties(|tie| TieDetails::new(None, tie.success))
    }

    fn with_ties(&self, change: impl Fn(&TieDetails) -> TieDetails) -> Self {
        Self {
            ties: self.ties.iter().map(change).collect(),
            ..self.clone()
        }
    }

    /// Those of some sections and ties, numbered anew.
    pub(super) fn part(&self, sections: Range<usize>, ties: &[usize]) -> Self {
        Self {
            own_success: self
                .own_success
                .get(sections.clone())
                .unwrap_or(&[])
                .to_vec(),
            ties: ties.iter().map(|&tie| self.tie(tie)).collect(),
            peak_kw: self.peak_kw.get(sections).unwrap_or(&[]).to_vec(),
            ..*self
        }
    }

    pub fn tie(&self, tie: usize) -> TieDetails {
        self.ties.get(tie).copied().unwrap_or(TieDetails::IDEAL)
    }

    /// The chance that a protective device clears a fault. `at_supply_end` is its section, unless
    /// it stands at a far end.
    pub(super) fn success(&self, device: Device, at_supply_end: Option<usize>) -> f64 {
        let own = at_supply_end.and_then(|section| *self.own_success.get(section)?);
        match (own, device) {
            (Some((kind, chance)), _) if kind == device => chance,
            (_, Device::Breaker) => self.breaker_success,
            (_, Device::Recloser) => self.recloser_success,
            _ => self.fuse_success,
        }
    }
}
