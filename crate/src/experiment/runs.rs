//! Planned runs, and the means over recorded ones.

use super::report::Mean;
use crate::{Outcome, Recipe, Status};

/// Stands in for a solver's id in the run that computes every bound at the root.
pub(super) const ROOT_BOUNDS: &str = "root-bounds";

/// One planned run.
#[derive(Debug, Clone)]
pub(super) struct Trial {
    /// `None` is the caller's problem.
    pub recipe: Option<Recipe>,
    pub solver: String,
    pub alpha: f64,
    /// A switch to turn on.
    pub switch: Option<&'static str>,
    /// Whether the time limit applies. It does not to a run that is sure to end and whose time is not compared.
    pub timed: bool,
}

impl Trial {
    pub(super) fn new(recipe: impl Into<Option<Recipe>>, solver: &str, alpha: f64) -> Self {
        Self { recipe: recipe.into(), solver: solver.into(), alpha, switch: None, timed: true }
    }

    fn seed(&self) -> Option<u64> {
        self.recipe.as_ref().map(|recipe| recipe.seed)
    }
}

impl std::fmt::Display for Trial {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}", self.solver)?;
        if self.alpha < 1.0 {
            write!(out, " at α {}", self.alpha)?;
        }
        let Some(recipe) = &self.recipe else { return Ok(()) };
        write!(out, " on {}, seed {}", recipe.family, recipe.seed)?;
        recipe.budget.map_or(Ok(()), |budget| write!(out, ", budget {budget}"))
    }
}

pub(super) fn is_finished(outcome: &Outcome) -> bool {
    outcome.status != Status::Stopped
}

/// Some of the recorded runs.
#[derive(Clone)]
pub(super) struct Runs<'a>(Vec<(&'a Trial, &'a Outcome)>);

impl<'a> FromIterator<(&'a Trial, &'a Outcome)> for Runs<'a> {
    fn from_iter<Source: IntoIterator<Item = (&'a Trial, &'a Outcome)>>(runs: Source) -> Self {
        Self(runs.into_iter().collect())
    }
}

impl<'a> Runs<'a> {
    pub(super) fn iter(&self) -> impl Iterator<Item = (&'a Trial, &'a Outcome)> {
        self.0.iter().copied()
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    fn keep(&self, test: impl Fn(&Trial, &Outcome) -> bool) -> Self {
        self.iter().filter(|(trial, outcome)| test(trial, outcome)).collect()
    }

    pub(super) fn on(&self, test: impl Fn(&Recipe) -> bool) -> Self {
        self.keep(|trial, _| trial.recipe.as_ref().is_some_and(&test))
    }

    pub(super) fn family(&self, family: &str) -> Self {
        self.on(|recipe| recipe.family == family)
    }

    pub(super) fn solver(&self, solver: &str) -> Self {
        self.keep(|trial, _| trial.solver == solver)
    }

    pub(super) fn alpha(&self, alpha: f64) -> Self {
        self.keep(|trial, _| trial.alpha == alpha)
    }

    pub(super) fn finished(&self) -> Self {
        self.keep(|_, outcome| is_finished(outcome))
    }

    /// Those that finished, on the seeds where one of `others` did too.
    pub(super) fn finished_with(&self, others: &Self) -> Self {
        let seeds: std::collections::BTreeSet<_> = others.finished().iter().map(|(trial, _)| trial.seed()).collect();
        self.keep(|trial, outcome| is_finished(outcome) && seeds.contains(&trial.seed()))
    }

    /// Those on the seeds that have all `count` runs, so that means of different methods are over the same instances.
    pub(super) fn of_whole_instances(&self, count: usize) -> Self {
        let mut counts = std::collections::BTreeMap::new();
        self.iter().for_each(|(trial, _)| *counts.entry(trial.seed()).or_insert(0) += 1);
        self.keep(|trial, _| counts[&trial.seed()] == count)
    }

    /// The mean over all these runs, marked if one of them is unfinished.
    pub(super) fn mean(&self, measure: impl Fn(&Outcome) -> f64) -> Mean {
        let sum: f64 = self.iter().map(|(_, outcome)| measure(outcome)).sum();
        Mean {
            value: Some(sum / self.len() as f64).filter(|mean| mean.is_finite()),
            runs: self.len(),
            unfinished: self.iter().any(|(_, outcome)| !is_finished(outcome)),
        }
    }

    /// The mean over `some` of these runs, marked if one of these is unfinished: it then leaves the hardest out.
    pub(super) fn mean_of(&self, some: &Self, measure: impl Fn(&Outcome) -> f64) -> Mean {
        Mean { unfinished: self.finished().len() < self.len(), ..some.mean(measure) }
    }

    pub(super) fn percent_solved(&self) -> Mean {
        Mean { unfinished: false, ..self.mean(|outcome| if is_finished(outcome) { 100.0 } else { 0.0 }) }
    }
}

pub(super) fn seconds(outcome: &Outcome) -> f64 {
    outcome.seconds
}

pub(super) fn nodes(outcome: &Outcome) -> f64 {
    outcome.nodes as f64
}
