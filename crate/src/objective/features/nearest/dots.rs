//! Dot products of rows of 16-bit whole numbers. One instruction multiplies and adds twice as many of them as of single
//! floats, in wasm too, and the sums are exact.

use wide::bytemuck::cast;
use wide::{i16x8, i32x4};

pub(super) const LANES: usize = 16;
/// A tile is two rows by so many columns, whose sums stay in registers.
const COLUMNS: usize = 4;
/// The blocks of the columns that stay in the nearest cache while the rows pass.
const CACHED_BLOCKS: usize = 512;

#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Block(pub [i16; LANES]);

/// Row after row, each filled up with zeros. No dot product may overflow 32 bits.
pub(super) struct Whole {
    pub blocks: Vec<Block>,
    pub blocks_per_row: usize,
}

impl Whole {
    /// Writes the dot product of each of `rows` with each of `columns`, row after row.
    pub(super) fn dots(&self, rows: &[u32], columns: &[u32], out: &mut [f32]) {
        #[cfg(target_arch = "x86_64")]
        if std::arch::is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2, which is all that the function needs.
            #[allow(unsafe_code)]
            return unsafe { self.dots_with_avx2(rows, columns, out) };
        }
        self.dots_anywhere(rows, columns, out);
    }

    /// On 128-bit vectors: SSE2, NEON or SIMD128.
    #[inline(never)]
    pub(super) fn dots_anywhere(&self, rows: &[u32], columns: &[u32], out: &mut [f32]) {
        let add = |sum: i32x4, a: &Block, b: &Block| {
            let [a, b]: [[i16x8; 2]; 2] = [cast(a.0), cast(b.0)];
            sum + a[0].dot(b[0]) + a[1].dot(b[1])
        };
        self.in_tiles((rows, columns), out, (i32x4::ZERO, add), |sums| sums.map(i32x4::reduce_add));
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn dots_with_avx2(&self, rows: &[u32], columns: &[u32], out: &mut [f32]) {
        use std::arch::x86_64::{_mm256_add_epi32, _mm256_hadd_epi32, _mm256_madd_epi16, _mm256_setzero_si256};
        let add = |sum, a: &Block, b: &Block| _mm256_add_epi32(sum, _mm256_madd_epi16(cast(a.0), cast(b.0)));
        let totals = |[a, b, c, d]: [_; COLUMNS]| {
            let [low, high]: [i32x4; 2] = cast(_mm256_hadd_epi32(_mm256_hadd_epi32(a, b), _mm256_hadd_epi32(c, d)));
            (low + high).to_array()
        };
        self.in_tiles((rows, columns), out, (_mm256_setzero_si256(), add), totals);
    }

    /// A tile that sticks out repeats the last row or column.
    #[inline(always)]
    fn in_tiles<Sum: Copy>(
        &self,
        (rows, columns): (&[u32], &[u32]),
        out: &mut [f32],
        (zero, add): (Sum, impl Fn(Sum, &Block, &Block) -> Sum),
        totals: impl Fn([Sum; COLUMNS]) -> [i32; COLUMNS],
    ) {
        let length = self.blocks_per_row;
        let at =
            |list: &[u32], place: usize| &self.blocks[list[place.min(list.len() - 1)] as usize * length..][..length];
        let cached = (CACHED_BLOCKS / length).max(1).next_multiple_of(COLUMNS);
        for start in (0..columns.len()).step_by(cached) {
            for row in (0..rows.len()).step_by(2) {
                let pair = [at(rows, row), at(rows, row + 1)];
                for column in (start..columns.len().min(start + cached)).step_by(COLUMNS) {
                    let others = [
                        at(columns, column),
                        at(columns, column + 1),
                        at(columns, column + 2),
                        at(columns, column + 3),
                    ];
                    let mut sums = [[zero; COLUMNS]; 2];
                    for block in 0..length {
                        for (sums, own) in sums.iter_mut().zip(pair) {
                            for (sum, other) in sums.iter_mut().zip(others) {
                                *sum = add(*sum, &own[block], &other[block]);
                            }
                        }
                    }
                    for (row, sums) in [(row, sums[0]), ((row + 1).min(rows.len() - 1), sums[1])] {
                        let dots = i32x4::from_array(totals(sums)).round_float().to_array();
                        let out = &mut out[row * columns.len()..][column..columns.len()];
                        match out.first_chunk_mut() {
                            Some(whole) => *whole = dots,
                            None => out.copy_from_slice(&dots[..out.len()]),
                        }
                    }
                }
            }
        }
    }
}
