//! Sakaue and Ishihata's BFSTC. A node's children add an item after its last, so no set is reached twice.

use super::frontier::{Frontier, Link};
use crate::solver::estimate::{Estimator, Rule};
use crate::solver::partial::{Partial, Task};
use crate::solver::run::{Ending, Run};
use crate::solver::trace::{Event, Reason, Step};
use crate::solver::walk;

pub(in crate::solver) const TERMINATION: &str = "termination";
pub(in crate::solver) const FIRST_MISFIT: &str = "first-misfit";

pub(in crate::solver) async fn solve(run: &mut Run, task: Task, rule: Rule) -> Ending {
    let rule = if run.settings.is_on(FIRST_MISFIT) { Rule::DominantToMisfit } else { rule };
    let frontier = Frontier::new(run, &task.set, run.settings.alpha);
    let mut tree = Tree { estimator: Estimator::new(rule, &task), frontier, set: task.set };
    tree.search(run, &task.candidates).await.map_or(Ending::MemoryLimit, |()| Ending::Finished)
}

struct Tree {
    set: Partial,
    estimator: Estimator,
    frontier: Frontier,
}

impl Tree {
    /// Returns `None` at the memory limit. The run's upper bound is the paper's g_upper, and its incumbent S_max.
    async fn search(&mut self, run: &mut Run, candidates: &[usize]) -> Option<()> {
        let (alpha, terminates) = (run.settings.alpha, run.settings.is_on(TERMINATION));
        let h = self.bound(run, None, candidates).await;
        self.frontier.push(run, &self.set, None, h)?;
        if alpha == 0.0 {
            run.finish(Reason::Guarantee);
            return Some(());
        }
        while let Some(open) = self.frontier.pop(run, &mut self.set).await {
            // Until now the heap held a prefix P of an optimum, and f ≥ f(P) ≥ α (g(P) + h(P)). Unlike a bound taken
            // from what is on the heap, this one holds while the node's children are only half pushed.
            run.prove(open.f / alpha);
            let node = self.frontier.number(open.index);
            run.record(|| Event::at(Step::Pop, node, &self.set).bounded(open.h, alpha));
            if open.h == 0.0 {
                run.record(|| Event::at(Step::Finish, node, &self.set).because(Reason::Goal));
                return Some(());
            }
            let last = self.frontier.items(open.index).next();
            let first = candidates.partition_point(|&item| Some(item) <= last);
            run.charge(4 * (candidates.len() - first) as u64);
            for (place, &item) in candidates.iter().enumerate().skip(first) {
                if !self.set.room.fits(item) {
                    continue;
                }
                let link = Some(Link { parent: open.index, item: item as u32 });
                run.evaluations += 1;
                walk::add(run, &mut self.set, item).await;
                let h = self.bound(run, link, &candidates[place + 1..]).await;
                if terminates && run.upper_bound() <= run.cutoff() {
                    run.finish(Reason::Guarantee);
                    return Some(());
                }
                self.frontier.push(run, &self.set, link, h)?;
                self.set.undo();
            }
            run.record(|| Event::at(Step::Leave, node, &self.set));
        }
        run.prove(run.best_value());
        run.finish(Reason::Exhausted);
        Some(())
    }

    /// h of the current set, and GetFeasible.
    async fn bound(&mut self, run: &mut Run, link: Option<Link>, candidates: &[usize]) -> f64 {
        let h = self.estimator.estimate(run, &mut self.set, candidates).await;
        if link.is_none() {
            run.prove(self.set.value() + h);
        }
        run.record(|| self.estimator.explain(self.frontier.event(Step::Bound, &self.set, link, h), &self.set));
        self.estimator.offer(run, run.nodes);
        h
    }
}
