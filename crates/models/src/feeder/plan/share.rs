//! Sharing the money among the feeders: a knapsack with one choice from each list.
//!
//! **Method.** Find the price of money that suits the goal, and with it a good first answer. A
//! choice's *excess* is its priced value over the least in its list. Any better answer has excesses
//! that sum to less than the first answer's gap, so a dynamic programme over the lists keeps only
//! such sums, and of those the ones that no other beats in both cost and value.
//!
//! **Cost.** At most [`MAX_SUMS`] sums for each list. If more are left, those with the least excess
//! stay, and the floor says how much that may have lost.

use super::Point;
use super::sweep::Choice;
use super::want::{ROUNDING, Total, Want};
use super::work::Work;

const MAX_SUMS: usize = 2000;
const WORK_OF_SUM: f64 = 70.0;

pub struct Shared {
    /// For each list, the place of its choice; empty if none meet the goal.
    pub picks: Vec<usize>,
    pub score: f64,
    /// No picks have a lower score.
    pub floor: f64,
}

#[derive(Clone, Copy, Default)]
struct Sum {
    money: f64,
    value: f64,
    excess: f64,
    /// Its place among the sums of the lists before this one, and its choice from this one.
    earlier: u32,
    pick: u32,
}

/// Sorts by cost, and keeps only what is better than all that is cheaper.
pub fn keep_unbeaten<T>(items: &mut Vec<T>, of: impl Fn(&T) -> (f64, f64)) {
    items.sort_by(|a, b| {
        let (a, b) = (of(a), of(b));
        a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1))
    });
    let mut least = f64::INFINITY;
    items.retain(|item| {
        let is_better = of(item).1 < least * (1.0 - 1e-14);
        if is_better {
            least = of(item).1;
        }
        is_better
    });
}

fn picks_at(lists: &[&[Choice]], price: f64) -> (Vec<usize>, Total) {
    let mut total = Total {
        price,
        money: 0.0,
        value: 0.0,
        is_exact: true,
    };
    let pick = |list: &&[Choice]| {
        let priced = |&index: &usize| list[index].value + price * list[index].money;
        let best = (0..list.len()).min_by(|a, b| priced(a).total_cmp(&priced(b)));
        let best = best.filter(|_| price < f64::INFINITY).unwrap_or(0);
        total.money += list[best].money;
        total.value += list[best].value;
        best
    };
    (lists.iter().map(pick).collect(), total)
}

/// Each list is in rising order of cost, and falling order of value.
pub fn share(lists: &[&[Choice]], want: Want, work: Work) -> Shared {
    let mut shared = Shared {
        picks: Vec::new(),
        score: f64::INFINITY,
        floor: f64::INFINITY,
    };
    if lists.iter().any(|list| list.is_empty()) {
        return shared;
    }
    let choices: usize = lists.iter().map(|list| list.len() + 4).sum();
    let mut at = |price: f64| {
        work.spend(5.0 * choices as f64);
        let (picks, total) = picks_at(lists, price);
        let score = want.score(total.money, total.value);
        if score < shared.score {
            (shared.picks, shared.score, shared.floor) = (picks, score, score);
        }
        total
    };
    if let Want::Value(price) = want {
        at(price);
        return shared;
    }
    let ends = [at(f64::INFINITY), at(0.0)];
    if !want.asks_more(ends[0]) || want.asks_more(ends[1]) {
        return shared;
    }
    let (mut price, [dear, cheap]) = want.settle(ends, |price| Some(at(price)));
    if price == f64::INFINITY {
        price = super::want::slope(dear, cheap);
    }
    improve(lists, want, price, &mut shared, work);
    shared
}

fn improve(lists: &[&[Choice]], want: Want, price: f64, shared: &mut Shared, work: Work) {
    let priced = |choice: &Choice| choice.value + price * choice.money;
    let least_of = |list: &&[Choice]| list.iter().map(priced).fold(f64::INFINITY, f64::min);
    let leasts: Vec<f64> = lists.iter().map(least_of).collect();
    let least: f64 = leasts.iter().sum();
    let mut gap = want.ceiling(shared.score, price) - least;
    if gap <= ROUNDING * least {
        return;
    }
    gap += ROUNDING * least;
    let affordable = work.left() / (16.0 * WORK_OF_SUM * lists.len() as f64);
    let most = (affordable as usize).clamp(16, MAX_SUMS);
    let mut is_cut = false;
    let mut stages = vec![vec![Sum::default()]];
    for (list, least) in lists.iter().zip(&leasts) {
        let mut sums = Vec::new();
        for (pick, choice) in list.iter().enumerate() {
            let excess = priced(choice) - least;
            let earlier = stages[stages.len() - 1].iter().enumerate();
            let extended = earlier.map(|(index, sum)| Sum {
                money: sum.money + choice.money,
                value: sum.value + choice.value,
                excess: sum.excess + excess,
                earlier: index as u32,
                pick: pick as u32,
            });
            if excess <= gap {
                sums.extend(
                    extended.filter(|it| it.excess <= gap && it.money <= want.most_money()),
                );
            }
        }
        work.spend(WORK_OF_SUM * (sums.len() + 2) as f64);
        keep_unbeaten(&mut sums, |sum| (sum.money, sum.value));
        if sums.len() > most {
            sums.select_nth_unstable_by(most, |a, b| a.excess.total_cmp(&b.excess));
            (gap, is_cut) = (sums[most].excess, true);
            sums.truncate(most);
        }
        sums.shrink_to_fit();
        stages.push(sums);
    }
    let score = |sum: &Sum| want.score(sum.money, sum.value);
    let last = stages[lists.len()].iter();
    if let Some(mut sum) = last.min_by(|a, b| score(a).total_cmp(&score(b)))
        && score(sum) <= shared.score
    {
        shared.score = score(sum);
        for index in (0..lists.len()).rev() {
            shared.picks[index] = sum.pick as usize;
            sum = &stages[index][sum.earlier as usize];
        }
    }
    let unseen = want.floor(least + gap, price);
    shared.floor = if is_cut {
        unseen.min(shared.score)
    } else {
        shared.score
    };
}

/// The least value for each cost up to `most_money`, keeping one point in each of so many bands.
pub fn frontier(lists: &[&[Choice]], most_money: f64, bands: usize, work: Work) -> Vec<Point> {
    let mut points = vec![Point::default()];
    for list in lists {
        work.spend(5.0 * (bands + points.len() * list.len()) as f64);
        let mut best: Vec<Option<Point>> = vec![None; bands + 1];
        for choice in *list {
            for point in &points {
                let cost = point.cost + choice.money;
                let objective = point.objective + choice.value;
                if cost > most_money {
                    break;
                }
                let band = (cost / most_money * bands as f64 - 1e-9).ceil() as usize;
                if best[band].is_none_or(|it| objective < it.objective) {
                    best[band] = Some(Point { cost, objective });
                }
            }
        }
        points = best.into_iter().flatten().collect();
        keep_unbeaten(&mut points, |point| (point.cost, point.objective));
    }
    points
}
