use wasm_bindgen::prelude::*;

use super::{from_js, to_js};
use crate::{Error, Instance, Settings};

/// A validated instance. Bad input throws an `Error` that names the field and the cause.
#[wasm_bindgen]
pub struct Problem(pub(super) crate::Problem);

#[wasm_bindgen]
impl Problem {
    /// Reads an instance file.
    pub fn parse(json: &str) -> Result<Problem, JsError> {
        Ok(Self(crate::Problem::from_json(json)?))
    }

    /// Draws an instance.
    pub fn generate(#[wasm_bindgen(unchecked_param_type = "Recipe")] recipe: &JsValue) -> Result<Problem, JsError> {
        Ok(Self(crate::Problem::new(crate::generate(&from_js(recipe, "recipe")?)?)?))
    }

    /// The instance file.
    #[wasm_bindgen(js_name = toJson)]
    pub fn to_json(&self) -> String {
        self.instance().to_json()
    }

    /// The instance in a few figures.
    #[wasm_bindgen(unchecked_return_type = "Summary")]
    pub fn summary(&self) -> Result<JsValue, JsError> {
        to_js(&self.instance().summary())
    }

    /// Each item's label, or else its index.
    #[wasm_bindgen(unchecked_return_type = "string[]")]
    pub fn labels(&self) -> Result<JsValue, JsError> {
        to_js(&(0..self.0.item_count()).map(|item| self.instance().label(item)).collect::<Vec<_>>())
    }

    /// The constraints, as in the file.
    #[wasm_bindgen(unchecked_return_type = "Constraint[]")]
    pub fn constraints(&self) -> Result<JsValue, JsError> {
        to_js(&self.instance().constraints)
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

    /// A new problem with the same objective. This one stays as it is.
    pub fn edit(&self, #[wasm_bindgen(unchecked_param_type = "Edit")] edit: &JsValue) -> Result<Problem, JsError> {
        Ok(Self(self.0.edit(from_js(edit, "edit")?)?))
    }

    /// Evaluates distinct items, adding them in the order given.
    #[wasm_bindgen(unchecked_return_type = "Selection")]
    pub fn describe(
        &self,
        #[wasm_bindgen(unchecked_param_type = "readonly number[]")] items: &JsValue,
    ) -> Result<JsValue, JsError> {
        to_js(&self.0.describe(&from_js::<Vec<usize>>(items, "items")?)?)
    }

    /// What each other item would add to these.
    #[wasm_bindgen(unchecked_return_type = "Offer[]")]
    pub fn offers(
        &self,
        #[wasm_bindgen(unchecked_param_type = "readonly number[]")] items: &JsValue,
    ) -> Result<JsValue, JsError> {
        to_js(&self.0.offers(&from_js::<Vec<usize>>(items, "items")?)?)
    }
}

impl Problem {
    pub(super) fn instance(&self) -> &Instance {
        self.0.instance().expect("JavaScript makes problems from instances only")
    }
}
