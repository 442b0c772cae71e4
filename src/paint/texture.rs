//! Pixels drawn onto a frame under any transform.

use std::ops::Range;

use kurbo::{Affine, Point, Rect, Size};

use super::blend::{mix, widen};
use super::{Frame, PixelFormat};

/// For each row of `clip`, the pixels whose centres `to_source` takes into `source`, and where it
/// takes the first of them. Sources that share an edge share no pixel and leave none out.
#[inline(always)]
pub(super) fn spans(
    to_source: Affine,
    source: Rect,
    clip: Rect,
) -> impl Iterator<Item = (usize, Range<usize>, Point)> {
    let clip = to_source.inverse().transform_rect_bbox(source).expand().intersect(clip.round());
    let [step_x, step_y, ..] = to_source.as_coeffs();
    let (per_x, per_y) = (step_x.recip(), step_y.recip());
    let within = |start: f64, per_unit: f64, from: f64, to: f64| match per_unit.is_finite() {
        false if (from..to).contains(&start) => (f64::NEG_INFINITY, f64::INFINITY),
        false => (f64::INFINITY, f64::NEG_INFINITY),
        true if per_unit > 0.0 => ((from - start) * per_unit, (to - start) * per_unit),
        true => ((to - start) * per_unit, (from - start) * per_unit),
    };
    // Adding almost one and truncating rounds up; `ceil` is a library call on older x86.
    let round_up = |x: f64| (x + 0.999_999) as u32 as usize;
    let rows = if to_source.is_finite() { clip.y0 as usize..clip.y1 as usize } else { 0..0 };
    let spans = rows.map(move |y| {
        let start = to_source * Point::new(0.5, f64::from(y as u32) + 0.5);
        let across = within(start.x, per_x, source.x0, source.x1);
        let down = within(start.y, per_y, source.y0, source.y1);
        let columns = round_up(across.0.max(down.0).max(clip.x0))
            ..round_up(across.1.min(down.1).min(clip.x1));
        let skipped = f64::from(columns.start as u32);
        (y, columns, start + (step_x * skipped, step_y * skipped))
    });
    spans.filter(|(_, columns, _)| !columns.is_empty())
}

/// How far `transform` moves things, if it only moves them by whole pixels.
pub(super) fn whole_shift(transform: Affine) -> Option<kurbo::Vec2> {
    let [a, b, c, d, x, y] = transform.as_coeffs();
    ([a, b, c, d, x.fract(), y.fract()] == [1.0, 0.0, 0.0, 1.0, 0.0, 0.0]).then(|| (x, y).into())
}

/// Lays `weight`/256 of `color` over a pixel in `format`. With a `tint`, only its alpha counts.
/// Both are premultiplied, in [`PixelFormat::Rgba`].
#[inline]
pub(super) fn over(
    pixel: u32,
    color: u32,
    (tint, weight): (Option<u32>, u16),
    format: PixelFormat,
) -> u32 {
    let color = tint.map_or(color, |tint| mix(0, tint, widen(color.to_ne_bytes()[3].into())));
    let color = mix(0, color, weight).to_ne_bytes();
    let under = mix(pixel, 0, widen(color[3].into())).to_ne_bytes();
    let over = format.pack(color).to_ne_bytes();
    u32::from_ne_bytes(std::array::from_fn(|channel| under[channel].saturating_add(over[channel])))
}

/// Rows of premultiplied pixels. It is never empty.
#[derive(Debug, Clone)]
pub(crate) struct Texture {
    pixels: Vec<u32>,
    pub(super) width: usize,
    pub(super) height: usize,
}

impl Texture {
    /// A clear one. Neither side may be zero.
    pub fn new(width: usize, height: usize) -> Self {
        Self { pixels: vec![0; width * height], width, height }
    }

    /// In [`PixelFormat::Rgba`], from whole rows with straight alpha, laid over the pixel `under`.
    pub fn from_rgba(rgba: &[[u8; 4]], width: usize, under: u32) -> Self {
        let over = |&[r, g, b, a]: &[u8; 4]| {
            mix(under, u32::from_ne_bytes([r, g, b, 255]), widen(a.into()))
        };
        Self { pixels: rgba.iter().map(over).collect(), width, height: rgba.len() / width }
    }

    pub fn size(&self) -> Size {
        Size::new(self.width as f64, self.height as f64)
    }

    pub(super) fn row(&self, y: usize) -> &[u32] {
        &self.pixels[y * self.width..][..self.width]
    }

    /// To paint on.
    pub fn frame(&mut self, format: PixelFormat) -> Frame<'_> {
        Frame::new(&mut self.pixels, self.width as u32, self.height as u32, format)
            .expect("a texture has whole rows")
    }

    /// `None` once it is a single pixel.
    pub(super) fn halved(&self) -> Option<Self> {
        let across = |pair: &[u32]| mix(pair[0], pair[pair.len() - 1], 128);
        let squares = self.pixels.chunks(2 * self.width).flat_map(|rows| {
            rows[..self.width].chunks(2).zip(rows[rows.len() - self.width..].chunks(2))
        });
        let pixels = squares.map(|(above, below)| mix(across(above), across(below), 128));
        let (width, height) = (self.width.div_ceil(2), self.height.div_ceil(2));
        (self.pixels.len() > 1).then(|| Self { pixels: pixels.collect(), width, height })
    }

    #[inline]
    fn sample(&self, at: Point) -> u32 {
        let taps = |at: f64, length: usize| {
            let fixed = ((at * 256.0) as i32).saturating_sub(128).max(0) as usize;
            ((fixed >> 8).min(length - 1), ((fixed >> 8) + 1).min(length - 1), fixed as u16 & 255)
        };
        let ((left, right, across), (top, bottom, down)) =
            (taps(at.x, self.width), taps(at.y, self.height));
        let row = |y: usize| {
            mix(self.pixels[y * self.width + left], self.pixels[y * self.width + right], across)
        };
        mix(row(top), row(bottom), down)
    }
}

impl Frame<'_> {
    /// Replaces pixels within `clip` by those of an opaque texture in this frame's format.
    pub(crate) fn copy_texture(&mut self, texture: &Texture, to_device: Affine, clip: Rect) {
        let to_source = to_device.inverse();
        let [a, b, ..] = to_source.as_coeffs();
        let is_aligned = whole_shift(to_device).is_some();
        for (y, columns, first) in
            spans(to_source, texture.size().to_rect(), clip.intersect(self.bounds()))
        {
            let row = &mut self.row(y)[columns];
            if is_aligned {
                row.copy_from_slice(
                    &texture.row(first.y as usize)[first.x as usize..][..row.len()],
                );
                continue;
            }
            let mut at = first;
            for pixel in row {
                *pixel = texture.sample(at);
                at += (a, b);
            }
        }
    }

    /// Blends a texture in [`PixelFormat::Rgba`], with smooth edges.
    pub(crate) fn blend_texture(&mut self, texture: &Texture, to_device: Affine) {
        self.blend_tinted(texture, to_device, None);
    }

    pub(super) fn blend_tinted(&mut self, texture: &Texture, to_device: Affine, tint: Option<u32>) {
        let (to_source, size, format) = (to_device.inverse(), texture.size(), self.format());
        let [a, b, c, d, ..] = to_source.as_coeffs();
        let (pixel_width, pixel_height) = (a.hypot(c), b.hypot(d));
        let with_rim = size.to_rect().inflate(pixel_width / 2.0, pixel_height / 2.0);
        let inside = |at: f64, length: f64, pixel: f64| {
            ((at + pixel / 2.0).min(length) - (at - pixel / 2.0).max(0.0)) / pixel
        };
        for (y, columns, mut at) in spans(to_source, with_rim, self.bounds()) {
            for pixel in &mut self.row(y)[columns] {
                let share =
                    inside(at.x, size.width, pixel_width) * inside(at.y, size.height, pixel_height);
                let weight = ((share * 256.0 + 0.5) as u16).min(256);
                *pixel = over(*pixel, texture.sample(at), (tint, weight), format);
                at += (a, b);
            }
        }
    }
}
