//! How one part of a scheme fails, as its row gives them.

use gridrel_core::diagnostic::Log;
use gridrel_core::input::Record;
use gridrel_core::msg;
use gridrel_core::spec::Field;
use gridrel_core::text::Family;
use gridrel_models::scheme::{Chance, Repairable};

use super::spec::*;

/// How one member of a group fails.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    /// Over the mission, whatever its length.
    Fixed(Chance),
    Rate {
        per_year: f64,
        repair_h: Option<f64>,
    },
}

impl Failure {
    pub const NEVER: Self = Self::Fixed(Chance::CERTAIN);

    /// `None` where the row gives none; a row that gives two is an error.
    pub fn read(record: Record, log: &mut Log) -> Option<Self> {
        let given: Vec<&Field> = [&RELIABILITY, &UNRELIABILITY, &FAILURES_PER_YEAR]
            .into_iter()
            .filter(|field| record.is_filled(field))
            .collect();
        if let [first, second, ..] = given[..] {
            log.error(
                record.place(second),
                msg!(
                    "two-failure-figures",
                    first = Family::Field.named(first.key),
                    second = Family::Field.named(second.key)
                ),
            );
        }
        if let Some(works) = record.number(&RELIABILITY) {
            let fails = complement(works);
            Some(Self::Fixed(Chance { works, fails }))
        } else if let Some(fails) = record.number(&UNRELIABILITY) {
            let works = complement(fails);
            Some(Self::Fixed(Chance { works, fails }))
        } else if let Some(per_year) = record.number(&FAILURES_PER_YEAR) {
            let repair_h = record.number(&REPAIR_H);
            Some(Self::Rate { per_year, repair_h })
        } else if given.is_empty() {
            None
        } else {
            // The cell is bad, and that has been reported.
            Some(Self::NEVER)
        }
    }

    pub fn has_repair_time(self) -> bool {
        matches!(
            self,
            Self::Rate {
                repair_h: Some(_),
                ..
            }
        )
    }

    /// `None` for a fixed chance other than certainty, and for a rate without a repair time.
    pub fn repairable(self) -> Option<Repairable> {
        match self {
            Self::NEVER | Self::Rate { per_year: 0.0, .. } => Some(Repairable::default()),
            Self::Rate { per_year, repair_h } => Some(Repairable {
                failures_per_year: per_year,
                repair_h: repair_h?,
            }),
            Self::Fixed(_) => None,
        }
    }
}

/// 1 − p, rounded to the decimals of p: 0.999999999 leaves 1e-9, not 1.00000008e-9.
fn complement(chance: f64) -> f64 {
    let decimals = chance.to_string().len().saturating_sub(2);
    if chance > 0.5 {
        format!("{:.decimals$}", 1.0 - chance)
            .parse()
            .unwrap_or(1.0 - chance)
    } else {
        1.0 - chance
    }
}
