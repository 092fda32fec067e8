//! How the interruptions fall on single customers: CAIFI, CEMI and CELID.
//!
//! A log names nodes and not customers. The rows of a node that start together are one
//! interruption, and a smaller interruption is taken to fall on customers of the larger ones. So
//! those with more than n interruptions are as many as the (n + 1)th largest had.

use super::history::{History, Year};

/// Over a year's sustained unplanned rows that name a node.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Repeats {
    pub rows: usize,
    /// Customers interrupted, each as often as they were.
    pub interruptions: f64,
    /// Customers interrupted at least once.
    pub interrupted: f64,
    /// Customers interrupted more than the given number of times.
    pub often: f64,
    /// Customers with an interruption longer than the given time.
    pub long: f64,
}

impl Repeats {
    pub fn caifi(&self) -> Option<f64> {
        (self.interrupted > 0.0).then(|| self.interruptions / self.interrupted)
    }
}

impl History<'_> {
    pub fn repeats(&self, year: &Year, more_than: usize, longer_than_min: f64) -> Repeats {
        let keyed = year.unplanned().filter_map(|entry| {
            let outage = &self.outages[entry.row];
            Some((outage.node?, outage.start_s, entry.row))
        });
        let mut rows: Vec<(u32, i64, usize)> = keyed.collect();
        rows.sort_unstable();
        let mut repeats = Repeats {
            rows: rows.len(),
            ..Repeats::default()
        };
        let mut sizes = Vec::new();
        for of_node in rows.chunk_by(|a, b| a.0 == b.0) {
            let mut most_long: f64 = 0.0;
            sizes.clear();
            for together in of_node.chunk_by(|a, b| a.1 == b.1) {
                let outages = together.iter().map(|&(.., row)| &self.outages[row]);
                let long = outages
                    .clone()
                    .filter(|it| it.duration_min > longer_than_min);
                most_long = most_long.max(long.map(|it| it.customers).sum());
                sizes.push(outages.map(|it| it.customers).sum::<f64>());
            }
            sizes.sort_unstable_by(|a, b| b.total_cmp(a));
            repeats.interruptions += sizes.iter().sum::<f64>();
            repeats.interrupted += sizes[0];
            repeats.often += sizes.get(more_than).unwrap_or(&0.0);
            repeats.long += most_long;
        }
        repeats
    }
}
