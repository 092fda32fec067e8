//! A network while it is being joined: strokes, the nodes along them, and what stands at those.
//!
//! A stroke is never cut. It has stations, and becomes an edge from each to the next at the end. So
//! one spatial index serves throughout.

use std::cell::OnceCell;

use gridrel_core::input::Names;

use super::attributes::Item;
use super::lengths::Line;
use super::plane::{Index, LOOSE_M, Point, Spot, Stroke, TIGHT_M};
use super::sets::Sets;

#[derive(Clone, Default)]
pub struct Node {
    /// Its place in [`Net::names`].
    pub name: Option<usize>,
    pub at: Option<Point>,
    /// How many strokes end here.
    pub ends: usize,
    pub has_device: bool,
    /// It is one side of an open device.
    pub is_cut: bool,
}

#[derive(Clone, Copy)]
pub struct Station {
    pub along: f64,
    /// Before it and after it. They differ at an open device.
    pub nodes: [usize; 2],
}

#[derive(Clone)]
pub struct Edge<'a> {
    pub ends: [usize; 2],
    /// The line that it is a part of, or the device that it is.
    pub item: Item<'a>,
    /// `None` for a device.
    pub line: Option<usize>,
    /// Of the line's length.
    pub share: f64,
    pub km: f64,
    pub route: Vec<Point>,
    pub is_open: bool,
}

impl<'a> Edge<'a> {
    pub fn of_device(item: Item<'a>, ends: [usize; 2]) -> Self {
        Self {
            ends,
            item,
            line: None,
            share: 1.0,
            km: 0.0,
            route: Vec::new(),
            is_open: false,
        }
    }
}

pub struct Tie<'a> {
    pub item: Item<'a>,
    pub from: usize,
    /// `None` if it leads off the map.
    pub to: Option<usize>,
}

/// A closed device that is no edge of its own.
pub struct Placed<'a> {
    pub item: Item<'a>,
    /// `None` for the supply end of its line.
    pub node: Option<usize>,
    /// The line that it says it is on.
    pub line: Option<usize>,
}

/// What the user must be told of one way of joining, if it is taken.
#[derive(Default)]
pub struct Findings<'a> {
    /// Lines, each with the kilometres of it that were drawn twice.
    pub doubles: Vec<(Item<'a>, f64)>,
    /// Lines that have no shape, or start where they end.
    pub shapeless: Vec<Item<'a>>,
    /// The width of each gap that was closed, and the line that ends at it.
    pub gaps: Vec<(f64, Item<'a>)>,
    /// Lines whose end touches a line that it was not joined to.
    pub touching: Vec<Item<'a>>,
    /// Points that were attached from afar, with their distances.
    pub far: Vec<(Item<'a>, f64)>,
    pub unattached: Vec<Item<'a>>,
    /// Devices that could be on any of several lines.
    pub at_junctions: Vec<Item<'a>>,
    /// The sources that the user named and that are not there.
    pub unknown_sources: Vec<String>,
    pub stray_positions: Vec<Point>,
}

#[derive(Default)]
pub struct Net<'a> {
    pub nodes: Vec<Node>,
    pub names: Names<'a>,
    pub edges: Vec<Edge<'a>>,
    pub ties: Vec<Tie<'a>>,
    pub devices: Vec<Placed<'a>>,
    pub loads: Vec<(Item<'a>, usize)>,
    pub sources: Vec<usize>,
    pub findings: Findings<'a>,
}

impl Net<'_> {
    pub fn add_node(&mut self, at: Option<Point>) -> usize {
        self.nodes.push(Node {
            at,
            ..Node::default()
        });
        self.nodes.len() - 1
    }

    pub fn node_name(&self, node: usize) -> String {
        if let Some(name) = self.nodes[node].name {
            return self.names.get(name).into();
        }
        let mut name = format!("N{}", node + 1);
        while self.names.find(&name).is_some() {
            name.push('a');
        }
        name
    }
}

#[derive(Default)]
pub struct Drawing<'a> {
    pub net: Net<'a>,
    pub lines: &'a [Line<'a>],
    pub strokes: Vec<Stroke>,
    /// By stroke, in order along it, with one at each end.
    pub stations: Vec<Vec<Station>>,
    /// The nodes that have turned out to be one.
    pub same: Sets,
    /// The lines that an open device is said to be on.
    pub opened_lines: Vec<usize>,
    node_of_name: Vec<usize>,
    index: OnceCell<Index>,
}

impl<'a> Drawing<'a> {
    pub fn new(lines: &'a [Line<'a>]) -> Self {
        Self {
            lines,
            ..Self::default()
        }
    }

    /// All strokes come before the first search.
    pub fn add_stroke(&mut self, stroke: Stroke, ends: [usize; 2]) {
        let station = |along, node| Station {
            along,
            nodes: [node; 2],
        };
        self.stations.push(vec![
            station(0.0, ends[0]),
            station(stroke.length(), ends[1]),
        ]);
        for (side, node) in ends.into_iter().enumerate() {
            let node = &mut self.net.nodes[node];
            node.ends += 1;
            node.at = node.at.or(stroke.ends().map(|ends| ends[side]));
        }
        self.strokes.push(stroke);
    }

    pub fn item_of(&self, stroke: usize) -> Item<'a> {
        self.lines[self.strokes[stroke].line].item
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        Some(self.node_of_name[self.net.names.find(name)?])
    }

    /// The node of that name, added if it is new.
    pub fn node_named(&mut self, name: &'a str) -> usize {
        self.find(name).unwrap_or_else(|| {
            let node = self.net.add_node(None);
            self.offer_name(node, name);
            node
        })
    }

    /// It has no effect if the node has a name, or if another node has this one.
    pub fn offer_name(&mut self, node: usize, name: &'a str) {
        if self.net.nodes[node].name.is_none()
            && !name.is_empty()
            && let (number, true) = self.net.names.add(name)
        {
            self.net.nodes[node].name = Some(number);
            self.node_of_name.push(node);
        }
    }

    pub fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(&self.strokes))
    }

    pub fn nearest(&self, point: Point) -> Option<Spot> {
        let [stroke, segment] = self.index().nearest(point)?;
        Some(self.strokes[stroke].spot(stroke, segment, point))
    }

    /// The nearest place on each stroke within the radius, the nearest first.
    pub fn spots_near(&self, point: Point, radius: f64) -> Vec<Spot> {
        let spot =
            |[stroke, segment]: [usize; 2]| self.strokes[stroke].spot(stroke, segment, point);
        let mut spots: Vec<Spot> = self.index().near(point, radius).map(spot).collect();
        spots.sort_by(|a, b| a.stroke.cmp(&b.stroke).then(a.gap.total_cmp(&b.gap)));
        spots.dedup_by_key(|spot| spot.stroke);
        spots.sort_by(|a, b| a.gap.total_cmp(&b.gap));
        spots
    }

    /// The place among its stroke's stations of the one before the spot. It is never the last.
    fn station_before(&self, spot: Spot) -> usize {
        let stations = &self.stations[spot.stroke];
        let next = stations.partition_point(|station| station.along <= spot.along);
        next.clamp(1, stations.len() - 1) - 1
    }

    /// A node from which the stroke leads to the spot with no open device on the way.
    pub fn node_before(&self, spot: Spot) -> usize {
        self.stations[spot.stroke][self.station_before(spot)].nodes[1]
    }

    /// The station at the spot, and its node on the spot's side. One within `reach` is used if
    /// there is one, but nothing is moved on to a device, whose side it would then change.
    pub fn station_at(&mut self, spot: Spot, reach: f64) -> (usize, usize) {
        let before = self.station_before(spot);
        let stations = &self.stations[spot.stroke];
        let away = |place: usize| (stations[place].along - spot.along).abs();
        let (place, side) = if away(before) <= away(before + 1) {
            (before, 1)
        } else {
            (before + 1, 0)
        };
        let node = stations[place].nodes[side];
        let is_end = place == 0 || place + 1 == stations.len();
        let is_free = is_end || !self.net.nodes[node].has_device;
        if away(place) <= TIGHT_M || (is_free && away(place) <= reach) {
            return (place, node);
        }
        let node = self
            .net
            .add_node(Some(self.strokes[spot.stroke].point_at(spot.along)));
        let station = Station {
            along: spot.along,
            nodes: [node; 2],
        };
        self.stations[spot.stroke].insert(before + 1, station);
        (before + 1, node)
    }

    pub fn node_at(&mut self, spot: Spot, reach: f64) -> usize {
        self.station_at(spot, reach).1
    }

    pub fn finish(mut self) -> Net<'a> {
        let mut net = self.net;
        let mut links = std::mem::take(&mut net.edges);
        self.opened_lines.sort_unstable();
        for (stroke, stations) in self.strokes.iter().zip(&self.stations) {
            let line = &self.lines[stroke.line];
            for pair in stations.windows(2) {
                let ends = [pair[0].nodes[1], pair[1].nodes[0]].map(|it| self.same.find(it));
                let metres = pair[1].along - pair[0].along;
                let part = if stations.len() > 2 {
                    metres / stroke.length()
                } else {
                    1.0
                };
                let share = stroke.share * part;
                if ends[0] == ends[1] && 1000.0 * share * line.km <= LOOSE_M {
                    net.findings.shapeless.push(line.item);
                    continue;
                }
                net.edges.push(Edge {
                    ends,
                    item: line.item,
                    line: Some(stroke.line),
                    share,
                    km: share * line.km,
                    route: stroke.part(pair[0].along, pair[1].along),
                    is_open: line.item.is_open()
                        || self.opened_lines.binary_search(&stroke.line).is_ok(),
                });
            }
        }
        for node in 0..net.nodes.len() {
            let first = self.same.find(node);
            net.nodes[first].name = net.nodes[first].name.or(net.nodes[node].name);
        }
        let nodes = (links.iter_mut().flat_map(|link| &mut link.ends))
            .chain(
                net.ties
                    .iter_mut()
                    .flat_map(|it| [&mut it.from].into_iter().chain(&mut it.to)),
            )
            .chain(net.devices.iter_mut().flat_map(|device| &mut device.node))
            .chain(net.loads.iter_mut().map(|(_, node)| node))
            .chain(&mut net.sources);
        for node in nodes {
            *node = self.same.find(*node);
        }
        net.edges.append(&mut links);
        let mut is_listed = vec![false; net.nodes.len()];
        net.sources
            .retain(|&source| !std::mem::replace(&mut is_listed[source], true));
        net
    }
}
