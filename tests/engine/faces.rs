//! The bundled families.

use pinchread::Document;

use crate::{books::page, session::*};

fn set_in(family: &str, document: Document) -> Session {
    let large = options(|options| options.font_size = Some(100.0));
    let mut session = Session::of(document, large, viewport(1200.0, 300.0, 1.0));
    session.reader.fonts_mut().set_family(family).unwrap();
    session
}

fn picture(family: &str, html: &str) -> Picture {
    set_in(family, page(html)).picture()
}

fn width(family: &str, html: &str) -> f64 {
    set_in(family, page(html)).frame().lines[0].width
}

fn ink_height(picture: &Picture) -> f64 {
    let rows = || picture.ink().filter(|(.., color)| color[0] > 128).map(|(_, y, _)| y);
    (rows().max().unwrap() + 1 - rows().min().unwrap()) as f64
}

#[test]
fn the_three_families_differ_but_match_in_x_height() {
    let pictures = ["sans", "serif", "mono"].map(|family| picture(family, "x"));
    assert!(
        pictures[0] == picture("Inter", "x") && pictures[1] == picture("Libertinus Serif", "x")
    );
    assert!(pictures[0] != pictures[1] && pictures[1] != pictures[2] && pictures[0] != pictures[2]);
    pictures.iter().for_each(|picture| assert_near(ink_height(picture), 54.6, 1.5));
}

#[test]
fn the_serif_has_true_italics_small_capitals_and_ligatures() {
    // A slanted roman would be as wide as the roman.
    assert!(width("serif", "<i>afternoon</i>") < 0.97 * width("serif", "afternoon"));
    assert!(width("serif", "<b>afternoon</b>") > 1.03 * width("serif", "afternoon"));
    let small_caps = "xxxx <span style='font-variant:small-caps'>hnm</span>";
    let shrunk = "xxxx <span style='font-size:80%'>HNM</span>";
    assert_near(width("sans", small_caps), width("sans", shrunk), 0.01);
    assert!((width("serif", small_caps) - width("serif", shrunk)).abs() > 2.0);
    assert_near(ink_height(&picture("serif", small_caps)), 59.0, 4.0);
    assert!(picture("serif", "fi") != picture("serif", "f\u{200c}i"));
}

#[test]
fn a_range_can_end_inside_a_ligature() {
    let mut session = set_in("serif", page("office"));
    let [of, off, ice] = [0..2, 0..3, 3..6].map(|range| session.reader.text_rects(range)[0]);
    assert!(of.x1 < off.x1 - 20.0);
    assert_near(off.x1, ice.x0, 1e-3);
}

#[test]
fn the_monospaced_face_sets_code_and_joins_no_operators() {
    assert_near(width("mono", "iW."), 180.0, 0.01);
    assert_near(width("serif", "<code>iW.</code>"), 180.0 * 0.92, 0.01);
    assert!(picture("mono", "!=") == picture("mono", "!\u{200c}="));
}

#[test]
fn the_other_families_stand_in_where_nothing_else_would() {
    // Of the three, only the serif has Hebrew.
    assert!(picture("sans", "שלום") == picture("serif", "שלום"));
    assert!(picture("sans", "שלום") != picture("sans", "سلام"));
}
