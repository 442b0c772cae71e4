//! The controls around the text: which are open, and where the pointer and the keyboard are.

mod bars;
mod draw;
mod field;
mod icons;
mod input;
mod list;
mod widget;

use kurbo::{Rect, Size};

pub(super) use bars::Status;
use field::Field;
use icons::Icon;
use list::List;
pub(super) use list::{Content, Row, RowKind};
use widget::Type;
pub(super) use widget::{Id, Shape, Widget};

use super::action::Sheet;
use crate::input::{PointerKind, Recognizer, Viewport};

#[derive(Debug, Default)]
pub(super) struct Ui {
    pub list: Option<List>,
    pub field: Field,
    is_finding: bool,
    /// By a tap or the keyboard. The mouse shows it only while it is near.
    is_toolbar_pinned: bool,
    is_mouse_near_toolbar: bool,
    screen: Size,
    /// From back to front.
    pub widgets: Vec<Widget>,
    hover: Option<Id>,
    focus: Option<Id>,
    /// Focus is drawn only once the keyboard is in use.
    shows_focus: bool,
    /// The pointer that went down on a control, and on which.
    held: Option<((PointerKind, i64), Option<Id>)>,
    recognizer: Recognizer,
    labels: draw::Labels,
    now: f64,
    has_changed: bool,
}

impl Ui {
    pub fn sheet(&self) -> Option<&Sheet> {
        self.list.as_ref().map(|list| &list.sheet)
    }

    pub fn show_sheet(&mut self, sheet: Sheet, content: Content) {
        self.list = Some(List::new(sheet, content));
    }

    pub fn refresh_sheet(&mut self, content: Content) {
        if let Some(list) = &mut self.list {
            list.row = list.row.min(content.rows.len() - 1);
            list.content = content;
        }
    }

    pub fn close_sheet(&mut self) {
        self.list = None;
        self.hide_toolbar();
    }

    pub fn open_find(&mut self, query: &str) {
        self.field = Field::default();
        self.field.insert(query);
        self.close_sheet();
        self.field.select_all();
        (self.is_finding, self.focus, self.has_changed) = (true, Some(bars::FIELD), true);
    }

    pub fn close_find(&mut self) {
        (self.is_finding, self.focus) = (false, None);
    }

    pub fn query(&self) -> &str {
        &self.field.text
    }

    /// The find box, while typing goes to it.
    pub fn typing_area(&self) -> Option<Rect> {
        Some(self.widget(bars::FIELD).filter(|_| self.focus() == Some(bars::FIELD))?.rect)
    }

    pub fn set_preedit(&mut self, text: &str) {
        (self.field.preedit, self.has_changed) = (text.into(), true);
    }

    pub fn shows_toolbar(&self) -> bool {
        (self.is_toolbar_pinned || self.is_mouse_near_toolbar) && self.list.is_none()
    }

    pub fn toggle_toolbar(&mut self) {
        self.is_toolbar_pinned ^= true;
    }

    pub fn focus_toolbar(&mut self) {
        (self.is_toolbar_pinned, self.shows_focus, self.focus) =
            (true, true, Some(bars::FIRST_TOOL));
    }

    fn hide_toolbar(&mut self) {
        (self.is_toolbar_pinned, self.is_mouse_near_toolbar) = (false, false);
        self.focus = self.is_finding.then_some(bars::FIELD);
    }

    pub fn focus(&self) -> Option<Id> {
        self.list.as_ref().map(|list| Id::Row(list.row)).or(self.focus)
    }

    pub fn set_focus(&mut self, id: Id) {
        match (&mut self.list, id) {
            (Some(list), Id::Row(row) | Id::Step(row, _)) => list.focus(row),
            (None, _) => self.focus = Some(id),
            _ => {}
        }
        self.has_changed = true;
    }

    pub fn is_over_control(&self) -> bool {
        self.hover.is_some()
    }

    fn widget(&self, id: Id) -> Option<&Widget> {
        self.widgets.iter().find(|widget| widget.id == id)
    }

    pub fn lay_out(&mut self, viewport: Viewport, status: &Status) {
        self.screen = viewport.rect().size();
        let mut widgets = Vec::new();
        if let Some(list) = &mut self.list {
            list.lay_out(self.screen, &mut widgets);
        } else {
            if self.is_finding {
                bars::find_bar(self.screen, status, &mut widgets);
            }
            if self.shows_toolbar() {
                let pointed_at = self.hover.or(self.focus.filter(|_| self.shows_focus));
                let tool = pointed_at.and_then(|id| self.widget(id)).filter(|widget| {
                    matches!(widget.shape, Shape::Icon(_))
                        && widget.rect.y0 > self.screen.height / 2.0
                });
                let name = tool.map(|tool| tool.label.as_str());
                widgets.extend(bars::toolbar(self.screen, status, name));
            } else {
                bars::floating_buttons(self.screen, status, &mut widgets);
            }
        }
        self.has_changed |= widgets != self.widgets;
        self.widgets = widgets;
    }

    pub fn advance(&mut self, time: f64) {
        let elapsed = (time - std::mem::replace(&mut self.now, time)).max(0.0);
        if let Some(list) = &mut self.list {
            list.scroller.advance(elapsed, &mut list.extent);
        }
    }

    pub fn is_animating(&self) -> bool {
        self.list.as_ref().is_some_and(|list| list.scroller.is_animating())
    }

    /// Whether it looks different since the last call.
    pub fn take_change(&mut self) -> bool {
        std::mem::take(&mut self.has_changed)
    }
}
