//! Filtered search's bound under p matroids: p times what greedy gains from the single gains.

use super::knapsack::Piece;
use crate::constraint::{Kind, Room, Rules};

/// How many cardinality limits and partitions there are.
pub(crate) fn count(rules: &Rules) -> usize {
    rules.partitions.len() + rules.knapsacks.iter().filter(|knapsack| knapsack.kind == Kind::Cardinality).count()
}

#[derive(Default)]
pub(crate) struct MatroidGreedy {
    /// What greedy took.
    pub taken: Vec<usize>,
    places: Vec<Vec<usize>>,
}

impl MatroidGreedy {
    /// The bound for pieces that come by falling gain. The room keeps the node's own set independent too.
    pub(crate) fn bound(&mut self, pieces: &[Piece], room: &Room) -> f64 {
        let rules = room.rules();
        let limits = rules.knapsacks.iter().enumerate().filter(|(_, knapsack)| knapsack.kind == Kind::Cardinality);
        let most = limits.map(|(index, _)| room.left(index) as usize).min().unwrap_or(usize::MAX);
        self.places.resize(rules.partitions.len(), Vec::new());
        for (index, places) in self.places.iter_mut().enumerate() {
            room.places(index).clone_into(places);
        }
        self.taken.clear();
        let mut gain = 0.0;
        for piece in pieces.iter().take_while(|piece| piece.gain > 0.0) {
            if self.taken.len() == most {
                break;
            }
            let groups = || rules.partitions.iter().map(|partition| partition.groups[piece.item]);
            if groups().zip(&self.places).all(|(group, places)| places[group] > 0) {
                groups().zip(&mut self.places).for_each(|(group, places)| places[group] -= 1);
                self.taken.push(piece.item);
                gain += piece.gain;
            }
        }
        count(rules) as f64 * gain
    }
}
