//! Writes a network as the feeder's tables, and fills in what it lacks.

use std::collections::{BTreeMap, HashSet};

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::table::{MAX_ROWS, Row, Table};
use gridrel_core::text::spelling::fold;

use super::radial::{Radial, Tie};
use super::summary::summarise;
use super::{Circuit, Device, NetworkTables, laterals, ratings};
use crate::{Guesses, Imported, NetworkOptions};

/// Twelve digits: more than any network is known to, and few enough to hide the rounding errors of
/// converting its units.
pub fn number(value: f64) -> String {
    if value.fract() == 0.0 {
        return value.to_string();
    }
    let rounded: f64 = format!("{value:.11e}").parse().unwrap_or(value);
    rounded.to_string()
}

/// The table without those of its columns that are empty throughout.
fn table<const N: usize>(name: &str, headers: [&str; N], rows: Vec<[String; N]>) -> Table {
    let kept: Vec<usize> = (0..N)
        .filter(|&column| rows.iter().any(|row| !row[column].is_empty()))
        .collect();
    let rows = rows
        .iter()
        .map(|row| Row::new(kept.iter().map(|&column| &row[column])))
        .collect();
    Table {
        rows,
        ..Table::new(name, kept.iter().map(|&column| headers[column]))
    }
}

pub fn fill(
    radial: &Radial,
    specs: &NetworkTables,
    options: NetworkOptions,
    imported: &mut Imported,
    log: &mut Log,
) {
    let Radial {
        circuit,
        sections,
        ties,
    } = radial;
    if sections.len().max(circuit.nodes.len()).max(ties.len()) > MAX_ROWS {
        let why = msg!(
            "too-many-rows",
            file = circuit.file.clone(),
            most = MAX_ROWS
        );
        log.error(Place::NOWHERE, why);
        return;
    }
    let laterals = laterals::find(radial);
    let lateral_count = laterals.iter().filter(|&&is_lateral| is_lateral).count();
    let mut ids = UniqueIds::default();
    let tables = [
        section_table(specs.sections.key, radial, &laterals, options, &mut ids),
        load_table(specs.loads.key, circuit, options),
        tie_table(specs.ties.key, radial, &mut ids),
        coordinate_table(specs.coordinates.key, radial),
    ];
    for table in tables {
        if !table.rows.is_empty() {
            imported.study.put_table(table.into());
        }
    }
    let sources: Vec<String> = circuit
        .sources
        .iter()
        .map(|&source| node_name(circuit, source))
        .collect();
    imported.study.set(specs.sources.key, &sources.join(", "));
    imported.guesses = Guesses {
        may_weigh_customers: circuit.loads.iter().any(|load| load.customers.is_none()),
        may_fuse_laterals: lateral_count > 0,
    };
    if !sources.is_empty() {
        summarise(radial, options, lateral_count, log);
    }
}

/// The ids of sections and ties so far.
#[derive(Default)]
struct UniqueIds(HashSet<String>);

impl UniqueIds {
    /// The id, with a number after it if it is taken.
    fn claim(&mut self, id: &str) -> String {
        if self.0.insert(fold(id)) {
            return id.into();
        }
        let numbered = format!("{id} #{}", self.0.len());
        self.0.insert(fold(&numbered));
        numbered
    }
}

fn node_name(circuit: &Circuit, node: usize) -> String {
    circuit.nodes[node].name.clone()
}

fn section_table(
    name: &str,
    radial: &Radial,
    laterals: &[bool],
    options: NetworkOptions,
    ids: &mut UniqueIds,
) -> Table {
    let device_cell = |device: Option<Device>| device.map_or("", Device::key).to_string();
    let number_cell = |value: Option<f64>| value.map(number).unwrap_or_default();
    let mut rows = Vec::new();
    for (section, &is_lateral) in radial.sections.iter().zip(laterals) {
        let [mut device, far_device] = section.devices;
        if is_lateral && options.fuse_laterals {
            device = Some(Device::Fuse);
        }
        let (per_100km_year, per_year) = match section.failures_per_year {
            Some(failures) if section.length_km > 0.0 => {
                (Some(100.0 * failures / section.length_km), None)
            }
            failures => (None, failures),
        };
        let line_type = section.line_type.as_ref();
        let line_type = line_type.filter(|_| section.length_km > 0.0);
        rows.push([
            ids.claim(&section.id),
            node_name(&radial.circuit, section.ends[0]),
            node_name(&radial.circuit, section.ends[1]),
            number(section.length_km),
            device_cell(device),
            device_cell(far_device),
            number_cell(per_100km_year),
            number_cell(per_year),
            number_cell(section.repair_h),
            line_type.cloned().unwrap_or_default(),
        ]);
    }
    let headers = [
        "id",
        "from",
        "to",
        "length_km",
        "device",
        "far_device",
        "failures_per_100km_year",
        "failures_per_year",
        "repair_h",
        "type",
    ];
    table(name, headers, rows)
}

/// A row for each node that has loads.
fn load_table(name: &str, circuit: &Circuit, options: NetworkOptions) -> Table {
    let mut by_node: BTreeMap<usize, (f64, f64)> = BTreeMap::new();
    for load in &circuit.loads {
        let guess = if options.customers_by_load {
            load.kw.round().max(1.0)
        } else {
            1.0
        };
        let (customers, kw) = by_node.entry(load.node).or_default();
        *customers += load.customers.unwrap_or(guess);
        *kw += load.kw;
    }
    let rows = by_node
        .into_iter()
        .map(|(node, (customers, kw))| [node_name(circuit, node), number(customers), number(kw)]);
    table(name, ["node", "customers", "load_kw"], rows.collect())
}

fn tie_table(name: &str, radial: &Radial, ids: &mut UniqueIds) -> Table {
    let mut rows = Vec::new();
    for (tie, suggested_kw) in radial.ties.iter().zip(ratings::suggested_kw(radial)) {
        let Tie {
            branch: tie,
            leads_outside,
        } = tie;
        let to = if *leads_outside {
            String::new()
        } else {
            node_name(&radial.circuit, tie.ends[1])
        };
        rows.push([
            ids.claim(&tie.id),
            node_name(&radial.circuit, tie.ends[0]),
            to,
            "manual".into(),
            suggested_kw.map(number).unwrap_or_default(),
        ]);
    }
    let headers = ["id", "from", "to", "control", "suggested_limit_kw"];
    table(name, headers, rows)
}

fn coordinate_table(name: &str, radial: &Radial) -> Table {
    let circuit = &radial.circuit;
    let far_nodes = radial.sections.iter().map(|section| section.ends[1]);
    let mut rows = Vec::new();
    for node in circuit.sources.iter().copied().chain(far_nodes) {
        if let Some([x, y]) = circuit.nodes[node].point {
            rows.push([node_name(circuit, node), number(x), number(y)]);
        }
    }
    table(name, ["node", "x", "y"], rows)
}
