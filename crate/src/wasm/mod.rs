//! Bindings only. JavaScript sees what the command line prints, as plain data. A call marked `@internal` is for the
//! page, and no part of the documented API.

mod function;
mod host;
mod incoming;
mod outgoing;
mod problem;
mod search;

// Bindings that the first result does not need stay out of the starter, and with them all that only they reach.
#[cfg(not(starter))]
mod assignments;
#[cfg(not(starter))]
mod display;
#[cfg(not(starter))]
mod experiment;
#[cfg(all(feature = "files", not(starter)))]
mod files;
#[cfg(not(starter))]
mod instance;
#[cfg(not(starter))]
mod planning;
#[cfg(not(starter))]
mod rows;

use wasm_bindgen::prelude::*;
#[cfg(feature = "wasm-threads")]
#[expect(unused_imports, reason = "linking it is what exports initThreadPool")]
pub use wasm_bindgen_rayon::init_thread_pool;

use self::incoming::from_js;
use self::outgoing::to_js;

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

impl From<crate::Error> for JsValue {
    fn from(error: crate::Error) -> Self {
        JsError::from(error).into()
    }
}
