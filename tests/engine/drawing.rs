//! Styled text, tables and images on screen.

use image::ImageFormat;
use pinchread::{Document, Format, LineState, Mode, OpenOptions, ReaderOptions};

use crate::{books::*, prose, session::*};

fn shown(document: Document) -> Session {
    Session::of(document, ReaderOptions::default(), viewport(390.0, 844.0, 1.0))
}

fn with_image(text: &str, image: &[u8]) -> Document {
    let mut options = OpenOptions::default();
    options.format = Some(Format::Markdown);
    options.open_with_images(text.as_bytes(), |_| Some(image.to_vec())).unwrap()
}

fn line<'a>(lines: &'a [LineState], text: &str) -> &'a LineState {
    lines.iter().find(|line| line.text.starts_with(text)).unwrap()
}

#[test]
fn each_style_looks_different_and_ends_where_it_should() {
    let styles = [
        "word",
        "**word**",
        "*word*",
        "`word`",
        "~~word~~",
        "[word](https://example.org)",
        "<sup>word</sup>",
        "<sub>word</sub>",
        "# word",
        "> word",
    ];
    let pictures = styles.map(|source| shown(markdown(source)).picture());
    for (index, picture) in pictures.iter().enumerate() {
        assert!(!pictures[..index].contains(picture), "{}", styles[index]);
    }
    let width = |source: &str| shown(markdown(source)).frame().lines[0].width;
    assert!(width("so oooo") < width("so o**ooo**") && width("so o**ooo**") < width("so **oooo**"));
    assert!(width("so **o**ooo") < width("so **ooo**o"));
}

#[test]
fn a_list_items_lines_align_under_its_text() {
    let long = prose::paragraphs(1, 1).remove(0);
    let lines = shown(markdown(&format!("- {long}\n\n  More\n  - Inner"))).frame().lines;
    assert!(lines[0].x < lines[1].x);
    assert_near(line(&lines, "More").x, lines[1].x, 1e-3);
    assert!(line(&lines, "◦ Inner").x > lines[1].x);
}

#[test]
fn a_table_keeps_its_columns_and_stacks_them_when_there_is_no_room() {
    let source = "|Port|Tons|Cargo|\n|-|-:|-|\n|Leith|1480|timber and salted herring from the north|\n|Wick|75|coal|";
    let lines = shown(markdown(source)).frame().lines;
    let right = |text| line(&lines, text).x + line(&lines, text).width;
    assert_eq!(line(&lines, "Leith").y, line(&lines, "timber").y);
    assert_eq!(line(&lines, "Cargo").x, line(&lines, "coal").x);
    assert_near(right("1480"), right("75"), 1e-3);
    assert!(
        right("Leith") < line(&lines, "1480").x
            && right("1480") < line(&lines, "timber").x
            && right("timber") <= 362.01
    );

    let large = options(|options| options.font_size = Some(60.0));
    let lines = Session::of(markdown(source), large, viewport(320.0, 3000.0, 1.0)).frame().lines;
    assert!(
        lines.windows(2).all(|pair| pair[0].y < pair[1].y)
            && lines.iter().all(|line| line.x + line.width <= 292.01)
    );
}

#[test]
fn images_of_every_format_are_fitted_to_the_column() {
    for format in [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::Gif, ImageFormat::WebP] {
        let mut session = shown(with_image("![Flag](flag)", &picture(1000, 500, format)));
        let LineState { x, width, height, .. } = session.frame().lines[0];
        assert_eq!([x, width, height].map(f64::round), [28.0, 334.0, 167.0]);
        let picture = session.picture();
        let [left, right] = [100, 300].map(|x| picture.pixels[100 * 390 + x]);
        assert!(left[0] > 240 && left[2] < 15 && right[2] > 240 && right[0] < 15, "{format:?}");
        assert_eq!(picture.ink().count(), 334 * 167);
    }
}

#[test]
fn an_image_too_large_is_not_decoded_and_one_cut_short_is_marked() {
    let mut huge = picture(10, 10, ImageFormat::Gif);
    huge[6..10].copy_from_slice(&[0x28, 0x23, 0x28, 0x23]);
    assert_eq!(with_image("![Map](map)", &huge).text(), "[Image too large: Map]");
    let whole = picture(300, 300, ImageFormat::Png);
    let picture = shown(with_image("![Map](map)", &whole[..whole.len() / 2])).picture();
    assert!(
        picture.ink().all(|(.., [r, _, b, _])| r == b)
            && picture.ink().any(|(.., [r, ..])| r > 120)
    );
}

#[test]
fn everything_follows_a_pinch_and_holds_the_anchor_in_the_fisheye_too() {
    let filler = prose::book(8);
    let source = format!(
        "{filler}\n\n## Heading\n\n![Flag](flag)\n\n> Quote\n\n- Item\n\n|Cell|Other|\n|-|-|\n\n    Code\n\n---\n\n{filler}"
    );
    let document = with_image(&source, &picture(90, 60, ImageFormat::Png));
    for mode in [Mode::Type, Mode::PinchMorph] {
        for text in ["Heading", "Flag", "Quote", "• Item", "Cell", "Code", "———"] {
            let mut session = Session::of(
                document.clone(),
                options(|options| options.mode = mode),
                viewport(390.0, 844.0, 1.0),
            );
            session.reader.go_to(document.text().find(text).unwrap());
            let before = line(&session.scroll(-60.0).lines, text).clone();
            let frames = session.pinch((10.0, middle(&before)), 100.0, 150.0);
            let after = line(&frames[29].lines, text);
            assert!(
                (after.y..after.y + after.height).contains(&middle(&before)),
                "{text} in {mode:?}"
            );
            assert_near(after.height / before.height, 1.5, 0.1);
            session.picture();
        }
    }
}
