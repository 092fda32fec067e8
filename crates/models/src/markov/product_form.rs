//! Independent components: a state's probability is a product, and needs no solver.

use std::collections::BinaryHeap;

use gridrel_sorting::Sorting;

/// One component's chances of working and of having failed. Both are kept, because 1 − p would lose
/// the digits of a small chance.
pub(super) type Chances = [f64; 2];

pub(super) fn probability(chances: &[Chances], state: u64) -> f64 {
    chances
        .iter()
        .enumerate()
        .map(|(bit, chances)| chances[(state >> bit & 1) as usize])
        .product()
}

pub(super) fn all_probabilities(chances: &[Chances]) -> Vec<f64> {
    let mut probabilities = vec![1.0];
    for [working, failed] in chances {
        let with_failed: Vec<f64> = probabilities.iter().map(|p| p * failed).collect();
        for p in &mut probabilities {
            *p *= working;
        }
        probabilities.extend(with_failed);
    }
    probabilities
}

/// The chance that any has failed, as the sum over which is the first to have.
pub(super) fn any_failed(chances: &[Chances]) -> f64 {
    chances
        .iter()
        .rev()
        .fold(0.0, |later, [working, failed]| failed + working * later)
        .min(1.0)
}

/// The `count` likeliest states, in order, without visiting the others. Starting from the likeliest
/// of all, flips are tried from the cheapest: each set of flips leads to the set with the next flip
/// added, and to the set with its last flip replaced by the next.
pub(super) fn likeliest(chances: &[Chances], count: usize) -> Vec<u64> {
    let cost =
        |bit: usize| chances[bit][0].min(chances[bit][1]) / chances[bit][0].max(chances[bit][1]);
    let mut bits: Vec<usize> = (0..chances.len()).collect();
    bits.order_by(|&a, &b| cost(b).total_cmp(&cost(a)));
    let best = (0..chances.len())
        .filter(|&bit| chances[bit][1] > chances[bit][0])
        .map(|bit| 1 << bit)
        .sum::<u64>();
    // Floats that are not negative sort as their bits do.
    let entry = |state: u64, next: usize| (probability(chances, state).to_bits(), state, next);
    let mut queue = BinaryHeap::from([entry(best, 0)]);
    let mut states = Vec::new();
    while let Some((_, state, next)) = queue.pop()
        && states.len() < count
    {
        states.push(state);
        if let Some(bit) = bits.get(next) {
            queue.push(entry(state ^ 1 << bit, next + 1));
            if next > 0 {
                queue.push(entry(state ^ 1 << bit ^ 1 << bits[next - 1], next + 1));
            }
        }
    }
    states
}
