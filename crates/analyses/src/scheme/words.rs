//! A scheme's chances, times and frequencies as they stand in sentences.

use gridrel_core::msg;
use gridrel_core::text::{Arg, Format, Msg, human};

/// A smaller chance is given as "1 in so many".
const LEAST_PERCENTAGE: f64 = 1e-3;

/// "1.9%", or "1 in 1,260".
pub fn chance(chance: f64) -> Msg {
    if chance < LEAST_PERCENTAGE && chance.recip().is_finite() {
        msg!("one-in", count = human::amount(chance.recip()))
    } else {
        Format::Percent.of(chance)
    }
}

/// Two figures as people say them, or with more digits if that would hide their difference.
fn told_apart(pair: [f64; 2], usual: fn(f64) -> Msg, exact: fn(f64) -> Msg) -> [Msg; 2] {
    let [first, second] = pair;
    // Two digits may be all that is said, and then a tenth is the least sure difference.
    let are_close = first.min(second) > 0.9 * first.max(second);
    if are_close || usual(first) == usual(second) {
        pair.map(exact)
    } else {
        pair.map(usual)
    }
}

pub fn times(hours: [f64; 2]) -> [Msg; 2] {
    told_apart(hours, human::duration, |hours| {
        msg!("n-hours", amount = hours)
    })
}

pub fn frequencies(per_year: [f64; 2]) -> [Msg; 2] {
    told_apart(per_year, human::how_often, |rate| {
        msg!("n-times-a-year", count = Arg::Count(rate))
    })
}

pub fn chances(chances: [f64; 2]) -> [Msg; 2] {
    told_apart(chances, chance, |chance| Format::Probability.of(chance))
}

/// A ratio above 1, which is never rounded to 1.
pub fn ratio(ratio: f64) -> Msg {
    if ratio < 1.02 {
        msg!("n-times", count = Arg::Count(ratio))
    } else {
        human::times(ratio)
    }
}

#[cfg(test)]
mod tests {
    use gridrel_core::text::Lang;

    use super::*;

    #[test]
    fn figures_that_differ_are_never_said_alike() {
        for (pair, expected) in [
            (times([0.938, 0.0358]), ["56.3 min", "2.15 min"]),
            (times([4.0, 3.99]), ["4 h", "3.99 h"]),
            (times([2e-5, 1e-6]), ["2e-5 h", "1e-6 h"]),
            (
                frequencies([0.02, 0.2]),
                ["once in 50 years", "once in 5 years"],
            ),
            (
                frequencies([0.077, 0.078]),
                ["0.077 times a year", "0.078 times a year"],
            ),
            (chances([0.000_792, 0.0396]), ["1 in 1,260", "4%"]),
            (chances([0.0396, 0.0398]), ["0.0396", "0.0398"]),
        ] {
            let said = pair.map(|it| Lang::En.text(&it).replace('\u{a0}', " "));
            assert_eq!(said, expected);
        }
    }
}
