//! Japanese text in the notation of Aozora Bunko: `｜base《reading》` and `［＃notes］`.
//!
//! The notation is taken out first, so that what is left can be read as any other text. What it
//! said is put back as that text is written.

mod notation;
mod notes;

use std::ops::Range;

use super::inline::Inline;
use super::prose;
use crate::document::{BlockKind, Document, DocumentBuilder, Style};
use notation::Stripped;

const LEGEND: &str = "テキスト中に現れる記号について";
const SAMPLE_BYTES: usize = 64 << 10;

#[derive(Debug, Clone, PartialEq)]
enum Effect {
    Ruby(String),
    Style(Style),
    Heading(u8),
}

struct Annotation {
    range: Range<usize>,
    effect: Effect,
}

/// `None` if the text does not use the notation.
pub(super) fn read(text: &str, keep_lines: bool) -> Option<Document> {
    let head = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let has_notes = head.contains("［＃") || head.contains(LEGEND);
    let may_have_ruby = head.contains('《') && is_japanese(head);
    if !has_notes && !may_have_ruby {
        return None;
    }
    let legend = legend(head).unwrap_or(0..0);
    let mut stripped = Stripped::new(has_notes);
    for part in [&text[..legend.start], &text[legend.end..]] {
        part.split_inclusive(['\n', '\r']).for_each(|line| stripped.push_line(line));
    }
    let Stripped { text, mut annotations, .. } = stripped;
    annotations.sort_by_key(|annotation| std::cmp::Reverse(annotation.range.start));
    let mut annotator =
        Annotator { unread: &text, read: 0, annotations, open: Vec::new(), headings: Vec::new() };
    // The library's own files have a paragraph a line.
    let (mut builder, guessed) =
        prose::write(&text, keep_lines || !legend.is_empty(), &mut annotator);
    if annotator.headings.is_empty() {
        guessed.apply(&mut builder);
    }
    for (range, level) in annotator.headings {
        add_heading(&mut builder, range, level);
    }
    Some(builder.finish())
}

/// Chinese puts the titles of books in the same brackets, and has no kana outside them.
fn is_japanese(text: &str) -> bool {
    let outside = text.split('《').map(|part| part.split_once('》').map_or(part, |(_, rest)| rest));
    let (kana, wide) = outside.flat_map(str::chars).fold((0, 0), |(kana, wide), c| {
        (kana + usize::from(notation::is_kana(c) || c == '｜'), wide + usize::from(!c.is_ascii()))
    });
    kana * 10 > wide
}

/// The key to the notation, between two rows of dashes.
fn legend(head: &str) -> Option<Range<usize>> {
    const DASHES: &str = "----------";
    let title = head.find(LEGEND)?;
    let start = head[..head[..title].rfind(DASHES)?].trim_end_matches('-').len();
    let closer = title + head[title..].find(DASHES)?;
    let is_first = head[start..title].trim_start_matches('-').trim().chars().count() <= 1;
    is_first.then(|| start..head.len() - head[closer..].trim_start_matches('-').len())
}

fn add_heading(builder: &mut DocumentBuilder, range: Range<usize>, level: u8) {
    let text = builder.text();
    let (before, after) = (&text[..range.start], &text[range.end..]);
    let is_block = (before.is_empty() || before.ends_with("\n\n"))
        && (after.is_empty() || after.starts_with("\n\n"));
    let title = text[range.clone()].to_owned();
    builder.list_in_contents(&title, level, range.start);
    if is_block && !title.contains("\n\n") {
        builder.style_block(range, BlockKind::Heading(level + 1));
    }
}

/// Follows the stripped text by its visible characters, since the spaces may change.
struct Annotator<'a> {
    unread: &'a str,
    read: usize,
    /// Those yet to start, the last first.
    annotations: Vec<Annotation>,
    /// Each with where it starts in the document.
    open: Vec<(Annotation, usize)>,
    headings: Vec<(Range<usize>, u8)>,
}

impl Annotator<'_> {
    fn advance(&mut self, bytes: usize) {
        let rest = self.unread.get(bytes..).unwrap_or("").trim_start();
        self.read += self.unread.len() - rest.len();
        self.unread = rest;
    }

    fn push_visible(&mut self, builder: &mut DocumentBuilder, letter: &str) {
        self.advance(0);
        let already_open = self.open.len();
        while let Some(next) = self.annotations.pop_if(|next| next.range.start <= self.read) {
            self.open.push((next, 0));
        }
        let style = self.open.iter().fold(Style::PLAIN, |style, (own, _)| match own.effect {
            Effect::Style(added) => style | added,
            Effect::Heading(_) => style | Style::BOLD,
            Effect::Ruby(_) => style,
        });
        let end = builder.push(letter, style).text().len();
        let start = builder.text().floor_char_boundary(end.saturating_sub(letter.len()));
        self.open[already_open..].iter_mut().for_each(|(_, own)| *own = start);
        self.advance(letter.len());
        for (ended, start) in self.open.extract_if(.., |(own, _)| own.range.end <= self.read) {
            match ended.effect {
                Effect::Ruby(reading) => builder.ruby(start, &reading),
                Effect::Heading(level) => self.headings.push((start..end, level)),
                Effect::Style(_) => {}
            }
        }
    }
}

impl Inline for Annotator<'_> {
    fn push(&mut self, builder: &mut DocumentBuilder, text: &str) {
        for letter in text.split_inclusive(|_| true) {
            if letter.starts_with(char::is_whitespace) {
                builder.push(letter, Style::PLAIN);
            } else {
                self.push_visible(builder, letter);
            }
        }
    }
}
