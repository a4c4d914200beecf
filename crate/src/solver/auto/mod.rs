//! `auto`: depth-first search that bounds large subtrees by per-target levels and finishes small ones lazily, choosing
//! between the two by the work that it measures. docs/auto.md explains the design.
//!
//! Hot loops are `#[inline(never)]`. A browser optimises whole functions once they are hot, and a large `async fn` that
//! had absorbed them would keep it busy for a tenth of a second.

mod fill;
mod goal;
mod ground;
mod incumbent;
mod lazy;
mod levels;
mod path;
mod presolve;
mod prices;
mod table;
mod tactics;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
#[cfg(any(not(target_arch = "wasm32"), feature = "wasm-threads"))]
mod threads;
mod tree;

use self::goal::Goal;
use self::ground::Ground;
use self::incumbent::{Tabu, complete, improve_by_refilling};
use self::levels::Levels;
use self::path::Path;
use self::presolve::{Reachable, Twins};
use self::prices::Prices;
use self::table::{State, Table};
use self::tree::{Heuristics, Setting, Stage, Tree};
use super::partial::Task;
use super::run::{Ending, Run};
use super::trace::{Event, Reason, Step};
use crate::bound::knapsack::Piece;

pub(super) const LEVELS: &str = "levels";
pub(super) const LAZY_NODES: &str = "lazy-nodes";
pub(super) const HEURISTICS: &str = "heuristics";

/// The first local search may take this many times the work of greedy. On a table, tabu search follows later.
const FIRST_SEARCH_ON_TABLE: u64 = 3;
const FIRST_SEARCH_ON_ORACLE: u64 = 20;

pub(super) async fn solve(run: &mut Run, task: Task) -> Ending {
    let mut tree = plant(run, task).await;
    #[cfg(any(not(target_arch = "wasm32"), feature = "wasm-threads"))]
    let mut share_at =
        (run.settings.threads > 1 && run.settings.trace == 0).then_some(run.work_done() + threads::WORK_ALONE);
    while !tree.is_done() {
        #[cfg(any(not(target_arch = "wasm32"), feature = "wasm-threads"))]
        if share_at.take_if(|work| run.work_done() >= *work).is_some()
            && let Some(pool) = threads::Pool::start(run.settings.threads)
        {
            threads::search(run, tree, pool).await;
            return Ending::Finished;
        }
        tree.step(run).await;
        run.prove(tree.goal.overall(tree.open_bound()));
        if run.wants_bound() {
            tree.report_size(run);
        }
    }
    tree.goal.update(run);
    run.prove(tree.goal.overall(0.0));
    tree.report_size(run);
    run.record(|| Event::new(Step::Finish, 0, &[], 0.0).because(Reason::Exhausted));
    Ending::Finished
}

/// Presolves, finds a first incumbent, and returns a tree that has only its root.
async fn plant(run: &mut Run, task: Task) -> Tree {
    let problem = task.problem.clone();
    run.nodes = 1;
    run.record(|| Event::at(Step::Visit, 0, &task.set));
    let grid = match problem.instance() {
        Some(instance) => presolve::grid(run, &instance.objective).await,
        None => None,
    };
    let (mut path, live, twins) = first_ground(run, task, grid).await;
    let costs = live.iter().map(|&item| path.room.budget().units[path.ground.id(item)]);
    let mut prices = Prices::new(&path.room, Reachable::new(costs, path.room.left(0)));

    let heuristics = run.settings.is_on(HEURISTICS);
    let levels =
        if heuristics { find_first_incumbent(run, &mut path, &live, &prices).await } else { levels_near(&path) };
    let tabu = match &path.ground {
        Ground::Table(state) if !live.is_empty() => Some(Tabu::new(state, &path, &prices)),
        _ => None,
    };
    prices.forget_multipliers();
    let setting = Setting {
        goal: Goal::new(grid),
        prices,
        shape: problem.shape(),
        twins: twins.into(),
        heuristics: heuristics.then(|| Heuristics::new(tabu, 0)),
        uses_levels: run.settings.is_on(LEVELS),
        uses_lazy_nodes: run.settings.is_on(LAZY_NODES),
    };
    let mut tree = Tree::new(path, setting);
    tree.plant(0, Stage::new(live, levels), problem.ceiling());
    tree
}

/// Greedy, then local search. Returns the levels that the greedy set suggests.
async fn find_first_incumbent(run: &mut Run, path: &mut Path, live: &[usize], prices: &Prices) -> Levels {
    let (work, root) = (path.work_per_gain() + 20, path.items.len());
    let mut pieces = Vec::with_capacity(live.len());
    for &item in live {
        let gain = path.gain(run, item, work).await;
        pieces.push(Piece::new(item, gain.max(0.0), prices.of(&path.room, path.ground.id(item))));
    }
    let started = run.work_done();
    let greedy = complete(run, path, 0, &[], &pieces).await;
    let levels = levels_near(path);
    path.truncate(root);
    let times = if matches!(path.ground, Ground::Table(_)) { FIRST_SEARCH_ON_TABLE } else { FIRST_SEARCH_ON_ORACLE };
    improve_by_refilling(run, path, greedy, &pieces, times * (run.work_done() - started)).await;
    levels
}

fn levels_near(path: &Path) -> Levels {
    if let Ground::Table(state) = &path.ground { Levels::near(state) } else { Levels::default() }
}

/// The root's set and candidates, on a table without dominated items if the objective has one.
async fn first_ground(run: &mut Run, mut task: Task, grid: Option<f64>) -> (Path, Vec<usize>, Twins) {
    let table = presolve::root_table(run, &mut task, grid).await;
    let value = task.set.value();
    let (room, items) = (task.set.room, task.set.items);
    let Some(table) = table else {
        return (Path { ground: Ground::Opaque(task.set.oracle), room, items }, task.candidates, Twins::default());
    };
    let twins = Twins::find(run, &table, room.rules()).await;
    let kept = presolve::drop_dominated(run, &table, room.rules()).await;
    let mut state = State::new(table, value);
    if kept.len() < state.table.ids.len() {
        state = State::new(Table::below(run, &state, &kept, &mut state.open.clone()).await, value);
    }
    (Path { ground: Ground::Table(state), room, items }, (0..kept.len()).collect(), twins)
}
