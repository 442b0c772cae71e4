use serde_json::json;

use super::*;
use crate::OpenOptions;

fn marks_in(source: &str, name: &str) -> Marks {
    let options = OpenOptions { name: Some(name.into()), ..OpenOptions::default() };
    Marks::new(Arc::new(options.open(source.as_bytes()).unwrap()), name)
}

fn mark(marks: &mut Marks, words: &str, color: Option<MarkColor>, note: &str) {
    marks.add(nth(marks.document.text(), words, 0), color, note);
}

fn by_quote(selector: serde_json::Value) -> serde_json::Value {
    let mut selector = selector;
    selector["type"] = "TextQuoteSelector".into();
    json!({"target": {"selector": selector}})
}

#[test]
fn markdown_is_in_the_order_of_the_text_under_its_chapters() {
    let mut marks =
        marks_in("# One\n\nFirst words.\n\nMore words.\n\n# Two\n\nLast *words*.", "a.md");
    mark(&mut marks, "Last words", Some(MarkColor::Pink), "Why?\nBecause.");
    mark(&mut marks, "words.\n\nMore", Some(MarkColor::Blue), "");
    mark(&mut marks, "First", None, "");
    assert_eq!(
        marks.to_markdown(),
        "# a.md\n\n## One\n\n**Bookmark**\n\n> First\n\n> words.\n>\n> More\n\n## Two\n\n> Last words\n\nWhy?  \nBecause.\n"
    );
}

#[test]
fn a_note_is_text_in_markdown_and_in_json() {
    let notes = [
        "<b>x</b>",
        "# x",
        "=1+1",
        "a\n===",
        "1. *x* [y](z) &amp; `c` \\",
        "- - -",
        "|a|\n|-|",
        "$x$ ~~y~~",
    ];
    for note in notes {
        let mut marks = marks_in("Some words.", "a.txt");
        mark(&mut marks, "Some", Some(MarkColor::Yellow), note);
        let read_back = marks_in(&marks.to_markdown(), "notes.md").document;
        assert!(read_back.text().ends_with(&format!("Some\n\n{note}")), "{}", read_back.text());
        assert_eq!(marks.to_annotations()[0]["body"]["value"], note);
    }
}

#[test]
fn positions_count_code_points_and_a_mark_that_is_not_found_has_none() {
    let mut marks = marks_in("灯台 🌊 café here", "a.txt");
    mark(&mut marks, "café", Some(MarkColor::Yellow), "");
    marks.import(&by_quote(json!({"exact": "absent"}))).unwrap();
    let exported = marks.to_annotations();
    assert_eq!(
        exported[0]["target"]["selector"],
        json!([
            {"type": "TextQuoteSelector", "exact": "café", "prefix": "灯台 🌊 ", "suffix": " here"},
            {"type": "TextPositionSelector", "start": 5, "end": 9},
        ])
    );
    assert_eq!(exported[1]["target"]["selector"].as_array().unwrap().len(), 1);
}

#[test]
fn an_export_imports_into_another_edition_once() {
    let body = prose(60, 20);
    let mut plain = marks_in(&format!("\"Don't -- wait!\" he said.\n\n{body}"), "a.txt");
    mark(&mut plain, "Don't -- wait", Some(MarkColor::Green), "A note");
    mark(&mut plain, "Don't -- wait", Some(MarkColor::Pink), "");
    mark(&mut plain, "he said", None, "");
    let last = body.rsplit("\n\n").next().unwrap();
    mark(&mut plain, last, Some(MarkColor::Blue), "");
    let html =
        format!("<h1>Title</h1><p>“Don’t—<i>wait</i>!” he said.<p>{}", body.replace("\n\n", "<p>"));
    let mut page = marks_in(&html, "a.html");
    let counts =
        |own: Result<Imported, String>| own.map(|own| (own.added, own.known, own.not_found));
    assert_eq!(counts(page.import(&plain.to_annotations())), Ok((4, 0, 0)));
    assert_eq!(quotes(&page), ["Don’t—wait", "Don’t—wait", "he said", last].map(Some));
    let looks =
        |marks: &Marks| Vec::from_iter(marks.all().iter().map(|own| (own.color, own.note.clone())));
    assert_eq!(looks(&page), looks(&plain));
    assert_eq!(counts(page.import(&plain.to_annotations())), Ok((0, 4, 0)));

    let id = page.all()[0].id.clone();
    page.edit(&id, None, Some("Another"), None);
    assert_eq!(counts(plain.import(&page.to_annotations())), Ok((1, 3, 0)));
    assert_eq!(plain.all()[0].note, "A note\n\nAnother");
    assert_eq!(counts(plain.import(&page.to_annotations())), Ok((0, 4, 0)));
}

#[test]
fn an_import_needs_only_the_quote_and_takes_what_else_there_is() {
    let text = "Another other day. The other one. The other two.";
    let mut marks = marks_in(text, "a.txt");
    let positioned = json!({"bodyValue": "Third", "target": [{"selector": [
        {"type": "TextQuoteSelector", "exact": "other"},
        {"type": "TextPositionSelector", "start": 38, "end": 43},
    ]}]});
    let all = json!({"items": [
        by_quote(json!({"exact": "other"})),
        by_quote(json!({"exact": "other", "suffix": " one"})),
        positioned,
        by_quote(json!({"exact": "Another other day", "prefix": "Not in this edition"})),
        by_quote(json!({"exact": "The other two", "prefix": "In quite another book, ", "suffix": " men"})),
    ]});
    assert_eq!(marks.import(&all).unwrap().not_found, 1);
    assert_eq!(ranges(&marks), [Some(0..17), Some(8..13), Some(23..28), Some(38..43), None]);
    assert_eq!(marks.import(&all).unwrap().added, 0);
}

#[test]
fn a_broken_import_names_its_cause_and_changes_nothing() {
    let sound = by_quote(json!({"exact": "Some"}));
    for (json, cause) in [
        (json!(3), "not a list of W3C"),
        (json!([sound, {}]), "annotation 2 has no TextQuoteSelector"),
        (json!([sound, by_quote(json!({"exact": ""}))]), "annotation 2 has an empty quote"),
        (json!([by_quote(json!({"exact": 5}))]), "annotation 1 has a quote that is not text"),
        (json!([{"body": {"value": 5}, "target": sound["target"]}]), "a body that is not text"),
    ] {
        let mut marks = marks_in("Some words.", "a.txt");
        assert!(marks.import(&json).unwrap_err().contains(cause), "{json}");
        assert!(marks.all().is_empty() && marks.take_updates().is_empty());
    }
}
