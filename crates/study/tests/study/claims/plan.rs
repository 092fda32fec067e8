use gridrel_study::Outcome;

use super::feeder::{LAYOUTS, OWN, SECTIONS};
use super::{check, says};
use crate::common::{outcome, sources};

fn small(settings: &str) -> Outcome {
    let files = [("sections.csv", SECTIONS), OWN];
    outcome("placement", &sources(&files), settings)
}

/// A long feeder with a limited tie, and a short one.
pub fn two(settings: &str) -> Outcome {
    let mut sections = "from,to,length_km,customers,load_kw,sector\nS,x,1,9,9,farm\n".to_string();
    for node in 1..=40 {
        let from = if node == 1 {
            "S".into()
        } else {
            (node - 1 - node % 2).to_string()
        };
        sections += &format!(
            "{from},{node},{},{},{},farm\n",
            1 + node % 3,
            5 + node % 7,
            9 + node % 5
        );
    }
    let files = [
        ("sections.csv", sections.as_str()),
        ("ties.csv", "from,capacity_kw\n39,90\n"),
        (
            "damage.csv",
            "sector,minutes,cost_per_kw\nfarm,60,90\nfarm,6000,5000\n",
        ),
    ];
    let usual = "measures=recloser,remote,switch,automatic_tie effort=0";
    outcome(
        "placement",
        &sources(&files),
        &format!("{usual} {settings}"),
    )
}

#[test]
fn conclusions_are_drawn_only_where_they_hold() {
    let count = small("reclosers=1");
    let budget = small("goal=budget budget=600000");
    let poor = small("goal=budget budget=10");
    let by_years = small("goal=budget budget=600000 budget_per_year=600000");
    let slow = small("goal=budget budget=600000 budget_per_year=1000");
    let value = small("goal=value kwh_price=5000");
    let worthless = small("goal=value kwh_price=0.01");
    let each = small("goal=target target_for=each_feeder target_saidi_min=170");
    let capped = small("reclosers=2 reclosers_in_series=0");
    let no_ties = small("goal=value measures=automatic_tie");
    let hasty_budget = two("goal=budget budget=3000000");
    let hasty_target = two("goal=target target_saidi_min=900");
    let hasty_value = two("goal=value");
    let hasty_nothing =
        two("goal=value measures=indicator indicator_model=published indicator_price=12000000");
    let hopeless = two("goal=target target_for=each_feeder target_saidi_min=20");
    let doubtful = two("goal=target target_for=each_feeder target_saidi_min=150");
    let met = two("goal=target target_saidi_min=90000");
    let sections = "from,to,length_km,customers\nS,A,2,50\nA,B,2,1\nS,C,90,5\n";
    let settings = "goal=target target_for=each_feeder target_saidi_min=35";
    let partly = outcome(
        "placement",
        &sources(&[("sections.csv", sections)]),
        settings,
    );
    let paying = small("reclosers=1 kwh_price=5000");
    let wasteful = two("goal=budget budget=3000000 upkeep_share=1 life_years=0.01");
    let files = [("sections.csv", SECTIONS), ("layouts.csv", LAYOUTS), OWN];
    let from_split = outcome("placement", &sources(&files), "reclosers=1 layout=split");
    let with_fuses = small("goal=target target_saidi_min=170 measures=recloser,fuse");
    check(
        "plan",
        &[
            ("plan-adds", &each, &budget),
            ("plan-cost", &value, &count),
            ("plan-cost-of-budget", &budget, &value),
            ("plan-years", &by_years, &budget),
            ("plan-npv", &value, &worthless),
            ("plan-payback-by-damage", &hasty_value, &value),
            ("plan-unpaid", &count, &paying),
            ("plan-unpaid-by-damage", &wasteful, &hasty_value),
            ("plan-starts-from", &from_split, &count),
            ("other-measures-untried", &each, &with_fuses),
            ("plan-budget-proven", &budget, &hasty_budget),
            ("plan-value-proven", &value, &hasty_value),
            ("plan-cheapest-for-those", &partly, &each),
            ("bound-on-objective", &hasty_budget, &budget),
            ("bound-on-cost", &hasty_target, &each),
            ("bound-on-value", &hasty_value, &value),
            ("bound-on-any-value", &hasty_nothing, &worthless),
            ("target-met-assumed", &met, &hasty_target),
            ("budget-gains-nothing", &poor, &budget),
            ("plan-nothing-pays", &worthless, &hasty_nothing),
            ("plan-nothing-found", &hasty_nothing, &worthless),
            ("feeders-all-within", &each, &hopeless),
            ("feeders-some-within", &hopeless, &each),
            ("feeders-out-of-reach", &hopeless, &doubtful),
            ("feeders-not-met", &doubtful, &hopeless),
            ("budget-below-cheapest", &poor, &budget),
            ("nothing-on-offer", &no_ties, &worthless),
            ("work-above-yearly-budget", &slow, &by_years),
            ("fewer-devices", &capped, &count),
        ],
    );
}

#[test]
fn a_payback_within_the_life_is_not_claimed_where_interest_makes_a_loss() {
    // About 131 kWh are saved a year, so the simple payback is near 10 years.
    let priced = |money: &str| small(&format!("reclosers=1 kwh_price=400 {money}"));
    let [free, dear] = ["discount_rate=0 upkeep_share=0", ""].map(priced);
    assert!(says(&free, "plan-payback") && !says(&free, "plan-unpaid"));
    assert!(says(&dear, "plan-unpaid") && !says(&dear, "plan-payback"));
    let [free, dear] = [free, dear].map(|it| it.report.unwrap().figure("payback_years"));
    assert_eq!(free, dear);
}
