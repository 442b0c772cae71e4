use image::codecs::{jpeg::JpegEncoder, png::PngEncoder, webp::WebPEncoder};
use image::{DynamicImage, ImageEncoder, Rgba, RgbaImage, metadata::Orientation};

use super::*;

fn exif(orientation: u8, is_little_endian: bool) -> Vec<u8> {
    // The orientation is the second of two entries.
    let (mark, numbers): (&[u8], [u16; 15]) = match (is_little_endian, orientation.into()) {
        (true, own) => (b"II*\0", [8, 0, 2, 0x100, 3, 1, 0, 6, 0, 0x112, 3, 1, 0, own, 0]),
        (false, own) => (b"MM\0*", [0, 8, 2, 0x100, 3, 0, 1, 6, 0, 0x112, 3, 0, 1, own, 0]),
    };
    let bytes = if is_little_endian { u16::to_le_bytes } else { u16::to_be_bytes };
    [mark, numbers.map(bytes).as_flattened(), &[0; 4]].concat()
}

/// As a PNG, a JPEG and a WebP.
fn files(image: &DynamicImage, exif: &[u8]) -> [Vec<u8>; 3] {
    fn write(image: &DynamicImage, exif: &[u8], mut encoder: impl ImageEncoder) {
        encoder.set_exif_metadata(exif.into()).unwrap();
        image.write_with_encoder(encoder).unwrap();
    }
    let [mut png, mut jpeg, mut webp] = Default::default();
    write(image, exif, PngEncoder::new(&mut png));
    write(image, exif, JpegEncoder::new(&mut jpeg));
    write(image, exif, WebPEncoder::new_lossless(&mut webp));
    [png, jpeg, webp]
}

fn noise() -> DynamicImage {
    let mut random = fastrand::Rng::with_seed(1);
    RgbaImage::from_fn(21, 10, |_, _| Rgba(random.u32(..).to_le_bytes())).into()
}

#[test]
fn every_format_and_orientation_gives_what_the_image_crate_does() {
    let sources = [noise(), noise().to_rgb8().into(), noise().to_luma8().into()];
    for (source, value) in sources.iter().flat_map(|own| (0..=9).map(move |value| (own, value))) {
        for is_little_endian in [true, false] {
            for bytes in files(source, &exif(value, is_little_endian)) {
                let case = (RasterFormat::of(&bytes), source.color(), value, is_little_endian);
                let mut expected = image::load_from_memory(&bytes).unwrap();
                Orientation::from_exif(value).inspect(|own| expected.apply_orientation(*own));
                let image = Image::new(bytes).unwrap();
                assert_eq!(image.size, (expected.width(), expected.height()), "{case:?}");
                let expected = Pixels { rgba: expected.into_rgba8().into_raw(), size: image.size };
                assert!(image.decode(image.size, u64::MAX) == Some(expected), "{case:?}");
            }
        }
    }
}

#[test]
fn exif_data_that_is_cut_before_the_orientation_turns_nothing() {
    let whole = exif(6, true);
    for length in 1..whole.len() - 4 {
        for bytes in files(&noise(), &whole[..length]) {
            assert_eq!(Image::new(bytes).unwrap().size, (21, 10), "{length}");
        }
    }
}

#[test]
fn another_format_is_told_from_a_broken_file() {
    assert_eq!(Image::new(b"\0\0\0\x1cftypavif".into()), Err(ImageFault::Unsupported));
    assert_eq!(Image::new(b"BM\x46\0".into()), Err(ImageFault::Unsupported));
    for bytes in files(&noise(), &exif(1, true)) {
        for length in 0..24 {
            assert_eq!(Image::new(bytes[..length].into()), Err(ImageFault::Broken));
        }
    }
}
