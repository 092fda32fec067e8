//! Results and plans as GeoJSON and KML.

use gridrel_study::export::gis::{self, GisFile, GisFormat};
use gridrel_study::table::Row;
use gridrel_study::text::{Lang, Msg};
use gridrel_study::{Study, analyses, run};
use serde_json::{Value, json};

use crate::common::{assert_close, report, study};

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
