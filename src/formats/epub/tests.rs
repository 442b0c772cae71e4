use std::io::{Cursor, Write};

use crate::Document;

fn picture(width: u32, height: u32) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image::RgbImage::new(width, height).write_to(&mut bytes, image::ImageFormat::Png).unwrap();
    bytes.into_inner()
}

/// It has the pictures `front.png`, 200 pixels wide, `map.png`, 300, and `icon.png`.
fn book(package: &str, body: &str) -> Document {
    let package =
        format!("<package>{package}<item id='a' href='a.xhtml'/><itemref idref='a'/></package>");
    let files = [
        ("book.opf", package.into_bytes()),
        ("a.xhtml", format!("<html><body>{body}</body></html>").into_bytes()),
        ("front.xhtml", b"<html><body><img src='front.png'/></body></html>".into()),
        ("front.png", picture(200, 300)),
        ("map.png", picture(300, 300)),
        ("icon.png", picture(20, 20)),
    ];
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(&bytes).unwrap();
    }
    Document::from_bytes(&zip.finish().unwrap().into_inner()).unwrap()
}

fn cover_width(document: &Document) -> Option<u32> {
    Some(document.image(document.cover()?)?.size.0)
}

#[test]
fn a_cover_that_no_chapter_shows_is_not_among_the_pictures() {
    for package in [
        "<item href='front.png' properties='cover-image'/>",
        "<meta name='cover' content='c'/><item id='c' href='front.png'/>",
        "<item href='gone.png' properties='cover-image'/><reference type='cover' href='front.xhtml'/>",
    ] {
        for (body, pictures) in
            [("<img src='map.png'/>", 1), ("<img src='map.png'/><img src='front.png'/>", 2)]
        {
            let document = book(package, body);
            assert_eq!(cover_width(&document), Some(200), "{package}");
            assert_eq!((0..).map_while(|index| document.image(index)).count(), pictures);
            assert_eq!(document.text(), book("", body).text());
        }
    }
}

#[test]
fn a_picture_at_the_start_stands_in_for_a_cover() {
    assert_eq!(
        cover_width(&book("", "<h1>Tides</h1><img src='icon.png'/><img src='map.png'/>")),
        Some(300)
    );
    assert_eq!(
        cover_width(&book("", &format!("<p>{}</p><img src='map.png'/>", "word ".repeat(99)))),
        None
    );
}

#[test]
fn the_spine_or_else_the_text_gives_the_direction() {
    let spine = |direction| format!("<spine page-progression-direction='{direction}'/>");
    assert!(book(&spine("rtl"), "Tides").is_right_to_left());
    assert!(!book(&spine("ltr"), "שלום עולם").is_right_to_left());
    assert!(book(&spine("default"), "שלום עולם, OK").is_right_to_left());
    assert!(!book("", "Peace is שלום").is_right_to_left());
}

#[test]
fn the_authors_are_the_creators_who_wrote_it() {
    let creators = "<dc:creator opf:role='ill'>Ida</dc:creator><dc:creator> Ann\n Ames</dc:creator>\
        <dc:creator id='t'>Tom</dc:creator><meta refines='#t' property='role'>trl</meta>\
        <dc:creator opf:role='aut'>Bo Hale</dc:creator>";
    assert_eq!(book(creators, "Tides").author(), Some("Ann Ames, Bo Hale"));
    assert_eq!(book("<dc:creator opf:role='edt'>Ed</dc:creator>", "Tides").author(), Some("Ed"));
    assert_eq!(book("", "Tides").author(), None);
}
