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

use crate::document::Document;
use crate::platform::READS_TEXT_IN_FULL;

/// Reads a file, which may also be a listing or in Aozora Bunko's notation. The web's reader
/// leaves files to another module, so nothing that only they need may be called from [`read`].
pub(super) fn read_file(text: &str, name: &str, keep_lines: bool) -> Document {
    let shown = without_escapes(text);
    if has_listing_name(name) || looks_like_listing(text) {
        return listing::read(&shown);
    }
    aozora::read(&shown, keep_lines)
        .unwrap_or_else(|| read_prose(&shown, keep_lines, &mut Italics::default()))
}

pub(super) fn read(text: &str) -> Document {
    let text = without_escapes(text);
    if READS_TEXT_IN_FULL {
        read_prose(&text, false, &mut Italics::default())
    } else {
        read_prose(&text, false, &mut Verbatim)
    }
}

fn read_prose(text: &str, keep_lines: bool, inline: &mut dyn Inline) -> Document {
    let (mut builder, headings) =
        prose::write(text.trim_start_matches('\u{feff}'), keep_lines, inline);
    headings.apply(&mut builder);
    builder.finish()
}

/// Whether a wrapper made most of the line ends, and nothing needs a fixed width.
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
pub(super) fn joined(text: &str) -> String {
    prose::write(text, false, &mut Verbatim).0.text().into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_wrapped_prose_is_offered_for_joining() {
        let prose = "The _ferry_ left the quay an hour after dawn, and by then most of\n\
            the town had come down to the water to see whether it would\nfloat.";
        assert!(is_wrapped_prose(prose));
        assert_eq!(
            joined(&format!("{prose}\n\nIt did.")),
            prose.replace('\n', " ") + "\n\nIt did."
        );
        for kept in [
            "The tide goes out,\nThe tide comes in,\nAnd I stay home.",
            "let height = tide_table(port, day).highest().unwrap_or(usual_height);\n\
             let depth = chart(port).depth_at(the_quay) + height - the_draught;",
            "10:00:01 the pump started and the pressure began to rise in all the\n\
             10:00:02 the valve on the north side reported no change at all in it",
            &format!("{prose}\n\nPort    Ships\nLeith      12"),
            "",
        ] {
            assert!(!is_wrapped_prose(kept), "{kept}");
        }
    }
}
