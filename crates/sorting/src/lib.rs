//! Stable sorting that is compiled once.
//!
//! The standard sort is compiled anew for each comparison, which adds 1 to 2 KB to the page's
//! download at every call. This sorts places instead, and then moves the items. It gives the same
//! order a little more slowly, so inner loops and very long lists keep the standard one.

use std::cmp::Ordering;

pub trait Sorting<T> {
    /// As `sort_by`.
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// As `sort_by_key`.
    fn order_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> Sorting<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let mut sources = sorted_places(self.len(), &mut |a, b| compare(&self[a], &self[b]));
        // Each cycle of the permutation is followed once, and marked as done on the way.
        for start in 0..sources.len() {
            let mut place = start;
            loop {
                let source = std::mem::replace(&mut sources[place], place);
                if source == start {
                    break;
                }
                self.swap(place, source);
                place = source;
            }
        }
    }
}

#[inline(never)]
fn sorted_places(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Sorting;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(7),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn the_order_is_that_of_the_standard_sort(items: Vec<(u8, u32)>) {
            let (mut ours, mut standard) = (items.clone(), items);
            ours.order_by_key(|item| item.0 % 8);
            standard.sort_by_key(|item| item.0 % 8);
            prop_assert_eq!(ours, standard);
        }
    }
}
