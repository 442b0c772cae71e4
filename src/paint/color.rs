//! Colours, and how well one reads on another.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

use crate::{Error, platform::parse_color};

/// An sRGB colour with straight alpha. It parses from any CSS colour.
///
/// ```
/// use pinchread::Color;
///
/// assert_eq!("rebeccapurple".parse(), Ok(Color::rgb(0x66, 0x33, 0x99)));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Color {
    /// Red.
    pub r: u8,
    /// Green.
    pub g: u8,
    /// Blue.
    pub b: u8,
    /// Alpha; 255 is opaque.
    pub a: u8,
}

impl Color {
    /// An opaque colour.
    pub const fn rgb(r: u8, g: u8, b: u8) -> Self {
        Self { r, g, b, a: 255 }
    }

    /// With its alpha multiplied by `opacity`.
    pub(crate) fn faded(self, opacity: f64) -> Self {
        Self { a: (f64::from(self.a) * opacity).round() as u8, ..self }
    }

    /// How it looks on an opaque `background`.
    pub(crate) fn over(self, background: Self) -> Self {
        let alpha = f64::from(self.a) / 255.0;
        let mix = |top: u8, under: u8| {
            (f64::from(top) * alpha + f64::from(under) * (1.0 - alpha)).round() as u8
        };
        Self::rgb(mix(self.r, background.r), mix(self.g, background.g), mix(self.b, background.b))
    }

    fn luminance(self) -> f64 {
        let linear = |channel: u8| match f64::from(channel) / 255.0 {
            value if value <= 0.04045 => value / 12.92,
            value => ((value + 0.055) / 1.055).powf(2.4),
        };
        0.2126 * linear(self.r) + 0.7152 * linear(self.g) + 0.0722 * linear(self.b)
    }

    /// WCAG's ratio, from 1 to 21.
    pub(crate) fn contrast(self, other: Self) -> f64 {
        let (a, b) = (self.luminance() + 0.05, other.luminance() + 0.05);
        a.max(b) / a.min(b)
    }
}

impl FromStr for Color {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let [r, g, b, a] = parse_color(text)
            .ok_or_else(|| Error::invalid("color", format!("{text:?} is not a CSS colour")))?;
        Ok(Self { r, g, b, a })
    }
}

impl fmt::Display for Color {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "#{:02x}{:02x}{:02x}", self.r, self.g, self.b)?;
        if self.a < 255 { write!(out, "{:02x}", self.a) } else { Ok(()) }
    }
}

impl TryFrom<String> for Color {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

impl From<Color> for String {
    fn from(color: Color) -> Self {
        color.to_string()
    }
}
