//! Routes in a study, and the map that is drawn from them. The feeder is synthetic.

use gridrel_study::analyses::feeder::FEEDER;
use gridrel_study::analyses::feeder::editing::{Editor, Target};
use gridrel_study::diagnostic::Severity;
use gridrel_study::diagram::{Overlay, Painting, Part, Proposals, Scene, Shading};
use gridrel_study::import::{Source, import};
use gridrel_study::saved::{link, project};
use gridrel_study::text::Lang;
use gridrel_study::{Study, run};

/// Section `b` is written against the flow, and goes 1 km north before it turns east.
const SECTIONS: &str = "id,from,to,length_km,customers\na,S,A,1,5\nb,B,A,3,5\nc,B,C,1,5\n";
const COORDINATES: &str = "node,x,y\nS,0,0\nA,1000,0\nB,3000,1000\nC,4000,1000\n";
const BEND: &str = "LINESTRING (3000 1000, 1000 1000, 1000 0)";

fn with_route(route: &str) -> Study {
    let files = [
        Source::new("sections.csv", SECTIONS),
        Source::new("coordinates.csv", COORDINATES),
        Source::new("routes.csv", format!("id,route\nb,\"{route}\"\n")),
    ];
    let mut study = import(&FEEDER, &files).study;
    study.set("sources", "S");
    study.set("coordinate_unit", "m");
    study
}

fn scene(study: &Study) -> Scene {
    let report = run(study).report.unwrap();
    let overlay = Overlay::of(&FEEDER, study, &report);
    let drawing = report.drawing.as_ref().unwrap();
    Scene::overlaid(drawing, &Proposals::default(), &overlay, None)
}

fn svg(study: &Study, shading: Shading) -> String {
    let scene = scene(study);
    let mut painting = Painting::new(&scene, scene.camera([892.0, 400.0]), Lang::En);
    painting.shading = shading;
    painting.svg()
}

fn rows(study: &Study, table: &str) -> Vec<String> {
    let rows = study.table(table).unwrap().rows.iter();
    rows.map(|row| Vec::from_iter(row.cells()).join("|"))
        .collect()
}

#[test]
fn a_route_is_drawn_to_scale_from_its_supply_end_and_is_clicked_where_it_runs() {
    let study = with_route(BEND);
    // 4 km fill 800 px.
    let picture = svg(&study, Shading::default());
    assert!(picture.contains("M246.0 300.0L246.0 100.0L646.0 100.0"));
    assert!(picture.contains(r#"data-scale-bar="500""#) && picture.contains("v6h100.0"));
    let scene = scene(&study);
    let camera = scene.camera([892.0, 400.0]);
    assert_eq!(
        scene.part_at(&camera, [250.0, 102.0]),
        Some(Part::Section(1))
    );
    assert_eq!(scene.part_at(&camera, [446.0, 200.0]), None);
}

#[test]
fn a_link_and_a_project_file_draw_the_same_map() {
    let study = with_route(BEND);
    let copies = [
        link::read(&link::write(&study, None).unwrap()),
        project::read(project::write(&study).as_bytes()),
    ];
    for copy in copies {
        assert_eq!(scene(&copy.unwrap()), scene(&study));
    }
}

#[test]
fn a_bad_route_is_told_of_at_its_cell_and_costs_no_figure() {
    let figures = run(&with_route(BEND)).report.unwrap().figures;
    let straight = scene(&with_route(""));
    for (route, code) in [
        ("POINT (1 2)", "route_not_line"),
        ("LINESTRING (1,5 2,5, 3 4)", "route_bad_point"),
        ("LINESTRING (9e6 1, 9e6 2)", "route_astray"),
    ] {
        let study = with_route(route);
        let outcome = run(&study);
        let found = outcome.diagnostics.iter().find(|it| it.code() == code);
        let found = found.expect(code);
        assert_eq!(found.severity, Severity::Warning);
        assert_eq!(found.place.row, Some(2));
        assert_eq!(found.place.column.as_deref(), Some("route"));
        assert_eq!(outcome.report.unwrap().figures, figures);
        assert_eq!(scene(&study), straight);
    }
}

#[test]
fn routes_follow_a_split_a_new_name_and_a_deletion() {
    for route in [BEND, "LINESTRING (1000 0, 1000 1000, 3000 1000)"] {
        let mut study = with_route(route);
        let mut editor = Editor::new(&mut study, Lang::En, Target::Trial);
        editor.split("b").unwrap();
        editor.rename_section("b", "bent").unwrap();
        assert_eq!(
            rows(&study, "routes"),
            ["bent|LINESTRING (1000 0, 1000 1000, 1500 1000)"]
        );
        assert!(rows(&study, "coordinates")[4].ends_with("|1500|1000"));
        let mut editor = Editor::new(&mut study, Lang::En, Target::Trial);
        editor.delete("bent").unwrap();
        assert_eq!(rows(&study, "routes"), [""; 0]);
    }
}

#[test]
fn routes_take_no_other_tables_file() {
    let tables = |files: &[Source]| {
        let study = import(&FEEDER, files).study;
        Vec::from_iter(study.tables.iter().map(|table| table.name.clone()))
    };
    let sections = || Source::new("sections.csv", SECTIONS);
    assert_eq!(tables(&[Source::new("routes.csv", SECTIONS)]), ["sections"]);
    let names = Source::new("data.csv", "name\na\nb\n");
    assert!(!tables(&[sections(), names]).contains(&"routes".into()));
    let shapes = Source::new("data.csv", format!("WKT,id\n\"{BEND}\",b\n"));
    assert_eq!(tables(&[sections(), shapes]), ["sections", "routes"]);
}

#[test]
fn the_colours_by_faults_say_whether_they_are_for_a_section_or_a_kilometre() {
    let study = with_route(BEND);
    let by_section = svg(&study, Shading::Faults);
    assert!(by_section.contains("on the whole section") && by_section.contains("≤ 0.229"));
    assert!(by_section.contains(r##"L646.0 100.0" fill="none" stroke="#C2255C""##));
    let by_km = svg(&study, Shading::FaultsPerKm);
    assert!(by_km.contains("0.0764, the same throughout") && !by_km.contains("#C2255C"));
}
