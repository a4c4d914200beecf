//! Item–target tables, sparse or dense.

use crate::model::Objective;

/// For each item, its targets in the instance's order and a positive number for each.
#[derive(Debug, Clone)]
pub(super) struct SparseRows {
    starts: Vec<usize>,
    targets: Vec<u32>,
    numbers: Vec<f64>,
    pub target_count: usize,
}

impl SparseRows {
    pub(super) fn new(target_count: usize) -> Self {
        Self { starts: vec![0], targets: Vec::new(), numbers: Vec::new(), target_count }
    }

    /// Benefits or probabilities.
    pub(super) fn of(objective: &Objective) -> Self {
        let mut rows = Self::new(objective.target_count());
        for item in 0..objective.item_count() {
            objective.for_each_pair(item, |target, number| rows.push(target, number));
            rows.end_row();
        }
        rows
    }

    /// A cut's neighbours and weights, with each edge at both its ends.
    pub(super) fn of_edges(objective: &Objective) -> Self {
        let nodes = objective.item_count();
        let mut starts = vec![0; nodes + 2];
        objective.for_each_edge(|from, to, _| [from, to].iter().for_each(|&end| starts[end as usize + 2] += 1));
        (2..nodes + 2).for_each(|node| starts[node] += starts[node - 1]);
        let (mut targets, mut numbers) = (vec![0; starts[nodes + 1]], vec![0.0; starts[nodes + 1]]);
        objective.for_each_edge(|from, to, weight| {
            for (end, other) in [(from, to), (to, from)] {
                let next = &mut starts[end as usize + 1];
                (targets[*next], numbers[*next]) = (other, weight);
                *next += 1;
            }
        });
        starts.pop();
        Self { starts, targets, numbers, target_count: nodes }
    }

    pub(super) fn push(&mut self, target: u32, number: f64) {
        if number > 0.0 {
            self.targets.push(target);
            self.numbers.push(number);
        }
    }

    pub(super) fn end_row(&mut self) {
        self.starts.push(self.targets.len());
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn pair_count(&self) -> usize {
        self.targets.len()
    }

    #[inline]
    pub(super) fn row(&self, item: usize) -> (&[u32], &[f64]) {
        let span = self.starts[item]..self.starts[item + 1];
        (&self.targets[span.clone()], &self.numbers[span])
    }

    #[inline]
    pub(super) fn pairs(&self, item: usize) -> impl Iterator<Item = (usize, f64)> {
        let (targets, numbers) = self.row(item);
        targets.iter().zip(numbers).map(|(&target, &number)| (target as usize, number))
    }
}

/// A gathered entry costs about three of a vector loop, so rows are dense from a third full.
pub(super) enum Rows {
    Sparse(SparseRows),
    Dense(Vec<Vec<f64>>),
}

impl Rows {
    pub(super) fn by_density(sparse: SparseRows) -> Self {
        if (sparse.pair_count() as u64) * 3 < sparse.len() as u64 * sparse.target_count as u64 {
            return Self::Sparse(sparse);
        }
        let spread = |item| {
            let mut row = vec![0.0; sparse.target_count];
            sparse.pairs(item).for_each(|(target, number)| row[target] = number);
            row
        };
        Self::Dense((0..sparse.len()).map(spread).collect())
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Sparse(rows) => rows.len(),
            Self::Dense(rows) => rows.len(),
        }
    }

    pub(super) fn work_per_row(&self) -> u64 {
        5 + match self {
            Self::Sparse(rows) => rows.pair_count() / rows.len().max(1) / 2,
            Self::Dense(rows) => rows.first().map_or(0, Vec::len) / 5,
        } as u64
    }
}
