//! What a user can choose. Each setting is one entry here, and both hosts build its control from that.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::options::{Options, by_name};
use crate::{ReaderOptions, Theme};

/// Makes [`Settings`] and [`LAYOUT`] from one list of fields of [`ReaderOptions`].
macro_rules! saved_settings {
    ($($(#[$doc:meta])* $name:ident: $type:ty = ($label:literal, $offer:expr);)*) => {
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
            /// How fast text is read aloud, as a multiple of the voice's usual speed.
            pub speech_rate: Option<f64>,
            $($(#[$doc])* pub $name: Option<$type>,)*
        }

        impl Settings {
            /// Takes over what `changes` has set, and keeps the rest.
            pub fn merge(&mut self, changes: &Self) {
                self.theme = changes.theme.or(self.theme);
                self.follows_system = changes.follows_system.or(self.follows_system);
                self.font = changes.font.clone().or(self.font.take());
                self.speech_rate = changes.speech_rate.or(self.speech_rate);
                $(self.$name = changes.$name.or(self.$name);)*
            }

            /// Changes the `options` that are set here.
            pub fn apply(&self, options: &mut ReaderOptions) {
                self.theme.into_iter().for_each(|theme| options.set_theme(theme));
                $(options.$name = self.$name.unwrap_or(options.$name);)*
            }

            /// The settings among `changes`, which have led to `options`. A return to the default
            /// counts as choosing that value, since a saved setting cannot be taken back.
            pub(super) fn among(changes: &Options, options: &ReaderOptions) -> Self {
                let theme = changes.get("theme");
                Self {
                    theme: theme.and_then(|name| Option::deserialize(name).ok().map(Option::unwrap_or_default)),
                    follows_system: theme.map(|name| name == "system"),
                    font: changes.get("font").map(|name| name.as_str().unwrap_or_default().into()),
                    speech_rate: changes.get("speech_rate").map(|rate| rate.as_f64().unwrap_or(USUAL_SPEECH_RATE)),
                    $($name: changes.contains_key(stringify!($name)).then_some(options.$name),)*
                }
            }
        }

        /// In the order of the window's panel.
        pub(crate) const LAYOUT: &[Setting] =
            &[$(Setting { name: stringify!($name), label: $label, offer: $offer }),*];
    };
}

saved_settings! {
    /// Whether gestures leave the size alone.
    size_locked: bool = ("Lock the size", Offer::Switch);
    /// As a multiple of the font size.
    line_height: f64 = ("Line height", Offer::range("", 0.01, &[1.15, 1.3, 1.45, 1.57, 1.75, 2.0, 2.4]));
    /// The margins.
    padding: f64 = ("Margins", Offer::range(" px", 2.0, &[4.0, 12.0, 20.0, 28.0, 40.0, 56.0, 80.0]));
    /// The widest column, in em.
    measure: f64 = ("Line length", Offer::range(" em", 1.0, &[20.0, 26.0, 31.0, 36.0, 42.0, 50.0, 60.0, 0.0]));
    /// Whether lines are justified.
    justify: bool = ("Justify", Offer::Switch);
    /// Whether words are hyphenated.
    hyphenate: bool = ("Hyphenate", Offer::Switch);
    /// Whether paragraphs have an indent instead of a gap.
    indent_paragraphs: bool = ("Indent paragraphs", Offer::Switch);
    /// Whether spacing follows the size.
    tuning: bool = ("Tune to the size", Offer::Switch);
    /// Whether pages are turned instead of scrolled.
    paged: bool = ("Pages", Offer::Switch);
}

pub(crate) const THEME: Setting = Setting {
    name: "theme",
    label: "Theme",
    offer: Offer::Choices(&[
        ["system", "System", "Auto"],
        ["dark", "Dark", "Dark"],
        ["light", "Light", "Light"],
        ["sepia", "Sepia", "Sepia"],
        ["high-contrast", "High contrast", "Contrast"],
    ]),
};

/// It is saved for each document, in its bookmark.
pub(crate) const MODE: Setting = Setting {
    name: "mode",
    label: "Mode",
    offer: Offer::Choices(&[
        ["type", "Plain", "Plain"],
        ["morph", "Fixed fisheye", "Fixed"],
        ["pinch-morph", "Fisheye", "Fisheye"],
        ["lens", "Lens", "Lens"],
    ]),
};

pub(crate) const SCROLL_SPEED: Setting = Setting {
    name: "scroll_speed",
    label: "Auto-scroll",
    offer: Offer::range(
        " lines/min",
        1.0,
        &[6.0, 9.0, 12.0, 16.0, 20.0, 24.0, 30.0, 40.0, 55.0, 80.0, 120.0],
    ),
};

pub(crate) const USUAL_SPEECH_RATE: f64 = 1.0;

pub(crate) const SPEECH_RATE: Setting = Setting {
    name: "speech_rate",
    label: "Speech speed",
    offer: Offer::range("×", 0.05, &[0.5, 0.75, 0.9, 1.0, 1.1, 1.25, 1.5, 1.75, 2.0, 2.5, 3.0]),
};

/// The encodings that a file can be read as, and whose they are.
pub(crate) const ENCODINGS: &[(&str, &str)] = &[
    ("UTF-8", "Unicode"),
    ("UTF-16LE", "Unicode"),
    ("UTF-16BE", "Unicode"),
    ("windows-1252", "Western"),
    ("macintosh", "Western"),
    ("windows-1250", "Central European"),
    ("ISO-8859-2", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("KOI8-R", "Russian"),
    ("KOI8-U", "Ukrainian"),
    ("IBM866", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("windows-1257", "Baltic"),
    ("windows-1258", "Vietnamese"),
    ("windows-874", "Thai"),
    ("Shift_JIS", "Japanese"),
    ("EUC-JP", "Japanese"),
    ("gb18030", "Simplified Chinese"),
    ("Big5", "Traditional Chinese"),
    ("EUC-KR", "Korean"),
];

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub(crate) struct Setting {
    /// Its key in [`Options`].
    pub name: &'static str,
    pub label: &'static str,
    pub offer: Offer,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Offer {
    Switch,
    /// Each is a value, its label, and a label for a narrow button.
    Choices(&'static [[&'static str; 3]]),
    /// Keys go through the `stops`, and a slider between them by `step`. A last stop of 0 is no limit.
    Range {
        unit: &'static str,
        step: f64,
        stops: &'static [f64],
    },
}

impl Offer {
    const fn range(unit: &'static str, step: f64, stops: &'static [f64]) -> Self {
        Self::Range { unit, step, stops }
    }
}

impl Setting {
    pub fn all() -> impl Iterator<Item = &'static Self> {
        [&THEME].into_iter().chain(LAYOUT).chain([&MODE, &SCROLL_SPEED, &SPEECH_RATE])
    }

    pub(super) fn named(name: &str) -> Result<&'static Self, String> {
        Self::all().find(|own| own.name == name).ok_or_else(|| format!("{name}: is no setting"))
    }

    /// The value after `value`, or with a negative `by` the one before. Only choices go round.
    pub(super) fn stepped(&self, value: &Value, by: i32) -> Value {
        match self.offer {
            Offer::Switch => (value != true).into(),
            Offer::Choices(choices) => {
                let index = choices.iter().position(|choice| value == choice[0]).unwrap_or(0);
                let next = index + if by < 0 { choices.len() - 1 } else { 1 };
                choices[next % choices.len()][0].into()
            }
            Offer::Range { stops, .. } => {
                let rank =
                    |own: f64| if own == 0.0 && stops.contains(&0.0) { f64::MAX } else { own };
                let (now, mut stops) = (rank(value.as_f64().unwrap_or(0.0)), stops.iter().copied());
                let next = match by {
                    0.. => stops.find(|&stop| rank(stop) > now),
                    _ => stops.rfind(|&stop| rank(stop) < now),
                };
                next.map_or(value.clone(), Value::from)
            }
        }
    }

    pub fn describe(&self, value: &Value) -> String {
        match (self.offer, value.as_f64().unwrap_or(0.0)) {
            (Offer::Switch, _) => if value == true { "on" } else { "off" }.into(),
            (Offer::Choices(choices), _) => {
                choices.iter().find(|choice| value == choice[0]).unwrap_or(&choices[0])[1].into()
            }
            (Offer::Range { stops: [.., 0.0], .. }, 0.0) => "Full width".into(),
            (Offer::Range { unit, .. }, number) => {
                format!("{}{unit}", crate::number::Number(number))
            }
        }
    }
}

impl Settings {
    pub(crate) fn to_options(&self) -> Options {
        let mut options = by_name(self);
        if options.remove("follows_system").is_some_and(|follows| follows == true) {
            options.insert("theme".into(), "system".into());
        }
        options.retain(|_, value| !value.is_null());
        options
    }
}
