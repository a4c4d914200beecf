//! Objectives on rows of features. None of them needs a table of all pairs.

mod dispatch;
pub(crate) mod exact;
mod facility;
mod feature_based;
mod log_det;
mod medoids;
mod nearest;
mod ranking;
mod saturated;

use std::sync::Arc;

pub(crate) use self::nearest::Nearest;
use super::oracle::Oracle;
use super::structure::Structure;
use crate::model::{Criterion, Error, Features};

/// What is worked out once from valid rows, and shared by all searches on them.
#[derive(Clone)]
pub(crate) struct Index {
    structure: Arc<dyn Fn() -> Box<dyn Structure> + Send + Sync>,
    /// Where each row has a representative.
    pub nearest: Option<Arc<Nearest>>,
}

impl Index {
    pub fn new(Features { rows, criterion }: &Features) -> Result<Self, Error> {
        Ok(match *criterion {
            Criterion::Medoids { metric } => by_nearest(medoids::new(rows, metric)?),
            Criterion::Facility => by_nearest(facility::new(rows)),
            Criterion::FeatureBased { concave } => shared(feature_based::FeatureBased::new(rows, concave)),
            Criterion::Saturated { saturation } => shared(saturated::Saturated::new(rows, saturation)),
            Criterion::LogDet => shared(log_det::LogDet::new(rows)),
        })
    }

    pub fn structure(&self) -> Box<dyn Structure> {
        (self.structure)()
    }

    /// The items in greedy order after the `first`, each with its gain. The oracle is at the empty set.
    pub fn ranking(&self, mut oracle: Box<dyn Oracle>, first: &[usize], items: &[usize]) -> Vec<(usize, f64)> {
        match &self.nearest {
            Some(nearest) => {
                let mut oracle = nearest.oracle_among(&[first, items].concat());
                ranking::rank(&mut oracle, (first, items), |oracle, item| oracle.bound(item))
            }
            None => ranking::rank(&mut *oracle, (first, items), |_, _| f64::INFINITY),
        }
    }
}

fn shared(structure: impl Structure + Clone + 'static) -> Index {
    Index { structure: Arc::new(move || Box::new(structure.clone())), nearest: None }
}

fn by_nearest(nearest: Nearest) -> Index {
    let nearest = Arc::new(nearest);
    Index { nearest: Some(nearest.clone()), ..shared(nearest) }
}
