//! A Shapefile's attributes: a dBASE table, whose cells are text of fixed width.
//!
//! They are cut out here, since the dbase library gives numbers as `f64`, in which two long ids may
//! become the same.

use std::ops::Range;

use encoding_rs::{Encoding, IBM866, UTF_8, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use gridrel_core::diagnostic::Log;
use gridrel_core::msg;
use gridrel_core::table::MAX_COLUMNS;

use super::note_guess;
use crate::decode::code_page;
use crate::error::ReadError;
use crate::source::File;

/// Of the file's header, and of each field's.
const BLOCK_BYTES: usize = 32;
const END_OF_FIELDS: u8 = 0x0d;
const LANGUAGE_AT: usize = 29;
/// How many cells with letters beyond ASCII are looked at to tell the encoding.
const SAMPLE_CELLS: usize = 2000;

pub struct Dbf<'a> {
    pub row_count: usize,
    rows: &'a [u8],
    row_bytes: usize,
    fields: Vec<Field<'a>>,
    headers: Vec<String>,
    encoding: &'static Encoding,
}

struct Field<'a> {
    name: &'a [u8],
    /// dBASE's letter for the type.
    kind: u8,
    place: Range<usize>,
}

impl<'a> Dbf<'a> {
    pub fn open(
        file: &'a File,
        cpg: Option<&File>,
        shp: &File,
        log: &mut Log,
    ) -> Result<Self, ReadError> {
        let damaged = || msg!("gis-damaged", file = file.label());
        let mut table = Self::parse(&file.bytes).ok_or_else(damaged)?;
        if table.rows.len() / table.row_bytes < table.row_count {
            return Err(msg!("gis-cut-short", file = file.label()).into());
        }
        if table.fields.len() > MAX_COLUMNS {
            return Err(ReadError::TooManyColumns { row: 1 });
        }
        table.encoding = match file.options().encoding.or(shp.options().encoding) {
            Some(label) => Encoding::for_label_no_replacement(label.as_bytes())
                .ok_or(ReadError::UnknownEncoding(label))?,
            None => table.own_encoding(file, cpg, log),
        };
        for field in &table.fields {
            // Names are cut to ten bytes, which can make two of them the same.
            let mut header = table.text(field.name);
            if table.headers.contains(&header) {
                header = format!("{header} ({})", table.headers.len() + 1);
            }
            table.headers.push(header);
        }
        Ok(table)
    }

    fn parse(bytes: &'a [u8]) -> Option<Self> {
        let header: &[u8; BLOCK_BYTES] = bytes.first_chunk()?;
        let short = |at: usize| usize::from(u16::from_le_bytes([header[at], header[at + 1]]));
        let (head, rows) = bytes.split_at_checked(short(8))?;
        let blocks = head.get(BLOCK_BYTES..)?.chunks_exact(BLOCK_BYTES);
        let mut fields = Vec::new();
        // A row starts with the mark of a deleted one.
        let mut end = 1;
        for block in blocks.take_while(|block| block[0] != END_OF_FIELDS) {
            let start = end;
            end += usize::from(block[16]);
            fields.push(Field {
                name: block[..11].split(|&byte| byte == 0).next()?,
                kind: block[11],
                place: start..end,
            });
        }
        (end <= short(10)).then_some(Self {
            row_count: u32::from_le_bytes(*header[4..].first_chunk()?) as usize,
            rows,
            row_bytes: short(10),
            fields,
            headers: Vec::new(),
            encoding: UTF_8,
        })
    }

    /// Text that is valid UTF-8 is hardly ever anything else, whatever the files declare.
    fn own_encoding(&self, file: &File, cpg: Option<&File>, log: &mut Log) -> &'static Encoding {
        let texts = || self.fields.iter().filter(|field| field.kind == b'C');
        let cells = (0..self.row_count)
            .flat_map(|index| texts().map(move |field| &self.row(index)[field.place.clone()]));
        let all = self.fields.iter().map(|field| field.name).chain(cells);
        let sample = all.filter(|text| !text.is_ascii()).take(SAMPLE_CELLS);
        let sample: Vec<&[u8]> = sample.map(<[u8]>::trim_ascii_end).collect();
        // A cell may be cut in the middle of its last letter.
        let is_utf8 = |text: &&&[u8]| match std::str::from_utf8(text) {
            Ok(_) => true,
            Err(error) => error.error_len().is_none() && !text[..error.valid_up_to()].is_ascii(),
        };
        if 10 * sample.iter().filter(is_utf8).count() >= 9 * sample.len() {
            return UTF_8;
        }
        let by_language = match file.bytes[LANGUAGE_AT] {
            0x26 | 0x65 => Some(IBM866),
            0xc8 => Some(WINDOWS_1250),
            0xc9 => Some(WINDOWS_1251),
            0x58 | 0x59 => Some(WINDOWS_1252),
            // The others mostly stand for the code page of whichever machine wrote the file.
            _ => None,
        };
        let by_cpg = cpg.and_then(|cpg| named_encoding(&cpg.bytes));
        let declared = by_cpg.filter(|it| *it != UTF_8).or(by_language);
        declared.unwrap_or_else(|| {
            let guess = code_page(&sample.join(&b' '));
            note_guess(file, guess.name(), log);
            guess
        })
    }

    fn row(&self, index: usize) -> &'a [u8] {
        &self.rows[index * self.row_bytes..][..self.row_bytes]
    }

    pub fn is_deleted(&self, index: usize) -> bool {
        self.row(index)[0] == b'*'
    }

    /// Each header with its cell.
    pub fn cells(&self, index: usize) -> impl Iterator<Item = (&String, String)> {
        let row = self.row(index);
        let cell = |field: &Field| self.cell(field.kind, &row[field.place.clone()]);
        self.headers.iter().zip(self.fields.iter().map(cell))
    }

    fn text(&self, bytes: &[u8]) -> String {
        let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or(bytes);
        let (text, _) = (self.encoding).decode_without_bom_handling(bytes.trim_ascii());
        text.trim_end_matches('\u{fffd}').into()
    }

    fn cell(&self, kind: u8, bytes: &[u8]) -> String {
        if let (b'I', Ok(bytes)) = (kind, bytes.try_into()) {
            return i32::from_le_bytes(bytes).to_string();
        }
        let text = self.text(bytes);
        match (kind, text.as_str()) {
            (b'C', _) => text,
            (b'N' | b'F', stars) if stars.starts_with('*') => String::new(),
            (b'N' | b'F', number) => unpadded(number),
            (b'L', "T" | "t" | "Y" | "y") => "yes".into(),
            (b'L', "F" | "f" | "N" | "n") => "no".into(),
            (b'D', date) if date.len() == 8 && date.is_ascii() && date != "00000000" => {
                format!("{}-{}-{}", &date[..4], &date[4..6], &date[6..])
            }
            _ => String::new(),
        }
    }
}

/// The zeros of 22.000 come from the field's width, and ArcGIS writes 22 as 2.20000000000e+001.
fn unpadded(number: &str) -> String {
    let number = number.replace(',', ".");
    if number.contains(['e', 'E']) {
        let value = number.parse::<f64>().ok().filter(|it| it.abs() < 1e15);
        value.map_or(number, |value| value.to_string())
    } else if number.contains('.') {
        let short = number.trim_end_matches('0').trim_end_matches('.');
        if short.is_empty() { "0" } else { short }.into()
    } else {
        number
    }
}

/// A `.cpg` holds a name such as `UTF-8`, `1251`, `ANSI 1251` or `88591`.
fn named_encoding(cpg: &[u8]) -> Option<&'static Encoding> {
    let text = String::from_utf8_lossy(cpg);
    let name = text
        .trim_start_matches('\u{feff}')
        .split_whitespace()
        .last()?;
    let iso = format!("iso-8859-{}", name.strip_prefix("8859").unwrap_or(""));
    let labels = [name.into(), format!("windows-{name}"), iso];
    let mut known = labels.iter().map(String::as_bytes);
    (known.find_map(Encoding::for_label_no_replacement)).filter(|it| it.is_ascii_compatible())
}
