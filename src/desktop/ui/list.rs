//! A sheet: a titled, scrolling list of rows.

use kurbo::{Rect, Size};

use super::bars::{BUTTON, MARGIN};
use super::{Icon, Id, Shape, Type, Widget};
use crate::app::{Command, HostCommand, keymap::Keymap};
use crate::camera::{Scroller, Track};
use crate::desktop::action::{Action, Sheet};
use crate::input::Key;

const ROW_HEIGHT: f64 = 40.0;
const TITLE_HEIGHT: f64 = 54.0;
const FOOT: f64 = 10.0;
const VALUE_WIDTH: f64 = 104.0;
/// Below this width a sheet sits at the bottom.
const PHONE_WIDTH: f64 = 560.0;

#[derive(Debug, Clone, PartialEq)]
pub(in crate::desktop) enum RowKind {
    Item(Action),
    /// For the value before, and for the next.
    Stepper([Command; 2]),
    Switch(Command, bool),
    Note,
    Heading,
}

#[derive(Debug, Clone, PartialEq)]
pub(in crate::desktop) struct Row {
    pub label: String,
    pub detail: String,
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

    fn action(&self, step: i32) -> Option<Action> {
        match &self.kind {
            RowKind::Item(action) => Some(action.clone()),
            RowKind::Stepper(commands) => Some(commands[usize::from(step > 0)].clone().into()),
            RowKind::Switch(command, _) => Some(command.clone().into()),
            RowKind::Note | RowKind::Heading => None,
        }
    }

    fn lay_out(&self, index: usize, rect: Rect, out: &mut Vec<Widget>) {
        let comma = if self.detail.is_empty() { "" } else { ", " };
        let label = format!("{}{comma}{}", self.label, self.detail);
        let action = self.action(1).filter(|_| !matches!(self.kind, RowKind::Stepper(_)));
        let background = Widget::still(rect, Shape::Row { is_current: self.is_current });
        out.push(Widget { id: Id::Row(index), label, action, ..background });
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

#[derive(Debug, Clone, PartialEq)]
pub(in crate::desktop) struct Content {
    pub title: String,
    pub rows: Vec<Row>,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Extent {
    scrolled: f64,
    most: f64,
}

impl Track for Extent {
    fn travel(&mut self, distance: f64) -> f64 {
        let wanted = self.scrolled + distance;
        self.scrolled = wanted.clamp(0.0, self.most);
        wanted - self.scrolled
    }
}

#[derive(Debug)]
pub(in crate::desktop) struct List {
    pub sheet: Sheet,
    pub content: Content,
    pub(super) scroller: Scroller,
    pub(super) extent: Extent,
    /// The row that the keyboard is on.
    pub row: usize,
    /// A row to bring into view, and whether to the middle.
    wanted: Option<(usize, bool)>,
}

impl List {
    pub fn new(sheet: Sheet, content: Content) -> Self {
        let row = content.rows.iter().position(|row| row.is_current).unwrap_or(0);
        let (scroller, extent) = Default::default();
        Self { sheet, content, scroller, extent, row, wanted: Some((row, true)) }
    }

    pub fn focus(&mut self, row: usize) {
        self.row = row.min(self.content.rows.len() - 1);
        self.wanted = Some((self.row, false));
    }

    pub fn press(&mut self, key: &Key) -> Option<Action> {
        let (rows, row) = (&self.content.rows, self.row);
        let is_stepper = matches!(rows[row].kind, RowKind::Stepper(_));
        let is_stop = |index: &usize| rows[*index].kind != RowKind::Heading;
        let (next, previous) = ((row + 1..rows.len()).find(is_stop), (0..row).rfind(is_stop));
        let wanted = match key.key.as_str() {
            "Enter" | " " | "Space" => return rows[row].action(1),
            "ArrowRight" if is_stepper => return rows[row].action(1),
            "ArrowLeft" if is_stepper => return rows[row].action(-1),
            "Escape" | "Backspace" if matches!(self.sheet, Sheet::Fonts) => {
                return Some(Action::Show(Sheet::Settings));
            }
            "Escape" => return Some(Action::CloseSheet),
            "Tab" if key.shift => previous.unwrap_or(usize::MAX),
            "Tab" => next.unwrap_or(0),
            "ArrowDown" => next.unwrap_or(row),
            "ArrowUp" => previous.unwrap_or(row),
            "PageDown" => row + 10,
            "PageUp" => row.saturating_sub(10),
            "Home" => 0,
            "End" => usize::MAX,
            _ => {
                use HostCommand::{Contents, Encodings, Help, Settings};
                let shows_sheet = |own: &Command| {
                    matches!(own, Command::Host(Contents | Settings | Encodings | Help))
                };
                return Keymap::Window.command_for(key, false).filter(shows_sheet).map(Action::Run);
            }
        };
        self.focus(wanted);
        None
    }

    fn card(&self, screen: Size) -> Rect {
        // A sheet of settings leaves the text in sight, to show what they do.
        let (is_aside, is_phone) = (self.sheet.shows_settings(), screen.width < PHONE_WIDTH);
        let width = match (is_phone, is_aside) {
            (true, _) => screen.width - 2.0 * MARGIN,
            (false, true) => 340.0,
            (false, false) => 440.0,
        };
        let share = if is_aside && is_phone { 0.56 } else { 1.0 };
        let room = (screen.height * share).max(220.0).min(screen.height - 2.0 * MARGIN);
        let height = TITLE_HEIGHT + self.content.rows.len() as f64 * ROW_HEIGHT + FOOT;
        let size = Size::new(width.max(0.0), height.min(room).max(0.0));
        let (x, y) = (screen.width - MARGIN - size.width, screen.height - MARGIN - size.height);
        let centered = ((x + MARGIN) / 2.0, (y + MARGIN) / 2.0);
        Rect::from_origin_size(if is_phone || is_aside { (x, y) } else { centered }, size)
    }

    pub(super) fn lay_out(&mut self, screen: Size, out: &mut Vec<Widget>) {
        let card = self.card(screen);
        let below_title = card.y0 + TITLE_HEIGHT;
        let bottom = (card.y1 - FOOT).max(below_title);
        let list = Rect::new(card.x0 + 8.0, below_title, card.x1 - 8.0, bottom);
        let length = self.content.rows.len() as f64 * ROW_HEIGHT;
        self.extent.most = (length - list.height()).max(0.0);
        if let Some((row, centered)) = self.wanted.take() {
            let (top, spare) = (row as f64 * ROW_HEIGHT, list.height() - ROW_HEIGHT);
            self.scroller.stop();
            let nearest = self.extent.scrolled.max(top - spare).min(top);
            self.extent.scrolled = if centered { top - spare / 2.0 } else { nearest };
        }
        self.extent.travel(0.0);

        out.extend(
            (!self.sheet.shows_settings()).then(|| Widget::still(screen.to_rect(), Shape::Scrim)),
        );
        out.push(Widget::still(card, Shape::Card));
        let title = Rect::new(card.x0 + 20.0, card.y0 + 4.0, card.x1 - 56.0, list.y0);
        let style = Type { size: 16.0, is_bold: true, ..Type::BODY };
        out.push(Widget::text(title, &self.content.title, style));
        let close =
            Rect::from_origin_size((list.x1 - BUTTON + 3.0, card.y0 + 9.0), (BUTTON, BUTTON));
        out.push(Widget::button(close, Icon::CLOSE, "Close", Action::CloseSheet));

        let (scrolled, first_row) = (self.extent.scrolled + self.scroller.overshoot(), out.len());
        for (index, row) in
            self.content.rows.iter().enumerate().skip((scrolled / ROW_HEIGHT) as usize)
        {
            let top = list.y0 + index as f64 * ROW_HEIGHT - scrolled;
            if top >= list.y1 {
                break;
            }
            row.lay_out(index, Rect { y0: top, y1: top + ROW_HEIGHT, ..list }, out);
        }
        out[first_row..].iter_mut().for_each(|widget| widget.clip = Some((list.y0, list.y1)));
        if self.extent.most > 0.0 {
            let height = (list.height() * list.height() / length).max(24.0);
            let top = list.y0 + (list.height() - height) * self.extent.scrolled / self.extent.most;
            let thumb = Rect::new(card.x1 - 6.0, top, card.x1 - 3.0, top + height);
            out.push(Widget::still(thumb, Shape::Thumb));
        }
    }
}
