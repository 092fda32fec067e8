//! The customers and the load at each node, from the `sections` and `loads` tables.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Record, Settings};
use gridrel_core::msg;
use gridrel_core::text::Msg;
use gridrel_models::feeder::Load;
use gridrel_models::feeder::topology::Oriented;

use super::lines::{Lines, OpenRow};
use super::spec::*;

/// A row that gives a mean load, a peak or a sector.
pub struct LoadRow<'a> {
    pub node: usize,
    pub record: Record<'a, 'a>,
    /// The mean.
    pub kw: f64,
}

pub struct Loads<'a> {
    pub rows: Vec<LoadRow<'a>>,
    pub by_node: Vec<Load>,
    /// Whether any row gives a load, and not only customers.
    pub has_kw: bool,
}

pub fn read<'a>(
    input: &'a Input<'a>,
    lines: &Lines<'_, 'a>,
    sources: &[usize],
    order: &[Oriented],
    log: &mut Log,
) -> Loads<'a> {
    let all = || lines.sheet.records().chain(input.records(&LOADS));
    let has_kw = all().any(gives_load);
    let has_customers =
        all().any(|record| record.is_filled(&CUSTOMERS) && record.number(&CUSTOMERS) != Some(0.0));
    let kw_per_kva = input.settings.number(&POWER_FACTOR) * input.settings.number(&LOAD_FACTOR);
    let kw_in = |record: Record| {
        let by_kva = || Some(kva_in(record)? * kw_per_kva);
        record.number(&LOAD_KW).or_else(by_kva).unwrap_or(0.0)
    };
    let is_complete = check_columns(input, log);
    if is_complete && !has_customers {
        let here = input.sheet(&LOADS).unwrap_or(lines.sheet).place(&CUSTOMERS);
        match all().filter(|&record| kw_in(record) > 0.0).count() {
            0 => log.error(here, msg!("no-customers")),
            count => log.warn(here, msg!("one-customer-a-load", count = count)),
        }
    }
    let in_kva = |record: &Record| !record.is_filled(&LOAD_KW) && kva_in(*record).is_some();
    tell_of_kva(all().filter(in_kva).count(), &input.settings, log);

    let mut rows: Vec<(usize, Record)> = Vec::new();
    rows.extend(order.iter().map(|it| (it.far, lines.record(it.edge))));
    for row in lines.open {
        rows.push((far_end(lines, row, sources), lines.sheet.record(row.record)));
    }
    for record in input.records(&LOADS) {
        let node = lines.nodes.in_cell(record, &NODE, "node", log);
        rows.extend(node.map(|node| (node, record)));
    }
    let mut by_node = vec![Load::default(); lines.nodes.len()];
    let mut load_rows = Vec::new();
    for (index, &(node, record)) in rows.iter().enumerate() {
        let kw = kw_in(record);
        if kw > 0.0 || record.is_filled(&PEAK_KW) || record.is_filled(&SECTOR) {
            load_rows.push(LoadRow { node, record, kw });
        }
        let customers = if has_customers {
            record.number(&CUSTOMERS).unwrap_or(0.0)
        } else {
            f64::from(kw > 0.0)
        };
        let earlier = by_node[node];
        if customers.min(earlier.customers) > 0.0 || kw.min(earlier.kw) > 0.0 {
            let open = index.checked_sub(order.len());
            let open = open.and_then(|it| lines.open.get(it));
            let turned = open.and_then(|row| of_turned_row(lines, order, row, node));
            let (here, message) = turned.unwrap_or_else(|| {
                let message = msg!("loads-added", node = lines.nodes.get(node));
                (record.place(&NODE), message)
            });
            log.warn(here, message);
        }
        by_node[node] += Load { customers, kw };
    }
    if has_kw {
        warn_of_customers_without_load(&rows, by_node.len(), log);
    }
    Loads {
        rows: load_rows,
        by_node,
        has_kw,
    }
}

/// Opening a ring turns the supply round beyond the open row, and so takes the next row's load to
/// the same node. The two are not the same customers.
fn of_turned_row(
    lines: &Lines,
    order: &[Oriented],
    open: &OpenRow,
    node: usize,
) -> Option<(Place, Msg)> {
    let feeding = order.iter().find(|it| it.far == node)?;
    let [from, to] = lines.edges[feeding.edge];
    let message = msg!(
        "load-behind-open-row",
        open = &*lines.open_id(open),
        node = lines.nodes.get(node),
        to = lines.nodes.get(to)
    );
    (from == node).then(|| (lines.record(feeding.edge).place(&TO), message))
}

fn gives_load(record: Record) -> bool {
    LOAD_COLUMNS.iter().any(|field| record.is_filled(field))
}

fn kva_in(record: Record) -> Option<f64> {
    let by_mva = || Some(1000.0 * record.number(&LOAD_MVA)?);
    record.number(&LOAD_KVA).or_else(by_mva)
}

/// A table of loads gives customers in all its rows, or else has a column of loads. Says whether it
/// has either.
fn check_columns(input: &Input, log: &mut Log) -> bool {
    let Some(sheet) = input.sheet(&LOADS) else {
        return true;
    };
    sheet.require_throughout(&CUSTOMERS, log);
    let is_complete = sheet.has(&CUSTOMERS) || LOAD_COLUMNS.iter().any(|field| sheet.has(field));
    if !is_complete {
        sheet.report_missing(&CUSTOMERS, log);
    }
    is_complete
}

/// It is a warning until the user has given both factors.
fn tell_of_kva(count: usize, settings: &Settings, log: &mut Log) {
    if count == 0 {
        return;
    }
    let message = msg!(
        "loads-from-kva",
        count = count,
        power = settings.number(&POWER_FACTOR),
        load = settings.number(&LOAD_FACTOR)
    );
    let factors = [&LOAD_FACTOR, &POWER_FACTOR];
    match factors.iter().find(|field| !settings.is_given(field)) {
        Some(field) => log.warn(Place::setting(field.key), message),
        None => log.note(Place::table(LOADS.key), message),
    }
}

/// The node that has an open row's own customers. No power flows to show which end is the far one,
/// so it is `to`, unless that is a source or `from` can be fed in no other way.
fn far_end(lines: &Lines, row: &OpenRow, sources: &[usize]) -> usize {
    let [from, to] = row.ends;
    if sources.contains(&to) || lines.is_loose(from, sources) {
        from
    } else {
        to
    }
}

/// A node's load may stand in a row of its own, apart from its customers.
fn warn_of_customers_without_load(rows: &[(usize, Record)], nodes: usize, log: &mut Log) {
    let has_customers = |record: Record| record.number(&CUSTOMERS).is_some_and(|it| it > 0.0);
    let mut has_own_row = vec![false; nodes];
    for &(node, record) in rows {
        has_own_row[node] |= gives_load(record) && !has_customers(record);
    }
    for &(node, record) in rows {
        if has_customers(record) && !gives_load(record) && !has_own_row[node] {
            log.warn(record.place(&LOAD_KW), msg!("customers-without-load"));
        }
    }
}
