//! The first table, for the objectives that are sums over targets.

use super::super::table::{InstanceRows, Kind, Plan, Table};
use super::merge::merge_equal_targets;
use crate::model::Objective;
use crate::objective::{Cascade, Oracle};
use crate::solver::partial::Task;
use crate::solver::run::Run;

/// The most (sample, node) pairs of a cascade to list. A larger one is searched through its oracle.
const MOST_CASCADE_PAIRS: f64 = 4e6;

/// `None` where the objective is no such sum, or its table would not fit in the memory limit.
pub(in super::super) async fn root_table(run: &mut Run, task: &mut Task, grid: Option<f64>) -> Option<Table> {
    let problem = task.problem.clone();
    let objective = &problem.instance()?.objective;
    let kind = match objective {
        Objective::Coverage { .. } => Kind::Coverage,
        Objective::Facility { .. } | Objective::SparseFacility { .. } => Kind::Facility,
        Objective::Influence { .. } => Kind::Influence,
        Objective::Cascade { .. } => {
            let (coverage, weights) = expand_cascade(run, task, objective).await?;
            return Some(table_of(run, task, (Kind::Coverage, grid), &coverage, weights).await);
        }
        _ => return None,
    };
    if Table::bytes_for(kind, objective.pair_count()) > run.settings.memory_limit {
        return None;
    }
    let mut open = objective.target_values(task.set.items.iter().copied())?;
    for (target, reached) in open.iter_mut().enumerate() {
        let full = match objective {
            Objective::Coverage { weights, .. } => weights[target],
            Objective::Influence { .. } => 1.0,
            _ => 0.0,
        };
        *reached = full - *reached;
    }
    Some(table_of(run, task, (kind, grid), objective, open).await)
}

async fn table_of(
    run: &mut Run,
    task: &Task,
    (kind, grid): (Kind, Option<f64>),
    objective: &Objective,
    mut open: Vec<f64>,
) -> Table {
    let (items, mut rows) = (&task.candidates, InstanceRows::new(objective));
    if kind == Kind::Coverage {
        merge_equal_targets(run, &mut rows, items, &mut open).await;
    }
    let plan = Plan {
        kind,
        grid,
        items,
        ids: items.clone(),
        own: vec![0.0; items.len()],
        odds: rows.odds(items),
        open: &open,
    };
    Table::build(run, plan, rows).await.0
}

/// A cascade is coverage of the (sample, node) pairs that the required items leave unreached.
async fn expand_cascade(run: &mut Run, task: &mut Task, objective: &Objective) -> Option<(Objective, Vec<f64>)> {
    let &Objective::Cascade { nodes, samples, .. } = objective else { return None };
    let mut pairs = nodes as f64 * samples as f64;
    if task.candidates.is_empty() {
        return None;
    }
    for &item in &task.candidates {
        pairs += run.gain(&mut task.set, item) * samples as f64;
        run.spend(0).await;
        if pairs > MOST_CASCADE_PAIRS || Table::bytes_for(Kind::Coverage, pairs as usize) > run.settings.memory_limit {
            return None;
        }
    }
    let mut cascade = Cascade::new(objective).ok()?;
    task.set.items.iter().for_each(|&item| cascade.add(item));
    let mut covers = vec![Vec::new(); nodes];
    for &item in &task.candidates {
        let cover = &mut covers[item];
        for sample in 0..samples {
            let start = cover.len();
            cascade.for_each_reached(item, sample, |node| cover.push((sample * nodes) as u32 + node));
            cover[start..].sort_unstable();
        }
        run.spend(100 * (samples + cover.len()) as u64).await;
    }
    let weights = vec![1.0 / samples as f64; nodes * samples];
    Some((Objective::Coverage { weights: weights.clone(), covers }, weights))
}
