//! Calibrating a study to its records, and what is said about the factors.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::Input;
use gridrel_core::msg;
use gridrel_core::report::Figure;
use gridrel_core::text::{Format, Msg};
use gridrel_models::feeder::calibration::{Calibration, Unreachable};
use gridrel_models::feeder::{IndicatorModel, Indices, Network, Practice};

use super::network::Feeder;
use super::records::{DURATION, FREQUENCY, Given, Mismatch};
use super::spec::*;

/// A factor beyond this, or below its inverse, more likely hides a mistake than measures anything.
const LARGEST_USUAL_FACTOR: f64 = 5.0;

/// How a study is calibrated.
pub struct Calibrated {
    pub has_saifi: bool,
    pub has_saidi: bool,
    /// Where the records are by feeder, the common factor.
    rate_factor: f64,
    pub time_factor: f64,
    /// The records give a mean outage so short that it would count in neither of them.
    pub is_impossible: bool,
    pub mismatch: Option<Mismatch>,
    /// By the feeder's name.
    pub feeders: Vec<CalibratedFeeder>,
    /// The feeders that lack a record which the table gives for others.
    pub unrecorded: Vec<usize>,
    /// Indicators in `base` make the factors depend on their model. This is the network as
    /// calibrated by the model that was not chosen.
    pub by_other_model: Option<(IndicatorModel, Network)>,
}

pub struct CalibratedFeeder {
    pub rate_factor: f64,
    pub recorded_saifi: Option<f64>,
    pub recorded_saidi_min: Option<f64>,
    /// As built, before calibration.
    pub model: Indices,
}

impl Calibrated {
    /// Whether the model had to be scaled so far that something in it is likely wrong.
    pub fn is_strained(&self) -> bool {
        is_odd(self.rate_factor) || is_odd(self.time_factor)
    }

    /// Whether the table gives both indices, so that the whole study's settings go unused.
    pub fn is_by_table(&self) -> bool {
        let feeders = || self.feeders.iter();
        feeders().any(|it| it.recorded_saifi.is_some())
            && feeders().any(|it| it.recorded_saidi_min.is_some())
    }

    pub fn figures(&self) -> [Figure; 2] {
        [
            Figure::new("rate_factor", Format::Rough, self.rate_factor).minor(),
            Figure::new("time_factor", Format::Rough, self.time_factor).minor(),
        ]
    }
}

/// Scales the feeder's network to its records, if it has any. `None` if they are refused.
pub fn apply<'a>(
    feeder: &mut Feeder,
    input: &'a Input<'a>,
    practice: &Practice,
    log: &mut Log,
) -> Option<()> {
    let given = Given::read(input, feeder, log);
    log.passed()?;
    if !given.has(&FREQUENCY) && !given.has(&DURATION) {
        return Some(());
    }
    let calibration = match feeder.calibration(&given.records, practice) {
        Ok(calibration) => calibration,
        Err(why) => {
            tell_unreachable(why, &given, log);
            return None;
        }
    };
    let other = super::with_other_model(practice);
    let mut by_other_model = None;
    if feeder.layout(0).has_indicators()
        && let Ok(Calibration { factors, .. }) = feeder.calibration(&given.records, &other)
    {
        by_other_model = Some((other.indicator_model, feeder.network.scaled(&factors)));
    }
    let is_unrecorded = |&name: &usize| {
        [FREQUENCY, DURATION].iter().any(|index| {
            let own = given.own(name, index);
            own.is_none() && given.in_table(index).next().is_some()
        })
    };
    let is_impossible = warn_of_short_outages(&given, practice, log);
    let calibrated = Calibrated {
        is_impossible,
        mismatch: given.mismatch(),
        has_saifi: given.has(&FREQUENCY),
        has_saidi: given.has(&DURATION),
        rate_factor: calibration.factors.common_rate,
        time_factor: calibration.factors.time,
        feeders: by_feeder(feeder, &given, &calibration),
        unrecorded: (0..given.rows.len()).filter(is_unrecorded).collect(),
        by_other_model,
    };
    if !is_impossible {
        warn_of_factors(&calibrated, &given, practice, log);
    }
    feeder.network = feeder.network.scaled(&calibration.factors);
    feeder.calibrated = Some(calibrated);
    Some(())
}

fn by_feeder(feeder: &Feeder, given: &Given, calibration: &Calibration) -> Vec<CalibratedFeeder> {
    let names = &feeder.names;
    let of = |name: usize| CalibratedFeeder {
        rate_factor: calibration.factors.rates[names.members[name][0]],
        recorded_saifi: given.own(name, &FREQUENCY),
        recorded_saidi_min: given.own(name, &DURATION),
        model: calibration
            .before
            .indices_of_all(&feeder.network, &names.sections[name]),
    };
    (0..given.rows.len()).map(of).collect()
}

fn tell_unreachable(why: Unreachable, given: &Given, log: &mut Log) {
    let first = if given.has(&FREQUENCY) {
        FREQUENCY
    } else {
        DURATION
    };
    match why {
        Unreachable::NoInterruptions => {
            log.error(given.place(&first), msg!("record-without-outages"))
        }
        Unreachable::Saidi { nearest_min } => log.error(
            given.place(&DURATION),
            msg!("recorded-saidi-unreachable", nearest = nearest_min),
        ),
        _ => log.error(given.place(&FREQUENCY), msg!("recorded-saifi-unreachable")),
    }
}

/// Of each pair of SAIFI and SAIDI that is in use. Says whether it warned.
fn warn_of_short_outages(given: &Given, practice: &Practice, log: &mut Log) -> bool {
    let pair = |name: usize| {
        let here = DURATION.place_in(given.rows[name]?);
        Some((
            given.own(name, &FREQUENCY),
            given.own(name, &DURATION),
            here,
        ))
    };
    let mut pairs: Vec<_> = (0..given.rows.len()).filter_map(pair).collect();
    if pairs.is_empty() {
        let whole = given.records.whole;
        pairs.push((whole.saifi, whole.saidi_min, given.place(&DURATION)));
    }
    let mut has_warned = false;
    for (saifi, saidi_min, here) in pairs {
        if let (Some(saifi), Some(saidi_min)) = (saifi, saidi_min)
            && saidi_min < saifi * practice.momentary_min
        {
            let message = msg!(
                "recorded-outages-too-short",
                caidi = Format::Rough.of(saidi_min / saifi),
                momentary = practice.momentary_min
            );
            log.warn(here, message);
            has_warned = true;
        }
    }
    has_warned
}

fn warn_of_factors(calibrated: &Calibrated, given: &Given, practice: &Practice, log: &mut Log) {
    let is_common_odd = warn_of_rate(calibrated.rate_factor, given.place(&FREQUENCY), log);
    for (feeder, row) in calibrated.feeders.iter().zip(&given.rows) {
        let Some(row) = row else { continue };
        if feeder.model.customer_interruptions == 0.0 {
            log.warn(row.place(&RECORDED_FEEDER), msg!("record-left-out"));
        } else if !is_common_odd {
            warn_of_rate(feeder.rate_factor, FREQUENCY.place_in(*row), log);
        }
    }
    let factor = calibrated.time_factor;
    let here = given.place(&DURATION);
    let cause = if !calibrated.has_saifi {
        msg!("time-factor-without-saifi")
    } else if factor > 1.0 {
        msg!("time-factor-by-record")
    } else if practice.patrol_h_per_km > 0.0 {
        msg!("time-factor-by-patrol", patrol = practice.patrol_h_per_km)
    } else {
        msg!("time-factor-by-switches")
    };
    if is_odd(factor) {
        log.warn(
            here,
            msg!("time-factor-odd", factor = shown(factor), cause = cause),
        );
    }
}

/// Says whether it warned.
fn warn_of_rate(factor: f64, here: Place, log: &mut Log) -> bool {
    if is_odd(factor) && factor > 1.0 {
        log.warn(here, msg!("rate-factor-high", factor = shown(factor)));
    } else if is_odd(factor) {
        log.warn(here, msg!("rate-factor-low", factor = shown(factor)));
    }
    is_odd(factor)
}

fn is_odd(factor: f64) -> bool {
    factor.max(factor.recip()) > LARGEST_USUAL_FACTOR
}

/// With three significant digits.
fn shown(factor: f64) -> Msg {
    Format::Plain.of(format!("{factor:.2e}").parse().unwrap_or(factor))
}
