//! Calibration: the factors with which a model gives the recorded SAIFI and SAIDI.
//!
//! **Problem.** The model is a function from [`Factors`] to an [`Evaluation`]. Only three things are
//! assumed of it. A feeder's SAIFI is in proportion to its own rate factor. The time factor leaves
//! SAIFI alone. SAIDI is continuous in the time factor, starts from 0 and never falls.
//!
//! **Rates.** With m a feeder's model SAIFI, s its recorded one and N its customers, the common
//! factor is R = Σ N·s / Σ N·m. A few years of one feeder are noisy, so its own factor s/m is drawn
//! towards R: g = (E·s/m + k·R) / (E + k), where E is the faults that R expects in those years.
//! This is the mean of a Poisson rate under a gamma prior that is worth k faults. All g are then
//! scaled by one number, so that together they give the record.
//!
//! **Time.** Remote switching is not scaled, and a quick crew can overtake it, so SAIDI is piecewise
//! linear in the time factor. The secant method is exact once it has two points on the right piece.
//! It is kept inside a bracket, which is halved when the secant is slow.
//!
//! **Cost.** One evaluation for the rates, and usually two or three for the time.

use std::ops::Range;

use super::{Evaluation, Factors, Indices, Network};

/// k: the common factor weighs as much as this many faults in a feeder's own record.
const PRIOR_FAULTS: f64 = 4.0;
/// The least and the greatest factor that is looked for.
const FACTOR_LIMITS: [f64; 2] = [1e-9, 1e9];
const TOLERANCE: f64 = 1e-11;
const SECANT_STEPS: usize = 12;
const MAX_STEPS: usize = 80;

/// Yearly means of unplanned, sustained outages.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Recorded {
    pub years: f64,
    pub saifi: Option<f64>,
    pub saidi_min: Option<f64>,
}

impl Recorded {
    pub fn new(years: f64, saifi: Option<f64>, saidi_min: Option<f64>) -> Self {
        Self {
            years,
            saifi,
            saidi_min,
        }
    }
}

/// What was recorded. For each index, the feeders' records win over the whole network's.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Records {
    pub whole: Recorded,
    /// Each record with the places in [`Network::feeders`] that it covers, which no other does.
    pub by_feeder: Vec<(Vec<usize>, Recorded)>,
}

/// Why no factor gives the record.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Unreachable {
    /// The model has no sustained interruptions where the records are.
    NoInterruptions,
    /// The recorded SAIFI is 0, or out of all proportion to the model's.
    Saifi,
    /// No time factor brings SAIDI nearer to the record than this.
    Saidi { nearest_min: f64 },
}

/// The factors, and what they were found from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Calibration {
    pub factors: Factors,
    /// The model with no factors.
    pub before: Evaluation,
}

/// A record, and the model of the feeders that it covers.
struct Group<'a> {
    feeders: &'a [usize],
    recorded: Recorded,
    sections: Vec<Range<usize>>,
    model: Indices,
}

/// `model` evaluates `network`, as built, with the factors that it is given.
pub fn calibrate(
    network: &Network,
    records: &Records,
    model: impl Fn(&Factors) -> Evaluation,
) -> Result<Calibration, Unreachable> {
    let mut factors = Factors::uniform(network, 1.0, 1.0);
    let before = model(&factors);
    let ranges: Vec<Range<usize>> = network.feeders().collect();
    let mut groups = Vec::new();
    for (feeders, recorded) in &records.by_feeder {
        let sections: Vec<_> = feeders.iter().map(|&it| ranges[it].clone()).collect();
        groups.push(Group {
            feeders,
            recorded: *recorded,
            model: before.indices_of_all(network, &sections),
            sections,
        });
    }

    if let Some(groups) = giving(&groups, |recorded| recorded.saifi)? {
        factors = shrunk_rates(network, &groups);
    } else if let Some(saifi) = records.whole.saifi {
        let modelled = before.indices.saifi().filter(|&it| it > 0.0);
        let rate = saifi / modelled.ok_or(Unreachable::NoInterruptions)?;
        factors = Factors::uniform(network, rate, 1.0);
    }
    if !(FACTOR_LIMITS[0]..=FACTOR_LIMITS[1]).contains(&factors.common_rate) {
        return Err(Unreachable::Saifi);
    }

    let at = |time: f64| {
        model(&Factors {
            time,
            ..factors.clone()
        })
    };
    if let Some(groups) = giving(&groups, |recorded| recorded.saidi_min)? {
        let customers: f64 = groups.iter().map(|(it, _)| it.model.load.customers).sum();
        let minutes = groups
            .iter()
            .map(|(it, saidi)| it.model.load.customers * saidi);
        let sections: Vec<_> = groups
            .iter()
            .flat_map(|(it, _)| it.sections.clone())
            .collect();
        factors.time = time_factor(minutes.sum::<f64>() / customers, |time| {
            at(time).indices_of_all(network, &sections)
        })?;
    } else if let Some(saidi_min) = records.whole.saidi_min {
        factors.time = time_factor(saidi_min, |time| at(time).indices)?;
    }
    Ok(Calibration { factors, before })
}

/// A group with its record of one index.
type Given<'a> = (&'a Group<'a>, f64);

/// The groups that record an index, less those that the model never interrupts. `None` if no group
/// records it.
fn giving<'a>(
    groups: &'a [Group<'a>],
    index: impl Fn(&Recorded) -> Option<f64>,
) -> Result<Option<Vec<Given<'a>>>, Unreachable> {
    let given = groups
        .iter()
        .filter_map(|it| Some((it, index(&it.recorded)?)));
    let mut given: Vec<Given> = given.collect();
    if given.is_empty() {
        return Ok(None);
    }
    given.retain(|(group, _)| group.model.customer_interruptions > 0.0);
    if given.is_empty() {
        return Err(Unreachable::NoInterruptions);
    }
    Ok(Some(given))
}

fn shrunk_rates(network: &Network, groups: &[Given]) -> Factors {
    let recorded = |&(group, saifi): &Given| group.model.load.customers * saifi;
    let modelled = |(group, _): &Given| group.model.customer_interruptions;
    let total: f64 = groups.iter().map(recorded).sum();
    let common = total / groups.iter().map(modelled).sum::<f64>();
    let shrink = |given: &Given| {
        let (group, _) = given;
        let sections = group.sections.iter().cloned().flatten();
        let faults: f64 = sections
            .map(|it| network.sections()[it].failures_per_year)
            .sum();
        let expected = common * faults * group.recorded.years;
        let own = recorded(given) / modelled(given);
        (expected * own + PRIOR_FAULTS * common) / (expected + PRIOR_FAULTS)
    };
    let shrunk_total: f64 = groups.iter().map(|it| shrink(it) * modelled(it)).sum();
    let mut factors = Factors::uniform(network, common, 1.0);
    for given in groups {
        let factor = shrink(given) * total / shrunk_total;
        for &feeder in given.0.feeders {
            factors.rates[feeder] = factor;
        }
    }
    factors
}

fn time_factor(recorded_min: f64, indices_at: impl Fn(f64) -> Indices) -> Result<f64, Unreachable> {
    let [least, most] = FACTOR_LIMITS;
    let mut low = least;
    let mut high = most;
    let mut earlier = (0.0, 0.0);
    let mut factor = 1.0;
    for step in 0..MAX_STEPS {
        let saidi_min = indices_at(factor).saidi_min().unwrap_or(0.0);
        if saidi_min == 0.0 {
            return Err(Unreachable::NoInterruptions);
        }
        let shortfall = recorded_min - saidi_min;
        if shortfall.abs() <= TOLERANCE * recorded_min {
            return Ok(factor);
        }
        if shortfall > 0.0 {
            low = factor;
        } else {
            high = factor;
        }
        let secant = factor + shortfall * (factor - earlier.0) / (saidi_min - earlier.1);
        earlier = (factor, saidi_min);
        factor = if step < SECANT_STEPS && low < secant && secant < high {
            secant
        } else {
            (low * high).sqrt()
        };
    }
    Err(Unreachable::Saidi {
        nearest_min: earlier.1,
    })
}
