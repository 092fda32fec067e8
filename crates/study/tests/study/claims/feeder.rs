use gridrel_study::Outcome;
use gridrel_study::text::Lang;

use super::{check, follow, says};
use crate::common::{outcome, report, sources, study};

/// SAIDI is 261 min as given, and 134 min with the recloser.
pub const SECTIONS: &str = "id,from,to,length_km,customers,load_kw
a,S,A,3,10,20\nb,A,B,3,10,20\nc,B,C,3,10,20\nd,C,D,3,10,20\n";
/// The defaults, typed as the user's own figures, so that the target gets a verdict.
pub const OWN: (&str, &str) = (
    "settings.csv",
    "key,value\nfailures_per_100km_year,7.64\nrepair_h,1\ntravel_h,0.75\npatrol_h_per_km,0.25\n",
);
pub const LAYOUTS: &str = "layout,element,device\nsplit,c,recloser\nmarked,c,indicator\n";

fn feeder(settings: &str) -> Outcome {
    let files = [("sections.csv", SECTIONS), ("layouts.csv", LAYOUTS), OWN];
    outcome("feeder", &sources(&files), settings)
}

#[test]
fn conclusions_are_drawn_only_where_they_hold() {
    let usual = feeder("");
    let tight = feeder("target_saidi_min=200");
    let hopeless = feeder("target_saidi_min=100");
    // The indicator gives 191 min by the published formula, and 199 by the expected value.
    let published = feeder("layout=marked target_saidi_min=195");
    let expected = feeder("layout=marked target_saidi_min=195 indicator_model=expected");
    let overlapping = feeder("repair_h=1000");
    let patrolled = feeder("patrol_h_per_km=100");
    let slow = feeder("patrol_h_per_km=100 repair_h=1000");
    let simulated = feeder("simulate_years=10000");
    let lucky = feeder("simulate_years=100 target_saidi_min=5000");
    let unlucky = feeder("simulate_years=100 failures_per_100km_year=200");
    let fixed = feeder("repair_h=1000 travel_h=0 patrol_h_per_km=0");
    let of = |rows: &str, settings| {
        let text = format!("from,to,length_km,customers,device,failures_per_year\n{rows}");
        outcome("feeder", &sources(&[("sections.csv", &text)]), settings)
    };
    let [added, whole] = ["", "failures_per_100km_year=0"].map(|it| of("S,A,1,1,,2", it));
    let [guessed, named] = ["", "sources=A"].map(|it| of("S,A,1,1,,\nA,B,1,1,breaker,", it));
    check(
        "feeder",
        &[
            ("feeder-within", &usual, &tight),
            ("feeder-above", &tight, &usual),
            ("feeder-by-expected", &published, &expected),
            ("feeder-by-published", &expected, &published),
            ("layout-against-base", &published, &usual),
            (
                "layout-shown",
                &feeder("layout=split repair_h=1000"),
                &overlapping,
            ),
            ("feeder-best-meets", &tight, &hopeless),
            ("feeder-none-meets", &hopeless, &tight),
            ("indicator-models-disagree", &published, &expected),
            ("outages-overlap", &overlapping, &usual),
            ("feeder-unreal", &overlapping, &usual),
            ("overlap-unprotected", &patrolled, &overlapping),
            ("overlap-by-patrol", &patrolled, &slow),
            ("overlap-by-units", &slow, &patrolled),
            ("search-added-to-repair", &overlapping, &fixed),
            ("rates-added", &added, &whole),
            ("doubtful-source", &guessed, &named),
            ("bad-year", &simulated, &lucky),
            ("bad-year-unseen", &lucky, &simulated),
            ("bad-year-always", &unlucky, &simulated),
            ("few-years", &lucky, &simulated),
        ],
    );
    assert!(says(&expected, "feeder-above"));
    assert!(says(
        &feeder("target_saidi_min=200 layout=split"),
        "feeder-within"
    ));
}

#[test]
fn a_button_takes_the_expected_value_where_the_indicator_models_disagree() {
    let files = [("sections.csv", SECTIONS), ("layouts.csv", LAYOUTS), OWN];
    for (analysis, settings) in [
        ("feeder", &[("layout", "marked")][..]),
        ("placement", &[("layout", "marked"), ("reclosers", "0")]),
    ] {
        let mut study = study(analysis, &files);
        study.set("target_saidi_min", "195");
        for (key, value) in settings {
            study.set(key, value);
        }
        let outcome = follow(&mut study, "indicator_models_disagree");
        assert_eq!(study.setting("indicator_model"), Some("expected"));
        assert!(says(&outcome, "feeder-above") && !says(&outcome, "indicator-models-disagree"));
    }
}

#[test]
fn a_saidi_just_above_the_target_is_not_printed_as_equal_to_it() {
    // 60 × 0.0764 × 12 × 4.75 = 261.288
    let sentence = &report(feeder("target_saidi_min=261.2875")).summary[0];
    assert!(
        Lang::En
            .text(sentence)
            .contains("261.2880 min a year, above")
    );
}

#[test]
fn fixed_repair_times_end_an_overlap_that_patrol_causes() {
    let mut study = study("feeder", &[("sections.csv", SECTIONS), OWN]);
    study.set("patrol_h_per_km", "100");
    let outcome = follow(&mut study, "outages_overlap");
    assert!(says(&outcome, "feeder-within") && !says(&outcome, "outages-overlap"));
}
