//! GeoJSON, a feature to a line, with each one's layer in its property `layer`.

use gridrel_core::report::Cell;
use serde_json::{Value, json};

use super::feature::{Feature, with_properties};

pub fn write(features: &[Feature], stamp: &Value, title: &str) -> String {
    let features: Vec<String> = with_properties(features)
        .map(|(feature, properties)| text_of(feature, &properties))
        .collect();
    format!(
        "{{\"type\":\"FeatureCollection\",\"name\":{},\n\"gridrel\":{stamp},\n\
         \"features\":[\n{}\n]}}\n",
        json!(title),
        features.join(",\n")
    )
}

fn text_of(feature: &Feature, properties: &[(&str, Cell)]) -> String {
    let geometry = match &feature.route[..] {
        [] => "null".into(),
        [point] => format!(r#"{{"type":"Point","coordinates":{}}}"#, json!(point)),
        line => format!(r#"{{"type":"LineString","coordinates":{}}}"#, json!(line)),
    };
    let properties: String = (properties.iter())
        .map(|(key, cell)| format!(r#","{key}":{}"#, json!(cell)))
        .collect();
    format!(
        r#"{{"type":"Feature","properties":{{"layer":"{}"{properties}}},"geometry":{geometry}}}"#,
        feature.layer.key()
    )
}
