//! Plans on one scale, whatever the question.

/// Lower is better: a cost in whole units, the bits of a distance, or those of a value counted from the top.
pub(super) type Rank = u128;

#[derive(Clone)]
pub(super) struct Plan {
    /// With the existing and the required items.
    pub set: Vec<usize>,
    pub rank: Rank,
}

/// Which plans a search is for.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    /// Only a plan of a lower rank is of use.
    pub below: Rank,
    /// One of this rank will do.
    pub enough: Rank,
}

impl Wanted {
    pub(super) const BEST: Self = Self { below: Rank::MAX, enough: 0 };
}

/// Doubles from 0 are in the order of their bits.
pub(super) fn rank_of_distance(distance: f64) -> Rank {
    distance.abs().to_bits().into()
}

pub(super) fn distance_of(rank: Rank) -> f64 {
    f64::from_bits(rank.min(rank_of_distance(f64::INFINITY)) as u64)
}

pub(super) fn rank_of_value(value: f64) -> Rank {
    rank_of_distance(f64::INFINITY) - rank_of_distance(value.max(0.0))
}

/// A rank below that of 0 is worth less than any set.
pub(super) fn value_of(rank: Rank) -> f64 {
    rank_of_distance(f64::INFINITY).checked_sub(rank).map_or(f64::NEG_INFINITY, distance_of)
}
