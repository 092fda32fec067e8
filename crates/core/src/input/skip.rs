//! Leaving checked rows out of an input.

use super::{Input, Sheet};
use crate::diagnostic::BadRows;

impl Input<'_> {
    /// Takes the rows out, and any sheet that then has none. The other rows keep their numbers and
    /// the way in which they were read. An error names the table that the study cannot do without.
    pub fn leave_out(&mut self, bad: &BadRows) -> Result<(), &'static str> {
        for sheet in &mut self.sheets {
            sheet.leave_out(bad);
        }
        let emptied = || self.sheets.iter().filter(|sheet| sheet.is_empty());
        let is_all = emptied().count() == self.sheets.len();
        if let Some(sheet) = emptied().find(|sheet| is_all || sheet.spec.main) {
            return Err(sheet.spec.key);
        }
        self.sheets.retain(|sheet| !sheet.is_empty());
        Ok(())
    }
}

impl Sheet<'_> {
    fn leave_out(&mut self, bad: &BadRows) {
        let Some(numbers) = bad.of_table(self.spec.key) else {
            return;
        };
        let is_kept: Vec<bool> = self
            .records()
            .map(|record| !numbers.contains(&record.row_number()))
            .collect();
        keep(&mut self.rows, &is_kept);
        for (_, values) in &mut self.columns {
            keep(values, &is_kept);
        }
        for (_, moments) in &mut self.moments {
            keep(moments, &is_kept);
        }
        for (_, values) in &mut self.others {
            keep(values, &is_kept);
        }
    }
}

fn keep<T>(items: &mut Vec<T>, is_kept: &[bool]) {
    let mut is_kept = is_kept.iter();
    items.retain(|_| is_kept.next() == Some(&true));
}
