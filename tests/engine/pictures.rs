//! From an image's bytes to pixels: SVG, limits, memory, and clear parts.

use std::io::{Cursor, Write};

use image::{ImageEncoder, ImageFormat, Rgba, RgbaImage, codecs::jpeg::JpegEncoder};
use pinchread::{Color, Document, DocumentBuilder, Error};

use crate::{books, heap, session::*};

const PAGE: [u8; 4] = [10, 20, 30, 255];
const TEXT: [u8; 4] = [200, 210, 120, 255];
const WHITE: [u8; 4] = [255; 4];
const RED: [u8; 4] = [255, 0, 0, 255];

fn document(image: impl Into<Vec<u8>>) -> Result<Document, Error> {
    let mut builder = DocumentBuilder::new();
    builder.image(image, "")?;
    Ok(builder.finish())
}

fn shown(image: impl Into<Vec<u8>>) -> Session {
    let color = |[r, g, b, _]: [u8; 4]| Color::rgb(r, g, b);
    let options = options(|it| (it.background, it.color) = (color(PAGE), Some(color(TEXT))));
    Session::of(document(image).unwrap(), options, viewport(390.0, 844.0, 1.0))
}

/// The colours a quarter and three quarters of the way across the image.
fn halves(session: &mut Session) -> [[u8; 4]; 2] {
    let (line, picture) = (session.frame().lines[0].clone(), session.picture());
    let row = &picture.pixels[middle(&line) as usize * picture.width..];
    [0.25, 0.75].map(|share| row[(line.x + share * line.width) as usize])
}

fn count(session: &mut Session, color: [u8; 4]) -> usize {
    session.picture().pixels.iter().filter(|&&pixel| pixel == color).count()
}

fn svg(content: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100">{content}</svg>"#)
}

fn data_url(bytes: &[u8]) -> String {
    bytes.iter().fold("data:,".into(), |url, &byte| match byte.is_ascii_alphanumeric() {
        true => url + char::from(byte).encode_utf8(&mut [0; 4]),
        false => url + &format!("%{byte:02x}"),
    })
}

/// `link` thirty times, with THIS and NEXT for its own id and the next one's.
fn chain(link: &str) -> String {
    let each =
        |n: u32| link.replace("THIS", &format!("n{n}")).replace("NEXT", &format!("n{}", n + 1));
    (0..30).map(each).collect()
}

#[test]
fn an_svg_has_the_size_that_it_states() {
    for (attributes, size) in [
        (r#"width="40" height="20""#, [40.0, 20.0]),
        (r#"width="1in" height="36pt" viewBox="0 0 2 1""#, [96.0, 48.0]),
        (r#"width="2em" viewBox="0 0 10 20""#, [32.0, 64.0]),
        (r#"height="2.54cm" width="100%" viewBox="0 0 10 20""#, [48.0, 96.0]),
    ] {
        let red = r#"<rect width="100%" height="100%" fill="red"/>"#;
        let mut session = shown(format!("\u{feff}\n<svg {attributes}>{red}</svg>"));
        let line = session.frame().lines[0].clone();
        assert_eq!([line.width, line.height].map(f64::round), size, "{attributes}");
        assert_eq!(count(&mut session, RED) as f64, size[0] * size[1], "{attributes}");
    }
}

#[test]
fn an_svg_is_drawn_again_when_it_comes_to_rest_larger() {
    let halved = r#"<path d="M0 0h9v9H0" fill="red"/><path d="M9 0h9v9H9" fill="lime"/>"#;
    let mut session = shown(format!(r#"<svg width="18" height="9">{halved}</svg>"#));
    let colors = |session: &mut Session| {
        let picture = session.picture();
        let mixed = picture.ink().filter(|(.., [r, g, b, _])| *r > 20 && *g > 20 && *b == 0);
        mixed.count()
    };
    assert_eq!(colors(&mut session), 0);
    session.pinch((100.0, 50.0), 100.0, 200.0);
    assert!(colors(&mut session) > 0);
    session.settle();
    assert_eq!(colors(&mut session), 0);
    assert_eq!(count(&mut session, RED), 18 * 18);
}

#[test]
fn an_svg_shows_its_text_and_its_own_images_but_no_file() {
    let text = svg(r#"<text y="60" font-size="60" font-family="Nonesuch" fill="red">Tide</text>"#);
    assert!(count(&mut shown(text), RED) > 500);
    let with = |href: &str| svg(&format!(r#"<image href="{href}" transform="scale(0.1)"/>"#));
    let flag = books::picture(2000, 1000, ImageFormat::Png);
    assert_eq!(halves(&mut shown(with(&data_url(&flag)))), [RED, [0, 0, 255, 255]]);
    let mut file = tempfile::Builder::new().suffix(".png").tempfile().unwrap();
    file.write_all(&flag).unwrap();
    assert_eq!(shown(with(file.path().to_str().unwrap())).picture().ink().count(), 0);
}

#[test]
fn an_svg_that_stands_for_too_much_is_refused() {
    let twice =
        |attribute: &str| format!(r#"<path d="M0 0h9v9" {attribute}="url(#NEXT)"/>"#).repeat(2);
    let nested =
        |inner: String, _| svg(&format!(r#"<image href="{}"/>"#, data_url(inner.as_bytes())));
    let mut huge = books::picture(10, 10, ImageFormat::Gif);
    huge[6..10].copy_from_slice(&[0x28, 0x23, 0x28, 0x23]);
    let deep = |depth: usize| "<g>".repeat(depth) + &"</g>".repeat(depth);
    assert!(document(svg(&deep(90))).is_ok());
    for content in [
        deep(100_000),
        "<g/>".repeat(100_000),
        chain(r##"<g id="THIS"><use href="#NEXT"/><use href="#NEXT"/></g>"##),
        chain(&format!(r#"<pattern id="THIS">{}</pattern>"#, twice("fill"))),
        chain(&format!(r#"<mask id="THIS">{}</mask>"#, twice("mask"))),
        chain(
            r#"<g marker-mid="url(#NEXT)"><marker id="THIS"><path d="M0 0h1h1h1"/></marker></g>"#,
        ),
        chain(
            r#"<style>#THIS *{fill:url(#NEXT)}</style><pattern id="THIS"><rect/><rect/></pattern>"#,
        ),
        format!("<style>a {}{{fill:red}}</style>{}", "g ".repeat(30), deep(60)),
        format!("<text>{}</text>", "<tspan>word</tspan>".repeat(5000)),
        format!(r#"<image href="{}"/>"#, data_url(&huge)),
        r#"<circle r="1e37"/>"#.repeat(4),
        format!(r#"<path d="M0 0{}"/>"#, "a1e99 1e99 0 1 1 0 1".repeat(3)),
        format!(r#"<g style="{}"/>"#, "fill:red;".repeat(50_000)),
        r#"<circle r="1em" font-size="1e36"/>"#.into(),
        r#"<path d="M0 0c9 9-9 9 1 0" stroke="red" stroke-width="1e9"/>"#.into(),
        (0..4).fold(svg(""), nested),
    ] {
        assert!(document(svg(&content)).is_err(), "{}", &content[..60]);
    }
    for other in ["<html/>", "<svg", r#"<!DOCTYPE svg [<!ENTITY a "b">]><svg>&a;</svg>"#] {
        assert!(document(other).is_err(), "{other}");
    }
}

#[test]
fn a_costly_filter_is_left_out_and_a_costly_drawing_is_marked() {
    let filtered = |filter: &str| {
        let rect = r#"<rect width="200" height="100" fill="red" style="filter:url(#f)"/>"#;
        halves(&mut shown(svg(&format!(r#"<filter id="f">{filter}</filter>{rect}"#))))[0]
    };
    assert_eq!(filtered(r#"<feFlood flood-color="lime"/>"#), [0, 255, 0, 255]);
    assert_eq!(filtered(&r#"<feTurbulence numOctaves="9"/>"#.repeat(2000)), RED);
    let tile = r#"<pattern id="p" width="900" height="900"><path d="M0 0h999v999H0" fill="red"/></pattern>"#;
    let mut marked =
        shown(svg(&format!(r#"{tile}<rect width="200" height="100" fill="url(#p)"/>"#)));
    assert_eq!(count(&mut marked, RED), 0);
    assert!(marked.picture().ink().any(|(.., [r, ..])| r > 100));
}

#[test]
fn clear_parts_suit_the_page_in_the_reader_and_the_overview() {
    const BLACK: [u8; 4] = [0, 0, 0, 255];
    const CLEAR: [u8; 4] = [9, 99, 9, 0];
    // The left half, the right half, one corner, and how the halves are shown.
    for (left, right, corner, expected) in [
        (BLACK, CLEAR, BLACK, [TEXT, PAGE]),
        ([35, 31, 32, 255], CLEAR, BLACK, [TEXT, PAGE]),
        (WHITE, CLEAR, WHITE, [TEXT, PAGE]),
        (BLACK, CLEAR, RED, [BLACK, WHITE]),
        (RED, CLEAR, BLACK, [RED, PAGE]),
        (BLACK, BLACK, BLACK, [BLACK, BLACK]),
        (RED, WHITE, RED, [RED, WHITE]),
    ] {
        let mut pixels = RgbaImage::from_fn(48, 48, |x, _| Rgba(if x < 24 { left } else { right }));
        pixels.put_pixel(0, 0, Rgba(corner));
        let mut png = Cursor::new(Vec::new());
        pixels.write_to(&mut png, ImageFormat::Png).unwrap();
        let mut session = shown(png.into_inner());
        assert_eq!(halves(&mut session), expected, "{left:?} {right:?}");
        session.overview.set_open(&mut session.reader, true);
        session.settle();
        let in_overview = halves(&mut session);
        assert_eq!(in_overview[0], expected[0]);
        assert_eq!(in_overview[1] == WHITE, expected[1] == WHITE);
    }
}

#[test]
fn a_large_image_is_never_held_whole() {
    let (width, height) = (3000, 2100);
    let grey =
        Vec::from_iter((0..width).map(|x| if x < width / 2 { 0 } else { 255 })).repeat(height);
    let (width, height) = (width as u32, height as u32);
    let (mut png, mut jpeg, mut gif) = (Vec::new(), Vec::new(), Vec::new());
    png::Encoder::new(&mut png, width, height)
        .write_header()
        .unwrap()
        .write_image_data(&grey)
        .unwrap();
    JpegEncoder::new(&mut jpeg)
        .write_image(&grey, width, height, image::ExtendedColorType::L8)
        .unwrap();
    let mut frame = gif::Frame::from_indexed_pixels(width as u16, height as u16, grey, None);
    frame.interlaced = true;
    let palette = Vec::from_iter((0..=255).flat_map(|level| [level; 3]));
    gif::Encoder::new(&mut gif, frame.width, frame.height, &palette)
        .unwrap()
        .write_frame(&frame)
        .unwrap();
    // Its rows are freed on another thread, which the count does not see.
    assert_eq!(halves(&mut shown(jpeg)), [[0, 0, 0, 255], WHITE]);
    for bytes in [png, gif] {
        let mut session = shown(bytes);
        let peak = heap::peak_bytes(|| assert_eq!(halves(&mut session), [[0, 0, 0, 255], WHITE]));
        assert!(peak < 5_000_000, "{peak}");
    }
}

#[test]
fn a_photo_is_turned_upright() {
    let flag = image::load_from_memory(&books::picture(1000, 2000, ImageFormat::Png)).unwrap();
    let mut png = Vec::new();
    let mut encoder = image::codecs::png::PngEncoder::new(&mut png);
    let turn_clockwise = b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    encoder.set_exif_metadata(turn_clockwise.to_vec()).unwrap();
    flag.write_with_encoder(encoder).unwrap();
    let picture = shown(png).picture();
    let (top, bottom) = (picture.ink().next().unwrap(), picture.ink().last().unwrap());
    assert_eq!((top.2, bottom.2), (RED, [0, 0, 255, 255]));
    assert_eq!((bottom.0 - top.0 + 1, bottom.1 - top.1 + 1), (334, 167));
}
