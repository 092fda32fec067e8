//! One feeder taken out of a drawing, folded runs, and the camera that follows them.

use gridrel_study::analyses::feeder::FEEDER;
use gridrel_study::diagram::{
    Camera, Colouring, Drawing, Feeders, Part, Picture, Proposals, Scene, arrange_with_lengths,
};
use gridrel_study::export::html;
use gridrel_study::import::example;
use gridrel_study::report::Report;
use gridrel_study::text::Lang;
use gridrel_study::{Study, run};
use proptest::prelude::*;

use crate::common::{numbers, outcome, report, seeded, sources};

fn district() -> Study {
    let which = FEEDER.examples.iter().find(|it| it.key == "district");
    example(&FEEDER, which.unwrap())
}

fn scene_of(report: &Report, name: &str) -> Scene {
    let feeders = Feeders::of(report);
    let rank = feeders.rank_of(name).unwrap();
    let whole = report.drawing.as_ref().unwrap();
    Scene::of_feeder(whole, &Proposals::of(report), &feeders, rank)
}

fn svg(scene: &Scene) -> String {
    let picture = Picture {
        drawing: &scene.drawing,
        camera: Camera::filling(&scene.drawing, [1000.0, 500.0]),
        colouring: Colouring::Share,
        selected: None,
        lang: Lang::En,
    };
    picture.svg_of_part(&scene.proposals, &scene.omissions)
}

#[test]
fn feeders_are_ranked_and_each_is_drawn_with_the_names_of_its_neighbours() {
    let report = report(run(&district()));
    let feeders = Feeders::of(&report);
    let mut minutes = numbers(&report, "feeders", "saidi_min");
    minutes.sort_by(|a, b| b.total_cmp(a));
    let ranked = feeders.ranked().iter();
    assert_eq!(
        Vec::from_iter(ranked.clone().filter_map(|it| it.figure)),
        minutes
    );
    let missing = ranked.filter(|it| it.misses_target).map(|it| &it.name);
    assert_eq!(Vec::from_iter(missing), ["Stepove", "Dubove", "Luhove"]);

    let scene = scene_of(&report, "Stepove");
    let neighbours = [0, 1].map(|tie| scene.omissions.neighbour(tie));
    assert_eq!(neighbours, [Some("Lisove"), Some("Dubove")]);
    assert!(svg(&scene).contains(">Dubove</text>"));
    assert!(svg(&scene_of(&report, "Yasneve")).contains(">Riverside</text>"));
}

#[test]
fn a_fault_is_drawn_only_on_its_own_feeder() {
    let mut study = district();
    study.set("fault", "L9.3");
    let report = report(run(&study));
    let drawing = scene_of(&report, "Dubove").drawing;
    let fault = drawing.fault.unwrap();
    assert_eq!(drawing.sections[fault.section].id, "L9.3");
    assert_eq!(fault.group_of.len(), drawing.sections.len());
    assert_eq!(scene_of(&report, "Stepove").drawing.fault, None);
}

#[test]
fn the_report_of_many_feeders_draws_the_worst_one_by_one() {
    let study = district();
    let page = html::write(&FEEDER, &study, &run(&study), Lang::En);
    assert!(page.contains("<p class=\"answer\">3 of 12 feeders are above"));
    assert!(page.contains("<h3>Feeder “Stepove”</h3>") && page.contains("6 of 12"));
    assert!(!page.contains("<h3>Feeder “Sadove”</h3>"));
}

#[test]
fn a_fold_tells_its_size_and_the_camera_keeps_its_place_when_it_opens() {
    let open = scene_of(&report(run(&district())), "Stepove");
    let mut folded = open.clone();
    let lengths = folded.fold(|_| false);
    arrange_with_lengths(&mut folded.drawing, &lengths);
    assert!(svg(&folded).contains(">7 sections</text>"));
    assert!(!svg(&open).contains("data-fold"));

    let last = Part::Section(open.drawing.sections.len() - 1);
    let [was, now] = [&folded, &open].map(|it| it.drawing.point_of(last).unwrap());
    let size = [600.0, 400.0];
    let before = Camera::filling(&folded.drawing, size).closing_in(was, 70.0);
    let after = Camera::filling(&open.drawing, size).following(before, was, now);
    assert!(now[0] > was[0] + 8.0);
    assert!((after.least_scale() - 70.0).abs() < 0.01);
    assert!((after.projection()(now)[0] - 300.0).abs() < 0.01);
}

/// Each row's number decides whether it starts a feeder, branches, or carries a load.
fn random_network(rows: &[u8]) -> Report {
    let mut text = String::from("id,from,to,length_km,customers\n");
    for (index, &row) in rows.iter().enumerate() {
        let from = match row {
            _ if index == 0 || row == 0 => "S".into(),
            1..=3 => format!("n{}", index / 2),
            _ => format!("n{}", index - 1),
        };
        let customers = u8::from(index == 0 || row > 54);
        text += &format!("s{index},{from},n{index},0.1,{customers}\n");
    }
    let ties = format!("id,from,to\nt,n5,n{}\n", rows.len() - 1);
    let files = [("sections.csv", text.as_str()), ("ties.csv", &ties)];
    report(outcome("feeder", &sources(&files), ""))
}

fn head(drawing: &Drawing, mut section: usize) -> usize {
    while let Some(parent) = drawing.sections[section].parent {
        section = parent;
    }
    section
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn each_section_is_in_the_scene_of_its_head(rows in prop::collection::vec(0..60_u8, 10..150)) {
        let report = random_network(&rows);
        let whole = report.drawing.as_ref().unwrap();
        let parent = |drawing: &Drawing, index: usize| {
            Some(drawing.sections[drawing.sections[index].parent?].id.clone())
        };
        let mut count = 0;
        for feeder in Feeders::of(&report).ranked() {
            let part = scene_of(&report, &feeder.name).drawing;
            for (index, section) in part.sections.iter().enumerate() {
                let same = whole.sections.iter().position(|it| it.id == section.id).unwrap();
                prop_assert_eq!(&whole.sections[head(whole, same)].id, &feeder.name);
                prop_assert_eq!(parent(&part, index), parent(whole, same));
                count += 1;
            }
        }
        prop_assert_eq!(count, rows.len());
    }

    #[test]
    fn just_the_long_bare_runs_of_large_feeders_fold(
        rows in prop::collection::vec(0..60_u8, 10..150),
    ) {
        let whole = random_network(&rows).drawing.unwrap();
        let all = 0..whole.sections.len();
        let children = |of| all.clone().filter(|&it| whole.sections[it].parent == Some(of)).count();
        let is_bare = |index: &usize| {
            let own = all.clone().filter(|&it| head(&whole, it) == head(&whole, *index));
            let section = &whole.sections[*index];
            own.count() > 40 && section.parent.is_some() && !section.loaded
                && children(*index) == 1 && !whole.ties[0].sections.contains(&Some(*index))
        };
        let bare: Vec<usize> = all.clone().filter(is_bare).collect();
        let mut scene = Scene::whole(&whole, &Proposals::default());
        scene.fold(|section| section.id == "s20");
        for index in all.clone() {
            let before = (0..index).rev().take_while(|it| bare.contains(it));
            let onward = (index..).take_while(|it| bare.contains(it));
            let run: Vec<usize> = before.chain(onward).collect();
            let is_wanted = run.iter().any(|&it| whole.sections[it].id == "s20");
            let folds = bare.contains(&index) && run.len() >= 5 && !is_wanted;
            prop_assert_eq!(scene.omissions.is_folded(index), folds);
        }
    }
}

#[test]
fn a_tie_within_a_feeder_is_named_and_the_legend_says_what_is_open() {
    let sections = "id,from,to,length_km,customers,device\n\
        a,S,1,2,10,breaker\nb,1,2,2,10,switch\nc,1,3,2,10,\n";
    let files = [
        ("sections.csv", sections),
        ("ties.csv", "id,from,to,control\ninner,2,3,manual\n"),
    ];
    let report = report(outcome("feeder", &sources(&files), ""));
    let name = Feeders::of(&report).ranked()[0].name.clone();
    let svg = svg(&scene_of(&report, &name));
    assert_eq!(svg.matches(">inner</text>").count(), 1);
    assert!(svg.contains(", closed</text>") && svg.contains(", open</text>"));
}
