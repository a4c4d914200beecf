//! Small problems, brought to the root or one item below it.

use std::task::{Context, Poll, Waker};

use super::super::ground::Ground;
use super::super::path::Path;
use super::super::presolve;
use super::super::table::State;
use super::samples::{sample, seeds};
use crate::problem::Problem;
use crate::solver::Settings;
use crate::solver::partial::Task;
use crate::solver::run::Run;

const CONSTRAINTS: [&str; 7] = ["K", "C", "K", "P", "KK", "KP", "PPC"];

pub(super) fn problems() -> impl Iterator<Item = (u64, Problem)> {
    seeds(210).map(|seed| (seed, sample(seed, 11, 4, CONSTRAINTS[seed as usize % 7])))
}

pub(super) fn new_run() -> Run {
    Run::new(Settings::default(), Default::default())
}

pub(super) fn wait<T>(work: impl Future<Output = T>) -> T {
    let mut work = std::pin::pin!(work);
    loop {
        if let Poll::Ready(value) = work.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return value;
        }
    }
}

pub(super) fn presolved(problem: &Problem) -> (Path, Vec<usize>) {
    let grid = wait(presolve::grid(&mut new_run(), &problem.instance().unwrap().objective));
    let task = Task::new(problem.clone(), problem.oracle());
    let (path, live, _) = wait(super::super::first_ground(&mut new_run(), task, grid));
    (path, live)
}

/// The path one item down, and the items that still fit.
pub(super) fn below_root(problem: &Problem) -> (Path, Vec<usize>) {
    let (mut path, mut live) = presolved(problem);
    if let Some(item) = live.pop() {
        let gain = path.ground.gain(item);
        path.add(item, gain);
    }
    live.retain(|&item| path.fits(item));
    (path, live)
}

pub(super) fn ids(path: &Path, items: &[usize]) -> Vec<usize> {
    items.iter().map(|&item| path.ground.id(item)).collect()
}

pub(super) fn state(path: &Path) -> &State {
    let Ground::Table(state) = &path.ground else { panic!("these objectives have tables") };
    state
}
