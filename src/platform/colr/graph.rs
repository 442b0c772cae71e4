//! Sizing up a paint graph.
//!
//! skrifa stops at a cycle, but a painter cannot stop it in a graph whose shared branches take
//! years to walk.

use cosmic_text::skrifa::GlyphId;
use cosmic_text::skrifa::raw::tables::colr::{ColorLine, Colr, Paint};
use cosmic_text::skrifa::raw::{ResolveOffset, types::Offset24};

/// Of paints and colour stops. Noto's emoji have up to 10,000.
const MAX_VISITS: u32 = 100_000;
/// The same as skrifa's.
const MAX_DEPTH: u32 = 64;

/// `None` if the graph of `glyph` is broken or too large.
pub fn check(colr: &Colr, glyph: GlyphId) -> Option<()> {
    match colr.v1_base_glyph(glyph) {
        Ok(Some((root, _))) => visit(colr, &root, 0, &mut 0),
        _ => Some(()),
    }
}

fn visit(colr: &Colr, paint: &Paint, depth: u32, visits: &mut u32) -> Option<()> {
    *visits += 1;
    if *visits > MAX_VISITS || depth >= MAX_DEPTH {
        return None;
    }
    let mut enter = |child: &Paint| visit(colr, child, depth + 1, visits);
    // Every gradient and every transform has its one link right after its format.
    let data = paint.offset_data();
    let link = data.read_at::<Offset24>(1).ok();
    match paint {
        Paint::Solid(_) | Paint::VarSolid(_) => Some(()),
        Paint::ColrLayers(layers) => (0..layers.num_layers()).try_for_each(|layer| {
            let index = layers.first_layer_index().checked_add(layer.into())?;
            enter(&colr.v1_layer(index as usize).ok()?.0)
        }),
        Paint::ColrGlyph(other) => enter(&colr.v1_base_glyph(other.glyph_id().into()).ok()??.0),
        // skrifa tries it as a plain fill, and starts again if it is not one.
        Paint::Glyph(clip) => (0..2).try_for_each(|_| enter(&clip.paint().ok()?)),
        Paint::Composite(pair) => {
            enter(&pair.backdrop_paint().ok()?)?;
            enter(&pair.source_paint().ok()?)
        }
        Paint::LinearGradient(_)
        | Paint::VarLinearGradient(_)
        | Paint::RadialGradient(_)
        | Paint::VarRadialGradient(_)
        | Paint::SweepGradient(_)
        | Paint::VarSweepGradient(_) => {
            *visits += u32::from(link?.resolve::<ColorLine>(data).ok()?.num_stops());
            Some(())
        }
        _ => enter(&link?.resolve(data).ok()?),
    }
}
