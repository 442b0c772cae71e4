//! MathML to drawings, in Noto Sans Math.

use cosmic_text::skrifa::{FontRef, MetadataProvider};
use damascene_fonts_symbols::NOTO_SANS_MATH_REGULAR;
use formulary::{Item, Layout, LayoutOptions, MathFont};
use kurbo::{Point, Rect};
use rustc_hash::FxHashMap;

use super::glyphs::{Glyphs, Placed};
use super::markup::{Lines, Markup};
use crate::document::{DocumentBuilder, Drawing, Part};

/// Lengths in pixels mean as much as they do at the usual size.
const SIZE: f32 = Drawing::PX_PER_EM;
/// Brings the font's small letters to the height of Inter's.
const EM_PER_PX: f32 = 1.03 / SIZE;
const STROKE_EM: f32 = 0.06;
/// Between a formula and the lines above and below it.
const CLEARANCE_EM: f32 = 0.15;
/// Only a stated length makes one larger.
const MAX_SIDE_EM: f32 = 2000.0;

pub(super) struct Typesetter {
    font: MathFont<'static>,
    tables: FontRef<'static>,
    /// A book says the same few things many times.
    drawings: FxHashMap<String, Option<u32>>,
    glyphs: Glyphs,
}

impl Typesetter {
    pub fn new() -> Self {
        let tables = FontRef::new(NOTO_SANS_MATH_REGULAR).expect("it is a valid font");
        Self {
            font: MathFont::new(NOTO_SANS_MATH_REGULAR, 0).expect("it is a font for mathematics"),
            drawings: FxHashMap::default(),
            glyphs: Glyphs::new(tables.clone()),
            tables,
        }
    }

    /// formulary leaves out what the font lacks, and does not join Arabic letters.
    fn lay_out(&self, markup: &Markup) -> Option<Layout> {
        let charmap = self.tables.charmap();
        let is_drawn = |c: char| {
            matches!(c, '\u{200b}' | '\u{2061}'..='\u{2064}' | '\u{fe00}'..='\u{fe0f}')
                || (charmap.map(c).is_some() && !matches!(c, '\u{620}'..='\u{64a}'))
        };
        let root =
            formulary::parse(&markup.source).ok().filter(|_| markup.text.chars().all(is_drawn))?;
        let layout = formulary::layout(&root, &self.font, &LayoutOptions { font_size: SIZE });
        let is_sane = |side: f32| side.abs() * EM_PER_PX <= MAX_SIDE_EM;
        let sides = [layout.width, layout.ascent, layout.descent];
        (root.warnings.is_empty() && sides.into_iter().all(is_sane)).then_some(layout)
    }

    /// In em.
    pub fn width_of(&self, markup: &Markup) -> Option<f32> {
        Some(self.lay_out(markup)?.width * EM_PER_PX)
    }

    /// The index of its drawing, if it can be drawn faithfully.
    pub fn draw(&mut self, markup: Markup, builder: &mut DocumentBuilder) -> Option<u32> {
        if let Some(&known) = self.drawings.get(&markup.source) {
            return known;
        }
        let drawing = self.lay_out(&markup).and_then(|layout| self.drawing_of(&layout, builder));
        let index = drawing.map(|drawing| builder.add_drawing(drawing));
        self.drawings.insert(markup.source, index);
        index
    }

    fn drawing_of(&mut self, layout: &Layout, builder: &mut DocumentBuilder) -> Option<Drawing> {
        let (mut parts, mut tables, mut glyphs) = (Vec::new(), Vec::new(), Vec::new());
        let em = |lengths: [f32; 2]| lengths.map(|length| length * EM_PER_PX);
        for item in &layout.items {
            match *item {
                Item::Glyph { id, x, y, size, advance, mirrored, .. } => {
                    let at = em([if mirrored { x + advance } else { x }, y]);
                    glyphs.push(Placed {
                        id: id.0,
                        is_mirrored: mirrored,
                        at,
                        size: size * EM_PER_PX,
                    });
                }
                Item::Rule { x, y, w, h, .. } if h > 0.0 => {
                    let [from, to] = [x, x + w].map(|x| em([x, y + h / 2.0]));
                    parts.push(Part::Stroke { from, to, thickness: h * EM_PER_PX });
                }
                Item::Background { x, y, w, h, color } => {
                    let [x0, y0, x1, y1] = [x, y, x + w, y + h].map(|at| f64::from(at * EM_PER_PX));
                    let lines = u16::from_be_bytes([color.g, color.b]);
                    add_lines(Rect::new(x0, y0, x1, y1), lines, &mut tables, &mut parts);
                }
                _ => {}
            }
        }
        parts.extend(self.glyphs.parts(&glyphs, builder)?);
        // Parts of one size are drawn together.
        parts.sort_by_key(
            |part| if let Part::Glyph { size, .. } = part { size.to_bits() } else { 0 },
        );
        let [ascent, descent] = em([layout.ascent, layout.descent]).map(|own| own + CLEARANCE_EM);
        let width = layout.width.max(0.0) * EM_PER_PX;
        (!parts.is_empty()).then_some(Drawing { width, ascent, descent, max_share: 1.0, parts })
    }
}

/// `tables` are the boxes of those that have been met. A table's comes before what is in it.
fn add_lines(rect: Rect, lines: u16, tables: &mut Vec<Rect>, parts: &mut Vec<Part>) {
    const PADDING_EM: f64 = 0.12;
    let Point { x, y } = rect.center();
    while tables.pop_if(|table| !table.inflate(0.01, 0.01).contains((x, y))).is_some() {}
    let table = tables.last().copied().unwrap_or(rect);
    tables.extend((lines == Lines::TABLE).then_some(rect));
    let is_bar = lines == Lines::TOP || lines == Lines::BOTTOM;
    let Rect { x0, y0, x1, y1 } = rect.inflate(if is_bar { 0.0 } else { PADDING_EM }, PADDING_EM);
    let strokes = [
        (Lines::TOP, [x0, y0], [x1, y0]),
        (Lines::BOTTOM, [x0, y1], [x1, y1]),
        (Lines::LEFT, [x0, y0], [x0, y1]),
        (Lines::RIGHT, [x1, y0], [x1, y1]),
        (Lines::RISING, [x0, y1], [x1, y0]),
        (Lines::FALLING, [x0, y0], [x1, y1]),
        (Lines::ACROSS, [x0, y], [x1, y]),
        (Lines::DOWN, [x, y0], [x, y1]),
        (Lines::TABLE_COLUMN, [x, table.y0], [x, table.y1]),
        (Lines::TABLE_ROW, [table.x0, y], [table.x1, y]),
    ];
    for (_, from, to) in strokes.into_iter().filter(|(line, ..)| lines & line != 0) {
        let [from, to] = [from, to].map(|point| point.map(|at| at as f32));
        let is_drawn = parts.iter().rev().take(256).any(|part| matches!(part, Part::Stroke { from: own, to: end, .. } if (*own, *end) == (from, to)));
        parts.extend((!is_drawn).then_some(Part::Stroke { from, to, thickness: STROKE_EM }));
    }
}
