use gridrel_study::Outcome;
use gridrel_study::report::Report;

use super::check;
use crate::common::{assert_close, has, numbers, outcome, sources};

const HEADER: &str = "start,duration_min,customers,feeder,cause,planned,node\n";
const SERVED: &str = "feeder,customers,length_km\nA,500,10\nB,500,10\n";

/// Four outages a month of 2023, each with 6 min of SAIDI. The feeders and causes take turns.
fn rows(months: u32, feeders: [&str; 2]) -> String {
    let row = |at: u32| {
        let month = 1 + at / 4;
        let day = 1 + 7 * (at % 4);
        let feeder = feeders[at as usize % 2];
        let cause = ["trees", "birds"][at as usize % 2];
        format!("2023-{month:02}-{day:02} 10:00,60,100,{feeder},{cause},no,\n")
    };
    (0..4 * months).map(row).collect()
}

fn even(months: u32) -> String {
    rows(months, ["A", "B"])
}

fn of_rows(rows: &str, settings: &str) -> Outcome {
    let log = format!("{HEADER}{rows}");
    let files = [("log.csv", log.as_str()), ("served.csv", SERVED)];
    outcome("outages", &sources(&files), settings)
}

fn without_served(rows: &str) -> Outcome {
    let log = format!("{HEADER}{rows}");
    outcome("outages", &sources(&[("log.csv", &log)]), "")
}

fn report(outcome: &Outcome) -> &Report {
    outcome.report.as_ref().unwrap()
}

const STORM: &str = "2023-06-03 12:00,600,500,A,trees,no,\n";

#[test]
fn conclusions() {
    let calm = of_rows(&even(12), "");
    let stormy = of_rows(&(even(12) + STORM), "");
    let half = of_rows(&even(6), "");
    let stormy_half = of_rows(&(even(6) + STORM), "");
    let uncounted = without_served(&(even(12) + STORM));
    let planned = of_rows(&(even(12) + &STORM.replace("no", "yes")), "");
    let excluded = of_rows(&(even(12) + STORM), "exclude=trees");
    let lopsided = of_rows(&rows(12, ["A", "A"]), "");
    let with_nodes = of_rows(&even(12).replace("no,", "no,TP1"), "");
    check(
        "outages",
        &[
            ("outages-within", &calm, &half),
            ("outages-above", &stormy, &calm),
            ("outages-already-above", &stormy_half, &half),
            ("outages-no-verdict", &half, &calm),
            ("outages-counts-only", &uncounted, &stormy),
            ("outages-partial", &half, &calm),
            ("outages-major-days", &uncounted, &calm),
            ("outages-without-major-days", &stormy, &uncounted),
            ("outages-planned", &planned, &stormy),
            ("outages-excluded", &excluded, &stormy),
            ("outages-few-dominate", &stormy, &planned),
            ("outages-largest-feeder", &stormy, &calm),
            ("outages-feeders-worse", &lopsided, &stormy),
            ("outages-feeders-alike", &stormy, &lopsided),
            ("outages-largest-cause", &stormy, &calm),
            ("outages-repeats", &with_nodes, &calm),
        ],
    );
    let verdicts = [&calm, &stormy, &half, &stormy_half, &uncounted].map(|it| report(it).met);
    assert_eq!(verdicts, [Some(true), Some(false), None, None, None]);
    assert_close(report(&half).figure("saidi_min"), 144.0, 1e-12);
    assert_close(report(&stormy).figure("saidi_normal_min"), 288.0, 1e-12);
    assert_close(report(&planned).figure("saidi_planned_min"), 300.0, 1e-12);
    assert_close(report(&excluded).figure("saidi_excluded_min"), 444.0, 1e-12);
    assert_close(report(&with_nodes).figure("caifi"), 48.0, 1e-12);
    assert_close(report(&with_nodes).figure("cemi"), 0.1, 1e-12);
    assert_eq!(
        numbers(report(&stormy), "feeders", "saidi_min"),
        [888.0, 288.0]
    );
    assert_eq!(report(&uncounted).figure("saidi_min"), None);
    assert_eq!(
        report(&uncounted).figure("customer_minutes"),
        Some(588_000.0)
    );
    assert_eq!(
        numbers(report(&lopsided), "worse_feeders", "fault_weeks").len(),
        1
    );
    for outcome in [&excluded, &uncounted] {
        assert!(
            report(outcome)
                .tables
                .iter()
                .all(|it| it.columns.len() <= 16)
        );
    }
    assert!(has(&uncounted, "outages_no_customers"));
}

#[test]
fn a_year_with_missing_months_gets_no_verdict() {
    let is_kept = |row: &&str| !("2023-03".."2023-11").contains(row);
    let rows: String = even(12).split_inclusive('\n').filter(is_kept).collect();
    let outcome = of_rows(&rows, "");
    assert!(has(&outcome, "outages_gap"));
    assert_eq!(report(&outcome).met, None);
}

#[test]
fn the_year_and_the_threshold_can_be_chosen() {
    let rows = even(12) + STORM;
    let later = of_rows(&rows, "year_starts=7 year=2024");
    assert_close(report(&later).figure("saidi_min"), 144.0, 1e-12);
    assert!(has(&later, "outages_no_threshold"));
    assert_eq!(report(&later).figure("major_event_days"), None);
    assert!(has(&of_rows(&rows, "year=2024"), "outages_unknown_year"));
    assert!(has(&of_rows(&rows, ""), "outages_own_threshold"));
    let given = of_rows(&rows, "t_med_min=301");
    assert_eq!(report(&given).figure("major_event_days"), Some(0.0));
}
