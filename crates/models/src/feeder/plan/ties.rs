//! The measures that belong to two feeders: a tie between them.
//!
//! First each side may buy such a measure for its own share of the price. No real plan is better
//! than that, so it gives a bound, and it shows which ties are wanted. Then those are fixed, which
//! leaves feeders that share nothing. If there are few such ties, every choice of them is tried.

use std::collections::BTreeMap;

use super::groups::{self, Found, Group};
use super::part::{Listed, feeder_of_sections, feeders_of_tie};
use super::want::{Want, grain, meets, rounded_up};
use super::work::Work;
use super::{Brief, Measure, Miss, apply};

const MAX_CHOICES: usize = 81;

pub fn solve(brief: &Brief, groups: &[Group], work: Work, report: &dyn Fn(&Found)) -> Found {
    let most_money = groups.first().map_or(0.0, |it| it.want.most_money());
    let feeder_of = feeder_of_sections(brief.network);
    let mut own: Vec<Listed> = Vec::new();
    let mut shared = BTreeMap::<usize, Vec<Listed>>::new();
    let affordable = |it: &Listed| it.1.price <= most_money;
    let all: Vec<Listed> = brief
        .offers
        .iter()
        .copied()
        .enumerate()
        .filter(affordable)
        .collect();
    for &listed in &all {
        match listed.1.measure {
            Measure::Tie { tie, .. }
                if feeders_of_tie(brief.network, &feeder_of, tie).len() > 1 =>
            {
                shared.entry(tie).or_default().push(listed);
            }
            _ => own.push(listed),
        }
    }
    if shared.is_empty() {
        return groups::solve(brief, brief.layout, &own, groups, work, report);
    }

    let every = every_choice(&shared);
    // Unless every choice is tried, the bound rests on this search alone.
    let share = if every.is_some() { 0.4 } else { 0.7 };
    // Without the ties between feeders, a plan still keeps to a budget, but may miss a target.
    let report_own = |found: &Found| {
        if !matches!(groups[0].want, Want::Target(_)) {
            let mut found = found.clone();
            let is_own = |id: usize| own.binary_search_by_key(&id, |it| it.0).is_ok();
            found.purchases.retain(|it| is_own(it.0));
            report(&found);
        }
    };
    let halved = groups::solve(
        brief,
        brief.layout,
        &all,
        groups,
        work.part(share),
        &report_own,
    );
    let first = wanted(&shared, &halved, most_money);
    let is_every = every.is_some();
    let mut choices = every.unwrap_or_default();
    choices.retain(|it| *it != first && cost(it) <= most_money);
    choices.insert(0, first);
    let mut tried: Vec<(f64, Found)> = Vec::new();
    let mut best = Found::default();
    for (index, ties) in choices.iter().enumerate() {
        if index > 0 && (work.is_out() || is_settled(&best, &halved, groups)) {
            break;
        }
        let share = match choices.len() - index {
            1 => 1.0,
            _ if index == 0 => 0.5,
            left => (4.0 / left as f64).min(0.5),
        };
        let with_ties = |found: &Found| with_ties(found, ties, groups[0].want);
        let report = |found: &Found| {
            if index == 0 {
                let bound = bound_for(&halved, 0.0, &[], groups);
                report(&Found {
                    bound,
                    ..with_ties(found)
                });
            }
        };
        let (_, layout) = apply(
            brief.network,
            brief.layout,
            ties.iter().map(|it| it.1.measure),
        );
        let rest: Vec<Group> = groups
            .iter()
            .map(|it| it.after_spending(cost(ties)))
            .collect();
        let found = groups::solve(brief, &layout, &own, &rest, work.part(share), &report);
        let found = with_ties(&found);
        let rank = |found: &Found| (found.misses.len(), found.score);
        if index == 0 || rank(&found) < rank(&best) {
            best = found.clone();
        }
        tried.push((cost(ties), found));
    }

    best.frontier = tried.iter().flat_map(|it| it.1.frontier.clone()).collect();
    let is_every_tried = is_every && tried.len() == choices.len();
    best.bound = bound_for(&halved, 0.0, &best.misses, groups);
    if is_every_tried {
        let bounds = tried
            .iter()
            .map(|it| bound_for(&it.1, it.0, &best.misses, groups));
        best.bound = best.bound.max(bounds.fold(f64::INFINITY, f64::min));
    }
    if matches!(groups[0].want, Want::Target(_)) {
        best.bound = rounded_up(best.bound, grain(all.iter().map(|it| it.1.price)));
    }
    for miss in &mut best.misses {
        let of = |found: &Found| {
            found
                .misses
                .iter()
                .find(|it| it.group == miss.group)
                .copied()
        };
        let bound = |found: &Found| of(found).map_or(0.0, |it| it.bound);
        let bounds = tried.iter().map(|it| bound(&it.1));
        let of_every = bounds.fold(f64::INFINITY, f64::min) * f64::from(is_every_tried);
        let least = tried
            .iter()
            .filter_map(|it| of(&it.1))
            .map(|it| it.least_found);
        *miss = Miss {
            least_found: least.fold(miss.least_found, f64::min),
            bound: bound(&halved).max(of_every),
            ..*miss
        };
    }
    if best.misses.len() == groups.len() {
        (best.purchases, best.score, best.bound) = (Vec::new(), 0.0, 0.0);
    }
    best
}

impl Group {
    fn after_spending(&self, cost: f64) -> Self {
        let want = match self.want {
            Want::Budget(budget) => Want::Budget((budget - cost).max(0.0)),
            other => other,
        };
        Self {
            want,
            ..self.clone()
        }
    }

    /// Whether a miss of its target is proven.
    pub fn is_out_of_reach(&self, miss: &Miss) -> bool {
        matches!(self.want, Want::Target(target) if miss.bound > target)
    }
}

fn cost(ties: &[Listed]) -> f64 {
    ties.iter().map(|tie| tie.1.price).sum()
}

/// For each tie, the best control of which its feeders paid at least half, as far as the money goes.
fn wanted(shared: &BTreeMap<usize, Vec<Listed>>, halved: &Found, most_money: f64) -> Vec<Listed> {
    let mut paid = BTreeMap::<usize, f64>::new();
    for &(id, share) in &halved.purchases {
        *paid.entry(id).or_default() += share;
    }
    let is_paid = |it: &&Listed| paid.get(&it.0).is_some_and(|&sum| sum >= it.1.price / 2.0);
    let best = shared.values().filter_map(|it| it.iter().rfind(is_paid));
    let mut ties: Vec<Listed> = best.copied().collect();
    while cost(&ties) > most_money {
        ties.pop();
    }
    ties
}

/// `None` if there are too many.
fn every_choice(shared: &BTreeMap<usize, Vec<Listed>>) -> Option<Vec<Vec<Listed>>> {
    let mut choices = vec![Vec::new()];
    for offers in shared.values() {
        for index in 0..choices.len() {
            for &offer in offers {
                choices.push([&choices[index][..], &[offer]].concat());
            }
        }
        if choices.len() > MAX_CHOICES {
            return None;
        }
    }
    Some(choices)
}

/// An answer that was found with some ties in place, with those in it.
fn with_ties(found: &Found, ties: &[Listed], want: Want) -> Found {
    let cost = cost(ties);
    let added = match want {
        Want::Budget(_) => 0.0,
        Want::Target(_) => cost,
        Want::Value(price) => price * cost,
    };
    let mut found = found.clone();
    found
        .purchases
        .extend(ties.iter().map(|it| (it.0, it.1.price)));
    found.score += added;
    found.bound += added;
    for point in &mut found.frontier {
        point.cost += cost;
    }
    found
}

/// What one search says of the plans that it covers, and that meet every goal but the `missed`.
/// `tie_cost` is what it had spent beforehand.
fn bound_for(found: &Found, tie_cost: f64, missed: &[Miss], groups: &[Group]) -> f64 {
    let is_in = |misses: &[Miss], miss: &Miss| misses.iter().any(|it| it.group == miss.group);
    let mut further = found.misses.iter().filter(|it| !is_in(missed, it));
    if further.any(|miss| groups[miss.group].is_out_of_reach(miss)) {
        f64::INFINITY
    } else if missed.iter().all(|miss| is_in(&found.misses, miss)) {
        found.bound
    } else {
        tie_cost
    }
}

fn is_settled(best: &Found, halved: &Found, groups: &[Group]) -> bool {
    best.misses.is_empty() && meets(best.score, bound_for(halved, 0.0, &[], groups))
}
