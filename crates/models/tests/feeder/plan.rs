//! The planner against judging every plan. `--nocapture` prints how many answers are proven.

use std::cell::RefCell;

use gridrel_models::feeder::Control;
use gridrel_models::feeder::placement::Objective;
use gridrel_models::feeder::plan::{self, Answer, Follower, Goal, Measure, Offer};

use crate::rivals::{Rival, Trial, ensure, for_seeds, is_at_most, is_recloser, least, pick};

const CASES: u64 = 500;

type Checked = Result<(), String>;

#[derive(Default)]
struct Reports {
    answers: RefCell<Vec<Answer>>,
    shares: RefCell<Vec<f64>>,
}

impl Follower for Reports {
    fn progress(&self, share: f64) {
        self.shares.borrow_mut().push(share);
    }

    fn best_so_far(&self, answer: &Answer) {
        self.answers.borrow_mut().push(answer.clone());
    }
}

fn count(plan: &Rival, is_kind: impl Fn(Measure) -> bool) -> usize {
    plan.offers.iter().filter(|it| is_kind(it.measure)).count()
}

fn is_indicator(measure: Measure) -> bool {
    matches!(measure, Measure::Indicator { .. })
}

/// A goal, with all that is needed to judge an answer to it.
struct Exam<'a> {
    trial: &'a Trial,
    rivals: &'a [Rival],
    goal: Goal,
}

impl Exam<'_> {
    fn is_at_most(&self, figure: f64, limit: f64) -> bool {
        is_at_most(figure, limit, self.rivals[0].objective)
    }

    fn is_same(&self, a: f64, b: f64) -> bool {
        self.is_at_most(a, b) && self.is_at_most(b, a)
    }

    /// What a target is held against.
    fn figure(&self, plan: &Rival, group: usize) -> f64 {
        match &self.goal {
            Goal::TargetForEach { groups, .. } => saidi_min(self.trial, plan, &groups[group]),
            _ => plan.objective,
        }
    }

    /// What the goal makes least; infinite for a plan that breaks its limit.
    fn score(&self, plan: &Rival, answer: &Answer) -> f64 {
        let meets = |target: f64, groups: usize| {
            let is_missed = |group| answer.misses.iter().any(|miss| miss.group == group);
            (0..groups).all(|group| is_missed(group) || self.figure(plan, group) <= target)
        };
        let (is_within, score) = match self.goal {
            Goal::Count {
                reclosers,
                indicators,
            } => (
                count(plan, is_recloser) <= reclosers && count(plan, is_indicator) <= indicators,
                plan.objective,
            ),
            Goal::Budget(budget) => (plan.cost <= budget * (1.0 + 1e-14), plan.objective),
            Goal::Target(target) => (meets(target, 1), plan.cost),
            Goal::TargetForEach {
                saidi_min,
                ref groups,
            } => (meets(saidi_min, groups.len()), plan.cost),
            Goal::Value(price) => (true, plan.objective + price * plan.cost),
            _ => panic!("{:?} has no rule here", self.goal),
        };
        if is_within { score } else { f64::INFINITY }
    }

    fn check(&self, answer: &Answer) -> Checked {
        let offers: Vec<Offer> = answer.steps.iter().map(|step| step.offer).collect();
        ensure!(
            offers.iter().all(|it| self.trial.offers.contains(it)),
            offers
        );
        ensure!(self.trial.go_together(&offers), offers);
        for (index, step) in answer.steps.iter().enumerate() {
            let so_far = self.trial.rival(offers[..=index].to_vec()).objective;
            ensure!(
                step.objective.is_none_or(|it| self.is_same(it, so_far)),
                step,
                so_far
            );
        }
        ensure!(
            answer.steps.last().is_none_or(|it| it.objective.is_some()),
            offers
        );
        let own = self.trial.rival(offers);
        let evaluated = plan::objective(&self.trial.brief(0.0), answer.measures());
        ensure!(self.is_same(answer.objective, evaluated), evaluated);
        ensure!(
            self.is_same(answer.objective, own.objective),
            answer.objective,
            own.objective
        );
        ensure!(
            self.is_same(answer.objective_before, self.rivals[0].objective),
            answer
        );
        ensure!((answer.cost - own.cost).abs() < 1e-9, answer.cost, own.cost);

        let score = self.score(&own, answer);
        let best = least(self.rivals.iter().map(|it| self.score(it, answer)));
        let bound = answer.bound;
        ensure!(score.is_finite(), own.cost, own.objective);
        ensure!(
            bound >= 0.0 && self.is_at_most(bound, best),
            bound,
            best,
            score
        );
        ensure!(!answer.is_proven || self.is_same(score, best), score, best);
        ensure!(
            !answer.is_proven || self.is_same(score, bound),
            score,
            bound
        );
        self.check_misses(answer)?;
        self.check_frontier(answer)
    }

    fn check_misses(&self, answer: &Answer) -> Checked {
        let (Goal::Target(target)
        | Goal::TargetForEach {
            saidi_min: target, ..
        }) = self.goal
        else {
            ensure!(answer.misses.is_empty(), answer.misses);
            return Ok(());
        };
        for miss in &answer.misses {
            let figures = || self.rivals.iter().map(|it| self.figure(it, miss.group));
            let lowest = least(figures());
            ensure!(self.is_at_most(miss.bound, lowest), miss, lowest);
            ensure!(
                figures().any(|it| self.is_same(it, miss.least_found)),
                miss,
                lowest
            );
            ensure!(!answer.is_proven || lowest > target, miss, lowest);
            if let Goal::TargetForEach { groups, .. } = &self.goal {
                let feeders: Vec<_> = self.trial.network.feeders().collect();
                let is_own = |at| {
                    groups[miss.group]
                        .iter()
                        .any(|&it| feeders[it].contains(&at))
                };
                ensure!(
                    !answer.measures().filter_map(Measure::section).any(is_own),
                    miss
                );
            } else {
                ensure!(answer.steps.is_empty() && miss.least_found > target, miss);
            }
        }
        Ok(())
    }

    fn check_frontier(&self, answer: &Answer) -> Checked {
        let points = &answer.frontier;
        for point in points {
            let mut affordable = self.rivals.iter().filter(|it| it.cost <= point.cost + 1e-9);
            ensure!(
                affordable.any(|it| self.is_same(it.objective, point.objective)),
                point
            );
        }
        ensure!(
            points.is_sorted_by(|a, b| a.cost < b.cost && a.objective > b.objective),
            points
        );
        ensure!(points.first().is_some_and(|it| it.cost == 0.0), points);
        let mut affordable = points.iter().filter(|it| it.cost <= answer.cost + 1e-9);
        ensure!(
            affordable.any(|it| self.is_at_most(it.objective, answer.objective)),
            points
        );
        Ok(())
    }

    fn check_curve(&self, answer: &Answer) -> Checked {
        let Goal::Count { reclosers, .. } = self.goal else {
            return Ok(());
        };
        let places = self
            .trial
            .offers
            .iter()
            .filter(|it| is_recloser(it.measure));
        ensure!(
            answer.curve.len() == reclosers.min(places.count()) + 1,
            answer.curve
        );
        for (most, point) in answer.curve.iter().enumerate() {
            let is_within =
                |it: &&Rival| count(it, is_recloser) <= most && count(it, is_indicator) == 0;
            let objectives = || self.rivals.iter().filter(is_within).map(|it| it.objective);
            let best = least(objectives());
            ensure!(
                objectives().any(|it| self.is_same(it, point.objective)),
                most,
                point
            );
            ensure!(
                !point.is_proven || self.is_same(point.objective, best),
                most,
                point,
                best
            );
        }
        Ok(())
    }

    /// Says whether the answer is proven, and whether it is the best.
    fn sit(&self, effort: f64) -> Result<[bool; 2], String> {
        let reports = Reports::default();
        let answer = plan::solve(&self.trial.brief(effort), &self.goal, &reports);
        let told = |what: &str, why| format!("{what} for {:?} at {effort}: {why}", self.goal);
        let checked = self.check(&answer).and_then(|()| self.check_curve(&answer));
        checked.map_err(|why| told("the answer", why))?;
        for earlier in reports.answers.take() {
            self.check(&earlier)
                .map_err(|why| told("the best so far", why))?;
        }
        let shares = reports.shares.take();
        ensure!(
            shares.is_sorted() && shares.iter().all(|it| (0.0..=1.0).contains(it)),
            shares
        );
        let own = self
            .trial
            .rival(answer.steps.iter().map(|it| it.offer).collect());
        let best = least(self.rivals.iter().map(|it| self.score(it, &answer)));
        Ok([
            answer.is_proven,
            self.is_same(self.score(&own, &answer), best),
        ])
    }
}

fn saidi_min(trial: &Trial, plan: &Rival, group: &[usize]) -> f64 {
    let below = trial.network.below();
    let heads: Vec<usize> = trial.network.feeders().map(|it| it.start).collect();
    let customers: f64 = group
        .iter()
        .map(|&it| below[heads[it]].load.customers)
        .sum();
    let hours: f64 = group.iter().map(|&it| plan.customer_hours[it]).sum();
    if customers > 0.0 {
        60.0 * hours / customers
    } else {
        0.0
    }
}

/// Each case is solved at an effort of 0 and of 1. One in 25 has more plans than an effort of 0 can
/// judge. `proven` is the least share that must be proven at each.
fn examine(
    name: &str,
    proven: [f64; 2],
    prepare: fn(&mut Trial),
    goal: fn(&mut Trial, &[Rival]) -> Goal,
) {
    let start = 1_000_000 * name.bytes().map(u64::from).sum::<u64>();
    let results = for_seeds(CASES, |seed| {
        let is_large = seed.is_multiple_of(25);
        let mut trial = Trial::new(start + seed, if is_large { 16 } else { 9 });
        prepare(&mut trial);
        trial.keep_offers(if is_large { 14 } else { 9 });
        let rivals = trial.rivals();
        let exam = Exam {
            goal: goal(&mut trial, &rivals),
            trial: &trial,
            rivals: &rivals,
        };
        Ok([exam.sit(0.0)?, exam.sit(1.0)?])
    });
    let counts =
        [0, 1].map(|effort| [0, 1].map(|it| results.iter().filter(|all| all[effort][it]).count()));
    println!(
        "{name}: of {}, [proven, best] at each effort: {counts:?}",
        results.len()
    );
    for ([count, _], share) in counts.into_iter().zip(proven) {
        assert!(count as f64 >= share * results.len() as f64, "{count}");
    }
}

/// Reclosers, indicators, and automation for the ties that are there.
fn offer_counted(trial: &mut Trial) {
    let automates = trial.rng.bool();
    let ties = &trial.case.layout.ties;
    trial.offers.retain(|offer| match offer.measure {
        Measure::Tie { tie, control } => {
            automates && control == Control::Automatic && ties[tie].is_some()
        }
        other => is_recloser(other) || is_indicator(other),
    });
}

/// Near some plan's figure, on either side of it, or well below.
fn target_near(trial: &mut Trial, figure: f64) -> f64 {
    figure
        * pick(
            &mut trial.rng,
            &[1.0 + 1e-7, 1.0 + 1e-7, 1.0 - 1e-7, 1.05, 0.9],
        )
        + 1e-9
}

#[test]
fn a_count_of_reclosers() {
    examine("count", [0.9, 0.95], offer_counted, |trial, _| {
        Goal::Count {
            reclosers: trial.rng.usize(..5),
            indicators: 0,
        }
    });
}

#[test]
fn a_count_of_reclosers_and_indicators() {
    examine("indicators", [0.5, 0.5], offer_counted, |trial, _| {
        Goal::Count {
            reclosers: trial.rng.usize(..3),
            indicators: trial.rng.usize(1..4),
        }
    });
}

#[test]
fn a_budget() {
    examine(
        "budget",
        [0.9, 0.95],
        |_| {},
        |trial, rivals| {
            let cost = rivals[trial.rng.usize(..rivals.len())].cost;
            Goal::Budget(cost.abs() * pick(&mut trial.rng, &[1.0, 0.83, 0.41]))
        },
    );
}

#[test]
fn a_target() {
    examine(
        "target",
        [0.9, 0.95],
        |_| {},
        |trial, rivals| {
            let objective = rivals[trial.rng.usize(..rivals.len())].objective;
            Goal::Target(target_near(trial, objective))
        },
    );
}

#[test]
fn a_target_for_each_group_of_feeders() {
    let for_saidi = |trial: &mut Trial| trial.objective = Some(Objective::Saidi);
    examine("each", [0.9, 0.95], for_saidi, |trial, rivals| {
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for feeder in 0..trial.network.feeders().count() {
            match groups.first_mut().filter(|_| trial.rng.u8(..5) == 0) {
                Some(group) => group.push(feeder),
                None => groups.push(vec![feeder]),
            }
        }
        let plan = &rivals[trial.rng.usize(..rivals.len())];
        let group = &groups[trial.rng.usize(..groups.len())];
        let figure = saidi_min(trial, plan, group);
        Goal::TargetForEach {
            saidi_min: target_near(trial, figure),
            groups,
        }
    });
}

#[test]
fn the_greatest_value() {
    examine(
        "value",
        [0.9, 0.95],
        |_| {},
        |trial, rivals| {
            let share = 10_f64.powf(-1.0 - 3.0 * trial.rng.f64());
            Goal::Value(share * rivals[0].objective + 1e-6)
        },
    );
}

#[test]
fn measures_are_offered_and_go_together_as_the_rules_say() {
    for_seeds(2000, |seed| {
        let mut trial = Trial::new(seed, 14);
        let (network, layout) = (trial.network.clone(), trial.case.layout.clone());
        let offers = trial.catalogue.offers(&network, &layout, &trial.candidates);
        ensure!(offers == trial.offers, offers, trial.offers);
        for count in (0..10).rev() {
            trial.keep_offers(count);
            let measures: Vec<Measure> = trial.offers.iter().map(|it| it.measure).collect();
            let theirs = plan::go_together(&network, &layout, &measures, trial.reclosers_in_series);
            ensure!(theirs == trial.go_together(&trial.offers), measures);
        }
        Ok(())
    });
}

#[test]
fn the_answer_is_the_same_on_any_number_of_threads() {
    let pool = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let pools = [1, 2, 5].map(|threads| pool(threads).unwrap());
    for_seeds(40, |seed| {
        let mut trial = Trial::new(seed, 120);
        if seed % 5 == 4 {
            trial.objective = Some(Objective::Saidi);
        }
        let before = trial.rival(Vec::new()).objective;
        let goal = match seed % 5 {
            0 => Goal::Count {
                reclosers: 6,
                indicators: 2,
            },
            1 => Goal::Budget(40.0),
            2 => Goal::Target(0.6 * before),
            3 => Goal::Value(before / 300.0 + 1e-6),
            _ => Goal::TargetForEach {
                saidi_min: 0.6 * before,
                groups: (0..trial.network.feeders().count())
                    .map(|it| vec![it])
                    .collect(),
            },
        };
        let solve = || plan::solve(&trial.brief(0.002), &goal, &());
        let [one, two, five] = pools.each_ref().map(|pool| pool.install(solve));
        ensure!(one == two && one == five, goal);
        Ok(())
    });
}
