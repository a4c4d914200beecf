use wasm_bindgen::prelude::*;

use super::problem::Problem;
use super::search::Search;
use super::{from_js, to_js};
use crate::experiment::{self, Runner};

/// Every experiment.
#[wasm_bindgen(unchecked_return_type = "ExperimentInfo[]")]
pub fn experiments() -> Result<JsValue, JsError> {
    to_js(&experiment::experiments())
}

/// A plan of runs, and the outcomes recorded so far. Equal options give equal plans, so workers can share the runs out.
#[wasm_bindgen]
pub struct Experiment {
    plan: experiment::Experiment,
    runner: Runner,
}

#[wasm_bindgen]
impl Experiment {
    /// Plans the runs.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "ExperimentOptions")] options: &JsValue,
    ) -> Result<Experiment, JsError> {
        let plan = experiment::Experiment::new(&from_js(options, "options")?)?;
        Ok(Self { runner: plan.runner(None), plan })
    }

    /// Gives an experiment that needs a problem its problem.
    #[wasm_bindgen(js_name = setProblem)]
    pub fn set_problem(&mut self, problem: &Problem) -> Result<(), JsError> {
        self.runner = self.plan.runner(Some(problem.built_in()?));
        Ok(())
    }

    /// Each run in words. A run's number is its place here.
    pub fn runs(&self) -> Vec<String> {
        self.plan.runs()
    }

    /// The runs' numbers in order, in groups that are best left to one worker.
    #[wasm_bindgen(unchecked_return_type = "number[][]")]
    pub fn batches(&self) -> Result<JsValue, JsError> {
        to_js(&self.plan.batches())
    }

    /// The seconds after which to stop a run and record it as it stands.
    #[wasm_bindgen(js_name = timeLimit)]
    pub fn time_limit(&self, run: usize) -> f64 {
        self.plan.time_limit(run)
    }

    /// Sets a run's search up, with at most `memory_limit` bytes of open nodes.
    pub fn start(&mut self, run: usize, memory_limit: f64) -> Result<Search, JsError> {
        Ok(self.runner.start(run, memory_limit as u64)?.into())
    }

    /// Whether a run was too short to time well. Make it once more, and record the faster of the two.
    #[wasm_bindgen(js_name = isTooShort)]
    pub fn is_too_short(#[wasm_bindgen(unchecked_param_type = "Outcome")] outcome: &JsValue) -> Result<bool, JsError> {
        Ok(Runner::is_too_short(&from_js(outcome, "outcome")?))
    }

    /// Keeps a run's outcome.
    pub fn record(
        &mut self,
        run: usize,
        #[wasm_bindgen(unchecked_param_type = "Outcome")] outcome: &JsValue,
    ) -> Result<(), JsError> {
        Ok(self.plan.record(run, from_js(outcome, "outcome")?)?)
    }

    /// The tables and figures of the runs recorded so far.
    #[wasm_bindgen(unchecked_return_type = "ExperimentReport")]
    pub fn report(&self) -> Result<JsValue, JsError> {
        to_js(&self.plan.report())
    }

    /// One line a recorded run.
    #[wasm_bindgen(js_name = runsCsv)]
    pub fn runs_csv(&self) -> String {
        self.plan.runs_csv()
    }

    /// One line a cell of the report's tables, with the published figure.
    #[wasm_bindgen(js_name = tablesCsv)]
    pub fn tables_csv(&self) -> String {
        self.plan.tables_csv()
    }
}
