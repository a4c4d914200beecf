//! Coverage in which a site serves at most its capacity and a target's demand may be split: a maximum flow. With backup,
//! one site gives a target at most its weight / N.

mod flow;

use std::sync::Arc;

use self::flow::Flow;
use super::backup::Backup;
use super::grid::common_step;
use super::kernels::accurate_sum;
use super::oracle::Oracle;
use super::structure::{Network, Structure, Terms};
use crate::model::Error;
use crate::work::{Meter, Pausable};

#[derive(Clone)]
pub(crate) struct Capacitated {
    network: Arc<Network>,
    ceiling: f64,
}

impl Capacitated {
    pub(super) fn new(backup: Backup, capacities: &[f64]) -> Self {
        let shares: Vec<_> = (0..backup.covers.weights.len()).map(|target| backup.share(target)).collect();
        let reach = |list: &Vec<u32>| list.iter().map(|&target| shares[target as usize]).sum::<f64>();
        let reaches: Vec<_> = backup.covers.lists.iter().map(reach).collect();
        let supply = accurate_sum(reaches.iter().zip(capacities).map(|(reach, &capacity)| reach.min(capacity)));
        let binding = |(&capacity, &reach): (&f64, &f64)| if capacity < reach { capacity } else { f64::INFINITY };
        let capacities = capacities.iter().zip(&reaches).map(binding).collect();
        let (ceiling, mean_length) = (backup.ceiling().min(supply), backup.mean_length());
        let network = Network { covers: backup.covers, times: backup.times, shares, capacities, mean_length };
        Self { network: Arc::new(network), ceiling }
    }

    /// A maximum flow from these items, as (item, target, amount). It starts by serving the nearest pairs first.
    pub(crate) fn flows(&self, items: &[usize], distance: &dyn Fn(usize, usize) -> f64) -> Vec<(usize, usize, f64)> {
        Flow::new(self.network.clone(), self.ceiling).nearest_first(items, distance)
    }
}

impl Structure for Capacitated {
    fn oracle(&self) -> Result<Box<dyn Oracle>, Error> {
        Ok(Box::new(Flow::new(self.network.clone(), self.ceiling)))
    }

    /// A maximum flow is worth a cut, which is a sum of shares and capacities.
    fn value_grid(&self) -> Option<f64> {
        let (network, times) = (&*self.network, self.network.times as f64);
        let binding = network.capacities.iter().filter(|capacity| capacity.is_finite());
        let capacities: Vec<_> = binding.map(|capacity| capacity * times).collect();
        Some(common_step([&network.covers.weights[..], &capacities].into_iter())? / times)
    }

    fn terms<'a: 'm, 'm>(&'a self, _: &'m mut dyn Meter, _: u64) -> Pausable<'m, Option<Terms<'a>>> {
        Terms::Flows(self.network.clone()).ready()
    }
}
