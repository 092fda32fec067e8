//! Trees over a network that may have loops and islands.
//!
//! They grow breadth first, from all the named sources at once, and then from the likeliest head of
//! each piece that is left. So every node is in one tree, and each edge that is in none closes one
//! loop, or joins two sources: their number is that of the sections to open. It takes linear time.

use crate::feeder::lines::Lines;

/// The lists but `order` and `closing` are by node.
pub struct Forest {
    /// The nodes, each after its parent.
    pub order: Vec<usize>,
    /// The node that feeds it, and the edge from there.
    pub parent: Vec<Option<(usize, usize)>>,
    pub root: Vec<usize>,
    pub is_source: Vec<bool>,
    /// The edges that are in no tree, but for those from a node to itself.
    pub closing: Vec<usize>,
}

const UNREACHED: usize = usize::MAX;

impl Forest {
    /// `heads` are the nodes at which islands begin.
    pub fn grow(lines: &Lines, sources: &[usize], heads: &[usize]) -> Self {
        let count = lines.nodes.len();
        let mut forest = Self {
            order: Vec::new(),
            parent: vec![None; count],
            root: vec![UNREACHED; count],
            is_source: vec![false; count],
            closing: Vec::new(),
        };
        forest.spread(lines, sources);
        let mut is_fed = vec![false; count];
        let open = lines.open.iter().map(|row| &row.ends);
        for &[_, to] in lines.edges.iter().chain(open) {
            is_fed[to] = true;
        }
        let starts = || lines.edges.iter().map(|&[from, _]| from);
        let never_fed = starts().filter(|&node| !is_fed[node]);
        for node in heads.iter().copied().chain(never_fed).chain(starts()) {
            forest.spread(lines, &[node]);
        }
        for &node in &forest.order {
            let is_inferred = sources.is_empty() && !heads.contains(&node) && !is_fed[node];
            forest.is_source[node] =
                forest.parent[node].is_none() && (is_inferred || sources.contains(&node));
        }
        let is_closing = |&edge: &usize| {
            let [from, to] = lines.edges[edge];
            let is_fed_by_it = |node: usize| forest.parent[node].is_some_and(|it| it.1 == edge);
            from != to && !is_fed_by_it(from) && !is_fed_by_it(to)
        };
        forest.closing = (0..lines.edges.len()).filter(is_closing).collect();
        forest
    }

    fn spread(&mut self, lines: &Lines, roots: &[usize]) {
        let mut next = self.order.len();
        for &root in roots {
            if self.root[root] == UNREACHED {
                self.root[root] = root;
                self.order.push(root);
            }
        }
        while let Some(&node) = self.order.get(next) {
            next += 1;
            for &edge in lines.graph.edges_at(node) {
                for far in lines.edges[edge] {
                    if self.root[far] == UNREACHED {
                        self.root[far] = self.root[node];
                        self.parent[far] = Some((node, edge));
                        self.order.push(far);
                    }
                }
            }
        }
    }

    /// The nodes from this one back to its root.
    pub fn way_back(&self, node: usize) -> Vec<usize> {
        std::iter::successors(Some(node), |&node| Some(self.parent[node]?.0)).collect()
    }
}
