//! Words to lines. A line breaker sees only [`Word`](super::shaping::Word)s and [`LineWidths`],
//! and says which words are on each line.

mod greedy;
mod hyphenation;
mod text;
mod widths;

pub(super) use greedy::GreedyBreaker;
pub(super) use text::BreakableText;
pub(super) use widths::LineWidths;
