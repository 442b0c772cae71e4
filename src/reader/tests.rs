//! What the application asks of a reader, and embedders cannot.

use std::{ops::Range, sync::Arc};

use crate::input::{Event, Pointer, Viewport, Wheel};
use crate::paint::{MarkColor, Marker, Markers};
use crate::{Document, Frame, Mode, OpenOptions, PixelFormat, Reader, ReaderOptions};

const SENTENCE: &str = "The ferry left the pier before dawn, and a gull followed it out. ";

fn book(options: ReaderOptions) -> Reader {
    let document = Document::from_text(&format!("{}\n\n", SENTENCE.repeat(5)).repeat(200));
    Reader::new(document, options, Viewport::default()).unwrap()
}

fn highlight(reader: &mut Reader, ranges: &[Range<usize>]) {
    let markers = ranges.iter().zip(MarkColor::ALL).map(|(range, color)| Marker {
        range: range.clone(),
        color: Some(color),
        has_note: false,
    });
    reader.set_markers(Arc::new(Markers::new(markers.collect())));
}

fn painted(reader: &mut Reader, paint: impl Fn(&mut Reader, &mut Frame), rows: u32) -> Vec<u32> {
    let width = reader.viewport().pixel_size().0;
    let mut pixels = vec![0; (width * rows) as usize];
    paint(reader, &mut Frame::new(&mut pixels, width, rows, PixelFormat::Rgba).unwrap());
    pixels
}

fn picture(reader: &mut Reader) -> Vec<u32> {
    painted(reader, Reader::paint, reader.viewport().pixel_size().1)
}

fn rest(reader: &mut Reader) {
    let start = reader.state().t;
    let rests = (1..600).any(|frame| {
        reader.advance(start + f64::from(frame) * 16.0);
        !reader.is_animating()
    });
    assert!(rests);
}

fn tap(reader: &mut Reader, x: f64, y: f64) {
    let now = reader.state().t + 500.0;
    reader.handle(&Event::Down(Pointer::touch(1, x, y)), now);
    reader.handle(&Event::Up(Pointer::touch(1, x, y)), now + 50.0);
}

#[test]
fn a_highlight_has_no_gaps_across_formulas_ruby_emoji_and_directions() {
    let page = "<!doctype html><p>So <math><mfrac><mi>a</mi><mi>b</mi></mfrac></math> is \
        <ruby>k<rt>reading</rt></ruby> 👩‍👩‍👧 שלום 12 עולם end.</p>";
    let document = Document::from_bytes(page.as_bytes()).unwrap();
    let viewport = Viewport::new(700.0, 200.0, 1.0).unwrap();
    let mut reader = Reader::new(document, Default::default(), viewport).unwrap();
    let range = 1..reader.document().text().len() - 2;
    let plain = picture(&mut reader);
    highlight(&mut reader, std::slice::from_ref(&range));
    let (marked, line) = (picture(&mut reader), reader.state().lines[0].clone());
    let row = (line.y as usize + 1) * 700;
    let inside = line.x as usize + 14..(line.x + line.width) as usize - 18;
    assert!(inside.into_iter().all(|x| marked[row + x] != plain[row + x]));
}

#[test]
fn highlights_that_overlap_both_show_in_every_mode() {
    for mode in [Mode::Type, Mode::PinchMorph, Mode::Lens] {
        let mut reader = book(ReaderOptions { mode, ..Default::default() });
        reader.handle(&Event::Pinch(crate::input::Pinch::new(300.0, 200.0, 1.1)), 0.0);
        highlight(&mut reader, &[0..9, 4..14]);
        let pixels = picture(&mut reader);
        let colors = [1, 6, 12].map(|at| {
            let rect = reader.text_rects(at..at + 1)[0];
            pixels[(rect.y0 as usize + 2) * 390 + rect.center().x as usize]
        });
        let [first, both, second] = colors;
        assert!(first != both && both != second && !colors.contains(&pixels[0]), "{mode:?}");
        assert_eq!(reader.state().highlights.len(), 2);
    }
}

#[test]
fn a_tap_on_a_highlight_does_nothing_else() {
    for selectable in [true, false] {
        let mut reader = book(ReaderOptions { selectable, paged: true, ..Default::default() });
        reader.turn_page(1);
        rest(&mut reader);
        let start = reader.offset();
        highlight(&mut reader, std::slice::from_ref(&(start..start + 20)));
        let at = reader.text_rects(start..start + 1)[0].center();
        assert!(reader.takes_tap(at.x, at.y) && !reader.takes_tap(195.0, 500.0));
        tap(&mut reader, at.x, at.y);
        assert_eq!((reader.take_tapped_mark(), reader.take_request()), (Some(start), None));
        assert_eq!(reader.offset(), start);
    }
}

#[test]
fn sentences_are_kept_in_view_quietly() {
    for (mode, paged) in [(Mode::Type, false), (Mode::Type, true), (Mode::Morph, false)] {
        let mut reader = book(ReaderOptions { mode, paged, ..Default::default() });
        let text = reader.document().text().to_owned();
        let starts: Vec<_> = text.match_indices("The").map(|(at, _)| at).collect();
        for &start in starts[..40].iter().chain([&starts[900], &starts[999], &starts[3]]) {
            reader.keep_in_view(start..start + SENTENCE.len() - 1);
            reader.advance(reader.clock.now() + 16.0);
            assert!(reader.scrollbar().is_none());
            rest(&mut reader);
            assert!(reader.shown_range().contains(&start), "{mode:?} {paged} {start}");
            reader.keep_in_view(start..start + SENTENCE.len() - 1);
            assert!(!reader.is_animating());
        }
        assert!(!reader.can_go_back() && reader.moved_by_user_at() < 0.0);
        let now = reader.clock.now();
        reader.handle(&Event::Wheel(Wheel::new(9.0, 9.0, 60.0)), now);
        assert_eq!(reader.moved_by_user_at(), now);
    }
}

#[test]
fn strips_add_up_to_a_frame_with_a_sheet() {
    let source = format!("Tide[^1].\n\n[^1]: {}", SENTENCE.repeat(30));
    let options = OpenOptions { name: Some("tide.md".into()), ..Default::default() };
    let viewport = Viewport::new(320.0, 400.0, 2.5).unwrap();
    let document = options.open(source.as_bytes()).unwrap();
    let mut reader = Reader::new(document, Default::default(), viewport).unwrap();
    assert!(reader.follow_link(5) || reader.follow_link(4));
    reader.handle(&Event::Wheel(Wheel::new(9.0, 9.0, 33.3)), 0.0);
    assert!(reader.footnote().is_some() && reader.scrolled_content().is_none());
    let strips = (0..25).flat_map(|index| {
        painted(&mut reader, |own, frame| own.paint_strip(frame, f64::from(index * 40), 1.0), 40)
    });
    assert!(strips.collect::<Vec<_>>() == picture(&mut reader));
}
