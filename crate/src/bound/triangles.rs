//! The LP bound on a cut. An edge is cut by at most x_i + x_j and at most 2 − x_i − x_j, and no triangle has all three
//! edges cut. Each such row has a dual. The duals also hold each edge's share, which only the steps use.

use std::sync::Arc;

use super::relaxation::{Block, Relaxation, Restricted, WorkingSet, sane, scaled_distance};
use crate::team::Team;
use crate::work::{Meter, Pausable};

/// Every open node holds a dual for each. They are listed from the best-connected nodes down, where the cut is decided.
const MOST_TRIANGLES: usize = 200_000;
/// A triangle whose edges' shares add up to less than this is left out of the next steps, unless it has a dual.
const NEARLY_TIGHT: f64 = 1.9;

struct Graph {
    edges: Vec<([u32; 2], f64)>,
    /// Each one's edges.
    triangles: Vec<[u32; 3]>,
}

#[derive(Clone)]
pub(super) struct Triangles {
    graph: Arc<Graph>,
    is_taken: Vec<bool>,
    gains: Vec<f64>,
}

/// An edge's two duals and its share.
const PER_EDGE: usize = 3;

impl Triangles {
    /// About what the relaxation of so many edges takes while it is tuned.
    pub(super) fn bytes_for(edges: usize) -> u64 {
        400 * edges as u64
    }

    pub(super) async fn new(meter: &mut dyn Meter, nodes: usize, edges: Vec<([u32; 2], f64)>) -> Self {
        let triangles = list_triangles(meter, nodes, &edges).await;
        let graph = Arc::new(Graph { edges, triangles });
        Self { graph, is_taken: vec![false; nodes], gains: vec![0.0; nodes] }
    }
}

async fn list_triangles(meter: &mut dyn Meter, nodes: usize, edges: &[([u32; 2], f64)]) -> Vec<[u32; 3]> {
    let mut degrees = vec![0.0; nodes];
    edges.iter().for_each(|&(ends, weight)| ends.iter().for_each(|&end| degrees[end as usize] += weight));
    let rank = |node: u32| (!degrees[node as usize].to_bits(), node);
    let mut earlier = vec![Vec::new(); nodes];
    for (edge, &([a, b], _)) in (0..).zip(edges) {
        let (first, second) = if rank(a) < rank(b) { (a, b) } else { (b, a) };
        earlier[second as usize].push((first as usize, edge));
        meter.spend(30).await;
    }
    let mut order: Vec<_> = (0..nodes as u32).collect();
    order.sort_unstable_by_key(|&node| rank(node));
    let (mut triangles, mut edge_to) = (Vec::new(), vec![None; nodes]);
    for last in order.into_iter().map(|node| &earlier[node as usize]) {
        last.iter().for_each(|&(node, edge)| edge_to[node] = Some(edge));
        for &(middle, edge) in last {
            triangles.extend(earlier[middle].iter().filter_map(|&(first, other)| Some([edge, other, edge_to[first]?])));
            if triangles.len() >= MOST_TRIANGLES {
                return triangles;
            }
            meter.spend(10 + 3 * earlier[middle].len() as u64).await;
        }
        last.iter().for_each(|&(node, _)| edge_to[node] = None);
    }
    triangles
}

impl Relaxation for Triangles {
    fn fork(&self) -> Box<dyn Relaxation> {
        Box::new(self.clone())
    }

    fn take(&mut self, item: usize) {
        self.is_taken[item] = true;
    }

    /// Each node gains its degree.
    fn duals_near<'a>(&'a self, _: &'a mut dyn Meter, _: &'a [usize]) -> Pausable<'a, Vec<f64>> {
        let mut duals: Vec<_> = self.graph.edges.iter().flat_map(|edge| [edge.1, 0.0, 0.0]).collect();
        duals.resize(duals.len() + self.graph.triangles.len(), 0.0);
        Box::pin(std::future::ready(duals))
    }

    fn constant(&mut self, duals: &mut [f64]) -> f64 {
        duals.iter_mut().for_each(|dual| *dual = sane(*dual));
        let Graph { edges, triangles } = &*self.graph;
        let (of_edges, of_triangles) = duals.split_at(PER_EDGE * edges.len());
        let (mut left, mut constant): (Vec<_>, _) = (edges.iter().map(|edge| edge.1).collect(), 0.0);
        for (triangle, dual) in triangles.iter().zip(of_triangles) {
            triangle.iter().for_each(|&edge| left[edge as usize] -= dual);
            constant += 2.0 * dual;
        }
        self.gains.fill(0.0);
        for (((ends, _), &[apart, together, _]), left) in edges.iter().zip(of_edges.as_chunks().0).zip(left) {
            // A taken end is charged here, so that large duals cancel before they swamp the sum.
            let taken = ends.iter().filter(|&&end| self.is_taken[end as usize]).count() as f64;
            constant += taken * apart + (2.0 - taken) * together + (left - apart - together).max(0.0);
            ends.iter().for_each(|&end| self.gains[end as usize] += apart - together);
        }
        constant
    }

    fn gains(&self, _: &[f64], items: &[usize], gains: &mut [f64]) {
        items.iter().zip(gains).for_each(|(&item, gain)| *gain = self.gains[item]);
    }

    fn work_per_gain(&self) -> u64 {
        2
    }

    fn restrict<'a>(
        &'a self,
        meter: &'a mut dyn Meter,
        duals: &'a [f64],
        set: &'a WorkingSet,
    ) -> Pausable<'a, Restricted> {
        Box::pin(async move {
            meter.spend(5 * duals.len() as u64).await;
            EdgeBlock::restrict(self, duals, set)
        })
    }
}

/// An edge that touches the working set or a taken node.
struct Edge {
    index: usize,
    /// Places in the working set; the spare one for any other node.
    ends: [usize; 2],
    taken: f64,
    weight: f64,
}

/// Its state has, for each edge, both duals, the share and the weight that the duals leave; then the triangles' duals.
struct EdgeBlock {
    graph: Arc<Graph>,
    edges: Vec<Edge>,
    /// Each one's index, and its edges' places.
    triangles: Vec<(usize, [usize; 3])>,
    steps: Vec<f64>,
    share_steps: Vec<f64>,
}

const IN_STATE: usize = 4;

impl EdgeBlock {
    fn restrict(relaxation: &Triangles, duals: &[f64], set: &WorkingSet) -> Restricted {
        let (graph, spare) = (relaxation.graph.clone(), set.items.len());
        let mut places = vec![spare; relaxation.is_taken.len()];
        set.items.iter().enumerate().for_each(|(place, &item)| places[item] = place);
        let (of_edges, of_triangles) = duals.split_at(PER_EDGE * graph.edges.len());
        let (mut edges, mut state, mut edge_places) = (Vec::new(), Vec::new(), vec![None; graph.edges.len()]);
        for (index, (&(ends, weight), &[apart, together, share])) in
            graph.edges.iter().zip(of_edges.as_chunks().0).enumerate()
        {
            let taken = ends.iter().filter(|&&end| relaxation.is_taken[end as usize]).count() as f64;
            let ends = ends.map(|end| places[end as usize]);
            if taken > 0.0 || ends != [spare; 2] {
                edge_places[index] = Some(edges.len());
                edges.push(Edge { index, ends, taken, weight });
                state.extend([apart, together, share, weight - apart - together]);
            }
        }
        let (mut steps, mut loads, mut share_loads) = (Vec::new(), vec![0.0; spare + 1], Vec::new());
        for Edge { ends, weight, .. } in &edges {
            let mobility = 1.0 + ends.iter().filter_map(|&end| set.mobility.get(end)).sum::<f64>();
            steps.extend([set.weight * weight / mobility, set.weight * weight / mobility, 0.0, 0.0]);
            ends.iter().for_each(|&end| loads[end] += 2.0 * weight);
            share_loads.push(2.0 * weight);
        }
        let mut triangles = Vec::new();
        for (index, (triangle, &dual)) in graph.triangles.iter().zip(of_triangles).enumerate() {
            let [Some(a), Some(b), Some(c)] = triangle.map(|edge| edge_places[edge as usize]) else { continue };
            if dual > 0.0 || [a, b, c].iter().map(|edge| state[IN_STATE * edge + 2]).sum::<f64>() > NEARLY_TIGHT {
                let scale = edges[a].weight.min(edges[b].weight).min(edges[c].weight) / 4.0;
                for edge in [a, b, c] {
                    share_loads[edge] += scale;
                    state[IN_STATE * edge + 3] -= dual;
                }
                triangles.push((index, [a, b, c]));
                state.push(dual);
                steps.push(set.weight * scale / 3.0);
            }
        }
        loads.truncate(spare);
        let share_steps = share_loads.iter().map(|load| 1.0 / (set.weight * load)).collect();
        Restricted { block: Box::new(Self { graph, edges, triangles, steps, share_steps }), state, loads }
    }

    fn split<'a>(&self, state: &'a [f64]) -> (&'a [[f64; IN_STATE]], &'a [f64]) {
        let (of_edges, of_triangles) = state.split_at(IN_STATE * self.edges.len());
        (of_edges.as_chunks().0, of_triangles)
    }
}

impl Block for EdgeBlock {
    fn step(&mut self, _: &Team, (state, fractions): (&[f64], &[f64]), next: &mut [f64], gains: &mut [f64]) -> u64 {
        let ((old, old_duals), (steps, triangle_steps)) = (self.split(state), self.split(&self.steps));
        let (new, new_duals) = next.split_at_mut(IN_STATE * self.edges.len());
        let new = new.as_chunks_mut::<IN_STATE>().0;
        for (((edge, new), &[apart, together, share, _]), step) in self.edges.iter().zip(&mut *new).zip(old).zip(steps)
        {
            let chosen = edge.taken + fractions[edge.ends[0]] + fractions[edge.ends[1]];
            let apart = (apart + step[0] * (share - chosen)).max(0.0);
            let together = (together + step[0] * (share + chosen - 2.0)).max(0.0);
            *new = [apart, together, share, edge.weight - apart - together];
        }
        for ((((_, edges), dual), old_dual), step) in
            self.triangles.iter().zip(new_duals).zip(old_duals).zip(triangle_steps)
        {
            *dual = (old_dual + step * (edges.iter().map(|&edge| old[edge][2]).sum::<f64>() - 2.0)).max(0.0);
            edges.iter().for_each(|&edge| new[edge][3] -= *dual);
        }
        for ((new, old), step) in new.iter_mut().zip(old).zip(&self.share_steps) {
            new[2] = (old[2] + step * (2.0 * new[3] - old[3])).clamp(0.0, 1.0);
        }
        self.gains(next, gains);
        6 * (self.edges.len() + self.triangles.len()) as u64
    }

    fn gains(&mut self, state: &[f64], gains: &mut [f64]) {
        gains.fill(0.0);
        for (edge, [apart, together, ..]) in self.edges.iter().zip(self.split(state).0) {
            edge.ends.iter().for_each(|&end| gains[end] += apart - together);
        }
    }

    fn constant(&mut self, state: &[f64]) -> f64 {
        let (of_edges, of_triangles) = self.split(state);
        let term = |(edge, [apart, together, share, left]): (&Edge, &[f64; IN_STATE])| {
            edge.taken * apart + (2.0 - edge.taken) * together + share * left
        };
        self.edges.iter().zip(of_edges).map(term).sum::<f64>() + 2.0 * of_triangles.iter().sum::<f64>()
    }

    fn distance(&self, from: &[f64], to: &[f64]) -> f64 {
        scaled_distance(from, to, &self.steps)
    }

    fn store(&self, state: &[f64], duals: &mut Vec<f64>) {
        let (of_edges, of_triangles) = duals.split_at_mut(PER_EDGE * self.graph.edges.len());
        let (of_edges, (new, new_duals)) = (of_edges.as_chunks_mut().0, self.split(state));
        of_edges.iter_mut().zip(&self.graph.edges).for_each(|(duals, edge)| *duals = [edge.1, 0.0, 0.0]);
        self.edges
            .iter()
            .zip(new)
            .for_each(|(edge, &[apart, together, share, _])| of_edges[edge.index] = [apart, together, share]);
        of_triangles.fill(0.0);
        self.triangles.iter().zip(new_duals).for_each(|((index, _), &dual)| of_triangles[*index] = dual);
    }
}
