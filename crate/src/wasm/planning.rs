use wasm_bindgen::prelude::*;

use super::problem::Problem;
use super::{from_js, to_js};

#[wasm_bindgen]
impl Problem {
    /// The figures of a plan of your own. Existing sites count whether or not it lists them.
    #[wasm_bindgen(unchecked_return_type = "Evaluation")]
    pub fn evaluate(
        &self,
        #[wasm_bindgen(unchecked_param_type = "readonly number[]")] items: &JsValue,
    ) -> Result<JsValue, JsValue> {
        let items: Vec<usize> = from_js(items, "items")?;
        Ok(to_js(&self.evaluating(|problem| problem.evaluate(&items))?)?)
    }

    /// The items that a text lists by their labels, one a line.
    #[cfg(feature = "files")]
    #[wasm_bindgen(js_name = readPlan, unchecked_return_type = "number[]")]
    pub fn read_plan(&self, text: &str) -> Result<JsValue, JsError> {
        to_js(&crate::import::read_plan(self.instance()?, "plan", text.as_bytes())?)
    }
}
