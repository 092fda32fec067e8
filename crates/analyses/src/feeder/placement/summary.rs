//! The sentences that say what a plan gives, and how sure it is.

use gridrel_core::msg;
use gridrel_core::text::{Format, Msg, human};

use super::appraisal::Appraisal;
use super::finance::Finance;
use super::measures::MeasureKind;
use super::search::Miss;
use super::spec::*;
use crate::feeder::basis::{Grounds, gain};
use crate::feeder::spec::KWH_PRICE;
use crate::feeder::summary::{against_target, by_other_model, index_name, minutes, target_name};
use crate::feeder::{Compared, Shown, ranking};

pub(super) fn sentences(plan: &Appraisal, shown: &Shown, grounds: &Grounds) -> Vec<Msg> {
    let request = plan.request;
    let mut sentences = Vec::from_iter(plan.before.unreal(&request.feeder, grounds));
    let is_firm = grounds.is_firm && sentences.is_empty();
    let is_by_feeder = sentences.is_empty() && !request.is_for_each_feeder();
    let of_feeders = |when| ranking::sentence(shown, grounds, when).filter(|_| is_by_feeder);
    if let Some(miss) = plan.found.network_miss(request) {
        sentences.push(of_miss(miss, request.target_min(), grounds, is_firm));
    } else if let Some(devices) = list_devices(plan) {
        sentences.extend(what_it_does(plan, devices, grounds, is_firm));
        sentences.extend(of_money(plan, grounds));
        sentences.extend(of_feeders(msg!("after-plan")));
        sentences.extend(what_it_is_worth(plan, grounds, is_firm));
    } else {
        sentences.extend(of_nothing(plan, grounds, is_firm));
        sentences.extend(of_feeders(Msg::verbatim("")));
    }
    if request.start_index != 0 {
        // The cost and the gain mean little without it, so it must not be folded away.
        let start = msg!("plan-starts-from", layout = request.start_name());
        sentences.insert(sentences.len().min(1), start);
    }
    sentences.extend(grounds.sentences.clone());
    sentences
}

fn of_miss(miss: Miss, target_min: f64, grounds: &Grounds, is_firm: bool) -> Msg {
    let target = target_name(target_min);
    let saidi = minutes(miss.saidi_min, target_min);
    if !miss.is_proven {
        grounds.hedged(msg!("target-not-found", target = target, saidi = saidi))
    } else if !miss.is_with_everything {
        grounds.hedged(msg!("target-ruled-out", target = target, saidi = saidi))
    } else if is_firm {
        msg!("target-out-of-reach", target = target, saidi = saidi)
    } else {
        msg!(
            "target-out-of-reach-assumed",
            target = target,
            saidi = saidi
        )
    }
}

/// For a plan that buys nothing.
fn of_nothing(plan: &Appraisal, grounds: &Grounds, is_firm: bool) -> Vec<Msg> {
    let request = plan.request;
    let target_min = request.target_min();
    let saidi_min = plan.after.saidi_min();
    let mut sentences = Vec::new();
    if request.is_for_each_feeder() {
        sentences.extend(of_each_feeder(plan, grounds));
    } else if is_firm {
        sentences.push(against_target(&request.feeder, saidi_min, target_min));
    } else {
        sentences.push(msg!(
            "saidi-assumed",
            index = index_name(&request.feeder),
            saidi = minutes(saidi_min, target_min)
        ));
        if request.goal == Goal::Target {
            sentences.push(msg!("target-met-assumed", target = target_name(target_min)));
        }
    }
    sentences.push(msg!("nothing-added"));
    let why = match request.goal {
        Goal::Count | Goal::Target => return sentences,
        Goal::Budget if plan.is_proven() => {
            msg!("budget-gains-nothing", index = request.aim.word())
        }
        Goal::Value if plan.is_proven() => msg!("plan-nothing-pays"),
        Goal::Budget | Goal::Value => msg!("plan-nothing-found"),
    };
    sentences.push(grounds.hedged(why));
    sentences.extend(of_bound(plan));
    sentences
}

fn what_it_does(plan: &Appraisal, devices: Msg, grounds: &Grounds, is_firm: bool) -> Vec<Msg> {
    let request = plan.request;
    let mut sentences = Vec::new();
    if request.is_for_each_feeder() {
        sentences.push(msg!("plan-adds", devices = devices));
        sentences.extend(of_each_feeder(plan, grounds));
    } else {
        sentences.extend(what_it_gives(plan, devices, is_firm));
    }
    if !matches!(request.aim, Aim::SAIDI | Aim::Damage) {
        sentences.push(msg!(
            "plan-objective",
            index = request.aim.word(),
            was = human::amount(request.objective_of(plan.before)),
            now = request.aim.quantity(plan.objective(), &request.money)
        ));
    }
    sentences
}

/// Whether it pays, how sure it is, and what else it changes.
fn what_it_is_worth(plan: &Appraisal, grounds: &Grounds, is_firm: bool) -> Vec<Msg> {
    let request = plan.request;
    let mut sentences = Vec::from_iter(of_payback(plan, grounds, is_firm));
    sentences.push(match request.goal {
        Goal::Target | Goal::Value => grounds.hedged(how_sure(plan)),
        Goal::Count | Goal::Budget => how_sure(plan),
    });
    sentences.extend(of_bound(plan));
    sentences.extend(other_changes(plan).map(|it| grounds.hedged(it)));
    sentences.extend(by_other_model(
        plan.after,
        &request.practice,
        request.target_min(),
    ));
    sentences
}

/// When the plan pays for itself, or that it does not.
fn of_payback(plan: &Appraisal, grounds: &Grounds, is_firm: bool) -> Option<Msg> {
    let request = plan.request;
    let payback_years = plan.payback_years()?;
    let years = human::years(payback_years);
    let life = human::years(request.settings.number(&LIFE_YEARS));
    let is_by_sector = plan.is_payback_by_sector();
    let is_repaid = Finance::read(request.settings).repays(payback_years);
    Some(if !is_repaid && !is_by_sector {
        let price = request.money.exact(request.settings.number(&KWH_PRICE));
        grounds.hedged(msg!("plan-unpaid", price = price, life = life))
    } else if !is_repaid || plan.npv().is_some_and(|npv| npv < 0.0) {
        grounds.hedged(msg!("plan-unpaid-by-damage", life = life))
    } else if is_by_sector {
        grounds.hedged(msg!("plan-payback-by-damage", years = years))
    } else if is_firm {
        msg!("plan-payback", years = years)
    } else {
        msg!("plan-payback-assumed", years = years)
    })
}

/// How many feeders meet the target with the plan, and which do not.
fn of_each_feeder(plan: &Appraisal, grounds: &Grounds) -> Vec<Msg> {
    let target_min = plan.request.target_min();
    let target = target_name(target_min);
    let mut is_ruled_out = vec![false; plan.feeders.len()];
    for miss in &plan.found.misses {
        is_ruled_out[miss.feeder] = miss.is_proven;
    }
    let above = |is_proven: bool| -> Vec<&str> {
        let rows = plan.feeders.iter().zip(&is_ruled_out);
        let rows = rows.filter(|&(row, &it)| it == is_proven && !row.meets(target_min));
        rows.map(|(row, _)| row.name).collect()
    };
    let [ruled_out, not_met] = [true, false].map(above);
    let total = plan.feeders.len();
    let count = total - ruled_out.len() - not_met.len();
    let mut sentences = vec![grounds.hedged(if count == total {
        msg!("feeders-all-within", target = target)
    } else {
        msg!(
            "feeders-some-within",
            count = count,
            total = total,
            target = target
        )
    })];
    if !ruled_out.is_empty() {
        sentences.push(grounds.hedged(msg!(
            "feeders-out-of-reach",
            count = ruled_out.len(),
            feeders = Msg::names(ruled_out)
        )));
    }
    if !not_met.is_empty() {
        sentences.push(msg!(
            "feeders-not-met",
            count = not_met.len(),
            feeders = Msg::names(not_met)
        ));
    }
    sentences
}

/// What it costs, over how many years, and for the goal `value` what it is worth.
fn of_money(plan: &Appraisal, grounds: &Grounds) -> Vec<Msg> {
    let request = plan.request;
    let settings = request.settings;
    let cost = request.money.sum(plan.cost);
    let mut sentences = Vec::new();
    match (request.goal, settings.optional(&BUDGET)) {
        (Goal::Count, _) => {}
        (Goal::Budget, Some(budget)) => {
            let budget = request.money.sum(budget);
            sentences.push(msg!("plan-cost-of-budget", cost = cost, budget = budget));
        }
        _ => sentences.push(msg!("plan-cost", cost = cost)),
    }
    if let Some((budget, last)) = settings.optional(&BUDGET_PER_YEAR).zip(plan.works.last()) {
        let budget = request.money.sum(budget);
        sentences.push(msg!(
            "plan-years",
            budget = budget,
            count = last.year as usize
        ));
    }
    if let Some(npv) = plan.npv().filter(|_| request.goal == Goal::Value) {
        sentences.push(grounds.hedged(msg!("plan-npv", npv = request.money.sum(npv))));
    }
    sentences
}

/// A verdict on the target or, where SAIDI is not firm, the relative gain.
fn what_it_gives(plan: &Appraisal, devices: Msg, is_firm: bool) -> Vec<Msg> {
    let Appraisal { before, after, .. } = *plan;
    let target_min = plan.request.target_min();
    let index = index_name(&plan.request.feeder);
    let target = target_name(target_min);
    let was = minutes(before.saidi_min(), target_min);
    let saidi = minutes(after.saidi_min(), target_min);
    if after.saidi_min() > before.saidi_min() * (1.0 + 1e-9) {
        return vec![if is_firm {
            msg!("plan-worse", devices = devices, was = was, saidi = saidi)
        } else {
            msg!(
                "plan-worse-assumed",
                devices = devices,
                was = was,
                saidi = saidi
            )
        }];
    }
    let Some(percent) = gain(before.saidi_min(), after.saidi_min()) else {
        return vec![msg!("plan-no-gain", devices = devices, saidi = saidi)];
    };
    if !is_firm {
        vec![
            msg!(
                "plan-gain",
                devices = devices,
                index = index,
                percent = percent
            ),
            msg!("plan-saidi-assumed", was = was, saidi = saidi),
        ]
    } else if after.saidi_min() <= target_min {
        vec![msg!(
            "plan-within",
            index = index,
            devices = devices,
            was = was,
            saidi = saidi,
            target = target
        )]
    } else {
        vec![msg!(
            "plan-above",
            index = index,
            devices = devices,
            was = was,
            saidi = saidi,
            target = target
        )]
    }
}

/// Damage and planned SAIDI, before and after, in a study that has them.
fn other_changes(plan: &Appraisal) -> impl Iterator<Item = Msg> + use<> {
    let Appraisal {
        request,
        before,
        after,
        ..
    } = *plan;
    let damage = before.damage_per_year.zip(after.damage_per_year);
    let damage = damage.map(|(was, now)| {
        msg!(
            "plan-damage",
            was = request.money.sum(was),
            now = request.money.sum(now)
        )
    });
    let planned_min = |layout: &Compared| layout.planned?.saidi_min();
    let planned = planned_min(before).zip(planned_min(after));
    let planned = planned.map(|(was, now)| msg!("plan-planned-work", was = was, now = now));
    damage.into_iter().chain(planned)
}

/// Such as "3 reclosers and 2 fault indicators". `None` for a plan that adds nothing.
fn list_devices(plan: &Appraisal) -> Option<Msg> {
    let mut items = Vec::new();
    for kind in MeasureKind::ALL {
        let count = plan.count(kind);
        if count == 0 {
            continue;
        }
        items.push(match kind {
            MeasureKind::Recloser => msg!("some-reclosers", count = count),
            MeasureKind::Remote => msg!("some-remote-switches", count = count),
            MeasureKind::Switch => msg!("some-switches", count = count),
            MeasureKind::Fuse => msg!("some-fuses", count = count),
            MeasureKind::NewTie => msg!("some-new-ties", count = count),
            MeasureKind::AutomaticTie => msg!("some-ties", count = count),
            MeasureKind::RemoteTie => msg!("some-remote-ties", count = count),
            MeasureKind::Indicator => msg!("some-indicators", count = count),
            MeasureKind::Rebuild => {
                let sections = plan.request.feeder.network.sections();
                let rebuilt = plan.works.iter().filter(|work| work.kind == kind);
                let km = rebuilt.map(|work| sections[work.place].length_km).sum();
                msg!("some-new-line", length = Format::Rough.of(km))
            }
        });
    }
    let last = items.pop()?;
    if items.is_empty() {
        return Some(last);
    }
    let items = Msg::List { items, more: 0 };
    Some(msg!("list-and", items = items, last = last))
}

/// Says whether the plan is proven to be the best.
fn how_sure(plan: &Appraisal) -> Msg {
    let found = plan.found;
    let has_exact_indicators = plan.count(MeasureKind::Indicator) > 0 && found.are_indicators_exact;
    match (plan.request.goal, plan.is_proven()) {
        (Goal::Target, true) if !found.misses.is_empty() => msg!("plan-cheapest-for-those"),
        (Goal::Target, true) => msg!("plan-cheapest-proven"),
        (Goal::Target, false) => msg!("plan-cheapest-found"),
        (Goal::Count, true) => msg!("plan-proven"),
        (Goal::Budget, true) => msg!("plan-budget-proven"),
        (Goal::Value, true) => msg!("plan-value-proven"),
        (Goal::Count, false) if has_exact_indicators => msg!("plan-found-indicators-exact"),
        (_, false) => msg!("plan-found"),
    }
}

/// How much better another plan could be, where the bound rules anything out.
fn of_bound(plan: &Appraisal) -> Option<Msg> {
    let request = plan.request;
    let (answer, bound) = plan.answer_and_bound()?;
    if answer == bound || bound <= 0.0 {
        return None;
    }
    // Rounded up, so that "at most" stays true.
    let percent = plan
        .gap()
        .map(|gap| Format::Plain.of((1000.0 * gap).ceil() / 10.0));
    Some(match (request.goal, percent) {
        (Goal::Value, None) => msg!("bound-on-any-value", bound = request.money.sum(bound)),
        (Goal::Value, Some(percent)) => {
            msg!(
                "bound-on-value",
                bound = request.money.sum(bound),
                percent = percent
            )
        }
        (Goal::Target, percent) => {
            msg!(
                "bound-on-cost",
                bound = request.money.sum(bound),
                percent = percent?
            )
        }
        (Goal::Count | Goal::Budget, percent) => msg!(
            "bound-on-objective",
            index = request.aim.word(),
            bound = request.aim.quantity(bound, &request.money),
            percent = percent?
        ),
    })
}
