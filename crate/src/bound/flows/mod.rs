//! The Lagrangian bound on capacitated coverage. Each target has a price from 0 to 1, and that share of its demand is
//! handed out. A site then fills its capacity with the cheapest demand in reach, whatever the other sites serve.

mod block;

use std::sync::Arc;

use super::knapsack::Piece;
use super::relaxation::{Relaxation, Restricted, WorkingSet, sane};
use super::selection::fill;
use crate::objective::kernels::accurate_sum;
use crate::objective::structure::Network;
use crate::work::{Meter, Pausable};

/// The first price of a target that a good set has in reach often enough.
const FIRST_PRICE: f64 = 0.4;

/// The duals are the prices, and after them the flows of the last steps, which only the next steps use.
#[derive(Clone)]
pub(super) struct Prices {
    network: Arc<Network>,
    taken: Vec<usize>,
}

impl Prices {
    pub(super) fn new(network: Arc<Network>) -> Self {
        Self { network, taken: Vec::new() }
    }

    /// Each target in reach, and the most that the site can give it.
    fn links(&self, item: usize) -> impl Iterator<Item = (usize, f64)> {
        let Network { covers, shares, capacities, .. } = &*self.network;
        covers.lists[item].iter().map(move |&target| (target as usize, shares[target as usize].min(capacities[item])))
    }

    /// What one more unit of the site's capacity would earn.
    fn rent(&self, prices: &[f64], item: usize, pieces: &mut Vec<Piece>) -> f64 {
        if self.network.capacities[item].is_infinite() {
            return 0.0;
        }
        pieces.clear();
        pieces.extend(self.links(item).map(|(target, most)| {
            let ratio = 1.0 - prices[target];
            Piece { item: target, gain: ratio * most, cost: most, ratio }
        }));
        fill(pieces, self.network.capacities[item], 1.0).ratio
    }

    /// The dual of the site's fractional knapsack, which is a bound at any rent.
    fn gain(&self, prices: &[f64], item: usize, pieces: &mut Vec<Piece>) -> f64 {
        let rent = self.rent(prices, item, pieces);
        let surplus = self.links(item).map(|(target, most)| most * (1.0 - prices[target] - rent).max(0.0));
        surplus.sum::<f64>() + if rent > 0.0 { rent * self.network.capacities[item] } else { 0.0 }
    }
}

impl Relaxation for Prices {
    fn fork(&self) -> Box<dyn Relaxation> {
        Box::new(self.clone())
    }

    fn take(&mut self, item: usize) {
        self.taken.push(item);
    }

    fn duals_near<'a>(&'a self, meter: &'a mut dyn Meter, set: &'a [usize]) -> Pausable<'a, Vec<f64>> {
        Box::pin(async move {
            let mut counts = vec![0; self.network.shares.len()];
            for &item in self.taken.iter().chain(set).filter(|&&item| self.network.capacities[item].is_infinite()) {
                self.links(item).for_each(|(target, _)| counts[target] += 1);
                meter.spend(self.work_per_gain()).await;
            }
            counts.into_iter().map(|count| if count >= self.network.times { FIRST_PRICE } else { 0.0 }).collect()
        })
    }

    fn constant(&mut self, duals: &mut [f64]) -> f64 {
        let (weights, mut pieces) = (&self.network.covers.weights, Vec::new());
        duals[..weights.len()].iter_mut().for_each(|price| *price = sane(*price).min(1.0));
        let handed_out = weights.iter().zip(&*duals).map(|(weight, price)| weight * price);
        accurate_sum(handed_out.chain(self.taken.iter().map(|&item| self.gain(duals, item, &mut pieces))))
    }

    #[inline(never)]
    fn gains(&self, prices: &[f64], items: &[usize], gains: &mut [f64]) {
        let mut pieces = Vec::new();
        items.iter().zip(gains).for_each(|(&item, gain)| *gain = self.gain(prices, item, &mut pieces));
    }

    fn work_per_gain(&self) -> u64 {
        20 + 8 * self.network.mean_length
    }

    fn restrict<'a>(
        &'a self,
        meter: &'a mut dyn Meter,
        duals: &'a [f64],
        set: &'a WorkingSet,
    ) -> Pausable<'a, Restricted> {
        Box::pin(block::restrict(meter, self, duals, set))
    }

    fn likeness(&self, _: &[f64], item: usize, others: &[usize]) -> Vec<f64> {
        let mut own = vec![0.0; self.network.shares.len()];
        self.links(item).for_each(|(target, most)| own[target] = most);
        let whole = own.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let likeness = |&other: &usize| {
            let add = |(common, all), (target, most): (usize, f64)| (common + most.min(own[target]), all + most);
            let (common, all) = self.links(other).fold((0.0, 0.0), add);
            common / whole.max(all)
        };
        others.iter().map(likeness).collect()
    }
}
