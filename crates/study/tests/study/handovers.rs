//! What an outage log carries to the feeder and to the forecast.

use gridrel_study::export::delimited::result_csv;
use gridrel_study::handover::{Delivery, Role, records};
use gridrel_study::report::Report;
use gridrel_study::text::Lang;
use gridrel_study::{Study, run};

use crate::common::{assert_close, codes, has, outcome, report, sources, study};

/// 2023 and 2024 are whole years, and 2025 is not. Event 1 is restored in two steps, 4 is planned,
/// 5 is momentary, and 8 can be excluded.
const LOG: &str = "event,feeder,start,duration_min,customers,planned,cause
1,a,2023-01-10 08:00,60,30,,tree
1,a,2023-01-10 08:00,180,10,,tree
2,z,2023-06-15 12:00,100,60,,tree
3,a,2024-03-20 09:30,120,20,,tree
4,a,2024-05-21 10:00,240,40,yes,work
5,a,2024-07-22 17:45,2,40,,bird
8,a,2024-08-23 11:00,900,40,,shelling
6,a,2024-12-30 23:00,90,40,,tree
7,a,2025-02-14 06:00,600,40,,tree";
const SERVED: &str = "feeder,customers\na,40\nz,60";
const SECTIONS: &str = "id,from,to,length_km,customers\na,S,A,2,10\nb,A,B,4,30";

/// SAIFI and SAIDI.
const OF_NETWORK: [f64; 2] = [160.0 / 100.0 / 2.0, 15600.0 / 100.0 / 2.0];
const OF_FEEDER: [f64; 2] = [100.0 / 40.0 / 2.0, 9600.0 / 40.0 / 2.0];

fn counted(log: &str, settings: &str) -> Report {
    let files = sources(&[("log.csv", log), ("served.csv", SERVED)]);
    let settings = format!("exclude=shelling {settings}");
    report(outcome("outages", &files, &settings))
}

fn delivery(report: &Report, role: Role) -> Option<Delivery> {
    let mut deliveries = (0..).map_while(|index| Delivery::of(report, index));
    deliveries.find(|delivery| delivery.role() == role)
}

fn calibrated(log: &Report, mut network: Study) -> Study {
    let delivery = delivery(log, Role::Records).unwrap();
    assert!(delivery.account.is_some());
    delivery.unload(&mut network, Lang::En);
    network
}

fn network(sections: &str) -> Study {
    study("feeder", &[("sections.csv", sections)])
}

#[track_caller]
fn assert_gives(study: &Study, [saifi, saidi_min]: [f64; 2]) {
    let report = report(run(study));
    assert_close(report.figure("saifi"), saifi, 1e-6);
    assert_close(report.figure("saidi_min"), saidi_min, 1e-6);
}

fn events(log: &Report) -> Study {
    let mut study = Study::new("forecast");
    let delivery = delivery(log, Role::NewStudy).unwrap();
    delivery.unload(&mut study, Lang::En);
    study
}

#[test]
fn a_feeder_gets_the_means_of_its_own_whole_years() {
    let mut study = calibrated(&counted(LOG, ""), network(SECTIONS));
    assert_gives(&study, OF_FEEDER);
    assert!(has(&run(&study), "records_of_other_feeders"));
    records::clear_table(&mut study);
    assert_gives(&study, OF_NETWORK);
    records::clear(&mut study);
    assert_eq!(study, network(SECTIONS));
}

#[test]
fn a_network_with_other_names_gets_the_whole_logs_figures_and_a_warning() {
    let renamed = network(&SECTIONS.replace("\na,", "\nhead,"));
    let mut study = calibrated(&counted(LOG, ""), renamed);
    assert_gives(&study, OF_NETWORK);
    assert!(has(&run(&study), "records_match_no_feeder"));
    for key in records::SETTINGS {
        study.set(key, "");
    }
    assert!(run(&study).report.is_none(), "{:?}", codes(&run(&study)));
}

#[test]
fn the_figures_of_a_network_of_another_size_give_no_verdict() {
    for analysis in ["feeder", "placement"] {
        for (customers, is_judged) in [(30, false), (70, true), (110, true), (130, false)] {
            let sections = SECTIONS.replace("\na,", "\nhead,");
            let sections = sections.replace(",30", &format!(",{customers}"));
            let network = study(analysis, &[("sections.csv", &sections)]);
            let mut study = calibrated(&counted(LOG, ""), network);
            let result = report(run(&study));
            assert_eq!(result.met.is_some(), is_judged, "{analysis} {customers}");
            assert_eq!(records::are_of_another_network(&result), !is_judged);
            records::adopt(&mut study);
            assert!(report(run(&study)).met.is_some());
        }
    }
}

/// Of a log that knows only how many customers there are in all.
fn counted_without_served(customers: u32) -> Report {
    let settings = format!("exclude=shelling customers={customers}");
    report(outcome("outages", &sources(&[("log.csv", LOG)]), &settings))
}

#[test]
fn a_feeders_totals_are_divided_by_its_customers_in_the_network() {
    let log = counted_without_served(100);
    assert_gives(&calibrated(&log, network(SECTIONS)), OF_FEEDER);
    // This feeder had no outage in the second year.
    let other = network(&SECTIONS.replace("\na,", "\nz,").replace(",30", ",50"));
    assert_gives(&calibrated(&log, other), [0.5, 50.0]);
    for lang in Lang::ALL {
        let saved = result_csv(log.table(records::TABLE).unwrap(), lang);
        let mut study = study(
            "feeder",
            &[("sections.csv", SECTIONS), ("recorded.csv", &saved)],
        );
        study.set(records::OF_OTHER_FEEDERS, "yes");
        assert_gives(&study, OF_FEEDER);
    }
}

#[test]
fn an_answer_names_the_networks_feeder_and_leaves_the_records() {
    let sections = "id,from,to,length_km,customers\nb,A,B,4,30\nhead,S,A,2,10";
    let mut study = calibrated(&counted(LOG, ""), network(sections));
    let recorded = study.table(records::TABLE).cloned();
    let diagnostics = run(&study).diagnostics;
    assert_eq!(records::rows_used(&study, &diagnostics), 0);
    let questions = records::Question::all(&study, &diagnostics);
    assert_eq!(questions.len(), 1);
    assert_eq!(questions[0].choices, ["a", "z"]);

    questions[0].answer(&mut study, "a");
    assert_gives(&study, OF_FEEDER);
    assert_eq!(study.table(records::TABLE).cloned(), recorded);
    let outcome = run(&study);
    assert_eq!(records::rows_used(&study, &outcome.diagnostics), 1);
    assert_eq!(records::Question::all(&study, &outcome.diagnostics), []);
    assert!(report(outcome).met.is_some());
}

#[test]
fn the_whole_logs_figures_are_carried_with_few_digits() {
    let study = calibrated(&counted_without_served(70), network(SECTIONS));
    let carried = records::SETTINGS.map(|key| study.setting(key));
    assert_eq!(carried, [Some("1.1429"), Some("111.4")]);
}

#[test]
fn rows_without_a_feeder_leave_only_the_whole_figures_and_these_replace_an_old_table() {
    let earlier = calibrated(&counted(LOG, "momentary_min=5"), network(SECTIONS));
    assert_eq!(earlier.setting("momentary_min"), Some("5"));
    let log = counted(&LOG.replace("\n3,a,", "\n3,,"), "");
    assert!(log.table(records::TABLE).is_none());
    let study = calibrated(&log, earlier);
    assert_gives(&study, OF_NETWORK);
    assert_eq!(study.setting("momentary_min"), None);
}

#[test]
fn the_saved_result_table_is_the_feeders_input() {
    let log = counted(LOG, "");
    for lang in Lang::ALL {
        let saved = result_csv(log.table(records::TABLE).unwrap(), lang);
        let files = [("sections.csv", SECTIONS), ("recorded.csv", &saved)];
        let mut study = study("placement", &files);
        assert!(has(&run(&study), "unknown_recorded_feeder"));
        study.analysis = "feeder".into();
        study.set(records::OF_OTHER_FEEDERS, "yes");
        assert_gives(&study, OF_FEEDER);
    }
}

#[test]
fn a_partial_year_is_never_carried() {
    let log = "start,duration_min,customers\n2023-07-10 08:00,60,30\n2024-06-20 09:30,120,20";
    let short = log.replace("2024-06", "2024-05");
    for (log, code) in [
        (log, "log_straddles_years"),
        (&short, "log_lacks_whole_year"),
    ] {
        let outcome = outcome("outages", &sources(&[("log.csv", log)]), "customers=100");
        assert!(has(&outcome, code));
        assert_eq!(delivery(&report(outcome), Role::Records), None);
    }
    let files = sources(&[("log.csv", log)]);
    let whole = report(outcome("outages", &files, "customers=100 year_starts=7"));
    assert_gives(&calibrated(&whole, network(SECTIONS)), [0.5, 42.0]);
}

#[test]
fn the_forecast_gets_each_unplanned_event_once() {
    let study = events(&counted(LOG, ""));
    let rows = study.tables[0].rows.iter();
    let cells: Vec<&str> = rows.flat_map(|row| row.cells()).collect();
    let days = "2023-01-10 2023-06-15 2024-03-20 2024-12-30 2025-02-14";
    assert_eq!(cells.join(" "), days);
    assert_eq!(study.setting("model"), Some("auto"));
    assert!(run(&study).report.is_some());
}

#[test]
fn many_events_go_by_feeder_as_counts_and_none_is_lost() {
    let mut log = String::from("feeder,start,duration_min,customers");
    for index in 0..7200 {
        let feeder = if index % 5 == 0 { "a" } else { "z" };
        let month = index / 300;
        let day = format!("{}-{:02}-{}", 2023 + month / 12, 1 + month % 12, 15);
        log += &format!("\n{feeder},{day} 10:00,{},1", 10 + index % 300);
    }
    let mut study = events(&counted(&log, ""));
    // The default law expects exactly the mean of the past years.
    study.set("model", "");
    assert_eq!(study.tables[0].rows.len(), 2 * 24);
    assert_close(report(run(&study)).figure("expected_total"), 3600.0, 1e-9);
}
