//! Chapter headings in plain text.

mod brief;
mod counters;
mod label;
mod sections;
mod words;

use std::ops::Range;

use rustc_hash::FxHashMap;

pub(super) use words::lists;

use super::line::width;
use crate::document::{BlockKind, DocumentBuilder};
use crate::platform::READS_TEXT_IN_FULL;

const MAX_TITLE_COLUMNS: usize = 120;
/// A guess may be wrong, so it is set in bold at the size of the text, which does no harm.
const LOOK: BlockKind = BlockKind::Heading(4);

/// Outermost first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Rank {
    Part,
    Chapter,
    Subchapter,
    /// "Article 3" in any language.
    Numbered,
    /// "2.3 Scope", with the number of parts in its number.
    Section(u8),
    /// Known only by the space above it.
    SetApart,
}

struct Guess {
    rank: Rank,
    wording: String,
    /// It counts only if so many have the same rank and wording.
    least_count: usize,
}

impl Guess {
    fn sure(rank: Rank) -> Self {
        Self::recurring(rank, "", 1)
    }

    fn recurring(rank: Rank, wording: &str, least_count: usize) -> Self {
        Self { rank, wording: wording.into(), least_count }
    }
}

struct Candidate {
    /// With its underline, if it has one.
    range: Range<usize>,
    title_end: usize,
    guess: Option<Guess>,
    /// Empty unless it starts like a numbered section.
    number: Vec<u16>,
    empty_lines_before: usize,
}

impl Candidate {
    fn touches(&self, next: &Self) -> bool {
        next.range.start <= self.range.end + 2
    }

    fn rank(&self) -> Option<Rank> {
        self.guess.as_ref().map(|guess| guess.rank)
    }

    fn title<'a>(&self, text: &'a str) -> &'a str {
        &text[self.range.start..self.title_end]
    }
}

#[derive(Default)]
pub(super) struct Headings {
    candidates: Vec<Candidate>,
}

impl Headings {
    /// Looks at the block that `builder` has just been given.
    pub fn consider(&mut self, builder: &DocumentBuilder, empty_lines_before: usize) {
        let is_short = |range: &Range<usize>| {
            range.len() <= 3 * MAX_TITLE_COLUMNS
                && width(&builder.text()[range.clone()]) <= MAX_TITLE_COLUMNS
        };
        let Some(range) = builder.open_plain_block().filter(is_short) else { return };
        let text = &builder.text()[range.clone()];
        let (guess, number) = match text.split_once('\n') {
            Some((number, name)) if !name.contains('\n') && label::guess(name, 0).is_none() => {
                (label::guess(number, 0), None)
            }
            Some(_) => return,
            None => {
                let number = if READS_TEXT_IN_FULL { sections::number(text) } else { None };
                (label::guess(text, empty_lines_before), number)
            }
        };
        if guess.is_some() || number.is_some() {
            let (title_end, number) = (range.end, number.unwrap_or_default());
            self.candidates.push(Candidate { range, title_end, guess, number, empty_lines_before });
        }
    }

    /// Takes the `title` in `text`, whose underline follows it and ends the text so far.
    pub fn add_underlined(&mut self, text: &str, title: Range<usize>, empty_lines_before: usize) {
        if width(&text[title.clone()]) <= MAX_TITLE_COLUMNS {
            let rank = if text.ends_with('=') { Rank::Part } else { Rank::Chapter };
            self.candidates.push(Candidate {
                range: title.start..text.len(),
                title_end: title.end,
                guess: Some(Guess::sure(rank)),
                number: Vec::new(),
                empty_lines_before,
            });
        }
    }

    pub fn apply(mut self, builder: &mut DocumentBuilder) {
        if READS_TEXT_IN_FULL {
            sections::recognise(&mut self.candidates, builder.text().len());
        }
        self.drop_lone_guesses(builder.text());
        let headings: Vec<&Candidate> =
            self.candidates.chunk_by(Candidate::touches).flat_map(real_headings).collect();
        let mut ranks = Vec::new();
        for heading in &headings {
            if !ranks.contains(&heading.rank()) {
                ranks.push(heading.rank());
            }
        }
        for heading in headings {
            let level = 1 + ranks.iter().filter(|&&rank| rank < heading.rank()).count() as u8;
            let title = heading.title(builder.text()).to_owned();
            builder.list_in_contents(&title, level, heading.range.start);
            builder.style_block(heading.range.start..heading.title_end, LOOK);
        }
    }

    fn drop_lone_guesses(&mut self, text: &str) {
        // Each wording's count and last title. One that only repeats itself is a refrain.
        let mut counts: FxHashMap<(Rank, String), (usize, &str)> = FxHashMap::default();
        let key = |guess: &Guess| (guess.rank, guess.wording.clone());
        for candidate in &self.candidates {
            let Some(guess) = &candidate.guess else { continue };
            let (count, last) = counts.entry(key(guess)).or_default();
            *count += usize::from(*last != candidate.title(text));
            *last = candidate.title(text);
        }
        let is_named = |own: &&Candidate| own.rank().is_some_and(|rank| rank <= Rank::Subchapter);
        let named = self.candidates.iter().filter(is_named).count();
        self.candidates.retain(|candidate| {
            candidate.guess.as_ref().is_some_and(|guess| {
                let (count, _) = counts[&key(guess)];
                count >= guess.least_count && (guess.rank != Rank::SetApart || count > named)
            })
        });
    }
}

/// Of candidates with no text between them, those that head the text after the last. A long run
/// is the book's own table of contents, which real headings may follow at a distance.
fn real_headings(run: &[Candidate]) -> &[Candidate] {
    let nested = run.windows(2).rev().take_while(|pair| pair[0].rank() < pair[1].rank()).count();
    let tail = &run[run.len() - nested - 1..];
    match run.len() {
        ..=3 if run.len() - tail.len() <= 1 => run,
        _ if tail.len() == run.len() => run,
        _ if tail[0].empty_lines_before > run[1].empty_lines_before => tail,
        _ => &[],
    }
}
