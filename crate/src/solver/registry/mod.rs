//! The one list of solvers. Menus, `--help` and the test matrix are built from it.

mod info;
mod list;
mod switches;

pub use self::info::{SolverInfo, SwitchInfo};
pub(super) use self::list::ROOT_BOUNDS;
use self::list::SOLVERS;
use super::planning::MOST_ALTERNATIVES;
use super::settings::{DEFAULT_SOLVER, Settings};
use crate::model::Error;
use crate::objective::Shape;
use crate::problem::Problem;

const MOST_THREADS: usize = 256;

/// Every solver, the default first.
pub fn solvers() -> &'static [SolverInfo] {
    SOLVERS
}

impl Settings {
    /// Checks that a search with these settings can start on the problem.
    pub fn check(&self, problem: &Problem) -> Result<&'static SolverInfo, Error> {
        let solver = find(&self.solver)?;
        if !(0.0..=1.0).contains(&self.alpha) {
            return Err(Error::input("alpha", format!("{} is out of range: it must be from 0 to 1", self.alpha)));
        }
        if !(1..=MOST_THREADS).contains(&self.threads) {
            let cause = format!("{} is out of range: it must be from 1 to {MOST_THREADS}", self.threads);
            return Err(Error::input("threads", cause));
        }
        if let Some(unknown) = self.switches.keys().find(|id| solver.switches.iter().all(|known| known.id != *id)) {
            let known: Vec<_> = solver.switches.iter().map(|switch| switch.id).collect();
            let known = if known.is_empty() { "none".into() } else { known.join(", ") };
            return Err(Error::input("switches", format!("{} has no switch `{unknown}`; it has {known}", solver.id)));
        }
        if let Some(item) = self.start.iter().find(|&&item| item >= problem.item_count()) {
            return Err(Error::input("start", format!("index {item} is out of range")));
        }
        self.check_planning(problem)?;
        let lists_none = self.alternatives > 0 && solver.id != DEFAULT_SOLVER;
        match solver.refusal(problem).or_else(|| lists_none.then(|| "it finds one set, and no alternatives".into())) {
            Some(reason) => Err(Error::NotApplicable { solver: solver.id.into(), reason }),
            None => Ok(solver),
        }
    }

    fn check_planning(&self, problem: &Problem) -> Result<(), Error> {
        let (place, cause) = if self.alternatives > MOST_ALTERNATIVES {
            ("alternatives", format!("{} is out of range: it must be from 0 to {MOST_ALTERNATIVES}", self.alternatives))
        } else if self.alternatives > 0 && problem.shape() == Shape::NonMonotone {
            ("alternatives", "they are sets to which no item can be added, and here an item can lower the value".into())
        } else if self.trace > 0 && (self.alternatives > 0 || !problem.asks_for_most()) {
            ("trace", "only a search for the one set of most value has steps to show".into())
        } else {
            return Ok(());
        };
        Err(Error::input(place, cause))
    }
}

fn find(id: &str) -> Result<&'static SolverInfo, Error> {
    SOLVERS.iter().find(|solver| solver.id == id).ok_or_else(|| {
        let known: Vec<_> = SOLVERS.iter().map(|solver| solver.id).collect();
        Error::input("solver", format!("unknown solver `{id}`; choose from {}", known.join(", ")))
    })
}
