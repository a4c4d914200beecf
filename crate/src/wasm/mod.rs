//! Bindings only. Values cross as JSON, so JavaScript sees exactly what the command line prints.

mod display;
mod experiment;
#[cfg(feature = "files")]
mod files;
mod planning;
mod problem;
mod search;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
#[cfg(feature = "wasm-threads")]
#[expect(unused_imports, reason = "linking it is what exports initThreadPool")]
pub use wasm_bindgen_rayon::init_thread_pool;

#[wasm_bindgen(start)]
fn report_panics() {
    console_error_panic_hook::set_once();
}

/// Every solver, the default first.
#[wasm_bindgen(unchecked_return_type = "SolverInfo[]")]
pub fn solvers() -> Result<JsValue, JsError> {
    to_js(&crate::solvers())
}

/// Every family of generated instances.
#[wasm_bindgen(unchecked_return_type = "FamilyInfo[]")]
pub fn families() -> Result<JsValue, JsError> {
    to_js(&crate::families())
}

fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    js_sys::JSON::parse(&serde_json::to_string(value)?).map_err(|_| JsError::new("the value is too large to pass"))
}

/// `name` is what an error calls the argument.
fn from_js<T: DeserializeOwned>(value: &JsValue, name: &str) -> Result<T, JsError> {
    Ok(crate::model::parse(&json_of(value, name)?, name)?)
}

fn json_of(value: &JsValue, name: &str) -> Result<String, JsError> {
    let text = js_sys::JSON::stringify(value).ok().and_then(|text| text.as_string());
    text.ok_or_else(|| JsError::new(&format!("{name}: expected plain data")))
}
