//! The pages of the manual that have Rust in them, so that `cargo test` runs it.

#[doc = include_str!("../docs/camera.md")]
mod camera {}

#[cfg(feature = "engine")]
#[doc = include_str!("../docs/canvas.md")]
mod canvas {}

#[cfg(feature = "engine")]
#[doc = include_str!("../docs/embedding.md")]
mod embedding {}
