//! Which of a table's rows hold data.

use hashbrown::HashSet;

use super::header::Match;
use super::totals::{Verdict, judge_totals};
use super::{Record, Sheet};
use crate::diagnostic::{Log, Place};
use crate::msg;
use crate::table::Row;

impl<'a> Sheet<'a> {
    /// The records that equal an earlier one in every cell.
    pub fn repeated_records(&self) -> impl Iterator<Item = Record<'_, 'a>> {
        let mut seen = HashSet::with_capacity(self.rows.len());
        self.records()
            .filter(move |record| !seen.insert(&self.table.rows[record.table_index()]))
    }

    /// Leaves out blank rows, totals, a header printed again, and remarks under the table.
    pub(super) fn choose_rows(
        &mut self,
        matches: &[Match],
        is_name: &dyn Fn(&str) -> bool,
        log: &mut Log,
    ) {
        let rows = &self.table.rows;
        let header = Row::new(self.table.columns.iter().map(|column| &column.header));
        let is_lone = |row: &Row| row.cells().filter(|cell| !cell.trim().is_empty()).count() <= 1;
        let last_full = rows.iter().rposition(|row| !is_lone(row));
        // Remarks are set off by a blank row, and have words where a table's cell has a name or a
        // number.
        let is_remark = |row: &Row| {
            row.is_blank() || row.cells().any(|cell| cell.split_whitespace().count() > 2)
        };
        let gap =
            last_full.and_then(|last| (last..rows.len()).find(|&index| rows[index].is_blank()));
        let needs_several = self
            .spec
            .columns
            .iter()
            .filter(|field| field.required)
            .count()
            > 1;
        let end = gap
            .filter(|&gap| needs_several || rows[gap..].iter().all(is_remark))
            .unwrap_or(rows.len());
        let totals = judge_totals(self.table, matches, is_name);
        self.rows.reserve(rows.len());
        for (index, row) in rows.iter().enumerate().filter(|(_, row)| !row.is_blank()) {
            let here = || Place::table(self.spec.key).row(self.table.row_number(index));
            match totals.get(&index) {
                Some((Verdict::Total, _)) => {
                    log.note(here(), msg!("totals-row"));
                    continue;
                }
                Some((Verdict::LikelyTotal, label)) => {
                    log.warn(here(), msg!("doubtful-total", text = *label));
                    continue;
                }
                Some((Verdict::LikelyData, label)) if index < end => {
                    log.warn(here(), msg!("total-as-data", text = *label));
                }
                _ => {}
            }
            if *row == header {
                log.note(here(), msg!("repeated-header"));
            } else if index >= end || (row.cell(0).starts_with("# ") && is_lone(row)) {
                log.warn(
                    here(),
                    msg!("remark-row", text = row.cells().collect::<String>()),
                );
            } else {
                self.rows.push(index);
            }
        }
    }
}
