//! Recognises the rings and the diameters of a switchyard, which have a usual drawing.

use gridrel_models::feeder::topology::Graph;

use super::bays::Bay;
use super::ranks::Yard;

const MIN_RING: usize = 4;

/// A hub's place in a ring, or among diameters.
#[derive(Clone, Copy)]
pub struct Member {
    pub group: usize,
    /// How many levels it is below the top of its group.
    pub offset: usize,
    /// Whether it is a busbar at the end of diameters.
    pub is_pole: bool,
}

impl Yard<'_> {
    /// Finds rings and diameters of breakers among the hubs that are in none yet. The hubs of one
    /// `section` count as one.
    pub fn find_patterns(&self, section: &[usize], members: &mut [Option<Member>]) {
        let mut edges = Vec::new();
        for (bay, [a, b]) in self.ties() {
            let is_breaker = !self.has_switches || (bay.is_all_switches && bay.has_breaker);
            let is_free = members[a].is_none() && members[b].is_none();
            if is_breaker && is_free && section[a] != section[b] {
                edges.push([section[a], section[b]]);
            }
        }
        keep_loops(&mut edges, section.len());
        let graph = Graph::new(section.len(), &edges);
        let pieces = graph.pieces();
        for piece in 0..pieces.count {
            let hubs: Vec<usize> = (0..section.len())
                .filter(|&hub| pieces.of_node[hub] == piece && !graph.edges_at(hub).is_empty())
                .collect();
            let mesh = Mesh {
                graph: &graph,
                edges: &edges,
                hubs: &hubs,
            };
            let mut found = self.diameters(&mesh);
            let is_alone = |&hub: &usize| section.iter().filter(|&&it| it == hub).count() == 1;
            if found.is_none() && hubs.iter().all(is_alone) {
                found = self.ring(&mesh);
            }
            for (first, member) in found.into_iter().flatten() {
                for hub in (0..section.len()).filter(|&hub| section[hub] == first) {
                    members[hub] = Some(member);
                }
            }
        }
    }

    fn diameters(&self, mesh: &Mesh) -> Option<Vec<(usize, Member)>> {
        let mut poles = mesh.forks();
        if poles.is_empty() {
            // Two diameters are a ring, but for their busbars, which have no circuits.
            let is_bare = |&hub: &usize| self.is_listed(hub) && self.bays.at[hub].len() == 2;
            poles.extend(mesh.hubs.iter().copied().filter(is_bare));
        }
        let [mut top, mut bottom] = poles[..] else {
            return None;
        };
        let are_listed = self.is_listed(top) && self.is_listed(bottom);
        if !self.has_switches && !are_listed {
            return None;
        }
        if self.depth[bottom] < self.depth[top] {
            std::mem::swap(&mut top, &mut bottom);
        }
        let member = |offset: usize, is_pole: bool| Member {
            group: top,
            offset,
            is_pole,
        };
        let mut found = vec![(top, member(0, true))];
        let mut longest = 0;
        for &edge in mesh.graph.edges_at(top) {
            let (inner, end) = mesh.follow(top, edge, &poles);
            if inner.is_empty() || end != bottom {
                return None;
            }
            longest = longest.max(inner.len());
            found.extend(inner.into_iter().zip((1..).map(|it| member(it, false))));
        }
        found.push((bottom, member(longest + 1, true)));
        (found.len() == mesh.hubs.len()).then_some(found)
    }

    /// The longest run of hubs without a supply is the bottom of the ring, and the rest its top.
    /// A ring with one supply needs no help: it hangs from that hub.
    fn ring(&self, mesh: &Mesh) -> Option<Vec<(usize, Member)>> {
        if mesh.hubs.len() < MIN_RING || !mesh.forks().is_empty() {
            return None;
        }
        let first = mesh.hubs[0];
        let (mut ring, _) = mesh.follow(first, mesh.graph.edges_at(first)[0], &[first]);
        ring.insert(0, first);
        // Two sections and their coupler are no side of a ring, unless all its hubs are busbars.
        let is_listed = |place: usize| self.is_listed(ring[place % ring.len()]);
        let has_sections = (0..ring.len()).any(|place| is_listed(place) && is_listed(place + 1));
        if has_sections && !(0..ring.len()).all(is_listed) {
            return None;
        }
        let has_supply = |hub: usize| {
            let is_above =
                |other: &usize| self.depth[*other] < self.depth[hub] && !mesh.hubs.contains(other);
            let mut neighbours = self.bays.of_hub(hub).filter_map(Bay::hubs).flatten();
            self.fed.contains(&hub) || neighbours.any(|other| is_above(&other))
        };
        let is_supplied: Vec<bool> = ring.iter().map(|&hub| has_supply(hub)).collect();
        if is_supplied.iter().filter(|&&it| it).count() < 2 {
            return None;
        }
        let size = ring.len();
        let run = |start: usize| {
            let places = (start..start + size).map(|place| place % size);
            places.take_while(|&place| !is_supplied[place]).count()
        };
        let start = (0..size).max_by_key(|&start| run(start))?;
        let below = run(start).max(1);
        let member = |step: usize| Member {
            group: first,
            offset: usize::from(step < below),
            is_pole: false,
        };
        let steps = (0..size).map(|step| (ring[(start + step) % size], member(step)));
        Some(steps.collect())
    }
}

/// Connected hubs, each with at least two edges.
struct Mesh<'a> {
    graph: &'a Graph<'a>,
    edges: &'a [[usize; 2]],
    hubs: &'a [usize],
}

impl Mesh<'_> {
    fn forks(&self) -> Vec<usize> {
        let hubs = self.hubs.iter().copied();
        hubs.filter(|&hub| self.graph.edges_at(hub).len() > 2)
            .collect()
    }

    /// The hubs on the way out of `hub` by an `edge`, and the first of the `stops` that it reaches.
    /// Every fork must be a stop, and so must `hub`.
    fn follow(&self, mut hub: usize, mut edge: usize, stops: &[usize]) -> (Vec<usize>, usize) {
        let mut inner = Vec::new();
        loop {
            hub = self.edges[edge][0] + self.edges[edge][1] - hub;
            if stops.contains(&hub) {
                return (inner, hub);
            }
            inner.push(hub);
            let both = self.graph.edges_at(hub);
            edge = both[0] + both[1] - edge;
        }
    }
}

/// Removes the edges of every branch that leads to no loop.
fn keep_loops(edges: &mut Vec<[usize; 2]>, nodes: usize) {
    loop {
        let mut degree = vec![0; nodes];
        for &node in edges.as_flattened() {
            degree[node] += 1;
        }
        let before = edges.len();
        edges.retain(|&[a, b]| degree[a] > 1 && degree[b] > 1);
        if edges.len() == before {
            return;
        }
    }
}
