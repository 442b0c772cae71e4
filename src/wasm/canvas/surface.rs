//! The package's wrapper of a 2D context, and of the canvases that hold its tiles.

use kurbo::{Affine, PathEl, Rect};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::canvas::{Image, Outline, Surface, Tile, TileId, TileStatus, TileStore};
use crate::wasm::{camera::geometry, message::write};
use crate::{Color, Style, input::Viewport, layout::Label};

#[wasm_bindgen]
extern "C" {
    /// None of its methods throws, or runs a user's code.
    #[derive(Clone)]
    pub type BrowserSurface;

    #[wasm_bindgen(method)]
    fn measure(this: &BrowserSurface, text: &str, style: u8) -> f64;
    #[wasm_bindgen(method, js_name = fillPolygons)]
    fn fill_polygons(this: &BrowserSurface, corners: &[f32], rgba: u32);
    #[wasm_bindgen(method, js_name = fillBox)]
    fn fill_box(this: &BrowserSurface, x: f64, y: f64, width: f64, height: f64, rgba: u32);
    #[wasm_bindgen(method, js_name = drawText)]
    fn draw_text(this: &BrowserSurface, text: &str, style: u8, matrix: &[f64], rgba: u32);
    #[wasm_bindgen(method, js_name = drawImage)]
    fn draw_image(this: &BrowserSurface, image: &JsValue, matrix: &[f64]);
    #[wasm_bindgen(method, js_name = requestTile)]
    fn request_tile(this: &BrowserSurface, id: f64, slot: usize, tile: JsValue, matrix: &[f64]);
    #[wasm_bindgen(method, js_name = cancelTile)]
    fn cancel_tile(this: &BrowserSurface, id: f64);
    #[wasm_bindgen(method, js_name = showTile)]
    fn show_tile(this: &BrowserSurface, slot: usize, matrix: &[f64], clip: &[f64]);
}

impl BrowserSurface {
    /// It has a width and no glyphs, since the browser draws the text.
    pub(super) fn label(&self, text: &str, style: Style) -> Label {
        Label { width: self.measure(text, style.face_bits()), ..Label::default() }
    }
}

pub struct Context {
    surface: BrowserSurface,
    area: Rect,
}

impl Context {
    pub fn new(surface: &BrowserSurface, viewport: Viewport) -> Self {
        Self { surface: surface.clone(), area: viewport.device_rect() }
    }
}

fn packed(Color { r, g, b, a }: Color) -> u32 {
    u32::from_be_bytes([r, g, b, a])
}

impl Surface for Context {
    fn area(&self) -> Rect {
        self.area
    }

    /// As x and y for each corner, with NaN twice before each polygon.
    fn fill_outline(&mut self, outline: Outline, color: Color) {
        let mut corners = Vec::new();
        for element in outline.polygons(self.area).elements() {
            if matches!(element, PathEl::MoveTo(_)) {
                corners.extend([f32::NAN; 2]);
            }
            corners.extend(element.end_point().iter().flat_map(|at| [at.x as f32, at.y as f32]));
        }
        self.surface.fill_polygons(&corners, packed(color));
    }

    fn fill_box(&mut self, rect: Rect, color: Color) {
        let rect = rect.intersect(self.area);
        self.surface.fill_box(rect.x0, rect.y0, rect.width(), rect.height(), packed(color));
    }

    fn text(&mut self, (text, style, _): (&str, Style, &Label), to_device: Affine, color: Color) {
        self.surface.draw_text(text, style.face_bits(), &to_device.as_coeffs(), packed(color));
    }

    fn image(&mut self, image: &Image, to_device: Affine) {
        if let Some(source) = image.source() {
            self.surface.draw_image(source, &to_device.as_coeffs());
        }
    }
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TilePlace {
    /// The box in the world around it.
    area: geometry::Rect,
    /// CSS pixels per world unit. It is less than the camera's for a coarse tile.
    zoom: f64,
}

impl TileStore for Context {
    fn draw_tile(&mut self, slot: usize, tile: &Tile) -> TileStatus {
        let place = write(&TilePlace { area: tile.area.into(), zoom: tile.zoom });
        self.surface.request_tile(tile.id.0 as f64, slot, place, &tile.matrix.as_coeffs());
        TileStatus::Pending
    }

    fn cancel_tile(&mut self, id: TileId) {
        self.surface.cancel_tile(id.0 as f64);
    }

    fn show_tile(&mut self, slot: usize, to_device: Affine, clip: Rect) {
        let clip = [clip.x0, clip.y0, clip.width(), clip.height()];
        self.surface.show_tile(slot, &to_device.as_coeffs(), &clip);
    }
}
