//! Primal-dual steps on the LP of capacitated coverage. A site whose capacity can bind has a *flow* on each link, as a
//! share of the most, with a *toll* for keeping it below the site's fraction and a *rent* for the capacity. Any other site
//! simply supplies its fraction of every link.

use std::collections::BTreeMap;
use std::ops::Range;

use super::Prices;
use crate::bound::relaxation::{Block, Relaxation, Restricted, WorkingSet, sane, scaled_distance};
use crate::team::Team;
use crate::work::Meter;

struct Site {
    item: usize,
    capacity: f64,
    links: Range<usize>,
    /// Where the state has its rent, and then a toll and a flow for each link. Empty if its capacity cannot bind.
    own: Range<usize>,
    flow_step: f64,
}

/// The state starts with the prices of `targets`. The working set's sites come first, and then the taken ones.
#[derive(Default)]
struct FlowBlock {
    sites: Vec<Site>,
    working: usize,
    /// Each link's place in `targets`, and the most that it carries.
    links: Vec<(u32, f64)>,
    targets: Vec<usize>,
    demands: Vec<f64>,
    target_count: usize,
    steps: Vec<f64>,
    supply: Vec<f64>,
}

pub(super) async fn restrict(meter: &mut dyn Meter, of: &Prices, duals: &[f64], set: &WorkingSet) -> Restricted {
    let (network, mut places) = (&*of.network, vec![u32::MAX; of.network.shares.len()]);
    let mut block = FlowBlock { working: set.items.len(), target_count: places.len(), ..FlowBlock::default() };
    for &item in set.items.iter().chain(&of.taken) {
        of.links(item).filter(|link| link.1 > 0.0).for_each(|(target, _)| places[target] = 0);
        meter.spend(of.work_per_gain() / 4).await;
    }
    block.targets = (0..places.len()).filter(|&target| places[target] == 0).collect();
    (0..).zip(&block.targets).for_each(|(place, &target)| places[target] = place);
    block.demands = block.targets.iter().map(|&target| network.covers.weights[target]).collect();
    let mut state: Vec<_> = block.targets.iter().map(|&target| duals[target]).collect();
    (block.steps, block.supply) = (vec![0.0; state.len()], vec![0.0; state.len()]);
    let (known, mut loads, mut pieces) = (stored_flows(&duals[places.len()..]), Vec::new(), Vec::new());
    for (place, &item) in set.items.iter().chain(&of.taken).enumerate() {
        let (fraction, mobility) =
            (*set.fractions.get(place).unwrap_or(&1.0), *set.mobility.get(place).unwrap_or(&1.0));
        let (capacity, first_link, first_own) = (network.capacities[item], block.links.len(), state.len());
        block.links.extend(of.links(item).filter(|link| link.1 > 0.0).map(|(target, most)| (places[target], most)));
        let links = &block.links[first_link..];
        links.iter().for_each(|&(target, most)| block.supply[target as usize] += mobility * most);
        let mut load: f64 = links.iter().map(|link| link.1).sum();
        if load > capacity {
            let (rent, is_taken) = (of.rent(duals, item, &mut pieces), place >= block.working);
            state.push(rent);
            block.steps.push(set.weight / (mobility * (capacity + load)));
            for (at, &(target, most)) in links.iter().enumerate() {
                let flow = known.get(&item).and_then(|flows| flows.get(at)).map_or(capacity / load, |&flow| sane(flow));
                let toll = if is_taken { 0.0 } else { (1.0 - state[target as usize] - rent).max(0.0) };
                state.extend([toll, flow.min(fraction)]);
                block.steps.extend([if is_taken { 0.0 } else { set.weight / (2.0 * mobility * most) }, 0.0]);
            }
            load += capacity;
        }
        loads.push(load);
        let (links, own) = (first_link..block.links.len(), first_own..state.len());
        meter.spend(20 + 20 * links.len() as u64).await;
        block.sites.push(Site { item, capacity, links, own, flow_step: mobility / (3.0 * set.weight) });
    }
    block.steps.iter_mut().zip(&block.supply).for_each(|(step, mobility)| *step = set.weight / mobility);
    loads.truncate(block.working);
    Restricted { block: Box::new(block), state, loads }
}

/// Each site's flows are stored after its item and their count.
fn stored_flows(mut stored: &[f64]) -> BTreeMap<usize, &[f64]> {
    let next = || {
        let (&[item, count], rest) = stored.split_first_chunk()?;
        let flows;
        (flows, stored) = rest.split_at_checked(count as usize)?;
        Some((item as usize, flows))
    };
    std::iter::from_fn(next).collect()
}

/// A site's rent, and each link's toll and flow.
fn parts<'a>(site: &Site, numbers: &'a [f64]) -> Option<(f64, &'a [[f64; 2]])> {
    numbers[site.own.clone()].split_first().map(|(&rent, links)| (rent, links.as_chunks().0))
}

impl FlowBlock {
    fn gain(&self, site: &Site, state: &[f64]) -> f64 {
        let links = self.links[site.links.clone()].iter();
        match parts(site, state) {
            Some((rent, own)) => rent * site.capacity + links.zip(own).map(|(link, own)| link.1 * own[0]).sum::<f64>(),
            None => links.map(|&(target, most)| most * (1.0 - state[target as usize])).sum(),
        }
    }
}

impl Block for FlowBlock {
    #[inline(never)]
    fn step(&mut self, _: &Team, (state, fractions): (&[f64], &[f64]), next: &mut [f64], gains: &mut [f64]) -> u64 {
        self.supply.fill(0.0);
        for (place, site) in self.sites.iter().enumerate() {
            let (fraction, links) =
                (if place < self.working { fractions[place] } else { 1.0 }, &self.links[site.links.clone()]);
            let (Some((rent, old)), Some((rent_step, steps))) = (parts(site, state), parts(site, &self.steps)) else {
                if fraction != 0.0 {
                    links.iter().for_each(|&(target, most)| self.supply[target as usize] += fraction * most);
                }
                continue;
            };
            let (new, mut served) = (next[site.own.start + 1..site.own.end].as_chunks_mut::<2>().0, 0.0);
            for (((&(target, most), &[toll, flow]), new), step) in links.iter().zip(old).zip(new).zip(steps) {
                self.supply[target as usize] += flow * most;
                served += flow * most;
                new[0] = (toll + step[0] * most * (flow - fraction)).max(0.0);
            }
            next[site.own.start] = (rent + rent_step * (served - fraction * site.capacity)).max(0.0);
        }
        for (target, (supply, demand)) in self.supply.iter_mut().zip(&self.demands).enumerate() {
            next[target] = (state[target] + self.steps[target] * (*supply - demand)).clamp(0.0, 1.0);
            // From here on it holds the price that the flows respond to.
            *supply = 2.0 * next[target] - state[target];
        }
        for site in &self.sites {
            let Some((rent, old)) = parts(site, state) else { continue };
            let earned = 1.0 - (2.0 * next[site.own.start] - rent);
            let new = next[site.own.start + 1..site.own.end].as_chunks_mut::<2>().0;
            for ((&(target, _), &[toll, flow]), new) in self.links[site.links.clone()].iter().zip(old).zip(new) {
                let margin = earned - self.supply[target as usize] - (2.0 * new[0] - toll);
                new[1] = (flow + site.flow_step * margin).clamp(0.0, 1.0);
            }
        }
        self.gains(next, gains);
        (2 * (self.links.len() + state.len())) as u64
    }

    fn gains(&mut self, state: &[f64], gains: &mut [f64]) {
        self.sites[..self.working].iter().zip(gains).for_each(|(site, gain)| *gain = self.gain(site, state));
    }

    fn constant(&mut self, state: &[f64]) -> f64 {
        let mut constant: f64 = self.demands.iter().zip(state).map(|(demand, price)| demand * price).sum();
        constant += self.sites[self.working..].iter().map(|site| self.gain(site, state)).sum::<f64>();
        for site in &self.sites {
            let (rent, own) = parts(site, state).unwrap_or_default();
            for (&(target, most), [toll, flow]) in self.links[site.links.clone()].iter().zip(own) {
                constant += most * flow * (1.0 - state[target as usize] - rent - toll);
            }
        }
        constant
    }

    fn distance(&self, from: &[f64], to: &[f64]) -> f64 {
        scaled_distance(from, to, &self.steps)
    }

    fn store(&self, state: &[f64], duals: &mut Vec<f64>) {
        *duals = vec![0.0; self.target_count];
        self.targets.iter().zip(state).for_each(|(&target, &price)| duals[target] = price);
        for site in &self.sites {
            if let Some((_, own)) = parts(site, state).filter(|(_, own)| own.iter().any(|link| link[1] > 0.0)) {
                duals.extend([site.item as f64, own.len() as f64].into_iter().chain(own.iter().map(|link| link[1])));
            }
        }
    }
}
