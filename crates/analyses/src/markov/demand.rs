//! The `load` and `consumers` tables.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Record};
use gridrel_core::msg;
use gridrel_models::markov::{Consumer, LoadCurve, LoadLevel};

use super::spec::*;

/// Each consumer may be served in different states, so the work grows quickly with their number.
const MAX_CONSUMERS: usize = 50;

/// Where components drop voltage, the table's is the source's, and is nominal unless given.
pub fn load_curve(input: &Input, has_drops: bool, log: &mut Log) -> Option<LoadCurve> {
    let sheet = input.sheet(&LOAD)?;
    let limits = input.settings.number(&VOLTAGE_MIN)..=input.settings.number(&VOLTAGE_MAX);
    if limits.is_empty() {
        log.error(
            Place::setting(VOLTAGE_MIN.key),
            msg!("voltage-limits-crossed"),
        );
    }
    for field in [&HOURS, &VOLTAGE_PU] {
        sheet.require_throughout(field, log);
    }
    let level = |record: Record| {
        let voltage_in_limits = record
            .number(&VOLTAGE_PU)
            .is_none_or(|voltage| limits.contains(&voltage));
        Some(LoadLevel {
            kw: record.number(&LOAD_KW)?,
            hours: record.number(&HOURS).unwrap_or(1.0),
            voltage_in_limits,
        })
    };
    let levels: Vec<LoadLevel> = sheet.records().map(level).collect::<Option<_>>()?;
    let curve = if has_drops {
        let voltages = sheet
            .records()
            .map(|record| record.number(&VOLTAGE_PU).unwrap_or(1.0));
        LoadCurve::with_source_voltage(levels.into_iter().zip(voltages).collect(), limits)
    } else {
        LoadCurve::new(levels)
    };
    if curve.is_none() {
        log.error(sheet.place(&LOAD_KW), msg!("empty-load-curve"));
    }
    curve
}

/// Each consumer with its name.
pub type Consumers = Vec<(String, Consumer)>;

/// Reads the `consumers` table. Without a network, `nodes` is `None` and any name is accepted.
pub fn consumers(
    input: &Input,
    nodes: Option<&Names>,
    curve: Option<&LoadCurve>,
    log: &mut Log,
) -> Consumers {
    let mut names = Names::default();
    let mut consumers = Vec::new();
    for (index, record) in input.records(&CONSUMERS).enumerate() {
        if index == MAX_CONSUMERS {
            log.error(
                record.place(&NODE),
                msg!("too-many-consumers", most = MAX_CONSUMERS),
            );
        }
        let Some(name) = record.name(&NODE) else {
            continue;
        };
        names.add_unique(name, || record.place(&NODE), log);
        let node = match nodes {
            Some(nodes) => nodes.in_cell(record, &NODE, "node", log),
            None => Some(0),
        };
        let scale = match (record.number(&PEAK_KW), curve) {
            (Some(peak_kw), Some(curve)) => peak_kw / curve.peak_kw(),
            _ => 1.0,
        };
        if let Some(node) = node {
            consumers.push((name.to_string(), Consumer { node, scale }));
        }
    }
    consumers
}

/// The name among these consumers' that is ours, and is translated. Empty if there can be none.
pub fn own_name(consumers: &[String]) -> &'static str {
    if consumers.len() == 1 { LOAD.key } else { "" }
}

/// The one consumer of a system that lists none and has no nodes.
pub fn whole_load() -> (String, Consumer) {
    (
        LOAD.key.into(),
        Consumer {
            node: 0,
            scale: 1.0,
        },
    )
}
