//! From an LP's fractions to a set: round, fill up greedily, swap, and cross with the incumbent.

use super::crossover::cross;
use super::exchange::exchange;
use super::greedy::complete;
use super::swaps::Swaps;
use crate::bound::knapsack::Piece;
use crate::random::Random;
use crate::solver::auto::incumbent::Incumbent;
use crate::solver::auto::node::Node;
use crate::solver::auto::path::Path;
use crate::solver::run::Run;

/// Items above the first fraction are taken outright, and those above the second are candidates.
const SURE: f64 = 0.75;
const CANDIDATE: f64 = 1e-3;
/// Smaller sets seldom differ in more than one place.
const FEWEST_TO_CROSS: usize = 16;
/// Swaps through an oracle are dear, and get at most this share of all work.
const EXCHANGE_SHARE: f64 = 0.3;

pub(in crate::solver::auto) struct Rounding {
    /// It stays at the last set, from which the next mostly differs little.
    swaps: Option<Swaps>,
    work_on_exchanges: u64,
    random: Random,
}

impl Rounding {
    pub(in crate::solver::auto) fn new(seed: u64) -> Self {
        Self { swaps: None, work_on_exchanges: 0, random: Random::new(seed) }
    }

    /// Every call must be on the same root. `working` has the further items that the LP came near to using.
    pub(in crate::solver::auto) async fn round(
        &mut self,
        run: &mut Run,
        incumbent: &mut Incumbent,
        (root, node): (&Path, &Node),
        (fractions, working): (&[f64], &[usize]),
    ) {
        let mut candidates: Vec<_> = node.live.iter().copied().filter(|&item| fractions[item] > CANDIDATE).collect();
        candidates.sort_by(|&a, &b| fractions[b].total_cmp(&fractions[a]));
        let sure = candidates.partition_point(|&item| fractions[item] > SURE);
        let least_cost = 1e-3 * candidates.iter().map(|&item| root.cost(item)).fold(1.0, f64::max);
        // An item that the LP uses looks cheaper to greedy.
        let mut piece = |&item: &usize| {
            let favour = (fractions[item] + 0.2) * (1.0 + 0.3 * self.random.unit());
            Piece::new(item, f64::MAX, root.cost(item).max(least_cost) / favour)
        };
        let mut path = root.fork();
        let pieces: Vec<_> = candidates[sure..].iter().map(&mut piece).collect();
        let mut set = complete(run, &mut path, &[&node.taken, &candidates[..sure]].concat(), &pieces).await;
        let others = node.live.iter().filter(|&&item| fractions[item] <= CANDIDATE && path.fits(item));
        let pieces: Vec<_> = others.map(piece).collect();
        set.extend(complete(run, &mut path, &[], &pieces).await);
        run.spend(10 * node.live.len() as u64).await;
        if let Some(state) = root.residual.state() {
            (1..candidates.len()).for_each(|at| candidates.swap(at, self.random.below(at + 1)));
            let swaps = self.swaps.get_or_insert_with(|| Swaps::new(state));
            if swaps.improve(run, &mut path.room, &mut set, &candidates).await {
                path = root.with(run, &set).await;
            }
        } else if self.work_on_exchanges as f64 <= EXCHANGE_SHARE * run.work_done() as f64 {
            let started = run.work_done();
            path.offer(run, incumbent, node.label.id);
            candidates.extend(working.iter().filter(|&&item| fractions[item] <= CANDIDATE));
            if exchange(run, (root, &mut path), &mut set, &candidates).await {
                let pieces: Vec<_> =
                    candidates.iter().map(|&item| Piece::new(item, f64::MAX, root.cost(item))).collect();
                path = root.fork();
                set = complete(run, &mut path, &set, &pieces).await;
            }
            self.work_on_exchanges += run.work_done() - started;
        }
        let other = if set.len() >= FEWEST_TO_CROSS { root.items_of(&incumbent.items()) } else { Vec::new() };
        // Crossing comes first, as it spares the evaluation of a set that it improves on.
        let crossed = if other.is_empty() { None } else { cross(run, root, &other, &set).await };
        crossed.iter().chain([&path]).for_each(|path| path.offer(run, incumbent, node.label.id));
    }
}
