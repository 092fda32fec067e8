//! Investment plans: their figures agree with one another, and with the `feeder` analysis.

use gridrel_study::analyses::feeder::{chosen_measures, setting_applies};
use gridrel_study::handover::{Delivery, carried};
use gridrel_study::report::Report;
use gridrel_study::text::Lang;
use gridrel_study::{Study, run};

use crate::common::{assert_close, numbers, report, study};

const SECTIONS: &str = "\
id,from,to,length_km,customers,load_kw,failures_per_year,repair_h,feeder
a,S,A,6,50,80,0.05,4,F1\nb,A,B,5,70,60,,,F1\nc,A,C,2,20,30,,,F1\nd,S,D,4,40,90,,,F2
e,D,E,3,60,20,,,F2\n";
const TIES: &str = "id,from,to,control,price\nold,E,,manual,\nnew,C,,none,700\n";
const TYPES: &str = "type,failures_per_100km_year,repair_h,planned_per_100km_year\nsip:3,1,2,3\n";

fn with(mut study: Study, settings: &str) -> Study {
    for (key, value) in settings.split(' ').filter_map(|it| it.split_once('=')) {
        study.set(key, value);
    }
    study
}

fn plan(settings: &str) -> Study {
    let files = [
        ("sections.csv", SECTIONS),
        ("ties.csv", TIES),
        ("types.csv", TYPES),
    ];
    let prices = "recloser_price=900 remote_price=500 switch_price=100 fuse_price=60 tie_price=400 \
        remote_tie_price=200 indicator_price=50 rebuild_price_per_km=300 rebuild_type=sip:3 \
        repair_h=3 kwh_price=2 planned_per_100km_year=10 effort=0.05";
    with(with(study("placement", &files), prices), settings)
}

fn words(report: &Report, table: &str, column: &str) -> Vec<String> {
    let table = report.table(table).unwrap();
    let cells = (0..table.rows).map(|row| table.column(column).unwrap().cell(row));
    let word = |cell| {
        serde_json::to_value(cell)
            .unwrap()
            .as_str()
            .unwrap()
            .to_string()
    };
    cells.map(word).collect()
}

fn sum(report: &Report, table: &str, column: &str) -> f64 {
    numbers(report, table, column)
        .into_iter()
        .filter(|it| !it.is_nan())
        .sum()
}

#[test]
fn a_plan_of_each_measure_has_the_same_figures_as_a_layout() {
    for (measures, bought) in [
        ("recloser", "recloser"),
        ("remote", "remote"),
        ("switch", "switch"),
        ("fuse", "fuse"),
        ("indicator", "indicator"),
        ("recloser,automatic_tie", "automatic"),
        ("remote,remote_tie", "remote_tie"),
        ("switch,new_tie", "new_tie"),
        ("recloser,new_tie,automatic_tie", "new_tie"),
        ("rebuild", "rebuild"),
        ("реконструкція;запобіжники", "rebuild"),
    ] {
        for extra in [
            "",
            "recorded_saifi=2 recorded_saidi_min=700 recloser_success=0.9",
        ] {
            let study = plan(&format!(
                "goal=budget budget=6000 measures={measures} {extra}"
            ));
            let found = report(run(&study));
            assert!(
                words(&found, "devices", "device").contains(&bought.into()),
                "{measures}"
            );
            let mut kept = carried(&study, &Study::new("feeder"));
            let before = report(run(&kept)).figure("saidi_min").unwrap();
            Delivery::of(&found, 0).unwrap().unload(&mut kept, Lang::Uk);
            let kept = report(run(&kept));
            for key in ["saidi_min", "saifi", "damage_per_year", "saidi_planned_min"] {
                assert_close(found.figure(key), kept.figure(key).unwrap(), 1e-12);
            }
            for table in ["devices", "steps", "works", "feeders"] {
                assert_close(found.figure("cost"), sum(&found, table, "cost"), 1e-12);
            }
            let gain = sum(&found, "steps", "gain");
            assert_close(found.figure("objective"), before - gain, 1e-9);
        }
    }
}

#[test]
fn a_rebuilt_section_has_its_types_figures_and_keeps_its_equipments_failures() {
    let layouts = "layout,element,device,rebuild_type\nnew,a,rebuild,sip:3\n";
    let files = [
        ("sections.csv", SECTIONS),
        ("types.csv", TYPES),
        ("layouts.csv", layouts),
    ];
    let rebuilt = report(run(&with(study("feeder", &files), "layout=new")));
    let typed = SECTIONS
        .replace(",feeder", ",type")
        .replace("4,F1", ",sip:3");
    let typed = report(run(&study("feeder", &[("sections.csv", &typed), files[1]])));
    for key in ["saidi_min", "saifi", "saidi_planned_min"] {
        assert_close(rebuilt.figure(key), typed.figure(key).unwrap(), 1e-12);
    }
    assert_close(
        numbers(&rebuilt, "sections", "failures_per_year")[0],
        0.11,
        1e-12,
    );
}

#[test]
fn a_proposed_tie_changes_nothing_in_the_feeder_analysis() {
    let ties = "from,control,price,capacity_kw,success\nC,none,700,10,0.5\n";
    let files = [("sections.csv", SECTIONS), ("ties.csv", ties)];
    let [without, with] = [1, 2].map(|count| report(run(&study("feeder", &files[..count]))));
    assert_eq!(with.figures, without.figures);
    assert_eq!(with.assumptions, without.assumptions);
}

#[test]
fn the_value_of_a_plan_follows_its_formula_and_no_budget_beats_it() {
    for (rate, annuity) in [("0", 15.0), ("0.1", 7.606_079_506_308_363)] {
        let money = format!("discount_rate={rate} measures=recloser,fuse,switch");
        let best = report(run(&plan(&format!("goal=value {money}"))));
        let [saved, cost] = ["damage_saved_per_year", "cost"].map(|it| best.figure(it).unwrap());
        let npv = annuity * (saved - 0.02 * cost) - cost;
        assert!(cost > 0.0);
        assert_close(best.figure("npv"), npv, 1e-12);
        assert_close(best.figure("bound"), npv, 1e-12);
        assert_eq!(best.figure("gap"), Some(0.0));
        for budget in [100, 500, 1500, 4000] {
            let other = plan(&format!(
                "goal=budget objective=damage budget={budget} {money}"
            ));
            assert!(report(run(&other)).figure("npv").unwrap() <= npv * (1.0 + 1e-12));
        }
    }
}

#[test]
fn a_step_is_built_in_the_first_year_whose_money_so_far_covers_it() {
    let settings = "goal=budget budget=3000 budget_per_year=1000 measures=recloser,switch";
    let found = report(run(&plan(settings)));
    let years = numbers(&found, "steps", "year");
    let costs = numbers(&found, "steps", "cost");
    assert!(years.is_sorted() && years[0] == 1.0 && years.last() > Some(&2.0));
    let mut spent = 0.0;
    for (year, cost) in years.iter().zip(&costs) {
        spent += cost;
        assert!((year - 1.0) * 1000.0 < spent && spent <= year * 1000.0);
    }
    assert_eq!(numbers(&found, "works", "year"), years);
    let switches = words(&found, "devices", "device");
    let switches = switches.iter().filter(|it| *it == "switch").count();
    assert_eq!(found.figure("manual_switches"), Some(switches as f64));
    assert_eq!(found.figure("fuses"), None);
}

#[test]
fn the_best_layout_of_a_feeder_is_the_cheapest_way_to_its_target() {
    for (target, is_over) in [("250", true), ("2000", false)] {
        let mut feeder = study("feeder", &[("sections.csv", SECTIONS)]);
        feeder.set("target_saidi_min", target);
        let mut placement = carried(&feeder, &Study::new("placement"));
        let delivery = Delivery::of(&report(run(&feeder)), 0).unwrap();
        delivery.unload(&mut placement, Lang::En);
        let found = report(run(&placement));
        assert_eq!(found.figure("meets_target"), Some(1.0));
        assert_eq!(found.figure("cost") > Some(0.0), is_over);
        assert!(found.table("curve").unwrap().rows > 0);
    }
}

#[test]
fn only_the_settings_of_the_goal_and_its_measures_apply() {
    let count = Study::new("placement");
    let budget = with(count.clone(), "goal=бюджет measures=Запобіжник,rebuild");
    assert_eq!(chosen_measures(&count), ["recloser", "indicator"]);
    assert_eq!(chosen_measures(&budget), ["fuse", "rebuild"]);
    for key in ["reclosers", "recloser_price", "automate_ties"] {
        assert!(setting_applies(&count, key) && !setting_applies(&budget, key));
    }
    for key in ["budget", "measures", "fuse_price", "rebuild_type"] {
        assert!(!setting_applies(&count, key) && setting_applies(&budget, key));
    }
}

/// Above a thousand sections the search for the price of money starts from the top.
#[test]
fn in_a_large_network_a_budget_and_a_target_find_what_the_count_proves() {
    let mut sections = String::from("from,to,length_km,customers\n");
    for feeder in 0..300 {
        for step in 0..4 {
            let from = match step {
                0 => "S".to_string(),
                _ => format!("f{feeder}n{step}"),
            };
            let (km, customers) = (1 + (feeder * 7 + step) % 5, 10 + (feeder * 13 + step) % 97);
            sections += &format!("{from},f{feeder}n{},{km},{customers}\n", step + 1);
        }
    }
    let figures = |settings: &str| {
        let study = study("placement", &[("sections.csv", &sections)]);
        let report = report(run(&with(with(study, "recloser_price=1000"), settings)));
        ["objective", "cost", "gap"].map(|key| report.figure(key).unwrap())
    };
    for reclosers in [1, 40, 700] {
        let [best, cost, gap] = figures(&format!("reclosers={reclosers}"));
        assert_eq!(gap, 0.0);
        let [of_budget, _, gap] = figures(&format!("goal=budget budget={cost}"));
        assert_close(of_budget, best, 1e-9);
        assert_eq!(gap, 0.0);
        let target = best * (1.0 + 1e-8);
        let [_, of_target, _] = figures(&format!("goal=target target_saidi_min={target}"));
        assert_eq!(of_target, cost);
    }
}

#[test]
fn a_gain_is_not_rounded_up_to_everything() {
    let sections = "from,to,length_km,customers\nS,A,0.001,1000\nA,B,30,0\n";
    let study = with(
        study("placement", &[("sections.csv", sections)]),
        "reclosers=1",
    );
    let first = Lang::En.text(&report(run(&study)).summary[0]);
    assert!(first.contains("by about 99.999"), "{first}");
}
