//! The cut between a set and the other items. An item is never on both sides, so the diagonal plays no part.

use std::sync::Arc;

use super::{Oracle, Shape};

struct Graph {
    /// The similarities, with zeros on the diagonal.
    rows: Vec<Vec<f64>>,
    degrees: Vec<f64>,
    total: f64,
}

#[derive(Clone)]
struct Cut {
    graph: Arc<Graph>,
    /// At each depth, each item's similarity to the set. The last row is current.
    inside: Vec<f64>,
    is_chosen: Vec<bool>,
    /// Each added item and the value after it.
    added: Vec<(usize, f64)>,
}

pub(super) fn oracle(similarity: &[Vec<f64>]) -> Box<dyn Oracle> {
    let mut rows = similarity.to_vec();
    rows.iter_mut().enumerate().for_each(|(item, row)| row[item] = 0.0);
    let degrees: Vec<_> = rows.iter().map(|row| row.iter().fold(0.0, |sum, weight| sum + weight)).collect();
    let total = degrees.iter().fold(0.0, |sum, degree| sum + degree) / 2.0;
    let (inside, is_chosen) = (vec![0.0; rows.len()], vec![false; rows.len()]);
    Box::new(Cut { graph: Arc::new(Graph { rows, degrees, total }), inside, is_chosen, added: Vec::new() })
}

impl Oracle for Cut {
    fn item_count(&self) -> usize {
        self.is_chosen.len()
    }

    fn value(&self) -> f64 {
        self.added.last().map_or(0.0, |&(_, value)| value)
    }

    #[inline]
    fn gain(&mut self, item: usize) -> f64 {
        self.graph.degrees[item] - 2.0 * self.inside[self.inside.len() - self.item_count() + item]
    }

    fn add(&mut self, item: usize) {
        let start = self.inside.len();
        self.inside.extend_from_within(start - self.item_count()..);
        self.is_chosen[item] = true;
        // Summed afresh: adding up gains of both signs would lose a small cut among large weights.
        let mut value = 0.0;
        for ((inside, weight), &is_chosen) in
            self.inside[start..].iter_mut().zip(&self.graph.rows[item]).zip(&self.is_chosen)
        {
            *inside += weight;
            value += if is_chosen { 0.0 } else { *inside };
        }
        self.added.push((item, value));
    }

    fn undo(&mut self) {
        if let Some((item, _)) = self.added.pop() {
            self.is_chosen[item] = false;
            self.inside.truncate(self.inside.len() - self.item_count());
        }
    }

    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(self.clone())
    }

    fn shape(&self) -> Shape {
        Shape::NonMonotone
    }

    fn ceiling(&self) -> f64 {
        self.graph.total
    }

    /// A gain takes constant time. The rest stands for additions, which solvers charge as a few gains.
    fn work_per_gain(&self) -> u64 {
        3 + self.item_count() as u64 / 16
    }
}
