//! Which line ends the author meant, and which a wrapper made.
//!
//! A wrapper ends a line only when the next word would not fit, and pays no heed to sentences.
//! An author ends one early, or at punctuation, and often starts the next with a capital.

use super::line::{Line, lines};
use super::unspaced;
use crate::platform::READS_TEXT_IN_FULL;

/// Nobody wraps narrower or wider than these many columns.
pub(super) const MIN_MARGIN: usize = 24;
pub(super) const MAX_MARGIN: usize = 132;
/// Wrappers count bytes, or balance lines, or were followed by edits, so "full" is loose.
const FULL_SHARE: f64 = 0.8;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Break {
    Join,
    Line,
    Block,
}

/// How a file as a whole is wrapped.
#[derive(Debug, Clone, Copy)]
pub(super) struct Wrapping {
    /// The column that its lines run up to.
    margin: usize,
    /// Whether it is mostly wrapped prose, which decides the doubtful cases.
    is_prose: bool,
    /// Whether it is Chinese or Japanese in which every wrapped line reaches the margin.
    is_filled: bool,
}

/// What a run of line ends looks like.
#[derive(Default)]
struct Evidence {
    breaks: usize,
    full: usize,
    at_clause: usize,
    before_lowercase: usize,
    before_uppercase: usize,
}

impl Evidence {
    fn add(&mut self, line: &Line, next: &Line, margin: usize) {
        self.breaks += 1;
        self.full += usize::from(is_full(line, next, margin));
        self.at_clause += usize::from(line.ends_clause());
        // A deeper indent marks the overflow of a line of verse, which says nothing of prose.
        self.before_lowercase += usize::from(next.starts_lowercase() && next.indent <= line.indent);
        self.before_uppercase += usize::from(next.starts_uppercase());
    }

    fn of(lines: &[Line], margin: usize) -> Self {
        let mut evidence = Self::default();
        lines.windows(2).for_each(|pair| evidence.add(&pair[0], &pair[1], margin));
        evidence
    }

    fn share(&self, count: usize) -> f64 {
        count as f64 / self.breaks.max(1) as f64
    }

    /// Whether sentences run on across the line ends, in any script.
    fn runs_on(&self) -> bool {
        let is_cased = self.share(self.before_lowercase + self.before_uppercase) > 0.3;
        if is_cased {
            self.share(self.before_lowercase) >= 0.25
        } else {
            self.share(self.at_clause) < 0.6
        }
    }
}

fn is_full(line: &Line, next: &Line, margin: usize) -> bool {
    let reaches = |word: usize| (line.width + word) as f64 > margin as f64 * FULL_SHARE;
    // Most full lines are so with the shortest word, which saves measuring the real one.
    (reaches(3) || reaches(next.first_word_width())) && line.width <= margin + margin / 3
}

/// Each line that has another straight after it, with that one. A large file is sampled evenly.
fn sampled_pairs(text: &str) -> impl Iterator<Item = (Line<'_>, Line<'_>)> {
    const SAMPLES: usize = 32;
    const SAMPLE_BYTES: usize = 8192;
    let stride = (text.len() / SAMPLES).max(SAMPLE_BYTES);
    let is_whole = stride == SAMPLE_BYTES;
    (0..if is_whole { 1 } else { SAMPLES }).flat_map(move |index| {
        let start = text.floor_char_boundary(index * stride);
        let end =
            if is_whole { text.len() } else { text.floor_char_boundary(start + SAMPLE_BYTES) };
        let mut previous = None;
        lines(&text[start..end]).skip(usize::from(index > 0)).filter_map(move |line| {
            let before: Line = previous.replace(line)?;
            (!before.is_empty() && !line.is_empty()).then_some((before, line))
        })
    })
}

impl Wrapping {
    pub fn of(text: &str) -> Self {
        let sample: Vec<Line> = sampled_pairs(text).map(|(line, _)| line).collect();
        let is_unspaced = READS_TEXT_IN_FULL
            && sample.iter().filter(|line| unspaced::is_mostly_unspaced(line)).count() * 2
                > sample.len();
        // Verse in these scripts has even lines too, but seldom a full stop.
        let is_unstopped = is_unspaced && !text.contains(['。', '．', '！', '？', '.']);
        if is_unspaced
            && !is_unstopped
            && let Some(margin) = unspaced::margin(&sample)
        {
            return Self { margin, is_prose: true, is_filled: true };
        }
        let mut widths: Vec<usize> = sample.iter().map(|line| line.width).collect();
        widths.sort_unstable();
        let margin = widths.get(widths.len() * 9 / 10).copied().unwrap_or(0);
        let mut evidence = Evidence::default();
        sampled_pairs(text).for_each(|(line, next)| evidence.add(&line, &next, margin));
        let is_prose = (MIN_MARGIN..=MAX_MARGIN).contains(&margin)
            && evidence.share(evidence.full) >= 0.5
            && evidence.runs_on()
            && !is_unstopped
            // A few short lines are as likely a poem or an address.
            && (margin >= 50 || evidence.breaks >= 6 || evidence.before_lowercase + evidence.before_uppercase == 0);
        let margin = if is_prose { margin } else { margin.clamp(60, MAX_MARGIN) };
        Self { margin, is_prose, is_filled: false }
    }

    /// The meaning of each line end between `lines`.
    pub fn breaks(self, lines: &[Line]) -> Vec<Break> {
        let pairs = lines.windows(2).map(|pair| (&pair[0], &pair[1]));
        if lines.len() > 2 && lines.iter().all(Line::starts_with_date) {
            return vec![Break::Line; lines.len() - 1];
        }
        if READS_TEXT_IN_FULL && self.is_filled && lines.iter().any(unspaced::is_mostly_unspaced) {
            return unspaced::breaks(lines, self.margin);
        }
        if let Some(margin) = self.prose_margin(lines) {
            let mut in_list = lines[0].is_list_item();
            return pairs
                .map(|(line, next)| prose_break(line, next, margin, &mut in_list))
                .collect();
        }
        if lines.iter().any(|line| line.width > MAX_MARGIN) || is_sentence_a_line(lines) {
            let is_list = |line: &Line, next: &Line| line.is_list_item() && next.is_list_item();
            return pairs
                .map(|(line, next)| if is_list(line, next) { Break::Line } else { Break::Block })
                .collect();
        }
        let mut opening = &lines[0];
        pairs
            .map(|(line, next)| {
                let hangs = next.indent > opening.indent
                    && (opening.is_list_item() || !self.is_prose || next.starts_lowercase());
                let runs_on = self.is_prose && next.starts_lowercase() && !line.ends_sentence();
                let reaches =
                    is_full(line, next, if hangs { self.margin * 7 / 8 } else { self.margin })
                        || (hangs && is_full(line, next, self.margin));
                if (hangs || runs_on) && reaches && !next.is_list_item() {
                    return Break::Join;
                }
                opening = next;
                Break::Line
            })
            .collect()
    }

    /// The margin that these lines were wrapped to, if they are wrapped prose.
    fn prose_margin(self, lines: &[Line]) -> Option<usize> {
        let widest = lines[..lines.len() - 1].iter().map(|line| line.width).max()?;
        let evidence = Evidence::of(lines, self.margin);
        let is_verse = evidence.breaks >= 3
            && evidence.before_uppercase == evidence.breaks
            && evidence.share(evidence.at_clause) > 0.5;
        let least_full = if evidence.runs_on() && evidence.breaks >= 4 { 0.5 } else { 0.66 };
        if self.is_prose && !is_verse && evidence.share(evidence.full) >= least_full {
            return Some(self.margin);
        }
        // A quotation, or a file pieced together, may have a margin of its own.
        let own = Evidence::of(lines, widest);
        let is_wrapped = (40..=MAX_MARGIN).contains(&widest)
            && (own.breaks >= 2 || widest >= 60)
            && own.share(own.full) >= 0.9
            && own.share(own.before_lowercase) >= 0.5
            && own.share(own.at_clause) <= 0.5;
        is_wrapped.then_some(widest)
    }
}

/// Short paragraphs, one a line: whole sentences, some too long to be verse.
fn is_sentence_a_line(lines: &[Line]) -> bool {
    let sentences = lines.iter().filter(|line| line.ends_sentence()).count();
    sentences * 3 >= lines.len() * 2 && lines.iter().any(|line| line.width > 90)
}

fn prose_break(line: &Line, next: &Line, margin: usize, in_list: &mut bool) -> Break {
    let is_full = is_full(line, next, margin);
    if next.is_list_item() && (*in_list || !is_full || line.text.ends_with(':')) {
        *in_list = true;
        return Break::Line;
    }
    let opens_paragraph = line.ends_sentence() && next.indent > line.indent && !*in_list;
    if !opens_paragraph && (is_full || (next.starts_lowercase() && !line.ends_sentence())) {
        return Break::Join;
    }
    *in_list = false;
    if line.ends_sentence() || !line.ends_clause() { Break::Block } else { Break::Line }
}
