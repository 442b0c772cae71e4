//! From cosmic-text's glyphs to words, cut wherever a line may break.

use std::ops::Range;

use cosmic_text::{ShapeGlyph, ShapeSpan, ShapeWord};
use unicode_bidi::Level;
use unicode_segmentation::UnicodeSegmentation;

use super::full_width::{self, SHARED_MARKS};
use super::tuning::Growth;
use super::words::{Glyph, Reach, ShapedText, Word};
use super::{split::Splitter, styled_text::StyledText};
use crate::document::{Em, Style, TextStyle};
use crate::layout::fonts::{Choice, FaceId, Fonts, GlyphSource, han_form, is_invisible};

const SOFT_HYPHEN: char = '\u{ad}';
const HOST_RIGHT_TO_LEFT: u8 = 8;
const HOST_HAN_FORM_SHIFT: u8 = 5;
/// What a line needs for letters that are larger than its own.
const LETTER: Reach = Reach { above: 0.95, below: 0.25 };

/// The width of a character in a table drawn in characters.
pub(in crate::layout) const CELL_EM: f32 = 0.6;

/// Shapes a whole bidi paragraph.
pub(super) fn shape_paragraph(source: StyledText, fonts: &mut Fonts) -> ShapedText {
    shape_runs(source, &choose_faces(source, fonts), fonts)
}

pub(super) fn shape_runs(
    source: StyledText,
    runs: &[(Range<usize>, Choice)],
    fonts: &mut Fonts,
) -> ShapedText {
    let line = fonts.shape(source.text, runs);
    let (mut words, mut glyphs) = (Vec::new(), Vec::with_capacity(source.text.len()));
    let mut shaper = WordShaper { source, runs, fonts, glyphs: &mut glyphs, pen: 0.0 };
    for span in line.spans {
        shaper.push_span(span, line.rtl, &mut words);
    }
    ShapedText { words, glyphs, is_rtl: line.rtl }
}

/// Shapes left-to-right text that has no tabs.
pub(super) fn append_left_to_right(source: StyledText, fonts: &mut Fonts, out: &mut ShapedText) {
    let runs = choose_faces(source, fonts);
    let span = fonts.shape_left_to_right(source.text, &runs);
    let mut shaper = WordShaper { source, runs: &runs, fonts, glyphs: &mut out.glyphs, pen: 0.0 };
    shaper.push_span(span, false, &mut out.words);
}

fn choose_faces(source: StyledText, fonts: &mut Fonts) -> Vec<(Range<usize>, Choice)> {
    let mut runs: Vec<(Range<usize>, Choice)> = Vec::new();
    for (at, grapheme) in source.text.grapheme_indices(true) {
        let end = at + grapheme.len();
        let choice = match runs.last() {
            // A joiner must stay in the run that it acts on.
            Some(&(_, last)) if grapheme.chars().all(|c| is_invisible(c) && c != '\t') => last,
            _ if grapheme.starts_with(SHARED_MARKS)
                && fonts.full_width_form(source.style_at(at).language).is_some()
                && full_width::is_among_ideographs(source.text, at) =>
            {
                fonts.choose_as_ideograph(grapheme, source.style_at(at))
            }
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
    source: StyledText<'a>,
    runs: &'a [(Range<usize>, Choice)],
    fonts: &'a mut Fonts,
    glyphs: &'a mut Vec<Glyph>,
    pen: f32,
}

impl WordShaper<'_> {
    fn push_span(&mut self, mut span: ShapeSpan, in_rtl_line: bool, words: &mut Vec<Word>) {
        // cosmic-text orders words and glyphs for its own pen, which follows the paragraph.
        if span.level.is_rtl() != in_rtl_line {
            span.words.reverse();
        }
        for mut word in span.words {
            if in_rtl_line {
                word.glyphs.reverse();
            }
            let Some(shaped) = self.word(&word, span.level) else { continue };
            match words.last_mut() {
                Some(last) if last.is_blank && shaped.is_blank => {
                    last.range.end = shaped.range.end;
                    last.width += shaped.width;
                }
                _ => self.push_pieces(shaped, words),
            }
        }
    }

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
        let mut largest = 1.0f32;
        for part in parts {
            let (run, style) = run_of(&part[0]);
            let style = if level.is_rtl() { style.with(Style::RIGHT_TO_LEFT) } else { style };
            largest = largest.max(self.scale_and_drop(style).0);
            match runs[run].1 {
                Choice::Host => self.push_host(part, style, level),
                Choice::Face(face) => {
                    part.iter().for_each(|glyph| self.push_glyph(glyph, face, style))
                }
            }
        }
        let mut optical = [0; 2];
        if word.blank {
            optical =
                self.glyphs.drain(first_glyph..).next().map_or(optical, |space| space.optical);
        }
        let text = source.text.get(start..end).unwrap_or_default();
        let range = source.start + start..source.start + end;
        Some(Word {
            range,
            glyphs: first_glyph..self.glyphs.len(),
            width: self.pen,
            level,
            is_blank: word.blank,
            hyphen: 0.0,
            is_soft: false,
            is_tied: self.fonts.ties_to_next(text, source.style_at(start).language),
            optical,
            reach: match largest > 1.0 {
                true => Reach { above: LETTER.above * largest, below: LETTER.below * largest },
                false => Reach::default(),
            },
            max_share: 1.0,
        })
    }

    /// Adds the word just shaped to `words`, in the pieces that a line may break between.
    fn push_pieces(&mut self, mut word: Word, words: &mut Vec<Word>) {
        let StyledText { text: all, start, hyphenates, .. } = self.source;
        let (before, text) = all[..word.range.end - start].split_at(word.range.start - start);
        let Some(style) = self.glyphs[word.glyphs.clone()]
            .last()
            .map(|glyph| glyph.style)
            .filter(|style| word.level.number() == 0 && !style.contains(Style::OBJECT))
        else {
            return words.push(word);
        };
        if text.ends_with(SOFT_HYPHEN)
            && !all[word.range.end - start..].starts_with(char::is_whitespace)
            && word.range.end - start < all.len()
        {
            word.is_soft = true;
            word.append_hyphen(&self.fonts.hyphen(style), self.glyphs);
            return words.push(word);
        }
        let language = self.source.style_at(before.len()).language;
        let at_quotes = || {
            let is_chinese_or_japanese =
                !text.is_ascii() && self.fonts.full_width_form(language).is_some();
            is_chinese_or_japanese
                .then(|| full_width::breaks_at_quotes(text))
                .filter(|cuts| !cuts.is_empty())
        };
        let (cuts, needs_hyphen) = match self.fonts.dictionary_breaks(text).or_else(at_quotes) {
            Some(cuts) => (cuts, false),
            None if hyphenates
                && !style.contains(Style::CODE)
                && !before.ends_with([SOFT_HYPHEN, '/', '-']) =>
            {
                (self.fonts.syllable_breaks(text, language), true)
            }
            None => (Vec::new(), false),
        };
        if cuts.is_empty() {
            return words.push(word);
        }
        let hyphen = needs_hyphen.then(|| self.fonts.hyphen(style));
        let own = self.glyphs.split_off(word.glyphs.start);
        let cuts = cuts.iter().map(|cut| word.range.start + cut).collect();
        let splitter = Splitter { text: all, start, fonts: self.fonts };
        splitter.split(&word, own, cuts, hyphen.as_ref(), self.glyphs, words);
    }

    fn is_on_grid(&self) -> bool {
        self.source.style.marks.contains(Style::ON_GRID)
    }

    /// A style's size as a share of the line's, and how far down it moves its glyphs.
    fn scale_and_drop(&self, style: TextStyle) -> (f32, f32) {
        let styles = [
            (Style::ON_GRID, (1.0, 0.0)),
            (Style::SUPERSCRIPT, (0.7, -0.36)),
            (Style::SUBSCRIPT, (0.7, 0.16)),
            (Style::CODE, (0.92, 0.0)),
        ];
        let marked = styles.into_iter().find(|&(own, _)| style.marks.contains(own));
        let ((scale, drop), size) =
            (marked.map_or((1.0, 0.0), |(_, set)| set), style.size.map_or(1.0, Em::get));
        (scale * size, drop * size)
    }

    fn push_glyph(&mut self, shaped: &ShapeGlyph, chosen: FaceId, style: TextStyle) {
        let cluster = self.source.text.get(shaped.start..shaped.end).unwrap_or_default();
        if shaped.glyph_id == 0 && cluster.chars().all(is_invisible) {
            return;
        }
        let (face, glyph) = (self.fonts.face_of(shaped.font_id), shaped.glyph_id);
        // cosmic-text tries the other faces in use, even one that was passed over as blank.
        if face != chosen && self.fonts.is_blank_in(face, cluster) {
            let (glyph, advance) = self.fonts.shape_alone(char::MAX, chosen);
            let missing = GlyphSource::Font { face: chosen, glyph };
            return self.push(missing, shaped.start..shaped.end, advance, (0.0, 0.0), style);
        }
        let size = self.fonts.enlargement(face);
        let (advance, shift) =
            (shaped.x_advance * size, (shaped.x_offset * size, -shaped.y_offset * size));
        self.push(
            GlyphSource::Font { face, glyph },
            shaped.start..shaped.end,
            advance,
            shift,
            style,
        );
    }

    fn push_host(&mut self, part: &[ShapeGlyph], style: TextStyle, level: Level) {
        let start = part.iter().map(|glyph| glyph.start).min().unwrap_or(0);
        let end = part.iter().map(|glyph| glyph.end).max().unwrap_or(0);
        let Some(text) = self.source.text.get(start..end) else { return };
        let bits = style.marks.face_bits()
            | han_form(style.language.tag()) << HOST_HAN_FORM_SHIFT
            | if level.is_rtl() { HOST_RIGHT_TO_LEFT } else { 0 };
        let mut push = |at: usize, text: &str| {
            let (source, advance) = self.fonts.host_glyph(&text.replace('\t', "    "), bits);
            self.push(source, start + at..start + at + text.len(), advance, (0.0, 0.0), style);
        };
        if !level.is_rtl()
            && text.trim_start_matches(SHARED_MARKS).chars().next().is_none_or(is_drawn_by_cluster)
        {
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
        style: TextStyle,
    ) {
        let (scale, drop) = self.scale_and_drop(style);
        let natural = advance * scale;
        let text = self.source.text.get(cluster.clone()).unwrap_or_default();
        let advance =
            grid_width(text).filter(|_| self.is_on_grid() && natural > 0.0).unwrap_or(natural);
        let (advance, nudge) = self
            .fit_mark(cluster.start, advance / scale, style)
            .map_or((advance, (advance - natural) / 2.0), |(advance, nudge)| {
                (advance * scale, nudge * scale)
            });
        let shift = (shift.0 * scale + nudge, shift.1 * scale + drop);
        let changes = self.fonts.optical_changes(&source);
        self.glyphs.push(Glyph {
            optical: changes.map_or([0; 2], |own| Growth::pack(own.map(|change| change * scale))),
            source,
            cluster: (self.source.start + cluster.start) as u32
                ..(self.source.start + cluster.end) as u32,
            x: self.pen,
            advance,
            shift,
            scale,
            style: style.marks,
        });
        self.pen += advance;
    }

    /// The advance of a mark in Chinese or Japanese, and how far it moves, if not as its font has it.
    fn fit_mark(&self, at: usize, advance: f32, style: TextStyle) -> Option<(f32, f32)> {
        let is_mark = self.source.text.get(at..)?.starts_with(full_width::is_bracket_or_stop);
        let form = (is_mark && !self.is_on_grid())
            .then(|| self.fonts.full_width_form(style.language))??;
        full_width::fit(self.source.text, at, advance, form.centres_stops)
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
