//! Trying plans of one feeder in the general evaluator, which assumes nothing about them.

use super::stall::Stall;
use super::sweep::Choice;
use super::work::{Work, each};

/// This bounds the memory.
const MAX_PLANS: f64 = 600_000.0;
/// With more at a time, a large feeder would spend all its work on one step.
const MAX_NEIGHBOURS: usize = 4000;
/// Offers come in the order of their sections, so those this near in the list are near on the line.
const NEARBY: usize = 12;

/// Judges every plan that costs at most so much, if the work allows. Says whether it did.
pub fn judge_every_plan(stall: &mut Stall, most_money: f64, work: Work) -> bool {
    let part = &stall.part;
    let most = (work.left() / (1.2 * stall.judge_work)).min(MAX_PLANS) as usize;
    let mut plans = vec![Vec::new()];
    let mut next = 0;
    let mut looks = 0.0;
    // A plan that breaks a rule or the limit still does so with more in it.
    while next < plans.len() && plans.len() <= most && looks < work.left() / 10.0 {
        let plan: Vec<usize> = plans[next].clone();
        let room = most_money - part.money(&plan);
        let later = plan.last().map_or(0, |last| last + 1)..part.offers.len();
        looks += 2.0 * later.len() as f64;
        for offer in later
            .filter(|&it| part.offers[it].price <= room)
            .take(most + 1)
        {
            let longer = [&plan[..], &[offer]].concat();
            looks += rule_work(stall);
            if part.allows(&longer) {
                plans.push(longer);
            }
        }
        next += 1;
    }
    work.spend(looks);
    if next < plans.len() {
        return false;
    }
    judge(stall, plans, work);
    stall.complete_up_to = most_money;
    true
}

fn rule_work(stall: &Stall) -> f64 {
    150.0 + 10.0 * stall.size() * f64::from(stall.part.reclosers_in_series.is_some())
}

/// Judges the plans one step from `start`: with an offer less, one moved a little, one more, or one
/// exchanged for any other. They come in that order, as far as the allowance goes.
pub fn judge_neighbours(
    stall: &mut Stall,
    start: &[usize],
    most_money: f64,
    allowance: f64,
    work: Work,
) {
    let part = &stall.part;
    let count = part.offers.len();
    let places = || 0..start.len();
    let fewer = places().map(|out| (Some(out), None));
    let near = (1..=NEARBY).flat_map(|distance| {
        places().flat_map(move |out| {
            let offers = [
                start[out].checked_sub(distance),
                Some(start[out] + distance),
            ];
            offers
                .into_iter()
                .flatten()
                .map(move |it| (Some(out), Some(it)))
        })
    });
    let more = (0..count).map(|offer| (None, Some(offer)));
    let far = places().flat_map(|out| {
        let offers = (0..count).filter(move |it| it.abs_diff(start[out]) > NEARBY);
        offers.map(move |it| (Some(out), Some(it)))
    });
    let price = |offer: Option<usize>| offer.map_or(0.0, |it| part.offers[it].price);
    let room = most_money - part.money(start);
    let most = ((allowance / stall.judge_work) as usize).clamp(1, MAX_NEIGHBOURS);
    let mut plans = Vec::new();
    let moves = fewer.chain(near).chain(more).chain(far);
    let moves = moves.filter(|(_, new)| new.is_none_or(|it| it < count));
    let affordable =
        moves.filter(|&(out, new)| price(new) - price(out.map(|it| start[it])) <= room);
    for (out, new) in affordable.take(4 * most) {
        let mut plan = start.to_vec();
        if let Some(out) = out {
            plan.remove(out);
        }
        plan.extend(new);
        plan.sort_unstable();
        work.spend(rule_work(stall) + 40.0 * plan.len() as f64);
        if part.allows(&plan) {
            plans.push(plan);
        }
        if plans.len() == most {
            break;
        }
    }
    judge(stall, plans, work);
    stall.explored.push(start.to_vec());
}

fn judge(stall: &mut Stall, plans: Vec<Vec<usize>>, work: Work) {
    let mut plans = plans.into_iter().peekable();
    while plans.peek().is_some() {
        let batch: Vec<Vec<usize>> = plans.by_ref().take(MAX_NEIGHBOURS).collect();
        let results = each(&batch, |plan| stall.part.judge(plan));
        work.spend(results.iter().map(|judged| judged.work).sum());
        let choices = batch
            .into_iter()
            .zip(results)
            .map(|(offers, judged)| Choice {
                money: stall.part.money(&offers),
                value: judged.value,
                offers,
            });
        stall.add(choices.collect::<Vec<_>>());
    }
}
