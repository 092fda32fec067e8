//! The searches against trying every layout with `evaluate`.

use fastrand::Rng;
use gridrel_models::feeder::placement::*;
use gridrel_models::feeder::*;
use proptest::prelude::*;

use crate::common::seeded;
use crate::random::{Case, detailed_case, scaled_case};

fn subsets(of: &[usize], count: usize) -> Vec<Vec<usize>> {
    match (of, count) {
        (_, 0) => vec![Vec::new()],
        ([], _) => Vec::new(),
        ([first, rest @ ..], _) => {
            let with = subsets(rest, count - 1)
                .into_iter()
                .map(|subset| [vec![*first], subset].concat());
            with.chain(subsets(rest, count)).collect()
        }
    }
}

struct Trial {
    case: Case,
    candidates: Vec<bool>,
    objective: Objective,
    automate_ties: bool,
}

impl Trial {
    /// A third have no ties and no patrol, and a sixth have their places on one path.
    fn new(seed: u64, max_sections: usize) -> Self {
        Self::of(scaled_case(seed, max_sections), seed)
    }

    fn detailed(seed: u64, max_sections: usize) -> Self {
        Self::of(detailed_case(seed, max_sections, (seed % 3) as usize), seed)
    }

    fn of(mut case: Case, seed: u64) -> Self {
        let mut rng = Rng::with_seed(!seed);
        let sections = case.network.sections().to_vec();
        let mut candidates: Vec<bool> = sections.iter().map(|_| rng.f64() < 0.9).collect();
        for fittings in case.layout.sections.iter_mut().filter(|_| rng.bool()) {
            *fittings = Fittings::default();
        }
        match rng.u8(..6) {
            0 | 1 => {
                case.layout.ties.fill(None);
                case.practice.patrol_h_per_km = 0.0;
            }
            2 => {
                let path: Vec<usize> =
                    std::iter::successors(Some(sections.len() - 1), |&section| {
                        sections[section].parent
                    })
                    .collect();
                candidates = (0..sections.len())
                    .map(|section| path.contains(&section))
                    .collect();
            }
            _ => {}
        }
        let objective = [
            Objective::Saidi,
            Objective::Saidi,
            Objective::Saifi,
            Objective::Ens,
        ][rng.usize(..4)];
        Self {
            case,
            candidates,
            objective,
            automate_ties: rng.bool(),
        }
    }

    fn search(&self, optional_work: u64) -> Search<'_> {
        let Case {
            network,
            layout,
            practice,
        } = &self.case;
        let &Self {
            objective,
            automate_ties,
            ..
        } = self;
        Search::new(
            Problem {
                network,
                layout,
                practice,
                objective,
                candidates: &self.candidates,
                automate_ties,
                optional_work,
            },
            &(),
        )
        .unwrap()
    }

    fn score(&self, plan: &Plan) -> f64 {
        self.objective.of(&evaluate(
            &self.case.network,
            &plan.applied_to(&self.case.layout),
            &self.case.practice,
        )
        .indices)
    }

    fn places(&self, is_free: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.candidates.len())
            .filter(|&section| self.candidates[section] && is_free(section))
            .collect()
    }

    fn recloser_places(&self) -> Vec<usize> {
        self.places(|section| {
            !self
                .case
                .network
                .supply_device(&self.case.layout, section)
                .is_protective()
        })
    }

    fn ties(&self) -> Vec<usize> {
        let ties = &self.case.layout.ties;
        (0..ties.len())
            .filter(|&tie| {
                self.automate_ties && ties[tie].is_some_and(|control| control != Control::Automatic)
            })
            .collect()
    }

    fn least(&self, reclosers: usize, ties: usize, indicators: usize) -> f64 {
        let free = self.places(|section| !self.case.layout.sections[section].indicator);
        let mut least = f64::INFINITY;
        for reclosers in subsets(&self.recloser_places(), reclosers) {
            for ties in subsets(&self.ties(), ties) {
                for indicators in subsets(&free, indicators.min(free.len())) {
                    least = least.min(self.score(&Plan {
                        reclosers: reclosers.clone(),
                        ties: ties.clone(),
                        indicators,
                    }));
                }
            }
        }
        least
    }

    /// With any of the ties, since one may do harm.
    fn least_with_any_ties(&self, reclosers: usize, indicators: usize) -> f64 {
        (0..=self.ties().len())
            .map(|ties| self.least(reclosers, ties, indicators))
            .fold(f64::INFINITY, f64::min)
    }
}

fn is_same(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * a.abs().max(b.abs()) + 1e-12
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn every_point_of_the_curve_is_proven_and_equals_exhaustive_search(
        seed: u64,
        reclosers in 0..6_usize
    ) {
        let trial = Trial::new(seed, 14);
        let answer = trial.search(Problem::USUAL_WORK).best(reclosers, 0);
        prop_assert_eq!(
            answer.plan.reclosers.len(),
            reclosers.min(trial.recloser_places().len())
        );
        prop_assert!(
            answer
                .plan
                .reclosers
                .iter()
                .all(|section| trial.recloser_places().contains(section))
        );
        prop_assert!(is_same(answer.objective, trial.score(&answer.plan)));
        prop_assert!(is_same(
            answer.objective,
            answer.curve.last().unwrap().objective
        ));
        for step in &answer.curve {
            let least = trial.least(step.reclosers, trial.ties().len(), 0);
            prop_assert!(
                step.is_proven && is_same(step.objective, least),
                "{step:?} against {least}"
            );
        }
    }

    #[test]
    fn reclosers_and_indicators_together_equal_exhaustive_search(
        seed: u64,
        reclosers in 0..3_usize,
        indicators in 1..4_usize
    ) {
        let trial = Trial::new(seed, if reclosers == 0 { 18 } else { 10 });
        let answer = trial
            .search(Problem::USUAL_WORK)
            .best(reclosers, indicators);
        let least = trial.least(answer.plan.reclosers.len(), trial.ties().len(), indicators);
        prop_assert!(
            answer.is_proven && answer.are_indicators_exact && is_same(answer.objective, least),
            "{answer:?} against {least}"
        );
        prop_assert!(is_same(answer.objective, trial.score(&answer.plan)));
    }

    #[test]
    fn with_no_work_to_spare_three_are_still_proven_and_nothing_false_is_claimed(seed: u64) {
        let trial = Trial::new(seed, 14);
        for step in trial.search(0).best(5, 0).curve {
            prop_assert!(step.is_proven || step.reclosers > 3);
            prop_assert!(
                !step.is_proven
                    || is_same(
                        step.objective,
                        trial.least(step.reclosers, trial.ties().len(), 0)
                    )
            );
        }
    }

    #[test]
    fn the_cheapest_plan_equals_exhaustive_search(
        seed: u64,
        share in 0.3..1.0_f64,
        price in 0.1..1.5_f64
    ) {
        let trial = Trial::new(seed, 6);
        let prices = Prices {
            recloser: 1.0,
            tie: 0.7,
            indicator: price,
        };
        let target = share * trial.score(&Plan::default());
        let mixes = (0..=6).flat_map(|reclosers| {
            (0..=trial.ties().len())
                .flat_map(move |ties| (0..=6).map(move |indicators| (reclosers, ties, indicators)))
        });
        let mut mixes: Vec<_> = mixes
            .map(|mix| (prices.of_counts(mix.0, mix.1, mix.2), mix))
            .collect();
        mixes.sort_by(|a, b| a.0.total_cmp(&b.0));
        let is_possible =
            trial.least(trial.recloser_places().len(), trial.ties().len(), 6) <= target;
        let cheapest = mixes
            .iter()
            .filter(|_| is_possible)
            .find(|(_, mix)| trial.least(mix.0, mix.1, mix.2) <= target);
        match (
            trial.search(Problem::USUAL_WORK).cheapest(target, prices),
            cheapest,
        ) {
            (Ok(answer), Some(&(price, _))) => {
                prop_assert!(
                    answer.is_proven && is_same(prices.of(&answer.plan), price),
                    "{answer:?} against {price}"
                );
                prop_assert!(trial.score(&answer.plan) <= target * (1.0 + 1e-9));
            }
            (Err(floor), None) => prop_assert!(floor > target),
            (answer, cheapest) => prop_assert!(false, "{answer:?} against {cheapest:?}"),
        }
    }

    #[test]
    fn each_saving_is_what_evaluating_it_gives(seed: u64) {
        let trial = Trial::new(seed, 40);
        let mut search = trial.search(0);
        let plan = search.best(1, 1).plan;
        for (section, saving) in search.savings(&plan).unwrap().into_iter().enumerate() {
            let more = Plan {
                reclosers: [plan.reclosers.clone(), vec![section]].concat(),
                ..plan.clone()
            };
            prop_assert_eq!(
                saving.is_some(),
                trial.recloser_places().contains(&section) && !plan.reclosers.contains(&section)
            );
            prop_assert!(
                saving
                    .is_none_or(|saving| is_same(trial.score(&more) + saving, trial.score(&plan)))
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn in_the_full_model_a_proven_step_equals_exhaustive_search(
        seed: u64,
        reclosers in 0..4_usize,
        indicators in 0..3_usize,
        work in prop::sample::select(vec![0, 30_000, Problem::USUAL_WORK])
    ) {
        let trial = Trial::detailed(seed, 8);
        let mut search = trial.search(work);
        let answer = search.best(reclosers, indicators);
        let plan = &answer.plan;
        prop_assert_eq!(plan.reclosers.len(), reclosers.min(trial.recloser_places().len()));
        prop_assert!(plan.indicators.len() <= indicators);
        prop_assert_eq!(answer.curve.len(), plan.reclosers.len() + 1);
        prop_assert!(is_same(answer.objective, trial.score(plan)));
        let last = answer.curve[plan.reclosers.len()];
        prop_assert!(is_same(answer.objective, last.objective));
        prop_assert_eq!(answer.is_proven, last.is_proven);
        for step in &answer.curve {
            let least = trial.least_with_any_ties(step.reclosers, indicators);
            prop_assert!(step.is_proven || work < Problem::USUAL_WORK);
            prop_assert!(
                is_same(step.objective, least) || (!step.is_proven && step.objective > least),
                "{step:?} against {least}"
            );
        }
        let savings = search.savings(plan).unwrap();
        for section in trial.recloser_places() {
            let mut more = plan.clone();
            if !plan.reclosers.contains(&section) {
                more.reclosers.push(section);
                let after = trial.score(&more);
                prop_assert!(is_same(after + savings[section].unwrap(), answer.objective));
            }
        }
    }

    #[test]
    fn in_the_full_model_a_plan_meets_its_target_and_a_proof_is_true(
        seed: u64,
        share in 0.4..1.0_f64,
        price in 0.1..1.5_f64,
        work in prop::sample::select(vec![0, 30_000, Problem::USUAL_WORK])
    ) {
        let trial = Trial::detailed(seed, 5);
        let prices = Prices {
            recloser: 1.0,
            tie: 0.7,
            indicator: price,
        };
        let target = share * trial.score(&Plan::default());
        let mut cheapest = f64::INFINITY;
        let mut floor = f64::INFINITY;
        for reclosers in 0..=5 {
            for ties in 0..=trial.ties().len() {
                for indicators in 0..=5 {
                    let least = trial.least(reclosers, ties, indicators);
                    floor = floor.min(least);
                    if least <= target {
                        cheapest = cheapest.min(prices.of_counts(reclosers, ties, indicators));
                    }
                }
            }
        }
        let mut search = trial.search(work);
        let is_proven = match search.cheapest(target, prices) {
            Ok(answer) => {
                prop_assert!(is_same(answer.objective, trial.score(&answer.plan)));
                prop_assert!(answer.objective <= target);
                prop_assert!(!answer.is_proven || is_same(prices.of(&answer.plan), cheapest));
                for step in &answer.curve {
                    let least = trial.least(step.reclosers, step.ties, 0);
                    prop_assert!(
                        is_same(step.objective, least)
                            || (!step.is_proven && step.objective > least)
                    );
                }
                answer.is_proven
            }
            Err(nearest) => {
                prop_assert!(nearest > target && (nearest > floor || is_same(nearest, floor)));
                prop_assert!(!search.is_miss_proven() || floor > target);
                search.is_miss_proven()
            }
        };
        prop_assert!(is_proven || work < Problem::USUAL_WORK);
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_search_that_has_to_stop_claims_nothing_false(
        seed: u64,
        is_detailed: bool,
        reclosers in 0..5_usize,
        indicators in 0..3_usize,
        share in 0.4..1.0_f64,
        digits in 0.0..5.5_f64
    ) {
        let trial = if is_detailed { Trial::detailed(seed, 7) } else { Trial::new(seed, 14) };
        let mut free = trial.search(Problem::USUAL_WORK);
        let mut limited = trial.search(Problem::USUAL_WORK).within(10_f64.powf(digits) as u64 - 1);
        let answer = limited.best(reclosers, indicators);
        let best = free.best(reclosers, indicators);
        prop_assert!(answer.plan.reclosers.len() <= reclosers);
        prop_assert!(answer.plan.indicators.len() <= indicators);
        prop_assert!(is_same(answer.objective, trial.score(&answer.plan)));
        prop_assert!(!answer.is_proven || is_same(answer.objective, best.objective));
        for step in answer.curve.iter().filter(|step| step.is_proven) {
            prop_assert!(is_same(step.objective, best.curve[step.reclosers].objective));
        }
        let savings = limited.savings(&answer.plan);
        prop_assert!(savings.is_none() || savings == free.savings(&answer.plan));

        let prices = Prices { recloser: 1.0, tie: 0.7, indicator: 0.4 };
        let target = share * trial.score(&Plan::default());
        match (limited.cheapest(target, prices), free.cheapest(target, prices)) {
            (Ok(answer), Ok(best)) => {
                prop_assert!(trial.score(&answer.plan) <= target * (1.0 + 1e-9));
                let [price, least] = [&answer, &best].map(|it| prices.of(&it.plan));
                prop_assert!(!answer.is_proven || price < least || is_same(price, least));
            }
            (Err(nearest), best) => {
                prop_assert!(nearest > target && (best.is_err() || !limited.is_miss_proven()));
            }
            (answer, best) => prop_assert!(false, "{answer:?} against {best:?}"),
        }
    }
}
