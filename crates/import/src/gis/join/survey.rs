//! The pieces and loops of a joined network, and which way the power flows.
//!
//! One breadth-first search from all the sources, and one from each piece that has none, gives a
//! forest. Each closed edge outside it is a loop. Each such edge marks its two ends with a number
//! of its own, and an edge of the forest is on a loop if the marks below it do not cancel (XOR).
//! The cost is linear.

use super::drawing::Net;
use super::sets::Sets;
use crate::Connectivity;

pub struct Survey {
    /// By node: its closed edges.
    pub edges_at: Vec<Vec<usize>>,
    /// By node: the edge that feeds it.
    pub feeding: Vec<Option<usize>>,
    /// Each node after the one that feeds it.
    pub order: Vec<usize>,
    /// By node.
    pub is_fed: Vec<bool>,
    /// By node: from 0, the longest piece first. `None` where it has no closed line.
    pub piece: Vec<Option<usize>>,
    /// By edge.
    pub is_in_loop: Vec<bool>,
    pub connectivity: Connectivity,
    pub unfed_pieces: usize,
}

/// Numbers whose XOR is as good as never 0 (the SplitMix64 mixer).
fn mark(edge: usize) -> u64 {
    let mut bits = (edge as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

impl Survey {
    pub fn of(net: &Net) -> Self {
        let count = net.nodes.len();
        let mut survey = Self {
            edges_at: vec![Vec::new(); count],
            feeding: vec![None; count],
            order: Vec::with_capacity(count),
            is_fed: Vec::new(),
            piece: Vec::new(),
            is_in_loop: vec![false; net.edges.len()],
            connectivity: Connectivity::default(),
            unfed_pieces: 0,
        };
        for (number, edge) in net.edges.iter().enumerate().filter(|(_, it)| !it.is_open) {
            for node in edge.ends {
                survey.edges_at[node].push(number);
            }
        }
        let mut is_reached = vec![false; count];
        survey.search(net, &net.sources, &mut is_reached);
        survey.is_fed = is_reached.clone();
        for node in 0..count {
            if !is_reached[node] {
                survey.search(net, &[node], &mut is_reached);
            }
        }
        survey.find_loops(net);
        survey.find_pieces(net);
        survey
    }

    fn search(&mut self, net: &Net, roots: &[usize], is_reached: &mut [bool]) {
        let mut next = self.order.len();
        for &root in roots {
            is_reached[root] = true;
            self.order.push(root);
        }
        while let Some(&node) = self.order.get(next) {
            next += 1;
            for &edge in &self.edges_at[node] {
                let far = other_end(net, edge, node);
                if !std::mem::replace(&mut is_reached[far], true) {
                    self.feeding[far] = Some(edge);
                    self.order.push(far);
                }
            }
        }
    }

    fn find_loops(&mut self, net: &Net) {
        let mut marks = vec![0; net.nodes.len()];
        for (number, edge) in net.edges.iter().enumerate() {
            if !edge.is_open && edge.ends.iter().all(|&it| self.feeding[it] != Some(number)) {
                self.connectivity.loops += 1;
                self.is_in_loop[number] = true;
                for node in edge.ends {
                    marks[node] ^= mark(number);
                }
            }
        }
        for &node in self.order.iter().rev() {
            if let Some(edge) = self.feeding[node] {
                self.is_in_loop[edge] = marks[node] != 0;
                marks[other_end(net, edge, node)] ^= marks[node];
            }
        }
    }

    fn find_pieces(&mut self, net: &Net) {
        let mut sets = Sets::default();
        let closed = || net.edges.iter().filter(|edge| !edge.is_open);
        for edge in closed() {
            sets.join(edge.ends[0], edge.ends[1]);
        }
        let mut km: Vec<Option<f64>> = vec![None; net.nodes.len()];
        for edge in closed().filter(|edge| edge.line.is_some()) {
            *km[sets.find(edge.ends[0])].get_or_insert(0.0) += edge.km;
        }
        let pieces = km
            .iter()
            .enumerate()
            .filter_map(|(root, km)| Some((root, (*km)?)));
        let mut pieces: Vec<(usize, f64)> = pieces.collect();
        pieces.sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut number_of = vec![None; net.nodes.len()];
        for (number, &(root, _)) in pieces.iter().enumerate() {
            number_of[root] = Some(number);
        }
        self.piece = (0..net.nodes.len())
            .map(|it| number_of[sets.find(it)])
            .collect();
        self.connectivity.pieces = pieces.len();
        self.unfed_pieces = pieces
            .iter()
            .filter(|(root, _)| !self.is_fed[*root])
            .count();
    }

    /// Turns each edge of the forest to run away from its source.
    pub fn direct(&self, net: &mut Net) {
        for (number, edge) in net.edges.iter_mut().enumerate() {
            if self.feeding[edge.ends[0]] == Some(number) {
                edge.ends.reverse();
                edge.route.reverse();
            }
        }
    }
}

fn other_end(net: &Net, edge: usize, node: usize) -> usize {
    let [from, to] = net.edges[edge].ends;
    if from == node { to } else { from }
}
