//! What a file that gridrel wrote carries besides its features: JSON, under the name `gridrel`.

use serde::Deserialize;

pub const NAME: &str = "gridrel";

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
