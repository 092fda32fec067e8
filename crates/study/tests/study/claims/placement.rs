use gridrel_study::analyses::feeder::PLACEMENT;
use gridrel_study::handover::carried;
use gridrel_study::import::example;
use gridrel_study::text::Lang;
use gridrel_study::{Outcome, Study, run};

use super::feeder::{OWN, SECTIONS};
use super::{check, says};
use crate::common::{assert_close, outcome, report, sources};

fn small(settings: &str) -> Outcome {
    outcome(
        "placement",
        &sources(&[("sections.csv", SECTIONS), OWN]),
        settings,
    )
}

/// A recloser on `e` lets the tie take the 30 kW at D, in place of the 100 customers at C.
fn with_limited_tie(capacity_kw: u32, settings: &str) -> Outcome {
    let sections = "id,from,to,length_km,device,candidate,customers,load_kw
a,S,A,10,,,0,0\nb,A,B,0.01,switch,,0,0\nc,B,C,0.01,switch,,100,20
d,B,D,0.01,switch,,1,30\ne,D,E,0.01,,yes,1,100\n";
    let ties = format!("from,capacity_kw\nB,{capacity_kw}\n");
    let files = [("sections.csv", sections), ("ties.csv", &ties)];
    let settings = format!("repair_h=10 automate_ties=no {settings}");
    outcome("placement", &sources(&files), &settings)
}

fn rural(settings: &[(&str, &str)]) -> Study {
    let mut study = example(&PLACEMENT, &PLACEMENT.examples[0]);
    for (key, value) in settings {
        study.set(key, value);
    }
    study
}

#[test]
fn conclusions_are_drawn_only_where_they_hold() {
    let one = small("reclosers=1");
    let tight = small("reclosers=1 target_saidi_min=100");
    let useless = small("reclosers=0 indicators=1 patrol_h_per_km=0");
    let useful = small("reclosers=0 indicators=1");
    let by_saifi = small("reclosers=1 objective=saifi");
    let worthless = small("reclosers=1 kwh_price=0");
    let priced = small("reclosers=1 recloser_price=9000 kwh_price=1");
    let too_many = small("reclosers=9");
    let target = small("goal=target target_saidi_min=170");
    let hopeless = small("goal=target target_saidi_min=50");
    let met = small("goal=target");
    let hasty = run(&rural(&[
        ("effort", "0"),
        ("reclosers", "7"),
        ("recloser_success", "0.9"),
    ]));
    let hasty_mix = run(&rural(&[
        ("effort", "0"),
        ("reclosers", "2"),
        ("indicators", "2"),
    ]));
    let hasty_target = run(&rural(&[("effort", "0"), ("goal", "target")]));
    // With customers only at the far end, no recloser spares them a fault.
    let remote = SECTIONS.replacen(",10,20", ",0,0", 3);
    let remote = |settings| {
        outcome(
            "placement",
            &sources(&[("sections.csv", &remote)]),
            settings,
        )
    };
    let wasted = remote("reclosers=2 objective=saifi");
    let own = "failures_per_100km_year=7.64 travel_h=0.75 patrol_h_per_km=0.25 switching_h=1";
    let harmful = with_limited_tie(40, &format!("reclosers=1 {own}"));
    let harmful_assumed = with_limited_tie(40, "reclosers=1");
    let harmless = with_limited_tie(55, "reclosers=1");
    let ruled_out = with_limited_tie(10, "goal=target target_saidi_min=400");
    let not_found = super::plan::two("goal=target target_saidi_min=150");
    let with_jobs = small("reclosers=1 planned_per_100km_year=10");
    assert!(says(&harmful, "reclosers-wasted") && !says(&harmful, "plan-no-gain"));
    assert!(!says(&ruled_out, "target-out-of-reach-assumed") && !says(&not_found, "target-unmet"));
    check(
        "placement",
        &[
            ("plan-within", &one, &useless),
            ("plan-above", &tight, &one),
            ("plan-no-gain", &useless, &useful),
            ("plan-worse", &harmful, &one),
            ("plan-worse-assumed", &harmful_assumed, &harmless),
            ("plan-damage", &priced, &one),
            ("plan-planned-work", &with_jobs, &one),
            ("target-ruled-out", &ruled_out, &not_found),
            ("target-not-found", &not_found, &ruled_out),
            ("target-maybe-unmet", &not_found, &ruled_out),
            ("plan-objective", &by_saifi, &one),
            ("plan-proven", &one, &hasty),
            ("plan-found", &hasty, &one),
            ("plan-found-indicators-exact", &hasty_mix, &hasty),
            ("plan-cheapest-proven", &target, &hasty_target),
            ("plan-cheapest-found", &hasty_target, &target),
            (
                "plan-payback",
                &small("reclosers=1 kwh_price=5000"),
                &worthless,
            ),
            ("placeholder-prices", &one, &priced),
            ("nothing-added", &met, &target),
            ("target-out-of-reach", &hopeless, &target),
            ("target-unmet", &hopeless, &target),
            ("more-devices-than-places", &too_many, &one),
            ("reclosers-wasted", &wasted, &by_saifi),
            ("indicators-wasted", &useless, &useful),
        ],
    );
    let fewer = report(remote("reclosers=0 objective=saifi"));
    assert_close(
        fewer.figure("saifi"),
        report(wasted).figure("saifi").unwrap(),
        1e-12,
    );
    let quicker = "goal=target target_saidi_min=50 failures_per_100km_year=2";
    assert!(says(&small(quicker), "plan-within"));
}

#[test]
fn a_plan_in_the_full_model_has_the_same_figures_in_the_feeder_analysis() {
    let study = rural(&[
        ("effort", "0.05"),
        ("recloser_success", "0.9"),
        ("tie_success", "0.8"),
        ("planned_per_100km_year", "10"),
        ("kwh_price", "20"),
    ]);
    let found = report(run(&study));
    let mut kept = carried(&study, &Study::new("feeder"));
    let before = report(run(&kept));
    found.handovers[0].cargo.unload(&mut kept, Lang::En);
    let after = report(run(&kept));
    for key in ["saidi_min", "damage_per_year", "saidi_planned_min"] {
        assert_close(found.figure(key), after.figure(key).unwrap(), 1e-12);
    }
    let [was, now] = [before, after].map(|it| it.figure("damage_per_year").unwrap());
    assert_close(found.figure("damage_saved_per_year"), was - now, 1e-9);
}

#[test]
fn a_kept_layout_has_the_same_saidi_in_the_feeder_analysis() {
    for (goal, model, used) in [
        ("target", "", "assume-expected-model"),
        ("Ціль", "", "assume-expected-model"),
        ("target", "published", "assume-published-model"),
        ("count", "", "assume-published-model"),
    ] {
        let mut study = crate::common::study("placement", &[("sections.csv", SECTIONS)]);
        study.set("goal", goal);
        study.set("indicator_model", model);
        study.set("target_saidi_min", "200");
        study.set("reclosers", "0");
        study.set("indicators", "1");
        let found = run(&study);
        assert!(says(&found, used), "{goal} {model}");
        let found = report(found);
        assert_eq!(found.figure("indicators"), Some(1.0));
        let mut kept = carried(&study, &Study::new("feeder"));
        found.handovers[0].cargo.unload(&mut kept, Lang::En);
        assert_eq!(
            report(run(&kept)).figure("saidi_min"),
            found.figure("saidi_min")
        );
    }
}
