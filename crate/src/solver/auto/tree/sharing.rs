//! Hands the untried part of a node to another thread.

use super::super::path::Path;
use super::{Heuristics, History, Setting, Stage, Tree};

/// A node and its candidates, with all that a thread needs to search below it.
pub(in super::super) struct Job {
    path: Path,
    stage: Stage,
    pub bound: f64,
}

impl Tree {
    /// An idle tree for another thread. It has learnt what this one has.
    pub(in super::super) fn helper(&mut self, work_done: u64) -> Self {
        self.history.is_shared = true;
        let path =
            Path { ground: self.path.ground.fork(), room: self.path.room.clone(), items: self.path.items.clone() };
        let setting = Setting {
            goal: self.goal.clone(),
            prices: self.prices.clone(),
            shape: self.shape,
            twins: self.twins.clone(),
            heuristics: self.heuristics.as_ref().map(|_| Heuristics::new(None, work_done)),
            uses_levels: self.uses_levels,
            uses_lazy_nodes: self.uses_lazy_nodes,
        };
        let history = History { has_branched: true, has_dropped: true, is_shared: true };
        Self { tactics: self.tactics.clone(), history, ..Self::new(path, setting) }
    }

    /// Gives up what the highest open ancestor has yet to try, which is likely the largest piece of work.
    pub(in super::super) fn split(&mut self) -> Option<Job> {
        let (_, ancestors) = self.frames.split_last_mut()?;
        let depth = ancestors.iter().position(|frame| frame.bound > self.goal.cutoff)?;
        let frame = &mut ancestors[depth];
        let (ground, stage, length) = match self.shelf.get(frame.shelved) {
            Some(shelved) => (&shelved.ground, &shelved.stage, shelved.length),
            None => (&self.path.ground, &self.stage, self.path.items.len()),
        };
        let mut path = Path { ground: ground.fork(), room: self.path.room.clone(), items: self.path.items.clone() };
        (length..path.items.len()).for_each(|_| path.forget_last());
        path.truncate(frame.length);
        let mut stage = stage.clone();
        stage.live.truncate(frame.live);
        if let Some(class) = frame.spent_class {
            stage.live.retain(|&item| self.twins.class(path.ground.id(item)) != Some(class));
        }
        if let Some(levels) = &frame.saved {
            stage.levels.clone_from(levels);
        }
        // The subtrees that lose this part would seem cheaper than they are.
        self.trials.retain(|trial| trial.depth > depth + 1);
        Some(Job { path, stage, bound: std::mem::replace(&mut frame.bound, f64::NEG_INFINITY) })
    }

    pub(in super::super) fn take_on(&mut self, job: Job) {
        self.path = job.path;
        self.plant(0, job.stage, job.bound);
    }
}
