//! The coverage of small shapes, kept from frame to frame as that of glyphs is.

use kurbo::{BezPath, Point, Rect, Vec2};

use super::raster::{Pixels, Raster};
use super::{Color, Frame, PixelFormat, blend::LANES, cache::GenerationalCache, glyphs::snap};

const BUDGET_BYTES: usize = 32 << 20;
/// A larger shape is mostly inside or empty, which filling it gets through faster than a mask.
const MAX_SIDE_PX: f64 = 128.0;

#[derive(Debug)]
pub(crate) struct MaskCache(GenerationalCache<Vec<u64>, Mask>);

#[derive(Debug)]
struct Mask {
    raster: Raster,
    key_bytes: usize,
}

impl Default for MaskCache {
    fn default() -> Self {
        Self(GenerationalCache::new(BUDGET_BYTES, |mask| mask.raster.bytes() + mask.key_bytes))
    }
}

impl MaskCache {
    pub fn has_room_for(bounds: Rect) -> bool {
        bounds.width() <= MAX_SIDE_PX && bounds.height() <= MAX_SIDE_PX
    }

    /// Fills a shape that lies within `bounds`, to the nearest quarter of a pixel. `key` must tell
    /// it from every other shape. `polygons` gives it moved by a vector, for an area.
    pub fn fill(
        &mut self,
        frame: &mut Frame,
        (mut key, bounds): (Vec<u64>, Rect),
        color: Color,
        polygons: impl FnOnce(Vec2, Rect) -> BezPath,
    ) {
        if !bounds.inflate(1.0, 1.0).overlaps(frame.bounds()) {
            return;
        }
        let ((x, across), (y, down)) = (snap(bounds.x0, 4), snap(bounds.y0, 4));
        key.push(u64::from(across * 4 + down));
        let key_bytes = key.capacity() * size_of::<u64>();
        let mask = self.0.get_or_make(key, || {
            let corner = Point::new(across.into(), down.into()).to_vec2() / 4.0;
            let size = (bounds.size() + corner.to_size()).expand();
            let width = (size.width as usize).next_multiple_of(LANES);
            let height = size.height as usize;
            let mut pixels = vec![0; width * height];
            let blank = Frame::new(&mut pixels, width as u32, height as u32, PixelFormat::Argb);
            if let Ok(mut blank) = blank {
                let polygons = polygons(corner - bounds.origin().to_vec2(), blank.bounds());
                blank.fill_path(&polygons, Color::rgb(255, 255, 255));
            }
            let coverage = pixels.into_iter().map(|pixel| pixel as u8).collect();
            let pixels = Pixels::Mask(coverage);
            Mask { raster: Raster { left: 0, top: 0, width, height, pixels }, key_bytes }
        });
        frame.draw(&mask.raster, x, y, color);
    }
}
