//! Line types, limited ties, devices that fail, planned work and damage, from tables to report.

use gridrel_study::Outcome;
use gridrel_study::diagnostic::Severity;
use gridrel_study::report::{Cell, Report};

use crate::common::{assert_close, has, numbers, outcome, report, sources};

/// Four sections with one fault a year each, and 10 customers and 100 kW at the end of each.
const SECTIONS: &str = "id,from,to,length_km,customers,load_kw,device,sector,type
a,S,A,10,10,100,breaker,homes,bare
b,A,B,10,10,100,switch,homes,bare
c,B,C,10,10,100,recloser,homes,cable
d,C,D,10,10,100,switch,,
";
const SETTINGS: &str = "key,value
failures_per_100km_year,10\nrepair_h,4\ntravel_h,0\npatrol_h_per_km,0\nswitching_h,1\n";
pub const DAMAGE: (&str, &str) = (
    "damage.csv",
    "sector,minutes,cost_per_kw\nhomes,240,10\nhomes,60,1\n",
);

/// A manual tie at the far end.
pub fn tie(capacity_kw: &str, success: &str) -> String {
    format!("id,from,capacity_kw,success\nt,D,{capacity_kw},{success}\n")
}

/// The feeder above, unless the files have sections of their own.
pub fn feeder(files: &[(&str, &str)], settings: &str) -> Outcome {
    let mut files = files.to_vec();
    files.push(("settings.csv", SETTINGS));
    if files.iter().all(|(name, _)| *name != "sections.csv") {
        files.push(("sections.csv", SECTIONS));
    }
    outcome("feeder", &sources(&files), settings)
}

fn saidi_min(files: &[(&str, &str)], settings: &str) -> f64 {
    report(feeder(files, settings)).figure("saidi_min").unwrap()
}

fn words<'a>(report: &'a Report, table: &str, column: &str) -> Vec<&'a str> {
    let table = report.table(table).unwrap();
    let word = |row| match table.column(column).unwrap().cell(row) {
        Cell::Word(text) | Cell::Name(text) => text,
        other => panic!("{other:?}"),
    };
    (0..table.rows).map(word).collect()
}

#[test]
fn a_plain_study_has_the_new_figures_only_for_scripts() {
    let plain = report(feeder(&[], ""));
    let ens_kwh = plain.figure("ens_kwh").unwrap();
    assert_close(plain.figure("damage_per_year"), 8.0 * ens_kwh, 1e-12);
    assert_eq!(plain.figure("saidi_planned_min"), Some(0.0));
    assert_eq!(plain.listed_figures().count(), plain.figures.len() - 3);
    let layouts = plain.table("layouts").unwrap();
    assert!(layouts.column("damage_per_year").is_none());

    let priced = report(feeder(&[], "kwh_price=2"));
    assert!(
        priced
            .listed_figures()
            .any(|it| it.key == "damage_per_year")
    );
    let by_section: f64 = numbers(&priced, "sections", "damage_per_year").iter().sum();
    assert_close(by_section, 2.0 * ens_kwh, 1e-12);
}

#[test]
fn columns_that_only_look_like_the_new_ones_change_nothing() {
    let plain = "id,from,to,length_km,customers,load_kw\na,S,A,10,5,50\n";
    let wider = "id,from,to,length_km,customers,load_kw,Тип,Тип лінії,Conductor type,Sector,Gen kW
a,S,A,10,5,50,recloser,ПЛ,AC-50,North,3\n";
    let [plain, wider] = [plain, wider].map(|text| feeder(&[("sections.csv", text)], ""));
    assert!(
        wider
            .diagnostics
            .iter()
            .all(|it| it.severity == Severity::Note)
    );
    assert_eq!(report(wider), report(plain));
}

#[test]
fn a_figure_comes_from_the_cell_then_the_type_then_the_setting() {
    let sections = "from,to,length_km,customers,type,failures_per_100km_year
S,A,10,1,bare,50\nA,B,10,1,BARE,\nB,C,10,1,cable,\nC,D,10,1,other,\n";
    let types = "type,failures_per_100km_year,repair_h\nbare,20,\ncable,,30\n";
    let typed = feeder(&[("sections.csv", sections), ("types.csv", types)], "");
    assert!(has(&typed, "type_not_listed"));
    let typed = report(typed);
    assert_eq!(
        numbers(&typed, "sections", "failures_per_year"),
        [5.0, 2.0, 1.0, 1.0]
    );
    assert_close(typed.figure("saidi_min"), 60.0 * (8.0 * 4.0 + 30.0), 1e-12);
}

#[test]
fn the_figures_of_a_type_are_no_placeholders() {
    let types = "type,failures_per_100km_year,repair_h\nbare,20,3\n";
    let sections = (
        "sections.csv",
        "from,to,length_km,customers,type\nS,A,10,1,bare\n",
    );
    let met = |files: &[(&str, &str)]| {
        report(outcome(
            "feeder",
            &sources(files),
            "travel_h=0 patrol_h_per_km=0",
        ))
        .met
    };
    assert_eq!(met(&[sections, ("types.csv", types)]), Some(false));
    assert_eq!(met(&[sections]), None);
}

#[test]
fn a_device_that_a_layout_puts_in_takes_the_setting() {
    let sections = "id,from,to,length_km,customers,device,success
a,S,A,10,10,,\nb,A,B,10,10,recloser,50%\n";
    let layouts = "layout,element,device\nrenewed,b,recloser\nmarked,b,indicator\n";
    let files = [("sections.csv", sections), ("layouts.csv", layouts)];
    let compared = report(feeder(&files, "recloser_success=0.9"));
    // A's customers are spared a fault on b only when its recloser works.
    let saifi = numbers(&compared, "layouts", "saifi");
    for (saifi, success) in saifi.into_iter().zip([0.5, 0.9, 0.5]) {
        assert_close(saifi, 2.0 - success / 2.0, 1e-12);
    }
    let settings = "recloser_success=0.9 failures_per_100km_year=10 layout=renewed reclosers=0";
    let placed = report(outcome("placement", &sources(&files), settings));
    assert_close(placed.figure("saifi"), 1.55, 1e-12);
}

#[test]
fn each_cost_is_that_of_the_study_without_it() {
    let ties = [("150", "0.8"), ("", "0.8"), ("150", ""), ("", "")].map(|(kw, p)| tie(kw, p));
    let [both, unlimited, working, ideal] = ties.each_ref().map(|it| [("ties.csv", it.as_str())]);
    let failing = "recloser_success=0.7";
    let full = report(feeder(&both, failing));
    let expected = [
        saidi_min(&unlimited, failing),
        saidi_min(&working, failing),
        saidi_min(&both, ""),
        saidi_min(&ideal, ""),
    ];
    let without = numbers(&full, "shortcomings", "saidi_without_min");
    assert_eq!(without.len(), 4);
    for (got, expected) in without.into_iter().zip(expected) {
        assert_close(got, expected, 1e-12);
    }
    assert_close(full.figure("saidi_unlimited_min"), expected[0], 1e-12);
    assert_eq!(numbers(&full, "ties", "wanted_kw"), [300.0]);
}

#[test]
fn a_fault_says_who_is_not_transferred_and_why() {
    let limited = report(feeder(&[("ties.csv", &tie("250", ""))], "fault=a"));
    let why = ["in_faulted_piece", "tie_limit", "none", "none"];
    assert_eq!(words(&limited, "fault", "hindrance"), why);
    assert_eq!(words(&limited, "fault", "full_tie"), ["", "t", "", ""]);
    assert_eq!(numbers(&limited, "fault", "outage_h"), [4.0, 4.0, 1.0, 1.0]);
}

#[test]
fn peaks_count_against_a_limit_and_an_open_row_may_have_one() {
    let sections = |peak_kw: &str| {
        format!(
            "from,to,length_km,customers,load_kw,peak_kw,device,status,tie_capacity_kw
S,A,10,0,,,,,\nA,B,0,10,100,{peak_kw},switch,,\nS,C,0,0,,,,,\nC,B,0,0,,,,open,150\n"
        )
    };
    assert_close(
        saidi_min(&[("sections.csv", &sections(""))], ""),
        60.0,
        1e-12,
    );
    assert_close(
        saidi_min(&[("sections.csv", &sections("160"))], ""),
        240.0,
        1e-12,
    );
}

#[test]
fn damage_and_planned_work_add_up_over_their_tables() {
    let full = report(feeder(&[DAMAGE], "planned_per_100km_year=5 kwh_price=1"));
    // A, B and C are out for 4 h once, twice and three times, and A for 1 h once, as is C.
    let homes = 100.0 * (6.0 * 10.0 + 2.0 * 1.0);
    let others = 100.0 * 4.0 * 4.0;
    for (got, expected) in numbers(&full, "sectors", "damage_per_year")
        .iter()
        .zip([homes, others])
    {
        assert_close(*got, expected, 1e-12);
    }
    for table in ["layouts", "sections"] {
        let sum: f64 = numbers(&full, table, "damage_per_year").iter().sum();
        assert_close(sum, homes + others, 1e-12);
    }
    assert_eq!(
        numbers(&full, "load_points", "planned_outage_h"),
        [2.0, 4.0, 6.0, 8.0]
    );
    for table in ["layouts", "feeders"] {
        assert_eq!(numbers(&full, table, "saidi_planned_min"), [300.0]);
    }
    assert_close(full.figure("saidi_min"), saidi_min(&[], ""), 1e-12);
}

#[test]
fn calibration_sensitivity_and_the_bad_year_follow_the_full_model() {
    let ties = tie("150", "0.8");
    let files = [("ties.csv", ties.as_str())];
    let with = |more: &str| report(feeder(&files, &format!("recloser_success=0.7 {more}")));
    let calibrated = with("recorded_saifi=2 recorded_saidi_min=400");
    assert_close(calibrated.figure("saifi"), 2.0, 1e-9);
    assert_close(calibrated.figure("saidi_min"), 400.0, 1e-9);

    let full = with("simulate_years=20000");
    let inputs = words(&full, "sensitivity", "input");
    let repair = inputs.iter().position(|&it| it == "repair_h").unwrap();
    let doubled = numbers(&full, "sensitivity", "saidi_doubled_min")[repair];
    assert_close(with("repair_h=8").figure("saidi_min"), doubled, 1e-12);

    let steady = with("simulate_years=20000 repair_variation=0");
    let figure = |key| steady.figure(key).unwrap();
    let miss = (figure("simulated_saidi_min") - figure("saidi_min")).abs();
    assert!(miss < 4.0 * figure("simulated_saidi_error_min"));
}
