//! Upper bounds on what a set can still gain.

pub(crate) mod approximation;
mod flows;
pub(crate) mod greedy_path;
pub(crate) mod knapsack;
pub(crate) mod levels;
pub(crate) mod linear;
pub(crate) mod matroid;
pub(crate) mod primal_dual;
pub(crate) mod relaxation;
pub(crate) mod selection;
pub(crate) mod side_rows;
mod spectral;
mod sums;
pub(crate) mod surrogate;
mod triangles;

use self::relaxation::Relaxation;
use self::triangles::Triangles;
use crate::objective::structure::Terms;
use crate::starter;
use crate::work::Meter;

/// The relaxation of these terms, if it fits in so many bytes. That of a sum over targets comes with its table instead.
pub(crate) async fn relax(
    meter: &mut dyn Meter,
    terms: Terms<'_>,
    items: usize,
    bytes: u64,
) -> Option<Box<dyn Relaxation>> {
    starter::leave_out_if(!matches!(terms, Terms::Targets(_)));
    Some(match terms {
        Terms::Targets(_) => return None,
        Terms::Edges(edges) if Triangles::bytes_for(edges.len()) > bytes => return None,
        Terms::Edges(edges) => Box::new(Triangles::new(meter, items, edges).await),
        Terms::Concave(sums) => Box::new(sums::ConcaveSums::new(sums)),
        Terms::Flows(network) => Box::new(flows::Prices::new(network)),
        Terms::Volume(directions) => Box::new(spectral::Spectral::new(directions)),
    })
}
