use std::sync::Arc;

use super::runs::{ROOT_BOUNDS, Trial};
use crate::{Decimal, Edit, Error, Outcome, Problem, Recipe, Search, Settings, Status, generate};

/// Under this a time is mostly cold caches and the clock's grain.
const SHORT_SECONDS: f64 = 0.02;

/// Starts an experiment's runs. It keeps the last instance, which the next run mostly needs again.
#[derive(Debug)]
pub struct Runner {
    trials: Arc<[Trial]>,
    given: Option<Problem>,
    last: Option<(Recipe, Problem)>,
}

pub(super) fn no_such_run(run: usize) -> Error {
    Error::input("run", format!("the experiment has no run {run}"))
}

/// Whether both draw one network. An edit then turns one into the other, and keeps the samples already prepared.
pub(super) fn is_same_network(one: &Recipe, other: &Recipe) -> bool {
    one.family == super::tang::NETWORKS && *one == Recipe { budget: one.budget, ..other.clone() }
}

impl Runner {
    pub(super) fn new(trials: Arc<[Trial]>, given: Option<Problem>) -> Self {
        Self { trials, given, last: None }
    }

    /// Sets a run's search up, on one thread and with at most `memory_limit` bytes of open nodes.
    pub fn start(&mut self, run: usize, memory_limit: u64) -> Result<Search, Error> {
        let trial = self.trials.get(run).ok_or_else(|| no_such_run(run))?.clone();
        let problem = match trial.recipe {
            Some(recipe) => self.draw(recipe)?,
            None => self.given.clone().ok_or_else(|| Error::input("experiment", "it needs a problem to work on"))?,
        };
        if trial.solver == ROOT_BOUNDS {
            return Ok(Search::root_bounds(&problem));
        }
        let mut settings = Settings::new(&trial.solver, trial.alpha);
        settings.memory_limit = memory_limit;
        settings.switches.extend(trial.switch.map(|switch| (switch.into(), true)));
        Search::new(&problem, settings)
    }

    /// Whether a run was too short to time well. Make it once more, and record the faster of the two.
    pub fn is_too_short(outcome: &Outcome) -> bool {
        outcome.seconds < SHORT_SECONDS && outcome.status != Status::Stopped
    }

    fn draw(&mut self, recipe: Recipe) -> Result<Problem, Error> {
        let problem = match self.last.take().filter(|(last, _)| *last == recipe || is_same_network(last, &recipe)) {
            Some((last, problem)) if last == recipe => problem,
            Some((_, problem)) => {
                problem.edit(Edit { budget: recipe.budget.map(Decimal::try_from).transpose()?, ..Edit::default() })?
            }
            None => Problem::new(generate(&recipe)?)?,
        };
        Ok(self.last.insert((recipe, problem)).1.clone())
    }
}
