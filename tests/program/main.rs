//! The `pinchread` program, as a user runs it.

mod bad_input;
mod compare;
mod controls;
mod corpus;
mod headless;
#[cfg(target_os = "linux")]
mod keeping;
mod marks;
mod notes;
mod overview;
#[path = "../common/prose.rs"]
mod prose;
#[path = "../common/random_input.rs"]
mod random_input;
mod references;
#[cfg(target_os = "linux")]
mod screen;
mod soak;
#[cfg(target_os = "linux")]
#[path = "../common/speech_daemon.rs"]
mod speech_daemon;
#[cfg(target_os = "linux")]
mod voice;
#[cfg(target_os = "linux")]
mod window;
mod workspace;
