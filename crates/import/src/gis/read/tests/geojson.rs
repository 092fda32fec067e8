use super::*;
use crate::source::File;

pub const MIXED: &str = r#"{"type": "FeatureCollection", "features": [
{"type": "Feature", "properties": {"id": "007", "a": 1.10, "b": 22.0, "c": NaN, "d": "NaN \" ["},
 "geometry": {"type": "MultiLineString", "coordinates": [[[30, 50, 9], [30.1, 50, 9]]]}},
{"type": "Feature", "id": 5, "properties": null,
 "geometry": {"type": "GeometryCollection", "geometries": [
    {"type": "Point", "coordinates": [30, 50]},
    {"type": "LineString", "coordinates": [[30.1, 50], ["30.2", "50"]]}]}},
{"type": "Feature", "properties": {"kw": 12345678901234567890},
 "geometry": {"type": "Point", "coordinates": [30.2, 50]}},
{"type": "Feature", "properties": {"layer": "sources"},
 "geometry": {"type": "MultiPoint", "coordinates": [[30, 50]]}}]}"#;

fn feature(properties: &str, kind: &str, coordinates: &str) -> String {
    format!(
        r#"{{"type":"Feature","properties":{{{properties}}},
        "geometry":{{"type":"{kind}","coordinates":{coordinates}}}}}"#
    )
}

fn line(coordinates: &str) -> String {
    feature("", "LineString", coordinates)
}

fn collection(features: &[String]) -> String {
    let features = features.join(",");
    format!(r#"{{"type":"FeatureCollection","features":[{features}]}}"#)
}

#[test]
fn a_mixed_file_splits_into_layers_and_its_cells_keep_their_text() {
    let Read { layers, said } = read("net.json", &format!("\u{feff}{MIXED}"));
    assert_eq!(said, [""; 0]);
    let parts: Vec<_> = layers
        .iter()
        .map(|it| it.part.as_deref().unwrap())
        .collect();
    assert_eq!(parts, ["net (lines)", "net (points)", "sources"]);
    assert_eq!(layers[0].headers, ["id", "a", "b", "c", "d"]);
    let [first, second] = &layers[0].features[..] else {
        panic!("{layers:?}");
    };
    assert_eq!(first.cells, ["007", "1.10", "22", "", "NaN \" ["]);
    assert_eq!(second.cells, ["5", "", "", "", ""]);
    assert_eq!(positions(&second.geometry), [[30.1, 50.0], [30.2, 50.0]]);
    assert_eq!(layers[1].features[0].cells, ["12345678901234567890"]);
}

#[test]
fn other_json_is_not_taken_for_geojson() {
    let accepts =
        |text: &str| crate::gis::read::accepts(&File::whole(0, &Source::new("a.json", text)));
    assert!(accepts(
        r#"{ "coordinates": [[1, 2], [3, 4]], "type": "LineString" }"#
    ));
    assert!(accepts(&line("[[1,2],[3,4]]")));
    assert!(!accepts(
        r#"{"format": 1, "tables": [{"name": "coordinates"}]}"#
    ));
    assert!(!accepts(
        r#"{"_class": "DataFrame", "_object": "{\"type\":\"Point\"}"}"#
    ));
}

#[test]
fn web_mercator_is_undone_and_its_metres_are_not_kept() {
    let text = r#"{"type": "LineString", "coordinates": [[3397849, 6524593], [3398849, 6524593]],
        "crs": {"type": "name", "properties": {"name": "EPSG:3857"}}}"#;
    let Read { layers, said } = read("a.geojson", text);
    let Geometry::Lines(lines) = &layers[0].features[0].geometry else {
        panic!("{layers:?}");
    };
    assert_eq!((said.len(), layers[0].frame), (0, Frame::Degrees));
    assert_eq!(lines[0].projected_metres, None);
    assert!((lines[0].positions[0][1] - 50.4501).abs() < 1e-5);
}

#[test]
fn each_fault_is_named() {
    let good = || line("[[30,50],[30.1,50]]");
    let beside_good = |other: String| collection(&[good(), other]);
    let area = feature("", "Polygon", "[[[0,0],[1,0],[0,1],[0,0]]]");
    let own_column = |it| feature(&format!(r#""c{it}":1"#), "Point", "[30,50]");
    let own_layer = |it| feature(&format!(r#""layer":"l{it}""#), "Point", "[30,50]");
    let many = |each: &dyn Fn(u32) -> String| collection(&Vec::from_iter((0..1001).map(each)));
    for (text, expected) in [
        (String::new(), "error gis-no-shapes"),
        (collection(&[]), "error gis-no-shapes"),
        (area.clone(), "error gis-polygons-only"),
        (beside_good(area), "note gis-polygons"),
        (beside_good(line("[]")), "warning gis-empty-geometry"),
        (
            beside_good(line("[[NaN,50],[30,50]]")),
            "warning gis-bad-geometry",
        ),
        (
            beside_good(line("[[1e999,50],[30,50]]")),
            "warning gis-bad-geometry",
        ),
        (
            beside_good(line("[[30,50],[30,500]]")),
            "error gis-out-of-range",
        ),
        (beside_good("7".into()), "error geojson-bad-feature"),
        (line("[[-37.6,145.2],[-37.7,145.2]]"), "warning gis-swapped"),
        (
            line("[[324182,5591607],[324282,5591607]]"),
            "warning gis-not-degrees",
        ),
        (
            feature("", "MultiPoint", "[[30,50],[31,50]]"),
            "warning gis-several-points",
        ),
        (line(&"[".repeat(100_000)), "error gis-too-deep"),
        (MIXED[..200].into(), "error gis-cut-short"),
        (MIXED.replace("null", "nil"), "error gis-bad-syntax"),
        (r#"{"type":"Topology"}"#.into(), "error geojson-other"),
        (many(&own_column), "error too-many-columns"),
        (many(&own_layer), "error gis-too-much"),
    ] {
        assert_eq!(read("a.geojson", &text).said, [expected]);
    }
}

#[test]
fn a_layer_that_meets_another_only_when_swapped_is_refused() {
    let said = |point| {
        let lines = one("lines.geojson", line("[[30,50],[30.1,50]]"));
        read_all(&[lines, one("loads.geojson", feature("", "Point", point))].concat()).said
    };
    assert_eq!(said("[50,30.1]"), ["error gis-swapped-layers"]);
    assert_eq!(said("[30.1,50]"), [""; 0]);
}

#[test]
fn a_length_column_shows_swapped_coordinates_and_never_accuses_true_ones() {
    use geographiclib_rs::{DirectGeodesic, Geodesic};
    let earth = Geodesic::wgs84();
    let said = |[east, north]: Position, allowance: f64, is_swapped: bool| {
        let line = |index: u32| {
            let metres = 100.0 + f64::from(index);
            let (y, x): (f64, f64) = earth.direct(north, east, 37.0 * f64::from(index), metres);
            let ends = [[east, north], [x, y]];
            let ends = ends.map(|[x, y]| if is_swapped { [y, x] } else { [x, y] });
            let length = format!(r#""len":{}"#, metres * allowance);
            feature(&length, "LineString", &format!("{ends:?}"))
        };
        read("a.geojson", &collection(&Vec::from_iter((0..12).map(line)))).said
    };
    assert_eq!(
        said([30.5, 50.4], 1.0, true),
        ["warning gis-swapped-lengths"]
    );
    for east in (-80..=80).step_by(20) {
        for north in (-60..=60).step_by(15) {
            for allowance in [0.97, 1.0, 1.03, 1.1] {
                let place = [east, north].map(f64::from);
                assert_eq!(said(place, allowance, false), [""; 0], "{place:?}");
            }
        }
    }
}
