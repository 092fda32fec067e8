//! How often and for how long each target loses supply, from a table of events: single failures,
//! short circuits that trip breakers, stuck breakers, overlapping pairs, and failures during
//! maintenance.
//!
//! This is a failure modes and effects analysis (FMEA), with the usual approximations for rare
//! failures (Billinton and Allan): two outages of mean lengths a and b overlap for ab/(a + b), and
//! three at once are ignored.
//!
//! The units of a group stand side by side, and each fails, shorts, sticks and is maintained by
//! itself. They are alike, so one is traced, and its events are multiplied by the number of units,
//! or of pairs of units. The cost is one trace for each pair of parts, whatever their units.

use gridrel_sorting::Sorting;

use super::effects::{Configuration, Effect, NORMAL, Tracer};
use super::{Group, Repairable, Scheme};
use crate::HOURS_PER_YEAR;

/// How one part fails, is maintained and switches.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Behaviour {
    pub failure: Repairable,
    /// Of its failures, those that are short circuits.
    pub active_share: f64,
    pub maintenance: Repairable,
    pub is_breaker: bool,
    pub is_normally_open: bool,
}

/// Why an event's part cuts its target off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The part is out, until it is repaired or an open point is closed.
    Failure,
    /// Its short circuit trips the breakers round it, until it is isolated.
    Active,
    /// The same, and this breaker fails to open.
    Stuck(usize),
    /// It and this other part are out at once.
    Overlap(usize),
    /// Its short circuit comes while this other part is under repair.
    ActiveDuringRepair(usize),
    /// It fails while this other part is under maintenance.
    DuringMaintenance(usize),
    /// Its own maintenance needs an outage, which is planned.
    Planned,
}

/// One way in which one target loses supply.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Event {
    /// A place among the targets.
    pub target: usize,
    pub part: usize,
    pub cause: Cause,
    pub per_year: f64,
    pub duration_h: f64,
}

/// A scheme with repair and switching.
pub struct Switchgear<'a> {
    pub scheme: &'a Scheme,
    /// One for each part.
    pub parts: &'a [Behaviour],
    /// The nodes whose supply is studied.
    pub targets: &'a [usize],
    pub switching_h: f64,
    /// The chance that a breaker fails to open when it must.
    pub stuck_probability: f64,
}

fn overlap_h(a: f64, b: f64) -> f64 {
    if a + b > 0.0 { a * b / (a + b) } else { 0.0 }
}

impl Switchgear<'_> {
    /// For each target, whether it has no supply even with nothing failed, until open points are
    /// closed.
    pub fn normally_unsupplied(&self) -> Vec<bool> {
        let groups = vec![Group::SINGLE; self.parts.len()];
        Tracer::new(self, &groups).lost(NORMAL, |_| false)
    }

    /// Every event, those with the most hours a year first.
    pub fn events(&self) -> Vec<Event> {
        let count = self.parts.len();
        self.events_of_groups(
            &vec![Group::SINGLE; count],
            &vec![self.stuck_probability; count],
        )
    }

    /// The same, where each behaviour is that of one unit of a group, and each breaker has its own
    /// chance of sticking in place of `stuck_probability`. Both lists have an entry for each part.
    pub fn events_of_groups(&self, groups: &[Group], stuck: &[f64]) -> Vec<Event> {
        let tracer = Tracer::new(self, groups);
        let mut events = Vec::new();
        let is_eventful = |&part: &usize| {
            self.parts[part].failure.failures_per_year
                + self.parts[part].maintenance.failures_per_year
                > 0.0
        };
        let alone: Vec<(usize, Effect)> = (0..self.parts.len())
            .filter(is_eventful)
            .map(|part| (part, tracer.effect(NORMAL, part)))
            .collect();
        for (part, effect) in &alone {
            self.add_single(&tracer, *part, effect, &mut events);
            self.add_stuck(&tracer, *part, effect, stuck, &mut events);
            let needs_switching = effect
                .for_switching
                .iter()
                .zip(&effect.for_repair)
                .any(|(lost, for_good)| *lost && !for_good);
            let configuration = Configuration {
                out: Some(*part),
                is_switched: needs_switching,
            };
            for (second, by_itself) in &alone {
                let others = groups[*second].units - u32::from(second == part);
                if others == 0 {
                    continue;
                }
                self.add_pair(
                    [*part, *second],
                    f64::from(groups[*part].units) * f64::from(others),
                    [effect, by_itself, &tracer.effect(configuration, *second)],
                    &mut events,
                );
            }
        }
        events.retain(|event| event.per_year > 0.0);
        events.order_by(|a, b| (b.per_year * b.duration_h).total_cmp(&(a.per_year * a.duration_h)));
        events
    }

    fn add_single(&self, tracer: &Tracer, part: usize, effect: &Effect, events: &mut Vec<Event>) {
        let Behaviour {
            failure,
            active_share,
            maintenance,
            ..
        } = self.parts[part];
        let Repairable {
            failures_per_year,
            repair_h,
        } = failure;
        let units = f64::from(tracer.groups[part].units);
        let shorts_per_year = failures_per_year * active_share;
        let switched_h = self.switching_h.min(repair_h);
        for target in 0..self.targets.len() {
            let mut add = |cause, per_year: f64, duration_h| {
                events.push(Event {
                    target,
                    part,
                    cause,
                    per_year: units * per_year,
                    duration_h,
                })
            };
            if effect.for_repair[target] {
                add(Cause::Failure, failures_per_year, repair_h);
                add(
                    Cause::Planned,
                    maintenance.failures_per_year,
                    maintenance.repair_h,
                );
            } else if effect.for_switching[target] {
                add(Cause::Failure, failures_per_year, switched_h);
            } else if effect.by_trip[target] {
                add(Cause::Active, shorts_per_year, switched_h);
            }
        }
    }

    /// A short circuit on `part`, with each of the breakers round it stuck in turn.
    fn add_stuck(
        &self,
        tracer: &Tracer,
        part: usize,
        effect: &Effect,
        stuck: &[f64],
        events: &mut Vec<Event>,
    ) {
        let units = |part: usize| f64::from(tracer.groups[part].units);
        let failure = self.parts[part].failure;
        let shorts_per_year =
            units(part) * failure.failures_per_year * self.parts[part].active_share;
        let switched_h = self.switching_h.min(failure.repair_h);
        let zone = tracer.zone(NORMAL, part, None);
        let per_year = |breaker: usize| shorts_per_year * units(breaker) * stuck[breaker];
        let must_open = |&breaker: &usize| {
            let is_closed = self.parts[breaker].is_breaker && tracer.conducts(NORMAL, breaker);
            per_year(breaker) > 0.0
                && breaker != part
                && is_closed
                && self.scheme.elements[breaker]
                    .ends
                    .iter()
                    .any(|&end| zone[end])
        };
        for breaker in (0..self.scheme.elements.len()).filter(must_open) {
            let lost = tracer.tripped(NORMAL, part, &tracer.zone(NORMAL, part, Some(breaker)));
            let newly_lost =
                (0..lost.len()).filter(|&target| lost[target] && !effect.by_trip[target]);
            events.extend(newly_lost.map(|target| Event {
                target,
                part,
                cause: Cause::Stuck(breaker),
                per_year: per_year(breaker),
                duration_h: switched_h,
            }));
        }
    }

    /// A unit of `second` fails while one of `first` is out, which `pairs` of units can do. The
    /// effects are those of each alone, and of the second then.
    fn add_pair(
        &self,
        [first, second]: [usize; 2],
        pairs: f64,
        [of_first, by_itself, then]: [&Effect; 3],
        events: &mut Vec<Event>,
    ) {
        let Repairable {
            failures_per_year,
            repair_h,
        } = self.parts[second].failure;
        let active_share = self.parts[second].active_share;
        for target in (0..self.targets.len())
            .filter(|&target| !of_first.for_repair[target] && !by_itself.for_repair[target])
        {
            let absences = [
                (self.parts[first].failure, false),
                (self.parts[first].maintenance, true),
            ];
            for (absence, is_maintenance) in absences {
                let meets = failures_per_year * absence.failures_per_year * absence.repair_h
                    / HOURS_PER_YEAR;
                // The second's own events already count the failures that interrupt the target
                // anyway.
                let new_share = |lost: &Effect| {
                    if lost.for_switching[target] {
                        1.0
                    } else {
                        active_share * f64::from(lost.by_trip[target])
                    }
                };
                let is_lost_until_repair = then.for_repair[target];
                let cause = if is_maintenance {
                    Cause::DuringMaintenance(first)
                } else if is_lost_until_repair || then.for_switching[target] {
                    Cause::Overlap(first)
                } else {
                    Cause::ActiveDuringRepair(first)
                };
                let per_year = if !is_lost_until_repair {
                    meets * (new_share(then) - new_share(by_itself))
                } else if is_maintenance || first == second {
                    meets
                } else if first < second {
                    // Both orders of two failures are one event.
                    failures_per_year * absence.failures_per_year * (repair_h + absence.repair_h)
                        / HOURS_PER_YEAR
                } else {
                    continue;
                };
                let lasts_h = if is_lost_until_repair {
                    repair_h
                } else {
                    self.switching_h.min(repair_h)
                };
                events.push(Event {
                    target,
                    part: second,
                    cause,
                    per_year: pairs * per_year,
                    duration_h: overlap_h(lasts_h, absence.repair_h),
                });
            }
        }
    }
}
