use pinchread::{Document, Link};

use crate::books::*;

fn book(extra: &[(&str, &[u8])]) -> Vec<u8> {
    let one = chapter(
        "<h1>Out</h1><p>We sailed<a epub:type='noteref' href='notes.xhtml#n1'>1</a> <![CDATA[<east>]]><span epub:type='pagebreak'>7</span>.</p>",
    );
    let two = chapter(
        "<h1>Back</h1><p><ruby>港<rp>(</rp><rt>みなと</rt><rp>)</rp></ruby>へ</p><h2 id='late'>Late</h2>",
    );
    let notes = chapter("<p>Notes</p><aside id='n1'>At dawn.</aside>");
    epub(
        &[
            &[
                ("OPS/text/notes.xhtml", &notes[..]),
                ("OPS/text/two é.xhtml", &two),
                ("OPS/text/ONE.xhtml", &one),
            ],
            extra,
        ]
        .concat(),
    )
}

fn contents(document: &Document) -> Vec<(&str, u8, &str)> {
    let entries = document.contents().iter();
    entries
        .map(|entry| (entry.title.as_str(), entry.level, &document.text()[entry.offset..][..3]))
        .collect()
}

#[track_caller]
fn assert_refused(bytes: &[u8], cause: &str) {
    let message = open_named("book.epub", bytes).unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn chapters_follow_the_spine_and_notes_are_linked() {
    let document = open_named("misnamed.txt", book(&[])).unwrap();
    let text = document.text();
    assert_eq!(text, "Out\n\nWe sailed1 <east>.\n\nBack\n\n港へ\n\nLate\n\nNotes\n\nAt dawn.");
    assert_eq!((document.title(), document.language()), (Some("Tides & Ties"), Some("en-GB")));
    assert_eq!(
        document.link_at(text.find('1').unwrap()),
        Some(&Link::Inside(text.find("At dawn").unwrap()))
    );
    assert_eq!(contents(&document), [("Out", 1, "Out"), ("Back", 1, "Bac"), ("Late", 2, "Lat")]);
}

#[test]
fn the_contents_come_from_the_nav_or_the_ncx() {
    let nav = chapter("<nav epub:type='landmarks'><ol><li><a href='text/one.xhtml'>Wrong</a></li></ol></nav>
        <nav epub:type='toc'><ol><li><a href='text/one.xhtml'>First</a><ol><li><a href='text/two%20é.xhtml#late'>Inner</a></li></ol></li></ol></nav>");
    let ncx = "<ncx><navMap><navPoint><navLabel><text>First</text></navLabel><content src='text/one.xhtml'/>
        <navPoint><navLabel><text>Inner</text></navLabel><content src='text/two%20é.xhtml#late'/></navPoint></navPoint></navMap></ncx>";
    for list in [("OPS/nav.xhtml", &nav[..]), ("OPS/toc.ncx", ncx.as_bytes())] {
        assert_eq!(
            contents(&Document::from_bytes(&book(&[list])).unwrap()),
            [("First", 1, "Out"), ("Inner", 2, "Lat")]
        );
    }
}

#[test]
fn what_is_missing_or_broken_is_marked_and_the_rest_is_read() {
    let one = chapter(
        "<p>Before</p><p><img src='../gone.png' alt='A map'/></p><p><img src='../bad.png'/></p><p><img src='../art.svg' alt='Art'/></p>",
    );
    let bytes = epub(&[
        ("OPS/text/one.xhtml", &one),
        ("OPS/bad.png", b"\x89PNG\r\n\x1a\nrubbish"),
        ("OPS/text/notes.xhtml", &chapter("After")),
    ]);
    let expected = "Before\n\n[Missing image: A map]\n\n[Broken image: bad.png]\n\n[Missing image: Art]\n\n[Missing chapter: OPS/text/two é.xhtml]\n\nAfter";
    assert_eq!(Document::from_bytes(&bytes).unwrap().text(), expected);
}

#[test]
fn files_that_cannot_be_read_are_refused_with_the_cause() {
    let whole = book(&[]);
    for length in [0, 3, 40, whole.len() / 2, whole.len() - 10] {
        assert_refused(&whole[..length], "truncated");
    }
    let locking = |uri: &str| {
        format!(
            "<encryption><enc:EncryptedData><enc:CipherReference URI='{uri}'/></enc:EncryptedData></encryption>"
        )
    };
    assert_refused(
        &book(&[("META-INF/encryption.xml", locking("OPS/text/one.xhtml").as_bytes())]),
        "DRM",
    );
    assert!(
        Document::from_bytes(&book(&[(
            "META-INF/encryption.xml",
            locking("OPS/font.otf").as_bytes()
        )]))
        .is_ok()
    );
    assert_refused(&epub(&[]), "none of its chapters");
    assert_refused(b"%PDF-1.7\n1 0 obj", "PDF");
    assert_refused(&zipped(&[("word/document.xml", b"<w/>")]), "Word");
    assert_refused(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Word");
    assert_refused(&zipped(&[("photo.jpg", b"")]), "not an EPUB");
}

/// A book whose first chapter claims to unpack to `size`.
fn claiming(size: u32) -> Vec<u8> {
    let mut bytes = epub(&[
        ("OPS/text/notes.xhtml", &chapter("After")),
        ("OPS/text/one.xhtml", &chapter(&"long ".repeat(9999))),
    ]);
    let record = bytes.windows(4).rposition(|signature| signature == b"PK\x01\x02").unwrap();
    bytes[record + 24..][..4].copy_from_slice(&size.to_le_bytes());
    bytes
}

#[test]
fn nothing_unpacks_past_the_limit_or_past_its_stated_size() {
    assert_refused(&claiming(257 << 20), "256 MiB");
    assert!(Document::from_bytes(&claiming(100)).unwrap().text().starts_with("[Damaged chapter"));
}

#[test]
fn damage_anywhere_never_panics() {
    let (whole, mut random) = (book(&[]), fastrand::Rng::with_seed(7));
    let opened = (0..1500).filter(|_| {
        let mut bytes = whole.clone();
        (0..3).for_each(|_| bytes[random.usize(..whole.len())] = random.u8(..));
        Document::from_bytes(&bytes).is_ok()
    });
    assert!(opened.count() > 300);
}
