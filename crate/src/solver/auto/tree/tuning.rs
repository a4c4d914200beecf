//! The second look at a node: a smaller table if that pays, levels tuned on it, and a try for a better incumbent.

use super::super::ground::Ground;
use super::super::incumbent::complete;
use super::super::levels::{Effort, Levels};
use super::super::table::{Builder, Kind, State};
use super::{Decision, Shelved, Stage, Tree, with_drawing};
use crate::solver::run::Run;
use crate::solver::trace::{Reason, Step};

/// How the work so far has been shared out.
#[derive(Default)]
pub(super) struct Spent {
    pub has_tuned_root: bool,
    /// Whether any set has been ruled out by the cutoff.
    pub has_dropped: bool,
    /// Whether other threads hold part of the tree.
    pub is_shared: bool,
    on_rounding: u64,
    on_tabu: u64,
}

impl Tree {
    pub(super) async fn decide_by_levels(&mut self, run: &mut Run) -> Decision {
        let is_root = !std::mem::replace(&mut self.spent.has_tuned_root, true);
        self.shrink_table(run).await;
        let effort = if is_root {
            Effort { window: tune!("RW", 10) as u32, progress: tune!("RP", 0.05), retries: tune!("RR", 4) as u32 }
        } else {
            Effort { window: tune!("NW", 3) as u32, progress: tune!("NP", 0.15), retries: tune!("NR", 0) as u32 }
        };
        let Ground::Table(state) = &self.path.ground else { return Decision::Again };
        self.descent.begin(state, &mut self.stage.levels);
        let before = self.frame().live;
        let mut steps = 0;
        loop {
            let aim = self.aim(run);
            let live = &mut self.stage.live[..self.frames[self.frames.len() - 1].live];
            let (kept, work) = self.descent.step(
                (&self.path, &mut self.prices),
                &mut self.stage.levels,
                live,
                (self.goal.cutoff, aim),
            );
            run.evaluations += live.len() as u64;
            let narrowed = kept < live.len();
            self.tighten(run, self.descent.bound);
            self.frame_mut().live = kept;
            self.spent.has_dropped |= narrowed;
            run.spend(work).await;
            steps += 1;
            if is_root && steps % effort.window == 0 && !self.is_beaten() {
                self.improve_incumbent(run, true).await;
            }
            if self.is_beaten() || !self.descent.goes_on(&mut self.stage.levels, effort, aim) {
                break;
            }
        }
        if is_root && tune!("DUMP", 0) > 0.0 {
            eprintln!(
                "root steps {steps} bound {} best {} live {} forced {} work {}",
                self.descent.bound,
                run.best_value(),
                self.frame().live,
                self.descent.forced.len(),
                run.work_done()
            );
        }
        run.record(|| {
            let event = self.event(Step::Bound).bounded(self.descent.bound - self.path.value(), 1.0);
            with_drawing(event, &self.path, &self.prices, &self.descent.best_pieces)
        });
        if !self.is_beaten() {
            self.record_dropped(run, before);
            self.improve_incumbent(run, false).await;
        }
        if self.is_beaten() { Decision::Prune(Reason::Bound) } else { self.choose_branch() }
    }

    /// The bound that steps aim for. It is a little below the cutoff, because Polyak's steps only approach their aim.
    fn aim(&self, run: &Run) -> f64 {
        let cutoff = self.goal.cutoff;
        let gap = (self.descent.bound.min(self.frame().bound) - cutoff).max(0.0);
        (cutoff - tune!("AIM", 0.1) * gap).min(run.best_value().max(cutoff * run.settings.alpha))
            - tune!("AIM2", 0.0) * (cutoff - self.path.value())
    }

    fn choose_branch(&mut self) -> Decision {
        if !self.descent.forced.is_empty() {
            let mut forced = std::mem::take(&mut self.descent.forced);
            forced.sort_unstable();
            forced.dedup();
            let still_live = self.live().iter().filter(|item| forced.binary_search(item).is_ok()).count();
            if still_live == forced.len() && self.path.all_fit(forced.iter().copied()) {
                return Decision::Force(forced);
            }
            // Every better set would need an item that none can have, or more room than there is.
            self.frame_mut().bound = self.goal.cutoff;
            return Decision::Prune(Reason::Bound);
        }
        let mut is_live = vec![false; self.stage.levels.usage.len()];
        self.live().iter().for_each(|&item| is_live[item] = true);
        let score = |item: usize, gain: f64| {
            let usage = self.stage.levels.usage[item];
            usage * (1.0 - tune!("FRAC", 0.0) * usage) * gain
        };
        let source = if tune!("BW", 0) > 0.0 { &self.descent.best_pieces } else { &self.pieces };
        let scores =
            source.iter().filter(|piece| is_live[piece.item]).map(|piece| (piece.item, score(piece.item, piece.gain)));
        match scores.max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((item, _)) => Decision::Branch { item, without: self.descent.without[item] },
            None => Decision::Prune(Reason::NoCandidates),
        }
    }

    /// Rounds the fractional solution and runs the tabu search, each within its share of the work so far.
    async fn improve_incumbent(&mut self, run: &mut Run, is_root: bool) {
        let (node, length) = (self.frame().node, self.frame().length);
        let started = run.work_done();
        if is_root || (self.spent.on_rounding as f64) < tune!("ROUND", 0.03) * started as f64 {
            let usage = &self.stage.levels.usage;
            let mut first: Vec<_> =
                self.live().iter().copied().filter(|&item| usage[item] > tune!("RT", 0.3)).collect();
            first.sort_unstable_by(|&a, &b| usage[b].total_cmp(&usage[a]));
            complete(run, &mut self.path, node, &first, &self.pieces).await;
            self.path.truncate(length);
            self.spent.on_rounding += run.work_done() - started;
        }
        let started = run.work_done();
        let due = ((tune!("TABU", 0.08) * started as f64) as u64).saturating_sub(self.spent.on_tabu);
        if let Some(tabu) = self.tabu.as_mut().filter(|_| due > self.spent.on_tabu / 64) {
            tabu.search(run, node, due).await;
            self.spent.on_tabu += run.work_done() - started;
        }
        // That work was not the subtrees' own.
        let aside = run.work_done() - started;
        self.trials.iter_mut().for_each(|trial| trial.started += aside);
        self.goal.update(run);
    }

    /// Moves to a table of the live items only, once most of the current one is dead weight. Each is at most about
    /// half of the last, so all together stay in proportion to the instance.
    async fn shrink_table(&mut self, run: &mut Run) {
        let Ground::Table(state) = &self.path.ground else { return };
        let table = &state.table;
        if self.stage.first_gains.is_empty() {
            self.stage.first_gains = vec![0.0; table.ids.len()];
            self.pieces.iter().for_each(|piece| self.stage.first_gains[piece.item] = piece.gain);
        }
        // Counting the pairs that can still gain would cost as much as rebuilding, so their gains stand in for them.
        let live_pairs = self.pieces.iter().map(|piece| {
            let left = (piece.gain / self.stage.first_gains[piece.item]).min(1.0);
            let share = match table.kind {
                Kind::Coverage => left,
                Kind::Facility => left.sqrt(),
                Kind::Influence => 1.0,
            };
            share * table.rows.indices(piece.item).len() as f64
        });
        let is_small = table.pair_count() < 64;
        if is_small
            || live_pairs.sum::<f64>() > tune!("COMPACT", 0.4) * table.pair_count() as f64
            || self.bytes() + table.bytes() > run.settings.memory_limit
        {
            return;
        }
        let live: Vec<_> = self.pieces.iter().map(|piece| piece.item).collect();
        let old = &self.stage.levels;
        let mut levels = Levels { slack: old.slack.clone(), usage: live.iter().map(|&item| old.usage[item]).collect() };
        let table = Builder::from_state(run, state, &live, &mut levels.slack).await;
        let smaller = Ground::Table(State::new(table, self.path.value()));
        self.pieces.iter_mut().enumerate().for_each(|(item, piece)| piece.item = item);
        let first_gains = self.pieces.iter().map(|piece| piece.gain).collect();
        let stage = std::mem::replace(&mut self.stage, Stage { live: (0..live.len()).collect(), levels, first_gains });
        let ground = std::mem::replace(&mut self.path.ground, smaller);
        // Only ancestors come back to the old table, and only if it was theirs.
        if self.frames.iter().rev().nth(1).is_some_and(|parent| parent.shelved == self.shelf.len()) {
            self.shelf.push(Shelved { ground, stage, length: self.path.items.len() });
        }
        self.frame_mut().shelved = self.shelf.len();
    }
}
