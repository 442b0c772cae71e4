//! Pictures and ruby among words, and figures by themselves.

use pinchread::input::{Event, Pointer};
use pinchread::{OpenOptions, Request};

use crate::{books::*, session::*};

const RED_BOX: &str = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 200 100'><rect width='200' height='100' fill='#f00'/></svg>";

fn red_pixels(session: &mut Session) -> usize {
    session.picture().pixels.iter().filter(|pixel| pixel[..3] == [255, 0, 0]).count()
}

fn tap(session: &mut Session, x: f64, y: f64) {
    session.wait(1000.0);
    session.send(Event::Down(Pointer::touch(1, x, y)));
    session.wait(40.0);
    session.send(Event::Up(Pointer::touch(1, x, y)));
}

#[test]
fn a_picture_stays_in_its_sentence_at_its_stated_size() {
    let sprite = "<svg hidden><symbol id=s viewBox='0 0 1 1'><rect width=1 height=1 fill=red /></symbol></svg>";
    for (picture, word, side) in [
        ("<img src=red.png alt=stop>", "stop", 24),
        ("<img src=red.png alt=stop width=100>", "stop", 100),
        ("<img src=red.png alt=stop width=100 style='width: auto; height: 2em'>", "stop", 36),
        ("<object data=red.png>stop</object>", "stop", 24),
        (
            "<svg width=16 height=16 viewbox='0 0 1 1'><title>sign</title><rect width=1 height=1 fill=red /></svg>",
            "sign",
            16,
        ),
        ("<svg width=16 height=16><use href=#s /></svg>", "\u{fffc}", 16),
    ] {
        let mut session = shown(page(&format!("{sprite}<p>Press {picture} to halt.")));
        assert_eq!(session.frame().lines[0].text, format!("Press {word} to halt."));
        assert_eq!(red_pixels(&mut session), side * side, "{picture}");
        session.reader.set_font_size(36.0).unwrap();
        session.settle();
        assert_eq!(red_pixels(&mut session), 4 * side * side, "{picture}");
    }
    assert_eq!(red_pixels(&mut shown(page("<img src=red.png style='width: 50%'>"))), 167 * 167);
    assert_eq!(
        page("<p><img src=red.png alt=W>inter <img src=gone.png alt=c>ame").text(),
        "Winter came"
    );
    let mut table =
        shown(page("<table><tr><th>Flag<th>Means<tr><td><img src=red.png><td>No bathing</table>"));
    assert!(red_pixels(&mut table) > 400 && table.text().ends_with("\tNo bathing"));
}

#[test]
fn an_svg_is_a_page_or_a_file_and_takes_only_what_the_book_has() {
    let item = "<item id='a' href='a.svg' media-type='image/svg+xml'/>";
    assert_eq!(red_pixels(&mut shown(epub_of(item, &[("a.svg", RED_BOX.as_bytes())]))), 334 * 167);
    let framing = |source: &str| {
        let svg = format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='48' height='48'><g><image href='{source}' width='48' height='48'/></g></svg>"
        );
        red_pixels(&mut shown(page_with(
            "<img src=art/a.svg>",
            &[("art/a.svg", &svg)],
            &OpenOptions::default(),
        )))
    };
    assert_eq!(framing("../red.png"), 48 * 48);
    let outside = tempfile::Builder::new().suffix(".svg").tempfile().unwrap();
    std::fs::write(&outside, RED_BOX).unwrap();
    assert_eq!(framing(outside.path().to_str().unwrap()) + framing("a.svg"), 0);
}

#[test]
fn ruby_is_above_its_base_and_out_of_the_text() {
    let mut session = shown(page(
        "<p>a <ruby>lamp<rp>(</rp><rt>a very long reading</rt><rp>)</rp></ruby> was lit",
    ));
    assert_eq!(session.text(), "a lamp was lit");
    let (line, base) = (session.frame().lines[0].clone(), session.reader.text_rects(2..6)[0]);
    let picture = session.picture();
    let above: Vec<usize> =
        picture.ink().filter(|&(_, y, _)| (y as f64) < line.y + 9.0).map(|(x, ..)| x).collect();
    let ends = [above.iter().min(), above.iter().max()].map(|x| *x.unwrap() as f64);
    assert_near((ends[0] + ends[1]) / 2.0, base.center().x, 2.0);
    assert!(ends[1] - ends[0] > base.width());
    assert!(session.reader.text_rects(7..10)[0].x0 > ends[1] - 5.0, "the next word makes room");
    session.reader.find("a lamp was");
    assert_eq!(session.reader.selection(), Some(0..10));
}

#[test]
fn a_base_is_never_split_between_lines() {
    let mut session = shown(page(&"あの<ruby>灯台守<rt>とうだいもり</rt></ruby>は".repeat(20)));
    for size in 14..30 {
        session.reader.set_font_size(size.into()).unwrap();
        assert!(session.settle().lines.iter().all(|line| !line.text.starts_with(['台', '守'])));
    }
}

fn wide_table(heading: &str) -> String {
    let row = |cell: &str| format!("<tr>{}", cell.repeat(9));
    format!("<table>{}{}</table>", row(&format!("<th>{heading}")), row("<td>Northumberland"))
}

#[test]
fn a_stacked_value_has_its_heading_above_it() {
    let values = |heading| {
        let mut session = shown(page(&wide_table(heading)));
        let top = session.frame().lines[9].y as usize;
        session.picture().pixels.split_off(390 * top)
    };
    assert!(values("County") != values("Duchy"));
}

#[test]
fn a_tap_opens_a_picture_or_a_wide_table_and_the_place_stays() {
    let narrow = "<table><tr><td>a<td>b</table>";
    for (html, opens) in [
        (RED_BOX, true),
        (&wide_table("County"), true),
        (narrow, false),
        ("<img src=red.png> Icon", false),
        ("<a href=#z><img src=red.png width=200></a>", true),
    ] {
        let mut session = shown(page(html));
        let before = session.settle();
        let line = &before.lines[0];
        tap(&mut session, line.x + 5.0, middle(line));
        assert_eq!(session.settle().camera.is_some(), opens, "{html}");
        assert_eq!(session.reader.take_request(), (!opens).then_some(Request::ToggleControls));
        assert_eq!(session.press("Escape").lines, before.lines);
    }
}

#[test]
fn an_open_picture_zooms_and_a_tap_beside_it_closes_it() {
    let mut session = shown(page(RED_BOX));
    tap(&mut session, 195.0, 60.0);
    let (zoom, area) = (session.settle().camera.unwrap().zoom, red_pixels(&mut session));
    assert!(area > 334 * 167);
    session.pinch((195.0, 422.0), 100.0, 200.0);
    session.fingers(Event::Up, (195.0, 422.0), 200.0);
    assert!(
        session.settle().camera.unwrap().zoom > 1.5 * zoom
            && red_pixels(&mut session) > area * 3 / 2
    );
    tap(&mut session, 195.0, 830.0);
    assert_eq!(session.settle().camera, None);
}

#[test]
fn an_open_table_starts_at_its_first_column_with_its_rows_whole() {
    let mut session = shown(page(&wide_table("County")));
    tap(&mut session, 40.0, 300.0);
    session.settle();
    let picture = session.picture();
    let ink: Vec<_> = picture.ink().filter(|&(_, y, _)| y > 100).collect();
    let (left, right) = (ink.iter().map(|at| at.0).min(), ink.iter().map(|at| at.0).max());
    assert!((8..16).contains(&left.unwrap()) && right == Some(389));
    assert!(ink.iter().all(|at| (380..460).contains(&at.1)), "two rows, in the middle");
}
