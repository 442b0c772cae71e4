//! What floats over the text for a while: a selection's menu, the controls of speech, and Undo.

use kurbo::{Rect, Size};

use super::bars::{BUTTON, MARGIN};
use super::{Icon, Id, Shape, Type, Widget, text::Ruler};
use crate::MarkColor;
use crate::app::Command;
use crate::app::menu::{Bounds, Menu};

const RIM: f64 = 4.0;
const NOTE_LINES: usize = 5;
const NOTE_LINE_HEIGHT: f64 = 20.0;
/// From a menu to its text: above, and below where the handles are.
const MENU_GAPS: (f64, f64) = (8.0, 20.0);
pub(super) const BAR_HEIGHT: f64 = BUTTON + 2.0 * RIM;

/// Boxes of these widths from left to right in `row`, narrowed alike if they must be.
fn in_a_row(row: Rect, widths: &[f64]) -> impl Iterator<Item = Rect> {
    let share = row.width() / widths.iter().sum::<f64>();
    widths.iter().scan(row.x0, move |x, width| {
        let x0 = std::mem::replace(x, *x + width * share);
        Some(Rect { x0, x1: *x, ..row })
    })
}

pub(super) fn menu(screen: Size, menu: &Menu, ruler: &mut Ruler, out: &mut Vec<Widget>) {
    let Some(Bounds { x0, y0, x1, y1 }) = menu.rect else { return };
    let is_color = |name| MarkColor::named(name).is_some();
    let widths =
        Vec::from_iter(menu.items.iter().map(|own| if is_color(own.name) { 32.0 } else { 56.0 }));
    let width = (widths.iter().sum::<f64>() + 2.0 * RIM).min(screen.width - MARGIN).max(0.0);
    let start = &menu.note[..menu.note.floor_char_boundary(2000)];
    let note = &Vec::from_iter(start.lines().filter(|line| !line.trim().is_empty())).join("\n");
    let lines = ruler.excerpt(note, (width - 32.0) / Type::BODY.size, NOTE_LINES);
    let note_height =
        if note.is_empty() { 0.0 } else { 12.0 + lines.len() as f64 * NOTE_LINE_HEIGHT };
    let height = note_height + BAR_HEIGHT;
    let (above, below) = (y0 - MENU_GAPS.0 - height, y1 + MENU_GAPS.1);
    let top = if above >= RIM { above } else { below.min(screen.height - MARGIN - height) };
    let left =
        (x0.midpoint(x1) - width / 2.0).min(screen.width - MARGIN / 2.0 - width).max(MARGIN / 2.0);
    let card = Rect::from_origin_size((left.round(), top.round()), (width, height));
    out.push(Widget::still(card, Shape::Card));
    for (index, line) in (0..).zip(lines).filter(|_| !note.is_empty()) {
        let y0 = card.y0 + 12.0 + f64::from(index) * NOTE_LINE_HEIGHT;
        let rect = Rect::new(card.x0 + 16.0, y0, card.x1 - 16.0, y0 + NOTE_LINE_HEIGHT);
        out.push(Widget::text(rect, line, Type::BODY));
    }
    let row = Rect { y0: card.y1 - BAR_HEIGHT, ..card }.inflate(-RIM, -RIM);
    for (index, (item, rect)) in menu.items.iter().zip(in_a_row(row, &widths)).enumerate() {
        let shape = match MarkColor::named(item.name) {
            Some(color) => Shape::Swatch { color: color.solid(), is_current: item.current },
            None => Shape::Row { is_current: false },
        };
        let action = Some(item.command.clone().into());
        out.push(Widget {
            id: Id::Menu(index),
            ..Widget::control(rect, shape, item.label, action)
        });
        let word = match item.name {
            "copy" => "Copy",
            "note" => "Note",
            "find" => "Find",
            "move_ends" => "Adjust",
            "delete" => "Delete",
            _ => continue,
        };
        out.push(Widget::text(rect, word, Type { size: 14.0, align: 0.5, ..Type::BODY }));
    }
}

fn centered_card(screen: Size, width: f64, bottom: f64) -> Rect {
    let width = width.min(screen.width - 2.0 * MARGIN).max(0.0);
    Rect::from_origin_size(((screen.width - width) / 2.0, bottom - BAR_HEIGHT), (width, BAR_HEIGHT))
}

pub(super) fn speech_bar(
    screen: Size,
    bottom: f64,
    (is_paused, rate): &(bool, String),
    out: &mut Vec<Widget>,
) {
    let widths = [BUTTON, BUTTON, BUTTON, 32.0, 46.0, 32.0, BUTTON];
    let card = centered_card(screen, widths.iter().sum::<f64>() + 2.0 * RIM, bottom);
    let (play, name) = if *is_paused { (Icon::PLAY, "Resume") } else { (Icon::PAUSE, "Pause") };
    let buttons = [
        Some((Icon::SKIP_BACK, "Sentence before", Command::SkipSpeech(-1))),
        Some((play, name, Command::ToggleSpeechPause)),
        Some((Icon::SKIP_ON, "Next sentence", Command::SkipSpeech(1))),
        Some((Icon::MINUS, "Slower", Command::step("speech_rate", -1))),
        None,
        Some((Icon::PLUS, "Faster", Command::step("speech_rate", 1))),
        Some((Icon::CLOSE, "Stop reading aloud", Command::SetSpeech(false))),
    ];
    out.push(Widget::still(card, Shape::Card));
    for (button, rect) in buttons.into_iter().zip(in_a_row(card.inflate(-RIM, -RIM), &widths)) {
        out.push(match button {
            Some((icon, name, command)) => Widget::button(rect, icon, name, command.into()),
            None => Widget::text(rect, rate, Type { size: 13.5, align: 0.5, ..Type::BODY }),
        });
    }
}

pub(super) fn undo_bar(screen: Size, bottom: f64, text: &str, out: &mut Vec<Widget>) {
    let card = centered_card(screen, 240.0, bottom);
    let button = Rect { x0: card.x1 - 76.0, ..card }.inflate(-6.0, -6.0);
    let words = Rect { x0: card.x0 + 16.0, x1: button.x0, ..card };
    out.extend([
        Widget::still(card, Shape::Card),
        Widget { id: Id::Named("Deleted"), ..Widget::text(words, text, Type::BODY) },
        Widget::control(button, Shape::TextButton, "Undo", Some(Command::UndoDelete.into())),
    ]);
}
