//! Pictures, their sizes, and the marks for those that cannot be shown.

use rustc_hash::FxHashMap;

use super::Book;
use super::style::Styled;
use super::walk::{Context, Walker};
use super::writer::{Gap, Setting};
use crate::document::{Alignment, BlockKind, BlockStyle, Drawing, Em, Image, ImageFault};
use crate::formats::css::{Property, Value};
use crate::formats::tree::Node;
use crate::formats::{address::Address, svg};

/// A wider picture is a figure, and not something in a sentence.
const MAX_INLINE_EM: f32 = 12.0;
/// Stands for a column of any width.
const WIDEST_EM: f32 = 200.0;

/// An image that is in the document.
#[derive(Debug, Clone, Copy)]
pub(super) struct Added {
    index: u32,
    /// In em.
    size: [f32; 2],
    has_own_size: bool,
}

type Loaded = Result<(Added, String), ImageFault>;

/// By path. Each comes with the words that are in it.
#[derive(Default)]
pub(super) struct ImageCache(FxHashMap<String, Loaded>);

impl Book<'_> {
    fn add_image(&mut self, bytes: Vec<u8>) -> Result<Added, ImageFault> {
        let image = Image::new(bytes)?;
        let (size, has_own_size) = (Drawing::natural_size(&image), image.has_own_size);
        Ok(Added { index: self.writer.builder.add_image(image), size, has_own_size })
    }

    fn load(&mut self, reference: &str, base: &str, may_be_svg: bool) -> Loaded {
        let address = Address::resolve(reference, base);
        if let Some(known) = address.path().and_then(|path| self.images.0.get(path)) {
            return known.clone();
        }
        let loaded =
            self.files.read(reference, base).and_then(|(bytes, base)| match svg::parse(&bytes) {
                Some(tree) => {
                    let root =
                        tree.root().find("svg").filter(|_| may_be_svg).ok_or(ImageFault::Broken)?;
                    self.load_svg(root, &svg::Shapes::default(), &base)
                }
                None => Ok((self.add_image(bytes)?, String::new())),
            });
        self.images.0.extend(address.path().map(|path| (path.into(), loaded.clone())));
        loaded
    }

    fn load_svg<'t>(&mut self, root: Node<'t>, shapes: &svg::Shapes<'t>, base: &str) -> Loaded {
        let framed = svg::framed_image(root).map(|source| self.load(source, base, false));
        let added = match framed {
            Some(Err(ImageFault::Broken)) | None => {
                let bytes = svg::standalone(root, shapes, base, &mut self.files)?;
                self.add_image(bytes)?
            }
            Some(other) => other?.0,
        };
        Ok((added, svg::description(root)))
    }

    fn load_path(&mut self, path: &str) -> Loaded {
        let source =
            format!("/{}", path.replace('%', "%25").replace('#', "%23").replace('?', "%3f"));
        self.load(&source, "", true)
    }

    /// After the last chapter. Returns whether there is an image at `path`.
    pub fn set_cover(&mut self, path: &str) -> bool {
        let count = self.writer.builder.image_count();
        let Ok((Added { index, .. }, _)) = self.load_path(path) else { return false };
        self.writer.builder.set_cover(index, index >= count);
        true
    }

    /// For a chapter that is one image.
    pub fn image_at(&mut self, path: &str) {
        match self.load_path(path) {
            Ok((added, words)) => {
                let (size, share) = stated_size(added, [None; 3]);
                self.show(
                    Drawing::of_picture(added.index, size, share),
                    &words,
                    Setting::default(),
                    true,
                );
            }
            Err(fault) => self.writer.mark(label(fault), path, Setting::default()),
        }
    }

    fn show(&mut self, drawing: Drawing, description: &str, mut setting: Setting, is_figure: bool) {
        let apart = if is_figure { Gap::Block } else { Gap::None };
        if is_figure {
            let alignment = setting.block.alignment.filter(|&own| own != Alignment::Left);
            setting.block = BlockStyle {
                kind: BlockKind::Paragraph,
                alignment,
                indent: Em::default(),
                ..setting.block
            };
        }
        let description =
            &description[..description.floor_char_boundary(Image::MAX_DESCRIPTION_BYTES)];
        let drawing = self.writer.builder.add_drawing(drawing);
        self.writer.separate(apart);
        self.writer.object(description, drawing, setting);
        self.writer.separate(apart);
    }
}

fn label(fault: ImageFault) -> &'static str {
    match fault {
        ImageFault::Unsupported => "Image",
        ImageFault::Missing => "Missing image",
        ImageFault::Broken => "Broken image",
        ImageFault::TooLarge => "Image too large",
    }
}

/// Its size in em, and the most of a column that it takes. It keeps its shape.
fn stated_size(added: Added, [width, height, max_width]: [Option<Value>; 3]) -> ([f32; 2], f32) {
    let em = |value: Option<Value>| match value? {
        Value::Em(em) | Value::Rem(em) => Some(em),
        Value::Px(px) | Value::Number(px) => Some(px / Drawing::PX_PER_EM),
        _ => None,
    };
    let share_of = |value| {
        if let Some(Value::Share(share @ 0.01..)) = value { Some(share.min(1.0)) } else { None }
    };
    let [across, down] = added.size;
    let fits = [em(width).map(|em| em / across), em(height).map(|em| em / down)];
    let stated = fits.into_iter().flatten().filter(|&scale| scale > 0.0).reduce(f32::min);
    let fills = share_of(width).is_some() || (stated.is_none() && !added.has_own_size);
    let scale = if fills { WIDEST_EM / across } else { stated.unwrap_or(1.0) };
    let scale = scale
        .min(em(max_width).filter(|&em| em > 0.0).unwrap_or(WIDEST_EM).min(WIDEST_EM) / across);
    let share = [width, max_width].into_iter().filter_map(share_of).fold(1.0, f32::min);
    (added.size.map(|side| (side * scale).clamp(0.05, 50.0 * WIDEST_EM)), share)
}

fn source_of(node: Node<'_>) -> Option<&str> {
    // A page that loads its images late has a blank in `src`.
    let mut named = ["data-src", "src", "data"].into_iter().filter_map(|name| node.attribute(name));
    let from_set = || node.attribute("srcset")?.split_whitespace().next();
    let is_local = |source: &&str| !source.contains("//") && !source.starts_with("data:");
    named.clone().find(is_local).or(named.next_back()).or_else(from_set)
}

impl<'t> Walker<'_, '_, 't> {
    pub fn picture(&mut self, element: &Styled<'t>, context: &Context) {
        let node = element.node;
        // A dot is there to count visitors or to take up space.
        let is_dot =
            ["width", "height"].iter().all(|side| matches!(node.attribute(side), Some("0" | "1")));
        if is_dot || (node.name() == "svg" && !svg::has_content(node)) {
            return;
        }
        if let Err(fault) = self.show_picture(element, context) {
            let name = source_of(node)
                .and_then(|own| own.rsplit('/').next())
                .filter(|name| name.len() < 100);
            let words = if node.name() == "svg" {
                svg::description(node)
            } else {
                node.attribute("alt").unwrap_or_default().into()
            };
            let (writer, setting) = (&mut self.book.writer, context.setting());
            match (fault, words.trim()) {
                // An initial must not leave its word.
                (_, letter) if letter.chars().count() == 1 => writer.text(letter, setting),
                (ImageFault::Unsupported, "") if node.attribute("alt").is_some() => {}
                (_, "") => writer.mark(label(fault), name.unwrap_or_default(), setting),
                (ImageFault::Unsupported, words) => writer.mark(words, "", setting),
                (_, words) => writer.mark(label(fault), words, setting),
            }
        }
        // HTML in a drawing is not drawn, so it follows as text.
        let is_alone = |inner: &Node| inner.parent().is_none_or(|own| own.name() != "switch");
        let mut next = 0;
        for inner in node.descendants().filter(|own| own.name() == "foreignobject" && is_alone(own))
        {
            if inner.indices().start >= next {
                next = inner.indices().end;
                self.book.writer.separate(Gap::Space);
                self.children(inner, context);
            }
        }
    }

    /// For an element that may hold anything. Returns whether it was a picture.
    pub fn try_picture(&mut self, element: &Styled<'t>, context: &Context) -> bool {
        let kind = element.node.attribute("type").unwrap_or("image/");
        kind.starts_with("image/") && self.show_picture(element, context).is_ok()
    }

    fn show_picture(&mut self, element: &Styled<'t>, context: &Context) -> Result<(), ImageFault> {
        let (node, base) = (element.node, self.book.writer.path().to_owned());
        let (added, words) = match node.name() {
            "svg" => self.book.load_svg(
                node,
                self.shapes.get_or_insert_with(|| svg::shapes_of(node.root())),
                &base,
            )?,
            _ => self.book.load(source_of(node).ok_or(ImageFault::Unsupported)?, &base, true)?,
        };
        let given = node.attribute("alt").or(node.attribute("aria-label")).map(str::to_owned);
        let description =
            given.or_else(|| node.words().filter(|_| node.name() == "object")).unwrap_or(words);
        let sides =
            [(Property::Width, "width"), (Property::Height, "height"), (Property::MaxWidth, "")];
        let stated = sides.map(|(property, name)| {
            element.declared.get(property).or_else(|| Value::of_attribute(node.attribute(name)?))
        });
        let (mut size, share) = stated_size(added, stated);
        let setting = context.setting();
        if added.size == [1.0 / Drawing::PX_PER_EM; 2] && stated[..2].contains(&None) {
            self.book.writer.text(&description, setting);
            return Ok(());
        }
        // An icon whose size was in a sheet that is gone would fill the column.
        let is_among_words = self.book.writer.is_inside_text() && !context.in_cell;
        if node.name() == "svg" && !added.has_own_size && stated == [None; 3] && is_among_words {
            size = [size[0] / size[1], 1.0];
        }
        // An initial that a paragraph was to flow round stands on the first line.
        let is_initial =
            description.trim().trim_start_matches(['“', '‘', '"']).chars().count() == 1;
        if is_initial
            && size[1] > 3.0
            && node
                .parent()
                .is_some_and(|own| !own.text().trim().is_empty() || own.name() == "span")
        {
            size = [3.0 * size[0] / size[1], 3.0];
        }
        let is_wide = size[0] > MAX_INLINE_EM && share > 0.4;
        let is_figure =
            is_wide && !context.in_cell && !matches!(setting.block.kind, BlockKind::Heading(_));
        self.book.show(
            Drawing::of_picture(added.index, size, share),
            &description,
            setting,
            is_figure,
        );
        Ok(())
    }
}
