//! A zip archive: what it holds, and that it is sound and within the limit once unpacked.

use std::io::{Cursor, Read as _};

use zip::ZipArchive;

use crate::import::preview::Fault;
use crate::import::reading::Read;
use crate::model::limits;

pub const SIGNATURE: &[u8] = b"PK\x03\x04";

/// What a look through the entries showed.
#[derive(Default)]
pub struct Contents {
    /// In lower case.
    pub paths: Vec<String>,
    /// The document of a KMZ file.
    pub kml: Option<Vec<u8>>,
    /// The cells of an OpenDocument file.
    pub ods: Option<String>,
    pub has_merged_cells: bool,
    /// Scripts save a formula with no value or with 0, and leave the computing to whoever opens the file.
    pub is_uncomputed: bool,
}

pub fn damaged(name: &str) -> Fault {
    Fault::new(name, "the workbook is damaged or cut short")
}

pub fn open(name: &str, bytes: &[u8]) -> Read<Contents> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged(name))?;
    let (mut contents, mut unpacked) = (Contents::default(), 0u64);
    for index in 0..archive.len() {
        unpacked = unpacked.saturating_add(archive.by_index_raw(index).map_err(|_| damaged(name))?.size());
        limits::check_bytes(&format!("{name}, unpacked"), unpacked)?;
    }
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(|_| damaged(name))?;
        let (path, size) = (String::from_utf8_lossy(entry.name_raw()).to_lowercase(), entry.size());
        // An entry may understate its size, and the workbook's reader would unpack all of it.
        let mut bytes = Vec::with_capacity(size as usize + 1);
        if entry.take(size + 1).read_to_end(&mut bytes).ok() != Some(size as usize) {
            return Err(damaged(name));
        }
        let mentions = |word: &str| str::from_utf8(&bytes).is_ok_and(|text| text.contains(word));
        contents.has_merged_cells |= mentions("mergeCell");
        contents.is_uncomputed |= path.ends_with("workbook.xml") && mentions("fullCalcOnLoad");
        if path.ends_with(".kml") {
            contents.kml.get_or_insert(bytes);
        } else if path == "content.xml" {
            contents.ods = Some(String::from_utf8(bytes).map_err(|_| damaged(name))?);
        }
        contents.paths.push(path);
    }
    Ok(contents)
}
