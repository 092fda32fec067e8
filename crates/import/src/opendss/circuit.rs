//! From a script's elements to a network.

use std::collections::BTreeMap;
use std::ops::Range;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::text::Msg;

use super::buses::{APART, Buses};
use super::conductor::Conductor;
use super::control::Control;
use super::demand::Demand;
use super::element::{Details, Element};
use super::language::{CLASSES, Class};
use super::model::Model;
use super::remarks::{Remark, Remarks};
use crate::network::{Branch, Circuit, Device, Kind, Load, note_skipped, warn_of_unread};

pub struct Built {
    pub circuit: Circuit,
    /// Some line has a length for which the script gives no unit.
    pub has_lengths_without_unit: bool,
}

/// `user_unit_km` is for the lengths that have no unit in the script.
pub fn build(
    model: &Model,
    master: Msg,
    user_unit_km: Option<f64>,
    remarks: Remarks,
    log: &mut Log,
) -> Built {
    let mut builder = CircuitBuilder {
        model,
        buses: Buses::of(&model.elements),
        user_unit_km,
        circuit: Circuit::new(master),
        branches_of: vec![0..0; model.elements.len()],
        remarks,
        skipped: model.skipped.clone(),
        has_lengths_without_unit: false,
    };
    let mut refuse = |element: &Element, why| log.error(Place::NOWHERE, element.origin.locate(why));
    for (index, element) in model.elements.iter().enumerate() {
        let first = builder.circuit.branches.len();
        if let Err(why) = builder.add_element(element) {
            refuse(element, why);
        }
        builder.branches_of[index] = first..builder.circuit.branches.len();
    }
    for element in &model.elements {
        if let Details::Control(control) = &element.details
            && let Err(why) = builder.attach(element, control)
        {
            refuse(element, why);
        }
    }
    builder.open_dead_ends();
    builder.finish(log)
}

struct CircuitBuilder<'a> {
    model: &'a Model,
    buses: Buses,
    user_unit_km: Option<f64>,
    circuit: Circuit,
    /// For each element, the branches that were made of it.
    branches_of: Vec<Range<usize>>,
    remarks: Remarks,
    skipped: BTreeMap<String, usize>,
    has_lengths_without_unit: bool,
}

impl CircuitBuilder<'_> {
    fn add_element(&mut self, element: &Element) -> Result<(), Msg> {
        if element.is_partly_open() && !element.is_disabled {
            self.remarks.add(Remark::PartlyOpen, &element.full_name());
        }
        match (element.class, &element.details) {
            (Class::Load | Class::Vsource, _) if element.is_disabled || element.is_open(0) => {
                self.remarks.add(Remark::Disabled, &element.name);
            }
            (Class::Vsource, _) => {
                let node = self.node_named(element.bus(0).unwrap_or("sourcebus"));
                self.note_voltage(node, element.kv(0));
                self.circuit.add_source(node);
            }
            (_, Details::Load(demand)) => {
                let load = Load {
                    node: self.node_at(element, 0)?,
                    kw: self.mean_kw(&element.name, demand),
                    customers: demand.customers,
                };
                self.circuit.loads.push(load);
            }
            (Class::Reactor | Class::Capacitor, _) if is_shunt(element) => {
                *self.skipped.entry(element.class.name().into()).or_default() += 1;
            }
            (class, Details::Conductor(conductor)) if class.is_branch() => {
                self.add_branches(element, conductor)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn node_named(&mut self, name: &str) -> usize {
        let count = self.circuit.nodes.len();
        let node = self.circuit.node(name);
        if node == count {
            let bus = name.trim_end_matches(APART).to_lowercase();
            self.circuit.nodes[node].point = self.model.points.get(&bus).copied();
        }
        node
    }

    fn note_voltage(&mut self, node: usize, kv: Option<f64>) {
        let known = &mut self.circuit.nodes[node].kv;
        *known = known.or(kv);
    }

    fn node_at(&mut self, element: &Element, terminal: usize) -> Result<usize, Msg> {
        match self.buses.name_at(&element.terminals[terminal]) {
            Some(name) => Ok(self.node_named(&name)),
            None => Err(msg!("dss-no-bus", name = element.full_name())),
        }
    }

    /// A shape in actual kilowatts replaces the load's own size, and is not scaled.
    fn mean_kw(&mut self, name: &str, demand: &Demand) -> f64 {
        if demand.is_weighted {
            self.remarks.add(Remark::Weighted, name);
        }
        let shapes = demand.shapes.iter().flatten();
        let mut shapes = shapes.filter_map(|&index| match &self.model.elements[index].details {
            Details::Shape(shape) => Some(shape),
            _ => None,
        });
        match shapes.find(|shape| shape.is_actual).map(|it| it.mean_kw) {
            Some(Some(kw)) => {
                self.remarks.add(Remark::ActualShape, name);
                return kw;
            }
            Some(None) => self.remarks.add(Remark::UnreadShape, name),
            None if demand.shapes != [None; 3] => self.remarks.add(Remark::RelativeShape, name),
            None => {}
        }
        if !demand.has_size {
            self.remarks.add(Remark::WithoutSize, name);
        }
        let factor = self.model.scaling.factor(demand);
        if factor != 1.0 {
            self.remarks.add(Remark::Scaled, name);
        }
        demand.kw * factor
    }

    /// Windings at one bus, like the halves of a centre-tapped secondary, are one end.
    fn add_branches(&mut self, element: &Element, conductor: &Conductor) -> Result<(), Msg> {
        let mut ends: Vec<(usize, bool)> = Vec::new();
        for terminal in 0..element.terminals.len() {
            if terminal >= 2 && element.bus(terminal).is_none() {
                continue;
            }
            let node = self.node_at(element, terminal)?;
            self.note_voltage(node, element.kv(terminal));
            let is_open = element.is_disabled || element.is_open(terminal);
            match ends.iter_mut().find(|end| end.0 == node) {
                Some(end) if terminal >= 2 => end.1 |= is_open,
                _ => ends.push((node, is_open)),
            }
        }
        let branch = self.branch_without_ends(element, conductor);
        self.circuit.connect(branch, &ends);
        Ok(())
    }

    fn branch_without_ends(&mut self, element: &Element, conductor: &Conductor) -> Branch {
        if conductor.is_partly_rated() {
            self.remarks.add(Remark::PartlyRated, &element.name);
        }
        let mut branch = Branch {
            failures_per_year: conductor.failures_per_year(element.class),
            repair_h: conductor.repair_h,
            ..Branch::default()
        };
        if element.class != Class::Line {
            branch.id = element.full_name();
            branch.kind = Kind::Equipment;
            branch.may_transform = element.class.has_windings() && !conductor.keeps_voltage();
            return branch;
        }
        branch.id = element.name.clone();
        branch.line_type.clone_from(&conductor.line_type);
        branch.rated_a = conductor.rated_a.filter(|_| element.phases == 3);
        if conductor.is_switch {
            branch.kind = Kind::Switch;
            branch.head_device = Some(Device::Switch);
        }
        let code = conductor.line_code;
        let code = code.and_then(|index| self.model.elements[index].conductor());
        if conductor.fault_rate.is_none() && code.is_some_and(|code| code.fault_rate.is_some()) {
            self.remarks.add(Remark::RatedByCode, &element.name);
        }
        let code_unit_km = code.and_then(|code| code.unit_km);
        branch.length_km = self.length_km(&element.name, conductor, code_unit_km);
        branch
    }

    /// 0 if the line has no real length, or none that is known.
    fn length_km(&mut self, name: &str, line: &Conductor, code_unit_km: Option<f64>) -> f64 {
        let (remark, length_km) = match (line.length, line.unit_km, code_unit_km) {
            _ if line.is_connection() => (Remark::Connection, 0.0),
            (None, ..) => (Remark::WithoutUnit, 0.0),
            (Some(length), Some(unit_km), _) => return length * unit_km,
            (Some(length), None, Some(unit_km)) => (Remark::UnitOfCode, length * unit_km),
            (Some(length), None, None) => {
                self.has_lengths_without_unit = true;
                match self.user_unit_km {
                    Some(unit_km) => (Remark::UnitOfUser, length * unit_km),
                    None => (Remark::WithoutUnit, 0.0),
                }
            }
        };
        self.remarks.add(remark, name);
        length_km
    }

    /// As in OpenDSS's RelCalc, a device protects the whole of the element that it switches.
    fn attach(&mut self, element: &Element, control: &Control) -> Result<(), Msg> {
        if element.is_disabled {
            self.remarks
                .add(Remark::DisabledDevice, &element.full_name());
            return Ok(());
        }
        let Some(target) = self.model.find_full(&control.target) else {
            let class = control.target.split('.').next().unwrap_or("");
            if Class::named(class).is_none() && CLASSES.named(class).is_some() {
                return Ok(());
            }
            return Err(msg!(
                "dss-unattached",
                name = element.full_name(),
                target = &*control.target
            ));
        };
        let switched = &self.model.elements[target];
        if control.is_said_open && !switched.is_open_anywhere() && !switched.is_disabled {
            self.remarks.add(Remark::LeftClosed, &element.full_name());
        }
        let device = match element.class {
            Class::Relay => Device::Breaker,
            Class::Recloser => Device::Recloser,
            Class::Fuse => Device::Fuse,
            _ => Device::Switch,
        };
        let branches = &mut self.circuit.branches[self.branches_of[target].clone()];
        if branches.len() == 1 && control.terminal > 0 && device != Device::Switch {
            self.remarks.add(Remark::AtFarTerminal, &element.name);
        }
        // A transformer with three ends has a branch for each.
        let place = control.terminal.min(branches.len().saturating_sub(1));
        if let Some(branch) = branches.get_mut(place) {
            branch.head_device = branch.head_device.max(Some(device));
        }
        Ok(())
    }

    /// A branch to a dead end `300_OPEN` or `300.4.5.6`, where there is a bus `300`, is open there.
    fn open_dead_ends(&mut self) {
        let circuit = &mut self.circuit;
        let mut uses = vec![0; circuit.nodes.len()];
        let branch_ends = circuit.branches.iter().flat_map(|branch| branch.ends);
        let loads = circuit.loads.iter().map(|load| load.node);
        for node in branch_ends.chain(loads).chain(circuit.sources.clone()) {
            uses[node] += 1;
        }
        for index in 0..circuit.branches.len() {
            for end in 0..2 {
                let node = circuit.branches[index].ends[end];
                if uses[node] != 1 {
                    continue;
                }
                let name = circuit.nodes[node].name.to_lowercase();
                for (suffix, remark) in
                    [("_open", Remark::OpenByName), (APART, Remark::OpenByNodes)]
                {
                    if let Some(bus) = name.strip_suffix(suffix).and_then(|it| circuit.find(it)) {
                        let branch = &mut circuit.branches[index];
                        branch.ends[end] = bus;
                        branch.open[end] = true;
                        self.remarks.add(remark, &branch.id);
                    }
                }
            }
        }
    }

    /// Where no line has a known length or faults of its own, the result would be no faults at all.
    fn refuse_without_lengths(&mut self, log: &mut Log) {
        let can_fail = |line: &Branch| {
            line.length_km > 0.0 || line.failures_per_year.is_some_and(|rate| rate > 0.0)
        };
        let branches = self.circuit.branches.iter();
        if branches.filter(|it| it.kind == Kind::Line).any(can_fail) {
            return;
        }
        if let Some(lines) = self.remarks.take(Remark::WithoutUnit) {
            let names = Msg::list(lines);
            let why = if self.has_lengths_without_unit {
                msg!("dss-no-units", names = names)
            } else {
                msg!("dss-no-lengths", names = names)
            };
            log.error(Place::NOWHERE, self.circuit.locate(why));
        }
    }

    fn finish(mut self, log: &mut Log) -> Built {
        self.refuse_without_lengths(log);
        self.remarks.add_to(log);
        note_skipped(&self.skipped, log);
        warn_of_unread(&self.model.unread, log);
        Built {
            circuit: self.circuit,
            has_lengths_without_unit: self.has_lengths_without_unit,
        }
    }
}

/// Whether it is connected to one bus only.
fn is_shunt(element: &Element) -> bool {
    match (element.bus(0), element.bus(1)) {
        (_, None) => true,
        (Some(first), Some(second)) => first.eq_ignore_ascii_case(second),
        (None, Some(_)) => false,
    }
}
