//! Finds the laterals that could be given a fuse.
//!
//! The trunk is the longest path from each source, with every path to a tie. A lateral is a section
//! that leaves the trunk, other than at a source's busbar.

use std::collections::BTreeMap;

use super::radial::Radial;
use super::{Branch, Device};

/// A section, with its supply end first.
pub struct Span {
    pub ends: [usize; 2],
    pub length_km: f64,
    pub is_protected: bool,
}

/// For each section, whether it is the unprotected start of a lateral.
pub fn find(radial: &Radial) -> Vec<bool> {
    let span = |section: &Branch| Span {
        ends: section.ends,
        length_km: section.length_km,
        is_protected: section.devices[0].is_some_and(Device::is_protective),
    };
    let spans: Vec<Span> = radial.sections.iter().map(span).collect();
    let tie_ends = radial.ties.iter().flat_map(|tie| tie.branch.ends);
    among(&spans, radial.circuit.nodes.len(), tie_ends)
}

/// The same for sections of which each comes after the one that feeds it.
pub fn among(
    sections: &[Span],
    node_count: usize,
    tie_ends: impl Iterator<Item = usize>,
) -> Vec<bool> {
    let mut distance_km = vec![0.0; node_count];
    let mut source_of: Vec<usize> = (0..node_count).collect();
    let mut farthest_by_source = BTreeMap::new();
    for section in sections {
        let [near, far] = section.ends;
        distance_km[far] = distance_km[near] + section.length_km;
        source_of[far] = source_of[near];
        let farthest = farthest_by_source.entry(source_of[far]).or_insert(far);
        if distance_km[far] > distance_km[*farthest] {
            *farthest = far;
        }
    }

    let mut on_trunk = vec![false; node_count];
    for node in farthest_by_source.into_values().chain(tie_ends) {
        on_trunk[node] = true;
    }
    for section in sections.iter().rev() {
        let [near, far] = section.ends;
        on_trunk[near] |= on_trunk[far];
    }

    let is_lateral = sections.iter().map(|section| {
        let [near, far] = section.ends;
        on_trunk[near] && !on_trunk[far] && source_of[near] != near && !section.is_protected
    });
    is_lateral.collect()
}
