//! Sections that a layout or a plan rebuilds as another type of line.
//!
//! A rebuilt section takes the type's figures in place of its own and of any carried rate, which
//! were of the old line. The failures of its equipment stay, and so do the factors of calibration.

use std::borrow::Cow;
use std::collections::BTreeMap;

use gridrel_models::feeder::plan::{self, Measure};
use gridrel_models::feeder::{Layout, Network};

use super::network::Feeder;
use super::spec::EXTRA_RATE;

/// Each rebuilt section, with its new type's place among the study's types.
pub type Rebuilt = BTreeMap<usize, usize>;

impl Feeder<'_> {
    pub fn rebuilding(&self, section: usize, line_type: usize) -> Measure {
        let figures = self.types.in_full(line_type);
        let length_km = self.network.sections()[section].length_km;
        let of_equipment = self.record(section).number(&EXTRA_RATE).unwrap_or(0.0);
        Measure::Rebuild {
            section,
            failures_per_year: length_km * figures.failures_per_100km_year / 100.0 + of_equipment,
            repair_h: figures.repair_h,
        }
    }

    /// Whether rebuilding is known to change none of the section's faults.
    pub fn is_built_as(&self, section: usize, line_type: usize) -> bool {
        let there = self.network.sections()[section];
        let unchanged = Measure::Rebuild {
            section,
            failures_per_year: there.failures_per_year,
            repair_h: there.repair_h,
        };
        self.calibrated.is_none() && self.rebuilding(section, line_type) == unchanged
    }

    pub fn with_rebuilt<'n>(
        &self,
        network: Cow<'n, Network>,
        rebuilt: &Rebuilt,
    ) -> Cow<'n, Network> {
        if rebuilt.is_empty() {
            return network;
        }
        let measures = (rebuilt.iter()).map(|(&section, &it)| self.rebuilding(section, it));
        let (changed, _) = plan::apply(&network, &Layout::default(), measures);
        Cow::Owned(changed.into_owned())
    }
}
