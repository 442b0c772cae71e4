//! Plain text. Its only markup is its layout, so this module reads the layout.

mod headings;
mod line;
mod wrapping;

use headings::Headings;
pub(super) use line::is_unspaced;
use line::{Line, lines};
use wrapping::{Break, Wrapping};

use crate::document::{BlockKind, BlockStyle, Document, DocumentBuilder, Form, Style};

/// Lines are judged in groups of at most this many, which bounds memory.
const MAX_GROUP_LINES: usize = 4096;

/// With `keep_lines`, no two lines are joined.
pub(super) fn read(text: &str, keep_lines: bool) -> Document {
    let text = text.trim_start_matches('\u{feff}');
    let mut reader = PlainReader {
        builder: DocumentBuilder::with_capacity(text.len()),
        wrapping: Wrapping::of(text),
        keep_lines,
        headings: Headings::default(),
        empty_lines_before: 0,
        continues_group: false,
    };
    let mut group = Vec::new();
    for line in lines(text) {
        if line.is_empty() {
            reader.push_group(&group);
            group.clear();
            reader.empty_lines_before += 1;
            reader.continues_group = false;
            continue;
        }
        group.push(line);
        if group.len() > MAX_GROUP_LINES {
            // The last line starts the next group, so the break before it is judged too.
            reader.push_group(&group);
            group.drain(..MAX_GROUP_LINES);
            reader.continues_group = true;
        }
    }
    reader.push_group(&group);
    reader.finish()
}

struct PlainReader {
    builder: DocumentBuilder,
    wrapping: Wrapping,
    keep_lines: bool,
    headings: Headings,
    empty_lines_before: usize,
    /// Whether the next group's first line has been written already.
    continues_group: bool,
}

impl PlainReader {
    /// Writes lines that have no empty line among them.
    fn push_group(&mut self, lines: &[Line]) {
        match lines {
            [] => return,
            [title, rule] if rule.underlines(title) && !self.continues_group => {
                self.builder.styled_block(BlockStyle::default());
                self.builder.push(title.text, Style::PLAIN).push("\n", Style::PLAIN);
                self.builder.push(rule.text, Style::PLAIN);
            }
            _ if line::form_columns(lines) => self.push_columns(lines),
            _ => self.push_text(lines),
        }
        self.note_heading();
    }

    fn note_heading(&mut self) {
        self.headings.consider(&self.builder, std::mem::take(&mut self.empty_lines_before));
    }

    fn push_columns(&mut self, lines: &[Line]) {
        let margin = lines.iter().map(|line| line.indent).min().unwrap_or(0);
        let rows: Vec<String> = lines.iter().map(|line| line.on_grid(margin)).collect();
        let widest = rows.iter().map(|row| line::width(row)).max().unwrap_or(0);
        let columns = widest.try_into().unwrap_or(u16::MAX);
        if !self.continues_group {
            self.builder
                .styled_block(BlockStyle { form: Form::Grid(columns), ..BlockKind::Code.into() });
        }
        for row in &rows[usize::from(self.continues_group)..] {
            self.builder.push("\n", Style::PLAIN).push(row, Style::PLAIN);
        }
    }

    fn push_text(&mut self, lines: &[Line]) {
        let mut breaks = self.wrapping.breaks(lines);
        if self.keep_lines {
            let joins = breaks.iter_mut().filter(|kind| **kind == Break::Join);
            joins.for_each(|kind| *kind = Break::Line);
        }
        let mut start = 0;
        while start < lines.len() {
            let length = breaks[start..].iter().take_while(|&&kind| kind != Break::Block).count();
            if start > 0 {
                self.note_heading();
            }
            let is_written = start == 0 && self.continues_group;
            let last = start + length;
            self.push_block(&lines[start..=last], &breaks[start..last], is_written);
            start += length + 1;
        }
    }

    fn push_block(&mut self, lines: &[Line], breaks: &[Break], first_is_written: bool) {
        let keeps_lines = breaks.contains(&Break::Line);
        let margin = lines.iter().map(|line| line.indent).min().unwrap_or(0);
        let kind_of = |line: &Line| match line.is_list_item() {
            true => BlockKind::ListItem,
            false if keeps_lines => BlockKind::Verse,
            false => BlockKind::Paragraph,
        };
        // A lone paragraph that opens like an item ("1. Loomings", "- Yes") may be anything.
        let mut kind = if keeps_lines { kind_of(&lines[0]) } else { BlockKind::Paragraph };
        if !first_is_written {
            self.builder.styled_block(kind.into());
            self.push_indented(&lines[0], if keeps_lines { margin } else { usize::MAX });
        }
        for (pair, &before) in lines.windows(2).zip(breaks) {
            let [previous, line] = pair else { continue };
            if before == Break::Join {
                self.builder
                    .push(previous.joiner(line), Style::PLAIN)
                    .push(line.text, Style::PLAIN);
                continue;
            }
            if (kind, kind_of(line)) == (BlockKind::Verse, BlockKind::Verse) {
                self.builder.push("\n", Style::PLAIN);
            } else {
                kind = kind_of(line);
                self.builder.styled_line(kind.into());
            }
            self.push_indented(line, margin);
        }
    }

    fn push_indented(&mut self, line: &Line, margin: usize) {
        const SPACES: &str = "                ";
        let indent = line.indent.saturating_sub(margin).min(SPACES.len());
        self.builder.push(&SPACES[..indent], Style::PLAIN).push(line.text, Style::PLAIN);
    }

    fn finish(mut self) -> Document {
        self.headings.apply(&mut self.builder);
        self.builder.finish()
    }
}
