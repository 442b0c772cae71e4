//! One list of widgets serves for painting, pointing, the keyboard and screen readers.

use std::path::PathBuf;

use kurbo::Rect;

use super::Icon;
use crate::Color;
use crate::desktop::action::Action;

/// It stays the same from one layout to the next.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::desktop) enum Id {
    Named(&'static str),
    Row(usize),
    /// A row's button for the next value, or with -1 the one before.
    Step(usize, i32),
    /// An item of the menu for a selection.
    Menu(usize),
    /// It takes no input.
    Still,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::desktop) struct Type {
    pub size: f64,
    pub is_bold: bool,
    pub is_dim: bool,
    /// From 0 at the left to 1 at the right.
    pub align: f64,
}

impl Type {
    pub const BODY: Self = Self { size: 14.5, is_bold: false, is_dim: false, align: 0.0 };
    pub const DETAIL: Self = Self { size: 13.0, is_dim: true, align: 1.0, ..Self::BODY };
    pub const SECOND: Self = Self { size: 13.5, is_dim: true, ..Self::BODY };
    pub const TITLE: Self = Self { size: 16.0, is_bold: true, ..Self::BODY };
}

#[derive(Debug, Clone, PartialEq)]
pub(in crate::desktop) enum Shape {
    /// Dims all that is behind it.
    Scrim,
    Card,
    Text(Type),
    /// Text in the face of a font family.
    Specimen(Type, String),
    Icon(Icon),
    /// A row's background. Its label is not drawn.
    Row {
        is_current: bool,
    },
    Switch(bool),
    Slider(f64),
    /// For each equal part of a slider, the marks there: see `Session::mark_ticks`.
    Ticks(Vec<u8>),
    Progress(f64),
    /// Its label, in the accent's colour.
    TextButton,
    Swatch {
        color: Color,
        is_current: bool,
    },
    Fill(Color),
    Ribbon(Color),
    /// The picture in this file, or else one made from the label.
    Cover(PathBuf),
    Field,
    /// The hollow that a field lies in.
    Well,
    /// A well whose lines, selection and caret are widgets of their own.
    TextArea,
    Selected,
    Caret,
    Thumb,
}

#[derive(Debug, Clone, PartialEq)]
pub(in crate::desktop) struct Widget {
    pub id: Id,
    pub rect: Rect,
    pub shape: Shape,
    pub label: String,
    pub action: Option<Action>,
    /// The heights that a scrolling list shows.
    pub clip: Option<(f64, f64)>,
}

impl Widget {
    pub fn still(rect: Rect, shape: Shape) -> Self {
        Self { id: Id::Still, rect, shape, label: String::new(), action: None, clip: None }
    }

    pub fn text(rect: Rect, label: impl Into<String>, style: Type) -> Self {
        Self { label: label.into(), ..Self::still(rect, Shape::Text(style)) }
    }

    pub fn control(rect: Rect, shape: Shape, name: &'static str, action: Option<Action>) -> Self {
        Self { id: Id::Named(name), label: name.into(), action, ..Self::still(rect, shape) }
    }

    pub fn button(rect: Rect, icon: Icon, name: &'static str, action: Action) -> Self {
        Self::control(rect, Shape::Icon(icon), name, Some(action))
    }

    pub fn takes_input(&self) -> bool {
        self.action.is_some()
            || matches!(self.shape, Shape::Field | Shape::TextArea | Shape::Slider(_))
    }

    pub fn contains(&self, point: kurbo::Point) -> bool {
        self.rect.contains(point)
            && self.clip.is_none_or(|(top, bottom)| (top..bottom).contains(&point.y))
    }
}
