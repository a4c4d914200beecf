//! Arguments from JavaScript, read by the rules of an instance file.
//!
//! serde-wasm-bindgen alone would pass over an unknown field, take `undefined` for `null` and hide a cost's digits. So
//! objects are walked here, into the tree that the readers of files understand.

use js_sys::{Array, ArrayBuffer, Float64Array, Function, Object, Reflect};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};
use wasm_bindgen::prelude::*;

use crate::model::{Error, from_value};

/// Only an object that holds itself is this deep.
const MOST_NESTED: usize = 64;

/// `name` is what an error calls the argument.
pub(super) fn from_js<T: DeserializeOwned>(value: &JsValue, name: &str) -> Result<T, Error> {
    let tree = tree(value, MOST_NESTED).ok().flatten();
    from_value(tree.ok_or_else(|| Error::input(name, "expected plain data"))?, name)
}

/// Nothing for what `JSON.stringify` leaves out.
fn tree(value: &JsValue, depth: usize) -> Result<Option<Value>, JsValue> {
    if let Some(number) = value.as_f64() {
        return Ok(Some(number_of(number)));
    }
    if value.is_undefined() || value.is_function() || value.is_symbol() {
        return Ok(None);
    }
    if !value.is_object() {
        return Ok(Some(serde_wasm_bindgen::from_value(value.clone())?));
    }
    let depth = depth.checked_sub(1).ok_or(JsValue::NULL)?;
    if let Some(list) = value.dyn_ref::<Array>() {
        let entries = list.iter().map(|entry| tree(&entry, depth).map(Option::unwrap_or_default));
        return entries.collect::<Result<Value, _>>().map(Some);
    }
    if ArrayBuffer::is_view(value) {
        let doubles = Reflect::construct(&Float64Array::new_with_length(0).constructor(), &Array::of1(value))?;
        return Ok(Some(doubles.unchecked_into::<Float64Array>().to_vec().into_iter().map(number_of).collect()));
    }
    if let Some(to_json) = Reflect::get(value, &"toJSON".into())?.dyn_ref::<Function>() {
        return tree(&to_json.call0(value)?, depth);
    }
    let mut fields = Map::new();
    for key in Object::keys(value.unchecked_ref::<Object>()) {
        fields.extend(key.as_string().zip(tree(&Reflect::get(value, &key)?, depth)?));
    }
    Ok(Some(fields.into()))
}

/// As JavaScript prints it: whole if it can be, and `null` unless it is finite.
fn number_of(number: f64) -> Value {
    const EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
    match number.fract() == 0.0 {
        true if number.abs() < EXACT => (number as i64).into(),
        // A seed this large stands for its printed digits, not for its bits.
        true => number.to_string().parse::<u64>().map_or_else(|_| number.into(), Value::from),
        false => number.into(),
    }
}
