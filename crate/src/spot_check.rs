//! Looks for a counterexample to the shape that an oracle claims. To find none proves nothing.

use std::fmt;

use serde::Serialize;

use crate::objective::{Oracle, Shape};
use crate::random::Random;

/// About how many gains are tried. Each costs one value as well.
const GAINS: usize = 1_000;
/// The items that are tried on each set of one chain.
const PROBES: usize = 8;
/// A chain ends here, as the value of a larger set may be slow.
const LARGEST_SET: usize = 100;
/// The rounding allowed, as a share of the values compared.
const TOLERANCE: f64 = 1e-9;

#[derive(Debug, PartialEq, Serialize)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Counterexample {
    NotMonotone { item: usize, set: Vec<usize>, gain: f64 },
    NotSubmodular { item: usize, set: Vec<usize>, gain: f64, superset: Vec<usize>, superset_gain: f64 },
    WrongGain { item: usize, set: Vec<usize>, gain: f64, difference: f64 },
}

/// Follows a few items' gains up seeded chains of sets, from the empty one, at which the oracle must be.
pub(crate) fn spot_check(oracle: &mut dyn Oracle) -> Result<(), Counterexample> {
    // Some oracles find their faults when they are asked.
    oracle.value();
    let (count, mut random, mut tried) = (oracle.item_count(), Random::new(0), 0);
    let (mut order, length) = ((0..count).collect::<Vec<_>>(), count.min(LARGEST_SET + PROBES));
    // Few items have few chains.
    while tried < GAINS.min(count.saturating_pow(4)) {
        (0..length).for_each(|place| order.swap(place, place + random.below(count - place)));
        tried += check_chain(oracle, &order[..length])?;
    }
    Ok(())
}

/// Tries the last items of `order` on its beginnings, and returns how many gains that was.
fn check_chain(oracle: &mut dyn Oracle, order: &[usize]) -> Result<usize, Counterexample> {
    // For each place in the order, the size of the set on which its item added the least, with that gain and value.
    let mut least = vec![(0, f64::INFINITY, 0.0); order.len()];
    let (mut tried, mut next_size) = (0, 0);
    for (size, &joining) in order.iter().enumerate() {
        if size == next_size {
            next_size = (size + 1).max(size * 3 / 2).min(order.len() - 1);
            for place in size.max(order.len().saturating_sub(PROBES))..order.len() {
                let (item, set) = (order[place], &order[..size]);
                let (gain, value) = try_item(oracle, set, item)?;
                let (earlier_size, earlier_gain, earlier_value) = least[place];
                if gain > earlier_gain + TOLERANCE * value.max(earlier_value) {
                    let (set, superset) = (order[..earlier_size].to_vec(), set.to_vec());
                    let (gain, superset_gain) = (earlier_gain, gain);
                    return Err(Counterexample::NotSubmodular { item, set, gain, superset, superset_gain });
                }
                if gain <= earlier_gain {
                    least[place] = (size, gain, value);
                }
                tried += 1;
            }
        }
        oracle.add(joining);
    }
    order.iter().for_each(|_| oracle.undo());
    Ok(tried)
}

/// The item's gain, and the larger of the values with and without it.
fn try_item(oracle: &mut dyn Oracle, set: &[usize], item: usize) -> Result<(f64, f64), Counterexample> {
    let (before, gain) = (oracle.value(), oracle.gain(item));
    oracle.add(item);
    let after = oracle.value();
    oracle.undo();
    let (difference, value) = (after - before, before.max(after));
    if (gain - difference).abs() > TOLERANCE * value {
        return Err(Counterexample::WrongGain { item, set: set.to_vec(), gain, difference });
    }
    Ok((checked_gain(oracle, set, item, gain)?, value))
}

/// A gain on the oracle's set, as solvers may take it: if the oracle claims to be monotone, never below 0.
pub(crate) fn checked_gain(oracle: &dyn Oracle, set: &[usize], item: usize, gain: f64) -> Result<f64, Counterexample> {
    if gain >= 0.0 || oracle.shape() == Shape::NonMonotone {
        Ok(gain)
    } else if -gain <= TOLERANCE * oracle.value() {
        Ok(0.0)
    } else {
        Err(Counterexample::NotMonotone { item, set: set.to_vec(), gain })
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotMonotone { item, set, gain } => write!(
                out,
                "the function is not monotone: item {item} adds {gain} to {}; say shape: \"non-monotone\" if it may",
                Listed(set)
            ),
            Self::NotSubmodular { item, set, gain, superset, superset_gain } => write!(
                out,
                "the function is not submodular: item {item} adds {gain} to {}, but {superset_gain} to its superset {}",
                Listed(set),
                Listed(superset)
            ),
            Self::WrongGain { item, set, gain, difference } => write!(
                out,
                "`gain` says that item {item} adds {gain} to {}, but by `value` it adds {difference}",
                Listed(set)
            ),
        }
    }
}

/// A set in a message, cut short if it is long.
pub(crate) struct Listed<'a>(pub &'a [usize]);

impl fmt::Display for Listed<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 20;
        let shown: Vec<_> = self.0.iter().take(SHOWN).map(usize::to_string).collect();
        write!(out, "[{}{}]", shown.join(", "), if self.0.len() > SHOWN { ", …" } else { "" })
    }
}
