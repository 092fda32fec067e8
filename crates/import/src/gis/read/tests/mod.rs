//! Small synthetic files, good and bad.

mod geojson;
mod kml;
mod shapefile;

use std::io::{Cursor, Write};

use gridrel_core::diagnostic::Log;
use gridrel_core::text::Lang;

use crate::gis::layer::{Frame, Geometry, Layer, Position};
use crate::{Source, archive};

type Files = Vec<(String, Vec<u8>)>;

struct Read {
    layers: Vec<Layer>,
    /// Such as `warning gis-swapped`.
    said: Vec<String>,
}

fn read_all(files: &Files) -> Read {
    let source = |(name, bytes): &(String, Vec<u8>)| Source::new(name, bytes.clone());
    let sources: Vec<Source> = files.iter().map(source).collect();
    let mut log = Log::default();
    let files = archive::unpacked(&sources, &mut log);
    let layers = super::layers(&files, &mut log).layers;
    let mut said = Vec::new();
    for diagnostic in log.finish() {
        for lang in Lang::ALL {
            assert!(!lang.text(&diagnostic.message).contains(Lang::MISSING));
        }
        said.push(format!(
            "{} {}",
            diagnostic.severity.key(),
            diagnostic.message.key()
        ));
    }
    Read { layers, said }
}

fn one(name: &str, bytes: impl Into<Vec<u8>>) -> Files {
    vec![(name.into(), bytes.into())]
}

fn read(name: &str, text: &str) -> Read {
    read_all(&one(name, text))
}

fn zipped(files: &Files) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        let options = zip::write::SimpleFileOptions::default();
        zip.start_file(name, options).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn positions(geometry: &Geometry) -> Vec<Position> {
    match geometry {
        Geometry::Lines(lines) => lines.iter().flat_map(|it| it.positions.clone()).collect(),
        Geometry::Point(point) => vec![*point],
        Geometry::Missing => Vec::new(),
    }
}

#[test]
fn a_file_damaged_at_random_gives_sound_layers_or_an_error() {
    let mut state = 7_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let samples = [
        one("a.geojson", geojson::MIXED),
        one("a.kml", kml::FOLDERS),
        shapefile::sample("lines"),
    ];
    let mut refused = 0;
    for round in 0..6000 {
        let mut files = samples[round % 3].clone();
        let file = below(files.len());
        let bytes = &mut files[file].1;
        for _ in 0..=below(3) {
            let at = below(bytes.len());
            match below(8) {
                0 => bytes.truncate(at + 1),
                1 => bytes.insert(at, bytes[below(bytes.len())]),
                2 | 3 => bytes[at] = [0, 0x7f, 0x80, 0xff][below(4)],
                _ => bytes[at] = bytes[below(bytes.len())],
            }
        }
        let read = read_all(&files);
        let is_refused = read.said.iter().any(|it| it.starts_with("error"));
        assert!(is_refused || !read.layers.is_empty(), "round {round}");
        refused += usize::from(is_refused);
        for layer in &read.layers {
            let is_in_degrees = layer.frame == Frame::Degrees;
            let [east, north] = if is_in_degrees {
                [180.0, 90.0]
            } else {
                [1e12; 2]
            };
            for feature in &layer.features {
                assert_eq!(feature.cells.len(), layer.headers.len());
                for [x, y] in positions(&feature.geometry) {
                    assert!(x.abs() <= east && y.abs() <= north, "round {round}");
                }
            }
        }
    }
    assert!((1000..5000).contains(&refused), "{refused}");
}
