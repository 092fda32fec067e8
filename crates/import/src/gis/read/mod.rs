//! From GeoJSON, Shapefile and KML files to layers.

use gridrel_core::diagnostic::Log;

use super::layer::Layers;
use crate::source::File;

/// Whether the file is meant to be a GIS file, or one of a Shapefile's companions, valid or not.
/// A KMZ has been unpacked by then, like any archive.
pub fn accepts(_file: &File) -> bool {
    false
}

/// Reads those of `files` that [`accepts`] takes. Whatever is wrong with them goes to `log`.
pub fn layers(_files: &[File], _log: &mut Log) -> Layers {
    Layers::default()
}
