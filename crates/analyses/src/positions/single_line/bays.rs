//! A network as hubs, and the chains of elements between them.

use gridrel_core::chart::Role;
use gridrel_models::feeder::topology::Graph;

use super::{Network, is_switch};

/// What a bay leads to from its hub.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Far {
    Hub(usize),
    Source,
    /// A load, or a node that leads nowhere.
    Outgoing,
}

/// Elements in series. A hub that is itself a source or a load has a bay without elements for that.
pub struct Bay {
    pub far: Far,
    /// From the hub on. There is one more node than elements.
    pub nodes: Vec<usize>,
    pub elements: Vec<usize>,
    pub is_all_switches: bool,
    pub has_breaker: bool,
}

impl Bay {
    pub fn hub(&self) -> usize {
        self.nodes[0]
    }

    /// Its two hubs, if it has two.
    pub fn hubs(&self) -> Option<[usize; 2]> {
        match self.far {
            Far::Hub(far) => Some([self.hub(), far]),
            Far::Source | Far::Outgoing => None,
        }
    }
}

/// A hub has the number of its node.
pub struct Bays {
    pub all: Vec<Bay>,
    pub hubs: Vec<usize>,
    /// For each node, the bays that end at it. Empty unless it is a hub.
    pub at: Vec<Vec<usize>>,
}

/// Nodes, and the elements between them.
type Chain = (Vec<usize>, Vec<usize>);

impl Bays {
    /// The `turns` are hubs, however few elements end at them.
    pub fn of(network: &Network, turns: &[usize]) -> Self {
        let ends: Vec<[usize; 2]> = network.elements.iter().map(|it| it.ends).collect();
        let count = network.nodes.len();
        let graph = Graph::new(count, &ends);
        let mut is_hub = Vec::new();
        let mut is_stop = Vec::new();
        for (index, node) in network.nodes.iter().enumerate() {
            let degree = graph.edges_at(index).len();
            let roles = usize::from(node.is_source) + usize::from(node.is_load);
            let hub = node.symbol.tone.is_some()
                || turns.contains(&index)
                || degree == 0
                || degree + roles > 2;
            is_hub.push(hub);
            is_stop.push(hub || degree == 1);
        }
        let mut bays = Self {
            all: Vec::new(),
            hubs: Vec::new(),
            at: vec![Vec::new(); count],
        };
        let mut is_taken = vec![false; ends.len()];
        for element in 0..ends.len() {
            while !is_taken[element] {
                let (mut nodes, mut elements) = chain(element, &graph, &ends, &is_stop);
                let last = nodes[elements.len()];
                if nodes[0] == last {
                    // A loop is cut into two bays.
                    for node in [last, nodes[nodes.len() / 2]] {
                        is_hub[node] = true;
                        is_stop[node] = true;
                    }
                    continue;
                }
                if !is_hub[nodes[0]] && !is_hub[last] {
                    let is_backward = network.nodes[last].is_source;
                    is_hub[if is_backward { nodes[0] } else { last }] = true;
                }
                if !is_hub[nodes[0]] {
                    nodes.reverse();
                    elements.reverse();
                }
                for &taken in &elements {
                    is_taken[taken] = true;
                }
                let end = nodes[elements.len()];
                let far = if is_hub[end] {
                    Far::Hub(end)
                } else if network.nodes[end].is_source {
                    Far::Source
                } else {
                    Far::Outgoing
                };
                bays.add(network, far, (nodes, elements));
            }
        }
        for (hub, node) in network.nodes.iter().enumerate() {
            if is_hub[hub] {
                bays.hubs.push(hub);
                if node.is_source {
                    bays.add(network, Far::Source, (vec![hub], Vec::new()));
                }
                if node.is_load {
                    bays.add(network, Far::Outgoing, (vec![hub], Vec::new()));
                }
            }
        }
        bays
    }

    fn add(&mut self, network: &Network, far: Far, (nodes, elements): Chain) {
        self.at[nodes[0]].push(self.all.len());
        if let Far::Hub(far) = far {
            self.at[far].push(self.all.len());
        }
        let links = || elements.iter().map(|&element| &network.elements[element]);
        self.all.push(Bay {
            far,
            is_all_switches: links().all(is_switch),
            has_breaker: links().any(|link| link.role == Role::Breaker),
            nodes,
            elements,
        });
    }

    pub fn of_hub(&self, hub: usize) -> impl Iterator<Item = &Bay> {
        self.at[hub].iter().map(|&bay| &self.all[bay])
    }

    /// How many elements end at a hub.
    pub fn degree(&self, hub: usize) -> usize {
        let bays = self.of_hub(hub);
        bays.filter(|bay| !bay.elements.is_empty()).count()
    }
}

/// The chain through an element, in its direction, as far as a stop at each end or round a loop.
fn chain(element: usize, graph: &Graph, ends: &[[usize; 2]], is_stop: &[bool]) -> Chain {
    let mut nodes = ends[element].to_vec();
    let mut elements = vec![element];
    for _ in 0..2 {
        loop {
            let node = nodes[elements.len()];
            if is_stop[node] || node == nodes[0] {
                break;
            }
            let both = graph.edges_at(node);
            let next = both[0] + both[1] - elements[elements.len() - 1];
            nodes.push(ends[next][0] + ends[next][1] - node);
            elements.push(next);
        }
        nodes.reverse();
        elements.reverse();
    }
    (nodes, elements)
}
