use gridrel_study::Outcome;
use gridrel_study::chart::Plot;
use gridrel_study::text::{Arg, Lang, Msg};
use proptest::prelude::*;

use super::{check, says};
use crate::common::{assert_close, outcome, report, seeded, sources};

/// Currents, each with its hours.
fn measured(rows: &[(f64, f64)], settings: &str) -> Outcome {
    let row = |(current, hours): &(f64, f64)| format!("{current},{hours}\n");
    let rows: String = rows.iter().map(row).collect();
    let table = format!("current_a,hours\n{rows}");
    outcome("thermal", &sources(&[("load.csv", &table)]), settings)
}

fn by_spread(settings: &str) -> Outcome {
    let row = |pair: &str| pair.replace('=', ",") + "\n";
    let rows: String = settings.split_whitespace().map(row).collect();
    let table = format!("key,value\n{rows}");
    outcome("thermal", &sources(&[("settings.csv", &table)]), "")
}

fn peaky_day() -> Vec<(f64, f64)> {
    [vec![(100.0, 1.0); 22], vec![(320.0, 1.0); 2]].concat()
}

/// A number in a sentence of the summary or the assumptions, as the user reads it.
fn printed(outcome: &Outcome, key: &str, name: &str) -> f64 {
    let report = outcome.report.as_ref().unwrap();
    let mut sentences = report.summary.iter().chain(&report.assumptions);
    let Some(Msg::Keyed { args, .. }) = sentences.find(|it| it.key() == key) else {
        panic!("{key} is not said");
    };
    let Some((_, Arg::Msg(number))) = args.iter().find(|(own, _)| own == name) else {
        panic!("{key} has no {name}");
    };
    Lang::En.text(number).replace(',', "").parse().unwrap()
}

#[test]
fn each_conclusion_is_drawn_only_where_it_holds() {
    let peaky = &measured(&peaky_day(), "rated_a=240 target_life_years=50");
    let too_long = &measured(&peaky_day(), "rated_a=240 target_life_years=176");
    let overloaded = &measured(&peaky_day(), "rated_a=115");
    let steady = &measured(
        &[(200.0, 1.0); 24],
        "rated_a=240 target_life_years=50 age_years=9",
    );
    let coarse = &measured(&[(100.0, 12.0), (200.0, 12.0)], "rated_a=240");
    let brief = &measured(&[(100.0, 0.1); 30], "rated_a=240");
    let usual = &by_spread("target_life_years=60 age_years=30");
    let wild = &by_spread("beta=0 variation=0.6");
    let short_lived = &by_spread("target_life_years=2");
    check(
        "thermal",
        &[
            ("thermal-profile", peaky, usual),
            ("thermal-profile-target", peaky, too_long),
            ("thermal-target-hot", peaky, steady),
            ("thermal-fluctuating", usual, wild),
            ("thermal-fluctuating", usual, steady),
            ("thermal-peaks", wild, usual),
            ("thermal-peaks", wild, overloaded),
            ("thermal-fleet", usual, steady),
            ("thermal-target", usual, peaky),
            ("thermal-fleet-target", usual, peaky),
            ("thermal-target-overloads", short_lived, usual),
            ("thermal-hazard", usual, steady),
            ("few-currents", coarse, peaky),
            ("short-profile", brief, coarse),
            ("mean-above-rating", overloaded, peaky),
            ("rule-out-of-range", wild, usual),
            ("no-variation", steady, peaky),
            ("life-out-of-reach", too_long, peaky),
        ],
    );
}

#[test]
fn one_life_is_the_answer_and_the_chart_of_ratings_passes_through_it() {
    for (outcome, key) in [
        (
            measured(&peaky_day(), "rated_a=240 age_years=30"),
            "profile_life_years",
        ),
        (by_spread("age_years=30"), "fluctuating_life_years"),
    ] {
        let report = report(outcome);
        let lives = report
            .figures
            .iter()
            .filter(|it| it.headline && it.key.ends_with("_years"));
        assert_eq!(Vec::from_iter(lives.map(|it| it.key.as_str())), [key]);
        let chart = report.charts[..2]
            .iter()
            .find(|it| it.key == "rating")
            .unwrap();
        let Plot::Lines(lines) = &chart.plot else {
            panic!("not a chart of lines")
        };
        assert_close(report.figure(key), lines.series[1].points[0].1, 1e-12);
        assert!(lines.series[0].points.is_sorted_by(|a, b| a.1 <= b.1));
    }
}

#[test]
fn the_rating_for_the_peaks_keeps_them_within_the_rated_rise() {
    let first = measured(&peaky_day(), "rated_a=240 target_life_years=50");
    let rating = printed(&first, "thermal-target-hot", "rating");
    let rise = |rating: f64| {
        let again = report(measured(&peaky_day(), &format!("rated_a={rating}")));
        again.figure("hottest_rise_k").unwrap()
    };
    assert!(rise(rating) <= 45.0 && rise(rating - 1.0) > 45.0);
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_advised_rating_gives_the_life_on_the_profile(
        rows in prop::collection::vec((10.0..400.0, 0.1..6.0), 1..12),
        years in 5.0..170.0,
        lag_h in 0.2..5.0,
    ) {
        let at = |rating: f64| {
            let settings =
                format!("rated_a={rating} target_life_years={years} time_constant_h={lag_h}");
            measured(&rows, &settings)
        };
        let first = at(240.0);
        let advised = printed(&first, "thermal-profile-target", "rating");
        let exact = report(first).figure("profile_target_rated_a").unwrap();
        for (rating, is_enough) in [(advised, true), (exact, true), (exact * 0.9999, false)] {
            let again = report(at(rating));
            prop_assert_eq!(again.figure("profile_life_years").unwrap() >= years, is_enough);
            prop_assert_eq!(again.met, Some(is_enough));
        }
    }

    #[test]
    fn the_advised_margin_gives_the_life(variation in 0.05..0.6, years in 20.0..170.0) {
        let first = by_spread(&format!("variation={variation} target_life_years={years}"));
        for (key, life) in [
            ("thermal-target", "fluctuating_life_years"),
            ("thermal-fleet-target", "mean_life_years"),
        ] {
            let beta = (printed(&first, key, "rating") - 1.0) / variation;
            let again = by_spread(&format!("variation={variation} beta={beta}"));
            prop_assert!(key == "thermal-fleet-target" || !says(&again, "thermal-peaks"));
            prop_assert!(report(again).figure(life).unwrap() >= years);
        }
    }
}
