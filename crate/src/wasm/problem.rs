use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::function::Function;
use super::{from_js, to_js};
use crate::{Constraint, Error, Instance, Settings};

/// A validated instance. Bad input throws an `Error` that names the field and the cause.
#[wasm_bindgen]
pub struct Problem(crate::Problem, pub(super) Option<Function>);

#[wasm_bindgen]
impl Problem {
    /// Reads an instance file.
    pub fn parse(json: &str) -> Result<Problem, JsError> {
        Ok(crate::Problem::from_json(json)?.into())
    }

    /// Draws an instance.
    pub fn generate(#[wasm_bindgen(unchecked_param_type = "Recipe")] recipe: &JsValue) -> Result<Problem, JsError> {
        Ok(crate::Problem::new(crate::generate(&from_js(recipe, "recipe")?)?)?.into())
    }

    /// A problem with a function of your own, which is spot-checked first. If it is not of its shape, the error has a
    /// `counterexample`. What it throws reaches the caller as it is, and ends the search that was calling it.
    #[wasm_bindgen(js_name = withOracle)]
    pub fn with_oracle(
        #[wasm_bindgen(unchecked_param_type = "Oracle")] oracle: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "readonly Constraint[]")] constraints: &JsValue,
    ) -> Result<Problem, JsValue> {
        let constraints: Vec<Constraint> = from_js(constraints, "constraints")?;
        let (function, problem) = Function::pose(oracle, &constraints)?;
        Ok(Self(problem, Some(function)))
    }

    /// The instance file.
    #[wasm_bindgen(js_name = toJson)]
    pub fn to_json(&self) -> Result<String, JsError> {
        Ok(self.instance()?.to_json())
    }

    /// The instance in a few figures.
    #[wasm_bindgen(unchecked_return_type = "Summary")]
    pub fn summary(&self) -> Result<JsValue, JsError> {
        to_js(&self.instance()?.summary())
    }

    /// Each item's label, or else its index.
    #[wasm_bindgen(unchecked_return_type = "string[]")]
    pub fn labels(&self) -> Result<JsValue, JsError> {
        let label = |item: usize| self.0.instance().map_or_else(|| item.to_string(), |instance| instance.label(item));
        to_js(&(0..self.0.item_count()).map(label).collect::<Vec<_>>())
    }

    /// The constraints, as in the file.
    #[wasm_bindgen(unchecked_return_type = "Constraint[]")]
    pub fn constraints(&self) -> Result<JsValue, JsError> {
        let plain = |constraint: &Constraint| match constraint {
            Constraint::Knapsack { costs, budget } => {
                to_js(&Knapsack { costs: costs.iter().map(|cost| cost.to_f64()).collect(), budget: budget.to_f64() })
            }
            other => to_js(other),
        };
        Ok(self.instance()?.constraints.iter().map(plain).collect::<Result<js_sys::Array, _>>()?.into())
    }

    /// Why the solver does not apply, if it does not.
    pub fn refusal(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Settings")] settings: &JsValue,
    ) -> Result<Option<String>, JsError> {
        match from_js::<Settings>(settings, "settings")?.check(&self.0) {
            Ok(_) => Ok(None),
            Err(Error::NotApplicable { reason, .. }) => Ok(Some(reason)),
            Err(error) => Err(error.into()),
        }
    }

    /// A new problem with the same objective. This one stays as it is.
    pub fn edit(&self, #[wasm_bindgen(unchecked_param_type = "Edit")] edit: &JsValue) -> Result<Problem, JsError> {
        Ok(self.built_in()?.edit(from_js(edit, "edit")?)?.into())
    }

    /// Evaluates distinct items, adding them in the order given.
    #[wasm_bindgen(unchecked_return_type = "Selection")]
    pub fn describe(
        &self,
        #[wasm_bindgen(unchecked_param_type = "readonly number[] | Uint32Array")] items: &JsValue,
    ) -> Result<JsValue, JsValue> {
        let items: Vec<usize> = from_js(items, "items")?;
        Ok(to_js(&self.evaluating(|problem| problem.describe(&items))?)?)
    }

    /// What each other item would add to these.
    #[wasm_bindgen(unchecked_return_type = "Offer[]")]
    pub fn offers(
        &self,
        #[wasm_bindgen(unchecked_param_type = "readonly number[] | Uint32Array")] items: &JsValue,
    ) -> Result<JsValue, JsValue> {
        let items: Vec<usize> = from_js(items, "items")?;
        Ok(to_js(&self.evaluating(|problem| problem.offers(&items))?)?)
    }
}

impl Problem {
    /// The problem, unless its objective is the caller's function.
    pub(super) fn built_in(&self) -> Result<&crate::Problem, Error> {
        self.instance().map(|_| &self.0)
    }

    pub(super) fn instance(&self) -> Result<&Instance, Error> {
        let cause =
            "its objective is your own function, and this call needs an instance: files and links carry no code";
        self.0.instance().ok_or_else(|| Error::input("problem", cause))
    }

    /// Runs what may evaluate the objective, of either kind.
    pub(super) fn evaluating<T>(&self, action: impl FnOnce(&crate::Problem) -> Result<T, Error>) -> Result<T, JsValue> {
        Ok(match &self.1 {
            Some(function) => function.lend(|| action(&self.0))?,
            None => action(&self.0),
        }?)
    }
}

impl From<crate::Problem> for Problem {
    fn from(problem: crate::Problem) -> Self {
        Self(problem, None)
    }
}

/// Its decimals as numbers, which only JSON text can keep exact.
#[derive(Serialize)]
#[serde(tag = "type", rename = "knapsack")]
struct Knapsack {
    costs: Vec<f64>,
    budget: f64,
}
