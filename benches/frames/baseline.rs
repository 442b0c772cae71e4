//! The usual way to use cosmic-text: a viewport-high `Buffer`, `SwashCache`, and a scalar blend.

use std::sync::Arc;

use cosmic_text::fontdb::{Database, Source};
use cosmic_text::{Attrs, Buffer, Family, FontSystem, Metrics, Shaping, SwashCache};
use pinchread::input::Viewport;

const PADDING: f32 = 28.0;

pub struct Baseline {
    fonts: FontSystem,
    buffer: Buffer,
    rasters: SwashCache,
    viewport: Viewport,
}

impl Baseline {
    pub fn new(text: &str, viewport: Viewport) -> Self {
        let mut database = Database::new();
        database.load_font_source(Source::Binary(Arc::new(damascene_fonts_inter::INTER_VARIABLE)));
        let fonts = FontSystem::new_with_locale_and_db("en".into(), database);
        let mut buffer = Buffer::new_empty(Metrics::relative(18.0, 1.57));
        buffer.set_size(
            Some(viewport.width() as f32 - 2.0 * PADDING),
            Some(viewport.height() as f32),
        );
        buffer.set_text(
            text,
            &Attrs::new().family(Family::Name("Inter Variable")),
            Shaping::Advanced,
            None,
        );
        Self { fonts, buffer, rasters: SwashCache::new(), viewport }
    }

    pub fn frame(&mut self, size: f32, pixels: &mut [u32]) {
        self.buffer.set_metrics(Metrics::relative(size, 1.57));
        self.buffer.shape_until_scroll(&mut self.fonts, false);
        pixels.fill(0xff0a_0a0a);
        let (scale, (width, height)) = (self.viewport.scale() as f32, self.viewport.pixel_size());
        for run in self.buffer.layout_runs() {
            for glyph in run.glyphs {
                let placed = glyph.physical((PADDING * scale, run.line_y * scale), scale);
                let Some(image) = self.rasters.get_image(&mut self.fonts, placed.cache_key) else {
                    continue;
                };
                let (left, top) = (placed.x + image.placement.left, placed.y - image.placement.top);
                let rows = image.data.chunks(image.placement.width.max(1) as usize).zip(top..);
                for (coverage, y) in rows.filter(|(_, y)| (0..height as i32).contains(y)) {
                    let row = &mut pixels[y as usize * width as usize..][..width as usize];
                    blend(&mut row[left.clamp(0, width as i32) as usize..], coverage);
                }
            }
        }
    }
}

fn blend(pixels: &mut [u32], coverage: &[u8]) {
    for (pixel, &alpha) in pixels.iter_mut().zip(coverage).filter(|(_, alpha)| **alpha > 0) {
        let alpha = u32::from(alpha);
        let mix = |shift: u32| (((*pixel >> shift) & 255) * (255 - alpha) + 0xe5 * alpha) / 255;
        *pixel = 0xff00_0000 | mix(16) << 16 | mix(8) << 8 | mix(0);
    }
}
