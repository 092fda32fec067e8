//! The recorded indices: the two settings and the `recorded` table.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Record};
use gridrel_core::msg;
use gridrel_core::spec::Field;
use gridrel_core::text::Msg;
use gridrel_models::feeder::calibration::{Recorded, Records};

use super::network::Feeder;
use super::spec::*;

/// One of the two indices that can be recorded.
pub struct Index {
    pub column: &'static Field,
    pub setting: &'static Field,
}

pub const FREQUENCY: Index = Index {
    column: &SAIFI,
    setting: &RECORDED_SAIFI,
};
pub const DURATION: Index = Index {
    column: &SAIDI_MIN,
    setting: &RECORDED_SAIDI,
};

/// What the user has recorded.
pub struct Given<'a> {
    pub records: Records,
    /// By the feeder's name: its row of the table.
    pub rows: Vec<Option<Record<'a, 'a>>>,
    input: &'a Input<'a>,
}

impl<'a> Given<'a> {
    pub fn read(input: &'a Input<'a>, feeder: &Feeder, log: &mut Log) -> Self {
        let settings = &input.settings;
        let mut given = Self {
            records: Records::default(),
            rows: read_rows(input, feeder, log),
            input,
        };
        given.records.whole = Recorded::new(
            1.0,
            settings.optional(&RECORDED_SAIFI),
            settings.optional(&RECORDED_SAIDI),
        );
        for (members, row) in feeder.names.members.iter().zip(&given.rows) {
            if let Some(row) = row {
                let years = row.number(&YEARS).unwrap_or(1.0);
                let recorded = Recorded::new(years, row.number(&SAIFI), row.number(&SAIDI_MIN));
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
        if self
            .in_table(index)
            .all(|row| row.number(index.column) == Some(0.0))
        {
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

    /// The rows that give the index.
    pub fn in_table(&self, index: &Index) -> impl Iterator<Item = &Record<'a, 'a>> {
        self.rows
            .iter()
            .flatten()
            .filter(|row| row.number(index.column).is_some())
    }

    pub fn has(&self, index: &Index) -> bool {
        self.in_table(index).next().is_some() || self.input.settings.is_given(index.setting)
    }

    /// The first cell that gives the index, or else its setting.
    pub fn place(&self, index: &Index) -> Place {
        match self.in_table(index).next() {
            Some(row) => row.place(index.column),
            None => Place::setting(index.setting.key),
        }
    }
}

fn has_figures(row: Record) -> bool {
    row.is_filled(&SAIFI) || row.is_filled(&SAIDI_MIN)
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
    let has_match = rows.iter().any(Option::is_some);
    tell_of_others(&others, has_match, input, names, log);
    rows
}

/// `others` are the recorded feeders that the network lacks, each with its cell.
fn tell_of_others(
    others: &[(&str, Place)],
    has_match: bool,
    input: &Input,
    names: &Names,
    log: &mut Log,
) {
    let Some((first, here)) = others.first().cloned() else {
        return;
    };
    let left_out = Msg::names(others.iter().map(|(name, _)| name));
    let names = Msg::names(names.iter());
    let mut whole = [&RECORDED_SAIFI, &RECORDED_SAIDI].into_iter();
    if has_match {
        log.note(here, msg!("records-of-other-feeders", others = left_out));
    } else if whole.any(|setting| input.settings.is_given(setting)) {
        let message = msg!("records-match-no-feeder", others = left_out, names = names);
        log.warn(here, message);
    } else {
        let message = msg!("unknown-recorded-feeder", name = first, names = names);
        log.error(here, message);
    }
}
