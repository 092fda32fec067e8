use gridrel_study::Outcome;
use gridrel_study::text::{Format, Lang};

use super::check;
use crate::common::{assert_close, outcome, report, sources};

const AGED: &str = "A,3000,30,25,0.05,,,,";
const YOUNG: &str = "Y,3000,10,25,,,,,";
const BLANK: &str = "B,3000,,,,,,,";
const OVERRATED: &str = "O,3000,30,25,0.05,26,150,36,17";

fn run(rows: &[&str]) -> Outcome {
    let table = format!(
        "id,price,age_years,rated_life_years,failures_per_year,rated_ka,line_km,\
         fault_ka_start,fault_ka_end\n{}",
        rows.join("\n")
    );
    outcome("risk", &sources(&[("breakers.csv", &table)]), "")
}

fn total(rows: &[&str]) -> f64 {
    report(run(rows)).figure("total").unwrap()
}

#[test]
fn each_conclusion_is_drawn_only_where_it_holds() {
    let aged = &run(&[AGED, YOUNG]);
    let young = &run(&[YOUNG]);
    let blank = &run(&[BLANK]);
    let partly_blank = &run(&[AGED, BLANK]);
    let slight = &run(&["A,3000,30,25,0.001,,,,"]);
    let faultless = &run(&["A,3000,30,25,0,,,,"]);
    let failing = &run(&["A,3000,30,25,2,,,,"]);
    let failing_young = &run(&["A,3000,10,25,0.3,,,,"]);
    let twins = &run(&[AGED, "C,3000,40,25,0.05,,,,"]);
    let overrated = &run(&[OVERRATED]);
    let short_line = &run(&["O,3000,30,25,0.05,26,1,36,17"]);
    let well_rated = &run(&["O,3000,30,25,0.05,36,150,36,17"]);
    check(
        "risk",
        &[
            ("risk-first", aged, slight),
            ("risk-first-slow", slight, aged),
            ("risk-needs-rating", overrated, well_rated),
            ("risk-tied", twins, aged),
            ("risk-whole", aged, blank),
            ("risk-none", young, blank),
            ("risk-none", young, faultless),
            ("risk-partial", partly_blank, aged),
            ("risk-upper-bound", overrated, well_rated),
            ("rate-not-counted", failing_young, aged),
            ("breaker-unassessed", blank, young),
            ("fails-yearly", failing, aged),
            ("destroyed-often", overrated, short_line),
        ],
    );
}

#[test]
fn replacing_the_first_breaker_as_advised_removes_its_risk() {
    let summary = report(run(&[AGED, OVERRATED])).summary;
    let [first, rating] = [0, 1].map(|at| Lang::En.text(&summary[at]));
    assert!(first.starts_with("Replace “O” first"), "{first}");
    assert!(rating.contains("at least 36 kA"), "{rating}");
    let as_advised = total(&[AGED, "O,3000,0,25,,36,150,36,17"]);
    assert_close(as_advised, total(&[AGED]), 1e-12);
    let like_for_like = total(&["O,3000,0,25,,26,150,36,17"]);
    let left = Lang::En.number(
        format!("{like_for_like:.2e}").parse().unwrap(),
        Format::Plain,
    );
    assert!(
        rating.contains(&format!("still risk {left} currency units a year")),
        "{rating}"
    );
}
