//! The outages of a scheme that is repaired and switched, and each part's share in them.
//!
//! The table of events stops at two failures at once. The exact unavailability counts any number,
//! though no short circuits, switching or maintenance. So it exceeds the table of the same scheme
//! without those by what three or more failures cause, and that is added where it matters.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::Settings;
use gridrel_core::msg;
use gridrel_core::text::{Msg, human};
use gridrel_models::HOURS_PER_YEAR;
use gridrel_models::scheme::{Behaviour, Cause, Chance, Diagram, Event, Switchgear};

use super::arrangement::Arrangement;
use super::spec::*;

/// Every pair of parts is tried.
pub const MAX_PARTS: usize = 500;
/// Three or more failures at once are counted when they add this share to the hours.
const MATERIAL_SHARE: f64 = 0.01;

/// One target's outages in a year.
#[derive(Clone)]
pub struct Totals {
    pub unplanned: f64,
    pub unplanned_h: f64,
    pub planned_h: f64,
    /// For each part, the unplanned hours of the events that it has a part in.
    pub blame_h: Vec<f64>,
}

pub struct Outages {
    pub events: Vec<Event>,
    /// For each target.
    pub totals: Vec<Totals>,
    /// The same without short circuits, switching and maintenance.
    plain: Vec<Totals>,
}

/// The event's second part, if it has one.
pub fn other_part(event: &Event) -> Option<usize> {
    match event.cause {
        Cause::Failure | Cause::Active | Cause::Planned => None,
        Cause::Stuck(other)
        | Cause::Overlap(other)
        | Cause::ActiveDuringRepair(other)
        | Cause::DuringMaintenance(other) => Some(other),
    }
}

fn totals(events: &[Event], arrangement: &Arrangement) -> Vec<Totals> {
    let none = Totals {
        unplanned: 0.0,
        unplanned_h: 0.0,
        planned_h: 0.0,
        blame_h: vec![0.0; arrangement.scheme.parts()],
    };
    let mut totals = vec![none; arrangement.targets.len()];
    for event in events {
        let total = &mut totals[event.target];
        let hours = event.per_year * event.duration_h;
        if event.cause == Cause::Planned {
            total.planned_h += hours;
            continue;
        }
        total.unplanned += event.per_year;
        total.unplanned_h += hours;
        total.blame_h[event.part] += hours;
        if let Some(other) = other_part(event).filter(|&other| other != event.part) {
            total.blame_h[other] += hours;
        }
    }
    totals
}

/// Of one unit of each part. `None` unless every part that can fail has a repair time; warns if
/// only some have.
pub fn behaviours(arrangement: &Arrangement, log: &mut Log) -> Option<Vec<Behaviour>> {
    let mut parts = arrangement.listed.iter().flatten();
    if let Some(part) = parts.find(|part| part.failure.repairable().is_none()) {
        log.warn(part.place(&REPAIR_H), msg!("outages-need-repairs"));
    }
    arrangement.behaviours()
}

/// For each part, the chance of its being in service.
pub fn availabilities(arrangement: &Arrangement, units: &[Behaviour]) -> Vec<Chance> {
    let groups = arrangement.groups.iter().zip(units);
    groups
        .map(|(group, unit)| group.chance(unit.failure.availability()))
        .collect()
}

fn warn_of_doubts(arrangement: &Arrangement, units: &[Behaviour], log: &mut Log) {
    let is_often_out = |&part: &usize| {
        let failure = &units[part].failure;
        failure.failures_per_year * failure.repair_h > 0.02 * HOURS_PER_YEAR
    };
    let often_out: Vec<usize> = arrangement.parts().filter(is_often_out).collect();
    if !often_out.is_empty() {
        let names = Msg::names(often_out.iter().map(|&part| arrangement.name(part)));
        log.warn(Place::NOWHERE, msg!("outages-not-rare", names = names));
    }
    if units.iter().any(|part| part.active_share > 0.0) && !units.iter().any(|part| part.is_breaker)
    {
        log.warn(Place::table(ELEMENTS.key), msg!("no-breakers"));
    }
}

impl Outages {
    /// Up to two failures at once. `None`, with the reason logged, if they cannot be worked out.
    pub fn new(
        arrangement: &Arrangement,
        units: &[Behaviour],
        settings: &Settings,
        log: &mut Log,
    ) -> Option<Self> {
        let gear = Switchgear {
            scheme: &arrangement.scheme,
            parts: units,
            targets: &arrangement.targets,
            switching_h: settings.number(&SWITCHING_H),
            stuck_probability: settings.number(&STUCK),
        };
        if let Some(target) = gear.normally_unsupplied().iter().position(|&lost| lost) {
            let node = arrangement.target_name(target);
            let message = msg!("normally-unsupplied", node = node);
            log.warn(Place::setting(TARGET.key), message);
            return None;
        }
        if arrangement.parts().count() > MAX_PARTS {
            let message = msg!("outages-too-many-parts", most = MAX_PARTS);
            log.note(Place::NOWHERE, message);
            return None;
        }
        warn_of_doubts(arrangement, units, log);
        let stuck: Vec<f64> = (0..units.len())
            .map(|part| arrangement.number(part, &STUCK))
            .map(|own| own.unwrap_or(gear.stuck_probability))
            .collect();
        let events = gear.events_of_groups(&arrangement.groups, &stuck);
        let has_no_events = |&target: &usize| events.iter().all(|event| event.target != target);
        if let Some(target) = (0..arrangement.targets.len()).find(has_no_events) {
            let node = arrangement.target_name(target);
            log.warn(Place::NOWHERE, msg!("no-outage-events", node = node));
        }
        let only_failing = |unit: &Behaviour| Behaviour {
            failure: unit.failure,
            ..Behaviour::default()
        };
        let parts = &units.iter().map(only_failing).collect::<Vec<_>>();
        let plain = if parts == units {
            totals(&events, arrangement)
        } else {
            let gear = Switchgear { parts, ..gear };
            totals(
                &gear.events_of_groups(&arrangement.groups, &stuck),
                arrangement,
            )
        };
        Some(Self {
            totals: totals(&events, arrangement),
            plain,
            events,
        })
    }

    /// Adds what three or more failures at once do to a target, whose diagram this is.
    pub fn add_higher_orders(
        &mut self,
        arrangement: &Arrangement,
        units: &[Behaviour],
        target: usize,
        diagram: &Diagram,
        log: &mut Log,
    ) {
        let chances = availabilities(arrangement, units);
        let plain = &self.plain[target];
        let total = &mut self.totals[target];
        let hours = HOURS_PER_YEAR * diagram.chance(&chances).fails - plain.unplanned_h;
        if hours <= MATERIAL_SHARE * total.unplanned_h {
            return;
        }
        let mut per_year = 0.0;
        for (part, birnbaum) in diagram.birnbaum(&chances).into_iter().enumerate() {
            // Supply is lost when a part fails on which it then depends.
            let whole = arrangement.groups[part].repairable(units[part].failure);
            per_year += birnbaum * chances[part].works * whole.failures_per_year;
            let blame_h = HOURS_PER_YEAR * birnbaum * chances[part].fails;
            total.blame_h[part] += (blame_h - plain.blame_h[part]).clamp(0.0, hours);
        }
        total.unplanned += (per_year - plain.unplanned).max(0.0);
        total.unplanned_h += hours;
        let message = msg!(
            "three-at-once",
            node = arrangement.target_name(target),
            time = human::duration(hours)
        );
        log.note(Place::NOWHERE, message);
    }

    /// The target with the most hours of unplanned outage.
    pub fn worst(&self) -> usize {
        let mut worst = 0;
        for (target, total) in self.totals.iter().enumerate() {
            // The tolerance keeps the first of several targets that differ only by rounding.
            if total.unplanned_h > self.totals[worst].unplanned_h * (1.0 + 1e-9) {
                worst = target;
            }
        }
        worst
    }
}
