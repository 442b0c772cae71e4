//! A passage in its place: the lists and quotes around it, the space above it, and what it is.

use std::ops::Range;

use kurbo::Rect;

use super::paragraph::{PANEL_PADDING_EM, Paragraph};
use super::passage::{Line, Measure, Ornament, Passage, RULE_EM};
use super::table::{Row, Tables};
use super::typesetter::Typesetter;
use crate::document::{Alignment, BlockKind, BlockStyle, Container, Document, Form, Space};
use crate::layout::shaping::TextShaper;

/// Between blocks, as a share of a line's height.
const BLOCK_GAP: f64 = 0.55;
const LIST_INDENT_EM: f64 = 1.5;
const QUOTE_INDENT_EM: f64 = 1.0;
const QUOTE_BAR_EM: f64 = 0.16;
/// Lists and quotes never take more of the column than this share.
const MAX_NESTING_SHARE: f64 = 0.4;
/// What follows a heading leaves it this much of their page.
const HEADING_ROOM_EM: f64 = 8.0;
const BAR_STRENGTH: f64 = 0.25;
const PANEL_STRENGTH: f64 = 0.07;

#[derive(Debug)]
enum Body {
    Text(Box<Paragraph>),
    Row(Row),
    Rule,
}

/// A passage, shaped and ready to wrap to any column.
#[derive(Debug)]
pub(in crate::layout) struct ShapedPassage {
    range: Range<usize>,
    body: Body,
    style: BlockStyle,
    opens_block: bool,
    closes_block: bool,
    has_pictures: bool,
    newlines_before: usize,
    previous: BlockStyle,
    /// Whether it opens a paragraph that goes on from one like it, with no break of scene.
    follows_on: bool,
}

impl ShapedPassage {
    pub fn new(
        document: &Document,
        range: Range<usize>,
        shaper: &mut TextShaper,
        tables: &mut Tables,
    ) -> Self {
        let block = document.block_at(range.start);
        let style = block.as_ref().map(|block| block.style).unwrap_or_default();
        let opens_block = block.as_ref().is_none_or(|block| block.range.start == range.start);
        let body = match (style.form, &block) {
            (Form::Rule, _) => Body::Rule,
            (Form::Table(alignments), Some(block)) => {
                let columns = tables.columns(document, block, shaper);
                Body::Row(Row::new(document, range.clone(), columns, alignments, shaper))
            }
            _ => {
                let text = Paragraph::new(document, range.clone(), style, opens_block, shaper);
                Body::Text(Box::new(text))
            }
        };
        let before = document.offset_before(range.start);
        let previous = before.map(|at| document.block_style_at(at));
        let objects = document.objects_in(range.clone());
        let newlines_before = document.newlines_before(range.start);
        Self {
            follows_on: opens_block
                && newlines_before <= 2
                && is_prose(document, range.start, style)
                && before.zip(previous).is_some_and(|(at, previous)| {
                    goes_on(previous, style) && is_prose(document, at, previous)
                }),
            has_pictures: objects.iter().any(|object| document.drawing_of(object).is_picture()),
            body,
            style,
            opens_block,
            closes_block: block.is_none_or(|block| block.range.end == range.end),
            newlines_before,
            previous: previous.unwrap_or_default(),
            range,
        }
    }

    pub fn wrap(&mut self, measure: Measure, typesetter: &mut Typesetter) -> Passage {
        let indents_paragraphs = measure.indents_paragraphs && self.follows_on;
        let page_height = match self.previous.kind {
            BlockKind::Heading(_) => {
                (measure.page_height - HEADING_ROOM_EM).max(measure.page_height / 2.0)
            }
            _ => measure.page_height,
        };
        let measure = Measure { indents_paragraphs, page_height, ..measure };
        let indents = self.style.nesting.levels().map(indent_of);
        let margins = self.margins(measure.width);
        let wanted = indents.clone().chain(margins).sum::<f64>();
        let squeeze = (measure.width * MAX_NESTING_SHARE / wanted.max(1e-9)).min(1.0);
        let (indent, [left, right]) =
            (indents.sum::<f64>() * squeeze, margins.map(|own| own * squeeze));
        let is_panel = self.style.kind == BlockKind::Code;
        let padding = if is_panel { PANEL_PADDING_EM.min(measure.width / 8.0) } else { 0.0 };
        let inner =
            Measure { width: measure.width - indent - left - right - 2.0 * padding, ..measure };
        let mut passage = match &mut self.body {
            Body::Text(paragraph) => {
                paragraph.wrap(inner, indent.min(LIST_INDENT_EM * squeeze), typesetter)
            }
            Body::Row(row) => row.wrap(inner, self.opens_block, typesetter),
            Body::Rule => rule(self.range.clone(), inner),
        };
        (passage.range, passage.has_pictures) = (self.range.clone(), self.has_pictures);
        passage.is_heading = matches!(self.style.kind, BlockKind::Heading(_));
        passage.easy_width += wanted;
        passage.gap_before = self.gap_before(measure, passage.lines[0].height);
        let start = left + if passage.is_rtl { 0.0 } else { indent };
        passage.shift(start + padding, if self.opens_block { padding } else { 0.0 });
        passage.height += if self.closes_block { padding } else { 0.0 };
        if is_panel {
            let top = if self.opens_block { 0.0 } else { -passage.gap_before };
            let rect = Rect::new(start, top, start + inner.width + 2.0 * padding, passage.height);
            passage.ornaments.push(Ornament { rect, strength: PANEL_STRENGTH });
        }
        self.add_quote_bars(&mut passage, measure.width, squeeze);
        passage
    }

    /// Left and right. A first line that hangs starts at its margin, and the others are indented.
    /// They give way before a word has to break.
    fn margins(&self, width: f64) -> [f64; 2] {
        let mut margins = self.style.margins.map(|margin| f64::from(margin.get()));
        let (Body::Text(paragraph), true) = (&self.body, margins != [0.0; 2]) else {
            return margins;
        };
        let start = &mut margins[usize::from(paragraph.is_rtl())];
        let hang = if self.opens_block { self.style.indent.get().min(0.0) } else { 0.0 };
        *start = (*start + f64::from(hang)).max(0.0);
        let room = (width - paragraph.widest_word() - 0.01).max(0.0);
        margins.map(|margin| margin * (room / (margins[0] + margins[1]).max(1e-9)).min(1.0))
    }

    fn add_quote_bars(&self, passage: &mut Passage, width: f64, squeeze: f64) {
        let levels = self.style.nesting.levels();
        let pairs = levels.clone().zip(self.previous.nesting.levels());
        let shared = pairs.take_while(|(own, previous)| own == previous).count();
        let mut x = 0.0;
        for (depth, container) in levels.enumerate() {
            if container == Container::Quote {
                let top = if depth < shared { -passage.gap_before } else { 0.0 };
                let left = if passage.is_rtl { width - x - QUOTE_BAR_EM } else { x };
                let rect = Rect::new(left, top, left + QUOTE_BAR_EM, passage.height);
                passage.ornaments.push(Ornament { rect, strength: BAR_STRENGTH });
            }
            x += indent_of(container) * squeeze;
        }
    }

    fn gap_before(&self, measure: Measure, own_line_height: f64) -> f64 {
        if !self.opens_block || self.newlines_before == 0 {
            return self.newlines_before.saturating_sub(1) as f64 * own_line_height;
        }
        if measure.indents_paragraphs {
            return 0.0;
        }
        // A heading sits nearer to its own text than to the text before.
        let gaps = match (self.previous.kind, self.style.kind) {
            (_, BlockKind::ListItem) if self.newlines_before == 1 => 0.25,
            _ if self.newlines_before == 1 => 0.0,
            (BlockKind::Heading(_), _) => 0.8,
            (_, BlockKind::Heading(_)) => 2.0,
            _ => 1.0,
        };
        let usual = gaps * BLOCK_GAP * measure.line_height;
        match self.style.space {
            Space::Usual => usual,
            Space::AtLeast(em) => usual.max(em.get().into()),
            Space::Exactly(em) => em.get().into(),
        }
    }
}

/// Whether `offset`, which has `style`, is in a paragraph that starts at the margin.
fn is_prose(document: &Document, offset: usize, style: BlockStyle) -> bool {
    let BlockStyle { kind, form, alignment, indent, .. } = style;
    (kind, form) == (BlockKind::Paragraph, Form::Text)
        && matches!(alignment, None | Some(Alignment::Start | Alignment::Left))
        && indent.get() >= 0.0
        && document.lone_picture(&document.passage_at(offset)).is_none()
}

/// Whether one paragraph is set as the one before, with no more than the usual room above it.
fn goes_on(previous: BlockStyle, style: BlockStyle) -> bool {
    const MAX_USUAL_SPACE_EM: f32 = 1.0;
    let is_usual = match style.space {
        Space::Usual => true,
        Space::AtLeast(em) | Space::Exactly(em) => em.get() <= MAX_USUAL_SPACE_EM,
    };
    is_usual
        && (previous.nesting, previous.margins, previous.size)
            == (style.nesting, style.margins, style.size)
}

fn indent_of(container: Container) -> f64 {
    match container {
        Container::List => LIST_INDENT_EM,
        Container::Quote => QUOTE_INDENT_EM,
    }
}

fn rule(range: Range<usize>, Measure { width, line_height: height, .. }: Measure) -> Passage {
    let rect = Rect::new(0.0, height / 2.0, width, height / 2.0 + RULE_EM);
    let lines = vec![Line { range, width, height, scale: 1.0, ..Line::default() }];
    Passage {
        height,
        lines,
        ornaments: vec![Ornament { rect, strength: BAR_STRENGTH }],
        ..Passage::default()
    }
}
