//! A second opinion from [`Search`], which knows only reclosers, indicators and automatic ties.
//!
//! It proves some small problems that the planner does not, so it runs where the planner has left
//! something unproven, and the better answer is kept. It also gives the diagram's savings.

use gridrel_models::feeder::placement::{
    Answer, Objective, Observer, Plan, Prices, Problem, Search,
};
use gridrel_models::feeder::plan::{self, Measure, Offer};
use gridrel_models::feeder::{Control, Device};

use super::measures::MeasureKind;
use super::request::Request;
use super::search::{Found, Miss, Stage, is_recloser};
use super::spec::*;
use crate::feeder::variant::Variant;

/// On a larger network the planner makes better use of the effort.
const MAX_SECTIONS_FOR_COUNT: usize = 5000;
const MAX_SECTIONS_FOR_TARGET: usize = 1500;
/// All that a search may do for each unit of effort: about four seconds.
const WORK_PER_EFFORT: f64 = 2.0 * Problem::USUAL_WORK as f64;
/// What it may do at any effort, and what the savings may take: about a second.
const LEAST_WORK: u64 = Problem::USUAL_WORK / 2;
/// The sections that may be evaluated, in all, to put a plan in order.
const MAX_ORDERING_WORK: usize = 200_000;
/// Two figures this close are the same but for rounding.
const ROUNDING: f64 = 1e-9;

impl Observer for Stage<'_> {
    fn progress(&self, share: f64) {
        self.report_progress(share);
    }
}

pub fn can_answer(request: &Request) -> bool {
    let max_sections = match request.goal {
        Goal::Count => MAX_SECTIONS_FOR_COUNT,
        Goal::Target => MAX_SECTIONS_FOR_TARGET,
        Goal::Budget | Goal::Value => return false,
    };
    request.candidates.len() <= max_sections
        && !request.is_for_each_feeder()
        && request.aim != Aim::Damage
        && request.measures.are_usual()
        && request.reclosers_in_series().is_none()
}

pub fn may_improve(request: &Request, found: &Found) -> bool {
    let has_indicators = request.goal == Goal::Count && request.counts()[1] > 0;
    has_indicators
        || (request.goal == Goal::Count && reclosers_in(found) < request.counts()[0])
        || !found.is_proven
        || !found.misses.is_empty()
        || found.curve.iter().any(|step| !step.is_proven)
}

fn reclosers_in(found: &Found) -> usize {
    found.measures().filter(|&it| is_recloser(it)).count()
}

pub fn improve(stage: &Stage, found: &mut Found) {
    let request = stage.request;
    let Aim::Index(objective) = request.aim else {
        return;
    };
    let effort = request.settings.number(&EFFORT);
    let problem = Problem {
        network: &request.feeder.network,
        layout: &request.start,
        practice: &request.practice,
        objective,
        candidates: &request.candidates,
        automate_ties: request.measures.has(MeasureKind::AutomaticTie),
        optional_work: (effort * Problem::USUAL_WORK as f64) as u64,
    };
    let Some(search) = Search::new(problem, stage) else {
        return;
    };
    let mut search = search.within(LEAST_WORK.max((effort * WORK_PER_EFFORT) as u64));
    if request.goal == Goal::Count {
        let [reclosers, indicators] = request.counts();
        let answer = search.best(reclosers, indicators);
        let figures = [answer.objective, found.objective];
        return keep_better(request, answer, figures, found);
    }
    match search.cheapest(request.target_min(), prices(request)) {
        Ok(answer) => {
            let is_met = found.misses.is_empty();
            let to_beat = if is_met { found.cost() } else { f64::INFINITY };
            let figures = [prices(request).of(&answer.plan), to_beat];
            keep_better(request, answer, figures, found);
        }
        Err(saidi_min) => {
            for miss in &mut found.misses {
                *miss = Miss {
                    saidi_min: saidi_min.min(miss.saidi_min),
                    is_proven: miss.is_proven || search.is_miss_proven(),
                    is_with_everything: problem.network.is_plain(),
                    ..*miss
                };
            }
        }
    }
}

pub fn prices(request: &Request) -> Prices {
    Prices {
        recloser: request.settings.number(&RECLOSER_PRICE),
        tie: request.settings.number(&TIE_PRICE),
        indicator: request.settings.number(&INDICATOR_PRICE),
    }
}

/// `new` and `old` are the two plans' figures in what the goal makes least.
fn keep_better(request: &Request, answer: Answer, [new, old]: [f64; 2], found: &mut Found) {
    // The planner leaves out devices that gain nothing, but a count asks for all of them.
    let on_sections = found.measures().filter(|it| it.section().is_some()).count();
    let is_fuller = request.goal == Goal::Count
        && answer.plan.reclosers.len() + answer.plan.indicators.len() > on_sections;
    let is_worse = new > old * (1.0 + ROUNDING);
    if is_worse && !(is_fuller && answer.is_proven) {
        return;
    }
    let is_better = new < old * (1.0 - ROUNDING);
    let is_proven = answer.is_proven || (found.is_proven && !is_better);
    let has_indicators = request.goal == Goal::Count && !answer.plan.indicators.is_empty();
    if is_better || is_fuller || (has_indicators && answer.are_indicators_exact) {
        found.steps = in_order(request, offers(request, &answer.plan), answer.objective);
        found.objective = answer.objective;
        found.are_indicators_exact = answer.are_indicators_exact;
        found.misses.clear();
        found.curve = answer.curve;
    } else if answer.curve.len() >= found.curve.len() {
        let mut curve = answer.curve;
        for (step, other) in curve.iter_mut().zip(&found.curve) {
            if !step.is_proven && step.indicators == 0 && other.objective <= step.objective {
                *step = *other;
            }
        }
        found.curve = curve;
    }
    // This search may put an indicator at a fuse that can fail, which the bound does not cover.
    if old.is_infinite() || new < found.bound * (1.0 - ROUNDING) {
        found.bound = 0.0;
    }
    found.is_proven = is_proven;
}

fn offers(request: &Request, plan: &Plan) -> Vec<Offer> {
    let prices = prices(request);
    let device = Device::Recloser;
    let control = Control::Automatic;
    let recloser =
        |&section: &usize| Offer::new(Measure::Device { section, device }, prices.recloser);
    let tie = |&tie: &usize| Offer::new(Measure::Tie { tie, control }, prices.tie);
    let indicator = |&section: &usize| Offer::new(Measure::Indicator { section }, prices.indicator);
    (plan.reclosers.iter().map(recloser))
        .chain(plan.ties.iter().map(tie))
        .chain(plan.indicators.iter().map(indicator))
        .collect()
}

/// The greatest gain for its price first. A plan of very many keeps its order.
fn in_order(request: &Request, mut rest: Vec<Offer>, last: f64) -> Vec<(Offer, Option<f64>)> {
    let brief = request.brief(0.0);
    let mut steps: Vec<(Offer, Option<f64>)> = Vec::new();
    if rest.len().pow(2).saturating_mul(request.candidates.len()) / 2 > MAX_ORDERING_WORK {
        steps.extend(rest.drain(..).map(|offer| (offer, None)));
    }
    let mut before = plan::objective(&brief, []);
    while !rest.is_empty() {
        let with = |offer: &Offer| {
            let built = steps.iter().map(|(it, _)| it.measure);
            plan::objective(&brief, built.chain([offer.measure]))
        };
        let afters: Vec<f64> = rest.iter().map(with).collect();
        let loss = |place: &usize| (afters[*place] - before) / rest[*place].price;
        let best = (0..rest.len()).min_by(|a, b| loss(a).total_cmp(&loss(b)));
        let best = best.unwrap_or(0);
        before = afters[best];
        steps.push((rest.remove(best), Some(before)));
    }
    if let Some((_, objective)) = steps.last_mut() {
        *objective = Some(last);
    }
    steps
}

/// What one more recloser on each section would take off the index. `None` where that would take
/// long.
pub fn savings(
    request: &Request,
    variant: &Variant,
    objective: Objective,
) -> Option<Vec<Option<f64>>> {
    let problem = Problem {
        network: &variant.network,
        layout: variant.layout(),
        practice: &request.practice,
        objective,
        candidates: &request.candidates,
        automate_ties: false,
        optional_work: 0,
    };
    let mut search = Search::new(problem, &())?.within(LEAST_WORK);
    search.savings(&Plan::default())
}
