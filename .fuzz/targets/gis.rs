//! Any GIS file is refused or calculated, and what is calculated can be written out again. The first
//! byte chooses the format, and the bytes `NEXT` start the next file of a Shapefile.
#![no_main]

use gridrel_study::analyses::feeder::FEEDER;
use gridrel_study::export::gis::{self, GisFormat};
use gridrel_study::import::{Source, import};
use gridrel_study::text::Lang;

const FORMATS: [&[&str]; 4] = [
    &["lines.geojson"],
    &["lines.kml"],
    &["lines.kmz"],
    &[
        "lines.shp",
        "lines.dbf",
        "lines.prj",
        "lines.shx",
        "lines.cpg",
    ],
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, mut rest)) = bytes.split_first() else {
        return;
    };
    let mut sources = Vec::new();
    for name in FORMATS[usize::from(choice) % FORMATS.len()] {
        let end = rest.windows(4).position(|mark| mark == b"NEXT");
        sources.push(Source::new(name, &rest[..end.unwrap_or(rest.len())]));
        let Some(end) = end else { break };
        rest = &rest[end + 4..];
    }
    let imported = import(&FEEDER, &sources);
    if !imported.is_refused()
        && let Some(report) = gridrel_study::run(&imported.study).report
    {
        for format in [GisFormat::GeoJson, GisFormat::Kml] {
            let _ = gis::write(&FEEDER, &imported.study, &report, format, Lang::En);
        }
    }
});
