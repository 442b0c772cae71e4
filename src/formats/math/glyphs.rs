//! The outlines of a formula's glyphs.
//!
//! A tall bracket or a long arrow comes as pieces that overlap. Drawn one over another, their soft
//! edges would show as knots, so they are cut to meet exactly and made one glyph.

use std::rc::Rc;

use cosmic_text::skrifa::outline::{DrawSettings, OutlinePen};
use cosmic_text::skrifa::{FontRef, MetadataProvider, Tag, instance::LocationRef, instance::Size};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::document::{DocumentBuilder, GlyphOutline, Part};

/// A longer one is made several glyphs, which keeps their rasters small.
const MAX_JOINED_EM: f32 = 24.0;

/// A glyph of the font in a formula. Lengths are in em.
#[derive(Debug, Clone, Copy)]
pub(super) struct Placed {
    pub id: u16,
    pub is_mirrored: bool,
    pub at: [f32; 2],
    pub size: f32,
}

/// A glyph of the font, and where it is from the first of those that are joined, in 1/1000 em.
type Piece = (u16, bool, [i32; 2]);

struct Shape {
    outline: GlyphOutline,
    /// The least and the most, across and down.
    extents: [[f32; 2]; 2],
}

pub(super) struct Glyphs {
    font: FontRef<'static>,
    pieces: FxHashSet<u16>,
    shapes: FxHashMap<(u16, bool), Rc<Shape>>,
    /// Those that the document has.
    ids: FxHashMap<Vec<Piece>, u16>,
}

/// The glyphs of all the assemblies in a font's MATH table.
fn pieces_of(font: &FontRef) -> Option<FxHashSet<u16>> {
    let variants =
        ttf_parser::math::Table::parse(font.table_data(Tag::new(b"MATH"))?.as_bytes())?.variants?;
    let glyphs = (0..font.metrics(Size::unscaled(), LocationRef::default()).glyph_count)
        .map(ttf_parser::GlyphId);
    let constructions = glyphs.flat_map(|id| {
        [variants.vertical_constructions.get(id), variants.horizontal_constructions.get(id)]
    });
    let parts = constructions.flatten().filter_map(|own| own.assembly).flat_map(|own| own.parts);
    Some(parts.map(|part| part.glyph_id.0).collect())
}

impl Glyphs {
    pub fn new(font: FontRef<'static>) -> Self {
        Self {
            pieces: pieces_of(&font).unwrap_or_default(),
            font,
            shapes: FxHashMap::default(),
            ids: FxHashMap::default(),
        }
    }

    /// `None` if the document has no room for more glyphs.
    pub fn parts(
        &mut self,
        mut rest: &[Placed],
        builder: &mut DocumentBuilder,
    ) -> Option<Vec<Part>> {
        let mut parts = Vec::new();
        while let Some(&first) = rest.first() {
            let is_near = |own: &Placed| {
                (0..2).all(|axis| (own.at[axis] - first.at[axis]).abs() < MAX_JOINED_EM)
            };
            let joined = rest
                .windows(2)
                .take_while(|pair| is_near(&pair[1]) && self.seam(pair[0], pair[1]).is_some())
                .count();
            let group = rest.split_off(..=joined)?;
            let offset = |own: &Placed| {
                [0, 1].map(|axis| ((own.at[axis] - first.at[axis]) / first.size * 1000.0) as i32)
            };
            let key: Vec<Piece> =
                group.iter().map(|own| (own.id, own.is_mirrored, offset(own))).collect();
            let id = match self.ids.get(&key) {
                Some(&id) => id,
                None => builder.add_glyph_outline(self.join(group))?,
            };
            self.ids.insert(key, id);
            parts.push(Part::Glyph { id, at: first.at, size: first.size });
        }
        Some(parts)
    }

    /// If `next` carries `own` on: along which axis, and the middle of their overlap there.
    fn seam(&mut self, own: Placed, next: Placed) -> Option<(usize, f32)> {
        // Letters may touch too, so only the glyphs that the font builds things from count.
        let are_pieces =
            own.size == next.size && [own, next].iter().all(|own| self.pieces.contains(&own.id));
        let axis = (0..2).find(|&axis| are_pieces && own.at[1 - axis] == next.at[1 - axis])?;
        let [a, b] = [own, next]
            .map(|own| self.shape(own).extents[axis].map(|end| own.at[axis] + end * own.size));
        let overlap = [a[0].max(b[0]), a[1].min(b[1])];
        (overlap[0] < overlap[1] && (a[0] < b[0]) == (a[1] < b[1]))
            .then_some((axis, (overlap[0] + overlap[1]) / 2.0))
    }

    fn join(&mut self, group: &[Placed]) -> GlyphOutline {
        let (mut contours, first) = (Vec::new(), group[0]);
        for (index, &own) in group.iter().enumerate() {
            let mut limits = [[f32::MIN, f32::MAX]; 2];
            for &other in
                [index.wrapping_sub(1), index + 1].into_iter().filter_map(|near| group.get(near))
            {
                if let Some((axis, seam)) = self.seam(own, other) {
                    let start = |own: Placed, shape: Rc<Shape>| {
                        own.at[axis] + shape.extents[axis][0] * own.size
                    };
                    let is_after = start(other, self.shape(other)) > start(own, self.shape(own));
                    limits[axis][usize::from(is_after)] = seam;
                }
            }
            // Pieces are straight where they overlap, so moving their ends back cuts them.
            let place = |point: &[f32; 2]| {
                [0, 1].map(|axis| {
                    let at = (own.at[axis] + point[axis] * own.size)
                        .max(limits[axis][0])
                        .min(limits[axis][1]);
                    (at - first.at[axis]) / first.size
                })
            };
            contours.extend(
                self.shape(own)
                    .outline
                    .contours
                    .iter()
                    .map(|contour| contour.iter().map(place).collect()),
            );
        }
        GlyphOutline { contours }
    }

    fn shape(&mut self, Placed { id, is_mirrored, .. }: Placed) -> Rc<Shape> {
        let read = || {
            let mut pen = Pen(GlyphOutline::default());
            if let Some(glyph) = self.font.outline_glyphs().get(id.into()) {
                let _ = glyph.draw(
                    DrawSettings::unhinted(Size::unscaled(), LocationRef::default()),
                    &mut pen,
                );
            }
            let unit =
                f32::from(self.font.metrics(Size::unscaled(), LocationRef::default()).units_per_em);
            let mut extents = [[f32::MAX, f32::MIN]; 2];
            for point in pen.0.contours.iter_mut().flatten() {
                *point = [point[0] / if is_mirrored { -unit } else { unit }, -point[1] / unit];
                extents = [0, 1].map(|axis| {
                    [extents[axis][0].min(point[axis]), extents[axis][1].max(point[axis])]
                });
            }
            Rc::new(Shape { outline: pen.0, extents })
        };
        self.shapes.entry((id, is_mirrored)).or_insert_with(read).clone()
    }
}

struct Pen(GlyphOutline);

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.contours.push(vec![[x, y]]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.quad_to(x, y, x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0
            .contours
            .last_mut()
            .into_iter()
            .for_each(|contour| contour.extend([[x1, y1], [x, y]]));
    }

    /// The font is TrueType, which has no cubics.
    fn curve_to(&mut self, _: f32, _: f32, _: f32, _: f32, x: f32, y: f32) {
        self.line_to(x, y);
    }

    fn close(&mut self) {}
}
