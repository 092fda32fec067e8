//! What the layers of a GIS were joined into, for the user to check on a map.
//!
//! Positions are east and north: longitude and latitude if [`MapPreview::is_in_degrees`], and else
//! in the files' own plane.

use serde::{Deserialize, Serialize};

use crate::Joining;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MapPreview {
    pub is_in_degrees: bool,
    pub lines: Vec<MapLine>,
    pub sources: Vec<MapPoint>,
    /// The points that are too far from any line, and were left out.
    pub unattached: Vec<MapPoint>,
    /// `None` if the lines have no node ids.
    pub by_ids: Option<Connectivity>,
    pub by_geometry: Connectivity,
    pub joined_by: Joining,
    /// No source is marked: see [`crate::Directions::add_source_at`].
    pub needs_source: bool,
    /// No layer or table gives loads: see [`crate::Directions::loads_at_ends`].
    pub lacks_loads: bool,
    /// The columns whose values [`crate::Directions::read_value_as`] can map.
    pub coded_columns: Vec<CodedColumn>,
}

/// What one way of joining gives, with the open devices open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Connectivity {
    pub pieces: usize,
    pub loops: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MapLine {
    pub points: Vec<[f64; 2]>,
    /// From 0, the longest piece first.
    pub piece: usize,
    /// A source is in its piece.
    pub is_fed: bool,
    /// It lies on a loop, or on a way from one source to another.
    pub is_in_loop: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MapPoint {
    pub name: String,
    pub at: [f64; 2],
}

/// A layer's column of device kinds, or of open and closed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CodedColumn {
    /// The `id` of the layer's [`crate::PartPreview`].
    pub part: String,
    pub header: String,
    /// `device` or `status`.
    pub key: String,
    /// What a value may be mapped to.
    pub choices: Vec<String>,
    pub values: Vec<CodedValue>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CodedValue {
    pub text: String,
    pub count: usize,
    /// One of the column's choices, or `None` if the value is not understood.
    pub meaning: Option<String>,
}
