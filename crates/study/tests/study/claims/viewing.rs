use gridrel_study::Outcome;
use gridrel_study::text::Lang;

use super::feeder::OWN;
use super::{check, says};
use crate::common::{outcome, report, sources};

/// Short feeders of 9 min each, and a last one of 619 min with few customers.
fn district(count: usize, is_firm: bool, settings: &str) -> Outcome {
    let mut sections = String::from("id,from,to,length_km,customers\n");
    for feeder in 1..count {
        sections += &format!("f{feeder},S,N{feeder},1,100\n");
    }
    sections += "long,S,far,20,10\nspare,S,nobody,30,0\n";
    let mut files = vec![("sections.csv", sections.as_str())];
    files.extend(is_firm.then_some(OWN));
    outcome("feeder", &sources(&files), settings)
}

#[test]
fn feeders_are_said_to_miss_the_target_only_where_they_do() {
    let missing = district(6, true, "");
    let within = district(6, true, "target_saidi_min=620");
    let assumed = district(6, false, "");
    let assumed_within = district(6, false, "target_saidi_min=620");
    check(
        "viewing",
        &[
            ("feeders-miss", &missing, &within),
            ("feeders-miss", &district(2, true, ""), &assumed),
            ("feeders-within", &within, &missing),
            ("feeders-within", &within, &assumed_within),
            ("feeders-miss-assumed", &assumed, &assumed_within),
            ("feeders-miss-assumed", &assumed, &missing),
            ("feeders-within-assumed", &assumed_within, &assumed),
            ("feeders-within-assumed", &assumed_within, &within),
        ],
    );
    assert!(says(&missing, "feeder-within"));
    let missing = report(missing);
    assert_eq!(missing.met, Some(true));
    assert_eq!(
        Lang::En.text(&missing.summary[0]),
        "1 of 7 feeders is above the 300 min rural target. The worst is “long”, at \
         619 min a year."
    );
}

#[test]
fn a_plan_says_how_many_feeders_miss_the_target_with_it() {
    let sections = "id,from,to,length_km,customers\nf,S,N,1,100\ng,S,A,1,100\nh,A,B,19,1\n";
    let plan = |settings| {
        let files = [("sections.csv", sections), OWN];
        outcome("placement", &sources(&files), settings)
    };
    // A recloser on `h` takes its feeder from 619 min to 15.
    assert!(says(&plan("reclosers=0"), "feeders-miss"));
    assert!(!says(&plan("reclosers=0"), "after-plan"));
    assert!(!says(&plan("reclosers=1"), "feeders-miss"));
    let tight = plan("reclosers=1 target_saidi_min=12");
    assert!(says(&tight, "feeders-miss") && says(&tight, "after-plan"));
}
