//! Making, changing and writing problems, and evaluating sets of their items.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::function::Function;
use super::problem::Problem;
use super::{from_js, to_js};
use crate::Constraint;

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
        Ok(Self::on(function, problem))
    }

    /// The instance file.
    #[wasm_bindgen(js_name = toJson)]
    pub fn to_json(&self) -> Result<String, JsError> {
        Ok(self.instance()?.to_json())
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

/// Its decimals as numbers, which only JSON text can keep exact.
#[derive(Serialize)]
#[serde(tag = "type", rename = "knapsack")]
struct Knapsack {
    costs: Vec<f64>,
    budget: f64,
}
