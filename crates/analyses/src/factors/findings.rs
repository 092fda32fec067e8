//! The sentences on what goes with a shorter life.

use std::collections::BTreeMap;

use gridrel_core::msg;
use gridrel_core::text::{Msg, human};
use gridrel_models::factors::{Effect, Evidence, Finding, Sample, screen};
use gridrel_sorting::Sorting;

use super::SIGNIFICANCE;
use super::categories::Factor;

/// In a smaller group, one odd cable can make the whole difference.
const ENOUGH_IN_A_GROUP: f64 = 5.0;

pub fn sentences(factors: &[Factor], lives: &[f64]) -> Vec<Msg> {
    let levels: Vec<_> = factors.iter().map(|it| &it.level_of[..]).collect();
    let findings = screen(lives, &levels, SIGNIFICANCE);
    let Some(strongest) = findings.first() else {
        return vec![msg!("no-factor-tested")];
    };
    let clear = || {
        let clear = findings.iter().filter(|it| it.evidence == Evidence::Clear);
        clear.map(|finding| finding.effect)
    };
    let alone: Vec<usize> = clear()
        .filter_map(|effect| match effect {
            Effect::Alone(factor) => Some(factor),
            _ => None,
        })
        .collect();

    let mut sentences = Vec::new();
    if let Some((&first, others)) = alone.split_first() {
        sentences.push(single(&factors[first], lives));
        sentences.extend(other_factors(first, others, factors, &findings));
    }
    // A pair's combinations differ whenever one of the two matters alone.
    let is_new = |a, b| !alone.contains(&a) && !alone.contains(&b);
    let together = clear().find_map(|effect| match effect {
        Effect::Interaction(a, b) => Some([a, b]),
        Effect::Combined(a, b) if is_new(a, b) => Some([a, b]),
        _ => None,
    });
    if let Some([a, b]) = together {
        sentences.push(pair(&factors[a], &factors[b], lives));
    } else {
        sentences.extend(clear().find_map(|effect| match effect {
            Effect::Given(a, b) if !alone.contains(&a) => Some(msg!(
                "factor-hidden",
                factor = factors[a].name,
                other = factors[b].name
            )),
            _ => None,
        }));
    }
    if sentences.is_empty() {
        let doubtful = findings.iter().find(|it| it.evidence != Evidence::Absent);
        sentences.push(doubtful.map_or(msg!("no-factor-matters"), |finding| {
            let names = involved(finding.effect).into_iter();
            let quoted = names.map(|it| msg!("quoted", name = factors[it].name));
            msg!("factor-doubtful", names = Msg::list(quoted))
        }));
    }
    let mut named = together.map_or_else(|| involved(strongest.effect), Vec::from);
    named.extend(alone.first());
    let has_small_group = |&factor: &usize| {
        let groups = samples(factors[factor].level_of.iter().copied(), lives);
        groups.values().any(|it| it.count < ENOUGH_IN_A_GROUP)
    };
    if named.iter().any(has_small_group) {
        sentences.push(msg!("small-groups"));
    }
    sentences
}

fn involved(effect: Effect) -> Vec<usize> {
    match effect {
        Effect::Alone(a) => vec![a],
        Effect::Given(a, b) | Effect::Interaction(a, b) | Effect::Combined(a, b) => vec![a, b],
        _ => Vec::new(),
    }
}

/// The other factors that matter alone. One is entangled with the first unless each of the two
/// still matters when the other is allowed for.
fn other_factors(
    first: usize,
    others: &[usize],
    factors: &[Factor],
    findings: &[Finding],
) -> Vec<Msg> {
    let holds = |a, b| {
        let mut given = findings
            .iter()
            .filter(|it| it.effect == Effect::Given(a, b));
        given.any(|finding| finding.p_value < SIGNIFICANCE)
    };
    let mut apart = Vec::new();
    let mut entangled = Vec::new();
    for &other in others {
        let name = msg!("quoted", name = factors[other].name);
        match (holds(first, other), holds(other, first)) {
            (true, true) => apart.push(name),
            // The first explains it.
            (true, false) => {}
            (false, _) => entangled.push(name),
        }
    }
    let mut sentences = Vec::new();
    if !entangled.is_empty() {
        let names = Msg::list(entangled);
        let factor = factors[first].name;
        sentences.push(msg!("factors-entangled", factor = factor, names = names));
    }
    if !apart.is_empty() {
        sentences.push(msg!("factors-also-matter", names = Msg::list(apart)));
    }
    sentences
}

fn samples<K: Ord>(keys: impl Iterator<Item = Option<K>>, lives: &[f64]) -> BTreeMap<K, Sample> {
    let mut samples = BTreeMap::<K, Sample>::new();
    for (key, &life) in keys.zip(lives) {
        if let Some(key) = key {
            samples.entry(key).or_default().add(life);
        }
    }
    samples
}

/// The groups that lie most surely below and above the overall mean, with their mean lives. The
/// lowest mean itself is often that of one or two cables. There is at least one group.
fn extremes<K: Ord + Copy>(samples: BTreeMap<K, Sample>) -> [(K, Msg); 2] {
    let count: f64 = samples.values().map(|it| it.count).sum();
    let mean = samples.values().map(|it| it.count * it.mean).sum::<f64>() / count;
    let distance = |sample: &Sample| (sample.mean - mean) * sample.count.sqrt();
    let mut groups: Vec<(K, Sample)> = samples.into_iter().collect();
    groups.order_by(|a, b| distance(&a.1).total_cmp(&distance(&b.1)));
    [groups[0], groups[groups.len() - 1]].map(|(key, it)| (key, human::years(it.mean)))
}

fn single(factor: &Factor, lives: &[f64]) -> Msg {
    let [(worst, short), (best, long)] = extremes(samples(factor.level_of.iter().copied(), lives));
    msg!(
        "factor-matters",
        factor = factor.name,
        worst = factor.levels.get(worst),
        short = short,
        best = factor.levels.get(best),
        long = long
    )
}

fn pair(a: &Factor, b: &Factor, lives: &[f64]) -> Msg {
    let cells = a.level_of.iter().zip(&b.level_of).map(|(&a, &b)| a.zip(b));
    let [(worst, short), (best, long)] = extremes(samples(cells, lives));
    let name = |(first, second)| format!("{} + {}", a.levels.get(first), b.levels.get(second));
    msg!(
        "factors-interact",
        a = a.name,
        b = b.name,
        worst = name(worst),
        short = short,
        best = name(best),
        long = long
    )
}
