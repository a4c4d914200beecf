//! Local search on a table: add an item, drop one, or swap one for another, while that helps.

use crate::constraint::Room;
use crate::solver::run::Run;
use crate::table::{Assignment, State};

/// A move must gain this share of the largest loss, or rounding could keep the search going.
const LEAST_GAIN: f64 = 1e-9;
/// How many of the weakest chosen items may make room for a candidate that is not near them.
const WEAKEST: usize = 8;
const MOST_PASSES: usize = 20;

pub(super) struct Swaps {
    ids: Vec<usize>,
    assignment: Assignment,
    chosen: Vec<usize>,
}

impl Swaps {
    pub(super) fn new(root: &State) -> Self {
        Self { ids: root.table.ids.clone(), assignment: Assignment::new(root), chosen: Vec::new() }
    }

    /// Improves a set that leaves this room, with these candidates. Returns whether it changed.
    pub(super) async fn improve(
        &mut self,
        run: &mut Run,
        room: &mut Room,
        set: &mut Vec<usize>,
        candidates: &[usize],
    ) -> bool {
        self.go_to(run, set).await;
        let least = LEAST_GAIN * set.iter().map(|&item| self.assignment.loss[item].abs()).fold(0.0, f64::max);
        let (mut has_moved, mut idle) = (false, 0);
        self.find_weakest(run);
        for &item in candidates.iter().cycle().take(MOST_PASSES * candidates.len()) {
            if idle == candidates.len() {
                break;
            }
            idle += 1;
            if let Some((out, enters)) = self.best_move(room, item, least) {
                if let Some(out) = out {
                    self.assignment.flip(out);
                    room.give_back(self.ids[out]);
                    self.chosen.retain(|&other| other != out);
                }
                if enters {
                    self.assignment.flip(item);
                    room.take(self.ids[item]);
                    self.chosen.push(item);
                }
                self.find_weakest(run);
                (has_moved, idle) = (true, 0);
            }
            run.spend(5 + std::mem::take(&mut self.assignment.work)).await;
        }
        set.clone_from(&self.chosen);
        has_moved
    }

    async fn go_to(&mut self, run: &mut Run, set: &[usize]) {
        let mut is_wanted = vec![false; self.ids.len()];
        set.iter().for_each(|&item| is_wanted[item] = true);
        for &item in std::mem::replace(&mut self.chosen, set.to_vec()).iter().chain(set) {
            if self.assignment.is_chosen[item] != is_wanted[item] {
                self.assignment.flip(item);
                run.spend(std::mem::take(&mut self.assignment.work)).await;
            }
        }
    }

    /// Moves the weakest items to the front.
    fn find_weakest(&mut self, run: &mut Run) {
        if self.chosen.len() > WEAKEST {
            let loss = &self.assignment.loss;
            self.chosen.select_nth_unstable_by(WEAKEST, |&a, &b| loss[a].total_cmp(&loss[b]));
        }
        run.charge(4 * self.chosen.len() as u64);
    }

    /// Which item leaves, and whether this one enters.
    #[inline(never)]
    fn best_move(&mut self, room: &mut Room, item: usize, least: f64) -> Option<(Option<usize>, bool)> {
        if self.assignment.is_chosen[item] {
            return (self.assignment.loss[item] < -least).then_some((Some(item), false));
        }
        let (gain, id) = (self.assignment.probe(item), self.ids[item]);
        let Assignment { loss, regained, relieved, .. } = &self.assignment;
        let mut best = (least, None);
        if gain > least && room.fits(id) {
            best = (gain, Some((None, true)));
        }
        for &out in relieved.iter().chain(self.chosen.iter().take(WEAKEST)) {
            let change = gain - loss[out] + regained[out];
            if change > best.0 {
                room.give_back(self.ids[out]);
                if room.fits(id) {
                    best = (change, Some((Some(out), true)));
                }
                room.take(self.ids[out]);
            }
        }
        best.1
    }
}
