//! Weighted coverage: bit sets where items cover many targets, else facility location with equal benefits.

use std::borrow::Cow;
use std::sync::Arc;

use wide::u64x2;

use super::facility::Facility;
use super::grid::common_step;
use super::kernels::accurate_sum;
use super::levels::LevelOracle;
use super::oracle::Oracle;
use super::rows::{Rows, SparseRows};
use super::structure::{self, Aggregation, Covers, Row, RowBuffer, Structure, Targets, Terms};
use crate::model::Error;
use crate::work::{Meter, Pausable};

/// Past this the table of sums, 256 bytes a target, would not stay in the cache.
const MOST_TARGETS_FOR_BITS: usize = 4096;
const BLOCK_BITS: usize = 128;

#[derive(Clone)]
pub(super) struct Coverage<'a> {
    pub weights: Cow<'a, [f64]>,
    pub covers: Cow<'a, [Vec<u32>]>,
}

impl<'a> Coverage<'a> {
    pub(super) fn new(weights: &'a [f64], covers: &'a [Vec<u32>]) -> Self {
        Self { weights: weights.into(), covers: covers.into() }
    }
}

impl Structure for Coverage<'_> {
    fn oracle(&self) -> Result<Box<dyn Oracle>, Error> {
        Ok(oracle(&self.weights, &self.covers))
    }

    fn value_grid(&self) -> Option<f64> {
        common_step([&*self.weights].into_iter())
    }

    fn has_dominance(&self) -> bool {
        true
    }

    fn demand(&self) -> Option<f64> {
        Some(accurate_sum(self.weights.to_vec()))
    }

    fn covers(&self) -> Option<Covers> {
        let mut lists = self.covers.to_vec();
        for list in &mut lists {
            list.sort_unstable();
            list.dedup();
        }
        Some(Covers { weights: self.weights.to_vec(), lists })
    }

    fn terms<'a: 'm, 'm>(&'a self, _: &'m mut dyn Meter, _: u64) -> Pausable<'m, Option<Terms<'a>>> {
        Terms::over_targets(self.clone())
    }
}

impl Targets for Coverage<'_> {
    fn aggregation(&self) -> Aggregation {
        Aggregation::Any
    }

    fn pair_count(&self) -> u64 {
        self.covers.iter().map(|cover| cover.len() as u64).sum()
    }

    fn open(&self, set: &[usize]) -> Vec<f64> {
        let mut open = self.weights.to_vec();
        set.iter().flat_map(|&item| &self.covers[item]).for_each(|&target| open[target as usize] = 0.0);
        open
    }

    fn rows<'a>(&'a self, _: &'a [f64]) -> Box<dyn structure::Rows + 'a> {
        Box::new(self)
    }
}

impl structure::Rows for &Coverage<'_> {
    fn row<'a>(&'a self, item: usize, buffer: &'a mut RowBuffer) -> Row<'a> {
        buffer.in_order(&self.covers[item], std::iter::empty())
    }
}

pub(super) fn oracle(weights: &[f64], covers: &[Vec<u32>]) -> Box<dyn Oracle> {
    let mut rows = SparseRows::new(weights.len());
    let mut last_covered_by = vec![usize::MAX; weights.len()];
    for (item, targets) in covers.iter().enumerate() {
        for &target in targets {
            if std::mem::replace(&mut last_covered_by[target as usize], item) != item {
                rows.push(target, weights[target as usize]);
            }
        }
        rows.end_row();
    }
    let coverable = weights.iter().zip(&last_covered_by).filter(|&(_, &item)| item != usize::MAX);
    let ceiling = coverable.fold(0.0, |sum, (weight, _)| sum + weight);
    let one_in_eight = rows.pair_count() as u64 * 8 > covers.len() as u64 * weights.len() as u64;
    if one_in_eight && weights.len() <= MOST_TARGETS_FOR_BITS {
        Box::new(BitCoverage::new(weights, &rows, ceiling))
    } else {
        LevelOracle::<Facility>::boxed(Rows::Sparse(rows), vec![0.0; weights.len()], ceiling)
    }
}

struct BitTables {
    blocks: usize,
    rows: Vec<u64x2>,
    /// For each block, each of its bytes and each pattern of that byte: the weight of those targets.
    sums: Vec<[[f64; 256]; 16]>,
    ceiling: f64,
}

#[derive(Clone)]
struct BitCoverage {
    tables: Arc<BitTables>,
    /// The uncovered targets at each depth; the last `blocks` are current.
    open: Vec<u64x2>,
    values: Vec<f64>,
}

impl BitCoverage {
    fn new(weights: &[f64], lists: &SparseRows, ceiling: f64) -> Self {
        let blocks = weights.len().div_ceil(BLOCK_BITS);
        let mut words = vec![[0u64; 2]; lists.len() * blocks];
        for item in 0..lists.len() {
            for (target, _) in lists.pairs(item) {
                words[item * blocks + target / BLOCK_BITS][target / 64 % 2] |= 1 << (target % 64);
            }
        }
        let mut sums = vec![[[0.0; 256]; 16]; blocks];
        for (table, weights) in sums.as_flattened_mut().iter_mut().zip(weights.chunks(8)) {
            for pattern in 1..1usize << weights.len() {
                table[pattern] = table[pattern & (pattern - 1)] + weights[pattern.trailing_zeros() as usize];
            }
        }
        let tables = BitTables { blocks, rows: words.into_iter().map(u64x2::from_array).collect(), sums, ceiling };
        Self { tables: Arc::new(tables), open: vec![u64x2::splat(u64::MAX); blocks], values: vec![0.0] }
    }
}

impl BitTables {
    fn row(&self, item: usize) -> &[u64x2] {
        &self.rows[item * self.blocks..][..self.blocks]
    }
}

impl Oracle for BitCoverage {
    fn item_count(&self) -> usize {
        self.tables.rows.len() / self.tables.blocks
    }

    fn value(&self) -> f64 {
        self.values[self.values.len() - 1]
    }

    #[inline]
    fn gain(&mut self, item: usize) -> f64 {
        let open = &self.open[self.open.len() - self.tables.blocks..];
        let mut sums = [0.0; 4];
        for ((&covers, &open), tables) in self.tables.row(item).iter().zip(open).zip(&self.tables.sums) {
            let bytes = (covers & open).to_array().map(u64::to_le_bytes);
            for (at, (&byte, table)) in bytes.as_flattened().iter().zip(tables).enumerate() {
                sums[at % 4] += table[usize::from(byte)];
            }
        }
        (sums[0] + sums[1]) + (sums[2] + sums[3])
    }

    fn add(&mut self, item: usize) {
        let value = self.value() + self.gain(item);
        self.values.push(value);
        let start = self.open.len();
        self.open.extend_from_within(start - self.tables.blocks..);
        self.open[start..].iter_mut().zip(self.tables.row(item)).for_each(|(open, &covers)| *open &= !covers);
    }

    fn undo(&mut self) {
        self.values.pop();
        self.open.truncate(self.open.len() - self.tables.blocks);
    }

    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(self.clone())
    }

    fn ceiling(&self) -> f64 {
        self.tables.ceiling
    }

    fn work_per_gain(&self) -> u64 {
        5 + 8 * self.tables.blocks as u64
    }
}
