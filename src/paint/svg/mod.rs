//! Drawing an SVG with resvg. It loads nothing from outside the SVG.

mod cost;
mod fonts;

use std::sync::{Arc, atomic::AtomicU64, atomic::Ordering::Relaxed};

use resvg::usvg::{ImageHrefResolver, ImageKind, Options, Resolvers, Tree};
use tiny_skia::{Pixmap, Transform};

use super::pictures::Failure;
use crate::layout::{Fonts, Image, Pixels, encode_png};
use fonts::SvgFonts;

/// For all the raster images within one SVG.
const EMBEDDED_PIXELS: u64 = 8_000_000;
/// What is tried in turn, until one is cheap enough: a style sheet, and what to divide the size by.
const ATTEMPTS: [(Option<&str>, &[u32]); 2] =
    [(None, &[1, 2]), (Some("* { filter: none !important }"), &[1, 2, 4])];

/// It is smaller than `size` if that would cost too much.
pub(super) fn rasterize(
    svg: &[u8],
    size: (u32, u32),
    fonts: &mut Fonts,
) -> Result<Pixels, Failure> {
    let fonts = SvgFonts::new(fonts);
    // resvg asserts things of its numbers that a strange file can make untrue.
    std::panic::catch_unwind(|| cheapest(svg, size, &fonts)).unwrap_or(Err(Failure::Broken))
}

fn cheapest(svg: &[u8], size: (u32, u32), fonts: &SvgFonts) -> Result<Pixels, Failure> {
    for (sheet, divisors) in ATTEMPTS {
        let tree = parse(svg, sheet, size, fonts).ok_or(Failure::Broken)?;
        for &divisor in divisors {
            let (width, height) = (size.0.div_ceil(divisor), size.1.div_ceil(divisor));
            let own = tree.size();
            let scale =
                Transform::from_scale(width as f32 / own.width(), height as f32 / own.height());
            if cost::is_affordable(&tree, scale, (width, height)) {
                let mut pixmap = Pixmap::new(width, height).ok_or(Failure::Broken)?;
                resvg::render(&tree, scale, &mut pixmap.as_mut());
                return Ok(Pixels { rgba: pixmap.take_demultiplied(), size: (width, height) });
            }
        }
    }
    Err(Failure::TooLarge)
}

fn parse(svg: &[u8], sheet: Option<&str>, size: (u32, u32), fonts: &SvgFonts) -> Option<Tree> {
    let options =
        Options { font_size: 16.0, style_sheet: sheet.map(String::from), ..Options::default() };
    let pixels_left = AtomicU64::new(EMBEDDED_PIXELS);
    let image_href = ImageHrefResolver {
        resolve_data: Box::new(|_, bytes, _, resolvers| {
            let image = Image::new(Arc::unwrap_or_clone(bytes)).ok()?;
            if image.is_svg {
                return Tree::from_data(&image.bytes, &options, resolvers).ok().map(ImageKind::SVG);
            }
            let pixels = image.decode(size, pixels_left.load(Relaxed) / 2)?;
            pixels_left
                .fetch_sub((pixels.rgba.len() as u64 / 4).min(pixels_left.load(Relaxed)), Relaxed);
            embedded(&pixels, image.size)
        }),
        resolve_string: Box::new(|_, _, _| None),
    };
    Tree::from_data(svg, &options, &Resolvers { image_href, font: fonts }).ok()
}

/// resvg takes only encoded images, and would decode the original whole.
fn embedded(pixels: &Pixels, (width, height): (u32, u32)) -> Option<ImageKind> {
    let png = encode_png(&pixels.rgba, pixels.size, png::Compression::Fastest).ok()?;
    let kind = ImageKind::PNG(Arc::new(png));
    if pixels.size == (width, height) {
        return Some(kind);
    }
    // It must still take the room of the original.
    let size = format!(r#"width="{width}" height="{height}""#);
    let frame = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" {size}><image {size} href="png" preserveAspectRatio="none"/></svg>"#
    );
    let mut resolvers = Resolvers::default();
    resolvers.image_href.resolve_string = Box::new(move |_, _, _| Some(kind.clone()));
    Tree::from_str(&frame, &Options::default(), &resolvers).ok().map(ImageKind::SVG)
}
