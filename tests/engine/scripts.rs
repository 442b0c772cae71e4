//! Other scripts. Those that look at pixels need the Noto fonts, and say so without them.

use pinchread::{Document, DocumentBuilder, ReaderOptions, Style, SystemFonts};
use unicode_segmentation::UnicodeSegmentation;

use crate::session::*;

pub fn with_noto(document: Document, options: ReaderOptions) -> Session {
    let mut session = Session::of(document, options, viewport(390.0, 844.0, 1.0));
    let fonts = session.reader.fonts_mut();
    fonts.add_system_fonts(SystemFonts::scan());
    let families = ["Noto Sans Hebrew", "Noto Color Emoji", "Noto Sans CJK JP"];
    assert!(families.iter().all(|family| fonts.set_family(family).is_ok()), "Noto is missing");
    fonts.set_family("Inter").unwrap();
    session
}

fn picture_of(text: &str) -> Picture {
    let large = options(|options| options.font_size = Some(28.0));
    with_noto(Document::from_text(text), large).picture()
}

#[test]
fn each_paragraph_is_aligned_by_its_own_direction() {
    let text = "שלום 1948 world.\n\nHello שלום 1948.\n\n1948 مرحبا world.";
    let lines = Session::new(text, ReaderOptions::default()).frame().lines;
    assert_near(lines[0].x + lines[0].width, 362.0, 1e-3);
    assert_near(lines[1].x, 28.0, 1e-3);
    assert_near(lines[2].x + lines[2].width, 362.0, 1e-3);
}

#[test]
#[ignore = "needs the Noto fonts"]
fn the_full_stop_of_a_right_to_left_sentence_is_on_the_left() {
    for sentence in ["שלום world 1948", "مرحبا 1948 world"] {
        let (bare, stopped) = (picture_of(sentence), picture_of(&format!("{sentence}.")));
        let left_edge = bare.ink().map(|(x, ..)| x).min().unwrap();
        let added: Vec<_> = stopped
            .ink()
            .filter(|&(x, y, _)| bare.pixels[y * bare.width + x] == bare.pixels[0])
            .collect();
        assert!(added.iter().filter(|&&(x, ..)| x < left_edge).count() > 5);
        assert!(stopped.ink().all(|(x, ..)| x + 16 > left_edge));
    }
}

#[test]
fn words_of_both_directions_around_any_paragraph_separator_are_shown() {
    for separator in ['\u{1c}', '\u{1d}', '\u{1e}', '\u{85}', '\u{2028}', '\u{2029}'] {
        let text = format!("hello{separator}שלום{separator}again");
        let mut builder = DocumentBuilder::new();
        builder.push(&text, Style::PLAIN);
        for document in [Document::from_text(&text), builder.finish()] {
            let lines =
                Session::of(document, ReaderOptions::default(), viewport(390.0, 844.0, 1.0))
                    .frame()
                    .lines;
            let shown: Vec<&str> = lines.iter().flat_map(|line| line.text.split(' ')).collect();
            assert_eq!(shown, ["hello", "שלום", "again"], "{separator:?}");
        }
    }
}

#[test]
#[ignore = "needs the Noto fonts"]
fn graphemes_are_never_split_at_any_width() {
    let text = "👨‍👩‍👧‍👦🇯🇵🇧🇷🇫🇷e\u{301}\u{323}👍🏽1️⃣क्षिस्त्री".repeat(6);
    let boundaries: Vec<usize> = text.grapheme_indices(true).map(|(at, _)| at).collect();
    let bare = Session::new(&text, ReaderOptions::default());
    for mut session in [with_noto(Document::from_text(&text), ReaderOptions::default()), bare] {
        for width in (20..400).step_by(13) {
            session.send(pinchread::input::Event::Resize(viewport(f64::from(width), 4000.0, 1.0)));
            let lines = session.frame().lines;
            assert!(lines.iter().all(|line| boundaries.contains(&line.start)), "at width {width}");
            assert_eq!(lines.iter().map(|line| line.text.as_str()).collect::<String>(), text);
        }
    }
}

#[test]
#[ignore = "needs the Noto fonts"]
fn emoji_are_in_colour_and_joined_into_one_picture() {
    for emoji in ["😀", "❤️", "🇧🇷", "👩‍🚀", "👍🏽"] {
        let picture = picture_of(emoji);
        assert!(
            picture
                .ink()
                .filter(|(.., [r, g, b, _])| r.abs_diff(*b).max(g.abs_diff(*b)) > 40)
                .count()
                > 50,
            "{emoji}"
        );
        assert!(picture.ink().all(|(x, ..)| x < 28 + 40), "{emoji}");
    }
}

#[test]
#[ignore = "needs the Noto fonts"]
fn installed_fonts_stand_in_for_what_inter_lacks() {
    for (one, other) in [("漢", "字"), ("ก", "ข"), ("क", "ख"), ("ب", "ج"), ("한", "글")]
    {
        let (one, other) = (picture_of(one), picture_of(other));
        // Boxes would be alike.
        assert!(one != other && one.ink().count() > 20);
    }
}

/// Inter under another name, with its character map but with no outlines.
fn blank_font() -> Vec<u8> {
    let mut font = damascene_fonts_inter::INTER_VARIABLE.to_vec();
    let record = font.windows(4).position(|tag| tag == b"loca").unwrap();
    let field =
        |at: usize| u32::from_be_bytes(font[record + at..][..4].try_into().unwrap()) as usize;
    let table = field(8)..field(8) + field(12);
    font[table].fill(0);
    while let Some(at) = font.windows(10).position(|name| name == b"\0I\0n\0t\0e\0r") {
        font[at + 1] = b'E';
    }
    font
}

#[test]
fn a_glyph_that_comes_out_empty_is_taken_from_another_font() {
    let mut session = Session::new("Ink", ReaderOptions::default());
    let usual = session.picture();
    let fonts = session.reader.fonts_mut();
    let family = fonts.add(blank_font()).unwrap();
    assert_eq!(family, "Enter Variable");
    fonts.set_family(&family).unwrap();
    assert!(session.picture() == usual && usual.ink().count() > 50);
}

#[test]
fn a_corrupt_font_is_refused_or_passed_over_and_text_is_still_drawn() {
    let inter = damascene_fonts_inter::INTER_VARIABLE;
    let mut session = Session::new("Ink 漢", ReaderOptions::default());
    assert!(session.reader.fonts_mut().add(b"not a font".to_vec()).is_err());
    for length in [12, 400, 5000, 100_000, inter.len() - 1000] {
        let _ = session.reader.fonts_mut().add(inter[..length].to_vec());
        assert!(session.picture().ink().count() > 50, "cut to {length} bytes");
    }
}
