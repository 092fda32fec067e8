use gridrel_study::Outcome;
use gridrel_study::report::Basis;
use gridrel_study::text::Lang;

use super::feeder::{LAYOUTS, OWN, SECTIONS};
use super::{check, follow, says};
use crate::common::{outcome, report, sources, study};

const LINE: (&str, &str) = ("sections.csv", SECTIONS);

/// On the defaults, SAIFI is 0.917 and SAIDI 261 min.
fn feeder(settings: &str) -> Outcome {
    outcome("feeder", &sources(&[LINE]), settings)
}

fn own(settings: &str) -> Outcome {
    outcome("feeder", &sources(&[LINE, OWN]), settings)
}

fn placement(settings: &str) -> Outcome {
    outcome("placement", &sources(&[LINE]), settings)
}

fn two_feeders(rows: &str) -> Outcome {
    let sections = "id,from,to,length_km,customers\nA,S,a,10,100\nB,S,b,20,200\n";
    let recorded = format!("feeder,years,saifi,saidi_min\n{rows}");
    outcome(
        "feeder",
        &sources(&[("sections.csv", sections), ("recorded.csv", &recorded)]),
        "",
    )
}

#[test]
fn conclusions_are_drawn_only_where_they_hold() {
    let plain = feeder("");
    let both = feeder("recorded_saifi=1 recorded_saidi_min=200");
    let saidi = feeder("recorded_saidi_min=200");
    let saifi = feeder("recorded_saifi=1");
    let own_saifi = own("recorded_saifi=1");
    let all_own = own("");
    let mostly = own("transformer_failures_per_year=0.01");
    let partly = own("transformer_failures_per_year=1");
    let faultless = feeder("failures_per_100km_year=0");
    let with = |layouts| outcome("feeder", &sources(&[LINE, ("layouts.csv", layouts)]), "");
    let compared = with(LAYOUTS);
    let useless = with("layout,element,device\nsame,a,breaker\n");
    let days = feeder("patrol_h_per_km=20");
    let own_days = own("patrol_h_per_km=20");
    let recorded_weeks = feeder("recorded_saifi=100 recorded_saidi_min=60000");
    let often = feeder("recorded_saifi=5 recorded_saidi_min=1400");
    let seldom = feeder("recorded_saifi=0.1 recorded_saidi_min=30");
    let quick = feeder("recorded_saifi=1 recorded_saidi_min=30");
    let unpatrolled = feeder("recorded_saifi=1 recorded_saidi_min=10 patrol_h_per_km=0");
    let slow = feeder("recorded_saifi=1 recorded_saidi_min=3000");
    let slow_alone = feeder("recorded_saidi_min=3000");
    let swapped = feeder("recorded_saifi=200 recorded_saidi_min=1");
    let of_district = feeder("recorded_saidi_min=200 recorded_customers=100000");
    let plan = placement("reclosers=1");
    let firm_plan = placement("reclosers=1 recorded_saidi_min=200");
    let paying = placement("reclosers=1 kwh_price=5000");
    let firm_paying = placement("reclosers=1 kwh_price=5000 recorded_saidi_min=200");
    let hopeless = placement("goal=target target_saidi_min=50");
    let firm_hopeless = placement("goal=target target_saidi_min=50 recorded_saidi_min=260");
    let simulated = feeder("simulate_years=1000");
    let own_simulated = own("simulate_years=1000");
    let one_recorded = two_feeders("A,2,1,200");
    let all_recorded = two_feeders("A,2,1,200\nB,2,1,300");
    check(
        "calibration",
        &[
            ("basis-calibrated", &both, &saidi),
            ("basis-calibrated-saidi", &saidi, &both),
            ("basis-calibrated-saifi", &own_saifi, &saifi),
            ("basis-calibrated-saifi-assumed", &saifi, &own_saifi),
            ("basis-own", &all_own, &mostly),
            ("basis-own-mostly", &mostly, &partly),
            ("basis-own-no-outages", &faultless, &all_own),
            ("basis-placeholders", &plain, &partly),
            ("basis-placeholders-partly", &partly, &plain),
            ("feeders-unrecorded", &one_recorded, &all_recorded),
            ("calibration-impossible", &swapped, &quick),
            ("calibration-of-another-network", &of_district, &saidi),
            ("calibration-strained", &quick, &both),
            ("recorded-outages-too-short", &swapped, &quick),
            ("if-placeholders-hold", &simulated, &own_simulated),
            ("saidi-assumed", &plain, &all_own),
            ("layout-saidi-assumed", &compared, &plain),
            ("saidi-as-entered", &days, &plain),
            ("layout-gain", &compared, &useless),
            ("plan-gain", &plan, &firm_plan),
            ("plan-saidi-assumed", &plan, &firm_plan),
            ("plan-payback-assumed", &paying, &firm_paying),
            ("target-out-of-reach-assumed", &hopeless, &firm_hopeless),
            ("feeder-unlikely", &days, &own_days),
            ("outages-unlikely", &days, &own_days),
            ("overlap-by-record", &recorded_weeks, &both),
            ("rate-factor-high", &often, &both),
            ("rate-factor-low", &seldom, &both),
            ("time-factor-odd", &quick, &both),
            ("time-factor-by-patrol", &quick, &unpatrolled),
            ("time-factor-by-switches", &unpatrolled, &quick),
            ("time-factor-by-record", &slow, &slow_alone),
            ("time-factor-without-saifi", &slow_alone, &slow),
        ],
    );
    assert!(!says(&recorded_weeks, "feeder-unreal"));
    let summary = report(compared).summary;
    assert_eq!(
        [0, 1].map(|at| Lang::En.text(&summary[at])),
        [
            "As built, SAIDI would be 261 min a year, on the assumed rates and times.",
            "The best layout, “split”, cuts it by about 49%."
        ]
    );
    for (outcome, basis, met) in [
        (plain, Basis::Placeholders, None),
        (partly, Basis::Placeholders, None),
        (plan, Basis::Placeholders, None),
        (hopeless, Basis::Placeholders, None),
        (saifi, Basis::Calibrated, None),
        (swapped, Basis::Calibrated, None),
        (both, Basis::Calibrated, Some(true)),
        (firm_hopeless, Basis::Calibrated, Some(false)),
        (all_own, Basis::Own, Some(true)),
    ] {
        let report = report(outcome);
        assert_eq!((Basis::of(&report), report.met), (Some(basis), met));
        let sentences = report.summary.iter();
        assert_eq!(
            sentences
                .filter(|it| it.key().starts_with("basis-"))
                .count(),
            1
        );
    }
}

#[test]
fn a_preset_is_not_the_users_own_figure() {
    let analysis = gridrel_study::analyses::find("feeder").unwrap();
    for preset in analysis.presets {
        let pairs = preset
            .values
            .iter()
            .map(|(key, value)| format!("{key}={value} "));
        let outcome = feeder(&pairs.collect::<String>());
        assert!(says(&outcome, "basis-placeholders"), "{}", preset.key);
    }
}

#[test]
fn a_result_that_cannot_be_real_leads_with_its_cause_and_has_no_headline_figure() {
    for analysis in ["feeder", "placement"] {
        for (patrol, key, code) in [
            ("20", "feeder-unlikely", "outages_unlikely"),
            ("100", "feeder-unreal", "outages_overlap"),
        ] {
            let mut study = study(analysis, &[LINE]);
            study.set("patrol_h_per_km", patrol);
            let unreal = report(gridrel_study::run(&study));
            assert_eq!(unreal.summary[0].key(), key);
            assert!(unreal.figures.iter().all(|figure| !figure.headline));
            assert!(!says(&follow(&mut study, code), key));
        }
    }
}
