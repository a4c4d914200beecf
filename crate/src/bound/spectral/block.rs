//! Primal-dual steps on the factorization bound. The dual is the best one for a running mean of the fractions, which is
//! the proximal step in the objective's own metric. One subspace iteration a step follows that mean's largest eigenvalues.

use super::{HEAD, Spectral, intercept};
use crate::bound::relaxation::{Block, Restricted, WorkingSet};
use crate::objective::kernels::{add_multiple, dot};
use crate::team::Team;
use crate::work::Meter;

/// A block follows this many directions for each that the last one used, and so many more.
const DIRECTIONS: (f64, usize) = (1.3, 8);
/// It follows no more than keep the product of vectors, width and directions below this, as a step cannot pause.
const MOST_PRODUCTS: usize = 100_000_000;
const FIRST_ITERATIONS: usize = 3;

#[derive(Clone)]
struct Direction {
    vector: Vec<f64>,
    /// Its product with each item's vector.
    along: Vec<f64>,
    eigenvalue: f64,
}

/// The state is the mean fractions, and then the gains there.
struct SpectralBlock {
    /// Of the working set, and then of the taken items.
    vectors: Vec<Vec<f64>>,
    means: Vec<f64>,
    working: usize,
    width: usize,
    /// By falling eigenvalue. The first `used` have a slope of their own, and all others that of the mean of the rest.
    directions: Vec<Direction>,
    used: usize,
    rest: f64,
    is_by_item: bool,
    weight: f64,
}

pub(super) async fn restrict(meter: &mut dyn Meter, of: &Spectral, duals: &[f64], set: &WorkingSet) -> Restricted {
    let (width, working, mut vectors) = (of.directions.width(), set.items.len(), Vec::new());
    for &item in set.items.iter().chain(&of.taken) {
        let mut vector = vec![0.0; width];
        of.directions.copy_unit(item, &mut vector);
        vectors.push(vector);
        meter.spend(50 + width as u64).await;
    }
    let mut means = set.fractions.clone();
    means.resize(vectors.len(), 1.0);
    let (known, mut order) = (duals[HEAD..].chunks_exact(width), Vec::from_iter(0..vectors.len()));
    order.sort_by(|&a, &b| means[b].total_cmp(&means[a]));
    let wanted = (DIRECTIONS.0 * known.len() as f64) as usize + DIRECTIONS.1;
    let count = wanted.min(width).min(MOST_PRODUCTS / (width * vectors.len().max(wanted)));
    let direction =
        |vector: &[f64]| Direction { vector: vector.to_vec(), along: vec![0.0; means.len()], eigenvalue: 0.0 };
    let directions = known.chain(order.iter().map(|&place| &vectors[place][..])).take(count).map(direction).collect();
    let (is_by_item, weight) = (means.iter().sum::<f64>() <= width as f64, set.weight);
    let mut block =
        SpectralBlock { vectors, means, working, width, directions, used: 0, rest: 1.0, is_by_item, weight };
    block.project(&meter.team());
    for _ in 0..FIRST_ITERATIONS {
        let work = block.follow(&meter.team());
        meter.spend(work).await;
    }
    let mut state = [&set.fractions[..], &set.fractions].concat();
    block.fill_gains(&mut state[working..]);
    let curvature = |eigenvalue: f64| eigenvalue / (1.0 + eigenvalue).powi(2);
    let loads = (0..working).map(|place| block.mix(place, curvature)).collect();
    Restricted { block: Box::new(block), state, loads }
}

fn slope(eigenvalue: f64) -> f64 {
    1.0 / (1.0 + eigenvalue)
}

impl SpectralBlock {
    /// Multiplies the directions by X, and fits the slopes to what they then show. Returns the work done.
    #[inline(never)]
    fn follow(&mut self, team: &Team) -> u64 {
        let (count, work) =
            (self.directions.len(), (self.directions.len() * self.vectors.len() * self.width) as u64 / 2);
        let waited = team.fill(&mut self.directions, work, |_, directions| {
            // A little of the old vector keeps a direction that X has no part in.
            directions.iter_mut().flat_map(|direction| &mut direction.vector).for_each(|number| *number *= 1e-3);
            for (place, (vector, &mean)) in self.vectors.iter().zip(&self.means).enumerate().filter(|it| *it.1.1 > 0.0)
            {
                directions.iter_mut().for_each(|it| add_multiple(&mut it.vector, mean * it.along[place], vector));
            }
        });
        self.project(team);
        self.rotate();
        let total: f64 = self.means.iter().sum();
        let (mut left, mut places) = (total, if self.is_by_item { total } else { self.width as f64 });
        self.used = 0;
        for direction in &self.directions {
            if places <= 1.0 + 1e-6 || direction.eigenvalue * places <= left {
                break;
            }
            (left, places, self.used) = (left - direction.eigenvalue, places - 1.0, self.used + 1);
        }
        self.rest = if places > 0.0 { left.max(0.0) / places } else { 1.0 };
        waited + (count * count * (self.width + self.vectors.len())) as u64
    }

    /// Makes the directions orthonormal, and measures the items along them.
    fn project(&mut self, team: &Team) {
        for at in 0..self.directions.len() {
            let (earlier, [Direction { vector, .. }, ..]) = self.directions.split_at_mut(at) else { continue };
            let before = dot(vector, vector);
            for other in earlier {
                let along = dot(vector, &other.vector);
                add_multiple(vector, -along, &other.vector);
            }
            let after = dot(vector, vector);
            let scale = if after > 1e-16 * before { after.sqrt().recip() } else { 0.0 };
            vector.iter_mut().for_each(|number| *number *= scale);
        }
        let work = (self.directions.len() * self.vectors.len() * self.width) as u64 / 4;
        team.fill(&mut self.directions, work, |_, directions| {
            for (place, vector) in self.vectors.iter().enumerate() {
                directions.iter_mut().for_each(|direction| direction.along[place] = dot(&direction.vector, vector));
            }
        });
    }

    /// One sweep of Jacobi's method within the subspace. The directions were nearly eigenvectors, so that is enough.
    fn rotate(&mut self) {
        let product =
            |a: &[f64], b: &[f64]| a.iter().zip(b).zip(&self.means).map(|((a, b), mean)| a * b * mean).sum::<f64>();
        self.directions.iter_mut().for_each(|it| it.eigenvalue = product(&it.along, &it.along));
        for at in 1..self.directions.len() {
            let (earlier, [second, ..]) = self.directions.split_at_mut(at) else { continue };
            for first in earlier {
                let (shared, apart) = (product(&first.along, &second.along), first.eigenvalue - second.eigenvalue);
                if shared.abs() > 1e-9 * (1.0 + apart.abs()) {
                    let tangent = 2.0 * shared / (apart + apart.hypot(2.0 * shared).copysign(apart));
                    let cosine = tangent.hypot(1.0).recip();
                    for (a, b) in [(&mut first.along, &mut second.along), (&mut first.vector, &mut second.vector)] {
                        for (a, b) in a.iter_mut().zip(b) {
                            (*a, *b) = (cosine * (*a + tangent * *b), cosine * (*b - tangent * *a));
                        }
                    }
                    first.eigenvalue += tangent * shared;
                    second.eigenvalue -= tangent * shared;
                }
            }
        }
        self.directions.sort_by(|a, b| b.eigenvalue.total_cmp(&a.eigenvalue));
    }

    /// A function of the eigenvalues, weighted by how far the item's vector lies along each.
    fn mix(&self, place: usize, of: impl Fn(f64) -> f64) -> f64 {
        let rest = of(self.rest);
        let own = self.directions[..self.used].iter().map(|it| it.along[place].powi(2) * (of(it.eigenvalue) - rest));
        rest + own.sum::<f64>()
    }

    /// What the items pay of the intercepts, each.
    fn intercept_by_item(&self) -> f64 {
        if self.is_by_item { intercept(slope(self.rest)) } else { 0.0 }
    }

    fn fill_gains(&self, gains: &mut [f64]) {
        let intercept = self.intercept_by_item();
        gains[..self.working]
            .iter_mut()
            .enumerate()
            .for_each(|(place, gain)| *gain = intercept + self.mix(place, slope));
    }
}

impl Block for SpectralBlock {
    fn step(&mut self, team: &Team, (state, fractions): (&[f64], &[f64]), next: &mut [f64], gains: &mut [f64]) -> u64 {
        for place in 0..self.working {
            next[place] = (state[place] + self.weight * fractions[place]) / (1.0 + self.weight);
            self.means[place] = next[place].max(0.0);
        }
        let work = self.follow(team);
        self.fill_gains(gains);
        next[self.working..].copy_from_slice(&gains[..self.working]);
        work
    }

    fn gains(&mut self, state: &[f64], gains: &mut [f64]) {
        gains[..self.working].copy_from_slice(&state[self.working..]);
    }

    /// At the last step, as is what `store` keeps.
    fn constant(&mut self, _: &[f64]) -> f64 {
        let (rest, by_item) = (intercept(slope(self.rest)), self.intercept_by_item());
        let own = self.directions[..self.used].iter().map(|direction| intercept(slope(direction.eigenvalue)) - rest);
        let taken = (self.working..self.vectors.len()).map(|place| by_item + self.mix(place, slope));
        self.width as f64 * (rest - by_item) + own.chain(taken).sum::<f64>()
    }

    fn distance(&self, from: &[f64], to: &[f64]) -> f64 {
        let moves: Vec<_> = from.iter().zip(to).map(|(from, to)| to - from).collect();
        dot(&moves[..self.working], &moves[self.working..]).abs() / self.weight
    }

    fn store(&self, _: &[f64], duals: &mut Vec<f64>) {
        *duals = vec![slope(self.rest), f64::from(u8::from(self.is_by_item))];
        for Direction { vector, eigenvalue, .. } in &self.directions[..self.used] {
            let length = (1.0 - slope(*eigenvalue) / slope(self.rest)).max(0.0).sqrt();
            duals.extend(vector.iter().map(|number| length * number));
        }
    }
}
