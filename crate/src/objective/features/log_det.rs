//! ln det(I + K_S), where K holds the cosines, by incremental Cholesky factorization. With I + K_S = LLᵀ and the unit
//! vectors in the rows of V, the oracle keeps the rows of L⁻¹V. An item's pivot is 2 less its squared products with them.

use std::sync::Arc;

use crate::model::{Error, Vectors};
use crate::objective::kernels::{add_multiple, dot};
use crate::objective::oracle::Oracle;
use crate::objective::structure::{Directions, Structure, Terms};
use crate::work::{Meter, Pausable};

/// An item remembers its pivot at so many sizes of the set, so that an undo seldom sends it back to the start.
const CHECKPOINTS: usize = 8;

#[derive(Clone)]
pub(super) struct LogDet(Arc<UnitRows>);

struct UnitRows {
    rows: Vectors,
    /// Two factors that bring each row to length 1. Their product may overflow.
    scales: Vec<[f64; 2]>,
}

impl LogDet {
    pub(super) fn new(rows: &Vectors) -> Self {
        let mut row = vec![0.0; rows.width()];
        let scales = |item| {
            rows.copy_row(item, &mut row);
            let first = if dot(&row, &row) < 1e-200 { 1e200 } else { 1.0 };
            row.iter_mut().for_each(|number| *number *= first);
            [first, dot(&row, &row).sqrt().recip()]
        };
        Self(Arc::new(UnitRows { scales: (0..rows.len()).map(scales).collect(), rows: rows.clone() }))
    }
}

impl Directions for UnitRows {
    fn width(&self) -> usize {
        self.rows.width()
    }

    fn copy_unit(&self, item: usize, vector: &mut [f64]) {
        let [first, second] = self.scales[item];
        self.rows.copy_row(item, vector);
        vector.iter_mut().for_each(|number| *number = *number * first * second);
    }
}

impl Structure for LogDet {
    fn oracle(&self) -> Result<Box<dyn Oracle>, Error> {
        let (vector, (factor, added, known)) = (vec![0.0; self.0.width()], Default::default());
        Ok(Box::new(Cholesky { rows: self.0.clone(), factor, added, additions: 0, known, vector }))
    }

    fn terms<'a: 'm, 'm>(&'a self, _: &'m mut dyn Meter, _: u64) -> Pausable<'m, Option<Terms<'a>>> {
        Terms::Volume(self.0.clone()).ready()
    }
}

/// An item's pivot less 1, after the first `size` items of a set.
#[derive(Clone, Copy)]
struct Checkpoint {
    size: usize,
    /// Which addition brought the set to that size.
    addition: u64,
    excess: f64,
}

struct Cholesky {
    rows: Arc<UnitRows>,
    factor: Vec<f64>,
    /// For each added item, the number of that addition and the value after it.
    added: Vec<(u64, f64)>,
    additions: u64,
    /// For each item, by rising size. Empty until one is needed.
    known: Vec<Vec<Checkpoint>>,
    vector: Vec<f64>,
}

impl Oracle for Cholesky {
    fn item_count(&self) -> usize {
        self.rows.scales.len()
    }

    fn value(&self) -> f64 {
        self.added.last().map_or(0.0, |&(_, value)| value)
    }

    /// The same bits from whichever checkpoint it starts.
    fn gain(&mut self, item: usize) -> f64 {
        self.known.resize(self.rows.scales.len(), Vec::new());
        let known = &mut self.known[item];
        while known.pop_if(|last| self.added.get(last.size - 1).is_none_or(|at| at.0 != last.addition)).is_some() {}
        let (size, mut excess) = known.last().map_or((0, 1.0), |last| (last.size, last.excess));
        if let [.., (addition, _)] = self.added[size..] {
            self.rows.copy_unit(item, &mut self.vector);
            for row in self.factor.chunks_exact(self.vector.len()).skip(size) {
                excess -= dot(row, &self.vector).powi(2);
            }
            known.truncate(CHECKPOINTS - 1);
            known.push(Checkpoint { size: self.added.len(), addition, excess });
        }
        excess.max(0.0).ln_1p()
    }

    fn add(&mut self, item: usize) {
        self.rows.copy_unit(item, &mut self.vector);
        let (start, mut excess) = (self.factor.len(), 1.0);
        self.factor.extend_from_slice(&self.vector);
        let (earlier, new) = self.factor.split_at_mut(start);
        for row in earlier.chunks_exact(new.len()) {
            let along = dot(row, &self.vector);
            add_multiple(new, -along, row);
            excess -= along.powi(2);
        }
        let (excess, value) = (excess.max(0.0), self.added.last().map_or(0.0, |&(_, value)| value));
        let scale = (1.0 + excess).sqrt().recip();
        new.iter_mut().for_each(|number| *number *= scale);
        self.additions += 1;
        self.added.push((self.additions, value + excess.ln_1p()));
    }

    fn undo(&mut self) {
        self.added.pop();
        self.factor.truncate(self.added.len() * self.vector.len());
    }

    fn fork(&self) -> Box<dyn Oracle> {
        let (rows, factor, added) = (self.rows.clone(), self.factor.clone(), self.added.clone());
        Box::new(Self {
            rows,
            factor,
            added,
            additions: self.additions,
            known: Vec::new(),
            vector: self.vector.clone(),
        })
    }

    /// All items, with equal eigenvalues.
    fn ceiling(&self) -> f64 {
        let (items, rank) = (self.item_count() as f64, self.item_count().min(self.vector.len()).max(1) as f64);
        rank * (items / rank).ln_1p()
    }

    /// A gain is mostly some additions behind.
    fn work_per_gain(&self) -> u64 {
        (30 + self.vector.len() * (3 + self.added.len() / 16)) as u64
    }
}
