//! What a user chooses once, for every document.

use serde::{Deserialize, Serialize};

use crate::{ReaderOptions, Theme};

/// The settings that a user has changed; the rest are `None`. Those with the names of
/// [`ReaderOptions`] mean the same.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Settings {
    /// The colours. A host that follows the system sets them itself.
    pub theme: Option<Theme>,
    /// Whether to be light or dark as the system is, whatever `theme` says.
    pub follows_system: Option<bool>,
    /// A font family, for the host to find.
    pub font: Option<String>,
    /// As a multiple of the font size.
    pub line_height: Option<f64>,
    /// The margins.
    pub padding: Option<f64>,
    /// The widest column, in em.
    pub measure: Option<f64>,
    /// Whether lines are justified.
    pub justify: Option<bool>,
    /// Whether words are hyphenated.
    pub hyphenate: Option<bool>,
    /// Whether gestures leave the size alone.
    pub size_locked: Option<bool>,
}

impl Settings {
    /// Takes over what `changes` has set, and keeps the rest.
    pub fn merge(&mut self, changes: &Self) {
        let Self {
            theme,
            follows_system,
            font,
            line_height,
            padding,
            measure,
            justify,
            hyphenate,
            size_locked,
        } = changes.clone();
        *self = Self {
            theme: theme.or(self.theme),
            follows_system: follows_system.or(self.follows_system),
            font: font.or(self.font.take()),
            line_height: line_height.or(self.line_height),
            padding: padding.or(self.padding),
            measure: measure.or(self.measure),
            justify: justify.or(self.justify),
            hyphenate: hyphenate.or(self.hyphenate),
            size_locked: size_locked.or(self.size_locked),
        };
    }

    /// Changes the `options` that are set here.
    pub fn apply(&self, options: &mut ReaderOptions) {
        if let Some(theme) = self.theme {
            options.set_theme(theme);
        }
        options.line_height = self.line_height.unwrap_or(options.line_height);
        options.padding = self.padding.unwrap_or(options.padding);
        options.measure = self.measure.unwrap_or(options.measure);
        options.justify = self.justify.unwrap_or(options.justify);
        options.hyphenate = self.hyphenate.unwrap_or(options.hyphenate);
        options.size_locked = self.size_locked.unwrap_or(options.size_locked);
    }
}
