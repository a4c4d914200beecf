//! The first look at a node: exact gains and the plain knapsack bound, and then the choice of tactic.

use super::lazy::Context;
use super::stack::{Decision, Dive, Trial};
use super::tactics::{Costs, Tactic, Tactics};
use crate::bound::knapsack::{Packing, Piece, pack};
use crate::bound::levels::Levels;
use crate::objective::Shape;
use crate::solver::auto::heuristics::complete;
use crate::solver::auto::path::Residual;
use crate::solver::run::Run;
use crate::solver::trace::{Reason, Step};

impl Dive {
    pub(super) async fn decide(&mut self, run: &mut Run) -> Decision {
        self.incumbent.refresh();
        if self.frame().bound == f64::NEG_INFINITY {
            run.record(|| self.event(Step::Leave));
            return Decision::Done;
        }
        // The root gets a bound of its own, even if the objective's ceiling would do.
        if self.is_beaten() && self.history.has_dropped {
            return Decision::Prune(Reason::Bound);
        }
        let started = run.work_done();
        self.evaluate_candidates(run).await;
        if self.pieces.is_empty() {
            self.tighten(run, self.path.value());
            return Decision::Prune(Reason::NoCandidates);
        }
        if let Shape::Weak { ratio } = self.shape {
            return self.decide_without_submodularity(run, ratio).await;
        }
        let packing = self.bound_by_knapsack(run);
        if self.is_beaten() {
            return Decision::Prune(Reason::Bound);
        }
        if let Some(decision) = self.take_what_is_free(run, packing).await {
            return decision;
        }
        let class = Tactics::class(self.difficulty(packing));
        let step = match &self.path.residual {
            Residual::Table(state) if self.switches.levels => Levels::work_per_step(state, self.pieces.len()),
            _ => 0,
        };
        let node = (run.work_done() - started) * if step > 0 { 10 } else { 2 };
        if self.switches.lazy_nodes
            && !std::mem::take(&mut self.frame_mut().lazy_failed)
            && let Some(allowance) =
                self.tactics.lazy_allowance(class, &Costs { gain: self.path.work_per_gain(), step, node })
        {
            return self.search_lazily(run, class, allowance).await;
        }
        self.trials.push(Trial {
            depth: self.frames.len(),
            class,
            tactic: Tactic::Branch,
            started: run.work_done(),
            wasted: 0,
        });
        match self.path.residual {
            Residual::Table(_) if self.switches.levels => {
                self.decide_by_levels(run, self.tactics.expected_work(class)).await
            }
            _ => self.branch_on_largest_gain(packing),
        }
    }

    /// Lists the live items that fit and gain, and offers the set with each of them.
    async fn evaluate_candidates(&mut self, run: &mut Run) {
        let (node, value, work) = (self.frame().node, self.path.value(), self.path.work_per_gain() + 30);
        let is_submodular = !matches!(self.shape, Shape::Weak { .. });
        self.pieces.clear();
        for at in 0..self.frame().live {
            let item = self.stage.live[at];
            if !self.path.fits(item) {
                continue;
            }
            let gain = self.path.gain(run, item, work).await;
            if gain > 0.0 || !is_submodular {
                self.path.offer_with(run, &mut self.incumbent, node, item, value + gain);
                self.stage.live.swap(self.pieces.len(), at);
                self.pieces.push(Piece::new(
                    item,
                    gain,
                    self.surrogate.of(&self.path.room, self.path.residual.id(item)),
                ));
            }
        }
        self.frame_mut().live = self.pieces.len();
        let work = self.surrogate.adjust(&self.path.room, |item| self.path.residual.id(item), &mut self.pieces);
        run.spend(100 + work).await;
        self.pieces.sort_unstable_by(Piece::greedy_order);
        self.incumbent.refresh();
    }

    /// Bounds the node by the knapsack of `pieces`, and drops those that no better set contains.
    fn bound_by_knapsack(&mut self, run: &mut Run) -> Packing {
        let (value, capacity) = (self.path.value(), self.surrogate.capacity(&self.path.room));
        let packing = pack(&self.pieces, capacity);
        self.tighten(run, value + packing.gain);
        run.record(|| self.drawn_bound(packing.gain, &self.pieces));
        if !self.is_beaten()
            && self.reducer.reduce(&mut self.pieces, 0, capacity, self.incumbent.cutoff - value).is_some()
        {
            self.keep_only(run, self.pieces.iter().map(|piece| piece.item).collect(), true);
        }
        packing
    }

    /// Narrows the live items to `kept`.
    fn keep_only(&mut self, run: &mut Run, mut kept: Vec<usize>, by_bound: bool) {
        let before = self.frame().live;
        kept.sort_unstable();
        self.retain_live(|_, item| kept.binary_search(&item).is_ok());
        self.history.has_dropped = true;
        if by_bound {
            self.record_dropped(run, before);
        }
    }

    /// Where more is never worse, items that take no room from the others need no branching.
    async fn take_what_is_free(&mut self, run: &mut Run, packing: Packing) -> Option<Decision> {
        if self.shape != Shape::Monotone {
            return None;
        }
        let items = self.pieces.iter().map(|piece| piece.item);
        if packing.whole == self.pieces.len() && self.path.all_fit(items.clone()) {
            let (node, length) = (self.frame().node, self.frame().length);
            complete(run, &mut self.path, &[], &self.pieces).await;
            self.path.offer(run, &mut self.incumbent, node);
            let value = self.path.value();
            self.path.truncate(length);
            self.incumbent.refresh();
            self.tighten(run, value);
            return Some(Decision::Prune(Reason::Bound));
        }
        let rules = self.path.room.rules();
        let is_free =
            |&item: &usize| rules.knapsacks.iter().all(|knapsack| knapsack.units[self.path.residual.id(item)] == 0);
        let free: Vec<_> = items.take(packing.whole).filter(is_free).collect();
        (rules.partitions.is_empty() && !free.is_empty()).then_some(Decision::Force(free))
    }

    /// A number that grows with the node's subtree: how many items could go either way, judging by their margins,
    /// times how many items' worth of gain the bound must lose.
    #[inline(never)]
    fn difficulty(&self, packing: Packing) -> f64 {
        let gap = self.path.value() + packing.gain - self.incumbent.cutoff;
        let doubt = |piece: &Piece| (1.0 - (piece.gain - packing.last_ratio * piece.cost).abs() / gap).max(0.0);
        self.pieces.iter().map(doubt).sum::<f64>() * gap / packing.gain * (packing.whole + 1) as f64
    }

    async fn search_lazily(&mut self, run: &mut Run, class: usize, allowance: u64) -> Decision {
        let (node, started) = (self.frame().node, run.work_done());
        let context = Context { run, surrogate: &self.surrogate, incumbent: &mut self.incumbent, node, allowance };
        let finished = self.lazy.search(context, &mut self.path, &self.pieces);
        let work = run.work_done() - started;
        self.history.has_dropped = true;
        run.spend(0).await;
        if finished {
            self.tactics.learn(class, Tactic::Lazy, work, work);
            return Decision::Done;
        }
        self.tactics.note_lazy_failure();
        self.trials.push(Trial { depth: self.frames.len(), class, tactic: Tactic::Lazy, started, wasted: work });
        self.keep_only(run, self.lazy.unfinished().collect(), false);
        self.frame_mut().lazy_failed = true;
        Decision::Again
    }

    fn branch_on_largest_gain(&self, packing: Packing) -> Decision {
        let packed = self.pieces.iter().take(packing.whole.max(1));
        let Some(best) = packed.max_by(|a, b| a.gain.total_cmp(&b.gain)) else {
            return Decision::Prune(Reason::NoCandidates);
        };
        Decision::Branch { item: best.item, without: f64::INFINITY }
    }

    /// A monotone function that is not submodular gains no more than the single gains over γ, and no more than it does
    /// from all live items together.
    async fn decide_without_submodularity(&mut self, run: &mut Run, ratio: f64) -> Decision {
        let strongest = self.pieces.iter().max_by(|a, b| a.gain.total_cmp(&b.gain)).map_or(0, |piece| piece.item);
        if ratio > 0.0 {
            self.pieces
                .iter_mut()
                .for_each(|piece| *piece = Piece::new(piece.item, piece.gain.max(0.0) / ratio, piece.cost));
            self.bound_by_knapsack(run);
        }
        if !self.is_beaten() {
            let mut everything = self.path.residual.oracle().fork();
            for at in 0..self.frame().live {
                everything.add(self.stage.live[at]);
                run.spend(everything.work_per_gain() * (1 + self.frame().live as u64)).await;
            }
            self.tighten(run, everything.value());
            run.record(|| self.event(Step::Bound).bounded(everything.value() - self.path.value(), 1.0));
        }
        if self.is_beaten() {
            Decision::Prune(Reason::Bound)
        } else if self.live().contains(&strongest) {
            Decision::Branch { item: strongest, without: f64::INFINITY }
        } else {
            Decision::Again
        }
    }
}
