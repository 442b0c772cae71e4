//! The swappable rules of resizing and of the fisheye.

use std::{fmt, str::FromStr, sync::Arc};

use serde::{Deserialize, Serialize};

use crate::Error;
use crate::error::check_range;

/// When lines are wrapped again during a resize.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Rewrap {
    /// On every frame.
    #[default]
    Live,
    /// When the gesture ends. Until then the page is magnified as it is.
    Release,
}

/// What stays in place during a resize by a pinch or a wheel.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ResizeAnchor {
    /// The character under the fingers or the cursor.
    #[default]
    Fingers,
    /// The start of the top line.
    Top,
    /// The character in the middle of the viewport.
    Center,
    /// No text. As on a plain page, the distance scrolled stays, which here is estimated.
    None,
}

/// What a fisheye's lines shrink toward.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum FisheyeAlign {
    /// The edge where they start.
    #[default]
    Start,
    /// The middle of the column.
    Center,
}

/// A function that compares and prints by its name. One of the user's own has none.
struct Named<F: ?Sized> {
    name: Option<String>,
    function: Arc<F>,
}

impl<F: ?Sized> Clone for Named<F> {
    fn clone(&self) -> Self {
        Self { name: self.name.clone(), function: self.function.clone() }
    }
}

impl<F: ?Sized> PartialEq for Named<F> {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
            && (self.name.is_some() || Arc::ptr_eq(&self.function, &other.function))
    }
}

impl<F: ?Sized> fmt::Debug for Named<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name.as_deref().unwrap_or("custom"))
    }
}

fn unknown(option: &'static str, text: &str, known: &str) -> Error {
    Error::invalid(option, format!("{text:?} is none of {known}"))
}

/// `name` or `name:number`.
fn split_parameter<'a>(
    option: &'static str,
    text: &'a str,
) -> Result<(&'a str, Option<f64>), Error> {
    let Some((name, number)) = text.split_once(':') else { return Ok((text, None)) };
    let number = crate::number::Number::parse(number)
        .ok_or_else(|| Error::invalid(option, format!("{number:?} is not a number")))?;
    Ok((name, Some(number)))
}

/// How the spread of the fingers becomes a size. It parses from a name:
///
/// | Name | The size |
/// |---|---|
/// | `proportional` (default) | Changes as the spread does |
/// | `power:P` | Changes as the spread to the power P |
/// | `pixels` | Is proportional, in whole pixels |
/// | `scale:R` | Snaps to the type scale 18 Rⁿ |
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Gain(Named<dyn Fn(f64, f64) -> f64 + Send + Sync>);

impl Gain {
    /// `size` takes the size when the gesture began and the ratio of spreads since then. What
    /// it returns is kept within the limits, and ignored if it is not a number.
    pub fn custom(size: impl Fn(f64, f64) -> f64 + Send + Sync + 'static) -> Self {
        Self(Named { name: None, function: Arc::new(size) })
    }

    pub(super) fn size(&self, start: f64, spread: f64) -> f64 {
        (self.0.function)(start, spread)
    }
}

impl Default for Gain {
    fn default() -> Self {
        Self::custom(|start, spread| start * spread).named("proportional")
    }
}

impl FromStr for Gain {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        const SCALE_BASE: f64 = 18.0;
        let gain = match split_parameter("gain", text)? {
            ("proportional", None) => Self::default(),
            ("pixels", None) => Self::custom(|start, spread| (start * spread).round()),
            ("power", power) => {
                let power = power.unwrap_or(0.6);
                check_range("gain", power, 0.05..=10.0)?;
                Self::custom(move |start, spread| start * spread.powf(power))
            }
            ("scale", ratio) => {
                let ratio = ratio.unwrap_or(1.2);
                check_range("gain", ratio, 1.01..=4.0)?;
                Self::custom(move |start, spread| {
                    SCALE_BASE * ratio.powf((start * spread / SCALE_BASE).log(ratio).round())
                })
            }
            _ => return Err(unknown("gain", text, "proportional, power:P, pixels and scale:R")),
        };
        Ok(gain.named(text))
    }
}

/// How a fisheye goes from the centre size to the edge size. It parses from a name:
///
/// | Name | The size falls |
/// |---|---|
/// | `cubic` (default) | Fast at first, then ever slower |
/// | `linear` | Evenly |
/// | `gaussian` | As a bell |
/// | `band:B` | Not at all for the share B of the radius, then smoothly |
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Falloff(Named<dyn Fn(f64) -> f64 + Send + Sync>);

impl Falloff {
    /// `curve` takes the distance from the focus, from 0 to 1 at the radius. It returns 0 for
    /// the centre size and 1 for the edge size, and is kept within those.
    pub fn custom(curve: impl Fn(f64) -> f64 + Send + Sync + 'static) -> Self {
        Self(Named { name: None, function: Arc::new(curve) })
    }

    pub(super) fn at(&self, distance: f64) -> f64 {
        let share = (self.0.function)(distance);
        if share.is_nan() { 1.0 } else { share.clamp(0.0, 1.0) }
    }
}

impl Default for Falloff {
    fn default() -> Self {
        Self::custom(|distance| 1.0 - (1.0 - distance).powi(3)).named("cubic")
    }
}

impl FromStr for Falloff {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let falloff = match split_parameter("falloff", text)? {
            ("cubic", None) => Self::default(),
            ("linear", None) => Self::custom(|distance| distance),
            ("gaussian", None) => {
                // The radius is three standard deviations.
                let dip = |distance: f64| 1.0 - (-4.5 * distance * distance).exp();
                Self::custom(move |distance| dip(distance) / dip(1.0))
            }
            ("band", band) => {
                let band = band.unwrap_or(0.3);
                check_range("falloff", band, 0.0..=0.95)?;
                Self::custom(move |distance| {
                    let past = ((distance - band) / (1.0 - band)).max(0.0);
                    past * past * (3.0 - 2.0 * past)
                })
            }
            _ => return Err(unknown("falloff", text, "cubic, linear, gaussian and band:B")),
        };
        Ok(falloff.named(text))
    }
}

macro_rules! as_string {
    ($($policy:ty),*) => {$(
        impl $policy {
            fn named(self, name: &str) -> Self {
                Self(Named { name: Some(name.into()), ..self.0 })
            }
        }

        impl TryFrom<String> for $policy {
            type Error = Error;

            fn try_from(text: String) -> Result<Self, Error> {
                text.parse()
            }
        }

        impl From<$policy> for String {
            fn from(policy: $policy) -> Self {
                format!("{:?}", policy.0)
            }
        }
    )*};
}

as_string!(Gain, Falloff);
