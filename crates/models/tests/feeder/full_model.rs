//! The full model against `full_flood`, and the rules that hold for several limited ties.

use fastrand::Rng;
use gridrel_models::feeder::*;
use proptest::prelude::*;

use crate::common::seeded;
use crate::full_flood::{Outcome, blinked, dark_for_work, outcomes};
use crate::random::{Case, case, detailed_case};

#[track_caller]
fn assert_same(got: f64, wanted: f64) {
    let is_same = (got - wanted).abs() <= 1e-9 * wanted.abs() + 1e-11;
    assert!(is_same, "got {got:e}, wanted {wanted:e}");
}

#[track_caller]
fn assert_same_exposures(got: &[Exposure], wanted: &[Exposure]) {
    assert_eq!(got.len(), wanted.len());
    for (got, wanted) in got.iter().zip(wanted) {
        assert_same(got.interruptions, wanted.interruptions);
        assert_same(got.outage_h, wanted.outage_h);
        assert_same(got.momentary, wanted.momentary);
    }
}

fn with_details(case: &Case, details: Details) -> Network {
    case.network.clone().with_details(details)
}

fn with_capacity(case: &Case, capacity_kw: f64) -> Network {
    let mut details = case.network.details().clone();
    for tie in &mut details.ties {
        tie.capacity_kw = tie.capacity_kw.and(Some(capacity_kw));
    }
    with_details(case, details)
}

/// One kind of outage of one load.
struct Event {
    /// `None` for the load's own transformer.
    fault: Option<usize>,
    /// `None` at a source.
    load: Option<usize>,
    per_year: f64,
    hours: f64,
    is_momentary: bool,
}

/// A case with one limited tie, and all that the flood fills say of it.
struct Flooded {
    case: Case,
    time: f64,
    /// With the time factor.
    network: Network,
    outcomes: Vec<Vec<Outcome>>,
}

impl Flooded {
    fn new(seed: u64) -> Result<Self, TestCaseError> {
        let case = detailed_case(seed, 11, 1);
        let time = [1.0, 1.0, 0.07, 2.5][(seed % 4) as usize];
        let faults = 0..case.network.sections().len();
        let outcomes: Vec<_> = faults.map(|fault| outcomes(&case, fault)).collect();
        prop_assume!(outcomes.iter().flatten().all(|outcome| !outcome.has_ring));
        let factors = Factors::uniform(&case.network, 1.0, time);
        Ok(Self {
            network: case.network.scaled(&factors),
            case,
            time,
            outcomes,
        })
    }

    fn events(&self) -> Vec<Event> {
        let Self { case, time, .. } = self;
        let practice = &case.practice;
        let n = case.network.sections().len();
        let is_momentary = |hours: f64| 60.0 * hours <= practice.momentary_min;
        let mut events = Vec::new();
        for (fault, section) in case.network.sections().iter().enumerate() {
            let blinked = blinked(case, fault);
            for load in 0..n {
                let mut add = |share: f64, hours: f64, is_momentary: bool| {
                    events.push(Event {
                        fault: Some(fault),
                        load: Some(load),
                        per_year: share * section.failures_per_year,
                        hours,
                        is_momentary,
                    });
                };
                for outcome in &self.outcomes[fault] {
                    let hours = |time| outcome.hours(case, n + load, time);
                    if let Some((scaled, usual)) = hours(*time).zip(hours(1.0)) {
                        add(outcome.chance, scaled, is_momentary(usual));
                    }
                }
                if blinked[n + load] {
                    add(practice.temporary_per_permanent, 0.0, true);
                }
            }
        }
        events.extend((0..n).map(Some).chain([None]).map(|load| Event {
            fault: None,
            load,
            per_year: practice.transformer_failures_per_year,
            hours: time * practice.transformer_repair_h,
            is_momentary: is_momentary(practice.transformer_repair_h),
        }));
        events
    }
}

/// By sector, in minutes and costs. The second costs something for a blink.
const CURVES: [&[(f64, f64)]; 2] = [
    &[(1.0, 0.4), (20.0, 3.0), (60.0, 9.0), (240.0, 11.0)],
    &[(0.0, 2.0), (100.0, 5.0)],
];

/// The cost of a kW, and whether the outage is beyond the last row.
fn cost_per_kw(rows: &[(f64, f64)], minutes: f64) -> (f64, bool) {
    let mut last = (0.0, 0.0);
    for &row in rows {
        if minutes <= row.0 && row.0 > 0.0 {
            let share = (minutes - last.0) / (row.0 - last.0);
            return (last.1 + share * (row.1 - last.1), false);
        }
        last = row;
    }
    (last.1 * minutes / last.0, true)
}

/// Each load is split in two, and each part has either sector or none.
fn tariff(network: &Network, seed: u64) -> Tariff {
    let mut rng = Rng::with_seed(!seed);
    let on_sections = network.sections().iter().enumerate();
    let places = on_sections.map(|(index, section)| (Some(index), section.load.kw));
    let mut loads = Vec::new();
    for (section, kw) in places.chain([(None, network.source_load().kw)]) {
        for share in [0.25, 0.75] {
            let sector = rng.usize(..3).checked_sub(1);
            loads.push(SectorLoad::new(section, sector, share * kw));
        }
    }
    Tariff::new(CURVES.map(DamageCurve::new).to_vec(), 8.0, loads)
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn load_points_and_faults_equal_the_flood_fills(seed: u64) {
        let flooded = Flooded::new(seed)?;
        let Flooded { case, network, .. } = &flooded;
        let sections = network.sections();
        let mut exposures = vec![Exposure::default(); sections.len()];
        let mut faults = vec![Indices::default(); sections.len()];
        for event in flooded.events() {
            let Some(load) = event.load else { continue };
            let mut exposure = Exposure::default();
            if event.is_momentary {
                exposure.momentary = event.per_year;
            } else {
                exposure.interruptions = event.per_year;
                exposure.outage_h = event.per_year * event.hours;
            }
            exposures[load] += exposure;
            if let Some(fault) = event.fault {
                faults[fault].add(sections[load].load, exposure);
            }
        }
        let fast = evaluate(network, &case.layout, &case.practice);
        assert_same_exposures(&fast.exposures, &exposures);
        for (fast, slow) in fast.faults.iter().zip(faults) {
            assert_same(fast.customer_hours, slow.customer_hours);
            assert_same(fast.customer_interruptions, slow.customer_interruptions);
            assert_same(fast.ens_kwh, slow.ens_kwh);
        }
    }

    #[test]
    fn damage_equals_the_flood_fills(seed: u64) {
        let flooded = Flooded::new(seed)?;
        let Flooded { case, network, .. } = &flooded;
        let tariff = tariff(network, seed);
        let mut by_section = vec![0.0; network.sections().len()];
        // The loads with no sector come last.
        let mut by_sector = [0.0; 3];
        let mut beyond_curves = 0.0;
        for event in flooded.events() {
            for load in tariff.loads.iter().filter(|it| it.section == event.load) {
                let (per_kw, is_beyond) = match load.sector {
                    Some(sector) => cost_per_kw(CURVES[sector], 60.0 * event.hours),
                    None if event.is_momentary => (0.0, false),
                    None => (tariff.kwh_price * event.hours, false),
                };
                let cost = event.per_year * load.kw * per_kw;
                by_sector[load.sector.unwrap_or(2)] += cost;
                beyond_curves += if is_beyond { cost } else { 0.0 };
                if let Some(fault) = event.fault {
                    by_section[fault] += cost;
                }
            }
        }
        let fast = Effects::new(case.layout.clone()).damage(network, &case.practice, &tariff);
        assert_same(fast.without_sector, by_sector[2]);
        assert_same(fast.by_sector[0], by_sector[0]);
        assert_same(fast.by_sector[1], by_sector[1]);
        assert_same(fast.per_year, by_sector.iter().sum());
        assert_same(fast.beyond_curves, beyond_curves);
        for (section, slow) in by_section.into_iter().enumerate() {
            assert_same(fast.by_section[section], slow);
        }
    }

    #[test]
    fn the_view_of_a_fault_is_one_of_its_outcomes(seed: u64) {
        let Flooded { case, network, time, outcomes } = Flooded::new(seed)?;
        let effects = Effects::new(case.layout.clone());
        let n = outcomes.len();
        for (fault, outcomes) in outcomes.iter().enumerate() {
            let view = effects.fault(&network, &case.practice, fault);
            let is_shown = |outcome: &&Outcome| {
                let has_same_outage = |vertex: usize| {
                    let shown = view.outages[vertex % n][vertex / n];
                    match (shown, outcome.hours(&case, vertex, time)) {
                        (Some(shown), Some(hours)) => (shown.hours - hours).abs() < 1e-9,
                        (shown, hours) => shown.is_none() && hours.is_none(),
                    }
                };
                (0..2 * n).all(has_same_outage) && view.hindrances == outcome.hindrances[n..2 * n]
            };
            let chance: f64 = outcomes.iter().filter(is_shown).map(|it| it.chance).sum();
            let likeliest = outcomes.iter().map(|it| it.chance).fold(0.0, f64::max);
            prop_assert!(view.chance <= chance + 1e-9, "{fault}: {view:?} against {chance}");
            prop_assert!(view.chance >= likeliest - 1e-9, "{fault}: {view:?} for {likeliest}");
        }
    }

    #[test]
    fn planned_work_equals_the_flood_fills(seed: u64) {
        let case = detailed_case(seed, 12, 1);
        let sections = case.network.sections();
        let n = sections.len();
        let jobs: Vec<f64> = sections.iter().map(|section| 0.1 * section.length_km).collect();
        let mut exposures = vec![Exposure::default(); n];
        for (section, per_year) in jobs.iter().enumerate() {
            let dark = dark_for_work(&case, section);
            prop_assume!(dark.is_some());
            for (exposure, _) in exposures.iter_mut().zip(&dark.unwrap()[n..]).filter(|it| *it.1) {
                exposure.interruptions += per_year;
                exposure.outage_h += 4.0 * per_year;
            }
        }
        let fast = Planned::new(&case.network, &case.layout, &jobs, 4.0);
        assert_same_exposures(&fast.exposures, &exposures);
        let hours = sections.iter().zip(exposures).map(|(s, e)| s.load.customers * e.outage_h);
        assert_same(fast.indices.customer_hours, hours.sum());
    }

    #[test]
    fn a_lone_limit_costs_what_lifting_it_gains(seed: u64) {
        let case = detailed_case(seed, 25, 1);
        let Case { network, layout, practice } = &case;
        let limits = Effects::new(layout.clone()).tie_limits(network, practice);
        prop_assume!(!limits.is_empty());
        let hours = |network: &Network| evaluate(network, layout, practice).indices.customer_hours;
        let lifted = hours(&with_details(&case, network.details().with_unlimited_ties()));
        assert_same(lifted + limits[0].customer_hours, hours(network));
        prop_assert!(limits[1..].iter().all(|limit| limit.customer_hours == 0.0));
        if limits[0].customer_hours > 0.0 {
            assert_same(hours(&with_capacity(&case, limits[0].wanted_kw)), lifted);
        }
    }

    #[test]
    fn limited_ties_never_do_better_than_unlimited_ones(seed: u64) {
        let case = detailed_case(seed, 30, 4);
        let Case { network, layout, practice } = &case;
        let unlimited = with_details(&case, network.details().with_unlimited_ties());
        let best = evaluate(&unlimited, layout, practice);
        let limited = evaluate(network, layout, practice);
        for (limited, best) in limited.exposures.iter().zip(&best.exposures) {
            prop_assert!(limited.outage_h >= best.outage_h - 1e-9);
            prop_assert!(limited.interruptions >= best.interruptions - 1e-9);
        }
        for fault in &limited.faults {
            for pair in fault.dark.windows(2) {
                prop_assert!(pair[1].customers <= pair[0].customers + 1e-9);
            }
        }
    }

    /// A limited tie passes nothing on through another, so here only one is limited, or else all
    /// lead to a neighbour.
    #[test]
    fn a_huge_capacity_equals_none(seed: u64) {
        let mut case = detailed_case(seed, 30, 6);
        let mut details = case.network.details().clone();
        for (index, tie) in case.network.ties().iter().enumerate() {
            let keeps_limit = if seed.is_multiple_of(2) { index == 0 } else { tie.ends[1].is_none() };
            if !keeps_limit {
                details.ties[index].capacity_kw = None;
            }
        }
        let unlimited = with_details(&case, details.with_unlimited_ties());
        case.network = with_details(&case, details);
        let exposures = |network| evaluate(network, &case.layout, &case.practice).exposures;
        assert_same_exposures(&exposures(&with_capacity(&case, 1e9)), &exposures(&unlimited));
    }

    #[test]
    fn the_cases_equal_the_sweeps_where_nothing_fails(seed: u64) {
        let case = case(seed, 40);
        let Case { network, layout, practice } = &case;
        // This chance belongs to a breaker at the source, which always works.
        let mut details = Details::default();
        details.own_success = vec![None; network.sections().len()];
        details.own_success[0] = Some((Device::Breaker, 0.5));
        let detailed = with_details(&case, details);
        prop_assert!(!detailed.is_plain());
        let by_cases = evaluate(&detailed, layout, practice);
        let by_sweeps = evaluate(network, layout, practice);
        assert_same_exposures(&by_cases.exposures, &by_sweeps.exposures);
        for (got, wanted) in by_cases.faults.iter().zip(&by_sweeps.faults) {
            assert_same(got.locate_h, wanted.locate_h);
            assert_same(got.customer_hours, wanted.customer_hours);
            for (got, wanted) in got.dark.iter().zip(wanted.dark) {
                assert_same(got.kw, wanted.kw);
            }
        }
    }

    #[test]
    fn sensitivity_equals_evaluating_again(seed: u64) {
        let Case { network, layout, practice } = detailed_case(seed, 20, 3);
        let evaluation = evaluate(&network, &layout, &practice);
        prop_assume!(evaluation.indices.saidi_min().is_some());
        let other = case(!seed, 1).practice;
        let mut sections = network.sections().to_vec();
        for section in &mut sections {
            section.failures_per_year *= 1.5;
            section.repair_h *= 0.7;
        }
        let changed = Network::new(sections, network.ties().to_vec(), network.source_load())
            .with_details(network.details().clone());
        let slow = evaluate(&changed, &layout, &other).indices.saidi_min().unwrap();
        let effects = Effects::new(layout);
        let fast = Sensitivity::new(&network, &effects, &evaluation);
        assert_same(fast.saidi_min(&other, 1.5, 0.7), slow);
    }
}

/// A fault on the first section cuts off a star of 60 switched loads, with a tie at its middle.
#[test]
fn a_thinned_list_fits_the_capacity_and_comes_close() {
    let mut rng = Rng::with_seed(1);
    let section = |parent, failures_per_year, kw| Section {
        parent,
        length_km: 1.0,
        failures_per_year,
        repair_h: 4.0,
        trunk: true,
        load: Load { customers: 1.0, kw },
    };
    let mut sections = vec![section(None, 1.0, 0.0), section(Some(0), 0.0, 0.0)];
    sections.extend((0..60).map(|_| section(Some(1), 0.0, 10.0 + 90.0 * rng.f64())));
    let whole_kw: f64 = sections.iter().map(|section| section.load.kw).sum();
    let switched = Fittings {
        device: Device::Switch,
        ..Fittings::default()
    };
    let layout = Layout {
        sections: vec![switched; sections.len()],
        ties: vec![Some(Control::Manual)],
    };
    let tie = Tie {
        ends: [Some(1), None],
    };
    for capacity_kw in [700.0, 1500.0, 2500.0] {
        let mut details = Details::default();
        details.ties = vec![TieDetails::new(Some(capacity_kw), 1.0)];
        let network =
            Network::new(sections.clone(), vec![tie], Load::default()).with_details(details);
        let effects = Effects::new(layout.clone());
        assert!(effects.is_thinned(&network));
        let fault = effects.evaluate(&network, &case(1, 1).practice).faults[0];
        let fed_kw = whole_kw - fault.dark[3].kw;
        assert!(fed_kw <= capacity_kw + 1e-6, "{fed_kw} of {capacity_kw}");
        assert!(fed_kw >= 0.99 * capacity_kw, "{fed_kw} of {capacity_kw}");
    }
}
