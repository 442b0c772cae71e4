//! The canvas, drawn on a browser's 2D context, which the user's own drawing shares. It never
//! calls the user back: the package does that between the steps of a frame.

mod events;
mod items;
mod surface;

use wasm_bindgen::prelude::*;

use self::items::{JsItem, id_number, read_id};
use self::surface::{BrowserSurface, Context};
use super::camera::geometry::{JsMatrix, JsPoint, JsRect, JsSize, Matrix, Point, Rect, viewport};
use super::camera::{methods, moves, options::camera_options, reports};
use super::message::{ApiError, js_types, read, read_line, write};
use crate::camera::Camera;
use crate::canvas::{Canvas, CanvasOptions, CursorIcon, ItemId, Shaper, Surface, TileId};

js_types! {
    JsOptions = "camera.ViewSettings & camera.Controls & canvas.CanvasOptions",
    JsId = "number",
    JsIds = "number[]",
    JsPick = "canvas.PickOptions",
    JsHit = "canvas.Hit",
}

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
}

methods::camera_methods!(WasmCanvas);

#[wasm_bindgen]
impl WasmCanvas {
    #[wasm_bindgen(constructor)]
    pub fn new(
        options: &JsOptions,
        size: &JsSize,
        surface: BrowserSurface,
    ) -> Result<Self, ApiError> {
        let camera = Camera::new(camera_options(options)?, viewport(size)?)?;
        let measurer = surface.clone();
        let shaper = Shaper::new(move |_, text, style| measurer.label(text, style));
        let canvas = Canvas::with_shaper(camera, read(options, "options")?, shaper)?;
        Ok(Self { canvas, surface, is_stale: false })
    }

    pub fn set_options(&mut self, options: &JsOptions) -> Result<(), ApiError> {
        let own = read::<CanvasOptions>(options, "options")?.checked()?;
        self.camera_mut().set_options(camera_options(options)?)?;
        Ok(self.canvas.set_options(own)?)
    }

    pub fn handle(&mut self, line: &methods::JsLine) -> Result<bool, ApiError> {
        let line = read_line(line, self.camera().view().viewport())?;
        Ok(line.event.is_some_and(|event| self.canvas.handle(&event, line.time)))
    }

    pub fn advance(&mut self, time: f64) -> bool {
        self.canvas.advance(time) | std::mem::take(&mut self.is_stale)
    }

    /// It is empty where the element should have its own.
    pub fn cursor(&self) -> String {
        let own = Some(self.canvas.cursor()).filter(|icon| *icon != CursorIcon::Default);
        own.map_or("", |icon| icon.name()).into()
    }

    pub fn needs_frame(&self) -> bool {
        self.canvas.is_animating()
    }

    pub fn take_events(&mut self) -> Vec<reports::JsEvent> {
        let taken = self.canvas.take_events().into_iter();
        taken.filter_map(|event| events::canvas_event(event, self.canvas.scene())).collect()
    }

    pub fn redraw(&mut self) {
        self.is_stale = true;
    }

    pub fn measure_again(&mut self) {
        self.canvas.scene_mut().forget_shaping();
        self.redraw();
    }
}

/// The scene.
#[wasm_bindgen]
impl WasmCanvas {
    pub fn add(&mut self, item: &JsItem, parent: Option<JsId>) -> Result<f64, ApiError> {
        let (scene, item) = (self.canvas.scene_mut(), items::item(item)?);
        Ok(id_number(match optional_id(parent, "parent")? {
            Some(parent) => scene.add_to(parent, item)?,
            None => scene.add(item)?,
        }))
    }

    pub fn replace(&mut self, id: &JsId, item: &JsItem) -> Result<(), ApiError> {
        let item = items::item(item)?;
        Ok(self.canvas.scene_mut().update(read_id(id, "item")?, |own| *own = item)?)
    }

    pub fn raise(&mut self, id: &JsId) -> Result<(), ApiError> {
        Ok(self.canvas.scene_mut().raise(read_id(id, "item")?)?)
    }

    pub fn remove(&mut self, id: &JsId) -> Result<(), ApiError> {
        self.canvas.scene_mut().remove(read_id(id, "item")?).into_iter().for_each(drop);
        Ok(())
    }

    pub fn clear(&mut self) {
        self.canvas.scene_mut().clear();
    }

    /// Where dragging has left it.
    pub fn position(&self, id: &JsId) -> Result<Option<JsPoint>, ApiError> {
        let position = events::position(read_id(id, "item")?, self.canvas.scene());
        Ok(position.map(|point| write(&point).into()))
    }

    pub fn item_matrix(&mut self, id: &JsId) -> Result<Option<JsMatrix>, ApiError> {
        let matrix = self.canvas.item_matrix(read_id(id, "item")?);
        Ok(matrix.map(|matrix| write(&Matrix::from(matrix)).into()))
    }

    pub fn children(&self, parent: Option<JsId>) -> Result<JsIds, ApiError> {
        Ok(ids(self.canvas.scene().children(optional_id(parent, "parent")?)))
    }

    pub fn pick(&mut self, point: &JsPoint, with: &JsPick) -> Result<Option<JsHit>, ApiError> {
        let hit = self
            .canvas
            .pick(kurbo::Point::from(read::<Point>(point, "point")?), &read(with, "options")?);
        Ok(hit.map(|hit| write(&events::hit(hit)).into()))
    }

    pub fn items_in(&mut self, rect: &JsRect, with: &JsPick) -> Result<JsIds, ApiError> {
        Ok(ids(self.canvas.items_in(read::<Rect>(rect, "rect")?.into(), &read(with, "options")?)))
    }

    pub fn bounds(&mut self, id: Option<JsId>) -> Result<Option<JsRect>, ApiError> {
        let bounds = self.canvas.bounds(optional_id(id, "item")?);
        Ok(bounds.map(|rect| write(&Rect::from(rect)).into()))
    }
}

/// Tiles, and the steps of a frame in order.
#[wasm_bindgen]
impl WasmCanvas {
    pub fn invalidate_tiles(&mut self, region: Option<JsRect>) -> Result<(), ApiError> {
        let region = region.map(|region| read::<Rect>(&region, "region")).transpose()?;
        Ok(self.canvas.invalidate_tiles(region.map(Rect::into))?)
    }

    /// Every tile that it asks the surface for is pending until [`Self::finish_tile`].
    pub fn request_tiles(&mut self) {
        let (view, mut context) = (self.camera().view(), self.context());
        self.canvas.tiles.update(&view, self.canvas.debounce.is_settled(), &mut context);
    }

    pub fn finish_tile(&mut self, id: f64) {
        self.canvas.tiles.finish(TileId(id as u64));
    }

    pub fn background(&self) -> String {
        self.canvas.options().background.to_string()
    }

    pub fn draw_backdrop(&mut self) {
        let (view, mut context) = (self.camera().view(), self.context());
        context.fill_box(context.area(), self.canvas.options().background);
        self.canvas.tiles.show(&view, &mut context);
        self.canvas.draw_grid(&mut context);
    }

    pub fn draw_scene(&mut self) {
        self.canvas.refresh();
        self.canvas.draw_scene(&mut self.context());
    }

    pub fn draw_aids(&mut self) {
        self.canvas.refresh();
        self.canvas.draw_aids(&mut self.context());
    }
}

fn optional_id(id: Option<JsId>, name: &'static str) -> Result<Option<ItemId>, ApiError> {
    id.map(|id| read_id(&id, name)).transpose()
}

fn ids(ids: Vec<ItemId>) -> JsIds {
    write(&ids.into_iter().map(id_number).collect::<Vec<_>>()).into()
}

#[test]
fn typescript_types_are_up_to_date() {
    use super::message::typescript::{check_generated, declarations, partial};
    use crate::canvas::{Kind, Pick, TileOptions, Units};

    let text = [
        "import type { Matrix, Point, Rect } from './camera.js';\n".into(),
        declarations![Kind, Units, items::Pin, events::Hit, events::ItemEvent, surface::TilePlace],
        partial(&declarations![
            items::ItemBase,
            items::ShapeFields,
            Pick,
            TileOptions,
            CanvasOptions
        ]),
    ];
    check_generated("web/src/messages/canvas.ts", &text.concat());
}
