//! Painting the widgets, in the colours of the text.

use kurbo::{Point, Rect, Size, Vec2};
use rustc_hash::FxHashMap;
use unicode_segmentation::UnicodeSegmentation;

use super::{Id, Shape, Type, Ui, Widget, bars, field::Field};
use crate::layout::Label;
use crate::{Color, Frame, Reader, Style};

const MAX_LABELS: usize = 600;
const CARD_RADIUS: f64 = 14.0;
const CONTROL_RADIUS: f64 = 9.0;
const ICON_SIZE: f64 = 20.0;

/// Shaped labels, by their text, family, boldness and room in tenths of an em.
#[derive(Debug, Default)]
pub(super) struct Labels(FxHashMap<(String, Option<String>, bool, u32), Label>);

impl Labels {
    /// Cut short with an ellipsis if it is wider than `room` em.
    fn get(
        &mut self,
        (text, family): (&str, Option<&str>),
        is_bold: bool,
        room: f64,
        reader: &mut Reader,
    ) -> &Label {
        if self.0.len() > MAX_LABELS {
            self.0.clear();
        }
        self.0
            .entry((text.into(), family.map(Into::into), is_bold, (room * 10.0) as u32))
            .or_insert_with(|| {
                let style = Style::INTERFACE | if is_bold { Style::BOLD } else { Style::PLAIN };
                let mut label = |text: &str| {
                    let own = family.and_then(|family| reader.label_in(family, text, style));
                    own.unwrap_or_else(|| reader.label(text, style))
                };
                let whole = label(text);
                if whole.width <= room {
                    return whole;
                }
                let ends: Vec<usize> = text.grapheme_indices(true).map(|(at, _)| at).collect();
                let mut cut_at = |end: usize| label(&format!("{}…", text[..end].trim_end()));
                let fitting = ends.partition_point(|&end| cut_at(end).width <= room);
                cut_at(ends.get(fitting.saturating_sub(1)).copied().unwrap_or(0))
            })
    }
}

struct Painter<'a, 'b> {
    frame: Frame<'b>,
    /// From the window's logical pixels to the frame's, which may be a band of it.
    shift: Vec2,
    reader: &'a mut Reader,
    labels: &'a mut Labels,
}

impl Ui {
    pub fn forget_labels(&mut self) {
        self.labels = Labels::default();
    }

    pub fn paint(&mut self, frame: &mut Frame, reader: &mut Reader) {
        let (scale, focus) = (reader.viewport().scale(), self.focus());
        for widget in &self.widgets {
            let (top, bottom) = widget.clip.map_or((0.0, f64::MAX), |(top, bottom)| {
                ((top * scale).round().max(0.0), (bottom * scale).round())
            });
            let frame = frame.band(top as usize..bottom as usize);
            let shift = Vec2::new(0.0, -top / scale);
            let mut painter = Painter { frame, shift, reader, labels: &mut self.labels };
            let is_focused = widget.id != Id::Still && focus == Some(widget.id);
            if widget.id == bars::FIELD {
                painter.field(widget.rect, &self.field, is_focused);
            } else {
                let is_hovered = self.hover == Some(widget.id);
                painter.widget(widget, is_hovered, is_focused && self.shows_focus);
            }
        }
    }
}

impl Painter<'_, '_> {
    fn ink(&self, opacity: f64) -> Color {
        self.reader.palette().text.faded(opacity)
    }

    fn card_color(&self) -> Color {
        let palette = self.reader.palette();
        let is_dark = palette.paper.contrast(Color::rgb(0, 0, 0)) < 4.0;
        Color::rgb(255, 255, 255).faded(if is_dark { 0.085 } else { 0.5 }).over(palette.paper)
    }

    fn round(&mut self, rect: Rect, radius: f64, color: Color) {
        let scale = self.reader.viewport().scale();
        let rect = (rect + self.shift).scale_from_origin(scale);
        self.frame.fill_rounded_rect(rect, radius * scale, color);
    }

    fn text(&mut self, rect: Rect, text: &str, family: Option<&str>, style: Type) {
        let color = self.ink(if style.is_dim { 0.72 } else { 1.0 });
        let label =
            self.labels.get((text, family), style.is_bold, rect.width() / style.size, self.reader);
        let width = label.width * style.size;
        let start = Point::new(rect.x0 + (rect.width() - width) * style.align, rect.center().y)
            + self.shift;
        self.reader.paint_label(&mut self.frame, label, start, style.size, color);
    }

    fn widget(&mut self, widget: &Widget, is_hovered: bool, is_focused: bool) {
        let (rect, accent) = (widget.rect, self.reader.palette().accent);
        if is_focused {
            self.round(rect, CONTROL_RADIUS, accent);
            self.round(rect.inflate(-2.0, -2.0), CONTROL_RADIUS - 2.0, self.card_color());
        }
        if is_hovered && widget.action.is_some() {
            self.round(rect, CONTROL_RADIUS, self.ink(0.09));
        }
        let dot =
            |x: f64, size: f64| Rect::from_center_size((x, rect.center().y), Size::new(size, size));
        match widget.shape {
            Shape::Scrim => self.round(rect, 0.0, self.reader.palette().paper.faded(0.72)),
            Shape::Card => {
                for spread in [7.0, 4.0, 2.0] {
                    let shadow = rect.inflate(spread, spread) + Vec2::new(0.0, 2.0);
                    self.round(shadow, CARD_RADIUS + spread, Color::rgb(0, 0, 0).faded(0.025));
                }
                self.round(rect, CARD_RADIUS, self.ink(0.16).over(self.card_color()));
                self.round(rect.inflate(-1.0, -1.0), CARD_RADIUS - 1.0, self.card_color());
            }
            Shape::Text(style) => self.text(rect, &widget.label, None, style),
            Shape::Specimen(style, ref family) => {
                self.text(rect, &widget.label, Some(family), style)
            }
            Shape::Icon(icon) => {
                let scale = self.reader.viewport().scale();
                let center = ((rect.center() + self.shift).to_vec2() * scale).to_point().round();
                let opacity = match (&widget.action, widget.id) {
                    (Some(_), _) => 0.9,
                    (None, Id::Still) => 0.6,
                    (None, _) => 0.3,
                };
                self.frame.fill_path(&icon.outline(center, ICON_SIZE * scale), self.ink(opacity));
            }
            Shape::Row { is_current: true } => self.round(rect, CONTROL_RADIUS, accent.faded(0.16)),
            Shape::Switch(is_on) => {
                let (travel, color) = if is_on { (8.0, accent) } else { (-8.0, self.ink(0.35)) };
                self.round(dot(rect.center().x, 20.0).inflate(8.0, 0.0), 10.0, color);
                self.round(dot(rect.center().x + travel, 14.0), 7.0, self.card_color());
            }
            Shape::Slider(share) => {
                let track = Rect { x0: rect.x0, x1: rect.x1, ..dot(0.0, 4.0) };
                let at = track.x0 + 7.0 + (track.width() - 14.0) * share;
                self.round(track, 2.0, self.ink(0.2));
                self.round(Rect { x1: at, ..track }, 2.0, accent);
                self.round(dot(at, 14.0), 7.0, accent);
            }
            Shape::Thumb => self.round(rect, 1.5, self.ink(0.3)),
            Shape::Row { .. } | Shape::Field => {}
        }
    }

    fn field(&mut self, rect: Rect, field: &Field, is_focused: bool) {
        let (accent, size) = (self.reader.palette().accent, Type::BODY.size);
        let (mut before, after) = field.text.split_at(field.caret);
        let mut width_of = |text: &str| {
            self.reader.label(&format!("{text}|"), Style::INTERFACE).width * size - 0.3 * size
        };
        // A long query shows its end.
        while !before.is_empty()
            && width_of(&format!("{before}{}", field.preedit)) > rect.width() - 4.0
        {
            before = &before[before.ceil_char_boundary(before.len() / 8 + 1)..];
        }
        let (typed, caret) = (width_of(before), width_of(&format!("{before}{}", field.preedit)));
        let band = |x0: f64, x1: f64| {
            Rect::new(rect.x0 + x0, rect.center().y - 10.0, rect.x0 + x1, rect.center().y + 10.0)
        };
        if field.is_all_selected && is_focused {
            self.round(band(0.0, typed), 2.0, accent.faded(0.32));
        } else if is_focused {
            self.round(band(caret, caret + 1.5), 0.0, accent);
        }
        if !field.preedit.is_empty() {
            self.round(Rect { y0: rect.center().y + 9.0, ..band(typed, caret) }, 0.0, accent);
        }
        match format!("{before}{}{after}", field.preedit).as_str() {
            "" => self.text(
                rect + Vec2::new(3.0, 0.0),
                "Find",
                None,
                Type { is_dim: true, ..Type::BODY },
            ),
            shown => self.text(rect, shown, None, Type::BODY),
        }
    }
}
