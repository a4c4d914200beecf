//! `auto`: branch and bound on whatever relaxation the objective states. docs/auto.md explains the design.
//!
//! Hot loops are `#[inline(never)]`. A browser optimises whole functions once they are hot, and a large `async fn` that
//! had absorbed them would keep it busy for a tenth of a second.

mod branching;
mod counting;
mod cutoff;
mod decomposition;
mod dive;
mod diving;
mod heuristics;
mod incumbent;
mod neighbourhood;
mod node;
mod node_lp;
mod node_queue;
mod path;
mod portfolio;
mod price_search;
mod root;
mod sifting;
mod switches;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod tree;
mod truncation;
mod tuning;
mod working_set;

use std::sync::Arc;

use self::cutoff::Cutoff;
use self::incumbent::{Incumbent, Scope};
use self::node::{Node, Subproblem, WarmStart, taking};
use self::path::{Path, Residual};
use self::root::{Root, SMALL_TABLE};
use self::switches::Switches;
pub(super) use self::switches::{DIVES, HEURISTICS, LAZY_NODES, LEVELS};
use super::greedy;
use super::partial::Task;
use super::run::{Ending, Run};
use super::trace::{Event, Reason, Step};
use crate::bound;
use crate::constraint::Reachable;
use crate::model::Objective;
use crate::objective::structure::{Aggregation, Terms};
use crate::table::{Presolve, Table};

pub(super) async fn solve(run: &mut Run, task: Task) -> Ending {
    run.nodes = 1;
    run.record(|| Event::at(Step::Visit, 0, &task.set));
    if Switches::of(run).heuristics {
        greedy::lend_start(run, &task).await;
    }
    if let Some(mut root) = presolve(run, task).await {
        if Switches::of(run).heuristics {
            root.find_incumbent(run).await;
        }
        root.search(run).await;
    }
    run.open_nodes = 0;
    run.finish(Reason::Exhausted);
    Ending::Finished
}

/// The root, on the best form of the objective that fits in memory; `None` if sifting has already ended the search.
async fn presolve(run: &mut Run, task: Task) -> Option<Root> {
    let (problem, bytes, switches) = (task.problem.clone(), run.settings.memory_limit, Switches::of(run));
    let structure = problem.structure().filter(|_| !task.candidates.is_empty());
    let terms = match &structure {
        Some(structure) => structure.terms(run, Table::pairs_in(Aggregation::Any, bytes / 2)).await,
        None => None,
    };
    let costs = task.candidates.iter().map(|&item| task.set.room.budget().units[item]);
    let reachable = Arc::new(Reachable::new(costs, task.set.room.left(0)));
    let (mut live, mut state, mut relaxation) = (task.candidates.clone(), None, None);
    let mut has_dropped = false;
    let rule = match terms {
        Some(Terms::Targets(targets)) => {
            let has_dominance = structure.as_ref().is_some_and(|structure| structure.has_dominance());
            let presolve = Presolve { targets: &*targets, grid: run.value_grid, has_dominance };
            let (open, pairs, most) = (targets.open(&task.set.items), targets.pair_count(), presolve.pairs_in(bytes));
            let rule = Cutoff::of(run, &problem, open.len() + live.len());
            let is_long = presolve.can_truncate() && (pairs > SMALL_TABLE || !switches.dives);
            let is_sifted = switches.levels && presolve.can_stream() && (is_long || pairs > most);
            if is_sifted {
                live = sifting::search(run, &task, (presolve, rule), reachable.clone()).await?;
                has_dropped = live.len() < task.candidates.len();
            }
            if if is_sifted { presolve.count_pairs(run, &live, &open).await } else { pairs } <= most {
                let table = presolve.table(run, (&live, problem.rules()), (&open, task.set.value())).await;
                (live, state) = ((0..table.table.ids.len()).collect(), Some(table));
            }
            rule
        }
        terms => {
            if let Some(terms) = terms.filter(|_| switches.levels) {
                relaxation = bound::relax(run, terms, problem.item_count(), bytes).await;
            }
            let summands = |objective: &Objective| objective.pair_count() + objective.target_count() + live.len();
            Cutoff::of(run, &problem, problem.instance().map_or(0, |instance| summands(&instance.objective)))
        }
    };
    let residual = state.map_or(Residual::Oracle(task.set.oracle), Residual::Table);
    let mut subproblem = Subproblem::new(Path { residual, room: task.set.room, items: task.set.items }, reachable);
    if let Some(relaxation) = relaxation {
        subproblem.relaxation = Some(taking(run, relaxation, problem.required()).await);
    }
    let start = WarmStart::new(subproblem.duals_near(run, &[]).await, subproblem.item_count(), &[]);
    let node = Node::root(live, start, problem.ceiling().min(run.upper_bound()));
    let mut incumbent = Incumbent::of(run, rule, Scope::Whole);
    incumbent.has_dropped = has_dropped;
    Some(Root::new(run, subproblem, node, (incumbent, problem.shape())))
}
