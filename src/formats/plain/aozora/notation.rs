//! Parts the text from its readings and notes.

use super::{Annotation, Effect, notes};

/// A longer note or reading is a bracket that was never closed.
const MAX_BRACKETED_BYTES: usize = 900;

/// With no `｜`, a reading belongs to the run of one of these before it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Script {
    Kanji,
    Hiragana,
    Katakana,
    Alphabet,
    #[default]
    Other,
}

fn script(c: char) -> Script {
    match c {
        '々' | '〆' | '〇' | 'ヶ' | 'ヵ' | '〻' | '※' => Script::Kanji,
        '\u{3400}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{20000}'..='\u{3ffff}' => {
            Script::Kanji
        }
        'ぁ'..='ゟ' => Script::Hiragana,
        'ァ'..='ヺ' | 'ー'..='ヿ' => Script::Katakana,
        _ if c.is_alphanumeric() || c == '\'' => Script::Alphabet,
        _ => Script::Other,
    }
}

pub(super) fn is_kana(c: char) -> bool {
    matches!(script(c), Script::Hiragana | Script::Katakana)
}

/// What is inside the bracket that `text` is in, and what follows it. Brackets may nest.
fn bracketed(text: &str, opener: char, closer: char) -> Option<(&str, &str)> {
    let mut depth = 1;
    let end = text[..text.floor_char_boundary(MAX_BRACKETED_BYTES)].find(|c| {
        depth += i32::from(c == opener) - i32::from(c == closer);
        depth == 0
    })?;
    Some((&text[..end], &text[end + closer.len_utf8()..]))
}

#[derive(Default)]
pub(super) struct Stripped {
    pub text: String,
    pub annotations: Vec<Annotation>,
    /// Whether the file has notes, so that anything in 《》 is a reading.
    is_strict: bool,
    /// The last run of one script, and where it starts.
    run: (Script, usize),
    /// Where the last `｜` stood, until its reading comes.
    bar: Option<usize>,
    /// What notes have started and not yet ended, and where.
    started: Vec<(Effect, usize)>,
}

impl Stripped {
    pub fn new(is_strict: bool) -> Self {
        Self { is_strict, ..Self::default() }
    }

    pub fn push_line(&mut self, line: &str) {
        let gap = if line.contains("見出し］") || line.contains("見出し終わり］") {
            "\n\n"
        } else {
            ""
        };
        self.text.push_str(gap);
        self.push(line);
        self.text.push_str(gap);
        (self.run, self.bar) = Default::default();
    }

    fn push(&mut self, mut rest: &str) {
        while let Some(c) = rest.chars().next() {
            rest = &rest[c.len_utf8()..];
            let after = match c {
                '｜' | '|' => self.start_base(rest),
                '《' => self.add_ruby(rest),
                '※' => note_in(rest.strip_prefix('［')).map(|(note, after)| {
                    self.push_as(&notes::missing_character(note), Script::Kanji);
                    after
                }),
                '［' => note_in(Some(rest)).map(|(note, after)| {
                    self.obey(note);
                    after
                }),
                _ => None,
            };
            match after {
                Some(after) => rest = after,
                None => self.push_as(c.encode_utf8(&mut [0; 4]), script(c)),
            }
        }
    }

    fn push_as(&mut self, text: &str, script: Script) {
        if self.run.0 != script {
            self.run = (script, self.text.len());
        }
        self.text.push_str(text);
    }

    /// A reading or a note's subject may hold notes of its own.
    fn bare(&self, text: &str) -> String {
        let mut stripped = Self::new(self.is_strict);
        stripped.push(text);
        stripped.text
    }

    fn is_reading(&self, reading: &str) -> bool {
        let is_sound = |c| is_kana(c) || "・ 　／″＼".contains(c);
        !reading.trim().is_empty() && (self.is_strict || reading.chars().all(is_sound))
    }

    fn start_base<'a>(&mut self, rest: &'a str) -> Option<&'a str> {
        let near = &rest[..rest.floor_char_boundary(MAX_BRACKETED_BYTES)];
        let end = near.find(['｜', '|', '《']).filter(|&end| !near[..end].trim().is_empty())?;
        let (reading, _) = bracketed(rest[end..].strip_prefix('《')?, '《', '》')?;
        self.is_reading(reading).then(|| {
            self.bar = Some(self.text.len());
            rest
        })
    }

    fn add_ruby<'a>(&mut self, rest: &'a str) -> Option<&'a str> {
        let (reading, after) = bracketed(rest, '《', '》')?;
        // In a file with no notes, 絵画《モナリザ》 names a painting.
        let has_base = match self.run.0 {
            Script::Other => false,
            Script::Kanji if reading.contains(|c| script(c) == Script::Hiragana) => true,
            _ => self.is_strict && !reading.starts_with(|c| script(c) == Script::Kanji && c != '※'),
        };
        let implied = (has_base && self.is_reading(reading)).then_some(self.run.1);
        let start = self.bar.take().or(implied)?;
        self.annotate(start, Effect::Ruby(self.bare(reading)));
        self.run = Default::default();
        Some(after)
    }

    fn annotate(&mut self, start: usize, effect: Effect) {
        if !self.text[start..].trim_start().is_empty() {
            self.annotations.push(Annotation { range: start..self.text.len(), effect });
        }
    }

    fn obey(&mut self, note: &str) {
        let (subject, order) = match note.strip_prefix('「').and_then(|own| own.rsplit_once('」'))
        {
            Some((subject, order)) => (Some(subject), order),
            None => (None, note),
        };
        let Some(effect) = notes::effect(order) else {
            return self.text.push_str(&notes::stand_in(note));
        };
        let started = self.started.iter().position(|(own, _)| *own == effect);
        if let Some(subject) = subject {
            if let Some(before) = self.text.strip_suffix(&self.bare(subject)) {
                self.annotate(before.len(), effect);
            }
        } else if !order.ends_with("終わり") {
            self.started.retain(|(own, _)| *own != effect);
            self.started.push((effect, self.text.len()));
        } else if let Some(index) = started {
            let (_, start) = self.started.swap_remove(index);
            self.annotate(start, effect);
        }
    }
}

/// The note, and what follows it, if `text` comes straight after the opening bracket of one.
fn note_in(text: Option<&str>) -> Option<(&str, &str)> {
    bracketed(text?.strip_prefix('＃')?, '［', '］')
}
