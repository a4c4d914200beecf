//! What the bindings take from the browser or Node. Solvers use neither.

use js_sys::Reflect;
use wasm_bindgen::prelude::*;
use web_sys::Performance;

/// A random seed from the system, from 0 to 2³² − 1. Keep it to draw the same instance again.
#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> Result<u32, JsError> {
    getrandom::u32().map_err(|cause| JsError::new(&format!("the system gives no random numbers: {cause}")))
}

/// Seconds from some fixed moment; always 0 where there is no clock, as in an audio worklet.
pub(super) fn now() -> f64 {
    thread_local! {
        // From the global object, as only a window has `window`.
        static CLOCK: Option<Performance> = Reflect::get(&js_sys::global(), &"performance".into())
            .ok()
            .filter(JsValue::is_object)
            .map(JsCast::unchecked_into);
    }
    CLOCK.with(|clock| clock.as_ref().map_or(0.0, |clock| clock.now() / 1000.0))
}
