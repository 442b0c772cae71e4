//! A window's pixels.

use std::{error::Error, num::NonZeroU32, rc::Rc, time::Duration};

use winit::event_loop::ActiveEventLoop;
use winit::window::{Window, WindowAttributes};

use crate::input::Viewport;
use crate::{Frame, PixelFormat};

pub(super) struct Surface {
    pub window: Rc<Window>,
    pixels: softbuffer::Surface<Rc<Window>, Rc<Window>>,
}

impl Surface {
    pub fn open(
        event_loop: &ActiveEventLoop,
        attributes: WindowAttributes,
    ) -> Result<Self, Box<dyn Error>> {
        let window = Rc::new(event_loop.create_window(attributes)?);
        let pixels =
            softbuffer::Surface::new(&softbuffer::Context::new(window.clone())?, window.clone())?;
        Ok(Self { window, pixels })
    }

    fn pixel_size(&self) -> (u32, u32) {
        let size = self.window.inner_size();
        (size.width.min(Viewport::MAX_SIDE), size.height.min(Viewport::MAX_SIDE))
    }

    /// Its logical size may be fractional, so that it comes to exactly the window's pixels.
    pub fn viewport(&self, forced_scale: Option<f64>) -> Result<Viewport, crate::Error> {
        let ((width, height), scale) =
            (self.pixel_size(), forced_scale.unwrap_or(self.window.scale_factor()));
        Viewport::new(f64::from(width) / scale, f64::from(height) / scale, scale)
    }

    pub fn refresh_period(&self) -> Duration {
        let reported =
            self.window.current_monitor().and_then(|monitor| monitor.refresh_rate_millihertz());
        Duration::from_secs(1000) / reported.filter(|&rate| rate >= 20_000).unwrap_or(60_000)
    }

    pub fn present(&mut self, paint: impl FnOnce(&mut Frame)) -> Result<(), Box<dyn Error>> {
        let (width, height) = self.pixel_size();
        let (Some(columns), Some(rows)) = (NonZeroU32::new(width), NonZeroU32::new(height)) else {
            return Ok(());
        };
        self.pixels.resize(columns, rows)?;
        let mut buffer = self.pixels.buffer_mut()?;
        paint(&mut Frame::new(&mut buffer, width, height, PixelFormat::Argb)?);
        self.window.pre_present_notify();
        Ok(buffer.present()?)
    }
}
