//! A row of a sheet.

use std::path::PathBuf;

use kurbo::Rect;

use super::{Icon, Id, Shape, Type, Widget, text::Ruler};
use crate::Color;
use crate::app::Command;
use crate::desktop::action::Action;

const ROW_HEIGHT: f64 = 40.0;
const BOOK_HEIGHT: f64 = 84.0;
const LINE_HEIGHT: f64 = 20.0;
const MAX_PARAGRAPH_LINES: usize = 12;
const VALUE_WIDTH: f64 = 104.0;
const ROW_BUTTON: f64 = 34.0;
/// What a mark's row has on either side of its quote.
const MARK_SIDES: (f64, f64) = (28.0, 2.0 * ROW_BUTTON + 40.0);

#[derive(Debug, Clone, PartialEq)]
pub(in crate::desktop) enum RowKind {
    Item(Action),
    /// For the value before, and for the next.
    Stepper([Command; 2]),
    Switch(Command, bool),
    Note,
    Heading,
    /// Its label wraps.
    Paragraph,
    Mark {
        id: String,
        color: Color,
        is_bookmark: bool,
    },
    /// `cover` is a picture's file, which may not exist.
    Book {
        path: PathBuf,
        cover: PathBuf,
        progress: f64,
    },
}

#[derive(Debug, Clone, PartialEq)]
pub(in crate::desktop) struct Row {
    pub label: String,
    pub detail: String,
    /// Under the label: a mark's note, or a book's author.
    pub second: String,
    pub kind: RowKind,
    pub indent: u8,
    pub is_current: bool,
    /// The font family that its label is set in, if not the controls' own.
    pub family: Option<String>,
}

impl Row {
    pub fn new(label: impl Into<String>, detail: impl Into<String>, kind: RowKind) -> Self {
        Self {
            label: label.into(),
            detail: detail.into(),
            second: String::new(),
            kind,
            indent: 0,
            is_current: false,
            family: None,
        }
    }

    pub fn item(
        label: impl Into<String>,
        detail: impl Into<String>,
        action: impl Into<Action>,
    ) -> Self {
        Self::new(label, detail, RowKind::Item(action.into()))
    }

    pub fn paragraph(text: impl Into<String>) -> Self {
        Self::new(text, "", RowKind::Paragraph)
    }

    /// Whether the keyboard stops on it.
    pub(super) fn is_stop(&self) -> bool {
        !matches!(self.kind, RowKind::Heading | RowKind::Paragraph)
    }

    fn lines(&self, width: f64, ruler: &mut Ruler) -> Vec<&str> {
        ruler.excerpt(&self.label, (width - 24.0) / Type::BODY.size, MAX_PARAGRAPH_LINES)
    }

    /// A guess, since there may be thousands.
    fn quote_lines(&self, width: f64) -> usize {
        1 + usize::from(6.8 * self.label.len() as f64 > width - MARK_SIDES.0 - MARK_SIDES.1)
    }

    pub(super) fn height(&self, width: f64, ruler: &mut Ruler) -> f64 {
        let lines = match self.kind {
            RowKind::Book { .. } => return BOOK_HEIGHT,
            RowKind::Paragraph => self.lines(width, ruler).len(),
            RowKind::Mark { .. } => self.quote_lines(width) + usize::from(!self.second.is_empty()),
            _ => 1,
        };
        ROW_HEIGHT + (lines - 1) as f64 * LINE_HEIGHT
    }

    pub(super) fn action(&self, step: i32) -> Option<Action> {
        match &self.kind {
            RowKind::Item(action) => Some(action.clone()),
            RowKind::Stepper(commands) => Some(commands[usize::from(step > 0)].clone().into()),
            RowKind::Switch(command, _) => Some(command.clone().into()),
            RowKind::Mark { id, .. } => Some(Command::GoToMark(id.clone()).into()),
            RowKind::Book { path, .. } => Some(Action::Open(path.clone())),
            RowKind::Note | RowKind::Heading | RowKind::Paragraph => None,
        }
    }

    pub(super) fn lay_out(
        &self,
        index: usize,
        rect: Rect,
        ruler: &mut Ruler,
        out: &mut Vec<Widget>,
    ) {
        let parts = [&self.label, &self.second, &self.detail].map(String::as_str);
        let label = Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join(", ");
        let action = self.action(1).filter(|_| !matches!(self.kind, RowKind::Stepper(_)));
        let background = Widget::still(rect, Shape::Row { is_current: self.is_current });
        out.push(Widget { id: Id::Row(index), label, action, ..background });
        match &self.kind {
            RowKind::Paragraph => {
                let lines = self.lines(rect.width(), ruler).into_iter();
                stack(
                    rect.inflate(-12.0, 0.0),
                    lines.map(|line| (line, Type::BODY)).collect(),
                    out,
                );
            }
            RowKind::Mark { .. } => self.lay_out_mark(index, rect, ruler, out),
            RowKind::Book { cover, progress, .. } => self.lay_out_book(rect, cover, *progress, out),
            _ => self.lay_out_line(index, rect, out),
        }
    }

    fn lay_out_mark(&self, index: usize, rect: Rect, ruler: &mut Ruler, out: &mut Vec<Widget>) {
        let RowKind::Mark { id, color, is_bookmark } = &self.kind else { return };
        let across = |x0: f64, width: f64| Rect { x0, x1: x0 + width, ..rect };
        out.push(match is_bookmark {
            true => Widget::still(across(rect.x0 + 9.5, 9.0), Shape::Ribbon(*color)),
            false => {
                Widget::still(across(rect.x0 + 12.0, 4.0).inflate(0.0, -10.0), Shape::Fill(*color))
            }
        });
        let text = Rect { x0: rect.x0 + MARK_SIDES.0, x1: rect.x1 - MARK_SIDES.1, ..rect };
        let quote = ruler.excerpt(
            &self.label,
            text.width() / Type::BODY.size,
            self.quote_lines(rect.width()),
        );
        let mut lines = Vec::from_iter(quote.into_iter().map(|line| (line, Type::BODY)));
        lines.extend((!self.second.is_empty()).then_some((&*self.second, Type::SECOND)));
        stack(text, lines, out);
        out.push(Widget::text(across(text.x1, 38.0), &self.detail, Type::DETAIL));
        for (step, icon, name, command) in [
            (-1, Icon::PENCIL, "Edit the note", Command::EditNote(id.clone())),
            (1, Icon::BIN, "Delete", Command::DeleteMark(id.clone())),
        ] {
            let x = rect.x1 - if step < 0 { 2.0 * ROW_BUTTON } else { ROW_BUTTON };
            let button = Widget::button(across(x, ROW_BUTTON), icon, name, command.into());
            out.push(Widget { id: Id::Step(index, step), ..button });
        }
    }

    fn lay_out_book(
        &self,
        rect: Rect,
        cover: &std::path::Path,
        progress: f64,
        out: &mut Vec<Widget>,
    ) {
        let picture = Rect::from_origin_size((rect.x0 + 12.0, rect.y0 + 6.0), (50.0, 72.0));
        let shape = Shape::Cover(cover.into());
        out.push(Widget { label: self.label.clone(), ..Widget::still(picture, shape) });
        let text = Rect::new(picture.x1 + 14.0, rect.y0 + 10.0, rect.x1 - 12.0, rect.y1 - 30.0);
        let mut lines = vec![(&*self.label, Type { is_bold: true, ..Type::BODY })];
        lines.extend((!self.second.is_empty()).then_some((&*self.second, Type::SECOND)));
        stack(text, lines, out);
        let foot = Rect { y0: text.y1, y1: text.y1 + LINE_HEIGHT, ..text };
        let bar = Rect { x1: foot.x1 - 44.0, ..foot }.inflate(0.0, -8.5);
        out.push(Widget::still(bar, Shape::Progress(progress)));
        out.push(Widget::text(foot, &self.detail, Type::DETAIL));
    }

    fn lay_out_line(&self, index: usize, rect: Rect, out: &mut Vec<Widget>) {
        let text =
            Rect { x0: rect.x0 + 12.0 + 16.0 * f64::from(self.indent), x1: rect.x1 - 12.0, ..rect };
        let across = |x0: f64, width: f64| Rect { x0, x1: x0 + width, ..rect };
        let detail = |right: f64| {
            let width = (7.4 * self.detail.chars().count() as f64).min(rect.width() / 2.0);
            Widget::text(across(right - width - 8.0, width + 8.0), &self.detail, Type::DETAIL)
        };
        let first_beside = out.len();
        match self.kind {
            RowKind::Stepper(_) => {
                let left = rect.x1 - VALUE_WIDTH - 2.0 * 34.0;
                for (step, x, icon, name) in
                    [(-1, left, Icon::LEFT, "previous"), (1, rect.x1 - 34.0, Icon::RIGHT, "next")]
                {
                    let (id, label) = (Id::Step(index, step), format!("{}: {name}", self.label));
                    let button = Widget::still(across(x, 34.0), Shape::Icon(icon));
                    out.push(Widget { id, label, action: self.action(step), ..button });
                }
                let style = Type { align: 0.5, size: 13.5, ..Type::BODY };
                out.push(Widget::text(across(left + 34.0, VALUE_WIDTH), &self.detail, style));
            }
            RowKind::Switch(_, is_on) => {
                out.push(Widget::still(across(text.x1 - 36.0, 36.0), Shape::Switch(is_on)))
            }
            RowKind::Item(Action::Show(_)) => {
                out.push(detail(rect.x1 - 34.0));
                out.push(Widget::still(across(rect.x1 - 34.0, 34.0), Shape::Icon(Icon::RIGHT)));
            }
            _ => out.push(detail(text.x1)),
        }
        let style = match self.kind {
            RowKind::Heading => Type { align: 0.0, ..Type::DETAIL },
            _ => Type { is_bold: self.is_current, ..Type::BODY },
        };
        let label =
            Widget::text(Rect { x1: out[first_beside].rect.x0, ..text }, &self.label, style);
        out.push(match self.family.clone() {
            Some(family) => Widget { shape: Shape::Specimen(style, family), ..label },
            None => label,
        });
    }
}

/// Lines one under another, in the middle of `rect`.
fn stack(rect: Rect, lines: Vec<(&str, Type)>, out: &mut Vec<Widget>) {
    let mut y0 = rect.center().y - lines.len() as f64 * LINE_HEIGHT / 2.0;
    for (line, style) in lines {
        out.push(Widget::text(Rect { y0, y1: y0 + LINE_HEIGHT, ..rect }, line, style));
        y0 += LINE_HEIGHT;
    }
}
