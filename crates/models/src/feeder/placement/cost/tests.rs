//! Each fast model against the general evaluator, on seeded random feeders.

#[path = "../../../../tests/common/mod.rs"]
mod common;

use fastrand::Rng;
use proptest::prelude::*;

use self::common::{assert_close, seeded};
use super::{CostModel, GeneralModel, MAX_TIES_ON_A_FEEDER, PatrolModel, Unfit};
use crate::feeder::placement::effort::Effort;
use crate::feeder::placement::indicators::search_zones;
use crate::feeder::placement::sites::SiteId;
use crate::feeder::placement::state::SearchState;
use crate::feeder::placement::trial::Item;
use crate::feeder::placement::{Objective, Problem};
use crate::feeder::random::{self, Case};
use crate::feeder::{Control, Fittings, Layout, Load, Network, Practice, Section, Tie};

const MAX_SECTIONS: usize = 30;
const OBJECTIVES: [Objective; 3] = [Objective::Saidi, Objective::Saifi, Objective::Ens];

fn state_of(case: &Case, objective: Objective) -> Result<SearchState<'_>, Unfit> {
    let problem = Problem {
        network: &case.network,
        layout: &case.layout,
        practice: &case.practice,
        objective,
        candidates: &[true; MAX_SECTIONS][..case.layout.sections.len()],
        automate_ties: true,
        optional_work: 0,
    };
    SearchState::new(problem, Effort::new(0, &()))
}

/// A random feeder, with fewer devices than usual so that its zones are larger.
fn random_case(seed: u64) -> (Case, Rng) {
    let mut case = random::scaled_case(seed, MAX_SECTIONS);
    let mut rng = Rng::with_seed(!seed);
    let share_removed = rng.f64();
    for fittings in &mut case.layout.sections {
        if rng.f64() < share_removed {
            *fittings = Fittings::default();
        }
    }
    (case, rng)
}

fn some_of(mut items: Vec<Item>, rng: &mut Rng) -> Vec<Item> {
    let share = 0.6 * rng.f64();
    items.retain(|_| rng.f64() < share);
    items
}

fn some_items(state: &SearchState, rng: &mut Rng) -> Vec<Item> {
    let trial = state.trial();
    let kinds = [
        trial.recloser_items(),
        trial.indicator_items(),
        trial.tie_items(),
    ];
    kinds.map(|items| some_of(items, rng)).concat()
}

#[track_caller]
fn assert_equals_general(model: &mut impl CostModel, state: &SearchState, top: SiteId) {
    let general = GeneralModel.zone_cost(state.trial(), top);
    assert_close(model.zone_cost(state.trial(), top), general, 1e-9);
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn the_zone_model_equals_the_general_one(seed: u64, objective in 0..3_usize) {
        let (case, mut rng) = random_case(seed);
        let mut state = state_of(&case, OBJECTIVES[objective]).unwrap();
        // The second layout shows that the first leaves nothing behind.
        for _ in 0..2 {
            state.with(&some_items(&state, &mut rng), |state| {
                for top in state.trial().zone_tops() {
                    let general = GeneralModel.zone_cost(state.trial(), top);
                    assert_close(state.zone_cost(top), general, 1e-9);
                }
                assert_close(state.total(), GeneralModel.objective(state.trial()), 1e-9);
            });
        }
    }

    #[test]
    fn the_recloser_model_equals_the_general_one(seed: u64, objective in 0..3_usize) {
        let (case, mut rng) = random_case(seed);
        let mut state = state_of(&case, OBJECTIVES[objective]).unwrap();
        let mut compared = 0;
        for region in state.regions.clone() {
            let sites = state.trial().zone_sites(region.top);
            let Ok(mut model) = state.recloser_model(&sites) else { continue };
            state.with(&some_items(&state, &mut rng), |state| {
                for &top in sites.iter().filter(|&&site| state.trial().starts_zone(site)) {
                    assert_equals_general(&mut model, state, top);
                    compared += 1;
                }
            });
        }
        prop_assume!(compared > 0);
    }

    #[test]
    fn the_patrol_model_equals_the_general_one(seed: u64, objective in 0..3_usize) {
        let (case, mut rng) = random_case(seed);
        let mut state = state_of(&case, OBJECTIVES[objective]).unwrap();
        let mut others = some_items(&state, &mut rng);
        others.retain(|item| !matches!(item, Item::Indicator(_)));
        let mut compared = 0;
        state.with(&others, |state| {
            for top in state.trial().zone_tops() {
                let cost = state.zone_cost(top);
                for zone in search_zones(state) {
                    let model = PatrolModel::new(state.trial(), state.model(), &zone.sites, cost);
                    let Ok(mut model) = model else { continue };
                    let added = some_of(zone.places, &mut rng);
                    state.with(&added, |state| assert_equals_general(&mut model, state, top));
                    compared += added.len();
                }
            }
        });
        prop_assume!(compared > 0);
    }
}

/// Two sections in a line, with so many ties at its end. Only patrol makes an outage sustained.
fn line_with_ties(ties: usize) -> Case {
    let section = |parent| Section {
        parent,
        length_km: 1.0,
        failures_per_year: 1.0,
        repair_h: 0.01,
        trunk: true,
        load: Load {
            customers: 1.0,
            kw: 1.0,
        },
    };
    let tie = Tie {
        ends: [Some(1), None],
    };
    let sections = vec![section(None), section(Some(0))];
    Case {
        network: Network::new(sections, vec![tie; ties], Load::default()),
        layout: Layout {
            sections: vec![Fittings::default(); 2],
            ties: vec![Some(Control::Manual); ties],
        },
        practice: Practice {
            travel_h: 0.0,
            halvings: 0,
            patrol_h_per_km: 0.25,
            momentary_min: 3.0,
            ..random::case(0, 1).practice
        },
    }
}

#[test]
fn the_zone_model_refuses_more_ties_than_it_has_bits() {
    let refusal = |ties| state_of(&line_with_ties(ties), Objective::Saidi).err();
    assert_eq!(refusal(MAX_TIES_ON_A_FEEDER), None);
    assert_eq!(refusal(MAX_TIES_ON_A_FEEDER + 1), Some(Unfit::TooManyTies));
}

#[test]
fn the_recloser_model_refuses_ties_and_patrol_time() {
    let refusal = |ties, patrol_h_per_km, objective| {
        let mut case = line_with_ties(ties);
        case.practice.patrol_h_per_km = patrol_h_per_km;
        let mut state = state_of(&case, objective).unwrap();
        let sites = state.trial().zone_sites(state.regions[0].top);
        state.recloser_model(&sites).err()
    };
    for objective in OBJECTIVES {
        assert_eq!(refusal(0, 0.0, objective), None);
        assert_eq!(refusal(1, 0.0, objective), Some(Unfit::HasTies));
        assert_eq!(refusal(0, 0.25, objective), Some(Unfit::DependsOnPatrol));
    }
}

#[test]
fn the_patrol_model_refuses_an_outage_that_a_short_search_makes_momentary() {
    let refusal = |travel_h| {
        let mut case = line_with_ties(0);
        case.practice.travel_h = travel_h;
        let mut state = state_of(&case, Objective::Saidi).unwrap();
        let top = state.regions[0].top;
        let cost = state.zone_cost(top);
        let sites = state.trial().zone_sites(top);
        PatrolModel::new(state.trial(), state.model(), &sites, cost).err()
    };
    assert_eq!(refusal(2.0), None);
    assert_eq!(refusal(0.0), Some(Unfit::NotLinearInSearch));
}
