//! The recorded indices: the two settings and the `recorded` table.

use std::ops::Range;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Record};
use gridrel_core::msg;
use gridrel_core::spec::Field;
use gridrel_core::text::Msg;
use gridrel_models::feeder::calibration::{Recorded, Records};

use super::network::Feeder;
use super::spec::*;

/// The whole study's figures are another network's if the customers that they cover differ from
/// this one's by more than this share of the larger number.
const MAX_CUSTOMERS_GAP: f64 = 0.25;
/// Up to this many feeders, the user may be asked which record is each one's.
const MAX_ASKED_FEEDERS: usize = 4;

/// One of the two indices that can be recorded.
pub struct Index {
    pub column: &'static Field,
    /// The column that gives it times the feeder's customers.
    pub total: &'static Field,
    pub setting: &'static Field,
}

pub const FREQUENCY: Index = Index {
    column: &SAIFI,
    total: &YEARLY_INTERRUPTIONS,
    setting: &RECORDED_SAIFI,
};
pub const DURATION: Index = Index {
    column: &SAIDI_MIN,
    total: &YEARLY_MINUTES,
    setting: &RECORDED_SAIDI,
};

impl Index {
    /// The cell of the row that gives it.
    pub fn place_in(&self, row: Record) -> Place {
        let is_total = !row.is_filled(self.column) && row.is_filled(self.total);
        row.place(if is_total { self.total } else { self.column })
    }
}

/// The customers that the whole study's figures cover, and those that the network has.
#[derive(Clone, Copy)]
pub struct Mismatch {
    pub recorded: f64,
    pub network: f64,
}

/// What the user has recorded.
pub struct Given<'a> {
    pub records: Records,
    /// By the feeder's name: its row of the table.
    pub rows: Vec<Option<Record<'a, 'a>>>,
    /// By the feeder's name.
    customers: Vec<f64>,
    input: &'a Input<'a>,
}

impl<'a> Given<'a> {
    pub fn read(input: &'a Input<'a>, feeder: &Feeder, log: &mut Log) -> Self {
        let settings = &input.settings;
        let customers_in = |ranges: &Vec<Range<usize>>| {
            let sections = ranges.iter().cloned().flatten();
            sections
                .map(|it| feeder.network.sections()[it].load.customers)
                .sum()
        };
        let mut given = Self {
            customers: feeder.names.sections.iter().map(customers_in).collect(),
            records: Records::default(),
            rows: read_rows(input, feeder, log),
            input,
        };
        given.records.whole = Recorded::new(
            1.0,
            settings.optional(&RECORDED_SAIFI),
            settings.optional(&RECORDED_SAIDI),
        );
        for (name, members) in feeder.names.members.iter().enumerate() {
            if let Some(row) = given.rows[name] {
                let years = row.number(&YEARS).unwrap_or(1.0);
                let recorded = Recorded::new(
                    years,
                    given.own(name, &FREQUENCY),
                    given.own(name, &DURATION),
                );
                given.records.by_feeder.push((members.clone(), recorded));
            }
        }
        for index in [FREQUENCY, DURATION] {
            given.check(&index, log);
        }
        if let Some(first) = input.records(&RECORDED).next()
            && !input.records(&RECORDED).any(has_figures)
        {
            log.warn(first.place(&SAIFI), msg!("records-empty"));
        }
        given
    }

    fn check(&self, index: &Index, log: &mut Log) {
        if self.in_table(index).next().is_none() {
            return;
        }
        if self.in_table(index).all(|(_, value)| value == 0.0) {
            log.error(self.place(index), msg!("records-all-zero"));
        }
        // With a whole utility's table, the settings are there for a network that it lacks.
        let settings = &self.input.settings;
        if settings.is_given(index.setting) && !settings.flag(&SKIP_OTHER_FEEDERS) {
            log.note(
                Place::setting(index.setting.key),
                msg!("recorded-table-wins"),
            );
        }
    }

    /// A feeder's own record: its index, or else its total over its customers in the network.
    pub fn own(&self, name: usize, index: &Index) -> Option<f64> {
        let row = self.rows[name]?;
        let customers = Some(self.customers[name]).filter(|&it| it > 0.0);
        row.number(index.column)
            .or_else(|| Some(row.number(index.total)? / customers?))
    }

    /// The rows that give the index, each with its value.
    pub fn in_table(&self, index: &Index) -> impl Iterator<Item = (Record<'a, 'a>, f64)> {
        (0..self.rows.len()).filter_map(|name| self.rows[name].zip(self.own(name, index)))
    }

    /// If one of the whole study's figures is in use, and is of a network of another size.
    pub fn mismatch(&self) -> Option<Mismatch> {
        let recorded = self.input.settings.optional(&RECORDED_CUSTOMERS)?;
        let network: f64 = self.customers.iter().sum();
        let is_whole = |index: &Index| self.has(index) && self.in_table(index).next().is_none();
        let differs = (recorded - network).abs() > MAX_CUSTOMERS_GAP * recorded.max(network);
        (differs && (is_whole(&FREQUENCY) || is_whole(&DURATION)))
            .then_some(Mismatch { recorded, network })
    }

    pub fn has(&self, index: &Index) -> bool {
        self.in_table(index).next().is_some() || self.input.settings.is_given(index.setting)
    }

    /// The first cell that gives the index, or else its setting.
    pub fn place(&self, index: &Index) -> Place {
        match self.in_table(index).next() {
            Some((row, _)) => index.place_in(row),
            None => Place::setting(index.setting.key),
        }
    }
}

fn has_figures(row: Record) -> bool {
    let is_given = |index: &Index| row.is_filled(index.column) || row.is_filled(index.total);
    is_given(&FREQUENCY) || is_given(&DURATION)
}

fn read_rows<'a>(
    input: &'a Input<'a>,
    feeder: &Feeder,
    log: &mut Log,
) -> Vec<Option<Record<'a, 'a>>> {
    let names = &feeder.names.names;
    let mut rows = vec![None; names.len()];
    // A feeder that has a name of its own still answers to the id of its first section.
    let mut heads = Names::default();
    let mut name_of_head = Vec::new();
    for (name, ranges) in feeder.names.sections.iter().enumerate() {
        if let [only] = &ranges[..] {
            heads.add(feeder.id(only.start));
            name_of_head.push(name);
        }
    }
    let mut others = Vec::new();
    for row in input.records(&RECORDED).filter(|&row| has_figures(row)) {
        let Some(name) = row.name(&RECORDED_FEEDER) else {
            continue;
        };
        let here = row.place(&RECORDED_FEEDER);
        match names
            .find(name)
            .or_else(|| Some(name_of_head[heads.find(name)?]))
        {
            Some(number) if rows[number].is_none() => rows[number] = Some(row),
            Some(number) => log.error(
                here,
                msg!("feeder-recorded-twice", name = names.get(number)),
            ),
            None if input.settings.flag(&SKIP_OTHER_FEEDERS) => others.push((name, here)),
            None => {
                let names = Msg::names(names.iter());
                log.error(
                    here,
                    msg!("unknown-recorded-feeder", name = name, names = names),
                );
            }
        }
    }
    tell_of_others(&others, &rows, input, feeder, log);
    rows
}

/// `others` are the recorded feeders that the network lacks, each with its cell.
fn tell_of_others(
    others: &[(&str, Place)],
    rows: &[Option<Record>],
    input: &Input,
    feeder: &Feeder,
    log: &mut Log,
) {
    let Some((first, here)) = others.first().cloned() else {
        return;
    };
    let left_out = Msg::names(others.iter().map(|(name, _)| name));
    let all = &feeder.names;
    let names = Msg::names(all.names.iter());
    let used = rows.iter().flatten().count();
    // For the page, which asks for the records of these, and names them at their first sections.
    let is_asked = |&name: &usize| rows.len() <= MAX_ASKED_FEEDERS && rows[name].is_none();
    let asked = || (0..rows.len()).filter(is_asked);
    let head = |name: usize| feeder.record(all.sections[name][0].start).table_index();
    let heads = Msg::names(asked().map(head));
    let unmatched = Msg::names(asked().map(|name| all.names.get(name)));
    let mut whole = [&RECORDED_SAIFI, &RECORDED_SAIDI].into_iter();
    if used > 0 {
        let message = msg!(
            "records-of-other-feeders",
            others = left_out,
            names = names,
            used = used,
            unmatched = unmatched,
            heads = heads
        );
        log.note(here, message);
    } else if whole.any(|setting| input.settings.is_given(setting)) {
        let message = msg!(
            "records-match-no-feeder",
            others = left_out,
            names = names,
            unmatched = unmatched,
            heads = heads
        );
        log.warn(here, message);
    } else {
        let message = msg!("unknown-recorded-feeder", name = first, names = names);
        log.error(here, message);
    }
}
