//! Candidate reduction (CR).
//!
//! As printed, the test adds a candidate's gain to the knapsack of the others at the full capacity. That sum is never
//! below the node's own bound, so it removes nothing from a node that was not pruned. The candidate's cost must be
//! charged, as it is in the authors' program.

use crate::bound::knapsack::{Piece, pack};

#[derive(Default)]
pub(crate) struct Reducer {
    /// The cost and gain of each prefix of the packed pieces.
    prefixes: Vec<(f64, f64)>,
}

impl Reducer {
    /// Drops from `pieces[start..]` each candidate with which the knapsack gains at most `needed`, and returns the
    /// largest such gain.
    pub(crate) fn reduce(&mut self, pieces: &mut Vec<Piece>, start: usize, capacity: f64, needed: f64) -> Option<f64> {
        // Forcing in a packed piece changes nothing. Forcing in another displaces the last of the packed ones.
        let first_unpacked = start + pack(&pieces[start..], capacity).whole;
        let cut_ratio = pieces.get(first_unpacked)?.ratio;
        self.prefixes.clear();
        let mut sum = (0.0, 0.0);
        self.prefixes.push(sum);
        for piece in &pieces[start..first_unpacked] {
            sum = (sum.0 + piece.cost, sum.1 + piece.gain);
            self.prefixes.push(sum);
        }
        let mut best_dropped = None::<f64>;
        let mut kept = first_unpacked;
        for index in first_unpacked..pieces.len() {
            let piece = pieces[index];
            let room = (capacity - piece.cost).max(0.0);
            let whole = self.prefixes.partition_point(|&(cost, _)| cost <= room) - 1;
            let (cost, gain) = self.prefixes[whole];
            let ratio = if start + whole < first_unpacked { pieces[start + whole].ratio } else { cut_ratio };
            let gain = piece.gain + gain + (room - cost) * ratio;
            if gain <= needed {
                best_dropped = Some(best_dropped.map_or(gain, |best| best.max(gain)));
            } else {
                pieces[kept] = piece;
                kept += 1;
            }
        }
        pieces.truncate(kept);
        best_dropped
    }
}
