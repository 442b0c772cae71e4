use super::Utterance;
use crate::{Document, OpenOptions};

const DOT: &str = "data:image/gif;base64,R0lGODlhAgACAIAAAAAAAP///ywAAAAAAgACAAACAoRRADs=";

fn page(html: &str) -> Document {
    let options = OpenOptions { name: Some("page.html".into()), ..OpenOptions::default() };
    options.open(html.as_bytes()).unwrap()
}

fn forwards(document: &Document) -> Vec<Utterance> {
    std::iter::successors(document.utterance_from(0), |last| {
        document.utterance_from(last.range.end)
    })
    .collect()
}

fn said(document: &Document) -> Vec<String> {
    forwards(document).into_iter().map(|utterance| utterance.text).collect()
}

#[test]
fn abbreviations_and_initials_end_no_sentence() {
    for sentences in [
        &["Dr. Ames paid $3.50.", "Then he left."][..],
        &["Mr. and Mrs. J. R. Hale (see Fig. 2, p. 14) met St. John.", "No.", "They did not."],
        &["“Stop!” he said.", "“Why?”", "So did I.", "He was 12.", "V. I. Lenin was not."],
        &["12. Boats, e.g. Dutch ones, float."],
        &["Es war der 3. Oktober, und sie ist nicht mit auf das Boot.", "Er auch."],
    ] {
        assert_eq!(said(&Document::from_text(&sentences.join(" "))), sentences);
    }
    assert_eq!(said(&Document::from_text("雨だ。傘がない。")), ["雨だ。", "傘がない。"]);
}

#[test]
fn headings_lines_items_and_rows_are_said_apart() {
    let document = page(
        "<h1>Tides</h1><p>High water<br>Low water</p><hr><p>* * *</p><ul><li>Oars</ul><ol><li>Row. Rest.</ol>\
         <table><tr><th>Port<th>Ships<th>Men<tr><td>Leith<td><td>12</table>",
    );
    assert_eq!(
        said(&document),
        [
            "Tides",
            "High water",
            "Low water",
            "Oars",
            "1. Row.",
            "Rest.",
            "Port, Ships, Men",
            "Leith, 12"
        ]
    );
}

#[test]
fn what_is_only_for_the_eye_is_not_said() {
    let document = page(
        "<p>It rose.<a id='r' epub:type='noteref' href='#n'>1</a> The har&shy;bour[2] was <span class='pagenum'>14</span>\
         full,<sup>3</sup> at [Pg xii] 10<sup>3</sup> m² in [1851].⁴ <code>A[1]</code> is <ruby>港<rt>みなと</rt></ruby>.</p>\
         <p id='n'><a href='#r'>1</a> Slowly. <a href='#r'>↩&#xfe0e;</a></p>",
    );
    assert_eq!(
        said(&document),
        ["It rose.", "The harbour was full, at 10 3 m² in [1851].", "A[1] is 港.", "Slowly."]
    );
    assert_eq!(&document.text()[document.utterance_from(8).unwrap().range][..7], "The har");
}

#[test]
fn a_picture_is_its_description() {
    let document = page(&format!(
        "<p>Before.<p><img src='{DOT}'><p><img src='{DOT}' alt='a_1.png'><p><img src='{DOT}' alt='A whale.'>\
         <p><img src='{DOT}' alt='T'>he<img src='{DOT}' alt='small'>end."
    ));
    assert_eq!(said(&document), ["Before.", "A whale.", "The small end."]);
}

#[test]
fn a_sentence_in_another_language_says_so() {
    let document = page(
        "<html lang='en'><p>He said <i lang='fr'>oui</i> twice. <i lang='fr'>Il pleut encore</i>.",
    );
    let languages: Vec<_> = forwards(&document).into_iter().map(|own| own.language).collect();
    assert_eq!(languages, [None, Some("fr".into())]);
}

#[test]
fn a_long_sentence_is_cut_at_its_clauses() {
    let text = "and the tide came in over the flats, ".repeat(135) + "at last.";
    let parts = said(&Document::from_text(&text));
    assert_eq!(parts.join(" "), text);
    assert!(parts.iter().all(|part| part.len() <= 300 && part.ends_with([',', '.'])));
}

#[test]
fn every_word_is_said_once_and_the_same_from_any_direction() {
    let gaps = [
        " ",
        " ",
        " ",
        " ",
        ", ",
        ". ",
        ".” ",
        "? ",
        " Dr. ",
        " J. ",
        "\u{ad} ",
        "[3] ",
        " 雨。",
        " 👩‍🚀 ",
        "—",
    ];
    let breaks =
        ["<p>", "<br>", "<hr>", "<li>", "<h2>", "</h2><p>", " <i>", "</i> ", "<pre>", "</pre>"];
    let mut random = fastrand::Rng::with_seed(11);
    for words_in_block in [3, 20, 200, 5000] {
        let mut html = String::new();
        for word in 0..5000 {
            html += &format!("{}{word}z", ["w", "W"][random.usize(..2)]);
            let from: &[&str] = if random.usize(..words_in_block) == 0 { &breaks } else { &gaps };
            html += from[random.usize(..from.len())];
        }
        let document = page(&html);
        let all = forwards(&document);
        let words = all.iter().flat_map(|own| own.text.split(['w', 'W']).skip(1));
        assert!(
            words.map(|word| word.split_once('z').unwrap().0.parse::<usize>().unwrap()).eq(0..5000)
        );
        assert!(all.iter().all(|own| own.text.chars().count() <= 400));
        let mut end = document.text().len();
        for utterance in all.iter().rev() {
            assert_eq!(document.utterance_before(end).as_ref(), Some(utterance));
            let inside = random.usize(utterance.range.clone());
            assert_eq!(document.utterance_from(inside).as_ref(), Some(utterance));
            end = utterance.range.start;
        }
        assert_eq!(document.utterance_before(end), None);
    }
}

#[test]
fn endless_and_empty_texts_do_not_hang() {
    let word = Document::from_text(&"a".repeat(5 << 20));
    assert!((1..=300).contains(&word.utterance_from(3 << 20).unwrap().text.len()));
    for unit in ["", "-", ". ", "*\n\n"] {
        let document = Document::from_text(&unit.repeat(2 << 20));
        assert_eq!(
            (document.utterance_from(0), document.utterance_before(usize::MAX)),
            (None, None)
        );
    }
    assert_eq!(Document::from_text(&"[1] ".repeat(1 << 18)).utterance_from(0), None);
    assert_eq!(word.utterance_from(usize::MAX), None);
}
