//! The papers' experiments: which runs to make, and what they add up to beside the published figures.
//!
//! An [`Experiment`] has no clock and no threads. The caller makes its runs, in any order and on any number of threads,
//! and records their outcomes.
//!
//! ```
//! use submax::experiment::{Experiment, Options};
//!
//! let mut options = Options::new("chen");
//! options.instances = Some(1);
//! let mut experiment = Experiment::new(&options)?;
//! let mut search = experiment.runner(None).start(0, 64 << 20)?;
//! while !search.advance(1_000_000).done {}
//! experiment.record(0, search.outcome(0.0))?;
//! assert_eq!(experiment.report().recorded, 1);
//! # Ok::<(), submax::Error>(())
//! ```

mod bounds;
mod chen;
mod csv;
mod muench_raach;
mod options;
mod published;
mod report;
mod runner;
mod runs;
mod sakaue_ishihata;
mod tang;

use std::sync::Arc;

use serde::Serialize;

use self::options::Design;
pub use self::options::{Options, Scale, Size};
pub use self::report::{Axis, Cell, Curve, Figure, Point, Report, ReportSection, Row, Table};
pub use self::runner::Runner;
use self::runs::{Runs, Trial};
use crate::{Error, Outcome, Problem, Status};

/// An experiment on offer.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ExperimentInfo {
    /// Its name on the command line.
    pub id: &'static str,
    /// Its name for people.
    pub name: &'static str,
    /// The paper, and the tables and figures that it repeats.
    pub source: &'static str,
    /// What it asks.
    pub question: &'static str,
    /// Whether it runs on a problem of the caller's, and not on seeded ones.
    pub needs_problem: bool,
    /// The families that it runs on.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string[]"))]
    pub families: &'static [&'static str],
    /// The default of [`Options::density`], if it takes one.
    pub density: Option<f64>,
    /// The size that ends within a minute.
    pub quick: Scale,
    /// The paper's size.
    pub full: Scale,
    #[serde(skip)]
    plan: fn(&Design) -> Vec<Trial>,
    /// One for each family, in their order.
    #[serde(skip)]
    sections: fn(&Design, &Runs) -> Vec<ReportSection>,
    /// What a reader must know to compare our figures with the paper's.
    #[serde(skip)]
    notes: &'static [&'static str],
}

static EXPERIMENTS: &[ExperimentInfo] =
    &[sakaue_ishihata::INFO, muench_raach::INFO, chen::INFO, tang::INFO, bounds::INFO];

/// Every experiment.
pub fn experiments() -> &'static [ExperimentInfo] {
    EXPERIMENTS
}

/// A plan of runs, and the outcomes recorded so far.
#[derive(Debug, Clone)]
pub struct Experiment {
    design: Design,
    /// Instance by instance, so that an experiment cut short still has every cell.
    trials: Arc<[Trial]>,
    outcomes: Vec<Option<Outcome>>,
}

impl Experiment {
    /// Plans the runs. The same options give the same plan.
    pub fn new(options: &Options) -> Result<Self, Error> {
        let design = Design::new(options)?;
        let is_wanted = |trial: &Trial| trial.recipe.as_ref().is_none_or(|recipe| design.includes(&recipe.family));
        let trials: Arc<[Trial]> = (design.info.plan)(&design).into_iter().filter(is_wanted).collect();
        Ok(Self { design, outcomes: vec![None; trials.len()], trials })
    }

    /// Each run in words. A run's number is its place here.
    pub fn runs(&self) -> Vec<String> {
        self.trials.iter().map(Trial::to_string).collect()
    }

    /// The runs' numbers in order, in groups that are best left to one thread: they share a long set-up.
    pub fn batches(&self) -> Vec<Vec<usize>> {
        let runs: Vec<_> = (0..self.trials.len()).collect();
        let share_samples = |&one: &usize, &other: &usize| {
            let recipes = self.trials[one].recipe.as_ref().zip(self.trials[other].recipe.as_ref());
            recipes.is_some_and(|(one, other)| runner::is_same_network(one, other))
        };
        runs.chunk_by(share_samples).map(Vec::from).collect()
    }

    /// The seconds after which the caller stops a run and records it as it stands.
    pub fn time_limit(&self, run: usize) -> f64 {
        if self.trials.get(run).is_some_and(|trial| trial.timed) { self.design.time_limit } else { f64::INFINITY }
    }

    /// What starts runs on one thread. `problem` is for an experiment that [needs one](ExperimentInfo::needs_problem).
    pub fn runner(&self, problem: Option<&Problem>) -> Runner {
        Runner::new(self.trials.clone(), problem.cloned())
    }

    /// Keeps a run's outcome, in place of any earlier one. A run that the user interrupts should not be recorded: it
    /// would count as over its limit.
    pub fn record(&mut self, run: usize, outcome: Outcome) -> Result<(), Error> {
        *self.outcomes.get_mut(run).ok_or_else(|| runner::no_such_run(run))? = Some(outcome);
        Ok(())
    }

    /// The tables and figures of the runs recorded so far.
    pub fn report(&self) -> Report {
        let (info, recorded) = (self.design.info, self.outcomes.iter().flatten());
        let families = info.families.iter().copied().map(Some).chain(std::iter::repeat(None));
        let sections = (info.sections)(&self.design, &self.recorded()).into_iter().zip(families);
        let is_wanted = |family| self.design.includes(family);
        Report {
            name: info.name.into(),
            source: info.source.into(),
            setup: self.design.in_words(),
            planned: self.trials.len(),
            recorded: recorded.clone().count(),
            unfinished: recorded.filter(|outcome| outcome.status == Status::Stopped).count(),
            sections: sections.filter(|(_, family)| family.is_none_or(is_wanted)).map(|(section, _)| section).collect(),
            notes: info.notes.iter().map(|&note| note.into()).collect(),
        }
    }

    /// One line a recorded run, with the recipe of its instance.
    pub fn runs_csv(&self) -> String {
        csv::of_runs(&self.recorded())
    }

    /// One line a cell of the report's tables, with the published figure.
    pub fn tables_csv(&self) -> String {
        csv::of_tables(&self.report())
    }

    fn recorded(&self) -> Runs<'_> {
        self.trials.iter().zip(&self.outcomes).filter_map(|(trial, outcome)| Some((trial, outcome.as_ref()?))).collect()
    }
}
