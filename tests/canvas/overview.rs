use pinchread::camera::{Anchor, Move};
use pinchread::input::{Event, Key, Pinch, Pointer, Viewport};
use pinchread::kurbo::{Point, Rect};
use pinchread::{
    BlockKind, Color, Document, DocumentBuilder, FrameState, OpenOptions, Overview, Reader,
};

use crate::{heap::held_bytes, prose, support::Picture};

const ACCENT: Color = Color::rgb(0x8a, 0xb8, 0xff);

struct Survey {
    reader: Reader,
    overview: Overview,
    time: f64,
}

impl Survey {
    fn of(document: Document) -> Self {
        let viewport = Viewport::new(800.0, 600.0, 1.0).unwrap();
        let reader = Reader::new(document, Default::default(), viewport).unwrap();
        let mut survey = Self { reader, overview: Overview::default(), time: 0.0 };
        survey.press("o");
        survey
    }

    fn book(paragraphs: usize) -> Self {
        Self::of(Document::from_text(&prose::book(paragraphs)))
    }

    fn send(&mut self, event: Event) {
        self.time += 10.0;
        self.overview.handle(&mut self.reader, &event, self.time);
    }

    fn press(&mut self, key: &str) {
        self.send(Event::Key(Key::new(key)));
    }

    fn go(&mut self, step: Move) {
        self.overview.camera_mut().unwrap().apply(step).unwrap();
    }

    fn frame(&mut self) -> FrameState {
        self.time += 16.0;
        self.overview.advance(&mut self.reader, self.time);
        self.overview.state(&mut self.reader)
    }

    fn rest(&mut self) -> FrameState {
        (0..2000).map(|_| self.frame()).find(|state| !state.animating).expect("it comes to rest")
    }

    fn picture(&mut self) -> Picture {
        Picture::painted(self.reader.viewport(), |frame| {
            self.overview.paint(&mut self.reader, frame)
        })
    }

    fn double_tap(&mut self, at: Point) {
        self.time += 1000.0;
        for event in [Event::Down, Event::Up, Event::Down, Event::Up] {
            self.send(event(Pointer::touch(1, at.x, at.y)));
        }
    }

    fn content(&self) -> Rect {
        self.overview.camera().unwrap().options().content.unwrap()
    }
}

#[test]
fn it_opens_fitted_with_bars_and_leaves_the_reader_as_it_was() {
    let mut survey = Survey::book(3000);
    survey.press("Escape");
    survey.reader.go_to(400_000);
    let reading = (survey.rest().lines, survey.picture());
    survey.press("O");
    let state = survey.rest();
    assert!(state.lines.is_empty() && state.camera.unwrap().zoom < 0.1);
    let pages = survey.picture().bounds(|color| color.r > 20).unwrap();
    assert!(
        pages.width() > 700.0 && pages.height() > 500.0 && pages.x0 >= 17.0 && pages.y1 <= 583.0
    );
    survey.send(Event::Pinch(Pinch::new(100.0, 100.0, 30.0)));
    survey.rest();
    survey.press("o");
    assert!((survey.rest().lines, survey.picture()) == reading);
}

#[test]
fn the_pages_hold_every_word_once_in_order_and_within_their_edges() {
    let markdown = "# Title\n\n> quoted\n\n- one\n- two\n\n| a | b |\n|---|---|\n| c d e | f |\n\n```\ncode\n```\n\n";
    let mut options = OpenOptions::default();
    options.name = Some("notes.md".into());
    let documents = [
        Document::from_text(&prose::book(60)),
        Document::from_text(&"W".repeat(9000)),
        Document::from_text(&"שלום עולם ".repeat(900)),
        options.open(markdown.repeat(25).as_bytes()).unwrap(),
    ];
    for document in documents {
        let letters = |text: &str| text.replace(char::is_whitespace, "");
        let (expected, mut survey) = (letters(document.text()), Survey::of(document));
        survey.send(Event::Resize(Viewport::new(4000.0, 4000.0, 0.25).unwrap()));
        let lines = survey.rest().lines;
        assert_eq!(
            letters(&String::from_iter(lines.iter().map(|line| line.text.as_str()))),
            expected
        );
        let picture = survey.picture();
        let corners = lines
            .iter()
            .flat_map(|line| [(line.x, line.y), (line.x + line.width, line.y + line.height)]);
        assert!({ corners }.all(|(x, y)| picture.at(x as u32 / 4, y as u32 / 4).r > 20));
    }
}

#[test]
fn a_double_tap_on_a_word_returns_to_reading_there_at_any_angle() {
    for rotation in [0.0, 0.9, -2.5] {
        let mut survey = Survey::book(3000);
        survey.go(Move::zoom_to(1.0));
        let lines = survey.rest().lines;
        let line = lines
            .iter()
            .find(|line| line.y > 200.0 && line.x > 0.0 && line.text.len() > 40)
            .unwrap();
        let first_word = Point::new(line.x + 3.0, line.y + line.height / 2.0);
        survey.go(Move::rotate_by(rotation).about(Anchor::Screen(first_word)));
        survey.double_tap(first_word);
        let state = survey.rest();
        assert_eq!(state.camera, None);
        assert!((state.lines[0].start..state.lines[2].end).contains(&line.start));
        assert_eq!(state.offset, line.start);
        assert!(survey.reader.go_back() && survey.reader.offset() == 0);
    }
}

#[test]
fn the_place_is_marked_and_a_double_tap_on_the_mark_goes_back_to_it() {
    let mut survey = Survey::book(3000);
    survey.reader.go_to(600_000);
    survey.rest();
    let mark = survey.picture().bounds(|color| color == ACCENT).unwrap();
    assert!(mark.area() < 2000.0 && (350.0..450.0).contains(&mark.center().y), "{mark:?}");
    survey.double_tap(mark.center());
    assert!(!survey.overview.is_open() && survey.reader.offset().abs_diff(600_000) < 2000);
}

#[test]
fn it_follows_a_jump_and_a_new_document() {
    let mut survey = Survey::book(3000);
    survey.go(Move::zoom_to(1.0));
    survey.rest();
    survey.reader.go_to(100_000);
    assert!(survey.rest().lines.iter().any(|line| (line.start..=line.end + 2).contains(&100_000)));
    survey.reader.set_document(Document::from_text("Call me Ishmael."));
    assert_eq!(survey.rest().lines[0].text, "Call me Ishmael.");
}

#[test]
fn chapter_titles_keep_their_size_however_far_out() {
    let mut builder = DocumentBuilder::new();
    for paragraph in prose::paragraphs(1, 2000).chunks(1000) {
        builder.block(BlockKind::Heading(1));
        builder.push("HHHH", Default::default());
        for text in paragraph {
            builder.block(BlockKind::Paragraph);
            builder.push(text, Default::default());
        }
    }
    let mut survey = Survey::of(builder.finish());
    for ratio in [1.0, 0.4] {
        survey.go(Move::zoom_by(ratio));
        survey.rest();
        let picture = survey.picture();
        let ink = picture.all().filter(|(_, color)| color.r > 170).count();
        assert!((80..400).contains(&ink), "{ink}");
    }
}

#[test]
fn empty_documents_and_viewports_and_wild_events_keep_it_finite() {
    for text in ["", " ", "a"] {
        let mut survey = Survey::of(Document::from_text(text));
        for side in [0.0, 1.0, 300.0] {
            survey.send(Event::Resize(Viewport::new(side, side, 1.0).unwrap()));
            for scale in [f64::NAN, 1e300, 1e-300] {
                survey.send(Event::Pinch(Pinch::new(5.0, 5.0, scale)));
                survey.press("r");
                let pose = survey.rest().camera.unwrap();
                assert!([pose.x, pose.y, pose.zoom].iter().all(|part| part.is_finite()));
                assert!(survey.picture().all().all(|(_, color)| color.a == 255));
            }
        }
        survey.press("0");
        survey.rest();
        survey.press("Enter");
        assert!(!survey.overview.is_open());
    }
}

#[test]
fn only_pages_near_enough_to_read_are_shaped_and_memory_levels_off() {
    let mut survey = Survey::book(6000);
    let before = held_bytes();
    survey.rest();
    survey.picture();
    assert!(held_bytes() - before < 1 << 20);

    survey.go(Move::zoom_to(0.7));
    let (content, mut peaks) = (survey.content(), [0; 2]);
    for step in 0..120 {
        let at = Point::new(
            content.width() * f64::from(step % 12) / 12.0,
            content.height() * f64::from(step / 12) / 10.0,
        );
        survey.go(Move::pan_to(Anchor::World(at + (600.0, 500.0))));
        survey.time += 2000.0;
        assert!(!survey.frame().lines.is_empty());
        peaks[usize::from(step >= 60)] = peaks[usize::from(step >= 60)].max(held_bytes() - before);
    }
    assert!(peaks[1] < peaks[0] * 12 / 10 && peaks[1] < 40 << 20, "{peaks:?}");
}

#[test]
fn titles_lie_between_the_rows_and_hide_no_page() {
    let mut builder = DocumentBuilder::new();
    for paragraphs in prose::paragraphs(1, 1200).chunks(60) {
        builder.block(BlockKind::Heading(1)).push("A long and winding title", Default::default());
        for text in paragraphs {
            builder.block(BlockKind::Paragraph).push(text, Default::default());
        }
    }
    let mut survey = Survey::of(builder.finish());
    survey.rest();
    let picture = survey.picture();
    let is_ink = |color: Color| color.r > 170 && color.r == color.b;
    let rows: Vec<u32> = (0..600).filter(|&y| (0..800).any(|x| is_ink(picture.at(x, y)))).collect();
    let desk = picture.at(0, 0);
    assert!(rows.len() > 30);
    for y in rows {
        assert!((0..800).filter(|&x| picture.at(x, y) == desk).count() > 400, "{y}");
    }
}

#[test]
fn pictures_show_among_bars_and_are_decoded_a_few_at_a_time() {
    let mut png = std::io::Cursor::new(Vec::new());
    let red = image::RgbImage::from_pixel(1000, 1000, image::Rgb([255, 0, 0]));
    red.write_to(&mut png, image::ImageFormat::Png).unwrap();
    let mut builder = DocumentBuilder::new();
    for text in prose::paragraphs(1, 20) {
        builder.image(png.get_ref().clone(), "Red").unwrap().push(&text, Default::default());
    }
    let mut survey = Survey::of(builder.finish());
    assert!(survey.rest().lines.is_empty());
    let before = held_bytes();
    let mut reds = Vec::new();
    while reds.is_empty() || survey.overview.is_animating(&survey.reader) {
        survey.frame();
        reds.push(
            survey.picture().all().filter(|(_, color)| *color == Color::rgb(255, 0, 0)).count(),
        );
    }
    assert!((3..20).contains(&reds.len()) && reds.is_sorted_by(|a, b| a < b), "{reds:?}");
    assert!(reds[reds.len() - 1] > 100_000 && held_bytes() - before < 8 << 20, "{reds:?}");
}
