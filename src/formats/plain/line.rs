//! Lines of plain text, and what each one looks like.

const TAB_STOP: usize = 8;

#[derive(Debug, Clone, Copy)]
pub(super) struct Line<'a> {
    /// Without the spaces at either end.
    pub text: &'a str,
    /// In columns.
    pub indent: usize,
    /// In columns, with the indent.
    pub width: usize,
}

/// Splits at LF, CRLF, CR, and the CR CR LF that a second conversion leaves. U+2029 and a form
/// feed end a paragraph, so they give an empty line too.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut rest = Some(text);
    let mut owes_empty_line = false;
    let mut odd_ends = odd_line_ends(text).peekable();
    std::iter::from_fn(move || {
        if std::mem::take(&mut owes_empty_line) {
            return Some(Line::new(""));
        }
        let unread = rest?;
        let read = text.len() - unread.len();
        let odd_end = odd_ends.peek().map(|at| at - read);
        let searched = &unread.as_bytes()[..odd_end.unwrap_or(unread.len())];
        let Some(end) = memchr::memchr3(b'\n', b'\r', 0x0c, searched).or_else(|| {
            odd_ends.next();
            odd_end
        }) else {
            return rest.take().map(Line::new);
        };
        let (line, tail) = unread.split_at(end);
        let mut after = tail.chars();
        owes_empty_line = matches!(after.next(), Some('\u{2029}' | '\u{c}'));
        let long_end = tail.strip_prefix("\r\n").or_else(|| tail.strip_prefix("\r\r\n"));
        rest = Some(long_end.unwrap_or(after.as_str()));
        Some(Line::new(line))
    })
}

/// Where U+0085 and U+2029 are, found by their last bytes.
fn odd_line_ends(text: &str) -> impl Iterator<Item = usize> {
    memchr::memchr2_iter(0x85, 0xa9, text.as_bytes()).filter_map(|last| {
        let start = text.floor_char_boundary(last);
        let is_end = text[start..].starts_with(['\u{85}', '\u{2029}']);
        is_end.then_some(start)
    })
}

/// Columns on a terminal: one a character, two for Chinese, Japanese and Korean.
pub(super) fn width(text: &str) -> usize {
    let columns =
        |byte: u8| u8::from(byte & 0xc0 != 0x80) + u8::from(byte.wrapping_sub(0xe3) <= 0x0c);
    // Summed in bytes, a chunk at a time, so that it vectorises.
    let chunks = text.as_bytes().chunks(127);
    chunks
        .map(|chunk| {
            usize::from(chunk.iter().fold(0u8, |sum, &byte| sum.wrapping_add(columns(byte))))
        })
        .sum()
}

/// Chinese and Japanese, which put no spaces between words. Korean does.
pub(in crate::formats) fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{2e80}'..='\u{312f}' | '\u{3190}'..='\u{9fff}' | '\u{f900}'..='\u{faff}'
        | '\u{fe30}'..='\u{fe4f}' | '\u{ff00}'..='\u{ff9f}' | '\u{20000}'..='\u{3ffff}')
}

impl<'a> Line<'a> {
    pub fn new(raw: &'a str) -> Self {
        let raw = raw.trim_end();
        let text = raw.trim_start();
        let indent = raw[..raw.len() - text.len()].chars().fold(0, |column, space| match space {
            '\t' => (column / TAB_STOP + 1) * TAB_STOP,
            '\u{3000}' => column + 2,
            _ => column + 1,
        });
        Self { text, indent, width: indent + width(text) }
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// The columns that its first word would have needed at the end of the line before.
    pub fn first_word_width(&self) -> usize {
        let end = self.text.find(|c: char| c == ' ' || is_unspaced(c)).unwrap_or(self.text.len());
        1 + width(&self.text[..end]).max(2)
    }

    fn first_letter(&self) -> Option<char> {
        self.text.chars().take(4).find(|c| c.is_alphanumeric())
    }

    pub fn starts_lowercase(&self) -> bool {
        self.first_letter().is_some_and(char::is_lowercase)
    }

    pub fn starts_uppercase(&self) -> bool {
        self.first_letter().is_some_and(char::is_uppercase)
    }

    pub fn ends_sentence(&self) -> bool {
        const CLOSERS: [char; 12] = ['"', '\'', '”', '’', '»', '«', '“', ')', ']', '_', '」', '』'];
        const STOPS: [char; 13] =
            ['.', '!', '?', ':', '…', '。', '．', '！', '？', '：', '؟', '।', '۔'];
        self.text.trim_end_matches(CLOSERS).ends_with(STOPS)
    }

    pub fn ends_clause(&self) -> bool {
        self.ends_sentence() || self.text.ends_with([',', ';', '，', '；', '、', '،', '؛'])
    }

    pub fn is_list_item(&self) -> bool {
        if matches!(self.text.as_bytes(), [a, b, ..] if a.is_ascii_alphabetic() && b.is_ascii_alphabetic())
        {
            return false;
        }
        let head = &self.text[..self.text.floor_char_boundary(8)];
        let Some((marker, _)) = head.split_once([' ', '\t']) else { return false };
        if matches!(marker, "-" | "*" | "+" | "•" | "◦" | "▪" | "‣" | "·" | "–") {
            return true;
        }
        let is_number = |label: &str| {
            (1..=3).contains(&label.len()) && label.bytes().all(|b| b.is_ascii_digit())
        };
        let is_letter = |label: &str| matches!(label.as_bytes(), [b'a'..=b'z']);
        let label = marker.trim_start_matches(['(', '[']).strip_suffix(['.', ')', ']']);
        label.is_some_and(|label| is_number(label) || is_letter(label))
    }

    /// Whether it opens with a date or a time in figures, as the lines of a log do.
    pub fn starts_with_date(&self) -> bool {
        let head = self.text.trim_start_matches('[').bytes();
        let figures = head.take_while(|byte| matches!(byte, b'-'..=b':'));
        self.text.len() > 8 && figures.count() >= 8 && !self.text.starts_with(['-', '.'])
    }

    /// Whether it is only a row of dashes, stars or the like.
    pub fn is_rule(&self) -> bool {
        let is_mark = |c| "-=*_~#•·—―─━═＊◇◆".contains(c);
        let marks = self.text.chars().filter(|&c| c != ' ' && c != '\u{3000}');
        !self.text.starts_with(|c: char| c.is_ascii_alphanumeric())
            && marks.clone().all(is_mark)
            && marks.count() >= 3
    }

    /// What stands where this line is joined to `next`.
    pub fn joiner(&self, next: &Line) -> &'static str {
        let mut ending = self.text.chars().rev();
        let (last, before_last) = (ending.next().unwrap_or(' '), ending.next().unwrap_or(' '));
        let first = next.text.chars().next().unwrap_or(' ');
        let is_hangul = |c: char| matches!(c, '\u{ac00}'..='\u{d7af}');
        // Chinese has the same quotes, dashes and ellipses as English.
        let is_shared = |c: char| matches!(c, '\u{2014}'..='\u{2026}');
        let is_unspaced_join = (self.text.trim_end_matches(is_shared).ends_with(is_unspaced)
            || next.text.trim_start_matches(is_shared).starts_with(is_unspaced))
            && !is_hangul(last)
            && !is_hangul(first);
        // A wrapper may break after the hyphen of "whale-ship", but not in "pre- and post-war".
        let is_suspended = || {
            ["and ", "or ", "und ", "oder ", "en ", "of "]
                .iter()
                .any(|word| next.text.starts_with(word))
        };
        let is_compound =
            last == '-' && before_last.is_alphabetic() && first.is_alphabetic() && !is_suspended();
        if is_unspaced_join || is_compound || last == '\u{ad}' { "" } else { " " }
    }

    /// Whether this is a row of `=` or `-` about as long as `title`.
    pub fn underlines(&self, title: &Line) -> bool {
        is_underline(self.text) && self.width.abs_diff(title.width) <= 4 && !title.is_rule()
    }

    /// The line less `margin` columns of indent, with its tabs as spaces.
    pub fn on_grid(&self, margin: usize) -> String {
        let mut row = " ".repeat(self.indent - margin);
        let mut column = self.indent;
        for (index, cell) in self.text.split('\t').enumerate() {
            if index > 0 {
                let gap = TAB_STOP - column % TAB_STOP;
                row.extend(std::iter::repeat_n(' ', gap));
                column += gap;
            }
            row.push_str(cell);
            column += width(cell);
        }
        row
    }

    fn has_gutter(&self) -> bool {
        let is_gap = |gap: &[u8]| gap[1..] == *b"  " && !b".!?:;\"'".contains(&gap[0]);
        memchr::memchr(b'\t', self.text.as_bytes()).is_some()
            || (has_double_space(self.text.as_bytes())
                && self.text.as_bytes().windows(3).any(|gap| is_gap(gap) && gap[0].is_ascii()))
    }

    fn is_drawing(&self) -> bool {
        let is_stroke = |c: char| matches!(c, '|' | '+' | '\\' | '\u{2500}'..='\u{259f}');
        let starts_drawn = self.text.starts_with(is_stroke) && !self.is_list_item();
        starts_drawn
            || self.text.ends_with(is_stroke)
            || (memchr::memchr2(b'-', b'|', self.text.as_bytes()).is_some()
                && (self.text.contains("----") || self.text.contains(" | ")))
    }
}

/// With no early exit, so that it vectorises.
fn has_double_space(text: &[u8]) -> bool {
    let pairs = text.iter().zip(text.get(1..).unwrap_or_default());
    pairs.fold(false, |any, (&a, &b)| any | ((a == b' ') & (b == b' ')))
}

fn is_underline(text: &str) -> bool {
    text.len() >= 3
        && [b'=', b'-', b'~'].into_iter().any(|mark| text.bytes().all(|byte| byte == mark))
}

/// Whether the lines are a table or a diagram, which means something only on a grid.
pub(super) fn form_columns(lines: &[Line]) -> bool {
    const MAX_WIDTH: usize = 200;
    let is_gridded = |line: &Line| (line.has_gutter() && !line.is_list_item()) || line.is_drawing();
    // Prose fails on its first lines, so the rest need not be searched.
    if lines.len() < 2 || !lines.iter().take(3).any(is_gridded) {
        return false;
    }
    // Text justified with extra spaces has gutters too, but it fills every line and runs on.
    let body = &lines[..lines.len() - 1];
    let is_justified = body.iter().all(|line| {
        line.width == body[0].width && !line.is_drawing() && !line.text.contains("    ")
    }) && body[0].width >= 50
        && lines[1..].iter().any(Line::starts_lowercase);
    let gridded = lines.iter().filter(|line| is_gridded(line)).count();
    gridded >= 2
        && gridded * 5 >= lines.len() * 3
        && !is_justified
        && lines.iter().any(|line| is_gridded(line) && !line.is_rule())
        && lines.iter().all(|line| line.width <= MAX_WIDTH)
}
