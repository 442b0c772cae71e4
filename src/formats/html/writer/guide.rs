//! Hard-wrapped prose that has markup in it, joined as the plain text reader would join it.

use super::{Gap, Setting, Writer};

impl Writer {
    /// Until it is called with `None`, the gaps between words are those of `guide`, for as long
    /// as it has the same words.
    pub fn follow_lines_of(&mut self, guide: Option<String>) {
        self.guide = guide.map(|guide| (guide, 0));
    }

    /// Writes the start of `text`, as far as it is in the guide, and returns the rest.
    pub(super) fn guided<'t>(&mut self, mut text: &'t str, setting: Setting) -> &'t str {
        while let Some(word) = text.split_whitespace().next()
            && let Some((guide, at)) = self.guide.take()
        {
            let rest = guide[at..].trim_start();
            let Some(after) = rest.strip_prefix(word) else { break };
            let gap = &guide[at..guide.len() - rest.len()];
            self.separate(
                [if gap.is_empty() { Gap::None } else { Gap::Space }, Gap::Break, Gap::Block]
                    [gap.matches('\n').count().min(2)],
            );
            self.verbatim(word, setting);
            text = &text.trim_start()[word.len()..];
            let at = guide.len() - after.len();
            self.guide = Some((guide, at));
        }
        if self.guide.is_some() { "" } else { text }
    }
}
