//! The rates and times that SAIDI depends on, and which of them are still placeholders.

use gridrel_core::input::Settings;
use gridrel_core::spec::{Field, Preset};
use gridrel_models::feeder::Practice;

use super::Shown;
use super::spec::*;

#[derive(Clone, Copy, PartialEq)]
pub enum ModelInput {
    LineRate,
    TransformerRate,
    Travel,
    Patrol,
    Halving,
    Switching,
    Transfer,
    Remote,
    Repair,
    TransformerRepair,
    IndicatorReliability,
}

impl ModelInput {
    pub const ALL: [Self; 11] = [
        Self::LineRate,
        Self::TransformerRate,
        Self::Travel,
        Self::Patrol,
        Self::Halving,
        Self::Switching,
        Self::Transfer,
        Self::Remote,
        Self::Repair,
        Self::TransformerRepair,
        Self::IndicatorReliability,
    ];

    /// Its setting. The setting's key is also its word in results.
    pub fn field(self) -> &'static Field {
        match self {
            Self::LineRate => &RATE,
            Self::TransformerRate => &TRANSFORMER_RATE,
            Self::Travel => &TRAVEL_H,
            Self::Patrol => &PATROL,
            Self::Halving => &HALVING_H,
            Self::Switching => &SWITCHING_H,
            Self::Transfer => &TRANSFER_H,
            Self::Remote => &REMOTE_H,
            Self::Repair => &REPAIR_H,
            Self::TransformerRepair => &TRANSFORMER_REPAIR_H,
            Self::IndicatorReliability => &INDICATOR_RELIABILITY,
        }
    }

    pub fn is_rate(self) -> bool {
        matches!(self, Self::LineRate | Self::TransformerRate)
    }

    /// The practice with this input multiplied. The sections' own rates and repair times are not
    /// part of it.
    pub fn varied(self, factor: f64, mut practice: Practice, settings: &Settings) -> Practice {
        // Left empty, the time of a transfer is that of switching.
        let is_transfer_own = settings.is_given(&TRANSFER_H);
        match self {
            Self::Switching if !is_transfer_own => {
                practice.switching_h *= factor;
                practice.transfer_h *= factor;
            }
            Self::Transfer if !is_transfer_own => {}
            Self::LineRate | Self::Repair => {}
            Self::TransformerRate => practice.transformer_failures_per_year *= factor,
            Self::Travel => practice.travel_h *= factor,
            Self::Patrol => practice.patrol_h_per_km *= factor,
            Self::Halving => practice.halving_h *= factor,
            Self::Switching => practice.switching_h *= factor,
            Self::Transfer => practice.transfer_h *= factor,
            Self::Remote => practice.remote_h *= factor,
            Self::TransformerRepair => practice.transformer_repair_h *= factor,
            Self::IndicatorReliability => {
                practice.indicator_reliability = (factor * practice.indicator_reliability).min(1.0);
            }
        }
        practice
    }

    /// The share of its effect that rests on a default or a preset. The sections that lack a
    /// figure of their own count by their part of SAIDI.
    pub(super) fn placeholder_share(self, shown: &Shown, settings: &Settings) -> f64 {
        let feeder = shown.feeder;
        let field = self.field();
        if settings.is_given(field) && !is_from_preset(field, settings) {
            return 0.0;
        }
        let new_type =
            |index: usize| Some(feeder.types.figures[*shown.variant.rebuilt.get(&index)?]);
        match self {
            Self::LineRate => share_of_saidi(shown, |index| match new_type(index) {
                Some(line) => f64::from(line.failures_per_100km_year.is_none()),
                None => feeder.shares_at_usual_rate[index],
            }),
            Self::Repair => share_of_saidi(shown, |index| match new_type(index) {
                Some(line) => f64::from(line.repair_h.is_none()),
                None => f64::from(feeder.types.repair_h(feeder.record(index)).is_none()),
            }),
            // It is neither a rate nor a time, and the summary tells of the indicators' model.
            Self::IndicatorReliability => 0.0,
            _ => 1.0,
        }
    }
}

/// The mean of `share` over the sections, weighted by what their faults cost.
fn share_of_saidi(shown: &Shown, share: impl Fn(usize) -> f64) -> f64 {
    let mut part = 0.0;
    let mut whole = 0.0;
    for (index, fault) in shown.evaluation.faults.iter().enumerate() {
        whole += fault.customer_hours;
        part += fault.customer_hours * share(index);
    }
    if whole > 0.0 { part / whole } else { 0.0 }
}

/// A study does not record that a preset was chosen. One equal value may be chance, but two are
/// taken for the preset.
fn is_from_preset(field: &Field, settings: &Settings) -> bool {
    let is_kept = |field: &Field, preset: &Preset| {
        let value = preset.values.iter().find(|(key, _)| *key == field.key);
        let value = value.and_then(|(_, value)| value.parse::<f64>().ok());
        value.is_some_and(|value| value > 0.0 && settings.optional(field) == Some(value))
    };
    PRESETS.iter().any(|preset| {
        let all = ModelInput::ALL.iter();
        is_kept(field, preset) && all.filter(|it| is_kept(it.field(), preset)).count() > 1
    })
}
