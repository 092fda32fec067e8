//! What is said about a schedule and its target.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report};
use gridrel_core::text::{Format, Msg, human};
use gridrel_models::markov::reconstruction::meets;

use super::report::{Planned, Qualities, ScheduledJob, lowest};
use super::search::Deadline;
use super::{BUDGET, TARGET_QUALITY};
use crate::markov::report::lost_h;

/// Money that must be enough as it is printed, with four digits or all the whole ones.
fn rounded_up(money: f64) -> f64 {
    let steps = 10_f64.powf((3.0 - money.log10().floor()).clamp(0.0, 100.0));
    (money * steps * (1.0 - 1e-13)).ceil() / steps
}

pub(super) fn sentences(
    planned: &Planned,
    jobs: &[ScheduledJob],
    qualities: &Qualities,
    log: &mut Log,
) -> Vec<Msg> {
    let [first, ..] = jobs else {
        return vec![if planned.is_cheapest() {
            msg!("nothing-needed")
        } else {
            why_nothing(planned, log)
        }];
    };
    let programme = planned.programme;
    let time = |qualities: &[f64]| human::duration(lost_h(programme.mean(qualities)));
    let before = time(&qualities.by_year[0]);
    let after = time(&qualities.after);
    let mut sentences = vec![msg!(
        "rebuild-first",
        name = planned.name(first.job),
        year = first.year.to_string(),
        count = jobs.len(),
        cost = planned.money.exact(jobs[jobs.len() - 1].spent)
    )];
    sentences.push(if planned.outlook.is_steady() {
        msg!("rebuild-gain", before = before, after = after)
    } else {
        msg!(
            "rebuild-gain-later",
            year = programme.years.to_string(),
            before = before,
            after = after,
            untouched = time(&qualities.untouched[programme.years])
        )
    });
    sentences
}

/// How sure it is that the schedule is the best. For the cheapest one, [`add_target`] says that.
pub(super) fn proof(
    planned: &Planned,
    jobs: &[ScheduledJob],
    qualities: &Qualities,
) -> Option<Msg> {
    if jobs.is_empty() || planned.is_cheapest() {
        return None;
    }
    let first_met = planned.target.and_then(|it| qualities.year_meeting(it));
    Some(match first_met {
        _ if !planned.is_proven => msg!("schedule-found"),
        Some(1..) => msg!("schedule-soonest"),
        _ => msg!("schedule-proven"),
    })
}

fn why_nothing(planned: &Planned, log: &mut Log) -> Msg {
    let programme = planned.programme;
    let costs = programme.jobs.iter().map(|job| job.cost);
    let cheapest = costs.fold(f64::INFINITY, f64::min);
    let total = programme.budget_per_year * programme.years as f64;
    if cheapest > total * (1.0 + 1e-12) {
        let message = msg!(
            "budget-too-small",
            total = planned.money.exact(total),
            cheapest = planned.money.exact(cheapest),
            budget = planned
                .money
                .exact(rounded_up(cheapest / programme.years as f64))
        );
        log.warn(Place::setting(BUDGET.key), message);
        msg!("nothing-affordable")
    } else if planned.is_proven {
        msg!("nothing-pays")
    } else {
        msg!("nothing-found")
    }
}

pub(super) fn add_target(
    report: &mut Report,
    planned: &Planned,
    qualities: &Qualities,
    target: f64,
    log: &mut Log,
) {
    let year = qualities.year_meeting(target);
    report.met = Some(year.is_some());
    let allowed = human::duration(lost_h(target));
    report.summary.push(match year {
        Some(0) => msg!("quality-met-already", allowed = allowed),
        Some(year) => msg!("quality-met-in", year = year.to_string(), allowed = allowed),
        None if planned.is_proven => msg!("quality-not-met"),
        None => msg!("quality-not-found"),
    });
    if let Some(first) = year {
        let missed: Vec<usize> = (first..qualities.by_year.len())
            .filter(|&year| !meets(&qualities.by_year[year], target))
            .collect();
        if !missed.is_empty() {
            let count = missed.len();
            let lapses = msg!("quality-lapses", count = count, years = Msg::names(missed));
            report.summary.push(lapses);
        }
    } else {
        let most = lowest(&qualities.all_new[planned.programme.years]);
        log.warn(
            Place::setting(TARGET_QUALITY.key),
            msg!(
                "quality-unmet",
                most = Format::Probability.of(most),
                time = human::duration(lost_h(most))
            ),
        );
    }
    let year = year.map(|year| year as f64);
    report.figures.push(Figure {
        // With a deadline, the least budget takes its place.
        headline: year.is_some() && planned.deadline.is_none(),
        ..Figure::new("target_year", Format::Name, year)
    });
    if let Some(deadline) = &planned.deadline {
        add_deadline(report, planned, deadline);
    }
}

fn add_deadline(report: &mut Report, planned: &Planned, deadline: &Deadline) {
    let year = || deadline.year.to_string();
    let cost = report.figure("cost").filter(|_| deadline.is_met);
    let mut budget = deadline.least_budget.best;
    // A search that proves nothing may have found less with the user's budget than without it.
    if deadline.is_met && !deadline.least_budget.is_proven {
        budget = Some(budget.unwrap_or(f64::INFINITY).min(planned.budget_needed()));
    }
    report.met = Some(deadline.is_met);
    report.summary.extend(match (cost, deadline.is_proven) {
        (Some(0.0), _) => None,
        (Some(_), true) => Some(msg!("cheapest-proven", year = year())),
        (Some(_), false) => Some(msg!("cheapest-found", year = year())),
        (None, _) if budget.is_none() && deadline.least_budget.is_proven => {
            Some(msg!("deadline-out-of-reach", year = year()))
        }
        (None, true) => Some(msg!("deadline-missed", year = year())),
        (None, false) => Some(msg!("deadline-not-found", year = year())),
    });
    let budget = budget.map(rounded_up);
    if let Some(budget) = budget.filter(|&budget| budget > 0.0) {
        let budget = planned.money.exact(budget);
        report.summary.push(if deadline.least_budget.is_proven {
            msg!("least-budget", year = year(), budget = budget)
        } else {
            msg!("enough-budget", year = year(), budget = budget)
        });
    }
    report.figures.extend([
        Figure::new("least_cost", Format::Plain, cost).minor(),
        Figure::new("least_budget_per_year", Format::Plain, budget),
    ]);
}
