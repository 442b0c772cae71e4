//! Reading JavaScript values as serde types.

use serde::Deserialize;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, IntoDeserializer, Visitor};
use wasm_bindgen::prelude::*;

use super::error::ApiError;
use super::object::{Object, elements, is_array};
use crate::input::{self, TraceLine, Viewport};

type Result<T> = std::result::Result<T, ApiError>;

/// An error names the innermost field that failed, or else `name`.
///
/// A struct is asked only for its own fields, so unknown ones are ignored and inherited ones, such
/// as a `DOMRect`'s, are found. One that is null or undefined counts as left out.
pub fn read<T: DeserializeOwned>(value: &JsValue, name: &'static str) -> Result<T> {
    T::deserialize(Source(value)).map_err(|error| error.in_field(name))
}

/// Reads one field of an object, which is less code than a struct for it.
pub fn read_field<T: DeserializeOwned>(object: &JsValue, name: &'static str) -> Result<T> {
    read(&Source(object).object()?.get(name), name)
}

/// Reads a line of a trace. A resize that leaves out its scale keeps that of `viewport`.
pub fn read_line(line: &JsValue, viewport: Viewport) -> Result<TraceLine> {
    TraceLine::read(Source(line), viewport)
}

/// A number that, unlike all others, may be infinite.
#[derive(Deserialize)]
pub struct Unbounded(pub f64);

#[derive(Clone, Copy)]
struct Source<'a>(&'a JsValue);

impl<'a> Source<'a> {
    fn number(self) -> Result<f64> {
        let number = self.0.as_f64().filter(|number| number.is_finite());
        number.ok_or_else(|| ApiError::new("must be a finite number"))
    }

    fn object(self) -> Result<&'a Object> {
        let object = self.0.is_object().then(|| self.0.unchecked_ref());
        object.ok_or_else(|| ApiError::new("must be an object"))
    }
}

/// Defines methods that ignore their hints and do as another does.
macro_rules! forward {
    ($to:ident: $($method:ident($($hint:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $(_: $hint,)* visitor: V) -> Result<V::Value> {
            self.$to(visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Source<'_> {
    type Error = ApiError;

    forward!(deserialize_i64: deserialize_i8() deserialize_i16() deserialize_i32());
    forward!(deserialize_u64: deserialize_u8() deserialize_u16() deserialize_u32());
    forward!(deserialize_f64: deserialize_f32());
    forward!(deserialize_string: deserialize_char() deserialize_str() deserialize_identifier());
    forward!(deserialize_unit: deserialize_ignored_any() deserialize_unit_struct(&str));
    forward!(deserialize_seq: deserialize_bytes() deserialize_byte_buf());
    forward!(deserialize_seq: deserialize_tuple(usize) deserialize_tuple_struct(&str, usize));

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.0.as_f64() {
            Some(number) if number == number as i64 as f64 => self.deserialize_i64(visitor),
            Some(_) => self.deserialize_f64(visitor),
            None if self.0.is_null_or_undefined() => visitor.visit_unit(),
            None if self.0.as_bool().is_some() => self.deserialize_bool(visitor),
            None if self.0.is_string() => self.deserialize_string(visitor),
            None if is_array(self.0) => self.deserialize_seq(visitor),
            None => self.deserialize_map(visitor),
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_bool(self.0.as_bool().ok_or_else(|| ApiError::new("must be true or false"))?)
    }

    fn deserialize_i64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_i64(self.number()? as i64)
    }

    fn deserialize_u64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_u64(self.number()? as u64)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_f64(self.number()?)
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_string(self.0.as_string().ok_or_else(|| ApiError::new("must be a string"))?)
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.0.is_null_or_undefined() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &str,
        visitor: V,
    ) -> Result<V::Value> {
        match self.0.as_f64().filter(|_| name == "Unbounded") {
            Some(number) => visitor.visit_newtype_struct(number.into_deserializer()),
            None => visitor.visit_newtype_struct(self),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if !is_array(self.0) {
            return Err(ApiError::new("must be an array"));
        }
        visitor.visit_seq(de::value::SeqDeserializer::new(elements(self.0).iter().map(Source)))
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let object = self.object()?;
        let names: Vec<_> = Object::keys(object).iter().filter_map(JsValue::as_string).collect();
        let rest = names.iter().map(|name| Field { name, value: object.get(name) });
        visitor.visit_map(&mut Fields { rest, current: Field::default() })
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        names: &'static [&str],
        visitor: V,
    ) -> Result<V::Value> {
        let rest = given_fields(self.object()?, names);
        visitor.visit_map(&mut Fields { rest, current: Field::default() })
    }

    /// A variant is `"name"` or `{ name: payload }`.
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        names: &'static [&str],
        visitor: V,
    ) -> Result<V::Value> {
        let word = self.0.as_string();
        let variant = match &word {
            Some(name) => Field { name, value: JsValue::UNDEFINED },
            None => variant_field(self, names)?,
        };
        visitor.visit_enum(variant)
    }
}

impl input::object::Object<'_> for Source<'_> {
    fn field<T: DeserializeOwned>(self, name: &'static str) -> Result<T> {
        read_field(self.0, name)
    }
}

impl<'de> IntoDeserializer<'de, ApiError> for Source<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

fn given_fields<'a>(object: &'a Object, names: &'a [&str]) -> impl Iterator<Item = Field<'a>> {
    let fields = names.iter().map(|name| Field { name, value: object.get(name) });
    fields.filter(|field| !field.value.is_null_or_undefined())
}

fn variant_field<'a>(source: Source<'a>, names: &'a [&str]) -> Result<Field<'a>> {
    let field = source.object().ok().and_then(|object| {
        let empty = || names.iter().find(|name| JsValue::from_str(name).js_in(object));
        (given_fields(object, names).next())
            .or_else(|| empty().map(|name| Field { name, value: JsValue::UNDEFINED }))
    });
    field.ok_or_else(|| ApiError::new(format_args!("must be one of {}", names.join(", "))))
}

/// A field of an object, or a variant and its payload.
#[derive(Default)]
struct Field<'a> {
    name: &'a str,
    value: JsValue,
}

impl Field<'_> {
    fn read<T>(&self, read: impl FnOnce(Source) -> Result<T>) -> Result<T> {
        read(Source(&self.value)).map_err(|error| error.in_field(self.name))
    }
}

struct Fields<'a, Rest> {
    rest: Rest,
    current: Field<'a>,
}

impl<'de, 'a, Rest: Iterator<Item = Field<'a>>> de::MapAccess<'de> for Fields<'a, Rest> {
    type Error = ApiError;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some(field) = self.rest.next() else { return Ok(None) };
        self.current = field;
        seed.deserialize(self.current.name.into_deserializer()).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.current.read(|value| seed.deserialize(value))
    }
}

impl<'de> de::EnumAccess<'de> for Field<'_> {
    type Error = ApiError;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        seed.deserialize(self.name.into_deserializer()).map(|variant| (variant, self))
    }
}

impl<'de> de::VariantAccess<'de> for Field<'_> {
    type Error = ApiError;

    fn unit_variant(self) -> Result<()> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.read(|payload| seed.deserialize(payload))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value> {
        self.read(|payload| payload.deserialize_seq(visitor))
    }

    fn struct_variant<V: Visitor<'de>>(self, names: &'static [&str], to: V) -> Result<V::Value> {
        self.read(|payload| payload.deserialize_struct("", names, to))
    }
}
