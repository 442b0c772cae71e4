//! What a program says to a terminal, which is no part of the text.

use std::borrow::Cow;

const BACKSPACE: u8 = 0x08;
const BELL: u8 = 0x07;
const ESCAPE: u8 = 0x1b;

/// Drops colours, cursor moves, window titles and the like, and a manual page's overstrikes.
pub(in crate::formats) fn without_escapes(text: &str) -> Cow<'_, str> {
    let (mut shown, mut read) = (String::new(), 0);
    for at in memchr::memchr2_iter(ESCAPE, BACKSPACE, text.as_bytes()) {
        let Some(before) = text.get(read..at) else { continue };
        shown.push_str(before);
        read = at + 1;
        if text.as_bytes()[at] == ESCAPE {
            read += sequence_length(&text.as_bytes()[read..]);
        } else if let Some(under) = shown.chars().next_back()
            && (under == '_' || text[read..].starts_with(under))
        {
            shown.pop();
        }
    }
    if read == 0 { text.into() } else { (shown + &text[read..]).into() }
}

/// Of what follows an escape. A sequence that was cut short takes no text with it.
fn sequence_length(bytes: &[u8]) -> usize {
    let through_final = |from: usize, last_inner: u8| {
        let inner = bytes[from..].iter().take_while(|byte| (b' '..=last_inner).contains(byte));
        let end = from + inner.count();
        if bytes.get(end).is_some_and(u8::is_ascii_graphic) { end + 1 } else { end }
    };
    match bytes.first() {
        Some(b'[') => through_final(1, b'?'),
        Some(b']' | b'P' | b'X' | b'^' | b'_') => {
            match memchr::memchr3(BELL, ESCAPE, b'\n', bytes).map(|end| (end, &bytes[end..])) {
                Some((end, [BELL, ..])) => end + 1,
                Some((end, [ESCAPE, b'\\', ..])) => end + 2,
                _ => 1,
            }
        }
        Some(b'#'..=b'/') => through_final(0, b'/'),
        Some(byte) => usize::from(b"6789=>\\cDEFHMNOZ".contains(byte)),
        None => 0,
    }
}
