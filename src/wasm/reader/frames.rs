//! Frames and strips, in wasm memory.

use wasm_bindgen::prelude::*;

use super::WasmReader;
use crate::paint::LazyBackground;
use crate::wasm::message::ApiError;
use crate::{Frame, PixelFormat, input::Viewport};

#[derive(Default)]
pub(super) struct Buffer {
    pixels: Vec<u32>,
    /// What `pixels` hold from the last time.
    background: LazyBackground,
}

impl Buffer {
    fn paint(
        &mut self,
        (width, height): (u32, u32),
        paint: &mut dyn FnMut(&mut Frame),
    ) -> Result<*const u32, ApiError> {
        Viewport::new(width.into(), height.into(), 1.0)?;
        self.pixels.resize(width as usize * height as usize, 0);
        let mut frame = Frame::new(&mut self.pixels, width, height, PixelFormat::Rgba)?;
        frame.swap_background(&mut self.background);
        paint(&mut frame);
        frame.swap_background(&mut self.background);
        Ok(self.pixels.as_ptr())
    }
}

#[wasm_bindgen]
impl WasmReader {
    /// Whether the picture has changed.
    pub fn advance(&mut self, time: f64) -> bool {
        self.session.advance(time)
    }

    /// The address of the RGBA pixels.
    pub fn paint(&mut self, width: u32, height: u32) -> Result<*const u32, ApiError> {
        self.frame.paint((width, height), &mut |frame| self.session.paint(frame))
    }

    /// As `paint`, for some rows of the text. See `Reader::paint_strip`.
    pub fn paint_strip(
        &mut self,
        width: u32,
        height: u32,
        top: f64,
        share: f64,
    ) -> Result<*const u32, ApiError> {
        let reader = &mut self.session.reader;
        self.strip.paint((width, height), &mut |frame| reader.paint_strip(frame, top, share))
    }

    pub fn rehearse_strip(&mut self, width: u32, height: u32, top: f64) -> Result<(), ApiError> {
        let reader = &mut self.session.reader;
        self.strip.paint((width, height), &mut |frame| reader.rehearse_strip(frame, top)).map(drop)
    }

    /// Changes with the text's place or looks, but not as the scrollbar or the readout fades.
    pub fn revision(&self) -> f64 {
        self.session.reader.revision() as f64
    }

    /// Strips stay true for as long as this is equal. It is NaN while they cannot be scrolled.
    pub fn scrolled_content(&self) -> f64 {
        self.session.reader.scrolled_content().map_or(f64::NAN, |content| content as f64)
    }

    pub fn scrolled_rows(&self) -> f64 {
        self.session.reader.scrolled_rows()
    }

    /// Its x, y, width and height in logical pixels, and its red, green, blue and alpha. Or nothing.
    pub fn scrollbar(&mut self) -> Vec<f64> {
        self.session.reader.scrollbar().map_or(Vec::new(), |(rect, color)| {
            let [r, g, b, a] = [color.r, color.g, color.b, color.a].map(f64::from);
            vec![rect.x0, rect.y0, rect.width(), rect.height(), r, g, b, a]
        })
    }
}
