//! Tang et al.'s MGreedyUB: the better of greedy by gain per cost and the best single item, with the bound Λ.

use super::chain::Chain;
use super::lambda::Lambda;
use super::visit;
use crate::solver::partial::Task;
use crate::solver::run::{Ending, Run};
use crate::solver::trace::{Event, Reason, Step};
use crate::solver::walk;

pub(in crate::solver) async fn solve(run: &mut Run, Task { mut set, candidates, .. }: Task) -> Ending {
    visit(run, &set, None, &[]);
    let mut singles = Vec::new();
    run.gains(&mut set, &candidates, &mut singles).await;
    let root = (&candidates[..], &singles[..]);
    let mut chain = Chain::new(&set, set.room.budget().costs.clone());
    chain.start(run, &set, 0, root, |_| true).await;
    let mut lambda = Lambda::new(run, &set, root, &chain.gains).await;
    loop {
        if let Some(delta) = lambda.extend(run, &mut set, &mut chain.gains).await {
            run.record(|| {
                let event = Event::at(Step::Bound, chain.node, &set).bounded(delta, 1.0);
                event.drawn(&lambda.pieces, set.room.budget(), lambda.capacity)
            });
        }
        if !chain.extend(run, &mut set).await {
            break;
        }
    }
    let leskovec = set.value() + lambda.last(run, &mut set, &mut chain.gains).await;
    lambda.settle(run, &mut set, root, &mut chain.gains).await;

    let best = candidates.iter().zip(&singles).min_by(|a, b| b.1.total_cmp(a.1));
    if let Some((&item, _)) = best {
        walk::add(run, &mut set, item).await;
        let node = run.nodes;
        run.nodes += 1;
        run.record(|| Event::at(Step::Visit, node, &set).child_of(Some(0)).about([item]).because(Reason::BestSingle));
        run.offer(node, &set.items, set.value());
    }
    run.name_bound("Λ", lambda.least);
    run.name_bound("Leskovec", leskovec);
    run.finish(Reason::NoCandidates);
    Ending::Finished
}
