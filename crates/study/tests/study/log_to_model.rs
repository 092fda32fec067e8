//! A log that is simulated from a network with known factors gives them back, through `outages` and
//! `feeder`.

use std::collections::BTreeMap;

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
const FIRST_YEAR: u32 = 2010;
const YEARS: u32 = 8;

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
            let start = format!(
                "{}-{:02}-{day:02} 10:00",
                FIRST_YEAR + month / 12,
                1 + month % 12
            );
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

/// The records are the means of what `outages` gives for each year.
fn calibrated_to(log: &str) -> Report {
    let mut outages = study("outages", &[("log.csv", log), ("served.csv", SERVED)]);
    let mut means = BTreeMap::<String, [f64; 2]>::new();
    for year in FIRST_YEAR..FIRST_YEAR + YEARS {
        outages.set("year", &year.to_string());
        let report = report(run(&outages));
        let names = report.table("feeders").unwrap().column("feeder").unwrap();
        for (index, key) in ["saifi", "saidi_min"].into_iter().enumerate() {
            for (row, value) in numbers(&report, "feeders", key).into_iter().enumerate() {
                let mean = means.entry(names.cell(row).text(Lang::En)).or_default();
                mean[index] += value / f64::from(YEARS);
            }
        }
    }
    let mut recorded = String::from("feeder,years,saifi,saidi_min\n");
    for (feeder, [saifi, saidi_min]) in means {
        recorded += &format!("{feeder},{YEARS},{saifi:.6},{saidi_min:.6}\n");
    }
    let mut feeder = study(
        "feeder",
        &[("sections.csv", SECTIONS), ("recorded.csv", &recorded)],
    );
    feeder.set("repair_h", "4");
    report(run(&feeder))
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn a_simulated_log_gives_its_factors_back(seed: u64, a in 1.0..4.0, b in 1.0..4.0, time in 0.25..3.0) {
        let report = calibrated_to(&simulated_log([a, b], time, &mut Rng::with_seed(seed)));
        let faults = |rate: f64| 2.0 * rate * FAULTS_PER_SECTION_YEAR * f64::from(YEARS);
        // Each tolerance is four standard errors. A fault's cost varies by under 0.3 of its mean.
        let found = numbers(&report, "feeders", "rate_factor");
        for (found, rate) in found.into_iter().zip([a, b]) {
            assert_close(found, rate, 4.0 / faults(rate).sqrt());
        }
        assert_close(report.figure("time_factor"), time, 4.0 * 0.3 / faults(a + b).sqrt());
    }
}
