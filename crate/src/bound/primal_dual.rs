//! Solves the LP behind a relaxation by the primal-dual hybrid gradient method, with diagonal step sizes (Pock and
//! Chambolle, 2011) and reflected Halpern iterations (Lu and Yang, 2024). Those took a quarter of the steps of plain ones.
//!
//! The fractions are projected on the first knapsack. Each side row has a multiplier.

use wide::f64x2;

use super::relaxation::{Block, Restricted, WorkingSet, scaled_distance};
use super::side_rows::SideRow;
use crate::work::Meter;

/// The scale of a side row's multiplier, as a share of the largest load in the row.
const ROW_SCALE: f64 = 0.15;
/// No item's load counts as less than this share of a typical item's worth.
const LEAST_LOAD: f64 = 0.1;
/// The projection may miss the capacity by this share of a mean cost.
const PROJECTION_TOLERANCE: f64 = 1e-4;
const MOST_NEWTON_STEPS: usize = 60;

/// The first knapsack, in the working set's terms.
pub(crate) struct Budget {
    pub costs: Vec<f64>,
    pub capacity: f64,
    /// Whether the price stays as it is given, in place of the capacity being kept.
    pub has_fixed_price: bool,
}

#[derive(Clone)]
pub(crate) struct Iterate {
    state: Vec<f64>,
    pub multipliers: Vec<f64>,
    pub fractions: Vec<f64>,
    /// At `state`, less the side rows' prices.
    gains: Vec<f64>,
    /// Of a unit of the first knapsack.
    pub price: f64,
}

/// What a trial forces.
pub(crate) enum Trial<'a> {
    /// At least so many of these.
    AtLeast(usize, &'a [usize]),
    AtMost(usize, &'a [usize]),
}

/// The step sizes' common factors.
#[derive(Clone, Copy)]
pub(crate) struct Pace {
    /// Dual steps over primal ones.
    pub weight: f64,
    /// What a typical item is worth.
    pub scale: f64,
}

pub(crate) struct PrimalDual {
    block: Box<dyn Block>,
    budget: Budget,
    rows: Vec<SideRow>,
    row_steps: Vec<f64>,
    steps: Vec<f64>,
    lower: Vec<f64>,
    upper: Vec<f64>,
    tolerance: f64,
    pub point: Iterate,
}

impl PrimalDual {
    pub(crate) fn new(
        (Restricted { block, state, mut loads }, set): (Restricted, &WorkingSet),
        (mut budget, price): (Budget, f64),
        (rows, multipliers): (Vec<SideRow>, Vec<f64>),
        Pace { weight, scale }: Pace,
    ) -> Self {
        let (count, own_loads) = (set.items.len(), loads.clone());
        let row_step = |row: &SideRow| {
            let size = |&(item, coefficient): &(u32, f64)| (item as usize, coefficient.abs());
            let row_scale =
                ROW_SCALE * row.entries.iter().map(|entry| own_loads[entry.0 as usize]).fold(scale, f64::max);
            row.entries.iter().map(size).for_each(|(item, size)| loads[item] += size * row_scale);
            let mobility: f64 = row.entries.iter().map(size).map(|(item, size)| size * set.mobility[item]).sum();
            set.weight * row_scale / mobility.max(0.01)
        };
        let row_steps = rows.iter().map(row_step).collect();
        let width = (count + 1).next_multiple_of(2);
        let padded = |mut numbers: Vec<f64>| {
            numbers.resize(width, 0.0);
            numbers
        };
        let step = |(mobility, load): (&f64, &f64)| mobility / (weight * load.max(LEAST_LOAD * scale));
        let tolerance = PROJECTION_TOLERANCE * budget.costs.iter().sum::<f64>() / count.max(1) as f64;
        budget.costs.resize(width, 0.0);
        Self {
            steps: padded(set.mobility.iter().zip(&loads).map(step).collect()),
            lower: vec![0.0; width],
            upper: padded(vec![1.0; count]),
            point: Iterate {
                state,
                multipliers,
                fractions: padded(set.fractions.clone()),
                gains: vec![0.0; width],
                price,
            },
            block,
            budget,
            rows,
            row_steps,
            tolerance,
        }
    }

    /// Takes steps from the current point. Returns how far the duals moved for each unit that the fractions did.
    pub(crate) async fn run(&mut self, meter: &mut dyn Meter, steps: usize) -> f64 {
        let team = meter.team();
        self.block.gains(&self.point.state, &mut self.point.gains);
        charge(&self.rows, &mut self.point);
        let (anchor, mut next, mut target) = (self.point.clone(), self.point.clone(), self.steps.clone());
        let entries: usize = self.rows.iter().map(|row| 5 + row.entries.len()).sum();
        let own_work = (50 + 3 * self.steps.len() + anchor.state.len() / 2 + 2 * entries) as u64;
        for step in 1..=steps {
            let work =
                self.block.step(&team, (&self.point.state, &self.point.fractions), &mut next.state, &mut next.gains);
            self.step_multipliers_and_fractions(&mut next, &mut target);
            if step == steps {
                std::mem::swap(&mut self.point, &mut next);
            } else {
                self.point.reflect(&next, &anchor, step as f64 / (step + 1) as f64);
            }
            meter.spend(work + own_work).await;
        }
        let dual_move = self.block.distance(&anchor.state, &self.point.state);
        (dual_move / scaled_distance(&anchor.fractions, &self.point.fractions, &self.steps)).sqrt()
    }

    /// The Lagrangian at the current point. It is no bound, but nears the LP's value much sooner than the bound does.
    pub(crate) fn estimate(&mut self) -> f64 {
        let Iterate { state, multipliers, fractions, gains, price } = &self.point;
        let limits: f64 = self.rows.iter().zip(multipliers).map(|(row, multiplier)| multiplier * row.limit).sum();
        let margins =
            fractions.iter().zip(gains).zip(&self.budget.costs).map(|((x, gain), cost)| x * (gain - price * cost));
        self.block.constant(state) + (limits + price * self.budget.capacity + margins.sum::<f64>())
    }

    /// The estimate after a few steps under a further constraint, which is then lifted again.
    pub(crate) async fn try_out(&mut self, meter: &mut dyn Meter, trial: Trial<'_>, steps: usize) -> f64 {
        let (saved, rows) = (self.point.clone(), self.rows.len());
        let (Trial::AtMost(_, items) | Trial::AtLeast(_, items)) = trial;
        match trial {
            Trial::AtMost(0, _) => {
                items.iter().for_each(|&item| (self.upper[item], self.point.fractions[item]) = (0.0, 0.0))
            }
            Trial::AtLeast(1, &[item]) => (self.lower[item], self.point.fractions[item]) = (1.0, 1.0),
            Trial::AtMost(count, _) => self.rows.push(SideRow::at_most(count, items)),
            Trial::AtLeast(count, _) => self.rows.push(SideRow::at_least(count, items)),
        }
        if self.rows.len() > rows {
            self.row_steps.push(ROW_SCALE / items.iter().map(|&item| self.steps[item]).sum::<f64>());
            self.point.multipliers.push(0.0);
        }
        self.run(meter, steps).await;
        let estimate = self.estimate();
        items.iter().for_each(|&item| (self.lower[item], self.upper[item]) = (0.0, 1.0));
        self.rows.truncate(rows);
        self.row_steps.truncate(rows);
        self.point = saved;
        estimate
    }

    pub(crate) fn store(&self, duals: &mut Vec<f64>) {
        self.block.store(&self.point.state, duals);
    }

    #[inline(never)]
    fn step_multipliers_and_fractions(&mut self, next: &mut Iterate, target: &mut [f64]) {
        let point = &self.point;
        for (((new, old), row), step) in
            next.multipliers.iter_mut().zip(&point.multipliers).zip(&self.rows).zip(&self.row_steps)
        {
            *new = (old + step * (row.activity(&point.fractions) - row.limit)).max(0.0);
        }
        charge(&self.rows, next);
        let inputs = point.fractions.iter().zip(&self.steps).zip(next.gains.iter().zip(&point.gains));
        for (target, ((fraction, step), (new, old))) in target.iter_mut().zip(inputs) {
            *target = fraction + step * (2.0 * new - old);
        }
        next.price = self.project(target, &mut next.fractions);
    }

    /// The nearest fractions that fit, by safeguarded Newton steps on the price, which it returns.
    fn project(&self, target: &[f64], fractions: &mut [f64]) -> f64 {
        let (mut price, mut below, mut above) = (self.point.price, 0.0, f64::INFINITY);
        for _ in 0..MOST_NEWTON_STEPS {
            let (spent, slope) = self.at_price(price, target, fractions);
            let excess = spent - self.budget.capacity;
            if self.budget.has_fixed_price || (excess < 0.0 && price == 0.0) {
                break;
            }
            let guess = (price + excess / slope).max(0.0);
            if excess.abs() <= self.tolerance {
                return if slope > 0.0 { guess } else { price };
            }
            *(if excess > 0.0 { &mut below } else { &mut above }) = price;
            if above == f64::INFINITY && slope == 0.0 {
                let limits =
                    target.iter().zip(&self.steps).zip(&self.budget.costs).map(|((to, step), cost)| to / (step * cost));
                above = limits.filter(|limit| limit.is_finite()).fold(price, f64::max);
            }
            price = if slope > 0.0 && below <= guess && guess < above { guess } else { below.midpoint(above) };
        }
        price
    }

    /// Fills in the fractions at this price. Returns their cost, and how fast that falls with the price.
    #[inline(never)]
    fn at_price(&self, price: f64, target: &[f64], fractions: &mut [f64]) -> (f64, f64) {
        let (mut spent, mut slope) = (f64x2::ZERO, f64x2::ZERO);
        let inputs = pairs(target).zip(pairs(&self.steps).zip(pairs(&self.budget.costs)));
        let outputs = fractions.as_chunks_mut::<2>().0.iter_mut().zip(pairs(&self.lower).zip(pairs(&self.upper)));
        for ((fraction, (lower, upper)), (target, (step, cost))) in outputs.zip(inputs) {
            let free = target - step * cost * price;
            let clamped = free.fast_max(lower).fast_min(upper);
            spent += clamped * cost;
            slope += clamped.simd_eq(free) & (step * cost * cost);
            *fraction = clamped.to_array();
        }
        (spent.reduce_add(), slope.reduce_add())
    }
}

fn pairs(numbers: &[f64]) -> impl Iterator<Item = f64x2> {
    numbers.as_chunks::<2>().0.iter().map(|&lanes| f64x2::from_array(lanes))
}

fn charge(rows: &[SideRow], point: &mut Iterate) {
    rows.iter().zip(&point.multipliers).for_each(|(row, &multiplier)| row.charge(multiplier, &mut point.gains));
}

impl Iterate {
    /// Goes twice as far as `next`, and then back toward the anchor, of which `1 − share` is kept.
    #[inline(never)]
    fn reflect(&mut self, next: &Self, anchor: &Self, share: f64) {
        let blend = |own: &mut [f64], next: &[f64], anchor: &[f64]| {
            for ((own, next), anchor) in own.iter_mut().zip(next).zip(anchor) {
                *own = anchor + share * ((next - *own) + (next - anchor));
            }
        };
        blend(&mut self.state, &next.state, &anchor.state);
        blend(&mut self.multipliers, &next.multipliers, &anchor.multipliers);
        blend(&mut self.fractions, &next.fractions, &anchor.fractions);
        blend(&mut self.gains, &next.gains, &anchor.gains);
        self.price = next.price;
    }
}
