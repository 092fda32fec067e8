//! Writes a joined network as the feeder's tables.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::Write;

use gridrel_core::input::Names;
use gridrel_core::spec::TableSpec;
use gridrel_core::table::{Row, Table};

use super::Map;
use super::attributes::Item;
use super::devices::{Fitted, rank};
use super::drawing::{Edge, Net, Tie};
use super::roles::Role;
use super::survey::Survey;
use crate::network::{NetworkTables, laterals, number};

/// What a line has only once, at its far end, however it is split.
const AT_FAR_END: [&str; 7] = [
    "customers",
    "load_kw",
    "load_kva",
    "load_mva",
    "peak_kw",
    "sector",
    "far_device",
];
const AT_SUPPLY_END: [&str; 3] = ["device", "indicator", "success"];
const QUANTITIES: [&str; 5] = ["customers", "load_kw", "load_kva", "load_mva", "peak_kw"];

pub struct Writer<'a> {
    map: &'a Map<'a>,
    specs: &'a NetworkTables,
    net: &'a Net<'a>,
    survey: &'a Survey,
    node_names: Vec<String>,
    /// By edge; `None` for one that is left out.
    edge_ids: Vec<Option<String>>,
    ids: Names<'static>,
}

/// The keys that are `wanted`, or that one of the layers has, in the table's order.
fn keys_of(spec: &TableSpec, map: &Map, role: Role, wanted: &[&str]) -> Vec<&'static str> {
    let layers = || map.layers.iter().filter(|taken| taken.role == role);
    let keys = spec.columns.iter().map(|field| field.key);
    keys.filter(|key| wanted.contains(key) || layers().any(|it| it.find(key).is_some()))
        .collect()
}

/// Without the columns that are empty throughout, other than the first `required`.
fn table(name: &str, keys: &[&str], required: usize, rows: Vec<Row>) -> Table {
    let mut is_filled: Vec<bool> = (0..keys.len()).map(|it| it < required).collect();
    for row in &rows {
        for (is_filled, cell) in is_filled.iter_mut().zip(row.cells()) {
            *is_filled |= !cell.is_empty();
        }
    }
    let filled = |row: &Row| {
        let cells = row.cells().zip(&is_filled).filter(|(_, it)| **it);
        Row::new(cells.map(|(cell, _)| cell))
    };
    let headers = keys.iter().zip(&is_filled).filter(|(_, it)| **it);
    Table {
        rows: rows.iter().map(filled).collect(),
        ..Table::new(name, headers.map(|(key, _)| *key))
    }
}

impl<'a> Writer<'a> {
    pub fn new(
        map: &'a Map<'a>,
        specs: &'a NetworkTables,
        net: &'a Net<'a>,
        survey: &'a Survey,
    ) -> Self {
        let mut writer = Self {
            map,
            specs,
            net,
            survey,
            node_names: (0..net.nodes.len()).map(|it| net.node_name(it)).collect(),
            edge_ids: vec![None; net.edges.len()],
            ids: Names::default(),
        };
        // The user's own ids come first, so that none is taken by one that is made up.
        let mut repeats = HashMap::new();
        for is_own in [true, false] {
            for (number, edge) in net.edges.iter().enumerate() {
                if writer.edge_ids[number].is_some() || !writer.keeps_edge(edge) {
                    continue;
                }
                let base = match (edge.item.text("id"), edge.line) {
                    ("", _) if is_own => continue,
                    ("", Some(line)) => format!("L{}", line + 1),
                    ("", None) => edge.item.name(),
                    (id, _) => id.into(),
                };
                if !is_own || writer.ids.find(&base).is_none() {
                    writer.edge_ids[number] = Some(writer.claim(base, &mut repeats));
                }
            }
        }
        writer
    }

    /// The id, with a number after it if it is taken.
    fn claim(&mut self, base: String, repeats: &mut HashMap<String, usize>) -> String {
        let mut id = base.clone();
        while !self.ids.add(id.clone()).1 {
            let count = repeats.entry(base.clone()).or_insert(1);
            *count += 1;
            id = format!("{base}/{count}");
        }
        id
    }

    /// With no source at all, everything is kept, for the user to see.
    pub fn keeps(&self, node: usize) -> bool {
        let has_supply = self.survey.is_fed[node] || self.net.sources.is_empty();
        has_supply && !self.survey.edges_at[node].is_empty()
    }

    pub fn keeps_edge(&self, edge: &Edge) -> bool {
        edge.ends.iter().any(|&node| self.keeps(node))
    }

    pub fn name(&self, node: usize) -> &str {
        &self.node_names[node]
    }

    fn kept_edges(&self) -> impl Iterator<Item = (usize, &'a Edge<'a>, &str)> {
        let edges = self.net.edges.iter().zip(&self.edge_ids).enumerate();
        edges.filter_map(|(number, (edge, id))| Some((number, edge, id.as_deref()?)))
    }

    /// The edges of the forest, each after the one that feeds it.
    fn in_flow_order(&self) -> impl DoubleEndedIterator<Item = usize> {
        let nodes = self.survey.order.iter();
        nodes.filter_map(|&node| self.survey.feeding[node])
    }

    /// For each edge, whether it is the unprotected start of a lateral.
    pub fn laterals(&self, fitted: &[Fitted]) -> Vec<bool> {
        let edges: Vec<usize> = self.in_flow_order().collect();
        let span = |&number: &usize| {
            let edge = &self.net.edges[number];
            let by_point = fitted[number].devices[0].map(|(kind, _)| kind);
            let kinds = [by_point.unwrap_or(""), edge.item.text("device")];
            laterals::Span {
                ends: edge.ends,
                length_km: edge.km,
                is_protected: kinds.iter().any(|kind| rank(kind) >= rank("fuse")),
            }
        };
        let spans: Vec<_> = edges.iter().map(span).collect();
        let ties = self.net.ties.iter().filter_map(|tie| self.ends_of(tie));
        let tie_ends = ties.flat_map(|(from, to)| [from, to.unwrap_or(from)]);
        let found = laterals::among(&spans, self.net.nodes.len(), tie_ends);
        let mut is_lateral = vec![false; self.net.edges.len()];
        for (edge, found) in edges.into_iter().zip(found) {
            is_lateral[edge] = found && self.edge_ids[edge].is_some();
        }
        is_lateral
    }

    /// `fuses` says which edges get a fuse as a guess.
    pub fn sections(&self, fitted: &[Fitted], fuses: &[bool]) -> Table {
        let spec = self.specs.sections;
        let own = [
            "id",
            "from",
            "to",
            "length_km",
            "device",
            "far_device",
            "indicator",
            "status",
            "success",
            "type",
        ];
        let keys = keys_of(spec, self.map, Role::Sections, &own);
        // For each line, the edges at its supply end and at its far end.
        let mut outer = vec![None; self.map.lines.len()];
        let others = (0..self.net.edges.len()).filter(|&it| {
            let edge = &self.net.edges[it];
            self.survey.feeding[edge.ends[1]] != Some(it)
        });
        for number in self.in_flow_order().chain(others) {
            if let Some(line) = self.net.edges[number].line {
                outer[line].get_or_insert([number; 2])[1] = number;
            }
        }
        let layers = self.map.layers.iter();
        let has_several = layers.filter(|it| it.role == Role::Sections).count() > 1;
        let row = |(place, edge, id): (usize, &'a Edge<'a>, &str)| {
            let outer = edge.line.and_then(|line| outer[line]);
            let of_line = |key: &str| match outer {
                None => "".into(),
                Some([first, _]) if first != place && AT_SUPPLY_END.contains(&key) => "".into(),
                Some([_, last]) if last != place && AT_FAR_END.contains(&key) => "".into(),
                Some(_) => edge.item.cell(key),
            };
            let Fitted {
                devices,
                has_indicator,
            } = fitted[place];
            let device = |key: &str, end: usize| match (of_line(key), devices[end]) {
                (own, Some((kind, _))) if rank(kind) > rank(&own) => Cow::from(kind),
                (own, _) => own,
            };
            Row::new(keys.iter().map(|&key| -> Cow<str> {
                match key {
                    "id" => id.into(),
                    "from" => self.name(edge.ends[0]).into(),
                    "to" => self.name(edge.ends[1]).into(),
                    "length_km" => number(edge.km).into(),
                    "device" if fuses[place] => "fuse".into(),
                    "device" => device(key, 0),
                    "far_device" => device(key, 1),
                    "indicator" if has_indicator => "yes".into(),
                    "status" => if edge.is_open { "open" } else { "" }.into(),
                    "success" => {
                        let by_points = devices.iter().flatten().map(|(_, item)| item.cell(key));
                        let mut cells = by_points.chain([of_line(key)]);
                        cells.find(|cell| !cell.is_empty()).unwrap_or_default()
                    }
                    "type"
                        if has_several
                            && outer.is_some()
                            && edge.item.taken.find(key).is_none() =>
                    {
                        edge.item.taken.layer.name.as_str().into()
                    }
                    "failures_per_year" if edge.share < 1.0 => match edge.item.number(key) {
                        Some(all) => number(all * edge.share).into(),
                        None => of_line(key),
                    },
                    _ => of_line(key),
                }
            }))
        };
        table(spec.key, &keys, 4, self.kept_edges().map(row).collect())
    }

    /// `customers` is for the loads that give no number of them.
    pub fn loads(&self, customers: impl Fn(Item) -> Option<f64>) -> Table {
        let spec = self.specs.loads;
        let keys = keys_of(spec, self.map, Role::Loads, &["node", "customers"]);
        let mut rows: Vec<Vec<Cow<str>>> = Vec::new();
        let mut row_of = HashMap::new();
        for &(item, node) in self.net.loads.iter().filter(|(_, it)| self.keeps(*it)) {
            let cell = |&key: &&str| match (key, item.cell(key)) {
                ("node", _) => self.name(node).into(),
                ("customers", own) if own.is_empty() => {
                    customers(item).map_or(own, |it| number(it).into())
                }
                (_, own) => own,
            };
            let cells: Vec<Cow<str>> = keys.iter().map(cell).collect();
            if cells[1..].iter().all(|cell| cell.is_empty()) && !has_quantities(item) {
                continue;
            }
            let first = *row_of
                .entry((node, item.text("sector")))
                .or_insert(rows.len());
            match rows.get(first).and_then(|first| sum(&keys, first, &cells)) {
                Some(sum) => rows[first] = sum,
                None => rows.push(cells),
            }
        }
        table(spec.key, &keys, 1, rows.into_iter().map(Row::new).collect())
    }

    /// One customer at the end of each branch.
    pub fn loads_at_ends(&self) -> Table {
        let is_end = |&node: &usize| {
            let is_leaf = self.survey.edges_at[node].len() == 1 && !self.net.nodes[node].is_cut;
            is_leaf && self.keeps(node) && self.survey.feeding[node].is_some()
        };
        let ends = (0..self.net.nodes.len()).filter(is_end);
        let rows = ends.map(|node| Row::new([self.name(node), "1"])).collect();
        table(self.specs.loads.key, &["node", "customers"], 2, rows)
    }

    /// `None` for a tie that can give no supply. It leads outside only if it is called a tie, or if
    /// a source that feeds nothing stands behind it.
    pub fn ends_of(&self, tie: &Tie) -> Option<(usize, Option<usize>)> {
        let ends = [Some(tie.from), tie.to];
        match ends.map(|node| node.filter(|&it| self.keeps(it))) {
            [Some(from), Some(to)] => (from != to).then_some((from, Some(to))),
            [Some(only), None] | [None, Some(only)] => {
                let mut ends = ends.into_iter().flatten();
                let has_reserve = ends.any(|node| node != only && self.survey.is_fed[node]);
                (has_reserve || tie.item.taken.role == Role::Ties).then_some((only, None))
            }
            [None, None] => None,
        }
    }

    pub fn ties(&mut self) -> Table {
        let spec = self.specs.ties;
        let keys: Vec<&str> = spec.columns.iter().map(|field| field.key).collect();
        let mut rows = Vec::new();
        let mut repeats = HashMap::new();
        for tie in &self.net.ties {
            let Some((from, to)) = self.ends_of(tie) else {
                continue;
            };
            // The study names a tie without an id by its nodes.
            let id = match tie.item.text("id") {
                "" => String::new(),
                id => self.claim(id.into(), &mut repeats),
            };
            let is_remote = tie.item.kind(self.specs.map) == Some("remote");
            rows.push(Row::new(keys.iter().map(|&key| {
                match (key, tie.item.cell(key)) {
                    ("id", _) => id.as_str().into(),
                    ("from", _) => self.name(from).into(),
                    ("to", _) => to.map_or("", |to| self.name(to)).into(),
                    ("control", own) if own.is_empty() => {
                        if is_remote { "remote" } else { "manual" }.into()
                    }
                    (_, own) => own,
                }
            })));
        }
        table(spec.key, &keys, 3, rows)
    }

    pub fn coordinates(&self) -> Table {
        let mut is_used = vec![false; self.net.nodes.len()];
        for node in self.kept_edges().flat_map(|(_, edge, _)| edge.ends) {
            is_used[node] = true;
        }
        let row = |node: usize| {
            let [x, y] = self.map.plane.position(self.net.nodes[node].at?);
            Some(Row::new([self.name(node), &x.to_string(), &y.to_string()]))
        };
        let nodes = (0..is_used.len()).filter(|&node| is_used[node]);
        Table {
            rows: nodes.filter_map(row).collect(),
            ..Table::new(self.specs.coordinates.key, ["node", "x", "y"])
        }
    }

    /// Of the sections that bend.
    pub fn routes(&self) -> Table {
        let row = |(_, edge, id): (usize, &Edge, &str)| {
            let mut text = String::from("LINESTRING (");
            for (place, &point) in edge.route.iter().enumerate() {
                let [x, y] = self.map.plane.position(point);
                let comma = if place > 0 { ", " } else { "" };
                // Writing to a string cannot fail.
                let _ = write!(text, "{comma}{x} {y}");
            }
            Row::new([id, &(text + ")")])
        };
        let bent = self
            .kept_edges()
            .filter(|(_, edge, _)| edge.route.len() > 2);
        Table {
            rows: bent.map(row).collect(),
            ..Table::new(self.specs.map.routes.key, ["id", "route"])
        }
    }
}

/// Whether its layer says how large a load is.
pub fn has_quantities(item: Item) -> bool {
    QUANTITIES.iter().any(|key| item.taken.find(key).is_some())
}

/// Two loads at one node as one row, if both count customers and their cells can be added.
fn sum<'a>(keys: &[&str], a: &[Cow<'a, str>], b: &[Cow<'a, str>]) -> Option<Vec<Cow<'a, str>>> {
    let add = |(key, (a, b)): (&&str, (&Cow<'a, str>, &Cow<'a, str>))| {
        if !QUANTITIES.contains(key) || (a.is_empty() && b.is_empty() && *key != "customers") {
            return Some(a.clone());
        }
        let [a, b] = [a, b].map(|cell| cell.parse::<f64>().ok().filter(|it| *it >= 0.0));
        Some(number(a? + b?).into())
    };
    keys.iter().zip(a.iter().zip(b)).map(add).collect()
}
