//! Works a set's figures out again from the instance, by their definitions, to check a result.
//!
//! Nothing here may use an oracle, a kernel, an index or a formula of the model's: a fault in those would then pass its
//! own check. What is written twice is written twice on purpose.

mod cascade;
mod distances;
mod flow;
mod listed;
mod nearest_rows;
mod points;
mod regression;
mod rows;
mod serving;
mod span;
#[cfg(test)]
mod tests;

use self::span::{Plain, Span};
use crate::model::{Criterion, Error, Features, Instance, Objective, Outcome};
use crate::starter;

/// Fails unless these distinct items, any existing ones among them, have the outcome's value and distances.
pub(crate) fn confirm(instance: &Instance, items: &[usize], outcome: &Outcome) -> Result<(), Error> {
    let plain = evaluate(instance, items);
    let agree = |name: &str, found: Option<f64>, span: Option<Span>| match found.zip(span) {
        Some((found, span)) if !span.holds(found) => Err(Error::Internal {
            cause: format!("the set's {name} was taken to be {found}, but by its definition it is {}", span.low),
        }),
        _ => Ok(()),
    };
    // The value of a p-center only stands for its worst distance.
    agree("value", Some(outcome.value).filter(|_| !instance.planning.center), Some(plain.value))?;
    agree("total distance", outcome.total_distance, plain.total_distance)?;
    agree("worst distance", outcome.max_distance, plain.max_distance)
}

fn evaluate(instance: &Instance, items: &[usize]) -> Plain {
    starter::only_coverage(&instance.objective);
    if items.is_empty() {
        return Plain::worth(0.0);
    }
    if instance.planning.times.is_some() || instance.planning.capacities.is_some() {
        starter::leave_out_if(true);
        return serving::evaluate(instance, items);
    }
    match &instance.objective {
        Objective::Coverage { weights, covers } => Plain::worth(listed::coverage(weights, covers, items)),
        Objective::Facility { benefits } => Plain::worth(listed::facility(benefits, items)),
        Objective::SparseFacility { targets, serves, benefits } => {
            Plain::worth(listed::sparse_facility(*targets, serves, benefits, items))
        }
        Objective::Influence { targets, reaches, probabilities } => {
            Plain::worth(listed::influence(*targets, reaches, probabilities, items))
        }
        Objective::Cut { similarity } => Plain::worth(listed::cut(similarity, items)),
        Objective::SparseCut { nodes, edges } => Plain::worth(listed::sparse_cut(*nodes, edges, items)),
        Objective::Cascade { nodes, edges, samples, seed } => {
            Plain::worth(cascade::mean_reach(*nodes, edges, *samples, *seed, items))
        }
        Objective::Regression { features, response } => regression::r_squared(features, response, items),
        Objective::Points(points) => points::evaluate(instance, points, items),
        Objective::Distances(table) => distances::evaluate(instance, table, items),
        Objective::Features(Features { rows, criterion }) => match *criterion {
            Criterion::Medoids { metric } => nearest_rows::medoids(instance, rows, metric, items),
            Criterion::Facility => nearest_rows::facility(rows, items),
            Criterion::FeatureBased { concave } => rows::feature_based(rows, concave, items),
            Criterion::Saturated { saturation } => rows::saturated(rows, saturation, items),
            Criterion::LogDet => rows::log_det(rows, items),
        },
    }
}
