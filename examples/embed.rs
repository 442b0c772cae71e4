//! The engine in a host of your own: events in, pixels out.
//!
//!     cargo run --example embed -- pinched.png

use std::{error::Error, fs::File};

use pinchread::input::{Event, Pointer, Viewport};
use pinchread::{BlockKind, DocumentBuilder, Frame, PixelFormat, Reader, ReaderOptions, Style};

fn main() -> Result<(), Box<dyn Error>> {
    let mut document = DocumentBuilder::new();
    document.block(BlockKind::Heading(1)).push("Embedded", Style::PLAIN);
    document.block(BlockKind::Paragraph).push("Two fingers spread, and the text ", Style::PLAIN);
    document.push("rewraps", Style::ITALIC).push(" around the word between them.", Style::PLAIN);

    let viewport = Viewport::new(390.0, 400.0, 2.0)?;
    let mut reader = Reader::new(document.finish(), ReaderOptions::default(), viewport)?;

    // A host passes on its own input, each event with its time in milliseconds.
    reader.handle(&Event::Down(Pointer::touch(1, 100.0, 90.0)), 0.0);
    reader.handle(&Event::Down(Pointer::touch(2, 200.0, 90.0)), 0.0);
    reader.handle(&Event::Move(Pointer::touch(2, 260.0, 90.0)), 10.0);
    reader.handle(&Event::Blur, 20.0);

    // It paints when the picture has changed, and sleeps when nothing moves.
    let (width, height) = viewport.pixel_size();
    let mut pixels = vec![0; width as usize * height as usize];
    let mut time = 20.0;
    while reader.is_animating() {
        time += 1000.0 / 60.0;
        if reader.advance(time) {
            reader.paint(&mut Frame::new(&mut pixels, width, height, PixelFormat::Rgba)?);
        }
    }

    let path = std::env::args().nth(1).unwrap_or("pinched.png".into());
    let mut encoder = png::Encoder::new(File::create(&path)?, width, height);
    encoder.set_color(png::ColorType::Rgba);
    let bytes: Vec<u8> = pixels.iter().flat_map(|pixel| pixel.to_ne_bytes()).collect();
    encoder.write_header()?.write_image_data(&bytes)?;
    println!("{path}: the text at size {:.1}", reader.font_size());
    Ok(())
}
