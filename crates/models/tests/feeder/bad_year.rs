//! The simulated years against their exact mean and variance.

use gridrel_models::feeder::*;
use proptest::prelude::*;

use crate::common::seeded;
use crate::random::{Case, case, detailed_case, scaled_case};

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn with_fixed_repair_times_the_simulated_mean_is_the_exact_one(seed: u64) {
        let Case {
            network,
            layout,
            practice,
        } = if seed % 4 < 2 {
            scaled_case(seed, 12)
        } else {
            detailed_case(seed, 12, 2)
        };
        let effects = Effects::new(layout.clone());
        let evaluation = evaluate(&network, &layout, &practice);
        let Some(exact) = evaluation.indices.saidi_min() else {
            return Ok(());
        };
        let bad_years = BadYears::new(
            &network,
            &evaluation,
            &practice,
            &[network.source_load().customers],
        )
        .with_failures(&network, &effects);
        let years = bad_years.simulate(
            &Simulation {
                years: 8000,
                seed,
                repair_variation: 0.0,
            },
            &|_| {},
        );
        let mean = years.iter().sum::<f64>() / 8000.0;
        let error = (years.iter().map(|year| (year - mean).powi(2)).sum::<f64>()).sqrt() / 8000.0;
        prop_assert!(
            (mean - exact).abs() <= 5.0 * error + 1e-3 * exact,
            "{mean} ± {error} against {exact}"
        );
    }
}

/// One customer behind 3 faults a year, each repaired in 2 hours on average.
fn years_of_one_section(years: usize, seed: u64) -> Vec<f64> {
    let load = Load {
        customers: 1.0,
        kw: 0.0,
    };
    let section = Section {
        parent: None,
        length_km: 0.0,
        failures_per_year: 3.0,
        repair_h: 2.0,
        trunk: true,
        load,
    };
    let network = Network::new(vec![section], Vec::new(), Load::default());
    let layout = Layout {
        sections: vec![Fittings::default()],
        ties: Vec::new(),
    };
    let practice = Practice {
        travel_h: 0.0,
        halvings: 0,
        momentary_min: 0.0,
        transformer_failures_per_year: 0.0,
        ..case(1, 1).practice
    };
    let bad_years = BadYears::new(
        &network,
        &evaluate(&network, &layout, &practice),
        &practice,
        &[],
    );
    bad_years.simulate(
        &Simulation {
            years,
            seed,
            repair_variation: 0.5,
        },
        &|_| {},
    )
}

/// The same section's year, with its faults in bunches of `together` and its rate times `factor`.
fn real_year(rng: &mut fastrand::Rng, together: usize, factor: f64) -> f64 {
    let floor = (-3.0 * factor / together as f64).exp();
    let mut product = rng.f64();
    let mut minutes = 0.0;
    while product > floor {
        for _ in 0..together {
            let normal = (0..12).map(|_| rng.f64()).sum::<f64>() - 6.0;
            minutes += 120.0 / 1.25_f64.sqrt() * (1.25_f64.ln().sqrt() * normal).exp();
        }
        product *= rng.f64();
    }
    minutes
}

/// The figures are those of docs/validation.md.
#[test]
fn the_bad_year_covers_nine_years_in_ten_unless_faults_bunch_or_grow() {
    let mut rng = fastrand::Rng::with_seed(1);
    let bad: Vec<f64> = (0..20)
        .map(|seed| years_of_one_section(10_000, seed)[8999])
        .collect();
    let mut covered = |together: usize, growth: f64| {
        let is_covered = |&draw: &usize| {
            let factor = (1.0 + growth).powi(1 + (draw / 20 % 10) as i32);
            real_year(&mut rng, together, factor) <= bad[draw % 20]
        };
        (0..100_000).filter(is_covered).count() as f64 / 1e5
    };
    let shares = [covered(1, 0.0), covered(3, 0.0), covered(1, 0.05)];
    assert_eq!(
        shares.map(|share| (100.0 * share).round()),
        [90.0, 81.0, 78.0]
    );
}

/// For a compound Poisson sum, the variance is λ·E[t²].
#[test]
fn varying_repair_times_keep_the_mean_and_widen_the_spread() {
    let years = years_of_one_section(200_000, 1);
    let mean = years.iter().sum::<f64>() / 2e5;
    crate::common::assert_close(mean, 360.0, 0.005);
    crate::common::assert_close(
        years.iter().map(|year| (year - mean).powi(2)).sum::<f64>() / 2e5,
        3.0 * 120.0 * 120.0 * 1.25,
        0.015,
    );
}
