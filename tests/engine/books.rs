//! Small files, made on the spot.

use std::io::{Cursor, Write};

use pinchread::{Document, Error, OpenOptions};
use zip::{ZipWriter, write::SimpleFileOptions};

use crate::session::{Session, viewport};

pub fn open_named(name: &str, bytes: impl AsRef<[u8]>) -> Result<Document, Error> {
    let mut options = OpenOptions::default();
    options.name = Some(name.into());
    options.open(bytes.as_ref())
}

pub fn markdown(text: &str) -> Document {
    open_named("file.md", text).unwrap()
}

/// Red on the left, blue on the right.
pub fn picture(width: u32, height: u32, format: image::ImageFormat) -> Vec<u8> {
    let pixels = image::RgbImage::from_fn(width, height, |x, _| {
        image::Rgb(if x < width / 2 { [255, 0, 0] } else { [0, 0, 255] })
    });
    let mut bytes = Cursor::new(Vec::new());
    pixels.write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

pub fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn chapter(body: &str) -> Vec<u8> {
    format!("<?xml version='1.0'?><html><head><title/><script src='a.js'/></head><body>{body}</body></html>").into()
}

/// Its spine is `one.xhtml`, `two é.xhtml` and `notes.xhtml`, in `OPS/text`.
pub fn epub(files: &[(&str, &[u8])]) -> Vec<u8> {
    let package = r#"<package><metadata><dc:title>Tides &amp; Ties</dc:title><dc:language>en-GB</dc:language></metadata>
        <manifest><item id="n" href="text/notes.xhtml"/><item id="b" href="text/two%20%C3%A9.xhtml"/><item id="a" href="text/one.xhtml"/>
        <item id="nav" href="nav.xhtml" properties="nav"/><item id="ncx" href="toc.ncx" media-type="application/x-dtbncx+xml"/></manifest>
        <spine><itemref idref="a"/><itemref idref="b"/><itemref idref="n" linear="no"/></spine></package>"#;
    let container =
        br#"<container><rootfiles><rootfile full-path="OPS/book.opf"/></rootfiles></container>"#;
    let fixed: [(&str, &[u8]); 3] = [
        ("mimetype", b"application/epub+zip"),
        ("META-INF/container.xml", container),
        ("OPS/book.opf", package.as_bytes()),
    ];
    zipped(&[&fixed, files].concat())
}

/// A page with a red picture of 24 by 24 pixels beside it as `red.png`, and these other files.
pub fn page_with(html: &str, files: &[(&str, &str)], options: &OpenOptions) -> Document {
    let mut options = options.clone();
    options.name = Some("page.html".into());
    let red = |side| {
        let mut bytes = Cursor::new(Vec::new());
        let pixels = image::RgbImage::from_pixel(side, side, image::Rgb([255, 0, 0]));
        pixels.write_to(&mut bytes, image::ImageFormat::Png).unwrap();
        bytes.into_inner()
    };
    let read = |path: &str| match files.iter().find(|(name, _)| *name == path) {
        Some((_, text)) => Some(text.as_bytes().to_vec()),
        None => (path == "red.png").then(|| red(24)),
    };
    options.open_with_images(html.as_bytes(), read).unwrap()
}

pub fn page(html: &str) -> Document {
    page_with(html, &[], &OpenOptions::default())
}

/// On a phone's screen.
pub fn shown(document: Document) -> Session {
    Session::of(document, Default::default(), viewport(390.0, 844.0, 1.0))
}

/// `items` are those of the manifest, and the spine is the one with the id `a`.
pub fn epub_of(items: &str, files: &[(&str, &[u8])]) -> Document {
    let package = format!(
        "<package><manifest>{items}</manifest><spine><itemref idref='a'/></spine></package>"
    );
    Document::from_bytes(&zipped(&[&[("book.opf", package.as_bytes())], files].concat())).unwrap()
}
