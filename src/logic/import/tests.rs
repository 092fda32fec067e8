use gridrel_study::analyses::ANALYSES;
use gridrel_study::import::{Source, open};
use gridrel_study::text::Lang;
use gridrel_study::{Study, analyses, run};

use super::*;
use crate::logic::work::Work;

const SECTIONS: &str = "from,to,length_km,customers\nS,A,2,10\nA,B,4,20\n";

fn plan(analysis: &str, files: &[(&str, &str)]) -> Plan {
    let sources = files.iter().map(|&(name, text)| Source::new(name, text));
    Plan::new(analysis, sources.collect(), Vec::new())
}

fn empty() -> Work {
    Work::untouched(Study::new(ANALYSES[0].key))
}

fn draft(plan: &Plan) -> Draft {
    let analysis = analyses::find(&plan.analysis).unwrap();
    let opened = open(analysis, &plan.sources, &plan.directions(), &|_| None);
    let study = plan.landing(&empty(), &opened.imported.study).after;
    Draft {
        plan: plan.clone(),
        opened: opened.into(),
        trial: run(&study).into(),
        study,
    }
}

#[track_caller]
fn press(plan: &mut Plan, label: &str) {
    let draft = draft(plan);
    let messages = draft.messages().into_iter();
    let remedies: Vec<Remedy> = messages.flat_map(|(remark, _)| remark.fixes).collect();
    let found = remedies
        .iter()
        .find(|it| Lang::En.text(&it.label("feeder")) == label);
    let found = found.unwrap_or_else(|| panic!("no {label} in {remedies:?}"));
    found.clone().apply(plan, &draft);
}

fn figure(plan: &Plan, key: &str) -> Option<f64> {
    run(&draft(plan).study).report?.figure(key)
}

#[test]
fn only_doubts_about_the_reading_call_for_the_preview() {
    for (text, is_in_doubt) in [
        (SECTIONS, false),
        ("node,customers\nA,5\n", false),
        (
            "from,to,length_km,customers\nS,A,2,1\nA,B,2,1\nS,B,2,1\n",
            false,
        ),
        ("from,to,length_km,customers\nS,A,two,10\n", true),
        ("from;to;length_km;customers\nS;A;1,234;10\n", true),
        ("from,to,length_km,customers\nS,A,1500,10\n", true),
    ] {
        let draft = draft(&plan("feeder", &[("", text)]));
        assert_eq!(draft.is_in_doubt(), is_in_doubt, "{text}");
    }
}

#[test]
fn a_column_gets_its_meaning_back_when_the_one_that_took_it_moves_on() {
    let text = "from,to,length_km,customers,meters\nS,A,2,10,7\n";
    let mut plan = plan("feeder", &[("a.csv", text)]);
    plan.read_column_as(&draft(&plan), "sections", 4, "customers");
    assert_eq!(figure(&plan, "customers"), Some(7.0));
    plan.read_column_as(&draft(&plan), "sections", 4, "load_kw");
    assert_eq!(figure(&plan, "customers"), Some(10.0));
    assert_eq!(figure(&plan, "load_kw"), Some(7.0));
}

#[test]
fn a_choice_about_a_column_holds_for_every_joined_file_and_rows_keep_their_numbers() {
    let first = "from,to,length_km,remark\nS,A,2,10\n";
    let second = "Cables\nremark,to,from,length_km\n5,B,A,1\n6,C,B,long\n";
    let mut plan = plan("feeder", &[("a.csv", first), ("b.csv", second)]);
    plan.read_column_as(&draft(&plan), "sections", 3, "customers");
    let shown = draft(&plan);
    let bad = shown.rows_to_show(&shown.opened.parts[1]).remove(1);
    assert_eq!(bad.number, Some(4));
    assert_eq!(bad.cells, ["6", "C", "B", "long"]);
    assert_eq!(bad.problem.and_then(|(_, column)| column), Some(3));
    press(&mut plan, "Skip 1 row");
    assert_eq!(figure(&plan, "customers"), Some(15.0));
}

#[test]
fn buttons_lead_from_the_wrong_sheets_to_a_result() {
    let files = [
        ("lines.csv", "from,to,length_km\nS,A,1\nB,C,1\n"),
        (
            "joins.csv",
            "from,to,length_km,kind\nS,A,1,x\nB,C,1,x\nA,B,1,y\n",
        ),
        (
            "tx.csv",
            "Substation,Bus1,Bus2,Customers\nOak,A,0,4\nElm,C,0,5\n",
        ),
    ];
    let mut plan = plan("feeder", &files);
    press(&mut plan, "Use “joins.csv” as “Sections”");
    press(&mut plan, "Use “tx.csv” as “Loads”");
    press(&mut plan, "Use “Bus1” as “Node”");
    assert_eq!(figure(&plan, "customers"), Some(9.0));
}

#[test]
fn reading_again_replaces_what_was_read_and_keeps_what_the_user_set() {
    let mut plan = plan("feeder", &[("a.csv", SECTIONS)]);
    plan.skips_bad_rows = true;
    let imported = draft(&plan).opened.imported.study.clone();
    let landing = plan.landing(&empty(), &imported);
    let mut work = Work::own(landing.after.clone());
    work.edit(|study| study.set("travel_h", "2"));
    assert!(!landing.is_edited_in(work.study()));
    work.edit(|study| study.remove_table("sections"));
    work.edit(|study| study.put_table(ANALYSES[0].tables[0].template().into()));
    assert!(landing.is_edited_in(work.study()));

    plan.earlier = Some(landing);
    plan.skips_bad_rows = false;
    let again = plan.landing(&work, &imported).after;
    assert_eq!(again.tables, imported.tables);
    assert_eq!(again.settings.keys().collect::<Vec<_>>(), ["travel_h"]);
}
