//! What the hosts share beyond the reader itself.

mod bookmark;
mod fingerprint;
mod overview;
mod saved;
mod settings;

pub use bookmark::Bookmark;
pub use overview::Overview;
pub use saved::SavedState;
pub use settings::Settings;
