//! Suggests a limit for each tie, from the rated current of its line.
//!
//! It is only an upper bound, since the neighbouring feeder carries a load of its own. So it goes
//! to a column that the model does not use.

use super::radial::{Radial, Tie};

const POWER_FACTOR: f64 = 0.9;
/// Converters write a current far above this where they know none.
const MAX_RATED_A: f64 = 10_000.0;

/// By tie, in whole kW. A bare switch takes the rating of the line that leads to it alone.
pub fn suggested_kw(radial: &Radial) -> Vec<Option<f64>> {
    let nodes = &radial.circuit.nodes;
    let mut kv: Vec<Option<f64>> = nodes.iter().map(|node| node.kv).collect();
    let mut dead_end_a = vec![None; nodes.len()];
    for section in &radial.sections {
        let [near, far] = section.ends;
        if !section.may_transform {
            kv[far] = kv[far].or(kv[near]);
        }
        dead_end_a[near] = None;
        dead_end_a[far] = section.rated_a;
    }
    for load in &radial.circuit.loads {
        dead_end_a[load.node] = None;
    }
    let suggest = |Tie { branch, .. }: &Tie| {
        if branch.may_transform {
            return None;
        }
        let leads = branch.ends.iter().filter_map(|&end| dead_end_a[end]);
        let amperes = leads.chain(branch.rated_a).reduce(f64::min)?;
        let kv = branch.ends.iter().find_map(|&end| kv[end])?;
        let kw = (3f64.sqrt() * kv * amperes * POWER_FACTOR).round();
        (kv > 0.0 && amperes <= MAX_RATED_A && (1.0..1e9).contains(&kw)).then_some(kw)
    };
    radial.ties.iter().map(suggest).collect()
}
