//! Each fix that is offered removes the message that it is offered for.

use gridrel_study::diagnostic::Diagnostic;
use gridrel_study::fix::{self, Fix};
use gridrel_study::text::Lang;
use gridrel_study::{Study, run};

use crate::common::study;

/// A study whose tables are given as in `tests/bad`.
fn given(analysis: &str, tables: &str, settings: &[(&str, &str)]) -> Study {
    let files: Vec<_> = tables
        .split("\n# ")
        .filter_map(|part| part.split_once('\n'))
        .collect();
    let mut study = study(analysis, &files);
    for (key, value) in settings {
        study.set(key, value);
    }
    study
}

/// The labels of the diagnostic's fixes, each of which is tried.
#[track_caller]
fn tried(study: &Study, diagnostic: &Diagnostic) -> Vec<String> {
    let try_one = |fix: Fix| {
        let stored = serde_json::to_string(&fix).unwrap();
        let mut mended = study.clone();
        serde_json::from_str::<Fix>(&stored)
            .unwrap()
            .apply(&mut mended);
        let left = run(&mended).diagnostics;
        assert!(!left.contains(diagnostic), "{fix:?} leaves {diagnostic:?}");
        assert!(!Lang::Uk.text(&fix.label()).contains(Lang::MISSING));
        Lang::En.text(&fix.label())
    };
    let fixes = fix::offered(study, diagnostic);
    fixes.into_iter().map(try_one).collect()
}

#[track_caller]
fn assert_offers(study: &Study, code: &str, labels: &str) {
    let diagnostics = run(study).diagnostics;
    let found = diagnostics.iter().find(|it| it.code() == code);
    let found = found.unwrap_or_else(|| panic!("no {code} in {diagnostics:?}"));
    assert_eq!(tried(study, found).join(" | "), labels);
}

fn feeder(rows: &str, settings: &[(&str, &str)]) -> Study {
    let tables = format!("sections\nfrom,to,length_km,customers,device,status\n{rows}");
    given("feeder", &tables, settings)
}

#[test]
fn the_shape_of_a_feeder_has_fixes() {
    let ring = feeder("S,A,1,1\nA,B,1,1,switch\nS,C,1,1\nC,B,1,1", &[]);
    let labels = "Make “A-B” a tie | Make “C-B” a tie | \
        Make “S-C” a tie | Make “S-A” a tie";
    assert_offers(&ring, "loop", labels);
    let twins = feeder("S,A,1,1\nS,A,2,1", &[]);
    assert_offers(&twins, "loop", "Make “S-A” a tie");
    let line = "S,A,1,1\nA,B,1,1\nT,B,1,1";
    let joined = feeder(line, &[("sources", "S, T")]);
    let labels = "Make “A-B” a tie | Make “S-A” a tie | Make “T-B” a tie";
    assert_offers(&joined, "joined_sources", labels);
    let labels = "Make “S” a source | Make “T” a source";
    assert_offers(&feeder(line, &[]), "unknown_source", labels);
    let one_row_backwards = feeder("T,C,1,1\nS,A,1,1\nA,B,1,1\nB,C,1,1", &[]);
    assert_offers(&one_row_backwards, "unknown_source", labels);
    let labels = "Make “A” a source | Make “S” a source";
    let late_breaker = feeder("S,A,1,1\nA,B,1,1,breaker", &[]);
    assert_offers(&late_breaker, "doubtful_source", labels);
    let cut = feeder("S,A,1,1\nA,B,1,1,,open\nB,C,1,1", &[]);
    let labels = "Close “A-B” | Make “B” a source | Leave out the feeder B-C";
    assert_offers(&cut, "cut_off", labels);
    let planned = feeder("S,A,1,1,,planned", &[]);
    assert_offers(&planned, "status_not_understood", "Ignore “status”");
}

#[test]
fn a_misspelt_name_has_its_near_match() {
    let island = feeder("S,TP-10,1,1\nTP-10,B,1,1\nTP-1O,C,1,1", &[]);
    let labels = "Change to “TP-10” | Make “TP-1O” a source";
    assert_offers(&island, "island", labels);
    let alike = feeder("S,TP-1,1,1\nТР-1,B,1,1", &[]);
    assert_offers(&alike, "look_alike_names", "Change to “TP-1”");
    let load = feeder("S,Mill,1,1\n# loads\nnode,customers\nMil,5", &[]);
    assert_offers(&load, "unknown_node", "Change to “Mill” | Skip bad rows");
    let source = feeder("Main,A,1,1\nT,B,1,1", &[("sources", "T; Mian")]);
    assert_offers(&source, "unknown_node", "Change to “Main”");
    let device = feeder("S,A,1,1,recloserr", &[]);
    let labels = "Change to “recloser” | Skip bad rows";
    assert_offers(&device, "unknown_choice", labels);
    let device = feeder("S,A,1,1,запобіжнік", &[]);
    let labels = "Change to “запобіжник” | Skip bad rows";
    assert_offers(&device, "unknown_choice", labels);
    let setting = feeder("S,A,1,1", &[("travel", "1")]);
    let labels = "Change to “travel_h” | Remove “travel”";
    assert_offers(&setting, "unknown_setting_near", labels);
}

#[test]
fn a_column_can_be_read_another_way() {
    let with = |headers: &str, cells: &str| {
        let tables = format!("sections\nfrom,to,{headers}\nS,A,{cells}");
        given("feeder", &tables, &[])
    };
    let doubtful = with("length_km,Custmers", "1,5");
    let labels = "Use as “Customers” | Ignore “Custmers”";
    assert_offers(&doubtful, "doubtful_column", labels);
    let repeated = with("length_km,Clients,Consumers", "1,5,6");
    let labels = "Ignore “Consumers” | Ignore “Clients”";
    assert_offers(&repeated, "repeated_column", labels);
    let unclear = with("length_km,customers,Failure rate", "1,5,2");
    let labels = "Use as “Fault rate, per 100 km a year” | Use as “Failures, a year” | \
        Ignore “Failure rate”";
    assert_offers(&unclear, "unclear_column", labels);
    let unitless = with("Length,customers", "1,5");
    let labels = "Read as km | Read as m | Read as miles | Read as feet | Read as 1000 feet";
    assert_offers(&unitless, "assumed_unit", labels);
    let mut contrary = with("Length (m),customers", "50,5");
    let column = &mut contrary.table_mut("sections", || unreachable!()).columns[2];
    column.read_as = Some("length_km:km".into());
    assert_offers(&contrary, "contrary_unit", "Read as m");
    let long = with("length_km,customers", "600,5");
    assert_offers(&long, "implausible", "Read as m | Read as feet");

    let mut missing = with("Owner,Stretch (m),customers", "town,500,5");
    let labels = "Use “Stretch (m)” as “Length, km”";
    assert_offers(&missing, "missing_column", labels);
    fix::offered(&missing, &run(&missing).diagnostics[0])[0].apply(&mut missing);
    assert_eq!(run(&missing).report.unwrap().figure("length_km"), Some(0.5));
}

#[test]
fn notations_and_rival_tables_can_be_chosen() {
    let number = "sections\nfrom;to;length_km;customers\nS;A;1,234;5";
    let labels = "Decimal comma | Decimal point";
    assert_offers(&given("feeder", number, &[]), "unclear_number", labels);
    let date = given("forecast", "events\ndate\n03/04/2024", &[]);
    assert_offers(&date, "unclear_date", "Day first | Month first");
    let mut both = given("forecast", "events\ndate\n2024-04-03", &[]);
    let counts = given("forecast", "counts\nyear,month,count\n2024,1,2", &[]);
    both.put_table(counts.tables[0].clone());
    let labels = "Remove “Fault dates” | Remove “Monthly counts”";
    assert_offers(&both, "rival_tables", labels);
    let fleet = given("life", "lifetimes\nage_years,status\n1,1\n2,1\n3,0", &[]);
    let labels = "Use as “Failed” | Use as “Censored”";
    assert_offers(&fleet, "status_as_failed", labels);
    let bad = feeder("S,A,1,1\nA,B,x,1\nA,C,-1,y", &[]);
    assert_offers(&bad, "bad_rows", "Skip 2 rows");
}

#[test]
fn a_slip_beside_an_open_tie_is_blamed_before_the_tie() {
    for rows in [
        "S,A,1,1\nA,Липки,1,1\nA,E,1,1\nЛипкі,C,1,1\nE,C,1,0,,вимкнено",
        "S,A,1,1\nA,Липкі,1,1\nA,E,1,1\nЛипки,C,1,1\nЛипки,D,1,1\nE,C,1,0,,вимкнено",
        "S,Липки,1,1\nЛипкі,C,1,1\nC,D,1,1\nD,E,1,1\nS,E,1,0,,вимкнено",
    ] {
        let mut study = feeder(rows, &[]);
        let error = run(&study).diagnostics.remove(0);
        assert_eq!(error.code(), "cut_off");
        let text = error.text(Lang::En);
        assert!(text.starts_with("Is “Липкі” a slip for “Липки”?"), "{text}");
        assert_ne!(error.place.column.as_deref(), Some("status"));
        assert_eq!(tried(&study, &error)[0], "Change to “Липки”");
        fix::offered(&study, &error)[0].apply(&mut study);
        assert_eq!(run(&study).report.unwrap().drawing.unwrap().ties.len(), 1);
    }
}

#[test]
fn an_unlike_name_or_a_numbered_neighbour_is_no_slip() {
    for (known, typed) in [
        ("106", "SourceBus"),
        ("2763", "2764"),
        ("Substation 12", "Substation 13"),
        ("TP-1.1", "TP-11"),
    ] {
        let island = feeder(&format!("S,{known},1,1\nS,B,1,1\n{typed},C,1,1"), &[]);
        let offers = format!("Make “{typed}” a source | Leave out the feeder {typed}-C");
        assert_offers(&island, "island", &offers);
        assert!(!run(&island).diagnostics[0].text(Lang::En).contains("slip"));
        let load = format!("S,{known},1,1\n# loads\nnode,customers\n{typed},5");
        assert_offers(&feeder(&load, &[]), "unknown_node", "Skip bad rows");
    }
}

#[test]
fn a_line_is_opened_and_closed_in_the_tables_own_words() {
    for (header, [first, second], closes, expected) in [
        ("Стан", ["увімкнено", "вимкнено"], true, "увімкнено"),
        ("Status", ["", "вимкнено"], true, "замкнено"),
        ("Status", ["", "open"], true, "closed"),
        ("Status", ["N/O (spare)", ""], false, "N/O"),
        ("Стан", ["", ""], false, "розімкнено"),
        ("Состояние", ["", ""], false, "разомкнуто"),
    ] {
        let rows =
            format!("from,to,length_km,customers,{header}\nS,A,1,1,{first}\nA,B,1,1,{second}");
        let mut study = study("feeder", &[("sections", &rows)]);
        let line = "A-B".into();
        let fix = if closes {
            Fix::Close { line, row: 3 }
        } else {
            Fix::Open { line }
        };
        fix.apply(&mut study);
        assert_eq!(study.tables[0].rows[1].cell(4), expected);
    }
}
