//! Marks as Markdown, for people to read.

use super::{Mark, Marks};

/// A line that Markdown shows as these very characters.
fn escaped(line: &str) -> String {
    let (line, mut out) = (line.trim(), String::new());
    let number = line.bytes().take_while(u8::is_ascii_digit).count();
    for (at, c) in line.char_indices() {
        let starts_block = match c {
            '#' | '-' | '+' => at == 0,
            '=' => at == 0 && line.bytes().all(|byte| byte == b'='),
            '.' | ')' => at == number && number > 0,
            _ => false,
        };
        // A heading drops the signs at its end.
        let ends_heading = c == '#' && at + 1 == line.len();
        if starts_block || ends_heading || "\\`*_[]<>&|~$".contains(c) {
            out.push('\\');
        }
        out.push(if c.is_control() && c != '\t' { '\u{fffd}' } else { c });
    }
    out
}

/// Each line starts with `lead`, and stays a line of its own.
fn push_block(out: &mut String, lead: &str, text: &str) {
    let mut lines = text.trim().lines().map(escaped).peekable();
    out.push('\n');
    while let Some(line) = lines.next() {
        let goes_on = !line.is_empty() && lines.peek().is_some_and(|next| !next.is_empty());
        let lead = if line.is_empty() { lead.trim_end() } else { lead };
        out.extend([lead, &line, if goes_on { "  \n" } else { "\n" }]);
    }
}

impl Marks {
    /// What a mark comes under in a list: its chapter, if it is in one.
    pub fn heading_of(&self, mark: &Mark) -> Option<&str> {
        let Some(range) = &mark.range else { return Some("Not found in this text") };
        self.document.chapter_at(range.start).map(|chapter| chapter.title.as_str())
    }

    /// Empty if there are none.
    pub fn to_markdown(&self) -> String {
        if self.all.is_empty() {
            return String::new();
        }
        let name = self.storage.name.rsplit(['/', '\\']).next().unwrap_or_default();
        let title = self.document.title().unwrap_or(if name.is_empty() { "Notes" } else { name });
        let mut out = ["# ", &escaped(&title.replace('\n', " ")), "\n"].concat();
        let mut last = None;
        for mark in &self.all {
            // Two chapters may have one title.
            let heading = self.heading_of(mark).map(|own| (own, own.as_ptr()));
            if let Some((words, _)) = heading.filter(|_| heading != last) {
                push_block(&mut out, "## ", words);
            }
            last = heading;
            if mark.color.is_none() {
                out.push_str("\n**Bookmark**\n");
            }
            push_block(&mut out, "> ", mark.words(self.document.text()));
            if !mark.note.trim().is_empty() {
                push_block(&mut out, "", &mark.note);
            }
        }
        out
    }
}
