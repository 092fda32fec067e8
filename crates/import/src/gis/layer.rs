//! What every GIS format is read into: layers of features, each with its cells and its shape.

use gridrel_core::text::Msg;

use crate::directions::PartName;
use crate::source::File;

/// East, then north: longitude and latitude, or x and y. Both are finite.
pub type Position = [f64; 2];

/// What a layer's positions are measured in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Frame {
    /// Longitude and latitude, within their ranges. A known projection has already been undone.
    Degrees,
    /// A plane whose place on the Earth is unknown.
    Plane { metres_per_unit: Option<f64> },
}

/// Features of one kind of shape. A file or folder that mixes lines and points gives two layers,
/// and a layer with no usable feature is left out, with a message.
#[derive(Clone, Debug)]
pub struct Layer {
    /// The file's name without its extension, a KML folder's name, or a `layer` property.
    pub name: String,
    /// The file's place among those given to [`super::read::layers`]. Of a Shapefile, its `.shp`.
    pub file: usize,
    /// Tells the layer from others of its file. `None` where the file has no other.
    pub part: Option<String>,
    /// For messages: the file, and the layer if the file has several.
    pub label: Msg,
    pub headers: Vec<String>,
    pub features: Vec<Feature>,
    pub frame: Frame,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Feature {
    /// Its place in the file, from 1.
    pub number: u32,
    /// One for each header, as the file spells it.
    pub cells: Vec<String>,
    pub geometry: Geometry,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Geometry {
    /// One line, or the several parts of one.
    Lines(Vec<Line>),
    /// Of several points in one feature, the first.
    Point(Position),
    /// The feature has cells but no usable shape, and the reader has said so. Node ids may still
    /// place it.
    Missing,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    /// At least two, which may coincide.
    pub positions: Vec<Position>,
    /// The length in the file's own projection, where that has been undone. `None` where the
    /// length is to be measured from `positions`, as for Mercator, whose metres are not those on
    /// the ground.
    pub projected_metres: Option<f64>,
}

/// All that the GIS files among those given hold.
#[derive(Clone, Debug, Default)]
pub struct Layers {
    pub layers: Vec<Layer>,
    /// What a file that gridrel wrote carries besides its features.
    pub attachments: Vec<Attachment>,
}

/// A table without shapes, such as `settings`, under our own names.
#[derive(Clone, Debug, PartialEq)]
pub struct Attachment {
    /// As [`Layer::file`].
    pub file: usize,
    pub name: String,
    pub headers: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Layer {
    /// What directions call it by. `file` is its own.
    pub(crate) fn part_name(&self, file: &File) -> PartName {
        PartName::new(file, Some(self.part.as_ref().unwrap_or(&self.name)))
    }

    /// Otherwise its features are points, or have no shape.
    pub fn has_lines(&self) -> bool {
        let is_line = |feature: &Feature| matches!(feature.geometry, Geometry::Lines(_));
        self.features.iter().any(is_line)
    }
}
