//! A set function written in JavaScript, as an [`Oracle`](crate::Oracle).

mod callbacks;
mod loan;
mod oracle;

use std::cell::Cell;
use std::rc::Rc;

use wasm_bindgen::prelude::*;

use self::callbacks::Callbacks;
use self::loan::{Loan, refusal};
use self::oracle::LentOracle;
use crate::spot_check::spot_check;
use crate::starter;
use crate::{Constraint, Error, Outcome, Problem, Progress, Search};

#[wasm_bindgen(typescript_custom_section)]
const ORACLE_TYPE: &str = r#"
/** A set function of your own. Items are 0 to `itemCount` − 1, and a set lists them in the order added. */
export interface Oracle {
    itemCount: number;
    /** Both kinds are submodular. The default is "monotone": no item lowers the value. */
    shape?: "monotone" | "non-monotone";
    /** Roughly how many nanoseconds one gain takes, which sizes the slices of a search. The default is 2,000. */
    workPerGain?: number;
    /** 0 for the empty set, and never less. */
    value(set: number[]): number;
    /** What an item outside the set would add to it. */
    gain?(item: number, set: readonly number[]): number;
    /** With `undo`, keeps your own state at the set that `gain` is asked about. It is empty between the engine's calls. */
    add?(item: number): void;
    /** Takes back the item added last. */
    undo?(item: number): void;
}
"#;

/// How much a search may do after a failure, before that is noticed.
const SLICE: u64 = 1_000_000;

#[derive(Clone)]
pub(super) struct Function {
    loan: Rc<Loan>,
    /// Whether it has passed the spot check since it last failed, which may have left its state half changed.
    is_checked: Rc<Cell<bool>>,
}

impl Function {
    /// The function and its problem, unless it fails the spot check.
    pub fn pose(object: &JsValue, constraints: &[Constraint]) -> Result<(Self, Problem), JsValue> {
        let callbacks = Callbacks::read(object)?;
        let problem = Problem::with_oracle(LentOracle::new(callbacks.claims), constraints)?;
        let function = Self { loan: Rc::new(Loan::new(callbacks)), is_checked: Rc::default() };
        function.lend(|| ())?;
        Ok((function, problem))
    }

    pub fn check_idle(&self) -> Result<(), Error> {
        if self.loan.is_open() { Err(called_back()) } else { Ok(()) }
    }

    /// Runs what may use the function's oracles. If the function fails meanwhile, what comes of it is dropped.
    pub fn lend<T>(&self, action: impl FnOnce() -> T) -> Result<T, JsValue> {
        starter::leave_out_if(true);
        self.check_idle()?;
        if !self.is_checked.replace(false) {
            let mut oracle = LentOracle::new(self.loan.callbacks.claims);
            self.loan.during(|| spot_check(&mut oracle))?.map_err(|refuted| refusal(&refuted))?;
        }
        self.loan.during(action).inspect(|_| self.is_checked.set(true))
    }

    /// As [`Search::advance`], but it returns soon after a failure.
    pub fn advance(&self, search: &mut Search, mut work: u64) -> Progress {
        loop {
            let progress = search.advance(work.min(SLICE));
            work = work.saturating_sub(SLICE);
            if work == 0 || progress.done || self.loan.has_failed() {
                return progress;
            }
        }
    }
}

pub(super) fn called_back() -> Error {
    Error::input("oracle", "a function cannot use its own problem or searches while the engine is calling it")
}

/// A result on such a function rests on the caller's word, and a failed check means that the word was false.
pub(super) fn qualified(outcome: Result<Outcome, Error>) -> Result<Outcome, Error> {
    let mut outcome = outcome.map_err(|error| match error {
        Error::Internal { cause } => {
            Error::input("oracle", format!("{cause}, so the function is not of its shape, or `gain` is wrong"))
        }
        other => other,
    })?;
    outcome.notes.push("Bounds hold if the function has the shape claimed, which was only spot-checked.".into());
    Ok(outcome)
}
