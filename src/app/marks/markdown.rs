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
    /// In runs, each under the title of its chapter if it is in one.
    pub fn by_heading(&self) -> impl Iterator<Item = (Option<&str>, &[Mark])> {
        let chapter =
            |mark: &Mark| mark.range.as_ref().map(|own| self.document.chapter_at(own.start));
        self.all.chunk_by(move |a, b| chapter(a) == chapter(b)).map(move |marks| {
            let title = chapter(&marks[0]).map(|own| own.map(|own| own.title.as_str()));
            (title.unwrap_or(Some("Not found in this text")), marks)
        })
    }

    /// Empty if there are none.
    pub fn to_markdown(&self) -> String {
        if self.all.is_empty() {
            return String::new();
        }
        let name = self.storage.name.rsplit(['/', '\\']).next().unwrap_or_default();
        let title = self.document.title().unwrap_or(if name.is_empty() { "Notes" } else { name });
        let mut out = ["# ", &escaped(&title.replace('\n', " ")), "\n"].concat();
        for (heading, marks) in self.by_heading() {
            heading.into_iter().for_each(|heading| push_block(&mut out, "## ", heading));
            for mark in marks {
                if mark.color.is_none() {
                    out.push_str("\n**Bookmark**\n");
                }
                push_block(&mut out, "> ", mark.words(self.document.text()));
                if !mark.note.trim().is_empty() {
                    push_block(&mut out, "", &mark.note);
                }
            }
        }
        out
    }
}
