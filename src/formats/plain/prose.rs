//! Paragraphs, verse, lists, tables and rules, told apart by their layout.

use super::headings::Headings;
use super::inline::Inline;
use super::line::{self, Line, lines};
use super::wrapping::{Break, Wrapping};
use crate::document::{BlockKind, BlockStyle, DocumentBuilder, Form, Style};

/// Lines are judged in groups of at most this many, which bounds memory.
const MAX_GROUP_LINES: usize = 4096;

/// Calls `take` with the lines between empty ones, how many empty lines are above them, and
/// whether their first line ended the group before.
pub(super) fn for_each_group(text: &str, take: &mut dyn FnMut(&[Line], usize, bool)) {
    let (mut group, mut empty_lines, mut continues) = (Vec::new(), 0, false);
    for line in lines(text).chain([Line::new("")]) {
        if !line.is_empty() {
            group.push(line);
        }
        if group.len() > MAX_GROUP_LINES {
            // The last line starts the next group, so the break before it is judged too.
            take(&group, std::mem::take(&mut empty_lines), std::mem::replace(&mut continues, true));
            group.drain(..MAX_GROUP_LINES);
        } else if line.is_empty() {
            if !group.is_empty() {
                take(&group, std::mem::take(&mut empty_lines), std::mem::take(&mut continues));
                group.clear();
            }
            empty_lines += 1;
        }
    }
}

/// With `keep_lines`, no two lines are joined. The headings are yet to be applied.
pub(super) fn write(
    text: &str,
    keep_lines: bool,
    inline: &mut dyn Inline,
) -> (DocumentBuilder, Headings) {
    let mut writer = ProseWriter {
        builder: DocumentBuilder::with_capacity(text.len()),
        inline,
        wrapping: Wrapping::of(text),
        keep_lines,
        headings: Headings::default(),
        empty_lines_before: 0,
        continues_group: false,
    };
    for_each_group(text, &mut |lines, empty_lines_before, continues_group| {
        (writer.empty_lines_before, writer.continues_group) = (empty_lines_before, continues_group);
        writer.push_group(lines);
    });
    (writer.builder, writer.headings)
}

struct ProseWriter<'a> {
    builder: DocumentBuilder,
    inline: &'a mut dyn Inline,
    wrapping: Wrapping,
    keep_lines: bool,
    headings: Headings,
    empty_lines_before: usize,
    /// Whether the group's first line has been written already.
    continues_group: bool,
}

fn rule_style() -> BlockStyle {
    BlockStyle { form: Form::Rule, ..BlockKind::Paragraph.into() }
}

impl ProseWriter<'_> {
    fn push_group(&mut self, lines: &[Line]) {
        let is_title = matches!(lines, [title, rule] if rule.underlines(title));
        if !is_title && line::form_columns(lines) {
            return self.push_columns(lines);
        }
        for part in lines.split_inclusive(Line::is_rule) {
            match part {
                [rule] if rule.is_rule() && self.continues_group => {}
                [title, rule]
                    if rule.underlines(title)
                        && (is_title || !title.ends_clause())
                        && !self.continues_group =>
                {
                    self.push_underlined(title, rule);
                }
                [text @ .., rule] if rule.is_rule() => {
                    if !text.is_empty() {
                        self.push_text(text);
                    }
                    self.builder.styled_block(rule_style());
                    self.push_alone(rule);
                }
                _ => self.push_text(part),
            }
            self.continues_group = false;
        }
    }

    fn push_alone(&mut self, line: &Line) {
        self.inline.look_ahead(&[*line]);
        self.inline.push(&mut self.builder, line.text);
    }

    fn push_underlined(&mut self, title: &Line, rule: &Line) {
        self.builder.styled_block(BlockKind::Paragraph.into());
        self.push_alone(title);
        let title = self.builder.open_plain_block();
        self.builder.styled_line(rule_style());
        self.push_alone(rule);
        if let Some(title) = title {
            let empty_lines = std::mem::take(&mut self.empty_lines_before);
            self.headings.add_underlined(self.builder.text(), title, empty_lines);
        }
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
            // Only the last cell can lose the marks of its italics and leave the columns straight.
            let (cells, last) = row.split_at(row.rfind("  ").unwrap_or(row.len()));
            self.builder.push("\n", Style::PLAIN);
            self.inline.look_ahead(&[]);
            self.inline.push(&mut self.builder, cells);
            self.inline.look_ahead(&[Line::new(if last.contains('|') { "" } else { last })]);
            self.inline.push(&mut self.builder, last);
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
        self.note_heading();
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
        self.inline.look_ahead(&lines[usize::from(first_is_written)..]);
        if !first_is_written {
            self.builder.styled_block(kind.into());
            self.push_indented(&lines[0], if keeps_lines { margin } else { usize::MAX });
        }
        for (pair, &before) in lines.windows(2).zip(breaks) {
            let [previous, line] = pair else { continue };
            if before == Break::Join {
                self.inline.push(&mut self.builder, previous.joiner(line));
                self.inline.push(&mut self.builder, line.text);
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
        self.builder.push(&SPACES[..indent], Style::PLAIN);
        self.inline.push(&mut self.builder, line.text);
    }
}
