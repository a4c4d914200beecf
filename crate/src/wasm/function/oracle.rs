//! The oracle that solvers see.

use std::sync::OnceLock;

use super::callbacks::{Callbacks, Claims};
use super::loan::{ask, refusal};
use crate::spot_check::checked_gain;
use crate::{Oracle, Shape};

#[derive(Clone)]
pub(super) struct LentOracle {
    claims: Claims,
    set: Vec<usize>,
    /// Of each beginning of the set. They come from `value` itself, so that no result rests on a sum of gains.
    values: Vec<OnceLock<f64>>,
}

impl LentOracle {
    pub fn new(claims: Claims) -> Self {
        Self { claims, set: Vec::new(), values: vec![OnceLock::new()] }
    }
}

impl Oracle for LentOracle {
    fn item_count(&self) -> usize {
        self.claims.item_count
    }

    fn value(&self) -> f64 {
        *self.values[self.set.len()].get_or_init(|| ask(|callbacks| callbacks.value(&self.set)))
    }

    fn gain(&mut self, item: usize) -> f64 {
        let plain_gain = |callbacks: &Callbacks| {
            if self.claims.has_gain {
                return callbacks.gain(item, &self.set);
            }
            let before = self.value();
            callbacks.value(&[&self.set[..], &[item]].concat()).map(|after| after - before)
        };
        ask(|callbacks| checked_gain(self, &self.set, item, plain_gain(callbacks)?).map_err(|it| refusal(&it)))
    }

    fn add(&mut self, item: usize) {
        self.set.push(item);
        self.values.push(OnceLock::new());
    }

    fn undo(&mut self) {
        if self.set.pop().is_some() {
            self.values.pop();
        }
    }

    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(self.clone())
    }

    fn shape(&self) -> Shape {
        self.claims.shape
    }

    fn work_per_gain(&self) -> u64 {
        self.claims.work_per_gain
    }
}
