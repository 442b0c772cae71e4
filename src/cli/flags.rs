//! The flags that say how to read a file and how to show it.

use std::{fmt, str::FromStr};

use clap::{Args, ValueEnum};
use serde::{Deserialize, Serialize};

use crate::{Color, Error, Falloff, Gain};

#[derive(Debug, Clone, Copy, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
enum ModeName {
    /// One size throughout; a pinch changes it
    Type,
    /// A fisheye that nothing resizes
    Morph,
    /// A fisheye that a pinch resizes
    PinchMorph,
    /// Words near a pinch grow while it lasts
    Lens,
    /// The whole document as pages, to zoom, pan and rotate
    Canvas,
}

#[derive(Debug, Clone, Copy, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
enum ThemeName {
    Dark,
    Light,
    Sepia,
    HighContrast,
    /// Light or dark, as the system is
    System,
}

#[derive(Debug, Clone, Copy, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
enum FormatName {
    #[value(alias = "txt", alias = "plain")]
    Text,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "xhtml")]
    Html,
    Epub,
}

#[derive(Debug, Clone, Args, Serialize)]
#[command(next_help_heading = "File")]
pub(super) struct FileFlags {
    /// [default: detected]
    #[arg(long, value_name = "NAME", ignore_case = true)]
    format: Option<FormatName>,
    /// Such as utf-16le, windows-1251 or shift_jis [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Do not join the lines of hard-wrapped plain text
    #[arg(long)]
    keep_lines: bool,
    /// Ignore the document's style sheets
    #[arg(long)]
    no_book_styles: bool,
    /// Keep a web page's menus and other clutter
    #[arg(long)]
    whole_page: bool,
}

/// As JSON, the flags that were given have the names and values of a trace's options.
#[derive(Debug, Clone, Args, Serialize)]
#[command(next_help_heading = "View")]
pub(super) struct ViewFlags {
    /// [default: type]
    #[arg(long)]
    mode: Option<ModeName>,
    /// The viewport, in logical pixels [default: 390x844 when headless]
    #[arg(long, value_name = "WxH", allow_hyphen_values = true)]
    size: Option<Size>,
    /// Device pixels per logical pixel [default: the screen's, or 1]
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true)]
    scale: Option<f64>,
    /// Start at this fraction of the text [default: 0]
    #[arg(long, value_name = "F", value_parser = number, allow_negative_numbers = true)]
    at: Option<f64>,
    /// sans, serif or mono, which are bundled; an installed family; or a font file [default: sans]
    #[arg(long, value_name = "NAME|FILE")]
    font: Option<String>,
    /// Use no installed font, not even for scripts that Inter lacks
    #[arg(long)]
    no_system_fonts: bool,
    /// [default: 18; 26 in the morph modes, at the centre]
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true)]
    font_size: Option<f64>,
    /// The smallest size that a pinch reaches [default: 8]
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true)]
    min_font_size: Option<f64>,
    /// The largest size that a pinch reaches [default: 60]
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true)]
    max_font_size: Option<f64>,
    /// As a multiple of the font size [default: 1.57 at size 18, and less when larger]
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true)]
    line_height: Option<f64>,
    /// Around the text [default: 28, and less beside very short lines]
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true)]
    padding: Option<f64>,
    /// The widest column, in em; 0 is no limit [default: 36]
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true)]
    measure: Option<f64>,
    /// Turn pages instead of scrolling
    #[arg(long)]
    paged: bool,
    /// Stretch lines to the column's width, where that takes only a little
    #[arg(long)]
    justify: bool,
    /// Break words only at the soft hyphens that the text has
    #[arg(long)]
    no_hyphens: bool,
    /// How lines are broken: the best for the whole paragraph, or each as full as can be [default: best]
    #[arg(long, value_parser = ["best", "greedy"])]
    breaks: Option<String>,
    /// Set paragraphs as a book does, with an indent and no gap
    #[arg(long)]
    indent_paragraphs: bool,
    /// Keep the letters' spacing, the line height and the padding the same at every size
    #[arg(long)]
    no_tuning: bool,
    /// Let them follow the size, as is the default, even if a trace or a saved setting says not to
    #[arg(long, conflicts_with = "no_tuning")]
    tuning: bool,
    /// For hyphenation and glyph forms, such as de or zh-TW [default: the file's, or a guess]
    #[arg(long, value_name = "TAG")]
    language: Option<String>,
    /// [default: dark]
    #[arg(long)]
    theme: Option<ThemeName>,
    /// Any CSS colour [default: #0a0a0a]
    #[arg(long, value_name = "C", value_parser = color)]
    background: Option<Color>,
    /// The text's colour [default: #e5e5e5, or a dark one on a light background]
    #[arg(long, value_name = "C", value_parser = color)]
    color: Option<Color>,
    /// The share of its speed that a fling keeps each 1/60 s [default: 0.95]
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true)]
    friction: Option<f64>,
    /// Do without momentum, easing and bounce
    #[arg(long)]
    reduced_motion: bool,
    /// The size at the edges [default: 11]
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true)]
    #[arg(help_heading = "Fisheye")]
    edge_font_size: Option<f64>,
    /// How far from the middle lines reach the edge size [default: 300]
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true)]
    #[arg(help_heading = "Fisheye")]
    morph_radius: Option<f64>,
    /// Of the edge lines, from 0 to 1 [default: what keeps 3:1 contrast]
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true)]
    #[arg(help_heading = "Fisheye")]
    edge_opacity: Option<f64>,
    /// Space all lines as at the centre
    #[arg(long, help_heading = "Fisheye")]
    even_spacing: bool,
    /// cubic, linear, gaussian, or band:B for a flat share B of the radius [default: cubic]
    #[arg(long, value_name = "NAME", value_parser = policy::<Falloff>, help_heading = "Fisheye")]
    falloff: Option<Falloff>,
    /// What lines shrink toward: the column's middle, or where they start [default: center]
    #[arg(long, value_parser = ["center", "start"], help_heading = "Fisheye")]
    fisheye_align: Option<String>,
    /// How far down the viewport it is largest, from 0 to 1 [default: 0.5]
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true)]
    #[arg(help_heading = "Fisheye")]
    focus_height: Option<f64>,
    /// From spread to size: proportional, power:P, pixels or scale:R [default: proportional]
    #[arg(long, value_name = "NAME", value_parser = policy::<Gain>, help_heading = "Pinch")]
    gain: Option<Gain>,
    /// When lines are wrapped again [default: live]
    #[arg(long, value_parser = ["live", "release"], help_heading = "Pinch")]
    rewrap: Option<String>,
    /// What stays in place [default: fingers]
    #[arg(long, value_parser = ["fingers", "top", "center", "none"], help_heading = "Pinch")]
    anchor: Option<String>,
    /// How far the lens reaches [default: 200]
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true)]
    #[arg(help_heading = "Pinch")]
    lens_radius: Option<f64>,
    /// The most that the lens magnifies [default: 2.5]
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true)]
    #[arg(help_heading = "Pinch")]
    max_scale: Option<f64>,
    #[command(flatten)]
    #[serde(flatten)]
    reading: FileFlags,
}

fn number(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| number.is_finite()).ok_or("it is not a finite number")
}

fn policy<T: FromStr<Err = Error>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error| match error {
        Error::InvalidValue { reason, .. } => reason,
        other => other.to_string(),
    })
}

fn color(text: &str) -> Result<Color, &'static str> {
    text.parse().map_err(|_| "it is not a CSS colour")
}

/// In logical pixels.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(super) struct Size {
    pub width: f64,
    pub height: f64,
}

impl FromStr for Size {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse = |(width, height)| {
            Some(Self { width: number(width).ok()?, height: number(height).ok()? })
        };
        text.split_once(['x', 'X', '×']).and_then(parse).ok_or("it is not a size like 390x844")
    }
}

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}x{}", self.width, self.height)
    }
}

impl TryFrom<String> for Size {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

impl From<Size> for String {
    fn from(size: Size) -> Self {
        size.to_string()
    }
}
