//! A plan as a list of things to build, and as a layout.

use gridrel_core::handover::{Cargo, Handover};
use gridrel_core::layouts::{MANUAL, REMOTE, rebuild_as};
use gridrel_core::msg;
use gridrel_models::feeder::plan::{self, Measure, Offer};
use gridrel_models::feeder::{Control, Device};

use super::measures::MeasureKind;
use super::request::Request;
use super::search::Found;
use super::spec::BUDGET_PER_YEAR;
use crate::feeder::FEEDER;
use crate::feeder::variant::Variant;

/// One thing to build. A new tie with a better control than manual is two.
#[derive(Clone, Copy)]
pub struct Work<'a> {
    /// From 1, in the order of building.
    pub step: usize,
    pub kind: MeasureKind,
    pub element: &'a str,
    /// The node at which it stands or begins, and the other end of its section or tie.
    pub nodes: [&'a str; 2],
    /// Its place among the feeders' names. A tie between two counts for the first.
    pub feeder: Option<usize>,
    /// Its place in the network's sections, or in its ties.
    pub place: usize,
    pub cost: f64,
    /// With all earlier works.
    pub total_cost: f64,
    pub objective: Option<f64>,
    /// Since the last work that has an objective.
    pub gain: Option<f64>,
    /// From 1. Without a yearly budget, all is built in the first.
    pub year: f64,
}

/// `before` is the objective with nothing bought.
pub fn list<'a>(request: &'a Request, found: &Found, mut before: f64) -> Vec<Work<'a>> {
    let feeder = &request.feeder;
    let name_of_section = feeder.names.by_section();
    let budget_per_year = request.settings.optional(&BUDGET_PER_YEAR);
    let mut total_cost = 0.0;
    let mut works = Vec::new();
    for &(offer, objective) in &found.steps {
        let (place, element, nodes, section) = match offer.measure {
            Measure::Tie { tie, .. } => {
                let row = &feeder.ties[tie];
                let section = feeder.network.ties()[tie].ends.into_iter().flatten().next();
                (tie, row.id.as_ref(), row.nodes, section)
            }
            other => {
                let section = other.section().unwrap_or_default();
                let ends = &feeder.order[section];
                let nodes = [Some(ends.supply), Some(ends.far)];
                (section, feeder.id(section), nodes, Some(section))
            }
        };
        let parts = parts(request, offer);
        for (index, &(kind, cost)) in parts.iter().enumerate() {
            let objective = objective.filter(|_| index + 1 == parts.len());
            total_cost += cost;
            works.push(Work {
                step: works.len() + 1,
                kind,
                element,
                nodes: nodes.map(|node| node.map_or("", |node| feeder.nodes.get(node))),
                feeder: section.map(|section| name_of_section[section]),
                place,
                cost,
                total_cost,
                objective,
                gain: objective.map(|after| before - after),
                year: year_of(total_cost, budget_per_year),
            });
            before = objective.unwrap_or(before);
        }
    }
    works
}

/// What an offer consists of, each with its price.
fn parts(request: &Request, offer: Offer) -> Vec<(MeasureKind, f64)> {
    let kind = match offer.measure {
        Measure::Device { device, .. } => match device {
            Device::Remote => MeasureKind::Remote,
            Device::Switch => MeasureKind::Switch,
            Device::Fuse => MeasureKind::Fuse,
            _ => MeasureKind::Recloser,
        },
        Measure::Tie { control, .. } => match control {
            Control::Automatic => MeasureKind::AutomaticTie,
            Control::Remote => MeasureKind::RemoteTie,
            Control::Manual => MeasureKind::NewTie,
        },
        Measure::Indicator { .. } => MeasureKind::Indicator,
        _ => MeasureKind::Rebuild,
    };
    if let Measure::Tie { tie, .. } = offer.measure
        && request.start.ties[tie].is_none()
        && let Some((building, control)) = request.feeder.ties[tie].price.zip(kind.price())
    {
        let control = request.settings.number(control);
        return vec![(MeasureKind::NewTie, building), (kind, control)];
    }
    vec![(kind, offer.price)]
}

/// The first year by whose end the money so far covers `total_cost`.
fn year_of(total_cost: f64, budget_per_year: Option<f64>) -> f64 {
    // A sum that is over only by rounding does not begin another year.
    let years = budget_per_year.map_or(1.0, |budget| total_cost * (1.0 - 1e-12) / budget);
    years.ceil().max(1.0)
}

/// The starting layout with the measures in place, as `feeder` would evaluate it.
pub fn variant<'a>(request: &'a Request, measures: &[Measure]) -> Variant<'a> {
    let feeder = &request.feeder;
    let is_rebuild = |it: &Measure| matches!(it, Measure::Rebuild { .. });
    let devices = measures.iter().copied().filter(|it| !is_rebuild(it));
    let (_, layout) = plan::apply(&feeder.network, &request.start, devices);
    let mut rebuilt = feeder.rebuilt_in(request.start_index);
    for measure in measures.iter().filter(|it| is_rebuild(it)) {
        rebuilt.extend(measure.section().zip(request.measures.rebuild_type));
    }
    feeder.variant_of(layout, rebuilt)
}

/// Keeps the plan as a layout of the `feeder` analysis. A tie's later change replaces its earlier.
pub fn handover(request: &Request, works: &[Work]) -> Handover {
    let types = &request.feeder.types.names;
    let line_type = request.measures.rebuild_type.map(|it| types.get(it));
    let change = |work: &Work| {
        let device = match work.kind {
            MeasureKind::NewTie => MANUAL.key.into(),
            MeasureKind::RemoteTie => REMOTE.key.into(),
            MeasureKind::Rebuild => rebuild_as(line_type.unwrap_or_default()),
            kind => kind.word().into(),
        };
        [work.element.into(), device]
    };
    Handover {
        label: msg!("keep-as-layout"),
        to: FEEDER.key.into(),
        cargo: Cargo::Layout {
            start: request.start_name().into(),
            changes: by_kind(works).iter().map(change).collect(),
        },
    }
}

/// Each kind together, in the network's order.
pub fn by_kind<'a>(works: &[Work<'a>]) -> Vec<Work<'a>> {
    let mut sorted = works.to_vec();
    sorted.sort_by_key(|work| (work.kind, work.place));
    sorted
}
