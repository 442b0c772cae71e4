//! A document's images: decoded when they come into view, and drawn at any size.

use kurbo::{Rect, Size};
use rustc_hash::FxHashMap;

use super::blend::mix;
use super::{Frame, PixelFormat, Texture};

/// What is not in view is dropped once there is more than this many pixels.
const BUDGET_PIXELS: usize = 12_000_000;
/// A larger image is halved as it is decoded.
const MAX_KEPT_PIXELS: usize = 6_000_000;

/// An image at its full size and at each half of that, so that shrinking never skips pixels.
#[derive(Debug)]
pub(crate) struct Picture(Vec<Texture>);

impl Picture {
    /// Clear parts become white, which is what line art and diagrams are drawn for.
    pub fn new(rgba: &[u8], width: u32) -> Option<Self> {
        let (rgba, width) = (rgba.as_chunks().0, width as usize);
        let is_whole = !rgba.is_empty() && rgba.len().is_multiple_of(width);
        is_whole.then(|| Self::of(Texture::from_rgba(rgba, width, u32::MAX), MAX_KEPT_PIXELS))
    }

    /// Keeps only the sizes that have at most `max_pixels`.
    pub fn of(full: Texture, max_pixels: usize) -> Self {
        let levels = std::iter::successors(Some(full), Texture::halved);
        Self(levels.filter(|level| level.width * level.height <= max_pixels).collect())
    }

    /// The smallest size that is enough, or else the largest.
    pub fn level(&self, is_enough: impl Fn(Size) -> bool) -> &Texture {
        self.0.iter().rfind(|level| is_enough(level.size())).unwrap_or(&self.0[0])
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
    /// An opaque picture. Bilinear, and only the part that is in the frame.
    pub(crate) fn draw_picture(&mut self, picture: &Picture, rect: Rect, opacity: f64) {
        let rect = Rect::from_origin_size(rect.origin().round(), rect.size().round());
        let level = picture.level(|size| size.width >= rect.width());
        let bounds = self.bounds();
        let columns: Vec<_> = taps((rect.x0, rect.x1), bounds.x1, level.width).collect();
        let Some(&(left, ..)) = columns.first() else { return };
        let (format, weight) = (self.format(), (opacity * 256.0) as u16);
        let mut mixed = vec![0; level.width + 1];
        for (y, above, down) in taps((rect.y0, rect.y1), bounds.y1, level.height) {
            let rows = level.row(above).iter().zip(level.row((above + 1).min(level.height - 1)));
            for (mixed, (&above, &below)) in mixed.iter_mut().zip(rows) {
                let color = mix(above, below, down);
                *mixed = if format == PixelFormat::Rgba {
                    color
                } else {
                    format.pack(color.to_ne_bytes())
                };
            }
            for (pixel, &(_, before, across)) in self.row(y)[left..].iter_mut().zip(&columns) {
                let color = mix(mixed[before], mixed[before + 1], across);
                *pixel = if weight < 256 { mix(*pixel, color, weight) } else { color };
            }
        }
    }
}

/// Decoded images by their index. `None` is one that could not be decoded.
#[derive(Debug, Default)]
pub(crate) struct Pictures(FxHashMap<u32, Option<Picture>>);

impl Pictures {
    pub fn get(&self, index: u32) -> Option<Option<&Picture>> {
        self.0.get(&index).map(Option::as_ref)
    }

    pub fn insert(&mut self, index: u32, picture: Option<Picture>, in_view: &[u32]) {
        let largest = self.0.values().flatten().map(|picture| &picture.0[0]);
        if largest.map(|level| level.width * level.height).sum::<usize>() > BUDGET_PIXELS {
            self.0.retain(|index, _| in_view.contains(index));
        }
        self.0.insert(index, picture);
    }
}
