//! The search for the price of money at which the feeders' best plans just meet a goal.

use super::Market;
use crate::feeder::plan::stall::{Sample, Stall};
use crate::feeder::plan::want::{ROUNDING, Total, Want, slope};
use crate::feeder::plan::work::Work;

/// In sections.
const SMALL_NETWORK: f64 = 1000.0;
/// On the way down, a price is at most this many times lower than the one before.
const MAX_STEP: f64 = 300.0;
const LEAST_SHARE_OF_TOP_PRICE: f64 = 1e-12;

/// Which objective of the samples a search for the price goes by.
#[derive(Clone, Copy, PartialEq)]
pub enum Model {
    Relaxed,
    True,
}

impl Market<'_> {
    pub fn price_for(&mut self, want: Want, work: Work) -> f64 {
        if let Want::Value(price) = want {
            let prices = [price, self.lowest_price(price)];
            self.sample_at(&prices, work.left() / 4.0, work);
            return price;
        }
        self.settle_price(want, Model::Relaxed, work)
    }

    pub(super) fn settle_price(&mut self, want: Want, model: Model, work: Work) -> f64 {
        let allowance = work.left() / 10.0;
        let ends = [self.lowest_price(self.top_price), self.top_price];
        self.sample_at(&ends, allowance / 4.0, work);
        self.descend(want, model, allowance / 4.0, work);
        let is_enough = |price: &f64| !want.asks_more(self.total(*price, model));
        let next = self.prices.partition_point(is_enough);
        if next == 0 || next == self.prices.len() {
            return self.prices[next.saturating_sub(1)];
        }
        let ends = [next, next - 1].map(|it| self.total(self.prices[it], model));
        let at = |price: f64| {
            (!work.is_out()).then(|| {
                self.sample_at(&[price], allowance, work);
                self.total(price, model)
            })
        };
        let (price, _) = want.settle(ends, at);
        self.sample_at(&[price], allowance, work);
        price
    }

    /// With no price on money a plan buys nearly everything. In a large network that plan takes long
    /// to judge and says little, so the search starts no lower than `start`.
    fn lowest_price(&self, start: f64) -> f64 {
        let size: f64 = self.stalls.iter().map(Stall::size).sum();
        if size > SMALL_NETWORK { start } else { 0.0 }
    }

    /// Lowers the price until the plans buy enough for the goal. Without a plan that meets a target
    /// there is no answer, so that one ends at no price even when the work is out.
    fn descend(&mut self, want: Want, model: Model, allowance: f64, work: Work) {
        let mut least_step = 1.0;
        loop {
            let total = self.total(self.prices[0], model);
            let must_stop = work.is_out() && !matches!(want, Want::Target(_));
            if total.price == 0.0 || !want.asks_more(total) || must_stop {
                return;
            }
            least_step = MAX_STEP.min(4.0 * least_step);
            let step = (total.price / want.guess(total)).max(least_step);
            let lower = total.price / step.min(MAX_STEP);
            let is_last = lower < LEAST_SHARE_OF_TOP_PRICE * self.top_price;
            self.sample_at(&[if is_last { 0.0 } else { lower }], allowance, work);
        }
    }

    fn samples(&self, price: f64) -> impl Iterator<Item = Sample> {
        self.stalls.iter().filter_map(move |it| it.sample(price))
    }

    pub(super) fn total(&self, price: f64, model: Model) -> Total {
        let mut total = Total {
            price,
            money: 0.0,
            value: 0.0,
            is_exact: model == Model::Relaxed,
        };
        for sample in self.samples(price) {
            total.money += sample.money;
            total.value += if model == Model::True {
                sample.judged
            } else {
                sample.value
            };
            total.is_exact &= sample.is_exact;
        }
        total
    }

    /// Finds every corner of the frontier's convex hull up to a cost, many at a time.
    pub fn trace_hull(&mut self, most_money: f64, work: Work) {
        while !work.is_out() {
            let totals: Vec<Total> = (self.prices.iter())
                .map(|&price| self.total(price, Model::Relaxed))
                .collect();
            work.spend(50.0 * (totals.len() * self.stalls.len()) as f64);
            let between = |pair: &[Total]| {
                let (cheap, dear) = (pair[0], pair[1]);
                let price = slope(dear, cheap);
                let has_room = dear.money < most_money && cheap.money > dear.money + self.grain;
                let is_inside =
                    price > cheap.price * (1.0 + ROUNDING) && price < dear.price * (1.0 - ROUNDING);
                (has_room && is_inside).then_some(price)
            };
            let prices: Vec<f64> = totals.windows(2).filter_map(between).take(16).collect();
            if prices.is_empty() {
                return;
            }
            self.sample_at(&prices, work.left() / (2 * prices.len()) as f64, work);
        }
    }
}
