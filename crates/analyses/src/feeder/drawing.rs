//! The feeder, with its results, as the diagram needs it.

use gridrel_core::drawing::{Drawing, DrawnFault, DrawnSection, DrawnTie, Restored};
use gridrel_core::msg;
use gridrel_core::text::Msg;
use gridrel_models::feeder::{Layout, Outage, Section, Zones};
use gridrel_sorting::Sorting;

use super::Shown;
use super::fault::ShownFault;
use super::network::Feeder;
use super::spec::{CONTROL_KEYS, DEVICE_KEYS, key_of, stage_key};
use super::ties::TieRow;
use crate::positions;

/// The sections and ties of a layout, with no results and no positions.
pub(super) fn outline(feeder: &Feeder, layout: &Layout, name: &str) -> Drawing {
    let network = &feeder.network;
    let section = |(index, section): (usize, &Section)| DrawnSection {
        id: feeder.id(index).into(),
        node: feeder.far_node(index).into(),
        parent: section.parent,
        source: section
            .parent
            .is_none()
            .then(|| feeder.nodes.get(feeder.order[index].supply).into()),
        table_index: feeder.record(index).table_index(),
        length_km: section.length_km,
        customers: section.load.customers,
        loaded: section.load != Default::default(),
        trunk: section.trunk,
        device: key_of(&DEVICE_KEYS, network.supply_device(layout, index)).into(),
        far_device: key_of(&DEVICE_KEYS, layout.sections[index].far_device).into(),
        indicator: layout.sections[index].indicator,
        candidate: feeder.candidates[index],
        ..DrawnSection::default()
    };
    let tie = |(index, tie): (usize, &TieRow)| DrawnTie {
        id: tie.id.to_string(),
        table_index: tie.table_index,
        sections: network.ties()[index].ends,
        control: key_of(&CONTROL_KEYS, layout.ties[index]).into(),
        stubs: [None; 2],
    };
    Drawing {
        layout: name.into(),
        sections: network.sections().iter().enumerate().map(section).collect(),
        ties: feeder.ties.iter().enumerate().map(tie).collect(),
        fault: None,
        is_editable: true,
        is_map: false,
    }
}

pub(super) fn draw(shown: &Shown, zones: &Zones, fault: Option<&ShownFault>) -> Drawing {
    let feeder = shown.feeder;
    let mut drawing = outline(feeder, shown.layout, shown.name);
    for (index, section) in drawing.sections.iter_mut().enumerate() {
        section.zone = zones.of_section[index];
        section.saidi_min = shown.as_saidi_min(shown.evaluation.faults[index].customer_hours);
    }
    drawing.fault = fault.map(|fault| drawn_fault(shown, fault.section, &fault.outages));
    let point = |node: usize| feeder.points.get(node).copied().flatten();
    let points: Vec<_> = feeder
        .order
        .iter()
        .map(|oriented| [point(oriented.supply), point(oriented.far)])
        .collect();
    if !positions::locate_in(&mut drawing, &points, feeder.coordinate_unit) {
        positions::arrange(&mut drawing);
    }
    drawing
}

/// Groups the outages by the stage that ends them.
fn drawn_fault(shown: &Shown, section: usize, outages: &[[Option<Outage>; 2]]) -> DrawnFault {
    let mut groups: Vec<(Outage, f64)> = Vec::new();
    for (&[on_line, at_node], section) in outages.iter().zip(shown.feeder.network.sections()) {
        for (outage, customers) in [(on_line, 0.0), (at_node, section.load.customers)] {
            match groups.iter_mut().find(|(known, _)| Some(*known) == outage) {
                Some((_, sum)) => *sum += customers,
                None => groups.extend(outage.map(|outage| (outage, customers))),
            }
        }
    }
    groups.order_by(|a, b| a.0.hours.total_cmp(&b.0.hours));
    let group_of =
        |outage: Option<Outage>| groups.iter().position(|(known, _)| Some(*known) == outage);
    let describe = |&(Outage { restored_by, hours }, customers): &(Outage, f64)| Restored {
        stage: restored_by as usize,
        text: msg!(
            "legend-restored",
            how = Msg::word(stage_key(restored_by)),
            hours = hours,
            count = customers as usize
        ),
    };
    DrawnFault {
        section,
        groups: groups.iter().map(describe).collect(),
        group_of: outages.iter().map(|both| both.map(group_of)).collect(),
    }
}
