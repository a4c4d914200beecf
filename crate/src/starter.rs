//! The page's first download is this crate built with `--cfg starter`. It need only solve and draw the opening example,
//! a plain coverage, and the page turns to the whole engine for all else. In any other build this module does nothing.
//!
//! The starter has few bindings, and where the code chooses among objectives or questions it refuses all others. The
//! compiler then drops whatever only they reach, so a new objective or question adds next to nothing to it.
//! In an `async fn`, what is refused must be boxed as a `Pausable`, or its code stays.

use crate::model::Objective;

/// Throws the `TypeError` on which the page changes engines.
#[inline(always)]
pub(crate) fn leave_out_if(is_left_out: bool) {
    if cfg!(starter) && is_left_out {
        #[cfg(starter)]
        wasm_bindgen::throw_val(js_sys::TypeError::new("the starter engine cannot do this").into());
    }
}

/// To go before a `match` on the objective.
#[inline(always)]
pub(crate) fn only_coverage(objective: &Objective) {
    leave_out_if(!matches!(objective, Objective::Coverage { .. }));
}
