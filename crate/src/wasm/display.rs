//! What the page's pictures and editor ask of a problem.

use wasm_bindgen::prelude::*;

use super::problem::Problem;
use super::{from_js, to_js};
use crate::Edit;

#[wasm_bindgen]
impl Problem {
    /// How these distinct items serve the targets, as a matrix small enough to draw.
    /// @internal
    #[wasm_bindgen(unchecked_return_type = "Matrix")]
    pub fn matrix(
        &self,
        items: &[usize],
        #[wasm_bindgen(unchecked_param_type = "MatrixShape")] shape: &JsValue,
    ) -> Result<JsValue, JsError> {
        to_js(&self.built_in()?.matrix(items, &from_js(shape, "shape")?)?)
    }

    /// A regression's observed and fitted response on these features, for at most `most` observations.
    /// @internal
    #[wasm_bindgen(unchecked_return_type = "[observed: number, fitted: number][]")]
    pub fn fit(&self, items: &[usize], most: usize) -> Result<JsValue, JsError> {
        to_js(&self.instance()?.fit(items, most)?)
    }

    /// The edges of a network, unless there are more than `most`.
    /// @internal
    #[wasm_bindgen(unchecked_return_type = "[from: number, to: number][] | null")]
    pub fn links(&self, most: usize) -> Result<JsValue, JsError> {
        to_js(&self.instance()?.links(most.min(usize::MAX - 1)))
    }

    /// In a network, these distinct items and their neighbours, up to `most` nodes in all.
    /// @internal
    #[wasm_bindgen(unchecked_return_type = "Surroundings | null")]
    pub fn surroundings(&self, items: &[usize], most: usize) -> Result<JsValue, JsError> {
        to_js(&self.instance()?.surroundings(items, most)?)
    }

    /// The Lagrangian bound with one level for each target.
    /// @internal
    #[wasm_bindgen(js_name = levelBound, unchecked_return_type = "LevelBound")]
    pub fn level_bound(&self, levels: &[f64]) -> Result<JsValue, JsError> {
        to_js(&self.built_in()?.level_bound(levels)?)
    }

    /// The constraints, with costs and budgets as the exact decimals that were written.
    /// @internal
    #[wasm_bindgen(js_name = writtenConstraints, unchecked_return_type = "WrittenConstraint[]")]
    pub fn written_constraints(&self) -> Result<JsValue, JsError> {
        to_js(&self.instance()?.written_constraints())
    }

    /// Matches lines of a name and a cost to the items. It changes nothing.
    /// @internal
    #[wasm_bindgen(js_name = namedCosts, unchecked_return_type = "NamedCosts")]
    pub fn named_costs(&self, text: &str) -> Result<JsValue, JsError> {
        to_js(&self.instance()?.named_costs(text)?)
    }

    /// As `edit`, with all constraints replaced by these.
    /// @internal
    pub fn rewrite(
        &self,
        #[wasm_bindgen(unchecked_param_type = "WrittenConstraint[]")] constraints: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Edit")] edit: &JsValue,
    ) -> Result<Problem, JsError> {
        let constraints = Some(self.instance()?.read_constraints(from_js(constraints, "constraints")?)?);
        Ok(self.built_in()?.edit(Edit { constraints, ..from_js(edit, "edit")? })?.into())
    }
}
