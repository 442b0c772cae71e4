//! What a trace line is read from: a JSON object, or a JavaScript one.

use serde::{Deserializer, de::DeserializeOwned};
use serde_json::Value;

/// It can be read whole or by the field. `#[serde(tag)]` would do that by buffering, which is too
/// much code for the camera's download.
pub(crate) trait Object<'de>: Deserializer<'de> + Copy {
    fn field<T: DeserializeOwned>(self, name: &'static str) -> Result<T, Self::Error>;
}

impl<'de> Object<'de> for &'de Value {
    fn field<T: DeserializeOwned>(self, name: &'static str) -> Result<T, Self::Error> {
        T::deserialize(&self[name])
    }
}
