//! Plain text. Its only markup is its layout, so this module reads the layout.

mod aozora;
mod escapes;
mod headings;
mod inline;
mod line;
mod listing;
mod prose;
mod unspaced;
mod wrapping;

pub(super) use escapes::without_escapes;
use inline::{Inline, Italics, Verbatim};
pub(super) use line::is_unspaced;
pub(super) use listing::{has_listing_name, looks_like_listing};
use wrapping::{Break, Wrapping};

use crate::document::{BlockKind, Document, DocumentBuilder, Style};

/// Reads a file, which may also be a listing or in Aozora Bunko's notation. The web's reader
/// leaves files to another module, so nothing that only they need may be called from [`read`].
pub(super) fn read_file(text: &str, name: &str, keep_lines: bool) -> Document {
    let shown = without_escapes(text);
    if has_listing_name(name) || looks_like_listing(text) {
        let mut builder = DocumentBuilder::with_capacity(shown.len());
        builder.block(BlockKind::Code).push(&shown, Style::PLAIN);
        return builder.finish();
    }
    aozora::read(&shown, keep_lines)
        .unwrap_or_else(|| read_prose(&shown, keep_lines, &mut Italics::default()))
}

pub(super) fn read(text: &str) -> Document {
    read_prose(&without_escapes(text), false, &mut Italics::default())
}

fn read_prose(text: &str, keep_lines: bool, inline: &mut dyn Inline) -> Document {
    let (mut builder, headings) =
        prose::write(text.trim_start_matches('\u{feff}'), keep_lines, inline);
    headings.apply(&mut builder);
    builder.finish()
}

/// Whether a wrapper made most of the line ends, and nothing needs a fixed width.
#[allow(dead_code)]
pub(super) fn is_wrapped_prose(text: &str) -> bool {
    let wrapping = Wrapping::of(text);
    let (mut joined, mut kept, mut has_columns) = (0, 0, false);
    prose::for_each_group(text, &mut |lines, _, _| {
        let breaks = wrapping.breaks(lines);
        joined += breaks.iter().filter(|&&kind| kind == Break::Join).count();
        kept += breaks.iter().filter(|&&kind| kind == Break::Line).count();
        has_columns |= line::form_columns(lines);
    });
    joined > 2 * kept && !has_columns && !looks_like_listing(text)
}

/// The text with its wrapped lines joined, and an empty line between its paragraphs.
#[allow(dead_code)]
pub(super) fn joined(text: &str) -> String {
    prose::write(text, false, &mut Verbatim).0.text().into()
}
