//! Nothing that a page shows vanishes.

use pinchread::OpenOptions;

use crate::books::*;

#[test]
fn content_is_kept_or_marked() {
    for (html, text) in [
        (
            "a <span epub:type=pagebreak title=12>frozen</span> b <span role=doc-pagebreak title=13>13</span>c",
            "a frozen b c",
        ),
        (
            "<span epub:type=pagebreak title=12>1984</span> <span epub:type=pagebreak>[Pg xiv]</span><span epub:type=pagebreak>I</span>",
            "1984 I",
        ),
        ("<ol><li>a<li><img src=red.png alt=b><li><li>d</ol>", "1. a\n2. b\n3.\n4. d"),
        ("<ol reversed><li>a<li hidden>x<li>b<li value=7>c</ol>", "3. a\n2. b\n7. c"),
        ("<table><tr><td>a<td><ol start=4><li>b<li>c</ol></table>", "a\t4. b 5. c"),
        (
            "<video src=x><p>The crane.</video><noscript><p>The ferry.</noscript>",
            "[Video]\n\nThe crane.\n\nThe ferry.",
        ),
        (
            "<iframe src=x title=Map></iframe> <canvas>A graph</canvas>",
            "[Embedded content: Map] A graph",
        ),
        (
            "<table><tfoot><tr><td>e<td>f<thead><tr><td>a<td>b<tbody><tr><td>c<td>d</table>",
            "a\tb\nc\td\ne\tf",
        ),
        ("<img src=https://example.org/map.png>", "[Image: map.png]"),
        ("<svg><rect width=9 height=9 /><p>After", "\u{fffc}\n\nAfter"),
    ] {
        assert_eq!(page(html).text(), text);
    }
}

#[test]
fn hard_wrapped_prose_in_a_pre_is_joined_and_keeps_its_markup() {
    let lines = "It was late when the ferry came in, and the passengers who had waited\n\
        all the afternoon on the <a href=#e>quay</a> were too tired to complain of it to the\n\
        master, who in any case had gone below before the ropes were made fast\nand did not return.";
    let document =
        page(&format!("<pre>{lines}\n\n{lines}</pre><pre id=e>if (a) {{\n  b();\n}}</pre>"));
    let joined = lines.replace('\n', " ").replace("<a href=#e>", "").replace("</a>", "");
    assert_eq!(document.text(), format!("{joined}\n\n{joined}\n\nif (a) {{\n  b();\n}}"));
    assert!(document.link_at(joined.find("quay").unwrap()).is_some());
}

#[test]
fn clutter_is_judged_by_structure_and_can_be_kept() {
    let prose =
        "<p>Mix the flour and water the night before, and leave the bowl somewhere cool.</p>"
            .repeat(4);
    let links = "<a href=/a>One story</a> <a href=/b>Another</a>";
    for (part, is_kept) in [
        ("<div id=cookies><h2>Cookies</h2><p>Chill the dough.</p></div>", true),
        ("<div class=share>Neighbours bring their tins.</div>", true),
        ("<aside>An oven cools slowly, so bake the bread first and the cakes last.</aside>", true),
        ("<h2><button>Why knead?</button></h2>", true),
        ("<p>See <a class=related href=/c>the rye loaf</a>.</p>", true),
        ("<div class=cookies>We use them. <button>Accept</button></div>", false),
        (&format!("<div id=related>Also: {links}</div>"), false),
        (&format!("<nav>{links}</nav>"), false),
    ] {
        let (html, mut options) = (format!("{prose}{part}{prose}"), OpenOptions::default());
        let usual = page_with(&html, &[], &options);
        options.whole_page = true;
        let whole = page_with(&html, &[], &options);
        assert!(whole.text().len() > page(&prose.repeat(2)).text().len());
        assert_eq!(usual.text() == whole.text(), is_kept, "{part}");
    }
}

#[test]
fn prose_around_an_article_is_kept() {
    let article = format!(
        "<article>{}</article>",
        "<p>The loaf must rest for an hour before it is cut.".repeat(9)
    );
    let html = format!(
        "<div><a href=/>Home</a></div><p>A <i>lede</i>.</p>{article}<section><p>A correction.</section><div>Log in</div>"
    );
    let document = page(&html);
    assert!(
        document.text().starts_with("A lede.\n\nThe loaf")
            && document.text().ends_with("A correction.")
    );
}

#[test]
fn a_tag_that_markdown_only_names_is_text() {
    for (source, text) in [
        ("It needs a <title> element.\n\nLast.", "It needs a <title> element.\n\nLast."),
        ("A <style> tag.\n\nEnd it with </style>.", "A <style> tag.\n\nEnd it with ."),
        ("<script> comes first.\n\n*Last*.", "<script> comes first.\n\nLast."),
        ("Use <rt>, <li> or <p> there", "Use <rt>, <li> or <p> there"),
        ("<!-- never closed\n\nLast.", "<!-- never closed\n\nLast."),
        ("Use Vec<String>, <b>or</b><br>not", "Use Vec<String>, or\nnot"),
        (
            "<details>\n<summary>More</summary>\n\nInside\n\n</details>\n\n<style>p{}</style>",
            "More\n\nInside",
        ),
        ("> [!WARNING]\n> \u{1b}[31mWet\u{1b}[0m steps.", "Warning\n\nWet steps."),
    ] {
        assert_eq!(markdown(source).text(), text);
    }
}

#[test]
fn a_chapter_is_xml_or_else_html() {
    let laughs: String = (1..12)
        .map(|n| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(10)))
        .collect();
    let bomb = format!("<!DOCTYPE p [<!ENTITY e0 'ha'>{laughs}]><p>Read &e11;</p>");
    for (source, text) in [
        (&b"<!DOCTYPE x [<!ENTITY ship '<q:i>Petrel</q:i>'>]><q:html xmlns:q='http://www.w3.org/1999/xhtml'><q:p>The&nbsp;&ship;</q:p><q:p>&lt;&odd;</q:p></q:html>"[..], "The\u{a0}Petrel\n\n<&odd;"),
        (b"<html><p>a<z:math xmlns:z='http://www.w3.org/1998/Math/MathML'><z:msup><z:mn>2</z:mn><z:mn>3</z:mn></z:msup></z:math></p></html>", "a2^3"),
        (b"<html xmlns:o='http://www.idpf.org/2007/ops'><o:switch><o:case required-namespace='urn:x'>No</o:case><o:default>Yes</o:default></o:switch></html>", "Yes"),
        (b"<html><body><p>Salt & pepper<br>on toast<p>Tea.</body></html>", "Salt & pepper\non toast\n\nTea."),
        (b"<html><meta charset='koi8-r'/><p>caf\xc3\xa9</p></html>", "café"),
        (b"<?xml version='1.0' encoding='iso-8859-1'?><html><meta charset='koi8-r'/><p>caf\xe9</p></html>", "café"),
        (b"<!DOCTYPE p [<!ENTITY ship 'Petrel'>]><p>The &ship; & co.</p>", "The Petrel & co."),
        (bomb.as_bytes(), "Read &e11;"),
    ] {
        let document = epub_of("<item id='a' href='caf%C3%A9.xhtml'/>", &[("cafe\u{301}.xhtml", source)]);
        assert!(document.text().ends_with(text), "{:?}", document.text());
    }
    let html = b"<?xml version='1.0' encoding='koi8-r'?><meta name=x content='charset=big5'><meta charset=latin1><p>caf\xe9";
    assert_eq!(open_named("page.html", html).unwrap().text(), "café");
}

#[test]
fn the_manifests_fallbacks_are_followed() {
    let items = "<item id='a' href='a.pdf' media-type='application/pdf' fallback='b'/>
        <item id='b' href='b.psd' media-type='image/psd' fallback='c'/><item id='c' href='c.xhtml' fallback='a'/>
        <item id='d' href='d.tif' media-type='image/tiff' fallback='e'/><item id='e' href='e.png' media-type='image/png'/>";
    let png = picture(9, 9, image::ImageFormat::Png);
    let files: [(&str, &[u8]); 3] = [
        ("a.pdf", b"%PDF"),
        ("c.xhtml", b"<p>See <img src='d.tif' alt='it'/></p>"),
        ("e.png", &png),
    ];
    assert_eq!(epub_of(items, &files).text(), "See it");
}

/// Writes markup with numbered words in it, and lists those that a browser would show.
struct Generator {
    random: fastrand::Rng,
    html: String,
    visible: Vec<String>,
    count: usize,
}

impl Generator {
    /// `_` is content and `#` a word. `!` and `?` are the same, but no part of the text.
    const FORMS: [&str; 30] = [
        "<p>_</p>",
        "<div>_</div>",
        "<h2>_</h2>",
        "<blockquote>_</blockquote>",
        "<pre>_</pre>",
        "<i>_</i>",
        "<a href='x'>_</a>",
        "<sup>_</sup>",
        "<q>_</q>",
        "<bdo dir='rtl'>_</bdo>",
        "<span lang='ja' dir='auto'>_</span>",
        "_<br/>_",
        "_<hr/>_",
        "<noscript>_</noscript>",
        "<ol reversed=''><li>_</li><li>_</li></ol>",
        "<ul><li>_</li>_</ul>",
        "<dl><dt>_</dt><dd>_</dd></dl>",
        "<table><tr><th>_</th><td>_</td></tr><tr><td>_</td></tr></table>",
        "<video>_</video>",
        "<span class='block'>_</span>",
        "<div class='inline'>_</div>",
        "<span class='caps'>_</span>",
        "<div class='kept'>_</div>",
        "<span class='gone'>!</span>",
        "<template>!</template>",
        "<ruby>#<rt>?</rt></ruby>",
        "<img src='red.png' alt='#'/>",
        "<img src='no.png' alt='#'/>",
        "<math><mfrac><mtext>#</mtext><mtext>#</mtext></mfrac></math>",
        "<span role='doc-pagebreak'>#</span>",
    ];
    const STYLES: &str = "<style>.block { display: block; margin: 1em 3em; text-align: center } \
        .inline { display: inline } .caps { font-variant: small-caps; font-size: 2em; white-space: nowrap } \
        .kept { white-space: pre-wrap; text-indent: -2em } .gone { display: none }</style>";

    fn word(&mut self, is_shown: bool) {
        self.count += 1;
        let word = format!("w{}x", self.count);
        self.html += &word;
        self.visible.extend(is_shown.then_some(word));
    }

    fn content(&mut self, depth: usize, is_shown: bool) {
        for _ in 0..self.random.usize(1..4) {
            let form = if depth == 0 || self.random.bool() {
                "#"
            } else {
                self.random.choice(Self::FORMS).unwrap()
            };
            for c in form.chars() {
                match c {
                    '_' | '!' => self.content(depth - 1, is_shown && c == '_'),
                    '#' | '?' => self.word(is_shown && c == '#'),
                    _ => self.html.push(c),
                }
            }
            self.html += self.random.choice([" ", " ", "\n", ""]).unwrap();
        }
    }
}

fn words_of(text: &str) -> Vec<String> {
    let numbers = text.split('w').filter_map(|rest| rest.split_once('x')?.0.parse::<usize>().ok());
    numbers.map(|number| format!("w{number}x")).collect()
}

#[test]
fn no_visible_word_of_a_generated_page_is_lost_doubled_or_reordered() {
    for seed in 0..400 {
        let (html, visible) = (Generator::STYLES.into(), Vec::new());
        let mut generator =
            Generator { random: fastrand::Rng::with_seed(seed), html, visible, count: 0 };
        generator.content(4, true);
        let Generator { html, visible, .. } = generator;
        let png = picture(30, 20, image::ImageFormat::Png);
        let chapter = chapter(&html);
        let book =
            epub_of("<item id='a' href='a.xhtml'/>", &[("a.xhtml", &chapter), ("red.png", &png)]);
        assert_eq!(words_of(book.text()), visible, "as XML: {html}");
        // HTML closes a paragraph at the next block, which takes that out of a hidden span too.
        if !html.contains("'gone'>") && !html.contains("<template>") {
            assert_eq!(words_of(page(&html).text()), visible, "as HTML: {html}");
        }
        let viewport = crate::session::viewport(150.0 + seed as f64, 16_000.0, 0.5);
        let lines = crate::session::Session::of(book, Default::default(), viewport).frame().lines;
        let laid_out: String = lines.iter().map(|line| line.text.as_str()).collect();
        assert_eq!(words_of(&laid_out), visible, "in lines: {html}");
    }
}
