//! From bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};

use crate::error::ReadError;
use crate::source::File;

/// Those that the page offers. Any label of the WHATWG Encoding Standard is understood.
pub const ENCODINGS: [&str; 7] = [
    "UTF-8",
    "UTF-16LE",
    "UTF-16BE",
    "windows-1251",
    "windows-1252",
    "IBM866",
    "KOI8-U",
];

/// The most NULs in a row that are taken for a slip of the program that wrote the file.
const MAX_STRAY_RUN: usize = 4;

pub struct Decoded {
    /// Every line ends in a line feed alone.
    pub text: String,
    pub encoding: &'static str,
    /// The bytes are in some code page, and do not say which.
    pub guessed: bool,
}

pub fn decode(source: &File) -> Result<Decoded, ReadError> {
    let bytes = &source.bytes[..];
    let chosen = source.options().encoding.map(|label| {
        Encoding::for_label_no_replacement(label.as_bytes())
            .ok_or(ReadError::UnknownEncoding(label))
    });
    let certain = Encoding::for_bom(bytes)
        .map(|(marked, _)| marked)
        .or(chosen.transpose()?);
    let certain = certain
        .or_else(|| unmarked_utf16(bytes))
        .or(std::str::from_utf8(bytes).is_ok().then_some(UTF_8));
    let (text, encoding, damaged) = certain.unwrap_or_else(|| code_page(bytes)).decode(bytes);
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(['\0', '\u{1a}']);
    let text: &str = &without_stray_nuls(text, encoding)?;
    // UTF-8 with a few stray bytes would read as plausible nonsense in any code page.
    let as_utf8 = certain
        .is_none()
        .then(|| String::from_utf8_lossy(bytes))
        .filter(|text| is_mostly_valid(text));
    if let Some(text) = as_utf8.as_deref().or(damaged.then_some(text)) {
        let row = 1 + text
            .split('\u{fffd}')
            .next()
            .unwrap_or("")
            .matches('\n')
            .count();
        let encoding = if damaged {
            encoding.name()
        } else {
            UTF_8.name()
        };
        return Err(ReadError::DamagedText { row, encoding });
    }
    let text = if text.contains('\r') {
        text.replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n")
    } else {
        text.into()
    };
    Ok(Decoded {
        text,
        encoding: encoding.name(),
        guessed: certain.is_none(),
    })
}

/// Some programs leave a NUL at the end of a line that they write. Many of them, or other control
/// codes beside them, show a file that is not text. A run of them, or one inside a number, may
/// stand where data was lost.
fn without_stray_nuls<'a>(
    text: &'a str,
    encoding: &'static Encoding,
) -> Result<Cow<'a, str>, ReadError> {
    if !text.contains('\0') {
        return Ok(text.into());
    }
    let is_binary = |byte: u8| matches!(byte, 1..=8 | 14..=25);
    if 10 * text.matches('\0').count() > text.len() || text.bytes().any(is_binary) {
        return Err(ReadError::NotText);
    }
    let is_numeric = |byte: &u8| byte.is_ascii_digit() || *byte == b'.';
    let hides_data = |at: usize| {
        let (before, after) = text.as_bytes().split_at(at);
        let run = after.iter().take_while(|&&byte| byte == 0).count();
        run > MAX_STRAY_RUN
            || (before.last().is_some_and(is_numeric) && after.get(run).is_some_and(is_numeric))
    };
    match text.match_indices('\0').find(|&(at, _)| hides_data(at)) {
        Some((at, _)) => Err(ReadError::DamagedText {
            row: 1 + text[..at].matches('\n').count(),
            encoding: encoding.name(),
        }),
        None => Ok(text.replace('\0', "").into()),
    }
}

fn is_mostly_valid(lossy: &str) -> bool {
    let damaged = lossy.matches('\u{fffd}').count();
    lossy.chars().filter(|letter| !letter.is_ascii()).count() > 3 * damaged
}

/// In UTF-16, every other byte of Latin or Cyrillic text is 0 to 4.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(2000)];
    let is_high_at = |offset: usize| {
        sample
            .iter()
            .skip(offset)
            .step_by(2)
            .filter(|&&byte| byte <= 4)
            .count()
            * 3
            > sample.len()
    };
    match (is_high_at(0), is_high_at(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

/// Cyrillic words are made of high bytes throughout; accented letters stand among plain ones.
pub fn code_page(bytes: &[u8]) -> &'static Encoding {
    let pairs = |other: fn(&u8) -> bool| {
        bytes
            .windows(2)
            .filter(|pair| {
                (pair[0] >= 0xc0 && other(&pair[1])) || (pair[1] >= 0xc0 && other(&pair[0]))
            })
            .count()
    };
    if pairs(u8::is_ascii_alphabetic) > pairs(|&byte| byte >= 0xc0) {
        WINDOWS_1252
    } else {
        WINDOWS_1251
    }
}
