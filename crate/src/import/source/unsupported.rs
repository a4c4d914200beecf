//! Files that their first bytes give away, and that are not read.

use crate::import::preview::Fault;
use crate::import::reading::Read;

const SIGNATURES: &[(&[u8], &str)] = &[
    (b"\x1f\x8b", "compressed with gzip; unpack it first"),
    (b"BZh91AY", "compressed with bzip2; unpack it first"),
    (b"\xfd7zXZ", "compressed with xz; unpack it first"),
    (b"\x28\xb5\x2f\xfd", "compressed with Zstandard; unpack it first"),
    (b"7z\xbc\xaf", "a 7-Zip archive; unpack it first"),
    (b"Rar!\x1a", "a RAR archive; unpack it first"),
    (b"%PDF-", "a PDF; copy its text or table and paste that"),
    (b"{\\rtf", "rich text; save it as plain text"),
    (b"\xff\xfe\0\0", "in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "in UTF-32; save it as UTF-8"),
    (b"\0\0\x27\x0a", "a shapefile; export the layer as GeoJSON or CSV"),
    (b"SQLite format 3\0", "a GeoPackage or SQLite database; export the layer or table as GeoJSON or CSV"),
    (b"fgb\x03", "FlatGeobuf; export the layer as GeoJSON"),
    (b"PAR1\x15", "Parquet; save the table as CSV"),
    (b"ARROW1\0", "Arrow or Feather; save the table as CSV"),
    (b"\x80\x04\x95", "a Python pickle, which is never loaded; save the numbers with numpy.save"),
    (b"\x80\x05\x95", "a Python pickle, which is never loaded; save the numbers with numpy.save"),
    (b"\x89HDF", "HDF5; save the table as CSV"),
    (b"MATLAB 5.0", "a MATLAB file; save the matrix as CSV"),
    (b"$FL2@", "an SPSS file; save the table as CSV"),
    (b"<stata_dta>", "a Stata file; save the table as CSV"),
];

pub fn refuse(name: &str, bytes: &[u8]) -> Read<()> {
    let known = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start));
    known.map_or(Ok(()), |(_, what)| Err(Fault::new(name, format!("the file is {what}"))))
}
