//! The study's own tables, as features where they have a place and as JSON where they have none.

use std::collections::{HashMap, HashSet};

use gridrel_core::diagnostic::SETTINGS;
use gridrel_core::input::{KeyedTable, Value};
use gridrel_core::map::CoordinateUnit;
use gridrel_core::report::Cell;
use gridrel_core::table::MAX_ROWS;
use gridrel_core::text::Format;
use serde_json::json;

use super::feature::{Feature, LayerKind, Network, plain};
use super::results;

/// The tables that the features and their shapes hold.
const ON_THE_MAP: [&str; 5] = ["sections", "loads", "ties", "coordinates", "routes"];
const METRES_PER_FOOT: f64 = 0.3048;

pub fn features<'a>(network: &Network<'a>) -> Vec<Feature<'a>> {
    let drawing = network.drawing;
    let sections = drawing.sections.iter().enumerate();
    let section_of_row: HashMap<_, _> = sections.map(|(at, it)| (it.table_index, at)).collect();
    let ties = drawing.ties.iter().enumerate();
    let tie_of_row: HashMap<_, _> = ties.map(|(at, it)| (it.table_index, at)).collect();
    let place_tie = |feature: &mut Feature<'a>, row: usize| {
        if let Some(&tie) = tie_of_row.get(&row) {
            feature.name = &drawing.ties[tie].id;
            feature.route = network.geography.ties[tie].clone();
            let control = Cell::Word(&drawing.ties[tie].control);
            feature.properties.push(("result_control", control));
        }
    };
    let mut features = Vec::new();
    let total_min = drawing.sections.iter().map(|it| it.saidi_min).sum();
    for (row, mut line) in rows(network, "sections", LayerKind::Lines) {
        if let Some(&section) = section_of_row.get(&row) {
            place_section(&mut line, section, network);
            (line.properties).extend(results::of_section(network, section, total_min));
        } else {
            place_tie(&mut line, row + MAX_ROWS);
            // With only one end known, it is still a line.
            if let [only] = line.route[..] {
                line.route.push(only);
            }
        }
        features.push(line);
    }
    for (row, mut tie) in rows(network, "ties", LayerKind::Ties) {
        place_tie(&mut tie, row);
        features.push(tie);
    }
    let load_points = results::LoadPoints::new(network);
    for (_, mut load) in rows(network, "loads", LayerKind::Loads) {
        load.name = load.text("node");
        load.route = network.point(load.name);
        load.properties.extend(load_points.at(load.name));
        features.push(load);
    }
    features.extend(sources(network));
    features
}

fn place_section<'a>(line: &mut Feature<'a>, section: usize, network: &Network<'a>) {
    let drawn = &network.drawing.sections[section];
    line.name = &drawn.id;
    line.section = Some(section);
    line.route = network.geography.sections[section].clone();
    if network.nodes.find(line.text("from")) == network.nodes.find(&drawn.node) {
        line.route.reverse();
    }
    // Layouts and routes know a section without an id by the name that it was given.
    if matches!(line.get("id"), Cell::Empty) {
        line.properties.retain(|(key, _)| *key != "id");
        line.properties.insert(0, ("id", Cell::Name(&drawn.id)));
    }
}

fn sources<'a>(network: &Network<'a>) -> Vec<Feature<'a>> {
    let mut seen = HashSet::new();
    let sections = network.drawing.sections.iter();
    let names = sections.filter_map(|section| section.source.as_deref());
    let source = |name| Feature {
        layer: LayerKind::Sources,
        name,
        route: network.point(name),
        properties: vec![("node", Cell::Name(name))],
        section: None,
    };
    names
        .filter(|name| seen.insert(*name))
        .map(source)
        .collect()
}

/// Each row of a table by its place there, as a feature that has no name or shape yet.
fn rows<'a>(network: &Network<'a>, key: &str, layer: LayerKind) -> Vec<(usize, Feature<'a>)> {
    let Some(table) = keyed(network, key, &|name| network.nodes.find(name).is_some()) else {
        return Vec::new();
    };
    let feature = |(row, values): (usize, Vec<Value<'a>>)| {
        let cells = values.into_iter().map(cell);
        let feature = Feature {
            layer,
            name: "",
            route: Vec::new(),
            properties: table.keys.iter().copied().zip(cells).collect(),
            section: None,
        };
        (row, feature)
    };
    table.rows.into_iter().map(feature).collect()
}

fn keyed<'a>(
    network: &Network<'a>,
    key: &str,
    is_name: &dyn Fn(&str) -> bool,
) -> Option<KeyedTable<'a>> {
    let (spec, table) = network.analysis.table(key).zip(network.study.table(key))?;
    KeyedTable::read(spec, table, is_name)
}

fn cell(value: Value) -> Cell {
    match value {
        Value::Name(name) => Cell::Name(name),
        Value::Number(number) => Cell::Number(number, Format::Plain),
        Value::Flag(flag) => Cell::Flag(flag),
        Value::Choice(word) => Cell::Word(word),
        // No table of a feeder has dates.
        Value::Empty | Value::Bad | Value::Date(_) => Cell::Empty,
    }
}

/// The settings and the tables that are not on the map, and the plane's unit if it is a plane.
pub fn stamp(network: &Network) -> serde_json::Value {
    let settings = network.study.settings.iter();
    let settings: Vec<_> = settings.map(|(key, value)| [key, value]).collect();
    let mut tables = vec![json!({"name": SETTINGS, "headers": ["key", "value"], "rows": settings})];
    let others = network.analysis.tables.iter();
    for spec in others.filter(|spec| !ON_THE_MAP.contains(&spec.key)) {
        if let Some(table) = keyed(network, spec.key, &|_| true) {
            let texts = |(_, row): &(usize, Vec<Value>)| -> Vec<String> {
                row.iter().map(|&value| plain(cell(value))).collect()
            };
            let rows: Vec<_> = table.rows.iter().map(texts).collect();
            tables.push(json!({"name": spec.key, "headers": table.keys, "rows": rows}));
        }
    }
    let plane = match network.geography.unit {
        Some(CoordinateUnit::Degrees) => None,
        Some(CoordinateUnit::Metres) => Some(Some(1.0)),
        Some(CoordinateUnit::Feet) => Some(Some(METRES_PER_FOOT)),
        None => Some(None),
    };
    json!({
        "plane": plane.map(|unit| json!({"metres_per_unit": unit})),
        "tables": tables,
    })
}
