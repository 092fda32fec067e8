//! The goal of a given number of reclosers and indicators: a budget in which each costs 1.

use super::market::{Deal, Market};
use super::part::{Listed, parts};
use super::want::{Want, meets};
use super::work::Work;
use super::{Brief, CountPoint, Measure, Offer, apply, go_together, judge};
use crate::feeder::{Device, Layout};

/// Past so many reclosers the curve's points are no longer exact for every count.
const MAX_BANDS: usize = 4096;
/// Of up to so many ties that may do harm, every choice is tried.
const MAX_DOUBTFUL_TIES: usize = 4;

pub struct Counted {
    pub chosen: Vec<usize>,
    /// On the feeders' part of the objective, as is the curve.
    pub bound: f64,
    pub curve: Vec<CountPoint>,
}

fn at_one_each(brief: &Brief, is_wanted: impl Fn(Measure) -> bool) -> Vec<Listed> {
    let offers = brief.offers.iter().map(|it| Offer::new(it.measure, 1.0));
    offers
        .enumerate()
        .filter(|it| is_wanted(it.1.measure))
        .collect()
}

fn layout_with(brief: &Brief, chosen: &[usize]) -> Layout {
    apply(brief.network, brief.layout, brief.measures(chosen)).1
}

/// `report` is told of plans on the way, each with a bound.
pub fn solve(
    brief: &Brief,
    counts: [usize; 2],
    work: Work,
    report: &dyn Fn(&[usize], f64),
) -> Counted {
    let mut ties = at_one_each(brief, |it| it.section().is_none());
    ties.reverse();
    ties.dedup_by_key(|it| it.1.measure.slot());
    let ties: Vec<usize> = ties.into_iter().rev().map(|it| it.0).collect();
    if ties.is_empty() || !brief.network.details().has_limited_ties() {
        solve_with(brief, &ties, counts, work, report)
    } else {
        solve_with_any(brief, &ties, counts, work, report)
    }
}

/// Where ties have limits, a quicker one can do harm. So what is proven with all of them is no
/// proof, unless the relaxed model gives it, or every other choice of them is tried too.
fn solve_with_any(
    brief: &Brief,
    ties: &[usize],
    counts: [usize; 2],
    work: Work,
    report: &dyn Fn(&[usize], f64),
) -> Counted {
    let is_counted = |it: Measure| {
        it.is(Device::Recloser) || (counts[1] > 0 && matches!(it, Measure::Indicator { .. }))
    };
    let places = at_one_each(brief, is_counted);
    let layout = layout_with(brief, ties);
    let floor = bound_as_reclosers(
        brief,
        &layout,
        places,
        counts[0] + counts[1],
        work.part(0.15),
    );
    let report = |chosen: &[usize], _| report(chosen, floor);
    let is_few = ties.len() <= MAX_DOUBTFUL_TIES;
    let mut best = solve_with(
        brief,
        ties,
        counts,
        work.part(if is_few { 0.6 } else { 1.0 }),
        &report,
    );
    let mut least = judge(brief, &best.chosen, work);
    let mut untried = if is_few {
        (1_usize << ties.len()) - 1
    } else {
        1
    };
    while is_few && untried > 0 && !work.is_out() {
        let own = work.part(1.0 / untried as f64);
        untried -= 1;
        let taken = (0..ties.len()).filter(|place| (untried >> place) & 1 == 1);
        let taken: Vec<usize> = taken.map(|place| ties[place]).collect();
        let other = solve_with(brief, &taken, counts, own, &|_, _| {});
        let objective = judge(brief, &other.chosen, work);
        if objective < least {
            (best.chosen, least) = (other.chosen, objective);
        }
        best.bound = best.bound.min(other.bound);
        for (point, other) in best.curve.iter_mut().zip(other.curve) {
            point.objective = point.objective.min(other.objective);
            point.is_proven &= other.is_proven;
        }
    }
    best.bound = if untried == 0 {
        best.bound.max(floor)
    } else {
        floor
    };
    for point in &mut best.curve {
        point.is_proven = (point.is_proven && untried == 0) || meets(point.objective, floor);
    }
    best
}

/// With these offers on ties taken.
fn solve_with(
    brief: &Brief,
    ties: &[usize],
    [reclosers, indicators]: [usize; 2],
    work: Work,
    report: &dyn Fn(&[usize], f64),
) -> Counted {
    let with_ties = |market: &Market, deal: &Deal| {
        let bought = market.purchases(deal).into_iter().map(|it| it.0);
        bought.chain(ties.iter().copied()).collect::<Vec<usize>>()
    };
    let places = at_one_each(brief, |it| it.is(Device::Recloser));
    let indicator_places = at_one_each(brief, |it| matches!(it, Measure::Indicator { .. }));
    let reclosers = reclosers.min(places.len());
    let indicators = indicators.min(indicator_places.len());
    let layout = layout_with(brief, ties);
    let mut market = Market::new(parts(brief, &layout, &places), work);

    let own = work.part(if indicators == 0 { 1.0 } else { 0.5 });
    let mut deal = market.solve(
        Want::Budget(reclosers as f64),
        own.part(0.6),
        &|market, deal| {
            let bound = if indicators == 0 { deal.bound } else { 0.0 };
            report(&with_ties(market, deal), bound);
        },
    );
    let curve = curve(&mut market, reclosers, &mut deal, own.part(0.9));
    let mut chosen = with_ties(&market, &deal);
    let mut bound = deal.bound;
    fill_up(brief, &mut chosen, &places, reclosers, own);
    if indicators > 0 {
        let layout = layout_with(brief, &chosen);
        let mut free = indicator_places.clone();
        let has_recloser = |it: usize| layout.sections[it].device == Device::Recloser;
        free.retain(|it| !it.1.measure.section().is_some_and(has_recloser));
        let mut market = Market::new(parts(brief, &layout, &free), work);
        let deal = market.solve(Want::Budget(indicators as f64), work.part(0.6), &|_, _| {});
        chosen.extend(market.purchases(&deal).into_iter().map(|it| it.0));
        fill_up(brief, &mut chosen, &free, indicators, work.part(0.3));
        let layout = layout_with(brief, ties);
        let as_reclosers = [&places[..], &indicator_places].concat();
        bound = match reclosers {
            0 => deal.bound,
            _ => bound_as_reclosers(brief, &layout, as_reclosers, reclosers + indicators, work),
        };
    }
    Counted {
        chosen,
        bound,
        curve,
    }
}

/// `deal` is for the whole count, and may be improved by what the smaller ones find.
fn curve(market: &mut Market, count: usize, deal: &mut Deal, work: Work) -> Vec<CountPoint> {
    market.trace_hull(count as f64, work.part(0.5));
    // Fewer reclosers do no better than a bound for more.
    let mut bounds = vec![deal.bound; count + 1];
    for fewer in (1..count).rev() {
        bounds[fewer] = bounds[fewer + 1];
        if !work.is_out() {
            let own = work.part((3.0 / fewer as f64).min(0.5));
            let deal = market.solve(Want::Budget(fewer as f64), own, &|_, _| {});
            bounds[fewer] = bounds[fewer].max(deal.bound);
        }
    }
    market.reshare(deal, work);
    let frontier = market.frontier(count.max(1) as f64, count.clamp(1, MAX_BANDS), work);
    let point = |(reclosers, &bound): (usize, &f64)| {
        let known = frontier.partition_point(|it| it.cost <= reclosers as f64);
        let objective = frontier[known - 1].objective;
        CountPoint {
            objective,
            is_proven: reclosers == 0 || meets(objective, bound),
        }
    };
    bounds.iter().enumerate().map(point).collect()
}

/// In the relaxed model a recloser does all that an indicator does, so a bound for so many
/// reclosers in any of the places holds for both together.
fn bound_as_reclosers(
    brief: &Brief,
    layout: &Layout,
    mut places: Vec<Listed>,
    count: usize,
    work: Work,
) -> f64 {
    for (_, offer) in &mut places {
        let section = offer.measure.section().unwrap_or_default();
        let device = Device::Recloser;
        offer.measure = Measure::Device { section, device };
    }
    places.sort_by_key(|it| it.1.measure.slot());
    places.dedup_by_key(|it| it.1.measure.slot());
    let uncapped = Brief {
        reclosers_in_series: None,
        ..*brief
    };
    let mut market = Market::new(parts(&uncapped, layout, &places), work);
    let want = Want::Budget(count as f64);
    let price = market.price_for(want, work.part(0.7));
    want.floor(market.floors(price, work).iter().sum(), price)
}

/// Adds devices that gain nothing, until there are as many as were asked for. One that would do
/// harm or break a rule is left out.
fn fill_up(brief: &Brief, chosen: &mut Vec<usize>, places: &[Listed], count: usize, work: Work) {
    let mut is_chosen = vec![false; brief.offers.len()];
    for &id in &*chosen {
        is_chosen[id] = true;
    }
    let spare: Vec<usize> = places
        .iter()
        .map(|it| it.0)
        .filter(|&it| !is_chosen[it])
        .collect();
    let mut lacking = count
        .saturating_sub(places.len() - spare.len())
        .min(spare.len());
    if lacking == 0 {
        return;
    }
    let objective = judge(brief, chosen, work);
    let mut try_adding = |more: &[usize]| {
        let longer = [&chosen[..], more].concat();
        let measures = brief.measures(&longer);
        work.spend(20.0 * brief.network.sections().len() as f64);
        let is_harmless = go_together(
            brief.network,
            brief.layout,
            &measures,
            brief.reclosers_in_series,
        ) && judge(brief, &longer, work) <= objective * (1.0 + 1e-12);
        if is_harmless {
            *chosen = longer;
        }
        is_harmless
    };
    if try_adding(&spare[..lacking]) {
        return;
    }
    for &id in &spare {
        if lacking == 0 || work.is_out() {
            return;
        }
        lacking -= usize::from(try_adding(&[id]));
    }
}
