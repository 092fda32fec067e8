//! The limits that an import suggests for ties. The model uses none until the user accepts it.

use gridrel_core::Study;
use gridrel_core::diagnostic::Log;
use gridrel_core::edit::{columns, find_column};
use gridrel_core::input::Input;
use gridrel_core::input::header::Matcher;
use gridrel_core::msg;

use super::spec::{CAPACITY_KW, SUGGESTED_LIMIT_KW, TIES};

pub(super) fn note(input: &Input, log: &mut Log) {
    let mut waiting = input
        .records(&TIES)
        .filter(|tie| tie.is_filled(&SUGGESTED_LIMIT_KW) && !tie.is_filled(&CAPACITY_KW));
    if let Some(first) = waiting.next() {
        let message = msg!("limits-suggested", count = 1 + waiting.count());
        log.note(first.place(&SUGGESTED_LIMIT_KW), message);
    }
}

/// Copies each suggestion to the capacity, where that is empty, in the unit of that column.
pub fn accept(study: &mut Study) {
    let Some(ties) = study.table(TIES.key) else {
        return;
    };
    let Some(suggested) = find_column(ties, &TIES, SUGGESTED_LIMIT_KW.key) else {
        return;
    };
    let (ties, [capacity]) = columns(study, &TIES, [&CAPACITY_KW]);
    let matches = Matcher::new(&TIES).columns(&ties.columns);
    let factor = matches[capacity].meaning().map_or(1.0, |it| it.factor());
    for row in 0..ties.rows.len() {
        let typed = ties.rows[row].cell(suggested).trim();
        if typed.is_empty() || !ties.rows[row].cell(capacity).trim().is_empty() {
            continue;
        }
        let cell = if factor == 1.0 {
            typed.to_string()
        } else {
            // With its unit, a number means the same in any column.
            format!("{typed} kW")
        };
        ties.set_cell(row, capacity, &cell);
    }
}
