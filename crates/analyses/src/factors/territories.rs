//! The `weather` table as monthly series, for the whole network and for each territory.

use std::collections::BTreeMap;

use gridrel_core::diagnostic::Log;
use gridrel_core::input::{Names, Sheet};
use gridrel_core::msg;

use super::weather::TERRITORY;
use super::{ALL, is_all};
use crate::labels::why_refused;
use crate::vocabulary::{MONTH, YEAR};

const MAX_TERRITORIES: usize = 300;

pub struct Territories<'a> {
    names: Names<'a>,
    /// For each territory, its row of each month.
    rows: Vec<BTreeMap<i32, usize>>,
}

impl<'a> Territories<'a> {
    pub fn read(sheet: &Sheet<'a>, log: &mut Log) -> Option<Self> {
        let mut names = Names::default();
        for name in sheet.records().filter_map(|it| it.name(&TERRITORY)) {
            names.add(name);
        }
        if names.len() > 1 {
            sheet.require_throughout(&TERRITORY, log);
            for record in sheet.records() {
                let name = record.name(&TERRITORY).unwrap_or_default();
                if is_all(name) || names.find(name) >= Some(MAX_TERRITORIES) {
                    let message = msg!(
                        "bad-weather-territory",
                        why = why_refused(name, is_all(name), MAX_TERRITORIES)
                    );
                    log.error(record.place(&TERRITORY), message);
                }
            }
            names.warn_of_look_alikes(|_| sheet.place(&TERRITORY), log);
            log.passed()?;
        }
        let mut rows = vec![BTreeMap::new(); names.len().max(1)];
        for (row, record) in sheet.records().enumerate() {
            let month = (12.0 * record.number(&YEAR)? + record.number(&MONTH)?) as i32;
            let territory = record.name(&TERRITORY).and_then(|name| names.find(name));
            if let Some(earlier) = rows[territory.unwrap_or(0)].insert(month, row) {
                let earlier = sheet.record(earlier).row_number().to_string();
                log.error(record.place(&MONTH), msg!("repeated-month", row = earlier));
            }
        }
        Some(Self { names, rows })
    }

    pub fn are_several(&self) -> bool {
        self.rows.len() > 1
    }

    /// The months of the shortest record.
    pub fn fewest_months(&self) -> usize {
        self.rows.iter().map(BTreeMap::len).min().unwrap_or(0)
    }

    /// A column's series: first the whole network's, then each territory's if there are several.
    /// The network's is the mean over the territories, in the months that all of them have. For a
    /// correlation, a mean is as good as a sum.
    pub fn series(&self, cells: &[Option<f64>]) -> Vec<(&str, BTreeMap<i32, f64>)> {
        let mean = |&month: &i32| {
            let values = self.rows.iter().map(|rows| cells[*rows.get(&month)?]);
            Some((month, values.sum::<Option<f64>>()? / self.rows.len() as f64))
        };
        let mut series = vec![(ALL, self.rows[0].keys().filter_map(mean).collect())];
        if self.are_several() {
            for (name, rows) in self.names.iter().zip(&self.rows) {
                let own = |(&month, &row): (&i32, &usize)| Some((month, cells[row]?));
                series.push((name, rows.iter().filter_map(own).collect()));
            }
        }
        series
    }
}
