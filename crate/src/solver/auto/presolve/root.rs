//! The first table, for the objectives that are sums over targets.

use super::super::table::{Builder, Kind, Table};
use crate::model::Objective;
use crate::objective::{Cascade, Oracle, SparseRows};
use crate::solver::partial::Task;
use crate::solver::run::Run;

/// The most (sample, node) pairs of a cascade to list. A larger one is searched through its oracle.
const MOST_CASCADE_PAIRS: f64 = 4e6;

/// `None` where the objective is no such sum, or its table would not fit in the memory limit.
pub(in super::super) async fn root_table(run: &mut Run, task: &mut Task) -> Option<Table> {
    let problem = task.problem.clone();
    let objective = &problem.instance()?.objective;
    let kind = match objective {
        Objective::Coverage { .. } => Kind::Coverage,
        Objective::Facility { .. } | Objective::SparseFacility { .. } => Kind::Facility,
        Objective::Influence { .. } => Kind::Influence,
        Objective::Cascade { .. } => return expand_cascade(run, task, objective).await,
        _ => return None,
    };
    if Table::bytes_for(kind, objective.pair_count()) > run.settings.memory_limit {
        return None;
    }
    let reached = objective.target_values(task.set.items.iter().copied())?;
    let mut rows = SparseRows::new(reached.len());
    rows.reserve(objective.pair_count());
    let mut last_listed_by = vec![usize::MAX; reached.len()];
    for &item in &task.candidates {
        let before = rows.pair_count();
        objective.for_each_pair(item, |target, number| {
            if std::mem::replace(&mut last_listed_by[target as usize], item) != item {
                rows.push(target, number);
            }
        });
        rows.end_row();
        run.spend(10 + 2 * (rows.pair_count() - before) as u64).await;
    }
    Some(Builder::from_rows(run, kind, task.candidates.clone(), rows, &reached).await)
}

/// A cascade is coverage of the (sample, node) pairs that the required items leave unreached.
async fn expand_cascade(run: &mut Run, task: &mut Task, objective: &Objective) -> Option<Table> {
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
    let mut rows = SparseRows::new(nodes * samples);
    for &item in &task.candidates {
        let before = rows.pair_count();
        for sample in 0..samples {
            cascade.for_each_reached(item, sample, |node| {
                rows.push(node * samples as u32 + sample as u32, 1.0 / samples as f64)
            });
        }
        rows.end_row();
        run.spend(100 * (samples + rows.pair_count() - before) as u64).await;
    }
    Some(Builder::from_rows(run, Kind::Coverage, task.candidates.clone(), rows, &vec![0.0; nodes * samples]).await)
}
