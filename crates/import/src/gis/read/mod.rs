//! From GeoJSON, Shapefile and KML files to layers.
//!
//! Each format's reader hands its features to a [`Collector`], which sorts them into layers. Then
//! `placing` brings the layers to longitude and latitude, and `swapped` checks the order of the two.
//! Nothing that a file links to is ever opened.

mod collector;
mod dbf;
mod geojson;
mod group;
mod kml;
mod placing;
mod shp;
mod stamp;
mod swapped;
#[cfg(test)]
mod tests;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;

use self::collector::{Collector, Contents};
use super::layer::{Geometry, Layers};
use crate::decode::decode;
use crate::error::ReadError;
use crate::source::{File, base_name};

/// Real files nest less than ten deep.
const MAX_DEPTH: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    GeoJson,
    Kml,
    Kmz,
    Shp,
    /// One of the files that go with a `.shp`.
    Companion,
}

/// Whether the file is meant to be a GIS file, or one of a Shapefile's companions, valid or not.
pub fn accepts(file: &File) -> bool {
    format_of(file).is_some()
}

fn format_of(file: &File) -> Option<Format> {
    match extension(&file.name).as_str() {
        "geojson" => Some(Format::GeoJson),
        "kml" => Some(Format::Kml),
        "kmz" => Some(Format::Kmz),
        "shp" => Some(Format::Shp),
        "dbf" | "shx" | "prj" | "cpg" | "sbn" | "sbx" | "qix" | "qpj" | "qmd" => {
            Some(Format::Companion)
        }
        _ if file.name.to_lowercase().ends_with(".shp.xml") => Some(Format::Companion),
        _ => by_content(&file.bytes),
    }
}

fn by_content(bytes: &[u8]) -> Option<Format> {
    let marks = bytes.iter().take(4000).filter(|it| it.is_ascii_graphic());
    let start: String = marks.map(|&byte| char::from(byte)).collect();
    if geojson::starts_like(&start) {
        Some(Format::GeoJson)
    } else {
        (start.starts_with('<') && start.contains("<kml")).then_some(Format::Kml)
    }
}

/// In lower case.
fn extension(path: &str) -> String {
    let split = base_name(path).rsplit_once('.');
    split.map_or(String::new(), |(_, extension)| extension.to_lowercase())
}

/// Reads those of `files` that [`accepts`] takes. Whatever is wrong with them goes to `log`.
pub fn layers(files: &[File], log: &mut Log) -> Layers {
    let mut all = Contents::default();
    let mut is_refused = false;
    let mut unpacked_bytes = 0;
    for (index, file) in files.iter().enumerate() {
        let mut collector = Collector::new(index, file, all.cells);
        let read = match format_of(file) {
            Some(Format::GeoJson) => {
                text_of(file, log).and_then(|text| geojson::read(&text, &mut collector))
            }
            Some(Format::Kml) => {
                text_of(file, log).and_then(|text| kml::read(&text, &mut collector, log))
            }
            Some(Format::Kmz) => kml::read_zipped(file, &mut unpacked_bytes, &mut collector, log),
            Some(Format::Shp) => shp::read(file, files, &mut collector, log),
            Some(Format::Companion) | None => continue,
        };
        match read {
            Ok(()) => collector.finish(&mut all, log),
            Err(error) => {
                is_refused = true;
                log.error(Place::NOWHERE, error.message(file.label()));
            }
        }
    }
    leave_out_own_copies(&mut all, files, log);
    all.unused.extend(shp::orphans(files));
    let mut features = all.drafts.iter().flat_map(|draft| &draft.layer.features);
    let has_shape = features.any(|feature| feature.geometry != Geometry::Missing);
    if !has_shape {
        let shapeless = all.drafts.drain(..).map(|draft| draft.layer.label);
        (all.unused).extend(shapeless.map(|file| msg!("gis-no-shapes", file = file)));
    }
    for why in all.unused {
        if has_shape || is_refused {
            log.warn(Place::NOWHERE, why);
        } else {
            log.error(Place::NOWHERE, why);
        }
    }
    let layers = placing::place(all.drafts, log);
    swapped::check(&layers, log);
    Layers {
        layers,
        attachments: all.attachments,
    }
}

/// A file that gridrel wrote is a whole study. Read with the layers that it was made from, in whose
/// folder it may lie, it would double every load.
fn leave_out_own_copies(all: &mut Contents, files: &[File], log: &mut Log) {
    let mut own: Vec<usize> = all.attachments.iter().map(|it| it.file).collect();
    own.dedup();
    for index in own.into_iter().rev().filter(|&it| files[it].incidental) {
        let mut layers = all.drafts.iter().map(|draft| &draft.layer);
        if layers.any(|layer| layer.file != index && layer.has_lines()) {
            all.drafts.retain(|draft| draft.layer.file != index);
            all.attachments.retain(|it| it.file != index);
            let copy = msg!("gis-own-copy", file = files[index].label());
            log.warn(Place::NOWHERE, copy);
        }
    }
}

fn text_of(file: &File, log: &mut Log) -> Result<String, ReadError> {
    let decoded = decode(file).map_err(|error| match error {
        ReadError::NotText => msg!("gis-damaged", file = file.label()).into(),
        other => other,
    })?;
    if decoded.text.trim().is_empty() {
        return Err(msg!("gis-no-shapes", file = file.label()).into());
    }
    if decoded.guessed {
        note_guess(file, decoded.encoding, log);
    }
    Ok(decoded.text)
}

fn note_guess(file: &File, encoding: &str, log: &mut Log) {
    let guess = msg!("guessed-encoding", file = file.label(), encoding = encoding);
    log.note(Place::NOWHERE, guess);
}
