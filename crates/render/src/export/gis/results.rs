//! The results that go with the features, and the features that only show something.

use std::collections::{HashMap, HashSet};

use gridrel_core::layouts::{AUTOMATIC, NONE};
use gridrel_core::map::Position;
use gridrel_core::report::Cell;
use gridrel_core::text::Format;

use super::feature::{Feature, LayerKind, Network};

type Property<'a> = (&'static str, Cell<'a>);

const ONLY_SHOWN: Property = ("result_only", Cell::Flag(true));
const WORKS_ON_TIES: [&str; 3] = [AUTOMATIC.key, "remote_tie", "new_tie"];

/// `total_min` is the SAIDI of all the sections. A plan's report has no faults by section.
pub fn of_section<'a>(network: &Network<'a>, index: usize, total_min: f64) -> [Property<'a>; 4] {
    let sections = &network.drawing.sections;
    let minutes = sections[index].saidi_min;
    let share = if total_min > 0.0 {
        Cell::Number(minutes / total_min, Format::Percent)
    } else {
        Cell::Empty
    };
    let faults = network.result("sections", "failures_per_year", index);
    let zone = Cell::Number(sections[index].zone as f64 + 1.0, Format::Name);
    [
        ("result_saidi_min", Cell::Number(minutes, Format::Rough)),
        ("result_saidi_share", share),
        ("result_faults_per_year", faults),
        ("result_zone", zone),
    ]
}

/// The rows of the report's `load_points`, by node.
pub struct LoadPoints<'n, 'a> {
    network: &'n Network<'a>,
    rows: HashMap<usize, usize>,
}

impl<'n, 'a> LoadPoints<'n, 'a> {
    const TABLE: &'static str = "load_points";

    pub fn new(network: &'n Network<'a>) -> Self {
        let count = network.report.table(Self::TABLE).map_or(0, |it| it.rows);
        let node_of = |row| match network.result(Self::TABLE, "node", row) {
            Cell::Name(name) => Some((network.nodes.find(name)?, row)),
            _ => None,
        };
        let rows = (0..count).filter_map(node_of).collect();
        Self { network, rows }
    }

    pub fn at(&self, node: &str) -> Vec<Property<'a>> {
        let node = self.network.nodes.find(node);
        let Some(&row) = node.and_then(|node| self.rows.get(&node)) else {
            return Vec::new();
        };
        let result = |column| self.network.result(Self::TABLE, column, row);
        vec![
            ("result_interruptions", result("interruptions")),
            ("result_outage_h", result("outage_h")),
        ]
    }
}

/// `inputs` are the features of the study's own tables.
pub fn features<'a>(network: &Network<'a>, inputs: &[Feature]) -> Vec<Feature<'a>> {
    let mut features = loads_of_sections(network, inputs);
    features.extend(devices(network));
    features.retain(|feature| !feature.route.is_empty());
    features.extend(works(network));
    features
}

fn shown<'a>(
    layer: LayerKind,
    name: &'a str,
    route: Vec<Position>,
    mut properties: Vec<Property<'a>>,
) -> Feature<'a> {
    properties.push(ONLY_SHOWN);
    Feature {
        layer,
        name,
        route,
        properties,
        section: None,
    }
}

/// Those that stand in the rows of `sections`, and are read back from there.
fn loads_of_sections<'a>(network: &Network<'a>, inputs: &[Feature]) -> Vec<Feature<'a>> {
    let loads = inputs.iter().filter(|it| it.layer == LayerKind::Loads);
    let listed: HashSet<_> = loads.map(|it| network.nodes.find(it.name)).collect();
    let load_points = LoadPoints::new(network);
    let mut features = Vec::new();
    for section in network.drawing.sections.iter().filter(|it| it.loaded) {
        let node = section.node.as_str();
        if !listed.contains(&network.nodes.find(node)) {
            let customers = Cell::Number(section.customers, Format::Plain);
            let mut properties = vec![("node", Cell::Name(node)), ("customers", customers)];
            properties.extend(load_points.at(node));
            features.push(shown(
                LayerKind::Loads,
                node,
                network.point(node),
                properties,
            ));
        }
    }
    features
}

/// Those of the layout on show, a plan's among them.
fn devices<'a>(network: &Network<'a>) -> Vec<Feature<'a>> {
    let mut features = Vec::new();
    for (index, section) in network.drawing.sections.iter().enumerate() {
        let supply = network.supply_node(index);
        let indicator = if section.indicator {
            "indicator"
        } else {
            NONE.key
        };
        let all = [
            (section.device.as_str(), supply),
            (indicator, supply),
            (section.far_device.as_str(), section.node.as_str()),
        ];
        for (device, node) in all.into_iter().filter(|(device, _)| *device != NONE.key) {
            let properties = vec![
                ("device", Cell::Word(device)),
                ("element", Cell::Name(&section.id)),
                ("node", Cell::Name(node)),
            ];
            let point = network.point(node);
            features.push(shown(LayerKind::Devices, &section.id, point, properties));
        }
    }
    features
}

/// A device is a point, and a rebuilt line or a tie has its route.
fn works<'a>(network: &Network<'a>) -> Vec<Feature<'a>> {
    let Some(table) = network.report.table("works") else {
        return Vec::new();
    };
    let Network {
        drawing, geography, ..
    } = network;
    let ids = drawing.sections.iter().map(|it| it.id.as_str());
    let sections: HashMap<_, _> = ids.zip(&geography.sections).collect();
    let ids = drawing.ties.iter().map(|it| it.id.as_str());
    let ties: HashMap<_, _> = ids.zip(&geography.ties).collect();
    let work = |row| {
        let cell = |column| network.result("works", column, row);
        let year = match cell("year") {
            // Without a yearly budget, all is built in the first.
            Cell::Empty => Cell::Number(1.0, Format::Name),
            year => year,
        };
        let mut properties = vec![("kind", cell("device")), ("year", year)];
        let others = ["cost", "step", "element", "from", "to", "feeder"];
        properties.extend(others.map(|key| (key, cell(key))));
        let mut work = shown(LayerKind::Works, "", Vec::new(), properties);
        work.name = work.text("element");
        let route_in = |routes: &HashMap<&str, &Vec<Position>>| {
            routes.get(work.name).map_or(Vec::new(), |it| it.to_vec())
        };
        work.route = match work.text("kind") {
            "rebuild" => route_in(&sections),
            kind if WORKS_ON_TIES.contains(&kind) => route_in(&ties),
            _ => network.point(work.text("from")),
        };
        work
    };
    (0..table.rows).map(work).collect()
}
