//! Tang et al.'s branch and bound over lattices [A, B]: the sets that contain A and avoid what is excluded.
//!
//! The paper gives the two bounds and no branching rule. Both use the same one here, so that only the bound differs:
//! depth-first on the best gain per cost, included first.

use super::estimate::{Estimator, Rule};
use super::partial::{Partial, Task};
use super::run::{Ending, Run};
use super::trace::{Event, Reason, Step};
use super::walk;

/// A node whose two children are being searched.
struct Frame {
    node: u64,
    item: usize,
    /// The least of its bound and its ancestors'.
    bound: f64,
    is_included: bool,
}

struct Lattice {
    set: Partial,
    estimator: Estimator,
    frames: Vec<Frame>,
    /// The candidates, of which the first `frames.len()` are decided.
    candidates: Vec<usize>,
    /// The largest bound of anything pruned.
    pruned: f64,
    /// Alpha applies once greedy's set has been seen, so that no alpha gives less.
    has_seen_greedy: bool,
}

pub(super) async fn solve(run: &mut Run, task: Task, rule: Rule) -> Ending {
    let mut lattice = Lattice {
        estimator: Estimator::new(rule, &task),
        set: task.set,
        frames: Vec::new(),
        candidates: task.candidates,
        pruned: 0.0,
        has_seen_greedy: rule == Rule::Lambda,
    };
    loop {
        if !lattice.visit(run).await {
            lattice.has_seen_greedy = true;
            if !lattice.backtrack(run) {
                break;
            }
        }
        run.open_nodes = lattice.frames.len() as u64;
        run.memory_bytes = size_of_val(&lattice.frames[..]) as u64;
        // The shallowest node with a child to come covers all that is unseen; else it is the child about to be visited.
        let unseen = lattice.frames.iter().find(|frame| frame.is_included).or(lattice.frames.last());
        run.prove(unseen.map_or(f64::INFINITY, |frame| frame.bound.max(lattice.pruned)));
        if run.is_over_memory() {
            return Ending::MemoryLimit;
        }
    }
    run.prove(lattice.pruned);
    run.open_nodes = 0;
    run.finish(Reason::Exhausted);
    Ending::Finished
}

impl Lattice {
    /// Bounds the current node. Unless it is pruned, moves on to its first child and returns true.
    async fn visit(&mut self, run: &mut Run) -> bool {
        let (node, depth, value) = (run.nodes, self.frames.len(), self.set.value());
        let parent = self.frames.last();
        run.nodes += 1;
        run.record(|| {
            let event = Event::at(Step::Visit, node, &self.set);
            event.child_of(parent.map(|frame| frame.node)).about(parent.map(|frame| frame.item))
        });
        run.offer(node, &self.set.items, value);
        run.charge(depth as u64);
        let gain = self.estimator.estimate(run, &mut self.set, &self.candidates[depth..]).await;
        let event = |step| Event::at(step, node, &self.set).bounded(gain, 1.0);
        let Some(best) = self.estimator.pieces().first().copied().filter(|_| gain > 0.0) else {
            run.record(|| event(Step::Prune).because(Reason::NoCandidates));
            return false;
        };
        if parent.is_none() {
            run.prove(value + gain);
        }
        run.record(|| self.estimator.explain(event(Step::Bound), &self.set));
        self.estimator.offer(run, node);
        let bound = parent.map_or(f64::INFINITY, |frame| frame.bound).min(value + gain);
        if value + gain <= if self.has_seen_greedy { run.cutoff() } else { run.with_ties(run.best_value()) } {
            run.record(|| event(Step::Prune).because(Reason::Bound));
            self.pruned = self.pruned.max(bound);
            return false;
        }
        run.record(|| event(Step::Branch).about([best.item]));
        let place = self.candidates[depth..].iter().take_while(|&&item| item != best.item).count();
        self.candidates.swap(depth, depth + place);
        self.frames.push(Frame { node, item: best.item, bound, is_included: true });
        run.evaluations += 1;
        walk::add(run, &mut self.set, best.item).await;
        true
    }

    /// Moves on to the deepest child still to come, which excludes an item. Returns false if there is none.
    fn backtrack(&mut self, run: &mut Run) -> bool {
        while let Some(frame) = self.frames.last_mut() {
            if std::mem::take(&mut frame.is_included) {
                self.set.undo();
                return true;
            }
            run.record(|| Event::at(Step::Leave, frame.node, &self.set));
            self.frames.pop();
        }
        false
    }
}
