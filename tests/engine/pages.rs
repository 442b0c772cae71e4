//! What is on each page.

use pinchread::input::{Event, Key, Viewport};
use pinchread::{Document, FrameState, LineState, Mode, ReaderOptions, Rewrap};

use crate::{books, extremes::assert_finite, prose, random_input, session::*};

pub fn paged(document: Document, viewport: Viewport) -> Session {
    Session::of(document, options(|own| own.paged = true), viewport)
}

pub fn book(width: f64) -> Session {
    let mut session = paged(Document::from_text(&prose::book(200)), viewport(width, 700.0, 1.0));
    session.reader.go_to(30_000);
    session
}

/// Every word of a heading starts with `Hd`, and a table's row has its number in each cell.
fn mixed(random: &mut fastrand::Rng) -> Document {
    let block = |index: usize| {
        let words = prose::sentence(random);
        match random.u8(..14) {
            0 | 1 => format!("<h2>Hdone Hdtwo</h2><p>{words}</p>"),
            2 => format!("<h1>Hdpart</h1><h2>Hdone</h2><p>{words}</p>"),
            3 => {
                let height = random.u32(20..2000);
                format!("<p><svg width='200' height='{height}'><circle r='9'/></svg></p>")
            }
            4 => {
                let long = words.repeat(if random.u8(..4) == 0 { 20 } else { 1 });
                let row = |row| format!("<tr><td>row{index}x{row}<td>{long}<td>end{index}x{row}");
                format!("<table>{}</table>", (0..3).map(row).collect::<String>())
            }
            5 => format!("<pre>{words}\n\n  indented\nlast</pre><hr>"),
            6 => format!("<blockquote><ul><li>{words}<li>שלום עולם 1948</ul></blockquote>"),
            7 => format!("<p>{words} <math><mfrac><mi>a</mi><mi>b</mi></mfrac></math></p>"),
            _ => format!("<p>{}</p>", words.repeat(random.usize(1..9))),
        }
    };
    books::page(&(0..45).map(block).collect::<String>())
}

fn turn(session: &mut Session, key: &str) -> FrameState {
    session.send(Event::Key(Key::new(key)));
    session.wait(2000.0)
}

/// From the page in view until `key` turns no more.
fn leaf(session: &mut Session, key: &str, most: usize) -> Vec<FrameState> {
    let mut pages = vec![session.wait(2000.0)];
    while pages.len() < most {
        let page = turn(session, key);
        if page.lines == pages[pages.len() - 1].lines {
            break;
        }
        pages.push(page);
    }
    pages
}

fn lines_of(pages: &[FrameState]) -> Vec<&[LineState]> {
    pages.iter().map(|page| &page.lines[..]).collect()
}

/// The pages follow on from each other, with nothing cut, repeated or skipped.
#[track_caller]
fn assert_whole(session: &Session, pages: &[FrameState]) {
    let (text, viewport) = (session.text(), session.reader.viewport());
    let padding = session.reader.options().padding;
    let mut end = pages[0].lines[0].start;
    for page in pages {
        for line in &page.lines {
            assert!(line.start >= end, "repeated: {line:?}");
            let between = &text[end..line.start];
            assert!(between.trim().is_empty(), "skipped {between:?} before {line:?}");
            let is_inside = line.y > padding - 1e-3
                && line.y + line.height < viewport.height() - padding + 1e-3;
            assert!(is_inside, "cut: {line:?} in {viewport:?}");
            end = line.end;
        }
    }
}

#[track_caller]
fn assert_kept_together(pages: &[FrameState], width: f64) {
    for page in pages {
        let is_right = |line: &LineState| width > 900.0 && line.x > width / 2.0;
        for side in page.lines.chunk_by(|a, b| is_right(a) == is_right(b)) {
            let foot = &side[side.len() - 1];
            assert!(!foot.text.starts_with("Hd"), "a heading at the foot: {foot:?}");
            // A row whose cells stand side by side is on one page.
            for pair in side.windows(2).filter(|pair| pair[0].y == pair[1].y) {
                let Some(row) = pair[0].text.strip_prefix("row") else { continue };
                assert!(side.iter().any(|line| line.text.strip_prefix("end") == Some(row)));
            }
        }
    }
}

#[test]
fn every_line_is_shown_once_and_whole_in_both_directions() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..24 {
        let width = random.choice([320.0, 390.0, 700.0, 1300.0]).unwrap();
        let height = f64::from(random.u16(480..900));
        let mut session = paged(mixed(&mut random), viewport(width, height, 1.0));
        session.reader.set_font_size(9.0 + random.f64() * 17.0).unwrap();
        let forward = leaf(&mut session, "PageDown", usize::MAX);
        let mut back = leaf(&mut session, "PageUp", usize::MAX);
        back.reverse();
        assert!(lines_of(&back) == lines_of(&forward));

        turn(&mut session, "End");
        let mut from_end = leaf(&mut session, "PageUp", usize::MAX);
        from_end.reverse();
        for pages in [forward, from_end] {
            assert_whole(&session, &pages);
            assert_kept_together(&pages, width);
            let (first, last) = (&pages[0], &pages[pages.len() - 1]);
            assert_eq!((first.lines[0].start, first.progress), (0, 0.0));
            assert_eq!(last.lines[last.lines.len() - 1].end, session.text().len());
            assert_eq!(last.progress, 1.0);
            assert!(pages.iter().all(|page| page.offset == page.lines[0].start));
            assert!(pages.is_sorted_by(|a, b| a.progress < b.progress));
        }
    }
}

#[test]
fn from_anywhere_ten_pages_away_and_ten_back_are_the_same_pages() {
    let mut random = fastrand::Rng::with_seed(2);
    for round in 0..24 {
        let width = [390.0, 1300.0][round % 2];
        let mut session = paged(mixed(&mut random), viewport(width, 600.0, 1.0));
        let (offset, length) = (random.usize(..session.text().len()), session.text().len());
        session.reader.go_to(offset);
        let shown = session.frame().lines;
        assert!(
            shown[0].start <= offset + 2
                && (offset <= shown[shown.len() - 1].end + 2 || offset == length)
        );
        let [away, home] =
            if round % 4 < 2 { ["PageDown", "PageUp"] } else { ["PageUp", "PageDown"] };
        let mut out = leaf(&mut session, away, 11);
        let mut back = leaf(&mut session, home, out.len());
        (if away == "PageUp" { &mut out } else { &mut back }).reverse();
        assert!(lines_of(&out) == lines_of(&back));
        assert_whole(&session, &out);
    }
}

#[test]
fn a_saved_offset_opens_the_same_page() {
    let mut session = paged(mixed(&mut fastrand::Rng::with_seed(3)), Viewport::default());
    for page in leaf(&mut session, "PageDown", usize::MAX) {
        session.reader.go_to(page.offset);
        assert_eq!(session.frame().lines, page.lines);
    }
}

#[test]
fn a_picture_shrinks_to_a_page_and_keeps_its_shape_and_its_heading() {
    let picture = "<svg width='300' height='3000'><circle r='9'/></svg>";
    let source = format!("<p>{}</p><h2>Hdmap</h2><p>{picture}</p><p>{picture}</p>", prose::book(1));
    let mut session = paged(books::page(&source), Viewport::default());
    let pages = leaf(&mut session, "PageDown", 9);
    assert_eq!((pages.len(), &*pages[1].lines[0].text), (3, "Hdmap"));
    let line = &pages[2].lines[0];
    assert!((740.0..=788.0).contains(&line.height), "{line:?}");
    assert_near(line.height / line.width, 10.0, 0.01);
}

#[test]
fn a_pinch_holds_its_word_on_either_page_and_ends_in_whole_lines() {
    for (width, x) in [(390.0, 150.0), (1300.0, 300.0), (1300.0, 950.0)] {
        for (y, to) in [(40.0, 200.0), (350.0, 170.0), (350.0, 60.0), (620.0, 230.0)] {
            let mut session = book(width);
            let lines = session.frame().lines;
            let own = lines.iter().filter(|line| (line.x..line.x + line.width).contains(&x));
            let y = own.map(middle).min_by(|a, b| (a - y).abs().total_cmp(&(b - y).abs())).unwrap();
            let word = session.reader.offset_at(x, y).unwrap();
            let is_held = |line: &LineState| (line.start..=line.end).contains(&word);
            for frame in session.pinch((x, y), 100.0, to) {
                let under = |line: &&LineState| (line.y..=line.y + line.height).contains(&y);
                assert!(frame.lines.iter().filter(under).any(is_held), "{width} {x} {y}");
            }
            let rested = session.settle();
            assert_near(rested.font_size, 0.18 * to, 0.01 * rested.font_size);
            let line = rested.line_of(word);
            assert_near(middle(line), y, 1.01 * line.height);
            assert_eq!(line.x > 650.0, x > 650.0);
            let mut pages = leaf(&mut session, "PageUp", 3);
            pages.reverse();
            assert_whole(&session, &pages);
        }
    }
}

#[test]
fn resizing_and_back_finds_the_same_page() {
    let mut session = book(390.0);
    let before = session.frame().lines;
    let spot = (100.0, middle(session.frame().line_at(300.0)));
    for _ in 0..20 {
        for (from, to) in [(90.0, 200.0), (200.0, 90.0)] {
            session.pinch(spot, from, to);
            session.settle();
        }
    }
    assert_eq!(session.frame().lines[0].start, before[0].start);
    session.reader.set_font_size(31.0).unwrap();
    session.send(Event::Resize(viewport(1300.0, 390.0, 1.0)));
    session.frame();
    session.reader.set_font_size(18.0).unwrap();
    session.send(Event::Resize(viewport(390.0, 700.0, 1.0)));
    assert_eq!(session.settle().lines, before);
}

#[test]
fn a_wide_window_has_two_pages_and_each_can_be_pointed_at() {
    let mut session = book(1300.0);
    let lines = session.frame().lines;
    let fold = lines.iter().position(|line| line.x > 650.0).unwrap();
    assert!(fold > 10 && lines[fold..].iter().all(|line| line.x > 650.0));
    assert!(lines[..fold].iter().all(|line| line.x + line.width < 650.0));
    for line in &lines {
        let at = session.reader.text_rects(line.start..line.start + 1)[0].center();
        assert_eq!(session.reader.offset_at(at.x, at.y), Some(line.start));
    }
}

#[test]
fn the_place_is_kept_between_pages_and_scrolling_and_a_fisheye_scrolls() {
    let mut session = book(390.0);
    let offset = session.press("PageDown").offset;
    for (paged, mode) in
        [(false, Mode::Type), (true, Mode::Lens), (true, Mode::Morph), (true, Mode::Type)]
    {
        session.reader.set_options(options(|own| (own.paged, own.mode) = (paged, mode))).unwrap();
        assert_eq!(session.settle().offset, offset);
        let y = session.frame().line_of(offset).y;
        assert_eq!(session.scroll(1.0).line_of(offset).y != y, !paged || mode == Mode::Morph);
        session.scroll(-1.0);
        session.reader.go_to(offset);
    }
}

#[test]
fn any_input_comes_to_rest_on_whole_lines() {
    let mut random = fastrand::Rng::with_seed(5);
    for (mode, rewrap) in
        [(Mode::Type, Rewrap::Live), (Mode::Type, Rewrap::Release), (Mode::Lens, Rewrap::Live)]
    {
        let options = options(|own| {
            (own.paged, own.mode, own.rewrap, own.max_font_size) = (true, mode, rewrap, 40.0)
        });
        let mut session = Session::of(mixed(&mut random), options, Viewport::default());
        for round in 0..150 {
            session.send(Event::Resize(viewport([390.0, 900.0][round % 2], 600.0, 1.0)));
            for _ in 0..30 {
                session.wait(random_input::pause(&mut random));
                let event = random_input::event(&mut random);
                if !matches!(event, Event::Resize(_)) {
                    session.reader.handle(&event, session.time);
                }
            }
            session.send(Event::Blur);
            session.overview.set_open(&mut session.reader, false);
            let page = session.settle();
            assert!(!session.reader.is_moving() && page.lines.iter().all(|line| line.x > 0.0));
            assert_whole(&session, &[page]);
        }
    }
}

#[test]
fn empty_texts_and_cramped_viewports_are_harmless() {
    let mut random = fastrand::Rng::with_seed(4);
    for document in [Document::default(), Document::from_text("a"), mixed(&mut random)] {
        for (width, height) in [(0.0, 0.0), (1.0, 300.0), (300.0, 1.0), (2000.0, 30.0)] {
            let mut session = paged(document.clone(), viewport(width, height, 1.0));
            session.pinch((width * 0.8, 10.0), 100.0, 300.0);
            for key in ["PageDown", "End", "PageDown", "PageUp", "-", "Home", "PageUp"] {
                assert_finite(&session.press(key));
                session.picture();
            }
        }
    }
}

#[test]
#[ignore = "needs PINCHREAD_CORPUS"]
fn real_books_lose_no_line() {
    let corpus = std::path::PathBuf::from(std::env::var_os("PINCHREAD_CORPUS").unwrap());
    let folders = ["books", "epub", "rich", "scripts"].map(|name| corpus.join(name));
    for file in folders.iter().flat_map(|folder| folder.read_dir().unwrap()) {
        let path = file.unwrap().path();
        let document = books::open_named(path.to_str().unwrap(), std::fs::read(&path).unwrap());
        let document = document.unwrap();
        for (width, size) in [(390.0, 21.0), (1300.0, 16.0)] {
            println!("{} at {width}", path.display());
            let options: ReaderOptions =
                options(|own| (own.paged, own.font_size) = (true, Some(size)));
            let mut session = Session::of(document.clone(), options, viewport(width, 700.0, 1.0));
            let forward = leaf(&mut session, "PageDown", 150);
            turn(&mut session, "End");
            let mut back = leaf(&mut session, "PageUp", 150);
            back.reverse();
            assert_whole(&session, &forward);
            assert_whole(&session, &back);
        }
    }
}
