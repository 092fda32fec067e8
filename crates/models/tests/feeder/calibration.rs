//! The factors against rates and times that are multiplied by hand, and calibration against both.

use gridrel_models::feeder::calibration::{Recorded, Records, Unreachable, calibrate};
use gridrel_models::feeder::*;
use proptest::prelude::*;

use crate::common::{assert_close, seeded};
use crate::flood;
use crate::random::{Case, case, factors, scaled_case};

/// The case with its sections changed, and with no factors.
fn with_sections(case: &Case, practice: Practice, change: impl Fn(&mut Section)) -> Case {
    let mut sections = case.network.sections().to_vec();
    for section in &mut sections {
        change(section);
    }
    Case {
        network: Network::new(
            sections,
            case.network.ties().to_vec(),
            case.network.source_load(),
        ),
        layout: case.layout.clone(),
        practice,
    }
}

fn with_crew_times(case: &Case, factor: f64) -> Case {
    let mut practice = case.practice;
    practice.travel_h *= factor;
    practice.patrol_h_per_km *= factor;
    practice.halving_h *= factor;
    practice.switching_h *= factor;
    practice.transfer_h *= factor;
    with_sections(case, practice, |section| section.repair_h *= factor)
}

fn evaluated(case: &Case, factors: &Factors) -> Evaluation {
    evaluate(&case.network.scaled(factors), &case.layout, &case.practice)
}

fn calibrated(case: &Case, records: &Records) -> Result<Factors, Unreachable> {
    calibrate(&case.network, records, |factors| evaluated(case, factors)).map(|it| it.factors)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn factors_equal_one_flood_fill_to_judge_and_one_to_time(seed: u64) {
        let case = case(seed, 15);
        let Case { network, layout, practice } = &case;
        let factors = factors(network, seed);
        let timed = with_crew_times(&case, factors.time);
        let scaled = network.scaled(&factors);
        let rates = network.feeders().zip(&factors.rates);
        let rates: Vec<f64> = rates.flat_map(|(range, &rate)| range.map(move |_| rate)).collect();
        let mut hours = vec![0.0; rates.len()];
        if practice.is_sustained(practice.transformer_repair_h) {
            let each = practice.transformer_failures_per_year * practice.transformer_repair_h;
            hours = rates.iter().map(|rate| rate * factors.time * each).collect();
        }
        for (fault, section) in network.sections().iter().enumerate() {
            let judged = flood::outages_h(&case, fault);
            let previewed = outages(&scaled, layout, practice, fault);
            for (index, outage_h) in flood::outages_h(&timed, fault).into_iter().enumerate() {
                let Some(outage_h) = outage_h else { continue };
                assert_close(previewed[index][1].unwrap().hours, outage_h, 1e-9);
                if practice.is_sustained(judged[index].unwrap()) {
                    hours[index] += rates[fault] * section.failures_per_year * outage_h;
                }
            }
        }
        for (fast, slow) in evaluated(&case, &factors).exposures.iter().zip(hours) {
            assert_close(fast.outage_h, slow, 1e-9);
        }
    }

    #[test]
    fn the_time_factor_leaves_saifi_and_maifi_alone(seed: u64, time in 0.01..50.0) {
        let case = case(seed, 30);
        let [plain, timed] =
            [1.0, time].map(|it| evaluated(&case, &Factors::uniform(&case.network, 1.0, it)));
        prop_assert_eq!(plain.indices.saifi(), timed.indices.saifi());
        prop_assert_eq!(plain.indices.maifi(), timed.indices.maifi());
    }

    #[test]
    fn calibration_gives_the_whole_networks_record(seed: u64) {
        let case = case(seed, 30);
        let truth = factors(&case.network, seed);
        let truth = Factors::uniform(&case.network, truth.common_rate, truth.time);
        let recorded = evaluated(&case, &truth).indices;
        prop_assume!(recorded.customer_hours > 0.0);
        let mut records = Records::default();
        records.whole = Recorded::new(1.0, recorded.saifi(), recorded.saidi_min());
        let found = calibrated(&case, &records).unwrap();
        let indices = evaluated(&case, &found).indices;
        assert_close(found.common_rate, truth.common_rate, 1e-9);
        assert_close(indices.customer_interruptions, recorded.customer_interruptions, 1e-9);
        assert_close(indices.customer_hours, recorded.customer_hours, 1e-9);
    }

    #[test]
    fn the_recorded_feeders_together_give_their_record(seed: u64, years in 0.5..10.0) {
        let case = case(seed, 30);
        let network = &case.network;
        let truth = evaluated(&case, &factors(network, seed));
        let mut records = Records::default();
        let mut ranges = Vec::new();
        for (feeder, range) in network.feeders().enumerate().filter(|(it, _)| it % 3 != 2) {
            let own = truth.indices_of(network, range.clone());
            let recorded = Recorded::new(years, own.saifi(), own.saidi_min());
            records.by_feeder.push((vec![feeder], recorded));
            ranges.push(range);
        }
        let recorded = truth.indices_of_all(network, &ranges);
        prop_assume!(recorded.customer_hours > 0.0);
        let found = calibrated(&case, &records).unwrap();
        let indices = evaluated(&case, &found).indices_of_all(network, &ranges);
        assert_close(indices.customer_interruptions, recorded.customer_interruptions, 1e-9);
        assert_close(indices.customer_hours, recorded.customer_hours, 1e-9);
    }

    #[test]
    fn costing_again_equals_evaluating_again(seed: u64, rate in 0.5..2.0, repair in 0.5..2.0) {
        let plain = case(seed, 30);
        let Case { network, layout, practice } = scaled_case(seed, 30);
        let evaluation = evaluate(&network, &layout, &practice);
        prop_assume!(evaluation.indices.saidi_min().is_some());
        let other = case(!seed, 1).practice;
        let mut changed = with_sections(&plain, other, |section| {
            section.failures_per_year *= rate;
            section.repair_h *= repair;
        });
        if seed % 2 == 1 {
            changed.network = changed.network.scaled(&factors(&network, seed));
        }
        let slow = evaluate(&changed.network, &layout, &other).indices.saidi_min().unwrap();
        let effects = Effects::new(layout.clone());
        let fast = Sensitivity::new(&network, &effects, &evaluation).saidi_min(&other, rate, repair);
        assert_close(fast, slow, 1e-9);
    }
}
