//! A picture, a formula or a table by itself, to zoom and pan.

use std::sync::Arc;

use kurbo::{Affine, Point, Rect};

use super::debounce::ZoomDebounce;
use super::fragment::{Colors, Fragment, FragmentPainter};
use crate::camera::{Camera, CameraOptions, Hold, Move, Pose, ZoomRange};
use crate::document::Form;
use crate::input::Viewport;
use crate::layout::{Layout, Measure};
use crate::paint::{GlyphPainter, Inks, Pictures};
use crate::{Document, Frame};

/// World units to the em.
const EM: f64 = 16.0;
const PADDING_PX: f64 = 12.0;
/// Of a longer table, it shows this many rows on each side of the one that was chosen.
const MAX_ROWS_AROUND: usize = 150;
/// The zooms that a table starts between, so that it can be read at once.
const TABLE_ZOOMS: (f64, f64) = (0.8, 1.25);
const CLOSE_BUTTON_PX: f64 = 36.0;

#[derive(Debug)]
pub(crate) struct Viewer {
    pub camera: Camera,
    document: Arc<Document>,
    /// A place in what it shows.
    offset: usize,
    fragments: Vec<Fragment>,
    /// In em.
    bounds: Rect,
    debounce: ZoomDebounce,
}

/// The object at `offset` at its full size, or else the rows of the table there.
fn typeset(layout: &mut Layout, offset: usize) -> Vec<Fragment> {
    let document = layout.document().clone();
    let roomy = Measure::plain(1e4, 1.5);
    let whole = |passage: Arc<_>, top| Fragment::whole(passage, top);
    if let Some(object) = document.object_at(offset) {
        return vec![whole(layout.passage_at(offset, roomy).excerpt(&object.range).into(), 0.0)];
    }
    let Some(table) =
        document.block_at(offset).filter(|own| matches!(own.style.form, Form::Table(_)))
    else {
        return Vec::new();
    };
    let measure = Measure { width: layout.passage_at(offset, roomy).easy_width, ..roomy };
    let earlier =
        document.text()[table.range.start..offset].rmatch_indices('\n').nth(MAX_ROWS_AROUND);
    let mut next = Some(table.range.start + earlier.map_or(0, |(at, _)| at + 1));
    let (mut rows, mut top) = (Vec::new(), 0.0);
    while let Some(at) =
        next.filter(|&at| at < table.range.end && rows.len() <= 2 * MAX_ROWS_AROUND)
    {
        let row = layout.passage_at(at, measure);
        next = document.offset_after(row.range.end);
        let bottom = top + row.height;
        rows.push(whole(row, std::mem::replace(&mut top, bottom)));
    }
    rows
}

impl Viewer {
    /// Of `options` it keeps the insets, the friction and reduced motion.
    pub fn new(
        layout: &mut Layout,
        offset: usize,
        mut options: CameraOptions,
        viewport: Viewport,
    ) -> Option<Self> {
        let (document, fragments) = (layout.document().clone(), typeset(layout, offset));
        let lines = || fragments.iter().flat_map(Fragment::placed_lines);
        let bounds = lines().map(|line| line.rect).reduce(|a, b| a.union(b))?;
        let (content, is_object) =
            (bounds.scale_from_origin(EM), document.object_at(offset).is_some());
        let across = (viewport.width() - 2.0 * PADDING_PX).max(1.0) / content.width();
        let fitted = across.min(viewport.height() / content.height());
        (options.content, options.auto_fit, options.fit_padding) =
            (Some(content), is_object, PADDING_PX);
        options.limits.hold = if is_object { Hold::View } else { Hold::Center };
        options.limits.zoom =
            ZoomRange::new((0.5 * fitted).min(TABLE_ZOOMS.0), (16.0 * fitted).max(8.0)).ok()?;
        options.controls.space_drag = false;
        let mut camera = Camera::new(options, viewport).ok()?;
        if !is_object {
            let chosen = lines().take_while(|placed| placed.line.range.start <= offset).last()?;
            let (zoom, area) =
                (across.clamp(TABLE_ZOOMS.0, TABLE_ZOOMS.1), camera.view().safe_area());
            let reach = (area.size() / 2.0 - (PADDING_PX, 5.0 * PADDING_PX).into()) / zoom;
            // As near to the chosen row and to its first column as leaves no room unused.
            let x = if chosen.passage.is_rtl { content.x1 } else { content.x0 };
            let (slack, middle) = (content.size() / 2.0 - reach, content.center());
            let near = |wanted: f64, middle: f64, slack: f64| {
                middle + (wanted - middle).min(slack.max(0.0)).max(-slack.max(0.0))
            };
            let (x, y) =
                (near(x, middle.x, slack.width), near(chosen.rect.y0 * EM, middle.y, slack.height));
            camera.apply(Move::to(Pose { x, y, zoom, rotation: 0.0 })).ok()?;
        }
        Some(Self {
            camera,
            document,
            offset,
            fragments,
            bounds,
            debounce: ZoomDebounce::default(),
        })
    }

    pub fn document(&self) -> &Arc<Document> {
        &self.document
    }

    /// For a change of fonts.
    pub fn reshape(&mut self, layout: &mut Layout) {
        self.fragments = typeset(layout, self.offset);
    }

    /// Moves the camera on to `time`. Returns whether the picture has changed since the last call.
    pub fn advance(&mut self, time: f64) -> bool {
        let (was_settled, has_moved) = (self.debounce.is_settled(), self.camera.advance(time));
        self.debounce.follow(&self.camera);
        has_moved | (was_settled != self.debounce.is_settled())
    }

    pub fn is_animating(&self) -> bool {
        self.camera.is_animating() || !self.debounce.is_settled()
    }

    fn close_button(&self) -> Rect {
        let area = self.camera.view().safe_area().inset(-PADDING_PX);
        Rect::from_origin_size(
            (area.x1 - CLOSE_BUTTON_PX, area.y0),
            (CLOSE_BUTTON_PX, CLOSE_BUTTON_PX),
        )
    }

    /// Whether a tap there closes it: on its button, or beside what it shows.
    pub fn closes_at(&self, screen: Point) -> bool {
        let is_beside =
            !self.bounds.scale_from_origin(EM).contains(self.camera.view().to_world(screen));
        is_beside || self.close_button().inflate(6.0, 6.0).contains(screen)
    }

    pub fn paint(
        &self,
        frame: &mut Frame,
        (layout, glyphs, pictures): (&mut Layout, &mut GlyphPainter, &mut Pictures),
        colors: Colors,
    ) {
        let (view, quality) = (self.camera.view(), self.debounce.quality());
        let inks = Inks { text: colors.text, link: colors.accent };
        let mut painter =
            FragmentPainter { glyphs, fonts: layout.fonts(), quality, inks, images: Vec::new() };
        painter.paint(
            frame,
            &self.fragments,
            self.bounds.inflate(1.0, 1.0),
            view.device_matrix().pre_scale(EM),
        );
        let images = painter.images;
        pictures.paint(frame, layout, &images, (colors.text, quality));

        let button = self.close_button().scale_from_origin(view.viewport().scale());
        frame.fill_rounded_rect(
            button,
            button.width() / 2.0,
            colors.text.faded(0.2).over(colors.background),
        );
        let to_device =
            Affine::scale(button.width() / 18.0).then_translate(button.center().to_vec2());
        for rise in [-6.0, 6.0] {
            frame.draw_stroke(
                (6.0, rise).into(),
                to_device.pre_translate((-3.0, -rise / 2.0).into()),
                colors.text,
            );
        }
    }
}
