//! The native side, where libraries do everything.

mod colr;

pub use cosmic_text::skrifa::outline::OutlinePen;
use cosmic_text::skrifa::{FontRef, MetadataProvider, instance, outline::DrawSettings};
use swash::scale::{Render, ScaleContext, Source, StrikeWith, image::Image};

pub const DECODES_IMAGES: bool = true;
pub const FILLS_WITH_TINY_SKIA: bool = true;
pub const READS_TEXT_IN_FULL: bool = true;
pub const HAS_SYSTEM_FONTS: bool = true;
pub const READS_VARIATIONS: bool = true;

pub fn lowercase(text: &str) -> String {
    text.to_lowercase()
}

pub fn uppercase(text: &str) -> String {
    text.to_uppercase()
}

pub fn parse_color(css: &str) -> Option<[u8; 4]> {
    Some(csscolorparser::parse(css).ok()?.to_rgba8())
}

pub fn word_breaks(text: &str) -> Vec<usize> {
    icu_segmenter::LineSegmenter::new_dictionary(Default::default()).segment_str(text).collect()
}

pub fn syllable_breaks(word: &str, language: &str) -> Vec<usize> {
    let language = language.as_bytes().try_into().ok().and_then(hypher::Lang::from_iso);
    let syllables = language.into_iter().flat_map(|language| hypher::hyphenate(word, language));
    let ends = syllables.scan(0, |end, syllable| {
        *end += syllable.len();
        Some(*end)
    });
    ends.collect()
}

pub fn reads_outlines(_: &FontRef) -> bool {
    true
}

/// In font units.
pub fn read_outline(
    font: &FontRef,
    glyph: u16,
    location: &instance::Location,
    pen: &mut impl OutlinePen,
) -> Option<()> {
    let settings = DrawSettings::unhinted(instance::Size::unscaled(), location);
    font.outline_glyphs().get(glyph.into())?.draw(settings, pen).ok().map(drop)
}

/// In straight alpha. `font` and `strikes` are the same face.
pub fn color_glyph(
    font: &FontRef,
    strikes: swash::FontRef,
    glyph: u16,
    location: &instance::Location,
    size_px: f32,
) -> Option<Image> {
    if let Some((pixmap, (left, top))) = colr::paint(font, glyph, location, size_px) {
        let (width, height) = (pixmap.width(), pixmap.height());
        return Some(Image {
            source: Source::ColorOutline(0),
            content: swash::scale::image::Content::Color,
            placement: swash::zeno::Placement { left, top: -top, width, height },
            data: pixmap.take_demultiplied(),
        });
    }
    let sources = [Source::ColorBitmap(StrikeWith::BestFit)];
    let mut context = ScaleContext::new();
    Render::new(&sources).render(&mut context.builder(strikes).size(size_px).build(), glyph)
}
