//! The families that come with the program.

use damascene_fonts_jetbrains_mono::{JETBRAINS_MONO_VARIABLE, JETBRAINS_MONO_VARIABLE_ITALIC};

pub(super) const MONO: &str = "JetBrains Mono";

/// Each one's short name, its label, and its family's own name.
pub(crate) const BUNDLED_FAMILIES: [[&str; 3]; 3] =
    [["sans", "Sans", "Inter"], ["serif", "Serif", "Libertinus Serif"], ["mono", "Mono", MONO]];

/// Inter's. The others are scaled to it, so that a change of face keeps the apparent size.
pub(super) const X_HEIGHT_EM: f32 = 0.546;

/// Those of the serif are picked from their package by `build.rs`.
pub(super) const SERIF_AND_MONO: [&[u8]; 6] = [
    include_bytes!(concat!(env!("OUT_DIR"), "/LibertinusSerif-Regular.otf")),
    include_bytes!(concat!(env!("OUT_DIR"), "/LibertinusSerif-Bold.otf")),
    include_bytes!(concat!(env!("OUT_DIR"), "/LibertinusSerif-Italic.otf")),
    include_bytes!(concat!(env!("OUT_DIR"), "/LibertinusSerif-BoldItalic.otf")),
    JETBRAINS_MONO_VARIABLE,
    JETBRAINS_MONO_VARIABLE_ITALIC,
];

/// The family that `name` is short for. The web package's traces and settings have a prefix, since
/// a plain `serif` is the browser's there.
pub(crate) fn bundled_family(name: &str) -> Option<&'static str> {
    let name = name
        .strip_prefix("pinchread-")
        .map_or(name, |own| if own == "inter" { "sans" } else { own });
    BUNDLED_FAMILIES.iter().find(|[short, ..]| short.eq_ignore_ascii_case(name)).map(|own| own[2])
}
