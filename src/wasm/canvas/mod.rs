//! The canvas, drawn on a browser's 2D context, which the user's own drawing shares. It never
//! calls the user back: the package does that between the steps of a frame.

mod items;
mod surface;

use kurbo::{Point, Rect};
use wasm_bindgen::prelude::*;

use self::surface::{BrowserSurface, Context};
use super::camera::record::{Read, Record};
use super::camera::{methods::camera_methods, options::camera_options};
use super::camera::{reports, requests};
use super::message::ApiError;
use crate::camera::Camera;
use crate::canvas::{Canvas, CanvasEvent, CanvasOptions, ItemEvent, ItemId, Shaper, Surface};
use crate::canvas::{TileId, TileOptions};

#[wasm_bindgen]
pub struct WasmCanvas {
    canvas: Canvas,
    surface: BrowserSurface,
    is_stale: bool,
}

impl WasmCanvas {
    fn camera(&self) -> &Camera {
        self.canvas.camera()
    }

    fn camera_mut(&mut self) -> &mut Camera {
        self.canvas.camera_mut()
    }

    fn context(&self) -> Context {
        Context::new(&self.surface, self.camera().view().viewport())
    }

    fn item_event(&self, kind: &str, ItemEvent { item, screen, world }: ItemEvent) -> Record {
        let own = self.canvas.scene().get(item);
        (Record::new().with("type", kind).with("item", item))
            .with("point", Record::point(screen))
            .with("world", Record::point(world))
            .with("position", own.map(|own| Record::point(own.transform.translation())))
    }
}

camera_methods!(WasmCanvas);

fn canvas_options(from: &Record) -> Result<CanvasOptions, ApiError> {
    let (usual, tiles) = (CanvasOptions::default(), TileOptions::default());
    let read_tiles = |from: Record| -> Result<TileOptions, ApiError> {
        Ok(TileOptions {
            width: from.optional("width")?,
            height: from.optional("height")?,
            size: from.or("size", f64::from(tiles.size))? as u32,
            capacity: from.or("capacity", tiles.capacity as f64)? as usize,
            per_frame: from.or("perFrame", tiles.per_frame as f64)? as usize,
        })
    };
    Ok(CanvasOptions {
        background: from.or("background", usual.background)?,
        color: from.or("color", usual.color)?,
        grid: from.or("grid", usual.grid)?,
        rulers: from.or("rulers", usual.rulers)?,
        debug: from.or("debug", usual.debug)?,
        edge_fade: from.or("edgeFade", usual.edge_fade)?,
        tiles: from.optional("tiles")?.map(read_tiles).transpose()?,
    })
}

#[wasm_bindgen]
impl WasmCanvas {
    #[wasm_bindgen(constructor)]
    pub fn new(options: &Record, size: &Record, surface: BrowserSurface) -> Result<Self, ApiError> {
        let camera = Camera::new(camera_options(options)?, requests::viewport(size)?)?;
        let measurer = surface.clone();
        let shaper = Shaper::new(move |_, text, style| measurer.label(text, style));
        let canvas = Canvas::with_shaper(camera, canvas_options(options)?, shaper)?;
        Ok(Self { canvas, surface, is_stale: false })
    }

    #[wasm_bindgen(js_name = setOptions)]
    pub fn set_options(&mut self, options: &Record) -> Result<(), ApiError> {
        let own = canvas_options(options)?.checked()?;
        self.camera_mut().set_options(camera_options(options)?)?;
        Ok(self.canvas.set_options(own)?)
    }

    pub fn handle(&mut self, line: &Record) -> Result<bool, ApiError> {
        Ok(self.canvas.handle(&requests::event(line)?, line.get("t")?))
    }

    pub fn advance(&mut self, time: f64) -> bool {
        self.canvas.advance(time) | std::mem::take(&mut self.is_stale)
    }

    #[wasm_bindgen(js_name = needsFrame)]
    pub fn needs_frame(&self) -> bool {
        self.canvas.is_animating()
    }

    #[wasm_bindgen(js_name = takeEvents)]
    pub fn take_events(&mut self) -> Vec<Record> {
        let events = self.canvas.take_events().into_iter().filter_map(|event| match event {
            CanvasEvent::Camera(event) => reports::camera_event(event),
            CanvasEvent::Click { on, count } => {
                Some(self.item_event("itemclick", on).with("count", count))
            }
            CanvasEvent::DragStart(drag) => Some(self.item_event("itemdragstart", drag)),
            CanvasEvent::Drag(drag) => Some(self.item_event("itemdrag", drag)),
            CanvasEvent::DragEnd(drag) => Some(self.item_event("itemdragend", drag)),
        });
        events.collect()
    }

    pub fn redraw(&mut self) {
        self.is_stale = true;
    }

    #[wasm_bindgen(js_name = measureAgain)]
    pub fn measure_again(&mut self) {
        self.canvas.scene_mut().forget_shaping();
        self.redraw();
    }
}

/// The scene.
#[wasm_bindgen]
impl WasmCanvas {
    pub fn add(&mut self, item: &Record, parent: JsValue) -> Result<JsValue, ApiError> {
        let (scene, item) = (self.canvas.scene_mut(), items::item(item)?);
        let id = match parent.is_null_or_undefined() {
            true => scene.add(item)?,
            false => scene.add_to(Read::read(parent, "parent")?, item)?,
        };
        Ok(id.into())
    }

    pub fn replace(&mut self, id: JsValue, item: &Record) -> Result<(), ApiError> {
        let item = items::item(item)?;
        Ok(self.canvas.scene_mut().update(Read::read(id, "item")?, |own| *own = item)?)
    }

    pub fn raise(&mut self, id: JsValue) -> Result<(), ApiError> {
        Ok(self.canvas.scene_mut().raise(Read::read(id, "item")?)?)
    }

    pub fn remove(&mut self, id: JsValue) -> Result<(), ApiError> {
        self.canvas.scene_mut().remove(Read::read(id, "item")?).into_iter().for_each(drop);
        Ok(())
    }

    pub fn clear(&mut self) {
        self.canvas.scene_mut().clear();
    }

    /// Where dragging has left it.
    pub fn position(&self, id: JsValue) -> Result<Option<Record>, ApiError> {
        let item = self.canvas.scene().get(Read::read(id, "item")?);
        Ok(item.map(|item| Record::point(item.transform.translation())))
    }

    pub fn children(&self, parent: JsValue) -> Result<Vec<JsValue>, ApiError> {
        Ok(ids(self.canvas.scene().children(optional(parent, "parent")?)))
    }

    pub fn pick(&mut self, point: JsValue, with: &Record) -> Result<Option<Record>, ApiError> {
        let hit = self.canvas.pick(Point::read(point, "point")?, &items::pick(with)?);
        Ok(hit.map(|hit| {
            let record = Record::new().with("item", hit.item).with("ancestors", ids(hit.ancestors));
            record.with("local", Record::point(hit.local))
        }))
    }

    #[wasm_bindgen(js_name = itemsIn)]
    pub fn items_in(&mut self, rect: JsValue, with: &Record) -> Result<Vec<JsValue>, ApiError> {
        Ok(ids(self.canvas.items_in(Rect::read(rect, "rect")?, &items::pick(with)?)))
    }

    pub fn bounds(&mut self, id: JsValue) -> Result<Option<Record>, ApiError> {
        Ok(self.canvas.bounds(optional(id, "item")?).map(Record::rect))
    }
}

/// Tiles, and the steps of a frame in order.
#[wasm_bindgen]
impl WasmCanvas {
    #[wasm_bindgen(js_name = invalidateTiles)]
    pub fn invalidate_tiles(&mut self, region: JsValue) -> Result<(), ApiError> {
        Ok(self.canvas.invalidate_tiles(optional(region, "region")?)?)
    }

    /// Every tile that it asks the surface for is pending until [`Self::finish_tile`].
    #[wasm_bindgen(js_name = requestTiles)]
    pub fn request_tiles(&mut self) {
        let (view, mut context) = (self.camera().view(), self.context());
        self.canvas.tiles.update(&view, self.canvas.debounce.is_settled(), &mut context);
    }

    #[wasm_bindgen(js_name = finishTile)]
    pub fn finish_tile(&mut self, id: f64) {
        self.canvas.tiles.finish(TileId(id as u64));
    }

    pub fn background(&self) -> String {
        self.canvas.options().background.to_string()
    }

    #[wasm_bindgen(js_name = drawBackdrop)]
    pub fn draw_backdrop(&mut self) {
        let (view, mut context) = (self.camera().view(), self.context());
        context.fill_box(context.area(), self.canvas.options().background);
        self.canvas.tiles.show(&view, &mut context);
        self.canvas.draw_grid(&mut context);
    }

    #[wasm_bindgen(js_name = drawScene)]
    pub fn draw_scene(&mut self) {
        self.canvas.refresh();
        self.canvas.draw_scene(&mut self.context());
    }

    #[wasm_bindgen(js_name = drawAids)]
    pub fn draw_aids(&mut self) {
        self.canvas.refresh();
        self.canvas.draw_aids(&mut self.context());
    }
}

fn optional<T: Read>(value: JsValue, name: &'static str) -> Result<Option<T>, ApiError> {
    (!value.is_null_or_undefined()).then(|| T::read(value, name)).transpose()
}

fn ids(ids: Vec<ItemId>) -> Vec<JsValue> {
    ids.into_iter().map(JsValue::from).collect()
}
