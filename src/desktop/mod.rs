//! The desktop reader: its window, what it draws around the text, and files on disk.

mod events;
pub(crate) mod files;
mod notice;
mod recorder;
mod shell;
mod surface;
mod window;

pub(crate) use recorder::Recorder;
pub(crate) use shell::Shell;
pub(crate) use window::{Launch, run};
