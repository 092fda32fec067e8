//! A goal for each group of feeders, with every tie between feeders taken as two halves.

use std::collections::BTreeMap;

use super::market::{Deal, Market};
use super::part::{Listed, Part, parts};
use super::want::Want;
use super::work::{Meter, Work, each};
use super::{Brief, Miss, Point};
use crate::feeder::Layout;

const FRONTIER_BANDS: usize = 200;
/// The frontier is also sampled at these multiples of the answer's price of money.
const OTHER_PRICES: [f64; 6] = [0.5, 2.0, 0.25, 4.0, 0.1, 16.0];
const BALANCING_ROUNDS: i32 = 20;

/// Some feeders, by their places, and what is wanted of their part of the objective.
#[derive(Clone)]
pub struct Group {
    pub feeders: Vec<usize>,
    pub want: Want,
}

#[derive(Clone, Default)]
pub struct Found {
    /// Places among the brief's offers, each with what one feeder pays for it.
    pub purchases: Vec<(usize, f64)>,
    /// These two are sums over the groups that meet their goal.
    pub score: f64,
    pub bound: f64,
    pub misses: Vec<Miss>,
    /// Only for a single group.
    pub frontier: Vec<Point>,
}

/// `report` is told of answers on the way, if there is only one group.
pub fn solve(
    brief: &Brief,
    layout: &Layout,
    offers: &[Listed],
    groups: &[Group],
    work: Work,
    report: &dyn Fn(&Found),
) -> Found {
    if let [group] = groups {
        let mut market = Market::new(parts(brief, layout, offers), work);
        let (mut found, deal) = solve_one(&mut market, 0, group.want, work.part(0.9), report);
        found.frontier = frontier(&mut market, &found, &deal, work);
        return found;
    }
    let parts = parts(brief, layout, offers);
    let size = brief.network.sections().len() as f64;
    let mut all = Found::default();
    let mut size_left = size;
    let numbered: Vec<(usize, &Group)> = groups.iter().enumerate().collect();
    // A batch at a time, so that what one leaves goes to the next.
    for batch in numbered.chunks(16) {
        let size_of = |group: &Group| {
            let own = group.feeders.iter().map(|&it| &parts[it]);
            own.map(|part| part.network.sections().len() as f64)
                .sum::<f64>()
        };
        let per_section = work.left() / size_left;
        let results = each(batch, |&(number, group)| {
            let meter = Meter::new(per_section * size_of(group), &());
            let own: Vec<Part> = group.feeders.iter().map(|&it| parts[it].clone()).collect();
            let mut market = Market::new(own, meter.work());
            let (found, _) = solve_one(&mut market, number, group.want, meter.work(), &|_| {});
            (found, meter.spent())
        });
        for (&(_, group), (found, spent)) in batch.iter().zip(results) {
            work.spend(spent);
            size_left -= size_of(group);
            all.purchases.extend(found.purchases);
            all.score += found.score;
            all.bound += found.bound;
            all.misses.extend(found.misses);
        }
    }
    all
}

fn solve_one(
    market: &mut Market,
    group: usize,
    want: Want,
    work: Work,
    report: &dyn Fn(&Found),
) -> (Found, Deal) {
    let found = |market: &Market, deal: &Deal| Found {
        purchases: market.purchases(deal),
        score: deal.score,
        bound: deal.bound,
        ..Found::default()
    };
    balance(market, want, work.part(0.45));
    let deal = market.solve(want, work, &|market, deal| {
        if deal.score.is_finite() {
            report(&found(market, deal));
        }
    });
    if deal.score.is_finite() {
        return (found(market, &deal), deal);
    }
    let (least_found, bound) = market.lowest(work);
    let found = Found {
        misses: vec![Miss {
            group,
            least_found,
            bound,
        }],
        ..Found::default()
    };
    (found, deal)
}

/// Shifts the price of each tie between two feeders towards the one that wants it, until both agree.
/// Any split gives a bound, and this one comes near the best.
fn balance(market: &mut Market, want: Want, work: Work) {
    let mut sides = BTreeMap::<usize, Vec<(usize, usize)>>::new();
    for (feeder, stall) in market.stalls.iter().enumerate() {
        for (offer, &id) in stall.part.ids.iter().enumerate() {
            if stall.part.offers[offer].measure.section().is_none() {
                sides.entry(id).or_default().push((feeder, offer));
            }
        }
    }
    sides.retain(|_, sides| sides.len() == 2);
    if sides.is_empty() {
        return;
    }
    let price = market.price_for(want, work.part(0.6));
    for round in 0..BALANCING_ROUNDS {
        let buys = |&(feeder, offer): &(usize, usize)| {
            let stall = &market.stalls[feeder];
            let sample = stall.sample(price);
            sample.is_some_and(|it| stall.sampled[it.plan].contains(&offer))
        };
        let disputed = sides.values().filter(|it| buys(&it[0]) != buys(&it[1]));
        let buyer_first = |it: &Vec<_>| {
            if buys(&it[0]) {
                [it[0], it[1]]
            } else {
                [it[1], it[0]]
            }
        };
        let disputed: Vec<[(usize, usize); 2]> = disputed.map(buyer_first).collect();
        if disputed.is_empty() || work.is_out() {
            break;
        }
        for pair in disputed {
            let [more, less] = pair.map(|(feeder, it)| market.stalls[feeder].part.offers[it].price);
            let shift = less.min(0.2 * 0.85_f64.powi(round) * (more + less));
            for ((feeder, offer), price) in pair.into_iter().zip([more + shift, less - shift]) {
                market.stalls[feeder].set_price(offer, price);
            }
        }
        market.note_prices();
        market.sample_at(&[price], work.left() / 4.0, work);
    }
}

fn frontier(market: &mut Market, found: &Found, deal: &Deal, work: Work) -> Vec<Point> {
    let offers = market.stalls.iter().flat_map(|stall| &stall.part.offers);
    let dearest = offers.map(|offer| offer.price).fold(0.0, f64::max);
    let cost: f64 = found.purchases.iter().map(|purchase| purchase.1).sum();
    let most_money = (2.0 * cost).max(4.0 * dearest).max(f64::MIN_POSITIVE);
    for factors in OTHER_PRICES.chunks(2).take_while(|_| !work.is_out()) {
        let prices: Vec<f64> = factors.iter().map(|it| it * deal.price).collect();
        market.sample_at(&prices, work.left() / 8.0, work);
    }
    if market.stalls.len() < 4 {
        market.trace_hull(most_money, work.part(0.3));
    }
    market.frontier(most_money, FRONTIER_BANDS, work)
}
