use gridrel_study::Outcome;
use gridrel_study::text::Lang;

use super::check;
use crate::common::{assert_close, numbers, outcome, report, sources};

const RATES: &str = "id,from,to,failures_per_year,repair_h,kind,active_share,\
    maintenance_per_year,maintenance_h,stuck_probability";
/// The lines fail most often, and the transformer causes nearly all the hours.
const REPAIRED: &str = "L1,s,b,1,8\nL2,s,b,1,8\nT,b,t,0.02,200";
const UNREPAIRED: &str = "L1,s,b,1\nL2,s,b,0.9\nT,b,t,0.9";

/// Short rows are filled up with empty cells.
fn table(header: &str, rows: &str) -> String {
    let commas = |line: &str| line.matches(',').count();
    let whole = |row: &str| format!("\n{row}{}", ",".repeat(commas(header) - commas(row)));
    header.to_owned() + &rows.lines().map(whole).collect::<String>()
}

fn run(elements: &str, variants: &str, settings: &str) -> Outcome {
    let elements = table(RATES, elements);
    let changes = table(&format!("variant,cost,action,{RATES}"), variants);
    let mut files = vec![("elements.csv", elements.as_str())];
    if !variants.is_empty() {
        files.push(("variants.csv", &changes));
    }
    let settings = format!("source=s target=t {settings}");
    outcome("scheme", &sources(&files), &settings)
}

fn plain(elements: &str) -> Outcome {
    run(elements, "", "")
}

fn summary(outcome: &Outcome) -> String {
    let sentences = &outcome.report.as_ref().unwrap().summary;
    let texts: Vec<String> = sentences.iter().map(|it| Lang::En.text(it)).collect();
    texts.join(" ")
}

#[test]
fn each_conclusion_is_drawn_only_where_it_holds() {
    let repaired = &plain(REPAIRED);
    let unrepaired = &plain(UNREPAIRED);
    let fixed = sources(&[("elements.csv", "id,from,to,reliability\nA,s,t,0.9")]);
    let fixed = &outcome("scheme", &fixed, "");
    let two_targets = &run(REPAIRED, "", "target=b,t");
    let twins = &plain("A,s,t,1\nB,s,t,1");
    let repaired_twins = &plain("A,s,t,1,8\nB,s,t,1,8");
    let triplets = &plain("A,s,t,1,8\nB,s,t,1,8\nC,s,t,1,8");
    let maintained = &plain("A,s,t,1,8,,,1,10");
    let perfect = &plain("A,s,t,0");
    let often_out = &plain("A,s,t,1,800");
    let unprotected = &plain("Q,s,b,0.1,8\nA,b,t,1,8,,1");
    let protected = &plain("Q,s,b,0.1,8,breaker,,,,0.01\nA,b,t,1,8,,1");
    let bypassed = &plain("Q,s,t,0.1,8,breaker,,,,0.01\nA,s,t,1,8");
    let half_known = &plain("Q,s,b,0.1,8,breaker,,,,0.01\nA,b,t,1,8,breaker");

    let better = &run(UNREPAIRED, "v,,,T,,,0.1", "");
    let worse = &run(UNREPAIRED, "v,,,T,,,1.1", "");
    let certain = &run(UNREPAIRED, "v,,add,X,s,t,0", "");
    let shorter = &run(REPAIRED, "v,5,,T,,,,10\nw,1,,T,,,,100", "");
    // It fails less often, which would win if repair were left out.
    let longer = &run(REPAIRED, "v,5,,T,,,0.01,900\nw,1,,T,,,,300", "");
    let tied = &run(REPAIRED, "v,5,,T,,,,100\nw,1,,T,,,0.01", "");
    let oftener = &run(REPAIRED, "v,,,T,,,0.2,2", "");
    let planned = &run(REPAIRED, "v,,,T,,,,10,,,1,8", "");
    let unknown = &run(REPAIRED, "v,,add,X,b,t,0.02", "");
    let sticking = |rows| run("Q,s,t,0.1,8,breaker", rows, "stuck_probability=0.01");
    let doubled = &sticking("v,,add,R,s,t,0.1,8,breaker");
    let renewed = &sticking("v,,,Q,,,0.01");
    check(
        "scheme",
        &[
            ("scheme-chance", fixed, unrepaired),
            ("scheme-over-years", unrepaired, fixed),
            ("scheme-over-years", unrepaired, repaired),
            ("scheme-worst-of", two_targets, repaired),
            ("scheme-weakest", unrepaired, repaired),
            ("scheme-weakest", unrepaired, twins),
            ("scheme-equally-weak", twins, unrepaired),
            ("scheme-outages", repaired, unrepaired),
            ("scheme-weakest-hours", repaired, repaired_twins),
            ("scheme-equally-weak-hours", repaired_twins, repaired),
            ("scheme-planned", maintained, repaired),
            ("scheme-stays-connected", protected, bypassed),
            ("scheme-cannot-disconnect", bypassed, protected),
            ("variant-best", better, worse),
            ("variant-best", better, longer),
            ("variant-best-certain", certain, better),
            ("variant-best-hours", shorter, longer),
            ("variant-tied", tied, shorter),
            ("variant-more-often", oftener, shorter),
            ("variant-more-planned", planned, shorter),
            ("variant-sticks-more", doubled, renewed),
            ("variant-none", worse, better),
            ("variant-none-hours", longer, shorter),
            ("variants-not-ranked", unknown, shorter),
            ("variant-thrifty", shorter, longer),
            ("variant-never-fails", certain, better),
            ("scheme-never-fails", perfect, unrepaired),
            ("outages-not-rare", often_out, repaired),
            ("no-breakers", unprotected, protected),
            ("never-sticks", half_known, protected),
            ("no-outage-events", triplets, repaired_twins),
            ("three-at-once", triplets, repaired_twins),
        ],
    );
    assert!(summary(shorter).contains("best variant, “v”"));
    assert!(summary(shorter).contains("“w” gains the most"));
    assert!(summary(tied).contains("best variant, “w”"));
}

#[test]
fn making_an_element_perfect_saves_the_hours_that_it_is_blamed_for() {
    let rows = [
        "L1,s,a,1,8,,1,1,20",
        "Q1,a,t,0.1,30,breaker,0.5,1,10,0.05",
        "L2,s,b,2,9,,0.5,1,20",
        "Q2,b,t,0.2,30,breaker,0.5,1,10,0.05",
    ];
    let given = report(plain(&rows.join("\n")));
    let blame = given.table("blame").unwrap();
    assert_eq!(blame.rows, rows.len());
    for (at, hours) in numbers(&given, "blame", "outage_h").into_iter().enumerate() {
        let name = blame.column("id").unwrap().cell(at).text(Lang::En);
        let variant = format!("v,,,{name},,,0,,,,0,,0");
        let compared = report(run(&rows.join("\n"), &variant, ""));
        let compared = numbers(&compared, "variants", "outage_h");
        assert_close(compared[0] - compared[1], hours, 1e-9);
    }
}

#[test]
fn the_weakest_point_is_that_of_the_target_with_the_most_hours() {
    let two = run("A,s,a,1,1\nT,s,t,0.02,200", "", "target=a,t");
    assert!(summary(&two).contains("weakest point is “T”"));
    assert!(summary(&plain(REPAIRED)).contains("weakest point is “T”"));
}

#[test]
fn a_new_rate_keeps_the_repair_time() {
    let compared = report(run("T,s,t,0.02,200", "v,,,T,,,0.01", ""));
    assert_close(numbers(&compared, "variants", "outage_h")[1], 2.0, 1e-12);
}
