//! A frame's worth of tiles, kept from one frame of a pan to the next.
//!
//! One long copy is several times quicker than a short one for each row of each tile. The pixels
//! lie in a ring, so a pan moves only where the ring starts, and fills in what came into view.

use kurbo::{Affine, Rect, Vec2};

use super::texture::whole_shift;
use super::{Frame, Texture};

/// A name for the texture's present pixels, the texture, and the way from it to the frame.
pub(crate) type PlacedTile<'a> = (u64, &'a Texture, Affine);

#[derive(Debug, Default)]
pub(crate) struct ScrollBuffer {
    ring: Vec<u32>,
    /// The index of the frame's first pixel.
    start: usize,
    bounds: Rect,
    /// The tiles that it holds, and their corners.
    held: Vec<(u64, Vec2)>,
}

impl ScrollBuffer {
    /// Copies opaque `tiles`, which do not overlap, to `frame`.
    pub fn show(&mut self, frame: &mut Frame, tiles: &[PlacedTile]) {
        let bounds = frame.bounds();
        let seen =
            |texture: &Texture, corner: Vec2| (texture.size().to_rect() + corner).intersect(bounds);
        let aligned: Vec<(u64, &Texture, Vec2)> = tiles
            .iter()
            .filter_map(|&(name, texture, place)| Some((name, texture, whole_shift(place)?)))
            .collect();
        let covered: f64 = aligned.iter().map(|&(_, texture, at)| seen(texture, at).area()).sum();
        if covered != bounds.area() || covered == 0.0 {
            *self = Self::default();
            return tiles.iter().for_each(|tile| frame.copy_texture(tile.1, tile.2, bounds));
        }
        if self.bounds != bounds {
            *self = Self { ring: vec![0; covered as usize], bounds, ..Self::default() };
        }
        let pan = aligned.iter().find_map(|&(name, _, corner)| {
            Some(corner - self.held.iter().find(|(held, _)| *held == name)?.1)
        });
        let pan = pan.unwrap_or_default();
        self.start = (self.start as f64 - pan.y * bounds.x1 - pan.x).rem_euclid(covered) as usize;
        let kept = (bounds + pan).intersect(bounds);
        for &(name, texture, corner) in &aligned {
            let all = seen(texture, corner);
            let is_held = self.held.contains(&(name, corner - pan));
            let old = if is_held { all.intersect(kept) } else { Rect::ZERO };
            if old.is_zero_area() {
                self.fill_in(all, texture, corner);
                continue;
            }
            for side in [
                Rect { y1: old.y0, ..all },
                Rect { y0: old.y1, ..all },
                Rect { x0: all.x0, x1: old.x0, ..old },
                Rect { x0: old.x1, x1: all.x1, ..old },
            ] {
                self.fill_in(side, texture, corner);
            }
        }
        self.held = aligned.iter().map(|&(name, _, corner)| (name, corner)).collect();
        let (end, beginning) = self.ring.split_at(self.start);
        let (first, rest) = frame.pixels_touching(0..i64::MAX).split_at_mut(beginning.len());
        first.copy_from_slice(beginning);
        rest.copy_from_slice(end);
    }

    fn fill_in(&mut self, area: Rect, texture: &Texture, corner: Vec2) {
        if area.is_zero_area() {
            return;
        }
        let (source, width) = (area - corner, self.bounds.x1 as usize);
        for (y, row) in (area.y0 as usize..area.y1 as usize).zip(source.y0 as usize..) {
            let pixels = &texture.row(row)[source.x0 as usize..source.x1 as usize];
            let at = (self.start + y * width + area.x0 as usize) % self.ring.len();
            let (before_end, wrapped) = pixels.split_at(pixels.len().min(self.ring.len() - at));
            self.ring[at..][..before_end.len()].copy_from_slice(before_end);
            self.ring[..wrapped.len()].copy_from_slice(wrapped);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::PixelFormat;

    #[test]
    fn through_any_pan_and_redrawing_it_equals_copying_each_tile() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut names = 0..;
        let mut new_tile = |random: &mut fastrand::Rng| {
            let mut texture = Texture::new(8, 8);
            texture.frame(PixelFormat::Argb).pixels_touching(0..8).fill_with(|| random.u32(..));
            (names.next().unwrap(), texture)
        };
        let mut tiles: Vec<_> = (0..64).map(|_| new_tile(&mut random)).collect();
        let (mut scroll_buffer, mut pan) = (ScrollBuffer::default(), [0i32; 2]);
        for _ in 0..2000 {
            let reach = random.choice([1, 4, 30]).unwrap();
            pan = pan.map(|at| (at + random.i32(-reach..=reach)).clamp(-1, 44));
            tiles[random.usize(..64)] = new_tile(&mut random);
            let placed = tiles.iter().zip(0..).map(|((name, texture), index)| {
                let corner = [index % 8 * 8 - pan[0], index / 8 * 8 - pan[1]].map(f64::from);
                (*name, texture, Affine::translate((corner[0], corner[1])))
            });
            let placed: Vec<PlacedTile> = placed.collect();
            let (mut ours, mut plain) = (vec![0; 21 * 13], vec![0; 21 * 13]);
            scroll_buffer
                .show(&mut Frame::new(&mut ours, 21, 13, PixelFormat::Argb).unwrap(), &placed);
            let mut frame = Frame::new(&mut plain, 21, 13, PixelFormat::Argb).unwrap();
            placed.iter().for_each(|tile| frame.copy_texture(tile.1, tile.2, frame.bounds()));
            assert_eq!(ours, plain);
        }
    }
}
