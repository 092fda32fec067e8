//! The report on a solved system.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report, ResultTable};
use gridrel_core::text::{Format, Msg, human};
use gridrel_models::HOURS_PER_YEAR;
use gridrel_models::markov::{MeanTime, Service, State};
use gridrel_sorting::Sorting;

use super::demand::own_name;
use super::spec::{STATES, TIME};
use super::{Naming, Solved, charts};
use crate::figures::{one_of, outages, time};

pub(super) fn build(solved: &Solved, log: &mut Log) -> Report {
    log_caveats(solved, log);
    let mut tables = vec![states(solved)];
    if solved.knows_up {
        tables.push(consumers(solved));
        tables.extend(influence(solved));
        tables.extend(course(solved));
    }
    let mut assumptions = vec![msg!("assume-constant-rates")];
    assumptions.extend(solved.assumptions.iter().cloned());
    assumptions.push(msg!(
        "assume-initial",
        state = solved.naming.label(solved.question.initial)
    ));
    assumptions.push(if solved.question.load.is_some() {
        msg!("assume-load-curve")
    } else {
        msg!("assume-no-load-curve")
    });
    Report {
        summary: sentences(solved),
        figures: figures(solved),
        charts: charts::all(solved),
        tables,
        formulas: vec![
            msg!("formula-steady"),
            msg!("formula-in-time"),
            msg!("formula-outages"),
            msg!("formula-quality"),
        ],
        assumptions,
        ..Report::default()
    }
}

/// The consumer with the lowest quality of functioning.
fn worst(solved: &Solved) -> Option<(&String, &Service)> {
    solved
        .consumers
        .iter()
        .zip(&solved.solution.consumers)
        .min_by(|a, b| a.1.quality.total_cmp(&b.1.quality))
}

/// The mean over all consumers, weighted by their peaks.
fn of_everyone(solved: &Solved, share: fn(&Service) -> f64) -> f64 {
    let scales = solved
        .question
        .consumers
        .iter()
        .map(|consumer| consumer.scale);
    let weighted = scales.clone().zip(&solved.solution.consumers);
    weighted
        .map(|(scale, service)| scale * share(service))
        .sum::<f64>()
        / scales.sum::<f64>()
}

fn sentences(solved: &Solved) -> Vec<Msg> {
    let solution = &solved.solution;
    if !solved.knows_up {
        let likeliest = solution
            .listed
            .iter()
            .max_by(|a, b| a.probability.total_cmp(&b.probability));
        let sentence = |state: &State| {
            msg!(
                "markov-likeliest",
                state = solved.naming.label(state.index),
                share = Format::Percent.of(state.probability)
            )
        };
        return likeliest.map(sentence).into_iter().collect();
    }
    let mut sentences = service_sentences(solved);
    let share = Format::Percent.of(solution.availability);
    sentences.push(match (solution.mean_outage_h(), solution.mttf) {
        (Some(hours), _) => msg!(
            "markov-available",
            share = share,
            often = human::how_often(solution.outages_per_year),
            length = human::duration(hours)
        ),
        (None, MeanTime::Hours(hours)) => {
            msg!(
                "markov-until-failure",
                time = human::duration(hours),
                share = share
            )
        }
        (None, _) => msg!("markov-without-outages", share = share),
    });
    sentences
}

/// How well the load is carried, which only a load curve can tell.
fn service_sentences(solved: &Solved) -> Vec<Msg> {
    let Some((name, service)) = worst(solved).filter(|_| solved.question.load.is_some()) else {
        return Vec::new();
    };
    let share = Format::Percent.of(service.quality);
    let time = human::duration(lost_h(service.quality));
    if solved.consumers.len() == 1 {
        return vec![msg!("markov-quality", share = share, time = time)];
    }
    vec![
        msg!(
            "markov-worst-quality",
            node = name,
            share = share,
            time = time
        ),
        msg!(
            "markov-energy",
            own = Format::Percent.of(service.energy_share),
            all = Format::Percent.of(of_everyone(solved, |it| it.energy_share))
        ),
    ]
}

fn figures(solved: &Solved) -> Vec<Figure> {
    let solution = &solved.solution;
    // These are undefined unless the input says which states are up.
    let known = |value: Option<f64>| value.filter(|_| solved.knows_up);
    let probability = |key, value| Figure::new(key, Format::Probability, known(value));
    let quality = worst(solved).map(|(_, service)| service.quality);
    let energy_share = of_everyone(solved, |service| service.energy_share);
    let down = time(
        "down",
        known(Some(solution.unavailability * HOURS_PER_YEAR)),
    );
    let mut figures = Vec::new();
    if solved.question.load.is_some() {
        figures.extend(time("unserved", known(quality.map(lost_h))));
        figures.extend(down.map(Figure::minor));
    } else {
        figures.extend(down);
    }
    figures.extend(outages(known(Some(solution.outages_per_year))));
    figures.extend([
        Figure::new(
            "mean_outage_h",
            Format::Rough,
            known(solution.mean_outage_h()),
        ),
        probability("availability", Some(solution.availability)),
        probability("unavailability", Some(solution.unavailability)).minor(),
        probability("quality", quality).minor(),
    ]);
    figures.extend(time_to_failure(solved));
    figures.push(probability("energy_share", Some(energy_share)).minor());
    if solved.consumers.len() > 1 {
        let own_share = worst(solved).map(|(_, service)| service.energy_share);
        let mean_quality = of_everyone(solved, |service| service.quality);
        figures.push(probability("worst_energy_share", own_share).minor());
        figures.push(probability("mean_quality", Some(mean_quality)).minor());
    }
    if solved.question.time_h.is_some() {
        let at_time = solution
            .course
            .as_ref()
            .and_then(|course| course.unavailability.last().copied());
        figures.push(probability("unavailability_at_time", at_time).minor());
    }
    figures.push(Figure::new("states", Format::WHOLE, solution.states as f64).minor());
    // A diagnostic says why a figure is undefined, and a large dash would say nothing more.
    for figure in &mut figures {
        figure.headline &= figure.value.is_some();
    }
    figures
}

/// It is a headline only where outages do not recur.
fn time_to_failure(solved: &Solved) -> [Figure; 2] {
    let hours = match solved.solution.mttf {
        MeanTime::Hours(hours) if solved.knows_up => Some(hours),
        _ => None,
    };
    let years = hours.map(|hours| hours / HOURS_PER_YEAR);
    let both = [
        Figure::new("mttf_h", Format::Rough, hours),
        Figure::new("mttf_years", Format::Rough, years),
    ];
    let both = one_of(both, years.is_none_or(|years| years < 1.0));
    match solved.solution.mean_outage_h() {
        Some(_) => both.map(Figure::minor),
        None => both,
    }
}

/// The hours a year in which a consumer of this quality of functioning is short of supply.
pub(super) fn lost_h(quality: f64) -> f64 {
    HOURS_PER_YEAR * (1.0 - quality).max(0.0)
}

/// Says why each missing figure is missing.
fn log_caveats(solved: &Solved, log: &mut Log) {
    let solution = &solved.solution;
    if solution.course.is_none() {
        log.warn(Place::setting(TIME.key), msg!("course-too-long"));
    }
    if (solution.listed.len() as u64) < solution.states {
        log.note(
            Place::NOWHERE,
            msg!(
                "states-cut",
                listed = solution.listed.len(),
                count = solution.states as f64
            ),
        );
    }
    if !solved.knows_up {
        log.warn(Place::table(STATES.key), msg!("no-up-states"));
        return;
    }
    if solution.mean_outage_h().is_none() {
        log.note(Place::NOWHERE, msg!("no-recurring-outages"));
    }
    match solution.mttf {
        MeanTime::Hours(0.0) => log.note(Place::NOWHERE, msg!("starts-down")),
        MeanTime::Hours(_) => {}
        MeanTime::Unbounded => log.note(Place::NOWHERE, msg!("may-never-fail")),
        MeanTime::Unsolved => log.warn(Place::NOWHERE, msg!("mttf-unsolved")),
    }
}

fn states(solved: &Solved) -> ResultTable {
    let naming = &solved.naming;
    let table = ResultTable::of("states", &solved.solution.listed);
    let table = match naming {
        Naming::Components(_) => table
            .number("state", Format::Name, |state| (state.index + 1) as f64)
            .name("failed", |state| naming.failed(state.index).join(", ")),
        Naming::States(_) => table.name("state", |state| naming.state(state.index)),
    };
    table
        .number("probability", Format::Probability, |state| {
            state.probability
        })
        .when(solved.question.time_h.is_some(), |table| {
            table.number("probability_at_time", Format::Probability, |s| s.at_time)
        })
        .when(solved.knows_up, |table| table.flag("up", |state| state.up))
        .done()
}

fn consumers(solved: &Solved) -> ResultTable {
    let rows: Vec<_> = solved
        .consumers
        .iter()
        .zip(&solved.solution.consumers)
        .collect();
    ResultTable::of("consumers", &rows)
        .name_or(own_name(&solved.consumers), "node", |(name, _)| *name)
        .number("quality", Format::Probability, |(_, service)| {
            service.quality
        })
        .number("energy_share", Format::Probability, |(_, service)| {
            service.energy_share
        })
        .number("unserved_h", Format::Rough, |(_, service)| {
            (1.0 - service.quality) * HOURS_PER_YEAR
        })
        .number("unserved_min", Format::Rough, |(_, service)| {
            60.0 * lost_h(service.quality)
        })
        .done()
}

/// Each component with its gain, the greatest first.
pub(super) fn ranked_influence(solved: &Solved) -> Option<Vec<(&String, f64)>> {
    let Naming::Components(ids) = &solved.naming else {
        return None;
    };
    let mut rows: Vec<_> = ids
        .iter()
        .zip(solved.solution.influence.iter().copied())
        .collect();
    rows.order_by(|a, b| b.1.total_cmp(&a.1));
    Some(rows)
}

fn influence(solved: &Solved) -> Option<ResultTable> {
    let rows = ranked_influence(solved)?;
    let table = ResultTable::of("influence", &rows)
        .name("id", |(id, _)| *id)
        .number("quality_gain", Format::Rough, |&(_, gain)| gain)
        .number("gain_h", Format::Rough, |(_, gain)| gain * HOURS_PER_YEAR);
    Some(table.done())
}

/// Each time of the course, in hours, with its unavailability.
pub(super) fn course_points(solved: &Solved) -> Option<Vec<(f64, f64)>> {
    let course = solved.solution.course.as_ref()?;
    let steps = (course.unavailability.len() - 1) as f64;
    let points = course
        .unavailability
        .iter()
        .enumerate()
        .map(|(step, &down)| (course.horizon_h * (step as f64 / steps), down));
    Some(points.collect())
}

fn course(solved: &Solved) -> Option<ResultTable> {
    let points = course_points(solved)?;
    let table = ResultTable::of("course", &points)
        .number("time_h", Format::Plain, |&(hours, _)| hours)
        .number("availability", Format::Probability, |(_, down)| 1.0 - down)
        .number("unavailability", Format::Probability, |&(_, down)| down);
    Some(table.done())
}
