//! The feeders' names: from the `feeder` column of the sections, or else their first sections' ids.

use std::ops::Range;

use gridrel_core::diagnostic::Log;
use gridrel_core::input::Names;
use gridrel_core::msg;

use super::network::Feeder;
use super::spec::FEEDER_NAME;

/// Lines that leave the sources under one name are one feeder.
#[derive(Default)]
pub struct FeederNames {
    pub names: Names<'static>,
    /// By name: its places in the model's list of feeders.
    pub members: Vec<Vec<usize>>,
    /// By name: the sections of each member.
    pub sections: Vec<Vec<Range<usize>>>,
}

impl FeederNames {
    pub fn read(feeder: &Feeder, log: &mut Log) -> Self {
        let mut all = Self::default();
        for (member, range) in feeder.network.feeders().enumerate() {
            let cells = range.clone().map(|section| feeder.record(section));
            let mut cells = cells.filter_map(|record| Some((record, record.name(&FEEDER_NAME)?)));
            let name = cells
                .next()
                .map_or(feeder.id(range.start), |(_, name)| name);
            let (number, is_new) = all.names.add(name.to_string());
            if is_new {
                all.members.push(Vec::new());
                all.sections.push(Vec::new());
            }
            all.members[number].push(member);
            all.sections[number].push(range);
            let is_other = |other: &str| other != name && all.names.find(other) != Some(number);
            if let Some((record, other)) = cells.find(|(_, other)| is_other(other)) {
                let message = msg!("feeder-named-twice", name = name, other = other);
                log.warn(record.place(&FEEDER_NAME), message);
            }
        }
        all
    }

    /// For each section, its feeder's place among the names.
    pub fn by_section(&self) -> Vec<usize> {
        let count = self.sections.iter().flatten().map(Range::len).sum();
        let mut by_section = vec![0; count];
        for (name, ranges) in self.sections.iter().enumerate() {
            for range in ranges {
                by_section[range.clone()].fill(name);
            }
        }
        by_section
    }
}
