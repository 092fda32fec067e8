//! Each part's share in a target's loss of supply: by hours with repair, and by chance without.

use gridrel_core::msg;
use gridrel_core::report::ResultTable;
use gridrel_core::text::{Format, Msg};
use gridrel_sorting::Sorting;

use super::Solved;
use super::reliability::Importance;

/// A share is what the loss would fall by if the part were perfect.
pub struct Blame {
    /// An index among the targets.
    pub target: usize,
    /// Parts and their shares, the largest first.
    pub shares: Vec<(usize, f64)>,
    /// The hours a year that are shared out. `None` without repair.
    pub hours: Option<f64>,
}

impl Blame {
    pub(super) fn without_repair(solved: &Solved, importance: &[Importance]) -> Self {
        let share = |row: &Importance| (row.part, row.criticality.unwrap_or(0.0));
        Self {
            target: solved.worst,
            shares: importance.iter().map(share).collect(),
            hours: None,
        }
    }

    pub(super) fn with_repair(solved: &Solved) -> Option<Self> {
        let outages = solved.results.outages.as_ref()?;
        let target = outages.worst();
        let total = &outages.totals[target];
        let hours = total.unplanned_h;
        let share = |part: usize| (total.blame_h[part] / hours.max(f64::MIN_POSITIVE)).min(1.0);
        let parts = solved.arrangement.parts();
        let mut shares: Vec<_> = parts.map(|part| (part, share(part))).collect();
        // Rounded to `f32`, so that equal parts stay in the table's order on every machine.
        shares.order_by(|a, b| (b.1 as f32).total_cmp(&(a.1 as f32)));
        Some(Self {
            target,
            shares,
            hours: Some(hours),
        })
    }

    pub fn largest(&self) -> f64 {
        self.shares.first().map_or(0.0, |&(_, share)| share)
    }

    /// Names the weakest point, or all that are equally weak.
    pub(super) fn sentence(&self, solved: &Solved) -> Option<Msg> {
        let largest = self.largest();
        if largest == 0.0 {
            return None;
        }
        let shares = self.shares.iter();
        let weakest: Vec<&str> = shares
            .filter(|&&(_, share)| share >= largest * (1.0 - 1e-6))
            .map(|&(part, _)| solved.arrangement.name(part))
            .collect();
        let share = Format::Percent.of(largest);
        let names = Msg::names(&weakest);
        Some(match (&weakest[..], self.hours) {
            (&[name], Some(_)) => msg!("scheme-weakest-hours", name = name, share = share),
            (&[name], None) => msg!("scheme-weakest", name = name, share = share),
            (_, Some(_)) => msg!("scheme-equally-weak-hours", names = names, share = share),
            (_, None) => msg!("scheme-equally-weak", names = names, share = share),
        })
    }

    pub(super) fn table(&self, solved: &Solved) -> Option<ResultTable> {
        let hours = self.hours?;
        let table = ResultTable::of("blame", &self.shares)
            .name("id", |&(part, _)| solved.arrangement.name(part))
            .number("outage_h", Format::Plain, |&(_, share)| share * hours)
            .number("share_of_hours", Format::Percent, |&(_, share)| share);
        Some(table.done())
    }
}
