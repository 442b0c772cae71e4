//! Building a document by hand, and finding its text on screen.

use std::ops::Range;

use pinchread::input::{Event, Pinch, Viewport};
use pinchread::kurbo::Rect;
use pinchread::{BlockKind, Document, DocumentBuilder, Link, Mode, Request, Style};

use crate::{books, session::*};

fn shown(document: Document) -> Session {
    Session::of(document, Default::default(), Viewport::default())
}

impl Session {
    fn rect_of(&mut self, words: &str) -> Rect {
        let start = self.text().find(words).unwrap();
        let rects = self.reader.text_rects(start..start + words.len());
        assert_eq!(rects.len(), 1, "{words}");
        rects[0]
    }
}

#[test]
fn a_words_rectangle_holds_all_its_ink_in_every_mode() {
    for mode in [Mode::Type, Mode::Morph, Mode::PinchMorph, Mode::Lens] {
        // Only links are blue.
        let (mut builder, top) = (DocumentBuilder::new(), Link::Inside(0));
        builder.push("Some years ago\n", Style::PLAIN).push("never ", Style::PLAIN);
        builder.link("mind", Style::PLAIN, top).unwrap().push(" how", Style::PLAIN);
        let options = options(|options| options.mode = mode);
        let mut session = Session::of(builder.finish(), options, viewport(390.0, 844.0, 1.0));
        let before = session.rect_of("mind");
        session.send(Event::Pinch(Pinch::new(before.x0, before.center().y, 1.8)));
        if mode != Mode::Lens {
            session.settle();
        }
        let (rect, picture) = (session.rect_of("mind"), session.picture());
        let blue = picture.ink().filter(|(.., [red, _, blue, _])| *blue > 120 && blue - red > 60);
        let ink = blue.map(|(x, y, _)| Rect::from_origin_size((x as f64, y as f64), (1.0, 1.0)));
        let ink = ink.reduce(|all, pixel| all.union(pixel)).unwrap();
        assert!(rect.inflate(1.0, 1.0).contains_rect(ink), "{mode:?}: {ink} is outside {rect}");
        assert_near(rect.width(), ink.width(), 0.1 * rect.width());
        assert_eq!(rect.width() > 1.5 * before.width(), mode != Mode::Morph);
    }
}

#[test]
fn a_range_has_a_rectangle_for_each_visible_line_and_each_direction() {
    let mut session = Session::mid_book(Mode::Morph);
    let (lines, rects) = (session.frame().lines, session.reader.text_rects(0..usize::MAX));
    assert_eq!(rects.len(), lines.len());
    for (rect, line) in rects.iter().zip(&lines) {
        assert_near(rect.y0, line.y, 1e-6);
        assert_near(rect.width(), line.width, 0.5);
    }
    assert_eq!(session.reader.text_rects(0..100), []);

    let mut session = shown(Document::from_text("one אבג דהו two"));
    let parts = [session.rect_of("one"), session.rect_of("אבג")];
    assert_eq!(session.reader.text_rects(0.."one אבג".len()), parts);
    assert!(session.rect_of("דהו").x1 < parts[1].x0);
}

#[test]
fn odd_ranges_give_whole_characters_or_nothing() {
    let mut session = shown(Document::from_text("a €5 note"));
    assert_eq!(session.reader.text_rects(3..4), [session.rect_of("€")]);
    assert_eq!(session.reader.text_rects(7..usize::MAX), [session.rect_of("note")]);
    for (start, end) in [(3, 3), (4, 3), (9, 0), (99, 200), (usize::MAX, usize::MAX)] {
        assert_eq!(session.reader.text_rects(Range { start, end }), []);
    }
    assert_eq!(shown(Document::default()).reader.text_rects(0..9), []);
}

#[test]
fn built_links_are_followed_and_unsafe_ones_are_refused() {
    let (mut builder, address) = (DocumentBuilder::new(), "https://example.org/");
    builder.link("Out", Style::BOLD, Link::Outside(address.into())).unwrap();
    for bad in ["javascript:go()", " JavaScript:go()", "file:///a", "a.html", "http://a\n", ""] {
        let error = builder.link("Bad", Style::PLAIN, Link::Outside(bad.into())).unwrap_err();
        assert!(error.to_string().ends_with("is not an http, https or mailto address"));
    }
    builder.push(" € ", Style::PLAIN).link("in", Style::PLAIN, Link::Inside(5)).unwrap();
    builder.link("far", Style::PLAIN, Link::Inside(usize::MAX)).unwrap();
    assert_eq!(builder.text(), "Out € infar");
    let document = builder.finish();
    let links = [4, 8, 10].map(|offset| document.link_at(offset).cloned());
    assert_eq!(links, [None, Some(Link::Inside(4)), Some(Link::Inside(13))]);

    let mut session = shown(document);
    let center = session.rect_of("Out").center();
    session.click(center.x, center.y, 1);
    assert_eq!(session.reader.take_request(), Some(Request::OpenLink(address.into())));
}

#[test]
fn a_built_image_is_a_block_and_other_bytes_are_refused() {
    let (mut builder, png) =
        (DocumentBuilder::new(), books::picture(90, 60, image::ImageFormat::Png));
    builder.block(BlockKind::Heading(1)).push("Before", Style::PLAIN);
    for bad in [&b""[..], b"<html/>", &png[..20]] {
        assert!(builder.image(bad, "Bad").unwrap_err().to_string().starts_with("bytes: not a PNG"));
    }
    builder
        .image(&png[..], "A\nflag ")
        .unwrap()
        .push("After", Style::PLAIN)
        .image(png, "")
        .unwrap();
    let mut session = shown(builder.finish());
    assert_eq!(session.text(), "Before\n\nA flag\n\nAfter\n\n\u{fffc}");
    let (rect, picture) = (session.rect_of("flag"), session.picture());
    assert_near(rect.width() / rect.height(), 1.5, 0.01);
    let inside = rect.inset(-3.0).scale_from_origin(session.reader.viewport().scale());
    let color_at = |x: f64| picture.pixels[inside.y0 as usize * picture.width + x as usize];
    assert_eq!([inside.x0, inside.x1].map(color_at), [[255, 0, 0, 255], [0, 0, 255, 255]]);
}

#[test]
fn a_built_table_lines_up_its_columns_and_loses_nothing_however_odd() {
    let table = |text: &str| {
        let mut builder = DocumentBuilder::new();
        builder.table().push(text, Style::PLAIN).table().block(BlockKind::Paragraph);
        builder.push("End", Style::PLAIN);
        shown(builder.finish())
    };
    let mut session = table("Ship\tCaptain\nPequod\n\t\n\tAhab\tMad");
    let [captain, ahab, mad] = ["Captain", "Ahab", "Mad"].map(|cell| session.rect_of(cell));
    assert!(captain.x0 == ahab.x0 && captain.y1 < ahab.y0 && mad.x0 > captain.x1);

    assert_eq!(table("\t\n \t\n").text(), "End");
    for filler in ["\t", " \t", "a\t", "word ", "\u{200b}\t"] {
        let mut session = table(&format!("First{}\tlast\nRow", filler.repeat(20_000)));
        assert!(session.frame().lines[0].text.starts_with("First"));
        session.reader.go_to(10_000);
        session.picture();
        assert_eq!(session.press("End").lines.pop().unwrap().text, "End");
    }
}
