//! Which labels are worth keeping.
//!
//! What the rest of the feeder adds to a label's value grows with each open amount, by at most that
//! amount's *stake*. So one label can end worse than another by at most its *regret*: the stakes
//! times the amounts in which it is the worse. A label is dropped if another beats it by more.
//!
//! When that leaves more than the work allows, labels that are nearly beaten go too.

use super::label::{Label, NO_TIE};
use super::{Purpose, Question};
use crate::feeder::Stage;
use crate::feeder::stage::PerStage;

const MAX_LABELS: usize = 20_000;
const WORK_OF_LABEL: f64 = 120.0;
const WORK_OF_COMPARISON: f64 = 7.0;
/// A label that leaves a choice open which no cheaper one does begins a new kind. Each kind needs a
/// few labels, whatever the width, or it would never get to buy a device.
const WIDTH_OF_KIND: usize = 4;
const MAX_KINDS: usize = 16;
const HALVINGS: usize = 5;

pub struct Pruner {
    pub question: Question,
    pub stakes: [f64; 12],
    /// A tie within the feeder may yet turn out to have fed nobody, so that less dark weight is not
    /// sure to stay better.
    pub is_in_ring: bool,
    /// Whether only labels that are beaten have been dropped.
    pub is_exact: bool,
    pub work: f64,
}

/// How many labels to keep.
#[derive(Clone, Copy)]
pub struct Limit {
    /// While it takes no more than this, all that are not beaten.
    pub work: f64,
    /// Otherwise about so many.
    pub width: usize,
}

impl Limit {
    pub fn of_work(work: f64, candidates: usize) -> Self {
        let width = work / (4.0 * WORK_OF_COMPARISON * candidates as f64);
        Self {
            work,
            width: (width as usize).clamp(4, MAX_LABELS),
        }
    }
}

impl Pruner {
    pub fn new(question: Question) -> Self {
        Self {
            question,
            stakes: [0.0; 12],
            is_in_ring: false,
            is_exact: true,
            work: 0.0,
        }
    }

    #[inline]
    fn priced(&self, label: &Label) -> f64 {
        label.value + self.question.price * label.money
    }

    /// Whether `a` leaves every choice open that `b` does.
    #[inline]
    fn is_as_free(a: &Label, b: &Label) -> bool {
        let reaches = |stage: Stage| a.reach[stage] <= b.reach[stage];
        a.rings == b.rings
            && a.reclosers <= b.reclosers
            && Stage::SWITCHING.into_iter().all(reaches)
    }

    /// By how much `a` falls short of beating `b`: by costing no more and ending no worse, or by a
    /// priced value that is better by more than the slack.
    #[inline]
    fn shortfall(&self, a: &Label, b: &Label) -> f64 {
        let (ours, theirs) = (a.open.values(), b.open.values());
        let mut regrets = [0.0; 4];
        for index in 0..12 {
            let more = ours[index] - theirs[index];
            regrets[index % 4] += self.stakes[index] * if more > 0.0 { more } else { 0.0 };
        }
        let regret = (regrets[0] + regrets[2]) + (regrets[1] + regrets[3]);
        let by_money = self.question.price * (a.money - b.money) + self.question.slack;
        let lead = if a.money <= b.money {
            by_money.min(0.0)
        } else {
            by_money
        };
        a.value - b.value + regret + lead
    }

    #[inline]
    pub fn beats(&self, a: &Label, b: &Label) -> bool {
        self.shortfall(a, b) <= 0.0
            && Self::is_as_free(a, b)
            && (!self.is_in_ring || a.open.dark == b.open.dark)
    }

    /// Those that are kept, in rising order of priced value.
    pub fn prune(&mut self, labels: &[Label], limit: Limit) -> Vec<Label> {
        self.work += WORK_OF_LABEL * labels.len() as f64;
        let keyed = labels.iter().map(|label| (self.priced(label), label));
        let affordable = keyed.filter(|it| it.1.money <= self.question.most_money);
        let mut sorted: Vec<(f64, &Label)> = affordable.collect();
        let stakes = self.stakes;
        let burden = |label: &Label| {
            let amounts = label.open.values().into_iter().zip(stakes);
            amounts.map(|(amount, stake)| amount * stake).sum::<f64>()
        };
        sorted.sort_by(|a, b| {
            a.0.total_cmp(&b.0)
                .then(a.1.money.total_cmp(&b.1.money))
                .then_with(|| burden(a.1).total_cmp(&burden(b.1)))
        });
        if let Some(kept) = self.unbeaten(&sorted, limit) {
            return kept;
        }
        self.is_exact = false;
        // Too great a tolerance leaves no choice at all, so it is found anew by halving its range.
        let spread = sorted[sorted.len() - 1].0 - sorted[0].0;
        let mut high = 2.0 * sorted.iter().map(|it| burden(it.1)).fold(spread, f64::max);
        let mut low = high * 1e-8;
        let mut best = None;
        for _ in 0..HALVINGS {
            let tolerance = (low * high).sqrt();
            match self.thinned(&sorted, tolerance, limit.width) {
                Some(kept) => (best, high) = (Some(kept), tolerance),
                None => low = tolerance,
            }
        }
        best.or_else(|| self.thinned(&sorted, f64::MAX, limit.width))
            .or_else(|| self.thinned(&sorted, f64::INFINITY, usize::MAX))
            .unwrap_or_default()
    }

    fn unbeaten(&mut self, sorted: &[(f64, &Label)], limit: Limit) -> Option<Vec<Label>> {
        let mut kept: Vec<Label> = Vec::new();
        let until = self.work + limit.work;
        for &(_, label) in sorted {
            // The latest are the most like it.
            let place = kept.iter().rev().position(|it| self.beats(it, label));
            self.work += WORK_OF_COMPARISON * place.unwrap_or(kept.len()) as f64;
            if place.is_none() {
                kept.push(*label);
            }
            if kept.len() > MAX_LABELS || (self.work > until && kept.len() > limit.width) {
                return None;
            }
        }
        Some(kept)
    }

    /// `None` if more than `width` are left. With an infinite tolerance, only the purchases for
    /// rings keep labels apart.
    fn thinned(
        &mut self,
        sorted: &[(f64, &Label)],
        tolerance: f64,
        width: usize,
    ) -> Option<Vec<Label>> {
        let mut firsts: Vec<&Label> = Vec::new();
        let mut kept: Vec<Label> = Vec::new();
        let mut kinds = 0;
        for &(_, label) in sorted {
            self.work += WORK_OF_COMPARISON * firsts.len() as f64;
            let mut nearest = None;
            let mut least = tolerance;
            for (index, first) in firsts.iter().enumerate().rev() {
                let is_alike = tolerance == f64::INFINITY && first.rings == label.rings;
                let shortfall = self.shortfall(first, label);
                if shortfall <= least && (is_alike || Self::is_as_free(first, label)) {
                    (nearest, least) = (Some(index), shortfall);
                }
            }
            match nearest {
                None => {
                    kinds += usize::from(!firsts.iter().any(|it| Self::is_as_free(it, label)));
                    if kept.len() >= width.max(WIDTH_OF_KIND * kinds.min(MAX_KINDS)) {
                        return None;
                    }
                    firsts.push(label);
                    kept.push(*label);
                }
                Some(index) if self.question.purpose == Purpose::Bound => {
                    if !self.beats(&kept[index], label) {
                        self.absorb(&mut kept[index], label);
                    }
                }
                Some(_) => {}
            }
        }
        Some(kept)
    }

    /// Makes a label as good as another in every way. It is then no real plan's, but a bound on both.
    fn absorb(&self, label: &mut Label, other: &Label) {
        let is_doubtful = self.is_in_ring && label.open.dark != other.open.dark;
        label.open = label.open.zip(&other.open, f64::min);
        label.reclosers = label.reclosers.min(other.reclosers);
        label.reach = PerStage::from_fn(|stage| match label.reach[stage].min(other.reach[stage]) {
            reach if reach != NO_TIE && is_doubtful => 0,
            reach => reach,
        });
    }
}
