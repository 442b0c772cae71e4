//! Chapter headings in plain text.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::line::{is_underline, width};
use crate::document::{BlockKind, DocumentBuilder};

const MAX_TITLE_COLUMNS: usize = 120;
/// A guess may be wrong, so it is set in bold at the size of the text, which does no harm.
const LOOK: BlockKind = BlockKind::Heading(4);

const PARTS: [&str; 16] = [
    "book",
    "part",
    "volume",
    "act",
    "buch",
    "teil",
    "band",
    "livre",
    "partie",
    "tome",
    "libro",
    "parte",
    "книга",
    "часть",
    "том",
    "deel",
];
const CHAPTERS: [&str; 15] = [
    "chapter",
    "canto",
    "scene",
    "stave",
    "letter",
    "appendix",
    "kapitel",
    "chapitre",
    "capítulo",
    "capitolo",
    "hoofdstuk",
    "rozdział",
    "глава",
    "розділ",
    "chương",
];
const SECTIONS: [&str; 10] = [
    "prologue",
    "epilogue",
    "preface",
    "preamble",
    "introduction",
    "foreword",
    "afterword",
    "conclusion",
    "appendix",
    "postscript",
];
const NUMBER_WORDS: [&str; 35] = [
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
    "eleven",
    "twelve",
    "thirteen",
    "fourteen",
    "fifteen",
    "sixteen",
    "seventeen",
    "eighteen",
    "nineteen",
    "twenty",
    "thirty",
    "forty",
    "fifty",
    "first",
    "second",
    "third",
    "fourth",
    "fifth",
    "sixth",
    "seventh",
    "eighth",
    "ninth",
    "tenth",
    "last",
    "the",
];

/// Outermost first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Part,
    Chapter,
    /// "Article 3" in any language. It counts only if its wording recurs.
    Numbered,
    /// Known only by the space above it. It counts only if there are several.
    SetApart,
}

struct Candidate {
    range: Range<usize>,
    title_end: usize,
    rank: Rank,
    empty_lines_before: usize,
}

#[derive(Default)]
pub(super) struct Headings {
    candidates: Vec<Candidate>,
}

impl Headings {
    /// Looks at the block that `builder` has just been given.
    pub fn consider(&mut self, builder: &DocumentBuilder, empty_lines_before: usize) {
        let Some(range) =
            builder.open_plain_block().filter(|range| range.len() <= 3 * MAX_TITLE_COLUMNS)
        else {
            return;
        };
        let text = &builder.text()[range.clone()];
        let (title, rank) = match text.split_once('\n') {
            Some((title, rule)) if is_underline(rule) => {
                (title, Some(if rule.starts_with('=') { Rank::Part } else { Rank::Chapter }))
            }
            Some((number, name)) if !name.contains('\n') && rank(name, 0).is_none() => {
                (text, rank(number, 0))
            }
            Some(_) => return,
            None => (text, rank(text, empty_lines_before)),
        };
        if let Some(rank) = rank.filter(|_| width(title) <= MAX_TITLE_COLUMNS) {
            let title_end = range.start + title.len();
            self.candidates.push(Candidate { range, title_end, rank, empty_lines_before });
        }
    }

    pub fn apply(mut self, builder: &mut DocumentBuilder) {
        self.drop_lone_guesses(builder.text());
        let follows = |a: &Candidate, b: &Candidate| b.range.start <= a.range.end + 2;
        let headings: Vec<&Candidate> =
            self.candidates.chunk_by(follows).flat_map(real_headings).collect();
        let mut ranks: Vec<Rank> = headings.iter().map(|heading| heading.rank).collect();
        ranks.sort_unstable();
        ranks.dedup();
        for heading in headings {
            let level = 1 + ranks.partition_point(|&rank| rank < heading.rank) as u8;
            let title = builder.text()[heading.range.start..heading.title_end].to_owned();
            builder.list_in_contents(&title, level, heading.range.start);
            builder.style_block(heading.range.clone(), LOOK);
        }
    }

    fn drop_lone_guesses(&mut self, text: &str) {
        let wording = |candidate: &Candidate| match candidate.rank {
            Rank::Numbered => text[candidate.range.clone()].replace(char::is_numeric, ""),
            _ => String::new(),
        };
        let mut counts: FxHashMap<(u8, String), usize> = FxHashMap::default();
        for candidate in &self.candidates {
            *counts.entry((candidate.rank as u8, wording(candidate))).or_default() += 1;
        }
        let named =
            self.candidates.iter().filter(|candidate| candidate.rank <= Rank::Chapter).count();
        self.candidates.retain(|candidate| {
            let count = counts[&(candidate.rank as u8, wording(candidate))];
            match candidate.rank {
                Rank::Part | Rank::Chapter => true,
                Rank::Numbered => count >= 3,
                Rank::SetApart => count >= 3 && count > named,
            }
        });
    }
}

/// Of candidates with no text between them, those that head the text after the last. A long run
/// is the book's own table of contents, which real headings may follow at a distance.
fn real_headings(run: &[Candidate]) -> &[Candidate] {
    let nested = run.windows(2).rev().take_while(|pair| pair[0].rank < pair[1].rank).count();
    let tail = &run[run.len() - nested - 1..];
    match run.len() {
        ..=3 if run.len() - tail.len() <= 1 => run,
        _ if tail[0].empty_lines_before > run[1].empty_lines_before => tail,
        _ => &[],
    }
}

fn rank(title: &str, empty_lines_before: usize) -> Option<Rank> {
    let mut words = title
        .split([' ', '\u{a0}', '\u{3000}', '.', ':', '—', '-'])
        .filter(|word| !word.is_empty());
    let (first, second) = (words.next()?, words.next());
    let is_named = |names: &[&str], word: &str| {
        names.iter().any(|name| {
            name.len() == word.len() && name.chars().eq(word.chars().flat_map(char::to_lowercase))
        })
    };
    let is_number = |word: &str| is_numeral(word) || is_named(&NUMBER_WORDS, word);
    // "Part one of the plan was to wait." is a sentence.
    let is_sentence = || {
        let label_end = title.match_indices(' ').nth(1).map_or(title.len(), |(at, _)| at);
        let (label, rest) = title.split_at(label_end);
        !label.ends_with(['.', ':']) && rest.trim_start().starts_with(char::is_lowercase)
    };
    if !first.starts_with(char::is_lowercase) && second.is_some_and(is_number) && !is_sentence() {
        if is_named(&PARTS, first) {
            return Some(Rank::Part);
        } else if is_named(&CHAPTERS, first) {
            return Some(Rank::Chapter);
        }
    }
    let is_short = title.len() <= 40;
    if is_short
        && second.is_some_and(|word| is_named(&SECTIONS, word))
        && is_named(&NUMBER_WORDS, first)
    {
        return Some(Rank::Part);
    }
    if second.is_none()
        && (is_named(&SECTIONS, first) || (is_roman(first) && (first != "I" || title.len() <= 2)))
    {
        return Some(Rank::Chapter);
    }
    if let Some(rank) = counted_in_chinese(title) {
        return Some(rank);
    }
    let label = title.trim_end_matches(['.', ':']);
    if is_short
        && label.split(' ').count() <= 3
        && label.contains(char::is_numeric)
        && !label.contains(|c: char| c.is_ascii_punctuation())
    {
        return Some(Rank::Numbered);
    }
    let is_bare = title.len() <= 70 && !title.ends_with(['.', ',', ';', ':', '”', '"', '*']);
    (empty_lines_before >= 3 && is_bare && title.starts_with(char::is_alphanumeric))
        .then_some(Rank::SetApart)
}

fn is_roman(word: &str) -> bool {
    word.len() <= 8 && word.bytes().all(|byte| b"IVXLC".contains(&byte))
}

fn is_numeral(word: &str) -> bool {
    word.chars().all(char::is_numeric) || is_roman(word) || matches!(word.as_bytes(), [b'A'..=b'Z'])
}

/// 第三章, 第12回 and the like.
fn counted_in_chinese(title: &str) -> Option<Rank> {
    let counted = title.strip_prefix('第')?;
    let unit = counted.trim_start_matches(|c: char| {
        c.is_numeric() || " 〇零一二三四五六七八九十百千两".contains(c)
    });
    if unit.len() == counted.len() || unit.contains(['。', '，', '、']) {
        return None;
    }
    match unit.chars().next()? {
        '部' | '卷' | '巻' | '编' | '編' => Some(Rank::Part),
        '章' | '回' | '节' | '節' | '条' | '條' | '話' | '话' => Some(Rank::Chapter),
        _ => None,
    }
}
