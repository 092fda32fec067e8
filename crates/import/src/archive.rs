//! Zip archives, which XLSX and ODS workbooks also are. Sizes are counted while unpacking, since
//! the sizes that an archive declares may be false.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};

use encoding_rs::IBM866;
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::text::Msg;
use zip::ZipArchive;

use crate::source::{File, is_hidden};
use crate::{MAX_BYTES, SKIP, Source, too_large, workbook};

const MAX_MEMBERS: usize = 5000;

pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

pub fn open(bytes: &[u8]) -> Option<Archive<'_>> {
    ZipArchive::new(Cursor::new(bytes)).ok()
}

/// Hands each member to `take` as it is unpacked, and stops once all together pass the limit.
pub fn each_member(
    file: &File,
    mut take: impl FnMut(&str, &mut dyn Read) -> io::Result<u64>,
) -> Result<(), Msg> {
    let damaged = || msg!("archive-damaged", file = file.label());
    let mut archive = open(&file.bytes).ok_or_else(damaged)?;
    if archive.len() > MAX_MEMBERS {
        return Err(msg!(
            "archive-too-many",
            file = file.label(),
            most = MAX_MEMBERS
        ));
    }
    let mut left = MAX_BYTES as u64;
    for index in 0..archive.len() {
        let mut member = archive.by_index(index).map_err(|_| damaged())?;
        let name = member_name(member.name_raw()).replace('\\', "/");
        let length = take(&name, &mut member.by_ref().take(left + 1)).map_err(|_| damaged())?;
        left = left
            .checked_sub(length)
            .ok_or_else(|| too_large(file.label()))?;
    }
    Ok(())
}

/// Windows writes Cyrillic names in its DOS code page. Read as UTF-8, all those of one length would
/// be the same name.
fn member_name(raw: &[u8]) -> Cow<'_, str> {
    std::str::from_utf8(raw).map_or_else(|_| IBM866.decode_without_bom_handling(raw).0, Cow::from)
}

/// The sources as files, with each archive's members in its place.
pub fn unpacked<'a>(sources: &'a [Source], log: &mut Log) -> Vec<File<'a>> {
    let mut files = Vec::new();
    for (index, source) in sources.iter().enumerate() {
        let whole = File::whole(index, source);
        if source.bytes.len() > MAX_BYTES {
            log.error(Place::NOWHERE, too_large(whole.label()));
        } else if source.incidental
            || !is_zip(&source.bytes)
            || workbook::is_workbook(&source.bytes)
            || source.name.to_lowercase().ends_with(".kmz")
        {
            files.push(whole);
        } else {
            match members(&whole) {
                Ok(members) => files.extend(members),
                Err(why) => log.error(Place::NOWHERE, why),
            }
        }
    }
    files
}

/// The files in an archive, without the hidden ones.
fn members<'a>(archive: &File<'a>) -> Result<Vec<File<'a>>, Msg> {
    let source = archive.source;
    let mut members = Vec::new();
    each_member(archive, |name, member| {
        let mut bytes = Vec::new();
        let length = member.read_to_end(&mut bytes)?;
        if !name.ends_with('/') && !is_hidden(name) {
            let table = source.options_of(name).table.as_deref();
            members.push(File {
                source,
                index: archive.index,
                part: name.into(),
                name: name.into(),
                bytes: bytes.into(),
                incidental: table.is_none_or(|table| table == SKIP),
            });
        }
        Ok(length as u64)
    })?;
    Ok(members)
}
