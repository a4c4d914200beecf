//! Depth-first branch and bound for a cover within a budget. A node that falls apart has its smaller parts solved by
//! themselves, so that far-apart fractional spots do not multiply the tree.

use super::lp::{self, Pricing};
use super::matrix::{Matrix, Node};
use super::presolve::reduce;
use crate::work::{Meter, Pausable};

/// A node is reduced again once this share of its columns can be dropped.
const FIXED_SHARE: f64 = 0.05;
/// The steps of a node's first round and their growth, and the most rounds.
const STEPS: (f64, f64) = (40.0, 1.2);
const ROUNDS: usize = 6;
/// How many columns are tried for branching, and for how many steps. Without trials, maps took 3 to 5 times the nodes.
const TRIALS: (usize, usize) = (20, 25);

pub(super) struct Tree {
    stack: Vec<Node>,
    budget: f64,
    /// How many nodes it has taken up, those of parts included.
    pub nodes: u64,
}

impl Tree {
    pub fn new(root: Node, budget: f64) -> Self {
        Self { stack: vec![root], budget, nodes: 0 }
    }

    pub fn depth(&self) -> usize {
        self.stack.len()
    }

    /// Takes up the next node, and returns it if it is a cover.
    pub async fn step(&mut self, meter: &mut dyn Meter) -> Option<Node> {
        let mut node = self.stack.pop()?;
        self.nodes += 1;
        loop {
            node = reduce(meter, node).await.filter(|node| node.cost <= self.budget)?;
            if node.matrix.rows.len() == 0 {
                return Some(node);
            }
            let pricing = bound(meter, &mut node.matrix, self.budget - node.cost).await;
            let gap = self.budget - node.cost - pricing.bound;
            if gap < 0.0 {
                return None;
            }
            let (reduced, columns) = (&pricing.reduced_costs, node.matrix.columns.len());
            let taken: Vec<_> = (0..columns).filter(|&column| -reduced[column] > gap).collect();
            let dropped = reduced.iter().filter(|&&reduced| reduced > gap).count();
            if !taken.is_empty() || dropped as f64 > FIXED_SHARE * columns as f64 {
                node = node.child(&taken, |column| reduced[column] <= gap);
                continue;
            }
            let mut parts = node.matrix.components();
            node.matrix = parts.pop()?;
            if parts.is_empty() {
                let column = branching_column(meter, &node.matrix, &pricing, gap).await;
                self.stack.push(node.child(&[], |other| other != column && reduced[other] <= gap));
                self.stack.push(node.child(&[column], |other| reduced[other] <= gap));
                return None;
            }
            let least = |part: &Matrix| lp::price(part).bound.ceil().max(0.0);
            let mut reserved = least(&node.matrix) + parts.iter().map(least).sum::<f64>();
            for part in parts {
                reserved -= least(&part);
                let cover = self.cheapest(meter, part, self.budget - node.cost - reserved).await?;
                node.taken.extend(cover.taken);
                node.cost += cover.cost;
            }
        }
    }

    /// A part is at most half of what it came from, so these calls nest only a few deep.
    fn cheapest<'a>(&'a mut self, meter: &'a mut dyn Meter, part: Matrix, budget: f64) -> Pausable<'a, Option<Node>> {
        Box::pin(async move {
            let (mut tree, mut best) = (Self::new(Node::root(part), budget), None);
            while tree.depth() > 0 {
                if let Some(cover) = tree.step(meter).await {
                    tree.budget = cover.cost - 1.0;
                    best = Some(cover);
                }
            }
            self.nodes += tree.nodes;
            best
        })
    }
}

/// Tunes the LP until its bound is over the budget, or will not get there.
async fn bound(meter: &mut dyn Meter, matrix: &mut Matrix, budget: f64) -> Pricing {
    let (mut pricing, mut steps) = (lp::price(matrix), STEPS.0);
    for _ in 0..ROUNDS {
        if pricing.bound > budget {
            break;
        }
        let before = pricing.estimate;
        lp::tune(meter, matrix, steps as usize, &[]).await;
        pricing = lp::price(matrix);
        let residual = (pricing.estimate - pricing.bound) + (pricing.estimate - before).abs();
        if residual < 0.5 * (budget - pricing.estimate) {
            break;
        }
        steps *= STEPS.1;
    }
    pricing
}

/// Of the fractional columns nearest to two thirds, the one that lifts the LP most on both sides in a short trial.
async fn branching_column(meter: &mut dyn Meter, matrix: &Matrix, pricing: &Pricing, gap: f64) -> usize {
    let doubt = |column: usize| {
        let fraction = matrix.fractions[column];
        (fraction + 1e-6) * (1.0 + 1e-6 - fraction).sqrt() * (matrix.costs[column] + 1.0)
    };
    let mut columns: Vec<_> = (0..matrix.columns.len()).collect();
    columns.sort_by(|&a, &b| doubt(b).total_cmp(&doubt(a)));
    let (mut trial, mut best) = (matrix.clone(), (0.0, columns[0]));
    for &column in columns.iter().take(TRIALS.0) {
        let mut score = 1.0;
        for fraction in [0.0, 1.0] {
            trial.fractions.copy_from_slice(&matrix.fractions);
            trial.prices.copy_from_slice(&matrix.prices);
            trial.fractions[column] = fraction;
            lp::tune(meter, &mut trial, TRIALS.1, &[(column, fraction)]).await;
            score *= (lp::price(&trial).estimate - pricing.estimate).max(1e-3 * gap);
        }
        if score > best.0 {
            best = (score, column);
        }
    }
    best.1
}
