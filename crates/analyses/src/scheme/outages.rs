//! The report on a scheme that is repaired and switched: each target's outages, and their causes.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report, ResultTable};
use gridrel_core::text::{Format, Msg, human};
use gridrel_models::scheme::{Cause, Event};

use super::Solved;
use super::blame::Blame;
use super::reliability::worst_of;
use super::repair::{Outages, availabilities, other_part};
use crate::figures;

const MAX_EVENTS: usize = 2000;

pub(super) fn add_to(report: &mut Report, solved: &Solved, log: &mut Log) {
    if let Some(units) = &solved.results.units {
        let chances = availabilities(&solved.arrangement, units);
        let availability = solved.diagram.chance(&chances);
        report.figures.extend([
            Figure::new("availability", Format::Probability, availability.works).minor(),
            Figure::new("unavailability", Format::Probability, availability.fails).minor(),
        ]);
    }
    report.tables.push(targets_table(solved));
    let (Some(outages), Some(blame)) = (&solved.results.outages, Blame::with_repair(solved)) else {
        return;
    };
    let total = &outages.totals[blame.target];
    for figure in &mut report.figures {
        figure.headline = false;
    }
    let often = figures::outages(Some(total.unplanned));
    let time = figures::time("outage", Some(total.unplanned_h));
    report.figures.splice(..0, often.into_iter().chain(time));
    report.summary.extend(sentences(solved, outages, &blame));
    report.tables.splice(..0, blame.table(solved));
    let events = events_table(solved, &outages.events, log);
    report.tables.push(events);
    report.formulas.push(msg!("formula-outage-events"));
    report.assumptions.push(msg!("assume-trips"));
}

/// Of the target with the most hours of unplanned outage.
fn sentences(solved: &Solved, outages: &Outages, blame: &Blame) -> Vec<Msg> {
    let total = &outages.totals[blame.target];
    let mut sentences = vec![msg!(
        "scheme-outages",
        target = solved.arrangement.target_name(blame.target),
        often = human::how_often(total.unplanned),
        time = human::duration(total.unplanned_h)
    )];
    sentences.extend(blame.sentence(solved));
    if total.planned_h > 0.0 {
        let time = human::duration(total.planned_h);
        sentences.push(msg!("scheme-planned", time = time));
    }
    sentences.extend(worst_of(solved));
    sentences
}

fn targets_table(solved: &Solved) -> ResultTable {
    let targets: Vec<usize> = (0..solved.arrangement.targets.len()).collect();
    let chances = &solved.results.chances;
    let connected = &solved.results.connected;
    let mut table = ResultTable::of("targets", &targets)
        .name("target", |&i| solved.arrangement.target_name(i))
        .number("reliability", Format::Probability, |&i| chances[i].works)
        .number("unreliability", Format::Probability, |&i| chances[i].fails);
    if let Some(Outages { totals, .. }) = &solved.results.outages {
        table = table
            .number("outages_per_year", Format::Rough, |&i| totals[i].unplanned)
            .number("outage_h", Format::Rough, |&i| totals[i].unplanned_h)
            .number("planned_h", Format::Rough, |&i| totals[i].planned_h);
    }
    if !connected.is_empty() {
        table = table.number("fail_to_disconnect", Format::Probability, |&i| {
            connected[i].works
        });
    }
    table.done()
}

fn events_table(solved: &Solved, events: &[Event], log: &mut Log) -> ResultTable {
    let arrangement = &solved.arrangement;
    if events.len() > MAX_EVENTS {
        log.note(
            Place::NOWHERE,
            msg!("events-capped", listed = MAX_EVENTS, count = events.len()),
        );
    }
    let cause = |event: &Event| match event.cause {
        Cause::Failure => "single_failure",
        Cause::Active => "short_circuit",
        Cause::Planned => "planned",
        Cause::Stuck(_) => "stuck_breaker",
        Cause::Overlap(_) => "overlap",
        Cause::ActiveDuringRepair(_) => "short_during_repair",
        Cause::DuringMaintenance(_) => "during_maintenance",
    };
    ResultTable::of("outages", &events[..events.len().min(MAX_EVENTS)])
        .name("target", |event| arrangement.target_name(event.target))
        .name("id", |event| arrangement.name(event.part))
        .word("event", cause)
        .name("with", |event| {
            other_part(event).map_or("", |other| arrangement.name(other))
        })
        .number("outages_per_year", Format::Rough, |event| event.per_year)
        .number("mean_outage_h", Format::Rough, |event| event.duration_h)
        .number("outage_h", Format::Rough, |event| {
            event.per_year * event.duration_h
        })
        .done()
}
