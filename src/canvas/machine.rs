//! The canvas itself: its parts, and the order in which a frame is drawn.

use std::{cell::RefCell, collections::VecDeque};

use kurbo::{Point, Rect};

use super::aids::Aids;
use super::events::Drag;
use super::hover::Hover;
use super::painter::PaintCache;
use super::scene::ROOT;
use super::surface::{self, Surface};
use super::text::Shaper;
use super::tiles::Tiles;
use super::{CanvasEvent, CanvasOptions, Scene, TileId, debounce::ZoomDebounce, placement::Space};
use crate::camera::{Camera, check_rect};
use crate::{Error, Fonts};

/// A scene, tiles and drawing of your own, seen through a camera.
///
/// Give it events with [`Self::handle`]. For each frame call [`Self::advance`] and, if that says
/// so, [`Self::paint`], for as long as it [`is_animating`](Self::is_animating).
#[derive(Debug)]
pub struct Canvas {
    pub(super) camera: Camera,
    pub(super) scene: Scene,
    pub(super) options: CanvasOptions,
    pub(crate) tiles: Tiles,
    /// Shared with the painter, which shapes while the scene is being read.
    pub(super) shaper: RefCell<Shaper>,
    pub(super) paint_cache: Option<PaintCache>,
    pub(crate) debounce: ZoomDebounce,
    pub(super) drag: Option<Drag>,
    pub(super) hover: Hover,
    /// Where the mouse or the latest finger is.
    pub(super) pointer: Option<Point>,
    pub(super) events: VecDeque<CanvasEvent>,
    /// What `advance` last reported of the scene, the pointer and whether the zoom had settled.
    reported: Option<(u64, Option<Point>, bool)>,
}

impl Canvas {
    /// An empty canvas that is seen through `camera`.
    pub fn new(camera: Camera, options: CanvasOptions) -> Result<Self, Error> {
        Self::with_shaper(camera, options, Shaper::with_fonts())
    }

    pub(crate) fn with_shaper(
        camera: Camera,
        options: CanvasOptions,
        shaper: Shaper,
    ) -> Result<Self, Error> {
        let options = options.checked()?;
        Ok(Self {
            camera,
            scene: Scene::new(),
            tiles: Tiles::new(options.tiles),
            options,
            shaper: RefCell::new(shaper),
            paint_cache: None,
            debounce: ZoomDebounce::default(),
            drag: None,
            hover: Hover::default(),
            pointer: None,
            events: VecDeque::new(),
            reported: None,
        })
    }

    /// Its camera.
    pub fn camera(&self) -> &Camera {
        &self.camera
    }

    /// Its camera, to move or to set up. Events and time go to the canvas, which passes them on.
    pub fn camera_mut(&mut self) -> &mut Camera {
        self.follow_content();
        &mut self.camera
    }

    /// Its items.
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// Its items, to change.
    pub fn scene_mut(&mut self) -> &mut Scene {
        &mut self.scene
    }

    /// Its settings.
    pub fn options(&self) -> &CanvasOptions {
        &self.options
    }

    /// Changes the settings. New tile options or a new background drop all the tiles.
    pub fn set_options(&mut self, options: CanvasOptions) -> Result<(), Error> {
        let old = std::mem::replace(&mut self.options, options.checked()?);
        if (old.tiles, old.background) != (self.options.tiles, self.options.background) {
            self.tiles.reset(self.options.tiles);
            self.paint_cache.iter_mut().for_each(PaintCache::drop_tiles);
        }
        if old != self.options {
            self.reported = None;
        }
        Ok(())
    }

    /// The fonts, to add to or choose among. All text is shaped afresh, and tiles are redrawn.
    pub fn fonts_mut(&mut self) -> &mut Fonts {
        self.scene.forget_shaping();
        self.tiles.invalidate(None);
        self.reported = None;
        self.shaper.get_mut().own().fonts_mut()
    }

    /// Has the tiles in a region of the world, or with `None` all of them, drawn again. They stay
    /// on screen until then.
    pub fn invalidate_tiles(&mut self, region: Option<Rect>) -> Result<(), Error> {
        region.map_or(Ok(()), |region| check_rect("region", region))?;
        self.tiles.invalidate(region);
        Ok(())
    }

    /// Has a pending tile asked for again, now that its data has come. A cancelled one is ignored.
    pub fn resume_tile(&mut self, id: TileId) {
        self.tiles.resume(id);
    }

    /// Moves everything on to `time`. Returns whether the picture has changed since the last call.
    pub fn advance(&mut self, time: f64) -> bool {
        self.collect_events();
        self.follow_content();
        let has_moved = self.camera.advance(time);
        if has_moved {
            self.carry();
        }
        self.collect_events();
        self.debounce.follow(&self.camera);
        let pointer = self.pointer.filter(|_| self.options.debug);
        let look = Some((self.scene.revision(), pointer, self.debounce.is_settled()));
        let has_changed = std::mem::replace(&mut self.reported, look) != look;
        if has_moved || has_changed {
            self.update_hover();
        }
        has_moved || has_changed || self.tiles.has_work()
    }

    /// Whether the picture will change without more input. A host can sleep when it will not.
    pub fn is_animating(&self) -> bool {
        self.camera.is_animating() || !self.debounce.is_settled() || self.tiles.has_work()
    }

    /// Brings the scene's index up to date, as drawing and picking need.
    pub(crate) fn refresh(&mut self) {
        self.scene.refresh(ROOT, self.shaper.get_mut());
    }
}

/// The steps of a frame that follow its tiles, in order.
/// Drawing of the host's own comes before and after the scene.
impl Canvas {
    pub(crate) fn draw_grid(&self, surface: &mut dyn Surface) {
        Aids::of(self).draw_under(surface);
    }

    pub(crate) fn draw_scene(&self, surface: &mut dyn Surface) {
        self.scene.visit((ROOT, self.device_world()), surface.area(), &mut |_, node, space| {
            surface::draw(surface, &node.item, &node.lines, space);
            true
        });
    }

    pub(crate) fn draw_aids(&self, surface: &mut dyn Surface) {
        Aids::of(self).draw_over(surface);
    }

    pub(super) fn device_world(&self) -> Space {
        let view = self.camera.view();
        Space::world(&view, view.viewport().scale())
    }
}
