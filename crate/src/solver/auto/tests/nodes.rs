//! Small problems, brought to the root or one item below it.

use super::super::path::Path;
use super::super::root::Root;
use super::super::switches::{DIVES, LEVELS};
use super::samples::{sample, seeds};
use crate::problem::Problem;
use crate::solver::Settings;
use crate::solver::partial::Task;
use crate::solver::run::Run;
use crate::table::State;
pub(super) use crate::work::testing::finish as wait;

const CONSTRAINTS: [&str; 7] = ["K", "C", "K", "P", "KK", "KP", "PPC"];

pub(super) fn problems() -> impl Iterator<Item = (u64, Problem)> {
    seeds(210).map(|seed| (seed, sample(seed, 11, 4, CONSTRAINTS[seed as usize % 7])))
}

pub(super) fn new_run() -> Run {
    let switches = [LEVELS, DIVES].map(|id| (id.into(), true)).into();
    Run::new(Settings { switches, ..Settings::default() }, Default::default())
}

pub(super) fn grid(problem: &Problem) -> Option<f64> {
    problem.structure().unwrap().value_grid()
}

pub(super) fn root(problem: &Problem) -> Root {
    let mut run = new_run();
    run.value_grid = grid(problem);
    wait(super::super::presolve(&mut run, Task::new(problem.clone(), problem.oracle()))).unwrap()
}

pub(super) fn presolved(problem: &Problem) -> (Path, Vec<usize>) {
    let root = root(problem);
    (root.problem.root, root.node.live)
}

/// The path one item down, and the items that still fit.
pub(super) fn below_root(problem: &Problem) -> (Path, Vec<usize>) {
    let (mut path, mut live) = presolved(problem);
    if let Some(item) = live.pop() {
        let gain = path.residual.gain(item);
        path.add(item, gain);
    }
    live.retain(|&item| path.fits(item));
    (path, live)
}

pub(super) fn ids(path: &Path, items: &[usize]) -> Vec<usize> {
    items.iter().map(|&item| path.residual.id(item)).collect()
}

pub(super) fn state(path: &Path) -> &State {
    path.residual.state().expect("these objectives have tables")
}
