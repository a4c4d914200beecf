//! Below a tuned root, the tree, the regions and the neighbourhoods take turns. Each gets work by what it has achieved.

use super::decomposition::Decomposition;
use super::incumbent::Incumbent;
use super::neighbourhood::Neighbourhoods;
use super::node::{Node, Subproblem, WarmStart};
use super::path::{Path, Residual};
use super::tree::{Limit, Tree};
use super::tuning::Finder;
use crate::solver::parallel::{Worker, side_by_side, wait};
use crate::solver::run::Run;
use crate::table::{State, Table};
use crate::work::{Meter, Pausable};

/// The least and the most work of a turn of weight 1, and its growth. Unit tests take turns on the smallest problems.
const TURNS: (u64, u64) = (if cfg!(test) { 10_000 } else { 2_000_000 }, 400_000_000);
const TURN_GROWTH: f64 = 1.3;
/// The weights of whichever of tree and regions has the lower bound, and of the other.
const LEADER: f64 = 2.0;
const FOLLOWER: f64 = 0.3;
/// The neighbourhoods' weight at first, after a better set, and at the least, and its decay without one.
const NEIGHBOURHOODS: (f64, f64, f64) = (0.3, 2.0, 0.1);
const DECAY: f64 = 0.7;
/// The table is built again once the root has no more than this share of its items left.
const LIVE_SHARE: f64 = 0.7;

/// One thread's part in the turns.
struct Member {
    finder: Finder,
    neighbourhoods: Neighbourhoods,
}

struct Turn<'a> {
    tree: &'a Tree,
    /// The tuned root, for a turn of the neighbourhoods.
    root: Option<&'a Node>,
    until: u64,
}

impl Worker<Turn<'_>> for Member {
    fn work<'a>(&'a mut self, run: &'a mut Run, &Turn { tree, root, until }: &'a Turn) -> Pausable<'a, ()> {
        Box::pin(async move {
            let finder = &mut self.finder;
            finder.incumbent.refresh();
            if let Some(root) = root {
                return self.neighbourhoods.search(run, &mut finder.incumbent, (&tree.problem, root), until).await;
            }
            loop {
                tree.search(run, finder, Limit { work: until, nodes: u64::MAX }).await;
                if run.work_done() >= until
                    || finder.incumbent.is_overrated()
                    || tree.bound() <= finder.incumbent.cutoff
                {
                    return;
                }
                wait(run).await;
            }
        })
    }
}

/// Searches until the cutoff is proven or the incumbent is overrated. `root_work` is what tuning the root took.
pub(super) async fn search(run: &mut Run, (problem, root): (Subproblem, Node), finder: Finder, root_work: u64) {
    let (mut incumbent, uses_heuristics) = (finder.incumbent, finder.rounding.is_some());
    let (problem, root) = shrink(run, problem, root, &incumbent).await;
    let held = problem.table().map_or(0, |table| table.bytes() * 4 / 3);
    let tree =
        Tree::new(problem, [root.clone()], run.settings.memory_limit.saturating_sub(held) * 3 / 4, Default::default());
    let mut regions = Decomposition::new(run, &tree.problem, &root).await;
    let (mut crew, mut turn) = (Vec::<Member>::new(), (root_work / 2).clamp(TURNS.0, TURNS.1) as f64);
    let mut regions_lead = regions.as_ref().is_some_and(|regions| regions.is_scattered);
    let mut patch_weight = if uses_heuristics { NEIGHBOURHOODS.0 } else { 0.0 };
    let mut credits = [0.0f64; 3];
    for phase in
        [Phase::Regions, Phase::Tree, Phase::Neighbourhoods].into_iter().cycle().skip(usize::from(!regions_lead))
    {
        for seed in crew.len() as u64..run.team().size() as u64 {
            let finder = Finder::new(incumbent.clone(), uses_heuristics, seed);
            crew.push(Member { finder, neighbourhoods: Neighbourhoods::new(seed) });
        }
        let weight = match phase {
            Phase::Regions | Phase::Tree => {
                if regions_lead == (phase == Phase::Regions) {
                    LEADER
                } else {
                    FOLLOWER
                }
            }
            Phase::Neighbourhoods => patch_weight,
        };
        // A turn ends only after a whole node, and what it takes too much comes off the next ones.
        let credit = &mut credits[phase as usize];
        *credit = credit.min(0.0) + weight * turn;
        let (now, before) = (run.work_done(), incumbent.value);
        let until = now + *credit as u64;
        match (phase, &mut regions) {
            _ if until == now => {}
            (Phase::Regions, Some(regions)) => {
                crew[0].finder.incumbent.refresh();
                regions.advance(run, &mut crew[0].finder, until).await;
                regions_lead = regions.leads(&crew[0].finder.incumbent, tree.bound());
            }
            (Phase::Regions, None) => {}
            (Phase::Tree, _) => {
                // Until there is a node for each, the threads share the steps of one.
                while is_narrow(&tree, crew.len()) && run.work_done() < until && !incumbent.is_overrated() {
                    tree.search(run, &mut crew[0].finder, Limit { work: until, nodes: tree.nodes() + 1 }).await;
                }
                side_by_side(run, &mut crew, &Turn { tree: &tree, root: None, until }).await;
            }
            (Phase::Neighbourhoods, _) => {
                side_by_side(run, &mut crew, &Turn { tree: &tree, root: Some(&root), until }).await;
                incumbent.refresh();
                // The more items' worth the gap is, the less a proof is in sight, and the more the set counts.
                let worth = root.start.price.unwrap_or(0.0) * tree.problem.root.room.left(0) as f64
                    / incumbent.items().len() as f64;
                let least = ((tree.bound() - incumbent.value) / worth).min(1.0).max(NEIGHBOURHOODS.2);
                let decayed = (patch_weight * DECAY).max(least);
                patch_weight =
                    if incumbent.value > before { (2.0 * patch_weight).clamp(0.6, NEIGHBOURHOODS.1) } else { decayed };
            }
        }
        *credit -= (run.work_done() - now) as f64;
        if phase == Phase::Neighbourhoods {
            turn = (turn * TURN_GROWTH).min(TURNS.1 as f64);
        }
        let bound = tree.bound().min(regions.as_ref().map_or(f64::INFINITY, |regions| regions.bound));
        incumbent.prove_open(run, bound);
        if bound <= incumbent.cutoff || incumbent.is_overrated() {
            return;
        }
    }
}

fn is_narrow(tree: &Tree, threads: usize) -> bool {
    (1..threads).contains(&tree.queue().len())
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Regions,
    Tree,
    Neighbourhoods,
}

/// Moves to a table without what the root has settled. The incumbent's items stay, for the heuristics to start from.
async fn shrink(run: &mut Run, problem: Subproblem, mut root: Node, incumbent: &Incumbent) -> (Subproblem, Node) {
    if problem.table().is_none() || root.live.len() as f64 > LIVE_SHARE * problem.item_count() as f64 {
        return (problem, root);
    }
    let mut best = problem.root.items_of(&incumbent.items());
    best.sort_unstable();
    let (settled, disputed): (Vec<_>, Vec<_>) = root.taken.iter().partition(|item| best.binary_search(item).is_ok());
    let path = problem.root.with(run, &settled).await;
    let mut is_kept = vec![false; problem.item_count()];
    root.live.iter().chain(&disputed).chain(&best).for_each(|&item| is_kept[item] = true);
    settled.iter().for_each(|&item| is_kept[item] = false);
    let items: Vec<_> = (0..is_kept.len()).filter(|&item| is_kept[item]).collect();
    let table = Table::below(run, path.residual.state().expect("the root is on a table"), &items).await;
    let renumbered = |old: &[usize]| old.iter().filter_map(|item| items.binary_search(item).ok()).collect();
    root.start = WarmStart { estimate: root.start.estimate, ..root.start.on(&table, &items) }.into();
    (root.live, root.taken) = (renumbered(&root.live), renumbered(&disputed));
    let path = Path { residual: Residual::Table(State::new(table, path.value())), ..path };
    (Subproblem { is_shown: true, ..Subproblem::new(path, problem.reachable) }, root)
}
