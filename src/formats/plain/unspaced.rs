//! Hard-wrapped Chinese and Japanese. A line may end after any character, so a wrapper fills each
//! one to the same column, however few of a story's lines are long enough to need it.

use super::line::{Line, is_unspaced};
use super::wrapping::{Break, MAX_MARGIN, MIN_MARGIN};

/// A wrapper moves a character or two to keep punctuation off the start of a line.
const SLACK: usize = 4;

/// Quotes, dashes and ellipses are wide in these scripts.
fn columns(line: &Line) -> usize {
    line.width + line.text.bytes().filter(|&byte| byte == 0xe2).count()
}

pub(super) fn is_mostly_unspaced(line: &Line) -> bool {
    let ends = [line.text.chars().next(), line.text.chars().next_back()];
    ends.into_iter().flatten().any(is_unspaced)
        && line.text.chars().filter(|&c| is_unspaced(c)).count() * 4 > line.width
}

/// The column that `lines` were filled to, if they were. Each of them has another after it.
pub(super) fn margin(lines: &[Line]) -> Option<usize> {
    let is_cut = |line: &&Line| !line.ends_clause() && !line.text.ends_with(['」', '』', '）']);
    let mut cut: Vec<usize> = lines.iter().filter(is_cut).map(columns).collect();
    cut.retain(|&width| width >= MIN_MARGIN);
    cut.sort_unstable();
    let margin = *cut.get(cut.len() / 2)?;
    let full = cut.iter().filter(|width| width.abs_diff(margin) <= SLACK).count();
    let longer = lines.iter().filter(|line| columns(line) > margin + 2 * SLACK).count();
    let is_filled = full * 3 >= cut.len() * 2 && longer * 4 <= full && (full > 1 || margin >= 40);
    (is_filled && margin <= MAX_MARGIN).then_some(margin)
}

pub(super) fn breaks(lines: &[Line], margin: usize) -> Vec<Break> {
    let body_indent = lines.iter().map(|line| line.indent).min().unwrap_or(0);
    lines.windows(2).map(|pair| break_between(&pair[0], &pair[1], margin, body_indent)).collect()
}

fn break_between(line: &Line, next: &Line, margin: usize, body_indent: usize) -> Break {
    if next.is_list_item() || (next.text.starts_with(['・', '●', '■', '※']) && next.indent == 0)
    {
        return Break::Line;
    }
    let has_ended = line.ends_sentence() || line.text.ends_with(['」', '』']);
    let opens = next.indent > body_indent || next.text.starts_with(['「', '『', '“']);
    let is_joined = if has_ended {
        // A character that may not end a line takes the one before it along.
        let is_pair = next.text.chars().nth(1).is_some_and(|c| "、。，」”".contains(c));
        !opens && columns(line) + 2 * usize::from(is_pair) + 1 >= margin
    } else {
        (columns(line) + next.first_word_width()) * 5 > margin * 4
    };
    match is_joined {
        true => Break::Join,
        false if has_ended || (!line.ends_clause() && (opens || next.width + SLACK >= margin)) => {
            Break::Block
        }
        false => Break::Line,
    }
}
