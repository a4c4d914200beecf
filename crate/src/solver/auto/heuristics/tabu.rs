//! Local search on the first table. It climbs by relocating one item at a time, then walks away by tabu moves: put in
//! the best item, take out the worst until it fits, and bar both for a while.

use crate::bound::surrogate::Surrogate;
use crate::constraint::Room;
use crate::objective::Oracle;
use crate::random::Random;
use crate::solver::auto::incumbent::Incumbent;
use crate::solver::auto::path::Path;
use crate::solver::run::Run;
use crate::table::{Marginals, State};

/// How long a walk lasts, for each item in the set.
const MOVES_PER_ITEM: usize = 3;
/// The chances that a climb starts from elsewhere, and that a move ignores the gains.
const TO_SUGGESTION: f64 = 0.5;
const TO_INCUMBENT: f64 = 0.05;
const AT_RANDOM: f64 = 0.05;
const MOST_MOVES_OUT: usize = 10;

pub(in super::super) struct Tabu {
    root: State,
    required: Vec<usize>,
    set: Marginals,
    chosen: Vec<usize>,
    room: Room,
    prices: Vec<f64>,
    /// The move at which each item may change sides again.
    barred_until: Vec<u64>,
    moves: u64,
    /// The incumbent's value when this search last looked.
    known: f64,
    /// The best gain of the current climb, and the relocations since it was reached.
    summit: f64,
    unmoved: usize,
    /// The tabu moves since the last climb.
    walked: usize,
    random: Random,
    /// The best set suggested since the last search, and its value.
    suggestion: Option<(Vec<usize>, f64)>,
}

impl Tabu {
    pub(in super::super) fn new(root: &State, path: &Path, prices: &Surrogate) -> Self {
        let prices: Vec<_> = root.table.ids.iter().map(|&id| prices.of(&path.room, id)).collect();
        let floor = f64::MIN_POSITIVE.max(1e-9 * prices.iter().copied().fold(0.0, f64::max));
        Self {
            root: root.clone(),
            required: path.items.clone(),
            set: Marginals::new(root.table.clone()),
            chosen: Vec::new(),
            room: path.room.clone(),
            barred_until: vec![0; prices.len()],
            prices: prices.into_iter().map(|price| price.max(floor)).collect(),
            moves: 0,
            known: f64::NEG_INFINITY,
            summit: 0.0,
            unmoved: 0,
            walked: 0,
            random: Random::new(0),
            suggestion: None,
        }
    }

    /// About the work of reaching a first set, below which a search is pointless.
    pub(in super::super) fn least_work(&self) -> u64 {
        if self.moves == 0 && self.chosen.is_empty() {
            2 * self.root.table.pair_count() as u64 + self.root.table.work_for_columns()
        } else {
            0
        }
    }

    /// Proposes a feasible set, by index in the problem, to search from next.
    pub(in super::super) fn suggest(&mut self, items: &[usize], value: f64) {
        if self.suggestion.as_ref().is_none_or(|best| value > best.1) {
            self.suggestion = Some((items.to_vec(), value));
        }
    }

    /// Searches for about `work`, going on from where it stopped unless the incumbent has changed since.
    pub(in super::super) async fn search(&mut self, run: &mut Run, incumbent: &mut Incumbent, node: u64, work: u64) {
        let give_up = run.work_done() + work;
        self.root.table.build_columns(run).await;
        self.set.prepare();
        while run.work_done() < give_up {
            if incumbent.value > self.known {
                self.go_to(run, incumbent.value, incumbent.items()).await;
            } else if self.unmoved < self.chosen.len() {
                self.relocate(run, incumbent, node).await;
            } else if self.walked < MOVES_PER_ITEM * (self.chosen.len() + 1) {
                self.walked += 1;
                self.make_move(run, incumbent, node).await;
            } else if let Some((items, _)) = self.suggestion.take_if(|_| self.random.chance(TO_SUGGESTION)) {
                self.go_to(run, incumbent.value, items).await;
            } else if self.random.chance(TO_INCUMBENT) {
                self.go_to(run, incumbent.value, incumbent.items()).await;
            } else {
                (self.unmoved, self.walked, self.summit) = (0, 0, 0.0);
            }
        }
    }

    /// Takes out the item that has been in longest, and refills greedily, with that item if it is still the best.
    async fn relocate(&mut self, run: &mut Run, incumbent: &mut Incumbent, node: u64) {
        let before = self.set.gain;
        self.take_out(run, self.chosen[0]).await;
        loop {
            run.spend(50 + 2 * self.prices.len() as u64).await;
            let mut best = (0.0, None);
            for (item, (&gain, &price)) in self.set.change.iter().zip(&self.prices).enumerate() {
                if gain > best.0 * price && !self.set.is_chosen[item] && self.room.fits(self.root.table.ids[item]) {
                    best = (gain / price, Some(item));
                }
            }
            let Some(item) = best.1 else { break };
            self.flip(run, item).await;
            self.seat(item);
        }
        self.unmoved += 1;
        if self.set.gain > before * (1.0 + 1e-10) && self.set.gain > self.summit * (1.0 + 1e-10) {
            (self.unmoved, self.summit) = (0, self.set.gain);
        }
        self.offer(run, incumbent, node).await;
    }

    async fn go_to(&mut self, run: &mut Run, known: f64, items: Vec<usize>) {
        (self.known, self.unmoved, self.walked, self.summit) = (known, 0, 0, 0.0);
        // The table lists its items in the problem's order.
        let ids = &self.root.table.ids;
        let mut wanted: Vec<_> = items.iter().filter_map(|id| ids.binary_search(id).ok()).collect();
        wanted.sort_unstable();
        for item in self.chosen.clone() {
            if wanted.binary_search(&item).is_err() {
                self.flip(run, item).await;
                self.room.give_back(self.root.table.ids[item]);
            }
        }
        // In one pass: a pass for each item would be a long stretch of uncounted work on a large set.
        self.chosen.retain(|&item| self.set.is_chosen[item]);
        for item in wanted {
            if !self.set.is_chosen[item] {
                self.flip(run, item).await;
                self.seat(item);
            }
        }
    }

    async fn make_move(&mut self, run: &mut Run, incumbent: &mut Incumbent, node: u64) {
        self.moves += 1;
        run.spend(50 + 3 * self.prices.len() as u64).await;
        let needed = incumbent.value * (1.0 + 1e-10) - self.root.value() - self.set.gain;
        let (mut best, mut record) = ((0.0, None), (needed.max(0.0), None));
        for (item, (&gain, &price)) in self.set.change.iter().zip(&self.prices).enumerate() {
            if gain > record.0 && !self.set.is_chosen[item] && self.room.fits(self.root.table.ids[item]) {
                record = (gain, Some(item));
            }
            if gain > best.0 * price && !self.set.is_chosen[item] && self.barred_until[item] < self.moves {
                best = (gain / price, Some(item));
            }
        }
        let at_random = self.random.below(self.prices.len());
        let item = record.1.or(best.1.filter(|_| !self.random.chance(AT_RANDOM))).unwrap_or(at_random);
        if self.set.is_chosen[item] {
            return;
        }
        self.flip(run, item).await;
        let id = self.root.table.ids[item];
        while !self.room.fits(id) {
            let rank =
                |&other: &usize| (self.barred_until[other] >= self.moves, self.set.change[other] / self.prices[other]);
            let in_the_way =
                self.chosen.iter().filter(|&&other| self.room.is_in_the_way(self.root.table.ids[other], id));
            let worst = in_the_way.min_by(|a, b| rank(a).0.cmp(&rank(b).0).then(rank(a).1.total_cmp(&rank(b).1)));
            let worst = *worst.expect("every item of the table fits alone");
            run.charge(10 * self.chosen.len() as u64);
            self.take_out(run, worst).await;
            self.barred_until[worst] = self.moves + 1 + self.random.below(MOST_MOVES_OUT) as u64;
        }
        self.seat(item);
        self.barred_until[item] = self.moves + self.random.below(1 + self.chosen.len().min(12) / 3) as u64;
        self.offer(run, incumbent, node).await;
    }

    /// If the set seems to be the best yet, evaluates it afresh, which also clears the rounding from its running gain.
    async fn offer(&mut self, run: &mut Run, incumbent: &mut Incumbent, node: u64) {
        if self.root.value() + self.set.gain <= incumbent.value * (1.0 + 1e-10) {
            return;
        }
        let (mut state, mut items) = (self.root.clone(), self.required.clone());
        for &item in &self.chosen {
            let gain = state.gain(item);
            if gain > 0.0 {
                state.add_with(item, gain);
                items.push(state.table.ids[item]);
            }
            run.evaluations += 1;
            run.spend(2 * state.work_per_gain()).await;
        }
        self.set.gain = state.value() - self.root.value();
        incumbent.offer(run, node, &items, state.value());
        self.known = incumbent.value;
    }

    async fn flip(&mut self, run: &mut Run, item: usize) {
        self.set.flip(item);
        run.spend(std::mem::take(&mut self.set.work)).await;
    }

    fn seat(&mut self, item: usize) {
        self.room.take(self.root.table.ids[item]);
        self.chosen.push(item);
    }

    async fn take_out(&mut self, run: &mut Run, item: usize) {
        self.flip(run, item).await;
        self.room.give_back(self.root.table.ids[item]);
        self.chosen.retain(|&other| other != item);
    }
}
