//! A picture's pixels, drawn at any size.

use kurbo::{Affine, Rect, Size};

use super::blend::{mix, widen};
use super::texture::over;
use super::{Color, Frame, PixelFormat, Texture, tone::Tone};

/// An image at its full size and at each half of that, so that shrinking never skips pixels.
#[derive(Debug)]
pub(crate) struct Picture {
    levels: Vec<Texture>,
    tone: Tone,
}

impl Picture {
    /// One of a document's, from pixels with straight alpha. `None` unless they are whole rows.
    pub fn new(rgba: &[u8], width: u32) -> Option<Self> {
        let (rgba, width) = (rgba.as_chunks().0, width as usize);
        (!rgba.is_empty() && rgba.len().is_multiple_of(width)).then(|| {
            let tone = Tone::of(rgba);
            let under = if tone == Tone::OnWhite { u32::MAX } else { 0 };
            Self { tone, ..Self::of(Texture::from_rgba(rgba, width, under)) }
        })
    }

    /// In its own colours, with clear parts left clear.
    pub fn of(full: Texture) -> Self {
        let levels = std::iter::successors(Some(full), Texture::halved).collect();
        Self { levels, tone: Tone::OnPage }
    }

    pub(super) fn solid_ink() -> Self {
        Self { tone: Tone::Ink, ..Self::of(Texture::from_rgba(&[[255; 4]], 1, 0)) }
    }

    pub fn size(&self) -> Size {
        self.levels[0].size()
    }

    pub(super) fn pixels(&self) -> usize {
        self.levels[0].width * self.levels[0].height
    }

    /// The lengths of the unit square's sides under `to_device`.
    pub(super) fn shown_size(to_device: Affine) -> Size {
        let [a, b, c, d, ..] = to_device.as_coeffs();
        Size::new(a.hypot(b), c.hypot(d))
    }

    /// What replaces its colours, in [`PixelFormat::Rgba`], premultiplied.
    fn tint(&self, ink: Color) -> Option<u32> {
        (self.tone == Tone::Ink).then(|| mix(0, PixelFormat::Rgba.opaque(ink), widen(ink.a.into())))
    }

    /// The smallest size that is enough, or else the largest.
    fn level(&self, is_enough: impl Fn(Size) -> bool) -> &Texture {
        self.levels.iter().rfind(|level| is_enough(level.size())).unwrap_or(&self.levels[0])
    }
}

/// For each pixel of `shown` that lies in `0..limit`: it, the source pixel before its centre, and
/// how far on toward the next, out of 256.
fn taps(shown: (f64, f64), limit: f64, source: usize) -> impl Iterator<Item = (usize, usize, u16)> {
    let step = source as f64 / (shown.1 - shown.0);
    (shown.0.max(0.0) as usize..shown.1.min(limit) as usize).map(move |pixel| {
        let at = ((pixel as f64 + 0.5 - shown.0) * step - 0.5).clamp(0.0, (source - 1) as f64);
        (pixel, at as usize, (at.fract() * 256.0) as u16)
    })
}

impl Frame<'_> {
    /// With smooth edges. `to_device` maps the unit square, and `ink` is the text's colour.
    pub(crate) fn blend_picture(&mut self, picture: &Picture, to_device: Affine, ink: Color) {
        let shown = Picture::shown_size(to_device);
        let level = picture.level(|size| size.width >= shown.width || size.height >= shown.height);
        let Size { width, height } = level.size();
        let to_device = to_device.pre_scale_non_uniform(1.0 / width, 1.0 / height);
        self.blend_tinted(level, to_device, picture.tint(ink));
    }

    /// Upright, on whole pixels, which is faster. Bilinear, and only the part that is in the frame.
    pub(crate) fn draw_picture(&mut self, picture: &Picture, rect: Rect, opacity: f64, ink: Color) {
        let rect = Rect::from_origin_size(rect.origin().round(), rect.size().round());
        let level = picture.level(|size| size.width >= rect.width());
        let bounds = self.bounds();
        let columns: Vec<_> = taps((rect.x0, rect.x1), bounds.x1, level.width).collect();
        let Some(&(left, ..)) = columns.first() else { return };
        let (format, weight) = (self.format(), (opacity * 256.0) as u16);
        let tint = picture.tint(ink);
        let mut mixed = vec![0; level.width + 1];
        for (y, above, down) in taps((rect.y0, rect.y1), bounds.y1, level.height) {
            let rows = level.row(above).iter().zip(level.row((above + 1).min(level.height - 1)));
            for (mixed, (&above, &below)) in mixed.iter_mut().zip(rows) {
                let color = mix(above, below, down);
                *mixed = if format == PixelFormat::Rgba || picture.tone != Tone::OnWhite {
                    color
                } else {
                    format.pack(color.to_ne_bytes())
                };
            }
            let row = self.row(y)[left..].iter_mut().zip(&columns);
            if picture.tone == Tone::OnWhite {
                for (pixel, &(_, before, across)) in row {
                    let color = mix(mixed[before], mixed[before + 1], across);
                    *pixel = if weight < 256 { mix(*pixel, color, weight) } else { color };
                }
                continue;
            }
            for (pixel, &(_, before, across)) in row {
                let color = mix(mixed[before], mixed[before + 1], across);
                *pixel = over(*pixel, color, (tint, weight), format);
            }
        }
    }
}
