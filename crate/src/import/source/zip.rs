//! As much of the zip format as a workbook needs. What an entry unpacks to is checked before it is unpacked.

use crate::import::Fault;
use crate::import::reading::Read;
use crate::model::limits;

pub(super) struct Archive<'a> {
    name: &'a str,
    bytes: &'a [u8],
    entries: Vec<Entry<'a>>,
    unpacked: u64,
}

struct Entry<'a> {
    path: &'a [u8],
    is_stored: bool,
    checksum: u64,
    /// Its size, its packed size, and where it starts.
    extent: [u64; 3],
}

/// A little-endian number.
fn field(bytes: &[u8], at: usize, length: usize) -> Option<u64> {
    Some(bytes.get(at..)?.get(..length)?.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte)))
}

fn from(bytes: &[u8], at: u64) -> Option<&[u8]> {
    bytes.get(usize::try_from(at).ok()?..)
}

impl<'a> Archive<'a> {
    pub fn open(name: &'a str, bytes: &'a [u8]) -> Read<Self> {
        Ok(Self { name, bytes, entries: directory(bytes).ok_or_else(|| damaged(name))?, unpacked: 0 })
    }

    /// An entry's text, if there is one by this path.
    pub fn text(&mut self, path: &str) -> Read<Option<String>> {
        let Some(entry) = self.entries.iter().find(|entry| entry.path.eq_ignore_ascii_case(path.as_bytes())) else {
            return Ok(None);
        };
        self.unpacked = self.unpacked.saturating_add(entry.extent[0]);
        limits::check_bytes(&format!("{}, unpacked", self.name), self.unpacked)?;
        let text = entry.unpack(self.bytes).and_then(|bytes| String::from_utf8(bytes).ok());
        text.map(Some).ok_or_else(|| damaged(self.name))
    }
}

pub(super) fn damaged(name: &str) -> Fault {
    Fault::new(name, "the workbook is damaged or cut short")
}

fn directory(bytes: &[u8]) -> Option<Vec<Entry<'_>>> {
    let last = |signature: &[u8]| bytes.windows(4).rposition(|window| window == signature);
    let start = match field(bytes, last(b"PK\x05\x06")? + 16, 4)? {
        0xffff_ffff => field(bytes, last(b"PK\x06\x06")? + 48, 8)?,
        start => start,
    };
    let (mut rest, mut entries) = (from(bytes, start)?, Vec::new());
    while rest.starts_with(b"PK\x01\x02") && entries.len() < usize::from(u16::MAX) {
        let (path, after) = rest.get(46..)?.split_at_checked(field(rest, 28, 2)? as usize)?;
        let (extra, after) = after.split_at_checked(field(rest, 30, 2)? as usize)?;
        let mut extent = [field(rest, 24, 4)?, field(rest, 20, 4)?, field(rest, 42, 4)?];
        for (index, number) in extent.iter_mut().filter(|number| **number == 0xffff_ffff).enumerate() {
            *number = field(wide_fields(extra)?, index * 8, 8)?;
        }
        entries.push(Entry { path, is_stored: field(rest, 10, 2)? == 0, checksum: field(rest, 16, 4)?, extent });
        rest = from(after, field(rest, 32, 2)?)?;
    }
    Some(entries)
}

/// Zip64 keeps the numbers that need more than 32 bits in an extra field.
fn wide_fields(mut extra: &[u8]) -> Option<&[u8]> {
    while field(extra, 0, 2)? != 1 {
        extra = from(extra, 4 + field(extra, 2, 2)?)?;
    }
    extra.get(4..)
}

impl Entry<'_> {
    fn unpack(&self, archive: &[u8]) -> Option<Vec<u8>> {
        let [size, packed_size, start] = self.extent;
        let local = from(archive, start)?;
        let packed = from(local, 30 + field(local, 26, 2)? + field(local, 28, 2)?)?;
        let packed = packed.get(..usize::try_from(packed_size).ok()?)?;
        let bytes = if self.is_stored {
            packed.to_vec()
        } else {
            // An entry that understates its size runs out of room here.
            let mut bytes = vec![0; size as usize];
            miniz_oxide::inflate::decompress_slice_iter_to_slice(&mut bytes, [packed].into_iter(), false, true).ok()?;
            bytes
        };
        (u64::from(crc32(&bytes)) == self.checksum).then_some(bytes)
    }
}

fn crc32(bytes: &[u8]) -> u32 {
    let shifted = |byte: usize| (0..8).fold(byte as u32, |sum, _| (sum >> 1) ^ (0xedb8_8320 * (sum & 1)));
    let table: [u32; 256] = std::array::from_fn(shifted);
    !bytes.iter().fold(!0, |sum: u32, &byte| table[usize::from(sum as u8 ^ byte)] ^ (sum >> 8))
}
