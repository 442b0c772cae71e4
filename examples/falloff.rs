//! A fisheye with a falloff of your own: three terraces instead of a slope.
//!
//!     cargo run --example falloff

use pinchread::input::Viewport;
use pinchread::{Document, Falloff, Mode, Reader, ReaderOptions};

fn main() -> Result<(), pinchread::Error> {
    let mut options = ReaderOptions::default();
    options.mode = Mode::Morph;
    // From 0 at the focus to 1 at the radius; 0 is the centre size and 1 the edge size.
    options.falloff = Falloff::custom(|distance| (distance * 3.0).floor() / 2.0);

    let document =
        Document::from_text(&"Every line here is set by one small function. ".repeat(60));
    let mut reader = Reader::new(document, options, Viewport::default())?;
    reader.go_to(1400);
    for line in reader.state().lines {
        println!("{:5.1} px  {}", line.size, line.text);
    }
    Ok(())
}
