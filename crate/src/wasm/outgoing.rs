//! Rust values as plain JavaScript data: what `JSON.parse` would make of the command line's output.

use serde::ser::{self, Serialize, Serializer};
use wasm_bindgen::prelude::*;

pub(super) fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    Ok(JsonNumbers(value).serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

/// Wraps a value or a serializer, so that at any depth a number that is not finite becomes `null`, and a huge whole one
/// the nearest double. serde-wasm-bindgen would pass the first as it is, and refuse the second.
struct JsonNumbers<T>(T);

impl<T: Serialize + ?Sized> Serialize for JsonNumbers<&T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(JsonNumbers(serializer))
    }
}

type Name = &'static str;

macro_rules! numbers {
    ($($method:ident($type:ty))*) => {$(
        fn $method(self, number: $type) -> Result<S::Ok, S::Error> {
            self.serialize_f64(number as f64)
        }
    )*};
}

macro_rules! unchanged {
    ($($method:ident($($name:ident: $type:ty),*))*) => {$(
        fn $method(self, $($name: $type),*) -> Result<S::Ok, S::Error> {
            self.0.$method($($name),*)
        }
    )*};
}

macro_rules! wrappers {
    ($($method:ident($($name:ident: $type:ty),*))*) => {$(
        fn $method<T: Serialize + ?Sized>(self, $($name: $type,)* value: &T) -> Result<S::Ok, S::Error> {
            self.0.$method($($name,)* &JsonNumbers(value))
        }
    )*};
}

macro_rules! containers {
    ($($method:ident($($name:ident: $type:ty),*) -> $container:ident)*) => {$(
        type $container = JsonNumbers<S::$container>;

        fn $method(self, $($name: $type),*) -> Result<Self::$container, S::Error> {
            self.0.$method($($name),*).map(JsonNumbers)
        }
    )*};
}

impl<S: Serializer> Serializer for JsonNumbers<S> {
    type Ok = S::Ok;
    type Error = S::Error;

    fn serialize_f64(self, number: f64) -> Result<S::Ok, S::Error> {
        if number.is_finite() { self.0.serialize_f64(number) } else { self.0.serialize_none() }
    }

    numbers! {
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64) serialize_f32(f32)
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64)
    }
    unchanged! {
        serialize_bool(value: bool) serialize_char(value: char) serialize_str(value: &str) serialize_bytes(value: &[u8])
        serialize_none() serialize_unit() serialize_unit_struct(name: Name)
        serialize_unit_variant(name: Name, index: u32, variant: Name)
    }
    wrappers! {
        serialize_some() serialize_newtype_struct(name: Name)
        serialize_newtype_variant(name: Name, index: u32, variant: Name)
    }
    containers! {
        serialize_seq(length: Option<usize>) -> SerializeSeq
        serialize_tuple(length: usize) -> SerializeTuple
        serialize_tuple_struct(name: Name, length: usize) -> SerializeTupleStruct
        serialize_tuple_variant(name: Name, index: u32, variant: Name, length: usize) -> SerializeTupleVariant
        serialize_map(length: Option<usize>) -> SerializeMap
        serialize_struct(name: Name, length: usize) -> SerializeStruct
        serialize_struct_variant(name: Name, index: u32, variant: Name, length: usize) -> SerializeStructVariant
    }
}

macro_rules! members {
    ($($container:ident: $($method:ident($($key:ident)?)),*;)*) => {$(
        impl<S: ser::$container> ser::$container for JsonNumbers<S> {
            type Ok = S::Ok;
            type Error = S::Error;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $($key: Name,)? value: &T) -> Result<(), S::Error> {
                self.0.$method($($key,)? &JsonNumbers(value))
            })*

            fn end(self) -> Result<S::Ok, S::Error> {
                self.0.end()
            }
        }
    )*};
}

members! {
    SerializeSeq: serialize_element();
    SerializeTuple: serialize_element();
    SerializeTupleStruct: serialize_field();
    SerializeTupleVariant: serialize_field();
    SerializeMap: serialize_key(), serialize_value();
    SerializeStruct: serialize_field(key);
    SerializeStructVariant: serialize_field(key);
}
