//! The `layouts` table: each layout as a list of changes to the tables as given.

use std::collections::{HashMap, HashSet};

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Record, Settings};
use gridrel_core::msg;
use gridrel_core::report::View;
use gridrel_core::text::Family;
use gridrel_core::text::spelling::fold;
use gridrel_models::feeder::{Control, Device, Layout};

use super::spec::*;
use super::ties::TieRow;
use super::types::Types;
use crate::labels::name_or_word;

/// Each layout costs a whole evaluation of the feeder.
const MAX_LAYOUTS: usize = 500;

#[derive(Clone, Copy, PartialEq)]
enum Change {
    Device(Device),
    Indicator(bool),
    Control(Option<Control>),
    /// As the type with this place among the study's types.
    Rebuild(usize),
}

pub struct Layouts<'a> {
    /// The first is [`BASE`].
    pub names: Names<'a>,
    /// For each layout, the edge or tie that each change is made to.
    changes: Vec<Vec<(usize, Change)>>,
}

impl<'a> Layouts<'a> {
    pub fn read(
        input: &'a Input<'a>,
        sections: &Names,
        ties: &[TieRow],
        types: &Types,
        log: &mut Log,
    ) -> Self {
        let mut layouts = Self {
            names: Names::default(),
            changes: vec![Vec::new()],
        };
        layouts.names.add(BASE);
        let mut ties_named: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, tie) in ties.iter().enumerate() {
            ties_named.entry(fold(&tie.id)).or_default().push(index);
        }
        let mut earlier = HashMap::new();
        for record in input.records(&LAYOUTS) {
            let Some(name) = record.name(&LAYOUT) else {
                continue;
            };
            let (layout, is_new) = layouts.names.add(name);
            layouts.changes.resize(layouts.names.len(), Vec::new());
            if is_new && layout == MAX_LAYOUTS {
                log.error(
                    record.place(&LAYOUT),
                    msg!("too-many-layouts", most = MAX_LAYOUTS),
                );
            }
            let Some((target, change)) = read_change(record, sections, &ties_named, types, log)
            else {
                continue;
            };
            let (first_change, first_row) = *earlier
                .entry((layout, target, std::mem::discriminant(&change)))
                .or_insert((change, record.row_number()));
            if layout == 0 {
                log.error(record.place(&LAYOUT), msg!("base-is-reserved"));
            } else if first_change != change {
                let message = msg!("conflicting-change", row = first_row.to_string());
                log.error(record.place(&CHANGE), message);
            }
            layouts.changes[layout].push((target, change));
        }
        layouts
    }

    pub fn chosen(&self, settings: &Settings, log: &mut Log) -> Option<usize> {
        self.names.require(
            settings.name(&SHOWN_LAYOUT)?,
            "layout",
            || Place::setting(SHOWN_LAYOUT.key),
            log,
        )
    }

    /// The control that chooses which layout is shown.
    pub fn view(&self, current: &str) -> View {
        let option = |name: &str| (name.into(), name_or_word(name, BASE));
        View {
            setting: SHOWN_LAYOUT.key.into(),
            current: current.into(),
            options: self.names.iter().map(option).collect(),
        }
    }

    /// The edges on which the layout's own rows put a device, or take one away.
    pub fn refitted_edges(&self, index: usize) -> impl Iterator<Item = usize> {
        let changes = self.changes[index].iter();
        changes.filter_map(|&(edge, change)| matches!(change, Change::Device(_)).then_some(edge))
    }

    /// The edges that the layout rebuilds, each with its new type.
    pub fn rebuilt_edges(&self, index: usize) -> impl Iterator<Item = (usize, usize)> {
        self.changes[index]
            .iter()
            .filter_map(|&(edge, change)| match change {
                Change::Rebuild(line_type) => Some((edge, line_type)),
                _ => None,
            })
    }

    /// The ties to which some layout gives a control.
    pub fn built_ties(&self) -> HashSet<usize> {
        let changes = self.changes.iter().flatten();
        let built = changes.filter(|(_, change)| matches!(change, Change::Control(Some(_))));
        built.map(|&(tie, _)| tie).collect()
    }

    /// The devices of a layout.
    pub fn apply(&self, index: usize, mut layout: Layout, section_of_edge: &[usize]) -> Layout {
        for &(target, change) in &self.changes[index] {
            match change {
                Change::Device(device) => layout.sections[section_of_edge[target]].device = device,
                Change::Indicator(fitted) => {
                    layout.sections[section_of_edge[target]].indicator = fitted
                }
                Change::Control(control) => layout.ties[target] = control,
                Change::Rebuild(_) => {}
            }
        }
        layout
    }
}

/// `None` also for a row that only names a layout.
fn read_change(
    record: Record,
    sections: &Names,
    ties: &HashMap<String, Vec<usize>>,
    types: &Types,
    log: &mut Log,
) -> Option<(usize, Change)> {
    for (field, other) in [(&ELEMENT, &CHANGE), (&CHANGE, &ELEMENT)] {
        if !record.is_filled(field) && record.is_filled(other) {
            log.error(
                record.place(field),
                msg!("empty-cell", key = Family::Field.named(field.key)),
            );
        }
    }
    let element = record.name(&ELEMENT)?;
    let key = record.choice(&CHANGE)?;
    if key != REBUILD.key && record.is_filled(&REBUILD_TYPE) {
        log.warn(record.place(&REBUILD_TYPE), msg!("type-without-rebuild"));
    }
    let ties = ties
        .get(&fold(element))
        .map(Vec::as_slice)
        .unwrap_or_default();
    let section = if ties.is_empty() {
        Some(sections.in_cell(record, &ELEMENT, "element", log)?)
    } else {
        sections.find(element)
    };
    // A section and a tie may share a name, and a word such as `remote` fits both.
    let mut readings = Vec::new();
    if let Some(section) = section {
        if let Some(fitted) = value_of(&INDICATOR_KEYS, key) {
            readings.push((section, Change::Indicator(fitted)));
        } else if let Some(device) = value_of(&DEVICE_KEYS, key) {
            readings.push((section, Change::Device(device)));
        } else if key == REBUILD.key {
            let here = record.place(&REBUILD_TYPE);
            let line_type = types.to_rebuild_as(record.name(&REBUILD_TYPE), here, log)?;
            readings.push((section, Change::Rebuild(line_type)));
        }
    }
    if let Some(control) = value_of(&CONTROL_KEYS, key) {
        for &tie in ties {
            readings.push((tie, Change::Control(control)));
        }
    }
    match readings[..] {
        [only] => return Some(only),
        [] if section.is_some() => log.error(
            record.place(&CHANGE),
            msg!("not-for-a-section", device = key, name = element),
        ),
        [] => log.error(
            record.place(&CHANGE),
            msg!("not-for-a-tie", device = key, name = element),
        ),
        _ => log.error(
            record.place(&ELEMENT),
            msg!("unclear-element", name = element),
        ),
    }
    None
}
