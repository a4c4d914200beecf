use wasm_bindgen::prelude::*;

use super::problem::Problem;
use super::{from_js, to_js};

/// A solver at work. Call `advance` until it is done, or stop whenever you like; then `free` it.
#[wasm_bindgen]
pub struct Search(pub(super) crate::Search);

#[wasm_bindgen]
impl Search {
    /// Sets a search up, without starting it. Throws if the solver does not apply.
    #[wasm_bindgen(constructor)]
    pub fn new(
        problem: &Problem,
        #[wasm_bindgen(unchecked_param_type = "Settings")] settings: &JsValue,
    ) -> Result<Search, JsError> {
        Ok(Self(crate::Search::new(&problem.0, from_js(settings, "settings")?)?))
    }

    /// Searches for about `work` nanoseconds, counted in operations and not by a clock.
    #[wasm_bindgen(unchecked_return_type = "Progress")]
    pub fn advance(&mut self, work: f64) -> Result<JsValue, JsError> {
        to_js(&self.0.advance(work as u64))
    }

    /// Where the search stands.
    #[wasm_bindgen(unchecked_return_type = "Progress")]
    pub fn inspect(&self) -> Result<JsValue, JsError> {
        to_js(&self.0.progress())
    }

    /// The result so far, which is `stopped` until the search is done. The caller keeps the time. Throws an internal
    /// error if the result fails its own check.
    #[wasm_bindgen(unchecked_return_type = "Outcome")]
    pub fn result(&self, seconds: Option<f64>) -> Result<JsValue, JsError> {
        to_js(&self.0.checked_outcome(seconds.unwrap_or(0.0))?)
    }

    /// The events recorded since the last call.
    #[wasm_bindgen(js_name = takeTrace, unchecked_return_type = "Trace")]
    pub fn take_trace(&mut self) -> Result<JsValue, JsError> {
        to_js(&self.0.take_trace())
    }
}
