//! Writing serde types as JavaScript values.

use std::fmt;

use serde::ser::{self, Serialize};
use wasm_bindgen::prelude::*;

use super::object::Object;

type Result<T = JsValue> = std::result::Result<T, fmt::Error>;

/// The value has the shape that its JSON would have, so `None` is null.
pub fn write(value: &(impl Serialize + ?Sized)) -> JsValue {
    value.serialize(Writer).ok().expect_throw("a message cannot be written")
}

struct Writer;

/// Defines methods that each return an expression of their arguments.
macro_rules! methods {
    ($output:ty: $($method:ident($($argument:tt: $type:ty),*) => $value:expr;)*) => {$(
        fn $method(self, $($argument: $type),*) -> Result<$output> {
            Ok($value)
        }
    )*};
}

macro_rules! numbers {
    ($($method:ident($type:ty))*) => {
        // Adding zero turns -0 into 0.
        methods!(JsValue: $($method(number: $type) => (number as f64 + 0.0).into();)*);
    };
}

impl ser::Serializer for Writer {
    type Ok = JsValue;
    type Error = fmt::Error;
    type SerializeSeq = Elements;
    type SerializeTuple = Elements;
    type SerializeTupleStruct = Elements;
    type SerializeTupleVariant = Elements;
    type SerializeMap = Fields;
    type SerializeStruct = Fields;
    type SerializeStructVariant = Fields;

    numbers!(serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64));
    numbers!(serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64));
    numbers!(serialize_f32(f32) serialize_f64(f64));
    methods! { JsValue:
        serialize_bool(flag: bool) => flag.into();
        serialize_char(letter: char) => letter.to_string().into();
        serialize_str(text: &str) => text.into();
        serialize_bytes(bytes: &[u8]) => bytes.to_vec().into();
        serialize_none() => JsValue::NULL;
        serialize_unit() => JsValue::NULL;
        serialize_unit_struct(_: &str) => JsValue::NULL;
        serialize_unit_variant(_: &str, _: u32, name: &str) => name.into();
    }
    methods! { Elements:
        serialize_seq(_: Option<usize>) => Elements::default();
        serialize_tuple(_: usize) => Elements::default();
        serialize_tuple_struct(_: &str, _: usize) => Elements::default();
        serialize_tuple_variant(_: &str, _: u32, name: &'static str, _: usize) =>
            Elements { variant: Some(name), values: Vec::new() };
    }
    methods! { Fields:
        serialize_map(_: Option<usize>) => Fields::new(None);
        serialize_struct(_: &str, _: usize) => Fields::new(None);
        serialize_struct_variant(_: &str, _: u32, name: &'static str, _: usize) =>
            Fields::new(Some(name));
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Result {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T>(self, _: &str, _: u32, name: &str, value: &T) -> Result
    where
        T: Serialize + ?Sized,
    {
        Ok(tagged(Some(name), write(value)))
    }
}

/// `{ variant: payload }`, or the payload alone.
fn tagged(variant: Option<&str>, payload: JsValue) -> JsValue {
    let Some(name) = variant else { return payload };
    let object = Object::new();
    object.set(name, payload);
    object.into()
}

#[derive(Default)]
struct Elements {
    variant: Option<&'static str>,
    values: Vec<JsValue>,
}

macro_rules! array_traits {
    ($($trait:ident::$method:ident),*) => {$(
        impl ser::$trait for Elements {
            type Ok = JsValue;
            type Error = fmt::Error;

            fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
                self.values.push(write(value));
                Ok(())
            }

            fn end(self) -> Result {
                Ok(tagged(self.variant, self.values.into()))
            }
        }
    )*};
}

array_traits!(SerializeSeq::serialize_element, SerializeTuple::serialize_element);
array_traits!(SerializeTupleStruct::serialize_field, SerializeTupleVariant::serialize_field);

struct Fields {
    variant: Option<&'static str>,
    object: Object,
    /// A map's key, until its value comes.
    key: JsValue,
}

impl Fields {
    fn new(variant: Option<&'static str>) -> Self {
        Self { variant, object: Object::new(), key: JsValue::UNDEFINED }
    }
}

macro_rules! struct_traits {
    ($($trait:ident),*) => {$(
        impl ser::$trait for Fields {
            type Ok = JsValue;
            type Error = fmt::Error;

            fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &str, value: &T) -> Result<()> {
                self.object.set(name, write(value));
                Ok(())
            }

            fn end(self) -> Result {
                Ok(tagged(self.variant, self.object.into()))
            }
        }
    )*};
}

struct_traits!(SerializeStruct, SerializeStructVariant);

impl ser::SerializeMap for Fields {
    type Ok = JsValue;
    type Error = fmt::Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.key = write(key);
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.object.set_key(&self.key, write(value));
        Ok(())
    }

    fn end(self) -> Result {
        Ok(self.object.into())
    }
}
