use std::io::{Cursor, Write};

use crate::{Document, OpenOptions};

fn open(name: &str, bytes: impl AsRef<[u8]>) -> Document {
    OpenOptions { name: Some(name.into()), ..OpenOptions::default() }.open(bytes.as_ref()).unwrap()
}

/// What each link to a note shows, in order.
fn notes_of(document: &Document) -> Vec<&str> {
    let shown = |at| {
        document.note_at(at).map(|note| &document.text()[note]).or(document.hidden_note_at(at))
    };
    let mut notes: Vec<_> = (0..document.text().len()).map(shown).collect();
    notes.dedup();
    notes.into_iter().flatten().collect()
}

#[track_caller]
fn assert_notes(html: &str, expected: &[&str]) {
    assert_eq!(notes_of(&open("page.html", html)), expected);
}

fn epub(files: &[(&str, &str)]) -> Document {
    let items = files
        .iter()
        .map(|(name, _)| format!("<item id='{name}' href='{name}'/><itemref idref='{name}'/>"));
    let package = format!("<package>{}</package>", items.collect::<String>());
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, body) in [("book.opf", package.as_str())].iter().chain(files) {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        let page = format!("<html><body>{body}</body></html>");
        zip.write_all(if name.ends_with("opf") { body } else { page.as_str() }.as_bytes()).unwrap();
    }
    open("book.epub", zip.finish().unwrap().into_inner())
}

#[test]
fn an_epub_says_which_links_are_to_notes() {
    let document = epub(&[
        ("early.xhtml", "<aside epub:type='rearnote' id='e'><p>Came first.</p></aside>"),
        (
            "one.xhtml",
            "<p>Tide<a id='r1' epub:type='noteref' href='notes.xhtml#n1'>1</a> and wind\
             <a role='doc-noteref' href='notes.xhtml#n2'>see</a>, as in <a href='notes.xhtml#n1'>note 1</a>, \
             or<a epub:type='noteref' href='early.xhtml#e'>*</a> else<a epub:type='noteref' href='own.xhtml'>4</a> \
             lost<a epub:type='noteref' href='notes.xhtml#gone'>5</a>.</p>",
        ),
        (
            "notes.xhtml",
            "<h2>Notes</h2><ol><li id='n1' epub:type='endnote'><p>High.</p><blockquote>Very.</blockquote>\
             <p>Yes <a epub:type='backlink' href='one.xhtml#r1'>↩</a></p></li><li id='n2'>West.</li><li>Unused.</li></ol>",
        ),
        ("own.xhtml", "<p>A file.</p><p>To itself.</p>"),
        ("after.xhtml", "<p>The end.</p>"),
    ]);
    assert_eq!(
        notes_of(&document),
        ["1. High.\n\nVery.\n\nYes ↩", "2. West.", "Came first.", "A file.\n\nTo itself."]
    );
}

#[test]
fn markdown_footnotes_may_be_anywhere() {
    let text = "[^a]: Early.\n\nOne[^b] two[^a] three[^b].\n\n[^b]: First.\n\n    Second[^c].\n\n[^c]: Inner.\n\nText.";
    let long = "2. First.\n\nSecond[3].";
    assert_eq!(notes_of(&open("a.md", text)), [long, "1. Early.", long, "3. Inner."]);
}

#[test]
fn gutenberg_notes_are_whole_and_take_in_nothing_after_them() {
    assert_notes(
        "<p>Tide<a id='FNanchor_1'></a><a href='#Footnote_1' class='fnanchor'>[1]</a> on.</p>\
         <div class='footnote'><p><a id='Footnote_1'></a><a href='#FNanchor_1'><span>[1]</span></a> High.</p>\
         <p>And low.</p></div><p>The story goes on.</p>",
        &["[1] High.\n\nAnd low."],
    );
    assert_notes(
        "<p>Tide<a href='#linknote-1' id='linknoteref-1'><small>1</small></a> and wind.\
         <a href='#linknote-2' id='linknoteref-2'>2</a></p>\
         <p><a id='linknote-1'><!-- Note --></a></p><p class='foot'>1 (<a href='#linknoteref-1'>return</a>)<br>High.</p>\
         <p class='foot'>And low.</p>\
         <p><a id='linknote-2'></a></p><p class='foot'>2 West.</p><p class='foot'>Or east.</p><p>The story goes on.</p>",
        &["1 (return)\nHigh.\n\nAnd low.", "2 West.\n\nOr east."],
    );
    assert_notes(
        "<p>Tide<a href='#a'>*</a></p><p><a name='a'></a>* High.</p><p>Wind<a href='#b'>†</a></p>\
         <p>Story.</p><p>† West.<a name='b'></a></p><p>More story.</p>",
        &["* High.", "† West."],
    );
}

#[test]
fn wikipedia_pandoc_word_and_docutils_have_their_own_ways() {
    assert_notes(
        "<p>Tide<sup id='cite_ref-1'><a href='#cite_note-1'><span>[</span>1<span>]</span></a></sup>\
         <sup id='cite_ref-2'><a href='#cite_note-2'>[note 2]</a></sup></p><ol>\
         <li id='cite_note-1'>^ <a href='#cite_ref-1'><sup>a</sup></a> High.</li>\
         <li id='cite_note-2'><a href='#cite_ref-2'>^</a> West.</li></ol>",
        &["1. ^ a High.", "2. ^ West."],
    );
    assert_notes(
        "<p>Tide<a href='#fn1' class='footnote-ref' id='fnref1'><sup>1</sup></a></p><section class='footnotes'><hr>\
         <ol><li id='fn1'><p>High.</p><p>Low.<a href='#fnref1' class='footnote-back'>↩</a></p></li></ol></section>",
        &["1. High.\n\nLow.↩"],
    );
    assert_notes(
        "<p>Tide<a href='#_ftn1' name='_ftnref1'>[1]</a> wind<a href='#_ftn2' name='_ftnref2'>[2]</a></p><div><hr>\
         <div id='ftn1'><p><a href='#_ftnref1' name='_ftn1'>[1]</a> High.</p><p>Low.</p></div>\
         <div id='ftn2'><p><a href='#_ftnref2' name='_ftn2'>[2]</a> West.</p></div></div>",
        &["[1] High.\n\nLow.", "[2] West."],
    );
    assert_notes(
        "<p>Tide [<a href='#x'>1</a>] wind [<a href='#y'>2</a>]</p>\
         <table><tr><td id='x'>[1]<td>High.<tr id='y'><td>[2]<td>West.</table><p>After.</p>",
        &["[1]\tHigh.", "[2]\tWest."],
    );
}

#[test]
fn notes_with_no_element_of_their_own_end_where_the_next_starts() {
    let links = "<p>Tide<sup><a href='#n1'>1</a></sup> wind<sup><a href='#n3'>3</a></sup></p>";
    for (notes, first, last) in [
        (
            "<p><a id='n1'></a>1 High.<br><a id='n2'></a>2 Unused.<br><a id='n3'></a>3 West.</p>",
            "1 High.",
            "3 West.",
        ),
        (
            "<div><a id='n1'></a><p>High.</p><p>Low.</p><p id='n2'>Unused.</p><p id='n3'>West.</p><p>East.</p><h2>Index</h2></div>",
            "High.\n\nLow.",
            "West.\n\nEast.",
        ),
        (
            "<dl><dt id='n1'>1<dd>High.<dt id='n3'>3<dd>West.</dl><p>After.</p>",
            "1\nHigh.",
            "3\nWest.",
        ),
        (
            "<h3 id='n1'>1</h3><p>High.</p><h3 id='n3'>3</h3><p>West.</p>",
            "1\n\nHigh.",
            "3\n\nWest.",
        ),
        (
            "<p>1 High <a id='n1'></a>water.</p><p>3 West <a id='n3'></a>wind.</p>",
            "1 High water.",
            "3 West wind.",
        ),
        (
            "<div epub:type='footnote'><p id='n1'>High.</p><p id='n3'>West.</p></div>",
            "High.",
            "West.",
        ),
    ] {
        assert_notes(&format!("{links}{notes}"), &[first, last]);
    }
}

#[test]
fn other_links_are_not_notes() {
    let rest =
        "<h2 id='c1'>1</h2><p id='p'>One.</p><p><a id='Page_7'></a>Two.</p><h2 id='c2'>Two</h2>";
    for link in [
        "<p><a href='#c1'>1</a> Loomings</p>",
        "<p><a href='#p'>[1]</a> <a href='#p'>[2]</a></p>",
        "<ol><li><a href='#c1'>I</a></ol>",
        "<p>Chapters: <a href='#c1'>[1]</a> <a href='#c2'>[2]</a></p>",
        "<p>See <a href='#p'>1</a>, <a href='#p'>(2)</a>, <a href='#p'>§</a> and <a href='#p'>the start</a>.</p>",
        "<p>Whales, <a href='#Page_7'>[7]</a></p>",
        "<p>Up<sup><a href='#'>1</a></sup> and out<sup><a href='https://example.org/#p'>2</a></sup></p>",
        "<p id='top'>Start.</p><p>Back<sup><a href='#top'>1</a></sup></p>",
    ] {
        assert_notes(&format!("{link}{rest}"), &[]);
    }
}

#[test]
fn a_hidden_note_is_kept_apart_from_the_text() {
    let document = open(
        "page.html",
        "<style>aside, .notes, .page { display: none }</style>\
         <p>Tide<a epub:type='noteref' href='#a'>1</a> wind<sup><a href='#fn2'>2</a> <a href='#fn3'>3</a></sup> \
         <a href='#p7'>[7]</a></p><aside id='a'><p>High\n <i>water</i>.</p><p>Low.</p></aside>\
         <div class='notes'><a id='fn2'></a><p>West.</p><a id='fn3'></a><p>East.</p></div>\
         <p><span class='page' id='p7'>[Pg 7]</span>Next.</p>",
    );
    assert_eq!(document.text(), "Tide1 wind2 3 [7]\n\nNext.");
    assert_eq!(document.note_at(4), None);
    assert_eq!(notes_of(&document), ["High water.\n\nLow.", "West.", "East."]);
}

#[test]
fn any_tangle_of_links_and_anchors_gives_notes_within_the_text() {
    let parts = [
        "<p>",
        "</p>",
        "<div>",
        "</div>",
        "<li>",
        "<ol>",
        "</ol>",
        "<br>",
        "<h2>",
        "</h2>",
        "<hr>",
        "é ",
        "word",
        "<table><tr><td>",
        "<td>",
        "<tr id=n#>",
        "</table>",
        "<aside epub:type=footnote id=n#>",
        "</aside>",
        "<a id=n#></a>",
        "<p id=n#>",
        "<div hidden id=n#>",
        "<span class=pagenum>",
        "</span>",
        "<pre>\n ",
        "[#]",
        "<sup><a href=#n#>#</a></sup>",
        "<a epub:type=noteref href=#n#>",
        "</a>",
        "(<a href=#n#>†</a>)",
    ];
    let (mut random, mut found) = (fastrand::Rng::with_seed(3), 0);
    for _ in 0..3000 {
        let mut part = || {
            let digit = random.u8(..6).to_string();
            parts[random.usize(..parts.len())]
                .replace("=#", "=@")
                .replace('#', &digit)
                .replace('@', "#")
        };
        let html: String = (0..40).map(|_| part()).collect();
        let document = open("page.html", &html);
        let notes = notes_of(&document);
        assert!(notes.iter().all(|note| !note.trim().is_empty()), "{html}");
        let mut spoken = 0;
        while let Some(utterance) = document.utterance_from(spoken) {
            spoken = utterance.range.end;
        }
        found += notes.len();
    }
    assert!(found > 300, "{found}");
}

#[test]
fn many_notes_in_one_paragraph_open_at_once() {
    let links = (0..20_000).map(|n| format!("a<sup><a href=#n{n}>{n}</a></sup> "));
    let notes = (0..20_000).map(|n| format!("<a id=n{n}></a>{n} b<br>"));
    let document = open("page.html", links.chain(["<p>".into()]).chain(notes).collect::<String>());
    assert_eq!(notes_of(&document).len(), 20_000);
}
