//! The table `served`, and the most customers that one outage can have.

use std::collections::HashMap;

use gridrel_core::diagnostic::Log;
use gridrel_core::input::{Input, Names, Record};
use gridrel_core::msg;
use gridrel_core::text::Format;
use gridrel_models::outages::Served;

use super::spec::*;

/// Adds each feeder to `feeders`.
pub fn read<'a>(input: &Input<'a>, feeders: &mut Names<'a>, log: &mut Log) -> Vec<Served> {
    let mut rows = HashMap::new();
    let mut served = Vec::new();
    for record in input.records(&SERVED) {
        let name = record.name(&SERVED_FEEDER);
        let year = record.number(&SERVED_YEAR).map(|year| year as i32);
        let (Some(name), Some(customers)) = (name, record.number(&SERVED_CUSTOMERS)) else {
            continue;
        };
        if year.is_none() && record.is_filled(&SERVED_YEAR) {
            continue;
        }
        let (feeder, _) = feeders.add(name);
        let first = *rows.entry((feeder, year)).or_insert(record.row_number());
        if first != record.row_number() {
            let message = msg!("repeated-served", name = name, row = first.to_string());
            log.error(record.place(&SERVED_FEEDER), message);
            continue;
        }
        let mut row = Served::new(feeder as u32, customers);
        row.year = year;
        row.length_km = record.number(&LENGTH_KM);
        served.push(row);
    }
    served
}

/// Customers come and go, so a feeder is held to the most that it has in any year.
pub struct Limits {
    of_feeders: Vec<f64>,
    of_network: Option<f64>,
}

impl Limits {
    /// `all` is the number of customers that the user typed.
    pub fn new(served: &[Served], all: Option<f64>) -> Self {
        let count = served.iter().map(|row| row.feeder as usize + 1).max();
        let mut of_feeders = vec![0.0_f64; count.unwrap_or(0)];
        for row in served {
            let most = &mut of_feeders[row.feeder as usize];
            *most = most.max(row.customers);
        }
        Self {
            of_network: all.or(count.map(|_| of_feeders.iter().sum())),
            of_feeders,
        }
    }

    pub fn check(&self, record: Record, customers: f64, feeder: Option<u32>, log: &mut Log) {
        let of_feeder = feeder.and_then(|feeder| self.of_feeders.get(feeder as usize));
        let message = match (of_feeder, self.of_network) {
            (Some(&most), _) if customers > most => msg!(
                "more-than-feeder-serves",
                customers = Format::WHOLE.of(customers),
                name = record.name(&FEEDER).unwrap_or_default(),
                served = Format::WHOLE.of(most)
            ),
            (_, Some(most)) if customers > most => msg!(
                "more-than-served",
                customers = Format::WHOLE.of(customers),
                served = Format::WHOLE.of(most)
            ),
            _ => return,
        };
        log.error(record.place(&CUSTOMERS), message);
    }
}
