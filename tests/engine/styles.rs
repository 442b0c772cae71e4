//! CSS, direction and language.

use pinchread::{LineState, OpenOptions};

use crate::books::*;

fn look_alike(a: &str, b: &str) -> bool {
    shown(page(a)).picture() == shown(page(b)).picture()
}

fn lines(html: &str) -> Vec<LineState> {
    shown(page(html)).frame().lines
}

#[test]
fn the_cascade_decides_what_is_italic() {
    let body = "<div id=d lang=fr><p class='a b'>On the <span class=c epub:type='x name'>Petrel</span> we sailed.</p></div>";
    for (css, is_italic) in [
        (".c { font-style: italic }", true),
        ("body div > p.a.b SPAN:first-child { FONT-STYLE: Italic }", true),
        ("#d span { font-style: italic } p.a span.c { font-style: normal }", true),
        (".c { font-style: italic } .c { font-style: normal }", false),
        ("span { font-style: italic !important } #d .c { font-style: normal }", true),
        (".c { font-style: italic; font-style: sideways }", true),
        (".c { font-style: italic } p .c { font-style: inherit }", false),
        (".c { font: italic 1em/2 serif }", true),
        (".c { font-style: italic; font: 100% serif }", false),
        (
            "@namespace e 'http://www.idpf.org/2007/ops'; [e|type~=name] { font-style: italic }",
            true,
        ),
        ("a:hover, p::first-line, span:lang(fr):not(.z) { font-style: italic }", true),
        ("span:hover, span::before { font-style: italic }", false),
        ("@media screen and (min-width: 20em) { .c { font-style: italic } }", true),
        ("@media print, amzn-mobi { .c { font-style: italic } }", false),
        (".c { font-style: italic } @layer x { #d .c { font-style: normal } }", true),
        ("@font-face { src: url(a) } p { ; color: { } } .c { font-style: italic", true),
    ] {
        let twin = format!(
            "<html lang=fr><p>On the <{0}>Petrel</{0}> we sailed.",
            if is_italic { "i" } else { "span" }
        );
        assert!(look_alike(&format!("<html lang=fr><style>{css}</style>{body}"), &twin), "{css}");
    }
}

#[test]
fn styles_look_as_the_tags_that_mean_the_same() {
    for (style, tag) in [
        ("font-weight: 700", "b"),
        ("text-decoration: underline wavy red", "u"),
        ("text-decoration-line: line-through", "s"),
        ("vertical-align: super; font-size: 60%", "sup"),
        ("vertical-align: sub", "sub"),
        ("font-size: smaller", "small"),
    ] {
        let with = |opener: &str, closer: &str| format!("<p>Ten <{opener}>words</{closer}> or so");
        assert!(
            look_alike(&with(&format!("span style='{style}'"), "span"), &with(tag, tag)),
            "{style}"
        );
        assert!(!look_alike(&with(tag, tag), &with("span", "span")), "{tag}");
    }
    let reset = "<style>sup { vertical-align: baseline; position: relative; top: -1ex }</style>";
    assert!(look_alike(&format!("{reset}10<sup>3</sup>"), "10<sup>3</sup>"));
    let capitals = "<p style='font-variant: small-caps'>The Straße";
    assert_eq!(page(capitals).text(), "The Straße");
    assert!(!look_alike(capitals, "The Straße") && !look_alike(capitals, "THE STRASSE"));
}

#[test]
fn the_readers_size_colours_and_width_win() {
    let body = "<h1>Dusk</h1><p>The lamp was lit at six, and it burned until the morning.</p>";
    for css in [
        "body, p { color: #000; background: #fff; font-size: 9px; line-height: 1; width: 900px }",
        "p { font-size: 2.5em; margin-left: 10%; margin-right: 4em; text-align: justify }",
        "html { font-size: 62.5% } body { margin: 8em; display: none; white-space: nowrap }",
    ] {
        assert!(look_alike(&format!("<style>{css}</style>{body}"), body), "{css}");
    }
}

#[test]
fn blocks_take_their_alignment_indents_and_margins() {
    let (left, right, em) = (28.0, 362.0, 18.0);
    let prose = "<p>A first paragraph, which is longer than the one that is being looked at, by far, so that it is the usual one.</p>";
    let last = |html: &str| lines(&format!("{prose}{html}")).pop().unwrap();
    let near = |a: f64, b: f64| (a - b).abs() < 0.1;
    let line = last("<center>The End</center>");
    assert!(near(line.x + line.width / 2.0, 195.0));
    for html in [
        "<p align=right>End",
        "<p dir=rtl>USB",
        "<div style='direction: rtl'><p>USB",
        "<p dir=auto>אב USB",
    ] {
        assert!(near(last(html).x + last(html).width, right), "{html}");
    }
    assert!(near(last("<p dir=ltr>אב USB").x, left));
    assert!(near(last("<p style='text-indent: 2em'>End").x, left + 2.0 * em));
    assert!(near(
        last("<div style='margin: 0 1em'><p style='padding-left: 16px'>End").x,
        left + 2.0 * em
    ));
    assert!(near(last("<p style='text-indent: -9999px'>End").x, left));
    assert!(near(last("<p style='margin-left: 2em; text-indent: -2em'>End").x, left));
    assert!(near(last("<p style='font-size: 150%'>End").size, 1.5 * em));
    let gap = |css: &str| {
        let lines = lines(&format!("<style>{css}</style><p>One<p class=b>Two"));
        lines[1].y - lines[0].y - lines[0].height
    };
    assert!(
        near(gap("p { margin: 0 }"), 0.0)
            && near(gap("p { margin: 0 } .b { margin-top: 2em }"), 2.0 * em)
    );
}

#[test]
fn display_white_space_and_list_styles_shape_the_text() {
    for (html, text) in [
        ("<style>.x { display: none }</style>It is <span class=x>not </span>so", "It is so"),
        ("<style>span { display: block }</style><p><span>Out</span><span>In</span>", "Out\nIn"),
        ("<style>span { display: block }</style><h1><span>I</span><span>Out</span></h1>", "I\nOut"),
        ("<div style='display: flex'><span>1</span><span>2</span></div>", "1 2"),
        ("<p style='display: inline'>Run</p><p style='display: inline'> on</p>", "Run on"),
        ("<p style='white-space: pre-wrap'>a  b\n  c\n\nd</p>", "a  b\n  c\n\nd"),
        (
            "<style>i { display: inline-block } b { display: block }</style>Take <i><b>1</b><b>2</b></i> cup",
            "Take 1 2 cup",
        ),
        (
            "<style>i { float: right } b { float: left; padding: 1em }</style><b>A</b>nd 18<i>25</i>",
            "And 18 25",
        ),
        (
            "<style>i::before, b:after { content: '−' } u::after { content: '.' }</style><i>5</i> <u>x</u>",
            "−5 x",
        ),
        (
            "<style>ol { list-style: none } li::before { content: counter(n) ')' }</style><ol><li>a</ol>",
            "1. a",
        ),
        ("<p style='white-space: pre-line'>a  b\n  c</p>", "a b\nc"),
        ("<ol start=48 style='list-style: upper-roman'><li>a<li>b</ol>", "XLVIII. a\nXLIX. b"),
        ("<ol start=26 type=a><li>a<li>b</ol>", "z. a\naa. b"),
        (
            "<ol start=15 style='list-style-type: hebrew'><li>a<li style='list-style-type: persian'>b</ol>",
            "טו. a\n۱۶. b",
        ),
        (
            "<ul style='list-style: none'><li>a<ul style='list-style-type: \"→ \"'><li>b</ul></ul>",
            "a\n→ b",
        ),
    ] {
        assert_eq!(page(html).text(), text);
    }
}

#[test]
fn sheets_are_linked_and_imported_unless_they_are_turned_off() {
    let html = "<link rel=stylesheet href=css/a.css><link rel='alternate stylesheet' href=c.css>\
        <p class=a>A<p class=b>B<p class=c>C<p style='display: none'>D";
    let files = [
        ("css/a.css", "@import url(../b.css); @import '../c.css' print; .a { display: block }"),
        ("b.css", "@import 'css/a.css'; .a, .b { display: none }"),
        ("c.css", ".c { display: none }"),
    ];
    let mut options = OpenOptions::default();
    assert_eq!(page_with(html, &files, &options).text(), "A\n\nC");
    options.book_styles = false;
    assert_eq!(page_with(html, &files, &options).text(), "A\n\nB\n\nC\n\nD");
}

#[test]
fn too_many_rules_are_marked_and_the_text_stays() {
    let costly = format!(
        "<style>p:nth-child(2n), a ~ p, :is(:is(a ~ *) ~ *) ~ p {{ display: block }}</style>{}",
        "<p>x".repeat(9000)
    );
    assert_eq!(page(&costly).text().lines().filter(|line| *line == "x").count(), 9000);
    let html = format!("<style>{}</style><p>Still here", "a.b { display: none }".repeat(50_001));
    assert!(page(&html).text().starts_with("Still here\n\n[The style sheets are too complex"));
}

#[test]
fn directions_nest_and_are_no_part_of_the_text() {
    // Each pair of offsets is from left to right on screen.
    for (html, text, order) in [
        ("<bdo dir=rtl>abc</bdo> d", "abc d", &[2, 1, 0, 4][..]),
        ("<bdo dir=rtl>a<span dir=ltr>bc</span>d</bdo>", "abcd", &[3, 1, 2, 0]),
        ("x <bdi>אב</bdi>: 9", "x אב: 9", &[0, 4, 2, 6, 8]),
        ("x <span dir=rtl>a!</span> y", "x a! y", &[0, 3, 2, 5]),
        ("<p dir=rtl>a!", "a!", &[1, 0]),
    ] {
        let mut session = shown(page(html));
        assert_eq!(session.text(), text);
        let lefts: Vec<f64> =
            order.iter().map(|&at| session.reader.text_rects(at..at + 1)[0].x0).collect();
        assert!(lefts.is_sorted(), "{html}: {lefts:?}");
    }
}

#[test]
fn a_run_is_hyphenated_in_its_own_language() {
    let words = "Donaudampfschifffahrtsgesellschaft Rindfleischetikettierung ".repeat(4);
    let ends = |html: String| lines(&html).iter().map(|line| line.end).collect::<Vec<_>>();
    let german = ends(format!("<html lang=de><p>{words}"));
    assert_eq!(ends(format!("<html lang=en><div><p><span lang=de-AT>{words}")), german);
    assert_ne!(ends(format!("<html lang=en><p>{words}")), german);
}
