//! GeoJSON (RFC 7946), with the `crs` member of its first version. The file is never held as a
//! tree: each feature stays a slice of the text until it is read, and numbers keep their digits.

use std::borrow::Cow;
use std::fmt;

use gridrel_core::msg;
use gridrel_core::text::Msg;
use serde::de::{IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::MAX_DEPTH;
use super::collector::{Collector, Shapes};
use crate::error::ReadError;
use crate::gis::layer::Position;
use crate::gis::projection::{Crs, from_name};

const GEOMETRIES: [&str; 7] = [
    "Point",
    "MultiPoint",
    "LineString",
    "MultiLineString",
    "Polygon",
    "MultiPolygon",
    "GeometryCollection",
];

/// `start` is the start of a file without its spaces. The GeoJSON inside a pandapower file has its
/// quotation marks escaped, and so does not count.
pub fn starts_like(start: &str) -> bool {
    let has_type = |kind: &&str| start.contains(&format!(r#""type":"{kind}""#));
    start.starts_with('{')
        && !start.contains("pandapowerNet")
        && (start.contains(r#""features":[{"#)
            || start.starts_with(r#"{"coordinates":["#)
            || ["Feature", "FeatureCollection"].iter().any(has_type)
            || GEOMETRIES.iter().any(has_type))
}

/// A collection, a feature or a geometry.
#[derive(Deserialize)]
struct Object<'a> {
    #[serde(rename = "type")]
    kind: Option<String>,
    #[serde(borrow)]
    features: Option<Vec<&'a RawValue>>,
    properties: Option<Properties<'a>>,
    id: Option<&'a RawValue>,
    geometry: Option<Box<Object<'a>>>,
    geometries: Option<Vec<Object<'a>>>,
    coordinates: Option<&'a RawValue>,
    name: Option<&'a RawValue>,
    crs: Option<Box<Object<'a>>>,
    gridrel: Option<&'a RawValue>,
}

pub fn read(text: &str, collector: &mut Collector) -> Result<(), ReadError> {
    let file = collector.label.clone();
    let too_deep = || msg!("gis-too-deep", file = file.clone(), most = MAX_DEPTH);
    let text = standard(text).ok_or_else(too_deep)?;
    let mut root: Object =
        serde_json::from_str(&text).map_err(|error| fault(&error, file.clone()))?;
    collector.crs = Some(root.crs.as_deref().map_or(Crs::WGS84, crs));
    if let Some(stamp) = root.gridrel {
        collector.read_stamp(stamp.get())?;
    }
    if collector.name.is_empty() {
        collector.name = root.name.map(cell).unwrap_or_default();
    }
    match (root.kind.as_deref(), root.features.take()) {
        (Some("FeatureCollection"), features) => {
            for (index, feature) in features.iter().flatten().enumerate() {
                let number = (index + 1).to_string();
                let bad = |_| msg!("geojson-bad-feature", file = file.clone(), number = number);
                add(serde_json::from_str(feature.get()).map_err(bad)?, collector)?;
            }
            Ok(())
        }
        (Some(kind), _) if kind == "Feature" || GEOMETRIES.contains(&kind) => add(root, collector),
        _ => Err(msg!("geojson-other", file = file).into()),
    }
}

fn fault(error: &serde_json::Error, file: Msg) -> Msg {
    if error.is_eof() {
        msg!("gis-cut-short", file = file)
    } else if error.is_data() {
        msg!("geojson-other", file = file)
    } else {
        let line = error.line().to_string();
        msg!("gis-bad-syntax", file = file, line = line)
    }
}

/// With `null` for the `NaN` and `Infinity` that Python and GDAL write. `None` if it nests too deep.
fn standard(text: &str) -> Option<Cow<'_, str>> {
    let bytes = text.as_bytes();
    let mut mended = String::new();
    let mut copied = 0;
    let mut depth = 0;
    let mut is_in_string = false;
    let mut at = 0;
    while at < bytes.len() {
        match bytes[at] {
            b'"' => is_in_string = !is_in_string,
            b'\\' if is_in_string => at += 1,
            _ if is_in_string => {}
            b'[' | b'{' if depth == MAX_DEPTH => return None,
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'N' | b'I' | b'-' => {
                let words = ["NaN", "Infinity", "-Infinity"];
                if let Some(word) = words.iter().find(|word| text[at..].starts_with(**word)) {
                    mended.extend([&text[copied..at], "null"]);
                    copied = at + word.len();
                    at = copied - 1;
                }
            }
            _ => {}
        }
        at += 1;
    }
    Some(match copied {
        0 => text.into(),
        _ => (mended + &text[copied..]).into(),
    })
}

fn crs(member: &Object) -> Crs {
    let mut properties = member.properties.iter().flat_map(|it| &it.0);
    let name = properties.find(|(key, _)| matches!(key.as_ref(), "name" | "code" | "href"));
    name.map_or(Crs::WGS84, |(_, name)| from_name(name))
}

fn add(mut feature: Object, collector: &mut Collector) -> Result<(), ReadError> {
    let mut cells = feature.properties.take().map_or(Vec::new(), |it| it.0);
    // In OpenStreetMap, `layer` is a number that says what passes over what.
    let names_layer = |(key, value): &(Cow<str>, String)| {
        key.eq_ignore_ascii_case("layer") && value.contains(char::is_alphabetic)
    };
    let layer = cells.iter().position(names_layer);
    let layer = layer.map(|place| cells.remove(place).1);
    if let Some(id) = feature.id
        && collector.stamp.is_none()
        && !cells.iter().any(|(key, _)| key.eq_ignore_ascii_case("id"))
    {
        cells.push(("id".into(), cell(id)));
    }
    let mut shapes = Shapes::default();
    let geometry = feature.geometry.as_deref().unwrap_or(&feature);
    shapes.is_damaged = gather(geometry, &mut shapes).is_none();
    collector.add(layer.as_deref(), cells, shapes)
}

/// `None` if the geometry is not what its type says.
fn gather(geometry: &Object, shapes: &mut Shapes) -> Option<()> {
    for member in geometry.geometries.iter().flatten() {
        gather(member, shapes)?;
    }
    let is_filled = |text: &&str| text.contains(char::is_alphanumeric);
    let Some(text) = geometry.coordinates.map(RawValue::get).filter(is_filled) else {
        return Some(());
    };
    let positions = |points: Vec<Point>| points.into_iter().map(|it| it.0).collect::<Vec<_>>();
    match geometry.kind.as_deref()? {
        "Point" => shapes.points.push(parsed::<Point>(text)?.0),
        "MultiPoint" => shapes.points.extend(positions(parsed(text)?)),
        "LineString" => shapes.lines.push(positions(parsed(text)?)),
        "MultiLineString" => {
            let lines: Vec<Vec<Point>> = parsed(text)?;
            shapes.lines.extend(lines.into_iter().map(positions));
        }
        "Polygon" | "MultiPolygon" => shapes.has_area = true,
        _ => return None,
    }
    Some(())
}

fn parsed<'a, T: Deserialize<'a>>(text: &'a str) -> Option<T> {
    serde_json::from_str(text).ok()
}

/// A column of whole numbers with a gap in it is often written as 22.0, which is still the id 22.
fn cell(value: &RawValue) -> String {
    match value.get() {
        "null" => String::new(),
        text if text.starts_with('"') => parsed(text).unwrap_or_else(|| text.into()),
        text => text.strip_suffix(".0").unwrap_or(text).into(),
    }
}

/// In the file's order.
struct Properties<'a>(Vec<(Cow<'a, str>, String)>);

#[derive(Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

impl<'de: 'a, 'a> Deserialize<'de> for Properties<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Properties(Vec::new()))
    }
}

impl<'de: 'a, 'a> Visitor<'de> for Properties<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("properties")
    }

    fn visit_map<M: MapAccess<'de>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some((Key(key), value)) = map.next_entry::<Key, &RawValue>()? {
            self.0.push((key, cell(value)));
        }
        Ok(self)
    }

    /// PHP writes an empty object as `[]`.
    fn visit_seq<S: SeqAccess<'de>>(self, _: S) -> Result<Self, S::Error> {
        Ok(self)
    }
}

/// Without its height and its measure.
struct Point(Position);

impl<'de> Deserialize<'de> for Point {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Point([f64::NAN; 2]))
    }
}

impl<'de> Visitor<'de> for Point {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a position")
    }

    fn visit_seq<S: SeqAccess<'de>>(mut self, mut numbers: S) -> Result<Self, S::Error> {
        for slot in &mut self.0 {
            // Some scripts write the numbers in quotation marks.
            let text = numbers.next_element()?.map_or("", RawValue::get);
            *slot = text.trim_matches('"').parse().unwrap_or(f64::NAN);
        }
        while numbers.next_element::<IgnoredAny>()?.is_some() {}
        Ok(self)
    }
}
