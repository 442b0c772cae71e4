//! Small files, made on the spot.

use std::io::{Cursor, Write};

use pinchread::{Document, Error, OpenOptions};
use zip::{ZipWriter, write::SimpleFileOptions};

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
