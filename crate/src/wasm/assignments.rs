//! Who a plan serves, and its exports. Each call takes the new items; the existing ones count by themselves.

use wasm_bindgen::prelude::*;

use super::problem::Problem;
use super::{from_js, to_js};
use crate::display::window::RowWindow;
#[cfg(feature = "files")]
use crate::export;

#[wasm_bindgen]
impl Problem {
    /// How these distinct items and the existing ones serve the targets. Without a window, it lists every row.
    #[wasm_bindgen(unchecked_return_type = "Assignments")]
    pub fn assignments(
        &self,
        #[wasm_bindgen(unchecked_param_type = "readonly number[]")] items: &JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "RowWindow")] window: Option<js_sys::Object>,
    ) -> Result<JsValue, JsError> {
        let window = window.map_or_else(|| Ok(RowWindow::default()), |window| from_js(&window, "window"))?;
        let items: Vec<usize> = from_js(items, "items")?;
        to_js(&self.built_in()?.assignments_with(&items, |rows, instance| window.apply(rows, instance))?)
    }
}

#[cfg(feature = "files")]
#[wasm_bindgen]
impl Problem {
    /// The open sites as CSV, with the input's own columns.
    #[wasm_bindgen(js_name = sitesCsv)]
    pub fn sites_csv(
        &self,
        #[wasm_bindgen(unchecked_param_type = "readonly number[]")] items: &JsValue,
    ) -> Result<String, JsError> {
        Ok(export::sites_csv(self.built_in()?, &from_js::<Vec<usize>>(items, "items")?)?)
    }

    /// The assignments as CSV, with the input's own columns.
    #[wasm_bindgen(js_name = assignmentsCsv)]
    pub fn assignments_csv(
        &self,
        #[wasm_bindgen(unchecked_param_type = "readonly number[]")] items: &JsValue,
    ) -> Result<String, JsError> {
        Ok(export::assignments_csv(self.built_in()?, &from_js::<Vec<usize>>(items, "items")?)?)
    }

    /// The open sites and the demand as GeoJSON. Throws if the problem has no map.
    #[wasm_bindgen(js_name = geojson)]
    pub fn geojson(
        &self,
        #[wasm_bindgen(unchecked_param_type = "readonly number[]")] items: &JsValue,
    ) -> Result<String, JsError> {
        Ok(export::geojson(self.built_in()?, &from_js::<Vec<usize>>(items, "items")?)?)
    }
}
