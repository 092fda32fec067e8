//! Results and plans as GeoJSON and KML.

use gridrel_study::export::gis::{self, GisFile, GisFormat};
use gridrel_study::import::{Source, import};
use gridrel_study::table::{Row, Table};
use gridrel_study::text::{Lang, Msg};
use gridrel_study::{Study, analyses, run};
use serde_json::{Value, json};

use crate::common::{assert_close, in_repository, report, study};

const FORMATS: [GisFormat; 2] = [GisFormat::GeoJson, GisFormat::Kml];
const MARKUP: &str = "<img src=x>&]]>";

/// Synthetic. The second line is given against the flow, and the lengths in metres.
fn village(analysis: &str) -> Study {
    let sections = format!(
        "id;from;to;Length, m;customers;device\n\
         L1;S;A;1500,5;10;breaker\n{MARKUP};007;A;2000;30;\nL3;A;C;700;5;fuse\n"
    );
    let files = [
        ("sections.csv", sections.as_str()),
        ("ties.csv", "id,from,control\nT1,007,manual\n"),
        (
            "coordinates.csv",
            "node,x,y\nS,30,50\nA,30.02,50\n007,30.05,50\nC,30.02,50.006\n",
        ),
        (
            "routes.csv",
            "id,route\nL1,\"LINESTRING (30 50, 30.01 50.001, 30.02 50)\"\n",
        ),
        (
            "settings.csv",
            "key,value\nsources,S\ncoordinate_unit,degrees\n",
        ),
    ];
    study(analysis, &files)
}

fn written(study: &Study, format: GisFormat) -> Result<GisFile, Msg> {
    let analysis = analyses::find(&study.analysis).unwrap();
    gis::write(analysis, study, &report(run(study)), format, Lang::Uk)
}

fn features(study: &Study, layer: &str) -> Vec<Value> {
    let text = written(study, GisFormat::GeoJson).unwrap().text;
    let file: Value = serde_json::from_str(&text).unwrap();
    let all = file["features"].as_array().unwrap().iter();
    all.filter(|it| it["properties"]["layer"] == layer)
        .cloned()
        .collect()
}

#[test]
fn lines_carry_their_inputs_routes_and_results() {
    let study = village("feeder");
    let lines = features(&study, "lines");
    assert_close(lines[0]["properties"]["length_km"].as_f64(), 1.5005, 1e-12);
    let routes: Vec<_> = lines
        .iter()
        .map(|it| &it["geometry"]["coordinates"])
        .collect();
    assert_eq!(
        *routes[0],
        json!([[30.0, 50.0], [30.01, 50.001], [30.02, 50.0]])
    );
    assert_eq!(*routes[1], json!([[30.05, 50.0], [30.02, 50.0]]));
    assert_eq!(lines[1]["properties"]["from"], "007");
    let sum = |key: &str| -> f64 {
        let values = lines
            .iter()
            .map(|it| it["properties"][key].as_f64().unwrap());
        values.sum()
    };
    let saidi = report(run(&study)).figure("saidi_min");
    assert_close(saidi, sum("result_saidi_min"), 1e-12);
    assert_close(sum("result_saidi_share"), 1.0, 1e-12);
    assert_close(sum("result_faults_per_year"), 4.2005 * 0.0764, 1e-12);
    let counts = ["loads", "devices", "ties", "sources"].map(|it| features(&study, it).len());
    assert_eq!(counts, [3, 2, 1, 1]);
}

#[test]
fn a_plans_works_stand_where_they_are_to_be_built() {
    let mut study = village("placement");
    study.set("reclosers", "1");
    let works = features(&study, "works");
    let [work] = &works[..] else {
        panic!("{works:?}");
    };
    let told = ["kind", "cost", "year"].map(|key| work["properties"][key].clone());
    assert_eq!(told, [json!("recloser"), json!(500000), json!(1)]);
    assert_eq!(work["geometry"]["coordinates"], json!([30.02, 50.0]));
}

#[test]
fn names_stay_text_in_kml_and_it_links_to_nothing() {
    for analysis in ["feeder", "placement"] {
        let mut study = village(analysis);
        study.name = format!("{MARKUP}\u{1}");
        let text = written(&study, GisFormat::Kml).unwrap().text;
        for banned in ["<img", "]]>", "href", "\u{1}", "⟦"] {
            assert!(!text.contains(banned), "{banned} in {text}");
        }
        assert!(text.contains("<name>&lt;img src=x&gt;&amp;]]&gt;</name>"));
        assert!(text.contains("<description>&amp;lt;img src=x&amp;gt;"));
    }
}

#[test]
fn what_is_not_known_of_the_place_is_said() {
    let said = |study: &Study| {
        FORMATS.map(|format| match written(study, format) {
            Ok(file) => file.warnings.iter().map(Msg::key).collect(),
            Err(why) => format!("refused: {}", why.key()),
        })
    };
    let mut study = village("feeder");
    assert_eq!(said(&study), ["", ""]);
    let coordinates = |study: &mut Study, last: [&str; 3]| {
        study.table_mut("coordinates", || unreachable!()).rows[3] = Row::new(last);
    };
    coordinates(&mut study, ["", "", ""]);
    assert_eq!(said(&study), ["gis-export-unplaced"; 2]);
    coordinates(&mut study, ["C", "300", "50"]);
    assert_eq!(said(&study), ["refused: gis-export-not-degrees"; 2]);
    study.set("coordinate_unit", "m");
    assert_eq!(
        said(&study),
        ["gis-export-plane", "refused: gis-export-kml-plane"]
    );
    study.remove_table("coordinates");
    assert_eq!(said(&study), ["refused: gis-export-no-coordinates"; 2]);
}

/// With made-up coordinates, which have nothing to do with its lengths.
fn placed_example(analysis: &str, name: &str) -> Study {
    let folder = in_repository(&format!("examples/{analysis}/{name}"));
    let source = |entry: std::io::Result<std::fs::DirEntry>| {
        let path = entry.unwrap().path();
        Source::new(&path.to_string_lossy(), std::fs::read(&path).unwrap())
    };
    let sources: Vec<Source> = folder.read_dir().unwrap().map(source).collect();
    let mut study = import(analyses::find(analysis).unwrap(), &sources).study;
    let drawing = report(run(&study)).drawing.unwrap();
    let ends = drawing
        .sections
        .iter()
        .flat_map(|it| it.source.iter().chain([&it.node]));
    let nodes: std::collections::BTreeSet<_> = ends.collect();
    let mut random = fastrand::Rng::with_seed(7);
    let mut near = |degrees: f64| (degrees + random.f64() / 10.0).to_string();
    let mut table = Table::new("coordinates", ["node", "x", "y"]);
    let row = |node: &String| Row::new([node.clone(), near(30.0), near(50.0)]);
    table.rows = nodes.into_iter().map(row).collect();
    study.put_table(table.into());
    study.set("coordinate_unit", "degrees");
    study
}

#[test]
fn the_examples_read_back_with_the_same_figures() {
    let feeders = ["district", "f11", "rbts2", "rbts2_limits", "rural"];
    let mut studies = Vec::from(feeders.map(|name| placed_example("feeder", name)));
    studies.extend([village("feeder"), village("placement")]);
    let mut studies: Vec<_> = studies.into_iter().map(|it| (it, FORMATS)).collect();
    let mut in_feet = village("feeder");
    in_feet.set("coordinate_unit", "ft");
    in_feet.set("simulate_years", "200");
    studies.push((in_feet, [GisFormat::GeoJson; 2]));
    for (index, (study, formats)) in studies.iter().enumerate() {
        let before = report(run(study));
        for format in formats {
            let text = written(study, *format).unwrap().text;
            let file = Source::new(&format!("map.{}", format.extension()), text);
            let back = import(analyses::find(&study.analysis).unwrap(), &[file]);
            // The made-up coordinates do differ from the lengths.
            let said = back.diagnostics.iter();
            let said = said.filter(|it| it.code() != "gis_length_differs");
            let warnings: Vec<_> = said.filter(|it| it.severity.key() != "note").collect();
            assert!(warnings.is_empty(), "study {index}: {warnings:?}");
            let after = report(run(&back.study));
            assert_eq!(after.figures, before.figures, "study {index}, {format:?}");
            assert_eq!(after.tables, before.tables, "study {index}, {format:?}");
            let unit = |study: &Study| study.setting("coordinate_unit").map(String::from);
            assert_eq!(unit(&back.study), unit(study));
        }
    }
}
