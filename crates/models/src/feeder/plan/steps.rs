//! The last touches to a plan: the ties that it can do without, and the order to build it in.

use super::part::{Listed, Part, parts};
use super::work::{Work, each};
use super::{Brief, Step};

/// A plan's offers, feeder by feeder.
struct Plan<'a> {
    offers: Vec<Listed>,
    parts: Vec<Part<'a>>,
    /// For each offer, the feeders that it belongs to, with its place among their own.
    places: Vec<Vec<(usize, usize)>>,
}

impl<'a> Plan<'a> {
    fn new(brief: &Brief<'a>, chosen: &[usize]) -> Self {
        let offers: Vec<Listed> = chosen.iter().map(|&id| (id, brief.offers[id])).collect();
        let numbered: Vec<Listed> = offers.iter().map(|it| it.1).enumerate().collect();
        let parts = parts(brief, brief.layout, &numbered);
        let mut places = vec![Vec::new(); offers.len()];
        for (feeder, part) in parts.iter().enumerate() {
            for (own, &number) in part.ids.iter().enumerate() {
                places[number].push((feeder, own));
            }
        }
        Self {
            offers,
            parts,
            places,
        }
    }

    fn judge(&self, feeder: usize, taken: &[usize], work: Work) -> f64 {
        let judged = self.parts[feeder].judge(taken);
        work.spend(judged.work);
        judged.value
    }
}

/// Leaves out each measure on a tie without which no feeder is worse off.
pub fn without_idle_ties(brief: &Brief, chosen: Vec<usize>, work: Work) -> Vec<usize> {
    let is_tie = |id: usize| brief.offers[id].measure.section().is_none();
    if !chosen.iter().any(|&id| is_tie(id)) {
        return chosen;
    }
    let plan = Plan::new(brief, &chosen);
    let all = |part: &Part| (0..part.offers.len()).collect::<Vec<_>>();
    let mut taken: Vec<Vec<usize>> = plan.parts.iter().map(all).collect();
    let mut kept = Vec::new();
    for (&id, places) in chosen.iter().zip(&plan.places) {
        let is_spared = |&(feeder, own): &(usize, usize)| {
            let others: Vec<usize> = taken[feeder]
                .iter()
                .copied()
                .filter(|&it| it != own)
                .collect();
            let with = plan.judge(feeder, &taken[feeder], work);
            plan.judge(feeder, &others, work) <= with * (1.0 + 1e-13)
        };
        if is_tie(id) && !work.is_out() && places.iter().all(is_spared) {
            for &(feeder, own) in places {
                taken[feeder].retain(|&it| it != own);
            }
        } else {
            kept.push(id);
        }
    }
    kept
}

/// Each step is the one that gains most for its price, after the earlier ones. If that takes more
/// than the work, each is ranked by what it gains alone; and if that does too, by the customers
/// below it. `before` is the objective with none.
pub fn in_order(brief: &Brief, chosen: &[usize], before: f64, work: Work) -> Vec<Step> {
    let plan = Plan::new(brief, chosen);
    let judged = each(&plan.parts, |part| {
        (!part.offers.is_empty()).then(|| part.judge(&[]))
    });
    let mut values: Vec<f64> = judged
        .iter()
        .map(|it| it.map_or(0.0, |it| it.value))
        .collect();
    let work_of = |power: i32| {
        let of_part = plan.parts.iter().zip(&judged);
        let works = of_part
            .filter_map(|(part, it)| Some((part.offers.len() as f64).powi(power) * (*it)?.work));
        works.sum::<f64>()
    };
    let ranking = 5.0 * (chosen.len() as f64).powi(2);
    let is_ranked_anew = work_of(2) / 2.0 + ranking <= work.left();
    let stride = (2.0 * work_of(1) / work.left()).ceil().max(1.0) as usize;

    let mut taken = vec![Vec::new(); plan.parts.len()];
    // By feeder and by its own offer.
    let mut gains: Vec<Vec<f64>> = Vec::new();
    for (feeder, part) in plan.parts.iter().enumerate() {
        gains.push(match stride {
            1 => gains_after(part, &[], values[feeder], work),
            _ => customers_below(part),
        });
    }
    let merit = |gains: &[Vec<f64>], number: usize| {
        let places = plan.places[number].iter();
        let gain: f64 = places.map(|&(feeder, own)| gains[feeder][own]).sum();
        gain / plan.offers[number].1.price.max(1e-100)
    };
    // The next is the last.
    let mut left: Vec<usize> = (0..chosen.len()).rev().collect();
    left.sort_by(|&a, &b| merit(&gains, a).total_cmp(&merit(&gains, b)));
    let mut steps = Vec::new();
    let mut changed = Vec::new();
    let mut objective = before;
    while let Some(number) = left.pop() {
        for &(feeder, own) in &plan.places[number] {
            taken[feeder].push(own);
            changed.push(feeder);
        }
        let is_judged = (steps.len() + 1).is_multiple_of(stride);
        if is_judged {
            changed.sort_unstable();
            changed.dedup();
            for feeder in changed.drain(..) {
                let value = plan.judge(feeder, &taken[feeder], work);
                objective += value - std::mem::replace(&mut values[feeder], value);
                if is_ranked_anew {
                    gains[feeder] = gains_after(&plan.parts[feeder], &taken[feeder], value, work);
                }
            }
        }
        if is_ranked_anew {
            left.sort_by(|&a, &b| merit(&gains, a).total_cmp(&merit(&gains, b)));
        }
        steps.push(Step {
            offer: plan.offers[number].1,
            objective: is_judged.then_some(objective.max(0.0)),
        });
    }
    steps
}

fn gains_after(part: &Part, taken: &[usize], value: f64, work: Work) -> Vec<f64> {
    let offers: Vec<usize> = (0..part.offers.len()).collect();
    let with =
        |offer: &usize| (!taken.contains(offer)).then(|| part.judge(&[taken, &[*offer]].concat()));
    let results = each(&offers, with);
    work.spend(results.iter().flatten().map(|judged| judged.work).sum());
    let gains = results.into_iter();
    gains
        .map(|it| it.map_or(0.0, |judged| value - judged.value))
        .collect()
}

/// A tie counts as the whole feeder.
fn customers_below(part: &Part) -> Vec<f64> {
    let below = part.network.below();
    let sections = part
        .offers
        .iter()
        .map(|it| it.measure.section().unwrap_or(0));
    sections
        .map(|section| below[section].load.customers)
        .collect()
}
