//! Laying out the toolbar, the find bar and the buttons that float over the text.

use kurbo::{Rect, Size};

use super::{Icon, Id, Shape, Type, Widget};
use crate::Matches;
use crate::app::{Command, HostCommand, Session, menu::Menu, settings::SPEECH_RATE};
use crate::desktop::action::Action;

pub(super) const MARGIN: f64 = 12.0;
pub(super) const BUTTON: f64 = 40.0;
pub(super) const TOOLBAR_HEIGHT: f64 = 104.0;
const TICKS: usize = 160;
const FIELD_NAME: &str = "Find in the document";
const SCRUBBER_NAME: &str = "Place in the document";
pub(super) const FIELD: Id = Id::Named(FIELD_NAME);
pub(super) const SCRUBBER: Id = Id::Named(SCRUBBER_NAME);
pub(super) const FIRST_TOOL: Id = Id::Named("Contents");

/// What the bars show of the reader.
#[derive(Debug, Default)]
pub(in crate::desktop) struct Status {
    chapter: String,
    progress: f64,
    scrubber: f64,
    matches: Option<Matches>,
    can_go_back: bool,
    offers_way_back: bool,
    offers_copy: bool,
    is_scrolling: bool,
    is_overview: bool,
    time_left: String,
    ticks: Vec<u8>,
    /// A footnote's sheet is where the bars would be.
    pub(super) has_footnote: bool,
    pub(super) menu: Option<Menu>,
    /// While it reads aloud: whether that is paused, and its speed in words.
    pub(super) speech: Option<(bool, String)>,
}

impl Status {
    /// The place takes some work, and only the toolbar shows it.
    pub fn of(session: &mut Session, with_place: bool) -> Self {
        let scrubber = if with_place { session.scrubber() } else { 0.0 };
        let time_left = if with_place { session.time_left() } else { String::new() };
        let ticks = session.mark_ticks(if with_place { TICKS } else { 0 });
        let menu = if session.is_moving() || session.is_pressed() { None } else { session.menu() };
        let rate = || SPEECH_RATE.describe(&session.value_of(&SPEECH_RATE));
        let speech = session.speech().map(|speech| (speech.paused, rate()));
        let (reader, is_overview) = (&mut session.reader, session.overview.is_open());
        let (offset, progress) =
            if with_place { (reader.offset(), reader.progress()) } else { (0, 0.0) };
        let document = reader.document();
        let chapter =
            document.chapter_at(offset).map(|entry| entry.title.as_str()).or(document.title());
        Self {
            chapter: chapter.filter(|_| with_place).unwrap_or_default().into(),
            progress,
            scrubber,
            matches: reader.matches(),
            can_go_back: reader.can_go_back(),
            offers_way_back: reader.came_by_link() && !is_overview,
            offers_copy: reader.has_selection_handles() && !is_overview,
            is_scrolling: reader.auto_scroll() > 0.0,
            is_overview,
            time_left,
            ticks,
            has_footnote: reader.footnote().is_some(),
            menu,
            speech,
        }
    }
}

/// `pointed_at` names the button that the mouse or the keyboard is on.
pub(super) fn toolbar(
    screen: Size,
    status: &Status,
    pointed_at: Option<&str>,
    is_as_first: bool,
) -> Vec<Widget> {
    let width = (screen.width - 2.0 * MARGIN).clamp(0.0, 520.0);
    let origin = ((screen.width - width) / 2.0, screen.height - MARGIN - TOOLBAR_HEIGHT);
    let card = Rect::from_origin_size(origin, (width, TOOLBAR_HEIGHT));
    let band = |top: f64, height: f64| {
        Rect::new(card.x0 + 18.0, card.y0 + top, card.x1 - 18.0, card.y0 + top + height)
    };
    let caption = band(12.0, 20.0);
    let (title, small) = (pointed_at.unwrap_or(&status.chapter), Type { size: 13.0, ..Type::BODY });
    let time_left = if width < 440.0 {
        status.time_left.trim_end_matches(" in the chapter")
    } else {
        &status.time_left
    };
    let dot = if time_left.is_empty() { "" } else { " · " };
    let place = format!("{time_left}{dot}{:.0}%", status.progress * 100.0);
    let place_width = 16.0 + 6.4 * place.len() as f64;
    let mut out = vec![
        Widget::still(card, Shape::Card),
        Widget::text(Rect { x1: caption.x1 - place_width, ..caption }, title, small),
        Widget::text(caption, place, Type::DETAIL),
        Widget::still(band(35.0, 6.0).inflate(-7.0, 0.0), Shape::Ticks(status.ticks.clone())),
        Widget::control(band(32.0, 26.0), Shape::Slider(status.scrubber), SCRUBBER_NAME, None),
    ];
    let play = if status.is_scrolling { Icon::PAUSE } else { Icon::PLAY };

    let mut tools = vec![
        (Icon::BACK, "Go back", Command::Back),
        (Icon::CONTENTS, "Contents", Command::Host(HostCommand::Contents)),
        match status.is_overview {
            true => (Icon::PAGE, "Back to reading", Command::ToggleOverview),
            false => (Icon::OVERVIEW, "Overview", Command::ToggleOverview),
        },
        (Icon::FIND, "Find", Command::ShowFind),
        (Icon::SETTINGS, "Settings", Command::Host(HostCommand::Settings)),
        (play, "Auto-scroll", Command::ToggleAutoScroll),
        (Icon::SPEAK, "Read aloud", Command::ToggleSpeech),
        (Icon::MARKS, "Marks", Command::Host(HostCommand::Marks)),
        (Icon::OPEN, "Open", Command::Host(HostCommand::Library)),
        (Icon::FULL_SCREEN, "Full screen", Command::Host(HostCommand::FullScreen)),
        (Icon::HELP, "Keys", Command::Host(HostCommand::Help)),
    ];
    tools.retain(|tool| !is_as_first || ![Icon::SPEAK, Icon::MARKS].contains(&tool.0));
    let (row, count) = (band(58.0, BUTTON).inflate(10.0, 0.0), tools.len() as f64);
    let side = BUTTON.min(row.width() / count);
    for (index, (icon, name, command)) in (0..).zip(tools) {
        let left = row.x0 + (row.width() - side) * f64::from(index) / (count - 1.0);
        let action = (command != Command::Back || status.can_go_back).then(|| command.into());
        let rect = Rect { x0: left, x1: left + side, ..row };
        out.push(Widget::control(rect, Shape::Icon(icon), name, action));
    }
    out
}

pub(super) fn find_bar(screen: Size, status: &Status, out: &mut Vec<Widget>) {
    let width = (screen.width - 2.0 * MARGIN).clamp(0.0, 440.0);
    let card =
        Rect::from_origin_size((screen.width - MARGIN - width, MARGIN), (width, BUTTON + 8.0));
    let count = match status.matches {
        None => String::new(),
        Some(Matches { total: 0, complete: true, .. }) => "No match".into(),
        Some(Matches { current: Some(current), total, complete: true }) => {
            format!("{current} of {total}")
        }
        Some(Matches { total, .. }) => format!("{total}…"),
    };
    let buttons = card.x1 - 4.0 - 3.0 * 34.0;
    let count_left = buttons - 8.0 - 7.6 * count.len() as f64;
    out.push(Widget::still(card, Shape::Card));
    let field = Rect { x0: card.x0 + 16.0, x1: count_left - 4.0, ..card };
    out.push(Widget::control(field, Shape::Field, FIELD_NAME, None));
    out.push(Widget {
        id: Id::Named("Matches"),
        ..Widget::text(Rect { x0: count_left, x1: buttons - 6.0, ..card }, count, Type::DETAIL)
    });
    let steps = [
        (Icon::UP, "Previous match", Command::FindPrevious.into()),
        (Icon::DOWN, "Next match", Command::FindNext.into()),
        (Icon::CLOSE, "Close find", Action::CloseFind),
    ];
    for (index, (icon, name, action)) in (0..).zip(steps) {
        let origin = (buttons + 34.0 * f64::from(index), card.y0 + 4.0);
        out.push(Widget::button(
            Rect::from_origin_size(origin, (34.0, BUTTON)),
            icon,
            name,
            action,
        ));
    }
}

/// The menu has since taken the place of the button that copies.
pub(super) fn floating_buttons(
    screen: Size,
    status: &Status,
    is_as_first: bool,
    out: &mut Vec<Widget>,
) {
    let (top, side) = (screen.height - MARGIN - BUTTON - 8.0, BUTTON + 8.0);
    let buttons = [
        (status.offers_way_back, MARGIN, Icon::BACK, "Back from the link", Command::Back),
        (
            status.offers_copy && is_as_first,
            (screen.width - side) / 2.0,
            Icon::COPY,
            "Copy",
            Command::Copy,
        ),
    ];
    for (_, left, icon, name, command) in buttons.into_iter().filter(|button| button.0) {
        let card = Rect::from_origin_size((left, top), (side, side));
        out.extend([
            Widget::still(card, Shape::Card),
            Widget::button(card.inflate(-4.0, -4.0), icon, name, command.into()),
        ]);
    }
}
