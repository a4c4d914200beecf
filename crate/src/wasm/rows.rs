//! What the page asks about rows of features.

use js_sys::Float64Array;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::problem::Problem;
use super::{from_js, to_js};

/// The rows in the plane of their first two principal components.
#[derive(Serialize, tsify::Tsify)]
struct Projection {
    /// Each row's x and y in turn.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Float64Array")]
    coordinates: Float64Array,
    /// The share of the variance that the plane shows.
    explained: f64,
}

#[wasm_bindgen]
impl Problem {
    /// The rows in a plane.
    /// @internal
    #[wasm_bindgen(unchecked_return_type = "Projection")]
    pub fn projection(&self) -> Result<JsValue, JsError> {
        let plane = self.built_in()?.rows_of_features()?.projection();
        to_js(&Projection { coordinates: plane.coordinates[..].into(), explained: plane.explained })
    }

    /// For each row, the nearest of these rows and the existing ones. It is empty if there are none.
    /// @internal
    pub fn representatives(&self, items: &[usize]) -> Result<Vec<u32>, JsError> {
        Ok(self.built_in()?.representatives(items)?.iter().map(|nearest| nearest.item as u32).collect())
    }

    /// A result's ranking, with the figures down to each row.
    /// @internal
    #[wasm_bindgen(js_name = rankedRows, unchecked_return_type = "RankedRow[]")]
    pub fn ranked_rows(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Outcome")] outcome: &JsValue,
    ) -> Result<JsValue, JsError> {
        to_js(&self.built_in()?.ranked_rows(&from_js(outcome, "outcome")?)?)
    }

    /// A result's rows with their own columns.
    /// @internal
    #[cfg(feature = "files")]
    #[wasm_bindgen(js_name = chosenRowsCsv)]
    pub fn chosen_rows_csv(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Outcome")] outcome: &JsValue,
    ) -> Result<String, JsError> {
        Ok(crate::export::chosen_rows_csv(self.built_in()?, &from_js(outcome, "outcome")?)?)
    }

    /// Every row with its representative among these.
    /// @internal
    #[cfg(feature = "files")]
    #[wasm_bindgen(js_name = representativesCsv)]
    pub fn representatives_csv(&self, items: &[usize]) -> Result<String, JsError> {
        Ok(crate::export::representatives_csv(self.built_in()?, items)?)
    }
}
