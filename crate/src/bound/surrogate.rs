//! One knapsack that stands for all constraints. With a single one it is that one; with several it is their sum,
//! weighted by one multiplier each. Any weights give a valid bound.

use std::sync::Arc;

use super::knapsack::Piece;
use super::selection::fill;
use crate::constraint::{Reachable, Room};

/// Covers the rounding of weighted sums, so that a set that fits is never priced out.
const MARGIN: f64 = 1.0 + 1e-13;
/// How often each multiplier is refitted at a node or a step. They carry over, so a few rounds do.
const ROUNDS: usize = 2;
const EXACT_IN_DOUBLES: u128 = 1 << 52;

#[derive(Clone)]
pub(crate) struct Surrogate {
    /// Whether an item fits exactly when its price is within the capacity.
    pub is_exact: bool,
    /// Whether it is the problem's own and only knapsack.
    pub is_single: bool,
    reachable: Arc<Reachable>,
    /// One multiplier a knapsack, and one a group of each partition.
    knapsacks: Vec<f64>,
    groups: Vec<Vec<f64>>,
    scratch: Vec<Piece>,
    by_group: Vec<(usize, f64)>,
}

impl Surrogate {
    pub(crate) fn new(room: &Room, reachable: Arc<Reachable>) -> Self {
        let rules = room.rules();
        let is_single = rules.is_one_knapsack();
        // Until gains are known, each constraint counts by the share of it that an item uses.
        let share = |size: f64| if is_single { 1.0 } else { 1.0 / size.max(1.0) };
        let places = |limits: &[usize]| limits.iter().map(|&limit| limit as f64).sum();
        Self {
            is_exact: is_single && room.left(0) < EXACT_IN_DOUBLES,
            is_single,
            reachable,
            knapsacks: (0..rules.knapsacks.len()).map(|knapsack| share(room.left(knapsack) as f64)).collect(),
            groups: rules.partitions.iter().map(|rule| vec![share(places(&rule.limits)); rule.limits.len()]).collect(),
            scratch: Vec::new(),
            by_group: Vec::new(),
        }
    }

    /// Clears the first guess, which is not in units of value, before multipliers are fitted to gains.
    pub(crate) fn forget_multipliers(&mut self) {
        if !self.is_single {
            self.knapsacks.fill(0.0);
            self.groups.iter_mut().for_each(|weights| weights.fill(0.0));
        }
    }

    /// The price of the item with this index in the problem.
    #[inline]
    pub(crate) fn of(&self, room: &Room, id: usize) -> f64 {
        if self.is_single {
            return room.budget().costs[id];
        }
        let rules = room.rules();
        let knapsacks = rules.knapsacks.iter().zip(&self.knapsacks).map(|(rule, weight)| weight * rule.costs[id]);
        let groups = rules.partitions.iter().zip(&self.groups).map(|(rule, weights)| weights[rule.groups[id]]);
        knapsacks.chain(groups).sum()
    }

    /// The most that the prices of a set that fits can add up to.
    #[inline]
    pub(crate) fn capacity(&self, room: &Room) -> f64 {
        if self.is_exact {
            return self.reachable.at_most(room.left(0) as u64) as f64;
        }
        let knapsacks = self.knapsacks.iter().enumerate().map(|(index, weight)| weight * room.left(index) as f64);
        let groups = self.groups.iter().enumerate().flat_map(|(index, weights)| {
            weights.iter().zip(room.places(index)).map(|(weight, &places)| weight * places as f64)
        });
        knapsacks.chain(groups).sum::<f64>() * MARGIN
    }

    /// What is left of `capacity` after an item of this price.
    #[inline]
    pub(crate) fn after(&self, room: &Room, capacity: f64, price: f64) -> f64 {
        if self.is_exact { self.reachable.at_most((capacity - price) as u64) as f64 } else { self.capacity(room) }
    }

    /// Fits the multipliers to these gains, one constraint at a time, and writes the new prices into the pieces.
    /// Returns the work done.
    pub(crate) fn adjust(&mut self, room: &Room, id: impl Fn(usize) -> usize, pieces: &mut [Piece]) -> u64 {
        if self.is_single {
            return 0;
        }
        let rules = room.rules();
        let id = |piece: &Piece| id(piece.item);
        pieces.iter_mut().for_each(|piece| piece.cost = self.of(room, id(piece)));
        for _ in 0..ROUNDS {
            for (index, rule) in rules.knapsacks.iter().enumerate() {
                let old = self.knapsacks[index];
                self.scratch.clear();
                self.scratch.extend(pieces.iter().map(|piece| {
                    let cost = rule.costs[id(piece)];
                    Piece::new(0, piece.gain - piece.cost + old * cost, cost)
                }));
                let new = fill(&mut self.scratch, room.left(index) as f64, old).ratio;
                self.knapsacks[index] = new;
                pieces.iter_mut().for_each(|piece| piece.cost += (new - old) * rule.costs[id(piece)]);
            }
            for (index, rule) in rules.partitions.iter().enumerate() {
                let weights = &mut self.groups[index];
                self.by_group.clear();
                for piece in pieces.iter_mut() {
                    let group = rule.groups[id(piece)];
                    piece.cost -= weights[group];
                    self.by_group.push((group, (piece.gain - piece.cost).max(0.0)));
                }
                self.by_group.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
                weights.fill(0.0);
                for members in self.by_group.chunk_by(|a, b| a.0 == b.0) {
                    // Any price between the last one in and the first one out is optimal; the middle avoids ties.
                    let (group, places) = (members[0].0, room.places(index)[members[0].0]);
                    if let Some(first_out) = members.get(places) {
                        weights[group] = first_out.1.midpoint(members[places.saturating_sub(1)].1);
                    }
                }
                pieces.iter_mut().for_each(|piece| piece.cost += weights[rule.groups[id(piece)]]);
            }
        }
        pieces.iter_mut().for_each(|piece| *piece = Piece::new(piece.item, piece.gain, self.of(room, id(piece))));
        let groups: usize = self.groups.iter().map(Vec::len).sum();
        (groups + pieces.len() * (40 * self.knapsacks.len() + 80 * self.groups.len())) as u64
    }
}
