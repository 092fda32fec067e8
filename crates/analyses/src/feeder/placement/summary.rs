//! What is said about a plan: its sentences, warnings and notes.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::text::{Format, Msg};
use gridrel_models::feeder::placement::{Answer, Objective, Plan};

use super::spec::*;
use super::{Miss, Request};
use crate::feeder::Compared;
use crate::feeder::basis::{Grounds, gain};
use crate::feeder::spec::{KWH_PRICE, TARGET};
use crate::feeder::summary::{against_target, by_other_model, minutes, target_name};

pub(super) fn sentences(
    request: &Request,
    answer: Result<&Answer, Miss>,
    before: &Compared,
    after: &Compared,
    payback: Option<f64>,
    grounds: &Grounds,
) -> Vec<Msg> {
    let target_min = request.settings.number(&TARGET);
    let mut sentences = Vec::from_iter(before.unreal(request.feeder, grounds));
    let is_firm = grounds.is_firm && sentences.is_empty();
    let now = minutes(after.saidi_min(), target_min);
    match answer.map(|answer| (answer, list_devices(&answer.plan))) {
        Err(miss) => {
            let target = target_name(target_min);
            let saidi = minutes(miss.saidi_min, target_min);
            sentences.push(if !miss.is_proven {
                grounds.hedged(msg!("target-not-found", target = target, saidi = saidi))
            } else if !request.feeder.network.is_plain() {
                // Here a device in every place need not give the least SAIDI.
                grounds.hedged(msg!("target-ruled-out", target = target, saidi = saidi))
            } else if is_firm {
                msg!("target-out-of-reach", target = target, saidi = saidi)
            } else {
                msg!(
                    "target-out-of-reach-assumed",
                    target = target,
                    saidi = saidi
                )
            });
        }
        Ok((_, None)) if is_firm => {
            sentences.extend([
                against_target(after.saidi_min(), target_min),
                msg!("nothing-added"),
            ]);
        }
        Ok((_, None)) => {
            sentences.extend([msg!("saidi-assumed", saidi = now), msg!("nothing-added")])
        }
        Ok((answer, Some(devices))) => {
            sentences.extend(what_it_gives(devices, before, after, target_min, is_firm));
            if request.objective != Objective::Saidi {
                sentences.push(msg!(
                    "plan-objective",
                    index = Msg::field("feeder", objective_key(request.objective)),
                    was = request.objective.of(&before.indices),
                    now = request.objective.of(&after.indices)
                ));
            }
            sentences.push(match request.goal {
                Goal::Target => grounds.hedged(how_sure(request.goal, answer)),
                Goal::Count => how_sure(request.goal, answer),
            });
            sentences.extend(other_changes(before, after).map(|it| grounds.hedged(it)));
            sentences.extend(by_other_model(after, &request.practice, target_min));
            if let Some(years) = payback.map(|years| Format::Fixed(1).of(years)) {
                sentences.push(if is_firm {
                    msg!("plan-payback", years = years)
                } else {
                    msg!("plan-payback-assumed", years = years)
                });
            }
        }
    }
    sentences.extend(grounds.sentences.clone());
    sentences
}

/// A verdict on the target or, where SAIDI is not firm, the relative gain.
fn what_it_gives(
    devices: Msg,
    before: &Compared,
    after: &Compared,
    target_min: f64,
    is_firm: bool,
) -> Vec<Msg> {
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
            msg!("plan-gain", devices = devices, percent = percent),
            msg!("plan-saidi-assumed", was = was, saidi = saidi),
        ]
    } else if after.saidi_min() <= target_min {
        vec![msg!(
            "plan-within",
            devices = devices,
            was = was,
            saidi = saidi,
            target = target
        )]
    } else {
        vec![msg!(
            "plan-above",
            devices = devices,
            was = was,
            saidi = saidi,
            target = target
        )]
    }
}

/// Damage and planned SAIDI, before and after, in a study that has them.
fn other_changes(before: &Compared, after: &Compared) -> impl Iterator<Item = Msg> {
    let damage = before.damage_per_year.zip(after.damage_per_year);
    let damage = damage.map(|(was, now)| {
        msg!(
            "plan-damage",
            was = Format::WHOLE.of(was),
            now = Format::WHOLE.of(now)
        )
    });
    let planned_min = |layout: &Compared| layout.planned?.saidi_min();
    let planned = planned_min(before).zip(planned_min(after));
    let planned = planned.map(|(was, now)| msg!("plan-planned-work", was = was, now = now));
    damage.into_iter().chain(planned)
}

/// Such as "3 reclosers and 2 fault indicators". `None` for a plan that adds nothing.
fn list_devices(plan: &Plan) -> Option<Msg> {
    let mut kinds = Vec::new();
    if !plan.reclosers.is_empty() {
        kinds.push(msg!("some-reclosers", count = plan.reclosers.len()));
    }
    if !plan.ties.is_empty() {
        kinds.push(msg!("some-ties", count = plan.ties.len()));
    }
    if !plan.indicators.is_empty() {
        kinds.push(msg!("some-indicators", count = plan.indicators.len()));
    }
    let last = kinds.pop()?;
    if kinds.is_empty() {
        return Some(last);
    }
    Some(msg!("list-and", items = Msg::list(kinds), last = last))
}

/// Says whether the plan is proven to be the best.
fn how_sure(goal: Goal, answer: &Answer) -> Msg {
    let has_exact_indicators = !answer.plan.indicators.is_empty() && answer.are_indicators_exact;
    match goal {
        Goal::Target if answer.is_proven => msg!("plan-cheapest-proven"),
        Goal::Target => msg!("plan-cheapest-found"),
        Goal::Count if answer.is_proven => msg!("plan-proven"),
        Goal::Count if has_exact_indicators => msg!("plan-found-indicators-exact"),
        Goal::Count => msg!("plan-found"),
    }
}

pub(super) fn log_caveats(
    request: &Request,
    answer: Result<&Answer, Miss>,
    has_payback: bool,
    log: &mut Log,
) {
    let answer = match answer {
        Ok(answer) => answer,
        Err(miss) if miss.is_proven => {
            return log.warn(Place::setting(TARGET.key), msg!("target-unmet"));
        }
        Err(_) => return log.warn(Place::setting(TARGET.key), msg!("target-maybe-unmet")),
    };
    // The search for the cheapest plan depends on the price of every kind of device.
    let uses_price = |placed: &[usize]| request.goal == Goal::Target || !placed.is_empty();
    let prices = [
        (&RECLOSER_PRICE, uses_price(&answer.plan.reclosers)),
        (&TIE_PRICE, uses_price(&answer.plan.ties)),
        (&INDICATOR_PRICE, uses_price(&answer.plan.indicators)),
        (&KWH_PRICE, has_payback),
    ];
    for (price, is_used) in prices {
        if is_used && !request.settings.is_given(price) {
            log.note(Place::setting(price.key), msg!("placeholder-prices"));
            break;
        }
    }
    if !has_payback && request.feeder.has_kw {
        log.note(Place::NOWHERE, msg!("no-payback"));
    }
    if request.goal == Goal::Count {
        warn_of_wasted_devices(request, answer, log);
    }
}

fn warn_of_wasted_devices(request: &Request, answer: &Answer, log: &mut Log) {
    let settings = request.settings;
    let Answer { plan, curve, .. } = answer;
    for (field, placed) in [
        (&RECLOSERS, plan.reclosers.len()),
        (&INDICATORS, plan.indicators.len()),
    ] {
        if (placed as f64) < settings.number(field) {
            log.warn(
                Place::setting(field.key),
                msg!("more-devices-than-places", count = placed),
            );
        }
    }
    let last = curve[curve.len() - 1];
    let first_as_good = curve
        .iter()
        .find(|step| step.objective <= last.objective * (1.0 + 1e-9));
    if let Some(enough) = first_as_good
        && enough.reclosers < last.reclosers
    {
        log.warn(
            Place::setting(RECLOSERS.key),
            msg!(
                "reclosers-wasted",
                count = enough.reclosers,
                asked = last.reclosers
            ),
        );
    }
    if !plan.indicators.is_empty()
        && (request.objective == Objective::Saifi || request.practice.patrol_h_per_km == 0.0)
    {
        log.warn(Place::setting(INDICATORS.key), msg!("indicators-wasted"));
    }
}
