//! An oracle must be `Send`, and cannot fail. So it holds nothing of JavaScript's: a binding lends it the callbacks for
//! the length of one call. What goes wrong is kept, the oracle gets 0 from then on, and the binding throws it.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use js_sys::Reflect;
use wasm_bindgen::prelude::*;

use super::callbacks::Callbacks;
use crate::Error;
use crate::spot_check::Counterexample;
use crate::wasm::to_js;

thread_local! {
    static OPEN: RefCell<Option<Rc<Loan>>> = const { RefCell::new(None) };
}

pub(super) struct Loan {
    pub callbacks: Callbacks,
    is_open: Cell<bool>,
    /// The first thing that went wrong.
    fault: RefCell<Option<JsValue>>,
}

impl Loan {
    pub fn new(callbacks: Callbacks) -> Self {
        Self { callbacks, is_open: Cell::new(false), fault: RefCell::new(None) }
    }

    /// Afterwards the caller's object is back at the empty set.
    pub fn during<T>(self: &Rc<Self>, action: impl FnOnce() -> T) -> Result<T, JsValue> {
        self.is_open.set(true);
        // One function may solve a problem on another.
        let outer = OPEN.replace(Some(self.clone()));
        let result = action();
        OPEN.set(outer);
        let emptied = self.callbacks.move_to(&[]);
        self.is_open.set(false);
        self.fault.take().map_or(emptied.map(|()| result), Err)
    }

    pub fn is_open(&self) -> bool {
        self.is_open.get()
    }

    pub fn has_failed(&self) -> bool {
        self.fault.borrow().is_some()
    }
}

/// Asks the callbacks that are lent. After a failure the answer is 0.
pub(super) fn ask(question: impl FnOnce(&Callbacks) -> Result<f64, JsValue>) -> f64 {
    let loan = OPEN.with_borrow(Clone::clone).expect("a binding lends the callbacks, on its own thread");
    if loan.has_failed() {
        return 0.0;
    }
    question(&loan.callbacks).unwrap_or_else(|fault| {
        loan.fault.borrow_mut().get_or_insert(fault);
        0.0
    })
}

/// An `Error` that has the sets in full as its `counterexample`.
pub(super) fn refusal(refuted: &Counterexample) -> JsValue {
    let error = JsValue::from(Error::input("oracle", refuted.to_string()));
    _ = to_js(refuted).map(|details| Reflect::set(&error, &"counterexample".into(), &details));
    error
}
