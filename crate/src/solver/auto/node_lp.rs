//! A node's LP, in rounds: price every live item for a bound, fix items by reduced cost, and take primal-dual steps on
//! the few items that matter.

use std::sync::Arc;

use super::node::{Node, Subproblem, WarmStart, capacity, taking};
use super::working_set::Applicants;
use crate::bound::knapsack::Piece;
use crate::bound::primal_dual::{Budget, Pace, PrimalDual};
use crate::bound::relaxation::{Relaxation, WorkingSet, sane};
use crate::bound::selection::fill;
use crate::bound::side_rows::SideRow;
use crate::constraint::Room;
use crate::random::Random;
use crate::solver::run::Run;
use crate::work::Meter;

/// The steps of a node's first round, their growth from round to round, and the most.
const STEPS: (f64, f64, f64) = (40.0, 1.1, 200.0);
/// An item may be in the working set if its margin is above minus this share of its worth.
const CLOSE: f64 = 0.02;
/// For each item that has a fraction, how many without may stay and how many may join; and so many more.
const OTHERS: (f64, f64, f64) = (0.7, 0.5, 20.0);
/// The mobility of an item with no fraction and no margin, and how fast that falls with the margin.
const MOBILITY: (f64, f64) = (0.03, 30.0);
/// The share of the way to the weight that balances the last round's moves, on a log scale.
const WEIGHT_SMOOTHING: f64 = 0.4;
/// Fractions also drift where the LP is flat, and the bound is what counts, so the balance leans to the duals.
const DUAL_BIAS: f64 = 2.0;
const WEIGHTS: (f64, f64) = (3e-3, 3.0);
/// A weight that suits the last digits of the parent is too small for the moves that a branch calls for.
const LEAST_FIRST_WEIGHT: f64 = 0.02;
/// After so many rounds without headway the steps are shortened.
const PATIENCE: usize = 4;
const WORK_PER_PAUSE: u64 = 1_000_000;

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Live,
    Taken,
    Out,
}

pub(super) struct NodeLp<'a> {
    pub problem: &'a Subproblem,
    /// Its `start` is out of date until [`into_node`](Self::into_node).
    pub node: Node,
    pub point: WarmStart,
    /// If so, the first knapsack is not kept but charged at `point.price`.
    pub has_fixed_price: bool,
    pub relaxation: Box<dyn Relaxation>,
    room: Room,
    status: Vec<Status>,
    /// Of the live items, at the last pricing, less the side rows' prices.
    gains: Vec<f64>,
    /// The bound of the last pricing, and the price of the first knapsack in it.
    pub priced: f64,
    ratio: f64,
    /// What a typical item is worth.
    pub scale: f64,
    /// The last round's, on `point.working`.
    pub solver: Option<PrimalDual>,
    /// How far the estimate moved in the last round.
    drift: f64,
    steps: f64,
    /// The least residual yet, and the rounds since.
    headway: (f64, usize),
    random: Random,
}

impl<'a> NodeLp<'a> {
    /// The subproblem must have a relaxation.
    pub(super) async fn new(run: &mut Run, problem: &'a Subproblem, node: Node) -> Self {
        let relaxation = problem.relaxation.as_ref().expect("only a relaxation is tuned").fork();
        let relaxation = taking(run, relaxation, &node.taken).await;
        let (mut room, mut status) = (problem.root.room.clone(), vec![Status::Out; problem.item_count()]);
        node.live.iter().for_each(|&item| status[item] = Status::Live);
        for &item in &node.taken {
            room.take(problem.root.residual.id(item));
            status[item] = Status::Taken;
        }
        let mut point = WarmStart::clone(&node.start);
        point.weight = point.weight.max(LEAST_FIRST_WEIGHT);
        point.multipliers.resize(problem.rows.len() + node.clusters.len(), 0.0);
        let mut lp = Self {
            gains: vec![0.0; status.len()],
            random: Random::new(node.live.len() as u64),
            has_fixed_price: false,
            priced: f64::INFINITY,
            ratio: 0.0,
            scale: 0.0,
            solver: None,
            drift: f64::INFINITY,
            steps: STEPS.0,
            headway: (f64::INFINITY, 0),
            problem,
            node,
            point,
            relaxation,
            room,
            status,
        };
        lp.drop_misfits();
        lp
    }

    pub(super) fn into_node(mut self) -> Node {
        self.node.live.shrink_to_fit();
        Node { start: Arc::new(self.point), ..self.node }
    }

    /// Bounds the node at the present duals.
    pub(super) async fn price(&mut self, run: &mut Run) {
        let mut constant = self.relaxation.constant(&mut self.point.duals);
        run.spend((100 + self.point.duals.len() + self.status.len()) as u64).await;
        let (live, work) = (&self.node.live, self.relaxation.work_per_gain().max(1));
        let (mut gains, batch) = (vec![0.0; live.len()], WORK_PER_PAUSE.div_ceil(work) as usize);
        for (items, gains) in live.chunks(batch).zip(gains.chunks_mut(batch)) {
            let fill =
                |first: usize, gains: &mut [f64]| self.relaxation.gains(&self.point.duals, &items[first..], gains);
            let waited = run.team().fill(gains, work * items.len() as u64, fill);
            run.spend(waited).await;
        }
        run.evaluations += live.len() as u64;
        live.iter().zip(&gains).for_each(|(&item, &gain)| self.gains[item] = gain);
        for (row, multiplier) in all_rows(self.problem, &self.node).zip(&mut self.point.multipliers) {
            let (limit, least, most) = remainder(row, &self.status);
            if most <= limit {
                *multiplier = 0.0;
            }
            // The second term covers the rounding of a large multiplier that cancels.
            let price = *multiplier * limit + 1e-14 * *multiplier * limit.abs();
            constant += if least > limit { f64::NEG_INFINITY } else { price };
            row.charge(*multiplier, &mut self.gains);
            run.charge(5 + 2 * row.entries.len() as u64);
        }
        self.priced = constant + self.pack();
        self.node.bound = self.node.bound.min(self.priced);
        self.measure_scale(&gains);
        run.spend(25 * gains.len() as u64).await;
    }

    /// The most that the live items add under the first knapsack.
    fn pack(&mut self) -> f64 {
        let (root, capacity) = (&self.problem.root, self.capacity());
        if self.has_fixed_price {
            self.ratio = self.point.price.unwrap_or(0.0);
            return self.ratio * capacity + self.node.live.iter().map(|&item| self.margin(item).max(0.0)).sum::<f64>();
        }
        let mut pieces: Vec<_> =
            self.node.live.iter().map(|&item| Piece::new(item, self.gains[item], root.cost(item))).collect();
        let filling = fill(&mut pieces, capacity, self.point.price.unwrap_or(0.0));
        self.ratio = filling.ratio;
        self.point.price.get_or_insert(filling.ratio);
        filling.gain
    }

    /// An item is worth about what it is charged. Where nothing binds, its gain must tell.
    fn measure_scale(&mut self, gross_gains: &[f64]) {
        let (price, mut sums) = (self.point.price.unwrap_or(0.0), [0.0; 3]);
        for (&item, gross) in self.node.live.iter().zip(gross_gains) {
            let (charge, share) = (
                price * self.problem.root.cost(item) + (gross - self.gains[item]).max(0.0),
                self.point.fractions[item] + 1e-6,
            );
            sums = [sums[0] + share, sums[1] + share * charge, sums[2] + share * gross.abs()];
        }
        self.scale = (sums[1].max(0.02 * sums[2]) / sums[0]).max(self.problem.least_scale).max(1e-280);
    }

    pub(super) fn capacity(&self) -> f64 {
        capacity(&self.room, &self.problem.reachable)
    }

    /// A live item's reduced cost in the last pricing.
    pub(super) fn margin(&self, item: usize) -> f64 {
        self.gains[item] - self.ratio * self.problem.root.cost(item)
    }

    /// How far the last pricing may be from the LP's value.
    pub(super) fn residual(&self) -> f64 {
        (self.priced - self.point.estimate).abs() + self.drift
    }

    /// Drops the items that no set above the cutoff has, and takes those that all have. Returns whether there were any.
    pub(super) fn fix(&mut self, cutoff: f64) -> bool {
        let (gap, before) = (self.priced - cutoff, self.node.live.len());
        let mut live = std::mem::take(&mut self.node.live);
        live.retain(|&item| {
            let margin = self.margin(item);
            if margin.abs() < gap {
                return true;
            }
            self.status[item] = if margin > 0.0 { Status::Taken } else { Status::Out };
            if margin > 0.0 && self.room.try_take(self.problem.root.residual.id(item)) {
                self.relaxation.take(item);
                self.node.taken.push(item);
            } else if margin > 0.0 {
                self.node.bound = f64::NEG_INFINITY;
            }
            false
        });
        self.node.live = live;
        self.drop_misfits();
        self.node.live.len() < before
    }

    fn drop_misfits(&mut self) {
        self.node.live.retain(|&item| {
            let fits = self.room.fits(self.problem.root.residual.id(item));
            self.status[item] = if fits { Status::Live } else { Status::Out };
            fits
        });
        for (fraction, &status) in self.point.fractions.iter_mut().zip(&self.status) {
            *fraction = if status == Status::Live { *fraction } else { f64::from(u8::from(status == Status::Taken)) };
        }
    }

    /// One round of steps, after a pricing.
    pub(super) async fn iterate(&mut self, run: &mut Run) {
        self.note_headway();
        self.relaxation.constant(&mut self.point.duals);
        let (set, price) = (self.choose_working_set(), self.point.price.unwrap_or(0.0));
        run.spend((self.point.duals.len() + 15 * self.node.live.len()) as u64).await;
        let restricted = self.relaxation.restrict(run, &self.point.duals, &set).await;
        let costs = set.items.iter().map(|&item| self.problem.root.cost(item)).collect();
        let budget = Budget { costs, capacity: self.capacity(), has_fixed_price: self.has_fixed_price };
        let (indices, rows) = self.restrict_rows(&set.items);
        let multipliers = indices.iter().map(|&index| self.point.multipliers[index]).collect();
        let pace = Pace { weight: self.point.weight, scale: self.scale };
        let mut solver = PrimalDual::new((restricted, &set), (budget, price), (rows, multipliers), pace);
        let balance = solver.run(run, self.steps as usize).await;
        self.steps = (self.steps * STEPS.1).min(STEPS.2);

        // Whatever the steps did, what enters the next bound is finite and has the right sign.
        let point = &mut self.point;
        solver.store(&mut point.duals);
        set.items
            .iter()
            .zip(&solver.point.fractions)
            .for_each(|(&item, &fraction)| point.fractions[item] = sane(fraction));
        indices
            .iter()
            .zip(&solver.point.multipliers)
            .for_each(|(&index, &value)| point.multipliers[index] = sane(value));
        point.price = Some(sane(solver.point.price));
        let estimate = solver.estimate();
        self.drift = (estimate - std::mem::replace(&mut point.estimate, estimate)).abs();
        if balance.is_normal() {
            point.weight = (point.weight * (DUAL_BIAS * balance).clamp(0.25, 4.0).powf(WEIGHT_SMOOTHING))
                .clamp(WEIGHTS.0, WEIGHTS.1);
        }
        (point.working, self.solver) = (set.items, Some(solver));
    }

    /// Step sizes allow only for the pairs that are nearly active, so they can be too long.
    fn note_headway(&mut self) {
        let (residual, (least, rounds)) = (self.residual(), self.headway);
        self.headway = if residual <= 0.9 * least || rounds == PATIENCE { (residual, 0) } else { (least, rounds + 1) };
        if rounds == PATIENCE && residual > 0.9 * least {
            self.point.damping = (0.8 * self.point.damping).max(0.3);
        }
    }

    /// The items with a fraction, and some that may get one.
    fn choose_working_set(&mut self) -> WorkingSet {
        let (price, fractions, root) = (self.point.price.unwrap_or(0.0), &self.point.fractions, &self.problem.root);
        let margin = |item: usize| {
            (self.gains[item] - price * root.cost(item)) / (price * root.cost(item)).max(0.5 * self.scale)
        };
        let (mut is_in, mut applicants, mut support) = (vec![false; fractions.len()], Applicants::default(), 0.0);
        self.point.working.iter().for_each(|&item| is_in[item] = true);
        for &item in &self.node.live {
            let was_in = std::mem::replace(&mut is_in[item], fractions[item] > 0.0);
            if is_in[item] {
                support += 1.0;
            } else if margin(item) > -CLOSE {
                applicants.add(item, margin(item) + CLOSE, was_in, &mut self.random);
            }
        }
        let [known, new] = [OTHERS.0, OTHERS.1].map(|share| (share * support + OTHERS.2) as usize);
        applicants.admit(known, new).for_each(|item| is_in[item] = true);
        for cluster in &self.node.clusters {
            let members =
                cluster.entries.iter().map(|entry| entry.0 as usize).filter(|&item| self.status[item] == Status::Live);
            members.max_by(|&a, &b| margin(a).total_cmp(&margin(b))).into_iter().for_each(|item| is_in[item] = true);
        }
        let items: Vec<_> = self.node.live.iter().copied().filter(|&item| is_in[item]).collect();
        let mobility =
            |&item: &usize| (fractions[item] + MOBILITY.0 / (1.0 + MOBILITY.1 * (-margin(item)).max(0.0))).min(1.0);
        WorkingSet {
            fractions: items.iter().map(|&item| fractions[item]).collect(),
            mobility: items.iter().map(mobility).collect(),
            weight: self.point.weight * self.point.damping,
            items,
        }
    }

    /// For each item, its place in this list.
    pub(super) fn places_in(&self, items: &[usize]) -> Vec<Option<u32>> {
        let mut places = vec![None; self.status.len()];
        (0..).zip(items).for_each(|(place, &item)| places[item] = Some(place));
        places
    }

    /// The side rows that can still bind, on these items, and their indices.
    fn restrict_rows(&self, items: &[usize]) -> (Vec<usize>, Vec<SideRow>) {
        let places = if self.point.multipliers.is_empty() { Vec::new() } else { self.places_in(items) };
        let restrict = |(index, row): (usize, &SideRow)| {
            let (limit, _, most) = remainder(row, &self.status);
            let entries =
                row.entries.iter().filter_map(|&(item, coefficient)| Some((places[item as usize]?, coefficient)));
            (most > limit).then(|| (index, SideRow { entries: entries.collect(), limit }))
        };
        all_rows(self.problem, &self.node).enumerate().filter_map(restrict).unzip()
    }
}

fn all_rows<'a>(problem: &'a Subproblem, node: &'a Node) -> impl Iterator<Item = &'a SideRow> {
    problem.rows.iter().chain(node.clusters.iter().map(|row| &**row))
}

/// What the taken items leave of the row's limit, and the least and the most that the live ones can use.
fn remainder(row: &SideRow, status: &[Status]) -> (f64, f64, f64) {
    row.entries.iter().fold((row.limit, 0.0, 0.0), |(limit, least, most), &(item, coefficient)| {
        match status[item as usize] {
            Status::Live => (limit, least + coefficient.min(0.0), most + coefficient.max(0.0)),
            Status::Taken => (limit - coefficient, least, most),
            Status::Out => (limit, least, most),
        }
    })
}
