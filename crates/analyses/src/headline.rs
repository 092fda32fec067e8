//! Which figures are shown large.

use gridrel_core::report::Figure;

const MAX_HEADLINES: usize = 4;

/// Keeps large only the first few of `keys` that are large and have a value.
pub fn keep_first(figures: &mut [Figure], keys: &[&str]) {
    let mut kept = Vec::new();
    for &key in keys {
        let is_worthy = |it: &Figure| it.key == key && it.headline && it.value.is_some();
        if kept.len() < MAX_HEADLINES && !kept.contains(&key) && figures.iter().any(is_worthy) {
            kept.push(key);
        }
    }
    for figure in figures {
        figure.headline = kept.contains(&figure.key.as_str());
    }
}
