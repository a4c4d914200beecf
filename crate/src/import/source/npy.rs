//! NumPy's `.npy`: a header that is a Python dictionary, and then the numbers as they lay in memory.

use crate::import::preview::Fault;
use crate::import::reading::Read;
use crate::import::text::quoted;
use crate::model::{Vectors, limits};

pub const SIGNATURE: &[u8] = b"\x93NUMPY";
/// Up to here a double holds every whole number.
const LAST_WHOLE: u64 = 1 << 53;

/// An array whose first axis counts the rows. Any further axes make one row, as with `reshape(len(a), -1)`.
pub struct Array<'a> {
    pub shape: Vec<u64>,
    /// NumPy's letter for the kind of number, and its bytes.
    kind: u8,
    size: usize,
    is_big_endian: bool,
    is_fortran: bool,
    data: &'a [u8],
}

impl<'a> Array<'a> {
    pub fn open(name: &str, bytes: &'a [u8]) -> Read<Self> {
        let fault = |cause: &str| Fault::new(name, cause);
        let damaged = || fault("the header of this NumPy array is damaged or cut short");
        let (header, data) = match *bytes.get(SIGNATURE.len()..).unwrap_or_default() {
            [1, _, a, b, ref rest @ ..] => rest.split_at_checked(u16::from_le_bytes([a, b]).into()),
            [2 | 3, _, a, b, c, d, ref rest @ ..] => rest.split_at_checked(u32::from_le_bytes([a, b, c, d]) as usize),
            [version @ 4..=u8::MAX, ..] => {
                return Err(fault(&format!("version {version} of NumPy's format is not known")));
            }
            _ => None,
        }
        .ok_or_else(damaged)?;
        let header = String::from_utf8_lossy(header).replace('"', "'");
        let field = |key: &str| Some(header.split_once(key)?.1.trim_start().strip_prefix(':')?.trim_start());
        let descr = field("'descr'").ok_or_else(damaged)?;
        if descr.starts_with('[') {
            return Err(fault("the array has named fields; save a plain array of numbers, or a table as CSV"));
        }
        let descr = descr.split('\'').nth(1).ok_or_else(damaged)?;
        let (kind, size) = match descr.trim_start_matches(['<', '>', '|', '=']).as_bytes() {
            &[kind @ b'f', size @ (b'2' | b'4' | b'8')]
            | &[kind @ (b'i' | b'u'), size @ (b'1' | b'2' | b'4' | b'8')]
            | &[kind @ b'b', size @ b'1'] => (kind, usize::from(size - b'0')),
            [b'O', ..] => {
                let cause = "the array holds pickled Python objects, which are never loaded; if its rows have one \
                    length, save numpy.stack(rows).astype(float)";
                return Err(fault(cause));
            }
            _ => {
                let cause = "is not read; save the array as float16, float32, float64 or integers";
                return Err(fault(&format!("the type {} {cause}", quoted(descr))));
            }
        };
        let order = field("'fortran_order'").filter(|order| order.starts_with("True") || order.starts_with("False"));
        let shape = field("'shape'").and_then(|shape| Some(shape.strip_prefix('(')?.split_once(')')?.0));
        let lengths = shape.ok_or_else(damaged)?.split(',').map(str::trim).filter(|length| !length.is_empty());
        // Python 2 wrote an L after each.
        let shape: Option<Vec<u64>> = lengths.map(|length| length.trim_end_matches('L').parse().ok()).collect();
        let (shape, is_fortran) = (shape.ok_or_else(damaged)?, order.ok_or_else(damaged)?.starts_with("True"));
        let array = Self { shape, kind, size, is_big_endian: descr.starts_with('>'), is_fortran, data };
        array.check_shape(name).map(|()| array)
    }

    fn check_shape(&self, name: &str) -> Read<()> {
        if self.shape.len() < 2 {
            let cause = "the array needs two axes, with a row for each item; for one number each, use reshape(-1, 1)";
            return Err(Fault::new(name, cause));
        }
        let width = self.shape[1..].iter().fold(1u64, |width, &length| width.saturating_mul(length));
        if self.shape[0] == 0 || width == 0 {
            return Err(Fault::new(name, "the array is empty"));
        }
        limits::check_features(name, self.shape[0], width)?;
        let (expected, found) = (self.shape[0] * width * self.size as u64, self.data.len() as u64);
        let cause = match found.cmp(&expected) {
            std::cmp::Ordering::Equal => return Ok(()),
            std::cmp::Ordering::Less => "so the file is cut short",
            std::cmp::Ordering::Greater => "so the file may hold several arrays; save one",
        };
        Err(Fault::new(name, format!("the array's shape takes {expected} bytes, but there are {found}, {cause}")))
    }

    pub fn rows(&self, name: &str) -> Read<Vectors> {
        let (width, unused_bits) = (self.shape[1..].iter().product::<u64>() as usize, 64 - 8 * self.size as u32);
        let signed = |bits: u64| (bits << unused_bits) as i64 >> unused_bits;
        if self.size == 8 && self.kind != b'f' {
            let magnitude = |bits: u64| if self.kind == b'i' { signed(bits).unsigned_abs() } else { bits };
            if let Some(at) = self.numbers(|bits| magnitude(bits) > LAST_WHOLE).iter().position(|&is_over| is_over) {
                return Err(Fault::new(
                    place(name, at / width, Some(at % width)),
                    "is too large to compute with exactly",
                ));
            }
        }
        Ok(match (self.kind, self.size) {
            (b'f', 2) => Vectors::from_f32(width, self.numbers(|bits| from_half(bits as u16))),
            (b'f', 4) => Vectors::from_f32(width, self.numbers(|bits| f32::from_bits(bits as u32))),
            (b'f', _) => Vectors::new(width, self.numbers(f64::from_bits)),
            (b'i', 1 | 2) => Vectors::from_f32(width, self.numbers(|bits| signed(bits) as f32)),
            (b'i', _) => Vectors::new(width, self.numbers(|bits| signed(bits) as f64)),
            (_, 1 | 2) => Vectors::from_f32(width, self.numbers(|bits| f32::from(bits as u16))),
            _ => Vectors::new(width, self.numbers(|bits| bits as f64)),
        }?)
    }

    /// Row after row.
    fn numbers<T: Copy>(&self, convert: impl Fn(u64) -> T) -> Vec<T> {
        let stored = match self.size {
            1 => self.stored::<1, T>(convert),
            2 => self.stored::<2, T>(convert),
            4 => self.stored::<4, T>(convert),
            _ => self.stored::<8, T>(convert),
        };
        if !self.is_fortran {
            return stored;
        }
        // There the first axis runs fastest.
        let (rows, mut starts) = (self.shape[0] as usize, vec![0]);
        for &length in &self.shape[1..] {
            let stride = rows * starts.len();
            starts = starts.iter().flat_map(|start| (0..length as usize).map(move |at| start + at * stride)).collect();
        }
        let mut numbers = Vec::with_capacity(stored.len());
        (0..rows).for_each(|row| numbers.extend(starts.iter().map(|start| stored[start + row])));
        numbers
    }

    fn stored<const SIZE: usize, T>(&self, convert: impl Fn(u64) -> T) -> Vec<T> {
        let number = |bytes: &[u8; SIZE]| {
            let mut wide = [0; 8];
            wide[..SIZE].copy_from_slice(bytes);
            convert(if self.is_big_endian {
                u64::from_be_bytes(wide) >> (64 - 8 * SIZE)
            } else {
                u64::from_le_bytes(wide)
            })
        };
        self.data.as_chunks().0.iter().map(number).collect()
    }
}

/// As Python would index it.
pub fn place(name: &str, row: usize, column: Option<usize>) -> String {
    column.map_or_else(|| format!("{name}, row [{row}]"), |column| format!("{name}, at [{row}, {column}]"))
}

fn from_half(bits: u16) -> f32 {
    const REBIAS: f32 = (1u128 << 112) as f32;
    let magnitude = u32::from(bits & 0x7fff) << 13;
    let is_finite = bits & 0x7c00 != 0x7c00;
    let number = if is_finite { f32::from_bits(magnitude) * REBIAS } else { f32::from_bits(magnitude | 0x7f80_0000) };
    if bits & 0x8000 == 0 { number } else { -number }
}
