//! Studies that are calibrated to their records, and what moves their SAIDI.

use gridrel_study::handover::carried;
use gridrel_study::report::Cell;
use gridrel_study::text::Lang;
use gridrel_study::{Study, run};

use crate::common::{assert_close, numbers, outcome, report, sources, study};

/// Two lines from the source are one feeder, North.
const SECTIONS: (&str, &str) = (
    "sections.csv",
    "id,from,to,length_km,customers,device,indicator,feeder
a,S,A,5,10,,,North\nb,A,B,5,20,remote,,\nc,S,C,4,30,,,North
d,S,D,6,40,,,\ne,D,E,6,50,switch,yes,South\nf,E,F,6,60,,,\n",
);
const RECORDED: (&str, &str) = (
    "recorded.csv",
    "feeder,years,saifi,saidi_min\nnorth,3,2,150\nd,3,1,90\n",
);

#[test]
fn the_feeder_column_names_and_joins_feeders() {
    let report = report(outcome("feeder", &sources(&[SECTIONS, RECORDED]), ""));
    let names = report.table("feeders").unwrap().column("feeder").unwrap();
    assert_eq!(
        [names.cell(0), names.cell(1)],
        ["North", "South"].map(Cell::Name)
    );
    assert_eq!(numbers(&report, "feeders", "customers"), [60.0, 150.0]);
    assert_eq!(numbers(&report, "feeders", "recorded_saifi"), [2.0, 1.0]);
    assert_close(report.figure("saifi"), 270.0 / 210.0, 1e-9);
    assert_close(report.figure("saidi_min"), 22_500.0 / 210.0, 1e-9);
}

#[test]
fn a_calibrated_plan_has_the_same_figures_as_a_layout() {
    for goal in ["count", "target"] {
        let mut study = study("placement", &[SECTIONS, RECORDED]);
        study.set("goal", goal);
        study.set("target_saidi_min", "95");
        study.set("transformer_failures_per_year", "0.05");
        let found = report(run(&study));
        let mut kept = carried(&study, &Study::new("feeder"));
        found.handovers[0].cargo.unload(&mut kept, Lang::En);
        let kept = report(run(&kept));
        for key in ["saidi_min", "saifi", "rate_factor", "time_factor"] {
            assert_close(kept.figure(key), found.figure(key).unwrap(), 1e-12);
        }
    }
}

#[test]
fn the_other_indicator_model_is_calibrated_too() {
    let report = report(outcome(
        "feeder",
        &sources(&[SECTIONS]),
        "recorded_saidi_min=100",
    ));
    assert_close(
        numbers(&report, "layouts", "saidi_expected_min")[0],
        100.0,
        1e-9,
    );
}

#[test]
fn each_input_in_use_gives_what_typing_its_half_and_its_double_does() {
    let values = [
        ("failures_per_100km_year", 8.0),
        ("transformer_failures_per_year", 0.1),
        ("travel_h", 0.6),
        ("patrol_h_per_km", 0.2),
        ("halving_h", 0.3),
        ("switching_h", 0.9),
        ("remote_h", 0.08),
        ("repair_h", 1.5),
        ("transformer_repair_h", 6.0),
        ("indicator_reliability", 0.4),
    ];
    let mut study = study("feeder", &[SECTIONS]);
    study.set("halvings", "1");
    for (key, value) in values {
        study.set(key, &value.to_string());
    }
    let whole = report(run(&study));
    let table = whole.table("sensitivity").unwrap();
    assert_eq!(table.rows, values.len());
    let halved = numbers(&whole, "sensitivity", "saidi_halved_min");
    let doubled = numbers(&whole, "sensitivity", "saidi_doubled_min");
    for (key, value) in values {
        let row = (0..table.rows).find(|&row| table.columns[0].cell(row) == Cell::Word(key));
        for (factor, column) in [(0.5, &halved), (2.0, &doubled)] {
            let mut typed = study.clone();
            typed.set(key, &(factor * value).to_string());
            assert_close(
                report(run(&typed)).figure("saidi_min"),
                column[row.unwrap()],
                1e-9,
            );
        }
    }
    let swings = halved.iter().zip(&doubled).map(|(a, b)| (a - b).abs());
    assert!(swings.rev().is_sorted());
}
