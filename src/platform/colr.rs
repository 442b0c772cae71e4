//! Colour glyphs that are made of outlines: versions 0 and 1 of the COLR table.
//!
//! A glyph is recorded first, so that its extent and cost are known before any pixel is made.

mod brush;
mod graph;
mod record;
mod steps;

use cosmic_text::skrifa::{FontRef, MetadataProvider, instance, raw::TableProvider};
use tiny_skia::{Pixmap, Transform};

use record::Recorder;

/// In square em. An emoji has about 1.5.
const MAX_AREA: f32 = 16.0;

/// The glyph, and its top left corner relative to the pen with y down. `None` if it has no colour
/// form, is broken, or would cost too much.
pub fn paint(
    font: &FontRef,
    glyph: u16,
    location: &instance::Location,
    size_px: f32,
) -> Option<(Pixmap, (i32, i32))> {
    let color_glyph = font.color_glyphs().get(glyph.into())?;
    graph::check(&font.colr().ok()?, glyph.into())?;
    let scale = size_px / f32::from(font.head().ok()?.units_per_em());
    let mut recorder = Recorder::new(font, location, Transform::from_scale(scale, -scale));
    color_glyph.paint(location, &mut recorder).ok()?;
    let (steps, ink) = recorder.finish()?;
    if ink.width() * ink.height() > MAX_AREA * size_px * size_px {
        return None;
    }
    // The ink lies within the glyph's own clip box, so that needs no mask.
    let is_boxed = color_glyph.bounding_box(location, instance::Size::unscaled()).is_some();
    let steps = if is_boxed { steps.get(1..steps.len() - 1)? } else { &steps };
    let frame = steps::pixels_of(ink)?;
    steps::check(steps, frame, size_px)?;
    Some((steps::play(steps, frame)?, (frame.left(), frame.top())))
}
