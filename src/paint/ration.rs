//! A limit on the glyphs that a host draws in one frame.
//!
//! A browser takes as long over twenty glyphs as the engine over a frame, and a new size needs a
//! screenful of them. So while sizes change, most wait their turn, and an earlier picture of each
//! is scaled to stand in for it. A glyph with no such picture is always drawn.

use super::Quality;

/// In small glyphs. A large one counts once more for each of these square pixels in its em.
const GLYPHS_A_FRAME: f32 = 9.0;
const PIXELS_A_GLYPH: f32 = 8192.0;
/// Text that has been still for so many frames is finished at any cost.
const MAX_STILL_FRAMES: u32 = 40;

#[derive(Debug, Default)]
pub(crate) struct Ration {
    /// That of the last frame in which sizes changed, for as long as the limit holds.
    stand_in_quality: Option<Quality>,
    drawn: f32,
    has_run_short: bool,
    still_frames: u32,
}

impl Ration {
    /// Begins a frame. Returns whether the last one had stand-ins, and so is due to be repainted.
    pub fn renew(&mut self, quality: Quality) -> bool {
        let was_short = std::mem::take(&mut self.has_run_short);
        self.drawn = 0.0;
        if quality != Quality::Exact {
            (self.stand_in_quality, self.still_frames) = (Some(quality), 0);
        } else if self.still_frames == 0 || (was_short && self.still_frames < MAX_STILL_FRAMES) {
            self.still_frames += 1;
        } else {
            self.stand_in_quality = None;
        }
        was_short
    }

    pub fn is_on(&self) -> bool {
        self.stand_in_quality.is_some()
    }

    pub fn has_run_short(&self) -> bool {
        self.has_run_short
    }

    /// Once the frame has had its share, the quality to draw stand-ins at.
    pub(super) fn when_spent(&self) -> Option<Quality> {
        self.stand_in_quality.filter(|_| self.drawn >= GLYPHS_A_FRAME)
    }

    pub(super) fn spend(&mut self, size: f32) {
        self.drawn += 1.0 + size * size / PIXELS_A_GLYPH;
    }

    pub(super) fn run_short(&mut self) {
        self.has_run_short = true;
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

    use super::GLYPHS_A_FRAME;
    use crate::input::{Event, Pinch, Viewport};
    use crate::layout::{Bitmap, HostText};
    use crate::{Document, Frame, PixelFormat, Reader};

    /// Draws each word as a square, and counts them.
    struct Squares(Arc<AtomicU32>);

    impl HostText for Squares {
        fn measure(&self, _: &str, _: u8) -> f32 {
            1.0
        }

        fn rasterize(&self, _: &str, _: u8, size: f32, _: f32) -> Option<Bitmap> {
            self.0.fetch_add(1, Relaxed);
            let side = (size * 0.8) as u32;
            Bitmap::new((0, -(side as i32)), (side, side), vec![255; (4 * side * side) as usize])
        }

        fn mark_words(&self, text: &str) -> String {
            text.into()
        }

        fn mark_syllables(&self, word: &str, _: &str) -> String {
            word.into()
        }
    }

    fn reader(drawn: &Arc<AtomicU32>) -> Reader {
        let text: String = ('一'..).take(100).collect();
        let (document, viewport) = (Document::from_text(&text), Viewport::default());
        let mut reader = Reader::new(document, Default::default(), viewport).unwrap();
        reader.fonts_mut().set_host(Box::new(Squares(drawn.clone())));
        reader
    }

    fn frame(reader: &mut Reader, time: f64) -> Option<Vec<u32>> {
        let mut pixels = vec![0; 390 * 844];
        reader.advance(time).then(|| {
            reader.paint(&mut Frame::new(&mut pixels, 390, 844, PixelFormat::Rgba).unwrap());
            pixels
        })
    }

    #[test]
    fn a_pinch_asks_for_few_glyphs_a_frame_shows_them_all_and_ends_exact() {
        let drawn = Arc::default();
        let mut pinched = reader(&drawn);
        let ink = |pixels: &[u32]| pixels.iter().filter(|&&pixel| pixel & 0x80 > 0).count() as f64;
        let mut last = frame(&mut pinched, 0.0).unwrap();
        assert!(drawn.swap(0, Relaxed) >= 100);
        for step in 1..100 {
            if step <= 5 {
                let pinch = Event::Pinch(Pinch::new(30.0, 30.0, 1.15));
                pinched.handle(&pinch, f64::from(step) * 16.0);
            }
            last = frame(&mut pinched, f64::from(step) * 16.0).unwrap_or(last);
            assert!(drawn.swap(0, Relaxed) <= GLYPHS_A_FRAME as u32);
            assert!(ink(&last) > 90.0 * (0.75 * pinched.font_size()).powi(2), "step {step}");
        }
        assert!(!pinched.is_animating());

        // A size that is set from rest is exact at once.
        let mut direct = reader(&drawn);
        frame(&mut direct, 0.0);
        direct.set_font_size(pinched.font_size()).unwrap();
        assert!(frame(&mut direct, 16.0) == Some(last));
    }
}
