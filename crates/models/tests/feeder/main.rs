//! The fast feeder calculation against slow, obvious ones.

mod bad_year;
mod calibration;
#[path = "../common/mod.rs"]
mod common;
mod flood;
mod full_flood;
mod full_model;
mod placement;
mod plan;
mod random;
mod rivals;

use common::{assert_close, seeded};
use gridrel_models::feeder::*;
use nalgebra::{DMatrix, DVector};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn load_points_equal_one_flood_fill_per_fault(seed: u64) {
        let case = random::case(seed, 30);
        let fast = evaluate(&case.network, &case.layout, &case.practice);
        for (fast, slow) in fast.exposures.iter().zip(flood::exposures(&case)) {
            assert_close(fast.interruptions, slow.interruptions, 1e-9);
            assert_close(fast.outage_h, slow.outage_h, 1e-9);
            assert_close(fast.momentary, slow.momentary, 1e-9);
        }
    }

    #[test]
    fn each_fault_equals_its_flood_fill(seed: u64) {
        let case = random::case(seed, 20);
        let evaluation = evaluate(&case.network, &case.layout, &case.practice);
        for (fault, section) in case.network.sections().iter().enumerate() {
            let fast = outages(&case.network, &case.layout, &case.practice, fault);
            let mut sums = Indices::default();
            for (index, slow) in flood::outages_h(&case, fault).into_iter().enumerate() {
                prop_assert_eq!(fast[index][1].is_some(), slow.is_some());
                if let (Some(fast), Some(slow)) = (fast[index][1], slow) {
                    assert_close(fast.hours, slow, 1e-12);
                    let mut exposure = Exposure::default();
                    flood::count(&case, &mut exposure, section.failures_per_year, slow);
                    sums.add(case.network.sections()[index].load, exposure);
                }
            }
            assert_close(
                evaluation.faults[fault].customer_hours,
                sums.customer_hours,
                1e-9,
            );
            assert_close(
                evaluation.faults[fault].customer_interruptions,
                sums.customer_interruptions,
                1e-9,
            );
            assert_close(evaluation.faults[fault].ens_kwh, sums.ens_kwh, 1e-9);
        }
    }

    #[test]
    fn zones_add_up_to_the_feeder(seed: u64) {
        let case = random::case(seed, 30);
        let evaluation = evaluate(&case.network, &case.layout, &case.practice);
        let zones = zones(&case.network, &case.layout, &evaluation).zones;
        let Indices {
            load,
            customer_hours,
            ..
        } = evaluation.indices;
        let in_zones: f64 = zones.iter().map(|zone| zone.customer_hours).sum();
        assert_close(
            in_zones + load.customers * evaluation.at_source.outage_h,
            customer_hours,
            1e-9,
        );
        let customers: f64 = zones.iter().map(|zone| zone.load.customers).sum();
        prop_assert_eq!(
            customers + case.network.source_load().customers,
            load.customers
        );
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_sweep_equals_the_inverse_of_the_incidence_matrix(seed: u64) {
        let network = random::case(seed, 25).network;
        let sections = network.sections();
        let below = network.below();
        let n = sections.len();
        let incidence = DMatrix::from_fn(n, n, |node, section| {
            f64::from(sections[section].parent == Some(node)) - f64::from(node == section)
        });
        let paths = -incidence.try_inverse().unwrap();
        let lengths = &paths * DVector::from_fn(n, |i, _| sections[i].length_km);
        let customers = &paths * DVector::from_fn(n, |i, _| sections[i].load.customers);
        let loads = &paths * DVector::from_fn(n, |i, _| sections[i].load.kw);
        for row in 0..n {
            assert_close(below[row].length_km, lengths[row], 1e-12);
            assert_close(below[row].load.customers, customers[row], 1e-12);
            assert_close(below[row].load.kw, loads[row], 1e-12);
            for column in 0..n {
                prop_assert_eq!(
                    paths[(row, column)],
                    f64::from(network.subtree(row).contains(&column))
                );
            }
        }
    }
}

fn bare(parent: Option<usize>, length_km: f64) -> Section {
    let load = Load {
        customers: 1.0,
        kw: 1.0,
    };
    Section {
        parent,
        length_km,
        failures_per_year: 1e-5,
        repair_h: 4.0,
        trunk: false,
        load,
    }
}

#[test]
fn a_chain_deeper_than_any_stack_has_its_closed_form() {
    let n = 100_000_usize;
    let sections = (0..n).map(|i| bare(i.checked_sub(1), 0.0)).collect();
    let network = Network::new(
        sections,
        vec![Tie {
            ends: [Some(n - 1), None],
        }],
        Load::default(),
    );
    let switched = Fittings {
        device: Device::Switch,
        ..Fittings::default()
    };
    let layout = Layout {
        sections: vec![switched; n],
        ties: vec![Some(Control::Manual)],
    };
    let practice = Practice {
        travel_h: 0.0,
        halvings: 0,
        switching_h: 1.0,
        transfer_h: 1.0,
        momentary_min: 3.0,
        transformer_failures_per_year: 0.0,
        ..random::case(0, 1).practice
    };
    // Every fault costs everybody an hour, and the one customer on the section three more.
    let indices = evaluate(&network, &layout, &practice).indices;
    assert_close(indices.saidi_min().unwrap(), 60.0 * (1.0 + 3e-5), 1e-9);
}

#[test]
fn the_trunk_runs_to_the_ties_or_else_along_the_longest_path() {
    let feeder = [
        bare(None, 1.0),
        bare(Some(0), 0.1),
        bare(Some(1), 0.2),
        bare(Some(0), 0.3),
        bare(Some(0), 0.05),
    ];
    let trunk = |ties: &[Tie], order: fn(usize, usize) -> std::cmp::Ordering| {
        let mut sections = feeder;
        infer_trunk(&mut sections, ties, order);
        sections.map(|section| u8::from(section.trunk))
    };
    assert_eq!(trunk(&[], |a, b| a.cmp(&b)), [1, 1, 1, 0, 0]);
    assert_eq!(trunk(&[], |a, b| b.cmp(&a)), [1, 0, 0, 1, 0]);
    assert_eq!(
        trunk(
            &[Tie {
                ends: [Some(4), Some(1)]
            }],
            |a, b| a.cmp(&b)
        ),
        [1, 1, 0, 0, 1]
    );
}
