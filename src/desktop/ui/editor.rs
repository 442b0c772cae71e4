//! The sheet in which a note is written.

use std::ops::Range;

use kurbo::{Point, Rect, Size};

use super::bars::{BUTTON, MARGIN};
use super::{Field, Id, Shape, Type, Widget, text::Ruler};
use crate::desktop::action::Action;
use crate::input::Key;

const NAME: &str = "Note";
pub(in crate::desktop) const NOTE: Id = Id::Named(NAME);
const LINE_HEIGHT: f64 = 22.0;
const LINES: (usize, usize) = (4, 12);
const PADDING: f64 = 10.0;
/// What the card holds besides the lines.
const FRAME_HEIGHT: f64 = 150.0;

/// A move of the caret that only the next layout can work out.
#[derive(Debug, Clone, Copy)]
enum CaretMove {
    To(Point),
    Lines(isize),
    LineStart,
    LineEnd,
}

#[derive(Debug, Default)]
pub(in crate::desktop) struct Editor {
    /// The mark's.
    pub id: String,
    quote: String,
    pub field: Field,
    /// The text and the width that `lines` are for.
    wrapped: (String, f64),
    lines: Vec<Range<usize>>,
    first_line: usize,
    wanted: Option<CaretMove>,
}

/// Where `line` starts to be drawn.
fn left_of(line: &str, area: Rect, ruler: &mut Ruler) -> f64 {
    let width = ruler.width(line.trim_end()) * Type::BODY.size;
    if ruler.is_right_to_left(line) { area.x1 - width } else { area.x0 }
}

impl Editor {
    pub fn new(id: String, quote: &str, note: String) -> Self {
        let quote = quote[..quote.floor_char_boundary(400)].into();
        Self { id, quote, field: Field::for_note(note), ..Self::default() }
    }

    pub(super) fn point_at(&mut self, point: Point) {
        self.wanted = Some(CaretMove::To(point));
    }

    pub(super) fn move_by_lines(&mut self, lines: isize) {
        self.wanted = Some(CaretMove::Lines(lines));
    }

    pub(super) fn press(&mut self, key: &Key) -> Option<Action> {
        match (key.key.as_str(), key.has_command()) {
            ("Escape", _) | ("Enter", true) => return Some(Action::CloseEditor),
            ("Enter", _) => self.field.insert("\n"),
            ("ArrowUp", _) => self.move_by_lines(-1),
            ("ArrowDown", _) => self.move_by_lines(1),
            ("Home", false) => self.wanted = Some(CaretMove::LineStart),
            ("End", false) => self.wanted = Some(CaretMove::LineEnd),
            _ => return self.field.press(key).1,
        }
        None
    }

    fn line_of(&self, offset: usize) -> usize {
        self.lines.partition_point(|line| line.start <= offset).saturating_sub(1)
    }

    fn move_caret(&mut self, wanted: CaretMove, area: Rect, ruler: &mut Ruler) {
        let (text, here) = (&self.wrapped.0, self.line_of(self.field.caret));
        let own = &self.lines[here];
        let (line, x) = match wanted {
            CaretMove::To(point) => {
                let below = ((point.y - area.y0) / LINE_HEIGHT) as usize;
                (self.first_line.saturating_add(below), point.x)
            }
            CaretMove::Lines(by) => {
                let x = ruler.caret(&text[own.clone()], self.field.caret - own.start);
                (
                    here.saturating_add_signed(by),
                    left_of(&text[own.clone()], area, ruler) + x * Type::BODY.size,
                )
            }
            CaretMove::LineStart | CaretMove::LineEnd => (here, 0.0),
        };
        let line = line.min(self.lines.len() - 1);
        let Range { start, end } = self.lines[line];
        // The end of a wrapped line is the start of the next.
        let is_wrapped = self.lines.get(line + 1).is_some_and(|next| next.start == end);
        let words = if is_wrapped { text[start..end].trim_end() } else { &text[start..end] };
        self.field.is_all_selected = false;
        self.field.caret = start
            + match wanted {
                CaretMove::LineStart => 0,
                CaretMove::LineEnd => words.len(),
                _ => {
                    let along = (x - left_of(words, area, ruler)) / Type::BODY.size;
                    ruler.offset_near(words, along)
                }
            };
    }

    pub(super) fn lay_out(&mut self, screen: Size, ruler: &mut Ruler, out: &mut Vec<Widget>) {
        let (width, size) = ((screen.width - 2.0 * MARGIN).clamp(0.0, 480.0), Type::BODY.size);
        let shown = (self.field.with_preedit(), width - 2.0 * (20.0 + PADDING));
        if self.wrapped != shown || self.lines.is_empty() {
            (self.lines, self.wrapped) = (ruler.wrap(&shown.0, shown.1 / size, usize::MAX), shown);
        }
        let room = ((screen.height - 2.0 * MARGIN - FRAME_HEIGHT) / LINE_HEIGHT).max(1.0) as usize;
        let count = self.lines.len().clamp(LINES.0, LINES.1).min(room);
        let height = FRAME_HEIGHT + count as f64 * LINE_HEIGHT;
        let top = (screen.height / 5.0).min(screen.height - MARGIN - height).max(MARGIN);
        let card = Rect::from_origin_size(((screen.width - width) / 2.0, top), (width, height));
        let band = |top: f64, bottom: f64| Rect::new(card.x0 + 20.0, top, card.x1 - 20.0, bottom);
        let field = band(card.y0 + 76.0, card.y1 - 54.0);
        let area = field.inflate(-PADDING, -PADDING);
        if let Some(wanted) = self.wanted.take().filter(|_| self.field.preedit.is_empty()) {
            self.move_caret(wanted, area, ruler);
        }
        let done = Rect::new(field.x1 - 72.0, card.y1 - BUTTON - 6.0, field.x1, card.y1 - 10.0);
        let quiet = Type { align: 0.0, ..Type::DETAIL };
        out.extend([
            Widget::still(screen.to_rect(), Shape::Scrim),
            Widget::still(card, Shape::Card),
            Widget::text(band(card.y0 + 14.0, card.y0 + 42.0), NAME, Type::TITLE),
            Widget::text(band(card.y0 + 44.0, card.y0 + 66.0), &self.quote, quiet),
            Widget::control(field, Shape::TextArea, NAME, None),
            Widget::control(done, Shape::TextButton, "Done", Some(Action::CloseEditor)),
        ]);
        self.lay_out_lines(area, count, ruler, out);
    }

    fn lay_out_lines(
        &mut self,
        area: Rect,
        count: usize,
        ruler: &mut Ruler,
        out: &mut Vec<Widget>,
    ) {
        let (caret, size) = (self.field.caret + self.field.preedit.len(), Type::BODY.size);
        let here = self.line_of(caret);
        let last_first = self.lines.len().saturating_sub(count);
        self.first_line =
            self.first_line.min(last_first).clamp((here + 1).saturating_sub(count), here);
        for (index, line) in self.lines.iter().enumerate().skip(self.first_line).take(count) {
            let y0 = area.y0 + (index - self.first_line) as f64 * LINE_HEIGHT;
            let (rect, text) =
                (Rect { y0, y1: y0 + LINE_HEIGHT, ..area }, &self.wrapped.0[line.clone()]);
            let rect = Rect { x0: left_of(text, area, ruler), ..rect };
            let x = |em: f64| {
                (rect.x0 + em * size).min(area.x1 + PADDING / 2.0).max(area.x0 - PADDING / 2.0)
            };
            if self.field.is_all_selected {
                out.push(Widget::still(Rect { x1: x(ruler.width(text)), ..rect }, Shape::Selected));
            } else if index == here {
                let x0 = x(ruler.caret(text, caret - line.start));
                out.push(Widget::still(
                    Rect { x0, x1: x0 + 1.5, ..rect.inflate(0.0, -1.0) },
                    Shape::Caret,
                ));
                let composed = x(ruler.caret(text, self.field.caret.saturating_sub(line.start)));
                let underline = Rect::new(composed, rect.y1 - 2.0, x0, rect.y1 - 1.0).abs();
                out.extend((composed != x0).then(|| Widget::still(underline, Shape::Caret)));
            }
            out.push(Widget::text(
                Rect { x1: rect.x1 + PADDING, ..rect },
                text.trim_end(),
                Type::BODY,
            ));
        }
    }
}
