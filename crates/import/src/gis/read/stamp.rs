//! What a file that gridrel wrote carries besides its features: JSON, under the name `gridrel`.

use gridrel_core::spreadsheet::RESULT_PREFIX;
use serde::Deserialize;

pub const NAME: &str = "gridrel";

const RESULTS: [&str; 8] = [
    "only",
    "control",
    "saidi_min",
    "saidi_share",
    "faults_per_year",
    "zone",
    "interruptions",
    "outage_h",
];

/// Results are known by their keys, which outlast a stay in the GIS, as the stamp does not.
pub fn is_result(key: &str) -> bool {
    let result = key.strip_prefix(RESULT_PREFIX);
    result.is_some_and(|result| RESULTS.contains(&result))
}

/// Whether a property marks its feature as one that repeats an input or shows a result.
pub fn is_only_shown(key: &str, cell: &str) -> bool {
    key.strip_prefix(RESULT_PREFIX) == Some("only") && matches!(cell, "true" | "yes" | "1")
}

#[derive(Deserialize)]
pub struct Stamp {
    /// Only where the positions are not in degrees.
    pub plane: Option<Plane>,
    #[serde(default)]
    pub tables: Vec<Table>,
}

#[derive(Deserialize)]
pub struct Plane {
    pub metres_per_unit: Option<f64>,
}

#[derive(Deserialize)]
pub struct Table {
    pub name: String,
    pub headers: Vec<String>,
    pub rows: Vec<Vec<String>>,
}
