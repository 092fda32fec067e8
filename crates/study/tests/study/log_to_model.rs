//! A log that is simulated from a network with known factors gives them back, through `outages` and
//! `feeder`.

use fastrand::Rng;
use gridrel_study::report::Report;
use gridrel_study::run;
use gridrel_study::text::Lang;
use proptest::prelude::*;

use crate::common::{assert_close, numbers, report, seeded, study};

/// Each feeder has 100 customers on its first section, and 50 more behind a switch on its second.
const SECTIONS: &str = "id,from,to,length_km,customers,device,failures_per_100km_year
A,S,a1,4,100,,250\nA2,a1,a2,4,50,switch,250\nB,S,b1,4,100,,250\nB2,b1,b2,4,50,switch,250\n";
const SERVED: &str = "feeder,customers\nA,150\nB,150\n";
const FAULTS_PER_SECTION_YEAR: f64 = 10.0;
/// By the defaults: travel, and the patrol of 8 km.
const LOCATE_MIN: f64 = 45.0 + 8.0 * 15.0;
const SWITCHING_MIN: f64 = 60.0;
const REPAIR_MIN: f64 = 240.0;
const YEARS: u32 = 12;

fn exponential(rng: &mut Rng) -> f64 {
    -(1.0 - rng.f64()).ln()
}

/// Faults are Poisson, and repair times are uniform from a half to one and a half of their mean.
fn simulated_log(rates: [f64; 2], time: f64, rng: &mut Rng) -> String {
    let mut log = String::from("start,duration_min,customers,feeder,event\n");
    let mut event = 0;
    for (feeder, rate) in ["A", "B"].into_iter().zip(rates) {
        let per_month = 2.0 * rate * FAULTS_PER_SECTION_YEAR / 12.0;
        let mut at = exponential(rng) / per_month;
        while at < f64::from(12 * YEARS) {
            event += 1;
            let month = at as u32;
            let day = 1 + (28.0 * at.fract()) as u32;
            let start = format!("{}-{:02}-{day:02} 10:00", 2010 + month / 12, 1 + month % 12);
            let repair_min = REPAIR_MIN * (0.5 + rng.f64());
            let first_min = if rng.bool() {
                repair_min
            } else {
                SWITCHING_MIN
            };
            for (customers, work_min) in [(100, first_min), (50, repair_min)] {
                let minutes = time * (LOCATE_MIN + work_min);
                log += &format!("{start},{minutes:.1},{customers},{feeder},e{event}\n");
            }
            at += exponential(rng) / per_month;
        }
    }
    log
}

fn calibrated_to(log: &str) -> Report {
    let outages = report(run(&study(
        "outages",
        &[("log.csv", log), ("served.csv", SERVED)],
    )));
    let mut feeder = study("feeder", &[("sections.csv", SECTIONS)]);
    feeder.set("repair_h", "4");
    for handover in outages.handovers.iter().filter(|it| it.to == "feeder") {
        handover.cargo.unload(&mut feeder, Lang::En);
    }
    report(run(&feeder))
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn a_simulated_log_gives_its_factors_back(seed: u64, a in 1.0..4.0, b in 1.0..4.0, time in 0.25..3.0) {
        let report = calibrated_to(&simulated_log([a, b], time, &mut Rng::with_seed(seed)));
        // The log's first or last year may look partial, and be left out.
        let faults = |rate: f64| 2.0 * rate * FAULTS_PER_SECTION_YEAR * f64::from(YEARS - 2);
        // Each tolerance is four standard errors. A fault's cost varies by under 0.3 of its mean.
        let found = numbers(&report, "feeders", "rate_factor");
        for (found, rate) in found.into_iter().zip([a, b]) {
            assert_close(found, rate, 4.0 / faults(rate).sqrt());
        }
        assert_close(report.figure("time_factor"), time, 4.0 * 0.3 / faults(a + b).sqrt());
    }
}
