//! The part of CSS that carries meaning. cssparser reads it, and Servo's selectors match it.

mod cascade;
mod declaration;
mod media;
mod selector;
mod sheet;
mod value;

pub(super) use cascade::{Cascade, Declared, SheetCache};
pub(super) use declaration::Property;
pub(super) use value::Value;
