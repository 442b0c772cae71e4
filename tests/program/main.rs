//! The `pinchread` program, as a user runs it.

mod bad_input;
mod compare;
mod controls;
mod corpus;
mod headless;
#[path = "../common/prose.rs"]
mod prose;
#[cfg(target_os = "linux")]
mod screen;
#[cfg(target_os = "linux")]
mod window;
mod workspace;
