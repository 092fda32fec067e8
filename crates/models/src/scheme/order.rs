//! The order in which the decision diagram takes the parts: its variable ordering.
//!
//! **Problem.** The diagram grows about threefold with each node that is open at once, so the order
//! should keep few open. Finding the best order is NP-hard. Any order gives the exact answer.
//!
//! **Method.** First drop what no path from a source to the target can use. Then, from each of a
//! few starting nodes, take the nodes greedily: always the neighbour that leaves the fewest open.
//! Each node is followed by its elements to the nodes before it. Keep the order with the least
//! estimated number of states.
//!
//! **Cost.** At most 22 orders, each of which looks at every waiting neighbour for every node.
//!
//! **Example.** A ladder taken rung by rung has at most three nodes open, however long it is. Taken
//! one side after the other, it has a whole side open.

use gridrel_sorting::Sorting;

use super::{Direction, Edge, Scheme};

/// What the sweep does for one part. Open nodes stand in numbered slots.
#[derive(Clone, Debug)]
pub struct Step {
    pub action: Action,
    /// The slots whose nodes have no element left after this step.
    pub closing: Vec<usize>,
    /// Whether a source, or the target, has yet to be opened after it.
    pub awaits: [bool; 2],
}

#[derive(Clone, Copy, Debug)]
pub enum Action {
    /// `part` is `None` for a node that never fails.
    Open {
        slot: usize,
        part: Option<usize>,
        is_source: bool,
        is_target: bool,
    },
    Join {
        slots: [usize; 2],
        part: usize,
        is_directed: bool,
    },
}

pub struct Sweep {
    pub steps: Vec<Step>,
    /// The most slots in use at once.
    pub width: usize,
    /// An estimate of the number of states.
    cost: f64,
}

pub fn narrowest(scheme: &Scheme, target: usize) -> Sweep {
    let edges = useful_edges(scheme, target);
    let nodes: Vec<usize> = (0..scheme.nodes())
        .filter(|&node| !edges[node].is_empty() || node == target)
        .collect();
    let mut by_degree = nodes.clone();
    by_degree.order_by_key(|&node| edges[node].len());
    let tries = if nodes.len() > 1000 { 1 } else { 4 };
    let others = by_degree
        .into_iter()
        .take(tries)
        .chain(nodes.iter().copied().step_by(nodes.len().div_ceil(tries)));
    let starts = scheme
        .sources
        .iter()
        .copied()
        .filter(|source| nodes.contains(source))
        .take(2)
        .chain([target])
        .chain(others);
    let orders = starts.flat_map(|start| {
        [false, true].map(|is_depth_first| greedy(&edges, start, is_depth_first))
    });
    let sweeps = orders.map(|order| sweep(scheme, &edges, &order, target));
    sweeps
        .min_by(|a, b| a.cost.total_cmp(&b.cost))
        .unwrap_or(Sweep {
            steps: Vec::new(),
            width: 0,
            cost: 0.0,
        })
}

/// Without the elements that no way from a source to the target can use, dead ends among them.
fn useful_edges(scheme: &Scheme, target: usize) -> Vec<Vec<Edge>> {
    let fed = scheme.supplied(|_| true);
    let feeding = scheme.reached(&scheme.edges(Direction::AgainstFlow), &[target], |_| true);
    let mut edges = scheme.edges(Direction::Both);
    for (node, edges) in edges.iter_mut().enumerate() {
        edges.retain(|edge| {
            edge.to != node && [node, edge.to].iter().all(|&end| fed[end] && feeding[end])
        });
    }
    let mut pending: Vec<usize> = (0..edges.len()).collect();
    while let Some(node) = pending.pop() {
        let Some(&Edge { to: only, .. }) = edges[node].first() else {
            continue;
        };
        let is_dead_end = edges[node].iter().all(|edge| edge.to == only);
        if is_dead_end && node != target && !scheme.sources.contains(&node) {
            edges[node].clear();
            edges[only].retain(|edge| edge.to != node);
            pending.push(only);
        }
    }
    edges
}

/// Each next node is the neighbour that leaves the fewest open; of equals, the first or the last
/// met.
fn greedy(edges: &[Vec<Edge>], start: usize, is_depth_first: bool) -> Vec<usize> {
    let distinct_neighbours = |edges: &Vec<Edge>| {
        let mut nodes: Vec<usize> = edges.iter().map(|edge| edge.to).collect();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    };
    let neighbours: Vec<Vec<usize>> = edges.iter().map(distinct_neighbours).collect();
    // For each node, its neighbours that are not placed yet.
    let mut left: Vec<usize> = neighbours.iter().map(Vec::len).collect();
    let mut is_placed = vec![false; edges.len()];
    let mut is_met = vec![false; edges.len()];
    let mut order = Vec::new();
    let mut waiting = vec![start];
    is_met[start] = true;
    loop {
        let growth = |node: usize| {
            let closed = neighbours[node]
                .iter()
                .filter(|&&other| is_placed[other] && left[other] == 1)
                .count();
            isize::from(left[node] > 0) - closed as isize
        };
        let rank = |&place: &usize| {
            let order = if is_depth_first {
                waiting.len() - place
            } else {
                place
            };
            (growth(waiting[place]), order)
        };
        let Some(best) = (0..waiting.len()).min_by_key(rank) else {
            return order;
        };
        let node = waiting.remove(best);
        is_placed[node] = true;
        order.push(node);
        for &other in &neighbours[node] {
            left[other] -= 1;
            if !is_met[other] {
                is_met[other] = true;
                waiting.push(other);
            }
        }
    }
}

/// The steps that take the nodes in this order.
fn sweep(scheme: &Scheme, edges: &[Vec<Edge>], order: &[usize], target: usize) -> Sweep {
    let mut left: Vec<usize> = edges.iter().map(Vec::len).collect();
    let mut slot_of = vec![None; edges.len()];
    let mut is_taken = Vec::new();
    let mut is_source = vec![false; edges.len()];
    for &source in &scheme.sources {
        is_source[source] = true;
    }
    let mut sources_left = order.iter().filter(|&&node| is_source[node]).count();
    let mut awaits_target = true;
    let mut steps = Vec::new();
    let mut cost = 0.0;
    for &node in order {
        let slot = is_taken
            .iter()
            .position(|&is_taken: &bool| !is_taken)
            .unwrap_or(is_taken.len());
        is_taken.resize(is_taken.len().max(slot + 1), false);
        is_taken[slot] = true;
        slot_of[node] = Some(slot);
        if is_source[node] {
            sources_left -= 1;
        }
        if node == target {
            awaits_target = false;
        }
        let awaits = [sources_left > 0, awaits_target];
        let part = scheme.fallible[node].then(|| scheme.node_part(node));
        let action = Action::Open {
            slot,
            part,
            is_source: is_source[node],
            is_target: node == target,
        };
        steps.push(Step {
            action,
            closing: if left[node] == 0 {
                vec![slot]
            } else {
                Vec::new()
            },
            awaits,
        });
        let mut back: Vec<Edge> = edges[node]
            .iter()
            .copied()
            .filter(|edge| slot_of[edge.to].is_some())
            .collect();
        back.order_by_key(|edge| left[edge.to]);
        for edge in back {
            let part = edge.element;
            let ends = scheme.elements[part].ends;
            let is_directed = scheme.elements[part].is_directed;
            let slots = ends.map(|end| slot_of[end].unwrap_or(0));
            for &end in &ends {
                left[end] -= 1;
            }
            let closing: Vec<usize> = (0..2)
                .filter(|&end| left[ends[end]] == 0)
                .map(|end| slots[end])
                .collect();
            for &slot in &closing {
                is_taken[slot] = false;
            }
            // A state must also tell which of its pieces hold a source and the target.
            let marks = if awaits.contains(&true) { 1.0 } else { 3.0 };
            let open = is_taken.iter().filter(|&&is_taken| is_taken).count();
            cost += marks * 3.4_f64.powi(open.min(200) as i32);
            steps.push(Step {
                action: Action::Join {
                    slots,
                    part,
                    is_directed,
                },
                closing,
                awaits,
            });
        }
    }
    Sweep {
        steps,
        width: is_taken.len(),
        cost,
    }
}
