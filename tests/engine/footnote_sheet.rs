//! Footnotes that open over the text.

use pinchread::input::{Event, Pointer, WheelUnit};
use pinchread::{Document, Link, Mode, Request};

use crate::{books, prose, session::*};

/// On a phone, with the sheet at the bottom.
const ON_LAST_LINE: f64 = 805.0;

fn book() -> Document {
    books::markdown(&format!(
        "Tide[^a] and wind[^long].\n\n{}\n\nLate[^late].\n\n{}\n\n\
         [^a]: [Outside](https://example.org/) *is* more[^b].\n\n[^b]: Inner.\n\n\
         [^late]: Low.\n\n[^long]: {}\n",
        prose::book(9),
        prose::book(9),
        prose::book(9).replace("\n\n", "\n\n    "),
    ))
}

fn tap(session: &mut Session, x: f64, y: f64) {
    session.wait(500.0);
    session.tap(Pointer::touch(1, x, y));
}

/// Taps the link that follows `word`.
fn open(session: &mut Session, word: &str) {
    let at = session.text().find(word).unwrap() + word.len();
    let center = session.reader.text_rects(at..at + 1)[0].center();
    tap(session, center.x, center.y);
}

fn note(session: &mut Session) -> Option<String> {
    session.settle().footnote.map(|note| session.text()[note].to_owned())
}

/// Opens the note after `word`. Returns the left, top, right and bottom of what that changes.
fn card(session: &mut Session, word: &str) -> [f64; 4] {
    session.settle();
    let before = session.picture();
    open(session, word);
    let after = session.picture();
    let is_new = |at: &usize| after.pixels[*at] != before.pixels[*at] && after.pixels[*at][0] > 60;
    let edge =
        (0..after.pixels.len()).filter(is_new).map(|at| (at % after.width, at / after.width));
    let darkened = |&(x, y): &(usize, usize)| {
        after.pixels[y * after.width + x][0] > before.pixels[y * after.width + x][0]
    };
    let (xs, ys): (Vec<_>, Vec<_>) = edge.filter(darkened).unzip();
    [xs.iter().min(), ys.iter().min(), xs.iter().max(), ys.iter().max()]
        .map(|own| *own.unwrap() as f64)
}

#[test]
fn a_note_opens_and_closes_and_the_place_does_not_move() {
    let closers: [fn(&mut Session, [f64; 4]); 5] = [
        |session, _| _ = session.press("Escape"),
        |session, _| _ = session.press("Backspace"),
        |session, _| tap(session, 380.0, 300.0),
        |session, [_, top, right, _]| tap(session, right - 22.0, top + 20.0),
        |session, _| session.reader.go_to(0),
    ];
    for (mode, paged) in [(Mode::Type, false), (Mode::Type, true), (Mode::PinchMorph, false)] {
        for close in closers {
            let options = options(|own| (own.mode, own.paged) = (mode, paged));
            let mut session = Session::of(book(), options, Default::default());
            let (lines, picture) = (session.frame().lines, session.picture());
            let card = card(&mut session, "Tide");
            assert!(note(&mut session).unwrap().contains("Outside is more"));
            assert_eq!(session.press("PageDown").lines, lines);
            close(&mut session, card);
            assert_eq!((note(&mut session), session.reader.take_request()), (None, None));
            assert!(session.picture() == picture && !session.reader.can_go_back());
        }
    }
}

#[test]
fn go_to_note_jumps_with_a_way_back() {
    let mut session = books::shown(book());
    let [left, top, ..] = card(&mut session, "wind");
    let start = session.frame().footnote.unwrap().start;
    tap(&mut session, left + 40.0, top + 20.0);
    let there = session.settle();
    assert_eq!((there.offset, there.footnote), (start, None));
    assert_eq!(session.press("Backspace").offset, 0);
}

#[test]
fn a_long_note_scrolls_by_finger_wheel_and_keys() {
    let scrolls: [fn(&mut Session); 4] = [
        |session| _ = (session.drag(800.0, 600.0, 20), session.lift()),
        |session| _ = session.send(Event::Wheel(wheel(700.0, 3.0, WheelUnit::Line))),
        |session| _ = session.scroll(40.0),
        |session| _ = session.press("End"),
    ];
    for scroll in scrolls {
        let mut session = books::shown(book());
        let [_, top, ..] = card(&mut session, "wind");
        let (lines, picture) = (session.frame().lines, session.picture());
        scroll(&mut session);
        assert_eq!(session.settle().lines, lines);
        let (scrolled, above) = (session.picture(), ..top as usize * 390);
        assert!(
            top > 422.0 && scrolled != picture && scrolled.pixels[above] == picture.pixels[above]
        );
        session.press("Home");
        assert!(session.picture() == picture);
    }
}

#[test]
fn links_in_a_note_work_even_where_the_host_follows_the_others() {
    let mut session = books::shown(book());
    open(&mut session, "Tide");
    session.reader.set_options(options(|own| own.selectable = false)).unwrap();
    assert!(session.send(Event::Down(Pointer::mouse(90.0, ON_LAST_LINE))));
    session.send(Event::Up(Pointer::mouse(90.0, ON_LAST_LINE)));
    assert_eq!(
        session.reader.take_request(),
        Some(Request::OpenLink("https://example.org/".into()))
    );
    assert!(note(&mut session).is_some());
}

#[test]
fn the_keyboard_opens_a_note_and_follows_its_links() {
    let source = "<p>Tide<sup><a id='r' href='#n'>1</a></sup></p><p>More</p>\
        <p id='n'>High<sup><a href='#m'>2</a></sup> <a href='#r'>↩</a></p><p id='m'>2. Inner</p>";
    for (tabs, expected) in [(1, Some("2. Inner")), (2, None)] {
        let mut session = books::shown(books::page(source));
        session.press("Tab");
        session.press("Enter");
        assert!(note(&mut session).unwrap().starts_with("High"));
        (0..tabs).for_each(|_| _ = session.press("Tab"));
        session.press("Enter");
        assert_eq!(note(&mut session).as_deref(), expected);
        assert!(!session.reader.can_go_back());
    }
}

#[test]
fn it_keeps_clear_of_its_link_and_of_the_insets() {
    let mut session = books::shown(book());
    let inset = options(|own| (own.insets.top, own.insets.bottom) = (50.0, 30.0));
    session.reader.set_options(inset).unwrap();
    assert!((790.0..814.0).contains(&card(&mut session, "Tide")[3]));
    let link = session.text().find("Late").unwrap();
    session.reader.go_to(link);
    session.scroll(-690.0);
    let [_, top, _, bottom] = card(&mut session, "Late");
    assert!(top >= 50.0 && bottom < 422.0, "{top} {bottom}");
}

#[test]
fn in_a_wide_window_it_is_centred_and_no_wider_than_the_column() {
    let mut session = Session::of(book(), Default::default(), viewport(1400.0, 800.0, 1.0));
    let [left, _, right, _] = card(&mut session, "wind");
    assert_near((left + right) / 2.0, 700.0, 1.0);
    assert_near(right - left, 36.0 * 18.0, 2.0);
}

#[test]
fn it_stays_open_through_a_pinch_and_any_viewport() {
    let mut session = books::shown(book());
    open(&mut session, "wind");
    session.pinch((150.0, 40.0), 100.0, 200.0);
    assert_near(session.settle().font_size, 36.0, 0.4);
    for (width, height) in [(0.0, 0.0), (30.0, 500.0), (500.0, 20.0)] {
        session.send(Event::Resize(viewport(width, height, 1.0)));
        session.press("End");
        session.picture();
        assert!(note(&mut session).is_some());
    }
    session.reader.set_document(Document::from_text("Another"));
    assert_eq!(note(&mut session), None);
}

#[test]
fn a_note_that_the_book_hides_is_shown_too() {
    let source =
        "<p>Tide<a epub:type='noteref' href='#a'>1</a></p><aside hidden id='a'>High water.</aside>";
    let mut session = books::shown(books::page(source));
    let lines = session.frame().lines;
    open(&mut session, "Tide");
    assert_eq!((note(&mut session), session.frame().lines), (Some(String::new()), lines));
    let words = session.picture().ink().filter(|&(_, y, ink)| y > 790 && ink[0] > 200).count();
    assert!(words > 50);
    assert_eq!(session.press("Enter").footnote, None);
}

#[test]
fn with_sheets_off_a_note_is_jumped_to() {
    let mut session =
        Session::of(book(), options(|own| own.footnote_sheets = false), Default::default());
    let link = session.reader.document().link_at(session.text().find("wind").unwrap() + 4).cloned();
    open(&mut session, "wind");
    let there = session.settle();
    assert_eq!((Some(Link::Inside(there.offset)), there.footnote), (link, None));
}
