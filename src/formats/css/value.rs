//! The values of properties.

use cssparser::{Parser, Token};

pub(super) const MAX_TEXT_BYTES: usize = 23;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::formats) enum Value {
    /// A keyword, in lower case. `unset` is `inherit`.
    Word(&'static str),
    Number(f32),
    Em(f32),
    /// Any absolute length.
    Px(f32),
    Rem(f32),
    /// A percentage, from 0 to 1.
    Share(f32),
    Text(ShortText),
}

/// As much of a string as a marker or a sign needs.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::formats) struct ShortText([u8; MAX_TEXT_BYTES], u8);

impl ShortText {
    pub(super) fn new(text: &str) -> Self {
        let mut bytes = [0; MAX_TEXT_BYTES];
        let length = text.floor_char_boundary(bytes.len());
        bytes[..length].copy_from_slice(&text.as_bytes()[..length]);
        Self(bytes, length as u8)
    }

    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.0[..self.1.into()]).unwrap_or_default()
    }
}

pub(super) fn amount(token: &Token) -> Option<Value> {
    let (value, unit) = match token {
        Token::Number { value, .. } => (*value, ""),
        Token::Percentage { unit_value, .. } => (*unit_value, "%"),
        Token::Dimension { value, unit, .. } => (*value, &**unit),
        _ => return None,
    };
    let value = value.clamp(-1e5, 1e5);
    Some(match unit.to_ascii_lowercase().as_str() {
        "" => Value::Number(value),
        "%" => Value::Share(value),
        "vw" => Value::Share(value / 100.0),
        "em" => Value::Em(value),
        "ex" | "ch" => Value::Em(value / 2.0),
        "rem" => Value::Rem(value),
        "px" => Value::Px(value),
        "pt" => Value::Px(value * 96.0 / 72.0),
        "pc" => Value::Px(value * 16.0),
        "in" => Value::Px(value * 96.0),
        "cm" => Value::Px(value * 96.0 / 2.54),
        "mm" => Value::Px(value * 96.0 / 25.4),
        _ => return None,
    })
}

impl Value {
    /// An attribute such as `width="120"` or `width="50%"`.
    pub fn of_attribute(text: &str) -> Option<Self> {
        let value = amount(Parser::new(text).next().ok()?)?;
        Some(if let Self::Number(px) = value { Self::Px(px) } else { value })
    }
}
