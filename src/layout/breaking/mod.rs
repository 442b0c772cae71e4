//! Words to lines. A line breaker sees only [`Word`](super::shaping::Word)s and a [`Column`], and
//! says where each line ends.

mod best;
mod column;
mod costs;
mod greedy;
mod joints;
mod spacing;
mod text;

pub(super) use best::BestBreaker;
pub use column::Breaks;
pub(super) use column::Column;
pub(super) use spacing::{Stretch, Tally, Tracking};
pub(super) use text::BreakableText;
