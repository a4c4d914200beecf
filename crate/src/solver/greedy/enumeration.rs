//! Partial enumeration (Khuller, Moss and Naor; Sviridenko): every set of up to three items, and greedy by gain per cost
//! from each set of three.

use super::chain::Chain;
use super::{Order, bound_root, visit};
use crate::solver::partial::Task;
use crate::solver::run::{Ending, Run};
use crate::solver::trace::Reason;
use crate::solver::walk;

const SEED_SIZE: usize = 3;

pub(in crate::solver) async fn solve(run: &mut Run, mut task: Task) -> Ending {
    let root = bound_root(run, &mut task).await;
    let Task { mut set, candidates, .. } = task;
    let mut chain = Chain::new(&set, Order::GainPerCost.costs(&set.room));
    let base = set.items.len();
    // For the root and each item of the seed: its node, and the places of the candidates still to try.
    let mut frames = vec![(0, 0..candidates.len())];
    while let Some((parent, places)) = frames.last_mut() {
        let (parent, next) = (*parent, places.next());
        run.spend(10).await;
        let Some(place) = next else {
            frames.pop();
            continue;
        };
        walk::back_to(run, &mut set, base + frames.len() - 1).await;
        let item = candidates[place];
        if !set.room.fits(item) {
            continue;
        }
        run.evaluations += 1;
        walk::add(run, &mut set, item).await;
        let node = visit(run, &set, Some(parent), &[item]);
        run.offer(node, &set.items, set.value());
        if frames.len() < SEED_SIZE {
            frames.push((node, place + 1..candidates.len()));
            continue;
        }
        run.charge(5 * candidates.len() as u64);
        let is_open = |item| set.room.fits(item) && !set.items[base..].contains(&item);
        chain.start(run, &set, node, root.gains(), is_open).await;
        while chain.extend(run, &mut set).await {}
    }
    run.finish(Reason::Exhausted);
    Ending::Finished
}
