//! The LP bound for several knapsacks: the most of Σ gain·x with 0 ≤ x ≤ 1 and every budget kept.
//!
//! A dual simplex finds a price for each budget. The bound is then computed from the prices alone, and holds for any
//! that are not negative. So an error in the simplex, or stopping it early, can only make the bound too high.

use super::knapsack::Piece;
use crate::constraint::{Kind, Room};

/// The basis inverse is dense. Leaving further budgets out only loosens the bound.
const MOST_ROWS: usize = 100;
const TOLERANCE: f64 = 1e-11;

/// Columns are the pieces, then one slack for each row. Every row is scaled to a capacity of 1.
#[derive(Default)]
pub(crate) struct Program {
    rows: usize,
    pieces: usize,
    gains: Vec<f64>,
    columns: Vec<f64>,
    states: Vec<State>,
    basis: Vec<usize>,
    inverse: Vec<f64>,
    prices: Vec<f64>,
    pivots_left: usize,
    /// The price change at which a column changes sides, the violation that this removes, and the column.
    breakpoints: Vec<(f64, f64, usize)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum State {
    Out,
    In,
    Basic,
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).fold(0.0, |sum, (a, b)| sum + a * b)
}

impl Program {
    /// Starts with every gain taken, at prices of 0. Each piece must fit on its own.
    pub(crate) fn load(&mut self, pieces: &[Piece], room: &Room) {
        let gaining = || pieces.iter().filter(|piece| piece.gain > 0.0);
        let binding: Vec<_> = (room.rules().knapsacks.iter().enumerate())
            .filter(|(_, knapsack)| knapsack.kind == Kind::Budget)
            .map(|(index, knapsack)| (&knapsack.costs, room.left(index) as f64))
            .filter(|(costs, left)| gaining().map(|piece| costs[piece.item]).sum::<f64>() > *left)
            .take(MOST_ROWS)
            .collect();
        let rows = binding.len();
        self.gains.clear();
        self.columns.clear();
        for piece in gaining() {
            self.gains.push(piece.gain);
            self.columns.extend(binding.iter().map(|(costs, left)| costs[piece.item] / left));
        }
        (self.rows, self.pieces, self.pivots_left) = (rows, self.gains.len(), 50 + 20 * rows);
        self.inverse.clear();
        self.inverse.extend((0..rows * rows).map(|cell| f64::from(cell / rows == cell % rows)));
        self.columns.extend_from_slice(&self.inverse);
        self.gains.resize(self.pieces + rows, 0.0);
        self.states.clear();
        self.states.resize(self.pieces, State::In);
        self.states.resize(self.pieces + rows, State::Basic);
        self.basis.clear();
        self.basis.extend(self.pieces..self.pieces + rows);
        self.prices.clear();
        self.prices.resize(rows, 0.0);
    }

    /// About how many nanoseconds a step takes.
    pub(crate) fn work_per_step(&self) -> u64 {
        self.gains.len() as u64 * (30 + 3 * self.rows as u64)
    }

    /// Lowers the bound by one pivot. Returns false when there is none left to make.
    pub(crate) fn step(&mut self) -> bool {
        let Some((row, excess)) = self.worst_row().filter(|_| self.pivots_left > 0) else { return false };
        let Some(entering) = self.flip_until_met(row, excess) else { return false };
        self.states[self.basis[row]] = if excess > 0.0 { State::In } else { State::Out };
        self.states[entering] = State::Basic;
        self.basis[row] = entering;
        self.pivot(row, entering);
        self.pivots_left -= 1;
        true
    }

    /// The price of the budgets, plus what each piece gains beyond the price of its costs.
    pub(crate) fn bound(&self) -> f64 {
        let prices: Vec<_> = self.prices.iter().map(|price| price.max(0.0)).collect();
        let surplus = |piece: usize| (self.gains[piece] - dot(&prices, self.column(piece))).max(0.0);
        let priced = prices.iter().sum::<f64>() + (0..self.pieces).map(surplus).sum::<f64>();
        priced.min(self.gains.iter().fold(0.0, |sum, gain| sum + gain))
    }

    fn column(&self, index: usize) -> &[f64] {
        &self.columns[index * self.rows..][..self.rows]
    }

    fn inverse_row(&self, row: usize) -> &[f64] {
        &self.inverse[row * self.rows..][..self.rows]
    }

    /// The row whose basic variable is furthest out of range, and by how much: negative if it is below 0.
    fn worst_row(&self) -> Option<(usize, f64)> {
        let mut left = vec![1.0; self.rows];
        for piece in (0..self.pieces).filter(|&piece| self.states[piece] == State::In) {
            left.iter_mut().zip(self.column(piece)).for_each(|(left, cost)| *left -= cost);
        }
        let excess = |row: usize| {
            let value = dot(self.inverse_row(row), &left);
            (row, if value > 1.0 && self.basis[row] < self.pieces { value - 1.0 } else { value.min(0.0) })
        };
        let violated = (0..self.rows).map(excess).filter(|(_, excess)| excess.abs() > TOLERANCE);
        violated.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
    }

    /// The long-step ratio test: moves pieces in or out, cheapest first, and returns the column that meets the row.
    fn flip_until_met(&mut self, row: usize, excess: f64) -> Option<usize> {
        self.breakpoints.clear();
        for index in 0..self.gains.len() {
            let direction = match self.states[index] {
                State::Out => excess.signum(),
                State::In => -excess.signum(),
                State::Basic => continue,
            };
            let relief = direction * dot(self.inverse_row(row), self.column(index));
            if relief > TOLERANCE {
                let surplus = self.gains[index] - dot(&self.prices, self.column(index));
                self.breakpoints.push((surplus.abs() / relief, relief, index));
            }
        }
        self.breakpoints.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.2.cmp(&b.2)));
        let mut left = excess.abs();
        for &(_, relief, index) in &self.breakpoints {
            left -= relief;
            if left <= TOLERANCE || index >= self.pieces {
                return Some(index);
            }
            self.states[index] = if self.states[index] == State::In { State::Out } else { State::In };
        }
        None
    }

    fn pivot(&mut self, row: usize, entering: usize) {
        let factors: Vec<_> = (0..self.rows).map(|row| dot(self.inverse_row(row), self.column(entering))).collect();
        let scaled: Vec<_> = self.inverse_row(row).iter().map(|cell| cell / factors[row]).collect();
        self.prices.fill(0.0);
        for (index, cells) in self.inverse.chunks_exact_mut(self.rows).enumerate() {
            for ((cell, scaled), price) in cells.iter_mut().zip(&scaled).zip(&mut self.prices) {
                *cell = if index == row { *scaled } else { *cell - factors[index] * scaled };
                *price += self.gains[self.basis[index]] * *cell;
            }
        }
    }
}
