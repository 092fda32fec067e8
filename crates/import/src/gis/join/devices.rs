//! Gives each closed device to an end of a section, once it is known which way the power flows.

use std::collections::HashMap;

use super::attributes::Item;
use super::drawing::{Edge, Net, Placed};
use super::survey::Survey;
use crate::MapTables;

/// From the least capable to the most.
const RANKS: [&str; 5] = ["switch", "remote", "fuse", "breaker", "recloser"];

/// What the points put on one section.
#[derive(Clone, Copy, Default)]
pub struct Fitted<'a> {
    /// At the supply end and at the far one, each with its kind.
    pub devices: [Option<(&'a str, Item<'a>)>; 2],
    pub has_indicator: bool,
}

pub fn rank(kind: &str) -> Option<usize> {
    RANKS.iter().position(|own| *own == kind)
}

/// A device between a source and a node with nothing at it lies before the source, and would be
/// listed as a feeder of no length and no customers. Says whether any was dropped.
pub fn drop_before_sources(net: &mut Net, survey: &Survey) -> bool {
    let mut is_used: Vec<bool> = net.nodes.iter().map(|node| node.ends > 0).collect();
    let of_ties = net
        .ties
        .iter()
        .flat_map(|it| [it.from, it.to.unwrap_or(it.from)]);
    let of_loads = net.loads.iter().map(|&(_, node)| node);
    for node in of_ties.chain(of_loads).chain(net.sources.iter().copied()) {
        is_used[node] = true;
    }
    let is_empty = |node: usize| !is_used[node] && survey.edges_at[node].len() == 1;
    let is_source = |node: usize| survey.is_fed[node] && survey.feeding[node].is_none();
    let is_before = |a, b| is_empty(a) && is_source(b) && survey.edges_at[b].len() > 1;
    let before = net.edges.len();
    net.edges
        .retain(|&Edge { ends: [a, b], .. }| !is_before(a, b) && !is_before(b, a));
    net.edges.len() < before
}

/// On a loop, or with no source, the flow may yet turn round, and a section's device would change
/// ends with it. So there a device becomes a section of no length, which can also be opened by its
/// name. Says whether any did.
pub fn make_links(net: &mut Net, survey: &Survey) -> bool {
    let before = net.edges.len();
    let mut is_done = vec![false; net.nodes.len()];
    for placed in std::mem::take(&mut net.devices) {
        let is_unsettled = |&node: &usize| {
            let edges = &survey.edges_at[node];
            let is_in_loop = edges.iter().all(|&edge| survey.is_in_loop[edge]);
            edges.len() == 2 && !is_done[node] && (net.sources.is_empty() || is_in_loop)
        };
        let Some(node) = placed.node.filter(is_unsettled) else {
            net.devices.push(placed);
            continue;
        };
        is_done[node] = true;
        let beyond = net.add_node(net.nodes[node].at);
        let edges = &survey.edges_at[node];
        let is_own = placed.line.is_some() && net.edges[edges[0]].line == placed.line;
        let ends = &mut net.edges[edges[usize::from(!is_own)]].ends;
        ends[usize::from(ends[0] != node)] = beyond;
        net.edges.push(Edge::of_device(placed.item, [node, beyond]));
    }
    net.edges.len() > before
}

/// By edge. The edges must have been directed.
pub fn fit<'a>(net: &mut Net<'a>, survey: &Survey, tables: &MapTables) -> Vec<Fitted<'a>> {
    let mut km_beyond = vec![0.0; net.nodes.len()];
    let mut first_of_line = HashMap::new();
    for &node in survey.order.iter().rev() {
        if let Some(number) = survey.feeding[node] {
            let edge = &net.edges[number];
            km_beyond[node] += edge.km;
            km_beyond[edge.ends[0]] += km_beyond[node];
            if !net.devices.is_empty() {
                first_of_line.insert(edge.line, number);
            }
        }
    }
    let mut fitted = vec![Fitted::default(); net.edges.len()];
    for (edge, fitted) in net.edges.iter().zip(&mut fitted) {
        if edge.line.is_none() {
            fitted.put(0, edge.item, tables);
        }
    }
    for &Placed { item, node, line } in &net.devices {
        let Some(node) = node else {
            if let Some(&edge) = first_of_line.get(&line) {
                fitted[edge].put(0, item, tables);
            }
            continue;
        };
        let is_own = |edge: &usize| line.is_none() || net.edges[*edge].line == line;
        let edges = survey.edges_at[node].iter().copied();
        let leaving = edges.filter(|&edge| net.edges[edge].ends[0] == node);
        let leaving: Vec<usize> = leaving.filter(is_own).collect();
        let kind = item.kind(tables);
        let mut is_sure = leaving.len() < 2;
        let places = match (survey.feeding[node], &leaving[..]) {
            (None, []) => {
                net.findings.unattached.push(item);
                continue;
            }
            (None, all) | (_, all @ [_]) => all.iter().map(|&edge| (edge, 0)).collect(),
            (Some(_), all @ [_, ..]) if kind == Some("fuse") => {
                let weight = |&edge: &usize| {
                    let is_taken = fitted[edge].devices[0].is_some();
                    (is_taken, km_beyond[net.edges[edge].ends[1]].to_bits())
                };
                Vec::from_iter(all.iter().copied().min_by_key(weight).map(|edge| (edge, 0)))
            }
            (Some(feeding), _) => vec![(feeding, 1)],
        };
        is_sure |= survey.feeding[node].is_none();
        for (edge, end) in places {
            is_sure &= fitted[edge].put(end, item, tables);
        }
        if !is_sure && kind.is_some_and(|kind| kind != "none") {
            net.findings.at_junctions.push(item);
        }
    }
    fitted
}

impl<'a> Fitted<'a> {
    /// Of two in one place the more capable stays. Says whether there was room for both.
    fn put(&mut self, end: usize, item: Item<'a>, tables: &MapTables) -> bool {
        let kind = item.kind(tables).unwrap_or("none");
        self.has_indicator |= kind == "indicator";
        if rank(kind).is_none() {
            return true;
        }
        let earlier = self.devices[end].map(|(kind, _)| kind);
        if rank(kind) > earlier.and_then(rank) {
            self.devices[end] = Some((kind, item));
        }
        earlier.is_none_or(|earlier| earlier == kind)
    }
}
