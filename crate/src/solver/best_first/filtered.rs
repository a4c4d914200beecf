//! Chen, Chen and Weinberger's filtered search. A node's children add any item, and a closed list stops repeats.

use super::closed::Closed;
use super::frontier::{Frontier, Link, Open};
use crate::solver::estimate::{Modular, Ratio};
use crate::solver::partial::{Partial, Task};
use crate::solver::run::{Ending, Run};
use crate::solver::trace::{Event, Reason, Step};
use crate::solver::walk;

pub(in crate::solver) const ANYTIME: &str = "anytime";
pub(in crate::solver) const DIVIDE: &str = "divide-by-ratio";

/// The anytime form raises alpha in this many steps from 0 to 1.
const STEPS: u32 = 10;

pub(in crate::solver) async fn solve(run: &mut Run, task: Task) -> Ending {
    let (alpha, ratio) = (run.settings.alpha, Ratio::of(&task.set));
    let divides = run.settings.is_on(DIVIDE) && ratio.gamma < 1.0;
    if ratio.gamma < 1.0 && !divides {
        run.note(format!(
            "The objective is not submodular, so the search itself guarantees α·γ, where γ is at least {:.4}. The upper \
             bound allows for that. The switch `{DIVIDE}` proves α itself.",
            (ratio.gamma * 1e4).floor() / 1e4
        ));
    }
    run.prove(ratio.ceiling);
    let mut graph = Graph {
        modular: Modular::new(&task.set),
        set: task.set,
        candidates: task.candidates,
        in_heuristic: divides.then_some(ratio),
        in_bound: if divides { Ratio::SUBMODULAR } else { ratio },
        rest: Vec::new(),
    };
    if !run.settings.is_on(ANYTIME) {
        return graph.search(run, alpha, Step::Finish).await.map_or(Ending::MemoryLimit, |()| Ending::Finished);
    }
    let base = graph.set.items.len();
    let rounds = (0..STEPS).map(|step| f64::from(step) / f64::from(STEPS)).take_while(|&round| round < alpha);
    for round in rounds.chain([alpha]) {
        walk::back_to(run, &mut graph.set, base).await;
        let root = run.nodes;
        run.record(|| Event { alpha: Some(round), ..Event::at(Step::Restart, root, &graph.set) });
        if graph.search(run, round, Step::Prune).await.is_none() {
            return Ending::MemoryLimit;
        }
        if run.upper_bound() <= run.cutoff() {
            run.finish(Reason::Guarantee);
            return Ending::Finished;
        }
    }
    run.finish(Reason::Exhausted);
    Ending::Finished
}

struct Graph {
    set: Partial,
    candidates: Vec<usize>,
    modular: Modular,
    /// γ is allowed for once: in the heuristic if the switch asks for it, and otherwise in the reported bound.
    in_heuristic: Option<Ratio>,
    in_bound: Ratio,
    /// The candidates of the node being bounded.
    rest: Vec<usize>,
}

impl Graph {
    /// One search from the root, whose goal is recorded as `at_goal`. Returns `None` at the memory limit.
    async fn search(&mut self, run: &mut Run, alpha: f64, at_goal: Step) -> Option<()> {
        let mut frontier = Frontier::new(run, &self.set, alpha);
        let mut closed = Closed::new(self.set.oracle.item_count());
        let mut fitting = Vec::new();
        self.rest.clone_from(&self.candidates);
        self.push(run, &mut frontier, None).await?;
        while let Some(open) = frontier.pop(run, &mut self.set).await {
            let guarantee = alpha * self.in_bound.gamma;
            if guarantee > 0.0 {
                run.prove(open.f / guarantee);
            }
            let node = frontier.number(open.index);
            run.record(|| Event::at(Step::Pop, node, &self.set).bounded(open.h, alpha));
            if open.h == 0.0 {
                self.prove_from_heap(run, &frontier, open, alpha).await;
                run.record(|| Event::at(at_goal, node, &self.set).bounded(0.0, alpha).because(Reason::Goal));
                return Some(());
            }
            closed.enter(&frontier, open.index);
            if closed.holds(&frontier, None) {
                run.record(|| Event::at(Step::Prune, node, &self.set).bounded(open.h, alpha).because(Reason::Closed));
                continue;
            }
            closed.close(open.index, frontier.spare(run))?;
            frontier.other_bytes = closed.bytes();
            fitting.clear();
            fitting.extend(self.candidates.iter().filter(|&&item| !closed.is_member(item) && self.set.room.fits(item)));
            run.charge(30 * self.candidates.len() as u64);
            if run.is_tracing() {
                let seen: Vec<_> =
                    fitting.iter().copied().filter(|&item| closed.holds(&frontier, Some(item))).collect();
                if !seen.is_empty() {
                    run.record(|| Event::at(Step::Reduce, node, &self.set).about(seen).because(Reason::Closed));
                }
            }
            for &item in &fitting {
                if closed.holds(&frontier, Some(item)) {
                    continue;
                }
                run.evaluations += 1;
                walk::add(run, &mut self.set, item).await;
                self.rest.clear();
                self.rest.extend(fitting.iter().filter(|&&other| other != item));
                self.push(run, &mut frontier, Some(Link { parent: open.index, item: item as u32 })).await?;
                self.set.undo();
            }
            run.record(|| Event::at(Step::Leave, node, &self.set));
        }
        run.prove(run.best_value());
        Some(())
    }

    /// Bounds the current set, offers it and pushes it.
    async fn push(&mut self, run: &mut Run, frontier: &mut Frontier, link: Option<Link>) -> Option<()> {
        let g = self.set.value();
        let mut h = self.modular.estimate(run, &mut self.set, &self.rest).await;
        if let Some(ratio) = self.in_heuristic.filter(|_| !self.modular.gains().0.is_empty()) {
            h = ratio.gain_bound(g, h);
        }
        if link.is_none() {
            run.prove(g + self.in_bound.gain_bound(g, h));
        }
        run.record(|| self.modular.explain(frontier.event(Step::Bound, &self.set, link, h), &self.set));
        run.offer(run.nodes, &self.set.items, g);
        frontier.push(run, &self.set, link, h)
    }

    /// The goal or an open node is a subset of an optimum. Below alpha 1 their own bounds are tighter than f / α.
    async fn prove_from_heap(&self, run: &mut Run, frontier: &Frontier, goal: Open, alpha: f64) {
        let gamma = self.in_bound.gamma;
        if gamma == 0.0 {
            return;
        }
        let mut bound = goal.f;
        for block in frontier.open_nodes() {
            bound = block.iter().fold(bound, |bound, open| bound.max(open.f + (1.0 / gamma - alpha) * open.h));
            run.spend(2 * block.len() as u64).await;
        }
        run.prove(bound);
    }
}
