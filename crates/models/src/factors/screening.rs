//! Which of many analyses of variance show more than chance.
//!
//! Every factor is tested alone, and every pair for its interaction and for each one given the
//! other. Single factors share half of the level and pairs the other half (Bonferroni), so the
//! chance of any false finding is at most the level. Lives are skewed, and one long life in a small
//! group can pass the F test, so a finding is clear only if the lives' ranks pass it too. The cost
//! is rows × pairs.

use std::cell::LazyCell;

use gridrel_sorting::Sorting;

use super::evidence::ranks;
use super::{Evidence, NoTest, one_way, two_way};

/// A pair with more combinations of levels is not tested.
pub const MAX_CELLS: usize = 2500;

/// What a test is about. Factors are given by their numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effect {
    Alone(usize),
    /// The first, allowing for the second.
    Given(usize, usize),
    Interaction(usize, usize),
    /// The combinations as the levels of one factor, for a pair in which some never occur.
    Combined(usize, usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    pub effect: Effect,
    /// For this test alone.
    pub p_value: f64,
    pub evidence: Evidence,
}

/// Every test that can be made, the least p first. A factor gives each life's level, if it has one.
pub fn screen(lives: &[f64], factors: &[&[Option<usize>]], level: f64) -> Vec<Finding> {
    let tests = all_tests(lives, factors);
    let on_ranks = LazyCell::new(|| all_tests(&ranks(lives), factors));
    let is_single = |effect: Effect| matches!(effect, Effect::Alone(_));
    let singles = tests.iter().filter(|test| is_single(test.0)).count();
    let of_pairs = tests.len() - singles;
    let half = if of_pairs > 0 { level / 2.0 } else { level };
    let mut findings = Vec::new();
    for (effect, p_value) in tests {
        let level = half / if is_single(effect) { singles } else { of_pairs } as f64;
        let is_confirmed = || on_ranks.iter().any(|&(it, p)| it == effect && p < level);
        findings.push(Finding {
            effect,
            p_value,
            evidence: Evidence::of(p_value < level, is_confirmed),
        });
    }
    findings.order_by(|a, b| a.p_value.total_cmp(&b.p_value));
    findings
}

fn all_tests(values: &[f64], factors: &[&[Option<usize>]]) -> Vec<(Effect, f64)> {
    let mut tests = Vec::new();
    let mut tested: Vec<(usize, usize)> = Vec::new();
    for (b, &second) in factors.iter().enumerate() {
        let rows = second.iter().zip(values);
        let Ok(alone) = one_way(rows.filter_map(|(&level, &value)| Some((level?, value)))) else {
            continue;
        };
        tests.push((Effect::Alone(b), alone.p_value));
        let columns = second.iter().flatten().max().map_or(0, |last| last + 1);
        for &(a, levels) in tested.iter().filter(|it| it.1 * columns <= MAX_CELLS) {
            let rows = factors[a].iter().zip(second).zip(values);
            let cells = rows.filter_map(|((&a, &b), &value)| Some(([a?, b?], value)));
            match two_way(cells.clone(), [levels, columns]) {
                Ok([first, second, both]) => tests.extend([
                    (Effect::Given(a, b), first.p_value),
                    (Effect::Given(b, a), second.p_value),
                    (Effect::Interaction(a, b), both.p_value),
                ]),
                Err(NoTest::EmptyCell(_)) => {
                    let combined = cells.map(|([a, b], value)| (a * columns + b, value));
                    if let Ok(test) = one_way(combined) {
                        tests.push((Effect::Combined(a, b), test.p_value));
                    }
                }
                Err(_) => {}
            }
        }
        tested.push((b, columns));
    }
    tests
}
