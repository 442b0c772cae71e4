use pinchread::{Breaks, Document, LineState, ReaderOptions, Theme};

use crate::{books::open_named, prose, scripts::with_noto, session::*};

fn lines_at(text: &str, size: f64, change: impl FnOnce(&mut ReaderOptions)) -> Vec<LineState> {
    let mut options = options(change);
    options.font_size = Some(size);
    Session::of(Document::from_text(text), options, viewport(390.0, 8000.0, 1.0)).frame().lines
}

/// The words that are broken between lines, with a hyphen at the break.
fn broken_words(lines: &[LineState]) -> Vec<String> {
    let broken = lines.windows(2).filter(|pair| pair[0].end == pair[1].start);
    broken
        .map(|pair| {
            format!(
                "{}-{}",
                pair[0].text.rsplit(' ').next().unwrap(),
                pair[1].text.split([' ', '.']).next().unwrap()
            )
        })
        .collect()
}

#[test]
fn hyphenation_fills_short_lines_at_syllables_and_never_overflows() {
    let text = prose::book(12);
    let syllables = "har-bour lan-tern morn-ing qui-et-ly weath-er be-tween noth-ing let-ters re-mem-bered moun-tain af-ter-noon \
        un-der-stand-ing win-dow sil-ver jour-ney car-ried evening dis-tance";
    let mut hyphens = 0;
    let sizes = (18..=60).step_by(3).map(f64::from);
    for (size, breaks) in sizes.flat_map(|size| [(size, Breaks::Best), (size, Breaks::Greedy)]) {
        let (with, without) = (
            lines_at(&text, size, |options| options.breaks = breaks),
            lines_at(&text, size, |options| options.hyphenate = false),
        );
        assert!(with.iter().all(|line| line.width <= 334.01));
        assert!(size > 45.0 || broken_words(&without).is_empty());
        for word in broken_words(&with).iter().map(|word| word.to_lowercase()) {
            let (head, tail) = word.split_once('-').unwrap();
            let is_syllable = |known: &str| {
                known.match_indices('-').any(|(at, _)| {
                    known[..at].replace('-', "") == head && known[at..].replace('-', "") == tail
                })
            };
            assert!(syllables.split_whitespace().any(is_syllable), "{word}");
            hyphens += 1;
        }
    }
    assert!(hyphens > 100);
}

#[test]
fn the_language_is_the_documents_or_a_guess_and_can_be_set() {
    let german = "Die Schifffahrtsgesellschaft und der Hafen";
    assert_eq!(
        broken_words(&lines_at(german, 56.0, |_| {})),
        ["Schiff-fahrtsgesell", "fahrtsgesell-schaft"]
    );
    let first_line = |document, language: Option<&str>| {
        let options = options(|options| {
            (options.font_size, options.language) = (Some(60.0), language.map(Into::into))
        });
        Session::of(document, options, Default::default()).frame().lines.remove(0).text
    };
    let page = || open_named("page.html", "<html lang=de-AT>Schifffahrtsgesellschaft").unwrap();
    assert_eq!(first_line(page(), None), "Schiff");
    assert_ne!(first_line(page(), Some("xx")), "Schiff");
}

#[test]
fn a_soft_hyphen_is_drawn_only_where_it_ends_a_line() {
    let width = |text: &str| lines_at(text, 50.0, |_| {})[0].width;
    assert_eq!(width("mmm\u{ad}mm"), width("mmmmm"));
    let lines = lines_at("mmmmm\u{ad}mmmmm", 50.0, |options| options.hyphenate = false);
    assert_eq!(lines[1].text, "mmmmm");
    assert_near(lines[0].width, width("mmmmm-"), 1.0);
}

#[test]
fn justified_lines_are_flush_or_left_alone_and_never_gappy() {
    for (size, least_flush) in [(14.0, 0.8), (18.0, 0.6), (40.0, 0.1)] {
        let text = prose::paragraphs(4, 12).join(" ");
        // With no margin to hang in.
        let options =
            options(|own| (own.justify, own.font_size, own.padding) = (true, Some(size), 0.0));
        let lines = Session::of(Document::from_text(&text), options, viewport(334.0, 8000.0, 1.0))
            .frame()
            .lines;
        let mut flush = 0;
        for line in &lines {
            let natural = lines_at(&line.text, 1.0, |_| {})[0].width * size;
            let (spaces, letters) = (line.text.matches(' ').count() as f64, line.text.len() as f64);
            assert!(
                line.width <= 334.01
                    && (line.width - natural) / size < 0.31 * spaces + 0.02 * letters + 0.6,
                "{line:?}"
            );
            flush += usize::from(line.width > 333.9);
        }
        assert!(
            flush as f64 > least_flush * lines.len() as f64,
            "{flush} of {} at {size}",
            lines.len()
        );
    }
    assert!(
        lines_at("Nearly a whole line, but it is the last one", 17.0, |options| options.justify =
            true)[0]
            .width
            < 333.0
    );
}

#[test]
fn unspaced_scripts_break_between_words() {
    for words in [
        ["ทะเล", "สวยงาม", "มนุษย์", "เสรีภาพ"],
        ["ພາສາ", "ປະເທດ", "ອາຫານ", "ຄອບຄົວ"],
        ["ភាសា", "ប្រទេស", "មនុស្ស", "គ្រួសារ"],
        ["ပင်လယ်", "ကျောင်း", "မိသားစု", "နိုင်ငံ"],
    ] {
        let mut session = Session::new(&words.concat().repeat(8), ReaderOptions::default());
        for width in (160..400).step_by(17) {
            session.send(pinchread::input::Event::Resize(viewport(f64::from(width), 4000.0, 1.0)));
            let lines = session.frame().lines;
            assert!(
                lines.len() > 2
                    && lines
                        .iter()
                        .all(|line| words.iter().any(|word| line.text.starts_with(word))),
                "{lines:?}"
            );
        }
    }
}

#[test]
#[ignore = "needs the Noto fonts"]
fn han_characters_take_the_forms_of_the_language() {
    let picture = |text: &str, language: Option<&str>| {
        let options = options(|options| options.language = language.map(Into::into));
        with_noto(Document::from_text(text), options).picture()
    };
    let japanese = picture("直骨はこれです", Some("ja-JP"));
    assert!(picture("直骨はこれです", None) == japanese);
    assert!(picture("直骨はこれです", Some("zh")) != japanese);
    assert!(picture("直骨", Some("zh-Hant")) != picture("直骨", Some("zh-CN")));
}

#[test]
fn text_is_about_as_heavy_dark_on_light_as_light_on_dark() {
    // Between the numbers in the frame and the light that they give; see src/paint/tone.rs.
    let weight = |theme, scale| {
        let picture = Session::of(
            Document::from_text(&prose::book(4)),
            options(|options| options.set_theme(theme)),
            viewport(390.0, 400.0, scale),
        )
        .picture();
        let seen = |pixel: [u8; 4]| f64::from(pixel[1]).powf(1.5);
        let inks =
            || picture.ink().map(|(.., color)| (seen(color) - seen(picture.pixels[0])).abs());
        inks().sum::<f64>() / inks().fold(0.0, f64::max)
    };
    for scale in [1.0, 2.0] {
        for theme in [Theme::Light, Theme::Sepia, Theme::HighContrast] {
            assert_near(weight(theme, scale) / weight(Theme::Dark, scale), 1.0, 0.04);
        }
    }
}
