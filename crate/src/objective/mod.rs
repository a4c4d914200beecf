//! Set functions, one a file. Each has an incremental [`Oracle`], and states its [`Structure`] for `auto`.

mod backup;
mod capacitated;
mod cascade;
mod coverage;
mod cut;
mod direct;
mod distance_table;
mod facility;
pub(crate) mod features;
mod grid;
mod influence;
pub(crate) mod kernels;
mod levels;
mod oracle;
pub(crate) mod points;
mod regression;
mod rows;
pub(crate) mod serving;
pub(crate) mod structure;
pub(crate) mod sums;

use std::sync::Arc;

pub(crate) use self::cascade::Cascade;
pub(crate) use self::direct::direct_value;
pub use self::oracle::{Oracle, Shape};
use self::points::Geometry;
use self::structure::Structure;
use crate::model::Objective;
use crate::starter;

/// The structure of a valid objective. One on points comes with their index.
pub(crate) fn structure<'a>(objective: &'a Objective, index: Option<&'a Arc<Geometry>>) -> Box<dyn Structure + 'a> {
    starter::only_coverage(objective);
    match objective {
        Objective::Coverage { weights, covers } => Box::new(coverage::Coverage::new(weights, covers)),
        Objective::Facility { .. } | Objective::SparseFacility { .. } => Box::new(facility::Benefits(objective)),
        Objective::Influence { .. } => Box::new(influence::Chances::new(objective)),
        Objective::Cascade { samples, .. } => Box::new(cascade::Sampled { objective, samples: *samples }),
        Objective::Cut { .. } | Objective::SparseCut { .. } => Box::new(cut::Edges(objective)),
        Objective::Regression { features, response } => Box::new(regression::Fit { features, response }),
        Objective::Features(_) => unreachable!("the index of rows of features has their structure"),
        Objective::Distances(table) => Box::new(table),
        Objective::Points(_) => Box::new(points::Indexed(index.expect("points are indexed when they are validated"))),
    }
}
