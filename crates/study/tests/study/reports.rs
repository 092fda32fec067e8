//! The printed report. Its pages are counted by a browser test.

use gridrel_study::analyses::find;
use gridrel_study::export::html::{self, Byline};
use gridrel_study::import::example;
use gridrel_study::text::Lang;
use gridrel_study::{Study, run};

use crate::common::{study, visible_text};

fn example_of(analysis: &str, key: &str) -> Study {
    let analysis = find(analysis).unwrap();
    let which = analysis.examples.iter().find(|it| it.key == key).unwrap();
    example(analysis, which)
}

fn printed(study: &Study, byline: &Byline) -> String {
    let analysis = find(&study.analysis).unwrap();
    html::write_by(byline, analysis, study, &run(study), Lang::En)
}

fn first_page(study: &Study) -> String {
    let page = printed(study, &Byline::new("A. Author", "2027-01-05"));
    let text = visible_text(page.split_once("<h2>").unwrap().0);
    Vec::from_iter(text.split_whitespace()).join(" ")
}

#[test]
fn the_first_page_of_a_plan_has_what_is_signed() {
    let study = example_of("placement", "target");
    let text = first_page(&study);
    for expected in [
        "Prepared by A. Author Date 2027-01-05 Signature",
        "3,800 → 29",
        "manual switches were not tried",
        "recloser 2 T10 (P9 – P10), T16 (P15 – P16) 1,000,000",
        "Total 12 1,860,000",
    ] {
        assert!(text.contains(expected), "{expected}: {text}");
    }
}

#[test]
fn a_plans_report_lists_only_the_settings_of_its_goal() {
    let has_count = |key| {
        let page = printed(&example_of("placement", key), &Byline::default());
        page.split_once("<h2>Inputs")
            .unwrap()
            .1
            .contains("<dt>New reclosers")
    };
    assert!(has_count("rural") && !has_count("target"));
}

#[test]
fn the_first_page_of_a_feeder_says_what_its_layout_changes() {
    let mut study = example_of("feeder", "rural");
    study.set("layout", "1 recloser");
    let text = first_page(&study);
    let expected = "“1 recloser” changes What Number Where recloser 1 T12 (P11 – P12)";
    assert!(text.ends_with(expected), "{text}");
}

#[test]
fn a_previewed_fault_changes_nothing() {
    for key in ["rural", "rbts2_limits"] {
        let mut study = example_of("feeder", key);
        let plain = printed(&study, &Byline::default());
        let drawing = run(&study).report.unwrap().drawing.unwrap();
        study.set("fault", &drawing.sections[3].id);
        assert!(run(&study).report.unwrap().table("fault").is_some());
        assert!(plain == printed(&study, &Byline::default()), "{key}");
    }
}

#[test]
fn empty_columns_are_left_out_and_long_tables_go_last() {
    let mut text = String::from("from,to,length_km,customers,remark\n");
    for node in 0..50 {
        text += &format!("n{node},n{},1,2,\n", node + 1);
    }
    let page = printed(&study("feeder", &[("sections", &text)]), &Byline::default());
    assert!(!page.contains("remark</th>") && !page.contains("—</td>"));
    let (before, after) = page.split_once("<h2>Long tables").unwrap();
    assert!(!before.contains("class=\"long\"") && after.contains("<td>n49</td>"));
}

#[test]
fn a_name_stays_text_in_the_footer() {
    let mut study = example_of("feeder", "rural");
    study.name = "\"; }</style><i>\\".into();
    let page = printed(&study, &Byline::new("<i>", "\"<i>"));
    assert!(!page.contains("<i>"));
    assert_eq!(page.matches("</style>").count(), 1);
    assert!(page.contains("counter(pages)"));
}

#[test]
fn a_plan_says_at_once_that_it_starts_from_another_layout() {
    let mut study = example_of("feeder", "rural");
    study.analysis = "placement".into();
    study.set("layout", "1 recloser");
    assert_eq!(
        run(&study).report.unwrap().summary[1].key(),
        "plan-starts-from"
    );
}

/// The page has even the unlisted ones, for scripts.
#[test]
fn every_figure_of_a_plan_has_its_label() {
    let report = run(&example_of("placement", "target")).report.unwrap();
    for figure in &report.figures {
        let label = report.figure_label(figure, "placement", Lang::En);
        assert!(!label.name.contains(Lang::MISSING), "{}", figure.key);
    }
}

#[test]
fn records_that_the_table_overrides_are_not_printed() {
    let sections = ("sections", "id,from,to,length_km,customers\na,S,A,10,50");
    let recorded = ("recorded", "feeder,saifi,saidi_min\na,1,300");
    let has_setting = |tables: &[(&str, &str)]| {
        let mut study = study("feeder", tables);
        study.set("recorded_saidi_min", "277.7");
        printed(&study, &Byline::default()).contains("<dd>277.7</dd>")
    };
    assert!(has_setting(&[sections]) && !has_setting(&[sections, recorded]));
}
