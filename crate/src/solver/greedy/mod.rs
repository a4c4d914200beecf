//! The methods that promise no alpha: greedy in its four forms, and local search.

mod chain;
pub(super) mod enumeration;
mod lambda;
pub(super) mod local_search;
pub(super) mod modified;
mod queue;

use self::chain::Chain;
use super::estimate::{Modular, Ratio};
use super::nested::Nested;
use super::partial::{Partial, Task};
use super::run::{Ending, Run};
use super::trace::{Event, Reason, Step};
use crate::constraint::{Kind, Room};

/// What greedy ranks items by.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    Gain,
    GainPerCost,
}

impl Order {
    /// What each item's gain is divided by. With several budgets, an item's shares of them are added up.
    fn costs(self, room: &Room) -> Vec<f64> {
        let knapsacks = room.rules().knapsacks.iter().enumerate();
        let budgets: Vec<_> = knapsacks.filter(|(_, knapsack)| knapsack.kind == Kind::Budget).collect();
        let shares = |item: usize| {
            budgets.iter().map(|&(index, budget)| budget.costs[item] / room.left(index).max(1) as f64).sum()
        };
        let items = room.budget().costs.len();
        match (self, &budgets[..]) {
            (Self::Gain, _) | (_, []) => vec![1.0; items],
            (_, [(_, budget)]) => budget.costs.clone(),
            _ => (0..items).map(shares).collect(),
        }
    }
}

pub(super) async fn solve(run: &mut Run, mut task: Task, order: Order) -> Ending {
    let mut chain = Chain::new(&task.set, order.costs(&task.set.room));
    chain.gains.screen = task.problem.structure().and_then(|structure| structure.screen(run.settings.memory_limit));
    if chain.gains.screen.is_some() {
        solve_screened(run, task, chain).await;
    } else {
        let root = bound_root(run, &mut task).await;
        chain.start(run, &task.set, 0, root.gains(), |_| true).await;
        while chain.extend(run, &mut task.set).await {}
    }
    run.finish(Reason::NoCandidates);
    Ending::Finished
}

/// Offers greedy's set and bound to another solver that has no set yet, if a screen makes them cheap.
pub(super) async fn lend_start(run: &mut Run, task: &Task) {
    let screen = task.problem.structure().and_then(|structure| structure.screen(0));
    if run.best_items().len() > task.set.items.len() || !screen.is_some_and(|screen| screen.is_quick()) {
        return;
    }
    let task = Task::new(task.problem.clone(), task.problem.oracle());
    let (mut greedy, mut has_ended) = (Nested::new(run, |run| Box::pin(solve(run, task, Order::GainPerCost))), false);
    while !has_ended {
        has_ended = greedy.advance(run, 1).await.is_some();
        let found = greedy.read(|board| board.progress.clone());
        run.offer(0, &found.items, found.value);
        run.prove(found.upper_bound.unwrap_or(f64::INFINITY));
    }
}

/// A screen stands in for the single gains. As it bounds all gains at the last set too, that gives Leskovec's bound.
async fn solve_screened(run: &mut Run, Task { mut set, candidates, .. }: Task, mut chain: Chain) {
    visit(run, &set, None, &[]);
    let (room, mut modular) = (set.room.clone(), Modular::new(&set));
    chain.start(run, &set, 0, (&candidates, &vec![f64::MAX; candidates.len()]), |_| true).await;
    while chain.extend(run, &mut set).await {}
    let Some(screen) = &chain.gains.screen else { return };
    let gains: Vec<_> = candidates.iter().map(|&item| screen.bound(item)).collect();
    let gain = modular.estimate_from(run, &room, (candidates, gains)).await;
    run.prove(set.value() + gain);
}

/// Counts and records the current set as a new node, and returns its number.
fn visit(run: &mut Run, set: &Partial, parent: Option<u64>, changed: &[usize]) -> u64 {
    let node = run.nodes;
    run.nodes += 1;
    run.record(|| Event::at(Step::Visit, node, set).child_of(parent).about(changed.iter().copied()));
    node
}

/// Visits the root and proves filtered search's bound there, which holds for every problem.
async fn bound_root(run: &mut Run, task: &mut Task) -> Modular {
    let set = &mut task.set;
    let node = visit(run, set, None, &[]);
    let mut modular = Modular::new(set);
    let gain = modular.estimate(run, set, &task.candidates).await;
    let gain = Ratio::of(set).gain_bound(set.value(), gain);
    run.prove(set.value() + gain);
    run.record(|| modular.explain(Event::at(Step::Bound, node, set).bounded(gain, 1.0), set));
    modular
}
