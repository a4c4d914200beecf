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
    is_chosen: Vec<bool>,
    /// The weight of the rows that need a column, whether or not it is chosen.
    scores: Vec<i64>,
    /// The step at which each last came or went.
    moved_at: Vec<u64>,
    /// Whether one of its rows has changed since it went.
    may_return: Vec<bool>,
    weights: Vec<i64>,
    /// For each row, how many chosen columns cover it and the XOR of their numbers.
    covers: Vec<(u32, usize)>,
    uncovered: Vec<u32>,
    step: u64,
    work: u64,
    random: Random,
}

impl LocalSearch {
    /// Starts from those of these distinct columns that the budget can best afford.
    pub fn new(matrix: Matrix, budget: f64, start: impl Iterator<Item = usize>) -> Self {
        let (columns, rows) = (matrix.columns.len(), matrix.rows.len());
        let mut search = Self {
            scores: matrix.columns.iter().map(|list| list.len() as i64).collect(),
            is_chosen: vec![false; columns],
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
        let (mut done, mut added) = (0, usize::MAX);
        while done < work {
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
            let step = 50 + std::mem::take(&mut self.work);
            done += step;
            meter.spend(step).await;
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
        let outside = row.iter().map(|&column| column as usize).filter(|&column| !self.is_chosen[column]);
        outside.max_by_key(rank).expect("every row has as many columns as it needs")
    }

    fn add(&mut self, column: usize) {
        self.flip(column);
        self.uncovered.retain(|&row| self.covers[row as usize].0 < self.matrix.needs[row as usize]);
        self.work += self.uncovered.len() as u64;
        self.chosen.push(column);
    }

    fn remove_cheapest(&mut self, spared: usize) {
        let (count, mut cheapest) = (self.chosen.len(), (true, u64::MAX, u64::MAX, 0));
        for turn in 0..count.min(SAMPLED) {
            let place = if count > SAMPLED { self.random.below(count) } else { turn };
            let (worth, moved_at) = self.merit(self.chosen[place]);
            cheapest = cheapest.min((self.chosen[place] == spared, worth.to_bits(), moved_at, place));
        }
        let column = self.chosen.swap_remove(cheapest.3);
        self.flip(column);
        self.work += 8 * count.min(SAMPLED) as u64;
        self.may_return[column] = false;
    }

    /// Adds or removes a column. Its own score stays: what it would gain outside is what it would lose inside.
    fn flip(&mut self, column: usize) {
        let Self { matrix, covers, scores, is_chosen, may_return, .. } = self;
        let (is_added, own) = (!is_chosen[column], scores[column]);
        for &row in matrix.columns.of(column) {
            let (need, row) = (matrix.needs[row as usize], row as usize);
            let (count, sum) = covers[row];
            let (others, change) = if is_added {
                ((count, sum), -self.weights[row])
            } else {
                ((count - 1, sum ^ column), self.weights[row])
            };
            covers[row] = (others.0 + u32::from(is_added), sum ^ column);
            if need == 1 && others.0 == 1 {
                scores[others.1] += change;
            } else if others.0 + 1 == need || others.0 == need {
                // Just short of the need, it is the columns outside whose scores change; at it, those inside.
                for &other in matrix.rows.of(row) {
                    scores[other as usize] += change * i64::from(is_chosen[other as usize] == (others.0 == need));
                    may_return[other as usize] = true;
                }
                self.uncovered.extend((!is_added && others.0 < need).then_some(row as u32));
                self.work += 2 * matrix.rows.of(row).len() as u64;
            }
        }
        (scores[column], is_chosen[column], self.moved_at[column]) = (own, is_added, self.step);
        self.cost += if is_added { matrix.costs[column] } else { -matrix.costs[column] };
        self.work += 8 * matrix.columns.of(column).len() as u64;
    }
}
