//! KML and KMZ: each folder is a layer, and each placemark a feature. Entities that a file declares
//! are not expanded, and nothing that it links to is fetched.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::collector::{Collector, Shapes};
use super::{MAX_DEPTH, extension, stamp, text_of};
use crate::error::ReadError;
use crate::gis::layer::Position;
use crate::gis::projection::Crs;
use crate::source::{File, is_hidden};
use crate::{LAYER_ROLES, MAX_BYTES, archive, too_large};

/// `unpacked_bytes` counts for all the KMZ files together, since an archive may hold many.
pub fn read_zipped(
    file: &File,
    unpacked_bytes: &mut usize,
    collector: &mut Collector,
    log: &mut Log,
) -> Result<(), ReadError> {
    if *unpacked_bytes > MAX_BYTES {
        return Err(too_large(file.label()).into());
    }
    let mut documents = Vec::new();
    archive::each_member(file, |name, member| {
        let mut bytes = Vec::new();
        let length = member.read_to_end(&mut bytes)?;
        *unpacked_bytes += length;
        if extension(name) == "kml" && !is_hidden(name) {
            documents.push(bytes);
        }
        Ok(length as u64)
    })?;
    for bytes in documents {
        let document = File {
            part: file.part.clone(),
            name: file.name.clone(),
            bytes: bytes.into(),
            ..*file
        };
        read(&text_of(&document, log)?, collector, log)?;
    }
    Ok(())
}

pub fn read(text: &str, collector: &mut Collector, log: &mut Log) -> Result<(), ReadError> {
    let file = collector.label.clone();
    collector.crs = Some(Crs::WGS84);
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let mut walk = Walk::default();
    loop {
        let event = reader.read_event().map_err(|_| {
            if reader.buffer_position() as usize >= text.len() && !text.trim_end().ends_with('>') {
                return msg!("gis-cut-short", file = file.clone());
            }
            let before = text.bytes().take(reader.error_position() as usize);
            let line = 1 + before.filter(|&byte| byte == b'\n').count();
            msg!(
                "gis-bad-syntax",
                file = file.clone(),
                line = line.to_string()
            )
        })?;
        match event {
            Event::Start(_) if walk.path.len() == MAX_DEPTH => {
                return Err(msg!("gis-too-deep", file = file, most = MAX_DEPTH).into());
            }
            Event::Start(tag) => walk.open(&tag),
            Event::End(_) => walk.close(collector)?,
            Event::Text(text) => walk.text += &text.xml10_content(),
            Event::CData(text) => walk.text += &text.xml10_content(),
            Event::GeneralRef(name) => {
                walk.text += &unescaped(&format!("&{};", name.xml10_content()));
            }
            Event::Eof if walk.path.is_empty() => break,
            Event::Eof => return Err(msg!("gis-cut-short", file = file).into()),
            _ => {}
        }
    }
    if walk.has_network_link {
        log.warn(Place::NOWHERE, msg!("kml-network-link", file = file));
    } else if walk.has_link {
        log.note(Place::NOWHERE, msg!("kml-links", file = file));
    }
    Ok(())
}

/// An entity that XML itself does not define stays as it is written.
fn unescaped(text: &str) -> String {
    unescape(text).map_or_else(|_| text.into(), Into::into)
}

#[derive(Default)]
struct Walk {
    /// The open elements, without their prefixes.
    path: Vec<String>,
    /// The names of the open folders and documents.
    folders: Vec<String>,
    /// The text since the last tag.
    text: String,
    /// The name of the open `Data` or `SimpleData`.
    field: String,
    placemark: Option<Placemark>,
    has_network_link: bool,
    has_link: bool,
}

#[derive(Default)]
struct Placemark {
    name: String,
    description: String,
    cells: Vec<(String, String)>,
    shapes: Shapes,
}

impl Walk {
    fn open(&mut self, tag: &BytesStart) {
        let name = tag.local_name();
        let name: &str = name.as_ref();
        match name {
            "Folder" | "Document" => self.folders.push(String::new()),
            "Placemark" => self.placemark = Some(Placemark::default()),
            "Data" | "SimpleData" => {
                let mut attributes = tag.attributes();
                let mut attributes = attributes.with_checks(false).map_while(Result::ok);
                let name = attributes.find(|it| it.key.local_name().as_ref() == "name");
                self.field = name.map_or(String::new(), |name| unescaped(&name.value));
            }
            "NetworkLink" => self.has_network_link = true,
            "href" => self.has_link = true,
            _ => {}
        }
        if let Some(placemark) = &mut self.placemark {
            match name {
                "Track" => placemark.shapes.lines.push(Vec::new()),
                "Polygon" | "LinearRing" => placemark.shapes.has_area = true,
                _ => {}
            }
        }
        self.path.push(name.into());
        self.text.clear();
    }

    fn close(&mut self, collector: &mut Collector) -> Result<(), ReadError> {
        let name = self.path.pop().unwrap_or_default();
        let parent = self.path.last().map_or("", String::as_str);
        let text = std::mem::take(&mut self.text);
        let text = text.trim();
        match (parent, name.as_str(), &mut self.placemark) {
            (_, "Folder" | "Document", _) => drop(self.folders.pop()),
            // The outermost document is the file itself.
            ("Document", "name", _) if self.folders.len() == 1 => {}
            ("Folder" | "Document", "name", _) => {
                if let Some(folder) = self.folders.last_mut() {
                    *folder = text.into();
                }
            }
            ("Data", "value", None) if self.field == stamp::NAME => collector.read_stamp(text)?,
            (_, "Placemark", _) => {
                if let Some(mut placemark) = self.placemark.take() {
                    if collector.stamp.is_none() {
                        placemark.add_labels_to_cells();
                    }
                    collector.add(self.layer(), placemark.cells, placemark.shapes)?;
                }
            }
            ("Data", "value", Some(placemark)) | (_, "SimpleData", Some(placemark)) => {
                let field = std::mem::take(&mut self.field);
                placemark.cells.push((field, text.into()));
            }
            (_, _, Some(placemark)) => placemark.take(parent, &name, text),
            _ => {}
        }
        Ok(())
    }

    /// The innermost folder, unless one round it says what all its placemarks are.
    fn layer(&self) -> Option<&str> {
        let mut named = self.folders.iter().rev().filter(|name| !name.is_empty());
        let is_role = |name: &&String| LAYER_ROLES.iter().any(|it| it.eq_ignore_ascii_case(name));
        let folder = named.clone().find(is_role).or(named.next());
        folder.map(String::as_str)
    }
}

impl Placemark {
    fn take(&mut self, parent: &str, element: &str, text: &str) {
        let shapes = &mut self.shapes;
        match (parent, element) {
            ("Placemark", "name") => self.name = text.into(),
            ("Placemark", "description") => self.description = text.into(),
            ("Point", "coordinates") => shapes.points.extend(positions(text)),
            ("LineString", "coordinates") => shapes.lines.push(positions(text)),
            ("Track", "coord") => {
                if let Some(track) = shapes.lines.last_mut() {
                    track.push(position(text.split_whitespace()));
                }
            }
            _ => {}
        }
    }

    fn add_labels_to_cells(&mut self) {
        if self.cells.is_empty() {
            self.cells = table_in(&self.description);
        }
        if self.cells.is_empty() && !self.description.is_empty() {
            let description = std::mem::take(&mut self.description);
            self.cells.push(("description".into(), description));
        }
        let is_name = |key: &str| key.eq_ignore_ascii_case("name");
        if !self.name.is_empty() && !self.cells.iter().any(|(key, _)| is_name(key)) {
            let name = std::mem::take(&mut self.name);
            self.cells.insert(0, ("name".into(), name));
        }
    }
}

/// Positions stand between spaces and their numbers between commas, but some programs put spaces
/// beside the commas too.
fn positions(text: &str) -> Vec<Position> {
    let tight = text.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    let tuples = tight.split_whitespace();
    tuples.map(|tuple| position(tuple.split(','))).collect()
}

/// NaN unless there are two numbers, or three. More are decimal commas, or lost spaces.
fn position<'a>(mut numbers: impl Iterator<Item = &'a str>) -> Position {
    let mut next = || numbers.next().and_then(|it| it.parse().ok());
    let position = [next(), next()].map(|it| it.unwrap_or(f64::NAN));
    match numbers.nth(1) {
        None => position,
        Some(_) => [f64::NAN; 2],
    }
}

/// ArcGIS writes the attributes only into the description, as HTML rows of a name and a value.
fn table_in(html: &str) -> Vec<(String, String)> {
    let text = |cell: &str| {
        let (_, inner) = cell.split_once("</td>")?.0.split_once('>')?;
        let inner = unescaped(inner.trim());
        Some(if inner == "<Null>" {
            String::new()
        } else {
            inner
        })
    };
    let pair = |row: &str| {
        let mut cells = row.split("<td").skip(1);
        let pair = (text(cells.next()?)?, text(cells.next()?)?);
        cells.next().is_none().then_some(pair)
    };
    html.split("<tr").filter_map(pair).collect()
}
