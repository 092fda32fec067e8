//! Branch and bound, for a score that no added item ever raises.
//!
//! **Problem.** Take a given number of items from each of some groups, for the least score.
//!
//! **Branching.** A branch says how many items come from each of some ranges of the places. Its
//! widest range that is not yet decided is halved, with a child for each way to share that range's
//! count between the halves. A branch in which each range is as long as its count is one layout.
//! The search is depth first, and takes the child with the lowest bound first.
//!
//! **Why it is right.** A branch's bound is the score with *every* place in its ranges taken. Any
//! layout of the branch is a subset of that, and so scores no lower. A branch is dropped only when
//! its bound is no better than the best layout known.
//!
//! **Cost.** At most one score for a branch. At worst there are about as many branches as layouts.
//! But places are in depth-first order, so a range is a compact part of the feeder, and filling it
//! does little for the rest. Most branches are therefore dropped early.
//!
//! **Example.** Five sections in a line each have one customer, and faults of one hour: ten a year
//! on the last section and one on each other. One recloser may go on sections 2 to 5. Filling
//! {2, 3} gives 45 customer-hours, and filling {4, 5} gives 27. So 4 and 5 are tried, and give 37
//! and 30. As 30 is below 45, neither 2 nor 3 need be tried.

use std::ops::Range;

use super::state::SearchState;
use super::trial::Item;

/// Scores that differ by less than this part are equal: they were summed in different orders.
const ROUNDING: f64 = 1e-12;

pub fn is_better(score: f64, than: f64) -> bool {
    score < than * (1.0 - ROUNDING)
}

/// Some items, and the score with them in place.
#[derive(Clone, Debug, Default)]
pub struct Choice {
    pub items: Vec<Item>,
    pub score: f64,
}

impl Choice {
    /// Anything better than `score` replaces it.
    pub fn to_beat(score: f64) -> Self {
        Self {
            items: Vec::new(),
            score,
        }
    }
}

/// Some places, and how many of them to take.
pub type Group<'a> = (&'a [Item], usize);

struct Branch {
    /// Ranges of the places, and how many to take from each.
    ranges: Vec<(Range<usize>, usize)>,
    bound: f64,
}

/// Improves `best`, taking from each group of places its count. Says whether the search was
/// complete; it stops once the work done reaches `deadline`. `score` is called with the items in
/// place.
pub fn minimise(
    state: &mut SearchState,
    groups: &[Group],
    best: &mut Choice,
    deadline: u64,
    score: &mut dyn FnMut(&mut SearchState) -> f64,
) -> bool {
    let places: Vec<Item> = groups
        .iter()
        .flat_map(|(places, _)| *places)
        .copied()
        .collect();
    let items_of = |ranges: &[(Range<usize>, usize)]| {
        ranges
            .iter()
            .flat_map(|(range, _)| &places[range.clone()])
            .copied()
            .collect::<Vec<_>>()
    };
    let mut ranges = Vec::new();
    let mut start = 0;
    for (group, count) in groups {
        if *count > 0 {
            ranges.push((start..start + group.len(), group.len().min(*count)));
        }
        start += group.len();
    }
    if state.effort.has_reached(deadline) {
        return false;
    }
    let mut pending = vec![Branch {
        bound: state.with(&items_of(&ranges), &mut *score),
        ranges,
    }];
    while let Some(Branch { mut ranges, bound }) = pending.pop() {
        if !is_better(bound, best.score) {
            continue;
        }
        let open = (0..ranges.len()).filter(|&index| ranges[index].0.len() > ranges[index].1);
        let Some(widest) = open.max_by_key(|&index| ranges[index].0.len()) else {
            *best = Choice {
                items: items_of(&ranges),
                score: bound,
            };
            continue;
        };
        if state.effort.has_reached(deadline) {
            return false;
        }
        let (range, count) = ranges.swap_remove(widest);
        let first = pending.len();
        let low = range.start..range.start + range.len() / 2;
        let high = range.start + range.len() / 2..range.end;
        for in_low in count.saturating_sub(high.len())..=count.min(low.len()) {
            let halves = [(low.clone(), in_low), (high.clone(), count - in_low)]
                .into_iter()
                .filter(|(_, count)| *count > 0);
            let ranges: Vec<_> = ranges.iter().cloned().chain(halves).collect();
            // A child that takes from both halves fills the same places as its parent.
            let takes_both = in_low > 0 && in_low < count;
            let bound = if takes_both {
                bound
            } else {
                state.with(&items_of(&ranges), &mut *score)
            };
            pending.push(Branch { ranges, bound });
        }
        pending[first..].sort_by(|a, b| b.bound.total_cmp(&a.bound));
    }
    true
}
