//! Primal-dual steps on the levels of coverage and facility targets, in shards that threads build and step side by side.

use super::shard::Shard;
use super::sliced::WIDTH;
use crate::bound::relaxation::{Block, Restricted, WorkingSet, scaled_distance};
use crate::objective::Oracle;
use crate::table::State;
use crate::team::Team;
use crate::work::Meter;

/// A shard is built of about so many pairs, which then stay in the cache while it is.
const PAIRS_PER_SHARD: usize = if cfg!(test) { 40 } else { 60_000 };
/// Each looks at every item, so rows are not cut shorter than this.
const SHORTEST_ROW: usize = if cfg!(test) { 1 } else { 6 };

struct LevelBlock {
    /// Their states lie one after another.
    shards: Vec<Shard>,
    value: f64,
    own: Vec<f64>,
}

pub(super) async fn restrict(meter: &mut dyn Meter, state: &State, slack: &[f64], set: &WorkingSet) -> Restricted {
    let (team, pairs) = (meter.team(), set.items.iter().map(|&item| state.table.row(item).len()).sum::<usize>());
    let count = ((pairs + slack.len()) / PAIRS_PER_SHARD).min(pairs / (SHORTEST_ROW * set.items.len()).max(1));
    let count = if count > 1 { count.next_multiple_of(team.size()) } else { 1 };
    let length = slack.len().div_ceil(count).next_multiple_of(WIDTH).max(WIDTH);
    let mut slots: Vec<_> = (0..slack.len()).step_by(length).map(|first| (first, None)).collect();
    for batch in slots.chunks_mut(4 * team.size()) {
        team.each(batch.iter_mut(), |(first, shard)| {
            *shard = Some(Shard::new(state, *first..slack.len().min(*first + length), slack, set));
        });
        let work: u64 = batch.iter().flat_map(|slot| &slot.1).map(|shard| shard.work_to_build).sum();
        meter.spend((work + (batch.len() * pairs / count) as u64) / team.size().min(batch.len()) as u64).await;
    }
    let shards: Vec<_> = slots.into_iter().filter_map(|slot| slot.1).collect();
    let (mut start, mut loads) = (Vec::new(), vec![0.0; set.items.len()]);
    for shard in &shards {
        shard.load_state(slack, &mut start);
        shard.places.iter().zip(&shard.loads).for_each(|(&place, load)| loads[place as usize] += load);
    }
    let own = set.items.iter().map(|&item| state.table.own[item]).collect();
    Restricted { block: Box::new(LevelBlock { shards, value: state.value(), own }), state: start, loads }
}

impl LevelBlock {
    fn with_states<'a>(&'a self, mut state: &'a [f64]) -> impl Iterator<Item = (&'a Shard, &'a [f64])> {
        self.shards.iter().map(move |shard| (shard, state.split_off(..shard.steps.len()).unwrap_or_default()))
    }

    fn add_up(&self, gains: &mut [f64]) {
        gains[..self.own.len()].copy_from_slice(&self.own);
        for shard in &self.shards {
            shard.places.iter().zip(&shard.gains).for_each(|(&place, gain)| gains[place as usize] += gain);
        }
    }
}

impl Block for LevelBlock {
    fn step(
        &mut self,
        team: &Team,
        (mut state, fractions): (&[f64], &[f64]),
        mut next: &mut [f64],
        gains: &mut [f64],
    ) -> u64 {
        let (work, count) = (self.shards.iter().map(Shard::work_per_step).sum(), self.shards.len());
        let parts = self.shards.iter_mut().map(|shard| {
            let own = ..shard.steps.len();
            (shard, state.split_off(own).unwrap_or_default(), next.split_off_mut(own).unwrap_or_default())
        });
        let team = team.for_work(work, count);
        team.each(parts, |(shard, state, next)| {
            shard.step(state, fractions, next);
            shard.measure_gains(next);
        });
        self.add_up(gains);
        work / team.size() as u64
    }

    fn gains(&mut self, mut state: &[f64], gains: &mut [f64]) {
        for shard in &mut self.shards {
            shard.measure_gains(state.split_off(..shard.steps.len()).unwrap_or_default());
        }
        self.add_up(gains);
    }

    fn constant(&mut self, state: &[f64]) -> f64 {
        self.value + self.with_states(state).map(|(shard, state)| shard.constant(state)).sum::<f64>()
    }

    fn distance(&self, from: &[f64], to: &[f64]) -> f64 {
        let both = self.with_states(from).zip(self.with_states(to));
        both.map(|((shard, from), (_, to))| scaled_distance(from, to, &shard.steps)).sum()
    }

    fn store(&self, state: &[f64], duals: &mut Vec<f64>) {
        self.with_states(state).for_each(|(shard, state)| shard.store_state(state, duals));
    }
}
