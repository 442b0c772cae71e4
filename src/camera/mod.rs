//! Momentum, springs, limits and scrollbars.

mod fade;
mod glide;
mod scrollbar;
mod scroller;
mod spring;

pub(crate) use fade::Fade;
pub(crate) use scrollbar::{Scrollbar, ScrollbarResponse, Thumb};
pub(crate) use scroller::{Scroller, Track};
pub(crate) use spring::Spring;
