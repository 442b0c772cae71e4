//! Whole paragraphs broken at once, and each language's rules.

use pinchread::input::Event;
use pinchread::{Breaks, Document, LineState, ReaderOptions};

use crate::books::page;
use crate::{prose, scripts::with_noto, session::*};

const RIGHT_EDGE: f64 = 362.0;

fn lines_of(document: Document, change: impl FnOnce(&mut ReaderOptions)) -> Vec<LineState> {
    Session::of(document, options(change), viewport(390.0, 16000.0, 1.0)).frame().lines
}

/// The lines at thirty widths, with a bar after each.
fn wrapped(html: &str, change: impl FnOnce(&mut ReaderOptions)) -> String {
    let mut session = Session::of(page(html), options(change), Default::default());
    let widths = (190..400).step_by(7).map(|width| {
        session.send(Event::Resize(viewport(width.into(), 2000.0, 1.0)));
        session.frame().lines.iter().map(|line| format!("{}|", line.text)).collect::<String>()
    });
    widths.collect::<Vec<_>>().join("\n")
}

/// Greedy breaking shows that the widths would lead to one of `breaks`.
#[track_caller]
fn assert_avoided(html: &str, breaks: &[&str]) {
    for justify in [false, true] {
        let [best, greedy] = [Breaks::Best, Breaks::Greedy].map(|way| {
            let lines = wrapped(html, |options| (options.breaks, options.justify) = (way, justify));
            breaks.iter().find(|own| lines.contains(**own))
        });
        assert_eq!((best, greedy.is_some()), (None, true), "justified: {justify}");
    }
}

#[test]
fn marks_and_short_words_are_not_stranded() {
    assert_avoided(
        "<html lang=fr><p>Il a dit : « Venez ici ! » Puis il a demandé : « Qui est là ? » Personne \
         ne bougeait ; la nuit tombait : « Allons ! » dit-elle.",
        &["«|", "|»", "|!", "|?", "|;", "|:"],
    );
    assert_avoided(
        "<html lang=fr><p>Il parla de l’« amour » et d’« honneur », puis (« Allons ») de l’« ennui » aussi.",
        &["«|"],
    );
    let polish = "<p>Rano poszli w góry i z plecakami szli o świcie w stronę lasu, a w południe z \
         radością i w ciszy stanęli u celu.";
    let one_letter = [" a|", " i|", " o|", " u|", " w|", " z|"];
    assert_avoided(&format!("<html lang=pl>{polish}"), &one_letter);
    assert_avoided(&format!("<html lang=en><div lang=ces>{polish}"), &one_letter);
    assert_avoided(
        "<html lang=es><p>—No vendrá —dijo la vecina—, porque llueve —añadió luego—. Mañana sí \
         —contestó el otro—, si sale el sol —pensó ella—.",
        &[" —|", "|—,", "|—."],
    );
}

#[test]
fn a_german_guillemet_and_an_english_article_may_end_a_line() {
    let german =
        "<html lang=de><p>Er sagte »ja« und sie sagte »nein« und er sagte »doch« und ging.";
    let lines = wrapped(german, |_| {});
    assert!(lines.contains("«|") && lines.contains("|»"));
    let english =
        "<html lang=en><p>It was a cat and a dog and a hen and a cow and a pig at a gate.";
    assert!(wrapped(english, |_| {}).contains(" a|"));
}

#[test]
fn headings_and_last_words_are_hyphenated_only_if_they_do_not_fit() {
    assert_avoided(
        "<html lang=en><h4>An unexpected discovery concerning navigation</h4>",
        &[
            "un|",
            "unex|",
            "unexpect|",
            "dis|",
            "discov|",
            "con|",
            "concern|",
            "nav|",
            "navi|",
            "naviga|",
        ],
    );
    assert_avoided(
        "<html lang=en><p>We sat on the wall and spoke of it all with much understanding.",
        &["un|", "under|", "understand|"],
    );
    assert_avoided(
        "<html lang=en><p>We sat on the wall and spoke of it all with much understanding.[3]",
        &["un|", "under|", "understand|"],
    );
    let large =
        lines_of(page("<html lang=en><h4>Understanding</h4>"), |own| own.font_size = Some(60.0));
    assert!(["Un", "Under", "Understand"].contains(&large[0].text.as_str()), "{large:?}");
}

#[test]
fn words_are_hyphenated_after_an_apostrophe_or_a_no_break_space_and_by_a_long_code() {
    for (language, word, head) in [
        ("fr", "l’administration", "l’adminis|"),
        ("en", "Mr.\u{a0}Understanding", "\u{a0}Under|"),
        ("rus", "достопримечательность", " достопри|"),
        ("ger", "Gesellschaft", " Gesell|"),
    ] {
        let html = format!("<html lang={language}><p>{} x", format!("et {word} y des ").repeat(6));
        let lines = wrapped(&html, |own| (own.justify, own.font_size) = (true, Some(12.0)));
        assert!(lines.contains(head), "{lines}");
    }
}

#[derive(Debug, Default)]
struct Faults {
    short: usize,
    third_hyphens: usize,
    scraps: usize,
}

fn faults(size: f64, breaks: Breaks) -> Faults {
    let text = prose::book(30);
    let lines = lines_of(Document::from_text(&text), |options| {
        (options.font_size, options.breaks, options.justify) = (Some(size), breaks, true);
    });
    let (mut faults, mut hyphens) = (Faults::default(), 0);
    for line in &lines {
        let next = text[line.end..].chars().next().unwrap_or('\n');
        hyphens = if next.is_alphabetic() { hyphens + 1 } else { 0 };
        faults.third_hyphens += usize::from(hyphens > 2);
        faults.short += usize::from(next != '\n' && line.x + line.width < RIGHT_EDGE - 1.0);
        faults.scraps += usize::from(next == '\n' && line.text.len() < 6);
    }
    faults
}

#[test]
fn whole_paragraphs_have_far_fewer_faults_than_greedy_ones() {
    for size in [14.0, 18.0, 24.0] {
        let [best, greedy] = [Breaks::Best, Breaks::Greedy].map(|breaks| faults(size, breaks));
        assert!(
            best.short * 2 <= greedy.short && best.scraps <= greedy.scraps,
            "{best:?} {greedy:?}"
        );
        assert_eq!(best.third_hyphens, 0);
    }
}

#[test]
fn every_word_is_set_once_and_within_the_screen_at_any_size() {
    let parts = "understanding|the|a|«|»|—|-|“|”|,|.|\u{ad}|\u{a0}|漢字|שלום|1948|https://example.org/a/b| | | | | ";
    let parts: Vec<&str> = parts.split('|').collect();
    let mut random = fastrand::Rng::with_seed(14);
    for _ in 0..200 {
        let text: String =
            (0..random.usize(1..60)).map(|_| *random.choice(&parts).unwrap()).collect();
        let document = Document::from_text(&format!("x{text}x"));
        let whole: String = document.text().split_whitespace().collect();
        let lines = lines_of(document, |options| {
            options.font_size = Some(8.0 + random.f64() * 52.0);
            options.breaks = if random.bool() { Breaks::Best } else { Breaks::Greedy };
            (options.justify, options.tuning) = (random.bool(), random.bool());
            options.padding = *random.choice(&[0.0, 28.0, 120.0]).unwrap();
        });
        assert_eq!(
            lines.iter().flat_map(|line| line.text.split_whitespace()).collect::<String>(),
            whole
        );
        assert!(
            lines.iter().all(|line| line.x > -0.01 && line.x + line.width < 390.01),
            "{lines:?}"
        );
    }
}

#[test]
fn lines_depend_only_on_the_size_and_stay_when_the_fingers_lift() {
    let text = prose::book(40);
    let set = |size| options(|own| (own.justify, own.tuning, own.font_size) = (true, true, size));
    let mut session = Session::new(&text, set(None));
    session.reader.go_to(3000);
    for (from, to) in [(100.0, 170.0), (200.0, 93.0), (100.0, 131.0)] {
        let held = session.pinch((195.0, 400.0), from, to).pop().unwrap();
        assert_eq!(session.settle().lines, held.lines);
        let mut fresh = Session::new(&text, set(Some(held.font_size)));
        fresh.reader.go_to(held.lines[2].start);
        let fresh = fresh.frame();
        for line in &held.lines[2..10] {
            assert_eq!(
                (fresh.line_of(line.start).end, fresh.line_of(line.start).width),
                (line.end, line.width)
            );
        }
    }
}

#[test]
fn punctuation_hangs_in_the_margin_only_when_justified() {
    let text = "“Yes,” he said, “no,” she said, “well,” they said, ".repeat(12);
    let lines = lines_of(Document::from_text(&text), |options| options.justify = true);
    for line in &lines[..lines.len() - 1] {
        assert_eq!(line.x < 25.0, line.text.starts_with('“'), "{line:?}");
        assert_eq!(
            line.x + line.width > RIGHT_EDGE + 0.01,
            line.text.ends_with([',', '”']),
            "{line:?}"
        );
    }
    let ragged = lines_of(Document::from_text(&text), |_| {});
    assert!(ragged.iter().all(|line| line.x == 28.0 && line.x + line.width < RIGHT_EDGE + 0.01));
}

#[test]
#[ignore = "needs the Noto fonts"]
fn chinese_and_japanese_have_their_own_marks_and_squeeze_them() {
    let width = |language: &str, text: &str| {
        let document = page(&format!("<html lang={language}><p>{text}"));
        with_noto(document, Default::default()).frame().lines[0].width / 18.0
    };
    assert_near(width("zh", "他说“好”了……"), 8.0, 0.01);
    assert_near(width("ja", "そう……か"), 5.0, 0.01);
    assert_near(width("ja", "と“はい”と"), 6.0, 0.01);
    assert_eq!(width("zh", "“don’t”"), width("en", "“don’t”"));
    assert_near(width("ja", "「はい。」「え」と"), 8.0, 0.01);
    assert_near(width("ja", "「『はい』、と"), 6.0, 0.01);
    // Taiwan centres its stops, so they have no half to lose.
    assert_near(width("zh-TW", "「好。」"), 4.0, 0.01);
}

#[test]
#[ignore = "needs the Noto fonts"]
fn chinese_lines_are_full_and_break_outside_their_quotes() {
    let text = "他们把“民主”和“科学”当作目标，".repeat(12);
    let lines =
        with_noto(page(&format!("<html lang=zh><p>{text}")), Default::default()).frame().lines;
    let (_, inner) = lines.split_last().unwrap();
    assert!(
        inner.iter().all(|line| line.width > 16.9 * 18.0 && !line.text.ends_with('“')),
        "{lines:?}"
    );
    assert!(lines.iter().all(|line| !line.text.starts_with(['”', '，'])));
    assert!(lines.iter().any(|line| line.text.starts_with('“')));
    assert!(wrapped(&format!("<html lang=zh><p>{text}"), |_| {}).contains("”|"));
}

#[test]
fn book_paragraphs_have_an_indent_in_place_of_the_gap() {
    let html = "<h1>Title</h1><p>One<p>Two<p style='text-indent:2em'>Three<hr><p>Four<p>Five\
        <p style='margin-top:3em'>Six<blockquote><p>Seven</blockquote><p>Eight";
    let lines = lines_of(page(html), |options| options.indent_paragraphs = true);
    let set = lines
        .windows(2)
        .filter(|pair| pair[1].text.len() > 2 && pair[1].text.is_ascii())
        .map(|pair| {
            let has_gap = pair[1].y > pair[0].y + pair[0].height + 0.01;
            format!("{} {} {has_gap}", pair[1].text, (pair[1].x - 28.0) / 18.0)
        });
    let set: Vec<String> = set.filter(|own| own.starts_with(char::is_alphabetic)).collect();
    assert_eq!(
        set,
        [
            "One 0 true",
            "Two 1.25 false",
            "Three 2 false",
            "Four 0 true",
            "Five 1.25 false",
            "Six 0 true",
            "Seven 1 true",
            "Eight 0 true"
        ]
    );
}
