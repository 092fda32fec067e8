//! The user's word on how the layers of a GIS become a network.

use serde::{Deserialize, Serialize};

use crate::Directions;

/// What [`Directions::take_as`] may take a layer for, besides [`crate::SKIP`].
pub const LAYER_ROLES: [&str; 5] = ["sections", "devices", "loads", "sources", "ties"];

/// How to tell which lines meet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Joining {
    /// By the node ids in their `from` and `to` columns.
    Ids,
    #[default]
    Geometry,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct MapDirections {
    pub values: Vec<ValueRule>,
    pub source_nodes: Vec<String>,
    source_positions: Vec<[Exact; 2]>,
    tolerance_m: Option<Exact>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct ValueRule {
    pub part: Option<String>,
    pub header: String,
    pub value: String,
    pub meaning: String,
}

/// A number that is equal only to the very same number, so that directions can be compared.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Exact(f64);

impl PartialEq for Exact {
    fn eq(&self, other: &Self) -> bool {
        self.0.to_bits() == other.0.to_bits()
    }
}

impl Eq for Exact {}

impl Directions {
    /// Reads `value` as `meaning` in the layers' columns with this header, or in one layer's.
    pub fn read_value_as(&mut self, part: Option<&str>, header: &str, value: &str, meaning: &str) {
        let rules = &mut self.map.values;
        rules.retain(|it| it.part.as_deref() != part || it.header != header || it.value != value);
        rules.push(ValueRule {
            part: part.map(String::from),
            header: header.into(),
            value: value.into(),
            meaning: meaning.into(),
        });
    }

    /// Makes the node with this id a source.
    pub fn add_source_node(&mut self, node: &str) {
        self.map.source_nodes.push(node.into());
    }

    /// Puts a source on the nearest line. The position is as in [`crate::MapPreview`].
    pub fn add_source_at(&mut self, position: [f64; 2]) {
        self.map.source_positions.push(position.map(Exact));
    }

    pub fn source_positions(&self) -> Vec<[f64; 2]> {
        let positions = self.map.source_positions.iter();
        positions.map(|[x, y]| [x.0, y.0]).collect()
    }

    /// Whether any of them has a meaning only for the layers of a GIS.
    pub fn is_about_map(&self) -> bool {
        self.joining.is_some() || self.loads_at_ends || self.map != MapDirections::default()
    }

    /// Takes back the sources that were added by node or by position.
    pub fn forget_sources(&mut self) {
        self.map.source_nodes.clear();
        self.map.source_positions.clear();
    }

    /// Sets the widest gap that is closed to join two pieces. `None` restores the default.
    pub fn set_tolerance_m(&mut self, metres: Option<f64>) {
        let metres = metres.filter(|metres| metres.is_finite() && *metres >= 0.0);
        self.map.tolerance_m = metres.map(Exact);
    }

    pub fn tolerance_m(&self) -> f64 {
        self.map.tolerance_m.map_or(25.0, |metres| metres.0)
    }
}
