//! Text as a search compares it: with no case or accents, and one kind of quote, dash and space.

use rustc_hash::FxHashMap;

use crate::platform::{decompose, lowercase};

/// What a zero-width non-joiner and a superscript alef fold to, after an Arabic letter.
pub(super) const HALF_SPACE: u8 = 1;
pub(super) const SMALL_ALEF: u8 = 2;

/// Whether `byte` starts a character of the Arabic block, in UTF-8.
pub(super) fn is_arabic_lead(byte: u8) -> bool {
    matches!(byte, 0xd8..=0xdb)
}

/// A word as a search compares it.
pub(crate) fn folded(word: &str) -> String {
    if word.is_ascii() {
        return word.to_ascii_lowercase();
    }
    word.chars().map(fold_char).collect()
}

#[derive(Debug, Default)]
pub(super) struct TextFolder {
    pub folded: Vec<u8>,
    /// From each of these places in `folded` and in the source, the two run in step.
    steps: Vec<(u32, u32)>,
    known: FxHashMap<char, Box<str>>,
}

fn fold_char(c: char) -> Box<str> {
    let mut out = String::new();
    for part in lowercase(&decompose(if c == '´' { '\'' } else { c })).chars() {
        match part {
            // Accents, and the optional points of Hebrew and Arabic. Other scripts' marks are vowels.
            '\u{300}'..='\u{36f}'
            | '\u{591}'..='\u{5bd}'
            | '\u{5bf}'..='\u{5c7}'
            | '\u{610}'..='\u{61a}'
            | '\u{640}'
            | '\u{64b}'..='\u{65f}'
            | '\u{670}'
            | '\u{6d6}'..='\u{6ed}'
            | '\u{8ca}'..='\u{8ff}'
            | '\u{fb1e}' => {}
            '\u{ad}'
            | '\u{61c}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{2069}'
            | '\u{fe00}'..='\u{fe0f}'
            | '\u{feff}' => {}
            '‘' | '’' | '‚' | '‛' | '′' | 'ʼ' | '‹' | '›' | '׳' => out.push('\''),
            '“' | '”' | '„' | '‟' | '«' | '»' | '״' => out.push('"'),
            '‐'..='―' | '−' | '\u{5be}' => out.push('-'),
            'ß' => out.push_str("ss"),
            'æ' => out.push_str("ae"),
            'œ' => out.push_str("oe"),
            'ø' => out.push('o'),
            'ł' => out.push('l'),
            'đ' => out.push('d'),
            'ı' => out.push('i'),
            'ς' => out.push('σ'),
            // Each final letter of Hebrew comes just before its usual form.
            'ך' | 'ם' | 'ן' | 'ף' | 'ץ' => out.extend(char::from_u32(part as u32 + 1)),
            'װ' => out.push_str("וו"),
            'ױ' => out.push_str("וי"),
            'ײ' => out.push_str("יי"),
            // Arabic, Persian and Urdu keyboards differ in their alef, heh, yeh and kaf.
            '\u{671}'..='\u{673}' => out.push('\u{627}'),
            '\u{629}' | '\u{6be}' | '\u{6c1}' | '\u{6c3}' | '\u{6d5}' => out.push('\u{647}'),
            '\u{649}' | '\u{6cc}' | '\u{6d2}' => out.push('\u{64a}'),
            '\u{6a9}' | '\u{6aa}' => out.push('\u{643}'),
            '\u{660}'..='\u{669}' | '\u{6f0}'..='\u{6f9}' => {
                out.push((b'0' + part as u8 % 16).into())
            }
            '\u{60c}' | '\u{66c}' => out.push(','),
            '\u{66b}' | '\u{6d4}' => out.push('.'),
            '\u{61b}' => out.push(';'),
            '\u{61f}' => out.push('?'),
            '\u{66a}' => out.push('%'),
            _ if part.is_whitespace() => out.push(' '),
            _ => out.push(part),
        }
    }
    out.into()
}

/// How many bytes at the start of `text` fold to themselves but for case.
fn plain_length(text: &[u8]) -> usize {
    const BLOCK: usize = 16;
    let is_odd = |(&byte, &next): (&u8, &u8)| {
        (byte.wrapping_sub(b' ') >= 0x60) | ((byte == b' ') & (next == b' '))
    };
    // A block at a time and with no early exit, which vectorises.
    let blocks = text.chunks_exact(BLOCK).zip(text[1..].chunks_exact(BLOCK));
    let whole = BLOCK
        * blocks
            .take_while(|(block, next)| {
                !block.iter().zip(*next).fold(false, |any, pair| any | is_odd(pair))
            })
            .count();
    whole + text[whole..].iter().zip(&text[whole + 1..]).take_while(|&pair| !is_odd(pair)).count()
}

impl TextFolder {
    pub fn fold(&mut self, text: &str) {
        self.folded.clear();
        self.steps.clear();
        self.steps.push((0, 0));
        let mut at = 0;
        while let Some(c) = text[at..].chars().next() {
            let plain = if c.is_ascii_graphic() { plain_length(&text.as_bytes()[at..]) } else { 0 };
            if plain > 0 {
                self.folded
                    .extend(text.as_bytes()[at..at + plain].iter().map(u8::to_ascii_lowercase));
                at += plain;
                continue;
            }
            let before = self.folded.len();
            let folded = self.known.entry(c).or_insert_with(|| fold_char(c)).as_bytes();
            // After Chinese or Japanese, a line's end is no space.
            let has_gap = matches!(self.folded[..], [.., b' '] | [.., 0xe3..=0xe9, _, _]);
            let follows_arabic = matches!(self.folded[..], [.., lead, _] if is_arabic_lead(lead));
            match c {
                '\u{200c}' if follows_arabic => self.folded.push(HALF_SPACE),
                '\u{670}' if follows_arabic => self.folded.push(SMALL_ALEF),
                _ if folded == b" " && has_gap => {}
                _ => self.folded.extend_from_slice(folded),
            }
            at += c.len_utf8();
            if self.folded.len() - before != c.len_utf8() {
                self.steps.push((self.folded.len() as u32, at as u32));
            }
        }
    }

    /// The source's offset for one in `folded`. It may be inside the character that it came from.
    pub fn source_offset(&self, folded: usize) -> usize {
        let next = self.steps.partition_point(|&(at, _)| at as usize <= folded);
        let (folded_start, source_start) = self.steps[next - 1];
        let last = self.steps.get(next).map_or(usize::MAX, |&(_, source)| source as usize - 1);
        (source_start as usize + folded - folded_start as usize).min(last)
    }
}
