//! How many customers were served in a year, where the counts may be for other years.

use std::collections::{BTreeMap, BTreeSet};

use gridrel_sorting::Sorting;

use super::Served;

/// Smallest for the year itself, then for a row without a year, then for the nearest year, and for
/// the earlier of two as near.
fn remoteness(row: &Served, year: i32) -> (u32, Option<i32>) {
    let distance = row.year.map_or(1, |its| 2 * its.abs_diff(year));
    (distance, row.year)
}

/// The sum for that year, or for the nearest that has rows. A row without a year stands in for a
/// feeder that has none in it. `None` if the sum is 0.
pub fn customers_served(served: &[Served], year: i32) -> Option<f64> {
    let dated = served.iter().filter(|row| row.year.is_some());
    let nearest = dated.clone().min_by_key(|row| remoteness(row, year));
    let of_nearest = dated.filter(|row| nearest.is_some_and(|it| it.year == row.year));
    let listed: BTreeSet<u32> = of_nearest.clone().map(|row| row.feeder).collect();
    let others = served
        .iter()
        .filter(|row| row.year.is_none() && !listed.contains(&row.feeder));
    let sum: f64 = of_nearest.chain(others).map(|row| row.customers).sum();
    (sum > 0.0).then_some(sum)
}

/// Each feeder's row for a year. Its length is the nearest that is given.
pub(super) fn by_feeder(served: &[Served], year: i32) -> BTreeMap<u32, Served> {
    let mut rows = served.to_vec();
    rows.order_by_key(|row| remoteness(row, year));
    let mut feeders = BTreeMap::new();
    for row in rows {
        let nearest = feeders.entry(row.feeder).or_insert(row);
        nearest.length_km = nearest.length_km.or(row.length_km);
    }
    feeders
}
