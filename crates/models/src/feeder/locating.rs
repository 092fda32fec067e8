//! How long it takes to find a fault on each section.

use super::tree::SectionId;
use super::{Device, Layout, Network, Practice};

/// The search zones and the pieces that indicators cut them into, by point.
pub(super) struct Search {
    pub has_indicator: Vec<bool>,
    /// The top of its zone.
    pub zone: Vec<usize>,
    /// The top of its piece.
    pub indicated: Vec<usize>,
    /// For a top, the reduced length of its zone.
    pub zone_km: Vec<f64>,
    /// For a top, the reduced length of its piece.
    pub indicated_km: Vec<f64>,
}

impl Search {
    pub fn new(network: &Network, layout: &Layout, gates: &[Device]) -> Self {
        let mut has_indicator = vec![false; gates.len()];
        for (section, fittings) in layout.sections.iter().enumerate() {
            has_indicator[SectionId(section).line()] = fittings.indicator;
        }
        let (zone, zone_km) = pieces(network, |point| gates[point].bounds_search());
        let (indicated, indicated_km) = pieces(network, |point| {
            gates[point].bounds_search() || has_indicator[point]
        });
        Self {
            has_indicator,
            zone,
            indicated,
            zone_km,
            indicated_km,
        }
    }
}

/// When every device works.
pub(super) fn locate_times_h(
    network: &Network,
    layout: &Layout,
    gates: &[Device],
    practice: &Practice,
) -> Vec<f64> {
    let lines = (0..network.sections().len()).map(|section| SectionId(section).line());
    if !layout.has_indicators() {
        let (zone, zone_km) = pieces(network, |point| gates[point].bounds_search());
        return lines
            .map(|line| practice.locate_h(zone_km[zone[line]]))
            .collect();
    }
    let search = Search::new(network, layout, gates);
    let search_km = |line: usize| {
        let zone_km = search.zone_km[search.zone[line]];
        practice.search_km(zone_km, search.indicated_km[search.indicated[line]])
    };
    lines
        .map(|line| practice.locate_h(search_km(line)))
        .collect()
}

/// For each point the top of its piece, and for each top the reduced length of the piece.
fn pieces(network: &Network, is_top: impl Fn(usize) -> bool) -> (Vec<usize>, Vec<f64>) {
    let tops = network.tree.tops(is_top);
    let mut total_km = vec![0.0; tops.len()];
    for (id, section) in network.numbered_sections() {
        total_km[tops[id.line()]] += section.reduced_km();
    }
    (tops, total_km)
}
