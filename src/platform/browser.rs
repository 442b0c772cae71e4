//! The web reader leaves out large tables and decoders. The browser has its own.

use cosmic_text::skrifa::{FontRef, Tag, instance::Location};
use swash::scale::image::Image;
pub use ttf_parser::OutlineBuilder as OutlinePen;
use ttf_parser::{GlyphId, glyf, head, loca, maxp};

/// The host decodes images, and draws SVG.
pub const DECODES_IMAGES: bool = false;
/// The reader has few shapes, and tiny-skia's pipeline would be a tenth of its download.
pub const FILLS_WITH_TINY_SKIA: bool = false;
/// Files are read by another module. A text that is set gets only the commonest rules.
pub const READS_TEXT_IN_FULL: bool = false;
/// The host draws what no loaded font has.
pub const HAS_SYSTEM_FONTS: bool = false;
/// The package's fonts are static, and the host draws any other.
pub const READS_VARIATIONS: bool = false;

#[wasm_bindgen::prelude::wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = ["String", "prototype", "toLowerCase"], js_name = call)]
    pub fn lowercase(text: &str) -> String;
    #[wasm_bindgen(js_namespace = ["String", "prototype", "toUpperCase"], js_name = call)]
    pub fn uppercase(text: &str) -> String;
}

/// The package has the browser turn any colour into `#rrggbbaa`.
pub fn parse_color(css: &str) -> Option<[u8; 4]> {
    let digits = css.strip_prefix('#').filter(|digits| digits.len() == 8)?;
    Some(u32::from_str_radix(digits, 16).ok()?.to_be_bytes())
}

/// The host finds them, with the browser's dictionaries.
pub fn word_breaks(_: &str) -> Vec<usize> {
    Vec::new()
}

/// The host finds them, with patterns that it fetches.
pub fn syllable_breaks(_: &str, _: &str) -> Vec<usize> {
    Vec::new()
}

fn glyph_table<'a>(font: &FontRef<'a>) -> Option<glyf::Table<'a>> {
    let table = |tag| Some(font.table_data(Tag::new(tag))?.as_bytes());
    let format = head::Table::parse(table(b"head")?)?.index_to_location_format;
    let count = maxp::Table::parse(table(b"maxp")?)?.number_of_glyphs;
    glyf::Table::parse(loca::Table::parse(count, format, table(b"loca")?)?, table(b"glyf")?)
}

/// Only plain TrueType, which saves 45 KB gzipped. The host draws CFF and variable fonts.
pub fn reads_outlines(font: &FontRef) -> bool {
    glyph_table(font).is_some() && font.table_data(Tag::new(b"gvar")).is_none()
}

pub fn read_outline(
    font: &FontRef,
    glyph: u16,
    _: &Location,
    pen: &mut impl OutlinePen,
) -> Option<()> {
    glyph_table(font)?.outline(GlyphId(glyph), pen).map(drop)
}

/// The host draws them.
pub fn color_glyph(_: &FontRef, _: swash::FontRef, _: u16, _: &Location, _: f32) -> Option<Image> {
    None
}
