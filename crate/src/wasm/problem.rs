//! A problem, with the calls that the starter has too.

use wasm_bindgen::prelude::*;

use super::function::Function;
use super::{from_js, to_js};
use crate::{Error, Instance, Settings};

/// A validated instance. Bad input throws an `Error` that names the field and the cause.
#[wasm_bindgen]
pub struct Problem(crate::Problem, pub(super) Option<Function>);

#[wasm_bindgen]
impl Problem {
    /// Reads an instance file in any encoding.
    pub fn read(bytes: &[u8]) -> Result<Problem, JsError> {
        #[cfg(feature = "files")]
        let instance = crate::import::read_instance(bytes)?;
        #[cfg(not(feature = "files"))]
        let instance = Instance::from_json(std::str::from_utf8(bytes)?)?;
        Ok(crate::Problem::new(instance)?.into())
    }

    /// What it takes to draw the problem, if the instance has that.
    /// @internal
    #[wasm_bindgen(unchecked_return_type = "Picture | undefined")]
    pub fn picture(&self) -> Result<JsValue, JsError> {
        self.instance()?.picture.as_ref().map_or(Ok(JsValue::UNDEFINED), to_js)
    }

    /// Each target's label, or else its index.
    #[wasm_bindgen(js_name = targetLabels, unchecked_return_type = "string[]")]
    pub fn target_labels(&self) -> Result<JsValue, JsError> {
        let instance = self.instance()?;
        to_js(&(0..instance.objective.target_count()).map(|target| instance.target_label(target)).collect::<Vec<_>>())
    }

    /// What every `stride`th target gets from these distinct items, and from which.
    /// @internal
    #[wasm_bindgen(unchecked_return_type = "Served")]
    pub fn served(&self, items: &[usize], stride: usize) -> Result<JsValue, JsError> {
        to_js(&self.built_in()?.served(items)?.thinned(stride))
    }

    /// The instance in a few figures.
    #[wasm_bindgen(unchecked_return_type = "Summary")]
    pub fn summary(&self) -> Result<JsValue, JsError> {
        to_js(&self.instance()?.summary())
    }

    /// Each item's label, or else its index.
    #[wasm_bindgen(unchecked_return_type = "string[]")]
    pub fn labels(&self) -> Result<JsValue, JsError> {
        let label = |item: usize| self.0.instance().map_or_else(|| item.to_string(), |instance| instance.label(item));
        to_js(&(0..self.0.item_count()).map(label).collect::<Vec<_>>())
    }

    /// Why the solver does not apply, if it does not.
    pub fn refusal(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Settings")] settings: &JsValue,
    ) -> Result<Option<String>, JsError> {
        match from_js::<Settings>(settings, "settings")?.check(&self.0) {
            Ok(_) => Ok(None),
            Err(Error::NotApplicable { reason, .. }) => Ok(Some(reason)),
            Err(error) => Err(error.into()),
        }
    }
}

impl Problem {
    pub(super) fn on(function: Function, problem: crate::Problem) -> Self {
        Self(problem, Some(function))
    }

    /// The problem, unless its objective is the caller's function.
    pub(super) fn built_in(&self) -> Result<&crate::Problem, Error> {
        self.instance().map(|_| &self.0)
    }

    pub(super) fn instance(&self) -> Result<&Instance, Error> {
        let cause =
            "its objective is your own function, and this call needs an instance: files and links carry no code";
        self.0.instance().ok_or_else(|| Error::input("problem", cause))
    }

    /// Runs what may evaluate the objective, of either kind.
    pub(super) fn evaluating<T>(&self, action: impl FnOnce(&crate::Problem) -> Result<T, Error>) -> Result<T, JsValue> {
        Ok(match &self.1 {
            Some(function) => function.lend(|| action(&self.0))?,
            None => action(&self.0),
        }?)
    }
}

impl From<crate::Problem> for Problem {
    fn from(problem: crate::Problem) -> Self {
        Self(problem, None)
    }
}
