use std::collections::BTreeMap;

use wasm_bindgen::prelude::*;

use super::problem::Problem;
use super::{from_js, to_js};
use crate::import::{self, Options};
use crate::{Error, export, limits};

#[wasm_bindgen(typescript_custom_section)]
const OPTIONS_TYPE: &str = r#"
/** The keys are the command line's flags. An empty or absent value leaves the choice to the importer. */
export type ImportOptions = Record<string, string | number | undefined>;
"#;

/// Reads users' files. Add them, preview and correct until the preview has no fault, then take the problem.
#[wasm_bindgen]
#[derive(Default)]
pub struct Importer {
    files: import::Importer,
    last: Option<Result<crate::Problem, Error>>,
}

#[wasm_bindgen]
impl Importer {
    /// An importer with no files.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Importer {
        Self::default()
    }

    /// Throws if a file of this size would be refused, so that it need not be read first.
    /// @internal
    #[wasm_bindgen(js_name = checkSize)]
    pub fn check_size(name: &str, bytes: f64) -> Result<(), JsError> {
        Ok(limits::check_bytes(name, bytes as u64)?)
    }

    /// Adds a file. The order does not matter.
    pub fn add(&mut self, name: &str, bytes: Vec<u8>) {
        self.files.add(name, bytes);
    }

    /// Reads the files. A missing budget, limit or radius gets a suggested value.
    #[wasm_bindgen(unchecked_return_type = "Preview")]
    pub fn preview(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "ImportOptions")] options: &JsValue,
        #[wasm_bindgen(js_name = onProgress, unchecked_optional_param_type = "(fraction: number) => void")]
        on_progress: Option<js_sys::Function>,
    ) -> Result<JsValue, JsError> {
        self.last = None;
        let mut settings = Options::default();
        for (key, value) in from_js::<BTreeMap<String, serde_json::Value>>(options, "options")? {
            if !value.is_null() {
                settings.set(&key, &value.as_str().map_or_else(|| value.to_string(), String::from))?;
            }
        }
        let mut report =
            |share: f64| _ = on_progress.as_ref().map(|listener| listener.call1(&JsValue::NULL, &share.into()));
        let (preview, problem) = self.files.read(settings.suggest(), &mut report);
        self.last = Some(problem);
        to_js(&preview)
    }

    /// The last preview's problem, once. Throws that preview's fault if it had one.
    pub fn take(&mut self) -> Result<Problem, JsError> {
        Ok(self.last.take().ok_or_else(|| JsError::new("there is no problem to take: preview first"))??.into())
    }
}

/// A small file of each kind.
#[wasm_bindgen(unchecked_return_type = "Template[]")]
pub fn templates() -> Result<JsValue, JsError> {
    to_js(&import::templates())
}

#[wasm_bindgen]
impl Problem {
    /// An LP file with the same optimum. Throws unless the objective is coverage or facility.
    #[wasm_bindgen(js_name = toLp)]
    pub fn to_lp(&self) -> Result<String, JsError> {
        Ok(export::lp_file(self.built_in()?)?)
    }

    /// A result as CSV with labels, safe to open in a spreadsheet.
    #[wasm_bindgen(js_name = resultCsv)]
    pub fn result_csv(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Outcome")] outcome: &JsValue,
    ) -> Result<String, JsError> {
        Ok(export::result_csv(self.built_in()?, &from_js(outcome, "outcome")?)?)
    }
}
