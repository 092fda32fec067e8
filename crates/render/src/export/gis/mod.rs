//! A feeder with its results, or a plan, as GeoJSON or KML.
//!
//! The file reads back as the same study. Its layers `lines`, `loads` and `ties` are the study's
//! tables, row for row; the other tables and the settings go beside them as JSON, under the name
//! `gridrel`. Results have keys that start with `result_`, and a feature that only shows something,
//! such as a device or a plan's work, is marked `result_only`. The reader passes over both.

mod feature;
mod geojson;
mod inputs;
mod kml;
mod results;

use gridrel_core::map::{CoordinateUnit, Geography};
use gridrel_core::report::Report;
use gridrel_core::spec::Analysis;
use gridrel_core::text::{Lang, Msg};
use gridrel_core::{Study, msg};
use serde::{Deserialize, Serialize};

use self::feature::{LayerKind, Network};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum GisFormat {
    GeoJson,
    Kml,
}

impl GisFormat {
    /// Without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::GeoJson => "geojson",
            Self::Kml => "kml",
        }
    }

    pub fn media_type(self) -> &'static str {
        match self {
            Self::GeoJson => "application/geo+json",
            Self::Kml => "application/vnd.google-earth.kml+xml",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GisFile {
    pub text: String,
    /// What to tell the user with it.
    pub warnings: Vec<Msg>,
}

/// `report` is the study's own, with its drawing.
pub fn write(
    analysis: &Analysis,
    study: &Study,
    report: &Report,
    format: GisFormat,
    lang: Lang,
) -> Result<GisFile, Msg> {
    let drawing = report.drawing.as_ref();
    let drawing = drawing.ok_or_else(|| msg!("gis-export-no-network"))?;
    let geography = Geography::of(analysis, study, drawing);
    let geography = geography.ok_or_else(|| msg!("gis-export-no-coordinates"))?;
    let is_in_degrees = geography.unit == Some(CoordinateUnit::Degrees);
    let routes = geography.sections.iter().chain(&geography.ties).flatten();
    let mut positions = routes.chain(geography.ends.iter().flatten().flatten());
    if is_in_degrees && positions.any(|[x, y]| x.abs() > 180.0 || y.abs() > 90.0) {
        return Err(msg!("gis-export-not-degrees"));
    }
    let mut warnings = Vec::new();
    match format {
        _ if is_in_degrees => {}
        GisFormat::GeoJson => warnings.push(msg!("gis-export-plane")),
        GisFormat::Kml => return Err(msg!("gis-export-kml-plane")),
    }
    let routes = drawing.sections.iter().zip(&geography.sections);
    let mut unplaced = routes.filter(|(_, route)| route.is_empty()).peekable();
    if unplaced.peek().is_some() {
        let names = Msg::names(unplaced.map(|(section, _)| &section.id));
        warnings.push(msg!("gis-export-unplaced", names = names));
    }
    let network = Network::new(analysis, study, report, drawing, &geography);
    let mut features = inputs::features(&network);
    features.extend(results::features(&network, &features));
    features.sort_by_key(|feature| feature.layer);
    let stamp = inputs::stamp(&network);
    let text = match format {
        GisFormat::GeoJson => geojson::write(&features, &stamp, &super::title(study, lang)),
        GisFormat::Kml => kml::write(&network, &features, &stamp, lang),
    };
    let is_work = |it: &&feature::Feature| it.layer == LayerKind::Works && it.route.is_empty();
    let works: Vec<_> = features.iter().filter(is_work).map(|it| it.name).collect();
    if !works.is_empty() {
        warnings.push(msg!("gis-export-unplaced-works", names = Msg::names(works)));
    }
    Ok(GisFile { text, warnings })
}
