//! The line types and the suggested limits that networks bring. The circuits are synthetic.

use gridrel_study::fix::{self, Fix};
use gridrel_study::{Study, run};
use serde_json::json;

use crate::common::{assert_close, has, report, study};

/// Two feeders from one source. A fault on `a` cuts off 5,000 kW behind a switch.
const CIRCUIT: &str = "New Circuit.c basekv=10\n\
    New LineCode.Bare normamps=100\nNew LineCode.cable\n\
    New Line.a sourcebus a linecode=bare length=2 units=km repair=8\n\
    New Line.b a b linecode=cable length=1 units=km faultrate=0.5 pctperm=100 repair=9\n\
    New Line.c sourcebus c geometry=pole length=3 units=km\n\
    New SwtControl.s Line.b 1\nNew Load.b bus1=b kw=5000\nNew Load.c bus1=c kw=10\n";
const TIE: &str = "New Line.t b c linecode=bare length=1 units=km enabled=no\n";

fn circuit(more: &str) -> Study {
    study("feeder", &[("m.dss", &format!("{CIRCUIT}{more}"))])
}

/// Empty if the table has no such column.
fn cells(study: &Study, table: &str, header: &str) -> Vec<String> {
    let table = study.table(table).unwrap();
    let column = table.columns.iter().position(|it| it.header == header);
    let rows = table.rows.iter();
    rows.filter_map(|row| Some(row.cell(column?).to_string()))
        .collect()
}

fn saidi_min(study: &Study) -> f64 {
    report(run(study)).figure("saidi_min").unwrap()
}

/// Presses the one button of the diagnostic, which must then be gone.
fn press(study: &mut Study, code: &str) {
    let diagnostics = run(study).diagnostics;
    let found = diagnostics.iter().find(|it| it.code() == code).unwrap();
    let [fix] = &fix::offered(study, found)[..] else {
        panic!("{code} has no single fix");
    };
    fix.apply(study);
    assert!(!has(&run(study), code));
}

#[test]
fn types_change_nothing_until_they_have_figures_and_never_a_lines_own() {
    let mut study = circuit("");
    assert_eq!(cells(&study, "sections", "type"), ["Bare", "pole", "cable"]);
    let before = saidi_min(&study);
    press(&mut study, "types_not_given");
    assert_eq!(cells(&study, "types", "type"), ["Bare", "pole", "cable"]);
    assert_close(saidi_min(&study), before, 1e-12);
    let mut give = |row: usize| {
        let types = study.table_mut("types", || unreachable!());
        types.set_cell(row, 1, "90");
        types.set_cell(row, 2, "20");
        saidi_min(&study)
    };
    assert_close(give(2), before, 1e-12);
    assert!(give(0) > 2.0 * before);
}

#[test]
fn parallel_lines_of_two_types_get_a_joint_one() {
    let study = circuit("New Line.d sourcebus a linecode=cable length=2 units=km repair=8");
    assert_eq!(cells(&study, "sections", "type")[0], "Bare + cable");
}

#[test]
fn a_suggested_limit_counts_only_once_it_is_accepted() {
    let mut study = circuit(TIE);
    let unrated = circuit(&TIE.replace("bare", "cable"));
    // √3 × 10 kV × 100 A × 0.9
    assert_eq!(cells(&study, "ties", "suggested_limit_kw"), ["1559"]);
    assert!(!has(&run(&unrated), "limits_suggested"));
    assert_eq!(saidi_min(&study), saidi_min(&unrated));
    press(&mut study, "limits_suggested");
    assert_eq!(cells(&study, "ties", "capacity_kw"), ["1559"]);
    assert!(saidi_min(&study) > saidi_min(&unrated));
}

#[test]
fn accepting_keeps_the_users_capacities_and_their_unit() {
    let sections = "from,to,length_km,customers,load_kw,device\nS,A,1,1,1\nA,B,1,1,900,switch";
    let saidi_of = |ties: &str| {
        let mut study = study("feeder", &[("sections", sections), ("ties", ties)]);
        study.set("repair_h", "8");
        Fix::AcceptSuggestedLimits.apply(&mut study);
        saidi_min(&study)
    };
    let limited = saidi_of("from,capacity_kw\nB,800");
    assert!(limited > saidi_of("from,control\nB,manual"));
    for ties in [
        "from,capacity MW,suggested_limit_kw\nB,,800",
        "from,capacity_kw,suggested_limit_kw\nB,800,5000",
    ] {
        assert_eq!(saidi_of(ties), limited, "{ties}");
    }
}

#[test]
fn a_suggestion_needs_the_voltage_of_its_own_line() {
    let behind = |transformer: &str, tie: &str| {
        let more = format!(
            "New Transformer.x buses=[c d] {transformer}\n\
             New Line.e d e length=1 units=km\nNew Line.t d e enabled=no {tie}"
        );
        cells(&circuit(&more), "ties", "suggested_limit_kw").concat()
    };
    assert_eq!(behind("kvs=[10 0.4]", "normamps=1000"), "624");
    assert_eq!(behind("wdg=1 kv=10 wdg=2 kv=20", "normamps=100"), "3118");
    assert_eq!(behind("phases=1 kvs=[5.8 5.8]", "normamps=100"), "1559");
    assert_eq!(behind("", "normamps=100"), "");
    assert_eq!(behind("kvs=[10 10]", "normamps=100 phases=1"), "");
    assert_eq!(behind("kvs=[10 10]", "normamps=many"), "");
}

#[test]
fn pandapower_gives_standard_types_and_ratings() {
    let frame = |columns: &str, data: serde_json::Value| {
        let columns: Vec<&str> = columns.split(' ').collect();
        let index: Vec<usize> = (0..data.as_array().unwrap().len()).collect();
        let frame = json!({"columns": columns, "index": index, "data": data});
        json!({"_class": "DataFrame", "_object": frame.to_string()})
    };
    let lines = json!([
        [0, 1, 2, "NA2XS2Y", 0.4, 1],
        [0, 2, 3, null, 0.4, 1],
        [1, 3, 1, "48-AL1", 0.2, 0.5]
    ]);
    // The tie is a switch between buses, or the open end of the last line.
    for (switch, far_bus) in [
        (json!([[3, 2, "b", false]]), 3),
        (json!([[2, 2, "l", false]]), 2),
    ] {
        let mut lines = lines.clone();
        lines[2][1] = json!(far_bus);
        let net = json!({
            "bus": frame("vn_kv", json!([[20], [20], [20], [20]])),
            "ext_grid": frame("bus", json!([[0]])),
            "line": frame("from_bus to_bus length_km std_type max_i_ka df", lines),
            "switch": frame("bus element et closed", switch),
            "load": frame("bus p_mw", json!([[1, 0.1], [2, 0.1]])),
        });
        let study = study("feeder", &[("net.json", &net.to_string())]);
        assert_eq!(cells(&study, "sections", "type"), ["NA2XS2Y", "", "48-AL1"]);
        assert_eq!(cells(&study, "ties", "suggested_limit_kw"), ["3118"]);
    }
}

#[test]
fn the_example_costs_name_their_source_and_replace_nothing() {
    let sections = "from,to,length_km,customers,load_kw,sector\nS,A,10,1,100,industrial";
    let mut study = study("feeder", &[("sections", sections)]);
    study.set("travel_h", "0");
    study.set("patrol_h_per_km", "0");
    press(&mut study, "damage_not_given");
    let sources = cells(&study, "damage", "source");
    assert!(sources.len() == 20 && sources.iter().all(|it| it.contains("1987 dollars")));
    // 0.764 faults of an hour each.
    let damage = report(run(&study)).figure("damage_per_year");
    assert_close(damage, 0.764 * 100.0 * 9.085, 1e-12);
    study
        .table_mut("damage", || unreachable!())
        .set_cell(0, 2, "0");
    let edited = study.clone();
    Fix::ExampleDamage.apply(&mut study);
    assert_eq!(study, edited);
}

#[test]
fn the_example_costs_take_the_users_names_and_any_other_sector_can_be_changed_to_one() {
    let sections = "from,to,length_km,customers,load_kw,sector\n\
                    S,a,1,1,10,homes\na,b,1,1,10,Промисловість\nb,c,1,1,10,farm\n";
    let mut study = crate::common::study("feeder", &[("sections.csv", sections)]);
    Fix::ExampleDamage.apply(&mut study);
    let diagnostics = gridrel_study::run(&study).diagnostics;
    let unknown = diagnostics
        .iter()
        .filter(|it| it.code() == "unknown_sector");
    let [farm] = unknown.collect::<Vec<_>>()[..] else {
        panic!("{diagnostics:?}");
    };
    let fixes = gridrel_study::fix::offered(&study, farm);
    assert!(fixes.len() >= 4);
    fixes[0].apply(&mut study);
    assert!(gridrel_study::run(&study).report.is_some());
}
