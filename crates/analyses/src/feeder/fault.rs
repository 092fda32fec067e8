//! The chosen fault: who loses supply, for how long, and why some cannot be transferred.

use std::collections::BTreeSet;

use gridrel_core::msg;
use gridrel_core::report::ResultTable;
use gridrel_core::text::{Format, Msg};
use gridrel_models::feeder::{Hindrance, Load, Outage, outages};

use super::Shown;
use super::spec::stage_key;

pub struct ShownFault {
    pub section: usize,
    /// By section: on its line, and at its far node.
    pub outages: Vec<[Option<Outage>; 2]>,
    /// By section, for its far node. It is empty in the plain model.
    hindrances: Vec<Option<Hindrance>>,
    /// That the devices and ties behave so.
    chance: f64,
}

impl ShownFault {
    pub(super) fn new(shown: &Shown, section: usize) -> Self {
        let network = &shown.variant.network;
        if network.is_plain() {
            return Self {
                section,
                outages: outages(network, shown.layout, &shown.practice, section),
                hindrances: Vec::new(),
                chance: 1.0,
            };
        }
        let view = shown
            .variant
            .effects
            .fault(network, &shown.practice, section);
        Self {
            section,
            outages: view.outages,
            hindrances: view.hindrances,
            chance: view.chance,
        }
    }

    /// The tie that reaches a section's far node, and has no room for it.
    fn full_tie(&self, section: usize) -> Option<usize> {
        match self.hindrances.get(section)? {
            Some(Hindrance::TieLimit(tie)) => Some(*tie),
            _ => None,
        }
    }

    pub(super) fn table(&self, shown: &Shown) -> ResultTable {
        let feeder = shown.feeder;
        let sections = feeder.network.sections();
        let rows: Vec<(usize, Outage)> = (self.outages.iter().enumerate())
            .filter(|&(index, _)| sections[index].load != Load::default())
            .filter_map(|(index, [_, at_node])| Some((index, (*at_node)?)))
            .collect();
        let has_full_tie = rows
            .iter()
            .any(|&(index, _)| self.full_tie(index).is_some());
        ResultTable::of("fault", &rows)
            .name("node", |&(index, _)| feeder.far_node(index))
            .number("customers", Format::WHOLE, |&(index, _)| {
                sections[index].load.customers
            })
            .number("outage_h", Format::Fixed(2), |(_, outage)| outage.hours)
            .word("restored_by", |(_, outage)| stage_key(outage.restored_by))
            .when(!self.hindrances.is_empty(), |table| {
                table.word("hindrance", |&(index, _)| {
                    hindrance_key(self.hindrances[index])
                })
            })
            .when(has_full_tie, |table| {
                table.name("full_tie", |&(index, _)| {
                    self.full_tie(index).map_or("", |tie| &feeder.ties[tie].id)
                })
            })
            .done()
    }

    pub(super) fn sentences(&self, shown: &Shown) -> Vec<Msg> {
        let feeder = shown.feeder;
        let id = feeder.id(self.section);
        let mut sentences = Vec::new();
        let mut nodes = Vec::new();
        let mut ties = BTreeSet::new();
        for (index, section) in feeder.network.sections().iter().enumerate() {
            if let Some(tie) = self
                .full_tie(index)
                .filter(|_| section.load != Load::default())
            {
                nodes.push(feeder.far_node(index));
                ties.insert(tie);
            }
        }
        if !nodes.is_empty() {
            let ties = Msg::names(ties.iter().map(|&tie| &feeder.ties[tie].id));
            let nodes = Msg::names(nodes);
            sentences.push(msg!(
                "fault-left-by-limit",
                section = id,
                nodes = nodes,
                ties = ties
            ));
        }
        if self.chance < 1.0 - 1e-12 {
            let chance = Format::Percent.of(self.chance);
            sentences.push(msg!("fault-likeliest-case", section = id, chance = chance));
        }
        sentences
    }
}

fn hindrance_key(hindrance: Option<Hindrance>) -> &'static str {
    match hindrance {
        None => "none",
        Some(Hindrance::InFaultedPiece) => "in_faulted_piece",
        Some(Hindrance::TieLimit(_)) => "tie_limit",
        Some(_) => "no_tie",
    }
}
