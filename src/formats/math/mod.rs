//! Formulas. MathML, and TeX by way of it, becomes lines of pieces that wrap like words. Each
//! piece has a linear text form, and a drawing.

mod element;
mod glyphs;
mod linear;
mod markup;
mod pieces;
mod tex;
mod typesetter;

use self::{element::Element, typesetter::Typesetter};
use super::tree::{Node, Tree};
use crate::document::DocumentBuilder;
use crate::platform::TYPESETS_FORMULAS;

/// A table of equations that is wider than this many em is set a row at a time, so that its
/// rows can break. A narrower one keeps its alignment, and shrinks where it must.
const MAX_ALIGNED_EM: f32 = 24.0;

pub(super) struct Piece {
    pub text: String,
    /// An index into the document's drawings. With none, the text is shown.
    pub drawing: Option<u32>,
}

pub(super) enum Formula {
    /// A line may break between two pieces, where a space belongs.
    Lines(Vec<Vec<Piece>>),
    /// TeX that cannot be typeset, to be shown as it is.
    Source(String),
    TooComplex,
}

#[derive(Default)]
pub(super) struct Formulas {
    typesetter: Option<Typesetter>,
    converter: Option<tex::Converter>,
    pub has_any: bool,
}

impl Formulas {
    pub fn read_tex(
        &mut self,
        source: &str,
        is_display: bool,
        builder: &mut DocumentBuilder,
    ) -> Formula {
        self.has_any = true;
        if !TYPESETS_FORMULAS {
            return Formula::Source(source.into());
        }
        let mathml =
            self.converter.get_or_insert_with(tex::Converter::new).convert(source, is_display);
        let tree = mathml.map(|mathml| Tree::parse_xml(&mathml));
        match tree
            .as_ref()
            .and_then(|tree| tree.root().find("math"))
            .map(|math| self.read(math, is_display, builder))
        {
            Some(lines @ Formula::Lines(_)) => lines,
            _ => Formula::Source(source.into()),
        }
    }

    pub fn read(&mut self, math: Node, is_display: bool, builder: &mut DocumentBuilder) -> Formula {
        self.has_any = true;
        let Some(formula) = Element::read(math) else { return Formula::TooComplex };
        let markup = |elements: &[Element]| markup::of(elements, math, is_display);
        let is_wide = |table: &Element| {
            if !TYPESETS_FORMULAS {
                return true;
            }
            let typesetter = self.typesetter.get_or_insert_with(Typesetter::new);
            let width =
                markup(std::slice::from_ref(table)).and_then(|own| typesetter.width_of(&own));
            width.is_none_or(|width| width > MAX_ALIGNED_EM)
        };
        let lines = pieces::lines(formula, is_wide).into_iter().map(|line| {
            let pieces = pieces::split(line).into_iter().map(|elements| {
                let mut piece = Piece { text: linear::of(&elements), drawing: None };
                if TYPESETS_FORMULAS && let Some(markup) = markup(&elements) {
                    piece.drawing =
                        self.typesetter.get_or_insert_with(Typesetter::new).draw(markup, builder);
                }
                piece
            });
            pieces.collect()
        });
        Formula::Lines(lines.collect())
    }
}
