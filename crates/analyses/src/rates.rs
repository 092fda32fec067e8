//! The `rates` table: failure rates that `factors` or `thermal` calculated, for other analyses.
//! It does not overwrite the user's own rates, so the user can see it and remove it again.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::handover::{Cargo, Handover};
use gridrel_core::input::{Input, Names};
use gridrel_core::msg;
use gridrel_core::report::{Report, ResultTable};
use gridrel_core::spec::{Field, Range, TableSpec};
use gridrel_core::table::{Row, Table};
use gridrel_core::text::{Format, Msg};

use crate::ANALYSES;
use crate::feeder::PLACEMENT;
use crate::vocabulary::ID;

pub(crate) const PER_YEAR: Field = Field::number("actual_per_year", Range::NOT_NEGATIVE);
const PER_LENGTH: Field = Field::number("actual_per_100km_year", Range::between(0.0, 1e9));
pub(crate) const WEAR_OUT: Field = Field::number("wear_out_per_year", Range::NOT_NEGATIVE);

pub const RATES: TableSpec = TableSpec::optional(
    "rates",
    "carried rates",
    &[&ID, &PER_LENGTH, &PER_YEAR, &WEAR_OUT],
);

/// The actual rates take the place of an element's own, and wear-out is added.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rate {
    pub per_100km_year: Option<f64>,
    pub per_year: Option<f64>,
    pub wear_out: Option<f64>,
}

impl Rate {
    /// Fills each missing value from `earlier`.
    fn or(self, earlier: Self) -> Self {
        Self {
            per_100km_year: self.per_100km_year.or(earlier.per_100km_year),
            per_year: self.per_year.or(earlier.per_year),
            wear_out: self.wear_out.or(earlier.wear_out),
        }
    }
}

/// The `rates` table, matched to the elements of one network.
#[derive(Default)]
pub struct Carried {
    /// By the element's number.
    by_element: Vec<Rate>,
    /// From a row without a name: for every line that has no rate of its own.
    pub usual_per_100km_year: Option<f64>,
}

impl Carried {
    /// The table may list a whole fleet, so names that are not in `ids` are only counted.
    pub fn read(input: &Input, ids: &Names, log: &mut Log) -> Self {
        let Some(sheet) = input.sheet(&RATES) else {
            return Self::default();
        };
        let mut carried = Self {
            by_element: vec![Rate::default(); ids.len()],
            usual_per_100km_year: None,
        };
        let mut used = 0_usize;
        let mut unmatched = Vec::new();
        for record in sheet.records() {
            let rate = Rate {
                per_100km_year: record.number(&PER_LENGTH),
                per_year: record.number(&PER_YEAR),
                wear_out: record.number(&WEAR_OUT),
            };
            if let Some(name) = record.name(&ID) {
                if let Some(element) = ids.find(name) {
                    carried.by_element[element] = rate.or(carried.by_element[element]);
                    used += 1;
                } else {
                    unmatched.push(name);
                }
            } else if rate.per_year.is_some() || rate.wear_out.is_some() {
                let names = Msg::names(ids.iter().take(5));
                log.error(record.place(&ID), msg!("rate-needs-name", names = names));
            } else {
                carried.usual_per_100km_year = rate.per_100km_year;
            }
        }
        if used > 0 {
            let message = msg!("rates-used", count = used, others = unmatched.len());
            log.note(Place::table(RATES.key), message);
        } else if !unmatched.is_empty() {
            let names = Msg::names(unmatched);
            log.warn(sheet.place(&ID), msg!("rates-unmatched", names = names));
        }
        carried
    }

    /// An element's failures a year, given its own and, for a line, its length.
    pub fn of(&self, element: usize, own_per_year: f64, length_km: Option<f64>) -> f64 {
        let rate = self.by_element.get(element).copied().unwrap_or_default();
        let by_length = rate
            .per_100km_year
            .zip(length_km)
            .map(|(rate, km)| rate * km / 100.0);
        by_length.or(rate.per_year).unwrap_or(own_per_year) + rate.wear_out.unwrap_or(0.0)
    }
}

/// A column's key, and how to get its value from a rate.
type RateColumn = (&'static str, fn(&Rate) -> Option<f64>);

const COLUMNS: [RateColumn; 3] = [
    (PER_LENGTH.key, |rate| rate.per_100km_year),
    (PER_YEAR.key, |rate| rate.per_year),
    (WEAR_OUT.key, |rate| rate.wear_out),
];

/// Adds the rates as a result table, and a handover to each analysis that can use them.
pub fn add_to(report: &mut Report, rates: &[(String, Rate)]) {
    let columns: Vec<RateColumn> = COLUMNS
        .into_iter()
        .filter(|(_, value)| rates.iter().any(|(_, rate)| value(rate).is_some()))
        .collect();
    let mut result = ResultTable::of(RATES.key, rates).name(ID.key, |(id, _)| id);
    for (key, value) in &columns {
        result = result.number(key, Format::Plain, |(_, rate)| value(rate));
    }
    report.tables.push(result.done());

    let table = input_table(rates, &columns);
    for analysis in ANALYSES {
        if analysis.table(RATES.key).is_some() && analysis.key != PLACEMENT.key {
            report.handovers.push(Handover {
                label: msg!("use-rates-in", analysis = Msg::of("analysis", analysis.key)),
                to: analysis.key.into(),
                cargo: Cargo::Table(table.clone()),
            });
        }
    }
}

fn input_table(rates: &[(String, Rate)], columns: &[RateColumn]) -> Table {
    let mut headers = vec![ID.key];
    headers.extend(columns.iter().map(|(key, _)| key));
    let mut table = Table::new(RATES.key, headers);
    for (id, rate) in rates {
        let mut cells = vec![id.clone()];
        for (_, value) in columns {
            cells.push(value(rate).map(cell_text).unwrap_or_default());
        }
        table.rows.push(Row::new(cells));
    }
    table
}

/// A number with six significant digits. It never has exactly three decimals, since `1.234` could
/// be read as thousands.
pub fn cell_text(number: f64) -> String {
    let text = format!("{number:.5e}")
        .parse()
        .unwrap_or(number)
        .to_string();
    if text
        .split_once('.')
        .is_some_and(|(_, decimals)| decimals.len() == 3)
    {
        text + "0"
    } else {
        text
    }
}
