//! A feeder's ties: the rows of the `ties` table, then the open rows of `sections`.

use std::borrow::Cow;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Record};
use gridrel_core::msg;
use gridrel_core::spec::Field;
use gridrel_core::table::MAX_ROWS;
use gridrel_core::text::Msg;
use gridrel_models::feeder::{Control, Device, Load};

use super::lines::{Lines, OpenRow};
use super::slips::slip_at;
use super::sources::{MAX_EXPLAINED, report_cut_off};
use super::spec::*;
use super::suggested_limits;

/// A tie's `table_index` counts the rows of `sections` from here, after any that `ties` can have.
pub const FIRST_SECTION_INDEX: usize = MAX_ROWS;

pub struct TieRow<'a> {
    pub id: Cow<'a, str>,
    pub nodes: [Option<usize>; 2],
    pub control: Option<Control>,
    pub table_index: usize,
    /// Its capacity in kW, and the cell that gives it.
    pub limit: Option<(f64, Place)>,
    /// Its own chance of working.
    pub success: Option<f64>,
    /// The price of building it, for a tie that is only proposed.
    pub price: Option<f64>,
}

impl TieRow<'_> {
    /// For a proposed tie that nothing builds, which must not take the study into the full model.
    pub fn forget_details(&mut self) {
        self.limit = None;
        self.success = Some(1.0);
    }
}

/// `sources` is `None` where they could not be found. `loads` is by node.
pub fn read<'a>(
    input: &'a Input<'a>,
    lines: &Lines<'_, 'a>,
    sources: Option<&[usize]>,
    loads: &[Load],
    log: &mut Log,
) -> Vec<TieRow<'a>> {
    let mut ids = Names::default();
    let mut check = |record: Record<'_, 'a>, tie: &TieRow<'a>, log: &mut Log| {
        if tie.nodes[0].is_some() && tie.nodes[0] == tie.nodes[1] {
            let node = record.name(&TO).unwrap_or("");
            log.error(record.place(&TO), msg!("same-ends", node = node));
        }
        if record.is_filled(&ID) {
            ids.add_unique(tie.id.clone(), || record.place(&ID), log);
        }
    };
    let mut needs_supply: Vec<bool> = loads.iter().map(|&it| it != Load::default()).collect();
    let mut ties = Vec::new();
    for record in input.records(&TIES) {
        let tie = of_record(record, lines.nodes, log);
        check(record, &tie, log);
        for node in tie.nodes.into_iter().flatten() {
            needs_supply[node] = true;
        }
        ties.push(tie);
    }
    suggested_limits::note(input, log);
    let mut unfed = 0;
    for row in lines.open {
        let is_loose = |&node: &usize| sources.is_some_and(|it| lines.is_loose(node, it));
        let mut loose = row.ends.into_iter().filter(is_loose);
        if let Some(node) = loose.clone().find(|&node| needs_supply[node]) {
            unfed += 1;
            let slip = (unfed <= MAX_EXPLAINED).then(|| slip_at(lines, node, |_| true));
            report_cut_off(lines, row, node, slip.flatten(), log);
        }
        let loose = loose.find(|&node| !needs_supply[node]);
        let tie = of_open_row(lines, row, loose, log);
        check(lines.sheet.record(row.record), &tie, log);
        ties.push(tie);
    }
    if !lines.open.is_empty() {
        let names = Msg::names(lines.open.iter().map(|row| lines.open_id(row)));
        log.note(lines.sheet.place(&STATUS), msg!("open-rows", names = names));
    }
    ties
}

/// `None` for an empty cell.
fn control_in(record: Record, field: &Field) -> Option<Option<Control>> {
    value_of(&CONTROL_KEYS, record.choice(field)?)
}

fn limit_in(record: Record, field: &Field) -> Option<(f64, Place)> {
    Some((record.number(field)?, record.place(field)))
}

fn of_record<'a>(record: Record<'_, 'a>, nodes: &Names, log: &mut Log) -> TieRow<'a> {
    let by_ends = || {
        let from = record.name(&FROM).unwrap_or("");
        let to = record.name(&TO).unwrap_or("outside");
        format!("{from}-{to}").into()
    };
    let control = control_in(record, &CONTROL).unwrap_or(Some(Control::Manual));
    if control.is_some() && record.number(&PRICE).is_some() {
        log.warn(record.place(&PRICE), msg!("price-of-existing-tie"));
    }
    TieRow {
        id: record.name(&ID).map_or_else(by_ends, Cow::from),
        nodes: [&FROM, &TO].map(|field| nodes.in_cell(record, field, "node", log)),
        control,
        table_index: record.table_index(),
        limit: limit_in(record, &CAPACITY_KW),
        success: record.number(&SUCCESS),
        price: record.number(&PRICE).filter(|_| control.is_none()),
    }
}

/// A row with a `loose` end may lead to a neighbouring feeder or to nothing, so it gives no supply
/// until the user names its control.
fn of_open_row<'a>(
    lines: &Lines<'_, 'a>,
    row: &OpenRow,
    loose: Option<usize>,
    log: &mut Log,
) -> TieRow<'a> {
    let record = lines.sheet.record(row.record);
    let id = lines.open_id(row);
    let devices = [&DEVICE, &FAR_DEVICE].map(|field| device_in(record, field));
    let control = match (control_in(record, &TIE_CONTROL), loose) {
        (Some(control), _) => control,
        (None, Some(node)) => {
            let node = lines.nodes.get(node);
            let message = msg!("open-to-nowhere", section = id.as_ref(), node = node);
            log.warn(record.place(&STATUS), message);
            None
        }
        (None, None) if devices.contains(&Device::Remote) => Some(Control::Remote),
        (None, None) => Some(Control::Manual),
    };
    TieRow {
        id,
        nodes: row.ends.map(Some),
        control,
        table_index: FIRST_SECTION_INDEX + record.table_index(),
        limit: limit_in(record, &TIE_CAPACITY_KW),
        success: record.number(&TIE_SUCCESS),
        price: None,
    }
}
