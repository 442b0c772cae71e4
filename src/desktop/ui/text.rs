//! The controls' text: shaped once, cut short or wrapped to its room, and measured for a caret.

use std::ops::Range;

use rustc_hash::FxHashMap;
use unicode_segmentation::UnicodeSegmentation;

use crate::layout::Label;
use crate::{Reader, Style};

const MAX_LABELS: usize = 3000;
const SPACE_EM: f64 = 0.28;
/// No line of a control holds more.
const MAX_LINE_BYTES: usize = 1000;

/// Shaped labels, by their text, family, boldness and room in tenths of an em.
#[derive(Debug, Default)]
pub(in crate::desktop) struct Labels(FxHashMap<(String, Option<String>, bool, u32), Label>);

impl Labels {
    /// Cut short with an ellipsis if it is wider than `room` em.
    pub fn get(
        &mut self,
        (text, family): (&str, Option<&str>),
        is_bold: bool,
        room: f64,
        reader: &mut Reader,
    ) -> &Label {
        if self.0.len() > MAX_LABELS {
            self.0.clear();
        }
        let text = &text[..text.floor_char_boundary(MAX_LINE_BYTES)];
        self.0
            .entry((text.into(), family.map(Into::into), is_bold, (room * 10.0) as u32))
            .or_insert_with(|| {
                let style = Style::INTERFACE | if is_bold { Style::BOLD } else { Style::PLAIN };
                let mut label = |text: &str| {
                    let own = family.and_then(|family| reader.label_in(family, text, style));
                    own.unwrap_or_else(|| reader.label(text, style))
                };
                let whole = label(text);
                if whole.width <= room {
                    return whole;
                }
                let ends: Vec<usize> = text.grapheme_indices(true).map(|(at, _)| at).collect();
                let mut cut_at = |end: usize| label(&format!("{}…", text[..end].trim_end()));
                let fitting = ends.partition_point(|&end| cut_at(end).width <= room);
                cut_at(ends.get(fitting.saturating_sub(1)).copied().unwrap_or(0))
            })
    }
}

/// Measures plain text for layout. Lengths are in em.
pub(in crate::desktop) struct Ruler<'a> {
    pub labels: &'a mut Labels,
    pub reader: &'a mut Reader,
}

impl Ruler<'_> {
    fn label(&mut self, text: &str) -> &Label {
        self.labels.get((text, None), false, f64::INFINITY, self.reader)
    }

    /// A label leaves out the spaces at its end, and this does not.
    pub fn width(&mut self, text: &str) -> f64 {
        let words = text.trim_end();
        let spaces = text[words.len()..].chars().count() as f64 * SPACE_EM;
        spaces + if words.is_empty() { 0.0 } else { self.label(words).width }
    }

    /// At most `most` lines, which leave out only the newlines. A long word is broken anywhere.
    pub fn wrap(&mut self, text: &str, room: f64, most: usize) -> Vec<Range<usize>> {
        // Words are measured apart, and may kern when they meet.
        let room = room - 0.3;
        let (mut lines, mut start, mut used) = (Vec::new(), 0, 0.0);
        let words = text.split_inclusive([' ', '\n']);
        let mut end = 0;
        for word in words.take_while(|_| most > 0) {
            let is_long = word.len() >= MAX_LINE_BYTES || self.width(word.trim_end()) > room;
            let pieces = if is_long { Vec::from_iter(word.graphemes(true)) } else { vec![word] };
            for piece in pieces {
                if end > start && used + self.width(piece.trim_end()) > room && piece != "\n" {
                    lines.push(std::mem::replace(&mut start, end)..end);
                    used = 0.0;
                }
                (end, used) = (end + piece.len(), used + self.width(piece));
                if piece.ends_with('\n') {
                    lines.push(std::mem::replace(&mut start, end)..end - 1);
                    used = 0.0;
                }
                if lines.len() >= most {
                    lines.truncate(most);
                    return lines;
                }
            }
        }
        lines.push(start..text.len());
        lines
    }

    /// As [`Self::wrap`], but the last line holds all the rest, to be cut short when it is drawn.
    pub fn excerpt<'t>(&mut self, text: &'t str, room: f64, most: usize) -> Vec<&'t str> {
        let mut lines = self.wrap(text, room, most);
        lines.last_mut().into_iter().for_each(|last| last.end = text.len());
        lines.into_iter().map(|line| &text[line]).collect()
    }

    pub fn is_right_to_left(&mut self, line: &str) -> bool {
        let first = self.label(line.trim_end()).glyphs.iter().min_by_key(|own| own.cluster.start);
        first.is_some_and(|own| own.style.contains(Style::RIGHT_TO_LEFT))
    }

    /// How far from its left edge a caret at `offset` in `line` stands.
    pub fn caret(&mut self, line: &str, offset: usize) -> f64 {
        let glyphs = &self.label(line.trim_end()).glyphs;
        let Some(last) = glyphs
            .iter()
            .filter(|own| own.cluster.end as usize <= offset)
            .max_by_key(|own| own.cluster.end)
        else {
            let first = glyphs.iter().min_by_key(|own| own.cluster.start);
            let first = first.filter(|own| own.style.contains(Style::RIGHT_TO_LEFT));
            return first.map_or(offset as f64 * SPACE_EM, |own| (own.x + own.advance).into());
        };
        let between = line.get(last.cluster.end as usize..offset).unwrap_or_default();
        let spaces = between.chars().count() as f64 * SPACE_EM;
        match last.style.contains(Style::RIGHT_TO_LEFT) {
            true => f64::from(last.x) - spaces,
            false => f64::from(last.x + last.advance) + spaces,
        }
    }

    /// The offset in `line` whose caret is nearest to `x`.
    pub fn offset_near(&mut self, line: &str, x: f64) -> usize {
        let offsets = line.grapheme_indices(true).map(|(at, _)| at).chain([line.len()]);
        let away = offsets.map(|offset| ((self.caret(line, offset) - x).abs(), offset));
        away.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, offset)| offset)
    }
}
