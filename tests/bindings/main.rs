//! The exported classes, called from JavaScript as users call them. `wasm-pack test` runs each file's cases in a browser,
//! and scripts/package.test.ts runs them in Node on the packed package.
#![cfg(target_arch = "wasm32")]

// Linking the crate is what puts its bindings into the module under test.
use submax as _;
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

#[wasm_bindgen(module = "/tests/bindings/browser.js")]
extern "C" {
    #[wasm_bindgen(js_name = failuresOf)]
    fn failures_of(cases: &str, support: &str) -> js_sys::Promise;
}

async fn run(cases: &str) {
    let failures = failures_of(cases, include_str!("support.js")).await.unwrap().as_string().unwrap();
    assert!(failures.is_empty(), "{failures}");
}

#[wasm_bindgen_test]
async fn every_class_does_its_job_and_names_its_errors() {
    run(include_str!("classes.js")).await;
}

#[wasm_bindgen_test]
async fn values_cross_in_their_released_shapes() {
    run(include_str!("values.js")).await;
}

#[wasm_bindgen_test]
async fn a_function_from_javascript_is_checked_and_solved() {
    run(include_str!("oracles.js")).await;
}

#[wasm_bindgen_test]
async fn a_worker_has_a_clock_and_fresh_seeds() {
    run(include_str!("workers.js")).await;
}
