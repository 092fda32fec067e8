//! Asks the planner, and shares the effort among the searches that a goal needs.

use std::ops::Range;

use gridrel_core::Outcome;
use gridrel_models::feeder::placement::Step as CurveStep;
use gridrel_models::feeder::plan::{self, Answer, Follower, Measure, Offer};
use gridrel_models::feeder::{Control, Device};

use super::finance::Finance;
use super::request::Request;
use super::spec::{BUDGET, Goal};
use super::{PLACEMENT, fallback, report};

/// The planner's share of the effort. The rest is for the curve, the savings and the report.
const USUAL_SHARE: f64 = 0.85;
const SHARE_BEFORE_FALLBACK: f64 = 0.5;
const CURVE_SHARE: f64 = 0.05;

/// A plan and what is known about it, whichever search found it.
#[derive(Clone, Default)]
pub struct Found {
    /// In the order to build them, each with the objective after it where that was worked out.
    pub steps: Vec<(Offer, Option<f64>)>,
    pub objective: f64,
    /// As [`Answer::bound`].
    pub bound: f64,
    pub is_proven: bool,
    /// No other places for its indicators do better with its reclosers.
    pub are_indicators_exact: bool,
    pub misses: Vec<Miss>,
    /// Each cost with the least objective that is known for it.
    pub frontier: Vec<(f64, f64)>,
    /// The best for each number of reclosers.
    pub curve: Vec<CurveStep>,
}

/// No plan was found with which the network, or a feeder, meets the target.
#[derive(Clone, Copy)]
pub struct Miss {
    /// Its place among the feeders' names; 0 for the network.
    pub feeder: usize,
    /// The least that was found.
    pub saidi_min: f64,
    pub is_proven: bool,
    /// `saidi_min` is that with a device in every allowed place, and nothing gives less.
    pub is_with_everything: bool,
}

impl Found {
    fn of(request: &Request, answer: &Answer) -> Self {
        let miss = |miss: &plan::Miss| Miss {
            feeder: miss.group,
            saidi_min: miss.least_found,
            is_proven: miss.bound > request.target_min(),
            is_with_everything: false,
        };
        let ties = answer.measures().filter(|it| it.section().is_none());
        Self {
            steps: (answer.steps.iter().map(|it| (it.offer, it.objective))).collect(),
            objective: answer.objective,
            bound: answer.bound,
            is_proven: answer.is_proven,
            are_indicators_exact: false,
            misses: answer.misses.iter().map(miss).collect(),
            frontier: (answer.frontier.iter().map(|it| (it.cost, it.objective))).collect(),
            curve: curve_of(answer, ties.count()),
        }
    }

    pub fn measures(&self) -> impl Iterator<Item = Measure> {
        self.steps.iter().map(|(offer, _)| offer.measure)
    }

    pub fn cost(&self) -> f64 {
        self.steps.iter().map(|(offer, _)| offer.price).sum()
    }

    /// Where a target for the whole network is missed.
    pub fn network_miss(&self, request: &Request) -> Option<Miss> {
        let miss = self.misses.first().copied();
        miss.filter(|_| !request.is_for_each_feeder())
    }
}

fn curve_of(answer: &Answer, ties: usize) -> Vec<CurveStep> {
    let step = |(reclosers, point): (usize, &plan::CountPoint)| CurveStep {
        reclosers,
        indicators: 0,
        ties,
        objective: point.objective,
        is_proven: point.is_proven,
    };
    answer.curve.iter().enumerate().map(step).collect()
}

pub fn is_recloser(measure: Measure) -> bool {
    matches!(measure, Measure::Device { device, .. } if device == Device::Recloser)
}

/// One search's part of the progress bar.
pub struct Stage<'a> {
    pub request: &'a Request<'a>,
    pub shares: Range<f64>,
}

impl Stage<'_> {
    pub fn report_progress(&self, share: f64) {
        let Range { start, end } = self.shares;
        self.request.watcher.progress(start + (end - start) * share);
    }

    fn offer(&self, found: &dyn Fn() -> Found) {
        self.request.watcher.best_so_far(&|| {
            let mut log = self.request.log.clone();
            let report = report::build(self.request, &found(), Vec::new(), &mut log);
            Outcome {
                analysis: PLACEMENT.key.into(),
                report: Some(report),
                diagnostics: log.finish(),
            }
        });
    }
}

impl Follower for Stage<'_> {
    fn progress(&self, share: f64) {
        self.report_progress(share);
    }

    fn best_so_far(&self, answer: &Answer) {
        let request = self.request;
        if !request.is_for_network() || answer.objective <= request.target_min() {
            self.offer(&|| Found::of(request, answer));
        }
    }
}

pub fn find(request: &Request) -> Found {
    let has_fallback = fallback::can_answer(request);
    let share = if has_fallback {
        SHARE_BEFORE_FALLBACK
    } else {
        USUAL_SHARE
    };
    let stage = |shares| Stage { request, shares };
    let answer = plan::solve(&request.brief(share), &goal(request), &stage(0.0..share));
    let mut found = Found::of(request, &answer);
    if has_fallback && fallback::may_improve(request, &found) {
        let stage = stage(share..0.95);
        stage.offer(&|| found.clone());
        fallback::improve(&stage, &mut found);
    }
    if request.is_for_network() && found.misses.is_empty() && found.curve.is_empty() {
        found.curve = curve_for_target(request, &found);
    }
    found
}

fn goal(request: &Request) -> plan::Goal {
    let settings = request.settings;
    match request.goal {
        Goal::Count => {
            let [reclosers, indicators] = request.counts();
            plan::Goal::Count {
                reclosers,
                indicators,
            }
        }
        Goal::Target if request.is_for_each_feeder() => plan::Goal::TargetForEach {
            saidi_min: request.target_min(),
            groups: request.feeder.names.members.clone(),
        },
        Goal::Target => plan::Goal::Target(request.target_min()),
        Goal::Budget => plan::Goal::Budget(settings.optional(&BUDGET).unwrap_or(0.0)),
        Goal::Value => plan::Goal::Value(Finance::read(settings).yearly_charge()),
    }
}

/// The best for each number of reclosers up to the plan's, with the ties that it automates.
fn curve_for_target(request: &Request, found: &Found) -> Vec<CurveStep> {
    let is_automated = |offer: &Offer| {
        matches!(offer.measure, Measure::Tie { tie, control: Control::Automatic }
            if request.start.ties[tie].is_some())
    };
    let bought = found.steps.iter().map(|&(offer, _)| offer);
    let ties: Vec<Offer> = bought.filter(is_automated).collect();
    let reclosers = request.offers.iter().filter(|it| is_recloser(it.measure));
    let offers: Vec<Offer> = reclosers.chain(&ties).copied().collect();
    let mut brief = request.brief(CURVE_SHARE);
    brief.offers = &offers;
    let goal = plan::Goal::Count {
        reclosers: found.measures().filter(|&it| is_recloser(it)).count(),
        indicators: 0,
    };
    Found::of(request, &plan::solve(&brief, &goal, &())).curve
}
