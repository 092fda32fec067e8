//! What a plan changes in a drawing, which by itself can only say that a section has something new.

use std::collections::HashMap;

use gridrel_core::drawing::Part;
use gridrel_core::report::{Cell, Report};

use super::symbols::Symbol;

/// What is new on a section.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct OnSection {
    pub device: bool,
    pub indicator: bool,
    pub line: bool,
}

/// The devices, ties and rebuilt line of a report's plan. The default has none.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Proposals {
    sections: HashMap<usize, OnSection>,
    ties: Vec<usize>,
}

impl Proposals {
    /// Finds in the report's drawing what its `devices` table lists.
    pub fn of(report: &Report) -> Self {
        Self::read(report).unwrap_or_default()
    }

    fn read(report: &Report) -> Option<Self> {
        let drawing = report.drawing.as_ref()?;
        let table = report.table("devices")?;
        let (elements, devices) = (table.column("element")?, table.column("device")?);
        let sections = drawing.sections.iter().map(|section| section.id.as_str());
        let sections: HashMap<&str, usize> = sections.zip(0..).collect();
        let ties = drawing.ties.iter().map(|tie| tie.id.as_str());
        let ties: HashMap<&str, usize> = ties.zip(0..).collect();
        let mut proposals = Self::default();
        for row in 0..table.rows {
            let Cell::Name(element) = elements.cell(row) else {
                continue;
            };
            if let Some(&index) = sections.get(element) {
                let new = proposals.sections.entry(index).or_default();
                match devices.cell(row) {
                    Cell::Word("indicator") => new.indicator = true,
                    Cell::Word(key) if Symbol::of_device(key).is_some() => new.device = true,
                    _ => new.line = true,
                }
            } else {
                proposals.ties.extend(ties.get(element));
            }
        }
        Some(proposals)
    }

    /// The sections and ties that the plan changes, in no order.
    pub(crate) fn parts(&self) -> impl Iterator<Item = Part> {
        let sections = self.sections.keys().copied().map(Part::Section);
        sections.chain(self.ties.iter().copied().map(Part::Tie))
    }

    /// Those on some sections and ties, numbered by their places in these sorted lists.
    pub(super) fn within(&self, sections: &[usize], ties: &[usize]) -> Self {
        let section = |(index, &new)| Some((sections.binary_search(index).ok()?, new));
        let tie = |index| ties.binary_search(index).ok();
        Self {
            sections: self.sections.iter().filter_map(section).collect(),
            ties: self.ties.iter().filter_map(tie).collect(),
        }
    }

    pub(super) fn on_section(&self, index: usize) -> Option<OnSection> {
        self.sections.get(&index).copied()
    }

    pub(super) fn has_tie(&self, index: usize) -> bool {
        self.ties.contains(&index)
    }

    pub(super) fn has_ties(&self) -> bool {
        !self.ties.is_empty()
    }

    pub(super) fn has_rebuilt_line(&self) -> bool {
        self.sections.values().any(|new| new.line)
    }
}
