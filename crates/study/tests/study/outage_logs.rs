//! A dispatcher's log gives the same indices however it is written.

use gridrel_study::diagnostic::Severity;
use gridrel_study::import::{Directions, Source, open_any};
use gridrel_study::input::Sheet;
use gridrel_study::{Outcome, analyses, run};
use rust_xlsxwriter::{Format, Workbook};

use crate::common::{assert_close, codes, has, outcome, report, sources, study};

/// Each has 90 minutes over midnight for 100 customers, and exactly 3 minutes for 50.
const LOGS: [&str; 14] = [
    "start,end,customers\n2024-03-13 23:00,2024-03-14 00:30,100\n\
     2024-04-02 12:07,2024-04-02 12:10,50",
    "Start Date,Start Time,End Date,End Time,Customers Affected\n\
     3/13/2024,11:00 PM,3/14/2024,12:30 AM,100\n4/2/2024,12:07 PM,4/2/2024,12:10 PM,50",
    "Start Time,Restoration Time,CI\n2024-03-13T23:00:00+02:00,2024-03-14T01:30:00+03:00,100\n\
     2024-04-02T12:07:00Z,2024-04-02T12:10:00Z,50",
    "Date,Start,End,No. of customers\n13/03/2024,23:00,00:30,100\n02/04/2024,12:07,12:10,50",
    "Date,Time off,Time on,Customers\n13.03.2024,23.00,0.30,100\n02.04.2024,23.57,24.00,50",
    "start,end,customers\n45364.958333,45365.020833,100\n45384.504861,45384.506944,50",
    "start,Duration (h),customers\n2024-03-13 23:00,1.5,100\n2024-04-02 12:07,0.05,50",
    "start,Duration,customers\n2024-03-13 23:00,1:30,100\n2024-04-02 12:07,0:03:00,50",
    "date,\"Duration, s\",customers\n2024-03-13,5400,100\n2024-04-02,180,50",
    "start,Ave Dur. (min),customers\n2024-03-13 23:00,90,100\n2024-04-02 12:07,3.0000001,50",
    "Дата відключення;Час відключення;Дата включення;Час включення;Кількість споживачів\n\
     13.03.2024;23:00;14.03.2024;00:30;100\n02.04.2024;12:07;02.04.2024;12:10;50",
    "Дата та час початку перерви;Тривалість перерви;К-сть знеструмлених споживачів\n\
     13.03.2024 23:00;1 год 30 хв;100\n02.04.2024 12:07;3 хв.;50",
    "Початок;Кінець;Тривалість, год:хв;Споживачів\n\
     13.03.24 23:00;00:30;1:30;100\n02.04.24 12:07;12:10;0:03;50",
    "Дата и время отключения;Дата и время восстановления;Кол-во отключенных потребителей\n\
     13.03.2024 23:00;14.03.2024 0:30;100\n02.04.2024 12:07;02.04.2024 12:10;50",
];

fn of_text(log: &str, settings: &str) -> Outcome {
    outcome("outages", &sources(&[("export.csv", log)]), settings)
}

#[track_caller]
fn assert_usual_indices(outcome: Outcome, context: &str) {
    let mut diagnostics = outcome.diagnostics.iter();
    let is_of_a_row = diagnostics.any(|it| it.severity != Severity::Note && it.place.row.is_some());
    assert!(!is_of_a_row, "{context}: {:?}", codes(&outcome));
    let report = report(outcome);
    let indices = ["saifi", "saidi_min", "maifi"].map(|key| report.figure(key));
    assert_eq!(indices, [Some(0.1), Some(9.0), Some(0.05)], "{context}");
}

#[test]
fn every_way_of_writing_a_log_gives_the_same_indices() {
    for log in LOGS {
        assert_usual_indices(of_text(log, "customers=1000"), log);
    }
}

#[test]
fn an_exported_log_keeps_its_times() {
    let spec = analyses::find("outages").unwrap().table("log").unwrap();
    for log in LOGS {
        let mut study = study("outages", &[("export.csv", log)]);
        let exported = Sheet::standardised(spec, study.table("log").unwrap()).unwrap();
        study.put_table(exported.into());
        study.set("customers", "1000");
        assert_usual_indices(run(&study), log);
    }
}

#[test]
fn a_workbooks_dates_and_times_are_rounded_to_the_second() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    let headers = ["Start date", "Start time", "End", "Duration", "Customers"];
    sheet.write_row(0, 0, headers).unwrap();
    let formats = ["dd.mm.yyyy", "h:mm", "dd.mm.yyyy h:mm", "[h]:mm", "0"];
    let rows = [
        [45_364.0, 0.958_333, 45_365.020_83, 0.0625, 100.0],
        [45_384.0, 0.504_861, 45_384.506_944, 0.002_083_4, 50.0],
    ];
    for (row, cells) in (1..).zip(rows) {
        for (column, (cell, format)) in (0..).zip(cells.into_iter().zip(formats)) {
            let format = Format::new().set_num_format(format);
            sheet.write_with_format(row, column, cell, &format).unwrap();
        }
    }
    let source = Source::new("export.xlsx", workbook.save_to_buffer().unwrap());
    assert_usual_indices(outcome("outages", &[source], "customers=1000"), "xlsx");
}

#[test]
fn files_join_whatever_their_units_and_an_event_may_go_on_in_the_next() {
    let first = "Event,Date,Time,Duration (min),Customers\n7,13.03.2024,23:00,90,60\n";
    let second = "Event,Time,Date,Duration (h),Customers\n7,23:00,13.03.2024,1:30,40\n\
                  8,12:07,02.04.2024,0.05,50\n";
    let files = sources(&[("march.csv", first), ("april.csv", second)]);
    assert_usual_indices(outcome("outages", &files, "customers=1000"), "joined");
}

#[test]
fn equal_rows_are_warned_of_and_both_count() {
    let log = "start,duration_min,customers\n2024-03-13 23:00,90,50\n2024-03-13 23:00,90,50";
    let outcome = of_text(log, "customers=1000");
    assert!(has(&outcome, "repeated_outage"));
    assert_close(report(outcome).figure("saidi_min"), 9.0, 1e-12);
}

#[test]
fn a_duration_tells_the_day_of_an_end_that_has_no_date() {
    let log = "start,end,duration_min,customers\n2024-03-13 10:00,11:00,25:00,1000";
    let outcome = of_text(log, "customers=1000");
    assert!(!has(&outcome, "duration_disagrees"));
    assert_close(report(outcome).figure("saidi_min"), 1500.0, 1e-12);
}

#[test]
fn classes_mark_planned_work_and_are_excluded_in_any_language() {
    let log = "Початок;Тривалість, хв;Споживачів;Вид перерви;Причина\n\
               13.03.2024 10:00;60;1;Запланована з попередженням;ремонт\n\
               14.03.2024 10:00;60;2;Незапланована (форс-мажор);Вітер, ожеледь\n\
               15.03.2024 10:00;60;4;З вини інших осіб;наїзд\n\
               16.03.2024 10:00;60;8;Технологічні порушення;знос";
    for (exclude, customers) in [
        ("", 14.0),
        ("force majeure", 12.0),
        ("force_majeure, других лиц", 8.0),
        ("вітер, ожеледь; Знос", 4.0),
    ] {
        let mut study = study("outages", &[("export.csv", log)]);
        study.set("customers", "100");
        study.set("exclude", exclude);
        let report = report(run(&study));
        assert_close(report.figure("saifi"), customers / 100.0, 1e-12);
        assert_close(report.figure("saifi_planned"), 0.01, 1e-12);
    }
}

fn destination(current: &str, text: &str) -> String {
    let current = analyses::find(current).unwrap();
    let files = sources(&[("export.csv", text)]);
    let opened = open_any(current, &files, &Directions::default());
    opened.imported.study.analysis
}

#[test]
fn a_log_dropped_on_another_analysis_opens_in_outages() {
    let by_node = "ТП,Початок,Кінець,Споживачів,\"Навантаження, кВт\"\n\
                   5,13.03.2024 23:00,14.03.2024 00:30,100,80";
    let with_date = "Date,Time,Node,Customers,Duration (min)\n13.03.2024,23:00,5,100,90";
    for current in ["feeder", "scheme", "markov", "life"] {
        for log in [LOGS[0], LOGS[1], LOGS[10], by_node, with_date] {
            assert_eq!(destination(current, log), "outages", "{current}: {log}");
        }
    }
}

#[test]
fn what_only_resembles_a_log_does_not_open_in_outages() {
    let sections = "start,end,length_km,customers\nA,B,1,10\nB,C,2,10";
    let faults = "Outage start,Duration (min)\n13.03.2024 23:00,90";
    assert_eq!(destination("outages", sections), "feeder");
    assert_eq!(destination("feeder", faults), "forecast");
}
