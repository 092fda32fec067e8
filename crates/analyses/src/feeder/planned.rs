//! Planned work: the jobs on each section, and their figures, which stand apart from all others.

use std::borrow::Cow;
use std::ops::Range;

use gridrel_core::input::Settings;
use gridrel_core::msg;
use gridrel_core::report::{Builder, Figure, Report};
use gridrel_core::text::{Format, Msg};
use gridrel_models::feeder::topology::Oriented;
use gridrel_models::feeder::{Indices, Network, Planned};

use super::lines::Lines;
use super::network::Feeder;
use super::spec::*;
use super::types::Types;
use super::variant::Variant;

const SAIDI_KEY: &str = "saidi_planned_min";
const SAIFI_KEY: &str = "saifi_planned";

pub struct Jobs {
    /// By section.
    pub per_year: Vec<f64>,
    /// The length of each.
    pub hours: f64,
}

impl Jobs {
    pub fn read(settings: &Settings, lines: &Lines, order: &[Oriented], types: &Types) -> Self {
        let usual = settings.number(&PLANNED_RATE);
        let per_year = |section: &Oriented| {
            let record = lines.record(section.edge);
            let length_km = record.number(&LENGTH_KM).unwrap_or(0.0);
            length_km * types.planned_rate(record).unwrap_or(usual) / 100.0
        };
        Self {
            per_year: order.iter().map(per_year).collect(),
            hours: settings.number(&PLANNED_H),
        }
    }
}

/// `None` for a study with no planned work.
pub fn of(feeder: &Feeder, variant: &Variant) -> Option<Planned> {
    let Jobs { per_year, hours } = &feeder.jobs;
    let mut per_year = Cow::Borrowed(per_year);
    for (&section, &line_type) in &variant.rebuilt {
        let length_km = feeder.network.sections()[section].length_km;
        let rate = feeder.types.in_full(line_type).planned_per_100km_year;
        per_year.to_mut()[section] = length_km * rate / 100.0;
    }
    let has_jobs = (feeder.jobs.per_year.iter().chain(per_year.iter())).any(|&jobs| jobs > 0.0);
    has_jobs.then(|| Planned::new(&variant.network, variant.layout(), &per_year, *hours))
}

/// Of the customers on some ranges of sections.
pub fn indices_of(planned: &Planned, network: &Network, ranges: &[Range<usize>]) -> Indices {
    let mut indices = Indices::default();
    for section in ranges.iter().cloned().flatten() {
        indices.add(network.sections()[section].load, planned.exposures[section]);
    }
    indices
}

pub fn with_columns<T>(table: Builder<T>, of: impl Fn(&T) -> Option<Indices>) -> Builder<T> {
    table
        .number(SAIDI_KEY, Format::Fixed(1), |row| of(row)?.saidi_min())
        .number(SAIFI_KEY, Format::Fixed(3), |row| of(row)?.saifi())
}

pub fn sentence(feeder: &Feeder, planned: Option<&Planned>) -> Option<Msg> {
    let saidi = Format::Rough.of(planned?.indices.saidi_min().filter(|&it| it > 0.0)?);
    Some(msg!(
        "planned-work-apart",
        saidi = saidi,
        hours = feeder.jobs.hours
    ))
}

pub fn add_to(report: &mut Report, feeder: &Feeder, planned: Option<&Planned>) {
    let Some(Planned { indices, .. }) = planned else {
        let none = |key| Figure::new(key, Format::Plain, 0.0).unlisted();
        report.figures.extend([SAIDI_KEY, SAIFI_KEY].map(none));
        return;
    };
    report.figures.extend([
        Figure::new(SAIDI_KEY, Format::Rough, indices.saidi_min()).minor(),
        Figure::new(SAIFI_KEY, Format::Rough, indices.saifi()).minor(),
    ]);
    report.formulas.push(msg!("formula-planned-work"));
    let hours = feeder.jobs.hours;
    report
        .assumptions
        .push(msg!("assume-planned-work", hours = hours));
}
