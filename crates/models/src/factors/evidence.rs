//! A conclusion needs the usual test, and a second one that drops the usual test's assumptions.

use gridrel_sorting::Sorting;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// The usual test finds nothing.
    Absent,
    /// Only the usual test finds it.
    Doubtful,
    Clear,
}

impl Evidence {
    pub(crate) fn of(is_found: bool, is_confirmed: impl FnOnce() -> bool) -> Self {
        if !is_found {
            Self::Absent
        } else if is_confirmed() {
            Self::Clear
        } else {
            Self::Doubtful
        }
    }
}

/// Each value's place in rising order. Equal values share the mean of their places.
pub(super) fn ranks(values: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.order_by(|&a, &b| values[a].total_cmp(&values[b]));
    let mut ranks = vec![0.0; values.len()];
    let mut before = 0;
    for equal in order.chunk_by(|&a, &b| values[a] == values[b]) {
        for &index in equal {
            ranks[index] = before as f64 + (equal.len() - 1) as f64 / 2.0;
        }
        before += equal.len();
    }
    ranks
}
