//! Code pages and normalization. In WebAssembly the browser's own tables do the work, to the same standards, which
//! keeps several hundred kilobytes out of the download.

pub(super) use platform::{composed, decode};

#[cfg(not(target_arch = "wasm32"))]
mod platform {
    use unicode_normalization::UnicodeNormalization;

    /// `None` unless the label names an encoding and the bytes are valid in it.
    pub fn decode(label: &str, bytes: &[u8]) -> Option<String> {
        let encoding = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())?;
        encoding.decode_without_bom_handling_and_without_replacement(bytes).map(String::from)
    }

    /// Normalization form C.
    pub fn composed(text: &str) -> String {
        text.nfc().collect()
    }
}

#[cfg(target_arch = "wasm32")]
mod platform {
    use js_sys::{JSON, JsString, Uint8Array};
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    extern "C" {
        type TextDecoder;
        #[wasm_bindgen(constructor, catch)]
        fn new(label: &str, options: &JsValue) -> Result<TextDecoder, JsValue>;
        #[wasm_bindgen(method, catch)]
        fn decode(this: &TextDecoder, bytes: &Uint8Array) -> Result<String, JsValue>;
    }

    pub fn decode(label: &str, bytes: &[u8]) -> Option<String> {
        let decoder = TextDecoder::new(label, &JSON::parse(r#"{"fatal":true}"#).ok()?).ok()?;
        // A copy, as a decoder takes no view of shared memory.
        decoder.decode(&Uint8Array::from(bytes)).ok()
    }

    pub fn composed(text: &str) -> String {
        JsString::from(text).normalize("NFC").into()
    }
}
