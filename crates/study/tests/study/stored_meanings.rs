//! A stored study keeps the meanings of its columns, and is written in the oldest format that fits.

use gridrel_study::saved::{link, project};
use gridrel_study::table::{Column, Row, Table};
use gridrel_study::{Study, run};
use proptest::prelude::*;

use crate::common::{assert_close, codes, in_repository, report, seeded, study};

fn sample(path: &str) -> String {
    let text = std::fs::read_to_string(in_repository("tests/formats").join(path)).unwrap();
    text.replace('\r', "")
}

fn format_of(study: &Study) -> u64 {
    let json: serde_json::Value = serde_json::from_str(&project::write(study)).unwrap();
    let format = json["format"].as_u64().unwrap();
    assert!(
        link::write(study, None)
            .unwrap()
            .contains(&format!("#v{format}."))
    );
    format
}

/// The study as the release would have stored it.
fn as_format_1(study: &Study) -> Study {
    let text = project::write(study).replacen("\"format\": 2", "\"format\": 1", 1);
    project::read(text.as_bytes()).unwrap()
}

fn pins(study: &Study) -> Vec<Option<&str>> {
    let columns = study.tables[0].columns.iter();
    columns.map(|column| column.read_as.as_deref()).collect()
}

/// The files and the figures are those of the release that wrote format 1.
#[test]
fn columns_that_the_release_did_not_use_stay_unused() {
    let cases = [
        ("feeder", "length_km", 3.5),
        ("feeder", "saifi", 0.26739999999999997),
        ("life", "shape", 2.571041157649801),
        ("forecast", "expected_total", 4.0),
    ];
    for (analysis, figure, expected) in cases {
        let text = sample(&format!("v1/unused-{analysis}.gridrel.json"));
        let study = project::read(text.as_bytes()).unwrap();
        let outcome = run(&study);
        let is_warning = |code: &String| code == "doubtful_column" || code == "unused_column";
        assert!(codes(&outcome).iter().any(is_warning), "{analysis}");
        assert_close(report(outcome).figure(figure), expected, 1e-9);
        assert_eq!(project::write(&study), text);
        assert_eq!(
            link::read(&link::write(&study, None).unwrap()).unwrap(),
            study
        );
    }
}

#[test]
fn only_the_columns_that_would_change_are_pinned() {
    let text = "fbus,Start,to,Length,Units,Notes\n1,S,A,2,mi,x\n";
    let old = as_format_1(&study("feeder", &[("sections.csv", text)]));
    let unused = Some(Column::UNUSED);
    assert_eq!(pins(&old), [unused, None, None, None, unused, None]);

    let text = "from,to,length_km,Failure rate,Unit\nS,A,2,0.1,f/yr\n";
    let old = as_format_1(&study("feeder", &[("sections.csv", text)]));
    assert_eq!(pins(&old), [None, None, None, None, unused]);

    let text = "Length,Units,years_observed,failures\n2,mi,5,1\n";
    let old = as_format_1(&study("factors", &[("cables.csv", text)]));
    assert_eq!(pins(&old), [None, Some("category"), None, None]);

    let text = "year,month,failures,Humidity\n2020,1,3,45%\n";
    let old = as_format_1(&study("factors", &[("weather.csv", text)]));
    assert_eq!(pins(&old), [None, None, None, unused]);
}

#[test]
fn format_1_is_written_unless_the_release_would_read_it_otherwise() {
    let format = |text: &str| format_of(&study("feeder", &[("sections.csv", text)]));
    assert_eq!(format("From,To,Length (mi),Notes\nS,A,2,x\n"), 1);
    assert_eq!(format("from,to,length_km\nS,A,200 m\n"), 1);
    assert_eq!(format("fbus,tbus,length_km\nS,A,2\n"), 2);
    assert_eq!(format("from,to,length,units\nS,A,2,mi\n"), 2);
    assert_eq!(format("from,to,length_km,repair_h\nS,A,2,1 weeks\n"), 2);
    let mut by_kva = Study::new("feeder");
    by_kva.set("load_factor", "0.4");
    assert_eq!(format_of(&by_kva), 2);
    let loads = study("feeder", &[("loads.csv", "node,load_kw\nA,5\n")]);
    assert_eq!(format_of(&loads), 2);
    for analysis in gridrel_study::analyses::ANALYSES {
        // The release does not have this analysis.
        let expected = if analysis.key == "outages" { 2 } else { 1 };
        assert_eq!(format_of(&Study::new(analysis.key)), expected);
    }
}

#[test]
fn version_2_opens_whole() {
    let study = project::read(sample("v2/study.gridrel.json").as_bytes()).unwrap();
    assert_eq!(link::read(&sample("v2/link.txt")).unwrap(), study);
    let record: serde_json::Value = serde_json::from_str(&sample("v2/record.json")).unwrap();
    let stored = record["projects"].as_str().unwrap();
    assert_eq!(project::read(stored.as_bytes()).unwrap(), study);
    let saifi = (1.5 * 0.2 + 2.0 * 0.3) * 1.609_344;
    assert_close(report(run(&study)).figure("saifi"), saifi, 1e-12);
}

const HEADERS: &[&str] = &[
    "from",
    "fbus",
    "Start",
    "to",
    "tbus",
    "Length",
    "length_km",
    "L, m",
    "Units",
    "Status",
    "Count",
    "Faults",
    "Faults/km/yr",
    "Faults [1/yr/km]",
    "Repair, weeks",
    "",
];
const CORRECTIONS: &[&str] = &[
    "ignore",
    "unused",
    "unit",
    "fbus",
    "length_km",
    "length_km:km",
];

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_mix_of_old_and_new_columns_reads_back_the_same(
        columns in prop::collection::vec(
            (
                prop::sample::select(HEADERS),
                prop::option::weighted(0.2, prop::sample::select(CORRECTIONS)),
                prop::sample::select(&["2", "mi", "open"][..]),
            ),
            1..7,
        ),
    ) {
        let mut table = Table::new("sections", columns.iter().map(|column| column.0));
        for (column, (_, read_as, _)) in table.columns.iter_mut().zip(&columns) {
            column.read_as = read_as.map(String::from);
        }
        table.rows.push(Row::new(columns.iter().map(|column| column.2)));
        let mut new = Study::new("feeder");
        new.put_table(table.into());
        for study in [as_format_1(&new), new] {
            prop_assert_eq!(&project::read(project::write(&study).as_bytes()).unwrap(), &study);
            prop_assert_eq!(&link::read(&link::write(&study, None).unwrap()).unwrap(), &study);
        }
    }
}
