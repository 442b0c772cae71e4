//! Text to words of glyphs, in em. This is the slow step, and no size comes into it.

use std::{ops::Range, sync::Arc};

use cosmic_text::{ShapeGlyph, ShapeWord};
use unicode_bidi::Level;
use unicode_segmentation::UnicodeSegmentation;

use super::fonts::{Choice, Fonts, GlyphSource, HostRun, is_invisible};
use super::{Glyph, split::Splitter, wrap::Breaker};
use crate::document::{Document, Span, Style};

/// The width of a character in a table drawn in characters.
pub(super) const CELL_EM: f32 = 0.6;
const SOFT_HYPHEN: char = '\u{ad}';
const HOST_RIGHT_TO_LEFT: u8 = 8;

/// What a line may break around: a word, a run of spaces, or a grapheme of an overlong word.
#[derive(Debug, Clone)]
pub(super) struct Word {
    /// In the document.
    pub range: Range<usize>,
    /// From left to right, each placed from the word's left edge.
    pub glyphs: Range<usize>,
    pub width: f32,
    pub level: Level,
    pub is_blank: bool,
    /// For a syllable, the width of the hyphen that it may end a line with; otherwise 0. That is
    /// the glyph after its own.
    pub hyphen: f32,
    /// Whether the author put the hyphen there.
    pub is_soft: bool,
}

/// How far a text's letters may be set apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Tracking {
    /// They join, as in Arabic and Hindi.
    Never,
    Slight,
    Wide,
}

impl Tracking {
    fn of(text: &str) -> Self {
        let stands_apart = |c: char| matches!(c, ..'\u{600}' | '\u{e00}'..='\u{eff}' | '\u{1e00}'..='\u{a7ff}' | '\u{ac00}'..='\u{d7af}' | '\u{ff00}'..);
        match () {
            _ if !text.chars().all(stands_apart) => Self::Never,
            _ if text.bytes().filter(|&byte| byte == b' ').count() * 40 < text.len() => Self::Wide,
            _ => Self::Slight,
        }
    }
}

/// One bidi paragraph, shaped.
#[derive(Debug)]
pub(super) struct ShapedText {
    pub range: Range<usize>,
    /// In the order of the text.
    pub words: Vec<Word>,
    pub glyphs: Vec<Glyph>,
    pub is_rtl: bool,
    pub has_syllables: bool,
    pub tracking: Tracking,
    pub breaker: Breaker,
}

/// What to shape.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub text: &'a str,
    /// Where `text` starts in the document.
    pub start: usize,
    pub spans: &'a [Span],
    /// Applies to all of it.
    pub style: Style,
    pub hyphenates: bool,
}

impl<'a> Source<'a> {
    pub fn within(document: &'a Document, range: Range<usize>, style: Style) -> Self {
        Self {
            text: &document.text()[range.clone()],
            start: range.start,
            spans: document.spans_in(range),
            style,
            hyphenates: false,
        }
    }

    fn style_at(&self, index: usize) -> Style {
        let offset = self.start + index;
        let span = self.spans.get(self.spans.partition_point(|span| span.range.end <= offset));
        span.filter(|span| span.range.start <= offset)
            .map_or(self.style, |span| self.style | span.style)
    }
}

impl ShapedText {
    pub fn new(source: Source, fonts: &mut Fonts) -> Self {
        let runs = choose_faces(source, fonts);
        let mut line = fonts.shape(source.text, &runs);
        let mut shaper = WordShaper {
            source,
            runs: &runs,
            fonts,
            glyphs: Vec::with_capacity(source.text.len()),
            pen: 0.0,
        };
        let mut words: Vec<Word> = Vec::new();
        let mut sample = None;
        for mut span in std::mem::take(&mut line.spans) {
            // cosmic-text orders words and glyphs for its own pen, which follows the paragraph.
            if span.level.is_rtl() != line.rtl {
                span.words.reverse();
            }
            for mut word in span.words {
                if line.rtl {
                    word.glyphs.reverse();
                }
                let Some(shaped) = shaper.word(&word, span.level) else { continue };
                sample = word.glyphs.pop();
                match words.last_mut() {
                    Some(last) if last.is_blank && shaped.is_blank => {
                        last.range.end = shaped.range.end;
                        last.width += shaped.width;
                    }
                    _ => shaper.push_pieces(shaped, &mut words),
                }
            }
        }
        let range = source.start..source.start + source.text.len();
        Self {
            range,
            has_syllables: words.iter().any(|word| word.hyphen > 0.0),
            tracking: Tracking::of(source.text),
            words,
            glyphs: shaper.glyphs,
            is_rtl: line.rtl,
            breaker: Breaker::new(line, sample),
        }
    }

    pub fn width(&self) -> f32 {
        self.words.iter().map(|word| word.width).sum()
    }
}

fn choose_faces(source: Source, fonts: &mut Fonts) -> Vec<(Range<usize>, Choice)> {
    let mut runs: Vec<(Range<usize>, Choice)> = Vec::new();
    for (at, grapheme) in source.text.grapheme_indices(true) {
        let end = at + grapheme.len();
        let choice = match runs.last() {
            // A joiner must stay in the run that it acts on.
            Some(&(_, last)) if grapheme.chars().all(|c| is_invisible(c) && c != '\t') => last,
            _ => fonts.choose(grapheme, source.style_at(at)),
        };
        match runs.last_mut() {
            Some((range, last)) if *last == choice => range.end = end,
            _ => runs.push((at..end, choice)),
        }
    }
    runs
}

struct WordShaper<'a> {
    source: Source<'a>,
    runs: &'a [(Range<usize>, Choice)],
    fonts: &'a mut Fonts,
    glyphs: Vec<Glyph>,
    pen: f32,
}

impl WordShaper<'_> {
    fn word(&mut self, word: &ShapeWord, level: Level) -> Option<Word> {
        let start = word.glyphs.iter().map(|glyph| glyph.start).min()?;
        let end = word.glyphs.iter().map(|glyph| glyph.end).max()?;
        let first_glyph = self.glyphs.len();
        self.pen = 0.0;
        let (runs, source) = (self.runs, self.source);
        let run_of = |glyph: &ShapeGlyph| {
            let index = runs.partition_point(|(range, _)| range.end <= glyph.start);
            (index.min(runs.len() - 1), source.style_at(glyph.start))
        };
        let mut parts: Vec<&[ShapeGlyph]> =
            word.glyphs.chunk_by(|a, b| run_of(a) == run_of(b)).collect();
        // cosmic-text lays a word's differently set parts out in the order of the text.
        parts.sort_by_key(|part| part.iter().map(|glyph| glyph.start).min());
        if level.is_rtl() {
            parts.reverse();
        }
        for part in parts {
            let (run, style) = run_of(&part[0]);
            let style = if level.is_rtl() { style | Style::RIGHT_TO_LEFT } else { style };
            match runs[run].1 {
                Choice::Host => self.push_host(part, style, level),
                Choice::Face(_) => part.iter().for_each(|glyph| self.push_glyph(glyph, style)),
            }
        }
        if word.blank {
            self.glyphs.truncate(first_glyph);
        }
        let range = source.start + start..source.start + end;
        Some(Word {
            range,
            glyphs: first_glyph..self.glyphs.len(),
            width: self.pen,
            level,
            is_blank: word.blank,
            hyphen: 0.0,
            is_soft: false,
        })
    }

    /// Adds the word just shaped to `words`, in the pieces that a line may break between.
    fn push_pieces(&mut self, mut word: Word, words: &mut Vec<Word>) {
        let Source { text: all, start, hyphenates, .. } = self.source;
        let (before, text) = all[..word.range.end - start].split_at(word.range.start - start);
        let Some(style) = self.glyphs[word.glyphs.clone()]
            .last()
            .map(|glyph| glyph.style)
            .filter(|_| word.level.number() == 0)
        else {
            return words.push(word);
        };
        if text.ends_with(SOFT_HYPHEN)
            && !all[word.range.end - start..].starts_with(char::is_whitespace)
            && word.range.end - start < all.len()
        {
            word.is_soft = true;
            word.append_hyphen(&self.fonts.hyphen(style), &mut self.glyphs);
            return words.push(word);
        }
        let (cuts, needs_hyphen) = match self.fonts.dictionary_breaks(text) {
            Some(cuts) => (cuts, false),
            None if hyphenates
                && !style.contains(Style::CODE)
                && !before.ends_with([SOFT_HYPHEN, '/', '-']) =>
            {
                (self.fonts.syllable_breaks(text), true)
            }
            None => (Vec::new(), false),
        };
        if cuts.is_empty() {
            return words.push(word);
        }
        let hyphen = needs_hyphen.then(|| self.fonts.hyphen(style));
        let (own, cuts) = (
            self.glyphs.split_off(word.glyphs.start),
            cuts.iter().map(|cut| word.range.start + cut).collect(),
        );
        Splitter { text: all, start, fonts: self.fonts }.split(
            &word,
            own,
            cuts,
            hyphen.as_ref(),
            &mut self.glyphs,
            words,
        );
    }

    fn is_on_grid(&self) -> bool {
        self.source.style.contains(Style::ON_GRID)
    }

    /// A style's size as a share of the line's, and how far down it moves its glyphs.
    fn scale_and_drop(&self, style: Style) -> (f32, f32) {
        let styles = [
            (Style::ON_GRID, (1.0, 0.0)),
            (Style::SUPERSCRIPT, (0.7, -0.36)),
            (Style::SUBSCRIPT, (0.7, 0.16)),
            (Style::RUBY, (0.62, -0.12)),
            (Style::CODE, (0.92, 0.0)),
        ];
        styles.into_iter().find(|&(own, _)| style.contains(own)).map_or((1.0, 0.0), |(_, set)| set)
    }

    fn push_glyph(&mut self, shaped: &ShapeGlyph, style: Style) {
        let cluster = self.source.text.get(shaped.start..shaped.end).unwrap_or_default();
        if shaped.glyph_id == 0 && cluster.chars().all(is_invisible) {
            return;
        }
        let source =
            GlyphSource::Font { face: self.fonts.face_of(shaped.font_id), glyph: shaped.glyph_id };
        self.push(
            source,
            shaped.start..shaped.end,
            shaped.x_advance,
            (shaped.x_offset, -shaped.y_offset),
            style,
        );
    }

    fn push_host(&mut self, part: &[ShapeGlyph], style: Style, level: Level) {
        let start = part.iter().map(|glyph| glyph.start).min().unwrap_or(0);
        let end = part.iter().map(|glyph| glyph.end).max().unwrap_or(0);
        let Some(text) = self.source.text.get(start..end) else { return };
        let bits = style.face_bits() | if level.is_rtl() { HOST_RIGHT_TO_LEFT } else { 0 };
        let mut push = |at: usize, text: &str| {
            let run = HostRun { text: text.replace('\t', "    ").into(), style: bits };
            let advance = self.fonts.measure(&run);
            self.push(
                GlyphSource::Host(Arc::new(run)),
                start + at..start + at + text.len(),
                advance,
                (0.0, 0.0),
                style,
            );
        };
        if !level.is_rtl() && text.starts_with(is_drawn_by_cluster) {
            text.grapheme_indices(true).for_each(|(at, grapheme)| push(at, grapheme));
        } else {
            push(0, text);
        }
    }

    fn push(
        &mut self,
        source: GlyphSource,
        cluster: Range<usize>,
        advance: f32,
        shift: (f32, f32),
        style: Style,
    ) {
        let (scale, drop) = self.scale_and_drop(style);
        let natural = advance * scale;
        let text = self.source.text.get(cluster.clone()).unwrap_or_default();
        let advance =
            grid_width(text).filter(|_| self.is_on_grid() && natural > 0.0).unwrap_or(natural);
        self.glyphs.push(Glyph {
            source,
            cluster: (self.source.start + cluster.start) as u32
                ..(self.source.start + cluster.end) as u32,
            x: self.pen,
            advance,
            shift: (shift.0 * scale + (advance - natural) / 2.0, shift.1 * scale + drop),
            scale,
            style,
        });
        self.pen += advance;
    }
}

/// Scripts whose clusters do not join, so that a few pictures serve for all their words: Thai,
/// Lao, and everything from the symbols on.
fn is_drawn_by_cluster(c: char) -> bool {
    matches!(c, '\u{e00}'..='\u{eff}' | '\u{2190}'..='\u{9fff}' | '\u{ac00}'..='\u{d7af}' | '\u{ff00}'..)
}

/// Columns line up even when stand-in fonts are mixed, or no monospaced font is installed.
/// Joining scripts are left alone.
fn grid_width(cluster: &str) -> Option<f32> {
    let cells = cluster.chars().map(|c| match c {
        '\t' => Some(4),
        '\u{300}'..='\u{36f}' => Some(0),
        '\u{590}'..='\u{1dff}' | '\u{200b}'..='\u{200f}' => None,
        '\u{3000}'..='\u{ff60}' | '\u{1f000}'.. => Some(2),
        _ => Some(1),
    });
    cells.sum::<Option<usize>>().map(|cells| cells as f32 * CELL_EM)
}
