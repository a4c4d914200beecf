//! The Lagrangian bound on a sum of concave functions of modular sums. Each term has one dual, which picks a tangent.

mod block;
mod tangent;

use std::sync::Arc;

use self::tangent::{Tangent, Term};
use super::relaxation::{Relaxation, Restricted, WorkingSet, sane};
use crate::objective::kernels::{accurate_sum, gather_sum};
use crate::objective::sums::{Amounts, Sums};
use crate::work::{Meter, Pausable};

#[derive(Clone)]
pub(super) struct ConcaveSums {
    sums: Arc<dyn Sums>,
    terms: Vec<Term>,
    /// Of the taken items.
    value: f64,
    /// At the last duals: each term's tangent, and what an amount of 1 gains on it.
    tangents: Vec<Tangent>,
    unit_gains: Vec<f64>,
    work_per_item: u64,
}

impl ConcaveSums {
    pub(super) fn new(sums: Arc<dyn Sums>) -> Self {
        let terms = sums.curves().into_iter().map(|curve| Term { curve, sum: 0.0 }).collect();
        let (tangents, unit_gains, work_per_item) = (Vec::new(), Vec::new(), sums.work_per_item());
        Self { sums, terms, value: 0.0, tangents, unit_gains, work_per_item }
    }
}

impl Relaxation for ConcaveSums {
    fn fork(&self) -> Box<dyn Relaxation> {
        Box::new(self.clone())
    }

    fn take(&mut self, item: usize) {
        let mut gain = 0.0;
        self.sums.amounts(item, &mut Vec::new()).for_each(|term, amount| {
            gain += self.terms[term].rise(amount);
            self.terms[term].sum += amount;
        });
        self.value += gain;
    }

    fn duals_near<'a>(&'a self, meter: &'a mut dyn Meter, set: &'a [usize]) -> Pausable<'a, Vec<f64>> {
        Box::pin(async move {
            let (mut added, mut buffer) = (vec![0.0; self.terms.len()], Vec::new());
            for &item in set {
                self.sums.amounts(item, &mut buffer).for_each(|term, amount| added[term] += amount);
                meter.spend(self.work_per_item).await;
            }
            self.terms.iter().zip(added).map(|(term, amount)| term.dual_near(amount)).collect()
        })
    }

    fn constant(&mut self, duals: &mut [f64]) -> f64 {
        self.tangents.clear();
        self.tangents.extend(self.terms.iter().zip(duals).map(|(term, dual)| term.tangent(sane(*dual))));
        self.unit_gains.clear();
        self.unit_gains
            .extend(self.tangents.iter().zip(&self.terms).map(|(line, term)| line.gain(1.0, || term.rise(1.0))));
        self.value + accurate_sum(self.tangents.iter().map(|tangent| tangent.level))
    }

    #[inline(never)]
    fn gains(&self, _: &[f64], items: &[usize], gains: &mut [f64]) {
        let mut buffer = Vec::new();
        for (&item, gain) in items.iter().zip(gains) {
            let mut sum = 0.0;
            match self.sums.amounts(item, &mut buffer) {
                Amounts::Ones(terms) => sum = gather_sum(terms, &self.unit_gains),
                amounts => amounts.for_each(|term, amount| {
                    sum += self.tangents[term].gain(amount, || self.terms[term].rise(amount));
                }),
            }
            *gain = sum;
        }
    }

    fn work_per_gain(&self) -> u64 {
        self.work_per_item
    }

    fn restrict<'a>(
        &'a self,
        meter: &'a mut dyn Meter,
        duals: &'a [f64],
        set: &'a WorkingSet,
    ) -> Pausable<'a, Restricted> {
        Box::pin(block::restrict(meter, self, duals, set))
    }

    fn likeness(&self, _: &[f64], item: usize, others: &[usize]) -> Vec<f64> {
        let (mut rises, mut whole, mut buffer) = (vec![0.0; self.terms.len()], 0.0, Vec::new());
        self.sums.amounts(item, &mut buffer).for_each(|term, amount| {
            rises[term] = self.terms[term].rise(amount);
            whole += rises[term];
        });
        let likeness = |&other: &usize| {
            let (mut common, mut own) = (0.0, 0.0);
            self.sums.amounts(other, &mut buffer).for_each(|term, amount| {
                let rise = self.terms[term].rise(amount);
                (common, own) = (common + rise.min(rises[term]), own + rise);
            });
            common / own.max(whole).max(f64::MIN_POSITIVE)
        };
        others.iter().map(likeness).collect()
    }
}
