//! Joins the branches that run side by side between two nodes, often one to a phase.
//!
//! A fault on any of them is a fault of the whole, so their lengths and their faults add up. A row
//! of the table either has its own rate and repair time or takes the settings'. Branches that
//! differ in that are therefore put one after another, which gives the same sums.

use std::collections::HashMap;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::edit::same_name;
use gridrel_core::msg;
use gridrel_core::text::Msg;

use super::{Branch, Circuit, Device, Kind};

/// A section of more types than this gets none.
const MAX_JOINT_TYPES: usize = 4;

/// `sections` are directed, so those side by side have the same ends in the same order.
pub fn merge(sections: Vec<Branch>, circuit: &mut Circuit, log: &mut Log) -> Vec<Branch> {
    let mut groups: Vec<Vec<Branch>> = Vec::new();
    let mut places = HashMap::new();
    let mut lines = Vec::new();
    let mut unevenly_protected = Vec::new();
    for mut section in sections {
        let place = *places.entry(section.ends).or_insert(groups.len());
        let Some(group) = groups.get_mut(place) else {
            groups.push(vec![section]);
            continue;
        };
        if section.kind != Kind::Equipment {
            lines.push(section.id.clone());
        }
        if is_protected(&group[0]) != is_protected(&section) {
            unevenly_protected.push(section.id.clone());
        }
        // How they share the current is not known.
        group[0].rated_a = None;
        section.rated_a = None;
        for end in 0..2 {
            group[0].devices[end] = group[0].devices[end].max(section.devices[end]);
        }
        match group.iter_mut().find(|part| can_share_row(part, &section)) {
            Some(part) => absorb(part, &section),
            None => group.push(section),
        }
    }
    if !lines.is_empty() {
        let message = msg!("network-parallel", names = Msg::names(lines));
        log.note(Place::NOWHERE, message);
    }
    if !unevenly_protected.is_empty() {
        let names = Msg::names(unevenly_protected);
        log.warn(
            Place::NOWHERE,
            msg!("network-parallel-devices", names = names),
        );
    }
    for group in &mut groups {
        put_in_series(group, circuit);
    }
    groups.into_iter().flatten().collect()
}

fn is_protected(section: &Branch) -> bool {
    section.devices[0].is_some_and(Device::is_protective)
}

/// It has no length, and never fails.
fn is_inert(branch: &Branch) -> bool {
    branch.length_km == 0.0 && branch.failures_per_year.unwrap_or(0.0) == 0.0
}

fn can_share_row(first: &Branch, second: &Branch) -> bool {
    let own_data = |it: &Branch| [it.failures_per_year.is_some(), it.repair_h.is_some()];
    own_data(first) == own_data(second) || is_inert(first) || is_inert(second)
}

/// The repair time of the sum is the mean over its faults.
fn absorb(sum: &mut Branch, other: &Branch) {
    if is_inert(other) {
        return;
    }
    if is_inert(sum) {
        sum.kind = other.kind;
        sum.failures_per_year = other.failures_per_year;
        sum.repair_h = other.repair_h;
        sum.line_type.clone_from(&other.line_type);
    } else {
        sum.line_type = joint_type(sum.line_type.take(), other.line_type.as_deref());
        // Where both have the default rate, their faults are in proportion to their lengths.
        let own = sum.failures_per_year.unwrap_or(sum.length_km);
        let added = other.failures_per_year.unwrap_or(other.length_km);
        if let (Some(own_h), Some(added_h)) = (sum.repair_h, other.repair_h)
            && own + added > 0.0
        {
            sum.repair_h = Some((own * own_h + added * added_h) / (own + added));
        }
        sum.failures_per_year = sum.failures_per_year.map(|_| own + added);
    }
    sum.length_km += other.length_km;
}

/// Lines of different types make a type of their own, such as "a + b".
fn joint_type(sum: Option<String>, added: Option<&str>) -> Option<String> {
    let sum = sum?;
    let added = added?;
    if sum.split(" + ").any(|name| same_name(name, added)) {
        return Some(sum);
    }
    (sum.matches(" + ").count() + 1 < MAX_JOINT_TYPES).then(|| format!("{sum} + {added}"))
}

/// The first part has the devices of all. Its far device moves to the end of the last.
fn put_in_series(parts: &mut [Branch], circuit: &mut Circuit) {
    for place in 1..parts.len() {
        let far_end = parts[place].ends[1];
        let joint = circuit.new_node_at(&format!("{} start", parts[place].id), far_end);
        parts[place - 1].ends[1] = joint;
        parts[place].ends[0] = joint;
        parts[place].devices = [None, parts[place - 1].devices[1].take()];
    }
}
