use std::cell::{Cell, RefCell};

use wasm_bindgen::prelude::*;

use super::function::{self, Function};
use super::host::now;
use super::problem::Problem;
use super::{from_js, to_js};
use crate::{Error, Settings};

/// A solver at work. Call `advance` until it is done, or stop whenever you like; then `free` it.
#[wasm_bindgen]
pub struct Search {
    /// Nothing once the caller's function has failed. In a cell, so that a call from that function gets our own error.
    search: RefCell<Option<crate::Search>>,
    function: Option<Function>,
    seconds: Cell<f64>,
}

#[wasm_bindgen]
impl Search {
    /// Sets a search up, without starting it. Throws if the solver does not apply.
    #[wasm_bindgen(constructor)]
    pub fn new(
        problem: &Problem,
        #[wasm_bindgen(unchecked_param_type = "Settings")] settings: &JsValue,
    ) -> Result<Search, JsValue> {
        let (mut settings, started): (Settings, _) = (from_js(settings, "settings")?, now());
        if problem.1.is_some() {
            // A JavaScript object exists on one thread only.
            settings.threads = settings.threads.min(1);
        }
        let search = problem.evaluating(|problem| crate::Search::new(problem, settings))?;
        Ok(Self { function: problem.1.clone(), seconds: Cell::new(now() - started), ..search.into() })
    }

    /// Searches for about `work` nanoseconds, counted in operations and not by a clock.
    #[wasm_bindgen(unchecked_return_type = "Progress")]
    pub fn advance(&self, work: f64) -> Result<JsValue, JsValue> {
        let started = now();
        let progress = self.with(|search| match &self.function {
            Some(function) => function.advance(search, work as u64),
            None => search.advance(work as u64),
        });
        self.seconds.set(self.seconds.get() + now() - started);
        Ok(to_js(&progress?)?)
    }

    /// Where the search stands.
    #[wasm_bindgen(unchecked_return_type = "Progress")]
    pub fn inspect(&self) -> Result<JsValue, JsValue> {
        Ok(to_js(&self.with(|search| search.progress())?)?)
    }

    /// The result so far, which is `stopped` until the search is done. Unless `seconds` is given, it is the time spent
    /// inside the constructor and `advance`. Throws if the result fails its own check.
    #[wasm_bindgen(unchecked_return_type = "Outcome")]
    pub fn result(&self, seconds: Option<f64>) -> Result<JsValue, JsValue> {
        let outcome = self.with(|search| search.checked_outcome(seconds.unwrap_or(self.seconds.get())))?;
        Ok(to_js(&if self.function.is_some() { function::qualified(outcome) } else { outcome }?)?)
    }

    /// The events recorded since the last call.
    #[cfg(not(starter))]
    #[wasm_bindgen(js_name = takeTrace, unchecked_return_type = "Trace")]
    pub fn take_trace(&self) -> Result<JsValue, JsValue> {
        Ok(to_js(&self.with(crate::Search::take_trace)?)?)
    }
}

impl Search {
    fn with<T>(&self, action: impl FnOnce(&mut crate::Search) -> T) -> Result<T, JsValue> {
        let mut slot = self.search.try_borrow_mut().map_err(|_| function::called_back())?;
        let void = || Error::input("search", "it ended when your function failed; start a new one");
        let Some(function) = &self.function else { return Ok(action(slot.as_mut().ok_or_else(void)?)) };
        function.check_idle()?;
        let mut search = slot.take().ok_or_else(void)?;
        let result = function.lend(|| action(&mut search))?;
        *slot = Some(search);
        Ok(result)
    }
}

impl From<crate::Search> for Search {
    fn from(search: crate::Search) -> Self {
        Self { search: RefCell::new(Some(search)), function: None, seconds: Cell::new(0.0) }
    }
}
