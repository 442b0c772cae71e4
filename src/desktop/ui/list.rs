//! A sheet: a titled, scrolling list of rows.

use kurbo::{Rect, Size};

use super::bars::{BUTTON, MARGIN};
use super::{Field, Icon, Id, Row, RowKind, Shape, Type, Widget, text::Ruler};
use crate::app::{Command, HostCommand, keymap::Keymap};
use crate::camera::{Scroller, Track};
use crate::desktop::action::{Action, Sheet};
use crate::input::Key;

const FILTER_NAME: &str = "Filter";
pub(super) const FILTER: Id = Id::Named(FILTER_NAME);
const TITLE_HEIGHT: f64 = 54.0;
const FOOT: f64 = 10.0;
/// Below this width a sheet sits at the bottom.
pub(super) const PHONE_WIDTH: f64 = 560.0;

#[derive(Debug, Clone, PartialEq)]
pub(in crate::desktop) struct Content {
    pub title: String,
    pub rows: Vec<Row>,
    /// Whether typing narrows the rows down.
    pub has_filter: bool,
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
    pub(super) filter: Field,
    pub(super) scroller: Scroller,
    pub(super) extent: Extent,
    /// The row that the keyboard is on.
    pub row: usize,
    /// A row to bring into view, and whether to the middle.
    wanted: Option<(usize, bool)>,
    /// Of the rows that its card is made for.
    length: f64,
}

impl List {
    pub fn new(sheet: Sheet, content: Content) -> Self {
        let row = content.rows.iter().position(|row| row.is_current);
        let row = row.or(content.rows.iter().position(Row::is_stop)).unwrap_or(0);
        let (filter, scroller, extent) = Default::default();
        Self {
            sheet,
            content,
            filter,
            scroller,
            extent,
            row,
            wanted: Some((row, true)),
            length: 0.0,
        }
    }

    pub fn focus(&mut self, row: usize) {
        self.row = row.min(self.content.rows.len() - 1);
        self.wanted = Some((self.row, false));
    }

    pub fn press(&mut self, key: &Key) -> Option<Action> {
        let (rows, row) = (&self.content.rows, self.row);
        let is_stepper = matches!(rows[row].kind, RowKind::Stepper(_));
        let is_stop = |index: &usize| rows[*index].is_stop();
        let (next, previous) = ((row + 1..rows.len()).find(is_stop), (0..row).rfind(is_stop));
        if let RowKind::Mark { id, .. } = &rows[row].kind {
            match key.key.as_str() {
                "Delete" | "Backspace" => return Some(Command::DeleteMark(id.clone()).into()),
                "n" | "N" => return Some(Command::EditNote(id.clone()).into()),
                _ => {}
            }
        }
        let is_typing = !self.filter.text.is_empty() || key.key.trim().chars().count() == 1;
        if self.content.has_filter
            && (is_typing || key.has_command())
            && let (true, action) = self.filter.press(key)
        {
            return action;
        }
        let wanted = match key.key.as_str() {
            "Enter" | " " | "Space" => return rows[row].action(1),
            "ArrowRight" if is_stepper => return rows[row].action(1),
            "ArrowLeft" if is_stepper => return rows[row].action(-1),
            "Escape" | "Backspace" if matches!(self.sheet, Sheet::Fonts) => {
                return Some(Action::Show(Sheet::Settings));
            }
            "Escape" | "Backspace" if self.sheet == Sheet::Exchange => {
                return Some(Action::Show(Sheet::Marks));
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
                let is_marks = self.sheet == Sheet::Marks;
                return match Keymap::Window.command_for(key, false)? {
                    own @ Command::Host(Contents | Settings | Encodings | Help) => Some(own.into()),
                    own @ (Command::UndoDelete | Command::ToggleBookmark) if is_marks => {
                        Some(own.into())
                    }
                    Command::Highlight(_) if is_marks => Some(Action::CloseSheet),
                    _ => None,
                };
            }
        };
        self.focus(wanted);
        None
    }

    fn width(&self, screen: Size) -> f64 {
        match self.sheet {
            _ if screen.width < PHONE_WIDTH => (screen.width - 2.0 * MARGIN).max(0.0),
            _ if self.sheet.shows_settings() => 340.0,
            Sheet::Marks => 520.0,
            _ => 440.0,
        }
    }

    /// `length` is that of all the rows.
    fn card(&mut self, screen: Size, length: f64) -> Rect {
        // A sheet of settings leaves the text in sight, to show what they do.
        let (is_aside, is_phone) = (self.sheet.shows_settings(), screen.width < PHONE_WIDTH);
        let share = if is_aside && is_phone { 0.56 } else { 1.0 };
        let room = (screen.height * share).max(220.0).min(screen.height - 2.0 * MARGIN);
        // It stays as it is while it is filtered.
        self.length = if self.filter.text.is_empty() { length } else { self.length };
        let size =
            Size::new(self.width(screen), (TITLE_HEIGHT + self.length + FOOT).min(room).max(0.0));
        let (x, y) = (screen.width - MARGIN - size.width, screen.height - MARGIN - size.height);
        let centered = ((x + MARGIN) / 2.0, (y + MARGIN) / 2.0);
        Rect::from_origin_size(if is_phone || is_aside { (x, y) } else { centered }, size)
    }

    pub(super) fn lay_out(&mut self, screen: Size, ruler: &mut Ruler, out: &mut Vec<Widget>) {
        let (width, mut tops) = (self.width(screen) - 16.0, vec![0.0]);
        for row in &self.content.rows {
            tops.push(tops[tops.len() - 1] + row.height(width, ruler));
        }
        let length = tops[tops.len() - 1];
        let card = self.card(screen, length);
        let below_title = card.y0 + TITLE_HEIGHT;
        let bottom = (card.y1 - FOOT).max(below_title);
        let list = Rect::new(card.x0 + 8.0, below_title, card.x1 - 8.0, bottom);
        self.extent.most = (length - list.height()).max(0.0);
        if let Some((row, centered)) = self.wanted.take().filter(|own| own.0 + 1 < tops.len()) {
            let (top, spare) = (tops[row], list.height() - (tops[row + 1] - tops[row]));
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
        out.push(Widget::text(title, &self.content.title, Type::TITLE));
        if self.content.has_filter {
            let well = Rect { x0: title.x0 + 72.0, ..title }.inflate(0.0, -8.0);
            out.push(Widget::still(well, Shape::Well));
            out.push(Widget::control(well.inflate(-10.0, 0.0), Shape::Field, FILTER_NAME, None));
        }
        let close =
            Rect::from_origin_size((list.x1 - BUTTON + 3.0, card.y0 + 9.0), (BUTTON, BUTTON));
        out.push(Widget::button(close, Icon::CLOSE, "Close", Action::CloseSheet));

        let (scrolled, first_row) = (self.extent.scrolled + self.scroller.overshoot(), out.len());
        let first = tops.partition_point(|&top| top <= scrolled).saturating_sub(1);
        for (index, row) in self.content.rows.iter().enumerate().skip(first) {
            let [y0, y1] = [index, index + 1].map(|own| list.y0 + tops[own] - scrolled);
            if y0 >= list.y1 {
                break;
            }
            row.lay_out(index, Rect { y0, y1, ..list }, ruler, out);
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
