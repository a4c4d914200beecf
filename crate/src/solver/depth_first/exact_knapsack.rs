//! The 0-1 knapsack of Algorithm 1+, by Horowitz and Sahni's branch and bound.

use crate::bound::knapsack::{Piece, pack};
use crate::constraint::Room;
use crate::solver::run::Run;

/// The largest sum of gains that fits in the room's budget. The pieces come in greedy order.
pub(in crate::solver) async fn best_gain(run: &mut Run, pieces: &[Piece], room: &Room) -> f64 {
    let units = &room.budget().units;
    // Each packed piece, with the gain and the room before it.
    let mut packed: Vec<(usize, f64, u128)> = Vec::new();
    let (mut next, mut gain, mut left) = (0, 0.0, room.left(0));
    let mut best = 0.0f64;
    loop {
        if gain + pack(&pieces[next..], left as f64).gain > best && next < pieces.len() {
            while let Some(piece) = pieces.get(next).filter(|piece| piece.gain > 0.0 && units[piece.item] <= left) {
                packed.push((next, gain, left));
                gain += piece.gain;
                left -= units[piece.item];
                next += 1;
            }
            best = best.max(gain);
            next = pieces.len().min(next + 1);
        } else if let Some((index, gain_before, left_before)) = packed.pop() {
            (next, gain, left) = (index + 1, gain_before, left_before);
        } else {
            return best;
        }
        run.spend(30 + packed.len() as u64).await;
    }
}
