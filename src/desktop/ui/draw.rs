//! Painting the widgets, in the colours of the text.

use std::path::{Path, PathBuf};

use kurbo::{BezPath, Point, Rect, Size, Vec2};
use rustc_hash::FxHashMap;
use unicode_segmentation::UnicodeSegmentation;

use super::{Id, Shape, Type, Ui, Widget, field::Field, text::Labels};
use crate::document::Image;
use crate::paint::{Marker, Picture};
use crate::{Color, Frame, MarkColor, Reader, Style};

const CARD_RADIUS: f64 = 14.0;
const CONTROL_RADIUS: f64 = 9.0;
const ICON_SIZE: f64 = 20.0;

/// For the covers of books that have none.
const CLOTHS: [Color; 6] = [
    Color::rgb(0x7a, 0x33, 0x38),
    Color::rgb(0x2c, 0x55, 0x4c),
    Color::rgb(0x2e, 0x48, 0x70),
    Color::rgb(0x86, 0x5c, 0x26),
    Color::rgb(0x57, 0x3f, 0x6b),
    Color::rgb(0x47, 0x52, 0x5c),
];

/// Those that have come into view, by their files.
pub(super) type Covers = FxHashMap<PathBuf, Option<Picture>>;

struct Painter<'a, 'b> {
    frame: Frame<'b>,
    /// From the window's logical pixels to the frame's, which may be a band of it.
    shift: Vec2,
    reader: &'a mut Reader,
    labels: &'a mut Labels,
    covers: &'a mut Covers,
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
            let (labels, covers) = (&mut self.labels, &mut self.covers);
            let mut painter = Painter { frame, shift, reader, labels, covers };
            let is_focused = widget.id != Id::Still && focus == Some(widget.id);
            if let (Shape::Field, Some(list)) = (&widget.shape, &self.list) {
                painter.field(widget.rect, (&list.filter, "Filter"), true);
            } else if widget.shape == Shape::Field {
                painter.field(widget.rect, (&self.field, "Find"), is_focused);
            } else {
                let is_hovered = self.hover == Some(widget.id);
                painter.widget(
                    widget,
                    is_hovered,
                    is_focused && self.shows_focus && self.editor.is_none(),
                );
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
        self.colored_text(
            rect,
            (text, family),
            style,
            self.ink(if style.is_dim { 0.72 } else { 1.0 }),
        );
    }

    fn colored_text(
        &mut self,
        rect: Rect,
        (text, family): (&str, Option<&str>),
        style: Type,
        color: Color,
    ) {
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
            Shape::Ticks(ref ticks) => {
                let step = rect.width() / ticks.len() as f64;
                for (index, &tick) in (0..).zip(ticks).filter(|own| *own.1 > 0) {
                    let color = MarkColor::ALL.get(usize::from(tick) - 1).map(|own| own.solid());
                    let x0 = (rect.x0 + f64::from(index) * step).round();
                    self.round(
                        Rect { x0, x1: x0 + 2.0, ..rect },
                        1.0,
                        color.unwrap_or(Marker::BOOKMARK_COLOR),
                    );
                }
            }
            Shape::Progress(share) => {
                self.round(rect, 1.5, self.ink(0.2));
                self.round(Rect { x1: rect.x0 + rect.width() * share, ..rect }, 1.5, accent);
            }
            Shape::TextButton => {
                let style = Type { is_bold: true, align: 0.5, ..Type::BODY };
                self.colored_text(rect, (&widget.label, None), style, accent);
            }
            Shape::Swatch { color, is_current } => {
                let rings = [(27.0, self.ink(0.9)), (24.0, self.card_color()), (20.0, color)];
                for (size, color) in rings.into_iter().skip(if is_current { 0 } else { 2 }) {
                    self.round(dot(rect.center().x, size), size / 2.0, color);
                }
            }
            Shape::Fill(color) => self.round(rect, 2.0, color),
            Shape::Ribbon(color) => {
                self.ribbon(Rect { x0: rect.x0, x1: rect.x1, ..dot(0.0, 16.0) }, color)
            }
            Shape::Cover(ref file) => self.cover(rect, file, &widget.label),
            Shape::Well | Shape::TextArea => self.round(rect, CONTROL_RADIUS, self.ink(0.07)),
            Shape::Selected => self.round(rect, 0.0, accent.faded(0.32)),
            Shape::Caret => self.round(rect, 0.0, accent),
            Shape::Thumb => self.round(rect, 1.5, self.ink(0.3)),
            Shape::Row { .. } | Shape::Field => {}
        }
    }

    fn on_frame(&self, rect: Rect) -> Rect {
        (rect + self.shift).scale_from_origin(self.reader.viewport().scale()).round()
    }

    fn ribbon(&mut self, rect: Rect, color: Color) {
        let Rect { x0, y0, x1, y1 } = self.on_frame(rect);
        let mut path = BezPath::new();
        path.move_to((x0, y0));
        for corner in [(x1, y0), (x1, y1), (x0.midpoint(x1), y1 - (x1 - x0) / 2.0), (x0, y1)] {
            path.line_to(corner);
        }
        self.frame.fill_path(&path, color);
    }

    fn cover(&mut self, rect: Rect, file: &Path, title: &str) {
        let read = || {
            let image = Image::new(std::fs::read(file).ok()?).ok()?;
            let pixels = image.decode(image.size, u64::MAX)?;
            Picture::new(&pixels.rgba, pixels.size.0)
        };
        let (room, edge) = (self.on_frame(rect), self.ink(0.25));
        if let Some(picture) = self.covers.entry(file.into()).or_insert_with(read) {
            let own = picture.size();
            let scale = (room.width() / own.width).min(room.height() / own.height);
            let shown = Rect::from_center_size(room.center(), own * scale).round();
            self.frame.fill_rect(shown.inflate(1.0, 1.0), edge);
            return self.frame.draw_picture(picture, shown, 1.0, Color::rgb(0, 0, 0));
        }
        let (cloth, gilt) =
            (title.bytes().map(usize::from).sum::<usize>(), Color::rgb(0xf4, 0xe9, 0xd0));
        self.round(rect, 3.0, CLOTHS[cloth % CLOTHS.len()]);
        self.round(Rect { x0: rect.x0 + 4.0, x1: rect.x0 + 5.0, ..rect }, 0.0, gilt.faded(0.25));
        let initial = title.graphemes(true).find(|own| own.starts_with(char::is_alphanumeric));
        let (face, style) =
            (Rect { x0: rect.x0 + 4.0, ..rect }, Type { size: 28.0, align: 0.5, ..Type::BODY });
        self.colored_text(
            face,
            (&initial.unwrap_or_default().to_uppercase(), Some("serif")),
            style,
            gilt,
        );
    }

    fn field(&mut self, rect: Rect, (field, hint): (&Field, &str), is_focused: bool) {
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
                hint,
                None,
                Type { is_dim: true, ..Type::BODY },
            ),
            shown => self.text(rect, shown, None, Type::BODY),
        }
    }
}
