//! Outages too long to be real, and their likely cause.

use gridrel_core::msg;
use gridrel_core::text::{Format, Msg};
use gridrel_models::feeder::{Indices, Practice};

use super::network::Feeder;
use super::variant::Variant;

/// If supply is off for over 5% of the year, faults overlap too often.
const LEAST_ASAI: f64 = 0.95;
/// A mean outage of over a day, patrol aside, points to the times and not to the devices.
const LONGEST_USUAL_OUTAGE_MIN: f64 = 24.0 * 60.0;

/// Few networks are without supply for a week a year. Placeholders are then the likelier cause.
const LONGEST_LIKELY_SAIDI_MIN: f64 = 7.0 * 24.0 * 60.0;

/// How far outages go beyond the usual.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Excess {
    OverAWeek,
    /// Faults can no longer be taken one at a time.
    Overlapping,
}

impl Excess {
    fn of(indices: &Indices) -> Option<Self> {
        if indices.asai().is_none_or(|asai| asai < LEAST_ASAI) {
            Some(Self::Overlapping)
        } else {
            (indices.saidi_min()? > LONGEST_LIKELY_SAIDI_MIN).then_some(Self::OverAWeek)
        }
    }
}

/// An excess of outages, and why.
#[derive(Clone)]
pub struct TooLong {
    pub excess: Excess,
    pub cause: Msg,
}

impl TooLong {
    pub fn of(
        feeder: &Feeder,
        variant: &Variant,
        practice: &Practice,
        indices: &Indices,
    ) -> Option<Self> {
        let excess = Excess::of(indices)?;
        let cause = if feeder.has_recorded_saidi() {
            msg!("overlap-by-record")
        } else {
            likely_cause(feeder, variant, practice, excess)
        };
        Some(Self { excess, cause })
    }

    /// The sentence to lead with in place of the number. A record is real however long it is, and
    /// the user's own figures may give a week.
    pub fn lead(&self, feeder: &Feeder, is_firm: bool) -> Option<Msg> {
        let cause = self.cause.clone();
        match self.excess {
            _ if feeder.has_recorded_saidi() => None,
            Excess::Overlapping => Some(msg!("feeder-unreal", cause = cause)),
            Excess::OverAWeek => (!is_firm).then(|| msg!("feeder-unlikely", cause = cause)),
        }
    }
}

/// Patrol is blamed only if the excess is less without it.
fn likely_cause(feeder: &Feeder, variant: &Variant, practice: &Practice, excess: Excess) -> Msg {
    let unpatrolled = Practice {
        patrol_h_per_km: 0.0,
        ..*practice
    };
    let unpatrolled = variant.evaluate(&unpatrolled).indices;
    let rest = if Excess::of(&unpatrolled) < Some(excess) {
        msg!("overlap-by-patrol", patrol = practice.patrol_h_per_km)
    } else {
        msg!("overlap-by-units")
    };
    let mut sections = feeder
        .network
        .sections()
        .iter()
        .zip(&variant.layout().sections);
    let is_divided = sections.any(|(section, fittings)| {
        fittings.far_device.is_protective()
            || (section.parent.is_some() && fittings.device.is_protective())
    });
    let outage_min = unpatrolled.caidi_min().unwrap_or(0.0);
    if is_divided || outage_min > LONGEST_USUAL_OUTAGE_MIN {
        return rest;
    }
    let length = Format::Plain.of(feeder.length_km());
    msg!("overlap-unprotected", length = length, rest = rest)
}
