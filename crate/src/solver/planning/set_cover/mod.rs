//! Whether a budget can cover every target. Asked of `auto`, the LP has no slope to go by: near the answer it covers
//! everything, and all its prices are 0. So this is solved as the set cover problem that it is.

mod local_search;
mod lp;
mod matrix;
mod presolve;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod tree;

use self::local_search::LocalSearch;
use self::matrix::{Lists, Matrix, Node};
use self::tree::Tree;
use crate::problem::Problem;
use crate::solver::run::Run;

const EXACT_IN_DOUBLES: u128 = 1 << 52;
/// The first turn of the local search, in passes over the matrix, and its share of the later work.
const FIRST_TURN: u64 = if cfg!(test) { 0 } else { 200 };
const LOCAL_SHARE: f64 = 0.4;
/// The passes that mending may take, which is about what presolve would.
const MENDING: u64 = if cfg!(test) { 1 } else { 60 };
/// The rounds and steps that the root's LP may take.
const AT_ROOT: (usize, usize) = (40, 100);

/// What is left to cover, or nothing if no set covers every target.
pub(super) struct SetCover(Option<Node>);

impl SetCover {
    /// To cover each target as often as it `needs`. `lists` has each item's targets in rising order. Of the problem's
    /// rules only the first knapsack's costs count; `None` if those are too fine to add up in doubles.
    pub(super) async fn new(run: &mut Run, problem: &Problem, lists: &[Vec<u32>], needs: &[u32]) -> Option<Self> {
        let costs = &problem.rules().knapsacks[0].costs;
        if costs.iter().sum::<f64>() >= EXACT_IN_DOUBLES as f64 {
            return None;
        }
        let columns = Lists::new(lists.iter().map(|list| list.iter().copied()));
        let whole = Node::root(Matrix::new(columns, needs.to_vec(), (0..lists.len()).collect(), costs.clone()));
        run.spend(10 * whole.matrix.size()).await;
        Some(Self(
            Some(whole.child(problem.required(), |item| problem.is_open(item)))
                .filter(|root| root.matrix.can_be_covered()),
        ))
    }

    /// A cover within the budget that is a few moves from `start`, if a short look finds one. It needs no presolve.
    pub(super) async fn mend(&self, run: &mut Run, budget: u128, start: &[usize]) -> Option<Vec<usize>> {
        let root = self.0.as_ref().filter(|root| root.cost <= budget as f64)?;
        let found =
            local_search(root, budget.min(EXACT_IN_DOUBLES) as f64, start).run(run, MENDING * root.matrix.size()).await;
        Some([&root.taken[..], &found?].concat())
    }

    pub(super) async fn reduced(self, run: &mut Run) -> Self {
        let Some(root) = self.0 else { return self };
        Self(presolve::reduce(run, root).await)
    }

    /// Tunes the LP, and returns a cost that no cover is below. `found` is that of a known cover.
    pub(super) async fn least(&mut self, run: &mut Run, found: u128) -> u128 {
        let Some(root) = &mut self.0 else { return u128::MAX };
        let mut least = 0.0;
        for _ in 0..AT_ROOT.0 {
            lp::tune(run, &mut root.matrix, AT_ROOT.1, &[]).await;
            let lp::Pricing { bound, estimate, .. } = lp::price(&root.matrix);
            least = bound.ceil().max(least);
            if root.cost + least >= found as f64 || (estimate - bound).abs() < (2e-4 * bound).max(0.05) {
                break;
            }
        }
        (root.cost + least) as u128
    }

    /// A cover, the required items included, that costs at most `budget`. The search begins near `start`.
    pub(super) async fn find(&self, run: &mut Run, budget: u128, start: &[usize]) -> Option<Vec<usize>> {
        let (root, budget) = (self.0.as_ref()?, budget.min(EXACT_IN_DOUBLES) as f64);
        let lp::Pricing { bound, reduced_costs, .. } = lp::price(&root.matrix);
        let core = root.child(&[], |column| reduced_costs[column] <= budget - root.cost - bound);
        if root.cost + bound.max(0.0) > budget || !core.matrix.can_be_covered() {
            return None;
        }
        let (mut turn, mut local) = (FIRST_TURN * core.matrix.size(), local_search(&core, budget, start));
        let mut tree = Tree::new(core, budget);
        while tree.depth() > 0 {
            if let Some(items) = local.run(run, turn).await {
                return Some([&root.taken[..], &items].concat());
            }
            let before = run.work_done();
            let cover = tree.step(run).await;
            (run.nodes, run.open_nodes) = (run.nodes + std::mem::take(&mut tree.nodes), tree.depth() as u64);
            if let Some(cover) = cover {
                return Some(cover.taken);
            }
            turn = if cfg!(test) { 0 } else { (LOCAL_SHARE * (run.work_done() - before) as f64) as u64 };
        }
        None
    }
}

fn local_search(node: &Node, budget: f64, start: &[usize]) -> LocalSearch {
    let columns = start.iter().filter_map(|item| node.matrix.items.binary_search(item).ok());
    LocalSearch::new(node.matrix.clone(), budget - node.cost, columns)
}
