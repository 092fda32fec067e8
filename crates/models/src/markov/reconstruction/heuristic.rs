//! A good schedule for more jobs than can be searched exactly: an order, each job of it as early as
//! money and days allow, improved one move at a time. While a target is missed, a move is judged by
//! how far the consumers are short of it, so that the search has a slope to follow.

use gridrel_sorting::Sorting;

use super::{DAYS_PER_YEAR, Planner, Programme, Schedule, meets};
use crate::numeric::mean;

const MAX_ROUNDS: usize = 4;

/// The order ends at the first job that the years do not reach.
fn scheduled(programme: &Programme, order: &[usize]) -> Schedule {
    let mut waiting = order.iter().peekable();
    let mut spent = 0.0;
    let year = |year: usize| {
        let mut jobs = Vec::new();
        let mut days = 0.0;
        let job_of = |job: &usize| programme.jobs[*job];
        while let Some(job) = waiting.next_if(|job| {
            days + job_of(job).days <= DAYS_PER_YEAR
                && programme.affords(spent + job_of(job).cost, year)
        }) {
            days += job_of(job).days;
            spent += job_of(job).cost;
            jobs.push(*job);
        }
        jobs
    };
    (1..=programme.years).map(year).collect()
}

/// Compared from the first number on. Less is better.
type Score = [f64; 3];

fn is_better(score: Score, than: Score) -> bool {
    let mut pairs = score.into_iter().zip(than);
    let first_unlike = pairs.find(|(a, b)| (a - b).abs() > 1e-15 * a.abs().max(1.0));
    first_unlike.is_some_and(|(a, b)| a < b)
}

/// Zero exactly when the target is met.
fn shortage(qualities: &[f64], target: f64) -> f64 {
    if meets(qualities, target) {
        return 0.0;
    }
    qualities.iter().map(|it| (target - it).max(0.0)).sum()
}

fn merit(programme: &Programme, yearly: &[Vec<f64>]) -> f64 {
    mean(yearly.iter().map(|year| programme.mean(year)))
}

/// Scores a schedule, given each consumer's k_e in each of its years.
type Judge<'a> = &'a dyn Fn(&Schedule, &[Vec<f64>]) -> Score;

/// Lengthens the order while that helps, and then moves its jobs. `programme` has the money and the
/// years, which may not be the planner's.
fn improved(
    planner: &mut Planner,
    programme: &Programme,
    mut order: Vec<usize>,
    judge: Judge,
    progress: &dyn Fn(f64),
) -> (Vec<usize>, Score) {
    let count = programme.jobs.len();
    let mut score_of = |order: &[usize]| {
        let schedule = scheduled(programme, order);
        judge(&schedule, &planner.yearly(&schedule))
    };
    let mut best = score_of(&order);
    let mut take_best = |order: &mut Vec<usize>, tried: Vec<Vec<usize>>| {
        let before = best;
        for other in tried {
            let score = score_of(&other);
            if is_better(score, best) {
                *order = other;
                best = score;
            }
        }
        best != before
    };
    loop {
        progress(order.len() as f64 / count as f64 / 5.0);
        let longer = (0..count)
            .filter(|job| !order.contains(job))
            .map(|job| [&order[..], &[job]].concat())
            .collect();
        if !take_best(&mut order, longer) {
            break;
        }
    }
    for round in 0..MAX_ROUNDS {
        let mut has_improved = false;
        for job in 0..count {
            progress(0.2 + 0.8 * (round * count + job) as f64 / (MAX_ROUNDS * count) as f64);
            let rest: Vec<usize> = order
                .iter()
                .copied()
                .filter(|&other| other != job)
                .collect();
            let mut tried: Vec<Vec<usize>> = (0..=rest.len())
                .map(|at| [&rest[..at], &[job], &rest[at..]].concat())
                .collect();
            // A job that is left out may also take the place of another.
            if !order.contains(&job) {
                tried.extend(
                    (0..rest.len()).map(|at| [&rest[..at], &[job], &rest[at + 1..]].concat()),
                );
            }
            tried.push(rest);
            has_improved |= take_best(&mut order, tried);
        }
        if !has_improved {
            break;
        }
    }
    (order, best)
}

/// The progress of one of several searches in a row.
fn part(progress: &dyn Fn(f64), index: u8, of: u8) -> impl Fn(f64) {
    move |share| progress((f64::from(index) + share) / f64::from(of))
}

fn best_on_average(
    planner: &mut Planner,
    programme: &Programme,
    progress: &dyn Fn(f64),
) -> Vec<usize> {
    let judge: Judge = &|_, yearly| [0.0, 0.0, -merit(programme, yearly)];
    improved(planner, programme, Vec::new(), judge, progress).0
}

/// The better of what comes from `start` and from no jobs at all. It is the second and third of
/// three searches.
fn improved_twice(
    planner: &mut Planner,
    programme: &Programme,
    start: Vec<usize>,
    judge: Judge,
    progress: &dyn Fn(f64),
) -> (Vec<usize>, Score) {
    let first = improved(planner, programme, start, judge, &part(progress, 1, 3));
    let second = improved(planner, programme, Vec::new(), judge, &part(progress, 2, 3));
    if is_better(second.1, first.1) {
        second
    } else {
        first
    }
}

pub fn best(planner: &mut Planner, target: Option<f64>, progress: &dyn Fn(f64)) -> Schedule {
    let programme = planner.programme;
    let Some(target) = target else {
        return scheduled(programme, &best_on_average(planner, programme, progress));
    };
    let usual = best_on_average(planner, programme, &part(progress, 0, 3));
    let judge: Judge = &|_, yearly| {
        let shortages = yearly.iter().map(|year| shortage(year, target));
        let years_short = shortages.clone().take_while(|&short| short > 0.0).count();
        let nearest = shortages.fold(f64::INFINITY, f64::min);
        [nearest, years_short as f64, -merit(programme, yearly)]
    };
    let (order, [short, ..]) = improved_twice(planner, programme, usual.clone(), judge, progress);
    scheduled(programme, if short == 0.0 { &order } else { &usual })
}

/// The cheapest order found that meets the target in the programme's last year. With a budget, it
/// starts from the one found without, which is what [`least_budget`] gives the money for.
fn cheapest_order(
    planner: &mut Planner,
    programme: &Programme,
    target: f64,
    progress: &dyn Fn(f64),
) -> Option<Vec<usize>> {
    let start = if programme.budget_per_year.is_finite() {
        let unlimited = limited(programme, f64::INFINITY, programme.years);
        cheapest_order(planner, &unlimited, target, &part(progress, 0, 3)).unwrap_or_default()
    } else {
        best_on_average(planner, programme, &part(progress, 0, 3))
    };
    let judge: Judge = &|schedule, yearly| {
        let short = shortage(&yearly[yearly.len() - 1], target);
        let costs = schedule
            .iter()
            .flatten()
            .map(|&job| programme.jobs[job].cost);
        let cost = if short == 0.0 { costs.sum() } else { 0.0 };
        [short, cost, -merit(programme, yearly)]
    };
    let (order, [short, ..]) = improved_twice(planner, programme, start, judge, progress);
    (short == 0.0).then_some(order)
}

fn limited<'a>(programme: &Programme<'a>, budget_per_year: f64, years: usize) -> Programme<'a> {
    Programme {
        budget_per_year,
        years,
        ..*programme
    }
}

pub fn cheapest(
    planner: &mut Planner,
    target: f64,
    year: usize,
    progress: &dyn Fn(f64),
) -> Option<Schedule> {
    let programme = limited(planner.programme, planner.programme.budget_per_year, year);
    let order = cheapest_order(planner, &programme, target, progress)?;
    Some(scheduled(&programme, &order))
}

/// The least budget with which the cheapest order found still meets the target. Its schedule
/// changes only where some years' money just pays for its first few jobs.
pub fn least_budget(
    planner: &mut Planner,
    target: f64,
    year: usize,
    progress: &dyn Fn(f64),
) -> Option<f64> {
    let unlimited = limited(planner.programme, f64::INFINITY, year);
    let order = cheapest_order(planner, &unlimited, target, progress)?;
    let mut budgets = vec![0.0];
    let mut spent = 0.0;
    for &job in &order {
        spent += unlimited.jobs[job].cost;
        budgets.extend((1..=year).map(|years| spent / years as f64));
    }
    budgets.order_by(f64::total_cmp);
    budgets.into_iter().find(|&budget| {
        let schedule = scheduled(&limited(&unlimited, budget, year), &order);
        meets(&planner.yearly(&schedule)[year - 1], target)
    })
}
