use std::sync::Arc;

use kurbo::Point;

use crate::camera::{Anchor, Move};
use crate::input::Viewport;
use crate::paint::{Marker, Markers};
use crate::{Color, Document, Frame, MarkColor, Overview, PixelFormat, Reader};

const SIDE: u32 = 600;

fn marker(start: usize, length: usize, color: Option<MarkColor>) -> Marker {
    Marker { range: start..start + length, color, has_note: false }
}

fn opened(paragraphs: usize, markers: Vec<Marker>) -> (Reader, Overview) {
    let text = ("The tide came in over the flats. ".repeat(9) + "\n\n").repeat(paragraphs);
    let viewport = Viewport::new(SIDE.into(), SIDE.into(), 1.0).unwrap();
    let mut reader = Reader::new(Document::from_text(&text), Default::default(), viewport).unwrap();
    reader.set_markers(Arc::new(Markers::new(markers)));
    let mut overview = Overview::default();
    overview.set_open(&mut reader, true);
    (reader, overview)
}

/// Where the pixels are that pass each test, once the view rests.
fn find<const N: usize>(
    reader: &mut Reader,
    overview: &mut Overview,
    tests: [fn(Color) -> bool; N],
) -> [Vec<Point>; N] {
    for _ in 0..2 {
        overview.advance(reader, overview.camera().unwrap().time() + 5000.0);
    }
    let mut pixels = vec![0; (SIDE * SIDE) as usize];
    overview.paint(reader, &mut Frame::new(&mut pixels, SIDE, SIDE, PixelFormat::Rgba).unwrap());
    tests.map(|test| {
        let passes =
            |pixel: &u32| matches!(pixel.to_ne_bytes(), [r, g, b, _] if test(Color::rgb(r, g, b)));
        let found = (0..).zip(&pixels).filter(|(_, pixel)| passes(pixel));
        found.map(|(at, _)| Point::new((at % SIDE).into(), (at / SIDE).into())).collect()
    })
}

fn is_green(color: Color) -> bool {
    color.g > color.r.max(color.b).saturating_add(18)
}

fn is_red(color: Color) -> bool {
    color.r > color.g.max(color.b).saturating_add(40)
}

#[test]
fn a_highlight_and_a_bookmark_can_be_followed_from_specks_down_to_the_words() {
    const START: usize = 5_000_300;
    let markers = vec![marker(START, 20, Some(MarkColor::Green)), marker(START, 9, None)];
    let (mut reader, mut overview) = opened(30_000, markers);
    for (zoom, rotation) in
        [(0.02, 0.0), (0.1, 0.5), (0.3, 0.0), (0.3, -0.5), (0.51, 0.0), (0.51, 0.0)]
    {
        let [green, red] = find(&mut reader, &mut overview, [is_green, is_red]);
        assert!(!green.is_empty() && green.len() < 4000, "before {zoom}: {}", green.len());
        assert!(zoom > 0.5 || !red.is_empty(), "before {zoom}");
        let camera = overview.camera_mut().unwrap();
        let at = camera.view().to_world(green[green.len() / 2]);
        for step in
            [Move::zoom_to(zoom), Move::rotate_by(rotation), Move::pan_to(Anchor::World(at))]
        {
            camera.apply(step).unwrap();
        }
    }
    let [green] = find(&mut reader, &mut overview, [is_green]);
    let lines = overview.state(&mut reader).lines;
    let marked: Vec<_> =
        lines.iter().filter(|line| line.start < START + 20 && line.end > START).collect();
    let is_on_them = |at: &Point| {
        marked.iter().any(|line| (line.y - 1.0..line.y + line.height + 1.0).contains(&at.y))
    };
    assert!(green.len() > 200 && green.iter().all(is_on_them));
}

#[test]
fn thousands_of_long_highlights_make_few_bands() {
    let text = Document::from_text(&"The tide came in.\n\n".repeat(50_000));
    let markers = (0..5000).map(|start| marker(start, 900_000, Some(MarkColor::Pink)));
    let pagination = super::Pagination::new(&text);
    let marks = super::PageMarks::new(&Markers::new(markers.collect()), &pagination);
    assert!(
        (pagination.pages.len() * 9 / 10..pagination.pages.len() + 10_000)
            .contains(&marks.bands.len())
    );
}
