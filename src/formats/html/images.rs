//! Images, and the words that stand in for those that cannot be shown.

use data_url::DataUrl;
use rustc_hash::FxHashMap;

use super::walk::{Context, Walker};
use super::writer::{Gap, Setting};
use super::{Address, Folder, Node, Writer};
use crate::Document;
use crate::document::{BlockKind, BlockStyle, DocumentBuilder, Form, Image, ImageFault, Style};

/// An image this small, among words, is a letter or an icon.
const MAX_INLINE_PX: u32 = 64;
const MAX_DESCRIPTION_BYTES: usize = 2000;

/// The image's index in the document, and its size.
type Loaded = Result<(u32, (u32, u32)), ImageFault>;

pub(super) struct Gallery<'a> {
    folder: Folder<'a>,
    by_path: FxHashMap<String, Loaded>,
    bytes_read: usize,
}

impl<'a> Gallery<'a> {
    pub fn new(folder: Folder<'a>) -> Self {
        Self { folder, by_path: FxHashMap::default(), bytes_read: 0 }
    }

    fn load(&mut self, source: &str, base: &str, builder: &mut DocumentBuilder) -> Loaded {
        let mut add = |bytes: Vec<u8>| {
            Image::new(bytes)
                .map(|image| (image.size, image))
                .map(|(size, image)| (builder.add_image(image), size))
        };
        if let Ok(inline) = DataUrl::process(source) {
            return add(inline.decode_to_vec().map_err(|_| ImageFault::Broken)?.0);
        }
        let address = Address::resolve(source, base);
        let path = address.path().filter(|path| !path.to_ascii_lowercase().ends_with(".svg"));
        let (Some(path), Some(read)) = (path, &mut self.folder) else {
            return Err(ImageFault::Unsupported);
        };
        *self.by_path.entry(path.to_owned()).or_insert_with(|| {
            if self.bytes_read > Document::MAX_BYTES {
                return Err(ImageFault::TooLarge);
            }
            let bytes = read(path).ok_or(ImageFault::Missing)?;
            self.bytes_read += bytes.len();
            add(bytes)
        })
    }
}

fn stand_in(fault: ImageFault, description: &str, source: &str) -> Option<String> {
    let name = source.rsplit('/').next().filter(|name| name.len() < 100).unwrap_or_default();
    let about = if description.is_empty() { name } else { description };
    let label = match fault {
        ImageFault::Unsupported => {
            return (!description.is_empty()).then(|| format!("[{description}]"));
        }
        ImageFault::Missing => "Missing image",
        ImageFault::Broken => "Broken image",
        ImageFault::TooLarge => "Image too large",
    };
    Some(if about.is_empty() { format!("[{label}]") } else { format!("[{label}: {about}]") })
}

impl Writer<'_> {
    pub(super) fn image(&mut self, source: &str, description: &str, context: Context) {
        let description = description[..description.floor_char_boundary(MAX_DESCRIPTION_BYTES)]
            .split_whitespace();
        let description = description.collect::<Vec<_>>().join(" ").replace(char::is_control, "");
        let setting = context.setting;
        let (index, (width, height)) =
            match self.gallery.load(source, &self.path, &mut self.builder) {
                Ok(loaded) => loaded,
                Err(fault) => {
                    let words = stand_in(fault, &description, source).unwrap_or_default();
                    return self
                        .text(&words, Setting { style: setting.style | Style::ITALIC, ..setting });
                }
            };
        let is_among_words =
            matches!(setting.block.kind, BlockKind::Heading(_)) || self.is_inside_text();
        // A dot is there to count visitors or to take up space.
        if context.in_cell
            || (width, height) == (1, 1)
            || (is_among_words && height <= MAX_INLINE_PX && !description.is_empty())
        {
            return self.text(&description, setting);
        }
        let block = BlockStyle {
            form: Form::Image(index),
            nesting: setting.block.nesting,
            ..BlockStyle::default()
        };
        self.separate(Gap::Block);
        self.verbatim(
            if description.is_empty() { "\u{fffc}" } else { &description },
            Setting { block, ..setting },
        );
        self.separate(Gap::Block);
    }

    /// For a chapter that is one image.
    pub fn image_at(&mut self, path: &str) {
        self.image(
            &format!("/{}", path.replace('%', "%25").replace('#', "%23")),
            "",
            Context::default(),
        );
    }
}

impl Walker<'_, '_> {
    pub fn image(&mut self, node: Node, context: Context) {
        // A cover is often an SVG that only frames a picture.
        let framed = || {
            node.find("image")
                .and_then(|image| image.attribute("xlink:href").or(image.attribute("href")))
        };
        match node.attribute("src").or_else(framed) {
            Some(source) => {
                self.writer.image(source, node.attribute("alt").unwrap_or_default(), context)
            }
            None => self.writer.text(node.attribute("alt").unwrap_or_default(), context.setting),
        }
    }
}
