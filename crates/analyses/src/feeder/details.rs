//! The chances that devices and ties work, the ties' limits, and the peaks that count against them.

use std::borrow::Cow;

use gridrel_core::diagnostic::Log;
use gridrel_core::input::Settings;
use gridrel_core::msg;
use gridrel_core::text::{Format, Msg};
use gridrel_models::feeder::topology::Oriented;
use gridrel_models::feeder::{Details, Load, Network, TieDetails};

use super::lines::Lines;
use super::loads::LoadRow;
use super::spec::*;
use super::ties::TieRow;

/// `section_at` gives, by node, the section that feeds it.
pub fn read(
    settings: &Settings,
    lines: &Lines,
    order: &[Oriented],
    ties: &[TieRow],
    loads: &[LoadRow],
    section_at: &[Option<usize>],
) -> Details {
    let mut details = Details::default();
    details.breaker_success = settings.number(&BREAKER_SUCCESS);
    details.recloser_success = settings.number(&RECLOSER_SUCCESS);
    details.fuse_success = settings.number(&FUSE_SUCCESS);
    if lines.sheet.has(&SUCCESS) {
        let own = |section: &Oriented| {
            let record = lines.record(section.edge);
            let device = device_in(record, &DEVICE);
            let may_fail = device.is_protective() && section.parent.is_some();
            Some((device, record.number(&SUCCESS)?)).filter(|_| may_fail)
        };
        details.own_success = order.iter().map(own).collect();
    }
    let usual_success = settings.number(&TIE_SUCCESS);
    let tie = |tie: &TieRow| {
        let capacity_kw = tie.limit.as_ref().map(|&(kw, _)| kw);
        TieDetails::new(capacity_kw, tie.success.unwrap_or(usual_success))
    };
    details.ties = ties.iter().map(tie).collect();
    if details.has_limited_ties() {
        details.peak_kw = vec![0.0; order.len()];
        for row in loads {
            if let Some(section) = section_at[row.node] {
                details.peak_kw[section] += peak_kw(row);
            }
        }
    }
    details
}

fn peak_kw(row: &LoadRow) -> f64 {
    row.record.number(&PEAK_KW).unwrap_or(row.kw)
}

/// The network in which the devices of these sections take the settings' chances.
pub fn without_own_success(
    network: &Network,
    sections: impl Iterator<Item = usize>,
) -> Cow<'_, Network> {
    let mut details = Cow::Borrowed(network.details());
    for section in sections {
        if details
            .own_success
            .get(section)
            .is_some_and(Option::is_some)
        {
            details.to_mut().own_success[section] = None;
        }
    }
    match details {
        Cow::Borrowed(_) => Cow::Borrowed(network),
        Cow::Owned(details) => Cow::Owned(network.clone().with_details(details)),
    }
}

/// Tells of the cells that would have no effect, or a wrong one.
pub fn check(
    lines: &Lines,
    order: &[Oriented],
    ties: &[TieRow],
    loads: &[LoadRow],
    load_by_node: &[Load],
    log: &mut Log,
) {
    check_chances(lines, order, log);
    let limit = ties.iter().find_map(|tie| tie.limit.as_ref());
    check_peaks(loads, load_by_node, limit.is_some(), log);
    let Some((_, here)) = limit else { return };
    let is_mean = |row: &&LoadRow| row.kw > 0.0 && !row.record.is_filled(&PEAK_KW);
    let count = loads.iter().filter(is_mean).count();
    if count > 0 {
        log.note(here.clone(), msg!("means-for-peaks", count = count));
    } else if loads.iter().all(|row| !row.record.is_filled(&PEAK_KW)) {
        log.error(here.clone(), msg!("capacity-without-load"));
    }
}

fn check_chances(lines: &Lines, order: &[Oriented], log: &mut Log) {
    if !lines.sheet.has(&SUCCESS) {
        return;
    }
    let may_fail = |chance: Option<f64>| chance.is_some_and(|it| it < 1.0);
    for section in order {
        let record = lines.record(section.edge);
        if !may_fail(record.number(&SUCCESS)) {
            continue;
        }
        if section.parent.is_none() {
            log.warn(record.place(&SUCCESS), msg!("success-of-first-device"));
        } else if !device_in(record, &DEVICE).is_protective() {
            log.warn(record.place(&SUCCESS), msg!("success-without-device"));
        }
    }
    for record in lines.open.iter().map(|row| lines.sheet.record(row.record)) {
        if may_fail(record.number(&SUCCESS)) && !record.is_filled(&TIE_SUCCESS) {
            log.warn(record.place(&SUCCESS), msg!("success-of-open-row"));
        }
    }
}

/// A wrong peak harms no figure until a tie has a limit.
fn check_peaks(loads: &[LoadRow], load_by_node: &[Load], are_used: bool, log: &mut Log) {
    for row in loads {
        let Some(peak_kw) = row.record.number(&PEAK_KW) else {
            continue;
        };
        let here = || row.record.place(&PEAK_KW);
        if peak_kw < row.kw * (1.0 - 1e-9) {
            let message = msg!("peak-below-mean", mean = Format::Plain.of(row.kw));
            if are_used {
                log.error(here(), message);
            } else {
                log.warn(here(), message);
            }
        } else if peak_kw > 0.0
            && load_by_node[row.node].kw == 0.0
            && !row.record.is_filled(&LOAD_KW)
        {
            log.warn(here(), msg!("peak-without-mean"));
        }
    }
}

/// What the model in use takes for granted about devices and ties.
pub fn assumptions(details: &Details) -> Vec<Msg> {
    let mut assumptions = vec![if details.has_failing_devices() {
        msg!("assume-devices-may-fail")
    } else if details.has_failing_ties() {
        msg!("assume-protection-works")
    } else {
        msg!("assume-devices-work")
    }];
    if details.has_failing_ties() {
        assumptions.push(msg!("assume-ties-may-fail"));
    }
    assumptions.push(if details.has_limited_ties() {
        msg!("assume-ties-limited")
    } else {
        msg!("assume-ties-unlimited")
    });
    assumptions
}
