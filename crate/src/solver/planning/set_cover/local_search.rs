//! Looks for a cover within a budget by row weighting (Gao, Yao, Weise and Li, 2015): a row weighs more with every step
//! that leaves it uncovered.

use super::matrix::Matrix;
use crate::random::Random;
use crate::work::Meter;

/// Of a larger set, only so many columns are tried for removal.
const SAMPLED: usize = 80;

pub(super) struct LocalSearch {
    matrix: Matrix,
    budget: f64,
    cost: f64,
    chosen: Vec<usize>,
    /// The weight that a column would cover, or alone covers if it is chosen.
    scores: Vec<u64>,
    /// The step at which each last came or went.
    moved_at: Vec<u64>,
    /// Whether one of its rows has changed since it went.
    may_return: Vec<bool>,
    weights: Vec<u64>,
    /// For each row, how many chosen columns cover it and the sum of their numbers.
    covers: Vec<(u32, usize)>,
    uncovered: Vec<u32>,
    step: u64,
    work: u64,
    random: Random,
}

impl LocalSearch {
    /// Starts from those of these columns that the budget can best afford.
    pub fn new(matrix: Matrix, budget: f64, start: impl Iterator<Item = usize>) -> Self {
        let (columns, rows) = (matrix.columns.len(), matrix.rows.len());
        let mut search = Self {
            scores: matrix.columns.iter().map(|list| list.len() as u64).collect(),
            moved_at: vec![0; columns],
            may_return: vec![true; columns],
            weights: vec![1; rows],
            covers: vec![(0, 0); rows],
            uncovered: (0..rows as u32).collect(),
            chosen: Vec::new(),
            random: Random::new(rows as u64),
            cost: 0.0,
            step: 0,
            work: 0,
            matrix,
            budget,
        };
        start.for_each(|column| search.add(column));
        search
    }

    /// The items of a cover, if it finds one in about so much work.
    pub async fn run(&mut self, meter: &mut dyn Meter, work: u64) -> Option<Vec<usize>> {
        let (until, mut added) = (meter.work_done() + work, usize::MAX);
        while meter.work_done() < until {
            self.step += 1;
            if self.cost > self.budget {
                self.remove_cheapest(added);
            } else if self.uncovered.is_empty() {
                return Some(self.chosen.iter().map(|&column| self.matrix.items[column]).collect());
            } else {
                for &row in &self.uncovered {
                    self.weights[row as usize] += 1;
                    self.matrix.rows.of(row as usize).iter().for_each(|&column| self.scores[column as usize] += 1);
                    self.work += 5 + self.matrix.rows.of(row as usize).len() as u64;
                }
                added = self.best_for_some_row();
                self.add(added);
            }
            meter.spend(50 + std::mem::take(&mut self.work)).await;
        }
        None
    }

    /// By score for the cost, and then by how long it has been left alone.
    fn merit(&self, column: usize) -> (f64, u64) {
        (self.scores[column] as f64 / (self.matrix.costs[column] + 1e-9), self.moved_at[column])
    }

    fn best_for_some_row(&mut self) -> usize {
        let row = self.matrix.rows.of(self.uncovered[self.random.below(self.uncovered.len())] as usize);
        self.work += 5 * row.len() as u64;
        let rank = |&column: &usize| {
            let (worth, moved_at) = self.merit(column);
            (self.may_return[column], worth.to_bits(), std::cmp::Reverse(moved_at))
        };
        row.iter().map(|&column| column as usize).max_by_key(rank).expect("presolve leaves no row without a column")
    }

    fn add(&mut self, column: usize) {
        let Self { matrix, covers, scores, weights, .. } = self;
        for &row in matrix.columns.of(column) {
            let (row, (count, others)) = (row as usize, covers[row as usize]);
            covers[row] = (count + 1, others.wrapping_add(column));
            if count == 0 {
                matrix.rows.of(row).iter().for_each(|&other| scores[other as usize] -= weights[row]);
                scores[column] += weights[row];
                self.work += matrix.rows.of(row).len() as u64;
            } else if count == 1 {
                scores[others] -= weights[row];
            }
        }
        self.work += (8 * matrix.columns.of(column).len() + self.uncovered.len()) as u64;
        self.uncovered.retain(|&row| covers[row as usize].0 == 0);
        self.chosen.push(column);
        (self.cost, self.moved_at[column]) = (self.cost + matrix.costs[column], self.step);
    }

    fn remove_cheapest(&mut self, spared: usize) {
        let (count, mut cheapest) = (self.chosen.len(), (true, u64::MAX, u64::MAX, 0));
        for turn in 0..count.min(SAMPLED) {
            let place = if count > SAMPLED { self.random.below(count) } else { turn };
            let (worth, moved_at) = self.merit(self.chosen[place]);
            cheapest = cheapest.min((self.chosen[place] == spared, worth.to_bits(), moved_at, place));
        }
        let column = self.chosen.swap_remove(cheapest.3);
        let Self { matrix, covers, scores, weights, may_return, .. } = self;
        for &row in matrix.columns.of(column) {
            let (row, (count, all)) = (row as usize, covers[row as usize]);
            covers[row] = (count - 1, all.wrapping_sub(column));
            if count == 1 {
                for &other in matrix.rows.of(row) {
                    scores[other as usize] += weights[row];
                    may_return[other as usize] = true;
                }
                scores[column] -= weights[row];
                self.uncovered.push(row as u32);
                self.work += 2 * matrix.rows.of(row).len() as u64;
            } else if count == 2 {
                scores[covers[row].1] += weights[row];
            }
        }
        self.work += 8 * (count.min(SAMPLED) + matrix.columns.of(column).len()) as u64;
        may_return[column] = false;
        (self.cost, self.moved_at[column]) = (self.cost - matrix.costs[column], self.step);
    }
}
