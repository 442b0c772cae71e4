//! Turning skrifa's walk through a glyph into steps, and finding where they leave ink.

use cosmic_text::skrifa::color::{self, Brush, ColorPainter, CompositeMode};
use cosmic_text::skrifa::instance::{Location, Size};
use cosmic_text::skrifa::outline::{DrawSettings, OutlineGlyphCollection, pen::PathElement};
use cosmic_text::skrifa::{FontRef, GlyphId, MetadataProvider, raw::types::BoundingBox};
use tiny_skia::{Path, PathBuilder, Rect, Transform};

use super::brush::{Palette, blend_mode, stop_count};
use super::steps::Step;

/// Of all the outlines in a glyph. Noto's emoji have up to 54,000.
const MAX_SEGMENTS: usize = 200_000;

pub struct Recorder<'a> {
    outlines: OutlineGlyphCollection<'a>,
    location: &'a Location,
    palette: Palette,
    to_pixels: Transform,
    outer_transforms: Vec<Transform>,
    /// What each clip leaves of those outside it. `None` is nothing.
    clips: Vec<Option<Rect>>,
    ink: Option<Rect>,
    segments: usize,
    steps: Vec<Step>,
}

impl<'a> Recorder<'a> {
    pub fn new(font: &FontRef<'a>, location: &'a Location, to_pixels: Transform) -> Self {
        let colors = font.color_palettes().get(0).map(|palette| palette.colors().to_vec());
        Self {
            outlines: font.outline_glyphs(),
            location,
            palette: Palette(colors.unwrap_or_default()),
            to_pixels,
            outer_transforms: Vec::new(),
            clips: Vec::new(),
            ink: None,
            segments: 0,
            steps: Vec::new(),
        }
    }

    /// The steps and the box of their ink. `None` if there is no ink, or too many segments.
    pub fn finish(self) -> Option<(Vec<Step>, Rect)> {
        (self.segments <= MAX_SEGMENTS).then_some((self.steps, self.ink?))
    }

    fn outline(&mut self, glyph: GlyphId) -> Option<Path> {
        if self.segments > MAX_SEGMENTS {
            return None;
        }
        let mut elements = Vec::new();
        let settings = DrawSettings::unhinted(Size::unscaled(), self.location);
        let drawn = self.outlines.get(glyph)?.draw(settings, &mut elements);
        self.segments += elements.len();
        drawn.ok()?;
        let mut path = PathBuilder::new();
        for element in elements {
            match element {
                PathElement::MoveTo { x, y } => path.move_to(x, y),
                PathElement::LineTo { x, y } => path.line_to(x, y),
                PathElement::QuadTo { cx0, cy0, x, y } => path.quad_to(cx0, cy0, x, y),
                PathElement::CurveTo { cx0, cy0, cx1, cy1, x, y } => {
                    path.cubic_to(cx0, cy0, cx1, cy1, x, y);
                }
                PathElement::Close => path.close(),
            }
        }
        path.finish()?.transform(self.to_pixels)
    }

    fn visible_part(&self, shape: &Path) -> Option<Rect> {
        self.clips.last().map_or(Some(shape.bounds()), |&clip| clip?.intersect(&shape.bounds()))
    }

    fn push_clip(&mut self, shape: Option<Path>) {
        self.clips.push(shape.as_ref().and_then(|shape| self.visible_part(shape)));
        self.steps.push(Step::PushClip(shape));
    }

    fn add_fill(&mut self, shape: Option<Path>, brush: &Brush, to_pixels: Transform) {
        let Some(shader) = self.palette.shader(brush, to_pixels) else { return };
        // A fill with no edge at all adds nothing: it can only tint other ink, in a composite.
        let extent = match &shape {
            Some(shape) => self.visible_part(shape),
            None => self.clips.last().copied().flatten(),
        };
        self.ink = self.ink.zip(extent).and_then(|(a, b)| a.join(&b)).or(self.ink).or(extent);
        self.steps.push(Step::Fill { shape, shader, stop_count: stop_count(brush) });
    }

    fn transformed(&self, by: color::Transform) -> Transform {
        self.to_pixels.pre_concat(Transform::from_row(by.xx, by.yx, by.xy, by.yy, by.dx, by.dy))
    }
}

impl ColorPainter for Recorder<'_> {
    fn push_transform(&mut self, transform: color::Transform) {
        self.outer_transforms.push(self.to_pixels);
        self.to_pixels = self.transformed(transform);
    }

    fn pop_transform(&mut self) {
        self.to_pixels = self.outer_transforms.pop().unwrap_or(self.to_pixels);
    }

    fn push_clip_glyph(&mut self, glyph: GlyphId) {
        let shape = self.outline(glyph);
        self.push_clip(shape);
    }

    fn push_clip_box(&mut self, clip: BoundingBox<f32>) {
        let rect = Rect::from_ltrb(clip.x_min, clip.y_min, clip.x_max, clip.y_max);
        self.push_clip(
            rect.and_then(|rect| PathBuilder::from_rect(rect).transform(self.to_pixels)),
        );
    }

    fn pop_clip(&mut self) {
        self.clips.pop();
        self.steps.push(Step::PopClip);
    }

    fn fill(&mut self, brush: Brush) {
        self.add_fill(None, &brush, self.to_pixels);
    }

    fn fill_glyph(&mut self, glyph: GlyphId, transform: Option<color::Transform>, brush: Brush) {
        if let Some(shape) = self.outline(glyph) {
            self.add_fill(Some(shape), &brush, self.transformed(transform.unwrap_or_default()));
        }
    }

    fn push_layer(&mut self, _: CompositeMode) {
        self.steps.push(Step::PushLayer);
    }

    fn pop_layer_with_mode(&mut self, mode: CompositeMode) {
        self.steps.push(Step::PopLayer(blend_mode(mode)));
    }
}
