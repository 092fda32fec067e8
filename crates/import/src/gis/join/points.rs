//! Puts the devices, sources, ties and loads on the lines.

use std::collections::HashMap;

use gridrel_core::text::spelling::fold;

use super::attributes::Item;
use super::drawing::{Drawing, Edge, Net, Placed, Tie};
use super::lengths::shapes;
use super::plane::{LOOSE_M, Point, Spot, TIGHT_M, distance};
use super::roles::Role;
use super::{Map, by_geometry, by_ids, gaps};
use crate::Joining;

/// A load or a source that is further from any line is named.
const FAR_M: f64 = 100.0;
/// One that is further still is left out.
const TOO_FAR_M: f64 = 1000.0;

struct Placing<'a> {
    map: &'a Map<'a>,
    drawing: Drawing<'a>,
    is_by_ids: bool,
}

/// The whole network, joined in one way.
pub fn join<'a>(map: &'a Map<'a>, joining: Joining) -> Net<'a> {
    let is_by_ids = joining == Joining::Ids;
    let drawing = if is_by_ids {
        by_ids::draw(map)
    } else {
        by_geometry::draw(map)
    };
    let mut placing = Placing {
        map,
        drawing,
        is_by_ids,
    };
    placing.add_devices();
    placing.add_sources();
    if !is_by_ids {
        gaps::close(&mut placing.drawing, map.tolerance_m);
    }
    for item in map
        .items(Role::Ties)
        .filter(|&it| !is_open_point(it, is_by_ids))
    {
        placing.add_tie(item);
    }
    for item in map.items(Role::Loads) {
        if let Some(node) = placing.attach(item, LOOSE_M) {
            placing.drawing.net.loads.push((item, node));
        }
    }
    placing.drawing.finish()
}

/// A point among the ties, which parts the line that it is on.
fn is_open_point(item: Item, is_by_ids: bool) -> bool {
    shapes(item).is_empty() && (!is_by_ids || item.node().is_empty())
}

impl<'a> Placing<'a> {
    fn point_of(&self, item: Item) -> Option<Point> {
        Some(self.map.plane.point(item.position()?))
    }

    /// Its id comes first where ids join the lines, or where it has no position.
    fn node_by_id(&self, item: Item) -> Option<usize> {
        let node = self.drawing.find(item.node());
        node.filter(|_| self.is_by_ids || item.position().is_none())
    }

    fn spot_within(&self, point: Option<Point>, metres: f64) -> Option<Spot> {
        let spot = self.drawing.nearest(point?)?;
        (spot.gap <= metres.max(self.map.tolerance_m)).then_some(spot)
    }

    /// The node of a load or a source, which takes its name if it has none.
    fn attach(&mut self, item: Item<'a>, reach: f64) -> Option<usize> {
        if let Some(node) = self.node_by_id(item) {
            return Some(node);
        }
        let Some(spot) = self.spot_within(self.point_of(item), TOO_FAR_M) else {
            self.drawing.net.findings.unattached.push(item);
            return None;
        };
        if spot.gap > FAR_M.max(self.map.tolerance_m) {
            self.drawing.net.findings.far.push((item, spot.gap));
        }
        let node = self.drawing.node_at(spot, reach);
        for name in [item.node(), item.text("id")] {
            // Such marks set the names apart in the list of sources.
            if !name.contains([',', ';']) {
                self.drawing.offer_name(node, name);
            }
        }
        Some(node)
    }

    fn add_devices(&mut self) {
        let is_by_ids = self.is_by_ids;
        let open_points = self
            .map
            .items(Role::Ties)
            .filter(|&it| is_open_point(it, is_by_ids));
        let items: Vec<Item> = self.map.items(Role::Devices).chain(open_points).collect();
        let mut strokes_by_id: HashMap<String, Vec<usize>> = HashMap::new();
        let mut line_between = HashMap::new();
        for (number, stations) in self.drawing.stations.iter().enumerate() {
            if items.is_empty() {
                break;
            }
            let id = self.drawing.item_of(number).text("id");
            if !id.is_empty() {
                strokes_by_id.entry(fold(id)).or_default().push(number);
            }
            let [from, to] = [stations[0].nodes[0], stations[1].nodes[0]];
            line_between.insert(
                [from.min(to), from.max(to)],
                self.drawing.strokes[number].line,
            );
        }
        let mut others = Vec::new();
        for item in items {
            match item.ends().filter(|[from, to]| is_by_ids && from != to) {
                Some(ids) => self.add_link(item, ids, &line_between),
                None => others.push(item),
            }
        }
        for item in others {
            let strokes = strokes_by_id.get(&fold(item.text("element")));
            self.add_device(item, strokes.map_or(&[], Vec::as_slice));
        }
    }

    fn add_link(&mut self, item: Item<'a>, ids: [&'a str; 2], lines: &HashMap<[usize; 2], usize>) {
        let ends @ [from, to] = ids.map(|id| self.drawing.node_named(id));
        let at = self.point_of(item);
        let net = &mut self.drawing.net;
        for node in ends {
            net.nodes[node].at = net.nodes[node].at.or(at);
        }
        // A device with the ids of a line is on that line.
        match (lines.get(&[from.min(to), from.max(to)]), item.is_open()) {
            (Some(&line), true) => self.drawing.opened_lines.push(line),
            (Some(&line), false) => net.devices.push(Placed {
                item,
                node: None,
                line: Some(line),
            }),
            (None, true) => net.ties.push(Tie {
                item,
                from,
                to: Some(to),
            }),
            (None, false) => net.edges.push(Edge::of_device(item, ends)),
        }
    }

    /// `strokes` are those of the line that it says it is on.
    fn add_device(&mut self, item: Item<'a>, strokes: &[usize]) {
        let is_open = item.is_open() || item.taken.role == Role::Ties;
        let line = strokes.first().map(|&it| self.drawing.strokes[it].line);
        let node = self.node_by_id(item);
        let point = self.point_of(item);
        if !is_open && (node.is_some() || (line.is_some() && point.is_none())) {
            return self.drawing.net.devices.push(Placed { item, node, line });
        }
        let point = node
            .and_then(|node| self.drawing.net.nodes[node].at)
            .or(point);
        let on_own_line = point.and_then(|point| {
            let spots = strokes.iter().flat_map(|&number| {
                let stroke = &self.drawing.strokes[number];
                stroke
                    .segments()
                    .map(move |it| stroke.spot(number, it, point))
            });
            spots.min_by(|a, b| a.gap.total_cmp(&b.gap))
        });
        let Some(spot) = on_own_line.or_else(|| self.spot_within(point, LOOSE_M)) else {
            return self.drawing.net.findings.unattached.push(item);
        };
        if on_own_line.is_none() && point.is_some_and(|it| self.is_at_crossing(it, spot)) {
            self.drawing.net.findings.at_junctions.push(item);
        }
        let (station, node) = self.drawing.station_at(spot, TIGHT_M);
        self.drawing.net.nodes[node].has_device = true;
        if is_open {
            self.cut(item, spot, station, node, line.is_some());
        } else {
            let line = line.map(|_| self.drawing.strokes[spot.stroke].line);
            let node = Some(node);
            self.drawing.net.devices.push(Placed { item, node, line });
        }
    }

    /// Whether a second line passes about as near to the point as that of `nearest`.
    fn is_at_crossing(&self, point: Point, nearest: Spot) -> bool {
        let is_passing = |spot: &&Spot| {
            let length = self.drawing.strokes[spot.stroke].length();
            (LOOSE_M..length - LOOSE_M).contains(&spot.along)
        };
        let reach = nearest.gap + LOOSE_M / 2.0;
        let spots = self.drawing.spots_near(point, reach);
        let near = spots.iter().filter(|spot| spot.gap <= reach);
        near.filter(is_passing).count() > 1
    }

    /// Parts a stroke at one of its stations, with a tie across.
    fn cut(&mut self, item: Item<'a>, spot: Spot, station: usize, node: usize, is_sure: bool) {
        let drawing = &mut self.drawing;
        if std::mem::replace(&mut drawing.net.nodes[node].is_cut, true) {
            return;
        }
        let point = drawing.strokes[spot.stroke].point_at(spot.along);
        let is_last = station + 1 == drawing.stations[spot.stroke].len();
        let is_inner = station > 0 && !is_last;
        let ends = drawing.net.nodes[node].ends;
        let others = |radius| {
            let spots = drawing.spots_near(point, radius).into_iter();
            spots.filter(|it| it.stroke != spot.stroke)
        };
        if !is_sure && (ends > 2 || (is_inner && others(TIGHT_M).next().is_some())) {
            drawing.net.findings.at_junctions.push(item);
        }
        let to = if is_inner || ends > 1 {
            let own = drawing.net.add_node(Some(point));
            drawing.net.nodes[own].is_cut = true;
            drawing.stations[spot.stroke][station].nodes[usize::from(!is_last)] = own;
            Some(own)
        } else {
            // It stands in a gap, or where the map ends. A short spur ends near its own line.
            let radius = self
                .map
                .tolerance_m
                .min(drawing.strokes[spot.stroke].length() / 2.0);
            let spots = drawing.spots_near(point, radius);
            let across = spots.into_iter().find(|it| it.stroke != spot.stroke);
            across.map(|spot| drawing.node_at(spot, LOOSE_M))
        };
        drawing.net.ties.push(Tie {
            item,
            from: node,
            to,
        });
    }

    fn add_sources(&mut self) {
        let map = self.map;
        for text in map.source_names.iter().filter(|it| !it.trim().is_empty()) {
            let by_marks = text
                .split([',', ';'])
                .map(str::trim)
                .filter(|it| !it.is_empty());
            let readings = [
                vec![text.trim()],
                by_marks.collect(),
                text.split_whitespace().collect(),
            ];
            let is_known = |names: &&Vec<&str>| names.iter().all(|it| self.is_known(it));
            for &name in readings.iter().find(is_known).unwrap_or(&readings[1]) {
                match self.source_named(name) {
                    Some(node) => self.drawing.net.sources.push(node),
                    None => self.drawing.net.findings.unknown_sources.push(name.into()),
                }
            }
        }
        for item in map.items(Role::Sources) {
            let node = self.attach(item, map.tolerance_m.max(LOOSE_M));
            self.drawing.net.sources.extend(node);
        }
        // A click on a map of the whole network is no surer than a hundredth of its width.
        let reach = map.tolerance_m.max(map.width_m / 100.0);
        for &point in &map.source_points {
            let Some(spot) = self.spot_within(Some(point), TOO_FAR_M.max(10.0 * reach)) else {
                self.drawing.net.findings.stray_positions.push(point);
                continue;
            };
            let nodes = self.drawing.net.nodes.iter().enumerate();
            let dead_ends = nodes.filter(|(_, node)| node.ends == 1 && !node.is_cut);
            let away = dead_ends.filter_map(|(number, it)| Some((number, distance(it.at?, point))));
            let nearest = away.min_by(|a, b| a.1.total_cmp(&b.1));
            // A position that is on a line is meant as it is.
            let reach = if spot.gap <= TIGHT_M { LOOSE_M } else { reach };
            let node = match nearest.filter(|&(_, metres)| metres <= spot.gap + reach) {
                Some((node, _)) => node,
                None => self.drawing.node_at(spot, reach),
            };
            self.drawing.net.sources.push(node);
        }
    }

    /// By its id, or by the name that a node without one is given.
    fn node_called(&self, name: &str) -> Option<usize> {
        self.drawing.find(name).or_else(|| {
            let number: usize = name.strip_prefix(['N', 'n'])?.parse().ok()?;
            let node = number.checked_sub(1)?;
            self.drawing
                .net
                .nodes
                .get(node)?
                .name
                .is_none()
                .then_some(node)
        })
    }

    /// A point that has this name or this node id.
    fn point_called(&self, name: &str) -> Option<Item<'a>> {
        let name = fold(name);
        let roles = [Role::Sources, Role::Devices, Role::Loads];
        let mut items = roles.into_iter().flat_map(|role| self.map.items(role));
        items.find(|item| {
            ["id", "node", "from", "to"]
                .iter()
                .any(|it| fold(item.text(it)) == name)
        })
    }

    fn is_known(&self, name: &str) -> bool {
        self.node_called(name).is_some() || self.point_called(name).is_some()
    }

    fn source_named(&mut self, name: &'a str) -> Option<usize> {
        self.node_called(name).or_else(|| {
            let item = self.point_called(name)?;
            let node = self.node_by_id(item).or_else(|| {
                let spot = self.spot_within(self.point_of(item), TOO_FAR_M)?;
                Some(self.drawing.node_at(spot, self.map.tolerance_m))
            })?;
            self.drawing.offer_name(node, name);
            Some(node)
        })
    }

    fn add_tie(&mut self, item: Item<'a>) {
        let ends = if self.is_by_ids && !item.node().is_empty() {
            [item.node(), item.text("to")].map(|id| self.drawing.find(id))
        } else {
            let mut positions = shapes(item).iter().flat_map(|it| &it.positions);
            [positions.next(), positions.next_back()].map(|position| {
                let point = position.map(|&it| self.map.plane.point(it));
                let spot = self.spot_within(point, LOOSE_M)?;
                Some(self.drawing.node_at(spot, LOOSE_M))
            })
        };
        let net = &mut self.drawing.net;
        match ends {
            [Some(from), to] | [to @ None, Some(from)] => net.ties.push(Tie { item, from, to }),
            [None, None] => net.findings.unattached.push(item),
        }
    }
}
