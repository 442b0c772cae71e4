//! Painting a canvas into a frame, with drawing of your own.

use std::cell::RefCell;

use kurbo::{Affine, Rect};

use super::surface::{self, Surface};
use super::tiles::TileStore;
use super::{
    Canvas, Image, Item, Outline, Tile, TileId, TileStatus, placement::Space, text::Shaper,
};
use crate::camera::View;
use crate::layout::Label;
use crate::paint::{GlyphPainter, MaskCache, Quality, ScrollBuffer, Texture};
use crate::{Color, Error, Frame, PixelFormat, Style};

/// Drawing of your own, for [`Canvas::paint_with`]. Write the methods that you need.
pub trait Drawing {
    /// Draws a tile, which starts in the background colour. Tiles lie under everything else.
    fn tile(&mut self, _painter: &mut Painter, _tile: &Tile) -> TileStatus {
        TileStatus::Ready
    }

    /// A pending tile has left the view or been invalidated, so work for it can stop.
    fn cancel_tile(&mut self, _id: TileId) {}

    /// Draws under the scene, in each frame.
    fn under(&mut self, _painter: &mut Painter) {}

    /// Draws over the scene, in each frame.
    fn over(&mut self, _painter: &mut Painter) {}
}

struct NoDrawing;

impl Drawing for NoDrawing {}

/// Draws items that are in no scene, on a frame or a tile.
#[derive(Debug)]
pub struct Painter<'a, 'b> {
    frame: &'a mut Frame<'b>,
    shaper: &'a RefCell<Shaper>,
    glyphs: &'a mut GlyphPainter,
    masks: &'a mut MaskCache,
    quality: Quality,
    view: View,
    world: Space,
}

impl Painter<'_, '_> {
    /// What the camera sees, to convert between the world and the screen.
    pub fn view(&self) -> View {
        self.view
    }

    /// Draws an item in the world. It refuses what a scene would.
    pub fn draw(&mut self, item: &Item) -> Result<(), Error> {
        self.draw_in(self.world, item)
    }

    /// Draws an item in logical pixels, from the corner of the frame or the tile.
    pub fn draw_on_screen(&mut self, item: &Item) -> Result<(), Error> {
        self.draw_in(self.world.screen(), item)
    }

    fn draw_in(&mut self, space: Space, item: &Item) -> Result<(), Error> {
        item.validate()?;
        let space = space.inside(item, None);
        if item.visible && space.is_usable() {
            let lines = self.shaper.borrow_mut().shape(&item.shape);
            surface::draw(self, item, &lines, space);
        }
        Ok(())
    }
}

impl Surface for Painter<'_, '_> {
    fn area(&self) -> Rect {
        self.frame.bounds()
    }

    fn fill_outline(&mut self, outline: Outline, color: Color) {
        // During a zoom or a turn, no mask would be used twice.
        let key = (self.quality == Quality::Exact).then(|| outline.key_and_bounds()).flatten();
        match key.filter(|&(_, bounds)| MaskCache::has_room_for(bounds)) {
            Some(key) => {
                self.masks.fill(self.frame, key, color, |by, area| outline.moved(by).polygons(area))
            }
            None => self.frame.fill_path(&outline.polygons(self.area()), color),
        }
    }

    fn fill_box(&mut self, rect: Rect, color: Color) {
        self.frame.fill_box(rect, color);
    }

    fn text(&mut self, (.., label): (&str, Style, &Label), to_device: Affine, color: Color) {
        let (mut shaper, place) = (self.shaper.borrow_mut(), (to_device, self.quality));
        self.glyphs.draw_transformed(self.frame, shaper.own().fonts(), &label.glyphs, place, color);
    }

    fn image(&mut self, image: &Image, to_device: Affine) {
        image.paint(self.frame, to_device);
    }
}

/// What painting keeps from one frame to the next.
#[derive(Debug)]
pub(super) struct PaintCache {
    glyphs: GlyphPainter,
    masks: MaskCache,
    /// By their slots in the pool.
    tiles: Vec<Texture>,
    scroll_buffer: ScrollBuffer,
    format: PixelFormat,
}

impl PaintCache {
    pub fn drop_tiles(&mut self) {
        self.tiles.clear();
    }
}

/// Draws tiles with a [`Drawing`], and shows them on the painter's frame.
struct TilePainter<'a, 'b, 'c> {
    painter: &'a mut Painter<'b, 'c>,
    drawing: &'a mut dyn Drawing,
    tiles: &'a mut Vec<Texture>,
    scroll_buffer: &'a mut ScrollBuffer,
    side: usize,
    background: Color,
}

impl TileStore for TilePainter<'_, '_, '_> {
    fn draw_tile(&mut self, slot: usize, tile: &Tile) -> TileStatus {
        if self.tiles.len() <= slot {
            self.tiles.resize_with(slot + 1, || Texture::new(self.side, self.side));
        }
        let Painter { frame, shaper, glyphs, masks, view, world, .. } = self.painter;
        let frame = &mut self.tiles[slot].frame(frame.format());
        frame.clear(self.background);
        let world = Space { to_device: tile.matrix, ..*world };
        let (quality, view) = (Quality::Exact, *view);
        self.drawing.tile(&mut Painter { frame, shaper, glyphs, masks, quality, view, world }, tile)
    }

    fn cancel_tile(&mut self, id: TileId) {
        self.drawing.cancel_tile(id);
    }

    fn show_tile(&mut self, slot: usize, to_device: Affine, clip: Rect) {
        self.painter.frame.copy_texture(&self.tiles[slot], to_device, clip);
    }

    fn show_tiles(&mut self, tiles: &[(TileId, usize, Affine)], _: Rect) {
        let placed = tiles.iter().map(|&(id, slot, place)| (id.0, &self.tiles[slot], place));
        self.scroll_buffer.show(self.painter.frame, &placed.collect::<Vec<_>>());
    }
}

impl Canvas {
    /// Paints every pixel of `frame`, which should have the viewport's
    /// [`pixel_size`](crate::input::Viewport::pixel_size).
    pub fn paint(&mut self, frame: &mut Frame) {
        self.paint_with(frame, &mut NoDrawing);
    }

    /// As [`Self::paint`], with tiles and drawing of your own.
    pub fn paint_with(&mut self, frame: &mut Frame, drawing: &mut dyn Drawing) {
        let (format, side) = (frame.format(), self.options.tiles.unwrap_or_default().size as usize);
        let kept = self.paint_cache.take().filter(|paint_cache| paint_cache.format == format);
        let mut paint_cache = kept.unwrap_or_else(|| {
            self.tiles.reset(self.options.tiles);
            let (glyphs, masks, tiles, scroll_buffer) = Default::default();
            PaintCache { glyphs, masks, tiles, scroll_buffer, format }
        });
        self.follow_content();
        self.refresh();
        self.debounce.follow(&self.camera);
        let (view, background) = (self.camera.view(), self.options.background);
        let fits = frame.bounds() == view.viewport().device_rect();
        let (quality, world) = (self.debounce.quality(), self.device_world());
        let (shaper, glyphs, masks) =
            (&self.shaper, &mut paint_cache.glyphs, &mut paint_cache.masks);
        let painter = &mut Painter { frame, shaper, glyphs, masks, quality, view, world };

        let (tiles, scroll_buffer) = (&mut paint_cache.tiles, &mut paint_cache.scroll_buffer);
        let mut store = TilePainter { painter, drawing, tiles, scroll_buffer, side, background };
        if !(self.tiles.update(&view, self.debounce.is_settled(), &mut store) && fits) {
            store.painter.frame.clear(background);
        }
        self.tiles.show(&view, &mut store);
        self.draw_grid(painter);
        drawing.under(painter);
        self.draw_scene(painter);
        drawing.over(painter);
        self.draw_aids(painter);
        self.paint_cache = Some(paint_cache);
    }
}
