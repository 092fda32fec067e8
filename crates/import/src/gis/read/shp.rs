//! A Shapefile: the shapes in its `.shp`, with the `.shx`, `.dbf`, `.prj` and `.cpg` of the same name.

use std::io::Cursor;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::table::MAX_ROWS;
use gridrel_core::text::Msg;
use shapefile::record::traits::HasXY;
use shapefile::{ReadableShape, Shape, ShapeType};

use super::collector::{Collector, Shapes};
use super::dbf::Dbf;
use super::extension;
use crate::error::ReadError;
use crate::gis::layer::Position;
use crate::gis::projection::from_wkt;
use crate::source::{File, stem};

const FILE_CODE: usize = 9994;
const HEADER_BYTES: usize = 100;
/// Of a record's header in the `.shp`, and of an entry in the `.shx`.
const ENTRY_BYTES: usize = 8;

pub fn read(
    file: &File,
    files: &[File],
    collector: &mut Collector,
    log: &mut Log,
) -> Result<(), ReadError> {
    let damaged = || msg!("gis-damaged", file = file.label());
    let named = |extension| format!("{}.{extension}", stem(&file.name));
    let bytes = &file.bytes[..];
    if big_endian(bytes, 0) != Some(FILE_CODE) {
        return Err(damaged().into());
    }
    let bytes = declared(bytes).ok_or_else(|| msg!("gis-cut-short", file = file.label()))?;
    let indexed = companion(file, files, "shx").and_then(|shx| indexed(bytes, &shx.bytes));
    let records = indexed.or_else(|| in_order(bytes)).ok_or_else(damaged)?;
    if records.len() > MAX_ROWS {
        return Err(ReadError::TooManyRows);
    }
    let table = companion(file, files, "dbf")
        .map(|dbf| Dbf::open(dbf, companion(file, files, "cpg"), file, log))
        .transpose()?;
    match &table {
        None => {
            let missing = msg!("shp-without-dbf", file = file.label(), dbf = named("dbf"));
            log.warn(Place::NOWHERE, missing);
        }
        Some(table) if table.row_count != records.len() => {
            return Err(ReadError::from(msg!(
                "shp-other-count",
                file = file.label(),
                shapes = records.len(),
                dbf = named("dbf"),
                rows = table.row_count
            )));
        }
        Some(_) => {}
    }
    let prj = companion(file, files, "prj");
    collector.crs = prj.and_then(|prj| from_wkt(&String::from_utf8_lossy(&prj.bytes)));
    for (index, record) in records.iter().enumerate() {
        if table.as_ref().is_some_and(|table| table.is_deleted(index)) {
            collector.skip();
            continue;
        }
        let shapes = shapes_of(record).unwrap_or(Shapes {
            is_damaged: true,
            ..Shapes::default()
        });
        let cells = table.iter().flat_map(|table| table.cells(index));
        collector.add(None, cells, shapes)?;
    }
    Ok(())
}

/// A message for each Shapefile of which the shapes themselves were not given.
pub fn orphans(files: &[File]) -> Vec<Msg> {
    let kinds = [
        "dbf", "shx", "prj", "cpg", "qpj", "qix", "qmd", "sbn", "sbx",
    ];
    let is_first_of_orphans = |file: &&File| {
        let own = extension(&file.name);
        let mut before = kinds
            .iter()
            .take_while(|kind| **kind != own)
            .chain(&["shp"]);
        kinds.contains(&own.as_str()) && before.all(|kind| companion(file, files, kind).is_none())
    };
    let message = |file: &File| {
        let shp = format!("{}.shp", stem(&file.name));
        msg!("shp-missing", file = file.label(), shp = shp)
    };
    files
        .iter()
        .filter(is_first_of_orphans)
        .map(message)
        .collect()
}

/// Two archives may each hold a `lines.shp`, so a file in the same one comes first. One in another
/// archive does not count.
fn companion<'a>(of: &File, files: &'a [File], extension: &str) -> Option<&'a File<'a>> {
    let (path, _) = of.name.rsplit_once('.')?;
    let name = format!("{path}.{extension}");
    let lower = name.to_lowercase();
    let is_named =
        |file: &&File| file.name.len() == name.len() && file.name.to_lowercase() == lower;
    let is_near =
        |file: &&File| file.index == of.index || file.part.is_empty() || of.part.is_empty();
    let candidates = files.iter().filter(is_named).filter(is_near);
    candidates.min_by_key(|file| file.index.abs_diff(of.index))
}

fn big_endian(bytes: &[u8], at: usize) -> Option<usize> {
    usize::try_from(i32::from_be_bytes(*bytes.get(at..)?.first_chunk()?)).ok()
}

fn little_endian(bytes: &[u8], at: usize) -> Option<usize> {
    usize::try_from(i32::from_le_bytes(*bytes.get(at..)?.first_chunk()?)).ok()
}

/// As much of a `.shp` or `.shx` as its header declares. Lengths are counted in pairs of bytes.
fn declared(bytes: &[u8]) -> Option<&[u8]> {
    bytes.get(..(2 * big_endian(bytes, 24)?).max(HEADER_BYTES))
}

fn record_at(bytes: &[u8], at: usize) -> Option<&[u8]> {
    let entry = bytes.get(at..)?;
    entry.get(ENTRY_BYTES..)?.get(..2 * big_endian(entry, 4)?)
}

/// A file that was edited in place has gaps, and only its index knows the records' order.
fn indexed<'a>(bytes: &'a [u8], index: &[u8]) -> Option<Vec<&'a [u8]>> {
    let mut left = bytes.len();
    let record = |entry: &[u8]| {
        let record = record_at(bytes, 2 * big_endian(entry, 0)?)?;
        left = left.checked_sub(ENTRY_BYTES + record.len())?;
        (2 * big_endian(entry, 4)? == record.len()).then_some(record)
    };
    let entries = declared(index)?[HEADER_BYTES..].chunks(ENTRY_BYTES);
    let records: Vec<_> = entries.map(record).collect::<Option<_>>()?;
    // An index that is out of date would hide the last shapes.
    let has_more = |all: Vec<&[u8]>| all.len() > records.len() && all.starts_with(&records);
    (!in_order(bytes).is_some_and(has_more)).then_some(records)
}

fn in_order(bytes: &[u8]) -> Option<Vec<&[u8]>> {
    let mut records = Vec::new();
    let mut at = HEADER_BYTES;
    while at < bytes.len() && records.len() <= MAX_ROWS {
        let record = record_at(bytes, at)?;
        at += ENTRY_BYTES + record.len();
        records.push(record);
    }
    Some(records)
}

fn shapes_of(record: &[u8]) -> Option<Shapes> {
    use ShapeType as Type;
    let mut shapes = Shapes::default();
    // The library reserves room by a record's counts, so they are checked first.
    let count_at = |at| little_endian(record, at).filter(|&count| count <= record.len() / 4);
    match Type::from(little_endian(record, 0)? as i32)? {
        Type::Polygon | Type::PolygonM | Type::PolygonZ | Type::Multipatch => {
            shapes.has_area = true;
            return Some(shapes);
        }
        Type::Polyline | Type::PolylineM | Type::PolylineZ => {
            let points = count_at(40)?;
            for part in 0..count_at(36)? {
                count_at(44 + 4 * part).filter(|&start| start <= points)?;
            }
        }
        Type::Multipoint | Type::MultipointM | Type::MultipointZ => drop(count_at(36)?),
        Type::NullShape | Type::Point | Type::PointM | Type::PointZ => {}
    }
    match Shape::read_from(&mut Cursor::new(record), record.len() as i32).ok()? {
        Shape::Point(point) => shapes.points = positions(&[point]),
        Shape::PointM(point) => shapes.points = positions(&[point]),
        Shape::PointZ(point) => shapes.points = positions(&[point]),
        Shape::Multipoint(points) => shapes.points = positions(points.points()),
        Shape::MultipointM(points) => shapes.points = positions(points.points()),
        Shape::MultipointZ(points) => shapes.points = positions(points.points()),
        Shape::Polyline(line) => shapes.lines = lines(line.parts()),
        Shape::PolylineM(line) => shapes.lines = lines(line.parts()),
        Shape::PolylineZ(line) => shapes.lines = lines(line.parts()),
        _ => {}
    }
    Some(shapes)
}

fn positions(points: &[impl HasXY]) -> Vec<Position> {
    points.iter().map(|point| [point.x(), point.y()]).collect()
}

fn lines(parts: &[Vec<impl HasXY>]) -> Vec<Vec<Position>> {
    parts.iter().map(|part| positions(part)).collect()
}
