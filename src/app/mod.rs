//! The application, which every host drives: its commands, keys and settings, and what it saves.

mod autosave;
mod bookmark;
mod command;
mod dispatch;
mod fingerprint;
pub(crate) mod keymap;
mod marking;
pub(crate) mod marks;
pub(crate) mod menu;
mod navigation;
pub(crate) mod options;
mod overview;
mod pace;
mod relocation;
mod saved;
mod script;
mod session;
pub(crate) mod settings;
pub(crate) mod speech;
mod stored;
#[cfg(test)]
mod tests;

pub use bookmark::Bookmark;
pub(crate) use command::{Command, CommandError, HostCommand, HostRequest};
pub(crate) use options::Options;
pub use overview::Overview;
pub use saved::SavedState;
pub(crate) use script::{Script, Step};
pub(crate) use session::{Given, Session};
pub use settings::Settings;
