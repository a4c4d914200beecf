//! One step of a dive: decide on the top node, and act on it.

use super::stack::{Decision, Dive, Frame};
use crate::solver::run::Run;
use crate::solver::trace::{Reason, Step};

impl Dive {
    /// Works on the top node until it is pruned or has a child.
    pub(in crate::solver::auto) async fn step(&mut self, run: &mut Run) {
        match self.decide(run).await {
            Decision::Again => {}
            Decision::Done => self.leave(run),
            Decision::Prune(reason) => {
                let gain = if reason == Reason::NoCandidates { 0.0 } else { self.frame().bound - self.path.value() };
                run.record(|| self.event(Step::Prune).bounded(gain.max(0.0), 1.0).because(reason));
                self.leave(run);
            }
            Decision::Force(items) => self.enter(run, &items, f64::NEG_INFINITY).await,
            Decision::Branch { item, without } => self.enter(run, &[item], without).await,
        }
    }

    async fn enter(&mut self, run: &mut Run, items: &[usize], without: f64) {
        run.record(|| self.event(Step::Branch).about(items.iter().map(|&item| self.path.residual.id(item))));
        self.history.has_dropped = true;
        let mut taken = items.to_vec();
        taken.sort_unstable();
        self.retain_live(|_, item| taken.binary_search(&item).is_err());
        let Frame { node: parent, bound, live, .. } = *self.frame();
        if without > self.incumbent.cutoff {
            self.frame_mut().spent_class = self.twins.class(self.path.residual.id(items[0]));
            self.save_levels();
        }
        let work = 3 * self.path.work_per_gain();
        for &item in items {
            let gain = self.path.gain(run, item, work).await;
            self.path.add(item, gain);
        }
        self.frame_mut().bound = bound.min(without);
        let node = run.nodes;
        run.nodes += 1;
        self.push_frame(node, bound, live);
        run.record(|| self.event(Step::Visit).child_of(Some(parent)));
        self.incumbent.offer(run, node, &self.path.items, self.path.value());
    }
}
