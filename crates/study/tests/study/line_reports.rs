//! How the reports of feeders, plans and outage logs read: units, headlines and order.

use gridrel_study::analyses::find;
use gridrel_study::import::example;
use gridrel_study::report::Report;
use gridrel_study::run;
use gridrel_study::text::Lang;

use crate::common::report;

fn of_example(analysis: &str, key: &str, settings: &[(&str, &str)]) -> Report {
    let analysis = find(analysis).unwrap();
    let which = analysis.examples.iter().find(|it| it.key == key).unwrap();
    let mut study = example(analysis, which);
    for (key, value) in settings {
        study.set(key, value);
    }
    report(run(&study))
}

fn headlines(report: &Report) -> Vec<&str> {
    let large = report.figures.iter().filter(|it| it.headline);
    large.map(|it| it.key.as_str()).collect()
}

fn label(report: &Report, analysis: &str, key: &str) -> String {
    let figure = report.figures.iter().find(|it| it.key == key).unwrap();
    report.figure_label(figure, analysis, Lang::En).with_unit()
}

fn summary(report: &Report) -> Vec<String> {
    report.summary.iter().map(|it| Lang::En.text(it)).collect()
}

#[test]
fn a_plans_columns_take_the_name_and_unit_of_its_index() {
    for (objective, english, ukrainian) in [
        (
            "saidi",
            "SAIDI saved, min a year",
            "SAIDI: зниження, хв на рік",
        ),
        (
            "ens",
            "ENS saved, kWh a year",
            "ENS: зниження, кВт·год на рік",
        ),
        (
            "damage",
            "Damage saved, UAH a year",
            "Збиток: зниження, грн на рік",
        ),
    ] {
        let settings = [("reclosers", "1"), ("objective", objective)];
        let plan = of_example("placement", "rural", &settings);
        let gain = plan.table("steps").unwrap().column("gain").unwrap();
        let headings = Lang::ALL.map(|lang| plan.heading(gain, "placement", lang));
        assert_eq!(headings, [english, ukrainian]);
    }
    let cheapest = of_example("placement", "target", &[("effort", "0")]);
    assert_eq!(
        label(&cheapest, "placement", "bound"),
        "Cost, proven bound, UAH"
    );
}

#[test]
fn hryvnias_are_assumed_only_while_every_price_is_a_default() {
    let cost = |price| {
        let settings = [
            ("reclosers", "1"),
            ("currency", ""),
            ("recloser_price", price),
        ];
        label(
            &of_example("placement", "rural", &settings),
            "placement",
            "cost",
        )
    };
    assert_eq!(
        ["", "9000"].map(cost),
        ["Cost, UAH", "Cost, currency units"]
    );
    let priced = of_example(
        "feeder",
        "rural",
        &[("kwh_price", "2"), ("currency", "EUR")],
    );
    assert_eq!(
        label(&priced, "feeder", "damage_per_year"),
        "Damage, EUR a year"
    );
    // Neither setting prices a device, so the layouts keep their cost in hryvnias.
    assert!(
        priced
            .table("layouts")
            .unwrap()
            .column("placeholder_cost")
            .is_some()
    );
}

#[test]
fn what_the_study_asks_for_takes_the_four_headlines() {
    let plain = of_example("feeder", "rural", &[]);
    assert_eq!(
        headlines(&plain),
        ["saidi_min", "saifi", "caidi_min", "ens_kwh"]
    );
    let simulated = of_example("feeder", "rural", &[("simulate_years", "1000")]);
    assert_eq!(
        headlines(&simulated),
        ["saidi_min", "saifi", "chance_over_target", "saidi_p90_min"]
    );
    assert_eq!(simulated.listed_charts().nth(1).unwrap().key, "years");
    let stormy = of_example("outages", "district", &[]);
    assert_eq!(
        headlines(&stormy),
        ["saidi_min", "saifi", "caidi_min", "saidi_normal_min"]
    );
}

#[test]
fn many_feeders_are_compared_first_and_their_mean_is_called_the_networks() {
    let district = of_example("feeder", "district", &[]);
    assert_eq!(district.listed_charts().next().unwrap().key, "feeders");
    // A script may still ask for the chart of its one layout.
    assert_eq!(district.charts[0].key, "layouts");
    assert_eq!(district.tables[0].key, "feeders");
    assert_eq!(
        label(&district, "feeder", "saidi_min"),
        "Network SAIDI, min a year"
    );
    assert!(summary(&district)[1].starts_with("SAIDI of the whole network is 275 min"));
    let single = of_example("feeder", "rural", &[]);
    assert_eq!(label(&single, "feeder", "saidi_min"), "SAIDI, min a year");
}

#[test]
fn the_layout_on_show_comes_first_and_a_better_one_after_it() {
    let middling = summary(&of_example("feeder", "rural", &[("layout", "1 recloser")]));
    assert_eq!(
        middling[..3],
        [
            "With “1 recloser”, SAIDI would be 1,647 min a year, on the assumed rates and times.",
            "That is about 57% less than as built.",
            "The best layout, “3 reclosers, indicators”, gives about 94% less than as built."
        ]
    );
    let best = [("layout", "3 reclosers, indicators")];
    let best = summary(&of_example("feeder", "rural", &best));
    assert!(best.iter().all(|it| !it.starts_with("The best layout")));
}
