//! Primal-dual steps on the tangents' levels. The step is the exact proximal one for a capped term, and for a smooth one
//! a gradient step that the curvature damps.

use std::ops::Range;

use super::ConcaveSums;
use super::tangent::{Tangent, Term};
use crate::bound::relaxation::{Block, Restricted, WorkingSet, sane, scaled_distance};
use crate::objective::kernels::{gather, gather_sum};
use crate::team::Team;
use crate::work::Meter;

/// With more pairs, the terms whose levels are least likely to move stay as they are until the next block.
const MOST_PAIRS: usize = if cfg!(test) { 60 } else { 2_000_000 };
/// Stands for a point of 0 in quotients.
const LEAST_POINT: f64 = 1e-280;

/// What the working set brings to a term. An item's *demand* is its amount over the tangent's point, up to 1.
#[derive(Clone, Copy, Default)]
struct Survey {
    pairs: usize,
    total: f64,
    /// Demands times fractions, which is 1 at the best level, and times mobilities.
    demand: f64,
    mobility: f64,
}

/// A term whose level moves.
struct Column {
    index: usize,
    term: Term,
    highest: f64,
    /// Below its mean amount a point is no stiffer, as most demands are 1 there.
    mean_amount: f64,
}

#[derive(Default)]
struct SumsBlock {
    columns: Vec<Column>,
    steps: Vec<f64>,
    /// Each item's pairs: their columns, their amounts unless all are 1, and their rises if any term is smooth.
    spans: Vec<Range<usize>>,
    indices: Vec<u32>,
    amounts: Vec<f64>,
    rises: Vec<f64>,
    /// Of the other terms: all duals, what they hand out, and what each item gains from them.
    duals: Vec<f64>,
    least_constant: f64,
    own: Vec<f64>,
    /// For each column, at the last state.
    tangents: Vec<Tangent>,
    slopes: Vec<f64>,
    supply: Vec<f64>,
}

pub(super) async fn restrict(meter: &mut dyn Meter, of: &ConcaveSums, duals: &[f64], set: &WorkingSet) -> Restricted {
    let (mut surveys, mut buffer) = (vec![Survey::default(); of.terms.len()], Vec::new());
    let inverses: Vec<_> = of.tangents.iter().map(|tangent| 1.0 / tangent.point.max(LEAST_POINT)).collect();
    for ((&item, fraction), mobility) in set.items.iter().zip(&set.fractions).zip(&set.mobility) {
        of.sums.amounts(item, &mut buffer).for_each(|term, amount| {
            let (survey, demand) = (&mut surveys[term], (amount * inverses[term]).min(1.0));
            (survey.pairs, survey.total) = (survey.pairs + usize::from(amount > 0.0), survey.total + amount);
            (survey.demand, survey.mobility) = (survey.demand + demand * fraction, survey.mobility + demand * mobility);
        });
        meter.spend(2 * of.work_per_item).await;
    }
    let (mut block, mut places, mut scales) = (SumsBlock::default(), vec![None; surveys.len()], Vec::new());
    block.duals = duals.iter().map(|&dual| sane(dual)).collect();
    for index in moving_terms(of, &surveys, &mut block.duals) {
        let (term, Survey { pairs, total, mobility, .. }) = (of.terms[index], surveys[index]);
        let highest = if term.room().is_finite() { term.rise(term.room()) } else { f64::INFINITY };
        let mean_amount = total / pairs as f64;
        scales.push(highest.min(term.give(of.tangents[index].point.max(mean_amount))));
        places[index] = Some(block.columns.len());
        block.steps.push(set.weight * scales[block.columns.len()] / mobility);
        block.columns.push(Column { index, term, highest, mean_amount });
    }
    let fixed: Vec<_> = of.terms.iter().zip(&block.duals).map(|(term, &dual)| term.tangent(dual)).collect();
    let handed_out = fixed.iter().zip(&places).filter(|(_, place)| place.is_none()).map(|(tangent, _)| tangent.level);
    block.least_constant = of.value + handed_out.sum::<f64>();
    let (is_smooth, mut loads) = (block.columns.iter().any(|column| column.highest.is_infinite()), Vec::new());
    for &item in &set.items {
        let (start, mut own, mut load) = (block.indices.len(), 0.0, 0.0);
        of.sums.amounts(item, &mut buffer).for_each(|term, amount| match places[term] {
            Some(place) if amount > 0.0 => {
                load += scales[place] * (amount * inverses[term]).min(1.0);
                block.indices.push(place as u32);
                block.amounts.push(amount.min(of.terms[term].room()));
                block.rises.extend(is_smooth.then(|| of.terms[term].rise(amount)));
            }
            _ => own += fixed[term].gain(amount, || of.terms[term].rise(amount)),
        });
        block.spans.push(start..block.indices.len());
        block.own.push(own);
        loads.push(load);
        meter.spend(2 * of.work_per_item + 5 * (block.indices.len() - start) as u64).await;
    }
    if !is_smooth && block.amounts.iter().all(|&amount| amount == 1.0) {
        block.amounts = Vec::new();
    }
    let state: Vec<_> = block.columns.iter().map(|column| of.tangents[column.index].level).collect();
    block.supply.resize(state.len(), 0.0);
    block.choose_tangents(&state);
    meter.spend(30 * surveys.len() as u64).await;
    Restricted { block: Box::new(block), state, loads }
}

/// In rising order. A term that the working set cannot bend hands out nothing.
fn moving_terms(of: &ConcaveSums, surveys: &[Survey], duals: &mut [f64]) -> Vec<usize> {
    let mut moving = Vec::new();
    for (index, (term, survey)) in of.terms.iter().zip(surveys).enumerate() {
        let is_linear = survey.pairs < 2 || (term.room().is_finite() && survey.total <= term.room());
        if is_linear {
            duals[index] = 0.0;
        } else if term.rise(survey.total) > 0.0 {
            moving.push(index);
        }
    }
    if moving.iter().map(|&index| surveys[index].pairs).sum::<usize>() > MOST_PAIRS {
        let urge = |&index: &usize| match (of.tangents[index], surveys[index].demand - 1.0) {
            (Tangent { level: 0.0, .. }, excess) => excess,
            (Tangent { slope: 0.0, .. }, excess) => -excess,
            (_, excess) => excess.abs(),
        };
        moving.sort_by(|a, b| urge(b).total_cmp(&urge(a)));
        let mut pairs = 0;
        moving.retain(|&index| {
            pairs += surveys[index].pairs;
            pairs <= MOST_PAIRS
        });
        moving.sort_unstable();
    }
    moving
}

impl SumsBlock {
    /// A reflected state may be out of range.
    #[inline(never)]
    fn choose_tangents(&mut self, levels: &[f64]) {
        let tangent = |(Column { term, .. }, &level): (&Column, &f64)| term.tangent(term.dual_at(level));
        self.tangents.clear();
        self.tangents.extend(self.columns.iter().zip(levels).map(tangent));
        self.slopes.clear();
        self.slopes.extend(self.tangents.iter().map(|tangent| tangent.slope));
    }

    /// Adds up the amounts, each cut off at its tangent's point.
    #[inline(never)]
    fn measure_supply(&mut self, fractions: &[f64]) {
        self.supply.fill(0.0);
        for (span, &fraction) in self.spans.iter().zip(fractions).filter(|(_, fraction)| **fraction != 0.0) {
            let columns = self.indices[span.clone()].iter().map(|&column| column as usize);
            match self.amounts.get(span.clone()) {
                None => columns.for_each(|column| self.supply[column] += fraction),
                Some(amounts) => columns.zip(amounts).for_each(|(column, &amount)| {
                    let point = self.tangents[column].point.max(LEAST_POINT);
                    self.supply[column] += fraction * if amount < point { amount } else { point };
                }),
            }
        }
    }

    #[inline(never)]
    fn measure_gains(&self, first: usize, gains: &mut [f64]) {
        for ((span, own), gain) in self.spans[first..].iter().zip(&self.own[first..]).zip(gains) {
            let columns = &self.indices[span.clone()];
            *gain = own
                + match (self.amounts.get(span.clone()), self.rises.get(span.clone())) {
                    (None, _) => gather_sum(columns, &self.slopes),
                    (Some(amounts), None) => gather((columns, amounts), &self.slopes, |slope, amount| slope * amount),
                    (Some(amounts), Some(rises)) => (columns.iter().zip(amounts).zip(rises))
                        .map(|((&column, &amount), &rise)| self.tangents[column as usize].gain(amount, || rise))
                        .sum(),
                };
        }
    }
}

impl Block for SumsBlock {
    fn step(&mut self, team: &Team, (state, fractions): (&[f64], &[f64]), next: &mut [f64], gains: &mut [f64]) -> u64 {
        let is_smooth = !self.rises.is_empty();
        if is_smooth {
            self.choose_tangents(state);
        }
        self.measure_supply(fractions);
        for (at, (column, next)) in self.columns.iter().zip(&mut *next).enumerate() {
            let (point, step) = (self.tangents[at].point.max(LEAST_POINT), self.steps[at]);
            let (demand, give) = (self.supply[at] / point, column.term.give(point.max(column.mean_amount)));
            let damping = if is_smooth { 1.0 + step / give * demand.max(0.0) } else { 1.0 };
            *next = (state[at] + step * (demand - 1.0) / damping).max(0.0).min(column.highest);
        }
        self.choose_tangents(next);
        let work = (self.indices.len() + self.amounts.len() + self.rises.len()) as u64 / 2;
        let waited = team.fill(&mut gains[..self.own.len()], work, |first, gains| self.measure_gains(first, gains));
        work + waited + self.columns.len() as u64 * if is_smooth { 50 } else { 6 }
    }

    fn gains(&mut self, state: &[f64], gains: &mut [f64]) {
        self.choose_tangents(state);
        self.measure_gains(0, gains);
    }

    fn constant(&mut self, state: &[f64]) -> f64 {
        self.least_constant + state.iter().sum::<f64>()
    }

    fn distance(&self, from: &[f64], to: &[f64]) -> f64 {
        scaled_distance(from, to, &self.steps)
    }

    fn store(&self, state: &[f64], duals: &mut Vec<f64>) {
        duals.clone_from(&self.duals);
        self.columns.iter().zip(state).for_each(|(column, &level)| duals[column.index] = column.term.dual_at(level));
    }
}
