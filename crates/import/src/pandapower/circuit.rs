//! From pandapower's tables to a network.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::text::Msg;
use serde::Deserialize;

use super::frames::{FrameRow, Net};
use super::unread::{KnownColumns, Unread};
use crate::network::{Branch, Circuit, Device, Kind, Load};

/// The kinds of branch that a switch can be on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Switched {
    Line,
    Transformer,
    ThreeWindingTransformer,
}

type ReadRow = fn(&mut CircuitBuilder, &FrameRow) -> Result<(), Msg>;

/// The tables that are read, each after those that it refers to.
const TABLES: [(&str, ReadRow); 13] = [
    ("bus", CircuitBuilder::read_bus),
    ("bus_geodata", CircuitBuilder::read_point),
    ("line", CircuitBuilder::read_line),
    ("impedance", CircuitBuilder::read_series_element),
    ("tcsc", CircuitBuilder::read_series_element),
    ("trafo", CircuitBuilder::read_transformer),
    ("trafo3w", CircuitBuilder::read_three_winding_transformer),
    ("switch", CircuitBuilder::read_switch),
    ("ext_grid", CircuitBuilder::read_source),
    ("gen", CircuitBuilder::read_generator),
    ("load", CircuitBuilder::read_load),
    ("asymmetric_load", CircuitBuilder::read_load_by_phase),
    ("motor", CircuitBuilder::read_motor),
];

struct CircuitBuilder {
    circuit: Circuit,
    /// By the bus's index: its node, and whether it is in service.
    buses: HashMap<i64, (usize, bool)>,
    /// By the switch table's `et` and `element`.
    branches: HashMap<(Switched, i64), Range<usize>>,
    unread: Unread,
    unknown_switch_types: BTreeSet<String>,
    line_count: usize,
    /// Converters from formats that have no lengths make every line 1 km long.
    lines_of_one_km: usize,
}

/// A row that is refused goes to the log, and the others are still read.
pub fn build(net: &Net, file: Msg, log: &mut Log) -> Result<Circuit, Msg> {
    let mut builder = CircuitBuilder {
        circuit: Circuit::new(file),
        buses: HashMap::new(),
        branches: HashMap::new(),
        unread: Unread::default(),
        unknown_switch_types: BTreeSet::new(),
        line_count: 0,
        lines_of_one_km: 0,
    };
    for (table, read_row) in TABLES {
        let known = KnownColumns::of(table);
        net.each(table, |row| {
            builder.unread.check_columns(row, &known);
            if let Err(why) = read_row(&mut builder, row) {
                log.error(Place::NOWHERE, why);
            }
        })?;
    }
    builder.unread.check_tables(net);
    Ok(builder.finish(log))
}

/// From the switch table's `type`. Relays add to "CB", as in "CB_DTOC".
fn device_of_type(name: &str) -> Option<Device> {
    let name = name.trim().to_lowercase();
    match name.split(['_', '-', ' ']).next()? {
        "cb" | "breaker" => Some(Device::Breaker),
        "fuse" => Some(Device::Fuse),
        "recloser" => Some(Device::Recloser),
        "" | "ls" | "lbs" | "ds" => Some(Device::Switch),
        _ => None,
    }
}

impl CircuitBuilder {
    fn bus(&self, row: &FrameRow, column: &str) -> Result<(usize, bool), Msg> {
        self.buses
            .get(&(row.number(column)? as i64))
            .copied()
            .ok_or_else(|| row.bad_cell(column))
    }

    fn read_bus(&mut self, bus: &FrameRow) -> Result<(), Msg> {
        #[derive(Deserialize)]
        struct Geo {
            coordinates: [f64; 2],
        }
        let node = self.circuit.new_node(&bus.name());
        let geo = bus
            .get::<String>("geo")
            .and_then(|text| serde_json::from_str::<Geo>(&text).ok())
            .or(bus.get("geo"));
        self.circuit.nodes[node].point = geo.map(|geo| geo.coordinates);
        self.circuit.nodes[node].kv = bus.get("vn_kv");
        self.buses.insert(bus.index, (node, bus.flag("in_service")));
        Ok(())
    }

    fn read_point(&mut self, row: &FrameRow) -> Result<(), Msg> {
        if let (Some(&(node, _)), Some(x), Some(y)) =
            (self.buses.get(&row.index), row.get("x"), row.get("y"))
        {
            self.circuit.nodes[node].point = Some([x, y]);
        }
        Ok(())
    }

    /// Joins the buses in `columns`. Returns the branches that it made.
    fn connect(
        &mut self,
        row: &FrameRow,
        kind: Kind,
        columns: &[&str],
    ) -> Result<Range<usize>, Msg> {
        let mut ends = Vec::new();
        for column in columns {
            let (node, is_in_service) = self.bus(row, column)?;
            ends.push((node, !is_in_service || !row.flag("in_service")));
        }
        let branch = Branch {
            id: row.name(),
            kind,
            may_transform: kind == Kind::Equipment,
            ..Branch::default()
        };
        let first = self.circuit.branches.len();
        self.circuit.connect(branch, &ends);
        Ok(first..self.circuit.branches.len())
    }

    /// A row with `parallel` is so many lines, and has the length of them all.
    fn read_line(&mut self, line: &FrameRow) -> Result<(), Msg> {
        let made = self.connect(line, Kind::Line, &["from_bus", "to_bus"])?;
        self.branches
            .insert((Switched::Line, line.index), made.clone());
        let length_km = line.number("length_km")?;
        let count = line.number_or("parallel", 1.0)?;
        if count < 1.0 {
            return Err(line.bad_cell("parallel"));
        }
        let branch = &mut self.circuit.branches[made.start];
        branch.length_km = length_km * count;
        branch.line_type = line.get("std_type");
        let derating = line.get("df").unwrap_or(1.0);
        let rated_ka: Option<f64> = line.get("max_i_ka");
        branch.rated_a = rated_ka.map(|ka| 1e3 * ka * derating * count);
        self.line_count += 1;
        self.lines_of_one_km += usize::from(length_km == 1.0);
        Ok(())
    }

    fn read_series_element(&mut self, row: &FrameRow) -> Result<(), Msg> {
        self.connect(row, Kind::Equipment, &["from_bus", "to_bus"])?;
        Ok(())
    }

    fn read_transformer(&mut self, row: &FrameRow) -> Result<(), Msg> {
        let made = self.connect(row, Kind::Equipment, &["hv_bus", "lv_bus"])?;
        self.branches
            .insert((Switched::Transformer, row.index), made);
        Ok(())
    }

    fn read_three_winding_transformer(&mut self, row: &FrameRow) -> Result<(), Msg> {
        let made = self.connect(row, Kind::Equipment, &["hv_bus", "mv_bus", "lv_bus"])?;
        let key = (Switched::ThreeWindingTransformer, row.index);
        self.branches.insert(key, made);
        Ok(())
    }

    fn read_switch(&mut self, switch: &FrameRow) -> Result<(), Msg> {
        let type_name = switch.get::<String>("type").unwrap_or_default();
        let device = device_of_type(&type_name).unwrap_or_else(|| {
            self.unknown_switch_types.insert(type_name);
            Device::Switch
        });
        let is_open = !switch.flag("closed");
        let switched = match switch.get::<String>("et").as_deref() {
            Some("l") => Switched::Line,
            Some("t") => Switched::Transformer,
            Some("t3") => Switched::ThreeWindingTransformer,
            Some("b") => {
                let made = self.connect(switch, Kind::Switch, &["bus", "element"])?;
                let branch = &mut self.circuit.branches[made.start];
                branch.head_device = Some(device);
                branch.open[0] |= is_open;
                return Ok(());
            }
            _ => return Err(switch.bad_cell("et")),
        };
        let (node, _) = self.bus(switch, "bus")?;
        let made = self
            .branches
            .get(&(switched, switch.number("element")? as i64))
            .ok_or_else(|| switch.bad_cell("element"))?;
        for branch in &mut self.circuit.branches[made.clone()] {
            if let Some(end) = branch.ends.iter().position(|&end| end == node) {
                branch.open[end] |= is_open;
                branch.devices[end] = branch.devices[end].max(Some(device));
                return Ok(());
            }
        }
        Err(switch.bad_cell("bus"))
    }

    /// The node of something that stands at one bus; `None` if it or its bus is out of service.
    fn node_in_service(&mut self, row: &FrameRow) -> Result<Option<usize>, Msg> {
        if row.flag("in_service")
            && let (node, true) = self.bus(row, "bus")?
        {
            return Ok(Some(node));
        }
        let kind = format!("{}, in_service=False", row.table);
        *self.unread.skipped.entry(kind).or_default() += 1;
        Ok(None)
    }

    fn read_source(&mut self, row: &FrameRow) -> Result<(), Msg> {
        if let Some(node) = self.node_in_service(row)? {
            self.circuit.add_source(node);
        }
        Ok(())
    }

    /// Only a slack generator is a source.
    fn read_generator(&mut self, row: &FrameRow) -> Result<(), Msg> {
        if row.get("slack") == Some(true) {
            return self.read_source(row);
        }
        if self.node_in_service(row)?.is_some() {
            *self.unread.doubtful.entry(row.table.into()).or_default() += 1;
        }
        Ok(())
    }

    /// Old files have `p_kw`.
    fn read_load(&mut self, row: &FrameRow) -> Result<(), Msg> {
        self.add_load(row, || match row.get("p_kw") {
            Some(kw) => Ok(kw),
            None => Ok(1e3 * row.number("p_mw")?),
        })
    }

    fn read_load_by_phase(&mut self, row: &FrameRow) -> Result<(), Msg> {
        self.add_load(row, || {
            Ok(1e3 * (row.number("p_a_mw")? + row.number("p_b_mw")? + row.number("p_c_mw")?))
        })
    }

    /// It draws its shaft power, times its loading, over its efficiency.
    fn read_motor(&mut self, row: &FrameRow) -> Result<(), Msg> {
        self.add_load(row, || {
            let efficiency = row.number_or("efficiency_percent", 100.0)?;
            if efficiency <= 0.0 {
                return Err(row.bad_cell("efficiency_percent"));
            }
            let loading = row.number_or("loading_percent", 100.0)?;
            Ok(1e3 * row.number("pn_mech_mw")? * loading / efficiency)
        })
    }

    fn add_load(&mut self, row: &FrameRow, kw: impl Fn() -> Result<f64, Msg>) -> Result<(), Msg> {
        let Some(node) = self.node_in_service(row)? else {
            return Ok(());
        };
        let mut customers = None;
        for column in ["customers", "n_customers", "numcust"] {
            customers = customers.or(row.optional_number(column)?);
        }
        self.circuit.loads.push(Load {
            node,
            kw: kw()? * row.number_or("scaling", 1.0)?,
            customers,
        });
        Ok(())
    }

    fn finish(self, log: &mut Log) -> Circuit {
        self.unread.add_to(log);
        if !self.unknown_switch_types.is_empty() {
            let names = Msg::names(self.unknown_switch_types);
            log.warn(
                Place::NOWHERE,
                msg!("pandapower-switch-types", names = names),
            );
        }
        if self.lines_of_one_km >= 2 && 2 * self.lines_of_one_km > self.line_count {
            let message = msg!(
                "pandapower-placeholder-lengths",
                count = self.lines_of_one_km,
                total = self.line_count
            );
            log.warn(Place::NOWHERE, message);
        }
        self.circuit
    }
}
