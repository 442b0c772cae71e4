//! Painting a canvas into a frame, with drawing of your own.

use std::cell::RefCell;

use kurbo::{Affine, BezPath, Rect};

use super::surface::{self, Surface};
use super::tiles::TileStore;
use super::{Canvas, Image, Item, Tile, TileId, TileStatus, placement::Space, text::Shaper};
use crate::camera::View;
use crate::layout::Label;
use crate::paint::{GlyphPainter, Mosaic, Quality, Texture, TurnedGlyphs};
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
    glyphs: &'a mut (GlyphPainter, TurnedGlyphs),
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

    fn fill_polygons(&mut self, polygons: &BezPath, color: Color) {
        self.frame.fill_polygons(polygons, color);
    }

    fn fill_box(&mut self, rect: Rect, color: Color) {
        self.frame.fill_box(rect, color);
    }

    fn text(&mut self, (.., label): (&str, Style, &Label), to_device: Affine, color: Color) {
        let ((upright, turned), mut shaper) = (&mut *self.glyphs, self.shaper.borrow_mut());
        let (tools, place) = ((upright, &*shaper.fonts()), (to_device, self.quality));
        turned.draw(self.frame, tools, &label.glyphs, place, color);
    }

    fn image(&mut self, image: &Image, to_device: Affine) {
        image.paint(self.frame, to_device);
    }
}

/// What painting keeps from one frame to the next.
#[derive(Debug)]
pub(super) struct Brushes {
    glyphs: (GlyphPainter, TurnedGlyphs),
    /// By their slots in the pool.
    tiles: Vec<Texture>,
    mosaic: Mosaic,
    format: PixelFormat,
}

impl Brushes {
    pub fn drop_tiles(&mut self) {
        self.tiles.clear();
    }
}

/// Draws tiles with a [`Drawing`], and shows them on the painter's frame.
struct TilePainter<'a, 'b, 'c> {
    painter: &'a mut Painter<'b, 'c>,
    drawing: &'a mut dyn Drawing,
    tiles: &'a mut Vec<Texture>,
    mosaic: &'a mut Mosaic,
    side: usize,
    background: Color,
}

impl TileStore for TilePainter<'_, '_, '_> {
    fn draw_tile(&mut self, slot: usize, tile: &Tile) -> TileStatus {
        if self.tiles.len() <= slot {
            self.tiles.resize_with(slot + 1, || Texture::new(self.side, self.side));
        }
        let Painter { frame, shaper, glyphs, view, world, .. } = self.painter;
        let frame = &mut self.tiles[slot].frame(frame.format());
        frame.clear(self.background);
        let world = Space { to_device: tile.matrix, ..*world };
        let quality = Quality::Exact;
        self.drawing.tile(&mut Painter { frame, shaper, glyphs, quality, view: *view, world }, tile)
    }

    fn cancel_tile(&mut self, id: TileId) {
        self.drawing.cancel_tile(id);
    }

    fn show_tile(&mut self, slot: usize, to_device: Affine, clip: Rect) {
        self.painter.frame.copy_texture(&self.tiles[slot], to_device, clip);
    }

    fn show_tiles(&mut self, tiles: &[(TileId, usize, Affine)], _: Rect) {
        let placed = tiles.iter().map(|&(id, slot, place)| (id.0, &self.tiles[slot], place));
        self.mosaic.show(self.painter.frame, &placed.collect::<Vec<_>>());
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
        let kept = self.brushes.take().filter(|brushes| brushes.format == format);
        let mut brushes = kept.unwrap_or_else(|| {
            self.tiles.reset(self.options.tiles);
            Brushes {
                glyphs: Default::default(),
                tiles: Vec::new(),
                mosaic: Mosaic::default(),
                format,
            }
        });
        self.refresh();
        self.settling.follow(&self.camera);
        let (view, background) = (self.camera.view(), self.options.background);
        let (width, height) = view.viewport().pixel_size();
        let fits = frame.bounds() == Rect::new(0.0, 0.0, width.into(), height.into());
        let (quality, world) = (self.settling.quality(), self.device_world());
        let (shaper, glyphs) = (&self.shaper, &mut brushes.glyphs);
        let painter = &mut Painter { frame, shaper, glyphs, quality, view, world };

        let (tiles, mosaic) = (&mut brushes.tiles, &mut brushes.mosaic);
        let mut store = TilePainter { painter, drawing, tiles, mosaic, side, background };
        if !(self.tiles.update(&view, self.settling.is_settled(), &mut store) && fits) {
            store.painter.frame.clear(background);
        }
        self.tiles.show(&view, &mut store);
        self.draw_grid(painter);
        drawing.under(painter);
        self.draw_scene(painter);
        drawing.over(painter);
        self.draw_aids(painter);
        self.brushes = Some(brushes);
    }
}
