//! A goal for feeders whose costs and objectives add, and the price of money that suits it.
//!
//! With a price μ on money, a plan's *priced value* is objective + μ × cost. The least priced value
//! of the network is the sum of the feeders' least. No plan lies below it, so each μ bounds every
//! goal. The best μ is the slope of the frontier's convex hull where the goal is just met.

/// Figures that differ by less than this share differ only by rounding.
pub const ROUNDING: f64 = 1e-10;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Want {
    Budget(f64),
    Target(f64),
    Value(f64),
}

/// The plans that are best at one price, together.
#[derive(Clone, Copy, Debug)]
pub struct Total {
    pub price: f64,
    pub money: f64,
    pub value: f64,
    /// Whether no plans have a lower priced value.
    pub is_exact: bool,
}

impl Want {
    /// What is to be made least; infinite for a plan that breaks the limit.
    // Inlined into `share` at opt-level 3, Rust 1.95 compiles it wrongly, and the best pick is lost.
    #[inline(never)]
    pub fn score(self, money: f64, value: f64) -> f64 {
        match self {
            Self::Budget(_) if money <= self.most_money() => value,
            Self::Target(target) if value <= target => money,
            Self::Value(price) => value + price * money,
            _ => f64::INFINITY,
        }
    }

    pub fn most_money(self) -> f64 {
        match self {
            Self::Budget(budget) => budget * (1.0 + 1e-14),
            _ => f64::INFINITY,
        }
    }

    /// The least score of plans whose priced value is at least `priced`.
    pub fn floor(self, priced: f64, price: f64) -> f64 {
        let floor = match self {
            Self::Budget(budget) => priced - price * budget,
            Self::Target(target) if priced > target * (1.0 + ROUNDING) => (priced - target) / price,
            Self::Target(_) => 0.0,
            Self::Value(_) => priced,
        };
        floor.max(0.0)
    }

    /// The greatest priced value of a plan whose score is at most this.
    pub fn ceiling(self, score: f64, price: f64) -> f64 {
        match self {
            _ if score == f64::INFINITY => score,
            Self::Budget(budget) => score + price * budget,
            Self::Target(target) => target + price * score,
            Self::Value(_) => score,
        }
    }

    /// Whether a lower price, at which more is bought, would come nearer to the goal.
    pub fn asks_more(self, total: Total) -> bool {
        match self {
            Self::Budget(_) => total.money <= self.most_money(),
            Self::Target(target) => total.value > target,
            Self::Value(price) => total.price > price,
        }
    }

    /// A guess at the best price, from the plans at another. Along most frontiers the objective is
    /// about inverse to the cost, so that the one rises and the other falls as the price's root.
    pub fn guess(self, total: Total) -> f64 {
        match self {
            Self::Budget(budget) => total.price * (total.money / budget).powi(2),
            Self::Target(target) => total.price * (target / total.value).powi(2),
            Self::Value(price) => price,
        }
    }

    /// Where the guesses on either side, taken as a power of the price, would cease to move it. It
    /// is no number if either side is free or buys nothing.
    fn interpolate(self, dear: Total, cheap: Total) -> f64 {
        let [down, up] = [dear, cheap].map(|it| (self.guess(it) / it.price).ln());
        dear.price * (cheap.price / dear.price).powf(down / (down - up))
    }

    /// The best price, and the totals on either side of it. `dear` asks for more and `cheap` does
    /// not. `at` gives the total at a price, or `None` when the work is out.
    pub fn settle(
        self,
        [mut dear, mut cheap]: [Total; 2],
        mut at: impl FnMut(f64) -> Option<Total>,
    ) -> (f64, [Total; 2]) {
        let mut last = dear;
        for _ in 0..60 {
            if self == Self::Budget(dear.money) && dear.is_exact {
                return (dear.price, [dear, cheap]);
            }
            let mut price = slope(dear, cheap);
            let is_exact = dear.is_exact && cheap.is_exact;
            let is_between = |price: f64| price > cheap.price && price < dear.price;
            // Thinned sweeps are slow and allow few trials, and slopes close in slowly.
            let interpolated = self.interpolate(dear, cheap);
            if !is_exact && is_between(interpolated) {
                price = interpolated;
            }
            if !is_between(price) {
                if is_exact && price.is_finite() {
                    return (price.clamp(cheap.price, dear.price), [dear, cheap]);
                }
                price = (dear.price * cheap.price.max(dear.price / 100.0)).sqrt();
            }
            let Some(total) = at(price) else { break };
            last = total;
            let priced = |it: Total| it.value + price * it.money;
            if is_exact && total.is_exact && priced(total) >= priced(dear) * (1.0 - 1e-13) {
                break;
            }
            if self.asks_more(total) {
                dear = total;
            } else {
                cheap = total;
            }
            if !total.is_exact && dear.price < 1.02 * cheap.price {
                break;
            }
        }
        let miss = |it: &Total| (self.guess(*it) / it.price).ln().abs();
        let is_cheap_nearer = !last.is_exact && miss(&cheap) < miss(&last);
        let nearest = if is_cheap_nearer { cheap } else { last };
        (nearest.price, [dear, cheap])
    }
}

/// The price at which the two are equally good.
pub fn slope(dear: Total, cheap: Total) -> f64 {
    (dear.value - cheap.value) / (cheap.money - dear.money)
}

/// Whether a score is no more than a bound, except for rounding.
pub fn meets(score: f64, bound: f64) -> bool {
    score <= bound * (1.0 + 10.0 * ROUNDING)
}

/// The greatest sum that divides every price, if all are whole numbers; else 0.
pub fn grain(prices: impl Iterator<Item = f64>) -> f64 {
    let mut grain = 0.0;
    for mut price in prices {
        if price.fract() != 0.0 {
            return 0.0;
        }
        while price > 0.0 {
            (grain, price) = (price, grain % price);
        }
    }
    grain
}

/// No plan costs an amount between two multiples of the grain.
pub fn rounded_up(cost: f64, grain: f64) -> f64 {
    if grain > 0.0 {
        cost.max(grain * (cost / grain - 1e-4).ceil())
    } else {
        cost
    }
}
